//! The grid of the comparison: a column for each language, which scrolls sideways.

use std::ops::Range;

use ratatui::Frame;
use ratatui::layout::{Position, Rect};
use ratatui::text::{Line, Span};
use tpk::{Inputs, Reference, Row};
use tpk_app::view::table::{aligned, indents};
use tpk_app::view::{cell, summary};
use tpk_languages::Domain;
use unicode_width::UnicodeWidthStr;

use crate::ui::context::{Contestant, Context};
use crate::ui::{pane, theme};

/// From this width on there is room to line up the points and to spell things out.
const ROOMY_WIDTH: u16 = 132;
const LEAST_WIDTH: usize = 9;
const WIDEST_GAP: usize = 3;

pub(super) struct Table {
    /// i with a, and the exact value.
    lead: [Column; 2],
    languages: Vec<(usize, Column)>,
    gap: u16,
}

struct Column {
    /// The name, the machine and the word size.
    head: Vec<Line<'static>>,
    /// What is written into the rule under the head.
    year: Option<u16>,
    cells: Vec<Line<'static>>,
    /// Correct digits and time.
    foot: [String; 2],
    width: u16,
}

impl Table {
    pub(super) fn new(context: &Context, shown: &[usize]) -> Self {
        let roomy = context.area.width >= ROOMY_WIDTH;

        let inputs = || context.inputs().values().iter().rev();
        let indices = (0..Inputs::COUNT).rev();
        let given = inputs().map(cell::input).collect();
        let given = indices.zip(if roomy { aligned(given) } else { given });
        let given = given.map(|(i, a)| {
            Line::from(vec![Span::styled(format!("{i:>2} "), theme::QUIET), Span::raw(a)])
        });
        let digits = if roomy { 14 } else { 10 };
        let exact =
            inputs().map(|a| cell::truth(&Reference::new(&a.exact(), Domain::Reals), digits));
        let exact =
            if roomy { aligned(exact.collect()) } else { exact.map(without_zero).collect() };
        let exact = exact.into_iter().map(|text| Line::styled(text, theme::GOOD));
        let languages: Vec<_> = shown
            .iter()
            .map(|&index| {
                (index, Column::language(&context.contestants[index], context.inputs(), roomy))
            })
            .collect();
        let height = languages.iter().map(|(_, column)| column.head.len()).max().unwrap_or(1);
        let head = |text| {
            [vec![Line::default(); height - 1], vec![Line::styled(text, theme::STRONG)]].concat()
        };
        let lead = [
            Column::new(head(" i a"), given.collect(), ["correct", "computing"].map(String::from)),
            Column::new(head("exact"), exact.collect(), ["digits", "time"].map(String::from)),
        ];
        let columns = || lead.iter().chain(languages.iter().map(|(_, column)| column));
        let spare = usize::from(context.area.width)
            .saturating_sub(columns().map(|column| usize::from(column.width)).sum());
        let gap =
            (spare / (columns().count() - 1)).clamp(if roomy { 2 } else { 1 }, WIDEST_GAP) as u16;
        Self { lead, languages, gap }
    }

    pub(super) fn contestants(&self) -> Vec<usize> {
        self.languages.iter().map(|&(index, _)| index).collect()
    }

    fn head_height(&self) -> u16 {
        self.lead[0].head.len() as u16
    }

    /// The head, a rule, the rows, a rule and the foot.
    pub(super) fn height(&self) -> u16 {
        self.head_height() + Inputs::COUNT as u16 + 4
    }

    fn lead_width(&self) -> u16 {
        self.lead.iter().map(|column| column.width + self.gap).sum()
    }

    /// The languages in view, which are as early as they can be with the selected one among them.
    fn visible(&self, width: u16, selected: usize) -> Range<usize> {
        let room = usize::from((width + self.gap).saturating_sub(self.lead_width()));
        let fits = |range: Range<usize>| {
            self.languages[range]
                .iter()
                .map(|(_, column)| usize::from(column.width + self.gap))
                .sum::<usize>()
                <= room
        };
        let Some(at) = self.languages.iter().position(|&(index, _)| index == selected) else {
            return 0..0;
        };
        let first = (0..at).find(|&first| fits(first..at + 1)).unwrap_or(at);
        first..(at + 1..=self.languages.len()).rfind(|&end| fits(first..end)).unwrap_or(at + 1)
    }

    /// Each language in view, with the area of its column.
    fn placed(&self, area: Rect, selected: usize) -> impl Iterator<Item = (usize, &Column, Rect)> {
        let columns = self.languages[self.visible(area.width, selected)].iter();
        columns.scan(area.x + self.lead_width(), move |x, (index, column)| {
            let x = std::mem::replace(x, *x + column.width + self.gap);
            Some((*index, column, Rect { x, width: column.width, ..area }.intersection(area)))
        })
    }

