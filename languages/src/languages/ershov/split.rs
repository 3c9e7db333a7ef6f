//! Cuts a program into pieces that are read one by one, so that a mistake spoils only its own.

use crate::toolkit::text::Piece;

/// A line that ends with one of these goes on to the next.
const UNFINISHED: &str = "+-×·⋅*/:,(=>⇒";

/// The pieces that a semicolon, a line end or the `]` of a loop ends. A semicolon inside a relation
/// ends nothing.
pub(super) fn pieces(program: Piece<'_>) -> Vec<Piece<'_>> {
    let text = program.text;
    let (mut pieces, mut start, mut depth, mut last) = (Vec::new(), 0, 0usize, ' ');
    for (at, character) in text.char_indices().chain([(text.len(), ';')]) {
        let goes_on = match character {
            ';' => depth > 0 && starts_with_jump(text.get(at + 1..).unwrap_or_default()),
            '\n' => {
                UNFINISHED.contains(last)
                    || last == ';'
                    || (depth > 0 && starts_with_jump(&text[at..]))
            }
            ']' => depth > 0,
            _ => true,
        };
        match character {
            '(' => depth += 1,
            // Outside brackets these belong to loops, and inside them to intervals.
            '[' if depth > 0 => depth += 1,
            ')' | ']' => depth = depth.saturating_sub(1),
            _ => {}
        }
        if !goes_on {
            let end = at + usize::from(character == ']');
            pieces.push(
                Piece { text: &text[start..end], offset: program.offset + start, ..program }.trim(),
            );
            (start, depth, last) = (at + 1, 0, ' ');
        } else if character == '\n' && !UNFINISHED.contains(last) {
            // The jump ahead has been seen, so blank lines need not look for it again.
            last = ';';
        } else if !character.is_whitespace() {
            last = character;
        }
    }
    pieces.retain(|piece| !piece.text.is_empty());
    pieces
}

fn starts_with_jump(text: &str) -> bool {
    let text = text.trim_start();
    text.starts_with('⌈') || text.get(..4).is_some_and(|word| word.eq_ignore_ascii_case("goto"))
}
