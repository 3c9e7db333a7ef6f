//! Gathers lines into blocks and plans.

use tpk_emulators::OrBug;

use super::formula::Context;
use super::rows::{Line, Marks};
use super::{Node, Rule, figures, number_in, parse, structure};
use crate::languages::plankalkul::tree::{
    Action, Declaration, Formula, Parameter, Plan, Repeat, Root, Statement, Tree,
};
use crate::toolkit::mistakes::are_enough;
use crate::toolkit::text::Piece;
use crate::{Diagnostic, Limits, Span};

pub(super) const HEADING_HINT: &str = "a plan begins like `P1 (V0[:8.0]) => R0[:8.0]`";

/// What has been read of a statement before its action or its block.
#[derive(Default)]
struct Head {
    guards: Vec<Formula>,
    repeat: Option<Repeat>,
    span: Option<Span>,
}

struct Block {
    head: Head,
    bracket: Span,
    body: Vec<Statement>,
}

struct Reader<'a> {
    context: Context<'a>,
    tree: Tree,
    plan: Option<Plan>,
    blocks: Vec<Block>,
    head: Head,
    /// After a bad line the brackets cannot be trusted, so the rest of its plan is only parsed.
    is_lost: bool,
}

pub(super) fn read(
    lines: Vec<Line<'_>>,
    has_rows: bool,
    limits: Limits,
    errors: &mut Vec<Diagnostic>,
) -> Tree {
    let mut reader = Reader {
        context: Context { marks: Marks::default(), has_rows, indices: Vec::new(), limits },
        tree: Tree::default(),
        plan: None,
        blocks: Vec::new(),
        head: Head::default(),
        is_lost: false,
    };
    for mut line in lines {
        if are_enough(errors) {
            return reader.tree;
        }
        let piece;
        (piece, reader.context.marks) = line.split(&limits);
        if parts_plans(piece) {
            errors.extend(reader.finish_plan().err());
        }
        match reader.line(piece) {
            Ok(()) => errors.extend(reader.context.marks.strays()),
            Err(error) => {
                errors.push(error);
                reader.is_lost = true;
            }
        }
    }
    errors.extend(reader.finish_plan().err());
    reader.tree
}

/// Whether a line is the heading or the end of a plan.
fn parts_plans(line: Piece<'_>) -> bool {
    line.text.starts_with(['P', 'p']) || line.text.eq_ignore_ascii_case("end")
}

fn declares_type(line: Piece<'_>) -> bool {
    matches!(line.text.as_bytes(), [b'S' | b's' | b'A' | b'a', b'0'..=b'9', ..])
}

