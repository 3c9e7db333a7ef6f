//! Settles the mode of every operation, and checks subscripts, extensions and jumps.

use std::collections::BTreeMap;

use super::Dialect;
use super::parse::HIGHEST_NUMBER;
use super::tree::{
    Action, Atom, Bank, Header, Mode, Operator, Sign, Statement, Target, Typed, Variable, Written,
};
use crate::api::diagnostic::verdict;
use crate::toolkit::formula::{Formula, Shape};
use crate::toolkit::reach::{Passage, unreached};
use crate::toolkit::size;
use crate::toolkit::wording::alternatives;
use crate::{Diagnostic, Span};

/// A program that is ready for code to be made.
pub(crate) struct Lowered {
    pub(crate) statements: Vec<Statement<Typed>>,
    /// The place in `statements` of each number.
    pub(crate) numbered: BTreeMap<usize, usize>,
    pub(crate) header: Option<Header>,
    pub(crate) uses: [Use; 3],
    pub(crate) warnings: Vec<Diagnostic>,
}

/// What a program asks of one array.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Use {
    /// Its highest constant subscript, and where that is.
    pub(crate) highest: Option<(usize, Span)>,
    /// Whether any of its subscripts is computed.
    pub(crate) is_indexed: bool,
}

impl Lowered {
    pub(crate) fn reads(&self) -> bool {
        self.statements.iter().any(|statement| matches!(statement.action, Action::Read))
    }

    pub(crate) fn highest_number(&self) -> usize {
        self.numbered.keys().next_back().copied().unwrap_or(0)
    }
}

/// `diagnostics` are those that the parser gave, none of them an error.
pub(crate) fn lower(
    dialect: &Dialect,
    header: Option<Header>,
    statements: &[Statement<Written>],
    diagnostics: Vec<Diagnostic>,
) -> Result<Lowered, Vec<Diagnostic>> {
    let Some(last) = statements.last() else {
        return Err(Diagnostic::error(0..0, "the program has no statements").into());
    };
    let mut lowering = Lowering {
        dialect,
        header,
        numbered: BTreeMap::new(),
        uses: Default::default(),
        diagnostics,
    };
    for (place, statement) in statements.iter().enumerate() {
        lowering.number(place, statement);
    }
    if !statements.iter().any(|statement| matches!(statement.action, Action::Halt)) {
        lowering.diagnostics.push(Diagnostic::warning(last.span, "no statement halts the program"));
    }
    let mut typed = Vec::new();
    for Statement { number, action, span } in statements {
        match lowering.action(action) {
            Ok(action) => typed.push(Statement { number: *number, action, span: *span }),
            Err(mistake) => lowering.diagnostics.push(mistake),
        }
    }
    let Lowering { numbered, uses, mut diagnostics, .. } = lowering;
    diagnostics.extend(never_reached(&typed));
    Ok(Lowered { statements: typed, numbered, header, uses, warnings: verdict(diagnostics)? })
}

fn never_reached(statements: &[Statement<Typed>]) -> Vec<Diagnostic> {
    let is_computed =
        |it: &Statement<Typed>| matches!(it.action, Action::Go(Target::Numbered(_), _));
    let has_computed_jump = statements.iter().any(is_computed);
    let passage = |(place, Statement { number, action, span }): (usize, &Statement<Typed>)| {
        let passage = Passage::new(*span, [place]).entry(has_computed_jump && *number != 0);
        match action {
            Action::Go(Target::Place(target), condition) => {
                passage.to([*target]).ends(condition.is_none())
            }
            Action::Go(Target::Numbered(_), condition) => passage.ends(condition.is_none()),
            Action::Halt => passage.stop(),
            _ => passage,
        }
    };
    unreached("statement", &statements.iter().enumerate().map(passage).collect::<Vec<_>>())
}

struct Lowering<'a> {
    dialect: &'a Dialect,
    header: Option<Header>,
    numbered: BTreeMap<usize, usize>,
    uses: [Use; 3],
    diagnostics: Vec<Diagnostic>,
}

type Moded = (Typed, Mode);

