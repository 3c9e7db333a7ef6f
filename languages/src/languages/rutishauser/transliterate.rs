//! What the programmer did to a formula before it was punched: `Abs x` becomes `x Abs 0`, and an
//! extra `(` matches the `⇒`.

use tpk_emulators::bug;
use tpk_emulators::rutishauser::Code;

use super::linear::{Linear, Progression};
use super::storage::MOST_PARTIALS;
use super::syntax::{self, Node, Rule};
use super::tree::{Kind, Meaning, Operand, Operator, Symbol};
use crate::api::diagnostic::quoted;
use crate::{Diagnostic, Span};

pub(super) struct Transliterator<'a> {
    loops: &'a [Progression],
    symbols: Vec<Symbol<Operand>>,
    warnings: &'a mut Vec<Diagnostic>,
}

type Done = Result<(), Diagnostic>;

impl<'a> Transliterator<'a> {
    pub(super) fn new(loops: &'a [Progression], warnings: &'a mut Vec<Diagnostic>) -> Self {
        Self { loops, symbols: Vec::new(), warnings }
    }

    pub(super) fn formula(mut self, node: &Node<'_>) -> Result<Kind, Diagnostic> {
        self.enclosed(&node.child(Rule::chain)?, Self::chain)?;
        let target = self.variable(&node.child(Rule::variable)?)?;
        let pairs = self.symbols.iter().filter(|symbol| matches!(symbol, Symbol::Open)).count();
        let split = "store a part of it in a variable first";
        if pairs > MOST_PARTIALS + 1 {
            let message = format!("this formula has more than {MOST_PARTIALS} partial results");
            return Err(Diagnostic::error(node.span(), message).hint(split));
        }
        Ok(Kind::Formula(self.symbols, target))
    }

    fn enclosed(&mut self, node: &Node<'_>, inside: fn(&mut Self, &Node<'_>) -> Done) -> Done {
        self.symbols.push(Symbol::Open);
        inside(self, node)?;
        self.symbols.push(Symbol::Close);
        Ok(())
    }

    fn chain(&mut self, chain: &Node<'_>) -> Done {
        let is_alone = chain.children().nth(1).is_none();
        let mut has_sum = false;
        for part in chain.children() {
            if part.rule() == Rule::operand {
                match is_alone || is_simple(&part) {
                    true => self.operand(&part)?,
                    false => self.enclosed(&part, Self::operand)?,
                }
                continue;
            }
            let code = match part.text() {
                "+" => Code::Add,
                "-" => Code::Subtract,
                ":" | "/" => Code::Divide,
                "×" | "*" | "·" => Code::Multiply,
                _ => bug("the grammar let an unknown operator pass", Code::Multiply),
            };
            let is_sum = matches!(code, Code::Add | Code::Subtract);
            if std::mem::replace(&mut has_sum, is_sum) && !is_sum {
                let message = format!("{} applies to the whole sum before it", quoted(part.text()));
                self.warnings.push(Diagnostic::warning(part.span(), message).hint(
                    "there is no precedence: write `a + (b × c)` or `(a + b) × c` to say which you mean",
                ));
            }
            self.symbols.push(Symbol::Operator(Operator::Order(code)));
        }
        Ok(())
    }

    fn operand(&mut self, node: &Node<'_>) -> Done {
        let core = node.children().next_back().ok_or_else(|| node.incomplete())?;
        match core.rule() {
            Rule::bracket => self.enclosed(&core.child(Rule::chain)?, Self::chain)?,
            Rule::choice => self.choice(&core)?,
            Rule::address => self.address(&core)?,
            Rule::variable => self.symbols.push(Symbol::Operand(self.variable(&core)?)),
            _ => {
                let constant = operand(&core, Meaning::Constant(core.number()?));
                self.symbols.push(Symbol::Operand(constant));
            }
        }
        for function in node.all(Rule::function).rev() {
            let operator = match function.text().to_lowercase().as_str() {
                "abs" => Operator::Order(Code::Absolute),
                "sgn" => Operator::Order(Code::Sign),
                "-" => Operator::Order(Code::Negate),
                "√" | "sqrt" => Operator::Root,
                _ => bug("the grammar let an unknown function pass", Operator::Root),
            };
            self.symbols.extend([Symbol::Operator(operator), dummy(function.span())]);
        }
        Ok(())
    }

    /// `Max(a, b)` becomes `a Max b`.
    fn choice(&mut self, node: &Node<'_>) -> Done {
        let is_max = node.child(Rule::chooser)?.text().eq_ignore_ascii_case("max");
        let operator = Operator::Order(if is_max { Code::Max } else { Code::Min });
        for (position, argument) in node.all(Rule::chain).enumerate() {
            self.symbols.extend((position > 0).then_some(Symbol::Operator(operator)));
            match argument.children().all(|part| part.rule() == Rule::operand && is_simple(&part)) {
                true => self.chain(&argument)?,
                false => self.enclosed(&argument, Self::chain)?,
            }
        }
        Ok(())
    }

    /// `Z x` becomes `0 Z x`.
    fn address(&mut self, node: &Node<'_>) -> Done {
        let place = node.children().next_back().ok_or_else(|| node.incomplete())?;
        let place = if place.rule() == Rule::variable {
            self.variable(&place)?
        } else {
            let base = Linear::from(syntax::whole(&place.child(Rule::whole)?)?);
            let address = match syntax::subscripts(&place, self.loops)?[..] {
                [] => base,
                [subscript] => base.plus(1, subscript.form),
                _ => return Err(Diagnostic::error(place.span(), "an address has one subscript")),
            };
            operand(&place, Meaning::Address(address))
        };
        let z = Symbol::Operator(Operator::Order(Code::Address));
        self.symbols.extend([dummy(node.span()), z, Symbol::Operand(place)]);
        Ok(())
    }

    fn variable(&self, node: &Node<'_>) -> Result<Operand, Diagnostic> {
        let name = node.child(Rule::name)?.text();
        if self.loops.iter().any(|values| values.index == name) {
            let message = format!("{} is an index, and no variable", quoted(name));
            let value = quoted(&format!("Z 0_{name}"));
            let hint = format!("only its loop sets it; {value} brings its value into a formula");
            return Err(Diagnostic::error(node.span(), message).hint(hint));
        }
        let subscripts = syntax::subscripts(node, self.loops)?;
        Ok(operand(node, Meaning::Variable(name.to_owned(), subscripts)))
    }
}

/// Whether an operand is one symbol, or will be reduced to one.
fn is_simple(operand: &Node<'_>) -> bool {
    operand.children().all(|it| matches!(it.rule(), Rule::bracket | Rule::variable | Rule::numeral))
}

fn operand(node: &Node<'_>, meaning: Meaning) -> Operand {
    Operand { meaning, text: node.text().split_whitespace().collect(), span: node.span() }
}

fn dummy(span: Span) -> Symbol<Operand> {
    Symbol::Operand(Operand { meaning: Meaning::Address(0.into()), text: "0".into(), span })
}
