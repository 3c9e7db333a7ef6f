//! Cutting the text into lexemes.

use std::sync::LazyLock;

use pest::Parser as _;

use crate::pascal::syntax::{Grammar, Rule};
use crate::shared::mistakes::blame;
use crate::{Diagnostic, Span};

/// The reserved words and the symbols, each in its plain spelling.
const SPELLINGS: &str = "and array begin case const div do downto else end file for function goto \
    if in label mod nil not of or packed procedure program record repeat set then to type until \
    var while with := <= >= <> .. + - * / = < > [ ] ( ) . , : ; ^";

pub(super) const NAME: &str = "a name";
pub(super) const INTEGER: &str = "an integer";
pub(super) const LITERAL: &str = "a real or a string";
pub(super) const END_OF_TEXT: &str = "nothing more";

#[derive(Clone, Copy, Debug)]
pub(super) struct Lexeme {
    /// A reserved word or symbol in its plain spelling, or one of the constants above.
    pub(super) kind: &'static str,
    pub(super) span: Span,
}

pub(super) struct Lexed {
    /// The last is [`END_OF_TEXT`].
    pub(super) lexemes: Vec<Lexeme>,
    /// The text, byte for byte, with comments and the insides of strings turned to blanks.
    pub(super) bare: String,
    pub(super) mistakes: Vec<Diagnostic>,
}

/// The plain spelling of a reserved word or symbol.
pub(super) fn plain(text: &str) -> Option<&'static str> {
    let text = match text {
        "(." => "[",
        ".)" => "]",
        "@" | "↑" => "^",
        "≤" => "<=",
        "≥" => ">=",
        "≠" => "<>",
        "∧" => "and",
        "∨" => "or",
        "¬" => "not",
        other => other,
    };
    static EACH: LazyLock<Vec<&str>> = LazyLock::new(|| SPELLINGS.split(' ').collect());
    EACH.iter().copied().find(|spelling| spelling.eq_ignore_ascii_case(text))
}

/// Reads up to `end.`, after which anything may follow.
pub(super) fn lex(text: &str) -> Lexed {
    let (mut lexemes, mut bare, mut mistakes) = (Vec::<Lexeme>::new(), String::new(), Vec::new());
    let all = Grammar::parse(Rule::lexemes, text).into_iter().flatten();
    for pair in all.flat_map(|pair| pair.into_inner()) {
        let (written, start) = (pair.as_str(), pair.as_span().start());
        let span = Span::from(start..start + written.len());
        bare.extend(std::iter::repeat_n(' ', start - bare.len()));
        let kind = match pair.as_rule() {
            Rule::word | Rule::symbol => plain(written).unwrap_or(NAME),
            Rule::integer => INTEGER,
            Rule::real | Rule::string => LITERAL,
            rule => {
                mistakes.extend(mistake(rule, written, span));
                continue;
            }
        };
        match pair.as_rule() {
            Rule::string => bare.extend(["'", &" ".repeat(written.len() - 2), "'"]),
            _ => bare.push_str(written),
        }
        let is_last = kind == "." && lexemes.last().is_some_and(|last| last.kind == "end");
        lexemes.push(Lexeme { kind, span });
        if is_last {
            break;
        }
    }
    let end = lexemes.last().map_or(0, |last| last.span.end);
    lexemes.push(Lexeme { kind: END_OF_TEXT, span: (end..end).into() });
    Lexed { lexemes, bare, mistakes }
}

fn mistake(rule: Rule, written: &str, span: Span) -> Option<Diagnostic> {
    let stray = || blame(span, written, "is no symbol of Pascal");
    Some(match (rule, written) {
        (Rule::open_comment, _) => {
            Diagnostic::error(span.start..span.start + 1, "this comment never ends")
                .hint("close it with `}` or `*)`")
        }
        (Rule::open_string, _) => Diagnostic::error(span, "this string does not end on its line")
            .hint("close it with `'`; an apostrophe within a string is written twice"),
        (Rule::stray, _) if written.starts_with('"') => {
            Diagnostic::error(span, "a string stands between apostrophes").hint("write 'like this'")
        }
        (Rule::stray, "#") => crate::pascal::later::feature("`#`", span).hint("write `chr(65)`"),
        (Rule::stray, "$") => crate::pascal::later::feature("`$`", span).hint("write in decimal"),
        (Rule::stray, "!") => stray().hint("write `not`, or `<>` for \"unequal\""),
        (Rule::stray, "%") => stray().hint("the remainder is `mod`"),
        (Rule::stray, "&" | "|") => stray().hint("write `and` or `or`"),
        (Rule::stray, "}") => stray().hint("comments do not nest: the first `}` or `*)` ends one"),
        (Rule::stray, _) => stray(),
        _ => return None,
    })
}
