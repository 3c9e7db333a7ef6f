//! From the text of a program to its statements, within the limits of the 1957 compiler.

use tpk_emulators::Remedy;
use tpk_emulators::ibm650::DRUM_SIZE;

use super::cards::{self, CARDS, LONGEST_STATEMENT};
use super::iteration::{Iteration, Sentence, difference, expand};
use super::syntax::{Node, Rule, attempted, matched};
use super::{DIALECT, encode};
use crate::api::diagnostic::verdict;
use crate::families::it::data::Data;
use crate::families::it::grouping::note_groupings;
use crate::families::it::parse::{self, formula_hint, small_number};
use crate::families::it::tree::{Action, Header, Statement, Target, Test, Written};
use crate::toolkit::mistakes::{OrNote, are_enough};
use crate::toolkit::syntax::Mismatch;
use crate::toolkit::text::Piece;
use crate::{Diagnostic, Source, Span};

pub(super) const MOST_TYPED: usize = 4;
const DEEPEST_BRACKETS: usize = 8;
/// A field of an iteration was kept in one word.
const LONGEST_FIELD: usize = 5;

pub(super) struct Text {
    pub(super) header: Option<Header>,
    pub(super) statements: Vec<Statement<Written>>,
    /// Each statement that was written, with its number, in the punched spelling.
    pub(super) punched: Vec<(usize, String)>,
    pub(super) data: Data,
    pub(super) warnings: Vec<Diagnostic>,
}

pub(super) fn parse(source: &Source) -> Result<Text, Vec<Diagnostic>> {
    let text = source.without_notes();
    let (program, data) = Piece::whole(&text, source.limits()).split_data();
    if let Some(line) = program.lines().nth(CARDS * DRUM_SIZE) {
        return Err(too_big(line.span(), CARDS * DRUM_SIZE, "cards"));
    }
    let (mut lines, mut diagnostics) = (program.lines().peekable(), Vec::new());
    let header = lines
        .next_if(|line| is_header(line.text))
        .and_then(|line| header(line.trim()).or_note(&mut diagnostics));
    let (mut sentences, mut punched) = (Vec::new(), Vec::new());
    let all = cards::gather(&lines.collect::<Vec<_>>(), &mut diagnostics);
    if let Some(excess) = all.get(DRUM_SIZE) {
        return Err(too_big(excess.span, DRUM_SIZE, "statements"));
    }
    for gathered in all {
        if are_enough(&diagnostics) {
            return Err(verdict(diagnostics).unwrap_or_else(|refusal| refusal));
        }
        let sentence = sentence(gathered.piece(), &mut diagnostics).unwrap_or_else(|mistake| {
            diagnostics.push(mistake);
            // It keeps its number, which may end an iteration.
            Sentence::Simple(Action::Halt)
        });
        if gathered.number == 0 && matches!(sentence, Sentence::Simple(Action::Output(_))) {
            let message = "a T without a number types only when the console's sign is minus";
            let doubt = Diagnostic::warning(gathered.span, message).hint("give it a number");
            diagnostics.push(doubt.remedy(Remedy::TurnOnSwitch(1)));
        }
        sentences.push((gathered.number, sentence, gathered.span));
        punched.push((gathered.number, cards::punch(gathered.piece().text)));
    }
    let statements = expand(sentences, &mut diagnostics);
    let data = Data::parse(source, data, encode, &mut diagnostics);
    Ok(Text { header, statements, punched, data, warnings: verdict(diagnostics)? })
}

fn too_big(span: Span, most: usize, things: &str) -> Vec<Diagnostic> {
    let message = format!("the program is too big for the 650's drum: it has over {most} {things}");
    Diagnostic::error(span, message).into()
}

fn is_header(line: &str) -> bool {
    let word = line.trim_start().get(..6);
    line.starts_with('+') || word.is_some_and(|word| word.eq_ignore_ascii_case("HEADER"))
}

fn header(line: Piece<'_>) -> Result<Header, Diagnostic> {
    if let Some(header) = cards::header(line) {
        return Ok(header);
    }
    let node = matched(Rule::header, line).ok();
    parse::header(node.iter().flat_map(|node| node.all(Rule::digits)), line, "HEADER I1 Y1 C11 S10")
}

/// Warns of each constant that has more digits than count. With leading zeros it may lose them all.
fn note_cut_constants(node: &Node<'_>, warnings: &mut Vec<Diagnostic>) {
    if node.rule() != Rule::number {
        return node.children().for_each(|child| note_cut_constants(&child, warnings));
    }
    let Ok((numeral, true)) = parse::numeral(node) else { return };
    let Ok(kept) = (DIALECT.constant)(&numeral) else { return };
    if kept.exact() != numeral.first(usize::MAX).exact() {
        let message = format!("only the first eight digits count, so this is {}", kept.trimmed());
        let hint = "zeros count too; a power of ten saves them, as in `1.2345678B-5`";
        let warning = Diagnostic::warning(node.span(), message);
        warnings.push(if numeral.digits.starts_with('0') { warning.hint(hint) } else { warning });
    }
}

