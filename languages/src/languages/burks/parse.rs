//! From text to instructions, each with its From and To lines.

use super::syntax::{Rule, matched};
use super::tree::{Deed, Instruction, MEANING, Number, To, is_array};
use crate::api::diagnostic::quoted;
use crate::families::algebra::{self, Atom, Formula, Sign};
use crate::toolkit::formula::Shape;
use crate::toolkit::mistakes::{are_enough, blame};
use crate::toolkit::relation::Relation;
use crate::toolkit::text::Piece;
use crate::{Diagnostic, Span};

#[derive(Default)]
struct Reader {
    instructions: Vec<Instruction>,
    /// A From line that waits for its instruction.
    from: Option<(Vec<Number>, Span)>,
}

pub(super) fn parse(text: Piece<'_>, diagnostics: &mut Vec<Diagnostic>) -> Vec<Instruction> {
    let mut reader = Reader::default();
    for line in text.lines() {
        if let Err(mistake) = reader.line(line) {
            // An instruction that could not be read must not make its neighbours look wrong.
            if line.text.trim().starts_with(|first: char| first.is_ascii_digit()) {
                reader.push(Number { value: 0, span: line.span() }, line.span(), Deed::Finish);
            }
            diagnostics.push(mistake);
            if are_enough(diagnostics) {
                return reader.instructions;
            }
        }
    }
    if let Some((_, span)) = reader.from {
        diagnostics.push(Diagnostic::error(span, "no instruction follows this From line"));
    }
    reader.instructions
}

fn hint(line: &str) -> &'static str {
    let line = line.trim().to_lowercase();
    match line.get(..2) {
        Some("to") => "it reads `To 10` or `To 20 if y > 400`",
        Some("fr") => "it reads `From 13, 20`",
        _ if line.contains([',', ';', '<']) => {
            "`13. x, y; 20, 30` goes to 20 if x < y, and else to 30"
        }
        _ => "the value comes first, and then where it goes: `12. x + 1 → y`; `40. F` stops",
    }
}

impl Reader {
    fn line(&mut self, line: Piece<'_>) -> Result<(), Diagnostic> {
        let whole = matched(Rule::line, line).map_err(|mistake| mistake.hint(hint(line.text)))?;
        let node = whole.children().next().ok_or_else(|| whole.incomplete())?;
        let span = node.span();
        let numbers = node.all(Rule::number).map(|it| number(it.piece()));
        let numbers = numbers.collect::<Result<Vec<_>, _>>()?;
        let formulas = node.all(Rule::formula).map(|it| formula(it.piece()));
        let mut formulas = formulas.collect::<Result<Vec<_>, _>>()?.into_iter();
        let first = *numbers.first().ok_or_else(|| node.incomplete())?;
        match (node.rule(), formulas.next(), formulas.next()) {
            (Rule::from, ..) => self.from.get_or_insert((Vec::new(), span)).0.extend(numbers),
            (Rule::to, left, right) => {
                let last = self.instructions.last_mut().filter(|_| self.from.is_none());
                let last = last.ok_or_else(|| {
                    Diagnostic::error(span, "a To line comes straight after an instruction")
                })?;
                let relation = node.find(Rule::relation).map(|it| Relation::of(it.text()));
                let condition = left.zip(relation).zip(right).map(|((x, sign), y)| (x, sign, y));
                last.to.push(To { target: first, condition, span });
            }
            (_, None, _) => self.push(first, span, Deed::Finish),
            (_, Some(value), None) => {
                self.push(first, span, transfer(value, node.child(Rule::place)?.piece())?);
            }
            (_, Some(left), Some(right)) => {
                let targets = numbers[1..].try_into().map_err(|_| node.incomplete())?;
                self.push(first, span, Deed::Compare([left, right], targets));
            }
        }
        Ok(())
    }

    fn push(&mut self, number: Number, span: Span, deed: Deed) {
        let from = self.from.take();
        self.instructions.push(Instruction { number, span, deed, from, to: Vec::new() });
    }
}

fn transfer(value: Formula, place: Piece<'_>) -> Result<Deed, Diagnostic> {
    if place.text.bytes().all(|byte| byte.is_ascii_digit()) {
        return Ok(Deed::Address(value, number(place)?));
    }
    if place.text.starts_with('[') {
        let cell = formula(place)?;
        if cell.under(Sign::Contents).is_some() {
            return Ok(Deed::Assign(value, cell));
        }
    }
    let name = algebra::name(place)?;
    if is_array(&name) {
        let first = quoted(&format!("[{name}]"));
        return Err(blame(place.span(), &name, "is the address of an array, which cannot change")
            .hint(format!("a variable is a small letter; {first} is the array's first cell")));
    }
    Ok(Deed::Assign(value, Formula::atom(Atom::Name(name), place.span())))
}

fn number(piece: Piece<'_>) -> Result<Number, Diagnostic> {
    let value = piece
        .text
        .parse()
        .map_err(|_| blame(piece.span(), piece.text, "is too large to number an instruction"))?;
    Ok(Number { value, span: piece.span() })
}

fn formula(piece: Piece<'_>) -> Result<Formula, Diagnostic> {
    let formula = algebra::formula(piece)?;
    for part in formula.parts() {
        match &part.shape {
            Shape::Atom(Atom::Number(number)) => drop(MEANING.constant(number, part.span)?),
            Shape::Binary(Sign::Multiply, left, right)
                if left.as_name().is_some_and(is_array)
                    && right.under(Sign::Contents).is_some() =>
            {
                return Err(Diagnostic::error(part.span, "there are no subscripts")
                    .hint("the brackets hold the whole address, as in `[A + i]`"));
            }
            _ => {}
        }
    }
    Ok(formula)
}
