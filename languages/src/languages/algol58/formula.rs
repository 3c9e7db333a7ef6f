//! Formulas and for lists, as expressions of the shared tree.

use tpk_emulators::stack::Relation;

use super::compile::Lowering;
use super::parse::{bare, formula_between, name, parameters, subject};
use super::syntax::{Node, Rule};
use crate::api::diagnostic::quoted;
use crate::families::algol::standard::STANDARD;
use crate::families::algol::tree::{Expression, ForElement, Form, Kind, Name, Operator, Type};
use crate::toolkit::nesting;
use crate::toolkit::wording::counted;
use crate::{Diagnostic, Span};

pub(super) fn expression(form: Form, span: Span) -> Expression {
    Expression { form, span, value: Type::Unknown }
}

/// Where a truth value is wanted, 0 is false and 1 is true.
pub(super) fn as_truth(formula: Expression) -> Expression {
    let form = match formula.form {
        Form::Integer(figure @ (0 | 1)) => Form::Logical(figure == 1),
        Form::Bracketed(inner) => Form::Bracketed(Box::new(as_truth(*inner))),
        other => other,
    };
    Expression { form, ..formula }
}

impl Lowering {
    pub(super) fn formula(&mut self, node: &Node<'_>) -> Expression {
        let lowered = self.part(node, 0);
        self.or_wrong(lowered, node.span())
    }

    /// The formula within `node`, as one of type `value`.
    pub(super) fn formula_of(&mut self, node: &Node<'_>, value: Type) -> Expression {
        let lowered = node.child(Rule::formula).and_then(|formula| self.part(&formula, 0));
        let formula = self.or_wrong(lowered, node.span());
        if value == Type::Boolean { as_truth(formula) } else { formula }
    }

    fn or_wrong(&mut self, lowered: Result<Expression, Diagnostic>, span: Span) -> Expression {
        lowered.unwrap_or_else(|mistake| {
            self.mistakes.push(mistake);
            expression(Form::Wrong, span)
        })
    }

    fn part(&mut self, node: &Node<'_>, depth: usize) -> Result<Expression, Diagnostic> {
        let mut parts: Vec<Node<'_>> = node.children().collect();
        let mut node = node.clone();
        while parts.len() == 1 && parts[0].rule() != Rule::name {
            node = parts.remove(0);
            parts = node.children().collect();
        }
        let is_infix = matches!(node.rule(), Rule::formula | Rule::sum | Rule::term);
        let depth = depth + if is_infix { parts.len() / 2 } else { parts.len() };
        let tallest = node.limits().tallest();
        if depth > tallest {
            return Err(nesting::too_tall(node.span(), tallest));
        }
        let form = match node.rule() {
            Rule::number => number(&node)?,
            Rule::logical => Form::Logical(node.text().eq_ignore_ascii_case("true")),
            Rule::string => Form::String(node.text().trim_matches('"').to_owned()),
            Rule::reference | Rule::variable | Rule::target | Rule::whole | Rule::digits => {
                self.reference(&node, depth)?
            }
            Rule::bracketed => {
                Form::Bracketed(Box::new(self.part(&node.child(Rule::formula)?, depth)?))
            }
            _ => return self.chain(&node, &parts, depth),
        };
        Ok(expression(form, node.span()))
    }

