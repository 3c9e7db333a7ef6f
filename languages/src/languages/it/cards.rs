//! Statements as they stand on lines and on cards.

use std::ops::Range;

use tpk_emulators::Medium;
use tpk_emulators::ibm650::DRUM_SIZE;

use crate::api::diagnostic::quoted;
use crate::families::it::parse::HIGHEST_NUMBER;
use crate::families::it::storage::Storage;
use crate::families::it::tree::{Bank, Header};
use crate::toolkit::padding::card_width;
use crate::toolkit::text::Piece;
use crate::{Diagnostic, Limits, Span};

/// A statement's text lies in columns 43 to 70 of at most four cards.
const FIRST_COLUMN: usize = 42;
const COLUMNS: usize = 28;
pub(super) const CARDS: usize = 4;
/// The last column is for the closing F.
pub(super) const LONGEST_STATEMENT: usize = CARDS * COLUMNS - 1;
const HEADER_WORD: usize = 10;

const PUNCHING: [(&str, char); 21] = [
    ("<-", 'Z'),
    ("←", 'Z'),
    (">=", 'W'),
    ("≥", 'W'),
    ("⩾", 'W'),
    (">", 'V'),
    ("=", 'U'),
    ("+", 'S'),
    ("-", 'M'),
    ("×", 'X'),
    ("·", 'X'),
    ("/", 'D'),
    ("÷", 'D'),
    ("*", 'P'),
    ("∗", 'P'),
    ("^", 'P'),
    ("(", 'L'),
    (")", 'R'),
    (",", 'K'),
    (".", 'J'),
    ("\"", 'Q'),
];

/// `text` in the letters that the 650 could read, with single blanks.
pub(super) fn punch(text: &str) -> String {
    let spaced = text.split_whitespace().collect::<Vec<_>>().join(" ").to_ascii_uppercase();
    PUNCHING.iter().fold(spaced, |text, (sign, letter)| text.replace(sign, &letter.to_string()))
}

/// How many columns `text` takes without its blanks.
pub(super) fn width(text: &str) -> usize {
    punch(text).chars().filter(|&letter| letter != ' ').count()
}

/// A statement, gathered from its lines.
pub(super) struct Gathered {
    pub(super) number: usize,
    /// Its text, in which the numbers at the heads of later lines are blanks.
    text: String,
    offset: usize,
    limits: Limits,
    is_typing: bool,
    /// From its number to its end.
    pub(super) span: Span,
}

impl Gathered {
    pub(super) fn piece(&self) -> Piece<'_> {
        Piece { text: &self.text, offset: self.offset, limits: &self.limits }
    }

    fn new(number: usize, line: Piece<'_>, text: Piece<'_>) -> Self {
        let is_typing = text.trim().text.starts_with(['T', 't']);
        Self {
            number,
            text: text.text.into(),
            offset: text.offset,
            limits: *text.limits,
            is_typing,
            span: line.trim().span(),
        }
    }

    fn extend(&mut self, line: Piece<'_>, text: Piece<'_>) {
        let gap = text.offset - self.offset - self.text.len();
        self.text.extend(std::iter::repeat_n(' ', gap));
        self.text += text.text;
        self.span = self.span.to(line.span());
    }
}

