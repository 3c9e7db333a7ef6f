//! Source text to statements, with the loops checked.

use tpk_emulators::rutishauser::STORE_SIZE;

use super::linear::{DEEPEST_LOOPS, LARGEST, Linear, Progression};
use super::syntax::{self, Node, Rule};
use super::transliterate::Transliterator;
use super::tree::{Kind, Statement, Text};
use crate::api::diagnostic::quoted;
use crate::toolkit::mistakes::are_enough;
use crate::toolkit::text::Piece;
use crate::{Diagnostic, Span};

/// A word holds two orders, and each operand takes one.
pub(super) const MOST_PARTS: usize = 10 * STORE_SIZE;

struct Reader<'a> {
    text: Text,
    loops: Vec<Progression>,
    heads: Vec<Span>,
    diagnostics: &'a mut Vec<Diagnostic>,
}

pub(super) fn parse(program: Piece<'_>, diagnostics: &mut Vec<Diagnostic>) -> Text {
    let mut reader =
        Reader { text: Text::default(), loops: Vec::new(), heads: Vec::new(), diagnostics };
    // Without its head, the whole of a loop would look wrong.
    let (mut lost_head, mut is_finished) = (false, false);
    let mut parts = 0;
    for line in program.lines().map(Piece::trim) {
        if are_enough(reader.diagnostics) {
            return reader.text;
        }
        parts += 1 + line.text.matches(['+', '-', '×', '*', '·', ':', '/', '√', '(', ',']).count();
        if parts > MOST_PARTS {
            reader.diagnostics.push(too_big(line.span(), "statements and signs"));
            return reader.text;
        }
        if line.text.eq_ignore_ascii_case("%unroll") {
            reader.text.unrolls = true;
            continue;
        }
        match syntax::parsed(Rule::line, line) {
            Err(mistake) => {
                lost_head |= looks_like_head(line.text);
                reader.diagnostics.push(advised(mistake, line.text));
            }
            Ok(_) if is_finished => {
                let mistake = Diagnostic::error(line.span(), "the program has ended at `Schluss`");
                reader.diagnostics.push(mistake.hint("cells and values follow a line `%data`"));
                break;
            }
            Ok(_) if lost_head => {}
            Ok(node) => {
                is_finished = node.rule() == Rule::finish;
                lost_head = node.rule() == Rule::head && reader.loops.len() == DEEPEST_LOOPS;
                reader.statement(&node);
            }
        }
    }
    if !lost_head {
        reader.finish(is_finished, program.trim().span().end);
    }
    reader.text
}

/// The error for a text that has far more of `things` than the store has cells.
pub(super) fn too_big(span: Span, things: &str) -> Diagnostic {
    let message = format!(
        "the program is too big for the store of {STORE_SIZE} cells: it has more than {MOST_PARTS} {things}"
    );
    Diagnostic::error(span, message)
}

fn looks_like_head(line: &str) -> bool {
    let first = line.split_whitespace().next().unwrap_or_default().to_lowercase();
    ["für", "fuer", "fur", "for"].contains(&first.as_str())
}

fn advised(mistake: Diagnostic, line: &str) -> Diagnostic {
    let has_arrow = line.contains('⇒') || line.contains("=>");
    mistake.hint(match line {
        _ if looks_like_head(line) => "a loop begins like `Für i = 1(1)10`: first, step and last",
        _ if line.starts_with('%') => "the lines that begin with `%` are `%unroll` and `%data`",
        _ if !has_arrow => "the value comes first and its place last: `a + 1 ⇒ b`",
        _ => "a formula is like `(2 × a_i) + Sqrt x ⇒ y`, with Sqrt, Abs, Sgn, Max(a, b) and Min(a, b)",
    })
}

