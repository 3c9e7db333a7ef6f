//! From the text of a program to its statements.

use tpk_emulators::datatron205;

use super::syntax::{Node, Rule, attempted, matched};
use super::{DIALECT, encode};
use crate::api::diagnostic::verdict;
use crate::families::it::data::Data;
use crate::families::it::grouping::note_groupings;
use crate::families::it::parse::{self, formula_hint, small_number};
use crate::families::it::tree::{Action, Header, Sign, Statement, Target, Test, Written};
use crate::toolkit::formula::Formula;
use crate::toolkit::mistakes::{OrNote, sift};
use crate::toolkit::syntax::Mismatch;
use crate::toolkit::text::Piece;
use crate::{Diagnostic, Source};

const READ_EXTENSION: usize = 800;

pub(super) struct Text {
    pub(super) header: Option<Header>,
    pub(super) statements: Vec<Statement<Written>>,
    /// The program without its notes.
    pub(super) lines: Vec<String>,
    pub(super) data: Data,
    pub(super) notes: Vec<Diagnostic>,
}

pub(super) fn parse(source: &Source) -> Result<Text, Vec<Diagnostic>> {
    let text = source.without_notes();
    let (program, data) = Piece::whole(&text, source.limits()).split_data();
    let (pieces, most) = (pieces(program), datatron205::MODEL.store_size);
    if let Some(piece) = pieces.get(most) {
        let message =
            format!("the program is too big for the Datatron: it has over {most} statements");
        return Err(Diagnostic::error(piece.span(), message).into());
    }
    let (mut pieces, mut mistakes) = (pieces.into_iter().peekable(), Vec::new());
    let header = pieces
        .next_if(|piece| piece.text.starts_with(['i', 'I']))
        .and_then(|piece| header(piece).or_note(&mut mistakes));
    let mut notes = Vec::new();
    let statements = sift(pieces.map(|piece| statement(piece, &mut notes)), &mut mistakes);
    let data = Data::parse(source, data, encode, &mut mistakes);
    verdict(mistakes)?;
    let lines = program.lines().map(|line| line.text.trim().to_owned()).collect();
    Ok(Text { header, statements, lines, data, notes })
}

/// Each stretch of the program up to an f. That letter has no other use.
fn pieces(program: Piece<'_>) -> Vec<Piece<'_>> {
    let pieces = program.text.split_inclusive(['f', 'F']).scan(program.offset, |next, text| {
        Some(Piece { text, offset: std::mem::replace(next, *next + text.len()), ..program }.trim())
    });
    pieces.filter(|piece| !piece.text.is_empty()).collect()
}

fn header(piece: Piece<'_>) -> Result<Header, Diagnostic> {
    let node = matched(Rule::header, piece).ok();
    parse::header(
        node.iter().flat_map(|node| node.all(Rule::digits)),
        piece,
        "input i0 y0 c10 s10 f",
    )
}

/// Subscripts and extensions nest as brackets do, and the parser recurses for each.
fn check_depth(piece: Piece<'_>) -> Result<(), Diagnostic> {
    let mut signs = piece.text.char_indices().filter(|(_, sign)| !sign.is_whitespace()).peekable();
    let (mut open, mut depth) = (Vec::new(), 0);
    while let Some((at, sign)) = signs.next() {
        let opens_extension =
            sign == '"' && signs.peek().is_some_and(|(_, next)| next.is_ascii_digit());
        if sign == '(' || opens_extension {
            depth += 1;
            open.push(depth);
        } else if "iycIYC".contains(sign) {
            depth += 1;
        } else {
            open.pop_if(|_| matches!(sign, ')' | '"'));
            depth = open.last().copied().unwrap_or(0);
        }
        if depth > piece.limits.deepest() {
            let at = piece.offset + at;
            return Err(piece.limits.too_deep(at..at + 1, "brackets, subscripts and extensions"));
        }
    }
    Ok(())
}

fn statement(
    piece: Piece<'_>,
    notes: &mut Vec<Diagnostic>,
) -> Result<Statement<Written>, Diagnostic> {
    check_depth(piece)?;
    let node = attempted(Rule::statement, piece).map_err(|Mismatch { mistake, expected }| {
        let (_, rest) = piece.around(&mistake);
        let hint = match rest.starts_with('*') {
            true => Some("write `×` or `x` for a product, and `p` for a power"),
            false => formula_hint(&expected, rest),
        };
        hint.into_iter().fold(mistake, Diagnostic::hint)
    })?;
    note_groupings(&node, notes);
    let number = node.find(Rule::digits).map_or(Ok(0), |digits| small_number(&digits))?;
    let action = node.child(Rule::action)?.children().next().ok_or_else(|| node.incomplete())?;
    Ok(Statement { number, action: self::action(&action)?, span: piece.span() })
}

fn action(node: &Node<'_>) -> Result<Action<Written>, Diagnostic> {
    let variable = || DIALECT.variable(&node.child(Rule::variable)?);
    Ok(match node.rule() {
        Rule::assignment => {
            Action::Assign(variable()?, DIALECT.formula(&node.child(Rule::formula)?)?)
        }
        Rule::branch => Action::Go(target(&node.child(Rule::jump)?)?, Some(condition(node)?)),
        Rule::jump => Action::Go(target(node)?, None),
        Rule::output => Action::Output(vec![variable()?]),
        Rule::call => call(&node.child(Rule::extension)?)?,
        _ => Action::Halt,
    })
}

fn call(extension: &Node<'_>) -> Result<Action<Written>, Diagnostic> {
    if small_number(&extension.child(Rule::digits)?)? != READ_EXTENSION {
        return DIALECT.formula(extension).map(Action::Evaluate);
    }
    match extension.find(Rule::formula) {
        None => Ok(Action::Read),
        Some(argument) => {
            let message = "extension 800 has no arguments, for the data name their own variables";
            Err(Diagnostic::error(argument.span(), message))
        }
    }
}

fn target(jump: &Node<'_>) -> Result<Target<Written>, Diagnostic> {
    let number = jump.children().next().ok_or_else(|| jump.incomplete())?;
    DIALECT.formula(&number).map(Target::Numbered)
}

/// The test of the greater side less the smaller.
fn condition(branch: &Node<'_>) -> Result<(Test, Written), Diagnostic> {
    let parts: Vec<Node<'_>> = branch.children().collect();
    let [.., left, relation, right] = &parts[..] else { return Err(branch.incomplete()) };
    let (test, greater, smaller) = match relation.rule() {
        Rule::at_most => (Test::NotNegative, right, left),
        Rule::less => (Test::Positive, right, left),
        Rule::at_least => (Test::NotNegative, left, right),
        Rule::greater => (Test::Positive, left, right),
        _ => (Test::Zero, left, right),
    };
    let negated = Formula::apply(Sign::Negate, vec![DIALECT.formula(smaller)?], smaller.span())?;
    let mut difference = Formula::binary(Sign::Add, DIALECT.formula(greater)?, negated)?;
    difference.span = left.span().to(right.span());
    Ok((test, difference))
}
