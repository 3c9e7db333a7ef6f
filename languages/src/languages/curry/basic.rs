//! The basic programs, which are one or two orders each, and how Curry writes them.

use tpk_emulators::Decimal;
use tpk_emulators::ias::Code;

/// The columns that a line of basic programs may fill.
const WIDTH: usize = 76;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Cell {
    Name(String),
    Number(Decimal),
    Temporary(usize),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Basic {
    /// An order that loads, adds or stores.
    Order(Code, Cell),
    /// `{A : R}`.
    IntoR,
    /// `{R : A}`.
    FromR,
    /// `{xR : A}`.
    Times(Cell),
    /// `{A/x : A}`.
    Over(Cell),
    /// `{√A : A}`.
    Root,
    /// `{x = L(a + R)}`, with the array if there is one.
    Locate(String, Option<String>),
    /// `{A ≥ 0}`, with the exit of the group that is taken if that is so.
    Branch(usize),
}

impl Basic {
    pub(super) fn cell(&self) -> Option<&Cell> {
        match self {
            Self::Order(_, cell) | Self::Times(cell) | Self::Over(cell) => Some(cell),
            _ => None,
        }
    }

    /// Whether it changes A, and whether it changes R.
    pub(super) fn changes(&self) -> [bool; 2] {
        match self {
            Self::Order(Code::Store, _) | Self::Branch(_) => [false, false],
            Self::Order(Code::LoadR, _) | Self::IntoR => [false, true],
            Self::Order(..) | Self::FromR => [true, false],
            Self::Times(_) | Self::Over(_) | Self::Root | Self::Locate(..) => [true, true],
        }
    }

    /// `letter` is that of the temporary cells.
    pub(super) fn written(&self, letter: char) -> String {
        let x = self.cell().map(|cell| cell.name(letter)).unwrap_or_default();
        let inner = match self {
            Self::Order(Code::Store, _) => format!("A : {x}"),
            Self::Order(Code::LoadR, _) => format!("{x} : R"),
            Self::Order(Code::LoadNegative, _) => format!("-{x} : A"),
            Self::Order(Code::LoadAbsolute, _) => format!("|{x}| : A"),
            Self::Order(Code::LoadNegativeAbsolute, _) => format!("-|{x}| : A"),
            Self::Order(Code::Add, _) => format!("A + {x} : A"),
            Self::Order(Code::Subtract, _) => format!("A - {x} : A"),
            Self::Order(Code::AddAbsolute, _) => format!("A + |{x}| : A"),
            Self::Order(Code::SubtractAbsolute, _) => format!("A - |{x}| : A"),
            Self::Order(..) => format!("{x} : A"),
            Self::IntoR => "A : R".into(),
            Self::FromR => "R : A".into(),
            Self::Times(_) => format!("{x}R : A"),
            Self::Over(_) => format!("A/{x} : A"),
            Self::Root => "√A : A".into(),
            Self::Locate(name, Some(array)) => format!("{name} = L({array} + R)"),
            Self::Locate(name, None) => format!("{name} = L(R)"),
            Self::Branch(exit) => return format!("{{A ≥ 0}} → O{} & O{}", exit + 1, 2 - exit),
        };
        format!("{{{inner}}}")
    }
}

impl Cell {
    pub(super) fn name(&self, letter: char) -> String {
        match self {
            Self::Name(name) => name.clone(),
            Self::Number(number) => number.clone().trimmed().positional(),
            Self::Temporary(0) => letter.into(),
            Self::Temporary(index) => format!("{letter}{index}"),
        }
    }
}

/// The letter for the temporary cells of a group: w, unless the group has a w of its own.
pub(super) fn letter(steps: &[Basic]) -> char {
    let is_taken = |letter: char| {
        let mut cells = steps.iter().filter_map(Basic::cell);
        cells.any(|cell| matches!(cell, Cell::Name(name) if name.starts_with(letter)))
    };
    "wuvzωψ".chars().find(|&letter| !is_taken(letter)).unwrap_or('W')
}

/// The steps as a chain, in indented lines.
pub(super) fn chain(steps: &[Basic]) -> String {
    let (mut lines, letter) = (vec![String::from("   ")], letter(steps));
    for (index, step) in steps.iter().enumerate() {
        let text = format!("{} {}", if index == 0 { " =" } else { " →" }, step.written(letter));
        match lines.last_mut() {
            Some(line) if line.chars().count() + text.chars().count() <= WIDTH => *line += &text,
            _ => lines.push(format!("   {text}")),
        }
    }
    lines.join("\n")
}
