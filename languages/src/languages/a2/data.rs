//! What follows `%data`: the contents of the tapes.

use std::collections::BTreeMap;

use num_traits::ToPrimitive;
use tpk_emulators::ceiling::HEAP;
use tpk_emulators::univac1::{Floating, Servo, Word};
use tpk_emulators::{Decimal, FloatError};

use super::own::foreign;
use super::syntax::{self, Node, Rule, value};
use crate::toolkit::mistakes::{OrNote, are_enough, blame, sift};
use crate::toolkit::text::Piece;
use crate::{Diagnostic, Input, InputError};

/// What an item on a tape counts for against the limit on the heap.
const CELLS_TO_AN_ITEM: usize = 12;

/// The data, in order, with the servo that each was put on. Most are on none in particular.
#[derive(Clone, Debug)]
pub(crate) struct Data(Vec<(Option<Servo>, Item)>);

#[derive(Clone, Copy, Debug)]
enum Item {
    Words([Word; 2]),
    AllInput,
    OneInput(usize),
}

/// A number or a text on a tape.
#[derive(Clone, Debug)]
pub(super) struct Datum {
    pub(super) words: [Word; 2],
    /// Which of the run's values it is, and that value as it was given.
    pub(super) input: Option<(usize, Decimal)>,
}

pub(super) type Reels = BTreeMap<Option<Servo>, Vec<Datum>>;

/// `value` in two words, or what completes "1e999 …".
pub(crate) fn convert(value: &Decimal) -> Result<Floating, String> {
    let sign = if value.is_negative() { -1 } else { 1 };
    let converted = match value.digits().to_i64() {
        Some(digits) => Floating::round((sign * digits).into(), value.exponent()),
        None => Floating::nearest(&value.exact()),
    };
    let most = Floating::GREATEST_EXPONENT;
    converted.map_err(|error| match error {
        FloatError::Underflow => format!("is too small: the least size is 1e-{}", most + 1),
        _ => format!("is too large: a number must be below 1e{most} in size"),
    })
}

/// The servo with a number that the programmer wrote.
pub(crate) fn servo(number: usize, span: crate::Span) -> Result<Servo, Diagnostic> {
    Servo::new(number).ok_or_else(|| Diagnostic::error(span, "the servos are numbered 1 to 10"))
}

impl Data {
    /// Reads the text, which is in capitals. With none, the tape has just the run's values.
    pub(crate) fn parse(text: Option<Piece<'_>>, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let Some(text) = text else { return Self(vec![(None, Item::AllInput)]) };
        let (mut items, mut reel) = (Vec::new(), None);
        for line in text.lines() {
            let line = syntax::matched(Rule::data_line, line).or_note(diagnostics);
            let nodes: Vec<Node> = line.iter().flat_map(Node::children).collect();
            for run in nodes.chunk_by(|a, b| a.rule() == Rule::numeral && b.rule() == Rule::numeral)
            {
                let node = &run[0];
                let outcome = match node.rule() {
                    Rule::EOI => Ok(()),
                    Rule::numeral if run.iter().any(|node| node.text().contains([',', ';'])) => {
                        let list = text.between(node.span().start, run[run.len() - 1].span().end);
                        numbers(list)
                            .map(|all| items.extend(all.into_iter().map(|item| (reel, item))))
                    }
                    Rule::reel => node
                        .child(Rule::number)
                        .and_then(|number| servo(value(&number), number.span()))
                        .map(|servo| reel = Some(servo)),
                    _ => {
                        let sound = sift(run.iter().map(item), diagnostics);
                        items.extend(sound.into_iter().map(|item| (reel, item)));
                        Ok(())
                    }
                };
                diagnostics.extend(outcome.err());
                if are_enough(diagnostics) {
                    return Self(items);
                }
            }
            if are_enough(diagnostics) {
                break;
            }
        }
        Self(items)
    }

