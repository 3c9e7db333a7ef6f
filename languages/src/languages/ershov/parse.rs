//! From text to declarations and operators.

use tpk_emulators::besm;
use tpk_emulators::three_address::READER;

use super::formula::{formula, name, quantity};
use super::syntax::{self, ASSIGNMENT, Node, READING, Rule};
use super::tree::{Action, Case, Declaration, End, Mark, Statement, Test, Text};
use super::{letters, split};
use crate::Diagnostic;
use crate::api::diagnostic::quoted;
use crate::toolkit::mistakes::are_enough;
use crate::toolkit::text::Piece;

/// The most that an address holds.
const LARGEST_WHOLE: i64 = 2047;

/// No word of the coded program holds more statements than this.
const STATEMENTS_TO_A_WORD: usize = 4;

pub(super) fn parse(program: Piece<'_>) -> Result<Text, Vec<Diagnostic>> {
    let (mut text, mut mistakes) = (Text::default(), Vec::new());
    let (pieces, most) = (split::pieces(program), STATEMENTS_TO_A_WORD * besm::MODEL.store_size);
    if let Some(piece) = pieces.get(most) {
        let message = format!("the program is too big for the BESM: it has over {most} statements");
        return Err(Diagnostic::error(piece.span(), message).into());
    }
    for piece in pieces {
        match syntax::parsed(piece) {
            Ok(node) => mistakes.extend(node.children().filter_map(|it| add(&it, &mut text).err())),
            Err(mistake) => mistakes.push(mistake),
        }
        if are_enough(&mistakes) {
            break;
        }
    }
    if mistakes.is_empty() { Ok(text) } else { Err(mistakes) }
}

fn add(node: &Node<'_>, text: &mut Text) -> Result<(), Diagnostic> {
    match node.rule() {
        Rule::EOI => {}
        Rule::array | Rule::index | Rule::element | Rule::list if !text.scheme.is_empty() => {
            let message = format!("{} is not an operator", quoted(node.text().trim()));
            let is_equation = node.rule() == Rule::element && !node.text().contains('_');
            let hint =
                if is_equation { ASSIGNMENT } else { "declarations come before all operators" };
            return Err(Diagnostic::error(node.span(), message).hint(hint));
        }
        Rule::array => {
            let size = whole(&node.child(Rule::whole)?)? as usize;
            let name = name(&node.child(Rule::name)?);
            text.declarations.push(Declaration::Array { name, size });
        }
        Rule::index => text.declarations.push(index(node)?),
        Rule::element => text.declarations.push(element(node)?),
        Rule::list => {
            for item in node.all(Rule::quantity) {
                text.declarations.push(Declaration::Listed(quantity(&item)?));
            }
        }
        _ => text.scheme.push(Statement { action: action(node)?, span: node.span() }),
    }
    Ok(())
}

fn index(node: &Node<'_>) -> Result<Declaration, Diagnostic> {
    let name = name(&node.child(Rule::name)?);
    for rule in [Rule::first, Rule::last] {
        let stem = node.child(rule)?.child(Rule::stem)?;
        if letters::key(stem.text()) != name.key {
            let message =
                format!("this declares {}, and not {}", quoted(&name.text), quoted(stem.text()));
            return Err(Diagnostic::error(stem.span(), message).hint("use one name throughout"));
        }
    }
    let mut bounds = node.all(Rule::quantity);
    let (from, to) = bounds.next().zip(bounds.next()).ok_or_else(|| node.incomplete())?;
    Ok(Declaration::Index { name, from: quantity(&from)?, to: quantity(&to)? })
}

fn element(node: &Node<'_>) -> Result<Declaration, Diagnostic> {
    let element = name(&node.child(Rule::name)?);
    if !element.key.contains('_') {
        let message = format!(
            "`=` declares an element of an array, and {} has no subscript",
            quoted(&element.text)
        );
        return Err(Diagnostic::error(node.span(), message).hint(ASSIGNMENT));
    }
    let (mut terms, mut offset, mut sign) = (Vec::new(), 0, 1);
    for part in node.children().skip(2) {
        if part.rule() != Rule::term {
            sign = if part.rule() == Rule::minus { -1 } else { 1 };
            continue;
        }
        let factor = part.find(Rule::whole).map_or(Ok(1), |digits| whole(&digits))?;
        match part.find(Rule::name) {
            Some(index) => terms.push((name(&index), sign * factor)),
            None => offset += sign * factor,
        }
    }
    Ok(Declaration::Element { name: element, terms, offset })
}

