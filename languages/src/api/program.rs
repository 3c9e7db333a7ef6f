//! The object program: what a translation gives.

use tpk_emulators::{Machine, Medium, NumberForm, Trace, Trap};

use crate::{Constant, Diagnostic, Domain, Input, InputError, Span};

type Loader = dyn Fn(&Input, &mut Trace) -> Result<Box<dyn Machine>, InputError> + Send + Sync;

/// A translated program. It can be loaded any number of times, each time with other input.
///
/// ```
/// use tpk_languages::{Input, Source, find};
///
/// let source = Source::new("begin real x; inreal(0, x); outreal(1, x / 4) end");
/// let program = find("algol60").ok_or("no such language")?.translate(&source).map_err(|_| "refused")?;
/// for (given, quarter) in [("1", "0.25"), ("-6", "-1.5")] {
///     let mut machine = program.load(&Input::medium(given))?;
///     machine.finish(1000);
///     assert_eq!(machine.console().page.text().trim(), quarter);
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Program {
    listing: Vec<Entry>,
    symbols: Vec<Symbol>,
    medium: Medium,
    stages: Vec<Stage>,
    reads: Option<Domain>,
    is_interactive: bool,
    switches: u8,
    has_marked_hosts: bool,
    warnings: Vec<Diagnostic>,
    notes: Vec<Diagnostic>,
    constants: Vec<Constant>,
    loops: Vec<Span>,
    tests_overflow: bool,
    loader: Box<Loader>,
}

/// A form of the program that only its language has, such as a pseudo-code.
pub struct Stage {
    /// Its name after `--stage`.
    pub name: &'static str,
    /// What it is, as a heading.
    pub title: &'static str,
    write: Box<dyn Fn() -> String + Send + Sync>,
}

impl Stage {
    /// The program in this form.
    pub fn text(&self) -> String {
        (self.write)()
    }
}

/// One line of the object listing. Together the entries are the source map.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Entry {
    /// The cell.
    pub address: usize,
    /// Its word as loaded, in the machine's radix.
    pub word: String,
    /// The word's meaning: an order with the names of its operands, or a constant.
    pub text: String,
    /// What the word is for.
    pub role: Role,
    /// The statement that it came from. Library code and constants have none.
    pub span: Option<Span>,
}

/// What a word of the object program is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// It is obeyed.
    Order,
    /// It is a constant or a table.
    Data,
    /// It stands for a library routine that is written in Rust, in the machine's arithmetic.
    Host,
    /// It is no word, and its address is beyond the store: the run passes a statement that has no orders.
    Note,
}

/// A name that the program gives to some cells.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Symbol {
    /// The name as it is written, such as `y` or `A(3)`.
    pub name: String,
    /// Its first cell.
    pub address: usize,
    /// How its value is kept.
    pub form: &'static NumberForm,
}

impl Symbol {
    pub(crate) fn new(name: impl ToString, address: usize, form: &'static NumberForm) -> Self {
        Self { name: name.to_string(), address, form }
    }
}

impl Program {
    /// A program that reads nothing and names no cells. `loader` reports to its trace each input
    /// value that it converts and stores before the run begins.
    pub(crate) fn new(
        mut listing: Vec<Entry>,
        medium: Medium,
        loader: impl Fn(&Input, &mut Trace) -> Result<Box<dyn Machine>, InputError>
        + Send
        + Sync
        + 'static,
    ) -> Self {
        listing.sort_by_key(|entry| entry.address);
        let (symbols, stages, warnings) = (Vec::new(), Vec::new(), Vec::new());
        let loader = Box::new(loader);
        Self {
            listing,
            symbols,
            medium,
            stages,
            reads: None,
            is_interactive: false,
            switches: 0,
            has_marked_hosts: false,
            warnings,
            notes: Vec::new(),
            constants: Vec::new(),
            loops: Vec::new(),
            tests_overflow: false,
            loader,
        }
    }

    pub(crate) fn with_symbols(self, mut symbols: Vec<Symbol>) -> Self {
        symbols.sort_by_key(|symbol| symbol.address);
        Self { symbols, ..self }
    }

    /// `write` is called only when the stage is shown.
    pub(crate) fn with_stage(
        mut self,
        name: &'static str,
        title: &'static str,
        write: impl Fn() -> String + Send + Sync + 'static,
    ) -> Self {
        self.stages.push(Stage { name, title, write: Box::new(write) });
        self
    }

    pub(crate) fn reading(self, reads: Option<Domain>) -> Self {
        Self { reads, ..self }
    }

    /// Says that its language can read the console switches 1 to `switches`.
    pub(crate) fn with_switches(self, switches: u8) -> Self {
        Self { switches, ..self }
    }

    /// Says that its machine can wait for each line of input.
    pub(crate) fn interactive(self) -> Self {
        Self { is_interactive: true, ..self }
    }

