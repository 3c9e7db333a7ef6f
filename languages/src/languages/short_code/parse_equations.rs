//! Reading a program that is written as equations, and transliterating it into packets.

use super::packet::{Function, Order, PACKETS, Packet};
use super::parse::{self, Datum, Sheet};
use super::quantities::{Quantities, Quantity};
use super::syntax::{Node, Rule, matched};
use super::tree::{Coded, CodedWord, Text};
use crate::toolkit::text::Piece;
use crate::{Diagnostic, Span};

/// A packet, or a quantity that has yet to be given a word.
enum Symbol {
    Packet(Packet),
    Quantity(Quantity),
}

/// The symbols of one word, in the order of the scan, with the line that they come from.
struct Draft {
    symbols: Vec<(Symbol, Span)>,
    span: Span,
}

struct Reader<'s> {
    sheet: &'s mut Sheet,
    quantities: Quantities,
    drafts: Vec<Draft>,
}

pub(super) fn read(program: Piece<'_>, data: &[Datum<'_>], sheet: &mut Sheet) -> Text {
    let mut reader = Reader { sheet, quantities: Quantities::default(), drafts: Vec::new() };
    for line in program.lines() {
        let node = matched(Rule::equation_line, line).map_err(|error| with_hint(error, line));
        if let Err(mistake) = node.and_then(|node| reader.line(&node)) {
            reader.sheet.diagnostics.push(mistake);
            // It still takes a word, for the sake of any label that stands before it.
            reader.drafts.push(Draft { symbols: Vec::new(), span: line.span() });
        }
    }
    let Reader { sheet, quantities, drafts } = reader;
    let (mut text, words) = quantities.allot(data, sheet);
    let code = |(symbol, span)| {
        let packet = match symbol {
            Symbol::Packet(packet) => packet,
            Symbol::Quantity(quantity) => Packet::Variable(*words.get(&quantity)?),
        };
        Some(Coded { packet, span })
    };
    let word = |draft: Draft| CodedWord {
        packets: draft.symbols.into_iter().filter_map(code).collect(),
        span: draft.span,
    };
    text.words = drafts.into_iter().map(word).collect();
    text
}

impl Reader<'_> {
    fn line(&mut self, line: &Node<'_>) -> Result<(), Diagnostic> {
        let word = self.drafts.len();
        let mut scan = Vec::new();
        for node in line.children() {
            match node.rule() {
                Rule::label_line => self.sheet.label_line(&node)?,
                Rule::label => self.sheet.label(&node, word)?,
                Rule::line_number => {
                    self.sheet.number_line(parse::count(&node)?, word, node.span())
                }
                Rule::equivalent => self.quantities.equate(&node)?,
                Rule::comma | Rule::EOI => {}
                _ => {
                    let mut symbols = Vec::new();
                    self.symbols(&node, &mut symbols)?;
                    scan.extend(symbols.into_iter().rev());
                }
            }
        }
        // The scan starts at the right, so the tail of a long equation goes into the first word.
        let mut scan = scan.into_iter().peekable();
        while scan.peek().is_some() {
            self.drafts
                .push(Draft { symbols: scan.by_ref().take(PACKETS).collect(), span: line.span() });
        }
        Ok(())
    }

    /// Adds the symbols of `node`, from left to right.
    fn symbols(
        &mut self,
        node: &Node<'_>,
        out: &mut Vec<(Symbol, Span)>,
    ) -> Result<(), Diagnostic> {
        let packet = match node.rule() {
            Rule::assignment | Rule::order | Rule::sum | Rule::bracket => {
                self.quantities.note_changes(node)?;
                check_factors(node)?;
                return node.children().try_for_each(|child| self.symbols(&child, out));
            }
            Rule::name
            | Rule::number
            | Rule::negative
            | Rule::text
            | Rule::spaced_word
            | Rule::input => {
                out.push((Symbol::Quantity(self.quantities.mention(node)?), node.span()));
                return Ok(());
            }
            Rule::times => return Ok(()),
            Rule::stop => {
                out.push((Symbol::Packet(Packet::Stop), node.span()));
                Packet::Pause
            }
            _ => packet(node)?,
        };
        out.push((Symbol::Packet(packet), node.span()));
        Ok(())
    }
}

