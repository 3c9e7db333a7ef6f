//! Source text to tree.

use tpk_emulators::bohm::{Code, MODEL, Word};
use tpk_emulators::{Remedy, bug};

use super::syntax::{Node, Rule, matched};
use super::tree::{Expression, Name, Preset, PresetCell, Reference, Statement, Text};
use crate::api::diagnostic::quoted;
use crate::toolkit::formula::{Binding, Formula};
use crate::toolkit::mistakes::{OrNote, are_enough};
use crate::toolkit::text::Piece;
use crate::{Diagnostic, Source};

const TWO_SHAPES: &str = "a formula has no brackets, as in `a + b · c`, or a pair for every \
                          operation, as in `(a + (b · c))`; only the outermost pair may be left out";

/// An order takes a cell, and has two operands at most.
const MOST_PARTS: usize = 3000;

pub(super) fn parse(source: &Source) -> Result<Text, Vec<Diagnostic>> {
    let plain = source.without_notes();
    let (program, data) = Piece::whole(&plain, source.limits()).split_data();
    let mut text = Text { statements: Vec::new(), presets: Vec::new(), origin: None };
    let mut mistakes = Vec::new();
    let (mut operands, mut presets) = (0, 0);
    for line in program.lines() {
        let read = statements(line).or_note(&mut mistakes).unwrap_or_default();
        operands += read.iter().map(|statement| statement.operands().len()).sum::<usize>();
        text.statements.extend(read);
        mistakes.extend(too_big(operands, "operands", line));
        if operands > MOST_PARTS || are_enough(&mistakes) {
            return Err(mistakes);
        }
    }
    for line in data.into_iter().flat_map(Piece::lines) {
        mistakes.extend(preset(line, &mut text).err());
        presets += line.text.split_whitespace().count().max(3) - 2;
        mistakes.extend(too_big(presets, "presets", line));
        if presets > MOST_PARTS || are_enough(&mistakes) {
            break;
        }
    }
    if mistakes.is_empty() { Ok(text) } else { Err(mistakes) }
}

fn too_big(count: usize, things: &str, line: Piece<'_>) -> Option<Diagnostic> {
    (count > MOST_PARTS).then(|| {
let message = format!("the program is too big for the store of 1000 cells: it has more than {MOST_PARTS} {things}");
Diagnostic::error(line.trim().span(), message)
})
}

fn statements(line: Piece<'_>) -> Result<Vec<Statement>, Diagnostic> {
    let line = matched(Rule::line, line).map_err(|mistake| match line.text.contains('=') {
        true => mistake.hint("the value comes first and its place last: `a + 1 → b`"),
        false => mistake,
    })?;
    line.all(Rule::statement).map(|node| statement(&node)).collect()
}

fn statement(node: &Node<'_>) -> Result<Statement, Diagnostic> {
    let chain = node.child(Rule::chain)?;
    let operators: Vec<Node<'_>> = chain.all(Rule::operator).collect();
    let ranked = |operator: &Node<'_>| code(operator) as u8 <= Code::Quotient as u8;
    let has_brackets = chain.find(Rule::bracket).is_some();
    let bracketed = has_brackets || !operators.iter().all(ranked);
    if let Some(second) = operators.get(1).filter(|_| bracketed) {
        let (culprit, message) = match operators.iter().find(|operator| !ranked(operator)) {
            Some(unranked) if !has_brackets => {
                (unranked, "has no precedence, so it needs brackets")
            }
            _ => (second, "needs brackets of its own, since the formula has some"),
        };
        return Err(culprit.blame(message).hint(TWO_SHAPES));
    }
    let target = reference(&node.child(Rule::operand)?)?;
    Ok(Statement { value: formula(&chain)?, bracketed, target, span: node.span() })
}

fn formula(chain: &Node<'_>) -> Result<Expression, Diagnostic> {
    let mut terms = chain.children().filter(|child| child.rule() != Rule::operator);
    let first = term(&terms.next().ok_or_else(|| chain.incomplete())?)?;
    let rest = chain.all(Rule::operator).zip(terms);
    let rest = rest.map(|(operator, node)| Ok((code(&operator), term(&node)?)));
    let binding =
        |code: &Code| Binding::Left(matches!(code, Code::Multiply | Code::Quotient).into());
    Formula::chain(first, rest.collect::<Result<Vec<_>, Diagnostic>>()?, binding)
}

