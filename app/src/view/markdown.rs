//! The manual's Markdown as lines of a given width.

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag, TagEnd};
use unicode_width::UnicodeWidthStr;

use super::text::{escape_controls, padded};
use super::{Line, Role, Span};

/// Prose is hard to read in longer lines.
const WIDEST: usize = 100;
const NARROWEST_COLUMN: usize = 8;
const CODE_INDENT: &str = "    ";

pub fn parser(markdown: &str) -> Parser<'_> {
    Parser::new_ext(markdown, Options::ENABLE_TABLES)
}

pub(crate) fn is_line_break(tag: &str) -> bool {
    ["<br>", "<br/>", "<br />"].iter().any(|form| tag.eq_ignore_ascii_case(form))
}

/// The rows of every table in a text, less their headings. Code has lost its back quotes.
pub(crate) fn rows(markdown: &str) -> Vec<Vec<String>> {
    let (mut rows, mut row, mut cell) = (Vec::new(), Vec::new(), String::new());
    for event in parser(markdown) {
        match event {
            Event::Start(Tag::TableRow) => row.clear(),
            Event::Start(Tag::TableCell) => cell.clear(),
            Event::Text(text) | Event::Code(text) => cell += &text,
            Event::End(TagEnd::TableCell) => row.push(cell.clone()),
            Event::End(TagEnd::TableRow) => rows.push(row.clone()),
            _ => {}
        }
    }
    rows
}

pub fn lines(markdown: &str, width: usize) -> Vec<Line> {
    let mut writer = Writer { width: width.min(WIDEST), ..Writer::default() };
    parser(markdown).for_each(|event| writer.take(event));
    writer.lines.pop_if(|line| line.width() == 0);
    writer.lines
}

#[derive(Default)]
struct Writer {
    width: usize,
    lines: Vec<Line>,
    /// The text of the block or cell being read.
    text: String,
    /// The next number of each open list, or `None` for bullets.
    lists: Vec<Option<u64>>,
    /// What the next paragraph starts with, if it opens an item.
    bullet: Option<String>,
    table: Vec<Vec<String>>,
}

