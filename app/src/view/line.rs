//! Text with roles. A front end chooses how each role looks.

use std::fmt;

use unicode_width::UnicodeWidthStr;

/// What a piece of text is to its reader.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "page", derive(serde::Serialize, ts_rs::TS))]
pub enum Role {
    #[default]
    Plain,
    Heading,
    /// A conclusion, or the head of a table.
    Important,
    /// A detail that may be skipped.
    Aside,
    /// Program text within prose.
    Code,
    /// The name of the fact beside it.
    Label,
    /// A result that agrees, or a run that ended well.
    Right,
    /// A result that differs, a mistake, or a stop.
    Wrong,
    /// Something that may not be what was meant.
    Doubtful,
    /// The digits of a number from its first wrong one.
    WrongDigits,
    /// A register or a cell that the last step changed.
    Changed,
    /// The step of an explanation that lost most.
    LostMost,
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "page", derive(serde::Serialize, ts_rs::TS))]
pub struct Span {
    pub text: String,
    pub role: Role,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "page", derive(serde::Serialize, ts_rs::TS))]
pub struct Line {
    pub spans: Vec<Span>,
    /// The role of the whole, to which each span adds its own.
    pub role: Role,
}

impl Span {
    pub fn new(text: impl Into<String>, role: Role) -> Self {
        Self { text: text.into(), role }
    }

    pub fn plain(text: impl Into<String>) -> Self {
        Self::new(text, Role::Plain)
    }
}

impl Line {
    pub fn new(text: impl Into<String>, role: Role) -> Self {
        Self { spans: vec![Span::plain(text)], role }
    }

    pub fn of(spans: impl Into<Vec<Span>>) -> Self {
        Self { spans: spans.into(), role: Role::Plain }
    }

    /// In display columns.
    pub fn width(&self) -> usize {
        self.spans.iter().map(|span| span.text.width()).sum()
    }
}

impl fmt::Display for Line {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.spans.iter().try_for_each(|span| out.write_str(&span.text))
    }
}

/// `text` in lines of `width` columns. The first begins with `lead`, and the rest as far in.
pub fn hanging(lead: Vec<Span>, text: &str, role: Role, width: usize) -> Vec<Line> {
    let indent: usize = lead.iter().map(|span| span.text.width()).sum();
    let options = textwrap::Options::new(width.saturating_sub(indent).max(1))
        .word_splitter(textwrap::WordSplitter::NoHyphenation);
    let mut lead = Some(lead);
    let line = |part: std::borrow::Cow<'_, str>| {
        let mut spans = lead.take().unwrap_or_else(|| vec![Span::plain(" ".repeat(indent))]);
        spans.push(Span::new(part, role));
        Line::of(spans)
    };
    textwrap::wrap(text, options).into_iter().map(line).collect()
}

/// `text` in lines of `width` columns.
pub fn paragraph(text: &str, role: Role, width: usize) -> Vec<Line> {
    hanging(Vec::new(), text, role, width)
}

/// Lines without their roles.
pub fn plain(lines: &[Line]) -> String {
    lines.iter().map(|line| format!("{}\n", line.to_string().trim_end())).collect()
}
