//! The grammar, its rules in a programmer's words, and advice on what fails it.

use crate::Diagnostic;
use crate::api::diagnostic::quoted;
use crate::toolkit::syntax;
use crate::toolkit::text::Piece;
use crate::toolkit::wording::alternatives;

/// An example of each kind of sentence.
const FORMS: [&str; 14] = [
    "INPUT STOCK FILE-A ; OUTPUT REPORT FILE-B",
    "COMPARE PART (A) WITH PART (B) ; IF EQUAL GO TO OPERATION 5 ; OTHERWISE GO TO OPERATION 2",
    "TEST PART (A) AGAINST 100 ; IF LESS GO TO OPERATION 5 ; OTHERWISE GO TO OPERATION 2",
    "MOVE PRICE (A) TO PRICE (B)",
    "TRANSFER A TO B",
    "READ-ITEM A ; IF END OF DATA GO TO OPERATION 9",
    "WRITE-ITEM B",
    "JUMP TO OPERATION 1",
    "SET OPERATION 4 TO GO TO OPERATION 2",
    "EXECUTE OPERATION 6 THROUGH OPERATION 8",
    "REWIND A",
    "CLOSE-OUT FILES B , C",
    "STOP",
    "DESIGN FILE-A ; FIELD PART ; FIELD PRICE LENGTH 6 NUMERIC DECIMALS 2",
];

syntax::grammar!("languages/flow_matic/grammar.pest"; any_length: _);

/// What follows the number of the operation that `text` begins with.
fn after_label(text: &str) -> Option<&str> {
    let (number, rest) = text.strip_prefix('(').unwrap_or(text).split_once(')')?;
    number.trim().parse::<u64>().ok().map(|_| rest.trim_start())
}

fn first_word(text: &str) -> &str {
    text.split(|glyph: char| !glyph.is_ascii_alphanumeric() && glyph != '-').next().unwrap_or("")
}

/// Cuts the text before each line that begins an operation or a design.
pub(super) fn paragraphs(text: Piece<'_>) -> Vec<Piece<'_>> {
    let begins = |line: &str| after_label(line).is_some() || line.starts_with("DESIGN FILE-");
    text.paragraphs(|_, next| !begins(next))
}

/// The `)` after the number of each operation.
pub(super) fn label_ends(text: Piece<'_>) -> impl Iterator<Item = usize> {
    let ends = text.text.match_indices(')').map(|(at, _)| at);
    ends.filter(move |&at| text.text[..at].ends_with(|last: char| last.is_ascii_digit()))
        .map(move |at| text.offset + at)
}

pub(super) fn sentences(paragraph: Piece<'_>) -> Result<Node<'_>, Diagnostic> {
    matched(Rule::sentences, paragraph).map_err(|error| advise(error, paragraph))
}

fn advise(error: Diagnostic, paragraph: Piece<'_>) -> Diagnostic {
    let design = Some(paragraph.text).filter(|text| text.starts_with("DESIGN"));
    let Some(body) = after_label(paragraph.text).or(design) else {
        return error.hint("an operation begins with its number, as in `(4) WRITE-ITEM B .`");
    };
    let mended = format!("{} .", paragraph.text);
    if matched(Rule::sentences, Piece::whole(&mended, paragraph.limits)).is_ok() {
        let end = paragraph.span().end;
        return Diagnostic::error(end..end, "this does not end with a period").hint("add ` .`");
    }
    let (word, verbs) = (first_word(body), FORMS.map(first_word));
    let is_meant = |verb: &&str| *verb == word || verb.split('-').next() == Some(word);
    if let Some(index) = verbs.iter().position(is_meant) {
        return error.hint(format!("the form is `{} .`", FORMS[index]));
    }
    let near = verbs.iter().find(|verb| strsim::osa_distance(verb, word) == 1);
    let hint = match (word, near) {
        ("ADD" | "SUBTRACT" | "MULTIPLY" | "DIVIDE", _) => {
            "the manual of 1958 lists no verbs of arithmetic".to_owned()
        }
        ("X-1", _) => "sections of X-1 machine code are beyond this model".to_owned(),
        (_, Some(verb)) => format!("did you mean {verb}?"),
        _ => format!("an operation is {}", alternatives(&verbs[..verbs.len() - 1])),
    };
    let start = paragraph.span().end - body.len();
    let message = match word {
        "" => "expected a verb".to_owned(),
        _ => format!("{} is no verb", quoted(word)),
    };
    Diagnostic::error(start..start + word.len(), message).hint(hint)
}

fn describe(rule: Rule) -> &'static str {
    match rule {
        Rule::sentences | Rule::operation | Rule::label => "the number of an operation",
        Rule::inputs | Rule::outputs | Rule::file => "the name of a file",
        Rule::file_letter => "`FILE-` and a letter",
        Rule::letter | Rule::part => "a file letter",
        Rule::field | Rule::movement => "a field",
        Rule::name => "a name",
        Rule::number => "a number",
        Rule::constant => "a constant",
        Rule::relation => "`GREATER`, `EQUAL`, `LESS` or `UNEQUAL`",
        Rule::trial | Rule::against_word => "`AGAINST`",
        Rule::branch | Rule::if_word => "`IF`",
        Rule::otherwise | Rule::otherwise_word => "`OTHERWISE`",
        Rule::target | Rule::setting | Rule::operation_word => "`OPERATION`",
        Rule::end_words => "`END OF DATA`",
        Rule::go_word => "`GO TO`",
        Rule::item_word => "`-ITEM`",
        Rule::output_word => "`OUTPUT`",
        Rule::through_word => "`THROUGH`",
        Rule::to_word => "`TO`",
        Rule::with_word => "`WITH`",
        Rule::words_word => "`WORDS`",
        Rule::size => "`ITEM SIZE`",
        Rule::key => "`KEY`",
        Rule::entry => "`FIELD`",
        Rule::sub_item => "`SUB-ITEM`",
        Rule::length => "`LENGTH`",
        Rule::kind => "a type such as `NUMERIC`",
        Rule::open => "a file letter in brackets",
        Rule::close => "`)`",
        Rule::period => "`.`",
        _ => "",
    }
}
