//! Text in a field whose width depends on the program. `format!` panics at a width above 65,535.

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
