//! The skeleton table, with every name resolved and every argument of the right kind.

use std::collections::{BTreeSet, HashMap, HashSet};

use tpk_emulators::turing::BLANK;

use super::tree::{self, Act, Scanned, Term, Text};
use crate::api::diagnostic::quoted;
use crate::toolkit::mistakes::{OrNote, blame};
use crate::toolkit::wording::counted;
use crate::{Diagnostic, Span};

/// An m-configuration or a symbol, in terms of the arguments of its row.
#[derive(Clone)]
pub(super) enum Pattern {
    Symbol(char),
    Parameter(usize),
    Scanned,
    Call(usize, Vec<Pattern>),
}

pub(super) enum Test {
    Is(Pattern),
    Not(Pattern),
    Any,
}

pub(super) struct Row {
    pub(super) function: usize,
    pub(super) test: Test,
    pub(super) acts: Vec<Act<Pattern>>,
    pub(super) next: Pattern,
    pub(super) span: Span,
}

/// An m-function, or with no parameters an m-configuration. With no rows, it stops the machine.
pub(super) struct Function {
    pub(super) name: String,
    parameters: Vec<String>,
    pub(super) rows: Vec<usize>,
}

pub(super) struct Table {
    pub(super) functions: Vec<Function>,
    pub(super) rows: Vec<Row>,
    pub(super) start: Pattern,
    pub(super) moves: Option<u64>,
    /// The symbols that the table names.
    pub(super) alphabet: BTreeSet<char>,
}

#[derive(Default)]
struct Resolver {
    functions: Vec<Function>,
    index: HashMap<(String, usize), usize>,
    /// A number of arguments that each name takes.
    arities: HashMap<String, usize>,
    alphabet: BTreeSet<char>,
    /// The names that the present row may use.
    parameters: Vec<String>,
    scanned: Option<String>,
    /// Whether an unknown m-configuration is one that stops, as in `%start`.
    is_starting: bool,
}

const MOST_PARAMETERS: usize = 26;

pub(super) fn resolve(text: &Text) -> Result<Table, Vec<Diagnostic>> {
    let Some((first, _)) = text.groups.first() else {
        let mistake = Diagnostic::error(0..0, "the table has no rows");
        return Err(mistake.hint("a row reads `b  None  P0, R  c`").into());
    };
    let (mut resolver, mut mistakes) = (Resolver::default(), Vec::new());
    let heads = text.groups.iter().map(|(head, _)| resolver.head(head));
    let heads: Vec<_> = heads.map(|head| head.or_note(&mut mistakes)).collect();
    if !mistakes.is_empty() {
        return Err(mistakes);
    }
    let with_rows = resolver.functions.len();
    for stop in &text.stops {
        if resolver.declare(&stop.name, Vec::new()) < with_rows {
            let message = format!("{} has rows, so it does not stop", quoted(&stop.name));
            mistakes.push(Diagnostic::error(stop.span, message));
        }
    }
    resolver.is_starting = true;
    let start = resolver.start(text.start.as_ref().unwrap_or(first));
    let start = start.or_note(&mut mistakes);
    resolver.is_starting = false;

    let (mut rows, mut taken) = (Vec::new(), HashSet::new());
    for ((_, written), function) in text.groups.iter().zip(heads.into_iter().flatten()) {
        resolver.parameters = resolver.functions[function].parameters.clone();
        for row in written.iter().map(|row| resolver.row(function, row)) {
            let Some(row) = row.or_note(&mut mistakes) else { continue };
            let case = match row.test {
                Test::Is(Pattern::Symbol(symbol)) => (0, symbol as usize),
                Test::Is(Pattern::Parameter(index)) => (1, index),
                Test::Not(_) => (2, 0),
                _ => (3, 0),
            };
            if !taken.insert((function, case)) {
                let message = "an earlier row of this m-configuration takes the same symbols";
                let hint = "it may have one row for each symbol, one with `not` and one with `Any`";
                mistakes.push(Diagnostic::error(row.span, message).hint(hint));
            }
            rows.push(row);
        }
    }
    let Resolver { mut functions, alphabet, .. } = resolver;
    rows.iter().enumerate().for_each(|(index, row)| functions[row.function].rows.push(index));
    match start {
        Some(start) if mistakes.is_empty() => {
            Ok(Table { functions, rows, start, moves: text.moves, alphabet })
        }
        _ => Err(mistakes),
    }
}

/// Capitals stand for m-configurations and small letters for symbols.
fn is_configuration(parameter: &str) -> bool {
    parameter.starts_with(char::is_uppercase)
}

impl Resolver {
    fn declare(&mut self, name: &str, parameters: Vec<String>) -> usize {
        self.arities.insert(name.to_owned(), parameters.len());
        *self.index.entry((name.to_owned(), parameters.len())).or_insert_with(|| {
            self.functions.push(Function { name: name.to_owned(), parameters, rows: Vec::new() });
            self.functions.len() - 1
        })
    }

