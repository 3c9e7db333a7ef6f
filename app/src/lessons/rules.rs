//! What an exercise asks of a solution's text, and how it is run and compared.

use std::ops::Range;

use tpk_languages::About;
use unicode_width::UnicodeWidthChar;

use super::Mistake;
use super::outline::{Block, Remark};
use crate::story::without_comments;

/// Signs that are typed in more than one way, each with the spelling in which it is compared.
const SPELLINGS: [(char, &str); 18] = [
    ('→', "->"),
    ('⇒', "=>"),
    ('≤', "<="),
    ('≥', ">="),
    ('≠', "<>"),
    ('≡', "=="),
    ('−', "-"),
    ('×', "*"),
    ('·', "*"),
    ('′', "'"),
    ('’', "'"),
    ('√', " sqrt "),
    ('π', " pi "),
    ('Ω', " omega "),
    ('∩', " min "),
    ('∸', "-"),
    ('↓', "@"),
    ('∪', " max "),
];

#[derive(Default)]
pub(super) struct Rules {
    on_text: Vec<Rule>,
    pub(super) wants_exact_page: bool,
    pub(super) max_steps: Option<u64>,
}

struct Rule {
    kind: Kind,
    phrases: Vec<String>,
    line: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    /// Whole statements, in this order.
    Keep,
    Use,
    Avoid,
}

impl Rules {
    /// `start` is the program that the student starts from.
    pub(super) fn read(remarks: &[Remark], start: &Block, mistakes: &mut Vec<Mistake>) -> Self {
        let mut rules = Self::default();
        for remark in remarks {
            if rules.add(remark).is_none() {
                let message = "a rule is one of: keep `LINE`; use `WORDS`; do not use `WORDS`; \
                    print the exact page; stop within N steps";
                mistakes.push(Mistake::new(remark.line, message));
            }
        }
        let code = Code::new(start.language.about(), &start.text);
        for rule in rules.on_text.iter().filter(|rule| rule.kind == Kind::Keep) {
            mistakes.extend(rule.breach(&code).map(|phrase| {
                let message = format!(
                    "the program on line {} has no whole line or statement `{phrase}` at this place in the list",
                    start.line
                );
                Mistake::new(rule.line, message)
            }));
        }
        rules
    }

    fn add(&mut self, remark: &Remark) -> Option<()> {
        let mut parts = remark.text.split('`');
        let opening = parts.next()?.to_lowercase();
        let phrases: Vec<String> = parts.step_by(2).map(str::to_owned).collect();
        let words: Vec<&str> = opening.trim_end_matches(['.', ' ']).split_whitespace().collect();
        let kind = match words[..] {
            ["print", "the", "exact", "page"] => {
                self.wants_exact_page = true;
                return Some(());
            }
            ["stop", "within", steps, "steps"] => {
                self.max_steps = Some(steps.replace(',', "").parse().ok()?);
                return Some(());
            }
            ["keep", ..] => Kind::Keep,
            ["use"] => Kind::Use,
            ["do", "not", "use", ..] => Kind::Avoid,
            _ => return None,
        };
        let is_sound = |phrase: &String| phrase.contains(|it: char| it != ';' && it != ' ');
        (!phrases.is_empty() && phrases.iter().all(is_sound))
            .then(|| self.on_text.push(Rule { kind, phrases, line: remark.line }))
    }

    /// Each rule that a program breaks: its line in the lesson, and what the program must do.
    pub(super) fn broken_by(&self, about: &About, text: &str) -> Vec<(usize, String)> {
        let code = Code::new(about, text);
        let complaint = |rule: &Rule| {
            let phrase = rule.breach(&code)?;
            let complaint = match rule.kind {
                Kind::Keep => format!("it must keep the line `{phrase}`, in its place"),
                Kind::Use => format!("it must use `{phrase}`"),
                Kind::Avoid => format!("it must not use `{phrase}`"),
            };
            Some((rule.line, complaint))
        };
        self.on_text.iter().filter_map(complaint).collect()
    }
}

