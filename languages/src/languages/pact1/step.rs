//! One line of the coding sheet.

use super::columns::{Column, Heading, MOST_COLUMNS};
use super::scaling::Rules;
use super::syntax::{self, Node, Rule};
use super::tree::{Action, Condition, Factor, Index, Name, Operation, Quantity, Step, Written};
use crate::api::diagnostic::quoted;
use crate::backends::ibm701::functions::Function;
use crate::toolkit::text::Piece;
use crate::{Diagnostic, Span};

const COMPUTING: [(&str, Operation); 16] = [
    ("TAKE", Operation::Take),
    ("ABS", Operation::Absolute),
    ("+", Operation::Add),
    ("-", Operation::Subtract),
    ("+ABS", Operation::AddAbsolute),
    ("-ABS", Operation::SubtractAbsolute),
    ("X", Operation::Multiply),
    ("×", Operation::Multiply),
    ("*", Operation::Multiply),
    ("/", Operation::Divide),
    ("SQRT", Operation::Function(Function::Root)),
    ("SIN", Operation::Function(Function::Sine)),
    ("COS", Operation::Function(Function::Cosine)),
    ("ARCT", Operation::Function(Function::Arctangent)),
    ("LOG", Operation::Function(Function::Logarithm)),
    ("EXP", Operation::Function(Function::Exponential)),
];

const TRANSFERS: [(&str, Condition); 5] = [
    ("T", Condition::Always),
    ("TZ", Condition::Zero),
    ("TP", Condition::Positive),
    ("TN", Condition::Negative),
    ("TF", Condition::Overflow),
];

const OTHERS: [&str; 12] =
    ["EQ", "CL", "RES", "SET", "USE", "TEST", "DO", "EXIT", "HALT", "READ", "LIST", "ID"];

/// PACT I had these too.
const UNMODELLED: [&str; 5] = ["DUP", "LIB", "CALL", "FOR", "SE"];

fn find<T: Copy>(table: &[(&str, T)], name: &str) -> Option<T> {
    table.iter().find(|(known, _)| *known == name).map(|&(_, meaning)| meaning)
}

fn is_operation(name: &str) -> bool {
    find(&COMPUTING, name).is_some()
        || find(&TRANSFERS, name).is_some()
        || OTHERS.contains(&name)
        || UNMODELLED.contains(&name)
}

/// The entries of a line, each in its column.
pub(super) struct Row<'a> {
    region: Option<Node<'a>>,
    number: Node<'a>,
    operation: Option<Node<'a>>,
    clue: Option<Node<'a>>,
    /// The factor and its subscripts.
    rest: Vec<Node<'a>>,
    scale: Option<Node<'a>>,
    span: Span,
}

impl<'a> Row<'a> {
    /// A line whose step number is under its heading is read by columns. Any other is read by what
    /// its entries can only be.
    pub(super) fn read(line: Piece<'a>, heading: &Heading) -> Result<Self, Diagnostic> {
        let node = syntax::matched(Rule::step, line)?;
        let entries =
            node.children().filter(|entry| !matches!(entry.rule(), Rule::remark | Rule::EOI));
        let mut entries: Vec<_> =
            entries.take(MOST_COLUMNS).map(|entry| (heading.column(line, &entry), entry)).collect();
        let end = entries.last().map_or(node.span(), |(_, last)| last.span());
        let span = line.trim().span().to(end);
        let starts_with_step =
            matches!(&entries[..], [(Column::Step, first), ..] if first.rule() == Rule::number);
        let region = (!starts_with_step).then(|| entries.remove(0).1);
        let mut entries = entries.into_iter();
        let (column, number) = entries.next().ok_or_else(|| {
            Diagnostic::error(span, "a step has a region and a number")
                .hint("variables are defined after the heading `Variable Q D1 D2`")
        })?;
        let is_aligned = column == Column::Step;
        let (scales, rest): (Vec<_>, Vec<_>) = entries.partition(|(column, entry)| {
            entry.rule() == Rule::scale || (is_aligned && *column == Column::Scale)
        });
        if let Some((_, second)) = scales.get(1) {
            return Err(Diagnostic::error(second.span(), "a step has only one Q"));
        }
        let scale = scales.first().map(|(_, q)| q.find(Rule::number).unwrap_or_else(|| q.clone()));

        if let Some((Column::Clue, last)) = rest.last()
            && last.rule() == Rule::number
            && scale.is_none()
            && heading.has(Column::Scale)
            && line.text.contains('\t')
        {
            return Err(last.blame("is under `Clue`, and may be meant for the factor or for Q"));
        }
        let is_alone = rest.len() == 1;
        let mut rest = rest.into_iter().peekable();
        let operation =
            rest.next_if(|(column, entry)| match entry.text().to_uppercase().as_str() {
                _ if is_aligned && *column <= Column::Operation => entry.rule() != Rule::number,
                "X" | "-" | "T" | "TZ" | "TP" | "TN" | "TF" if is_aligned => false,
                name => is_operation(name) && !(is_aligned && *column == Column::Factor),
            });
        if let Some((_, x)) = operation.as_ref().filter(|_| is_alone && !is_aligned)
            && x.text().eq_ignore_ascii_case("X")
        {
            let message = "out of its column, this X may mean `multiply` or the variable X";
            return Err(Diagnostic::error(x.span(), message).hint(
                "line it up under the heading, or write `*` to square and `TAKE X` to take",
            ));
        }
        let has_factor = rest.len() > 1;
        let clue = rest.next_if(|(column, entry)| match entry.text() {
            "-" => true,
            "R" | "N" | "r" | "n" => has_factor && !(is_aligned && *column == Column::Factor),
            _ => false,
        });
        let [operation, clue] = [operation, clue].map(|entry| entry.map(|(_, entry)| entry));
        let rest = rest.map(|(_, entry)| entry).collect();
        Ok(Self { region, number, operation, clue, rest, scale, span })
    }

