//! Sorts the cards of a deck, and checks that they fit together.

use std::collections::{BTreeMap, BTreeSet};

use super::data::{self, Line};
use super::flow::{Deck, OPERATIONS};
use super::syntax::{self, Node, Rule};
use super::tree::{Action, Card};
use crate::api::diagnostic::{quoted, verdict};
use crate::toolkit::mistakes::sift;
use crate::toolkit::text::Piece;
use crate::{Diagnostic, Source};

/// A card and its equation take a half word of the store each, at least.
const MOST_CARDS: usize = tpk_emulators::ibm701::FRAME;

/// A program that has no mistakes.
pub(super) struct Parsed {
    pub(super) cards: Vec<Card>,
    /// What follows `%data`, if that line is there.
    pub(super) data: Option<Vec<Line>>,
    /// The text of each card of the program.
    pub(super) punched: Vec<String>,
    pub(super) warnings: Vec<Diagnostic>,
}

/// The cards that are well formed, by kind.
#[derive(Default)]
struct Sorted<'a> {
    flow: Vec<(u16, Node<'a>)>,
    equations: BTreeMap<u16, Node<'a>>,
    library: BTreeSet<String>,
}

pub(super) fn parse(source: &Source) -> Result<Parsed, Vec<Diagnostic>> {
    let text = source.without_notes();
    let (program, data) = Piece::whole(&text, source.limits()).split_data();
    if let Some(line) = program.lines().nth(MOST_CARDS) {
        let message = format!("the program is too big for the 701: it has over {MOST_CARDS} cards");
        return Err(Diagnostic::error(line.span(), message).into());
    }
    let (mut sorted, mut mistakes) = (Sorted::default(), Vec::new());
    sift(program.lines().map(|line| sorted.add(line)), &mut mistakes);
    let is_whole = mistakes.is_empty();
    let data = data.map(|data| {
        let lines = data.lines().map(data::line);
        sift(lines, &mut mistakes)
    });
    // A card that could not be read would make the others look wrong.
    let cards = if is_whole { sorted.cards(&mut mistakes) } else { Vec::new() };
    if is_whole && sorted.flow.is_empty() {
        let mistake = Diagnostic::error(0..0, "there are no flow-diagram cards");
        mistakes.push(mistake.hint("the shortest program is `1STOP`"));
    }
    let punched = program.lines().map(|line| line.text.replace(['Δ', '∆'], " ").to_uppercase());
    Ok(Parsed { cards, data, punched: punched.collect(), warnings: verdict(mistakes)? })
}

impl<'a> Sorted<'a> {
    fn add(&mut self, line: Piece<'a>) -> Result<(), Diagnostic> {
        if line.text.contains('=') {
            let node =
                syntax::matched(Rule::equation, line).map_err(|error| with_hint(error, line))?;
            let number = syntax::number(&node)?;
            if self.equations.insert(number, node).is_some() {
                let message = format!("there is already an equation for card {number}");
                return Err(Diagnostic::error(line.trim().span(), message));
            }
        } else if line.text.contains('*') {
            let name = syntax::matched(Rule::library_card, line)?.child(Rule::operation)?;
            let routine = name.text().to_uppercase();
            if !["CARD", "PRNT", "SRT"].contains(&routine.as_str()) {
                let message = format!("the library has no routine {}", quoted(name.text()));
                return Err(Diagnostic::error(name.span(), message).hint("it has CARD and PRNT"));
            }
            self.library.insert(routine);
        } else {
            let node = syntax::matched(Rule::flow_card, line)?;
            let number = syntax::number(&node)?;
            if let Some(&(last, _)) = self.flow.last().filter(|(last, _)| *last >= number) {
                let message = format!("card {number} comes after card {last}");
                let mistake = Diagnostic::error(node.child(Rule::number)?.span(), message);
                return Err(mistake.hint(
                    "the flow-diagram cards have rising numbers, and an equation has an `=`",
                ));
            }
            self.flow.push((number, node));
        }
        Ok(())
    }

    fn cards(&self, mistakes: &mut Vec<Diagnostic>) -> Vec<Card> {
        let operation = |node: &Node<'_>| {
            node.all(Rule::operation).map(|name| name.text().to_uppercase()).collect::<String>()
        };
        let operations =
            self.flow.iter().map(|(number, node)| (*number, operation(node))).collect();
        let deck = Deck { operations, equations: &self.equations };
        let (mut cards, mut missing) = (Vec::new(), BTreeSet::new());
        for (number, node) in &self.flow {
            let (name, span) = (operation(node), node.span());
            match deck.action(*number, node) {
                Ok(action) => cards.push(Card { number: *number, action, span }),
                Err(mistake) => mistakes.push(mistake),
            }
            let is_routine = name == "CARD" || name == "PRNT";
            if is_routine && !self.library.contains(&name) && missing.insert(name.clone()) {
                let mistake = Diagnostic::error(span, format!("the {name} routine is not loaded"));
                mistakes.push(mistake.hint(format!("add the algebraic card `{number}* {name}`")));
            }
        }
        for (number, node) in &self.equations {
            let is_wanted = |name: &String| name == "CALC" || !OPERATIONS.contains(&name.as_str());
            if !deck.operations.get(number).is_some_and(is_wanted) {
                let message = format!("there is no CALC card {number} for this equation");
                mistakes.push(Diagnostic::error(node.span(), message));
            }
        }
        mistakes.extend(cards.iter().filter_map(endless_reading));
        cards
    }
}

fn endless_reading(card: &Card) -> Option<Diagnostic> {
    let Action::Read(reading) = &card.action else { return None };
    reading.cards().is_none().then(|| {
        let message = format!(
            "from {} by steps of {} the beginning location never becomes {}, so this reads until \
             the cards run out",
            reading.first, reading.advance, reading.last
        );
        Diagnostic::warning(card.span, message)
            .hint("the last field says how far the location advances between data cards")
    })
}

fn with_hint(mistake: Diagnostic, line: Piece<'_>) -> Diagnostic {
    let (_, rest) = line.around(&mistake);
    match rest.chars().next() {
        Some('*' | '×' | '·') => mistake.hint("a product has no sign: write `AB`"),
        Some('0'..='9') => mistake.hint("an equation has no constants, and a shift is like `.+03`"),
        _ => mistake,
    }
}