impl Rule {
    /// The first of its phrases that `code` does not respect.
    fn breach(&self, code: &Code) -> Option<&String> {
        let mut from = 0;
        self.phrases.iter().find(|phrase| match self.kind {
            Kind::Use => code.find(phrase, 0, Gap::Word).is_none(),
            Kind::Avoid => code.find(phrase, 0, Gap::Word).is_some(),
            Kind::Keep => {
                code.find(phrase, from, Gap::Statement).map(|found| from = found.end).is_none()
            }
        })
    }
}

/// What ends between two characters.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Gap {
    Nothing,
    Word,
    Statement,
}

/// A program without comments, blanks, capitals or underlining, and with one spelling of each sign.
struct Code {
    characters: Vec<char>,
    /// The gap before each character, and after the last.
    gaps: Vec<Gap>,
}

impl Code {
    fn new(about: &About, text: &str) -> Self {
        // On a FORTRAN card, DO10I=1,5 needs no blanks.
        Self::squeezed(&without_comments(about, text), about.id == "fortran1")
    }

    fn squeezed(text: &str, digits_end_words: bool) -> Self {
        let spell = |text: String, (sign, plain): &(char, &str)| text.replace(*sign, plain);
        let text = SPELLINGS.iter().fold(text.to_owned(), spell).to_lowercase();
        let (mut code, mut gap) = (Self { characters: vec![], gaps: vec![] }, Gap::Statement);
        for character in text.chars().filter(|it| it.width() != Some(0)) {
            match character {
                '\n' | ';' => gap = Gap::Statement,
                _ if character.is_whitespace() => gap = gap.max(Gap::Word),
                _ => {
                    let runs_on = |last: &char| {
                        let is_parted =
                            digits_end_words && last.is_numeric() != character.is_numeric();
                        last.is_alphanumeric() && character.is_alphanumeric() && !is_parted
                    };
                    let is_in_word = code.characters.last().is_some_and(runs_on);
                    code.gaps.push(if is_in_word { gap } else { gap.max(Gap::Word) });
                    code.characters.push(character);
                    gap = Gap::Nothing;
                }
            }
        }
        code.gaps.push(Gap::Statement);
        code
    }

    /// Where `phrase` next stands with such a gap on each side.
    fn find(&self, phrase: &str, from: usize, gap: Gap) -> Option<Range<usize>> {
        let phrase = Self::squeezed(phrase, false).characters;
        let places = (from..self.characters.len()).map(|start| start..start + phrase.len());
        places.into_iter().find(|place| {
            self.characters.get(place.clone()) == Some(&phrase)
                && self.gaps[place.start].min(self.gaps[place.end]) >= gap
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_phrase_is_found_however_it_is_typed_and_nowhere_else() {
        for (id, text, phrase, gap, is_found) in [
            ("bohm", "b→t;a → ?\n", "a -> ?", Gap::Statement, true),
            ("bohm", "b + a -> ?\n", "a -> ?", Gap::Statement, false),
            ("bohm", "// a -> ?\n", "a -> ?", Gap::Word, false),
            ("bohm", "π′ → A", "pi", Gap::Word, true),
            ("algol60", "'INTEGER''ARRAY' a[1:9]", "array", Gap::Word, true),
            ("algol60", "a\u{332}r\u{332}r\u{332}a\u{332}y\u{332} a", "array", Gap::Word, true),
            ("algol60", "comment no array; integer arrays", "array", Gap::Word, false),
            ("fortran1", "      GOTO5\n", "GO TO", Gap::Word, true),
            ("fortran1", "C     DO IT\n      DOT = 1.0\n", "DO", Gap::Word, false),
        ] {
            let code = Code::new(tpk_languages::find(id).unwrap().about(), text);
            assert_eq!(code.find(phrase, 0, gap).is_some(), is_found, "{text}");
        }
    }
}