    /// The contestant and the line at a place on the screen.
    pub(super) fn cell_at(
        &self,
        position: Position,
        area: Rect,
        selected: usize,
    ) -> Option<(usize, usize)> {
        let (index, ..) = self.placed(area, selected).find(|(.., area)| area.contains(position))?;
        let line = usize::from(position.y.saturating_sub(area.y + self.head_height() + 1));
        Some((index, line.min(Inputs::COUNT - 1)))
    }

    pub(super) fn draw(&self, frame: &mut Frame, area: Rect, selected: usize, line: usize) {
        let mut x = area.x;
        for column in &self.lead {
            let area = Rect { x, width: column.width, ..area }.intersection(area);
            pane::draw(frame, area, column.lines(self.head_height(), None));
            x += column.width + self.gap;
        }
        for (index, column, area) in self.placed(area, selected) {
            pane::draw(
                frame,
                area,
                column.lines(self.head_height(), (index == selected).then_some(line)),
            );
        }
        let visible = self.visible(area.width, selected);
        let beyond = [(visible.start, "← "), (self.languages.len() - visible.end, "→ ")];
        let notes = beyond.into_iter().filter(|&(count, _)| count > 0);
        let notes = notes
            .map(|(count, arrow)| Line::styled(format!("{arrow}{count} more"), theme::CHANGED));
        pane::draw(frame, Rect { width: self.lead_width(), ..area }.intersection(area), notes);
    }
}

impl Column {
    fn new(head: Vec<Line<'static>>, cells: Vec<Line<'static>>, foot: [String; 2]) -> Self {
        let widths =
            head.iter().chain(&cells).map(Line::width).chain(foot.iter().map(|text| text.width()));
        Self { width: widths.max().unwrap_or(0) as u16, head, year: None, cells, foot }
    }

    fn language(one: &Contestant, inputs: &Inputs, roomy: bool) -> Self {
        let is_other = |row: &Row| row.input.exact() != inputs.values()[row.i].exact();
        let about = one.about();
        let is_whole = one.outcome.domain != Domain::Reals;
        let mut answers = one.answers.clone();
        let indents = indents(&answers.iter().map(ToString::to_string).collect::<Vec<_>>());
        for ((answer, row), indent) in answers.iter_mut().zip(&one.outcome.rows).zip(indents) {
            answer.right = match (roomy, is_whole) {
                (true, true) => format!("f({}) = {}", cell::input(&row.input), answer.right),
                (false, true) if is_other(row) => {
                    format!("f({})={}", cell::input(&row.input), answer.right)
                }
                (true, false) => indent + &answer.right,
                (false, _) => without_zero(std::mem::take(&mut answer.right)),
            };
        }
        let cells: Vec<Line<'static>> = answers.iter().map(|it| theme::line(it.line())).collect();
        let narrowest = cells.iter().map(|cell| cell.width()).fold(LEAST_WIDTH, usize::max);
        let options =
            textwrap::Options::new(if roomy { usize::MAX } else { narrowest }).break_words(false);
        // In a narrow column the name and the machine have two lines each.
        let wrapped = |text: &str, style| {
            let mut lines: Vec<String> =
                textwrap::wrap(text, &options).into_iter().map(String::from).collect();
            let rest = lines.split_off(1).join(" ");
            lines.extend((!roomy).then_some(rest));
            lines.into_iter().map(move |line| Line::styled(line, style))
        };
        let name = format!(
            "{}{}{}",
            about.name,
            if is_whole { "*" } else { "" },
            summary::caveat_mark(about)
        );
        let head = wrapped(&name, theme::HEADING).chain(wrapped(about.machine.name, theme::QUIET));
        let head = head.chain([Line::styled(about.machine.word_size, theme::QUIET)]).collect();

        let foot = [cell::digits(one.least_digits), one.measures().computing()];
        Self { year: Some(about.year), ..Self::new(head, cells, foot) }
    }

    fn lines(&self, head_height: u16, selected: Option<usize>) -> Vec<Line<'static>> {
        let bar = if selected.is_some() { ("━", theme::ACCENT) } else { ("─", theme::QUIET) };
        let rule = Line::styled(bar.0.repeat(self.width.into()), bar.1);
        let mut lines = self.head.clone();
        lines.resize(head_height.into(), Line::default());
        let year = self.year.map(|year| format!("{year} ")).unwrap_or_default();
        let rest =
            Span::styled(bar.0.repeat(usize::from(self.width).saturating_sub(year.len())), bar.1);
        lines.push(Line::from(vec![Span::raw(year), rest]));
        lines.extend(self.cells.iter().enumerate().map(|(line, cell)| {
            match selected == Some(line) {
                true => cell.clone().patch_style(theme::CURSOR),
                false => cell.clone(),
            }
        }));
        lines.push(rule);
        lines.extend(self.foot.iter().cloned().map(Line::from));
        lines
    }
}

/// A number with no zero before its point, as on many of the printers.
fn without_zero(number: String) -> String {
    number.strip_prefix("0.").map(|fraction| format!(".{fraction}")).unwrap_or(number)
}
