//! Every system that ever ran does TPK at once, each at its own speed.

use std::time::Duration;

use ratatui::Frame;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::{Line, Span};
use tpk_app::debugger::{Pace, SLICE, Speed};
use tpk_app::measures::Measures;
use tpk_app::story;
use tpk_app::view::text::padded;
use tpk_emulators::{Machine, Stop, Trace, counted};
use tpk_languages::About;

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
    lanes: Vec<Lane>,
    nanoseconds: f64,
    speed: Speed,
    /// Whether input and output take their time.
    with_printers: bool,
    paused: bool,
    cursor: usize,
}

struct Lane {
    about: &'static About,
    machine: Box<dyn Machine>,
    pace: Pace,
    measures: Measures,
    /// How long its whole run takes.
    seconds: f64,
}

impl Lane {
    fn is_due(&self) -> bool {
        self.machine.console().stop.is_none() && self.pace.is_due(&*self.machine)
    }

    fn is_done(&self) -> bool {
        self.machine.console().stop.is_some() && self.pace.is_due(&*self.machine)
    }

    /// The foot of its page, as far as the printer has got.
    fn page(&self, lines: u16) -> Vec<&str> {
        let (page, hidden) = (&self.machine.console().page, self.pace.unprinted(&*self.machine));
        let mut tail = pane::page_tail(page, hidden, 0, usize::from(lines) + 1);
        tail.pop_if(|line| line.is_empty());
        tail.split_off(tail.len().saturating_sub(lines.into()))
    }
}

impl Race {
    pub(super) fn open(context: &Context) -> Request {
        match Self::new(context, true) {
            race if race.lanes.is_empty() => Request::Tell(
                "None of the chosen languages ran on a machine that we have a clock for".into(),
            ),
            race => Request::show(race),
        }
    }

    fn new(context: &Context, with_printers: bool) -> Self {
        let ran =
            context.contestants.iter().filter(|one| story::facts(one.about()).system.is_some());
        let lanes = ran.filter_map(|one| {
            let (measures, machine) = (one.measures(), one.tpk.load(context.inputs())?);
            let seconds =
                if with_printers { measures.machine_seconds } else { measures.computing_seconds }?;
            let pace = Pace::counting(&*machine, with_printers);
            Some(Lane { about: one.about(), pace, machine, measures, seconds })
        });
        Self {
            lanes: lanes.collect(),
            nanoseconds: 0.0,
            speed: Speed::TRUE,
            with_printers,
            paused: false,
            cursor: 0,
        }
    }

    fn lane_line(&self, index: usize, width: u16) -> Line<'static> {
        const FIXED_WIDTH: usize = 16 + 16 + 2 + 18;
        let lane = &self.lanes[index];
        let seconds = lane.pace.seconds(&*lane.machine).unwrap_or(0.0);
        let room = usize::from(width) - FIXED_WIDTH;
        let state = match &lane.machine.console().stop {
            Some(Stop::Halted(_)) if lane.is_done() => {
                let place =
                    1 + self.lanes.iter().filter(|other| other.seconds < lane.seconds).count();
                Span::styled(
                    format!("no. {place}, {}", lane.measures.time(Some(seconds))),
                    theme::GOOD,
                )
            }
            Some(_) if lane.is_done() => {
                Span::styled(format!("stopped, {}", lane.measures.time(Some(seconds))), theme::BAD)
            }
            _ => Span::styled(counted(lane.machine.console().steps, "step"), theme::QUIET),
        };
        let name = if index == self.cursor { theme::HEADING } else { theme::STRONG };
        Line::from(vec![
            Span::styled(padded(lane.about.name, 16), name),
            Span::raw(padded(lane.about.machine.name, 16)),
            Span::styled(padded(&bar(seconds / lane.seconds, room), room), theme::ACCENT),
            Span::styled("▏ ", theme::QUIET),
            state,
        ])
    }

    /// As many printers as fit, around the lane under the cursor.
    fn draw_pages(&self, frame: &mut Frame, area: Rect) {
        let most_across = (area.width + 1) / (PAGE_WIDTH + 1);
        let across = most_across.min(self.lanes.len() as u16).max(1);
        let down = (self.lanes.len() as u16).div_ceil(across).min(area.height / LEAST_PAGE_HEIGHT);
        let rows = Layout::vertical(vec![Constraint::Fill(1); down.into()]).split(area);
        let columns = Layout::horizontal(vec![Constraint::Fill(1); across.into()]).spacing(1);
        let areas = rows.iter().flat_map(|&row| columns.split(row).to_vec());
        for (lane, area) in
            self.lanes[pane::window(self.lanes.len(), self.cursor, across * down)].iter().zip(areas)
        {
            let inner = pane::titled(frame, area, lane.about.name, false);
            pane::draw(
                frame,
                inner,
                lane.page(inner.height).into_iter().map(|line| Line::from(pane::shown(line, 0))),
            );
        }
    }
}

impl Screen for Race {
    fn title(&self, context: &Context) -> String {
        let state = if self.paused { " · paused" } else { "" };
        let clock = self.nanoseconds / 1e9;
        format!("Race · {} · clock {clock:.3} s · {}{state}", context.inputs_name(), self.speed)
    }

    fn keys(&self) -> &'static [Binding] {
        KEYS
    }

    fn update(&mut self, command: Command, context: &mut Context) -> Request {
        match command {
            Command::Move(motion) => {
                self.cursor = motion.down_list(self.cursor, self.lanes.len(), 10)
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
                    ..Self::new(context, self.with_printers != (command == Command::Printers))
                };
            }
            _ => {}
        }
        Request::Nothing
    }

    fn activity(&self) -> Activity {
        if self.paused || self.lanes.iter().all(Lane::is_done) {
            Activity::Idle
        } else if self.lanes.iter().any(Lane::is_due) {
            Activity::Busy
        } else {
            Activity::Playing
        }
    }

    fn pass(&mut self, elapsed: Duration) {
        if self.activity() != Activity::Idle {
            self.nanoseconds += self.speed.scale(elapsed);
            self.lanes.iter_mut().for_each(|lane| lane.pace.set(self.nanoseconds));
        }
    }

    fn work(&mut self) {
        for lane in &mut self.lanes {
            for _ in 0..SLICE {
                if !lane.is_due() {
                    break;
                }
                lane.pace.begin_step(&*lane.machine);
                lane.machine.step(&mut Trace::off());
            }
        }
    }

    fn view(&self, frame: &mut Frame, context: &Context) {
        let height = (self.lanes.len() as u16 + 1).min(context.area.height - LEAST_PAGE_HEIGHT - 1);
        let [lanes, pages] = Layout::vertical([Constraint::Length(height), Constraint::Fill(1)])
            .spacing(1)
            .areas(context.area);
        let lanes = pane::titled(
            frame,
            lanes,
            &format!(
                "Each system that ran, {}; ~ marks an estimate",
                if self.with_printers { "printer and all" } else { "computing only" }
            ),
            false,
        );
        let window = pane::window(self.lanes.len(), self.cursor, lanes.height);
        pane::draw(frame, lanes, window.map(|index| self.lane_line(index, lanes.width)));
        self.draw_pages(frame, pages);
    }
}