fn sentence(piece: Piece<'_>, warnings: &mut Vec<Diagnostic>) -> Result<Sentence, Diagnostic> {
    check_size(piece.trim())?;
    let node = attempted(Rule::statement, piece).map_err(|mismatch| with_hint(mismatch, piece))?;
    let node = node.child(Rule::sentence)?.children().next().ok_or_else(|| node.incomplete())?;
    note_cut_constants(&node, warnings);
    note_groupings(&node, warnings);
    Ok(Sentence::Simple(match node.rule() {
        Rule::read => Action::Read,
        Rule::halt => Action::Halt,
        Rule::extension => Action::Evaluate(DIALECT.formula(&node)?),
        Rule::assignment => {
            let value = DIALECT.formula(&node.child(Rule::formula)?)?;
            Action::Assign(DIALECT.variable(&node.child(Rule::variable)?)?, value)
        }
        Rule::typing => {
            if let Some(extra) = node.all(Rule::variable).nth(MOST_TYPED) {
                let message = "a statement types at most four variables, which fill a card";
                return Err(Diagnostic::error(extra.span(), message));
            }
            let variables = node.all(Rule::variable).map(|node| DIALECT.variable(&node));
            Action::Output(variables.collect::<Result<_, _>>()?)
        }
        Rule::jump => jump(&node, warnings)?,
        _ => return iteration(&node).map(|iteration| Sentence::Iteration(Box::new(iteration))),
    }))
}

fn jump(node: &Node<'_>, warnings: &mut Vec<Diagnostic>) -> Result<Action<Written>, Diagnostic> {
    let parts: Vec<Node<'_>> = node.children().collect();
    let condition = match &parts[..] {
        [_, _, left, relation, right] => {
            let test = match relation.rule() {
                Rule::equal => Test::Zero,
                Rule::greater => Test::Positive,
                _ => Test::NotNegative,
            };
            Some((test, difference(DIALECT.formula(left)?, DIALECT.formula(right)?, warnings)?))
        }
        _ => None,
    };
    let target = DIALECT.formula(parts.first().ok_or_else(|| node.incomplete())?)?;
    Ok(Action::Go(Target::Numbered(target), condition))
}

fn iteration(node: &Node<'_>) -> Result<Iteration, Diagnostic> {
    let fields: Vec<Node<'_>> = node.all(Rule::formula).collect();
    let [start, step, limit] = &fields[..] else { return Err(node.incomplete()) };
    if let Some(long) = fields.iter().find(|field| cards::width(field.text()) > LONGEST_FIELD) {
        let message = "a part of an iteration has at most five characters";
        return Err(Diagnostic::error(long.span(), message).hint("assign it to a variable first"));
    }
    Ok(Iteration {
        last: small_number(&node.child(Rule::digits)?)?,
        variable: DIALECT.variable(&node.child(Rule::variable)?)?,
        start: DIALECT.formula(start)?,
        step: DIALECT.formula(step)?,
        limit: DIALECT.formula(limit)?,
        descends: step.children().next().is_some_and(|first| first.rule() == Rule::minus),
    })
}

fn check_size(piece: Piece<'_>) -> Result<(), Diagnostic> {
    if cards::width(piece.text) > LONGEST_STATEMENT {
        let message =
            format!("a statement has at most {LONGEST_STATEMENT} characters, on four cards");
        return Err(Diagnostic::error(piece.span(), message).hint("split it into several"));
    }
    let mut depth = 0usize;
    for (at, byte) in (piece.offset..).zip(piece.text.bytes()) {
        match byte.to_ascii_uppercase() {
            b'(' | b'L' if depth == DEEPEST_BRACKETS => {
                return Err(Diagnostic::error(
                    at..at + 1,
                    "brackets are nested more than eight deep",
                ));
            }
            b'(' | b'L' => depth += 1,
            b')' | b'R' => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    Ok(())
}

fn with_hint(Mismatch { mistake, expected }: Mismatch<Rule>, piece: Piece<'_>) -> Diagnostic {
    let (before, rest) = piece.around(&mistake);
    let hint = match rest.chars().next().map(|first| first.to_ascii_uppercase()) {
        _ if before.trim().is_empty() => {
            Some("a statement is an assignment, an iteration, or starts with G, T, READ or H")
        }
        Some('O') => Some("the letter O has no meaning in IT; is it a zero?"),
        Some('<' | '≤' | '≠') => {
            Some("the relations are `=`, `>` and `≥`, so exchange the sides")
        }
        Some('=' | ':') if !before.contains(['G', 'g']) => {
            Some("an assignment is written `←`, `<-` or `Z`")
        }
        _ => formula_hint(&expected, rest),
    };
    hint.into_iter().fold(mistake, Diagnostic::hint)
}
