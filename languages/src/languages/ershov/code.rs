//! The program as words for ПП to read: a heading, the table of quantities, and the scheme.
//!
//! The BESM read no letters, so two people each made this form by hand and compared their work.
//! The manual's page says which codes are read from the paper, which inferred and which ours.

use std::collections::{HashMap, HashSet};

use tpk_emulators::{Medium, OrBug};

use super::code_word::{Byte, Coded, address, bytes, number, order};
use super::table::{Element, Kind, Quantity, Table};
use super::tree::{Action, Case, Mark, Operand, Statement, Value};
use crate::{Diagnostic, Source, Span};

const HEADING_AT: usize = 0x07;
/// A formula names a quantity by its location, in a byte between the signs and the functions.
const TABLE_AT: usize = 0x10;
const TABLE_END: usize = 0xF0;
const SCHEME_AT: usize = 0x30;
const SCHEME_END: usize = 0x400;
/// Below these, the word for a label would be that for the head of a loop.
const LABELS: std::ops::Range<usize> = 0x100..0x800;
/// As they stand in the paper, where some digits may have lost their bars.
const BLOCKS: [(char, usize); 3] = [('γ', 0x295), ('α', 0x215), ('β', 0x235)];

const MA: u8 = 0x16;
const MB: u8 = 0x17;
/// The head of a loop, a relation or a label.
const MARKER: u8 = 0x18;
const JUMP: u8 = 0x1B;
/// Also the head of an array, and the end of a loop.
const STOP: u8 = 0x1F;

struct Coder<'a> {
    table: &'a Table,
    source: &'a Source,
    /// By each quantity's place in the table.
    locations: HashMap<usize, usize>,
    labels: HashMap<u16, usize>,
    words: Vec<Coded>,
    /// Formulas that follow one another share their words.
    pending: Vec<Byte>,
}

pub(super) fn medium(
    scheme: &[Statement],
    table: &Table,
    source: &Source,
) -> Result<Medium, Diagnostic> {
    let (locations, words, pending) = Default::default();
    let mut coder = Coder { table, source, locations, labels: labels(scheme), words, pending };
    let (arrays_end, list_at) = coder.locate()?;
    coder.quantities()?;
    let quantities = std::mem::take(&mut coder.words);
    let table_end = TABLE_AT + quantities.len();
    let scheme_at = table_end.next_multiple_of(16).max(SCHEME_AT);
    for statement in scheme {
        coder.statement(statement);
        if scheme_at + coder.words.len() + coder.pending.len().div_ceil(4) > SCHEME_END {
            let message = "in its coded form the program is too big for the BESM's store";
            return Err(Diagnostic::error(statement.span, message));
        }
    }
    coder.flush();

    let heading = [
        (0, "room for special subroutines".to_owned()),
        (arrays_end - 1, "end of the arrays".into()),
        (list_at, "start of the list".into()),
        (table_end - 1, "end of the list".into()),
        (scheme_at - 1, "base of the scheme".into()),
        (scheme_at + coder.words.len() - 1, "end of the scheme".into()),
    ];
    let blocks = BLOCKS.map(|(name, base)| (base, format!("base of block {name}")));
    let heading = heading.into_iter().chain(blocks).map(|(at, text)| order(0, [0, 0, at], text));
    let words = (HEADING_AT..).zip(heading.chain(quantities)).chain((scheme_at..).zip(coder.words));
    let line = |(at, Coded { digits, meaning })| format!("{at:03X}  {digits:<18}  {meaning}");
    let title = "The program coded in BESM words. A to F were written as 0 to 5 under a bar.";
    Ok(Medium::Text { title: title.into(), lines: words.map(line).collect() })
}

/// The address that stands for each label: its own number where that is one, and else a free one.
fn labels(scheme: &[Statement]) -> HashMap<u16, usize> {
    let numbers = scheme.iter().filter_map(|statement| match statement.action {
        Action::Label(mark) => Some(mark.number),
        _ => None,
    });
    let own = |number: u16| address(number).filter(|address| LABELS.contains(address));
    let taken: HashSet<usize> = numbers.clone().filter_map(own).collect();
    let mut free = LABELS.filter(|address| !taken.contains(address));
    numbers.map(|number| (number, own(number).or_else(|| free.next()).unwrap_or(0))).collect()
}

impl<'a> Coder<'a> {
    /// The elements of an array, with their places in the table.
    fn elements(&self, array: usize) -> Vec<(usize, &'a Operand, &'a Element)> {
        let quantities = self.table.quantities.iter().enumerate();
        let element = |(place, quantity): (usize, &'a Quantity)| match &quantity.kind {
            Kind::Element(it) if it.array == array => Some((place, &quantity.name, it)),
            _ => None,
        };
        quantities.filter_map(element).collect()
    }

    /// The indices and then the list, with their places in the table.
    fn scalars(&self) -> Vec<(usize, &'a Quantity)> {
        let mut scalars: Vec<_> = self.table.quantities.iter().enumerate().collect();
        scalars.retain(|(_, it)| !matches!(it.kind, Kind::Element(_)));
        scalars.sort_by_key(|(_, it)| !matches!(it.kind, Kind::Index { .. }));
        scalars
    }

