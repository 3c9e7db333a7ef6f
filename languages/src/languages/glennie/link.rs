//! Putting the routines, the library and the system together on the drum and in the store.

use std::collections::{BTreeMap, BTreeSet};

use tpk_emulators::ferranti::{Character, MODEL, Processor, TRACK, drum_address};

use super::advice::advise;
use super::code::{Code, Layout, Placed};
use super::compile::compile;
use super::library::{self, Library};
use super::monitor::Marks;
use super::scales::Scales;
use super::storage::{Storage, no_room};
use super::system::{self, Cue, DIRECTORY_TRACK, LINK, PERMANENT};
use super::tree::{Call, Routine, Scale, Text};
use crate::api::diagnostic::verdict;
use crate::{Constant, Diagnostic, Entry, Role, Symbol};

/// The most routines that can be unfinished at once.
const DEEPEST: usize = 32;

/// A program that is ready to be loaded.
pub(super) struct Object {
    pub(super) machine: Processor,
    pub(super) marks: Marks,
    pub(super) listing: Vec<Entry>,
    pub(super) symbols: Vec<Symbol>,
    pub(super) constants: Vec<Constant>,
    /// The kinds of number that it reads.
    pub(super) reads: Vec<Scale>,
    pub(super) warnings: Vec<Diagnostic>,
}

pub(super) fn build(text: &Text, mut found: Vec<Diagnostic>) -> Result<Object, Vec<Diagnostic>> {
    let meant = Scales::of(text);
    found.extend(advise(text));
    found.extend(meant.mixtures(text));
    let library = library_calls(text, &mut found);
    let mut storage = Storage::plan(text, &mut found);
    let mut layouts = Vec::new();
    for routine in &text.routines {
        let code = compile(routine, &storage, Code::default(), &mut found);
        match lay_out(routine, &code, &storage) {
            Ok(layout) => layouts.push((routine.name.track(), layout)),
            Err(mistake) => found.push(mistake),
        }
    }
    let warnings = verdict(found)?;

    let bug = || Diagnostic::of_bug("the library cannot be built");
    for (name, routine) in &library {
        let track = name.code().into();
        layouts.push((track, routine.lay_out(track).ok_or_else(bug)?));
    }
    let links = (1..=depth(text)).rev().find_map(|levels| storage.allot(LINK * (levels + 1)));
    let links = links.ok_or_else(|| no_room(text.start.span, "the links between routines"))?;
    let cue = |&(track, ref layout): &(usize, Layout)| Cue {
        track,
        entry: layout.entry(),
        kept: storage.is_kept(track),
    };
    let cues: Vec<Cue> = layouts.iter().map(cue).collect();
    let mut lines = system::build(&cues, text.start.track(), links.start).map_err(|_| bug())?;
    lines.extend(layouts.into_iter().flat_map(|(_, layout)| layout.lines));

    let end = drum_address(DIRECTORY_TRACK + 1, 0);
    let mut marks = Marks {
        watches: vec![None; end],
        glosses: vec![None; end],
        is_own: vec![false; end],
        guarded: vec![false; end],
        links,
    };
    for line in &lines {
        (marks.watches[line.address], marks.guarded[line.address]) = (line.watch, true);
        let statement = line.span.filter(|_| line.role == Role::Order);
        marks.is_own[line.address] = statement.is_some();
        marks.glosses[line.address] = statement.and_then(|span| meant.glosses.get(&span).copied());
    }
    PERMANENT.chain(storage.allotted.iter().copied()).for_each(|line| marks.guarded[line] = true);
    lines.extend(storage.constants());

    let scales = [Scale::Whole, Scale::Fraction];
    let reads = |&scale: &Scale| library.values().any(|&routine| routine == Library::Read(scale));
    let words = lines.iter().map(|placed| (placed.address, placed.line));
    Ok(Object {
        machine: Processor::new(words, system::START).with_routines_on_drum(),
        symbols: storage.symbols(&meant, |address| marks.guarded[address]),
        constants: storage.numerals(),
        marks,
        listing: lines.into_iter().map(entry).collect(),
        reads: scales.into_iter().filter(reads).collect(),
        warnings,
    })
}

fn entry(Placed { address, line, role, text, span, .. }: Placed) -> Entry {
    Entry { address, word: MODEL.write_word(line.bits().into()), text, role, span }
}

/// The library routines that are called, by name. Any other routine must have been written.
fn library_calls(text: &Text, found: &mut Vec<Diagnostic>) -> BTreeMap<Character, Library> {
    let mut called = BTreeMap::new();
    for (_, name) in text.routines.iter().flat_map(Routine::calls) {
        match (text.routine(name.character), Library::named(name.character)) {
            (Some(routine), _) if routine.name.written != name.written => {
                let message = format!("this calls routine {}", routine.name);
                let hint =
                    format!("`{name}` and `{}` are the same character on tape", routine.name);
                found.push(Diagnostic::warning(name.span, message).hint(hint));
            }
            (Some(_), _) => {}
            (None, Some(routine)) => drop(called.insert(name.character, routine)),
            (None, None) => {
                let message = format!("there is no `WRITE {name}`");
                found.push(Diagnostic::error(name.span, message).hint(library::SUMMARY));
            }
        }
    }
    if text.routine(text.start.character).is_none() {
        found.push(Diagnostic::error(
            text.start.span,
            format!("there is no `WRITE {}`", text.start),
        ));
    }
    called
}

/// Lays a routine out, leaving as much room as it can to arrays whose length is not known.
fn lay_out(routine: &Routine, code: &Code, storage: &Storage) -> Result<Layout, Diagnostic> {
    let track = routine.name.track();
    let fits = |&spare: &usize| code.fit(&storage.taken(track, spare)).is_ok();
    let spare = Vec::from_iter(1..=TRACK / 2).partition_point(fits);
    let taken = storage.taken(track, spare);
    code.lay_out(track, &taken).map_err(|span| {
        let (name, length) = (&routine.name, code.length());
        let variables = taken.iter().filter(|&&taken| taken).count();
        let message = format!(
            "routine {name} is too big for the {TRACK} lines of pages 0 and 1: \
             its orders take {length} and its variables {variables}"
        );
        let hint = "make a part of it a subroutine, or place its variables from `/½` on";
        Diagnostic::error(span.unwrap_or(name.span), message).hint(hint)
    })
}

/// How many routines can be unfinished at once.
fn depth(text: &Text) -> usize {
    let calls = text.routines.iter().flat_map(|routine| {
        let link = |call| usize::from(call == Call::Subroutine);
        routine.calls().map(move |(call, name)| (routine.name.track(), name.track(), link(call)))
    });
    let calls: BTreeSet<_> = calls.collect();
    let mut depths = [1; 32];
    let mut growing = true;
    while std::mem::take(&mut growing) {
        for &(caller, callee, links) in &calls {
            let depth = DEEPEST.min(depths[callee] + links);
            if depth > depths[caller] {
                (depths[caller], growing) = (depth, true);
            }
        }
    }
    depths[text.start.track()]
}
