//! From the lines of a table to its rows.

use super::syntax::{Node, Rule, matched};
use super::tree::{Act, Row, Scanned, Term, Text};
use crate::Diagnostic;
use crate::toolkit::mistakes::are_enough;
use crate::toolkit::padding::card_width;
use crate::toolkit::text::Piece;

pub(super) fn parse(program: Piece<'_>, mistakes: &mut Vec<Diagnostic>) -> Text {
    let (mut text, mut margin) = (Text::default(), None);

    for line in program.lines() {
        let piece = line.trim();
        let is_heading = piece.text.replace(' ', "").to_lowercase().starts_with("m-config");
        let outcome = if piece.text.starts_with('%') {
            text.directive(piece)
        } else if is_heading {
            Ok(())
        } else {
            let blanks = line.text[..piece.offset - line.offset].chars();
            let indent = blanks.fold(0, |at, blank| at + card_width(blank, at));
            text.row(piece, indent <= *margin.get_or_insert(indent))
        };
        mistakes.extend(outcome.err());
        if are_enough(mistakes) {
            break;
        }
    }
    text
}

impl Text {
    fn row(&mut self, piece: Piece<'_>, is_first: bool) -> Result<(), Diagnostic> {
        let rule = if is_first { Rule::first_row } else { Rule::later_row };
        let node = matched(rule, piece).map_err(|mistake| {
            mistake.hint(match is_first {
                true => "a row reads `b  None  P0, R  c`; indent the further rows of `b`",
                false => "an indented row belongs to the one above, and reads `None  P0, R  c`",
            })
        })?;
        if is_first {
            self.groups.push((term(&node.child(Rule::term)?)?, Vec::new()));
        }
        let column = node.child(Rule::scanned)?;
        let scanned = column.children().next().ok_or_else(|| node.incomplete())?;
        let scanned = match scanned.rule() {
            Rule::negated => Scanned::Not(leaf(&scanned.child(Rule::symbol)?)),
            Rule::binder => Scanned::Named(leaf(&scanned.child(Rule::name)?)),
            _ => Scanned::Is(leaf(&scanned)),
        };
        let acts = node.all(Rule::operation).flat_map(|one| one.children()).map(|act| {
            Ok(match act.rule() {
                Rule::left => Act::Left,
                Rule::right => Act::Right,
                Rule::erase => Act::Erase,
                _ => Act::Print(leaf(&act.child(Rule::symbol)?)),
            })
        });
        let acts = acts.collect::<Result<_, Diagnostic>>()?;
        let next = term(&node.all(Rule::term).next_back().ok_or_else(|| node.incomplete())?)?;
        if let Some((_, rows)) = self.groups.last_mut() {
            rows.push(Row { scanned, acts, next, span: piece.span() });
        }
        Ok(())
    }

    fn directive(&mut self, piece: Piece<'_>) -> Result<(), Diagnostic> {
        let word = piece.text.split_whitespace().next().unwrap_or_default().to_lowercase();
        let read = |rule| matched(rule, piece);
        let fail = |message: &str| Diagnostic::error(piece.span(), message);
        let is_repeated = match word.as_str() {
            "%start" => self.start.replace(term(&read(Rule::start)?.child(Rule::term)?)?).is_some(),
            "%moves" => {
                let count = read(Rule::moves)?.child(Rule::count)?.text().parse();
                self.moves.replace(count.map_err(|_| fail("that is too many moves"))?).is_some()
            }
            "%stop" => {
                self.stops.extend(read(Rule::stop)?.all(Rule::name).map(|name| leaf(&name)));
                false
            }
            _ => return Err(fail("expected `%start`, `%stop`, `%moves` or `%data`")),
        };
        if is_repeated { Err(fail(&format!("there is a `{word}` already"))) } else { Ok(()) }
    }
}

fn term(node: &Node<'_>) -> Result<Term, Diagnostic> {
    let lists = node.all(Rule::arguments);
    let arguments = lists.flat_map(|list| list.all(Rule::argument)).flat_map(|one| one.children());
    let arguments =
        arguments.map(|one| if one.rule() == Rule::term { term(&one) } else { Ok(leaf(&one)) });
    let arguments = arguments.collect::<Result<_, _>>()?;
    Ok(Term { arguments, span: node.span(), ..leaf(&node.child(Rule::name)?) })
}

/// `f₁` is `f1`.
fn leaf(node: &Node<'_>) -> Term {
    let name = node.text().chars().map(super::tape::plain).collect();
    Term { name, arguments: Vec::new(), span: node.span() }
}
