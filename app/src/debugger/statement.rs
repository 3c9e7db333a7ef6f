//! Telling, from the source map alone, when a run begins a statement, and what the statement did.

use tpk_emulators::Machine;
use tpk_languages::{Program, Role, Span, Symbol};

use crate::view::step::{self, Names};

/// Of the variables that a statement changed, so many are named.
const MOST_NAMED: usize = 3;

/// How many steps are searched for the statement that called a library routine.
const LONGEST_ROUTINE: u64 = 1 << 17;

/// Watches the addresses that a run passes through.
#[derive(Clone, Copy, Default)]
pub(super) struct StatementWatch {
    /// The last address that belonged to a statement. Library code belongs to none.
    last: Option<(Span, usize)>,
}

impl StatementWatch {
    /// Whether the order at `address` begins another statement, or the same one again.
    pub(super) fn begins(&mut self, program: &Program, address: usize) -> bool {
        let Some(span) = program.entry_at(address).and_then(|entry| entry.span) else {
            return false;
        };
        let last = self.last.replace((span, address));
        last.is_none_or(|(last_span, last_address)| last_span != span || address < last_address)
    }

    /// Whether it has yet seen a statement.
    pub(super) fn is_primed(&self) -> bool {
        self.last.is_some()
    }
}

/// The statement that a run was last in after `steps` steps: in library code, the one that called
/// it. `state_at` gives the machine as it was at an earlier step.
pub fn last_statement(
    program: &Program,
    steps: u64,
    mut state_at: impl FnMut(u64) -> Box<dyn Machine>,
) -> Option<Span> {
    let mut machine = state_at(steps.saturating_sub(LONGEST_ROUTINE));
    let mut last = None;
    while machine.console().steps < steps && machine.console().stop.is_none() {
        last = program.entry_at(machine.location()).and_then(|entry| entry.span).or(last);
        machine.run(1);
    }
    last
}

/// A statement that is being stepped over, as offsets in the source.
pub(super) struct Extent {
    start: usize,
    /// The start of the next statement that has orders.
    next: usize,
    /// Until this step the run is in a subroutine.
    called_until: u64,
}

impl Extent {
    pub(super) fn of(program: &Program, statement: Span) -> Self {
        let end = end_of(program, statement);
        let orders = program.listing().iter().filter(|entry| entry.role != Role::Data);
        let starts: Vec<usize> = orders.filter_map(|entry| Some(entry.span?.start)).collect();
        // A procedure may be declared between two statements, but its orders lie elsewhere.
        let own = starts.iter().take_while(|&&start| start != statement.start).count();
        let next = starts[own..].iter().chain(&starts).copied().find(|&start| start >= end);
        Self { start: statement.start, next: next.unwrap_or(usize::MAX), called_until: 0 }
    }

    /// Whether the machine has come to a statement further down. One from which a look ahead shows
    /// the run coming straight back is in a subroutine, and does not count.
    pub(super) fn is_left(
        &mut self,
        program: &Program,
        machine: &dyn Machine,
        copy: impl FnOnce() -> Box<dyn Machine>,
    ) -> bool {
        let place = |machine: &dyn Machine| Some(program.entry_at(machine.location())?.span?.start);
        let (here, steps) = (place(machine), machine.console().steps);
        if steps < self.called_until || here <= Some(self.next) {
            return steps >= self.called_until && here == Some(self.next);
        }
        let mut ahead = copy();
        while ahead.console().may_go_on(machine.console().work() + LONGEST_ROUTINE) {
            ahead.run(1);
            if let Some(back) = place(&*ahead).filter(|&start| start <= self.next) {
                self.called_until = ahead.console().steps;
                return back <= self.start;
            }
        }
        true
    }
}

/// Where a statement ends in the source, with the body of its loop. Either the translator says
/// so, or the statement has orders both before and after those of its body.
fn end_of(program: &Program, statement: Span) -> usize {
    let is_own = |span: Span| statement.start <= span.start && span.end <= statement.end;
    let orders = program.listing().iter().filter(|entry| entry.role != Role::Data);
    let spans: Vec<Span> = orders.filter_map(|entry| entry.span).collect();
    let (first, last) =
        (spans.iter().position(|&it| is_own(it)), spans.iter().rposition(|&it| is_own(it)));
    let between = first.zip(last).map_or(&[][..], |(first, last)| &spans[first..=last]);
    let opened = program.loops().iter().filter(|it| it.start == statement.start);
    between.iter().chain(opened).map(|span| span.end).fold(statement.end, usize::max)
}

/// The cells of the variables that differ between two states of a run, and what happened in words.
pub(super) fn effects(
    program: &Program,
    before: &dyn Machine,
    after: &dyn Machine,
) -> (Vec<usize>, Vec<String>) {
    let cells = |symbol: &Symbol| symbol.address..symbol.address + symbol.form.cells;
    let has_changed =
        |symbol: &&Symbol| cells(symbol).any(|cell| before.word(cell) != after.word(cell));
    let changed: Vec<&Symbol> = program.symbols().iter().filter(has_changed).collect();
    let names = Names::new(program, after);
    let set = |symbol: &&Symbol| match names.meant(symbol.address, symbol.form) {
        Some(value) => format!("{} is now {value}", symbol.name),
        None => format!("{} has changed", symbol.name),
    };
    let mut effects: Vec<String> =
        step::typed_since(&after.console().page, before.console().page.characters())
            .into_iter()
            .collect();
    effects.extend(changed.iter().take(MOST_NAMED).map(set));
    effects.extend(
        (changed.len() > MOST_NAMED)
            .then(|| format!("{} more have changed", changed.len() - MOST_NAMED)),
    );
    (changed.into_iter().flat_map(cells).collect(), effects)
}
