//! Cards that the 704 reads otherwise than they look: a blank after a figure is a zero, and a number
//! with no point takes the FORMAT's places.

use std::collections::BTreeSet;

use tpk_emulators::ibm704::Store;
use tpk_emulators::{ListSign, Remedy};

use super::format::{LINE, Request, Scanner};
use crate::Reason;
use crate::api::limits::is_numeral;

/// Only so many cards are looked at.
const SAMPLE: usize = 200;

/// Fewer numbers than this are taken for cards, whatever they look like.
pub(super) const SHORTEST_LIST: usize = 3;

/// The numeric fields of one card: the first column, the width and the places of each.
type Layout = Vec<(usize, usize, usize)>;

/// The width of the widest card, if each is one number that starts in column 1.
pub(super) fn column_width(cards: &[Vec<u8>]) -> Option<usize> {
    let cards = &cards[..=cards.iter().rposition(|card| !card.is_empty())?];
    let is_number =
        |card: &Vec<u8>| !card.starts_with(b" ") && is_numeral(&String::from_utf8_lossy(card));
    let is_column = cards.len() >= SHORTEST_LIST && cards.iter().all(is_number);
    cards.iter().map(Vec::len).max().filter(|_| is_column)
}

/// Which FORMAT will read a card is not known before the run, so a card must mislead under all.
pub(super) fn first(cards: &[Vec<u8>], store: &Store, formats: &[u16]) -> Option<Reason> {
    let layouts: BTreeSet<Layout> = formats.iter().flat_map(|&at| layouts(store, at)).collect();
    let has_figures = |card: &[u8]| card.iter().all(|hole| b" +-.E0123456789".contains(hole));
    let mut sample = (1..).zip(cards).take(SAMPLE).filter(|(_, card)| has_figures(card));
    sample.find_map(|(number, card)| {
        let doubts = layouts.iter().map(|layout| doubt(card, layout));
        let doubt = doubts.collect::<Option<Vec<_>>>()?.into_iter().next()?;
        let remedy = Remedy::GiveList(ListSign::Misleading);
        Some(Reason::with_remedy(remedy, format!("card {number} {doubt}, as on the 704")))
    })
}

/// Those of the first few cards that a FORMAT reads.
fn layouts(store: &Store, address: u16) -> Vec<Layout> {
    let (mut scanner, mut column) = (Scanner::new(address), 0);
    let (mut layouts, mut layout) = (Vec::new(), Layout::new());
    for _ in 0..4 * LINE {
        match scanner.next(store) {
            Ok(Request::Number(field)) => {
                layout.push((column, field.width, field.places));
                column += field.width;
            }
            Ok(Request::Text { length, .. }) => column += length,
            Ok(Request::NextRecord) => {
                layouts.push(std::mem::take(&mut layout));
                column = 0;
            }
            Ok(Request::End) | Err(_) => break,
        }
    }
    layouts.into_iter().chain([layout]).filter(|layout| !layout.is_empty()).collect()
}

fn doubt(card: &[u8], layout: &Layout) -> Option<String> {
    layout.iter().find_map(|&(start, width, places)| {
        let end = start + width;
        let text = card.get(start..end.min(card.len()))?.trim_ascii_end();
        let is_short = text.len() < width;
        let text = String::from_utf8_lossy(text.trim_ascii_start());
        let rule = match (text.contains('.'), text.contains('E')) {
            _ if !text.contains(|hole: char| ('1'..='9').contains(&hole)) => return None,
            _ if text.split(' ').filter(|part| part.contains(char::is_numeric)).count() > 1 => {
                "is one number, with zeros for its blanks"
            }
            (false, _) | (_, true) if is_short => "takes the blanks after it for zeros",
            (false, _) if places > 0 => "has no point, and takes the FORMAT's decimal places",
            _ => return None,
        };
        Some(format!("has `{text}` in columns {} to {end}, which {rule}", start + 1))
    })
}
