//! The tape's code, and where the instructions, the indices and the variables lie.

use std::collections::BTreeSet;

use tpk_emulators::ferranti::{FLOATING, INDEX, Line, MODEL, drum_address};
use tpk_emulators::{Decimal, Frame, Medium, OrBug};

use super::parse::Tape;
use super::tree::{Index, Instruction, Name};
use crate::{Ceiling, Diagnostic, Entry, Limits, Reason, Role, Span, Symbol};

/// The line `MD` of the electronic store.
pub(super) const FIRST_INDEX: usize = 316;
const FIRST_INSTRUCTION: usize = drum_address(65, 0);
pub(super) const FIRST_VARIABLE: usize = drum_address(96, 0);

/// The lines of the drum for instructions, each of which takes one at least.
pub(super) const ROOM: usize = FIRST_VARIABLE - FIRST_INSTRUCTION;

/// The symbol of each code in figure shift. The blank, the arrows and `£` work the teleprinter.
const FIGURES: &str = "↓12*4()78≠=-v↧ ,0>≥3j56/⊗9+↑.n↵£";
const FIGURE_SHIFT: char = '↓';
const LETTER_SHIFT: char = '↑';
const LINE_END: [char; 2] = ['↵', '↧'];

const FRAMES_TO_A_LINE: usize = 4;

pub(super) fn index_address(index: Index) -> usize {
    FIRST_INDEX + INDEX.cells * (index.0 - 1)
}

pub(super) fn variable_address(number: usize) -> usize {
    FIRST_VARIABLE + FLOATING.cells * number
}

pub(super) fn too_big(span: Span) -> Diagnostic {
    let message = format!("the programme is too big for the {ROOM} lines that the drum has for it");
    Diagnostic::error(span, message).hint("Brooker reckoned on 500 instructions to a programme")
}

/// The instructions as they lie on the drum, four characters of the tape to a line.
#[derive(Debug)]
pub(super) struct Object {
    pub(super) instructions: Vec<Instruction>,
    /// The address of each.
    pub(super) addresses: Vec<usize>,
    /// The positions of those that are not in brackets, which are the programme.
    kept: Vec<usize>,
    lines: Vec<Line>,
}

impl Object {
    pub(super) fn new(instructions: Vec<Instruction>) -> Result<Self, Diagnostic> {
        let (mut addresses, mut lines) = (Vec::new(), Vec::new());
        for instruction in &instructions {
            addresses.push(FIRST_INSTRUCTION + lines.len());
            let pack = |frames: &[Frame]| {
                let codes = frames.iter().map(|frame| u32::from(frame.code));
                Line::wrapping(codes.rfold(0, |line, code| line << 5 | code))
            };
            lines.extend(frames(&instruction.text).chunks(FRAMES_TO_A_LINE).map(pack));
            if lines.len() > ROOM {
                return Err(too_big(instruction.span));
            }
        }
        let kept = (0..instructions.len()).filter(|&at| !instructions[at].at_once).collect();
        Ok(Self { instructions, addresses, kept, lines })
    }

    /// The next instruction of the programme, if the one at `position` is part of it.
    pub(super) fn following(&self, position: usize) -> Option<usize> {
        self.kept.get(self.kept.binary_search(&position).ok()? + 1).copied()
    }

    pub(super) fn line(&self, address: usize) -> Option<Line> {
        self.lines.get(address.checked_sub(FIRST_INSTRUCTION)?).copied()
    }

    pub(super) fn listing(&self) -> Vec<Entry> {
        let entry = |(address, line): (usize, &Line)| {
            let number = self.addresses.partition_point(|&start| start <= address) - 1;
            let instruction = &self.instructions[number];
            let (text, role) = match self.addresses[number] == address {
                true => (instruction.text.clone(), Role::Order),
                false => (String::new(), Role::Data),
            };
            let word = MODEL.write_word(line.bits().into());
            Entry { address, word, text, role, span: Some(instruction.span) }
        };
        (FIRST_INSTRUCTION..).zip(&self.lines).map(entry).collect()
    }
}

/// The names on the tape. If an index picks variables, so are all that it is likely to reach.
pub(super) fn symbols(tape: &Tape) -> Vec<Symbol> {
    let mut names: BTreeSet<Name> = tape.mentions.iter().map(|mention| mention.name).collect();
    if names.contains(&Name::Indexed) {
        names.extend((1..=tape.reach as usize).map(Name::Variable));
    }
    let symbol = |name| match name {
        Name::Index(index) => {
            Some(Symbol::new(format!("n{}", index.0), index_address(index), &INDEX))
        }
        Name::Variable(number) => {
            Some(Symbol::new(format!("v{number}"), variable_address(number), &FLOATING))
        }
        Name::Indexed => None,
    };
    names.into_iter().filter_map(symbol).collect()
}

/// A number is punched without an exponent, so a short text may make a very long tape.
pub(super) fn check_length(
    numbers: &[Decimal],
    end: Span,
    limits: &Limits,
) -> Result<(), Diagnostic> {
    /// So many figures count for one number against the limit on data.
    const FIGURES_TO_A_NUMBER: u64 = 12;
    let most = limits.get(Ceiling::Data) as u64 * FIGURES_TO_A_NUMBER;
    let zeros: u64 = numbers.iter().map(|number| u64::from(number.exponent().unsigned_abs())).sum();
    if zeros <= most {
        return Ok(());
    }
    let message = format!("the tape's numbers have over {most} figures");
    Err(Diagnostic::error(end, Reason::beyond(Ceiling::Data, message)))
}

pub(super) fn medium(tape: &Tape) -> Medium {
    let instructions = tape.instructions.iter().map(|instruction| instruction.text.clone());
    let lines = instructions.chain(tape.numbers.iter().map(|number| number.positional()));
    Medium::PaperTape {
        title: "Five-hole tape in the Autocode's code (↑ letters, ↓ figures, ↵↧ new line)".into(),
        channels: 5,
        sprocket: 2,
        frames: lines.flat_map(|line| frames(&line)).collect(),
    }
}

/// A line of the tape. A capital is punched between shifts, as its place in the alphabet.
fn frames(text: &str) -> Vec<Frame> {
    let figure = |glyph| {
        let code = FIGURES
            .chars()
            .position(|figure| figure == glyph)
            .or_bug("the perforator has each sign of a tape");
        Frame { code: code as u8, glyph }
    };
    let punch = |glyph: char| match glyph {
        'A'..='Z' => {
            let letter = Frame { code: glyph as u8 - b'A' + 1, glyph };
            vec![figure(LETTER_SHIFT), letter, figure(FIGURE_SHIFT)]
        }
        _ => vec![figure(glyph)],
    };
    text.chars().chain(LINE_END).flat_map(punch).collect()
}
