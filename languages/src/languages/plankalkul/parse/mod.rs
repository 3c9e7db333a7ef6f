//! From text in any of the three forms to the tree.

mod formula;
mod plans;
mod rechenplan;
mod rows;

use super::syntax::{Node, Rule, matched};
use super::tree::{Shape, Structure, Tree};
use crate::api::diagnostic::verdict;
use crate::toolkit::figures::digits;
use crate::toolkit::mistakes::blame;
use crate::toolkit::nesting;
use crate::toolkit::text::Piece;
use crate::{Diagnostic, Source};

pub(super) fn read(source: &Source) -> Result<Tree, Vec<Diagnostic>> {
    let text = source.without_notes();
    let (program, data) = Piece::whole(&text, source.limits()).split_data();
    let has_rows = rows::has_rows(program);
    tree(program, data, has_rows).map_err(|mut errors| {
        errors.extend(rows::doubt_of_tabs(program).filter(|_| has_rows));
        errors
    })
}

fn tree(
    program: Piece<'_>,
    data: Option<Piece<'_>>,
    has_rows: bool,
) -> Result<Tree, Vec<Diagnostic>> {
    let mut errors = Vec::new();

    let mut tree = if !has_rows && rechenplan::is_one(program) {
        rechenplan::read(program, &mut errors)
    } else {
        let lines = match has_rows {
            true => rows::lines(program, &mut errors),
            false => program.lines().map(rows::Line::plain).collect(),
        };
        // What stands under what is in doubt after any of those mistakes.
        verdict(std::mem::take(&mut errors))?;

        plans::read(lines, has_rows, *program.limits, &mut errors)
    };
    match data.map(Piece::numbers).transpose() {
        Ok(numbers) => tree.data = numbers.unwrap_or_default(),
        Err(error) => errors.push(error),
    }
    if tree.plans.is_empty() && errors.is_empty() {
        errors.push(Diagnostic::error(0..0, "there is no plan here").hint(plans::HEADING_HINT));
    }
    verdict(errors).map(|_| tree)
}

fn parse(rule: Rule, piece: Piece<'_>) -> Result<Node<'_>, Diagnostic> {
    // Bars and bent lines nest without brackets.
    let most = piece.limits.deepest();
    if piece.text.matches(['|', '┌', '_']).nth(most).is_some() {
        let message = format!("this line has more than {most} bars and bent lines");
        return Err(nesting::beyond(piece.span(), message).hint("split the formula"));
    }
    matched(rule, piece)
}

/// The number spelled by the figures in `text`, which may be raised or lowered.
fn figures(text: &str, span: crate::Span) -> Result<Option<usize>, Diagnostic> {
    let digits = digits(text);
    let number = (!digits.is_empty()).then(|| digits.parse::<u32>().map(|number| number as usize));
    let too_large = |_| blame(span, text, "is too large");
    number.transpose().map_err(too_large)
}

fn number_in(node: &Node<'_>) -> Result<usize, Diagnostic> {
    figures(node.text(), node.span())?.ok_or_else(|| node.incomplete())
}

fn structure(node: &Node<'_>) -> Result<Structure, Diagnostic> {
    let mut parts = node.children().filter(|part| part.rule() != Rule::of).rev();
    let last = parts.next().ok_or_else(|| node.incomplete())?;
    let mut shape = match last.rule() {
        Rule::floating => Shape::Floating,
        Rule::binary => {
            let width = last.text().split_once('.').map_or("", |(_, width)| width);
            Shape::Array(figures(width, last.span())?, Box::new(Shape::Bit))
        }
        Rule::named => match number_in(&last)? {
            0 => Shape::Bit,
            number => Shape::Named(number),
        },
        _ => {
            let members = last.all(Rule::structure).map(|member| Ok(structure(&member)?.shape));
            Shape::Tuple(members.collect::<Result<_, Diagnostic>>()?)
        }
    };
    for (count, length) in parts.enumerate() {
        if count == node.limits().deepest() {
            return Err(node.limits().too_deep(node.span(), "arrays"));
        }
        shape = Shape::Array(figures(length.text(), length.span())?, Box::new(shape));
    }
    Ok(Structure { shape, span: node.span() })
}
