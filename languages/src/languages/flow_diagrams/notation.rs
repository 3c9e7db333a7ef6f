//! The external notation: what the bound variables mean as a run goes on, and whether a claim is
//! true. Nothing here ever reaches the machine's words.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use num_traits::{One, Pow, Signed, Zero};
use tpk_emulators::ias::{self, BITS, Store};
use tpk_emulators::{Decimal, Exact, Function, OrBug, power};

use super::compile::Coded;
use super::holdings::{Form, meant};
use super::tree::{Atom, Cell, Claim, Operator, Term};
use crate::toolkit::formula::Shape;
use crate::toolkit::relation::Relation;
use crate::toolkit::size;

/// A meaning is kept to this many binary places, and may have as many before the point.
const PLACES: i32 = 128;

/// A claim about numbers that are not whole is allowed rounding errors up to 2 to minus this.
const SURE_DIGITS: i32 = 20;

const SHOWN_DIGITS: u32 = 12;

/// The bound variables that have a meaning.
pub(super) type Meanings = BTreeMap<char, Exact>;

pub(super) struct Notation<'a> {
    pub(super) coded: &'a Coded,
    pub(super) store: &'a Store,
    pub(super) meanings: &'a Meanings,
}

impl Notation<'_> {
    /// `Err` says why the claim is false, or cannot be judged.
    pub(super) fn check(&self, claim: &Claim) -> Result<(), String> {
        let (left, right) = (self.value(&claim.left)?, self.value(&claim.right)?);
        let is_word = matches!(claim.left.shape, Shape::Apply(Operator::Cell(_), _));
        let form = is_word.then(|| meant(&claim.right).0);
        let size = left.abs().max(right.abs());
        let slack = match (claim.relation, form) {
            _ if left.is_integer() && right.is_integer() => Exact::zero(),
            (Relation::Unequal, _) => Exact::zero(),
            (Relation::Equal, Some(Form::Mark | Form::Scaled(BITS..))) => power(2, -BITS - 1),
            (Relation::Equal, _) => size.max(Exact::one()) * power(2, -SURE_DIGITS),
            _ => size * power(2, -SURE_DIGITS),
        };
        let is_near = !slack.is_zero() && (&left - &right).abs() <= slack;
        let is_true = match (claim.relation, left.cmp(&right)) {
            (Relation::Unequal, order) => order.is_ne(),
            (Relation::Less | Relation::AtMost, Ordering::Less) => true,
            (Relation::Greater | Relation::AtLeast, Ordering::Greater) => true,
            (Relation::AtMost | Relation::Equal | Relation::AtLeast, Ordering::Equal) => true,
            _ => is_near,
        };
        if is_true {
            return Ok(());
        }
        let shown = |value: &Exact| match form {
            Some(Form::Scaled(scale)) if scale != 0 => {
                format!(
                    "2^{} × {}",
                    -scale,
                    Decimal::significant(&(value * power(2, scale)), SHOWN_DIGITS)
                )
            }
            Some(Form::Mark) => {
                let address = value / ias::meant(ias::position_mark(1), 0);
                format!("({})₀", Decimal::significant(&address, SHOWN_DIGITS))
            }
            _ => Decimal::significant(value, SHOWN_DIGITS).to_string(),
        };
        Err(format!("the left side is {} and the right is {}", shown(&left), shown(&right)))
    }

    pub(super) fn value(&self, term: &Term) -> Result<Exact, String> {
        let value = match &term.shape {
            Shape::Atom(Atom::Number(number)) => number.clone(),
            Shape::Atom(Atom::Name(name)) => self.name(*name)?,
            Shape::Binary(operator, left, right) => {
                let (left, right) = (self.value(left)?, self.value(right)?);
                match operator {
                    Operator::Add => left + right,
                    Operator::Subtract => left - right,
                    Operator::Multiply => left * right,
                    _ if right.is_zero() => return Err("it divides by zero".into()),
                    _ => left / right,
                }
            }
            Shape::Apply(operator, operands) => {
                self.applied(*operator, operands.first().map(|it| self.value(it)).transpose()?)?
            }
        };
        if value.numer().bits() > value.denom().bits() + PLACES as u64 {
            return Err("a number in it has grown beyond every scale".into());
        }
        let is_long = value.denom().bits() > 2 * PLACES as u64;
        Ok(if is_long { (value * power(2, PLACES)).round() / power(2, PLACES) } else { value })
    }

    fn applied(&self, operator: Operator, operand: Option<Exact>) -> Result<Exact, String> {
        if let Operator::Cell(area) = operator {
            return self.word(area, operand, 0);
        }
        let x = operand.or_bug("a function has an operand");
        match operator {
            Operator::Element(name) => match self.coded.diagram.named(name) {
                Some(storage) => self.word(storage.area, Some(x), storage.scale),
                None => Err(format!("{name} is no array")),
            },
            Operator::Negate => Ok(-x),
            Operator::Root => {
                Function::Root.of(&x).map_err(|_| "it has the root of a negative number".into())
            }
            Operator::Power(..0) if x.is_zero() => Err("it divides by zero".into()),
            Operator::Power(exponent) => Ok(x.pow(exponent)),
            Operator::Mark => Ok(x * ias::meant(ias::position_mark(1), 0)),
            _ => Ok(x.abs()),
        }
    }

    fn name(&self, name: char) -> Result<Exact, String> {
        match self.coded.diagram.named(name) {
            Some(storage) if storage.indices.is_some() => {
                Ok(Exact::from_integer(self.coded.origins[&storage.area].into()))
            }
            Some(storage) => self.word(storage.area, None, storage.scale),
            None => self
                .meanings
                .get(&name)
                .cloned()
                .ok_or_else(|| format!("{name} has no meaning here")),
        }
    }

    fn word(&self, area: char, subscript: Option<Exact>, scale: i32) -> Result<Exact, String> {
        let index = subscript.as_ref().and_then(size::of);
        let found = self.coded.cells.get(&Cell { area, index });
        let (address, _) =
            found.filter(|_| index.is_some() == subscript.is_some()).ok_or_else(|| {
                let subscript = Decimal::significant(&subscript.unwrap_or_default(), SHOWN_DIGITS);
                format!("there is no cell {area}.{subscript}")
            })?;
        Ok(ias::meant(self.store.get(*address), scale))
    }
}