    /// Whether any of the run's values go on a tape.
    pub(crate) fn takes_input(&self) -> bool {
        self.0.iter().any(|(_, item)| !matches!(item, Item::Words(_)))
    }

    /// Whether anything was put on `servo` by name.
    pub(super) fn names(&self, servo: Servo) -> bool {
        self.0.iter().any(|&(reel, _)| reel == Some(servo))
    }

    /// If the data are one tape that ends with `<input>`, how many items come before that.
    pub(super) fn before_input(&self) -> Option<usize> {
        let ((None, Item::AllInput), before) = self.0.split_last()? else { return None };
        before.iter().all(|(_, item)| matches!(item, Item::Words(_))).then_some(before.len())
    }

    /// The tapes of a run, which must have at least `least` values.
    pub(super) fn reels(&self, input: &Input, least: usize) -> Result<Reels, InputError> {
        let values = input.numbers()?;
        let needed = |(_, item): &(_, Item)| match item {
            Item::OneInput(index) => index + 1,
            _ => 0,
        };
        let (least, given) = (self.0.iter().map(needed).fold(least, usize::max), values.len());
        if given < least {
            let numbers = if least == 1 { "number" } else { "numbers" };
            let message = format!("the program takes {least} {numbers}, and was given {given}");
            return Err(InputError::new(message));
        }
        let copies = self.0.iter().filter(|(_, item)| matches!(item, Item::AllInput)).count();
        let most = HEAP.get() / CELLS_TO_AN_ITEM;
        if copies.saturating_mul(given) > most {
            let message = format!("the tapes have over {most} numbers; {}", HEAP.advice());
            return Err(InputError::new(message));
        }
        let datum = |index: usize| {
            let value = &values[index];
            let number = convert(value).map_err(|why| InputError::unfit(index, value, &why))?;
            Ok(Datum { words: number.words(), input: Some((index, value.clone())) })
        };
        let mut reels = Reels::new();
        for &(servo, item) in &self.0 {
            let reel = reels.entry(servo).or_default();
            match item {
                Item::Words(words) => reel.push(Datum { words, input: None }),
                Item::OneInput(index) => reel.push(datum(index)?),

                Item::AllInput => {
                    reel.extend((0..given).map(datum).collect::<Result<Vec<_>, InputError>>()?);
                }
            }
        }
        Ok(reels)
    }
}

/// The items for a run of numerals, whose commas may be decimal ones.
fn numbers(list: Piece<'_>) -> Result<Vec<Item>, Diagnostic> {
    let item = |number: &Decimal| match convert(number) {
        Ok(number) => Ok(Item::Words(number.words())),
        Err(why) => Err(blame(list.span(), &number.to_string(), why)),
    };
    list.numbers()?.iter().map(item).collect()
}

fn item(node: &Node<'_>) -> Result<Item, Diagnostic> {
    let fail = |why: &str| node.blame(why);
    match node.rule() {
        Rule::all_input => Ok(Item::AllInput),
        Rule::one_input => match u16::try_from(value(&node.child(Rule::number)?)) {
            Ok(index) => Ok(Item::OneInput(index.into())),
            Err(_) => Err(fail("is beyond any input")),
        },
        Rule::numeral => {
            let hint = "the data are numbers, text such as 'TOO LARGE', `<input>` and `<a0>`";
            let number = node.text().parse::<Decimal>();
            let number = number.map_err(|error| fail(&error.to_string()).hint(hint))?;
            Ok(Item::Words(convert(&number).map_err(|why| fail(&why))?.words()))
        }
        _ => {
            let text = node.text().trim_matches('\'');
            if text.chars().count() > 2 * Word::LENGTH {
                return Err(fail("is longer than the 24 characters of two words"));
            }
            let mut padded = text.chars().chain(std::iter::repeat(' '));
            let mut word = || {
                let glyphs: String = padded.by_ref().take(Word::LENGTH).collect();
                Word::read(&glyphs).ok_or_else(|| foreign(node))
            };
            Ok(Item::Words([word()?, word()?]))
        }
    }
}