impl Lowering<'_> {
    fn number(&mut self, place: usize, &Statement { number, span, .. }: &Statement<Written>) {
        if number != 0 && self.numbered.insert(number, place).is_some() {
            let message = format!("an earlier statement has the number {number} too");
            self.diagnostics.push(Diagnostic::error(span, message));
        }
        if let Some(Header { statement, .. }) = self.header.filter(|h| number > h.statement) {
            let message = format!("the highest statement number was given as {statement}");
            self.diagnostics.push(Diagnostic::error(span, message));
        }
    }

    fn action(&mut self, action: &Action<Written>) -> Result<Action<Typed>, Diagnostic> {
        Ok(match action {
            Action::Assign(variable, value) => {
                let value = convert(self.formula(value)?, variable.bank.mode())?;
                Action::Assign(
                    self.variable(variable.bank, &variable.subscript, variable.span)?,
                    value,
                )
            }
            Action::Go(target, condition) => {
                let condition = condition.as_ref().map(|(test, difference)| {
                    self.formula(difference).map(|(difference, _)| (*test, difference))
                });
                Action::Go(self.target(target)?, condition.transpose()?)
            }
            Action::Output(variables) => {
                let typed = variables.iter().map(|v| self.variable(v.bank, &v.subscript, v.span));
                Action::Output(typed.collect::<Result<_, _>>()?)
            }
            Action::Evaluate(formula) => Action::Evaluate(self.formula(formula)?.0),
            Action::Read => Action::Read,
            Action::Halt => Action::Halt,
        })
    }

    fn target(&mut self, target: &Target<Written>) -> Result<Target<Typed>, Diagnostic> {
        let formula = match target {
            Target::Place(place) => return Ok(Target::Place(*place)),
            Target::Numbered(formula) => self.fixed(formula, "a statement number")?,
        };
        let Some(number) = formula.as_written() else { return Ok(Target::Numbered(formula)) };
        let place = self.numbered.get(&size::clamped(number)).copied().map(Target::Place);
        place.ok_or_else(|| {
            Diagnostic::error(formula.span, format!("no statement has the number {number}"))
        })
    }

    fn variable(
        &mut self,
        bank: Bank,
        subscript: &Written,
        span: Span,
    ) -> Result<Variable<Typed>, Diagnostic> {
        let subscript = self.fixed(subscript, "a subscript")?;
        let used = &mut self.uses[bank as usize];
        let Some(written) = subscript.as_written() else {
            used.is_indexed = true;
            return Ok(Variable { bank, subscript, span });
        };
        let highest = self.header.map_or(HIGHEST_NUMBER, |header| header.subscripts[bank as usize]);
        let constant = size::clamped(written);
        if constant > highest {
            let [name, last] = [written, highest as u64].map(|n| self.dialect.name(bank, n));
            return Err(Diagnostic::error(span, format!("{name} lies beyond {last}, the last")));
        }
        used.highest = used.highest.max(Some((constant, span)));
        Ok(Variable { bank, subscript, span })
    }

    fn fixed(&mut self, formula: &Written, role: &str) -> Result<Typed, Diagnostic> {
        match self.formula(formula)? {
            (typed, Mode::Fixed) => Ok(typed),
            _ => {
                let letter = self.dialect.letter(Bank::I);
                Err(Diagnostic::error(formula.span, format!("{role} must be in fixed point"))
                    .hint(format!("assign it first to one of the variables {letter}")))
            }
        }
    }

    fn formula(&mut self, formula: &Written) -> Result<Moded, Diagnostic> {
        let span = formula.span;
        let (sign, operands) = match &formula.shape {
            Shape::Atom(atom) => {
                let mode =
                    if matches!(atom, Atom::Whole(_)) { Mode::Fixed } else { Mode::Floating };
                return Ok((Formula::atom(atom.clone(), span), mode));
            }
            Shape::Binary(sign, left, right) => {
                let (left, right) = (self.formula(left)?, self.formula(right)?);
                return self.binary(*sign, left, right);
            }
            Shape::Apply(sign, operands) => (*sign, operands.as_slice()),
        };
        let unary = |operator, (operand, mode): Moded| {
            Ok((Formula::apply(operator, vec![operand], span)?, mode))
        };
        match (sign, operands) {
            (Sign::Extension(number), _) => self.extension(number, operands, span),
            (Sign::Element(bank), [subscript]) => {
                let subscript = self.variable(bank, subscript, span)?.subscript;
                match subscript.as_whole() {
                    Some(n) => Ok((Formula::atom(Atom::Variable(bank, n), span), bank.mode())),
                    None => unary(Operator::Element(bank), (subscript, bank.mode())),
                }
            }
            (Sign::Negate, [operand]) => unary(Operator::Negate, self.formula(operand)?),
            (Sign::Absolute, [operand]) => unary(Operator::Absolute, self.formula(operand)?),
            (_, [operand]) => self.formula(operand),
            _ => Err(Diagnostic::error(span, "this formula is incomplete")),
        }
    }

    /// An operation is in fixed point if both its operands are.
    fn binary(&self, sign: Sign, left: Moded, right: Moded) -> Result<Moded, Diagnostic> {
        let mode = left.1.max(right.1);
        let operator = match sign {
            Sign::Power if right.1 == Mode::Fixed => {
                return Ok((Formula::binary(Operator::Power(mode), left.0, right.0)?, mode));
            }
            Sign::Power if self.dialect.has_floating_exponents => Operator::FloatingPower,
            Sign::Power => {
                return Err(Diagnostic::error(right.0.span, "an exponent must be in fixed point")
                    .hint("the exponent is all that follows, unless a bracket ends it"));
            }
            Sign::Multiply => Operator::Multiply(mode),
            Sign::Divide => Operator::Divide(mode),
            _ => Operator::Add(mode),
        };
        let (left, right) = (convert(left, mode)?, convert(right, mode)?);
        let is_fixed_sum = operator == Operator::Add(Mode::Fixed);
        let formula = match (negated_atom(&left), negated_atom(&right)) {
            (_, Some(atom)) if is_fixed_sum => Formula::binary(Operator::Subtract, left, atom),
            (Some(atom), _) if is_fixed_sum => Formula::binary(Operator::Subtract, right, atom),
            _ => Formula::binary(operator, left, right),
        };
        Ok((formula?, mode))
    }

    fn extension(
        &mut self,
        number: u16,
        given: &[Written],
        span: Span,
    ) -> Result<Moded, Diagnostic> {
        let known = self.dialect.extensions;
        let Some(extension) = known.iter().find(|extension| extension.number == number) else {
            let names: Vec<String> =
                known.iter().map(|known| format!("{} ({})", known.number, known.name)).collect();
            let names = alternatives(&names.iter().map(String::as_str).collect::<Vec<_>>());
            let message = format!("there is no extension {number} for a formula to use");
            return Err(Diagnostic::error(span, message).hint(format!("try {names}")));
        };
        let [argument] = given else {
            let message = format!("extension {number} takes one argument, not {}", given.len());
            return Err(Diagnostic::error(span, message));
        };
        let (mut operand, mode) = self.formula(argument)?;
        if extension.converts {
            operand = convert((operand, mode), extension.argument)?;
        } else if mode != extension.argument {
            let wanted = if mode == Mode::Fixed { "floating" } else { "fixed" };
            let message = format!(
                "extension {number} will take these digits for a {wanted}-point number, as \
                 arguments are not converted"
            );
            self.diagnostics.push(Diagnostic::warning(argument.span, message));
        }
        Ok((Formula::apply(Operator::Extension(number), vec![operand], span)?, extension.result))
    }
}

fn convert((formula, mode): Moded, wanted: Mode) -> Result<Typed, Diagnostic> {
    let span = formula.span;
    if mode == wanted {
        Ok(formula)
    } else {
        Formula::apply(Operator::Convert(wanted), vec![formula], span)
    }
}

/// The x of −x, if that is a constant or a variable with a constant subscript.
fn negated_atom(formula: &Typed) -> Option<Typed> {
    let Shape::Apply(Operator::Negate, operands) = &formula.shape else { return None };
    operands.first().filter(|operand| matches!(operand.shape, Shape::Atom(_))).cloned()
}
