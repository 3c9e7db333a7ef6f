//! What follows `%data`: the contents of the tapes.

use std::collections::BTreeMap;

use num_traits::ToPrimitive;
use tpk_emulators::Decimal;
use tpk_emulators::univac1::{Floating, Servo, Word};
use tpk_emulators::words::FloatError;

use super::own::foreign;
use super::syntax::{self, Node, Rule, value};
use crate::toolkit::data::{Converted, Expansion, Given};
use crate::toolkit::mistakes::{OrNote, are_enough, blame, sift};
use crate::toolkit::text::Piece;
use crate::toolkit::wording::counted;
use crate::{Diagnostic, Input, InputError};

/// The data, in order, with the servo that each was put on. Most are on none in particular.
#[derive(Clone, Debug)]
pub(crate) struct Data(Vec<(Option<Servo>, Item)>);

type Item = Given<Datum>;

/// A number or a text on a tape.
#[derive(Clone, Debug)]
pub(super) struct Datum {
    pub(super) words: [Word; 2],
    /// Unless it is text: which of the run's values it is, if any, and its decimal digits.
    pub(super) number: Option<(Option<usize>, Decimal)>,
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
        let Some(text) = text else { return Self(vec![(None, Item::Values)]) };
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
        self.0.iter().any(|(_, item)| item.is_input())
    }

    /// Whether anything was put on `servo` by name.
    pub(super) fn names(&self, servo: Servo) -> bool {
        self.0.iter().any(|&(reel, _)| reel == Some(servo))
    }

    /// If the data are one tape that ends with `<input>`, how many items come before that.
    pub(super) fn before_input(&self) -> Option<usize> {
        let ((None, Item::Values), before) = self.0.split_last()? else { return None };
        before.iter().all(|(_, item)| !item.is_input()).then_some(before.len())
    }

    /// The tapes of a run, which must have at least `least` values.
    pub(super) fn reels(&self, input: &Input, least: usize) -> Result<Reels, InputError> {
        let values = input.numbers()?;
        let needed = self.0.iter().map(|(_, item)| item.inputs(0).end);
        let (least, given) = (needed.fold(least, usize::max), values.len());
        if given < least {
            let message =
                format!("the program takes {}, and was given {given}", counted(least, "number"));
            return Err(InputError::new(message));
        }
        let mut expansion = Expansion::new(&values, &input.limits);
        let mut reels = Reels::new();
        for (servo, item) in &self.0 {
            let reel = reels.entry(*servo).or_default();
            if let Item::Number(datum) = item {
                reel.push(datum.clone());
            }
            for supplied in expansion.inputs(item)? {
                let Converted { input, given, word } = supplied.convert(convert)?;
                reel.push(Datum { words: word.words(), number: Some((input, given)) });
            }
        }
        Ok(reels)
    }
}

fn numeral(number: &Decimal) -> Result<Item, String> {
    Ok(Item::Number(Datum {
        words: convert(number)?.words(),
        number: Some((None, number.clone())),
    }))
}

/// The items for a run of numerals, whose commas may be decimal ones.
fn numbers(list: Piece<'_>) -> Result<Vec<Item>, Diagnostic> {
    let item = |number: &Decimal| {
        numeral(number).map_err(|why| blame(list.span(), &number.to_string(), why))
    };
    list.numbers()?.iter().map(item).collect()
}

fn item(node: &Node<'_>) -> Result<Item, Diagnostic> {
    let fail = |why: &str| node.blame(why);
    match node.rule() {
        Rule::all_input => Ok(Item::Values),
        Rule::one_input => match u16::try_from(value(&node.child(Rule::number)?)) {
            Ok(index) => Ok(Item::Value(index.into())),
            Err(_) => Err(fail("is beyond any input")),
        },
        Rule::numeral => {
            let hint = "the data are numbers, text such as 'TOO LARGE', `<input>` and `<a0>`";
            let number = node.number().map_err(|mistake| mistake.hint(hint))?;
            numeral(&number).map_err(|why| fail(&why))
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
            Ok(Item::Number(Datum { words: [word()?, word()?], number: None }))
        }
    }
}