impl Reader<'_> {
    fn line(&mut self, line: Piece<'_>) -> Result<(), Diagnostic> {
        match line.text.as_bytes() {
            _ if line.text.eq_ignore_ascii_case("end") => Ok(()),
            [b'P' | b'p', ..] => {
                self.heading(&parse(Rule::heading, line).map_err(|error| error.hint(HEADING_HINT))?)
            }
            _ if declares_type(line) => {
                let node = parse(Rule::declaration, line)?;
                let number = number_in(&node.child(Rule::digits)?)?;
                let structure = structure(&node.child(Rule::structure)?)?;
                self.tree.declarations.push(Declaration { number, structure, span: node.span() });
                Ok(())
            }
            _ => {
                let node = parse(Rule::statements, line).map_err(|error| advise(error, line))?;
                if self.plan.is_none() && !self.is_lost {
                    let error = Diagnostic::error(line.span(), "this statement is in no plan");
                    return Err(error.hint(HEADING_HINT));
                }
                node.children().try_for_each(|item| self.item(&item))
            }
        }
    }

    fn heading(&mut self, node: &Node<'_>) -> Result<(), Diagnostic> {
        let arguments = node.all(Rule::arguments_in).flat_map(|list| list.all(Rule::reference));
        let arguments: Result<_, _> = arguments.map(|one| self.parameter(&one, 'V')).collect();
        let (arguments, mut results) = (arguments?, Vec::new());
        for result in node.child(Rule::results)?.all(Rule::result) {
            let name = result.find(Rule::name).map(|name| name.text().to_owned());
            results
                .push(Parameter { name, ..self.parameter(&result.child(Rule::reference)?, 'R')? });
        }
        let number = node.child(Rule::plan_number)?.text().to_owned();
        let span = self.with_rows(node.span());
        self.plan = Some(Plan { number, arguments, results, body: Vec::new(), span });
        Ok(())
    }

    fn parameter(&mut self, node: &Node<'_>, letter: char) -> Result<Parameter, Diagnostic> {
        let (reference, span) = (self.context.reference(node)?, node.span());
        let variable = match reference.root {
            Root::Variable(one) if one.letter == letter && reference.path.is_empty() => one,
            _ => {
                return Err(Diagnostic::error(span, format!("expected a whole {letter} here"))
                    .hint("a heading has the arguments V before `⇒`, and the results R after it"));
            }
        };
        let structure = reference.structure.ok_or_else(|| {
            Diagnostic::error(span, format!("{variable} has no type")).hint(format!(
                "a heading gives every type: in the S row, or as in {variable}[:8.0]"
            ))
        })?;
        Ok(Parameter { variable, structure, name: None, span })
    }

    fn with_rows(&self, span: Span) -> Span {
        if self.context.has_rows { Span { end: self.context.marks.end, ..span } } else { span }
    }

    fn item(&mut self, node: &Node<'_>) -> Result<(), Diagnostic> {
        let rule = node.rule();
        match rule {
            Rule::wrapped => return node.children().try_for_each(|item| self.item(&item)),
            Rule::close_block => return self.close(node.span()),
            Rule::separator => return self.no_head(),
            Rule::open | Rule::close | Rule::EOI => return Ok(()),
            _ if self.head.repeat.is_some() && rule != Rule::open_block => self.no_head()?,
            _ => {}
        }
        self.head.span =
            Some(self.with_rows(self.head.span.unwrap_or(node.span()).to(node.span())));
        match rule {
            Rule::guard => {
                self.head.guards.push(self.context.formula(&node.child(Rule::formula)?)?)
            }
            Rule::repeat => self.head.repeat = Some(self.repeat(node)?),
            Rule::open_block => self.open(node.span())?,
            Rule::fin => self.act(Action::Fin(figures(node.text(), node.span())?.unwrap_or(1))),
            _ => {
                let value = self.context.formula(&node.child(Rule::formula)?)?;
                let target = node.children().next_back().ok_or_else(|| node.incomplete())?;
                let target = Box::new(self.context.primary(&target)?);
                self.act(Action::Assign { value, target });
            }
        }
        Ok(())
    }

    fn repeat(&mut self, node: &Node<'_>) -> Result<Repeat, Diagnostic> {
        let name = node.child(Rule::repeat_kind)?;
        let bounds = node.find(Rule::bounds).map(|list| self.context.formulas(&list));
        let bounds = bounds.transpose()?.unwrap_or_default();
        let kind = figures(name.text(), name.span())?.or((!bounds.is_empty()).then_some(0));
        let wanted = match (kind, bounds.len()) {
            (None | Some(1), 0) | (Some(0..=2 | 6), 1) | (Some(3..=5), 2) => None,
            (Some(kind @ 0..=2), _) => Some(format!("W{kind} takes one count, as in W{kind}(8)")),
            (Some(kind @ 3..=5), _) => {
                Some(format!("W{kind} takes two bounds, as in W{kind}(n, m)"))
            }
            (Some(6), _) => Some("W6 takes one list".into()),
            _ => Some("the loops are W and W0 to W6".into()),
        };
        if let Some(message) = wanted {
            return Err(Diagnostic::error(node.span(), message));
        }
        let label = node.find(Rule::label).map(|label| number_in(&label)).transpose()?;
        let is_free = |number: &usize| self.context.indices.iter().all(|(open, _)| open != number);
        let index = label.or_else(|| (0..).find(is_free)).filter(|_| matches!(kind, Some(1..=5)));
        if let Some(number) = index.filter(|number| !is_free(number) && !self.is_lost) {
            let message = format!("i{number} is already the index of a loop round this one");
            return Err(
                Diagnostic::error(node.span(), message).hint("give this loop another number")
            );
        }
        Ok(Repeat { kind, bounds, index, is_labelled: label.is_some() })
    }

    fn open(&mut self, bracket: Span) -> Result<(), Diagnostic> {
        let head = std::mem::take(&mut self.head);
        if self.is_lost {
            return Ok(());
        }
        if self.blocks.len() == self.context.limits.deepest() {
            return Err(self.context.limits.too_deep(bracket, "blocks"));
        }
        let index =
            head.repeat.as_ref().and_then(|repeat| Some((repeat.index?, repeat.is_labelled)));
        self.context.indices.extend(index);
        self.blocks.push(Block { head, bracket, body: Vec::new() });
        Ok(())
    }

    fn close(&mut self, bracket: Span) -> Result<(), Diagnostic> {
        self.no_head()?;
        if self.is_lost {
            return Ok(());
        }
        let unmatched = || Diagnostic::error(bracket, "this `]` closes no block");
        let Block { mut head, body, .. } = self.blocks.pop().ok_or_else(unmatched)?;
        let repeat = head.repeat.take();
        if repeat.as_ref().is_some_and(|repeat| repeat.index.is_some()) {
            self.context.indices.pop();
        }
        self.head = head;
        self.act(Action::Block(repeat, body));
        Ok(())
    }

    fn act(&mut self, action: Action) {
        let Head { guards, span, .. } = std::mem::take(&mut self.head);
        let block = self.blocks.last_mut().map(|block| &mut block.body);
        if let Some(body) = block.or(self.plan.as_mut().map(|plan| &mut plan.body)) {
            body.push(Statement { guards, action, span: span.or_bug("a statement has a place") });
        }
    }

    /// Refuses a guard or the head of a loop that nothing has followed.
    fn no_head(&mut self) -> Result<(), Diagnostic> {
        let head = std::mem::take(&mut self.head);
        match (head.span.filter(|_| !self.is_lost), head.repeat) {
            (None, _) => Ok(()),
            (Some(span), Some(_)) => Err(Diagnostic::error(span, "this loop has no block")
                .hint("put the statements that it repeats between `[` and `]`")),
            (Some(span), None) => Err(Diagnostic::error(span, "no statement follows this guard")),
        }
    }

    fn finish_plan(&mut self) -> Result<(), Diagnostic> {
        let outcome = self.no_head();
        let open = std::mem::take(&mut self.blocks).pop().filter(|_| !self.is_lost);
        self.tree.plans.extend(self.plan.take());
        self.context.indices.clear();
        self.is_lost = false;
        outcome?;
        open.map_or(Ok(()), |block| {
            Err(Diagnostic::error(block.bracket, "this `[` is never closed")
                .hint("end the block with `]` before the plan ends"))
        })
    }
}

fn advise(error: Diagnostic, line: Piece<'_>) -> Diagnostic {
    let has = |signs: &[&str]| signs.iter().any(|sign| line.text.contains(sign));
    if has(&["="]) && !has(&["⇒", "=>", "→", "->"]) {
        error.hint("a value is assigned to the right, as in `Z0 + 1 => Z0`")
    } else if has(&["\u{304}", "\u{305}"]) {
        error.hint("a negation is written ¬( ), or as a row of `_` above the main row")
    } else {
        error.hint("a statement is `value => variable`, `condition -> statement`, a loop or Fin")
    }
}
