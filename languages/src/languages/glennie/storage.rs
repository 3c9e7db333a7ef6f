//! Where each variable lives.
//!
//! Pages 0 and 1 change with the routine, so a variable there lies on its routine's track. One that
//! several routines share is moved to a free line of the other pages, where the link list lies too.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use tpk_emulators::ferranti::{LINES, MODEL, TRACK, drum_address, upper_line};

use super::code::{Placed, Taken};
use super::scales::Scales;
use super::system::PERMANENT;
use super::tree::{Constant, Kind, Routine, Scale, Text, Transfer, Variable};
use crate::{Diagnostic, Span, Symbol};

/// What one routine, or all of them, do with a long line.
#[derive(Clone, Debug)]
struct Usage {
    first: Variable,
    stored: Option<Variable>,
    planted: Option<(Constant, Variable)>,
    /// The most elements that a `LOOP` runs through.
    counted: Option<usize>,
    /// Whether it has an index that no `LOOP` bounds.
    open: bool,
}

#[derive(Debug)]
pub(super) struct Storage {
    /// By the address at which each is known: in the store, or on a routine's track.
    variables: BTreeMap<usize, Usage>,
    /// The new line of each variable that had to leave pages 0 and 1.
    moved: BTreeMap<usize, usize>,
    /// The lines that have been given out here, and not by the programmer.
    pub(super) allotted: Vec<usize>,
}

impl Usage {
    fn is_array(&self) -> bool {
        self.open || self.counted.is_some()
    }

    /// Its lines, if an index that nothing bounds is given `spare` elements.
    fn lines(&self, address: usize, spare: usize) -> impl Iterator<Item = usize> {
        let elements = self.counted.unwrap_or(1).max(if self.open { spare } else { 1 });
        let starts = (address..).step_by(2).take(elements.min(LINES / 2));
        starts.flat_map(|line| [line, upper_line(line)])
    }

    fn merge(&mut self, other: Self, diagnostics: &mut Vec<Diagnostic>) {
        if let (Some((first, _)), Some((second, variable))) = (&self.planted, &other.planted)
            && first.lines != second.lines
        {
            let message = format!("the line of `{variable}` already has another constant");
            let hint = "constants are planted before the run; to change a value, use `+a →b`";
            diagnostics.push(Diagnostic::error(variable.span, message).hint(hint));
        }
        self.stored = self.stored.or(other.stored);
        self.planted = self.planted.take().or(other.planted);
        self.counted = self.counted.max(other.counted);
        self.open |= other.open;
    }
}

impl Storage {
    pub(super) fn plan(text: &Text, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let mut by_line: BTreeMap<usize, Vec<(usize, Usage)>> = BTreeMap::new();
        for routine in &text.routines {
            for (line, usage) in usages(routine, diagnostics) {
                check(&usage, routine.name.character == text.start.character, diagnostics);
                by_line.entry(line).or_default().push((routine.name.track(), usage));
            }
        }
        let mut storage =
            Self { variables: BTreeMap::new(), moved: BTreeMap::new(), allotted: Vec::new() };
        // Downwards, so that the other pages are known before anything is moved into them.
        for (line, users) in by_line.into_iter().rev() {
            if line >= TRACK {
                storage.share(line, users, diagnostics);
            } else if let Err(mistake) = storage.settle(line, users, diagnostics) {
                diagnostics.push(mistake);
            }
        }
        diagnostics.extend(storage.overlaps());
        diagnostics.extend(storage.overruns());
        storage
    }

    /// The line that orders use for a variable.
    pub(super) fn line(&self, variable: &Variable) -> usize {
        self.moved.get(&variable.line).copied().unwrap_or(variable.line)
    }

    /// Whether the routine on `track` changes its own pages.
    pub(super) fn is_kept(&self, track: usize) -> bool {
        self.on_track(track).any(|(_, usage)| usage.stored.is_some())
    }

    /// The lines that variables take on a track, if each unbounded array has `spare` elements.
    pub(super) fn taken(&self, track: usize, spare: usize) -> Taken {
        let mut taken = [false; TRACK];
        let lines = self.on_track(track).flat_map(|(line, usage)| usage.lines(line, spare));
        lines.filter(|&line| line < TRACK).for_each(|line| taken[line] = true);
        taken
    }

    /// Finds free lines in a row: below every array if it can, or else as high as it can.
    pub(super) fn allot(&mut self, count: usize) -> Option<Range<usize>> {
        let fixed = || self.variables.range(PERMANENT.end..LINES);
        let mut free = [true; LINES];
        let used = fixed().flat_map(|(&line, usage)| usage.lines(line, 1));
        let used = used.chain(self.allotted.iter().copied());
        used.filter(|&line| line < LINES).for_each(|line| free[line] = false);

        let arrays = fixed().find(|(_, usage)| usage.is_array()).map_or(LINES, |(&line, _)| line);
        let start = (PERMANENT.end..arrays).chain((arrays..LINES).rev()).find(|&start| {
            let run = free.get(start..start + count);
            start % 2 == 0 && run.is_some_and(|run| run.iter().all(|&free| free))
        })?;
        self.allotted.extend(start..start + count);
        Some(start..start + count)
    }

