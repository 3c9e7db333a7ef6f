//! Parting the packets into statements, by the scan that the interpreter will make.

use std::ops::Range;

use super::interpreter::MOST_PENDING;
use super::packet::{Order, PACKETS, Packet, Variable};
use super::tree::{Coded, CodedWord};
use crate::{Diagnostic, Span};

/// A wrong order of words is looked for in equations of up to this many.
const LONGEST_SPLIT: usize = 4;

const TAIL_FIRST: &str =
    "words are scanned from right to left, so the tail of an equation comes first";

const WHERE_OPERANDS_GO: &str = "an equation is written like `Y0 03 06 T0`, for y = abs t, \
                                 and an order follows its operands, like `Y0 58`";

#[derive(Debug)]
pub(super) struct Statement {
    pub(super) kind: Kind,
    /// The variables that it names, in the order of the scan, less any that it sets.
    pub(super) operands: Vec<(Variable, Span)>,
    /// The words that it lies in.
    pub(super) words: Range<usize>,
    /// The packet that says what it is.
    pub(super) span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Assignment(Variable),
    Order(Order),
    Pause,
    Stop,
}

/// A statement that has been begun.
struct Pending {
    first: Coded,
    word: usize,
    length: usize,
    /// Whether a quantity stands on the right of the packet that comes next.
    has_right: bool,
    /// Each `)` that has not met its `(`.
    brackets: Vec<Span>,
    equals: Option<Span>,
    /// For an order, how many operands it still lacks.
    lacking: usize,
    operands: Vec<(Variable, Span)>,
}

#[derive(Default)]
struct Scan {
    statements: Vec<Statement>,
    pending: Option<Pending>,
}

/// The statements, or what is wrong with their packets.
pub(super) fn statements(words: &[CodedWord]) -> Result<Vec<Statement>, Vec<Diagnostic>> {
    let (mut scan, mut mistakes) = (Scan::default(), Vec::new());
    // After a mistake in a full word, the next may be the rest of the same equation.
    let (mut index, mut in_doubt) = (0, false);
    while let Some(word) = words.get(index) {
        let begun = scan.pending.as_ref().map_or(index, |pending| pending.word);
        let outcome = scan.word(word, index);
        let outcome = if index + 1 == words.len() { outcome.and(scan.end()) } else { outcome };
        index += 1;
        let Err(mistake) = outcome else {
            in_doubt &= scan.pending.is_some();
            continue;
        };
        scan.pending = None;
        if let Some(split) = misordered(words, begun, index) {
            let message = "the words of this equation are in the wrong order";
            let span = words[split.start].span.to(words[split.end - 1].span);
            mistakes.push(Diagnostic::error(span, message).hint(TAIL_FIRST));
            index = index.max(split.end);
        } else {
            mistakes.extend((!in_doubt).then_some(mistake));
            in_doubt = word.scan().count() == PACKETS;
        }
    }
    if mistakes.is_empty() { Ok(scan.statements) } else { Err(mistakes) }
}

/// Whether these words, taken by themselves, hold whole statements.
pub(super) fn is_whole<'a>(words: impl IntoIterator<Item = &'a CodedWord>) -> bool {
    let mut scan = Scan::default();
    words.into_iter().all(|word| scan.word(word, 0).is_ok()) && scan.pending.is_none()
}

/// Words that make sense backwards, near a statement that began in word `begun` and failed before
/// word `end`.
fn misordered(words: &[CodedWord], begun: usize, end: usize) -> Option<Range<usize>> {
    let starts = [Some(begun), begun.checked_sub(1)].into_iter().flatten();
    let mut ranges = starts.flat_map(|start| (2..=LONGEST_SPLIT).map(move |n| start..start + n));
    ranges.find(|range| {
        let is_one_equation = |split: &[CodedWord]| {
            let heads = split.iter().filter(|word| word.scan().any(|c| c.packet == Packet::Equals));
            // A whole head may be a statement of its own, unless a sign comes next.
            let joined = split[1]
                .scan()
                .next_back()
                .is_some_and(|c| !matches!(c.packet, Packet::Variable(_)));
            heads.count() == 1 && is_whole(split.iter().rev()) && (joined || !is_whole(&split[..1]))
        };
        range.end + 1 >= end && words.get(range.clone()).is_some_and(is_one_equation)
    })
}

impl Scan {
    fn word(&mut self, word: &CodedWord, index: usize) -> Result<(), Diagnostic> {
        word.scan().try_for_each(|coded| self.packet(coded, index))?;
        // An order that had room for its operands does not take them from the next word.
        let is_short = |pending: &&Pending| pending.lacking > 0 && pending.brackets.is_empty();
        match self.pending.as_ref().filter(is_short) {
            Some(pending) if word.scan().count() < PACKETS => Err(pending.unfinished()),
            _ => Ok(()),
        }
    }

