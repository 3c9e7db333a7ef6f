//! The subroutines that a program may call without writing them. The two roots are in AUTOCODE,
//! and the rest in the machine's own code.

mod input;
mod output;

use tpk_emulators::ferranti::Character;

use super::code::{Code, Layout};
use super::compile::compile;
use super::monitor::Watch;
use super::parse::parse;
use super::storage::Storage;
use super::tree::Scale;
use crate::Source;
use crate::toolkit::text::Piece;

/// For a message about a routine that is not there.
pub(super) const SUMMARY: &str = "the library has 3 and 4 (print), 5 (read) and 6 (square root), \
                                  and for fractions 7 and 8 (print), 9 (read) and B (square root)";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Library {
    Print(Scale, Ending),
    NewLine,
    Read(Scale),
    Root(Scale),
}

/// What follows a printed number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Ending {
    Space,
    NewLine,
}

/// 3 to 6 are Knuth and Trabb Pardo's, and the letters are those of Sancho's rebuilt system.
const NAMES: [(&str, Library); 9] = [
    ("3P", Library::Print(Scale::Whole, Ending::Space)),
    ("4", Library::Print(Scale::Whole, Ending::NewLine)),
    ("5H", Library::Read(Scale::Whole)),
    ("6", Library::Root(Scale::Whole)),
    ("7", Library::Print(Scale::Fraction, Ending::Space)),
    ("8Q", Library::Print(Scale::Fraction, Ending::NewLine)),
    ("9W", Library::Read(Scale::Fraction)),
    ("B", Library::Root(Scale::Fraction)),
    ("Y", Library::NewLine),
];

impl Library {
    pub(super) fn named(name: Character) -> Option<Self> {
        let answers = |names: &str| names.chars().any(|glyph| Character::of(glyph) == Some(name));
        NAMES.into_iter().find(|(names, _)| answers(names)).map(|(_, routine)| routine)
    }

    /// The kind of number that it works on.
    pub(super) fn scale(self) -> Option<Scale> {
        match self {
            Self::Print(scale, _) | Self::Read(scale) | Self::Root(scale) => Some(scale),
            Self::NewLine => None,
        }
    }

    /// Its lines on `track`.
    pub(super) fn lay_out(self, track: usize) -> Option<Layout> {
        let routine = match self {
            Self::Print(scale, ending) => output::print(scale, ending),
            Self::NewLine => output::new_line(),
            Self::Read(scale) => input::read(scale),
            Self::Root(scale) => return root(scale, track),
        };
        routine.lay_out(track, 0).ok()
    }
}

fn root(scale: Scale, track: usize) -> Option<Layout> {
    let source = Source::new(match scale {
        Scale::Whole => include_str!("root.ac"),
        Scale::Fraction => include_str!("fraction_root.ac"),
    });
    let (text, mut diagnostics) =
        parse(Piece::whole(&source.without_notes(), source.limits())).ok()?;
    let (routine, storage) = (text.routines.first()?, Storage::plan(&text, &mut diagnostics));
    let mut code = Code::default();
    code.watch(Watch::Root(scale));
    let code = compile(routine, &storage, code, &mut diagnostics);
    let mut layout = code.lay_out(track, &storage.taken(routine.name.track(), 0)).ok()?;
    layout.lines.iter_mut().for_each(|line| line.span = None);
    diagnostics.is_empty().then_some(layout)
}
