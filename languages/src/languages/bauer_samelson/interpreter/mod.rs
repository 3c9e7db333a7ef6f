//! The machine. A step is one symbol arriving.
//!
//! A number goes into the number cellar. An operator first has those performed that wait above it in
//! rank, and then waits in the operator cellar itself. Nothing is ever compiled.

mod method;
mod numbers;
mod picture;

use std::sync::Arc;

use tpk_emulators::cellar::{MODEL, STORE_SIZE, Word};
use tpk_emulators::{Console, Machine, Picture, Place, RawWord, Register, Stop, Trace};

use super::data::Tape;
use super::storage::Storage;
use super::symbol::{Key, Sign, Symbol, Text};
use crate::toolkit::effort::Effort;

const OPERATORS: &str = "operators";

/// What a run never changes.
#[derive(Debug)]
pub(super) struct Script {
    pub(super) text: Text,
    pub(super) storage: Storage,
}

#[derive(Clone)]
pub(super) struct Computer {
    script: Arc<Script>,
    tape: Arc<Tape>,
    console: Console,
    /// The variables, and then the number cellar.
    store: Vec<Option<Word>>,
    /// How many numbers the cellar holds.
    depth: usize,
    operators: Vec<Sign>,
    /// The position of the symbol that arrives next.
    next: usize,
    /// How many symbols have been typed. Those before this can come only from the formula storage.
    typed: usize,
    numbers_read: usize,
    /// Whether the jump that is waiting will be made.
    will_jump: bool,
    /// The position of the symbol that came last, and whether it came from the keyboard.
    arrived: Option<(usize, bool)>,
    /// What it caused to be performed.
    performed: Vec<Sign>,
    /// The words stored.
    work: Effort<300_000_000, 60>,
}

impl Computer {
    pub(super) fn new(script: Arc<Script>, tape: Tape) -> Self {
        Self {
            store: vec![None; script.storage.cellar + script.text.deepest],
            script,
            tape: Arc::new(tape),
            console: Console::default(),
            depth: 0,
            operators: Vec::new(),
            next: 0,
            typed: 0,
            work: Effort::default(),
            numbers_read: 0,
            will_jump: false,
            arrived: None,
            performed: Vec::new(),
        }
    }

    /// Takes in a symbol, and gives the position of the label if it makes a jump.
    fn receive(
        &mut self,
        script: &Script,
        key: &Key,
        trace: &mut Trace,
    ) -> Result<Option<usize>, Stop> {
        match key.symbol {
            Symbol::Number(word) => trace.moved([], self.push(word)),
            Symbol::Tape => self.read_tape(trace)?,
            Symbol::Value(index) => self.enter(&Arc::clone(&self.tape).typed[&index], trace),
            Symbol::Letter(letter) if key.subscripts > 0 => {
                self.operators.push(Sign::Array(letter))
            }
            Symbol::Letter(letter) => self.transfer(script, letter, key, trace)?,
            Symbol::Sign(sign) => {
                if !sign.is_prefix() {
                    self.perform_down_to(sign.rank().unwrap_or(0), trace)?;
                }
                if sign == Sign::Jump {
                    self.will_jump = self.decide()?;
                }
                self.operators.push(sign);
            }
            Symbol::Comma => self.perform_down_to(0, trace)?,
            Symbol::Close | Symbol::Up => {
                self.perform_down_to(0, trace)?;
                self.operators.pop();
                if let (Symbol::Up, Some(&Sign::Array(letter))) =
                    (key.symbol, self.operators.last())
                {
                    self.operators.pop();
                    self.transfer(script, letter, key, trace)?;
                }
            }
            Symbol::Boxes(pattern) => {
                self.performed.extend(self.operators.pop());
                self.print(&script.text, key, pattern, trace)?;
            }
            Symbol::Target(label) => {
                let jump = self.operators.pop().filter(|_| self.will_jump);
                self.performed.extend(jump);
                return Ok(jump.and(script.text.labels.get(&label).copied()));
            }
            Symbol::Label(_) | Symbol::Immediate => {}
        }
        Ok(None)
    }

    /// Performs the waiting operations that have at least this rank.
    fn perform_down_to(&mut self, rank: u8, trace: &mut Trace) -> Result<(), Stop> {
        while let Some(&sign) = self.operators.last().filter(|it| it.rank() >= Some(rank)) {
            self.perform(sign, trace)?;
            self.performed.extend(self.operators.pop());
        }
        Ok(())
    }

    /// Whether the relation that is waiting holds. With none, a jump is always made.
    fn decide(&mut self) -> Result<bool, Stop> {
        let Some(sign @ Sign::Relation(order, wanted)) = self.operators.pop() else {
            return Ok(true);
        };
        let [(_, left), (_, right)] = [self.below(1)?, self.below(0)?];
        self.depth -= 2;
        self.performed.push(sign);
        Ok((left.compare(right) == order) == wanted)
    }

    fn operator_cellar(&self) -> String {
        let glyphs: Vec<String> = self.operators.iter().map(|sign| sign.glyph().into()).collect();
        if glyphs.is_empty() { "none".to_owned() } else { glyphs.join(" ") }
    }
}

impl Machine for Computer {
    tpk_emulators::model_and_console!(MODEL, console);

    fn obey(&mut self, trace: &mut Trace) -> Result<(), Stop> {
        let script = Arc::clone(&self.script);
        let keys = &script.text.keys;
        self.arrived = Some((self.next, self.next >= self.typed));
        self.performed.clear();
        let before = trace.is_on().then(|| self.operators.clone());
        let received = self.receive(&script, &keys[self.next], trace);
        if before.is_some_and(|before| before != self.operators) {
            trace.moved([], Place::Register(OPERATORS));
        }
        let mut next = received?.unwrap_or(self.next + 1);
        // What was typed after `◊` is forgotten, whether it was performed or jumped over.
        self.typed = self.typed.max(self.next + 1).max(next);
        while next < self.typed && !keys[next].is_stored {
            next += 1;
        }
        if next == keys.len() {
            return Err(Stop::Halted("no symbol is left".into()));
        }
        self.next = next;
        Ok(())
    }

    fn location(&self) -> usize {
        STORE_SIZE + self.next
    }

    fn order(&self) -> String {
        self.script.text.keys[self.next].text.clone()
    }

    fn registers(&self) -> Vec<Register> {
        vec![
            Register::new("symbol", MODEL.write_address(self.location())),
            Register::new(OPERATORS, self.operator_cellar()),
        ]
    }

    fn word(&self, address: usize) -> Option<RawWord> {
        let word = self.store.get(address).copied().flatten();
        (address < STORE_SIZE).then(|| word.map_or(0, Word::raw))
    }

    fn picture(&self, columns: usize) -> Option<Picture> {
        Some(self.draw(columns))
    }
}
