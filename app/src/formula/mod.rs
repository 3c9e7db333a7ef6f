//! One formula, spelt in each notation and put through that language's translator and machine.

mod grouping;
mod notations;
mod spelling;
mod typed;

use std::ops::Range;

use tpk::Term;
use tpk_emulators::{Decimal, Machine, Place, Stop, Trace, Value, counted};
use tpk_languages::{Language, Level, Move, Program, Severity, Source};

use self::notations::NOTATIONS;
use self::spelling::Notation;
use self::typed::Sign;
pub use self::typed::{Mistake, Typed};
use crate::engine::Engine;
use crate::feed::Feed;
use crate::notes;
use crate::view::step;
use crate::view::text::{domain_rule, number_list};

/// Formulas that show something, each with its values.
pub const SAMPLES: [(&str, &str); 6] = [
    ("a / b * c - d", "12 2 3 1"),
    ("a + b * c", "2 3 4"),
    ("a / b / c", "24 4 2"),
    ("(a + b) * (c - d)", "2 3 9 4"),
    ("-a ^ 2 + b", "3 10"),
    ("(((a+b)*(c+d))+((e+f)*(g+h)))*(((a+c)*(b+d))+((e+g)*(f+h)))", "1 2 3 4 5 6 7 8"),
];

/// The languages whose translators tell of their work, each with its method's name and rule.
const METHODS: [(&str, &str, &str); 5] = [
    (
        "curry",
        "Curry's rules",
        "The program for a formula is composed of those for its parts. A and R are registers, s is one letter or number, X and Y are longer, and w is a spare cell.",
    ),
    (
        "rutishauser",
        "Rutishauser's deepest bracket",
        "Search the whole formula for its deepest pair of brackets, compile what that holds, put a name in its place, and search again.",
    ),
    (
        "bohm",
        "Böhm's one pass",
        "Read each symbol once, from the left. Brackets grow a tree. With none, keep a running sum in #1 and a running product in #2.",
    ),
    (
        "it",
        "IT's scan from the right",
        "Start at the right end. Each sign joins the operand before it to all that follows it.",
    ),
    (
        "bauer-samelson",
        "Bauer and Samelson's two cellars",
        "Numbers wait in one cellar and operators in another. An operator is performed when one of no higher rank comes.",
    ),
];

/// Values for letters that were given none, and for finding a grouping: no two are alike, and no
/// short formula makes 0 of them.
const PRIMES: [i64; 16] = [61, 2, 13, 3, 29, 5, 47, 7, 37, 11, 53, 17, 43, 19, 59, 23];

/// A formula has no loop, so this is ample for the library's routines.
const STEP_LIMIT: u64 = 2_000_000;

/// One formula in every notation.
pub struct Trial {
    pub typed: Typed,
    pub values: Vec<Decimal>,
    pub readings: Vec<Reading>,
}

/// What one language made of it.
pub struct Reading {
    pub language: &'static dyn Language,
    /// The whole program, which takes the values as its input. Empty if the formula cannot be spelt.
    pub source: String,
    /// The formula's own lines of that, counted from 1.
    pub lines: Range<usize>,
    /// With a pair of brackets for each operation, as the machine's trace shows them.
    pub grouping: Option<String>,
    /// What the machine obeyed for the formula's statement, without the orders of library routines.
    pub orders: Vec<String>,
    /// What it printed, or why there is no value.
    pub value: Result<Decimal, String>,
    pub remarks: Vec<String>,
    pub method: Option<Method>,
}

pub struct Method {
    pub name: &'static str,
    pub rule: &'static str,
    /// Whether it computes as it reads, so that it leaves no orders behind.
    pub is_machine: bool,
    /// There are none if the formula was refused.
    pub moves: Vec<Move>,
}

impl Method {
    /// How often a symbol or a part of the formula was looked at.
    pub fn looks(&self) -> usize {
        self.moves.iter().map(|it| it.looks).sum()
    }
}

/// A value for each letter of a formula.
pub fn usual_values(typed: &Typed) -> Vec<Decimal> {
    PRIMES.iter().take(typed.letters.len()).map(|&prime| prime.into()).collect()
}

/// Whether a language is one that formulas are spelt in.
pub fn is_spelt_in(language: &dyn Language) -> bool {
    NOTATIONS.iter().any(|notation| notation.id == language.about().id)
}

impl Trial {
    /// The letters take the values in alphabetical order. The error says that their counts differ.
    pub fn run(
        engine: &Engine,
        typed: Typed,
        values: Vec<Decimal>,
        languages: impl Iterator<Item = &'static dyn Language>,
    ) -> Result<Self, String> {
        if values.len() != typed.letters.len() {
            let letters: Vec<String> = typed.letters.iter().map(char::to_string).collect();
            let (wanted, given) =
                (counted(letters.len(), "letter"), counted(values.len(), "value"));
            return Err(format!(
                "the formula has {wanted} ({}), and needs a value for each; it was given {given}",
                letters.join(" ")
            ));
        }
        let reading = |language: &'static dyn Language| {
            let notation = NOTATIONS.iter().find(|notation| notation.id == language.about().id)?;
            Some(Reading::new(engine, language, notation, &typed, &values))
        };
        let readings = languages.filter_map(reading).collect();
        Ok(Self { typed, values, readings })
    }

    pub fn methods(&self) -> Vec<&Method> {
        self.readings.iter().filter_map(|reading| reading.method.as_ref()).collect()
    }
}

