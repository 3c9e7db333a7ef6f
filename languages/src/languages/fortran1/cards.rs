//! From lines to statements: comments, statement numbers, continuation and sequence numbers.
//!
//! A line that keeps to the card's columns is read by them. Any other is taken as a statement
//! number, if it starts with digits, and a statement.

use tpk_emulators::Medium;

use super::parse;
use super::sentence::{Sentence, columns};
use crate::Diagnostic;
use crate::toolkit::text::Piece;

/// Columns, counted from 0.
const MARK: usize = 5;
const SEQUENCE: usize = 72;
const CARD: usize = 80;

/// The statements of `text`, and its cards.
pub(super) fn read(text: Piece<'_>, diagnostics: &mut Vec<Diagnostic>) -> (Vec<Sentence>, Medium) {
    let in_columns = text.lines().all(|line| {
        is_remark(line.text)
            || starts_with_c(line.text)
            || is_card(line.text)
            || is_tabbed(line.text)
    });
    let (mut sentences, mut cards) = (Vec::<Sentence>::new(), Vec::new());
    for whole in text.lines() {
        let reads_as_statement = starts_with_c(whole.text) && is_statement_in_c(whole.text);
        if is_remark(whole.text)
            || (starts_with_c(whole.text) && (in_columns || !reads_as_statement))
        {
            if reads_as_statement
                && whole.text.contains('=')
                && parse::is_sound(&Sentence::of(whole))
            {
                let message = "this line is a comment, because it has C in column 1";
                let hint = "if it is a statement, start it in column 7";
                diagnostics.push(Diagnostic::warning(whole.span(), message).hint(hint));
            }
            let remark = whole.text.trim_start().chars().skip(1).take(CARD - 1);
            cards.push(std::iter::once('C').chain(remark).collect::<String>().to_uppercase());
            continue;
        }

        let line = without_sequence_number(whole);
        let overhang = split_at_column(line, SEQUENCE).1;
        let on_card = is_card(line.text) && overhang.text.is_empty();
        if in_columns && !overhang.text.is_empty() {
            let message = "this runs past column 72, where the 704 stopped reading";
            let hint = "it is read here; on cards, go on in a line with a mark in column 6";
            diagnostics.push(Diagnostic::warning(overhang.trim().span(), message).hint(hint));
        }

        let continued = continuation(line, sentences.last());
        match (continued, sentences.last_mut()) {
            (Some(rest), Some(sentence)) => sentence.extend(line, rest),
            _ => sentences.push(start(line)),
        }
        if let Some(sentence) = sentences.last_mut() {
            sentence.padding =
                if on_card { SEQUENCE.saturating_sub(columns(line.text)) } else { 0 };
        }
        match (on_card, continued) {
            (true, _) => cards.push(whole.text.to_uppercase()),
            (false, Some(rest)) => lay_out(&mut cards, None, rest.text),
            (false, None) => {
                let statement =
                    line.text.trim_start_matches(|c: char| c.is_ascii_digit() || c.is_whitespace());
                lay_out(
                    &mut cards,
                    Some(line.text[..line.text.len() - statement.len()].trim()),
                    statement,
                );
            }
        }
    }
    let sentences = sentences.into_iter().filter(|sentence| !sentence.text.is_empty());
    (sentences.map(Sentence::close).collect(), Medium::Cards(cards))
}

/// Whether a line is anything but plainly a comment.
pub(super) fn may_be_statement(line: &str) -> bool {
    !is_remark(line) && (!starts_with_c(line) || is_statement_in_c(line))
}

fn starts_with_c(line: &str) -> bool {
    line.starts_with(['C', 'c'])
}

/// Whether a line can be nothing but a remark: a control card of the later monitor system, a note,
/// or a comment that has slipped to the right.
fn is_remark(line: &str) -> bool {
    let text = line.trim_start();
    let slipped = line.len() - text.len() != MARK
        && (text.eq_ignore_ascii_case("C") || starts_with_c(text) && text[1..].starts_with("  "))
        && !text.contains('=')
        && !text.ends_with(',');
    line.starts_with('*') || line.starts_with("//") || slipped
}

/// Whether a line that starts with C has the look of a statement rather than of prose.
fn is_statement_in_c(line: &str) -> bool {
    let line = line.to_ascii_uppercase();
    let after_name = line.trim_start_matches(|c: char| c.is_ascii_alphanumeric());
    let (name, rest) = (&line[..line.len() - after_name.len()], after_name.trim_start());
    match name {
        "CONTINUE" if rest.is_empty() => true,
        "CALL" | "COMMON" if rest.split_whitespace().count() == 1 || rest.contains(['(', ',']) => {
            true
        }
        _ => rest.split_once('=').is_some_and(|(before, after)| {
            let subscripts = before.starts_with('(') && before.trim_end().ends_with(')');
            (before.is_empty() || subscripts) && !after.starts_with('=') && !has_prose(after)
        }),
    }
}

