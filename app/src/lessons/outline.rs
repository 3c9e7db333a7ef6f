//! The parts of a lesson's Markdown that mean something, and where each stands.

use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, HeadingLevel, Tag, TagEnd};
use tpk_languages::Language;

use super::cases::{Column, Row, Table};
use super::{Mistake, VERSION};
use crate::lookup;
use crate::view::markdown;

#[derive(Default)]
pub(super) struct Outline {
    pub(super) title: String,
    /// Each with the name of its file.
    pub(super) programs: Vec<(String, Block)>,
    pub(super) answer: Option<Block>,
    pub(super) tables: Vec<Table>,
    pub(super) rules: Vec<Remark>,
    pub(super) hints: Vec<Remark>,
    /// What students are not given, apart from hidden cases.
    pub(super) private: Vec<Range<usize>>,
}

/// A code block that holds a program.
pub(super) struct Block {
    pub(super) language: &'static dyn Language,
    pub(super) text: String,
    /// That of its opening.
    pub(super) line: usize,
    start: usize,
}

/// What follows `Rule:` or `Hint:`. Code keeps its back quotes.
pub(super) struct Remark {
    pub(super) text: String,
    pub(super) line: usize,
    pub(super) place: Range<usize>,
}

struct Heading {
    level: HeadingLevel,
    text: String,
    start: usize,
}

struct Reader<'a> {
    source: &'a str,
    line_starts: Vec<usize>,
    outline: Outline,
    mistakes: Vec<Mistake>,
    headings: Vec<Heading>,
    /// The lines of the paragraph being read.
    prose: Vec<Remark>,
    is_new_line: bool,
}

type Events<'a, 'b> = &'b mut dyn Iterator<Item = (Event<'a>, Range<usize>)>;

impl Outline {
    pub(super) fn read(source: &str) -> Result<Self, Vec<Mistake>> {
        let ends = source.match_indices('\n').map(|(at, _)| at + 1);
        let mut reader = Reader {
            source,
            line_starts: std::iter::once(0).chain(ends).collect(),
            outline: Self::default(),
            mistakes: Vec::new(),
            headings: Vec::new(),
            prose: Vec::new(),
            is_new_line: true,
        };
        let mut events = markdown::parser(source).into_offset_iter();
        while let Some((event, place)) = events.next() {
            reader.take(event, place, &mut events)?;
        }
        reader.finish()
    }
}

/// The text up to `end`. A `<br>` is a line end.
fn text_until(end: TagEnd, events: Events<'_, '_>) -> String {
    let part = |(event, _)| match event {
        Event::InlineHtml(tag) if markdown::is_line_break(&tag) => "\n".to_owned(),
        Event::Text(text) | Event::Code(text) | Event::InlineHtml(text) => text.to_string(),
        _ => String::new(),
    };
    events.take_while(|(event, _)| *event != Event::End(end)).map(part).collect()
}

