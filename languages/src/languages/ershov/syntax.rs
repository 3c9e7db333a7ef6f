//! The grammar, and its failures in the language's own terms.

use crate::Diagnostic;
use crate::toolkit::syntax;
use crate::toolkit::text::Piece;

pub(super) const ASSIGNMENT: &str =
    "the formula comes first, and `⇒` or `=>` stores it: `a + b ⇒ c`";
const RELATION: &str = "a test is written `R(y, 0102; ⌈0101 (400, ∞))`: to 0101 if y is in the \
                        interval, and else to 0102";
pub(super) const READING: &str =
    "`(Ma, 080, 0, x); (Mb, 0, 3, 0)` reads three numbers into the cells from x on";

syntax::grammar!("languages/ershov/grammar.pest");

pub(super) fn parsed(piece: Piece<'_>) -> Result<Node<'_>, Diagnostic> {
    matched(Rule::piece, piece).map_err(|mistake| {
        match hint(piece, mistake.span.start - piece.offset) {
            Some(hint) => mistake.hint(hint),
            None => mistake,
        }
    })
}

fn describe(rule: Rule) -> &'static str {
    match rule {
        Rule::piece => "a declaration or an operator",
        Rule::name => "a name",
        Rule::result => "the variable that takes the value",
        Rule::loop_index => "the loop's index",
        Rule::quantity | Rule::operand | Rule::formula | Rule::term => "a name or a number",
        Rule::number => "a number",
        Rule::whole => "a whole number",
        Rule::limit => "a name, a number or `∞`",
        Rule::hex => "a hexadecimal number",
        Rule::first => "the first value, as in `j_nach = 0`",
        Rule::last => "the value after the last, as in `j_kon = 11`",
        Rule::case => "a jump and its interval",
        Rule::lower => "an interval",
        Rule::printer => "`0`, which stands for the printer",
        Rule::plus | Rule::minus | Rule::times | Rule::over => "a sign of arithmetic",
        Rule::arrow => "`⇒`",
        Rule::open => "`(`",
        Rule::close | Rule::upper => "`)`",
        Rule::comma => "`,`",
        Rule::semicolon | Rule::EOI => "`;`",
        Rule::equals => "`=`",
        _ => "",
    }
}

fn hint(piece: Piece<'_>, at: usize) -> Option<&'static str> {
    let (before, rest) = piece.text.split_at_checked(at)?;
    let lower = piece.text.to_lowercase();
    let has = |words: &[&str]| words.iter().any(|word| lower.contains(word));
    let has_arrow = has(&["⇒", "=>"]);
    let has_decimal_comma =
        piece.text.as_bytes().windows(3).any(|three| {
            three[0].is_ascii_digit() && three[1] == b',' && three[2].is_ascii_digit()
        });
    Some(match rest.chars().next() {
        _ if has(&["massiv", "массив"]) => "an array is declared as `Massiv a (11 iacheek)`",
        _ if has(&["_nach", "_нач", "_kon", "_кон"]) => {
            "an index is declared as `j: j_nach = 0, j_kon = 11`; its step is always 1"
        }
        _ if has(&["(ma", "(mb", "(ма", "(мб"]) && !has_arrow => READING,
        _ if has(&["r(", "r (", "if ", "<", "≤", "≥"]) && !has_arrow => RELATION,
        _ if has(&["vyd", "выд", "print"])
            || rest.trim_start_matches([',', ' ', '⇒', '=', '>']) == "0" =>
        {
            "a value is printed by `Vyd y, ⇒ 0`"
        }
        _ if has(&["=", "->", "→"]) && !has_arrow => ASSIGNMENT,
        Some('|') => "a magnitude is written `mod x`",
        Some('<' | '>') if !before.ends_with('-') => RELATION,
        _ if has_decimal_comma => "a fraction has a point, as in `0.5`",
        Some('^' | '*') => "the powers are `x²` and `x³`, or `x^2` and `x^3`",
        Some('[') if before.ends_with(char::is_alphanumeric) => {
            "an element has a name such as `a_j`, and a declaration says which cell that is"
        }
        Some('.') if !has_arrow => "the program ends with `stop.`, and `⌈` or `goto` jumps",
        _ if before.trim_end().ends_with(['⇒', '>']) => ASSIGNMENT,
        _ if before.contains(['⇒', '>', '⌈']) => {
            "a `;` or the end of a line separates operators"
        }
        Some(next) if (next.is_alphanumeric() || next == '(') && has_arrow => {
            "a product needs its sign, and the functions are √, mod, exp, ln, sin, cos and arctg"
        }
        _ => return None,
    })
}
