//! From the three cards of a statement to one line: `A` with `I` below and `2` above is `A[I]{2}`.
//!
//! Columns carry the meaning, so whatever leaves a column in doubt is refused.

use std::ops::Range;

use tpk_emulators::ibm650::DRUM_SIZE;

use super::columns::{Card, columns, origin, punched};
use crate::api::diagnostic::quoted;
use crate::toolkit::mistakes::{OrNote, sift};
use crate::toolkit::text::Piece;
use crate::{Diagnostic, Span};

const COLUMNS: usize = 80;

const PLACING: &str = "an exponent or subscript starts in the column just after what it belongs \
                       to, and the M line is blank for its whole width";

const TABS: &str = "tabs may be the cause: each goes to the next eighth column, so line the cards \
                    up with blanks";

/// A statement in one line.
#[derive(Default)]
pub(super) struct Line {
    pub(super) text: String,
    /// The offset in the source of each character.
    origins: Vec<usize>,
    /// All its cards.
    pub(super) span: Span,
}

impl Line {
    /// Where in the source a part of the line starts, and as much of it as is on that card.
    pub(super) fn source(&self, span: Span) -> Span {
        let Some(&start) = self.origins.get(span.start) else {
            return (self.span.end..self.span.end).into();
        };
        let origins = self.origins[span.start..span.end].iter().zip(start..);
        (start..start + origins.take_while(|&(&origin, next)| origin == next).count()).into()
    }

    /// A warning for each power of a number that multiplies a name with no sign between. In `5 X`
    /// an exponent that is two columns too early is properly placed for the 5.
    pub(super) fn doubts(&self) -> impl Iterator<Item = Diagnostic> {
        self.text.match_indices('{').filter_map(|(at, _)| {
            let is_in_word = |one: char| one.is_ascii_alphanumeric() || one == '.';
            let base = self.text[..at].rsplit(|one| !is_in_word(one)).next()?;
            let (exponent, rest) = self.text[at + 1..].split_once('}')?;
            let is_number = base.starts_with(|one: char| !one.is_ascii_alphabetic());
            let is_doubtful =
                is_number && base != "10" && rest.trim_start().starts_with(char::is_alphabetic);
            let span = self.source((at + 1..at + 1 + exponent.len()).into());
            let message = format!("this exponent belongs to {base}, not to the name that follows");
            let hint = "if that is meant, write `*` before the name";
            is_doubtful.then(|| Diagnostic::warning(span, message).hint(hint))
        })
    }

    fn push(&mut self, character: char, origin: usize) {
        self.text.push(character);
        self.origins.push(origin);
    }

    fn push_entry(&mut self, card: &Card, columns: Range<usize>, [open, close]: [char; 2]) {
        self.push(open, origin(card, columns.start));
        for column in columns.clone() {
            self.push(punched(card, column), origin(card, column));
        }
        self.push(close, origin(card, columns.end - 1));
    }
}

pub(super) fn statements(program: Piece<'_>, mistakes: &mut Vec<Diagnostic>) -> Vec<Line> {
    // A statement has at most three cards, and at least one order.
    if let Some(card) = program.lines().nth(3 * DRUM_SIZE) {
        mistakes.push(too_big(card.span()));
        return Vec::new();
    }
    let before = mistakes.len();
    let cards = program.lines().map(|card| Ok((letter(card)?, card)));
    let cards: Vec<_> = sift(cards, mistakes);
    if mistakes.len() > before {
        return Vec::new();
    }
    let (mut cards, mut lines) = (cards.into_iter().peekable(), Vec::new());
    while let Some(&(_, first)) = cards.peek() {
        let [above, main, below] =
            ['E', 'M', 'S'].map(|wanted| cards.next_if(|card| card.0 == wanted).map(|card| card.1));
        let line = main.map(|main| join(above, main, below)).unwrap_or_else(|| {
            let mistake = Diagnostic::error(first.span(), "this line belongs to no M line");
            Err(mistake.hint("an E line stands just above its M line, and an S line just below"))
        });
        lines.extend(line.or_note(mistakes));
    }
    lines
}

/// The error for a program that has filled the drum by `span`.
pub(super) fn too_big(span: Span) -> Diagnostic {
    Diagnostic::error(
        span,
        format!("by here the program is too big for the drum's {DRUM_SIZE} words"),
    )
}