impl Reader<'_> {
    fn line(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset)
    }

    fn complain(&mut self, offset: usize, message: impl Into<String>) {
        self.mistakes.push(Mistake::new(self.line(offset), message));
    }

    /// Fails only for a later format, in which nothing else can be judged.
    fn take(
        &mut self,
        event: Event<'_>,
        place: Range<usize>,
        events: Events<'_, '_>,
    ) -> Result<(), Vec<Mistake>> {
        match event {
            Event::Text(text) => self.add_prose(&text, place),
            Event::Code(code) => self.add_prose(&format!("`{code}`"), place),
            Event::SoftBreak | Event::HardBreak => self.is_new_line = true,
            Event::Start(Tag::Emphasis | Tag::Strong | Tag::Link { .. }) => {}
            Event::End(TagEnd::Emphasis | TagEnd::Strong | TagEnd::Link) => {}
            Event::InlineHtml(_) => self.comments(place)?,
            other => {
                self.end_paragraph();
                match other {
                    Event::Start(Tag::HtmlBlock) => self.comments(place)?,
                    Event::Start(Tag::Heading { level, .. }) => {
                        let text = text_until(TagEnd::Heading(level), events);
                        self.headings.push(Heading { level, text, start: place.start });
                    }
                    Event::Start(Tag::CodeBlock(kind)) => {
                        let text = text_until(TagEnd::CodeBlock, events);
                        if let CodeBlockKind::Fenced(opening) = kind {
                            let block = self.block(&opening, text, place.clone());
                            block.unwrap_or_else(|message| self.complain(place.start, message));
                        }
                    }
                    Event::Start(Tag::Table(_)) => self.table(place, events),
                    _ => {}
                }
            }
        }
        Ok(())
    }

    /// The comments in some HTML are the teacher's own notes, or give the format's version.
    fn comments(&mut self, place: Range<usize>) -> Result<(), Vec<Mistake>> {
        for (at, opening) in self.source[place.clone()].match_indices("<!--") {
            let start = place.start + at;
            let Some((inside, _)) = self.source[start + opening.len()..].split_once("-->") else {
                self.complain(start, "this comment has no `-->` to end it");
                break;
            };
            self.outline.private.push(start..start + opening.len() + inside.len() + "-->".len());
            let Some(version) = inside.trim().strip_prefix("tpk lesson format") else { continue };
            if !version.trim().parse().is_ok_and(|version| (1..=VERSION).contains(&version)) {
                let message = format!(
                    "this lesson has format `{}`, and this tpk reads format {VERSION}; it may need a newer tpk",
                    version.trim()
                );
                return Err(vec![Mistake::new(self.line(start), message)]);
            }
        }
        Ok(())
    }

    fn add_prose(&mut self, text: &str, place: Range<usize>) {
        let line = self.line(place.start);
        let end = self.line_starts.get(self.line(place.end - 1)).copied();
        let end = end.unwrap_or(self.source.len());
        match self.prose.last_mut().filter(|_| !self.is_new_line) {
            Some(last) => {
                (last.text, last.place.end) = (std::mem::take(&mut last.text) + text, end)
            }
            None => {
                let place = self.line_starts[line - 1]..end;
                self.prose.push(Remark { text: text.to_owned(), line, place });
            }
        }
        self.is_new_line = false;
    }

    /// A rule or a hint runs from its label to the next, or to the end of its paragraph.
    fn end_paragraph(&mut self) {
        let mut is_in_rule = None;
        for remark in std::mem::take(&mut self.prose) {
            let is_row = remark.text.starts_with('|') && remark.text.ends_with('|');
            if is_row || remark.text.starts_with("| ") || remark.text.contains("| It must print") {
                let message = "this row is in no table; a table has no blank line, and a row such as \
                    |---|---| under its headings, with as many columns";
                self.mistakes.push(Mistake::new(remark.line, message));
                break;
            }
            let (label, rest) = remark.text.split_once(':').unwrap_or(("", ""));
            let label =
                ["hint", "rule"].iter().position(|it| it.eq_ignore_ascii_case(label.trim()));
            is_in_rule = label.map(|index| index == 1).or(is_in_rule);
            let Some(is_rule) = is_in_rule else { continue };
            let list = if is_rule { &mut self.outline.rules } else { &mut self.outline.hints };
            match list.last_mut().filter(|_| label.is_none()) {
                Some(open) => {
                    open.text += &format!(" {}", remark.text);
                    open.place.end = remark.place.end;
                }
                None => list.push(Remark { text: rest.trim().to_owned(), ..remark }),
            }
        }
        self.is_new_line = true;
    }

    fn block(&mut self, opening: &str, text: String, place: Range<usize>) -> Result<(), String> {
        let last_line = self.source[place.clone()].trim_end().lines().skip(1).last();
        let is_fence = |line: &str| line.ends_with("```") || line.ends_with("~~~");
        let opens_another = |line: &str| line.starts_with("```") && line.contains(' ');
        let is_program = opening.contains(' ');
        if !last_line.is_some_and(is_fence) || is_program && text.lines().any(opens_another) {
            return Err("this code block has no ``` to close it".into());
        }
        let (line, start) = (self.line(place.start), place.start);
        let block = |id| match lookup::language(id) {
            Ok(language) => Ok(Block { language, text, line, start }),
            Err(unknown) => Err(unknown.to_string()),
        };
        let is_marked = |word: &&str| word.starts_with("file=") || *word == "answer";
        match opening.split_whitespace().collect::<Vec<_>>()[..] {
            [_, "answer"] if self.outline.answer.is_some() => {
                return Err("a lesson has one model answer, and this is a second".into());
            }
            [id, "answer"] => {
                self.outline.answer = Some(block(id)?);
                self.outline.private.push(place);
            }
            [id, word] if word.starts_with("file=") => {
                let name = self.file_name(&word["file=".len()..])?;
                self.outline.programs.push((name, block(id)?));
            }
            [id, _, ..] if lookup::language(id).is_ok() => {
                return Err(format!("expected ```{id} file=NAME or ```{id} answer"));
            }
            ref words if words.iter().any(is_marked) => {
                return Err("expected a language first, as in ```fortran1 file=mine.f or ```fortran1 answer".into());
            }
            _ => {}
        }
        Ok(())
    }

    /// The name is written into the student's folder, so it may lead nowhere else.
    fn file_name(&self, name: &str) -> Result<String, String> {
        let is_plain = |it: char| it.is_alphanumeric() || "._-".contains(it);
        if !name.starts_with(char::is_alphanumeric) || !name.chars().all(is_plain) {
            return Err(format!(
                "`{name}` is no plain name for a file; begin with a letter, and use letters, digits and . _ -"
            ));
        }
        match self.outline.programs.iter().find(|(other, _)| other.eq_ignore_ascii_case(name)) {
            Some((_, other)) => {
                Err(format!("the program on line {} has this name too", other.line))
            }
            None => Ok(name.to_owned()),
        }
    }

    fn table(&mut self, place: Range<usize>, events: Events<'_, '_>) {
        let mut rows: Vec<(Range<usize>, Vec<String>)> = Vec::new();
        while let Some((event, place)) = events.next() {
            match (event, rows.last_mut()) {
                (Event::Start(Tag::TableHead | Tag::TableRow), _) => rows.push((place, Vec::new())),
                (Event::Start(Tag::TableCell), Some((_, cells))) => {
                    cells.push(text_until(TagEnd::TableCell, events));
                }
                (Event::End(TagEnd::Table), _) => break,
                _ => {}
            }
        }
        let Some(((_, headings), rows)) = rows.split_first() else { return };
        let columns = match Column::all_of(headings) {
            Ok(Some(columns)) => columns,
            Ok(None) => return,
            Err(message) => return self.complain(place.start, message),
        };
        let mut table = Table { line: self.line(place.start), place, columns, rows: Vec::new() };
        for (place, cells) in rows {
            // Markdown drops the cells that have no heading.
            let written = self.source[place.clone()].trim().replace("\\|", "");
            let written = written.strip_prefix('|').unwrap_or(&written).split('|');
            if written.skip(cells.len()).any(|cell| !cell.trim().is_empty()) {
                self.complain(place.start, "this row has more cells than the table has columns");
            }
            let cells = table.columns.iter().copied().zip(cells.iter().cloned()).collect();
            table.rows.push(Row { line: self.line(place.start), cells });
        }
        self.outline.tables.push(table);
    }

    /// The section of the model answer, if its heading says so and students need nothing in it.
    fn answer_section(&self) -> Option<Range<usize>> {
        let outline = &self.outline;
        let answer = outline.answer.as_ref()?;
        let index = self.headings.iter().rposition(|heading| heading.start < answer.start)?;
        let heading = &self.headings[index];
        let next = self.headings[index + 1..].iter().find(|next| next.level <= heading.level);
        let section = heading.start..next.map_or(self.source.len(), |next| next.start);
        let mut needed = (outline.programs.iter().map(|(_, block)| block.start))
            .chain(outline.tables.iter().map(|table| table.place.start))
            .chain(outline.rules.iter().chain(&outline.hints).map(|remark| remark.place.start));
        let is_named =
            ["answer", "solution"].iter().any(|word| heading.text.to_lowercase().contains(word));
        (is_named && !needed.any(|start| section.contains(&start))).then_some(section)
    }

    fn finish(mut self) -> Result<Outline, Vec<Mistake>> {
        self.end_paragraph();
        self.outline.private.extend(self.answer_section());
        let title = self.headings.first().map_or("Lesson", |heading| &heading.text);
        let numbered = title.split_once(". ").filter(|(number, _)| number.parse::<u32>().is_ok());
        self.outline.title = numbered.map_or(title, |(_, title)| title).to_owned();
        if self.mistakes.is_empty() { Ok(self.outline) } else { Err(self.mistakes) }
    }
}