/// The statements on `lines`. If the first is typeset, with a colon after its number, so are all.
pub(super) fn gather(lines: &[Piece<'_>], mistakes: &mut Vec<Diagnostic>) -> Vec<Gathered> {
    let is_punched = lines.first().is_some_and(|&line| {
        typeset_head(line).is_none() && lines.iter().any(|&line| Card::read(line).ending > 0)
    });
    if is_punched { gather_punched(lines, mistakes) } else { gather_typeset(lines, mistakes) }
}

/// The digits at the head of a line, and what follows them.
fn head(line: Piece<'_>) -> (Piece<'_>, Piece<'_>) {
    let line = line.trim();
    split(line, line.text.find(|c: char| !c.is_ascii_digit()).unwrap_or(line.text.len()))
}

fn split(piece: Piece<'_>, at: usize) -> (Piece<'_>, Piece<'_>) {
    let (before, after) = piece.text.split_at(at);
    (Piece { text: before, ..piece }, Piece { text: after, offset: piece.offset + at, ..piece })
}

fn typeset_head(line: Piece<'_>) -> Option<(Piece<'_>, Piece<'_>)> {
    let (digits, rest) = head(line);
    rest.trim().text.starts_with(':').then(|| (digits, split(rest.trim(), 1).1))
}

fn number(digits: Piece<'_>, mistakes: &mut Vec<Diagnostic>) -> usize {
    let number = if digits.text.is_empty() { Some(0) } else { digits.text.parse().ok() };
    number.filter(|&number| number <= HIGHEST_NUMBER).unwrap_or_else(|| {
        let message =
            format!("the statement number {} has more than four digits", quoted(digits.text));
        mistakes.push(Diagnostic::error(digits.span(), message));
        0
    })
}

/// A line without a number and a colon goes on with the statement before it, if it can.
fn gather_typeset(lines: &[Piece<'_>], mistakes: &mut Vec<Diagnostic>) -> Vec<Gathered> {
    let mut statements: Vec<Gathered> = Vec::new();
    for &line in lines {
        let (line, _) = without_ending(line);
        match (typeset_head(line), statements.last_mut()) {
            (Some((digits, text)), _) => {
                statements.push(Gathered::new(number(digits, mistakes), line, text));
            }
            (None, Some(statement)) if can_continue(statement, line) => {
                statement.extend(line, line)
            }
            (None, Some(_)) => statements.push(Gathered::new(0, line, line)),
            (None, None) => {
                let hint = "write `1: READ`, or in the punched spelling `0001 READ F`";
                let message = "a statement starts with its number and a colon, or ends with F";
                mistakes.push(Diagnostic::error(line.trim().span(), message).hint(hint));
                break;
            }
        }
    }
    statements
}

fn can_continue(statement: &Gathered, line: Piece<'_>) -> bool {
    let letters = punch(line.text);
    match letters.chars().next() {
        Some('G' | 'H') => false,
        Some('T') => statement.is_typing,
        Some('I' | 'Y' | 'C') => !letters.contains('Z'),
        _ => letters != "READ",
    }
}

/// A line in the punched spelling: either a card's own columns, or a number and a text.
struct Card<'a> {
    digits: Piece<'a>,
    text: Piece<'a>,
    /// How many Fs close it: 1 ends a statement, and 2 the program.
    ending: usize,
}

impl<'a> Card<'a> {
    fn read(line: Piece<'a>) -> Self {
        let (digits, mut text) = head(line);
        if columns(line, 4..FIRST_COLUMN).is_some_and(|margin| margin.text.trim_end() == "+")
            && let Some(statement) = columns(line, FIRST_COLUMN..FIRST_COLUMN + COLUMNS)
        {
            text = statement;
        }
        let (text, ending) = without_ending(text);
        Self { digits, text, ending }
    }
}

/// What starts within some columns of a card, counted from 0, if the line reaches them. A tab goes
/// to the next stop.
fn columns(line: Piece<'_>, range: Range<usize>) -> Option<Piece<'_>> {
    let offset = |wanted: usize| {
        let mut column = 0;
        line.text.char_indices().find_map(|(at, sign)| {
            let is_there = column >= wanted;
            column += card_width(sign, column);
            is_there.then_some(line.offset + at)
        })
    };
    Some(line.between(offset(range.start)?, offset(range.end).unwrap_or(line.span().end)))
}

/// `text` less any closing Fs, and how many they were. The F of an IF closes nothing.
fn without_ending(text: Piece<'_>) -> (Piece<'_>, usize) {
    let text = text.trim();
    let open = text.text.trim_end_matches(['F', 'f']);
    let kept = open.len() + usize::from(open.ends_with(['I', 'i']));
    let ending = text.text.len().saturating_sub(kept).min(2);
    (split(text, text.text.len() - ending).0, ending)
}

fn gather_punched(lines: &[Piece<'_>], mistakes: &mut Vec<Diagnostic>) -> Vec<Gathered> {
    let unclosed = |statement: &Gathered| {
        Diagnostic::error(statement.span, "this statement has no closing F")
            .hint("a card that goes on with a statement has the same number as its first")
    };
    let (mut statements, mut ending) = (Vec::<Gathered>::new(), 1);
    for &line in lines {
        let card = Card::read(line);
        let number = number(card.digits, mistakes);
        match statements.last_mut() {
            Some(open) if ending == 0 && [0, open.number].contains(&number) => {
                open.extend(line, card.text);
            }
            _ if ending == 2 => {
                let message = "this follows the FF that ends the program";
                mistakes.push(Diagnostic::error(line.trim().span(), message));
                break;
            }
            last => {
                mistakes.extend(last.filter(|_| ending == 0).map(|open| unclosed(open)));
                statements.push(Gathered::new(number, line, card.text));
            }
        }
        ending = card.ending;
    }
    mistakes.extend(statements.last().filter(|_| ending == 0).map(unclosed));
    statements
}

/// A header card: a 12 punch, and then the highest subscripts and statement number in ten columns
/// each.
pub(super) fn header(line: Piece<'_>) -> Option<Header> {
    line.text.strip_prefix('+')?;
    let word = |index: usize| {
        let end = (index + 1) * HEADER_WORD;
        // A word that is cut short would be read as a smaller number.
        columns(line, end - 1..end)?;
        let digits = columns(line, (index * HEADER_WORD).max(1)..end)?;
        digits.text.trim().parse().ok().filter(|&number| number <= HIGHEST_NUMBER)
    };
    let subscripts = [word(0)?, word(1)?, word(2)?];
    Some(Header { subscripts, statement: word(3)?, span: line.span() })
}

/// The header card, a blank card, and each statement's number and punched text.
pub(super) fn deck(statements: &[(usize, String)], storage: &Storage, highest: usize) -> Medium {
    let [i, y, c] = Bank::ALL.map(|bank| storage.highest(bank));
    let room = DRUM_SIZE - 1;
    let mut cards =
        vec![format!("+{i:09}{y:010}{c:010}{highest:010}{:010}00{room:04}0000", 0), String::new()];
    for (index, (number, text)) in statements.iter().enumerate() {
        let ending = if index + 1 == statements.len() { "FF" } else { "F" };
        let mut text = match text.len() + 3 < CARDS * COLUMNS {
            true => text.clone(),
            false => text.replace(' ', ""),
        };
        // The F of an IF must not fall in the column that closes a statement.
        if text.find('F').is_some_and(|at| (at + 1) % COLUMNS == 0) {
            text.insert(0, ' ');
        }
        let columns = (text.len() + ending.len()).next_multiple_of(COLUMNS) - ending.len();
        let letters: Vec<char> = format!("{text:<columns$}{ending}").chars().collect();
        let margin = format!("{number:04}+");
        cards.extend(letters.chunks(COLUMNS).map(|letters| {
            format!("{margin:<FIRST_COLUMN$}{}", letters.iter().collect::<String>())
        }));
    }
    Medium::Cards(cards)
}
