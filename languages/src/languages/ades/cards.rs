//! The program as it was punched: three characters a symbol, and ten symbols a card.

use tpk_emulators::Medium;

use super::tree::{Component, Name, Symbol, Text};

const SYMBOLS_TO_A_CARD: usize = 10;

pub(super) fn deck(text: &Text) -> Medium {
    let tokens = text.table.iter().chain(text.equations.iter().flatten());
    let codes: Vec<String> = tokens.map(|token| code(&token.symbol)).collect();
    let lines = codes.chunks(SYMBOLS_TO_A_CARD).map(|card| card.join(" ")).collect();
    Medium::Text { title: String::new(), lines }
}

fn code(symbol: &Symbol) -> String {
    match symbol {
        Symbol::Name(Name(letter, number)) => format!("{letter:?}{number:02}"),
        Symbol::Library(function) => format!("F{:02}", *function as u8),
        Symbol::Number(number) => format!("{:0>3}", number.positional()),
        Symbol::Output(Component { place, of }) => format!("D{place}{of}"),
        Symbol::Equals => "E00".into(),
        Symbol::Comma => "P01".into(),
        Symbol::Colon => "P02".into(),
        Symbol::ForAll => "P03".into(),
    }
}
