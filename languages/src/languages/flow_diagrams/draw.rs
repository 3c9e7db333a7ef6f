//! The diagram in characters. The boxes hang on one line, and other arrows run down their left.

use std::collections::BTreeMap;

use tpk_emulators::Picture;

use super::tree::{Diagram, Kind, Node};
use crate::toolkit::padding::flush_left;

/// No box is drawn narrower than this, however little room there is.
const LEAST_TEXT: usize = 16;

/// The corners, top, side and foot of a box: ┌ ┐ └ ┘ ─ │ ┬.
type Frame = [char; 7];

const SQUARE: Frame = ['┌', '┐', '└', '┘', '─', '│', '┬'];
const ROUND: Frame = ['╭', '╮', '╰', '╯', '─', '│', '┬'];
const DASHED: Frame = ['┌', '┐', '└', '┘', '╌', '╎', '╌'];
const HEAVY: Frame = ['┏', '┓', '┗', '┛', '━', '┃', '┯'];

/// What is drawn to the right of the arrows' lanes, and where the arrows meet it.
#[derive(Default)]
struct Column {
    rows: Vec<String>,
    lit: Vec<usize>,
    /// By the node that they lead to, the rows on which arrows leave or arrive.
    arrows: BTreeMap<usize, Vec<usize>>,
    room: usize,
}

/// `current` is the node to light, with a remark to go under it.
pub(super) fn picture(
    diagram: &Diagram,
    columns: usize,
    current: Option<(usize, &str)>,
) -> Picture {
    // The lanes do not depend on the width of the boxes, so a first drawing can count them.
    let margin = lanes(&Column::new(diagram, usize::MAX, None)).len() * 2;
    let column = Column::new(diagram, columns.saturating_sub(margin + 4).max(LEAST_TEXT), current);
    let lanes = lanes(&column);
    let mut picture = Picture::new("Flow diagram");
    for (row, text) in column.rows.iter().enumerate() {
        let line = margin_of(&lanes, row) + text;
        if column.lit.contains(&row) {
            picture.lit.push((row, 2 * lanes.len()..line.chars().count()));
        }
        picture.lines.push(line);
    }
    picture
}

impl Column {
    fn new(diagram: &Diagram, room: usize, current: Option<(usize, &str)>) -> Self {
        let mut column = Self { room, ..Self::default() };
        let nodes = &diagram.nodes;
        let leaps = nodes.iter().zip(1..).flat_map(|(node, onward)| {
            node.exits().into_iter().filter(move |&exit| exit != onward)
        });
        let leaps = leaps.chain(Some(diagram.start).filter(|&start| start != 0));
        column.arrows.extend(leaps.map(|target| (target, Vec::new())));
        column.rows.push(" (i)".into());
        let mut falls = column.leave(&[("", diagram.start)], 0);
        for (index, node) in nodes.iter().enumerate() {
            let remark = current.filter(|(lit, _)| *lit == index).map(|(_, remark)| remark);
            if let Some(rows) = column.arrows.get_mut(&index) {
                rows.push(column.rows.len());
                column.rows.push(if falls { "─▶┤" } else { "─▶┐" }.into());
            }
            column.node(node, remark);
            falls = match node.kind {
                Kind::End => false,
                Kind::Alternative(_, plus) => {
                    column.leave(&[("+", plus), ("−", node.next)], index + 1)
                }
                _ => column.leave(&[("", node.next)], index + 1),
            };
        }
        column
    }

    fn node(&mut self, node: &Node, remark: Option<&str>) {
        let first = self.rows.len();
        let frame = |usual| if remark.is_some() { HEAVY } else { usual };
        match node.kind {
            Kind::End => self.rows.push(if remark.is_some() { " (e) ◀" } else { " (e)" }.into()),
            Kind::Interval(_) if node.lines.is_empty() => {
                self.rows.push(format!("  ● {}", node.label))
            }
            Kind::Interval(_) => {
                let table = boxed(node, frame(DASHED), self.room.saturating_sub(5), false);
                let lead = |row| if row == 1 { "  ●╌╌" } else { "  │  " };
                self.rows.extend(
                    table.iter().enumerate().map(|(row, text)| format!("{}{text}", lead(row))),
                );
            }
            Kind::Substitution(_) | Kind::Assertion(_) => {
                self.rows.extend(boxed(node, frame(ROUND), self.room, true));
            }
            _ => self.rows.extend(boxed(node, frame(SQUARE), self.room, true)),
        }
        let Some(remark) = remark else { return };
        self.lit.extend(first..self.rows.len());
        let lead = if matches!(node.kind, Kind::End) { "    " } else { "  │ " };
        let lines = textwrap::wrap(remark, self.room).into_iter().filter(|line| !line.is_empty());
        self.rows.extend(lines.map(|line| format!("{lead}{line}")));
    }

