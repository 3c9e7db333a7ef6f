//! OWN CODE: the programmer's orders, with slots for the compiler to fill.

use tpk_emulators::univac1::{Order, Word};

use super::slots::{Slots, is_exit};
use super::syntax::{Node, Rule};
use super::tree::{Call, Filling, OwnWord};
use crate::api::diagnostic::quoted;
use crate::{Diagnostic, Span};

/// The call, and the operations that its exits name.
pub(super) fn assemble(
    lines: &[Node<'_>],
    slots: &Slots,
    diagnostics: &mut Vec<Diagnostic>,
) -> (Call, Vec<(usize, Span)>) {
    let (mut words, mut exits) = (Vec::new(), Vec::new());
    for line in lines {
        match word(line, slots, &mut exits) {
            Ok(word) => {
                diagnostics.extend(doubts(line, word.word));
                words.push(word);
            }
            Err(error) => diagnostics.push(error),
        }
    }
    (Call::Own(words), exits)
}

fn word(
    line: &Node<'_>,
    slots: &Slots,
    exits: &mut Vec<(usize, Span)>,
) -> Result<OwnWord, Diagnostic> {
    let (mut text, mut fillings) = (String::new(), [None; 2]);
    for (order, filling) in line.all(Rule::order).zip(&mut fillings) {
        let Some(slot) = order.find(Rule::slot) else {
            text += order.text();
            continue;
        };
        let name = slot.text();
        let (value, span) = slots.get(name).ok_or_else(|| {
            let hint = format!("a line that begins `{name}000` must follow the code");
            Diagnostic::error(slot.span(), format!("nothing says what {name} is")).hint(hint)
        })?;
        *filling = Some(if is_exit(name) {
            exits.push((value, span));
            Filling::Exit(exits.len() - 1)
        } else {
            Filling::Storage(value)
        });
        text.extend(order.text().chars().take(3).chain(['0'; 3]));
    }
    let word = Word::read(&text).ok_or_else(|| foreign(line))?;
    Ok(OwnWord { word, slots: fillings })
}

/// The error for text with a character that is not in the machine's code.
pub(super) fn foreign(text: &Node<'_>) -> Diagnostic {
    let stranger = text.text().chars().find(|&glyph| glyph != '\t' && !Word::can_hold(glyph));
    let stranger = quoted(&String::from_iter(stranger));
    Diagnostic::error(text.span(), format!("the UNIVAC has no character {stranger}"))
}

/// A word that is never obeyed may be anything, so these are only warnings.
fn doubts(line: &Node<'_>, word: Word) -> Vec<Diagnostic> {
    let halves: Vec<Node> = line.all(Rule::order).collect();
    let address = |half: &Node| half.text().chars().skip(3).collect::<String>();
    let doubt = |(half, order): (&Node, Option<Order>)| match order {
        None => {
            let message = format!("{} is no order of the UNIVAC", quoted(half.text()));
            Some(
                Diagnostic::warning(half.span(), message)
                    .hint("the machine will stop if it gets here"),
            )
        }
        Some(order) if order.code().is_jump() => {
            let (own, taken) = (address(half), address(halves.last()?));
            let message = format!("this jump goes to {taken}, the address of the right-hand order");
            let hint = "put `000000` on the left, and the jump on the right";
            (own != taken && own != "000")
                .then(|| Diagnostic::warning(half.span(), message).hint(hint))
        }
        Some(_) => None,
    };
    halves.iter().zip(Order::pair(word)).filter_map(doubt).collect()
}
