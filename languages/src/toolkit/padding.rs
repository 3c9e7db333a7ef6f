//! Columns of text: tabs, and fields whose width depends on the program. `format!` panics at a width above 65,535.

/// At the left of a field, which it may overflow.
pub(crate) fn flush_left(text: &str, width: usize) -> String {
    text.to_owned() + &blanks(text, width)
}

/// At the right of a field, which it may overflow.
pub(crate) fn flush_right(text: &str, width: usize) -> String {
    blanks(text, width) + text
}

fn blanks(text: &str, width: usize) -> String {
    " ".repeat(width.saturating_sub(text.chars().count()))
}

/// The columns that a tab fills when `column` of them are before it. It goes to the next eighth.
pub fn tab_width(column: usize) -> usize {
    8 - column % 8
}

/// The columns of a card that `character` fills when `column` of them are before it.
pub(crate) fn card_width(character: char, column: usize) -> usize {
    if character == '\t' { tab_width(column) } else { 1 }
}