/// The letter in column 1 of a card whose columns can be trusted.
fn letter(card: Piece<'_>) -> Result<char, Diagnostic> {
    let fail = |at: usize, message: &str, hint: &str| {
        let (start, width) = (card.offset + at, card.text[at..].chars().next().map(char::len_utf8));
        Err(Diagnostic::error(start..start + width.unwrap_or(0), message).hint(hint))
    };
    let is_punchable = |one: char| one.is_ascii_alphanumeric() || " \t+-*/=().,".contains(one);
    if let Some((at, other)) = card.text.char_indices().find(|&(_, one)| !is_punchable(one)) {
        let message = format!("{} is not a sign of MAC", quoted(&other.to_string()));
        let hint = "the signs are + - * / = ( ) . and the comma; an exponent goes on an E line \
                        above, and a subscript on an S line below";
        return fail(at, &message, hint);
    }

    let mut signs = columns(card).map(|(_, sign)| sign);
    let [letter, next] = [(); 2].map(|()| signs.next().unwrap_or(' '));
    if !"EMS".contains(letter) || next != ' ' {
        let hint = "E is for exponents, M for the main line and S for subscripts: `M  Y = 2 X`";
        return fail(0, "a line starts with E, M or S in column 1, and a blank", hint);
    }
    if let Some((at, _)) = columns(card).nth(COLUMNS) {
        return fail(at, "a card has 80 columns", "split the statement into several");
    }
    Ok(letter)
}

fn join(
    above: Option<Piece<'_>>,
    main: Piece<'_>,
    below: Option<Piece<'_>>,
) -> Result<Line, Diagnostic> {
    let span = above.unwrap_or(main).span().to(below.unwrap_or(main).span());
    let mut line = Line { span, ..Line::default() };
    let has_tabs = [above, Some(main), below].iter().flatten().any(|card| card.text.contains('\t'));
    let hint = if has_tabs { TABS } else { PLACING };
    let (above, main, below) = (above.map(Card::of), &Card::of(main), below.map(Card::of));
    let sides =
        [(below.as_ref(), "subscript", ['[', ']']), (above.as_ref(), "exponent", ['{', '}'])];
    let sides = sides.map(|(card, what, brackets)| Some((card?, what, brackets)));
    let mut column = 1;
    while column < COLUMNS {
        let fail = |card: &Card, at: usize, message: String| {
            Err(Diagnostic::error(origin(card, at)..origin(card, at) + 1, message).hint(hint))
        };
        let end = (column..COLUMNS).find(|&at| punched(main, at) != ' ').unwrap_or(COLUMNS);
        let owner = if column == 1 { ' ' } else { punched(main, column - 1) };
        // An exponent may also wait for the subscript to end.
        let mut after_subscript = column;
        for &(card, what, brackets) in sides.iter().flatten() {
            let is_used = |at: &usize| punched(card, *at) != ' ';
            if is_used(&end) {
                let other = punched(main, end);
                let message = format!("this {what} shares its column with `{other}` of the M line");
                return fail(card, end, message);
            }
            let (Some(first), Some(last)) =
                ((column..end).find(is_used), (column..end).rfind(is_used))
            else {
                continue;
            };
            let can_own = owner.is_ascii_alphanumeric() || (what == "exponent" && owner == ')');
            if !can_own || (first != column && first != after_subscript) {
                let owners = if what == "exponent" { "name, number or `)`" } else { "name" };
                return fail(card, first, format!("no {owners} ends just before this {what}"));
            }
            if let Some(at) = (first + 1..=last).find(|&at| is_detached(card, at)) {
                return fail(card, at, format!("a gap parts this from the {what} before it"));
            }
            line.push_entry(card, first..last + 1, brackets);
            after_subscript = last + 1;
        }
        if end < COLUMNS {
            if end > column {
                line.push(' ', origin(main, end - 1));
            }
            line.push(punched(main, end), origin(main, end));
        }
        column = end + 1;
    }
    Ok(line)
}

/// Whether what is in this column may be a second entry that has strayed. One blank is allowed
/// within an entry, after a sign or on both sides of one.
fn is_detached(card: &Card, at: usize) -> bool {
    let [earlier, before, here, after] = [at - 2, at - 1, at, at + 1].map(|at| punched(card, at));
    let is_sign = |one: char| "+-*/,".contains(one);
    let is_joined = is_sign(earlier) || (earlier != ' ' && is_sign(here) && after == ' ');
    here != ' ' && before == ' ' && !is_joined
}