    /// The planted constants.
    pub(super) fn constants(&self) -> impl Iterator<Item = Placed> {
        let planted =
            self.variables.iter().filter_map(|(&at, usage)| Some((at, usage.planted.as_ref()?)));
        planted.flat_map(|(address, (constant, variable))| {
            let (sign, digits) = constant.punched.split_at(1);
            let point = if constant.scale == Scale::Fraction { "0." } else { "" };
            let [low, high] = constant.lines;
            let lines = [
                Placed::data(address, low, format!("{variable} = {sign}{point}{digits}")),
                Placed::data(upper_line(address), high, ""),
            ];
            lines.map(|line| Placed { span: Some(variable.span), ..line })
        })
    }

    /// The numerals of the planted fractions.
    pub(super) fn numerals(&self) -> Vec<crate::Constant> {
        let planted = self
            .variables
            .iter()
            .filter_map(|(&cell, usage)| Some((cell, &usage.planted.as_ref()?.0)));
        let fractions = planted.filter(|(_, constant)| constant.scale == Scale::Fraction);
        fractions
            .map(|(cell, it)| crate::Constant { cell, written: it.written.exact(), span: it.span })
            .collect()
    }

    /// Every variable and element. An array that nothing bounds runs on to the next line that has
    /// another use.
    pub(super) fn symbols(&self, scales: &Scales, is_code: impl Fn(usize) -> bool) -> Vec<Symbol> {
        let mut symbols = Vec::new();
        for (&address, usage) in &self.variables {
            let form = scales.of_line(usage.first.line).form();
            let letter = usage.first.letter;
            if !usage.is_array() {
                symbols.push(Symbol::new(letter, address, form));
                continue;
            }
            let end = if address < LINES { LINES } else { (address + 1).next_multiple_of(TRACK) };
            let elements = (address..end).step_by(2).enumerate().take_while(|&(number, line)| {
                let is_free = || !self.variables.contains_key(&line) && !is_code(line);
                usage.counted.map_or_else(|| number == 0 || is_free(), |count| number < count)
            });
            let element = |(number, line)| Symbol::new(format!("{letter}[{number}]"), line, form);
            symbols.extend(elements.map(element));
        }
        symbols
    }

    fn on_track(&self, track: usize) -> impl Iterator<Item = (usize, &Usage)> {
        let first = drum_address(track, 0);
        self.variables
            .range(first..first + TRACK)
            .map(move |(address, usage)| (address - first, usage))
    }

    /// Gives all `users` the one variable at `line` of the store.
    fn share(
        &mut self,
        line: usize,
        users: Vec<(usize, Usage)>,
        diagnostics: &mut Vec<Diagnostic>,
    ) {
        for (_, usage) in users {
            note(&mut self.variables, line, usage, diagnostics);
        }
    }