    fn head(&mut self, head: &Term) -> Result<usize, Diagnostic> {
        let mut parameters = Vec::new();
        for Term { name, arguments, span } in &head.arguments {
            let trouble = if !arguments.is_empty() || !name.starts_with(char::is_alphabetic) {
                "cannot be a parameter: that is a name such as `C` or `a`"
            } else if parameters.contains(name) {
                "is a parameter twice"
            } else if parameters.len() == MOST_PARAMETERS {
                "is one parameter too many"
            } else {
                parameters.push(name.clone());
                continue;
            };
            return Err(blame(*span, name, trouble));
        }
        let function = self.declare(&head.name, parameters.clone());
        if self.functions[function].parameters != parameters {
            return Err(blame(head.span, &head.name, "has other parameters in an earlier row"));
        }
        Ok(function)
    }

    fn start(&mut self, term: &Term) -> Result<Pattern, Diagnostic> {
        self.function(term)?;
        self.configuration(term)
    }

    fn row(&mut self, function: usize, row: &tree::Row) -> Result<Row, Diagnostic> {
        self.scanned = None;
        let is_free_greek = |name: &String| {
            name.parse().is_ok_and(|letter: char| ('α'..='ω').contains(&letter))
                && !self.parameters.contains(name)
        };
        let (test, scanned) = match &row.scanned {
            Scanned::Is(term) if term.name.eq_ignore_ascii_case("any") => (Test::Any, None),
            Scanned::Is(term) if is_free_greek(&term.name) => (Test::Any, Some(&term.name)),
            Scanned::Named(term) if self.parameters.contains(&term.name) => {
                return Err(blame(term.span, &term.name, "is a parameter already"));
            }
            Scanned::Named(term) => (Test::Any, Some(&term.name)),
            Scanned::Is(term) => (Test::Is(self.symbol(term)?), None),
            Scanned::Not(term) => (Test::Not(self.symbol(term)?), None),
        };
        self.scanned = scanned.cloned();
        let acts = row.acts.iter().map(|act| {
            Ok(match act {
                Act::Left => Act::Left,
                Act::Right => Act::Right,
                Act::Erase => Act::Erase,
                Act::Print(term) => Act::Print(self.symbol(term)?),
            })
        });
        let acts = acts.collect::<Result<_, Diagnostic>>()?;
        Ok(Row { function, test, acts, next: self.configuration(&row.next)?, span: row.span })
    }

    /// The parameter that `term` is, if any. It must be of the kind that is wanted.
    fn parameter(&self, term: &Term, wanted: bool) -> Result<Option<Pattern>, Diagnostic> {
        let found = self.parameters.iter().position(|name| *name == term.name);
        let Some(index) = found.filter(|_| term.arguments.is_empty()) else { return Ok(None) };
        if is_configuration(&term.name) == wanted {
            return Ok(Some(Pattern::Parameter(index)));
        }
        let kinds = ["a symbol", "an m-configuration"];
        let (is, needed) = (kinds[usize::from(!wanted)], kinds[usize::from(wanted)]);
        let message = format!("{} stands for {is}, but {needed} is needed", quoted(&term.name));
        let hint = "a capital parameter is an m-configuration, and a small one is a symbol";
        Err(Diagnostic::error(term.span, message).hint(hint))
    }

    fn symbol(&mut self, term: &Term) -> Result<Pattern, Diagnostic> {
        if let Some(parameter) = self.parameter(term, false)? {
            return Ok(parameter);
        }
        match (term.arguments.is_empty(), term.name.parse()) {
            (true, _) if self.scanned.as_ref() == Some(&term.name) => Ok(Pattern::Scanned),
            (true, _) if term.name.eq_ignore_ascii_case("none") => Ok(Pattern::Symbol(BLANK)),
            (true, Ok(symbol)) => {
                self.alphabet.insert(symbol);
                Ok(Pattern::Symbol(symbol))
            }
            _ => {
                let message = format!("a symbol is needed where {} stands", quoted(&term.name));
                let hint = "a symbol is one character, `None`, or a parameter in small letters";
                Err(Diagnostic::error(term.span, message).hint(hint))
            }
        }
    }

    fn function(&self, term: &Term) -> Result<usize, Diagnostic> {
        let (name, given) = (quoted(&term.name), term.arguments.len());
        let found = self.index.get(&(term.name.clone(), given)).copied();
        found.ok_or_else(|| match self.arities.get(&term.name) {
            Some(arity) => {
                let arity = counted(*arity, "argument");
                let message = format!("{name} takes {arity}, but has {given}");
                Diagnostic::error(term.span, message)
            }
            None => Diagnostic::error(term.span, format!("the table has no rows for {name}"))
                .hint("give it rows, or if the machine is to stop there, name it after `%stop`"),
        })
    }

    fn configuration(&mut self, term: &Term) -> Result<Pattern, Diagnostic> {
        if let Some(parameter) = self.parameter(term, true)? {
            return Ok(parameter);
        }
        if self.is_starting && term.arguments.is_empty() && !self.arities.contains_key(&term.name) {
            self.declare(&term.name, Vec::new());
        }
        let function = self.function(term)?;
        let arguments = term.arguments.iter().enumerate().map(|(place, argument)| {
            match is_configuration(&self.functions[function].parameters[place]) {
                true => self.configuration(argument),
                false => self.symbol(argument),
            }
        });
        Ok(Pattern::Call(function, arguments.collect::<Result<_, _>>()?))
    }
}