    fn end(&self) -> Result<(), Diagnostic> {
        self.pending.as_ref().map_or(Ok(()), |pending| Err(pending.unfinished()))
    }

    fn packet(&mut self, coded: Coded, word: usize) -> Result<(), Diagnostic> {
        let Coded { packet, span } = coded;
        let Some(mut pending) = self.pending.take() else { return self.begin(coded, word) };
        if matches!(packet, Packet::Order(_) | Packet::Pause | Packet::Stop) {
            return Err(pending.unfinished());
        }
        pending.length += 1;
        if pending.length > MOST_PENDING {
            let message = format!("this statement has more than {MOST_PENDING} packets");
            return Err(Diagnostic::error(span, message).hint("split it into several"));
        }
        match pending.take(coded)? {
            Some((kind, span)) => {
                let (operands, words) = (pending.operands, pending.word..word + 1);
                self.statements.push(Statement { kind, operands, words, span });
            }
            None => self.pending = Some(pending),
        }
        Ok(())
    }

    fn begin(&mut self, first: Coded, word: usize) -> Result<(), Diagnostic> {
        let mut pending = Pending {
            first,
            word,
            length: 1,
            has_right: false,
            brackets: Vec::new(),
            equals: None,
            lacking: 0,
            operands: Vec::new(),
        };
        match (first.packet, self.statements.last_mut()) {
            (Packet::Pause, _) => {
                let (operands, words) = (Vec::new(), word..word + 1);
                self.statements.push(Statement {
                    kind: Kind::Pause,
                    operands,
                    words,
                    span: first.span,
                });
                return Ok(());
            }
            (Packet::Stop, Some(last)) if last.kind == Kind::Pause => {
                (last.kind, last.words.end) = (Kind::Stop, word + 1);
                return Ok(());
            }
            (Packet::Stop, _) => {
                return Err(Diagnostic::error(
                    first.span,
                    "`ZZ` has no meaning but in the stop `ZZ 08`",
                ));
            }
            (Packet::Order(order), _) => pending.lacking = order.operands(),
            _ => drop(pending.take(first)?),
        }
        self.pending = Some(pending);
        Ok(())
    }
}

impl Pending {
    /// Takes the next packet to the left. If that ends the statement, says what it was.
    fn take(&mut self, Coded { packet, span }: Coded) -> Result<Option<(Kind, Span)>, Diagnostic> {
        if let Some(equals) = self.equals {
            let Packet::Variable(variable) = packet else { return Err(self.unfinished()) };
            return Ok(Some((Kind::Assignment(variable), equals)));
        }
        if let (Packet::Order(order), []) = (self.first.packet, &self.brackets[..]) {
            let is_bracketed = packet == Packet::Close && order != Order::Shift;
            if !matches!(packet, Packet::Variable(_)) && !is_bracketed {
                return Err(self.unfinished());
            }
        }
        match packet {
            Packet::Variable(variable) => self.operands.push((variable, span)),
            Packet::Close => self.brackets.push(span),
            _ if !self.has_right => {
                let message = format!("{} has no quantity on its right", name(packet));
                return Err(Diagnostic::error(span, message).hint(WHERE_OPERANDS_GO));
            }
            Packet::Open if self.brackets.pop().is_none() => {
                let message =
                    format!("{} has no {} to close it", name(packet), name(Packet::Close));
                return Err(Diagnostic::error(span, message));
            }
            Packet::Equals if !self.brackets.is_empty() => return Err(self.unfinished()),
            Packet::Equals => self.equals = Some(span),
            _ => {}
        }
        self.has_right = !matches!(packet, Packet::Close | Packet::Divide);
        if let (Packet::Order(order), []) = (self.first.packet, &self.brackets[..]) {
            self.lacking -= 1;
            return Ok((self.lacking == 0).then_some((Kind::Order(order), self.first.span)));
        }
        Ok(None)
    }

    /// The error for a statement that cannot go on.
    fn unfinished(&self) -> Diagnostic {
        if let Some(&bracket) = self.brackets.last() {
            let message =
                format!("{} has no {} to open it", name(Packet::Close), name(Packet::Open));
            return Diagnostic::error(bracket, message);
        }
        if let Some(equals) = self.equals {
            return Diagnostic::error(
                equals,
                format!("{} needs a variable on its left", name(Packet::Equals)),
            );
        }
        let Coded { packet, span } = self.first;
        match packet {
            Packet::Order(order) => {
                let wanted = if order.operands() == 1 { "a variable" } else { "two variables" };
                Diagnostic::error(span, format!("{} needs {wanted} on its left", name(packet)))
            }
            _ => {
                let message =
                    format!("the equation that ends here has no {}", name(Packet::Equals));
                Diagnostic::error(span, message).hint(WHERE_OPERANDS_GO)
            }
        }
    }
}

/// A packet for a message: its code and its meaning.
fn name(packet: Packet) -> String {
    format!("{} `{packet}`", packet.code())
}