impl Reading {
    fn new(
        engine: &Engine,
        language: &'static dyn Language,
        notation: &Notation,
        typed: &Typed,
        values: &[Decimal],
    ) -> Self {
        let method = METHODS.iter().find(|(id, ..)| *id == notation.id);
        let mut reading = Self {
            language,
            source: String::new(),
            lines: 0..0,
            grouping: None,
            orders: Vec::new(),
            value: Err(String::new()),
            remarks: Vec::new(),
            method: method.map(|&(_, name, rule)| Method {
                name,
                rule,
                is_machine: language.about().level == Level::Words,
                moves: Vec::new(),
            }),
        };
        reading.value =
            notation.spell(typed).map_err(|lack| format!("refused: {lack}")).and_then(|spelt| {
                let parts = (notation.program)(&spelt);
                let first = 1 + parts[0].lines().count();
                (reading.source, reading.lines) =
                    (parts.concat(), first..first + parts[1].lines().count());
                reading.evaluate(engine, typed, values)
            });
        reading
    }

    /// The formula's statement.
    pub fn statement(&self) -> Vec<&str> {
        self.source
            .lines()
            .skip(self.lines.start.saturating_sub(1))
            .take(self.lines.len())
            .map(str::trim)
            .collect()
    }

    fn evaluate(
        &mut self,
        engine: &Engine,
        typed: &Typed,
        values: &[Decimal],
    ) -> Result<Decimal, String> {
        let source = engine.source(&self.source);
        let translation = engine.translate(self.language, &source);
        let Some(program) = translation.program else {
            let first = translation.diagnostics.iter().find(|it| it.severity == Severity::Error);
            return Err(first.map_or("refused".into(), |it| {
                format!(
                    "refused: {}{}",
                    it.message,
                    it.hint.iter().map(|hint| format!("; {hint}")).collect::<String>()
                )
            }));
        };
        self.remarks = translation.diagnostics.into_iter().map(|warning| warning.message).collect();
        let feed = Feed::Values(values.to_vec());
        if let Some((admitted, domain)) = feed.admitted(&program).zip(program.reads()) {
            self.remarks.push(format!(
                "it takes {}, so it was given {}",
                domain_rule(domain),
                number_list(&admitted)
            ));
        }
        let input = engine.input(feed.fitted_to(&program), &[]);
        let probe = engine.input(Feed::Values(usual_values(typed)), &[]);
        // A power may be so many products, so its grouping is true only of the values given.
        let mut inputs = [&probe, &input].into_iter().skip(usize::from(typed.has(Sign::Power)));
        let term = inputs.find_map(|input| Term::printed(&program, input, STEP_LIMIT));
        self.grouping = term.and_then(|term| grouping::written(&term, typed));
        if let Some(method) = &mut self.method {
            method.moves =
                self.language.method(&source, self.lines.start, &input).unwrap_or_default();
        }
        self.obey(engine, &program, &source, engine.load(&program, &input)?)
    }

    fn obey(
        &mut self,
        engine: &Engine,
        program: &Program,
        source: &Source,
        mut machine: Box<dyn Machine>,
    ) -> Result<Decimal, String> {
        // What follows the order that stores the result, such as a halt, is no part of the formula.
        let (mut trace, mut stored) = (Trace::on(), 0);
        while machine.console().may_go_on(STEP_LIMIT) {
            let span = program.entry_at(machine.location()).and_then(|entry| entry.span);
            let is_own =
                span.is_some_and(|span| self.lines.contains(&source.position(span.start).line));
            self.orders.extend(
                is_own.then(|| step::next_order(self.language.about(), program, &*machine)),
            );
            machine.step(&mut trace);
            if trace.take().iter().any(|event| is_own && matches!(event.target(), Place::Cell(_))) {
                stored = self.orders.len();
            }
        }
        self.orders.truncate(stored);
        self.remarks
            .extend(notes::of_run(program, source, &*machine).into_iter().map(|note| note.message));
        let console = machine.console();
        match (console.page.items().next().map(|item| item.value), console.ending(STEP_LIMIT)) {
            (Some(Value::Number(number)), _) => Ok(number),
            (Some(Value::Text(text)), _) => Err(format!("it printed {text}")),
            (None, Stop::Halted(_)) => Err("it printed no number".into()),
            (None, stop) => Err(engine.stop(&stop, console)),
        }
    }
}
