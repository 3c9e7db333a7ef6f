//! The reductions of one formula, with the symbols that each search passes over.

use super::parse;
use super::reduce::{Reducer, Reduction, spell, spelled};
use crate::toolkit::text::Piece;
use crate::{Move, Source};

pub(super) fn moves(source: &Source, line: usize) -> Option<Vec<Move>> {
    let plain = source.without_notes();
    let text = parse::parse(Piece::whole(&plain, source.limits()).split_data().0, &mut Vec::new());
    let (symbols, target) =
        text.formulas().find(|(_, it)| source.lines_of(it.span).contains(&line))?;
    let mut reducer = Reducer::new(symbols.to_vec());
    let (mut moves, mut done) = (Vec::new(), Vec::new());
    loop {
        let (words, looks) = (spelled(reducer.symbols(), &target.text), reducer.symbols().len());
        let Some(Reduction { level, open, symbols, partial }) = reducer.next() else {
            return Some(moves);
        };
        let inside: Vec<String> = symbols.iter().map(spell).collect();
        let step = format!(
            "{} ⇒ {}",
            inside.join(" "),
            partial.map_or(target.text.clone(), |q| format!("P{q}"))
        );
        let action = format!("of {looks} symbols the deepest are on level {level}: {step}");
        done.push(step);
        let marked = open..open + symbols.len() + 2;
        moves.push(Move { state: done.clone(), looks, ..Move::of_words(&words, marked, action) });
    }
}
