//! Small pieces of wording and layout.

use tpk_emulators::{Decimal, Exact};
use tpk_languages::Domain;
use unicode_width::UnicodeWidthStr;

/// The width of what commands print.
pub const PAGE_WIDTH: usize = 80;

/// Enough to tell apart the neighbouring words of any machine here.
const SHOWN_DIGITS: u32 = 14;

/// `text` with every control character but line end and tab made visible, so that a program or
/// its output cannot give the terminal commands.
pub fn escape_controls(text: &str) -> String {
    let visible = |character: char| match character {
        _ if !is_command(character) => character,
        '\0'..='\x1f' => char::from_u32(0x2400 + character as u32).unwrap_or('\u{fffd}'),
        _ => '\u{fffd}',
    };
    text.chars().map(visible).collect()
}

/// Whether a terminal would obey it, or turn the text round for it.
pub fn is_command(character: char) -> bool {
    match character {
        '\n' | '\t' => false,
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => true,
        _ => character.is_control(),
    }
}

/// A page without the blanks at the end of a line or of the whole, which editors drop.
pub fn tidied(page: &str) -> String {
    page.trim_end().lines().map(|line| format!("{}\n", line.trim_end())).collect()
}

/// `text` with blanks after it, up to `width` display columns.
pub fn padded(text: &str, width: usize) -> String {
    format!("{text}{}", " ".repeat(width.saturating_sub(text.width())))
}

/// Rows of left-aligned columns, two blanks apart.
pub fn columns<const N: usize>(rows: impl IntoIterator<Item = [String; N]>) -> String {
    let rows: Vec<[String; N]> = rows.into_iter().collect();
    let widths: [usize; N] =
        std::array::from_fn(|n| rows.iter().map(|row| row[n].width()).max().unwrap_or(0));
    let line = |row: &[String; N]| {
        let cells = row.iter().zip(widths).map(|(cell, width)| padded(cell, width + 2));
        format!("{}\n", cells.collect::<String>().trim_end())
    };
    rows.iter().map(line).collect()
}

pub fn number(value: &Exact) -> String {
    Decimal::significant(value, SHOWN_DIGITS).to_string()
}

/// Numbers as `--values` takes them.
pub fn number_list(values: &[Decimal]) -> String {
    values.iter().map(Decimal::to_string).collect::<Vec<_>>().join(" ")
}

/// A running clock, fine enough to move at every order.
pub fn clock(seconds: f64) -> String {
    format!("{seconds:.6} s")
}

pub fn duration(seconds: f64) -> String {
    match seconds {
        ..0.001 => format!("{:.0} µs", seconds * 1e6),
        ..1.0 => format!("{:.1} ms", seconds * 1e3),
        ..600.0 => format!("{seconds:.1} s"),
        ..36_000.0 => format!("{:.0} min", seconds / 60.0),
        _ => format!("{:.0} h", seconds / 3600.0),
    }
}

/// Completes "Böhm takes …".
pub fn domain_rule(domain: Domain) -> &'static str {
    match domain {
        Domain::Integers => "only whole numbers",
        Domain::Naturals => "only whole numbers with no sign",
        _ => "any number",
    }
}
