//! From phrases to statements within statements. Each declaration is taken out of its place, since
//! it holds for the whole of its procedure.

use std::iter::Peekable;
use std::vec::IntoIter;

use super::parse::subject;
use super::syntax::{Node, Rule};
use crate::api::diagnostic::{quoted, verdict};
use crate::families::algol::tree::{Name, longest_chain};
use crate::toolkit::nesting;
use crate::{Diagnostic, Span};

/// A procedure's, or the program's.
#[derive(Default)]
pub(super) struct Body<'a> {
    /// Of types, arrays, switches and functions.
    pub(super) declarations: Vec<Node<'a>>,
    /// Each with its heading.
    pub(super) procedures: Vec<(Node<'a>, Body<'a>)>,
    pub(super) statements: Vec<Statement<'a>>,
    /// Every label, clause and simple statement, however deep it lies.
    pub(super) parts: Vec<Node<'a>>,
    /// The label that is the procedure's own name.
    pub(super) entry: Option<Name>,
    pub(super) end: Span,
}

pub(super) struct Statement<'a> {
    pub(super) labels: Vec<Name>,
    pub(super) shape: Shape<'a>,
    pub(super) span: Span,
}

pub(super) enum Shape<'a> {
    Empty,
    Simple(Node<'a>),
    /// A clause and what it governs, then the `or if` that follows, if any.
    Governed(Node<'a>, Box<Statement<'a>>, Option<Box<Statement<'a>>>),
    /// With its `end`.
    Compound(Vec<Statement<'a>>, Span),
}

pub(super) fn outline<'a>(phrases: &[Node<'a>]) -> Result<Body<'a>, Vec<Diagnostic>> {
    let parts: Vec<Node<'a>> = phrases.iter().flat_map(Node::children).collect();
    let last = parts.iter().rfind(|part| part.rule() != Rule::EOI).map(Node::span);
    let mut reader =
        Reader { parts: parts.into_iter().peekable(), mistakes: Vec::new(), alternatives: 0 };
    let mut body = Body { end: last.unwrap_or_default(), ..Body::default() };
    loop {
        let statements = reader.sequence(&mut body, 0)?;
        body.statements.extend(statements);
        let Some(stray) = reader.parts.next() else { break };
        let message = "this `end` has no `begin` or `if either`";
        reader.mistakes.push(Diagnostic::error(stray.span(), message));
    }
    verdict(reader.mistakes).map(|_| body)
}

/// The end of each phrase, `EOI`, stands for its semicolon.
struct Reader<'a> {
    parts: Peekable<IntoIter<Node<'a>>>,
    mistakes: Vec<Diagnostic>,
    /// How many `or if` are open. Each lies within the one before in the tree, but is no nesting.
    alternatives: usize,
}

