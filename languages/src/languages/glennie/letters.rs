//! The letters that stand for variables and indices, and the lines that `@` has given them.

use std::collections::HashMap;

use tpk_emulators::ferranti::{LINES, MODEL};

use super::syntax::{Node, Rule};
use super::tree::{Index, Kind, Variable};
use crate::api::diagnostic::quoted;
use crate::{Diagnostic, Span};

/// The line of each letter, with the statement that placed it.
#[derive(Default)]
pub(super) struct Letters(HashMap<char, (usize, Span)>);

impl Letters {
    /// Reads `a@VA`.
    pub(super) fn place(
        &mut self,
        node: &Node<'_>,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Kind, Diagnostic> {
        let (name, address) = (node.child(Rule::letters)?, node.child(Rule::address)?);
        let letter = name.text().parse().map(normal).map_err(|_| {
            Diagnostic::error(name.span(), "the name of a variable is one letter")
                .hint("`ab` is the product of `a` and `b`")
        })?;
        if Index::of(letter).is_some() {
            let message = format!("`{letter}` is an index, and cannot be placed in the store");
            let hint = "k, l, n, o, q and r stand for the B-lines; choose another letter";
            return Err(Diagnostic::error(name.span(), message).hint(hint));
        }
        if let 'p' | 'm' = letter {
            let sign = if letter == 'p' { '+' } else { '-' };
            let message = format!("on tape `{letter}` was `{sign}`, so no variable had that name");
            warnings.push(Diagnostic::warning(name.span(), message));
        }
        // A letter whose address is wrong still counts as placed, so that it is reported once.
        let line = line(&address, node.span());
        self.0.insert(letter, (*line.as_ref().unwrap_or(&0), node.span()));
        Ok(Kind::Place { letter, line: line? })
    }

    /// The variables in a run of letters, each with the index that follows it.
    pub(super) fn variables(&mut self, node: &Node<'_>) -> Result<Vec<Variable>, Diagnostic> {
        let mut variables: Vec<Variable> = Vec::new();
        for (offset, glyph) in node.text().char_indices() {
            let (letter, start) = (normal(glyph), node.span().start + offset);
            let span = Span::from(start..start + glyph.len_utf8());
            match (Index::of(letter), variables.last_mut()) {
                (None, _) => variables.push(self.look_up(letter, span)?),
                (Some(index), Some(last)) if last.index.is_none() => {
                    (last.index, last.span) = (Some(index), last.span.to(span));
                }
                (Some(_), Some(last)) => {
                    let message = format!("`{last}` already has an index");
                    return Err(Diagnostic::error(span, message));
                }
                (Some(index), None) => {
                    let message = format!("`{index}` is an index, and cannot take part in a sum");
                    let hint = format!("go by way of a variable: `{index}→x +x`, `→x x→{index}`");
                    return Err(Diagnostic::error(span, message).hint(hint));
                }
            }
        }
        Ok(variables)
    }

    /// The variable that `node` names, which must be just one.
    pub(super) fn variable(&mut self, node: &Node<'_>) -> Result<Variable, Diagnostic> {
        match self.variables(node)?[..] {
            [variable] => Ok(variable),
            _ => {
                let message = format!("expected one variable, but found {}", quoted(node.text()));
                Err(Diagnostic::error(node.span(), message))
            }
        }
    }

    fn look_up(&mut self, letter: char, span: Span) -> Result<Variable, Diagnostic> {
        let Some(&(line, placing)) = self.0.get(&letter) else {
            self.0.insert(letter, (0, span));
            let message = format!("`{letter}` has no place in the store");
            let hint = format!("give it a line before its first use, as in `{letter}@/C`");
            return Err(Diagnostic::error(span, message).hint(hint));
        };
        Ok(Variable { letter, index: None, line, placing, span })
    }
}

/// The index that `node` is, if it is just that.
pub(super) fn index(node: &Node<'_>) -> Option<Index> {
    Index::of(normal(node.text().parse().ok()?))
}

fn normal(letter: char) -> char {
    if letter == '#' { '½' } else { letter.to_ascii_lowercase() }
}

fn line(address: &Node<'_>, placing: Span) -> Result<usize, Diagnostic> {
    let text = address.text();
    match MODEL.read_address(text) {
        Some(line) if line < LINES => Ok(line),
        Some(line) if !text.contains('.') => {
            let message = format!("`{text}` is line {line}, and the store ends at 511");
            let hint = "an address is written backwards; its second character is one of \
                        / E @ A : S I U ½ D R J N F C K";
            Err(Diagnostic::error(address.span(), message).hint(hint))
        }
        _ => {
            let span = if text.is_empty() { placing } else { address.span() };
            let hint = "`/C`, `@C`, `:C`, `IC` and `½C` are five long lines in a row";
            Err(Diagnostic::error(span, "an address is two teleprinter characters").hint(hint))
        }
    }
}
