//! The commands that act on whatever is under the cursor.

use tpk_app::view::step::Names;
use tpk_app::view::word::Held;

use super::bench::Bench;
use super::layout::Pane;
use crate::ui::screen::Request;
use crate::ui::screens::word::WordView;

pub(super) fn no_orders() -> Request {
    Request::Tell("There are no orders from this line on".into())
}

/// Sets or clears a watch in the store, and a breakpoint elsewhere.
pub(super) fn mark(bench: &mut Bench, focus: Pane) -> Request {
    let (addresses, marks) = match focus {
        Pane::Store => ([bench.store_address(bench.store_row)].into(), &mut bench.debugger.watches),
        _ => (bench.addresses_at_cursor(focus), &mut bench.debugger.breakpoints),
    };
    if addresses.is_empty() {
        return no_orders();
    }
    match marks.is_disjoint(&addresses) {
        true => marks.extend(addresses),
        false => marks.retain(|address| !addresses.contains(address)),
    }
    Request::Nothing
}

pub(super) fn word_view(bench: &Bench, focus: Pane) -> Request {
    let (program, machine, model) =
        (&bench.debugger.program, bench.debugger.machine(), bench.about.machine);
    if focus == Pane::Registers {
        return match machine
            .registers()
            .into_iter()
            .nth(bench.register)
            .and_then(|one| Some((one.name, one.value?)))
        {
            Some((name, value)) => Request::show(WordView::of_value(name, value, model)),
            None => Request::Tell("This register holds no number".into()),
        };
    }
    let entry = program.listing().get(bench.entry).filter(|_| focus == Pane::Object);
    let address = entry.map_or(bench.store_address(bench.store_row), |entry| entry.address);
    let form =
        program.symbol_at(address).map(|symbol| symbol.form).or(model.numbers.first().copied());
    let Some(form) = form else { return Request::Nothing };
    let words = (address..address + form.cells).filter_map(|cell| machine.word(cell)).collect();
    let name = Names::new(program, machine).place(tpk_emulators::Place::Cell(address));
    Request::show(WordView::of_cell(&name, Held::new(model, form, words)))
}