impl Reader<'_> {
    fn statement(&mut self, node: &Node<'_>) {
        let kind = match node.rule() {
            Rule::head => self.head(node),
            Rule::end => self.end(node),
            Rule::finish => Ok(Kind::Finish),
            _ => Transliterator::new(&self.loops, self.diagnostics).formula(node),
        };
        let kind = kind.unwrap_or_else(|mistake| {
            self.diagnostics.push(mistake);
            Kind::Finish
        });
        self.text.statements.push(Statement { kind, span: node.span() });
    }

    fn head(&mut self, node: &Node<'_>) -> Result<Kind, Diagnostic> {
        if self.loops.len() == DEEPEST_LOOPS {
            let message = format!("loops are nested more than {DEEPEST_LOOPS} deep");
            return Err(Diagnostic::error(node.span(), message));
        }
        let index = node.child(Rule::name)?.text().to_owned();
        let values = self.progression(node, &index);
        let once = Progression { index, first: 0.into(), step: 1, last: 0.into() };
        self.loops.push(values.clone().unwrap_or(once));
        self.heads.push(node.span());
        values.map(Kind::For)
    }

    fn progression(&self, node: &Node<'_>, index: &str) -> Result<Progression, Diagnostic> {
        let fail = |message: &str| Diagnostic::error(node.span(), message);
        if self.loops.iter().any(|outer| outer.index == index) {
            let message = format!("{} is already the index of an outer loop", quoted(index));
            return Err(fail(&message).hint("give this loop another letter"));
        }
        let bound = |part: Node<'_>| {
            let form = syntax::linear(&part, &self.loops)?;
            let fits = form.range(&self.loops).iter().all(|end| end.abs() <= LARGEST);
            if fits { Ok(form) } else { Err(syntax::too_large(&part)) }
        };
        let parts: Vec<Linear> = node.all(Rule::linear).map(bound).collect::<Result<_, _>>()?;
        let [first, step, last] = parts[..] else { return Err(node.incomplete()) };
        if !step.is_constant() || step.constant == 0 {
            return Err(fail("the step must be a whole number other than 0"));
        }
        let (step, distance) = (step.constant, last.plus(-1, first));
        let goes_astray = distance.range(&self.loops).iter().any(|end| end * step < 0);
        if goes_astray || !distance.is_multiple(step, &self.loops) {
            let when = if distance.is_constant() { "never" } else { "does not always" };
            let verb = if distance.is_constant() { "reaches" } else { "reach" };
            return Err(fail(&format!("{} {when} {verb} its last value", quoted(index))).hint(
                "a loop runs at least once, and ends only when its index equals that value",
            ));
        }
        Ok(Progression { index: index.to_owned(), first, step, last })
    }

    fn end(&mut self, node: &Node<'_>) -> Result<Kind, Diagnostic> {
        let Some((values, head)) = self.loops.pop().zip(self.heads.pop()) else {
            return Err(Diagnostic::error(node.span(), "this `Ende` has no `Für` before it"));
        };
        if let Some(name) = node.all(Rule::name).find(|name| name.text() != values.index) {
            let message =
                format!("the loop that ends here has the index {}", quoted(&values.index));
            return Err(Diagnostic::error(name.span(), message).hint("the inner loop ends first"));
        }
        match self.text.statements.last() {
            Some(last) if last.span == head && self.diagnostics.is_empty() => {
                Err(Diagnostic::error(head, "this loop has no statement in it"))
            }
            _ => Ok(Kind::End),
        }
    }

    fn finish(&mut self, is_finished: bool, end: usize) {
        for (values, &head) in self.loops.iter().zip(&self.heads) {
            let hint = format!("close it with {}", quoted(&format!("Ende Index {}", values.index)));
            self.diagnostics.push(Diagnostic::error(head, "this loop has no end").hint(hint));
        }
        if !is_finished {
            let mistake = Diagnostic::error(end..end, "the program has no `Schluss`");
            self.diagnostics
                .push(mistake.hint("that word is its last line, and compiles the stop"));
        }
    }
}