    pub(super) fn region(&self) -> Option<String> {
        self.region.as_ref().map(|region| region.text().to_uppercase())
    }

    pub(super) fn step(&self, rules: Rules) -> Result<Step, Diagnostic> {
        Ok(Step {
            number: step_number(&self.number)?.value,
            action: self.action()?,
            scale: self.scale.as_ref().map(|q| syntax::scale(q, rules)).transpose()?,
            span: self.span,
        })
    }

    fn action(&self) -> Result<Action, Diagnostic> {
        let name = self.operation.as_ref().map_or("TAKE".into(), |node| node.text().to_uppercase());
        let takes = |what: &str| Diagnostic::error(self.span, format!("{name} takes {what}"));
        if let Some(operation) = find(&COMPUTING, &name) {
            return Ok(Action::Compute(operation, self.factor()?));
        }
        let variable = || {
            let factor = self.factor()?.filter(|it| matches!(it.quantity, Quantity::Variable(..)));
            factor.ok_or_else(|| takes("a variable"))
        };
        let action = match (name.as_str(), &self.rest[..]) {
            ("EQ", _) => return variable().map(Action::Equals),
            ("CL", _) => return variable().map(Action::Clear),
            ("ID", _) => return self.factor().map(Action::Identify),
            ("SET", [subscript, value]) => Action::Set(named(subscript)?, index(value)?),
            ("USE", [subscript, value]) => Action::Use(named(subscript)?, index(value)?),
            ("SET" | "USE", _) => return Err(takes("a subscript and its value")),
            ("TEST", [back @ .., subscript, last]) if back.len() <= 1 => {
                let back = back.first().map(step_number).transpose()?;
                Action::Test(named(subscript)?, index(last)?, back)
            }
            ("TEST", _) => return Err(takes("a subscript and its last value")),
            ("DO", [region]) => Action::Do(syntax::name(region)),
            ("DO", _) => return Err(takes("the name of a region")),
            // The factor of a HALT says where the start button leads. Nobody presses it.
            ("HALT", [] | [_]) => Action::Halt,
            ("RES", []) => Action::Residue,
            ("EXIT", []) => Action::Exit,
            ("READ", []) => Action::Read,
            ("LIST", []) => Action::List,
            ("LIST", _) => return Err(takes("no factor: name each in an ID step after it")),
            ("HALT" | "RES" | "EXIT" | "READ", _) => return Err(takes("no factor")),
            (_, rest) => match (find(&TRANSFERS, &name), rest) {
                (Some(condition), [target]) => Action::Transfer(condition, step_number(target)?),
                (Some(_), _) => return Err(takes("the number of a step")),
                (None, _) => return Err(self.unknown(&name)),
            },
        };
        match &self.clue {
            Some(_) => Err(takes("no clue")),
            None => Ok(action),
        }
    }

    fn unknown(&self, name: &str) -> Diagnostic {
        let span = self.operation.as_ref().map_or(self.span, Node::span);
        if UNMODELLED.contains(&name) {
            return Diagnostic::error(
                span,
                format!("PACT I had {name}, but it is not modelled here"),
            );
        }
        Diagnostic::error(span, format!("there is no operation {}", quoted(name))).hint(
            "the operations include EQ, SQRT, TP, SET and LIST; to take a factor, leave this blank",
        )
    }

    fn factor(&self) -> Result<Option<Factor>, Diagnostic> {
        let clue = self.clue.as_ref().map(|clue| clue.text().to_uppercase());
        let Some((first, subscripts)) = self.rest.split_first() else {
            return match &self.clue {
                Some(clue) => Err(Diagnostic::error(clue.span(), "a clue needs a factor")),
                None => Ok(None),
            };
        };
        let quantity = match (clue.as_deref(), first.rule()) {
            (Some("R"), _) | (Some("N"), Rule::number) => {
                Quantity::Result(step_number(first)?.value)
            }
            (_, Rule::number) => {
                let number = first.number()?;
                Quantity::Number(number.exact())
            }
            _ => {
                let subscripts = subscripts.iter().map(index).collect::<Result<_, _>>()?;
                Quantity::Variable(named(first)?, subscripts)
            }
        };
        let most = if matches!(quantity, Quantity::Variable(..)) { 2 } else { 0 };
        if let Some(extra) = subscripts.get(most) {
            return Err(Diagnostic::error(extra.span(), "this factor has no room for a subscript")
                .hint("a step has one factor; its Q goes under a heading `Q`, or is like `Q=25`"));
        }
        let negative = matches!(clue.as_deref(), Some("-" | "N"));
        Ok(Some(Factor { negative, quantity, span: first.span() }))
    }
}

fn step_number(node: &Node<'_>) -> Result<Written<u16>, Diagnostic> {
    let value = syntax::whole(node, 0..=9999, "the number of a step")? as u16;
    Ok(Written { value, span: node.span() })
}

fn named(node: &Node<'_>) -> Result<Name, Diagnostic> {
    if node.rule() == Rule::name {
        return Ok(syntax::name(node));
    }
    let message = format!("expected a name, but found {}", quoted(node.text()));
    Err(Diagnostic::error(node.span(), message))
}

fn index(node: &Node<'_>) -> Result<Index, Diagnostic> {
    if node.rule() == Rule::name {
        return Ok(Index::Named(syntax::name(node)));
    }
    let value = syntax::whole(node, 0..=9999, "a value of a subscript")? as u16;
    Ok(Index::Number(Written { value, span: node.span() }))
}
