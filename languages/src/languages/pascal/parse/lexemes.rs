//! Cutting the text into lexemes.

use std::sync::LazyLock;

use pest::Parser as _;

use super::MOST_MISTAKES;
use crate::languages::pascal::syntax::{Grammar, Rule};
use crate::toolkit::mistakes::blame;
use crate::{Diagnostic, Limits, Span};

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

/// No phrase of the grammar goes past a lexeme of one of these kinds.
pub(super) fn is_boundary(kind: &str) -> bool {
    matches!(
        kind,
        ";" | ":=" | "begin" | "end" | "then" | "else" | "do" | "of" | "until" | END_OF_TEXT
    )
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
    static EACH: LazyLock<Vec<&str>> = LazyLock::new(|| {
        let mut each: Vec<_> = SPELLINGS.split(' ').collect();
        each.sort_unstable();
        each
    });
    let small = || text.bytes().map(|byte| byte.to_ascii_lowercase());
    EACH.binary_search_by(|spelling| spelling.bytes().cmp(small())).ok().map(|at| EACH[at])
}

/// Reads up to `end.`, after which anything may follow.
pub(super) fn lex(text: &str, limits: &Limits) -> Lexed {
    let (mut lexemes, mut bare, mut mistakes) = (Vec::<Lexeme>::new(), String::new(), Vec::new());
    let mut rest = text;
    while mistakes.len() < MOST_MISTAKES {
        rest = rest.trim_start_matches([' ', '\t', '\n']);
        let Some((rule, length)) = common(rest).or_else(|| by_grammar(rest)) else { break };
        let (start, written) = (text.len() - rest.len(), &rest[..length]);
        let span = Span::from(start..start + length);
        rest = &rest[length..];
        mistakes.extend(mistake(rule, written, span, limits));
        let kind = match rule {
            Rule::word | Rule::symbol => plain(written).unwrap_or(NAME),
            Rule::integer => INTEGER,
            Rule::real | Rule::string => LITERAL,
            _ => continue,
        };
        bare.extend(std::iter::repeat_n(' ', start - bare.len()));
        match rule {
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

/// The rule and the length of the lexeme with which `text` starts.
fn by_grammar(text: &str) -> Option<(Rule, usize)> {
    let pair = Grammar::parse(Rule::lexeme, text).ok()?.next()?;
    Some((pair.as_rule(), pair.as_str().len()))
}

/// The rule and the length of the commonest lexemes, found by hand since the grammar is slow to start.
fn common(text: &str) -> Option<(Rule, usize)> {
    let run = |is_part: fn(&u8) -> bool| text.bytes().take_while(is_part).count();
    Some(match text.as_bytes() {
        [b'a'..=b'z' | b'A'..=b'Z', ..] => {
            (Rule::word, run(|&byte| byte.is_ascii_alphanumeric() || byte == b'_'))
        }
        [b'0'..=b'9', ..] => {
            let length = run(u8::is_ascii_digit);
            (!text[length..].starts_with(['.', 'e', 'E'])).then_some((Rule::integer, length))?
        }
        [b':' | b'<' | b'>', b'=', ..] => (Rule::symbol, 2),
        [b'(', b'*' | b'.', ..] | [b'/', b'/', ..] | [b'<', b'>', ..] => return None,
        [first, ..] if b"+-*/=<>[](),:;^".contains(first) => (Rule::symbol, 1),
        _ => return None,
    })
}

fn mistake(rule: Rule, written: &str, span: Span, limits: &Limits) -> Option<Diagnostic> {
    let stray = || blame(span, written, "is no symbol of Pascal");
    Some(match (rule, written) {
        (Rule::real | Rule::integer, _) => blame(span, written, limits.number(written).err()?),
        (Rule::open_comment, _) => {
            Diagnostic::error(span.start..span.start + 1, "this comment never ends")
                .hint("close it with `}` or `*)`")
        }
        (Rule::open_string, _) => Diagnostic::error(span, "this string does not end on its line")
            .hint("close it with `'`; an apostrophe within a string is written twice"),
        (Rule::stray, _) if written.starts_with('"') => {
            Diagnostic::error(span, "a string stands between apostrophes").hint("write 'like this'")
        }
        (Rule::stray, "#") => {
            crate::languages::pascal::later::feature("`#`", span).hint("write `chr(65)`")
        }
        (Rule::stray, "$") => {
            crate::languages::pascal::later::feature("`$`", span).hint("write in decimal")
        }
        (Rule::stray, "!") => stray().hint("write `not`, or `<>` for \"unequal\""),
        (Rule::stray, "%") => stray().hint("the remainder is `mod`"),
        (Rule::stray, "&" | "|") => stray().hint("write `and` or `or`"),
        (Rule::stray, "}") => stray().hint("comments do not nest: the first `}` or `*)` ends one"),
        (Rule::stray, _) => stray(),
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::{by_grammar, common};

    #[test]
    fn the_common_lexemes_are_the_grammars() {
        let characters = || "aeE_09.+-*/=<>[](),:;^@{}' \n≤".chars();
        let longer = |text: String| characters().map(move |next| format!("{text}{next}"));
        let texts = longer(String::new()).flat_map(longer).flat_map(longer);
        let known: Vec<_> = texts.filter_map(|text| Some((common(&text)?, text))).collect();
        assert!(known.len() > 10_000);
        for (lexeme, text) in known {
            assert_eq!(Some(lexeme), by_grammar(&text), "{text:?}");
        }
    }
}
