//! The tape: how it is typed, printed and drawn.

use tpk_emulators::Picture;
use tpk_emulators::turing::{BLANK, ORIGIN, SQUARES};
use unicode_width::UnicodeWidthChar;

use crate::Diagnostic;
use crate::api::diagnostic::quoted;
use crate::toolkit::figures;
use crate::toolkit::text::Piece;

/// The picture shows at most so many lengths of tape.
const LENGTHS: usize = 3;

#[derive(Clone)]
pub(super) struct Tape {
    pub(super) squares: Vec<char>,
    /// The address of the scanned square.
    pub(super) head: usize,
}

/// The one spelling of a character that has several.
pub(super) fn plain(character: char) -> char {
    match character {
        '@' | 'ǝ' => 'ə',
        other => figures::from_lowered(other),
    }
}

impl Tape {
    /// A character for each square, with the scanned one in brackets if it is not the first.
    pub(super) fn read(piece: Piece<'_>) -> Result<Self, Diagnostic> {
        let (mut squares, mut head, mut next) = (vec![BLANK; SQUARES], None, ORIGIN);
        let mut typed = piece.text.char_indices().filter(|(_, one)| !one.is_whitespace());
        while let Some((at, mut symbol)) = typed.next() {
            let span = piece.offset + at..piece.offset + at + symbol.len_utf8();
            let fail = |message: &str| Err(Diagnostic::error(span.clone(), message));
            if symbol == '[' {
                let (Some((_, scanned)), Some((_, ']')), None) = (typed.next(), typed.next(), head)
                else {
                    return fail("brackets go round one square only, the one that is scanned");
                };
                (symbol, head) = (scanned, Some(next));
            }
            if "[](){},".contains(symbol) || symbol.width() != Some(1) {
                return fail(&format!("{} cannot be a symbol", quoted(&symbol.to_string())));
            }
            let Some(square) = squares.get_mut(next) else {
                return fail(&format!("the tape has room for {} symbols", SQUARES - ORIGIN));
            };
            *square = plain(symbol);
            next += 1;
        }
        Ok(Self { squares, head: head.unwrap_or(ORIGIN) })
    }

    pub(super) fn scanned(&self) -> char {
        self.squares[self.head]
    }

    /// The first and last squares that are marked or scanned.
    fn extent(&self) -> (usize, usize) {
        let is_marked = |symbol: &char| *symbol != BLANK;
        let first = self.squares[..self.head].iter().position(is_marked).unwrap_or(self.head);
        let beyond = self.squares[self.head..].iter().rposition(is_marked).unwrap_or(0);
        (first, self.head + beyond)
    }

    /// The tape as it would be typed.
    pub(super) fn text(&self) -> String {
        let (first, last) = self.extent();
        let squares = (first..=last).map(|at| match at == self.head {
            true => format!("[{}]", self.squares[at]),
            false => self.squares[at].to_string(),
        });
        squares.collect::<Vec<_>>().join(" ")
    }

    /// Draws the squares round the scanned one. They keep their places as the machine moves.
    pub(super) fn draw(&self, picture: &mut Picture, columns: usize) {
        let (count, (first, last)) = ((columns.saturating_sub(1) / 2).clamp(4, 100), self.extent());
        // Two squares to the left of the data are in the same length as its start.
        let shift = count - (ORIGIN - 2) % count;
        let length_of = |at: usize| (at + shift) / count;
        let top = length_of(first).max(length_of(self.head).saturating_sub(LENGTHS / 2));
        for length in (top..=length_of(last)).take(LENGTHS) {
            let start = (length * count).saturating_sub(shift);
            let squares = &self.squares[start..SQUARES.min((length + 1) * count - shift)];
            let rule = |joint: &str| vec!["─"; squares.len()].join(joint);
            let cells = squares.iter().flat_map(|&one| ['│', if one == BLANK { ' ' } else { one }]);
            picture.push(format!("┌{}┐", rule("┬")), false);
            picture.push(cells.chain(['│']).collect::<String>(), false);
            picture.push(format!("└{}┘", rule("┴")), false);
            if length == length_of(self.head) {
                let column = 2 * (self.head - start) + 1;
                picture.lit.push((picture.lines.len() - 2, column..column + 1));
                picture.push(format!("{}▲", " ".repeat(column)), false);
            }
        }
    }
}
