//! Variables, arrays, subscripts and RELABEL.
//!
//! RELABEL moves nothing. Each subscript of a relabelled array has an *origin*, which is added to
//! it, modulo the dimension, whenever it is used.

use super::Translator;
use super::expression::{LONGEST_VARIABLE, mode_of_name};
use crate::api::diagnostic::quoted;
use crate::backends::ibm704::compile::{Count, Mode, Operand, Operation, Variable};
use crate::backends::ibm704::library::Routine;
use crate::languages::fortran0::tree::{
    Expression, Kind, Operator, Reference, Statement, integer, references,
};
use crate::toolkit::formula::{Formula, Shape};
use crate::{Diagnostic, Span};

const MOST_SUBSCRIPTS: usize = 3;
const GREATEST_DIMENSION: u32 = 32767;

impl Translator<'_> {
    pub(super) fn dimension(&mut self, array: &Reference) -> Result<(), Diagnostic> {
        let Reference { name, arguments, span } = array;
        if self.variables.contains_key(name) {
            return Err(Diagnostic::error(*span, format!("{name} already has a DIMENSION")));
        }
        check_name(array)?;
        let size = |size: &Expression| {
            let number = integer(size).and_then(|number| u32::try_from(number).ok());
            number.filter(|number| (1..=GREATEST_DIMENSION).contains(number))
        };
        // A wrong size is taken as the greatest, so that the array's uses are not blamed too.
        let sizes = arguments.iter().map(|one| size(one).unwrap_or(GREATEST_DIMENSION)).collect();
        let variable = self.backend.declare(name, mode_of_name(name), sizes, *span);
        self.variables.insert(name.clone(), variable);
        if !(1..=MOST_SUBSCRIPTS).contains(&arguments.len()) {
            let message = "an array has one, two or three dimensions, as in `A(10)` or `B(3, 4)`";
            return Err(Diagnostic::error(*span, message));
        }
        arguments.iter().find(|one| size(one).is_none()).map_or(Ok(()), |wrong| {
            let message = format!("a dimension is a whole number from 1 to {GREATEST_DIMENSION}");
            Err(Diagnostic::error(wrong.span, message))
        })
    }

    /// Gives origins to the arrays that are ever relabelled. They start as zero.
    pub(super) fn plan_relabelling(&mut self, statements: &[Statement]) {
        for statement in statements {
            let Kind::Relabel(arrays) = &statement.kind else { continue };
            for Reference { name, .. } in arrays {
                let count = self.variables.get(name).map_or(0, |array| array.dimensions.len());
                let origin = |number| self.backend.erasable(&format!("origin {number} of {name}"));
                self.origins.insert(name.clone(), (1..=count).map(origin).collect());
            }
        }
    }

    pub(super) fn is_array(&self, name: &str) -> bool {
        self.variables.get(name).is_some_and(|variable| !variable.dimensions.is_empty())
    }

    /// The variable or array that `reference` names. A variable is declared by its first use.
    fn variable(&mut self, reference: &Reference) -> Result<Variable, Diagnostic> {
        let Reference { name, span, .. } = reference;
        check_name(reference)?;
        let declare = || self.backend.declare(name, mode_of_name(name), Vec::new(), *span);
        Ok(self.variables.entry(name.clone()).or_insert_with(declare).clone())
    }

    /// A simple fixed-point variable. `role` says what it is for.
    pub(super) fn fixed_variable(
        &mut self,
        reference: &Reference,
        role: &str,
    ) -> Result<Operand, Diagnostic> {
        let variable = self.variable(reference)?;
        if variable.mode == Mode::Fixed
            && variable.dimensions.is_empty()
            && reference.arguments.is_empty()
        {
            return Ok(variable.operand);
        }
        let message = format!("{role} must be a simple fixed-point variable");
        Err(Diagnostic::error(reference.span, message)
            .hint("its name starts with I, J, K, L, M or N"))
    }

    /// The cell of a variable or an element. Orders are emitted for its subscripts.
    pub(super) fn cell(&mut self, reference: &Reference) -> Result<(Operand, Mode), Diagnostic> {
        let variable = self.variable(reference)?;
        let subscripts = self.subscripts(&variable, reference)?;
        Ok((self.element(&variable, subscripts, reference.span)?, variable.mode))
    }

    /// Emits `action` for one cell, or in loops for every element of an array that is named alone.
    pub(super) fn each_element(
        &mut self,
        reference: &Reference,
        action: impl FnOnce(&mut Self, Operand, Mode),
    ) -> Result<(), Diagnostic> {
        if !reference.arguments.is_empty() {
            return self.cell(reference).map(|(cell, mode)| action(self, cell, mode));
        }
        let variable = self.variable(reference)?;
        let (mut subscripts, mut loops) = (Vec::new(), Vec::new());
        for &size in variable.dimensions.iter().rev() {
            let name = self.working_cell();
            let index = self.backend.erasable(&name);
            loops.push(self.backend.open_loop(&index, [1, size as u16, 1].map(Count::Constant)));
            subscripts.insert(0, Count::Variable(index));
        }
        let cell = self.element(&variable, subscripts, reference.span)?;
        action(self, cell, variable.mode);
        loops.into_iter().rev().for_each(|open| self.backend.close_loop(open));
        Ok(())
    }

    /// `RELABEL A(3)`: what was the third element is now the first.
    pub(super) fn relabel(&mut self, array: &Reference) -> Result<(), Diagnostic> {
        let variable = self.variable(array)?;
        if variable.dimensions.is_empty() {
            return Err(undimensioned(array));
        }
        let subscripts = self.subscripts(&variable, array)?;
        let origins = self.origins.get(&array.name).cloned().unwrap_or_default();
        for ((subscript, origin), &size) in
            subscripts.iter().zip(&origins).zip(&variable.dimensions)
        {
            self.turn(origin, subscript, origin, size, array.span)?;
        }
        Ok(())
    }

    fn subscripts(
        &mut self,
        variable: &Variable,
        reference: &Reference,
    ) -> Result<Vec<Count>, Diagnostic> {
        let Reference { name, arguments, span } = reference;
        match variable.dimensions.len() {
            count if count == arguments.len() => {}
            0 => return Err(undimensioned(reference)),
            1 => return Err(Diagnostic::error(*span, format!("{name} needs one subscript"))),
            count => {
                return Err(Diagnostic::error(*span, format!("{name} needs {count} subscripts")));
            }
        }
        let role = format!("this subscript of {name}");
        let subscript = |(subscript, &size): (&Expression, &u32)| {
            self.check_subscript(subscript)?;
            self.confined(subscript, 1..=size, &role, Routine::BadSubscript)
        };
        arguments.iter().zip(&variable.dimensions).map(subscript).collect()
    }

    /// Applies the Report's two rules for what a subscript may be.
    fn check_subscript(&mut self, subscript: &Expression) -> Result<(), Diagnostic> {
        let elements = references(subscript).filter(|inner| self.is_array(&inner.name));
        let mut deeper = elements.flat_map(|inner| &inner.arguments).flat_map(references);
        if let Some(deep) = deeper.find(|deep| self.is_array(&deep.name)) {
            let message = "subscripts may be subscripted only one level deep";
            return Err(Diagnostic::error(deep.span, message).hint("put this in a variable first"));
        }
        let changing =
            references(subscript).filter(|one| !self.relative_constants.contains(&one.name));
        if multiplies_variables(subscript) && changing.count() > 1 {
            let message = "in a subscript like N*I+J, all but one variable should seldom change";
            let hint = "say which they are, as in `RELATIVE CONSTANTS N, J`";
            self.diagnostics.push(Diagnostic::warning(subscript.span, message).hint(hint));
        }
        Ok(())
    }

    /// The element with these subscripts, which are known to be in range.
    fn element(
        &mut self,
        array: &Variable,
        subscripts: Vec<Count>,
        span: Span,
    ) -> Result<Operand, Diagnostic> {
        let name = array.operand.name();
        let origins = self.origins.get(name).cloned().unwrap_or_default();
        let (mut offset, mut stride, mut indexes) = (0, 1u32, Vec::new());
        for (number, (subscript, &size)) in
            subscripts.into_iter().zip(&array.dimensions).enumerate()
        {
            match (origins.get(number), subscript) {
                (Some(origin), subscript) => {
                    let name = self.working_cell();
                    let turned = self.backend.erasable(&name);
                    self.turn(&turned, &subscript, origin, size, span)?;
                    indexes.push((turned, stride));
                }
                (None, Count::Constant(constant)) => {
                    offset += i64::from(constant - 1) * i64::from(stride)
                }
                (None, Count::Variable(cell)) => {
                    offset -= i64::from(stride);
                    indexes.push((cell, stride));
                }
            }
            stride = stride.saturating_mul(size).min(GREATEST_DIMENSION);
        }
        let name =
            if array.dimensions.is_empty() { name.to_owned() } else { format!("{name}(…)") };
        Ok(array.operand.element(name, offset, &indexes))
    }

    /// `target` = (`subscript` − 1 + `origin`) modulo `size`.
    fn turn(
        &mut self,
        target: &Operand,
        subscript: &Count,
        origin: &Operand,
        size: u32,
        span: Span,
    ) -> Result<(), Diagnostic> {
        let subscript = self.backend.count_cell(subscript);
        let steps = [
            (Operation::Subtract(Mode::Fixed), self.backend.fixed(1)),
            (Operation::Add(Mode::Fixed), origin.clone()),
            (Operation::Remainder(Mode::Fixed), self.backend.fixed(size)),
        ];
        let value = steps
            .into_iter()
            .try_fold(Formula::atom(subscript, span), |value, (operation, cell)| {
                Formula::binary(operation, value, Formula::atom(cell, span))
            })?;
        self.backend.assign(target, &value);
        Ok(())
    }
}

fn check_name(Reference { name, span, .. }: &Reference) -> Result<(), Diagnostic> {
    if name.len() <= LONGEST_VARIABLE {
        return Ok(());
    }
    let message =
        format!("{} is too long for a variable, which has one or two characters", quoted(name));
    Err(Diagnostic::error(*span, message).hint("a name of three or more is a function's"))
}

fn undimensioned(Reference { name, span, .. }: &Reference) -> Diagnostic {
    Diagnostic::error(*span, format!("{name} is not an array"))
        .hint(format!("declare it, as in `DIMENSION {name}(10)`; a product is written with `*`"))
}

fn multiplies_variables(expression: &Expression) -> bool {
    let Shape::Binary(operator, left, right) = &expression.shape else { return false };
    let sides = [left, right];
    (*operator == Operator::Multiply && sides.iter().all(|side| references(side).next().is_some()))
        || sides.iter().any(|side| multiplies_variables(side))
}
