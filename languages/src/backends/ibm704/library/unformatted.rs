//! Reading and printing with no FORMAT: numbers as they come, and eight digits in a fixed layout.

use tpk_emulators::ibm704::Core;
use tpk_emulators::{Decimal, Exact, Item, Rounding, Stop, Trace, Value};

use super::Deck;
use super::format::Conversion;
use super::transmission::{PRINT_MICROSECONDS, READ_MICROSECONDS, load_input, meaning, printing};

const DIGITS: i32 = 8;
const FIXED_WIDTH: usize = 8;
const FLOATING_WIDTH: usize = 15;
const LINE_WIDTH: usize = 80;
const NUMBERS_TO_A_CARD: usize = 5;

/// The data, and the line that is being printed.
#[derive(Clone, Debug)]
pub(super) struct Unformatted {
    deck: Deck,
    numbers_read: usize,
    column: usize,
}

impl Unformatted {
    pub(super) fn new(deck: Deck) -> Self {
        Self { deck, numbers_read: 0, column: 0 }
    }

    pub(super) fn read(
        &mut self,
        conversion: Conversion,
        core: &mut Core,
        trace: &mut Trace,
    ) -> Result<(), Stop> {
        let number = self.deck.next_value(conversion)?;
        if self.numbers_read.is_multiple_of(NUMBERS_TO_A_CARD) {
            core.charge_transfer(READ_MICROSECONDS);
        }
        load_input(self.numbers_read, &number, conversion, core, trace);
        self.numbers_read += 1;
        Ok(())
    }

    pub(super) fn print(
        &mut self,
        conversion: Conversion,
        core: &mut Core,
        trace: &mut Trace,
    ) -> Result<(), Stop> {
        let word = core.unit().stored();
        let exact = meaning(word, conversion).0;
        let (text, width) = match conversion {
            Conversion::I => (exact.to_string(), FIXED_WIDTH),
            _ => (floating(&exact), FLOATING_WIDTH),
        };
        if self.column + width > LINE_WIDTH {
            self.end_line(core)?;
        }
        self.column += width;
        core.console.page.print(&format!("{text:>width$}"))?;
        let value = Value::read(&text);
        if let Value::Number(number) = &value {
            trace.computed(|| printing(word, conversion, number));
        }
        core.console.page.record(Item::new(value));
        Ok(())
    }

    pub(super) fn end_line(&mut self, core: &mut Core) -> Result<(), Stop> {
        self.column = 0;
        core.charge_transfer(PRINT_MICROSECONDS);
        core.console.page.print("\n")
    }
}

/// Eight digits with the point among them, or if they are far from it with an exponent.
fn floating(value: &Exact) -> String {
    let rounded = Decimal::significant(value, DIGITS.unsigned_abs());
    let leading = rounded.digits().to_string().len() as i32 - 1 + rounded.exponent();
    let full = Decimal::with_places(&rounded.exact(), DIGITS - 1 - leading, Rounding::HalfUp);
    if (-4..DIGITS - 1).contains(&leading) {
        return full.positional();
    }
    let mantissa = Decimal::new(full.is_negative(), full.digits().clone(), 1 - DIGITS);
    format!("{}E{leading:+03}", mantissa.positional())
}
