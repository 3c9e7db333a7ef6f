//! Variables and arrays: their modes, their subscripts and the cells that they share.

use std::collections::BTreeMap;

use super::Translator;
use crate::api::diagnostic::quoted;
use crate::backends::ibm704::compile::{Mode, Operand, Variable};
use crate::languages::fortran1::tree::{Expression, Operator};
use crate::toolkit::formula::Shape;
use crate::toolkit::wording::counted;
use crate::{Diagnostic, Span};

const LONGEST_NAME: usize = 6;
const MOST_DIMENSIONS: usize = 3;

/// The greatest number that an index register holds.
pub(super) const GREATEST_INDEX: u32 = 32767;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Use {
    Read,
    Write,
}

#[derive(Default)]
pub(super) struct Names {
    variables: BTreeMap<String, Known>,
    /// The arguments of the function that is being defined. They hide variables of the same name.
    pub(super) dummies: BTreeMap<String, Variable>,
}

struct Known {
    variable: Variable,
    first_read: Option<Span>,
    is_written: bool,
}

impl Names {
    pub(super) fn array(&self, name: &str) -> Option<&Variable> {
        let variable = self.variables.get(name).map(|known| &known.variable);
        variable
            .filter(|variable| !variable.dimensions.is_empty() && !self.dummies.contains_key(name))
    }

    /// A warning for each variable that is used but can only be zero. It is usually misspelt.
    pub(super) fn never_given_values(&self) -> impl Iterator<Item = Diagnostic> {
        self.variables.iter().filter(|(_, known)| !known.is_written).filter_map(|(name, known)| {
            let message = format!("{name} is never given a value, so here it is zero");
            Some(Diagnostic::warning(known.first_read?, message))
        })
    }
}

/// The mode of a variable, which its first letter settles.
pub(super) fn mode_of(name: &str) -> Mode {
    if name.starts_with(|first| ('I'..='N').contains(&first)) {
        Mode::Fixed
    } else {
        Mode::Floating
    }
}

pub(super) fn check_length(name: &str, span: Span) -> Result<(), Diagnostic> {
    if name.len() <= LONGEST_NAME {
        return Ok(());
    }
    let message =
        format!("{} is too long: a name has at most {LONGEST_NAME} characters", quoted(name));
    let error = Diagnostic::error(span, message);
    Err(if looks_like_do(name) { error.hint(DO_HINT) } else { error })
}

const DO_HINT: &str = "blanks mean nothing, so a DO without its comma is an arithmetic statement";

fn looks_like_do(name: &str) -> bool {
    let rest = name.strip_prefix("DO").unwrap_or_default();
    let index = rest.trim_start_matches(|c: char| c.is_ascii_digit());
    index.len() < rest.len() && !index.is_empty() && mode_of(index) == Mode::Fixed
}

/// A subscript: `multiplier` × `variable` + `addend`.
struct Subscript<'a> {
    multiplier: u32,
    variable: Option<&'a Expression>,
    addend: i64,
}

impl<'a> Subscript<'a> {
    fn of(expression: &'a Expression) -> Option<Self> {
        let constant = |part: &Expression| part.as_integer().filter(|&c| c <= GREATEST_INDEX);
        if let Some(addend) = constant(expression) {
            return Some(Self { multiplier: 0, variable: None, addend: addend.into() });
        }
        let (product, addend) = match &expression.shape {
            Shape::Binary(Operator::Add, left, right) => (&**left, i64::from(constant(right)?)),
            Shape::Binary(Operator::Subtract, left, right) => {
                (&**left, -i64::from(constant(right)?))
            }
            _ => (expression, 0),
        };
        let (multiplier, variable) = match &product.shape {
            Shape::Binary(Operator::Multiply, left, right) => (constant(left)?, &**right),
            _ => (1, product),
        };
        matches!(variable.as_reference(), Some((_, []))).then_some(Self {
            multiplier,
            variable: Some(variable),
            addend,
        })
    }

    fn text(&self) -> String {
        let name = self.variable.and_then(Expression::as_reference).map(|(name, _)| name);
        let times =
            if self.multiplier == 1 { String::new() } else { format!("{}*", self.multiplier) };
        match (name, self.addend) {
            (None, addend) => addend.to_string(),
            (Some(name), 0) => format!("{times}{name}"),
            (Some(name), addend) => format!("{times}{name}{addend:+}"),
        }
    }
}

