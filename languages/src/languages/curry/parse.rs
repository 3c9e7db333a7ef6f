//! From text to routines.

use super::syntax::{Node, Rule, matched};
use super::tree::{Action, Chain, Form, Group, Kind, Link, Routine};
use crate::Diagnostic;
use crate::backends::ias::Meaning;
use crate::families::algebra::{self, Atom, Formula, Sign};
use crate::toolkit::formula::Shape;
use crate::toolkit::mistakes::{OrNote, are_enough, blame};
use crate::toolkit::nesting;
use crate::toolkit::relation::Relation;
use crate::toolkit::text::Piece;

/// No routine has more exits or entrances than the store has orders.
const HIGHEST_INDEX: usize = 8192;
const MOST_EXITS: usize = 20;

pub(super) fn parse(text: Piece<'_>, diagnostics: &mut Vec<Diagnostic>) -> Vec<Routine> {
    let mut routines = Vec::new();
    for piece in text.paragraphs(runs_on) {
        routines.extend(routine(piece, diagnostics).or_note(diagnostics));
        if are_enough(diagnostics) {
            break;
        }
    }
    routines
}

/// A routine runs on while a line ends with a link, or the next begins with one.
fn runs_on(line: &str, next: &str) -> bool {
    ["→", "->", "&", ")"].iter().any(|sign| next.starts_with(sign))
        || ["→", "->", "&", "(", "="].iter().any(|sign| line.ends_with(sign))
}

fn routine(piece: Piece<'_>, diagnostics: &mut Vec<Diagnostic>) -> Result<Routine, Diagnostic> {
    nesting::check_brackets(piece)?;
    let node = matched(Rule::routine, piece).map_err(|mistake| {
        let (before, _) = piece.around(&mistake);
        mistake.hint(match before.rfind('{') > before.rfind('}') {
            true => "braces hold `{x + 1 : y}`, `{x = L(a + i)}` or `{x > y}`",
            false => "a routine reads `II = {0 : s} → III → It7(0, i) → O1 & I2`",
        })
    })?;
    let chain = chain(&node.child(Rule::chain)?, diagnostics);
    let Some(heading) = node.find(Rule::heading) else {
        let span = chain.first().map_or(node.span(), |(_, group)| group.span);
        return Ok(Routine { title: String::new(), span, parameters: Vec::new(), chain });
    };
    let (title, span) = heading.child(Rule::title).map(|it| (title(&it), it.span()))?;
    let stem = title.trim_end_matches(|it: char| it.is_ascii_digit());
    if stem != title && ["I", "O", "It"].contains(&stem) {
        return Err(blame(span, &title, "has a meaning already, and cannot name a routine")
            .hint("name it `II`, `F` or `Sum`"));
    }
    let mut parameters = Vec::new();
    for argument in arguments(&heading) {
        let name = algebra::name(argument.piece())?;
        if parameters.contains(&name) {
            return Err(blame(argument.span(), &name, "is a parameter twice"));
        }
        parameters.push(name);
    }
    Ok(Routine { title, span, parameters, chain })
}

fn title(node: &Node<'_>) -> String {
    algebra::plain_name(node.text())
}

fn arguments<'a>(node: &Node<'a>) -> Vec<Node<'a>> {
    node.all(Rule::arguments).flat_map(|list| list.all(Rule::argument)).collect()
}

fn chain(node: &Node<'_>, diagnostics: &mut Vec<Diagnostic>) -> Chain {
    let (mut groups, mut link) = (Vec::new(), None);
    for child in node.children() {
        let span = child.span();
        let form = match child.rule() {
            Rule::open | Rule::close => continue,
            Rule::arrow | Rule::and => {
                link =
                    Some((if child.rule() == Rule::and { Link::And } else { Link::Arrow }, span));
                continue;
            }
            Rule::chain => Ok(Form::Brackets(chain(&child, diagnostics))),
            _ => form(&child),
        };
        match form {
            Ok(form) => groups.push((link, Group { form, span })),
            Err(mistake) => diagnostics.push(mistake),
        }
    }
    groups
}

fn form(node: &Node<'_>) -> Result<Form, Diagnostic> {
    let action = |kind, first, second| Ok(Form::Action(Action { kind, first, second }));
    match node.rule() {
        Rule::exit => index(node, MOST_EXITS).map(Form::Exit),
        Rule::entrance => index(node, HIGHEST_INDEX).map(Form::Entrance),
        Rule::call => {
            let actual = arguments(node).iter().map(actual).collect::<Result<_, _>>()?;
            Ok(Form::Call(title(&node.child(Rule::title)?), actual))
        }
        Rule::iterate => match (title(&node.child(Rule::iterator)?).as_str(), &arguments(node)[..])
        {
            ("It7", [least, counter]) => action(Kind::Iterate, formula(least)?, variable(counter)?),
            _ => {
                Err(Diagnostic::error(node.span(), "the one iteration that we know is `It7(m, i)`")
                    .hint("it lowers i by 1, and takes its second exit if i ≥ m"))
            }
        },
        _ => {
            let parts: Vec<Node<'_>> = node.children().collect();
            match &parts[..] {
                [name, locator, _] => {
                    action(Kind::Locate, formula(&locator.child(Rule::formula)?)?, variable(name)?)
                }
                [value, sign, place, _] if sign.rule() == Rule::colon => {
                    action(Kind::Assign, formula(value)?, variable(place)?)
                }
                [left, sign, right, _] => {
                    action(Kind::Test(Relation::of(sign.text())), formula(left)?, formula(right)?)
                }
                _ => Err(node.incomplete()),
            }
        }
    }
}

fn index(node: &Node<'_>, highest: usize) -> Result<usize, Diagnostic> {
    let index = title(node)[1..].parse().ok().filter(|index| (1..=highest).contains(index));
    index
        .map(|index: usize| index - 1)
        .ok_or_else(|| node.blame(format!("is not numbered from 1 to {highest}")))
}

fn variable(node: &Node<'_>) -> Result<Formula, Diagnostic> {
    Ok(Formula::read(Atom::Name(algebra::name(node.piece())?), node.span(), node.limits()))
}

fn actual(node: &Node<'_>) -> Result<Formula, Diagnostic> {
    let formula = formula(node)?;
    match formula.under(Sign::Negate).unwrap_or(&formula).shape {
        Shape::Atom(_) => Ok(formula),
        _ => Err(Diagnostic::error(node.span(), "an argument is a variable or a number")
            .hint("compute it first, as in `{x + 1 : u} → F(u)`")),
    }
}

fn formula(node: &Node<'_>) -> Result<Formula, Diagnostic> {
    let formula = algebra::formula(node.piece())?;
    for part in formula.parts() {
        let (message, hint) = match &part.shape {
            Shape::Atom(Atom::Number(number)) => {
                let word = Meaning::Whole.constant(number, part.span);
                word.map_err(|mistake| mistake.hint("we run Curry's programs in whole numbers"))?;
                continue;
            }
            Shape::Apply(Sign::Contents, _) => {
                ("there are no subscripts", "locate the cell with `{x = L(a + i)}`, and write `x`")
            }
            Shape::Apply(Sign::Primed, _) => ("a prime has no meaning here", "leave it out"),
            _ => continue,
        };
        return Err(Diagnostic::error(part.span, message).hint(hint));
    }
    Ok(formula)
}
