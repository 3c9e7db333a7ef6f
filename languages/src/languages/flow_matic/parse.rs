//! From text to a [`Tree`].

use std::cmp::Ordering::{Equal, Greater, Less};

use tpk_emulators::univac1::Word;

use super::design::Design;
use super::field::{SENTINEL, check_characters};
use super::syntax::{self, Node, Rule};
use super::tree::{
    At, Branch, File, Letter, Named, Operand, Operation, STORAGE, Target, Tree, Usage, Verb,
};
use crate::api::diagnostic::quoted;
use crate::toolkit::mistakes::{are_enough, blame};
use crate::toolkit::text::Piece;
use crate::{Diagnostic, Span};

pub(super) fn parse(text: Piece<'_>, diagnostics: &mut Vec<Diagnostic>) -> Tree {
    let mut parser = Parser { tree: Tree::default(), diagnostics };
    for paragraph in syntax::paragraphs(text) {
        let read = syntax::sentences(paragraph)
            .and_then(|all| all.children().try_for_each(|sentence| parser.sentence(&sentence)));
        parser.diagnostics.extend(read.err());
        if are_enough(parser.diagnostics) {
            break;
        }
    }
    let letter = At { it: STORAGE, span: Span::default() };
    parser.tree.files.push(File { name: "W-STORAGE".into(), letter, usage: Usage::Storage });
    parser.tree
}

struct Parser<'a> {
    tree: Tree,
    diagnostics: &'a mut Vec<Diagnostic>,
}

