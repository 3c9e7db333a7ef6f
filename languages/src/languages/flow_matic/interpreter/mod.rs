//! Obeying the operations, on items that lie in the UNIVAC's store.

mod tapes;

use std::collections::BTreeMap;
use std::sync::Arc;

use tpk_emulators::univac1::{self, STORE_SIZE, Word};
use tpk_emulators::{Console, Machine, OrBug, Picture, Place, RawWord, Register, Stop, Trace};

use self::tapes::Tape;
use super::code::Coded;
use super::field::{Contents, Field, brief, filled};
use super::layout::{Layout, copies_words};
use super::tree::{Branch, Named, Operand, Tree, Usage, Verb};
use crate::toolkit::effort::Effort;
use crate::toolkit::padding::flush_left;

/// An estimate for each operation, and for each word that it stores: two simple orders.
const WORD_NANOSECONDS: u64 = 890_000;

/// What does not change during a run.
pub(super) struct Plan {
    pub(super) tree: Arc<Tree>,
    pub(super) layout: Layout,
    /// The items that are given for each file.
    pub(super) items: BTreeMap<char, Vec<Vec<Word>>>,
}

#[derive(Clone)]
pub(super) struct Interpreter {
    plan: Arc<Plan>,
    store: Vec<Word>,
    tapes: BTreeMap<char, Tape>,
    location: usize,
    /// The words stored.
    work: Effort<5_000_000, 6>,
    console: Console,
}

impl Interpreter {
    pub(super) fn new(plan: Plan) -> Self {
        let mut store: Vec<Word> = plan.tree.operations.iter().map(Coded::first).collect();
        store.resize(STORE_SIZE, filled(' '));
        let tapes = plan.layout.keys().map(|&letter| (letter, Tape::default())).collect();
        Self {
            plan: Arc::new(plan),
            store,
            tapes,
            location: 0,
            work: Effort::default(),
            console: Console::default(),
        }
    }

    fn item(&self, letter: char) -> &[Word] {
        &self.store[self.plan.layout[&letter].cells.clone()]
    }

    fn set(&mut self, cell: usize, word: Word, from: Option<Place>, trace: &mut Trace) {
        self.store[cell] = word;
        self.work.add(1, &mut self.console);
        self.console.charge(WORD_NANOSECONDS);
        match from {
            Some(from) => trace.moved([from], Place::Cell(cell)),
            None => trace.moved([], Place::Cell(cell)),
        }
    }

    fn recode(&mut self, cell: usize, trace: &mut Trace, change: impl FnOnce(&mut Coded)) {
        let mut coded = Coded::of(self.store[cell]);
        change(&mut coded);
        self.set(cell, coded.word(&self.plan.tree.operations[cell]), None, trace);
    }

    fn decide(&self, named: &Named, branches: &[Branch]) -> Result<Option<usize>, Stop> {
        let field = self.plan.field(named)?;
        let left = field.get(self.item(named.file.it));
        for Branch { against, when, target } in branches {
            let right = match against {
                Operand::Field(other) => self.plan.field(other)?.get(self.item(other.file.it)),
                Operand::Constant(text) => Contents::typed(text),
                Operand::Periods => Contents::typed(&".".repeat(field.length)),
            };
            if when.contains(&left.compare(&right)) {
                return Ok(Some(target.it));
            }
        }
        Ok(None)
    }

    fn move_field(
        &mut self,
        [from, to]: &[Named; 2],
        [source, field]: [&Field; 2],
        trace: &mut Trace,
    ) -> Result<(), Stop> {
        let [origin, base] = [from, to].map(|it| self.plan.layout[&it.file.it].cells.start);
        let contents = source.get(self.item(from.file.it));
        field.put(&mut self.store[base..], &contents).map_err(Stop::Fault)?;
        for cell in field.words().map(|word| base + word) {
            let from = Place::Cell(origin + source.words().start);
            self.set(cell, self.store[cell], Some(from), trace);
        }
        Ok(())
    }

    fn transfer(&mut self, parts: &[Named; 2], trace: &mut Trace) -> Result<(), Stop> {
        let plan = Arc::clone(&self.plan);
        let [from, to] = parts.each_ref().map(|part| &plan.layout[&part.file.it]);
        if copies_words(&plan.tree, parts) {
            let sources = from.design.part(&parts[0].name).or_bug("the part was checked");
            let places = to.design.part(&parts[1].name).or_bug("the part was checked");
            let words = self.item(parts[0].file.it).to_vec();
            for (source, place) in sources.zip(places) {
                let origin = Place::Cell(from.cells.start + source);
                self.set(to.cells.start + place, words[source], Some(origin), trace);
            }
        } else if from.cells != to.cells {
            self.store[to.cells.clone()].fill(filled(' '));
            let mut is_blank = vec![true; to.cells.len()];
            for field in &to.design.fields {
                if let Some(source) = from.design.field(&field.name) {
                    self.move_field(parts, [source, field], trace)?;
                    is_blank[field.words()].fill(false);
                }
            }
            for (cell, _) in to.cells.clone().zip(is_blank).filter(|&(_, is_blank)| is_blank) {
                self.set(cell, filled(' '), None, trace);
            }
        }
        Ok(())
    }

