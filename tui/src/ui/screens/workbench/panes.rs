//! The lines of each pane of the workbench.
//!
//! The margin has `●` for a breakpoint, `◆` for a watch, `▶` for the next order, `▌` for what the
//! cursor is linked to, and `*` for what the last step changed.

use std::ops::Range;

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use tpk_app::view::Role;
use tpk_app::view::run::{self, CellView, OrderView};
use tpk_app::view::step::{Names, page_tail};
use tpk_app::view::text::padded;
use tpk_languages::Symbol;
use unicode_width::UnicodeWidthStr;

use super::bench::Bench;
use super::layout::Pane;
use super::picture;
use crate::ui::{pane, theme};

/// The object pane shows words only if this many columns are left for their meaning.
const ROOM_FOR_MEANING: usize = 18;

/// What a row of the store needs besides its name and its word.
const ROOM_FOR_ADDRESS: usize = 9;
const ROOM_FOR_VALUE: usize = 7;
const ROOM_FOR_SCALED_VALUE: usize = 40;

pub(super) fn title(bench: &Bench, pane: Pane) -> &'static str {
    match pane {
        Pane::Source => "Source",
        Pane::Picture => bench.picture_title().unwrap_or_default(),
        Pane::Object => "Object code",
        Pane::Registers => "Registers",
        Pane::Store if bench.all_cells => "Store",
        Pane::Store => "Store: variables",
        Pane::Page => "Printed page",
    }
}

/// The rows of a list pane that are in view.
pub(super) fn window(bench: &Bench, pane: Pane, height: u16) -> Range<usize> {
    match pane {
        Pane::Source => pane::window(bench.line_count, bench.line - 1, height),
        Pane::Object => pane::window(bench.debugger.program.listing().len(), bench.entry, height),
        Pane::Store => pane::window(bench.store_rows(), bench.store_row, height),
        Pane::Picture | Pane::Registers | Pane::Page => 0..0,
    }
}

/// If `is_plain`, the store shows only names and values.
pub(super) fn lines(
    bench: &Bench,
    pane: Pane,
    area: Rect,
    focus: Pane,
    is_plain: bool,
) -> Vec<Line<'static>> {
    let (rows, left) = (window(bench, pane, area.height), bench.left[pane as usize]);
    let (mut lines, cursor) = match pane {
        Pane::Source => (source(bench, rows.clone(), left, focus), bench.line - 1),
        Pane::Object => (object(bench, rows.clone(), left, area.width, focus), bench.entry),
        Pane::Store if is_plain => (variables(bench, rows.clone(), left), bench.store_row),
        Pane::Store => (store(bench, rows.clone(), left, area.width), bench.store_row),
        Pane::Picture => {
            let drawn = bench.debugger.machine().picture(area.width.into()).unwrap_or_default();
            let centre = bench.picture_row.unwrap_or_else(|| picture::centre(&drawn));
            return picture::lines(&drawn, centre, left, area);
        }
        Pane::Page => return page(bench, left, area.height),
        Pane::Registers => {
            let (mut lines, cursor) = registers(bench, area.width, pane == focus);
            return lines.drain(pane::window(lines.len(), cursor, area.height)).collect();
        }
    };
    if let Some(line) = lines.get_mut(cursor - rows.start).filter(|_| pane == focus) {
        line.style = theme::CURSOR;
    }
    lines
}

fn sign(shown: bool, sign: &'static str, style: Style) -> Span<'static> {
    if shown { Span::styled(sign, style) } else { Span::raw(" ") }
}

fn change_sign(role: Role) -> Span<'static> {
    sign(role == Role::Changed, "*", theme::CHANGED)
}

fn place_sign(is_next: bool, is_linked: bool) -> Span<'static> {
    if is_next {
        Span::styled("▶", theme::CHANGED)
    } else {
        sign(is_linked, "▌", theme::ACCENT)
    }
}

fn source(bench: &Bench, rows: Range<usize>, left: usize, focus: Pane) -> Vec<Line<'static>> {
    let (breakpoints, current) = (bench.breakpoint_lines(), bench.current_entry());
    let digits = bench.line_count.to_string().len();
    let row = |line: usize| {
        let is_linked = focus == Pane::Object && bench.comes_from(bench.entry, line);
        let margin = [
            sign(breakpoints.contains(&line), "●", theme::BAD),
            place_sign(current.is_some_and(|entry| bench.comes_from(entry, line)), is_linked),
            Span::styled(format!("{line:>digits$} "), theme::QUIET),
        ];
        let text = pane::source_spans(bench.source.line(line), left);
        Line::from_iter(margin.into_iter().chain(text)).style(if is_linked {
            theme::HEADING
        } else {
            theme::PLAIN
        })
    };
    rows.map(|index| row(index + 1)).collect()
}