fn term(node: &Node<'_>) -> Result<Expression, Diagnostic> {
    if node.rule() == Rule::operand {
        return Ok(Formula::read(reference(node)?, node.span(), node.limits()));
    }
    let chain = node.child(Rule::chain)?;
    let operators: Vec<Node<'_>> = chain.all(Rule::operator).collect();
    let (span, message) = match operators.as_slice() {
        [_] => return formula(&chain),
        [] => (node.span(), "these brackets hold no operation"),
        [_, second, ..] => {
            (second.span(), "a pair of brackets holds one operation, and this is a second")
        }
    };
    Err(Diagnostic::error(span, message).hint(TWO_SHAPES))
}

fn code(operator: &Node<'_>) -> Code {
    match operator.text().to_ascii_lowercase().as_str() {
        "+" => Code::Add,
        "·" | "⋅" | "×" | "*" => Code::Multiply,
        ":" | "/" => Code::Quotient,
        "÷" | "diff" => Code::Distance,
        "mod" => Code::Remainder,
        "∪" | "max" => Code::Larger,
        "∩" | "min" => Code::Smaller,
        "∸" | "-\u{307}" | "-" => Code::Monus,
        _ => bug("the grammar let an unknown operator pass", Code::Monus),
    }
}

fn reference(operand: &Node<'_>) -> Result<Reference, Diagnostic> {
    let cell = operand.children().next_back().ok_or_else(|| operand.incomplete())?;
    let indirect = operand.find(Rule::indirect).is_some();
    Ok(Reference { name: name(&cell)?, indirect, span: operand.span() })
}

fn name(cell: &Node<'_>) -> Result<Name, Diagnostic> {
    if cell.rule() == Rule::numeral {
        return numeral(cell).map(Name::Numeral);
    }
    let stem = cell.text().trim_end_matches(['′', '\'']);
    let primed = stem != cell.text();
    match (stem.to_ascii_lowercase().as_str(), stem.parse::<char>(), primed) {
        ("π" | "pi", _, false) => Ok(Name::Counter),
        ("π" | "pi", _, true) => Ok(Name::NextFree),
        ("\u{3a9}" | "\u{2126}" | "omega", _, false) => Ok(Name::Omega),
        ("?", _, false) => Ok(Name::World),
        (_, Ok(letter), false) => Ok(Name::Letter(letter)),
        (_, Ok(letter), true) if letter.is_ascii_alphabetic() => Ok(Name::Primed(letter)),
        _ => Err(cell.blame("is no variable")
            .hint("a variable is one letter, with or without a prime; a product needs its `·` (typed `*`)")),
    }
}

fn numeral(node: &Node<'_>) -> Result<Word, Diagnostic> {
    node.text().parse::<u64>().ok().and_then(Word::new).ok_or_else(|| {
        let message = format!("a cell cannot hold {}", quoted(node.text()));
        Diagnostic::error(node.span(), message).hint("numbers are whole and have at most 14 digits")
    })
}

/// `a = 5`, `100 = 3 1 4` for consecutive cells, or `π′ = 200` for the place of the program.
fn preset(line: Piece<'_>, text: &mut Text) -> Result<(), Diagnostic> {
    let node = matched(Rule::preset, line).map_err(|mistake| {
        mistake
            .hint("after `%data` come presets such as `a = 5`")
            .remedy(Remedy::GiveInputFor(b'?'))
    })?;
    let cell = node.children().next().ok_or_else(|| node.incomplete())?;
    let values = node.children().skip(1).filter(|child| child.rule() == Rule::numeral);
    let values = values.map(|value| numeral(&value)).collect::<Result<Vec<_>, _>>()?;
    let span = node.span();
    match (name(&cell)?, values.as_slice()) {
        (Name::Numeral(first), _) => {
            let cells = (first.value()..).map(PresetCell::Address);
            text.presets.extend(cells.zip(values).map(|(cell, value)| Preset {
                cell,
                value,
                span,
            }));
        }
        (Name::NextFree, &[origin]) => {
            text.origin = Some((origin.value().min(MODEL.store_size as u64) as usize, span));
        }
        (name, &[value]) if name.is_variable() => {
            text.presets.push(Preset { cell: PresetCell::Named(name), value, span });
        }
        _ => {
            let message = "a preset is `a = 5` for a variable, `100 = 3 1 4` for cells from 100 on, \
                           or `π′ = 200` for the place of the program";
            return Err(Diagnostic::error(span, message));
        }
    }
    Ok(())
}
