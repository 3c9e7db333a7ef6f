//! A formula as the user types it: letters, numbers, signs and brackets, and no grouping as yet.

use tpk_emulators::Decimal;

/// Every notation has names enough for so many, and for a result.
const MOST_LETTERS: usize = 16;
const MOST_SYMBOLS: usize = 250;
const MOST_DIGITS: usize = 20;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Token {
    /// With its place among the formula's letters in alphabetical order.
    Letter(usize),
    Number(Decimal),
    Sign(Sign),
    /// A minus with no operand before it.
    Negation,
    Open,
    Close,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Sign {
    Plus,
    Minus,
    Times,
    Over,
    Power,
}

#[derive(Clone, Debug)]
pub struct Typed {
    pub text: String,
    /// In alphabetical order, each once.
    pub letters: Vec<char>,
    pub(super) tokens: Vec<Token>,
}

#[derive(Debug, thiserror::Error)]
#[error("column {column} of the formula: {cause}")]
pub struct Mistake {
    column: usize,
    cause: String,
}

impl Typed {
    pub fn read(text: &str) -> Result<Self, Mistake> {
        let characters: Vec<char> = text.chars().map(|it| it.to_ascii_lowercase()).collect();
        let mut letters: Vec<char> =
            characters.iter().copied().filter(char::is_ascii_lowercase).collect();
        letters.sort_unstable();
        letters.dedup();
        let (mut tokens, mut open, mut at) = (Vec::new(), Vec::new(), 0);
        let mistake =
            |at: usize, cause: &str| Err(Mistake { column: at + 1, cause: cause.to_owned() });
        while let Some(&character) = characters.get(at) {
            let wants_operand = wants_operand(&tokens);
            let length = match character {
                '0'..='9' | '.' => {
                    characters[at..].iter().take_while(|it| matches!(it, '0'..='9' | '.')).count()
                }
                '*' if characters.get(at + 1) == Some(&'*') => 2,
                _ => 1,
            };
            let token = match character {
                _ if character.is_whitespace() => {
                    at += 1;
                    continue;
                }
                'a'..='z' => Token::Letter(letters.partition_point(|&letter| letter < character)),
                '0'..='9' | '.' if length > MOST_DIGITS => {
                    return mistake(at, "this number is too long");
                }
                '0'..='9' | '.' => {
                    match characters[at..at + length].iter().collect::<String>().parse::<Decimal>()
                    {
                        Ok(number) => Token::Number(number),
                        Err(_) => return mistake(at, "this is no number"),
                    }
                }
                '-' | '−' if wants_operand => Token::Negation,
                '-' | '−' => Token::Sign(Sign::Minus),
                '+' => Token::Sign(Sign::Plus),
                '*' if length == 2 => Token::Sign(Sign::Power),
                '*' | '×' | '·' => Token::Sign(Sign::Times),
                '/' | '÷' => Token::Sign(Sign::Over),
                '^' | '↑' => Token::Sign(Sign::Power),
                '(' => Token::Open,
                ')' => Token::Close,
                _ => {
                    let cause = format!(
                        "`{}` is not taken; a formula has letters, numbers, brackets and + - * / ^",
                        character.escape_debug()
                    );
                    return mistake(at, &cause);
                }
            };
            match token {
                Token::Sign(_) | Token::Close if wants_operand => {
                    return mistake(at, "a letter, a number or `(` must come here");
                }
                Token::Letter(_) | Token::Number(_) | Token::Open if !wants_operand => {
                    return mistake(
                        at,
                        "a sign must come here; a name is one letter, a product needs its `*`, and there are no functions",
                    );
                }
                Token::Letter(place) if place >= MOST_LETTERS => {
                    return mistake(
                        at,
                        &format!("a formula has at most {MOST_LETTERS} different letters"),
                    );
                }
                _ if tokens.len() == MOST_SYMBOLS => {
                    return mistake(at, &format!("a formula has at most {MOST_SYMBOLS} symbols"));
                }
                Token::Open => open.push(at),
                Token::Close if open.pop().is_none() => {
                    return mistake(at, "this bracket closes nothing");
                }
                _ => {}
            }
            tokens.push(token);
            at += length;
        }
        match open.last() {
            _ if wants_operand(&tokens) => mistake(at, "a letter or a number must come here"),
            Some(&at) => mistake(at, "this bracket is never closed"),
            None => Ok(Self {
                text: text.split_whitespace().collect::<Vec<_>>().join(" "),
                letters,
                tokens,
            }),
        }
    }

    /// How many symbols it has.
    pub fn length(&self) -> usize {
        self.tokens.len()
    }

    pub(super) fn has(&self, sign: Sign) -> bool {
        self.tokens.contains(&Token::Sign(sign))
    }

    /// Its numbers in the order of writing, each once.
    pub(super) fn numbers(&self) -> Vec<&Decimal> {
        let mut numbers = Vec::new();
        for token in &self.tokens {
            match token {
                Token::Number(number) if !numbers.contains(&number) => numbers.push(number),
                _ => {}
            }
        }
        numbers
    }
}

fn wants_operand(tokens: &[Token]) -> bool {
    !matches!(tokens.last(), Some(Token::Letter(_) | Token::Number(_) | Token::Close))
}