    /// Signs, an operand, and then operators of one rank, which are taken from the left.
    fn chain(
        &mut self,
        node: &Node<'_>,
        parts: &[Node<'_>],
        depth: usize,
    ) -> Result<Expression, Diagnostic> {
        let is_sign =
            |part: &&Node<'_>| matches!(part.rule(), Rule::not | Rule::plus | Rule::minus);
        let (signs, parts) = parts.split_at(parts.iter().take_while(is_sign).count());
        let mut parts = parts.iter();
        let mut left = self.part(parts.next().ok_or_else(|| node.incomplete())?, depth)?;
        while let Some(sign) = parts.next() {
            let operand = match sign.rule() {
                Rule::power => sign.children().nth(1),
                _ => parts.next().cloned(),
            };
            let operand = operand.ok_or_else(|| node.incomplete())?;
            let mut right = self.part(&operand, depth)?;
            let span = Span { start: left.span.start, end: right.span.end.max(sign.span().end) };
            if node.rule() == Rule::formula {
                (left, right) = (as_truth(left), as_truth(right));
            }
            let operator = operator(sign.rule());
            left = expression(Form::Binary(operator, Box::new(left), Box::new(right)), span);
        }
        Ok(signs.iter().rev().fold(left, |operand, sign| {
            let span = sign.span().to(operand.span);
            match sign.rule() {
                Rule::not => expression(Form::Not(Box::new(as_truth(operand))), span),
                Rule::minus => expression(Form::Negative(Box::new(operand)), span),
                _ => expression(Form::Bracketed(Box::new(operand)), span),
            }
        }))
    }

    fn reference(&mut self, node: &Node<'_>, depth: usize) -> Result<Form, Diagnostic> {
        let name = subject(node);
        let list = node.children().nth(1);
        let is_known = self.is_known(&name, node.rule(), list.as_ref().map(Node::rule));
        let form = match list.as_ref().map(|list| (list.rule(), list)) {
            Some((Rule::subscripts, list)) => {
                let subscripts = list.all(Rule::formula).map(|it| self.part(&it, depth));
                Form::Subscripted(name, subscripts.collect::<Result<_, _>>()?)
            }
            Some((Rule::arguments, _)) => {
                let inputs = self.inputs(&name, &parameters(node, Rule::arguments), 0, depth)?;
                Form::Call(name, inputs)
            }
            _ => Form::Name(name),
        };
        Ok(if is_known { form } else { Form::Wrong })
    }

    /// The inputs of a call that has so many `results`.
    pub(super) fn inputs(
        &mut self,
        callee: &Name,
        inputs: &[Node<'_>],
        results: usize,
        depth: usize,
    ) -> Result<Vec<Expression>, Diagnostic> {
        let mut lowered: Vec<_> =
            inputs.iter().map(|input| self.part(input, depth)).collect::<Result<_, _>>()?;
        let Some((types, wanted)) = self.meaning(&callee.text).and_then(|it| it.takes.as_ref())
        else {
            return Ok(lowered);
        };
        if (types.len(), *wanted) != (inputs.len(), results) {
            let message = format!(
                "{} has {}, but is called with {}",
                quoted(&callee.text),
                shape(types.len(), *wanted),
                shape(inputs.len(), results)
            );
            let hint = "inputs stand before `=:`, and results after it";
            return Err(Diagnostic::error(callee.span, message).hint(hint));
        }
        for (input, _) in lowered.iter_mut().zip(types).filter(|(_, it)| **it == Type::Boolean) {
            *input = as_truth(input.clone());
        }
        Ok(lowered)
    }

    /// A parameter after `=:`, where a whole number is a label.
    pub(super) fn result(&mut self, node: &Node<'_>) -> Expression {
        let is_label = |it: &Node<'_>| it.text().bytes().all(|figure| figure.is_ascii_digit());
        if let Some(label) = bare(node).filter(is_label).map(|digits| name(&digits)) {
            let is_known = self.is_known(&label, Rule::target, None);
            return expression(if is_known { Form::Name(label) } else { Form::Wrong }, node.span());
        }
        let result = self.formula(node);
        if !matches!(result.form, Form::Name(_) | Form::Subscripted(..) | Form::Wrong) {
            let message = "a result goes to a variable, an array or a label, and this is none";
            self.mistakes.push(Diagnostic::error(node.span(), message));
        }
        result
    }

    /// `a` or `a(b)c`. The step is the first bracket that follows a whole operand.
    pub(super) fn element(&mut self, node: &Node<'_>) -> ForElement {
        let parts: Vec<Node<'_>> = node.children().collect();
        let step = parts.windows(2).find(|pair| {
            pair[1].rule() == Rule::arguments
                && match pair[0].rule() {
                    Rule::name => !self.is_function(pair[0].text()),
                    Rule::plus | Rule::minus | Rule::times | Rule::over => false,
                    _ => true,
                }
        });
        let Span { start, end } = node.span();
        let mut between = |start, end| {
            let formula = formula_between(node, Span { start, end });
            let lowered = formula.and_then(|formula| self.part(&formula, 0));
            let hint = "a for list has values, or progressions such as `1(2)9`, between commas";
            let lowered = lowered.map_err(|it| if it.hint.is_some() { it } else { it.hint(hint) });
            self.or_wrong(lowered, node.span())
        };
        match step.map(|pair| pair[1].span()) {
            None => ForElement::Single(between(start, end)),
            Some(step) => ForElement::Step([
                between(start, step.start),
                between(step.start + 1, step.end - 1),
                between(step.end, end),
            ]),
        }
    }

    fn is_function(&self, name: &str) -> bool {
        match self.meaning(name) {
            Some(meaning) => meaning.kind == Kind::Procedure,
            None => STANDARD.iter().any(|standard| {
                standard.name.eq_ignore_ascii_case(name) && !standard.parameters.is_empty()
            }),
        }
    }
}

fn shape(inputs: usize, results: usize) -> String {
    let count = |number: usize, noun| match number {
        0 => format!("no {noun}s"),
        _ => counted(number, noun),
    };
    format!("{} and {}", count(inputs, "input"), count(results, "result"))
}

fn number(node: &Node<'_>) -> Result<Form, Diagnostic> {
    let text = node.text().replace("₁₀", "e").replace(['⏨', '#', '@'], "e");
    if let Ok(whole) = text.parse() {
        return Ok(Form::Integer(whole));
    }
    let text = if text.starts_with('e') { format!("1{text}") } else { text };
    node.limits().number(&text).map(Form::Real).map_err(|error| node.blame(error))
}

fn operator(sign: Rule) -> Operator {
    match sign {
        Rule::plus => Operator::Add,
        Rule::minus => Operator::Subtract,
        Rule::times => Operator::Multiply,
        Rule::over => Operator::Divide,
        Rule::power => Operator::Power,
        Rule::and => Operator::And,
        Rule::or => Operator::Or,
        Rule::equivalent => Operator::Equivalent,
        Rule::less => Operator::Compare(Relation::Less),
        Rule::at_most => Operator::Compare(Relation::AtMost),
        Rule::unequal => Operator::Compare(Relation::Unequal),
        Rule::at_least => Operator::Compare(Relation::AtLeast),
        Rule::greater => Operator::Compare(Relation::Greater),
        _ => Operator::Compare(Relation::Equal),
    }
}
