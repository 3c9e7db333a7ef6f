//! From the text of a program to its phrases: the stretches between semicolons.

use super::syntax::{Node, Rule, matched};
use crate::api::diagnostic::verdict;
use crate::families::algol::tree::Name;
use crate::toolkit::mistakes::sift;
use crate::toolkit::nesting;
use crate::toolkit::text::Piece;
use crate::{Diagnostic, Span};

/// Every phrase but the comments, or the mistake in each that has one.
pub(super) fn phrases(program: Piece<'_>) -> Result<Vec<Node<'_>>, Vec<Diagnostic>> {
    let mut mistakes = Vec::new();
    let phrases = sift(stretches(program).map(|piece| parse(Rule::phrase, piece)), &mut mistakes);
    verdict(mistakes).map(|_| phrases)
}

/// The text of each phrase. Of a run of empty ones, the first says all that there is to say.
fn stretches(program: Piece<'_>) -> impl Iterator<Item = Piece<'_>> {
    let (mut is_quoted, mut is_empty, mut next) = (false, false, 0);
    let ends_phrase = move |character| {
        is_quoted = is_quoted_after(character, is_quoted);
        character == ';' && !is_quoted
    };
    program.text.split(ends_phrase).filter_map(move |text| {
        let was_empty = std::mem::replace(&mut is_empty, text.trim_ascii().is_empty());
        let offset = next;
        next += text.len() + 1;
        (!(was_empty && is_empty)).then_some(Piece { text, offset, ..program })
    })
}

/// `text` with each comment, its semicolon, and each `//` note turned to blanks, byte for byte.
pub(super) fn without_comments(text: &str) -> Result<String, Diagnostic> {
    let (mut kept, mut is_quoted) = (String::with_capacity(text.len()), false);
    while let Some(first) = text[kept.len()..].chars().next() {
        let (at, rest) = (kept.len(), &text[kept.len()..]);
        is_quoted = is_quoted_after(first, is_quoted);
        let word = first_word(rest);
        if word.eq_ignore_ascii_case("comment") && !is_quoted {
            let unended = || Diagnostic::error(at..at + word.len(), "this comment has no `;`");
            kept.push_str(&" ".repeat(rest.find(';').ok_or_else(unended)? + 1));
        } else if rest.starts_with("//") && !is_quoted {
            kept.push_str(&" ".repeat(rest.find('\n').unwrap_or(rest.len())));
        } else {
            kept.push_str(&rest[..word.len().max(first.len_utf8())]);
        }
    }
    Ok(kept)
}

/// The formula that is the part of `within` from `start` to `end`.
pub(super) fn formula_between<'a>(
    within: &Node<'a>,
    Span { start, end }: Span,
) -> Result<Node<'a>, Diagnostic> {
    parse(Rule::lone_formula, within.piece().between(start, end))?.child(Rule::formula)
}

/// An identifier, or a numeric label.
pub(super) fn name(node: &Node<'_>) -> Name {
    let text = node.piece().text;
    let zeros = text[..text.len() - 1].bytes().take_while(|&figure| figure == b'0').count();
    Name { text: text[zeros..].to_owned(), span: node.span(), id: 0 }
}

/// The name that a heading, a variable, a call or the like is about.
pub(super) fn subject(node: &Node<'_>) -> Name {
    let own = node.children().find(|child| matches!(child.rule(), Rule::name | Rule::digits));
    name(own.as_ref().unwrap_or(node))
}

/// The parameters in the list of `node` that is a `rule`.
pub(super) fn parameters<'a>(node: &Node<'a>, rule: Rule) -> Vec<Node<'a>> {
    let parts = node.all(rule).flat_map(|list| list.children());
    parts.filter(|part| matches!(part.rule(), Rule::whole | Rule::string | Rule::formula)).collect()
}

/// The name or the number that a formula is, if it is no more than that.
pub(super) fn bare<'a>(formula: &Node<'a>) -> Option<Node<'a>> {
    let mut children = formula.children();
    match (children.next(), children.next()) {
        (None, _) => Some(formula.clone()),
        (Some(only), None) => bare(&only),
        _ => None,
    }
}

/// Every identifier within `node`.
pub(super) fn names_in(node: &Node<'_>) -> Vec<Name> {
    let (mut names, mut ahead) = (Vec::new(), vec![node.clone()]);
    while let Some(node) = ahead.pop() {
        names.extend((node.rule() == Rule::name).then(|| name(&node)));
        ahead.extend(node.children().rev());
    }
    names
}

/// Whether a string is open after `character`. None goes past the end of its line.
fn is_quoted_after(character: char, was_quoted: bool) -> bool {
    character != '\n' && was_quoted != (character == '"')
}

fn first_word(text: &str) -> &str {
    &text[..text.find(|c: char| !c.is_ascii_alphanumeric()).unwrap_or(text.len())]
}

fn parse(rule: Rule, piece: Piece<'_>) -> Result<Node<'_>, Diagnostic> {
    nesting::check_pairs(piece, &['(', '[', '↑'], &[')', ']', '↓'], "brackets and arrows")?;
    matched(rule, piece).map_err(|mistake| {
        let (before, rest) = piece.around(&mistake);
        hint(before, rest).into_iter().fold(mistake, Diagnostic::hint)
    })
}

fn hint(before: &str, rest: &str) -> Option<&'static str> {
    let last = before.split_whitespace().next_back().unwrap_or_default().to_ascii_lowercase();
    let has = |word: &str| before.split_whitespace().any(|other| other.eq_ignore_ascii_case(word));
    let starts_line = before[before.trim_end().len()..].contains('\n') && !last.is_empty();
    Some(match first_word(rest).to_ascii_lowercase().as_str() {
        "then" => "a semicolon ends the clause: `if (x > 0); y := 1`",
        "else" => "there is no `else`; write `if either (p); …; or if (q); … end`",
        "step" if has("for") => "the step goes in brackets: `for i := 1(1)n; s := s + i`",
        "do" if has("for") => "a semicolon ends the clause: `for i := 1(1)n; s := s + i`",
        "do" => {
            "the `do` statement, which copies other statements, is not provided; use a procedure"
        }
        _ if last == "real" => "a variable is real unless it is declared `integer` or `boolean`",
        _ if ["integer", "boolean", "array"].contains(&last.as_str()) => {
            "a declaration has its list in brackets: `integer (i, j)`, `array (a[0:10])`"
        }
        _ if before.matches('↑').count() > before.matches('↓').count() => {
            "an exponent ends with `↓`, as in `t↑3↓`; or type `t^3`"
        }
        _ if rest.starts_with('=') && !rest.starts_with("=:") => "an assignment is written `:=`",
        _ if rest.starts_with(":=") && last.ends_with(')') => {
            "subscripts go in square brackets, and the parameters of a function are names"
        }
        _ if rest.starts_with('.') => "a point needs a figure after it, and does not end a program",
        _ if rest.starts_with(['÷', '%']) => "for a whole quotient write `entier(a / b)`",
        _ if starts_line && !rest.trim().is_empty() => "is a `;` missing from the line before?",
        _ => return None,
    })
}