    /// Finds each quantity its location, and gives those after the arrays and after the indices.
    fn locate(&mut self) -> Result<(usize, usize), Diagnostic> {
        let fits = |next: usize, name: &Operand| match next <= TABLE_END {
            true => Ok(next),
            false => Err(name.mistake("does not fit in the table of quantities").hint(
                "a formula names each by one byte, so the table has 224 words; use an array",
            )),
        };
        let mut next = TABLE_AT;
        for (number, array) in self.table.arrays.iter().enumerate() {
            let elements = self.elements(number);
            let moving = elements.iter().filter(|(.., it)| !it.terms.is_empty()).count();
            next = fits(next + 1 + moving, &array.name)?;
            for (place, name, _) in elements {
                self.locations.insert(place, next);
                next = fits(next + 1, name)?;
            }
        }
        let (arrays_end, mut list_at) = (next, next);
        for (place, quantity) in self.scalars() {
            self.locations.insert(place, next);
            next = fits(next + 1, &quantity.name)?;
            list_at += usize::from(matches!(quantity.kind, Kind::Index { .. }));
        }
        Ok((arrays_end, list_at))
    }

    fn quantities(&mut self) -> Result<(), Diagnostic> {
        for (number, array) in self.table.arrays.iter().enumerate() {
            let meaning = format!("the array {}, of size {}", array.name.text, array.size);
            self.words.push(order(STOP, [0, array.size, 0], meaning));
            let elements = self.elements(number);
            for (_, name, element) in elements.iter().filter(|(.., it)| !it.terms.is_empty()) {
                let mut fields = [0; 3];
                for (field, &(_, coefficient)) in fields.iter_mut().zip(&element.terms) {
                    *field =
                        usize::from(coefficient < 0) << 10 | coefficient.unsigned_abs() as usize;
                }
                self.words.push(order(0, fields, format!("the coefficients of {}", name.text)));
            }
            for (_, name, element) in elements {
                self.words.push(self.element(name, element));
            }
        }
        for (_, Quantity { name, kind }) in self.scalars() {
            self.words.push(match (kind, name.word().transpose()?) {
                (Kind::Index { from, to }, _) => {
                    let meaning = format!("{}, from {} to {}", name.text, from.text, to.text);
                    order(0, [self.location(from), self.location(to), 0], meaning)
                }
                (_, Some(word)) => number(word, &name.text),
                (_, None) => order(0, [0; 3], &name.text),
            });
        }
        Ok(())
    }

    fn element(&self, name: &Operand, Element { terms, offset, .. }: &Element) -> Coded {
        let size = offset.unsigned_abs();
        let mut fraction = [0, 0, 0, size as u8];
        let mut meaning = format!("{} = ", name.text);
        for (byte, (index, coefficient)) in fraction.iter_mut().zip(terms) {
            *byte = self.location(index) as u8;
            meaning += &format!("{coefficient}·{} + ", index.text);
        }
        let exponent = if terms.is_empty() { 1 } else { 2 } + 4 * (size >> 8) as i32;
        let meaning = format!("{meaning}{offset}").replace("+ -", "- ");
        bytes(*offset < 0, exponent, fraction, meaning)
    }

    fn statement(&mut self, Statement { action, span }: &Statement) {
        let (code, addresses) = match action {
            Action::Assign(value, result) => {
                self.formula(value);
                self.pending.extend([Byte::ARROW, self.byte(result)]);
                return;
            }
            Action::Print(value) => {
                let name = |operand: &Operand| self.byte(operand);
                let bytes = Byte::printing(value, &name);
                return self.pending.extend(bytes);
            }
            Action::Test(test) => {
                let otherwise = test.otherwise.map_or(0, |mark| self.label(mark));
                let head = span.start..test.cases.first().map_or(span.end, |it| it.span.start);
                self.push(MARKER, [0, self.location(&test.subject), otherwise], head.into());
                return test.cases.iter().for_each(|case| self.case(case));
            }
            Action::Source(first) => (MA, [0x80, 0, self.location(first)]),
            Action::Count(count) => (MB, [0, *count, 0]),
            Action::Jump(mark) => (JUMP, [0, 0, self.label(*mark)]),
            Action::Label(mark) => (MARKER, [self.label(*mark), 0, 0]),
            Action::Begin(index) => (MARKER, [self.location(index), 0, 0]),
            Action::End => (STOP, [0x7FF; 3]),
            Action::Stop => (STOP, [0; 3]),
        };
        self.push(code, addresses, *span);
    }

    fn formula(&mut self, value: &Value) {
        let bytes = Byte::formula(value, &|operand| self.byte(operand));
        self.pending.extend(bytes);
    }

    /// The code has 8 for a lower end and 4 for an upper, and 2 and 1 more if they are closed.
    fn case(&mut self, case: &Case) {
        let (mut code, mut addresses) = (0, [0, 0, self.label(case.target)]);
        for (side, end) in [&case.lower, &case.upper].into_iter().enumerate() {
            if let Some(end) = end {
                code |= (8 | u8::from(end.closed) << 1) >> side;
                addresses[side] = self.location(&end.at);
            }
        }
        self.push(code, addresses, case.span);
    }

    fn push(&mut self, code: u8, addresses: [usize; 3], span: Span) {
        self.flush();
        let text = self.source.text().get(span.start..span.end).or_bug("a span lies in the source");
        // An operator may run over several lines, with notes between them.
        let lines = text.lines().map(|line| line.split("//").next().unwrap_or_default().trim());
        self.words.push(order(code, addresses, lines.collect::<Vec<_>>().join(" ")));
    }

    fn flush(&mut self) {
        self.words.extend(std::mem::take(&mut self.pending).chunks(4).map(Byte::pack));
    }

    fn byte(&self, operand: &Operand) -> Byte {
        Byte::new(self.location(operand) as u8, &operand.text)
    }

    fn location(&self, operand: &Operand) -> usize {
        self.table.place(&operand.key).map_or(0, |place| self.locations[&place])
    }

    fn label(&self, mark: Mark) -> usize {
        self.labels[&mark.number]
    }
}
