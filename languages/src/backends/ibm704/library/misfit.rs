//! A list of numbers that was given in place of cards, and on which the run would stop.

use tpk_emulators::{Decimal, Machine, Stop};

use super::doubts::SHORTEST_LIST;
use crate::api::input::Feed;
use crate::{Input, Sheet, Wanted};

/// The words by which the two stops at a card are known.
pub(super) const SPOILS: &str = "spoils the number";
pub(super) const COLUMN: &str = "the data are a column of numbers";

/// Only a run can tell which FORMAT reads the first cards. This trial of it goes no further.
const TRIAL_STEPS: u64 = 100_000;

/// The numbers to use in place of the run's cards, if those are a list that stops the machine at
/// once. One or two numbers, or a heading that starts like one, may be a card punched wrongly.
pub(crate) fn list_for_cards<M: Machine>(
    input: &Input,
    with_cards: impl FnOnce() -> M,
) -> Option<Vec<Decimal>> {
    let Feed::Medium(text) = &input.feed else { return None };
    let Stop::Fault(trouble) = with_cards().finish(TRIAL_STEPS) else { return None };
    let cause = match trouble.split_once(':') {
        Some((halt, rest)) if rest.contains(&format!("card 1 {SPOILS}")) => {
            format!("the 704 would stop at the first card, with {halt}")
        }
        _ if trouble.starts_with(COLUMN) => "the FORMAT reads several numbers from a card".into(),
        _ => return None,
    };
    let sheet = Sheet::read(text, Wanted::default()).ok()?;
    let mut headings = text.lines().take(sheet.lines.first()? - 1);
    if sheet.numbers.len() < SHORTEST_LIST || headings.any(starts_like_number) {
        input.note("the cards look like a plain list, which --values-file would read".into());
        return None;
    }
    input.note(format!("the text was taken as a list of numbers and not as cards: {cause}"));
    input.note_reading(&sheet);
    Some(sheet.numbers)
}

fn starts_like_number(card: &str) -> bool {
    card.trim_start().starts_with(|first: char| first.is_ascii_digit() || "+-.".contains(first))
}