impl Parser<'_> {
    fn sentence(&mut self, node: &Node) -> Result<(), Diagnostic> {
        match node.rule() {
            Rule::operation => {
                let operation = self.operation(node)?;
                self.tree.operations.push(operation);
            }
            Rule::design => {
                let file = letter(&node.find(Rule::file_letter).unwrap_or(node.clone()))?;
                if self.tree.designs.insert(file.it, Design::read(node, file.span)?).is_some() {
                    let message = format!("file {} has a design already", file.it);
                    return Err(Diagnostic::error(file.span, message));
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn operation(&mut self, whole: &Node) -> Result<Operation, Diagnostic> {
        let node = whole.children().nth(1).ok_or_else(|| whole.incomplete())?;
        let verb = match node.rule() {
            Rule::input => self.input(&node)?,
            Rule::compare => {
                let [left, right] = ends(&node, Rule::field)?;
                let against = Operand::Field(self.named(&right)?);
                Verb::Decide(self.named(&left)?, branches(&node, &against)?)
            }
            Rule::test => {
                let mut all = Vec::new();
                for trial in node.all(Rule::trial) {
                    all.extend(branches(&trial, &self.constant(&trial)?)?);
                }
                Verb::Decide(self.named(&node.child(Rule::field)?)?, all)
            }
            Rule::moves => {
                let mut pairs = Vec::new();
                for movement in node.all(Rule::movement) {
                    let from = self.named(&movement.child(Rule::field)?)?;
                    for to in movement.all(Rule::field).skip(1) {
                        pairs.push([from.clone(), self.named(&to)?]);
                    }
                }
                Verb::Move(pairs)
            }
            Rule::transfer => {
                let [from, to] =
                    ends(&node, Rule::part)?.map(|part| part.find(Rule::field).unwrap_or(part));
                Verb::Transfer([self.named(&from)?, self.named(&to)?])
            }
            Rule::read => {
                let end = node.find(Rule::target).as_ref().map(number).transpose()?;
                Verb::Read(letter(&node)?, end)
            }
            Rule::write => Verb::Write(letter(&node)?),
            Rule::jump => Verb::Jump,
            Rule::set => {
                let settings = node.all(Rule::setting).map(|setting| targets(&setting));
                Verb::Set(settings.collect::<Result<_, _>>()?)
            }
            Rule::execute => Verb::Execute(targets(&node)?),
            Rule::rewind => Verb::Rewind(letters(&node).collect()),
            Rule::close_out => Verb::CloseOut(letters(&node).collect()),
            _ => Verb::Stop,
        };
        let exit = match verb {
            Verb::Jump => Some(targets(&node)?[0]),
            Verb::Decide(..) => Some(targets(&node.child(Rule::otherwise)?)?[0]),
            _ => None,
        };
        let text = node.text().split_whitespace().collect::<Vec<_>>().join(" ");
        let number = number(&whole.child(Rule::label)?)?;
        Ok(Operation { number, span: whole.span(), text, verb, exit })
    }

    fn input(&mut self, node: &Node) -> Result<Verb, Diagnostic> {
        for (list, usage) in [(Rule::inputs, Usage::Input), (Rule::outputs, Usage::Output)] {
            for file in node.all(list).flat_map(|list| list.all(Rule::file)) {
                let name = self.name(&file.child(Rule::name)?);
                let letter = letter(&file.child(Rule::file_letter)?)?;
                self.tree.files.push(File { name, letter, usage });
            }
        }
        Ok(Verb::Input(node.all(Rule::option).flat_map(|option| letters(&option)).collect()))
    }

    fn name(&mut self, node: &Node) -> String {
        if node.text().len() > Word::LENGTH {
            let message = format!("{} has more than twelve characters", quoted(node.text()));
            let hint = "it serves here, but on the UNIVAC a name had to fit one word";
            self.diagnostics.push(Diagnostic::warning(node.span(), message).hint(hint));
        }
        node.text().to_owned()
    }

    fn named(&mut self, node: &Node) -> Result<Named, Diagnostic> {
        let name = node.find(Rule::name).map(|name| self.name(&name)).unwrap_or_default();
        Ok(Named { name, file: letter(node)?, span: node.span() })
    }

    fn constant(&mut self, trial: &Node) -> Result<Operand, Diagnostic> {
        let Some(node) = trial.all(Rule::constant).chain(trial.all(Rule::quotation)).next() else {
            let span = trial.child(Rule::against_word)?.span();
            let warning = Diagnostic::warning(span, "no constant follows AGAINST");
            self.diagnostics.push(warning.hint(format!("it is taken to be {SENTINEL}")));
            return Ok(Operand::Constant(SENTINEL.into()));
        };
        let text = match node.text() {
            "PERIODS" => return Ok(Operand::Periods),
            "PERIOD" => ".",
            "SPACE" | "SPACES" => "",
            text => text.trim_matches('"'),
        };
        check_characters(text).map_err(|reason| blame(node.span(), text, reason))?;
        Ok(Operand::Constant(text.to_owned()))
    }
}

fn branches(node: &Node, against: &Operand) -> Result<Vec<Branch>, Diagnostic> {
    let branch = |branch: Node| {
        let relation = branch.child(Rule::relation)?;
        let when: &[_] = match relation.text() {
            "GREATER" => &[Greater],
            "EQUAL" => &[Equal],
            word if node.rule() == Rule::compare => {
                return Err(Diagnostic::error(
                    relation.span(),
                    format!("COMPARE has no IF {word}"),
                )
                .hint("ask IF GREATER and IF EQUAL, and leave the rest to OTHERWISE"));
            }
            "LESS" => &[Less],
            _ => &[Less, Greater],
        };
        Ok(Branch { against: against.clone(), when, target: targets(&branch)?[0] })
    };
    node.all(Rule::branch).map(branch).collect()
}

/// The first and the last child of a rule, which may be the same.
fn ends<'a>(node: &Node<'a>, rule: Rule) -> Result<[Node<'a>; 2], Diagnostic> {
    Ok([node.child(rule)?, node.all(rule).next_back().ok_or_else(|| node.incomplete())?])
}

fn targets(node: &Node) -> Result<[Target; 2], Diagnostic> {
    let [first, last] = ends(node, Rule::target)?;
    Ok([number(&first)?, number(&last)?])
}

/// The first number in `node`.
pub(super) fn number(node: &Node) -> Result<At<usize>, Diagnostic> {
    value(&node.child(Rule::number)?)
}

pub(super) fn value(digits: &Node) -> Result<At<usize>, Diagnostic> {
    let span = digits.span();
    let it = digits.text().parse().ok().filter(|&number: &usize| number < 1000);
    it.map(|it| At { it, span }).ok_or_else(|| Diagnostic::error(span, "this is more than 999"))
}

fn letters<'a>(node: &Node<'a>) -> impl Iterator<Item = Letter> + use<'a> {
    let letter = |node: Node| Some(At { it: node.text().chars().next()?, span: node.span() });
    node.all(Rule::letter).filter_map(letter)
}

fn letter(node: &Node) -> Result<Letter, Diagnostic> {
    letters(node).next().ok_or_else(|| node.incomplete())
}
