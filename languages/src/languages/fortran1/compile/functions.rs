//! Functions: those built in, those of the library, and those that a program defines.

use super::Translator;
use super::names::{check_length, mode_of};
use crate::api::diagnostic::quoted;
use crate::backends::ibm704::compile::{Function, Mode, Operation, Subroutine, Typed};
use crate::backends::ibm704::library::Routine;
use crate::languages::fortran1::tree::{Expression, Kind, Statement};
use crate::toolkit::mistakes::blame;
use crate::toolkit::wording::counted;
use crate::{Diagnostic, Span};

const LONGEST_NAME: usize = 7;

/// A statement function.
pub(super) struct Definition {
    /// Absent if its formula has a mistake.
    function: Option<Function>,
    parameters: Vec<Mode>,
}

#[derive(Clone, Copy)]
enum Arity {
    One,
    Two,
    TwoOrMore,
}

/// A function that needs no definition: the mode and number of its arguments, and what it does to
/// them. The result is then converted to the mode of its name.
fn standard(name: &str) -> Option<(Mode, Arity, Option<Operation>)> {
    use Mode::{Fixed, Floating};
    let library = |subroutine: Subroutine| (Floating, Arity::One, Operation::Library(subroutine));
    let own = value_mode(name);
    let (mode, arity, operation) = match name {
        "FLOATF" => return Some((Fixed, Arity::One, None)),
        "XFIXF" | "XINTF" => return Some((Floating, Arity::One, None)),
        "INTF" => (Floating, Arity::One, Operation::Truncate),
        "ABSF" | "XABSF" => (own, Arity::One, Operation::Absolute),
        "MODF" | "XMODF" => (own, Arity::Two, Operation::Remainder(own)),
        "SIGNF" | "XSIGNF" => (own, Arity::Two, Operation::Sign),
        "DIMF" | "XDIMF" => (own, Arity::Two, Operation::Excess(own)),
        "MAX0F" | "XMAX0F" => (Fixed, Arity::TwoOrMore, Operation::Maximum),
        "MAX1F" | "XMAX1F" => (Floating, Arity::TwoOrMore, Operation::Maximum),
        "MIN0F" | "XMIN0F" => (Fixed, Arity::TwoOrMore, Operation::Minimum),
        "MIN1F" | "XMIN1F" => (Floating, Arity::TwoOrMore, Operation::Minimum),
        "SQRTF" => library(Subroutine::SquareRoot),
        "SINF" => library(Routine::Sine.into()),
        "COSF" => library(Routine::Cosine.into()),
        "EXPF" => library(Routine::Exponential.into()),
        "LOGF" => library(Routine::Logarithm.into()),
        "ATANF" => library(Routine::Arctangent.into()),
        "TANHF" => library(Routine::Tanh.into()),
        _ => return None,
    };
    Some((mode, arity, Some(operation)))
}

pub(super) fn is_function_name(name: &str) -> bool {
    name.len() >= 4 && name.ends_with('F')
}

fn value_mode(name: &str) -> Mode {
    if name.starts_with('X') { Mode::Fixed } else { Mode::Floating }
}

/// The error for a name with brackets that is neither an array nor a function.
pub(super) fn unknown(name: &str, span: Span) -> Diagnostic {
    let older = match name {
        "ALOG" => "LOGF".to_owned(),
        "IABS" | "MOD" | "INT" | "MAX0" | "MIN0" => format!("X{}F", name.replace("IABS", "ABS")),
        "IFIX" => "XFIXF".to_owned(),
        "AMOD" | "AINT" | "AMAX1" | "AMIN1" => format!("{}F", &name[1..]),
        _ => format!("{name}F"),
    };
    let name = quoted(name);
    if standard(&older).is_some() {
        let message = format!("{name} is not FORTRAN I: it came later, with FORTRAN IV (1962)");
        Diagnostic::error(span, message).hint(format!("write {older}"))
    } else if is_function_name(&older[..older.len() - 1]) {
        let hint = "the library has SQRTF, SINF, COSF, EXPF, LOGF, ATANF and TANHF; \
                    a statement function may use only those defined before it";
        Diagnostic::error(span, format!("there is no function {name} to call here")).hint(hint)
    } else {
        let hint = "an array needs a DIMENSION statement; \
                    the name of a function has 4 to 7 characters and ends in F";
        Diagnostic::error(span, format!("{name} is neither an array nor a function")).hint(hint)
    }
}