    /// Says that the text of each [`Role::Host`] entry tells that it is one.
    pub(crate) fn with_marked_hosts(self) -> Self {
        Self { has_marked_hosts: true, ..self }
    }

    /// Gives it what was doubtful in its source: the warnings, and the notes among them.
    pub(crate) fn with_warnings(self, doubts: Vec<Diagnostic>) -> Self {
        let (notes, warnings) = doubts.into_iter().partition(|doubt| doubt.is_note);
        Self { warnings, notes, ..self }
    }

    pub(crate) fn with_constants(self, constants: Vec<Constant>) -> Self {
        Self { constants, ..self }
    }

    pub(crate) fn with_loops(self, loops: Vec<Span>) -> Self {
        Self { loops, ..self }
    }

    /// Says whether it looks for overflow itself, so that one is no surprise to its programmer.
    pub(crate) fn testing_overflow(self, tests_overflow: bool) -> Self {
        Self { tests_overflow, ..self }
    }

    /// A machine that holds the program and `input`, ready for its first step.
    pub fn load(&self, input: &Input) -> Result<Box<dyn Machine>, InputError> {
        self.load_traced(input, &mut Trace::off())
    }

    /// Loads as [`Program::load`] does, and reports the inputs that are stored before the first step.
    pub fn load_traced(
        &self,
        input: &Input,
        trace: &mut Trace,
    ) -> Result<Box<dyn Machine>, InputError> {
        self.check_switches(&input.switches)?;
        let mut machine = (self.loader)(input, trace)?;
        machine.console_mut().page.set_numeral_bounds(input.limits.numerals());
        Ok(machine)
    }

    /// Refuses any switch that the language cannot read, as loading does.
    pub fn check_switches(&self, switches: &[u8]) -> Result<(), InputError> {
        let lacking = switches.iter().find(|switch| !(1..=self.switches).contains(switch));
        let Some(switch) = lacking else { return Ok(()) };
        let known = match self.switches {
            0 => "no console switches".to_owned(),
            1 => "only switch 1".to_owned(),
            last => format!("switches 1 to {last}"),
        };
        Err(InputError::new(format!("there is no switch {switch}; this language reads {known}")))
    }

    /// The object code, in order of address.
    pub fn listing(&self) -> &[Entry] {
        &self.listing
    }

    /// How many cells the object code fills, with its constants and library.
    #[doc(hidden)]
    pub fn words(&self) -> usize {
        self.listing.iter().filter(|entry| entry.role != Role::Note).count()
    }

    /// The entry for a cell, if the program fills it.
    pub fn entry_at(&self, address: usize) -> Option<&Entry> {
        let index = self.listing.partition_point(|entry| entry.address < address);
        self.listing.get(index).filter(|entry| entry.address == address)
    }

    /// The text of one of its entries, marked if it is a host routine.
    #[doc(hidden)]
    pub fn meaning(&self, entry: &Entry) -> String {
        match entry.role == Role::Host && !self.has_marked_hosts {
            true => format!("{} (host routine)", entry.text),
            false => entry.text.clone(),
        }
    }

    /// The variables, in order of address.
    pub fn symbols(&self) -> &[Symbol] {
        &self.symbols
    }

    /// A variable that starts at a cell.
    pub fn symbol_at(&self, address: usize) -> Option<&Symbol> {
        let index = self.symbols.partition_point(|symbol| symbol.address < address);
        self.symbols.get(index).filter(|symbol| symbol.address == address)
    }

    /// The program as it was fed to the machine.
    pub fn medium(&self) -> &Medium {
        &self.medium
    }

    /// Its other forms, in the order in which the translator comes to them.
    pub fn stages(&self) -> &[Stage] {
        &self.stages
    }

    /// The numbers that it can read, or `None` if it takes no input.
    pub fn reads(&self) -> Option<Domain> {
        self.reads
    }

    /// Whether it can be loaded with [`Input::open`].
    pub fn is_interactive(&self) -> bool {
        self.is_interactive
    }

    /// What was doubtful in the source.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// The traps that can be seen in the source: what is right by the language's rules, and
    /// surprises a reader of today.
    #[doc(hidden)]
    pub fn notes(&self) -> &[Diagnostic] {
        &self.notes
    }

    /// The traps that a run of it has met, each with the location of its order.
    #[doc(hidden)]
    pub fn traps(&self, machine: &dyn Machine) -> Vec<(usize, Trap)> {
        let is_news =
            |(_, trap): &(usize, Trap)| !self.tests_overflow || *trap != Trap::ScaleOverflow;
        machine.console().traps.iter().copied().filter(is_news).collect()
    }

    /// Each loop from its first statement to its last, where the listing does not show that.
    #[doc(hidden)]
    pub fn loops(&self) -> &[Span] {
        &self.loops
    }

    /// Its numerals, at least those that a word may not hold exactly.
    #[doc(hidden)]
    pub fn constants(&self) -> &[Constant] {
        &self.constants
    }
}
