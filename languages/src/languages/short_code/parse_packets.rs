//! Reading a program that is written in packets.

use super::packet::{PACKETS, Packet, Variable};
use super::parse::{self, Datum, Sheet};
use super::syntax::{Node, Rule, matched};
use super::tree::{Coded, CodedWord, Text};
use crate::toolkit::mistakes::blame;
use crate::toolkit::text::Piece;
use crate::{Diagnostic, Span};

const CODES: &str = "the codes are 00 skip, 01 -, 02 ), 03 =, 04 /, 06 abs, 07 +, 08 pause, 09 (, \
                     1n power, 2n root, 4n if≤to, 7n if=to, 58 and 59 print, and 99 shift";

const VARIABLES: &str = "the variables are S0 to Z9";

/// A line that holds a word.
struct Row<'a> {
    labels: Vec<Node<'a>>,
    runs: Vec<Node<'a>>,
    span: Span,
}

pub(super) fn read(program: Piece<'_>, data: &[Datum<'_>], sheet: &mut Sheet) -> Text {
    let rows: Vec<Row<'_>> = program.lines().filter_map(|line| row(line, sheet)).collect();
    let numbered = are_numbered(&rows);
    let mut text = Text::default();
    for row in &rows {
        let index = text.words.len();
        for label in &row.labels {
            let defined = sheet.label(label, index);
            sheet.note(defined);
        }
        let runs = match (row.number(), &row.runs[..]) {
            (_, []) => continue,
            (Some(number), [first, rest @ ..]) if numbered => {
                sheet.number_line(number, index, first.span());
                rest
            }
            (_, runs) => runs,
        };
        text.words.push(word(runs, row.span, numbered, sheet));
    }
    for datum in data {
        let variable = Variable::named(datum.name.text())
            .ok_or_else(|| datum.name.blame("is not a variable").hint(VARIABLES));
        sheet.note(variable.and_then(|variable| parse::enter(&mut text, variable, datum)));
    }
    text
}

/// The row that a line is, unless it only defines a label or is a mistake.
fn row<'a>(line: Piece<'a>, sheet: &mut Sheet) -> Option<Row<'a>> {
    let node = sheet.note(matched(Rule::coded_line, line))?;
    let result = match node.find(Rule::label_line) {
        Some(labelling) => sheet.label_line(&labelling),
        None if line.text.to_ascii_lowercase().contains("label") => {
            Err(Diagnostic::error(node.span(), "a label is defined like `label 0 = 01`"))
        }
        None if line.text.contains('=') => {
            Err(Diagnostic::error(node.span(), "this program is in packets, where `=` is 03")
                .hint("the values of variables follow a line `%data`"))
        }
        None => {
            let (labels, runs) = (node.all(Rule::label).collect(), node.all(Rule::run).collect());
            return Some(Row { labels, runs, span: node.span() });
        }
    };
    sheet.note(result).and(None)
}

impl Row<'_> {
    /// What its first run is, if that is taken for the number of the line.
    fn number(&self) -> Option<usize> {
        let first = self.runs.first()?.text();
        first.parse().ok().filter(|_| first.len() <= 3 && !first.starts_with('+'))
    }

    fn characters(&self, skipped: usize) -> usize {
        self.runs.iter().skip(skipped).map(|run| run.text().chars().count()).sum()
    }
}

/// The number of a line looks like a packet, so the program is judged as a whole.
fn are_numbered(rows: &[Row<'_>]) -> bool {
    let full = |skipped| rows.iter().filter(|row| row.characters(skipped) == 2 * PACKETS).count();
    let follows =
        |pair: &[Row<'_>]| pair[0].number().is_some_and(|n| pair[1].number() == Some(n + 1));
    full(1) > full(0) || (rows.len() > 1 && rows.windows(2).all(follows))
}

fn word(runs: &[Node<'_>], span: Span, numbered: bool, sheet: &mut Sheet) -> CodedWord {
    let pairs: Vec<Piece<'_>> = runs.iter().flat_map(pairs).collect();
    if pairs.len() != PACKETS && pairs.iter().all(|pair| pair.text.chars().count() == 2) {
        let besides = if numbered { " after its number" } else { "" };
        let message = format!("a word has six packets, and this line has {}{besides}", pairs.len());
        let hint = match pairs.len() < PACKETS {
            true => "fill it with 00 on the left",
            false => "split it in two, with the right-hand part in the earlier word",
        };
        sheet.diagnostics.push(Diagnostic::error(span, message).hint(hint));
        return CodedWord { packets: Vec::new(), span };
    }
    let packets = pairs.iter().rev().filter_map(|&pair| sheet.note(packet(pair)));
    CodedWord { packets: packets.collect(), span }
}

/// The packets in a run of characters. One of odd length is left whole, as a mistake.
fn pairs<'a>(run: &Node<'a>) -> Vec<Piece<'a>> {
    let (text, offset, limits) = (run.text(), run.span().start, run.limits());
    if !text.is_ascii() || text.len() % 2 == 1 {
        return vec![Piece { text, offset, limits }];
    }
    let pair = |at: usize| Piece { text: &text[at..at + 2], offset: offset + at, limits };
    (0..text.len()).step_by(2).map(pair).collect()
}

fn packet(pair: Piece<'_>) -> Result<Coded, Diagnostic> {
    let (text, span) = (pair.text, pair.span());
    Packet::read(text).map(|packet| Coded { packet, span }).ok_or_else(|| {
        let hint = match text.as_bytes() {
            _ if Packet::read(&text.replace(['O', 'o'], "0")).is_some() => {
                "write zero for the letter O"
            }
            b"05" => "there is no code for times: put the factors side by side",
            [first, _] if first.is_ascii_alphabetic() => VARIABLES,
            [_, _] => CODES,
            _ => "a packet has two characters; a number goes into a variable, after `%data`",
        };
        blame(span, text, "is not a packet of Short Code").hint(hint)
    })
}
