//! The grammar, its rules in a programmer's words, and advice on what fails it.

use crate::Diagnostic;
use crate::api::diagnostic::quoted;
use crate::toolkit::mistakes::blame;
use crate::toolkit::syntax::Mismatch;
use crate::toolkit::text::Piece;
use crate::toolkit::{nesting, syntax};

const VERBS: &str = "a sentence is an equation, or begins with IF, JUMP, VARY, EXECUTE, IGNORE, \
    STOP, CONTAIN, TYPE-IN, READ, READ-ITEM, PRINT-OUT, WRITE, CLOSE-INPUT or CLOSE-OUTPUT";

pub(super) const FUNCTIONS: &str =
    "the functions are SQR, SIN, COS, TAN, ARCTAN, SINH, COSH, TANH, EXP, LOG, LN, LOG10 and ABS";

/// The first word of each kind of sentence, and an example of it.
const FORMS: [(&str, &str); 12] = [
    ("IF", "IF Y > 400 JUMP TO SENTENCE 8"),
    ("JUMP", "JUMP TO SENTENCE 8"),
    ("GO", "JUMP TO SENTENCE 8"),
    ("GOTO", "JUMP TO SENTENCE 8"),
    ("VARY", "VARY I 1(1)10 SENTENCE 3 THRU 5"),
    ("EXECUTE", "EXECUTE SENTENCE 3 THRU 5"),
    ("CONTAIN", "CONTAIN A(20)"),
    ("TYPE", "TYPE-IN X, Y"),
    ("READ", "READ X Y SERVO 4 IF SENTINEL JUMP TO SENTENCE 8"),
    ("PRINT", "PRINT-OUT X, Y"),
    ("WRITE", "WRITE AND EDIT X Y SERVO 6"),
    ("CLOSE", "CLOSE-INPUT AND REWIND SENTENCE 3"),
];

syntax::grammar!("languages/math_matic/grammar.pest");

/// The number in brackets that `text` begins with, and what follows it.
pub(super) fn split_label(text: &str) -> Option<(&str, &str)> {
    let (number, rest) = text.strip_prefix('(')?.split_once(')')?;
    let digits = number.trim().trim_end_matches(|last: char| last.is_ascii_alphabetic());
    let is_number = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    is_number.then(|| (number.trim(), rest.trim_start()))
}

/// Cuts the text into runs of lines that can be parsed alone. A run ends with a period, or before a
/// line that plainly begins a sentence.
pub(super) fn paragraphs(text: Piece<'_>) -> Vec<Piece<'_>> {
    let begins = |line: &str| {
        let word = split_label(line).map(|(_, rest)| first_word(rest));
        word.is_some_and(|word| !["", "POW", "ROOT"].contains(&word))
    };
    text.paragraphs(|line, next| !line.ends_with('.') && !begins(next))
}

pub(super) fn sentences(paragraph: Piece<'_>) -> Result<Node<'_>, Diagnostic> {
    // Bars nest as brackets do, but cannot be paired before parsing.
    let most = 2 * paragraph.limits.deepest();
    if let Some((at, _)) = paragraph.text.match_indices('|').nth(most) {
        let (at, message) = (paragraph.offset + at, format!("this has more than {most} bars"));
        return Err(nesting::beyond(at..at + 1, message).hint("split it into several sentences"));
    }
    attempted(Rule::sentences, paragraph).map_err(|mismatch| advise(mismatch, paragraph))
}

fn first_word(text: &str) -> &str {
    text.split(|glyph: char| !glyph.is_ascii_alphabetic()).next().unwrap_or_default()
}

fn advise(
    Mismatch { mistake: error, expected }: Mismatch<Rule>,
    paragraph: Piece<'_>,
) -> Diagnostic {
    let Some((_, body)) = split_label(paragraph.text) else {
        return error.hint("a sentence begins with its number in brackets, as in `(4) Y = 1 .`");
    };
    let (before, after) = paragraph.around(&error);
    let mended = format!("{before} .");
    if after.is_empty() && matched(Rule::sentences, Piece::whole(&mended, paragraph.limits)).is_ok()
    {
        return Diagnostic::error(error.span, "the sentence does not end with a period")
            .hint("end it with a blank and `.`");
    }
    let word = first_word(body);
    let is_equation = body.split_once('=').is_some_and(|(left, _)| {
        left.split('(').next().is_some_and(|name| !name.trim().contains(' '))
    });
    let form = FORMS.iter().find(|&&(verb, _)| verb == word);
    if is_equation && word != "IF" {
        return advise_on_equation(error, word, before, after);
    }
    let hint = form.map_or(VERBS.to_owned(), |(_, form)| format!("the form is `{form} .`"));
    // A word that is no verb is taken for the variable of an equation.
    if expected.first() == Some(&Rule::equals) && !word.is_empty() {
        let start = paragraph.span().end - body.len();
        let message = format!("{} is no verb, and no `=` follows it", quoted(word));
        return Diagnostic::error(start..start + word.len(), message).hint(hint);
    }
    error.hint(hint)
}

/// `before` and `after` are the text on each side of the error.
fn advise_on_equation(error: Diagnostic, name: &str, before: &str, after: &str) -> Diagnostic {
    if split_label(before).is_some_and(|(_, rest)| rest.is_empty()) && !name.is_empty() {
        return blame(error.span, name, "is a word of the language, and cannot be a variable");
    }
    let ends_operand = |last: char| last.is_alphanumeric() || last == ')';
    let begins_operand = |next: char| next.is_alphanumeric() || next == '(';
    match before.trim_end().ends_with(ends_operand) && after.starts_with(begins_operand) {
        true => error.hint(format!("a product needs its `*`; {FUNCTIONS}")),
        false => error,
    }
}

fn describe(rule: Rule) -> &'static str {
    match rule {
        Rule::sentences | Rule::sentence | Rule::label => "the number of a sentence",
        Rule::formula | Rule::signed | Rule::term | Rule::start | Rule::simple => "a formula",
        Rule::numeral | Rule::number => "a number",
        Rule::variable | Rule::name | Rule::list => "a variable",
        Rule::operator | Rule::power => "an operator",
        Rule::relation => "`>`, `<` or `=`",
        Rule::jump | Rule::jump_word => "`JUMP`",
        Rule::to_word => "`TO`",
        Rule::range | Rule::reference | Rule::sentence_word => "`SENTENCE`",
        Rule::thru_word => "`THRU`",
        Rule::step | Rule::open_step => "a step in brackets",
        Rule::edit_word => "`EDIT`",
        Rule::servo | Rule::servo_word => "`SERVO`",
        Rule::sentinel_word => "`SENTINEL`",
        Rule::equals => "`=`",
        Rule::close => "`)`",
        Rule::bar => "`|`",
        Rule::period => "`.`",
        _ => "",
    }
}
