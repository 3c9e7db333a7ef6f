//! Records: components gather until they are all there, and are then punched in their order.

use tpk_emulators::ibm650::Word;
use tpk_emulators::ibm650::floating::BUILT_IN;
use tpk_emulators::{Computation, Console, Item, Operation, Place, Stop, Trace, Value};

use super::tree::Component;

const COLUMN: usize = 15;
/// The punch makes 100 cards a minute.
const CARD_NANOSECONDS: u64 = 600_000_000;

/// The record that is being gathered. Each component has its word, and the cell that it came from.
#[derive(Clone, Debug, Default)]
pub(super) struct Record(Vec<Option<(usize, Word)>>);

impl Record {
    /// Makes way for `component`: a record that has it already, or has another length, is punched
    /// with its gaps.
    pub(super) fn make_way(
        &mut self,
        Component { place, of }: Component,
        console: &mut Console,
        trace: &mut Trace,
    ) -> Result<(), Stop> {
        if self.0.len() != usize::from(of) || self.0[usize::from(place) - 1].is_some() {
            self.punch(console, trace)?;
            self.0.resize(of.into(), None);
        }
        Ok(())
    }

    /// Adds a component for which way has been made, and tells whether the record is complete.
    pub(super) fn add(&mut self, component: Component, cell: usize, word: Word) -> bool {
        self.0[usize::from(component.place) - 1] = Some((cell, word));
        self.0.iter().all(Option::is_some)
    }

    /// Lists the components that there are on a line, and starts afresh.
    pub(super) fn punch(&mut self, console: &mut Console, trace: &mut Trace) -> Result<(), Stop> {
        let components = std::mem::take(&mut self.0);
        if components.is_empty() {
            return Ok(());
        }
        let text = |&(_, word): &(usize, Word)| BUILT_IN.decimal(word).trimmed().to_string();
        let texts =
            components.iter().map(|component| component.as_ref().map(text).unwrap_or_default());
        let line: String = texts.map(|text| format!(" {text:>COLUMN$}")).collect();
        console.page.print(&format!("{}\n", line.trim_end()))?;
        console.charge_transfer(CARD_NANOSECONDS);
        for (text, (cell, word)) in line.split_whitespace().zip(components.into_iter().flatten()) {
            console.page.record(Item::new(Value::read(text)));
            trace.computed(|| {
                let value = BUILT_IN.value(word);
                Computation::new(
                    Operation::Print,
                    [(Place::Cell(cell), value.clone())],
                    Place::Page,
                    value,
                )
                .with_unit(BUILT_IN.unit(word))
            });
        }
        Ok(())
    }
}