impl Translator<'_> {
    pub(super) fn is_definition(&self, statement: &Statement) -> bool {
        let Kind::Assignment { target, .. } = &statement.kind else { return false };
        matches!(target.as_reference(), Some((name, [_, ..]))
            if is_function_name(name) && self.names.array(name).is_none())
    }

    /// Compiles a statement function. It may take the name of a standard one.
    pub(super) fn define(&mut self, statement: &Statement) -> Result<(), Diagnostic> {
        let Kind::Assignment { target, value } = &statement.kind else { return Ok(()) };
        let Some((name, dummies)) = target.as_reference() else { return Ok(()) };
        if self.definitions.contains_key(name) {
            return Err(blame(target.span, name, "is already defined"));
        }
        self.backend.source(statement.span);
        if let Some((_, place)) = statement.label.and_then(|label| self.numbered(label).ok()) {
            self.backend.place(&place);
        }
        let function = self.function(name, target.span, dummies, value);
        self.names.dummies.clear();
        let mode = |dummy: &Expression| {
            dummy.as_reference().map_or(Mode::Fixed, |(name, _)| mode_of(name))
        };
        let definition = Definition {
            function: function.clone().ok(),
            parameters: dummies.iter().map(mode).collect(),
        };
        self.definitions.insert(name.to_owned(), definition);
        function.map(drop)
    }

    fn function(
        &mut self,
        name: &str,
        span: Span,
        dummies: &[Expression],
        value: &Expression,
    ) -> Result<Function, Diagnostic> {
        if name.len() > LONGEST_NAME {
            let message = format!("the name of a function has at most {LONGEST_NAME} characters");
            return Err(Diagnostic::error(span, message));
        }
        let mut parameters = Vec::new();
        for dummy in dummies {
            let Some((own, [])) = dummy.as_reference() else {
                let message = "in the definition of a function, each argument is a plain name";
                return Err(Diagnostic::error(dummy.span, message).hint(format!(
                    "if {name} is meant as an array, it needs a DIMENSION statement"
                )));
            };
            check_length(own, dummy.span)?;
            let variable = self.backend.declare(
                &format!("{name}:{own}"),
                mode_of(own),
                Vec::new(),
                dummy.span,
            );
            parameters.push(variable.operand.clone());
            if self.names.dummies.insert(own.to_owned(), variable).is_some() {
                return Err(Diagnostic::error(
                    dummy.span,
                    format!("{own} is already an argument of {name}"),
                ));
            }
        }
        let value = self.formula(value)?.converted(value_mode(name))?;
        Ok(self.backend.define(name, parameters, &value.term))
    }

    pub(super) fn call(
        &mut self,
        name: &str,
        arguments: &[Expression],
        span: Span,
    ) -> Result<Typed, Diagnostic> {
        let (modes, operation, mode) = match (self.definitions.get(name), standard(name)) {
            (Some(Definition { function, parameters }), _) => {
                (parameters.clone(), function.clone().map(Operation::Call), value_mode(name))
            }
            (None, Some((mode, arity, operation))) => {
                let count = match arity {
                    Arity::One => 1,
                    Arity::Two => 2,
                    Arity::TwoOrMore => arguments.len().max(2),
                };
                (vec![mode; count], operation, mode)
            }
            (None, None) => return Err(unknown(name, span)),
        };
        if arguments.len() != modes.len() {
            let count = counted(modes.len(), "argument");
            let message = format!("{name} needs {count}, not {}", arguments.len());
            return Err(Diagnostic::error(span, message));
        }
        let arguments = arguments.iter().zip(modes).map(|(argument, wanted)| {
            let typed = self.formula(argument)?;
            let kind = if wanted == Mode::Fixed { "fixed" } else { "floating" };
            let message = format!("this argument of {name} must be {kind} point");
            if typed.mode == wanted {
                Ok(typed)
            } else {
                Err(Diagnostic::error(argument.span, message))
            }
        });
        let mut arguments = arguments.collect::<Result<Vec<_>, _>>()?;
        match operation {
            Some(operation) => Typed::apply(operation, arguments, mode, span)?,
            None => arguments.swap_remove(0),
        }
        .converted(value_mode(name))
    }
}