fn packet(node: &Node<'_>) -> Result<Packet, Diagnostic> {
    Ok(match node.rule() {
        Rule::plus => Packet::Plus,
        Rule::minus => Packet::Minus,
        Rule::divide => Packet::Divide,
        Rule::open => Packet::Open,
        Rule::close => Packet::Close,
        Rule::equals => Packet::Equals,
        Rule::pause => Packet::Pause,
        Rule::abs => Packet::Function(Function::Absolute),
        Rule::square => Packet::Function(Function::Power(2)),
        Rule::cube => Packet::Function(Function::Power(3)),
        Rule::power => Packet::Function(Function::Power(degree(node)?)),
        Rule::square_root => Packet::Function(Function::Root(2)),
        Rule::cube_root => Packet::Function(Function::Root(3)),
        Rule::root => Packet::Function(Function::Root(degree(node)?)),
        Rule::print => Packet::Order(Order::PrintAndTab),
        Rule::print_and_return => Packet::Order(Order::PrintAndReturn),
        Rule::shift => Packet::Order(Order::Shift),
        Rule::jump if node.find(Rule::at_most).is_some() => {
            Packet::Order(Order::JumpIfAtMost(parse::label(node)?))
        }
        Rule::jump => Packet::Order(Order::JumpIfEqual(parse::label(node)?)),
        _ => return Err(node.incomplete()),
    })
}

fn degree(function: &Node<'_>) -> Result<u8, Diagnostic> {
    let degree = function.child(Rule::degree)?.text().parse().ok();
    degree.filter(|degree| (2..=11).contains(degree)).ok_or_else(|| {
        Diagnostic::error(function.span(), "there are powers and roots only from 2 to 11")
    })
}

/// Two numbers side by side would be multiplied, which is never what `1 000` means.
fn check_factors(node: &Node<'_>) -> Result<(), Diagnostic> {
    let mut pairs = node.children().zip(node.children().skip(1));
    let numbers = pairs.find(|(left, right)| [left.rule(), right.rule()] == [Rule::number; 2]);
    match numbers.filter(|_| node.rule() == Rule::sum) {
        Some((left, right)) => {
            let span = left.span().to(right.span());
            Err(Diagnostic::error(span, "two numbers stand side by side")
                .hint("for their product, write `*`"))
        }
        None => Ok(()),
    }
}

/// Adds advice for the habits of later languages.
fn with_hint(mistake: Diagnostic, line: Piece<'_>) -> Diagnostic {
    let text = line.text.to_ascii_lowercase();
    let has = |words: &[&str]| words.iter().any(|word| text.contains(word));
    if matches!(
        text.split(|it: char| !it.is_alphabetic()).find(|word| !word.is_empty()),
        Some("read" | "input")
    ) {
        let hint = "numbers are stored before the run: write `n = <a0>` after a line `%data`";
        return Diagnostic::error(line.trim().span(), "this Short Code has no order that reads")
            .hint(hint);
    }
    let hint = if has(&["^", "**", "²", "³"]) {
        "a power stands before its operand: `square x`, `cube x`, `power4 x`"
    } else if has(&["goto", "go to"]) {
        "a jump that is always taken is `0 0 if=to 1`"
    } else if has(&["if"]) {
        "the jumps are `x y if≤to 1` and `x y if=to 1`; put a formula in brackets"
    } else if has(&["print"]) {
        "write `x print` or `x print-and-return`; put a formula in brackets"
    } else if has(&["["]) {
        "there are no subscripts; `T0 T9 shift` brings each word of a block to T0 in turn"
    } else if has(&["*", "·", "×"]) {
        "a factor with a sign goes in brackets: `a * (-b)`"
    } else {
        return mistake;
    };
    mistake.hint(hint)
}