impl<'a> Reader<'a> {
    fn take(&mut self, rule: Rule) -> Option<Node<'a>> {
        self.parts.next_if(|part| part.rule() == rule)
    }

    /// Passes semicolons and declarations, and says whether a statement comes next.
    fn find_statement(&mut self, body: &mut Body<'a>, depth: usize) -> Result<bool, Diagnostic> {
        while let Some(part) = self.parts.peek().cloned() {
            if depth > part.limits().deepest() {
                return Err(part.limits().too_deep(part.span(), "statements"));
            }
            match part.rule() {
                Rule::ending => break,
                Rule::EOI | Rule::heading => {}
                Rule::types | Rule::arrays | Rule::switch | Rule::function => {
                    body.declarations.push(part);
                }
                _ => return Ok(true),
            }
            if let Some(heading) = self.parts.next().filter(|part| part.rule() == Rule::heading) {
                let own = self.procedure(&heading, depth + 1)?;
                body.procedures.push((heading, own));
            }
        }
        Ok(false)
    }

    fn sequence(
        &mut self,
        body: &mut Body<'a>,
        depth: usize,
    ) -> Result<Vec<Statement<'a>>, Diagnostic> {
        let mut statements = Vec::new();
        while self.find_statement(body, depth)? {
            statements.push(self.statement(body, depth)?);
        }
        Ok(statements)
    }

    fn procedure(&mut self, heading: &Node<'a>, depth: usize) -> Result<Body<'a>, Diagnostic> {
        let (mut body, name) = (Body::default(), subject(heading));
        self.find_statement(&mut body, depth)?;
        let Some(begin) = self.take(Rule::begin) else {
            let message = format!("the procedure {} has no `begin`", quoted(&name.text));
            let hint = "only declarations may stand between a heading and its `begin`";
            return Err(Diagnostic::error(name.span, message).hint(hint));
        };
        body.statements = self.sequence(&mut body, depth)?;
        // The procedure's name may label the statement at which it is entered.
        let is_entry =
            |part: &Node<'_>| part.rule() == Rule::label && subject(part).text == name.text;
        body.entry = body.parts.iter().position(is_entry).map(|at| subject(&body.parts.remove(at)));
        body.end = self.end(begin.span(), "begin", &[name]);
        Ok(body)
    }

    /// Takes the `end` of what began at `opening`, which may repeat one of its `names`.
    fn end(&mut self, opening: Span, word: &str, names: &[Name]) -> Span {
        let Some(ending) = self.take(Rule::ending) else {
            self.mistakes.push(Diagnostic::error(opening, format!("this `{word}` has no `end`")));
            return opening;
        };
        let repeated = subject(&ending);
        if ending.children().count() > 1 && !names.iter().any(|name| name.text == repeated.text) {
            let message = format!("this is not the `end` of {}", quoted(&repeated.text));
            let hint = "`end` may repeat the name of its procedure, or the label of its `begin`";
            self.mistakes.push(Diagnostic::error(repeated.span, message).hint(hint));
        }
        ending.span()
    }

    fn statement(
        &mut self,
        body: &mut Body<'a>,
        depth: usize,
    ) -> Result<Statement<'a>, Diagnostic> {
        let mut labels = Vec::new();
        while let Some(label) = self.take(Rule::label) {
            labels.push(subject(&label));
            body.parts.push(label);
        }
        let is_statement = |part: &Node<'_>| {
            use Rule::{EOI, arrays, ending, function, heading, switch, types};
            !matches!(part.rule(), EOI | ending | heading | types | arrays | switch | function)
        };
        let Some(first) = self.parts.next_if(is_statement) else {
            let span = labels.last().map(|label| label.span).unwrap_or_default();
            return Ok(Statement { labels, shape: Shape::Empty, span });
        };
        let span = first.span();
        let shape = match first.rule() {
            Rule::begin => {
                let statements = self.sequence(body, depth + 1)?;
                Shape::Compound(statements, self.end(span, "begin", &labels))
            }
            Rule::if_clause | Rule::for_clause => {
                let governed = self.governed(&first, body, depth + 1)?;
                Shape::Governed(first, governed, None)
            }
            Rule::if_either => {
                let shape = self.alternatives(first, body, depth + 1)?;
                self.end(span, "if either", &labels);
                shape
            }
            Rule::or_if => {
                let hint = "each alternative is one statement; join several with `begin` and `end`";
                let mistake = Diagnostic::error(span, "this `or if` follows no `if either`");
                return Err(mistake.hint(hint));
            }
            _ => {
                body.parts.push(first.clone());
                Shape::Simple(first)
            }
        };
        Ok(Statement { labels, shape, span })
    }

    fn governed(
        &mut self,
        clause: &Node<'a>,
        body: &mut Body<'a>,
        depth: usize,
    ) -> Result<Box<Statement<'a>>, Diagnostic> {
        body.parts.push(clause.clone());
        if !self.find_statement(body, depth)? {
            let mistake = Diagnostic::error(clause.span(), "no statement follows this clause");
            self.mistakes.push(mistake.hint("it governs the statement after its semicolon"));
        }
        self.statement(body, depth).map(Box::new)
    }

    fn alternatives(
        &mut self,
        clause: Node<'a>,
        body: &mut Body<'a>,
        depth: usize,
    ) -> Result<Shape<'a>, Diagnostic> {
        let governed = self.governed(&clause, body, depth)?;
        self.find_statement(body, depth)?;
        let Some(next) = self.take(Rule::or_if) else {
            return Ok(Shape::Governed(clause, governed, None));
        };
        if self.alternatives == longest_chain(next.limits()) {
            let message = format!("this chain has more than {} of `or if`", self.alternatives);
            return Err(nesting::beyond(next.span(), message));
        }
        self.alternatives += 1;
        let (span, shape) = (next.span(), self.alternatives(next, body, depth)?);
        self.alternatives -= 1;
        let rest = Statement { labels: Vec::new(), shape, span };
        Ok(Shape::Governed(clause, governed, Some(Box::new(rest))))
    }
}
