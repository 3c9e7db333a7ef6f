//! A compiler's method on one formula, a move at a time.

use std::rc::Rc;

use ratatui::Frame;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::Layout;
use ratatui::text::Line;
use tpk_app::formula::{Method, Trial};
use tpk_app::view::{Role, formula, paragraph};

use crate::ui::context::Context;
use crate::ui::keys::{Binding, Command, Motion, bind, cycle};
use crate::ui::screen::{Request, Screen};
use crate::ui::{pane, theme};

const KEYS: &[Binding] = &[
    bind!("→ Space", "next move", "the next move; End goes to the last", [
        Char(' ') => Move(Motion::Right), Named(KeyCode::Enter) => Move(Motion::Right), Char('s') => Move(Motion::Right),
    ]),
    bind!("←", "back", "the move before; Home goes to the first", [Char('b') => Move(Motion::Left)]),
    bind!("[ ]", "method", "the previous or the next method", [Char('[') => Previous, Char(']') => Next, Named(KeyCode::Tab) => Next]),
];

pub(super) struct MethodView {
    trial: Rc<Trial>,
    /// Among the trial's methods.
    method: usize,
    cursor: usize,
}

impl MethodView {
    /// The method of the reading with this index, or else the next that there is.
    pub(super) fn from(trial: Rc<Trial>, reading: usize) -> Option<Self> {
        let earlier = trial.readings[..reading].iter().filter(|one| one.method.is_some()).count();
        Some(Self { method: earlier.checked_rem(trial.methods().len())?, trial, cursor: 0 })
    }

    fn method(&self) -> &Method {
        self.trial.methods()[self.method]
    }
}

impl Screen for MethodView {
    fn title(&self, _: &Context) -> String {
        format!("{} · {}", self.method().name, self.trial.typed.text)
    }

    fn keys(&self) -> &'static [Binding] {
        KEYS
    }

    fn update(&mut self, command: Command, _: &mut Context) -> Request {
        match command {
            Command::Move(motion) => {
                let motion = match motion {
                    Motion::Left => Motion::Up,
                    Motion::Right => Motion::Down,
                    other => other,
                };
                self.cursor = motion.down_list(self.cursor, self.method().moves.len(), 10);
            }
            Command::Next | Command::Previous => {
                self.method =
                    cycle(self.method, self.trial.methods().len(), command == Command::Next);
                self.cursor = 0;
            }
            _ => {}
        }
        Request::Nothing
    }

    fn view(&self, frame: &mut Frame, context: &Context) {
        let (method, width) = (self.method(), usize::from(context.area.width));
        let step = method.moves.get(self.cursor);
        let rule = theme::lines(paragraph(method.rule, Role::Aside, width));
        let (title, work) = match step {
            Some(step) => {
                let looks: usize = method.moves[..=self.cursor].iter().map(|it| it.looks).sum();
                let title = format!(
                    "Move {} of {} · step {looks} of {}",
                    self.cursor + 1,
                    method.moves.len(),
                    method.looks()
                );
                (
                    title,
                    [formula::marked(step, width), paragraph(&step.action, Role::Important, width)]
                        .concat(),
                )
            }
            None => {
                let mut readings = self.trial.readings.iter().filter(|one| one.method.is_some());
                let trouble = readings.nth(self.method).and_then(|one| one.value.as_ref().err());
                (
                    "No moves".into(),
                    trouble.iter().flat_map(|text| paragraph(text, Role::Wrong, width)).collect(),
                )
            }
        };
        let heights = [Length(rule.len() as u16), Length(work.len().max(4) as u16 + 1), Fill(1)];
        let [top, middle, bottom] = Layout::vertical(heights).areas(context.area);
        pane::draw(frame, top, rule);
        let middle = pane::titled(frame, middle, &title, false);
        pane::draw(frame, middle, theme::lines(work));

        let efforts = formula::efforts(&self.trial);
        let [state, counts] = match method.is_machine {
            true => Layout::vertical([Length(4), Fill(1)]).areas(bottom),
            false => pane::halves(bottom, Length(bottom.width / 3)),
        };
        let state = pane::titled(
            frame,
            state,
            if method.is_machine { "The cellars" } else { "Made so far" },
            false,
        );
        let held = step.map_or(&[][..], |step| &step.state);
        pane::draw(
            frame,
            state,
            held[held.len().saturating_sub(state.height.into())..]
                .iter()
                .map(|line| Line::from(line.as_str())),
        );
        let counts = pane::titled(frame, counts, "A step is one look at a symbol", false);
        let style = |row: usize| match row.checked_sub(1) {
            None => theme::QUIET,
            Some(row) if row == self.method => theme::HEADING,
            Some(_) => theme::PLAIN,
        };
        pane::draw(
            frame,
            counts,
            efforts.lines().enumerate().map(|(row, line)| Line::styled(line, style(row))),
        );
    }
}
