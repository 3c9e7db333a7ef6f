//! From the text of a program to the symbols of its table and of each equation.

use tpk_emulators::ibm650::DRUM_SIZE;

use super::syntax::{Node, Rule, matched};
use super::tree::{Component, FIRST_AUXILIARY, Letter, Library, Name, Symbol, Text, Token};
use super::{OUT_OF_RANGE, encode};
use crate::api::diagnostic::verdict;
use crate::toolkit::figures;
use crate::toolkit::mistakes::{are_enough, blame};
use crate::toolkit::text::Piece;
use crate::{Diagnostic, Reason};

/// No text with more signs than this can fit the drum.
const MOST_SIGNS: usize = 32 * DRUM_SIZE;

pub(super) fn parse(piece: Piece<'_>) -> Result<Text, Vec<Diagnostic>> {
    if let Some(span) = piece.past(MOST_SIGNS) {
        let message = format!(
            "the program is too big for the 650's drum: it has over {MOST_SIGNS} characters"
        );
        return Err(Diagnostic::error(span, message).into());
    }
    let program = matched(Rule::program, piece)?;
    let (mut text, mut mistakes) = (Text::default(), Vec::new());
    for (index, part) in program.children().enumerate() {
        if are_enough(&mistakes) {
            break;
        }
        let mut tokens = Vec::new();
        match part.rule() {
            Rule::stray => mistakes.push(diagnose(&part, index == 0)),
            Rule::table if !text.table.is_empty() => {
                mistakes
                    .push(Diagnostic::error(part.span(), "a program has only one computer table"));
            }
            Rule::table => collect(&part, &mut text.table, &mut mistakes),
            Rule::equation => {
                collect(&part, &mut tokens, &mut mistakes);
                text.equations.push(tokens);
            }
            _ => {}
        }
    }
    verdict(mistakes).map(|_| text)
}

/// Says why some text is neither the table nor an equation.
fn diagnose(stray: &Node<'_>, is_first: bool) -> Diagnostic {
    let piece = Piece { text: stray.text(), offset: stray.span().start, limits: stray.limits() };
    let starts_equation = stray.children().next().is_some_and(|first| first.rule() != Rule::word);
    let rule = if is_first && !starts_equation { Rule::one_table } else { Rule::one_equation };
    let mistake = matched(rule, piece).err();
    let mistake = mistake.unwrap_or_else(|| stray.incomplete());
    match piece.around(&mistake).1.chars().next() {
        Some('(' | ')') => {
            mistake.hint("there are no brackets: each operator stands before its operands")
        }
        None => mistake.hint("an equation ends with a comma"),
        _ => mistake,
    }
}

fn collect(node: &Node<'_>, tokens: &mut Vec<Token>, mistakes: &mut Vec<Diagnostic>) {
    for child in node.children() {
        if matches!(child.rule(), Rule::range | Rule::head) {
            collect(&child, tokens, mistakes);
            continue;
        }
        let span = child.span();
        match symbol(&child) {
            Ok(symbol) => tokens.push(Token { symbol, span }),
            Err(trouble) => {
                mistakes.push(blame(span, child.text(), trouble));
            }
        }
    }
}

fn symbol(node: &Node<'_>) -> Result<Symbol, Reason> {
    let text = node.text();
    Ok(match node.rule() {
        Rule::name => name(text)?,
        Rule::operator => Symbol::Library(Library::spelled(text).ok_or("is no operator")?),
        Rule::number => {
            let number = node.limits().number(text)?;
            encode(&number).ok_or(OUT_OF_RANGE)?;
            Symbol::Number(number)
        }
        Rule::output => {
            let digits = subscript(text)?;
            let (place, of) = (digits / 10, digits % 10);
            let component = (1..=of).contains(&place).then_some(Component { place, of });
            Symbol::Output(component.ok_or("is no component; d12 is the first of a record of two")?)
        }
        Rule::for_all => Symbol::ForAll,
        Rule::equals => Symbol::Equals,
        Rule::colon => Symbol::Colon,
        _ => Symbol::Comma,
    })
}

fn name(text: &str) -> Result<Symbol, &'static str> {
    let number = subscript(text)?;
    let letter = match text.as_bytes()[0].to_ascii_lowercase() {
        b'a' => Letter::A,
        b'b' => Letter::B,
        b'c' if number == 0 => return Err("is no parameter; the first is c1"),
        b'c' => Letter::C,
        b'f' if number < FIRST_AUXILIARY => {
            let function = Library::numbered(number).map(Symbol::Library);
            return function.ok_or("is not in the library, and auxiliary functions start at f50");
        }
        b'f' => Letter::F,
        b'q' => Letter::Q,
        _ => Letter::R,
    };
    Ok(Symbol::Name(Name(letter, number)))
}

fn subscript(name: &str) -> Result<u8, &'static str> {
    let mut digits = name.chars().filter_map(|sign| figures::from_lowered(sign).to_digit(10));
    let number = digits.try_fold(0, |number, digit| Some(number * 10 + digit).filter(|&n| n < 100));
    number.map(|number| number as u8).ok_or("has a subscript of more than two digits")
}