fn object(
    bench: &Bench,
    rows: Range<usize>,
    left: usize,
    width: u16,
    focus: Pane,
) -> Vec<Line<'static>> {
    let (debugger, current) = (&bench.debugger, bench.current_entry());
    let row = |index: usize| {
        let entry = &debugger.program.listing()[index];
        let OrderView { address, word, meaning: text, is_next, has_breakpoint, role } =
            OrderView::new(debugger, entry, current == Some(index));
        let has_room = address.width() + word.width() + ROOM_FOR_MEANING + 5 <= usize::from(width);
        let text = if has_room { format!("{word}  {text}") } else { text };
        let is_linked = focus == Pane::Source && bench.comes_from(index, bench.line);

        let spans = vec![
            sign(has_breakpoint, "●", theme::BAD),
            place_sign(is_next, is_linked),
            Span::styled(address, theme::QUIET),
            change_sign(role),
            Span::raw(pane::shown(&text, left)),
        ];
        Line::from(spans).style(if is_linked { theme::HEADING } else { theme::PLAIN })
    };
    rows.map(row).collect()
}

/// The registers, as many to a line as fit, and the line of the one under the cursor.
pub(super) fn registers(bench: &Bench, width: u16, focused: bool) -> (Vec<Line<'static>>, usize) {
    let (mut lines, mut cursor, mut used) = (Vec::<Line<'static>>::new(), 0, usize::MAX / 2);
    for (index, register) in run::registers(&bench.debugger).into_iter().enumerate() {
        let mut style = theme::style(register.role);
        if focused && index == bench.register {
            style = style.patch(theme::CURSOR);
        }
        // A long word with a value has a line to itself, so that the others stay where they are.
        let is_long = register.digits.width() > 6;
        let value = register.value.filter(|_| is_long);
        let spans = [
            change_sign(register.role),
            Span::styled(format!("{} ", register.name), theme::ACCENT),
            Span::styled(pane::shown(&register.digits, 0), style),
            Span::raw(value.map(|value| format!(" = {value}")).unwrap_or(" ".into())),
        ];
        let needed = if is_long { usize::from(width) } else { spans.iter().map(Span::width).sum() };
        if used + needed > usize::from(width) {
            lines.push(Line::default());
            used = 0;
        }
        used += needed;
        if index == bench.register {
            cursor = lines.len() - 1;
        }
        lines.last_mut().into_iter().for_each(|line| line.extend(spans.clone()));
    }
    (lines, cursor)
}

fn store(bench: &Bench, rows: Range<usize>, left: usize, width: u16) -> Vec<Line<'static>> {
    let debugger = &bench.debugger;
    let symbols = debugger.program.symbols();
    let cells = rows.map(|row| {
        let address = bench.store_address(row);
        let symbol =
            if bench.all_cells { debugger.program.symbol_at(address) } else { symbols.get(row) };
        let count = if bench.all_cells { 1 } else { debugger.cells_at(address).len() };
        let taken = symbol.map_or(0, |symbol| symbol.name.width()) + ROOM_FOR_ADDRESS;
        CellView::new(debugger, address, count, symbol, usize::from(width).saturating_sub(taken))
    });
    let cells: Vec<_> = cells.collect();
    let name_width = cells.iter().map(|cell| cell.name.width()).max().unwrap_or(0);
    // Where long words would push the values out of sight, the values come first.
    let word_width = cells.iter().map(|cell| cell.words.width()).max().unwrap_or(0);
    let is_scaled = symbols.iter().any(|symbol| symbol.form.scale().is_some());
    let value_width = if is_scaled { ROOM_FOR_SCALED_VALUE } else { ROOM_FOR_VALUE };
    let values_first = ROOM_FOR_ADDRESS + name_width + word_width + value_width > width.into();
    let row = |CellView { address, name, words, value, is_watched, role }| {
        let (name, value) = (padded(name, name_width), value.unwrap_or_default());
        let text = match values_first {
            true => format!("{name} {} {words}", padded(&value, 6)),
            false => format!("{name} {words} {value}"),
        };
        Line::from(vec![
            sign(is_watched, "◆", theme::BAD),
            Span::styled(address, theme::QUIET),
            change_sign(role),
            Span::styled(pane::shown(text.trim_end(), left), theme::style(role)),
        ])
    };
    cells.into_iter().map(row).collect()
}

fn variables(bench: &Bench, rows: Range<usize>, left: usize) -> Vec<Line<'static>> {
    let debugger = &bench.debugger;
    let (symbols, names) =
        (&debugger.program.symbols()[rows], Names::new(&debugger.program, debugger.machine()));
    let width = symbols.iter().map(|symbol| symbol.name.width()).max().unwrap_or(0);
    let row = |symbol: &Symbol| {
        let role = run::changed_if(debugger.last_step().cells.contains(&symbol.address));
        let value = names.meant(symbol.address, symbol.form).unwrap_or("no number".into());
        let text = pane::shown(&format!("{} {value}", padded(&symbol.name, width)), left);
        let watch = sign(debugger.watches.contains(&symbol.address), "◆", theme::BAD);
        Line::from(vec![watch, change_sign(role), Span::styled(text, theme::style(role))])
    };
    symbols.iter().map(row).collect()
}

fn page(bench: &Bench, left: usize, height: u16) -> Vec<Line<'static>> {
    let machine = bench.debugger.machine();
    let hidden = bench.debugger.pace().map_or(0, |pace| pace.unprinted(machine));
    let tail = page_tail(&machine.console().page, hidden, bench.page_scroll, height.into());
    let mut lines: Vec<Line<'static>> =
        tail.into_iter().map(|line| Line::from(pane::shown(line, left))).collect();
    if let Some(last) = lines.last_mut().filter(|_| bench.page_scroll == 0) {
        last.push_span(Span::styled("▁", theme::QUIET));
    }
    lines
}