/// Whether two words stand side by side, as they never do in a formula.
fn has_prose(text: &str) -> bool {
    let words: Vec<&str> = text.split_whitespace().collect();
    words.windows(2).any(|pair| {
        pair[0].ends_with(char::is_alphabetic) && pair[1].starts_with(char::is_alphabetic)
    })
}

/// Whether a line has nothing but a statement number before column 6, and no tab.
fn is_card(line: &str) -> bool {
    let mut columns = line.chars();
    let number: String = columns.by_ref().take(MARK).collect();
    let mark = columns.next().unwrap_or(' ');
    number.chars().all(|column| column == ' ' || column.is_ascii_digit())
        && mark != '\t'
        && (matches!(mark, ' ' | '0') || number.trim().is_empty())
}

fn is_tabbed(line: &str) -> bool {
    line.trim_start_matches(|c: char| c == ' ' || c.is_ascii_digit()).starts_with('\t')
}

fn split_at_column(line: Piece<'_>, column: usize) -> (Piece<'_>, Piece<'_>) {
    let at = line.text.char_indices().nth(column).map_or(line.text.len(), |(at, _)| at);
    let (before, after) = line.text.split_at(at);
    (Piece { text: before, ..line }, Piece { text: after, offset: line.offset + at, ..line })
}

/// Drops columns 73 to 80, unless they look like the end of a statement that is too long.
fn without_sequence_number(line: Piece<'_>) -> Piece<'_> {
    let tabbed = line.text.rsplit_once('\t').filter(|(_, tail)| is_serial(tail));
    if let Some((text, _)) = tabbed.filter(|_| columns(line.text) == CARD) {
        return Piece { text, ..line };
    }
    let (statement, tail) = split_at_column(line, SEQUENCE);
    let (width, tail) = (tail.text.chars().count(), tail.text);
    let stands_apart = statement.text.ends_with("   ") || tail.starts_with("  ");

    if width <= CARD - SEQUENCE && (stands_apart || is_serial(tail)) { statement } else { line }
}

fn is_serial(tail: &str) -> bool {
    tail.len() == CARD - SEQUENCE
        && tail.chars().all(|column| column.is_ascii_alphanumeric() || column == ' ')
        && tail.ends_with(|last: char| last.is_ascii_digit())
}

/// What follows the continuation mark, if the line has one: in column 6, or a digit after a tab.
fn continuation<'a>(line: Piece<'a>, last: Option<&Sentence>) -> Option<Piece<'a>> {
    let column = match line.text.as_bytes() {
        [b' ', b' ', b' ', b' ', b' ', mark, ..] if !b" \t0".contains(mark) => MARK,
        [b'\t', b'1'..=b'9', ..] => 1,
        _ => return None,
    };
    // A line that happens to be indented by five is a statement in its own right.
    let is_open =
        last?.has_open_field() || last?.text.ends_with([',', '+', '-', '*', '/', '=', '(']);
    (is_open || !parse::is_sound(&Sentence::of(line))).then(|| split_at_column(line, column + 1).1)
}

/// The statement that begins on `line`.
fn start(line: Piece<'_>) -> Sentence {
    let (number, rest) = split_at_column(line, MARK);
    let (mark, statement) = split_at_column(rest, 1);
    // A zero in column 6 marks a first card, unless it is the end of a number that is out of place.
    let ends_number = !number.text.ends_with(' ')
        && statement.text.starts_with(|next: char| next == ' ' || next.is_ascii_digit());
    let mut sentence = Sentence::within(line.limits);
    sentence.extend(line, number);
    if !(is_card(line.text) && mark.text == "0" && !ends_number) {
        sentence.extend(line, mark);
    }
    sentence.extend(line, statement);
    sentence
}

/// Adds the cards for a line that was typed freely. One with no `number` is a continuation.
fn lay_out(cards: &mut Vec<String>, number: Option<&str>, text: &str) {
    let text: Vec<char> = text.to_uppercase().replace('\t', " ").chars().collect();
    for (index, columns) in text.chunks(SEQUENCE - MARK - 1).enumerate() {
        let columns: String = columns.iter().collect();
        cards.push(match number {
            Some(number) if index == 0 => format!("{number:>MARK$} {columns}"),
            _ => format!("{:MARK$}X{columns}", ""),
        });
    }
}
