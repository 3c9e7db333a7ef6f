//! From a checked tree to the orders of the stack machine.

mod blocks;
mod calls;
mod designations;
mod expressions;
pub(super) mod library;
mod numbers;
mod statements;

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use tpk_emulators::Medium;
use tpk_emulators::stack::{Kind, Processor};

use self::library::Library;
use super::tree::{Id, Name, Quantity, Statement, Type};
use crate::api::diagnostic::verdict;
use crate::backends::stack::{Builder, Finished, Label, Routine, Variable};
use crate::toolkit::text::Piece;
use crate::{Diagnostic, Domain, Program, Source};

struct Generator<'a> {
    code: Builder,
    program: &'a Statement,
    quantities: &'a [Quantity],
    source: &'a Source,
    /// For a procedure, this is the variable that takes its value.
    variables: BTreeMap<Id, Variable>,
    /// Each procedure or switch, with its formal parameters.
    routines: BTreeMap<Id, (Routine, &'a [Name])>,
    labels: BTreeMap<Id, Label>,
    /// The labels that are numbers in each open scope, innermost last.
    numerals: Vec<BTreeMap<u32, Label>>,
    /// The labels that a jump may reach from an inner block that has arrays.
    releasing: BTreeSet<Id>,
    /// How many blocks of the current procedure are open.
    depth: u32,
    reads: bool,
    reads_characters: bool,
    mistakes: Vec<Diagnostic>,
}

/// `data` is read before the run's own input.
pub(crate) fn compile(
    program: &Statement,
    quantities: &[Quantity],
    source: &Source,
    data: Option<Piece<'_>>,
) -> Result<Program, Vec<Diagnostic>> {
    let mut generator = Generator {
        code: Builder::new("the program"),
        program,
        quantities,
        source,
        variables: BTreeMap::new(),
        routines: BTreeMap::new(),
        labels: BTreeMap::new(),
        numerals: Vec::new(),
        releasing: BTreeSet::new(),
        depth: 0,
        reads: false,
        reads_characters: false,
        mistakes: Vec::new(),
    };
    generator.body(program);
    generator.code.halt();
    verdict(generator.mistakes)?;
    let Finished { code, listing, symbols, constants } = generator.code.finish(source.limits())?;

    let reads_only_numbers = generator.reads && !generator.reads_characters;
    let own = numbers::own(data, reads_only_numbers)?;
    let title = "The text itself: each machine had its own way to punch it".into();
    let medium = Medium::Text { title, lines: source.text().lines().map(str::to_owned).collect() };
    let program = Program::new(listing, medium, move |input, _| {
        let (tape, reader) = numbers::load(&own, input, reads_only_numbers)?;
        Ok(Box::new(Processor::new(
            Arc::clone(&code),
            input.limits.stack_store(),
            Library(reader),
            tape,
        )))
    });
    Ok(program
        .with_symbols(symbols)
        .with_constants(constants)
        .reading(generator.reads.then_some(Domain::Reals))
        .interactive())
}

/// What an assignment to a variable of this type makes of its value.
fn kind_of(value: Type) -> Kind {
    match value {
        Type::Integer | Type::Character => Kind::Integer,
        Type::Real => Kind::Real,
        Type::Boolean => Kind::Truth,
        _ => Kind::Any,
    }
}

impl<'a> Generator<'a> {
    fn quantity(&self, name: &Name) -> &'a Quantity {
        &self.quantities[name.id]
    }

    /// The cell of a variable, an array or a parameter.
    fn cell(&mut self, name: &Name) -> Variable {
        self.variables.get(&name.id).cloned().unwrap_or_else(|| {
            self.mistakes
                .push(Diagnostic::error(name.span, format!("{} has no value here", name.text)));
            self.code.fixed("", 1, Default::default())
        })
    }

    fn load(&mut self, name: &Name) {
        let variable = self.cell(name);
        self.code.load(&variable);
    }
}
