//! Every system that ever ran does TPK at once, each at its own speed.

use std::time::Duration;

use ratatui::Frame;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::{Line, Span};
use tpk_app::debugger::Speed;
use tpk_app::race::{self, Lane};
use tpk_app::view::text::padded;

use super::chart::bar;
use crate::ui::context::Context;
use crate::ui::keys::{self, Binding, Command, bind};
use crate::ui::screen::{Activity, Request, Screen};
use crate::ui::{pane, theme};

const KEYS: &[Binding] = &[
    bind!("Space", "pause", "pause, or go on", [Char(' ') => Play, Char('p') => Play]),
    bind!("o", "printers", "race with or without input and output", [Char('o') => Printers]),
    keys::SPEED,
    bind!("R", "restart", "start again", [Char('R') => Restart, Char('r') => Restart]),
    keys::SET,
];

const PAGE_WIDTH: u16 = 38;
const LEAST_PAGE_HEIGHT: u16 = 5;

pub(super) struct Race {
    race: race::Race,
    speed: Speed,
    paused: bool,
    cursor: usize,
}

impl Race {
    pub(super) fn open(context: &Context) -> Request {
        match Self::new(context, true) {
            view if view.race.lanes.is_empty() => Request::Tell(
                "None of the chosen languages ran on a machine that we have a clock for".into(),
            ),
            view => Request::show(view),
        }
    }

    fn new(context: &Context, with_printers: bool) -> Self {
        let entrants = context.contestants.iter().map(|one| (&one.tpk, &one.outcome));
        let race = race::Race::new(entrants, context.inputs(), with_printers);
        Self { race, speed: Speed::TRUE, paused: false, cursor: 0 }
    }

    fn lane_line(&self, index: usize, width: u16) -> Line<'static> {
        const FIXED_WIDTH: usize = 16 + 16 + 2 + 18;
        let lane = &self.race.lanes[index];

        let room = usize::from(width) - FIXED_WIDTH;
        let standing = self.race.standing(lane);
        let name = if index == self.cursor { theme::HEADING } else { theme::STRONG };
        Line::from(vec![
            Span::styled(padded(lane.about.name, 16), name),
            Span::raw(padded(lane.about.machine.name, 16)),
            Span::styled(padded(&bar(lane.progress(), room), room), theme::ACCENT),
            Span::styled("▏ ", theme::QUIET),
            Span::styled(standing.text, theme::style(standing.role)),
        ])
    }

    /// As many printers as fit, around the lane under the cursor.
    fn draw_pages(&self, frame: &mut Frame, area: Rect) {
        let most_across = (area.width + 1) / (PAGE_WIDTH + 1);
        let across = most_across.min(self.race.lanes.len() as u16).max(1);
        let down =
            (self.race.lanes.len() as u16).div_ceil(across).min(area.height / LEAST_PAGE_HEIGHT);
        let rows = Layout::vertical(vec![Constraint::Fill(1); down.into()]).split(area);
        let columns = Layout::horizontal(vec![Constraint::Fill(1); across.into()]).spacing(1);
        let areas = rows.iter().flat_map(|&row| columns.split(row).to_vec());
        for (lane, area) in self.race.lanes
            [pane::window(self.race.lanes.len(), self.cursor, across * down)]
        .iter()
        .zip(areas)
        {
            let inner = pane::titled(frame, area, lane.about.name, false);
            pane::draw(
                frame,
                inner,
                lane.page(inner.height.into())
                    .into_iter()
                    .map(|line| Line::from(pane::shown(line, 0))),
            );
        }
    }
}

impl Screen for Race {
    fn title(&self, context: &Context) -> String {
        let state = if self.paused { " · paused" } else { "" };
        let clock = self.race.seconds();
        format!("Race · {} · clock {clock:.3} s · {}{state}", context.inputs_name(), self.speed)
    }

    fn keys(&self) -> &'static [Binding] {
        KEYS
    }

    fn update(&mut self, command: Command, context: &mut Context) -> Request {
        match command {
            Command::Move(motion) => {
                self.cursor = motion.down_list(self.cursor, self.race.lanes.len(), 10)
            }
            Command::Play => self.paused = !self.paused,
            Command::Faster => self.speed = self.speed.faster(),
            Command::Slower => self.speed = self.speed.slower(),
            Command::Restart | Command::Printers | Command::NextSet | Command::PreviousSet => {
                if matches!(command, Command::NextSet | Command::PreviousSet) {
                    context.cycle_set(command == Command::NextSet);
                }
                *self = Self {
                    speed: self.speed,
                    ..Self::new(context, self.race.with_printers != (command == Command::Printers))
                };
            }
            _ => {}
        }
        Request::Nothing
    }

    fn activity(&self) -> Activity {
        if self.paused || self.race.is_over() {
            Activity::Idle
        } else if self.race.lanes.iter().any(Lane::is_due) {
            Activity::Busy
        } else {
            Activity::Playing
        }
    }

    fn pass(&mut self, elapsed: Duration) {
        if !self.paused {
            self.race.pass(elapsed, self.speed);
        }
    }

    fn work(&mut self) {
        self.race.work();
    }

    fn view(&self, frame: &mut Frame, context: &Context) {
        let height =
            (self.race.lanes.len() as u16 + 1).min(context.area.height - LEAST_PAGE_HEIGHT - 1);
        let [lanes, pages] = Layout::vertical([Constraint::Length(height), Constraint::Fill(1)])
            .spacing(1)
            .areas(context.area);
        let lanes = pane::titled(
            frame,
            lanes,
            &format!(
                "Each system that ran, {}; ~ marks an estimate",
                if self.race.with_printers { "printer and all" } else { "computing only" }
            ),
            false,
        );
        let window = pane::window(self.race.lanes.len(), self.cursor, lanes.height);
        pane::draw(frame, lanes, window.map(|index| self.lane_line(index, lanes.width)));
        self.draw_pages(frame, pages);
    }
}
