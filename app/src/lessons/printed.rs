//! The numbers on a page, whatever their layout and the words round them.

use tpk_emulators::{Decimal, Item, Page, Value};

/// The numbers that the program output as numbers, and those that can be read in the page's text.
///
/// The first reading parts fields that touch, knows a machine's own forms of number, and leaves
/// out the digits of a caption. The second finds a number that was typed against its caption, as
/// in `sum=15`. Where they differ only in signs, a minus that either sees counts in both.
pub(super) fn readings(page: &Page) -> [Vec<Decimal>; 2] {
    let number = |value| if let Value::Number(number) = value { Some(number) } else { None };
    let output: Vec<Decimal> = page.items().filter_map(|item| number(item.value)).collect();
    let seen = in_text(&page.text());
    let size = |number: &Decimal| {
        let number = number.clone().trimmed();
        (number.digits().clone(), number.exponent())
    };
    if !output.iter().map(size).eq(seen.iter().map(size)) {
        return [output, seen];
    }
    let signed = |(a, b): (Decimal, Decimal)| if b.is_negative() { b } else { a };
    let both: Vec<Decimal> = output.into_iter().zip(seen).map(signed).collect();
    [both.clone(), both]
}

/// One reading of a page: what was output as numbers, unless some number was typed against a word.
pub(super) fn numbers(page: &Page) -> Vec<Decimal> {
    let [output, seen] = readings(page);
    let hides_number = |item: Item| match item.value {
        Value::Text(text) => !text.contains(' ') && !in_text(&text).is_empty(),
        Value::Number(_) => false,
    };
    if page.items().any(hides_number) { seen } else { output }
}

/// Digits that follow a letter are part of a name.
fn in_text(text: &str) -> Vec<Decimal> {
    let (mut numbers, mut rest) = (Vec::new(), text);
    while let Some(first) = rest.chars().next() {
        let length = match numeral_length(rest) {
            0 if first.is_alphabetic() => {
                rest.find(|it: char| !it.is_alphanumeric()).unwrap_or(rest.len())
            }
            0 => first.len_utf8(),
            length => {
                numbers.extend(rest[..length].parse::<Decimal>());
                length
            }
        };
        rest = &rest[length..];
    }
    numbers
}

/// The length of the numeral that `text` begins with, or 0.
fn numeral_length(text: &str) -> usize {
    let bytes = text.as_bytes();
    let after = |at: usize, signs: &[u8]| {
        at + usize::from(bytes.get(at).is_some_and(|byte| signs.contains(byte)))
    };
    let digits = |at: usize| {
        let count = bytes[at..].iter().take_while(|byte| byte.is_ascii_digit()).count();
        (count > 0).then_some(at + count)
    };
    let start = after(0, b"+-");
    let whole = digits(start);
    let Some(end) = digits(after(whole.unwrap_or(start), b".")).or(whole) else { return 0 };
    let exponent = Some(after(end, b"eE")).filter(|&at| at > end);
    exponent.and_then(|at| digits(after(at, b"+-"))).unwrap_or(end)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::view::text::number_list;

    #[test]
    fn numbers_are_found_among_words_with_their_signs() {
        for (text, numbers) in [
            ("sum=15, mean=-2.5.", "15 -2.5"),
            ("x1 is (3,4)\nΔ2: .5e1 m", "3 4 5"),
            ("----\n1.0-2.0 3eggs", "1.0 -2.0 3"),
        ] {
            assert_eq!(number_list(&in_text(text)), numbers);
        }
    }
}