fn whole(node: &Node<'_>) -> Result<i64, Diagnostic> {
    node.text()
        .parse()
        .ok()
        .filter(|&value| value <= LARGEST_WHOLE)
        .ok_or_else(|| node.blame("is more than an address holds").hint("the BESM has 1024 cells"))
}

fn action(node: &Node<'_>) -> Result<Action, Diagnostic> {
    let named = |rule| Ok::<_, Diagnostic>(name(&node.child(rule)?.child(Rule::name)?));
    Ok(match node.rule() {
        Rule::begin => Action::Begin(named(Rule::loop_index)?),
        Rule::end => Action::End,
        Rule::label => Action::Label(mark(&node.child(Rule::hex)?)?),
        Rule::jump => Action::Jump(mark(&node.child(Rule::hex)?)?),
        Rule::stop => Action::Stop,
        Rule::test => Action::Test(Test {
            subject: quantity(&node.child(Rule::quantity)?)?,
            otherwise: node.find(Rule::hex).map(|it| mark(&it)).transpose()?,
            cases: node.all(Rule::case).map(|it| case(&it)).collect::<Result<_, _>>()?,
        }),
        Rule::source => {
            addresses(node, &[Some(READER), Some(0)])?;
            Action::Source(name(&node.child(Rule::name)?))
        }
        Rule::count => Action::Count(addresses(node, &[Some(0), None, Some(0)])?),
        Rule::output => Action::Print(formula(&node.child(Rule::formula)?)?),
        _ => Action::Assign(formula(&node.child(Rule::formula)?)?, named(Rule::result)?),
    })
}

/// Checks the addresses of `Ma` or `Mb` that can have only one value, and gives the other.
fn addresses(node: &Node<'_>, expected: &[Option<usize>]) -> Result<usize, Diagnostic> {
    let mut free = 0;
    for (address, expected) in node.all(Rule::hex).zip(expected) {
        let found = usize::from(mark(&address)?.number);
        match *expected {
            Some(expected) if found != expected => {
                let message = format!(
                    "only reading from the tape is modelled, and that has {expected:03X} here"
                );
                return Err(Diagnostic::error(address.span(), message).hint(READING));
            }
            Some(_) => {}
            None => free = found,
        }
    }
    Ok(free)
}

fn mark(node: &Node<'_>) -> Result<Mark, Diagnostic> {
    let number = letters::hexadecimal(node.text()).ok_or_else(|| {
        node.blame("is not a hexadecimal number of four digits or fewer")
            .hint("the digits are 0 to 9 and A to F, and a blank ends the number")
    })?;
    Ok(Mark { number, span: node.span() })
}

fn case(node: &Node<'_>) -> Result<Case, Diagnostic> {
    let mut limits = node.all(Rule::limit);
    let (lower, upper) = limits.next().zip(limits.next()).ok_or_else(|| node.incomplete())?;
    let end = |limit: Node<'_>, bracket: Rule| {
        let Some(at) = limit.find(Rule::quantity) else {
            if limit.text().starts_with('-') != (bracket == Rule::lower) {
                let mistake = Diagnostic::error(limit.span(), "nothing lies in this interval");
                return Err(mistake.hint("`-∞` can only be the lower end, and `∞` the upper"));
            }
            return Ok(None);
        };
        let closed = node.child(bracket)?.text().contains(['[', ']']);
        Ok(Some(End { at: quantity(&at)?, closed }))
    };
    Ok(Case {
        target: mark(&node.child(Rule::jump)?.child(Rule::hex)?)?,
        lower: end(lower, Rule::lower)?,
        upper: end(upper, Rule::upper)?,
        span: node.span(),
    })
}