    /// Finds a home for a line of pages 0 and 1.
    fn settle(
        &mut self,
        line: usize,
        users: Vec<(usize, Usage)>,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Result<(), Diagnostic> {
        if let [_, (_, second), ..] = &users[..]
            && !are_unrelated(&users)
        {
            let variable = second.first;
            if users.iter().any(|(_, usage)| usage.is_array()) {
                let message = format!(
                    "routines cannot share the array `{}` in pages 0 and 1",
                    variable.letter
                );
                let hint = "those pages change with the routine; place it from `/½` on";
                return Err(Diagnostic::error(variable.placing, message).hint(hint));
            }
            if users.iter().any(|(_, usage)| usage.stored.is_some()) {
                let home =
                    self.allot(2).ok_or_else(|| no_room(variable.placing, "this variable"))?;
                self.moved.insert(line, home.start);
                self.share(home.start, users, diagnostics);
                return Ok(());
            }
        }
        // Each routine has its own copy, which starts as the constant that was last planted.
        let mut planted = users.iter().find_map(|(_, usage)| usage.planted.clone());
        for (track, usage) in users {
            planted = usage.planted.or(planted);
            self.variables
                .insert(drum_address(track, line), Usage { planted: planted.clone(), ..usage });
        }
        Ok(())
    }

    /// A note on each array that a `LOOP` fills as far as another variable.
    fn overruns(&self) -> impl Iterator<Item = Diagnostic> {
        self.variables.iter().filter_map(|(&address, usage)| {
            let (count, array) = (usage.counted?, usage.stored.filter(|it| it.index.is_some())?);
            let mut inside = self.variables.range(address + 1..address + 2 * count);
            let (line, other) = inside.find(|(_, other)| !other.is_array() && (other.stored.is_some() || other.planted.is_some()))?;
            let (letter, other) = (array.letter, other.first.letter);
            let message = format!("the loop stores {count} elements of `{letter}`, and element {} is `{other}`", (line - address) / 2);
            let hint = format!("`LOOP {}` makes {count} passes, and an element takes two lines; place `{other}` further on", count - 1);
            Some(Diagnostic::note(array.span, message).hint(hint))
        })
    }

    fn overlaps(&self) -> impl Iterator<Item = Diagnostic> {
        self.variables.iter().filter_map(|(&address, usage)| {
            let other = self.variables.get(&upper_line(address))?.first;
            let message = format!("`{}` overlaps `{}`", other.letter, usage.first.letter);
            let hint = "a variable takes two lines, so neighbours are `/C`, `@C`, `:C`, `IC`";
            let warning = Diagnostic::warning(other.placing, message).hint(hint);
            (!PERMANENT.contains(&address)).then_some(warning)
        })
    }
}

pub(super) fn no_room(span: Span, what: &str) -> Diagnostic {
    Diagnostic::error(span, format!("the variables leave no room in pages 3 to 7 for {what}"))
}

/// Whether routines use a line each for its own ends, as in the original they had to. That is so if
/// each places a variable there afresh and sets it before using it; or if one plants a constant
/// there, and another plants one too or stores a variable that it has placed afresh.
fn are_unrelated(users: &[(usize, Usage)]) -> bool {
    let usages = || users.iter().map(|(_, usage)| usage);
    let placings: BTreeSet<Span> = usages().map(|usage| usage.first.placing).collect();
    let sets_first = |usage: &Usage| usage.stored.is_some_and(|set| set.span == usage.first.span);
    let is_replaced = |(planter, usage): &(usize, Usage)| {
        let Some((_, constant)) = &usage.planted else { return false };
        users.iter().filter(|(track, _)| track != planter).any(|(_, other)| {
            other.planted.is_some() || other.stored.is_some_and(|v| v.placing != constant.placing)
        })
    };
    (placings.len() == users.len() && usages().all(sets_first)) || users.iter().any(is_replaced)
}

fn note(
    usages: &mut BTreeMap<usize, Usage>,
    line: usize,
    usage: Usage,
    diagnostics: &mut Vec<Diagnostic>,
) {
    match usages.get_mut(&line) {
        Some(known) => known.merge(usage, diagnostics),
        None => drop(usages.insert(line, usage)),
    }
}

fn usages(routine: &Routine, diagnostics: &mut Vec<Diagnostic>) -> BTreeMap<usize, Usage> {
    let mut usages = BTreeMap::new();
    // For each B-line, the passes of the `LOOP` that last set it.
    let mut passes = [None; 8];
    for statement in &routine.statements {
        let read = |first: Variable| {
            let counted = first.index.and_then(|index| passes[index.b_line()]);
            let open = first.index.is_some() && counted.is_none();
            Usage { first, stored: None, planted: None, counted, open }
        };
        let mut add = |usage: Usage| note(&mut usages, usage.first.line, usage, diagnostics);
        match statement.kind {
            Kind::Plant(ref constant, variable) => {
                add(Usage { planted: Some((constant.clone(), variable)), ..read(variable) });
            }
            Kind::Term(_, variable) => add(read(variable)),
            Kind::Product(_, factors) => factors.map(read).into_iter().for_each(add),
            Kind::Store(variable) | Kind::Transfer(Transfer::FromIndex, _, variable) => {
                add(Usage { stored: Some(variable), ..read(variable) });
            }
            Kind::Transfer(_, index, variable) => {
                add(read(variable));
                passes[index.b_line()] = None;
            }
            Kind::Loop(count, index) => passes[index.b_line()] = Some(count as usize + 1),
            _ => {}
        }
    }
    usages
}

/// What is wrong or doubtful in one routine's use of a line.
fn check(usage: &Usage, runs_once: bool, diagnostics: &mut Vec<Diagnostic>) {
    let planted = usage.planted.as_ref();
    let changed = usage.stored.or(planted.map(|&(_, variable)| variable));
    if let Some(variable) = changed.filter(|variable| PERMANENT.contains(&variable.line)) {
        let (letter, address) = (variable.letter, MODEL.write_address(variable.line));
        let message = format!("`{letter}` cannot be changed, as `{address}` lies in page 2");
        let hint = "the lines `/:` to `£S` hold constants and the routine-changing sequence";
        return diagnostics.push(Diagnostic::error(variable.span, message).hint(hint));
    }
    let Some((constant, variable)) = planted else { return };
    if constant.scale == Scale::Fraction && variable.line >= TRACK {
        let message = "the original could plant a fraction only in pages 0 and 1";
        diagnostics.push(Diagnostic::warning(variable.span, message));
    }
    if usage.stored.is_some() && !runs_once {
        let message = format!("`{variable}` is planted once, and not at each call of this routine");
        let hint = "to start afresh each time, copy it from a constant with `+a →b`";
        diagnostics.push(Diagnostic::warning(variable.span, message).hint(hint));
    }
}