impl Translator<'_> {
    pub(super) fn dimension(&mut self, array: &Expression) -> Result<(), Diagnostic> {
        let (name, sizes) = reference(array)?;
        let size = |size: &Expression| {
            let message = format!("a dimension must be a constant from 1 to {GREATEST_INDEX}");
            let number = size.as_integer().filter(|number| (1..=GREATEST_INDEX).contains(number));
            number.ok_or_else(|| Diagnostic::error(size.span, message))
        };
        if self.names.variables.contains_key(name) {
            return Err(Diagnostic::error(
                array.span,
                format!("{name} already has its dimensions"),
            ));
        }
        // A faulty array is still declared, so that its uses are not reported as well.
        let dimensions = sizes.iter().map(|one| size(one).unwrap_or(1)).collect();
        self.declare(name, dimensions, array.span)?;
        sizes.iter().try_for_each(|one| size(one).map(drop))?;
        if !(1..=MOST_DIMENSIONS).contains(&sizes.len()) {
            return Err(Diagnostic::error(array.span, "an array has one, two or three dimensions"));
        }
        if super::functions::is_function_name(name) {
            let message =
                format!("IBM's compiler would take {name} for a function, as it ends in F");
            self.diagnostics.push(Diagnostic::warning(array.span, message));
        }
        Ok(())
    }

    pub(super) fn equivalence(&mut self, set: &[Expression]) -> Result<(), Diagnostic> {
        let mut first = None;
        for member in set {
            let (name, subscripts) = reference(member)?;
            let place = match subscripts {
                [] => Some(1),
                [place] => place.as_integer().filter(|place| (1..=GREATEST_INDEX).contains(place)),
                _ => None,
            };
            let place = place.ok_or_else(|| {
                let message =
                    "in EQUIVALENCE a name has at most one subscript, a constant from 1 up";
                Diagnostic::error(member.span, message)
                    .hint("it counts cells from the start of the array")
            })?;
            let cell = (self.variable(name, member.span, Use::Write)?, i64::from(place) - 1);
            let (anchor, offset) = first.get_or_insert_with(|| cell.clone());
            if !self.backend.share((anchor, *offset), (&cell.0, cell.1)) {
                let message = format!("this would put {name} in two places at once");
                return Err(Diagnostic::error(member.span, message));
            }
        }
        Ok(())
    }

    /// The variable or array `name`. A simple variable is declared by its first use.
    pub(super) fn variable(
        &mut self,
        name: &str,
        span: Span,
        usage: Use,
    ) -> Result<Variable, Diagnostic> {
        if let Some(dummy) = self.names.dummies.get(name) {
            return Ok(dummy.clone());
        }
        if usage == Use::Write {
            self.check_not_an_index(name, span);
        }
        if !self.names.variables.contains_key(name) {
            self.declare(name, Vec::new(), span)?;
            if looks_like_do(name) {
                let message = format!("this gives a value to a variable called {name}");
                self.diagnostics.push(Diagnostic::warning(span, message).hint(DO_HINT));
            }
        }
        let known = self.names.variables.get_mut(name).ok_or_else(|| expected_variable(span))?;
        match usage {
            Use::Read => _ = known.first_read.get_or_insert(span),
            Use::Write => known.is_written = true,
        }
        Ok(known.variable.clone())
    }

    /// A fixed-point variable with no subscript. `role` says what it is for.
    pub(super) fn fixed_variable(
        &mut self,
        expression: &Expression,
        usage: Use,
        role: &str,
    ) -> Result<Operand, Diagnostic> {
        match expression.as_reference() {
            Some((name, [])) if mode_of(name) == Mode::Floating => {
                let message =
                    format!("{role} must be fixed point, and {} is floating", quoted(name));
                Err(Diagnostic::error(expression.span, message)
                    .hint("fixed-point names start with I to N"))
            }
            Some((name, [])) if self.names.array(name).is_none() => {
                Ok(self.variable(name, expression.span, usage)?.operand)
            }
            _ => Err(Diagnostic::error(expression.span, format!("{role} cannot be in an array"))),
        }
    }

    /// The cell of a variable or of an element, and its mode.
    pub(super) fn cell(
        &mut self,
        expression: &Expression,
        usage: Use,
    ) -> Result<(Operand, Mode), Diagnostic> {
        let ((name, subscripts), span) = (reference(expression)?, expression.span);
        if !subscripts.is_empty() && self.names.array(name).is_none() {
            return Err(super::functions::unknown(name, span));
        }
        let Variable { operand, mode, dimensions, .. } = self.variable(name, span, usage)?;
        if subscripts.len() != dimensions.len() {
            let message = format!("{name} has {}", counted(dimensions.len(), "dimension"));
            if subscripts.len() > dimensions.len() {
                return Err(Diagnostic::error(span, message));
            }
            let warning = Diagnostic::warning(span, message);
            self.diagnostics.push(warning.hint("each missing subscript is taken as 1"));
        }
        if subscripts.is_empty() {
            return Ok((operand, mode));
        }

        let (mut offset, mut stride) = (0, 1);
        let (mut variables, mut texts) = (Vec::new(), Vec::new());
        for (expression, size) in subscripts.iter().zip(dimensions) {
            let subscript = Subscript::of(expression).ok_or_else(|| {
                let forms = "the forms are 3, I, I+3, I-3, 2*I, 2*I+3 and 2*I-3; \
                             compute anything else in a statement of its own";
                Diagnostic::error(expression.span, "this is not a form that a subscript may have")
                    .hint(forms)
            })?;
            if let Some(variable) = subscript.variable {
                let variable = self.fixed_variable(variable, Use::Read, "a subscript")?;
                variables.push((variable, subscript.multiplier * stride % (GREATEST_INDEX + 1)));
            } else if !(1..=i64::from(size)).contains(&subscript.addend) {
                let message = format!("this subscript of {name} runs from 1 to {size}");
                self.diagnostics.push(Diagnostic::warning(expression.span, message));
            }
            offset += (subscript.addend - 1) * i64::from(stride);
            stride = stride * size % (GREATEST_INDEX + 1);
            texts.push(subscript.text());
        }
        Ok((operand.element(format!("{name}({})", texts.join(",")), offset, &variables), mode))
    }

    fn declare(&mut self, name: &str, dimensions: Vec<u32>, span: Span) -> Result<(), Diagnostic> {
        check_length(name, span)?;
        let variable = self.backend.declare(name, mode_of(name), dimensions, span);
        let known = Known { variable, first_read: None, is_written: false };
        self.names.variables.insert(name.to_owned(), known);
        Ok(())
    }
}

fn reference(expression: &Expression) -> Result<(&str, &[Expression]), Diagnostic> {
    expression.as_reference().ok_or_else(|| expected_variable(expression.span))
}

fn expected_variable(span: Span) -> Diagnostic {
    Diagnostic::error(span, "expected a variable")
}