impl Writer {
    fn take(&mut self, event: Event<'_>) {
        match event {
            Event::InlineHtml(tag) if is_line_break(&tag) => self.text.push('\n'),
            Event::Text(text) | Event::InlineHtml(text) => self.text += &escape_controls(&text),
            Event::Code(code) => self.text += &format!("`{}`", escape_controls(&code)),
            Event::SoftBreak | Event::HardBreak => self.text.push(' '),
            Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(opening))) => {
                let name = opening.split_once(" file=").map(|(_, name)| format!("{name}:"));
                self.lines.extend(name.map(|name| Line::new(escape_controls(&name), Role::Aside)));
            }
            Event::Start(Tag::List(first)) => {
                self.paragraph(Role::Plain);
                self.lists.push(first);
            }
            Event::Start(Tag::Item) => {
                let number = self
                    .lists
                    .last_mut()
                    .and_then(Option::as_mut)
                    .map(|next| std::mem::replace(next, *next + 1));
                self.bullet = Some(number.map_or("• ".to_owned(), |number| format!("{number}. ")));
            }
            Event::Start(Tag::TableHead | Tag::TableRow) => self.table.push(Vec::new()),
            Event::End(TagEnd::TableCell) => {
                let cell = std::mem::take(&mut self.text);
                self.table.last_mut().into_iter().for_each(|row| row.push(cell.clone()));
            }
            Event::End(TagEnd::Item) => self.paragraph(Role::Plain),
            Event::End(end) => self.end_block(end),
            _ => {}
        }
    }

    fn end_block(&mut self, end: TagEnd) {
        match end {
            TagEnd::Paragraph => self.paragraph(Role::Plain),
            TagEnd::Heading(level) => {
                let rule = if (level as u8) < 3 {
                    "─".repeat(self.text.width().min(self.width))
                } else {
                    String::new()
                };
                self.paragraph(Role::Heading);
                self.lines.extend((!rule.is_empty()).then(|| Line::new(rule, Role::Aside)));
                return;
            }
            TagEnd::CodeBlock => {
                let code = std::mem::take(&mut self.text);
                let indent =
                    if code.lines().all(|line| line.width() + CODE_INDENT.len() <= self.width) {
                        CODE_INDENT
                    } else {
                        ""
                    };
                self.lines.extend(
                    code.lines().map(|line| Line::new(format!("{indent}{line}"), Role::Code)),
                );
            }
            TagEnd::List(_) => drop(self.lists.pop()),
            TagEnd::Table => self.draw_table(),
            _ => return,
        }
        if self.lists.is_empty() {
            self.lines.push(Line::default());
        }
    }

    fn paragraph(&mut self, role: Role) {
        let text = std::mem::take(&mut self.text);
        if text.is_empty() {
            return;
        }
        let outer = "  ".repeat(self.lists.len().saturating_sub(1));
        let first = outer + &self.bullet.take().unwrap_or_default();
        let rest = " ".repeat(first.width());
        let options = wrapping(self.width).initial_indent(&first).subsequent_indent(&rest);
        let mut in_code = false;
        let lines = textwrap::wrap(&text, options)
            .into_iter()
            .map(|line| Line { spans: spans(&line, &mut in_code), role });
        self.lines.extend(lines);
    }

    /// Narrows the widest columns until the table fits, and wraps their cells.
    fn draw_table(&mut self) {
        let rows = std::mem::take(&mut self.table);
        let count = rows.first().map_or(0, Vec::len);
        let column = |n: usize| {
            let lines = rows.iter().filter_map(|row| row.get(n)).flat_map(|cell| cell.lines());
            lines.map(str::width).max().unwrap_or(0)
        };
        let mut widths: Vec<usize> = (0..count).map(|n| column(n).min(self.width)).collect();
        while widths.iter().sum::<usize>() + 2 * count > self.width + 2 {
            let Some(widest) = widths.iter_mut().max().filter(|widest| **widest > NARROWEST_COLUMN)
            else {
                break;
            };
            *widest -= 1;
        }
        for (number, row) in rows.iter().enumerate() {
            let cells: Vec<_> = row
                .iter()
                .zip(&widths)
                .map(|(cell, &width)| textwrap::wrap(cell, wrapping(width)))
                .collect();
            let mut in_code = vec![false; count];
            for line in 0..cells.iter().map(Vec::len).max().unwrap_or(0) {
                let parts = cells.iter().zip(&widths).zip(&mut in_code).flat_map(
                    |((cell, width), in_code)| {
                        let part = cell.get(line).map_or("", |part| part);
                        spans(&padded(part, width + 2), in_code)
                    },
                );
                let mut spans: Vec<Span> = parts.collect();
                spans
                    .last_mut()
                    .into_iter()
                    .for_each(|last| last.text.truncate(last.text.trim_end().len()));
                let role = if number == 0 { Role::Important } else { Role::Plain };
                self.lines.push(Line { spans, role });
            }
        }
    }
}

/// A hyphen in code is a minus sign, so lines break only at blanks.
fn wrapping<'a>(width: usize) -> textwrap::Options<'a> {
    textwrap::Options::new(width).word_splitter(textwrap::WordSplitter::NoHyphenation)
}

/// A line with what stands between back quotes as code.
fn spans(line: &str, in_code: &mut bool) -> Vec<Span> {
    let mut spans = Vec::new();
    for (index, part) in line.split('`').enumerate() {
        if index > 0 {
            spans.push(Span::new("`", Role::Aside));
            *in_code = !*in_code;
        }
        spans.push(Span::new(part.to_owned(), if *in_code { Role::Code } else { Role::Plain }));
    }
    spans
}
