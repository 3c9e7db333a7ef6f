//! The code of one routine, and its laying out in a track round the lines that variables take.

use tpk_emulators::ferranti::{Function, Line, Order, TRACK, drum_address};

use super::monitor::Watch;
use crate::{Role, Span};

/// The lines of a track that code must keep clear of.
pub(super) type Taken = [bool; TRACK];

/// A jump over taken lines is an order and its control number.
const BRIDGE: usize = 2;

/// `££` as the last two characters of a line.
const DUMMY_FUNCTION: u32 = 0xffc00;

/// A line of the object program.
#[derive(Clone, Debug)]
pub(super) struct Placed {
    pub(super) address: usize,
    pub(super) line: Line,
    pub(super) role: Role,
    pub(super) text: String,
    pub(super) span: Option<Span>,
    pub(super) watch: Option<Watch>,
}

/// A line that an order names, with what the listing calls it.
#[derive(Clone, Debug)]
pub(super) struct Cell {
    target: Target,
    name: String,
}

#[derive(Clone, Copy, Debug)]
enum Target {
    Line(usize),
    /// This many lines into a group.
    Within {
        group: usize,
        offset: usize,
    },
}

/// A place to jump to.
#[derive(Clone, Copy, Debug)]
pub(super) struct Label(usize);

#[derive(Debug)]
struct Destination {
    name: String,
    /// The line that holds its control number, which is planted where it is first mentioned.
    control: Option<Target>,
    group: usize,
}

#[derive(Debug)]
enum Word {
    Order { function: Function, b_line: usize, cell: Cell },
    Control(Label),
    Value(Line, String),
}

/// Words that must lie in consecutive lines.
#[derive(Debug)]
struct Group {
    words: Vec<Word>,
    /// What the listing says, where the effect of the order as it stands would mislead.
    gloss: Option<String>,
    span: Option<Span>,
    watch: Option<Watch>,
}

/// A routine that has no addresses yet.
#[derive(Debug, Default)]
pub(super) struct Code {
    groups: Vec<Group>,
    labels: Vec<Destination>,
    span: Option<Span>,
    watch: Option<Watch>,
}

/// A routine in its track.
#[derive(Debug)]
pub(super) struct Layout {
    pub(super) lines: Vec<Placed>,
    starts: Vec<usize>,
}

impl Placed {
    pub(super) fn data(address: usize, line: Line, text: impl Into<String>) -> Self {
        Self { address, line, role: Role::Data, text: text.into(), span: None, watch: None }
    }
}

impl Cell {
    pub(super) fn new(line: usize, name: impl ToString) -> Self {
        Self { target: Target::Line(line), name: name.to_string() }
    }
}

/// The line that takes a jump to `line`. Its function is a dummy, so it can stand among orders.
pub(super) fn control_number(line: usize) -> Line {
    Line::wrapping(DUMMY_FUNCTION | (line as u32).wrapping_sub(1) & !DUMMY_FUNCTION)
}

impl Code {
    /// Credits the words that follow to a statement.
    pub(super) fn source(&mut self, span: Span) {
        self.span = Some(span);
    }

    /// Has the monitor look at the next order.
    pub(super) fn watch(&mut self, watch: Watch) {
        self.watch = Some(watch);
    }

    pub(super) fn order(&mut self, function: Function, cell: &Cell) {
        self.b_order(function, 0, cell);
    }

    /// Says what the last order does once it has been modified.
    pub(super) fn gloss(&mut self, text: String) {
        if let Some(last) = self.groups.last_mut() {
            last.gloss = Some(text);
        }
    }

    /// An order that names no line.
    pub(super) fn plain(&mut self, function: Function) {
        self.order(function, &Cell::new(0, ""));
    }

    pub(super) fn b_order(&mut self, function: Function, b_line: usize, cell: &Cell) {
        self.push(vec![Word::Order { function, b_line, cell: cell.clone() }]);
    }

    /// Two orders and a line that is no order, all together.
    pub(super) fn with_argument(
        &mut self,
        orders: [(Function, usize, Cell); 2],
        argument: Line,
        note: String,
    ) {
        let orders = orders.map(|(function, b_line, cell)| Word::Order { function, b_line, cell });
        self.push(orders.into_iter().chain([Word::Value(argument, note)]).collect());
    }

    /// The line that lies `offset` lines into whatever is added next.
    pub(super) fn ahead(&self, offset: usize, name: impl ToString) -> Cell {
        Cell { target: Target::Within { group: self.groups.len(), offset }, name: name.to_string() }
    }

    pub(super) fn label(&mut self, name: impl ToString) -> Label {
        self.labels.push(Destination { name: name.to_string(), control: None, group: 0 });
        Label(self.labels.len() - 1)
    }

    /// Puts `label` at the next order.
    pub(super) fn entry(&mut self, label: Label) {
        if self.labels[label.0].control.is_none() {
            self.labels[label.0].control = Some(self.ahead(0, "").target);
            self.push(vec![Word::Control(label)]);
        }
        self.labels[label.0].group = self.groups.len();
    }