    /// Draws the exits of a node, each with its sign, and says whether one goes straight down.
    fn leave(&mut self, exits: &[(&str, usize)], onward: usize) -> bool {
        let (falling, leaping): (Vec<_>, Vec<_>) = exits.iter().partition(|(_, to)| *to == onward);
        for (count, (sign, target)) in leaping.iter().enumerate() {
            let is_last = falling.is_empty() && count + 1 == leaping.len();
            self.arrows.entry(*target).or_default().push(self.rows.len());
            self.rows.push(format!("{sign:─<2}{}", if is_last { '┘' } else { '┤' }));
        }
        let signs: String = falling.iter().map(|(sign, _)| *sign).collect();
        if !falling.is_empty() {
            self.rows.push(format!("  ▼ {signs}").trim_end().into());
        }
        !falling.is_empty()
    }
}

fn boxed(node: &Node, frame: Frame, room: usize, has_exit: bool) -> Vec<String> {
    let [top_left, top_right, left, right, level, side, foot] = frame;
    let options = textwrap::Options::new(room)
        .subsequent_indent("  ")
        .word_splitter(textwrap::WordSplitter::NoHyphenation);
    let lines: Vec<_> = node.lines.iter().flat_map(|line| textwrap::wrap(line, &options)).collect();
    let widest = lines.iter().map(|line| line.chars().count()).max().unwrap_or(0);
    let width = widest.max(node.label.len() + 2);
    let rule = |count| level.to_string().repeat(count);
    let top = format!(
        "{top_left}{level} {} {}{top_right}",
        node.label,
        rule(width - node.label.len() - 1)
    );
    let bottom =
        format!("{left}{level}{}{}{right}", if has_exit { foot } else { level }, rule(width));
    let body = lines.iter().map(|line| format!("{side} {} {side}", flush_left(line, width)));
    [top].into_iter().chain(body).chain([bottom]).collect()
}

/// From the boxes outward, the arrows in each lane, each given by the rows at which it turns.
/// Arrows to one node share a line.
fn lanes(column: &Column) -> Vec<Vec<&[usize]>> {
    let ends =
        |rows: &[usize]| (rows.first().copied().unwrap_or(0), rows.last().copied().unwrap_or(0));
    let mut arrows: Vec<&[usize]> = column.arrows.values().map(Vec::as_slice).collect();
    let mut lanes: Vec<Vec<&[usize]>> = Vec::new();
    // Ordering by where they end, and not by length, keeps the count free of the boxes' heights.
    arrows.sort_by_key(|rows| ends(rows).1);
    for rows in arrows {
        let is_free =
            |lane: &Vec<&[usize]>| lane.last().is_none_or(|last| ends(last).1 < ends(rows).0);
        match lanes.iter().position(is_free) {
            Some(lane) => lanes[lane].push(rows),
            None => lanes.push(vec![rows]),
        }
    }
    lanes
}

fn margin_of(lanes: &[Vec<&[usize]>], row: usize) -> String {
    let mut is_crossed = false;
    let lane = |arrows: &Vec<&[usize]>| {
        let arrow =
            arrows.iter().find(|rows| rows.first() <= Some(&row) && Some(&row) <= rows.last());
        let turn =
            arrow.and_then(|rows| Some((rows.iter().position(|&it| it == row)?, rows.len())));
        is_crossed |= turn.is_some();
        match (turn, arrow.is_some(), is_crossed) {
            (Some((0, _)), ..) => "┌─",
            (Some((nth, count)), ..) if nth + 1 == count => "└─",
            (Some(_), ..) => "├─",
            (None, true, true) => "┼─",
            (None, true, false) => "│ ",
            (None, false, true) => "──",
            (None, false, false) => "  ",
        }
    };
    lanes.iter().rev().map(lane).collect()
}
