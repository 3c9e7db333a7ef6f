//! Advice for the slips that come from knowing later languages.

use super::functions::Function;
use super::syntax::{Node, Rule};
use crate::Diagnostic;
use crate::api::diagnostic::quoted;
use crate::toolkit::text::Piece;

const INSTRUCTIONS: [&str; 7] = ["PRINT", "STOP", "ASSIGN", "SP", "CP", "SR", "CR"];
const ENDING: &str = "an equation ends with a comma";
const POWER_OF_TEN: &str = "a power of ten is written `1.5·10^6` or `1.5*10^6`";
const STATEMENTS: &str = "a statement is an equation such as `x = 2y,` whose left side is one \
                          small letter, or one of PRINT, SP, CP, SR, CR, ASSIGN and STOP";

/// Adds a hint to a mistake of form in the statement `piece`, if there is a likely cause.
pub(super) fn explain(piece: Piece<'_>, mistake: Diagnostic) -> Diagnostic {
    let (before, rest) = piece.around(&mistake);
    let body = piece.text.trim_start_matches(|sign: char| sign.is_ascii_digit()).trim_start();
    let word = body.split(|sign: char| !sign.is_ascii_alphabetic()).next().unwrap_or_default();
    let word =
        INSTRUCTIONS.into_iter().find(|name| name.eq_ignore_ascii_case(word)).unwrap_or(word);
    match hint(word, before.trim_end(), rest) {
        Some(hint) => mistake.hint(hint),
        None => mistake,
    }
}

/// A warning, if the variable at `at` begins what a later language would read as a function or as
/// the exponent of a number. Here both are products.
pub(super) fn look_alike(text: &str, at: usize) -> Option<Diagnostic> {
    const LONGEST_NAME: usize = 5;
    let (before, rest) = text.split_at_checked(at)?;
    if before.ends_with(|sign: char| sign.is_ascii_digit())
        && let Some(exponent) = rest.strip_prefix('e')
        && exponent.trim_start_matches(['+', '-']).starts_with(|sign: char| sign.is_ascii_digit())
    {
        let message = "this `e` is a variable, and multiplies the number before it";
        return Some(Diagnostic::warning(at..at + 1, message).hint(POWER_OF_TEN));
    }
    let length = rest.bytes().take(LONGEST_NAME + 1).position(|byte| byte == b'(')?;
    let name = rest[..length].trim_end();
    let number = Function::named(name)?.number();
    let message = format!("`{name}` is a product of {} variables", name.len());
    let hint = format!("functions have numbers, and this one is `F{number}(x)`");
    let inside_a_word = before.ends_with(|sign: char| sign.is_ascii_lowercase());
    (!inside_a_word).then(|| Diagnostic::warning(at..at + name.len(), message).hint(hint))
}

fn hint(word: &str, before: &str, rest: &str) -> Option<&'static str> {
    let next = rest.chars().next();
    let follows_operator = before.ends_with(['+', '-', '*', '/', '·', ':']);
    Some(match (word, next) {
        ("PRINT", _) => "PRINT takes only variables, as in `PRINT x, a|i.`",
        ("ASSIGN", _) => "`ASSIGN a|100,` puts a|1 to a|100 on the drum",
        ("SP" | "CP" | "SR" | "CR", _) => "a jump names one equation, as in `SP 3,` or `SP u,`",
        ("STOP", _) => "STOP stands alone at the end of the program",
        (_, Some('#' | '%' | '"' | '!')) => "a note begins with `//`",
        ("", Some(',' | '.')) => "a fraction has a point, and a table begins like `a|N =`",
        (_, Some('(' | '[' | '_' | '0'..='9')) if !before.contains('=') && word.len() == 1 => {
            "a subscript follows a bar, as in `a|3` or `a|i`"
        }
        _ if before.ends_with('|') => "a subscript is a whole number or one letter",
        _ if !before.contains('=') => STATEMENTS,
        _ if INSTRUCTIONS.iter().any(|name| rest.starts_with(name)) => ENDING,
        (_, Some('*')) if before.ends_with('*') => "a power is written `x^2` or `x²`",
        (_, Some('^')) => "an exponent is one whole number, as in `x^2`; a square root is `F1(x)`",
        (_, Some('+' | '-')) if follows_operator => "put a signed factor in parentheses: `a(-b)`",
        (_, Some('=')) => "each equation has one `=`, and ends with a comma",
        (_, Some('<')) => {
            "`<input>` belongs in a table, as in `a|N = <input>,`; `<a0>` is one number"
        }
        (_, Some('E')) => POWER_OF_TEN,
        (_, Some('[' | ']' | '{' | '}')) => "the only brackets are `(` and `)`",
        (_, Some('A'..='Z')) => {
            "variables are small letters, and functions are `F1(x)` to `F23(x)`"
        }
        (_, Some(';' | '.')) => ENDING,
        _ => return None,
    })
}
/// A note on a term that a slash groups otherwise than school algebra does. `a/bc` is as in print.
pub(super) fn slash(term: &Node<'_>) -> Option<Diagnostic> {
    let (mut sides, mut side, mut is_surprising) = ([Vec::new(), Vec::new()], 0, false);
    for part in term.children() {
        is_surprising |= side == 1 && matches!(part.rule(), Rule::slash | Rule::times);
        match part.rule() {
            Rule::slash => side = 1 - side,
            Rule::times => {}
            _ => sides[side].push(part.text().trim()),
        }
    }
    let [above, below] = sides.map(|factors| match factors[..] {
        [only] => only.to_owned(),
        _ => format!("({})", factors.join("*")),
    });
    is_surprising.then(|| {
        Diagnostic::note(term.span(), format!("this is taken as {}", quoted(&format!("{above}/{below}"))))
            .hint("a slash puts the rest of its term below the line, and a second brings it back; use brackets")
    })
}
