//! The two lines under the panes: where the run stands, and what its last step did.

use ratatui::text::{Line, Span};
use tpk_app::debugger::Speed;
use tpk_app::engine::Engine;
use tpk_app::measures::is_estimated;
use tpk_app::view::run::{Status, Ways};
use tpk_app::view::text::clock;

use super::bench::Bench;
use crate::ui::theme;

const KEYS: Ways = Ways { to_give_numbers: "i gives it numbers", to_go_on: "r goes on" };

pub(super) fn lines(bench: &Bench, speed: Speed, engine: &Engine) -> [Line<'static>; 2] {
    let (debugger, machine) = (&bench.debugger, bench.debugger.machine());
    let seconds = debugger.pace().map_or(machine.seconds(), |pace| pace.seconds(machine));
    let time = seconds.map_or("no clock".to_owned(), |seconds| {
        format!("{}{}", if is_estimated(bench.about) { "~" } else { "" }, clock(seconds))
    });
    let Status { state, detail } =
        Status::new(debugger, &bench.source, bench.caller, engine, &KEYS);
    let counters = format!(" step {} · {time} · {speed}", machine.console().steps);
    let badge = Span::styled(format!(" {state} "), theme::BADGE);
    [Line::from(vec![badge, Span::raw(counters)]), theme::line(detail)]
}