    /// Does the work of an operation, and gives the place that it turns aside to, if any.
    fn perform(&mut self, plan: &Plan, trace: &mut Trace) -> Result<Option<usize>, Stop> {
        let here = self.location;
        match &plan.tree.operations[here].verb {
            Verb::Input(_) => return self.open(trace),
            Verb::Decide(field, branches) => return self.decide(field, branches),
            Verb::Read(file, end) => return self.read(file.it, end.map(|end| end.it), trace),
            Verb::Execute([first, last]) => {
                self.recode(last.it, trace, |coded| coded.caller = here);
                return Ok(Some(first.it));
            }
            Verb::Move(pairs) => {
                for pair in pairs {
                    self.move_field(pair, [plan.field(&pair[0])?, plan.field(&pair[1])?], trace)?;
                }
            }
            Verb::Transfer(parts) => self.transfer(parts, trace)?,
            Verb::Write(file) => self.write(file.it, trace)?,
            Verb::Jump => {}
            Verb::Set(settings) => {
                for [changed, exit] in settings {
                    self.recode(changed.it, trace, |coded| coded.next = exit.it);
                }
            }
            Verb::Rewind(files) => files.iter().try_for_each(|it| self.rewind(it.it, trace))?,
            Verb::CloseOut(files) => files.iter().try_for_each(|it| self.close(it.it, trace))?,
            Verb::Stop => {
                for file in plan.tree.files.iter().filter(|file| file.usage == Usage::Output) {
                    self.close(file.letter.it, trace)?;
                }
                return Err(Stop::Halted(format!("STOP at operation {here}")));
            }
        }
        Ok(None)
    }

    /// What follows the present operation: its exit, or at the end of a range that of the EXECUTE.
    fn follow(&mut self, trace: &mut Trace) -> usize {
        let mut ended = self.location;
        loop {
            let Coded { caller, next } = Coded::of(self.store[ended]);
            if caller == 0 || next != ended + 1 {
                return next;
            }
            self.recode(ended, trace, |coded| coded.caller = 0);
            ended = caller;
        }
    }
}

impl Plan {
    fn field(&self, Named { name, file, .. }: &Named) -> Result<&Field, Stop> {
        let field = self.layout[&file.it].design.field(name);
        field.ok_or_else(|| Stop::Fault(format!("file {} has no field {}", file.it, brief(name))))
    }
}

impl Machine for Interpreter {
    tpk_emulators::model_and_console!(univac1::MODEL, console);

    fn obey(&mut self, trace: &mut Trace) -> Result<(), Stop> {
        self.console.charge(WORD_NANOSECONDS);
        let aside = self.perform(&Arc::clone(&self.plan), trace)?;
        self.location = aside.unwrap_or_else(|| self.follow(trace));
        Ok(())
    }

    fn location(&self) -> usize {
        self.location
    }

    fn order(&self) -> String {
        let operation = &self.plan.tree.operations[self.location];
        match operation.verb {
            Verb::Jump => {
                format!("JUMP TO OPERATION {}", Coded::of(self.store[self.location]).next)
            }
            Verb::Input(_) => "INPUT".to_owned(),
            _ => operation.text.split(';').next().unwrap_or_default().trim_end().to_owned(),
        }
    }

    fn registers(&self) -> Vec<Register> {
        let files = self.plan.tree.files.iter().filter(|file| file.usage != Usage::Storage);
        let tapes = files.map(|file| self.register(file.letter.it));
        std::iter::once(Register::new("op.", self.location)).chain(tapes).collect()
    }

    fn word(&self, address: usize) -> Option<RawWord> {
        self.store.get(address).map(|word| word.bits())
    }

    fn picture(&self, _columns: usize) -> Option<Picture> {
        let mut picture = Picture::new("Items");
        let verb = &self.plan.tree.operations[self.location].verb;
        let used = verb.fields();
        for file in &self.plan.tree.files {
            let letter = file.letter.it;
            let fields = &self.plan.layout[&letter].design.fields;
            let width = fields.iter().map(|field| field.name.len()).max();
            let Some(width) = width else { continue };
            picture.push(format!("{letter} {}", file.name), false);
            for field in fields {
                let is_used = used.iter().any(|it| it.file.it == letter && it.name == field.name);
                let (sign, text) =
                    (if is_used { '▸' } else { ' ' }, field.get(self.item(letter)).text);
                picture.push(format!("{sign} {} {text}", flush_left(&field.name, width)), is_used);
            }
        }
        Some(picture)
    }
}
