//! The reduction of one formula, with the rule that each part calls for.

use super::reduce::{self, Reduction, signs};
use super::tree::Form;
use super::{basic, parse};
use crate::families::algebra::{Formula, Sign};
use crate::toolkit::formula::Shape;
use crate::toolkit::text::Piece;
use crate::{Move, Source};

pub(super) fn moves(source: &Source, line: usize) -> Option<Vec<Move>> {
    let plain = source.without_notes();
    let routines =
        parse::parse(Piece::whole(&plain, source.limits()).split_data().0, &mut Vec::new());
    let mut groups = routines.iter().flat_map(|routine| &routine.chain).map(|(_, group)| group);
    let group = groups.find(|group| source.lines_of(group.span).contains(&line))?;
    let Form::Action(action) = &group.form else { return None };
    let Reduction { steps, goals, .. } = reduce::reduce(action, None);
    let (letter, parts) = (basic::letter(&steps), action.first.parts());
    let ends = goals.iter().skip(1).map(|&(_, made)| made).chain([steps.len()]);
    let moves = goals.iter().zip(ends).map(|(&(span, _), made)| {
        let part = parts.iter().find(|part| part.span == span)?;
        let state = steps[..made].iter().map(|step| step.written(letter)).collect();
        Some(Move { state, ..Move::of_part(&plain, group.span, span, rule(part).into()) })
    });
    moves.collect()
}

/// In these, s is a variable or a number, X and Y are longer, and w is a temporary cell.
fn rule(part: &Formula) -> &'static str {
    let is_atom = |formula: &Formula| matches!(formula.shape, Shape::Atom(_));
    let is_simple = |formula: &Formula| is_atom(signs(formula).2);
    match &part.shape {
        Shape::Binary(Sign::Add, _, right) if is_simple(right) => {
            "{X + s : A} = {X : A} → {A + s : A}"
        }
        Shape::Binary(Sign::Add, left, _) if is_simple(left) => {
            "{s + Y : A} = {Y : A} → {A + s : A}"
        }
        Shape::Binary(Sign::Add, ..) => "{X + Y : A} = {X : A} → {A : w} → {Y : A} → {A + w : A}",
        Shape::Binary(Sign::Subtract, _, right) if is_simple(right) => {
            "{X - s : A} = {X : A} → {A - s : A}"
        }
        Shape::Binary(Sign::Subtract, ..) => {
            "{X - Y : A} = {Y : A} → {A : w} → {X : A} → {A - w : A}"
        }
        Shape::Binary(Sign::Divide, _, right) if is_atom(right) => {
            "{X/s : A} = {X : A} → {A/s : A}"
        }
        Shape::Binary(Sign::Divide, ..) => "{X/Y : A} = {Y : A} → {A : w} → {X : A} → {A/w : A}",
        Shape::Binary(..) | Shape::Apply(Sign::Power(_), _) => {
            "{sY : A} = {Y : R} → {sR : A}, once each factor but the last is in a cell"
        }
        Shape::Apply(Sign::Root, _) => "{√X : A} = {X : A} → {√A : A}",
        _ if is_simple(part) => "{s : A} is one order",
        _ => "{X : A} → {A : w}, and then one order takes w with its sign or size",
    }
}
