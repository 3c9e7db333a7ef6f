//! A list of numbers that was given in place of cards, and on which the run would stop.

use tpk_emulators::ibm704::Processor;
use tpk_emulators::{Decimal, ListSign, Machine, Remedy};

use super::Library;
use super::doubts::SHORTEST_LIST;
use crate::api::input::Feed;
use crate::toolkit::numbers::starts_like_number;
use crate::{Input, Reason, Sheet, Wanted};

/// How a card stopped the machine.
#[derive(Clone, Copy, Debug)]
pub(super) enum CardStop {
    /// A character of this card, counted from 1, is no part of a number, and brought on this halt.
    Spoilt { card: usize, halt: u8 },
    /// Each card has one number, and the FORMAT reads a second from it.
    Column,
}

/// Only a run can tell which FORMAT reads the first cards. This trial of it goes no further.
const TRIAL_STEPS: u64 = 100_000;

/// The numbers to use in place of the run's cards, if those are a list that stops the machine at
/// once. One or two numbers, or a heading that starts like one, may be a card punched wrongly.
pub(crate) fn list_for_cards(
    input: &Input,
    with_cards: impl FnOnce() -> Processor<Library>,
) -> Option<Vec<Decimal>> {
    let Feed::Medium(text) = &input.feed else { return None };
    let mut trial = with_cards();
    trial.run(TRIAL_STEPS);
    let cause = match trial.host().peripherals.card_stop? {
        CardStop::Spoilt { card: 1, halt } => {
            format!("the 704 would stop at the first card, with HPR {halt},1")
        }
        CardStop::Spoilt { .. } => return None,
        CardStop::Column => "the FORMAT reads several numbers from a card".into(),
    };
    let sheet = Sheet::read(text, Wanted::default(), &input.limits).ok()?;
    let mut headings = text.lines().take(sheet.lines.first()? - 1);
    if sheet.numbers.len() < SHORTEST_LIST || headings.any(starts_like_number) {
        let remedy = Remedy::GiveList(ListSign::Unreadable);
        input.note(Reason::with_remedy(remedy, "the cards look like a plain list"));
        return None;
    }
    input.note(format!("the text was taken as a list of numbers and not as cards: {cause}"));
    input.note_reading(&sheet);
    Some(sheet.numbers)
}