    pub(super) fn jump(&mut self, function: Function, label: Label) {
        let beside = self.ahead(1, "").target;
        let destination = &mut self.labels[label.0];
        let planted = destination.control.is_none().then_some(Word::Control(label));
        let target = *destination.control.get_or_insert(beside);
        let cell = Cell { target, name: destination.name.clone() };
        self.push([Word::Order { function, b_line: 0, cell }].into_iter().chain(planted).collect());
    }

    /// How many lines it takes if nothing is in its way.
    pub(super) fn length(&self) -> usize {
        self.groups.iter().map(|group| group.words.len()).sum()
    }

    /// The first line of each group, or the source of the first group that does not fit.
    pub(super) fn fit(&self, taken: &Taken) -> Result<Vec<usize>, Option<Span>> {
        let (mut starts, mut next, mut left) = (Vec::new(), 0, self.length());
        for group in &self.groups {
            let room = |start: usize| taken[start..].iter().take_while(|&&taken| !taken).count();
            let needed = left.min(group.words.len() + BRIDGE);
            // Leaving the present run takes a bridge, for which the last group left room.
            let start = (next..TRACK).find(|&start| room(start) >= needed).ok_or(group.span)?;
            starts.push(start);
            (next, left) = (start + group.words.len(), left - group.words.len());
        }
        Ok(starts)
    }

    pub(super) fn lay_out(&self, track: usize, taken: &Taken) -> Result<Layout, Option<Span>> {
        let mut layout = Layout { lines: Vec::new(), starts: self.fit(taken)? };
        for (number, group) in self.groups.iter().enumerate() {
            let start = layout.starts[number];
            let mut lines: Vec<_> =
                group.words.iter().map(|word| self.build(word, &layout)).collect();
            let end = start + lines.len();
            if let Some(&next) = layout.starts.get(number + 1).filter(|&&next| next != end) {
                let jump = Order { address: end + 1, b_line: 0, function: Function::Jump };
                lines.push((jump.encode(), Role::Order, "jump over the variables".into()));
                lines.push((control_number(next), Role::Data, "its control number".into()));
            }
            for (offset, (line, role, text)) in lines.into_iter().enumerate() {
                let (address, span) = (drum_address(track, start + offset), group.span);
                let watch = group.watch.filter(|_| offset == 0);
                let text = group.gloss.clone().filter(|_| offset == 0).unwrap_or(text);
                layout.lines.push(Placed { address, line, role, text, span, watch });
            }
        }
        Ok(layout)
    }

    fn build(&self, word: &Word, layout: &Layout) -> (Line, Role, String) {
        match word {
            Word::Order { function, b_line, cell } => {
                let order =
                    Order { address: layout.line(cell), b_line: *b_line, function: *function };
                (order.encode(), Role::Order, order.effect(&cell.name))
            }
            Word::Control(label) => {
                let Destination { name, group, .. } = &self.labels[label.0];
                // A label after the last order is in a routine that is refused.
                let line = layout.starts.get(*group).copied().unwrap_or(0);
                (control_number(line), Role::Data, format!("control number of {name}"))
            }
            Word::Value(line, note) => (*line, Role::Data, note.clone()),
        }
    }

    fn push(&mut self, words: Vec<Word>) {
        self.groups.push(Group { words, gloss: None, span: self.span, watch: self.watch.take() });
    }
}

impl Layout {
    /// The line of the first order. A routine that has none is refused.
    pub(super) fn entry(&self) -> usize {
        self.starts.first().copied().unwrap_or(0)
    }

    pub(super) fn line(&self, cell: &Cell) -> usize {
        match cell.target {
            Target::Line(line) => line,
            Target::Within { group, offset } => self.starts[group] + offset,
        }
    }
}

/// A routine that is written in the machine's own code. As was the custom, its numbers run down
/// from the end of its pages.
#[derive(Debug, Default)]
pub(super) struct HandCoded {
    pub(super) code: Code,
    numbers: Vec<(usize, Line, String)>,
    depth: usize,
}

impl HandCoded {
    /// Sets aside `lines` lines, and gives the first.
    pub(super) fn reserve(&mut self, lines: usize) -> usize {
        self.depth = self.depth.next_multiple_of(lines.min(2)) + lines;
        TRACK - self.depth
    }

    /// A long line to work in.
    pub(super) fn scratch(&mut self, name: &str) -> Cell {
        Cell::new(self.reserve(2), name)
    }

    pub(super) fn short(&mut self, line: Line, name: &str) -> Cell {
        let address = self.reserve(1);
        self.numbers.push((address, line, name.into()));
        Cell::new(address, name)
    }

    pub(super) fn long(&mut self, value: u64, name: &str) -> Cell {
        let address = self.reserve(2);
        self.numbers.push((address, Line::wrapping(value as u32), name.into()));
        self.numbers.push((address + 1, Line::wrapping((value >> 20) as u32), String::new()));
        Cell::new(address, name)
    }

    /// Lays it out from line `first`.
    pub(super) fn lay_out(self, track: usize, first: usize) -> Result<Layout, Option<Span>> {
        let taken = std::array::from_fn(|line| line < first || line >= TRACK - self.depth);
        let mut layout = self.code.lay_out(track, &taken)?;
        let place = |(line, word, name)| Placed::data(drum_address(track, line), word, name);
        layout.lines.extend(self.numbers.into_iter().map(place));
        Ok(layout)
    }
}
