//! One formula in every notation.

use std::rc::Rc;

use ratatui::Frame;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::Layout;
use tpk_app::feed::Feed;
use tpk_app::formula::{self, SAMPLES, Trial, Typed};
use tpk_app::origin::Origin;
use tpk_app::view::text::number_list;
use tpk_app::view::{Role, formula as view, paragraph};
use tpk_emulators::Decimal;

use super::Workbench;
use super::method::MethodView;
use crate::ui::context::Context;
use crate::ui::dialog::{Dialog, Question};
use crate::ui::keys::{Binding, Command, bind, cycle};
use crate::ui::screen::{Request, Screen};
use crate::ui::{pane, theme};

const KEYS: &[Binding] = &[
    bind!("e", "type", "type a formula", [Char('e') => Formula, Char('f') => Formula]),
    bind!("i", "values", "type the values of its letters", [Char('i') => EditInput]),
    bind!("Enter", "method", "step through a compiler's method: this language's, or the next that has one", [Named(KeyCode::Enter) => Explain, Char('m') => Explain]),
    bind!("s", "sample", "another formula that shows something; S for the previous", [Char('s') => NextSet, Char('S') => PreviousSet]),
    bind!("d", "debug", "open this language's program in the workbench", [Char('d') => Workbench]),
];

/// The selected language's statement and orders have at least so many lines, with their title.
const LEAST_DETAIL_HEIGHT: u16 = 6;

pub(super) struct Formula {
    trial: Rc<Trial>,
    sample: usize,
    cursor: usize,
}

impl Formula {
    pub(super) fn new(context: &Context) -> Result<Self, String> {
        let trial = sample(0, context)?;
        match trial.readings.is_empty() {
            true => Err("None of the chosen languages has such formulas".into()),
            false => Ok(Self { trial, sample: 0, cursor: 0 }),
        }
    }

    fn open_program(&self, context: &mut Context) -> Request {
        let reading = &self.trial.readings[self.cursor];
        if reading.source.is_empty() {
            return Request::Tell("The formula cannot be spelt in this language".into());
        }
        // Each formula has a document of its own, so that no edit of an earlier one is lost.
        let stem = format!("formula-{}", context.documents().count() + 1);
        let origin = Origin::User(format!("{stem}.{}", reading.language.about().extension));
        let id = context.open(reading.language, origin, &reading.source);
        context.document_mut(id).feed = Some(Feed::Values(self.trial.values.clone()));
        Request::show(Workbench::new(id).at_line(reading.lines.start))
    }
}

fn run(typed: Typed, values: Vec<Decimal>, context: &Context) -> Result<Rc<Trial>, String> {
    Trial::run(&context.engine, typed, values, context.choice().languages()).map(Rc::new)
}

fn sample(index: usize, context: &Context) -> Result<Rc<Trial>, String> {
    let (text, values) = SAMPLES[index];
    run(
        Typed::read(text).map_err(|mistake| mistake.to_string())?,
        context.engine.numbers(values)?,
        context,
    )
}

impl Screen for Formula {
    fn title(&self, _: &Context) -> String {
        view::question(&self.trial)
    }

    fn keys(&self) -> &'static [Binding] {
        KEYS
    }

    fn update(&mut self, command: Command, context: &mut Context) -> Request {
        let trial = &self.trial;
        match command {
            Command::Move(motion) => {
                self.cursor = motion.down_list(self.cursor, trial.readings.len(), 10)
            }
            Command::Formula => {
                return Request::Ask(Dialog::prompt(
                    Question::Formula,
                    "A formula of letters, numbers, brackets and + - * / ^",
                    &trial.typed.text,
                ));
            }
            Command::EditInput => {
                return Request::Ask(Dialog::prompt(
                    Question::Numbers,
                    "The values, for the letters in alphabetical order",
                    &number_list(&trial.values),
                ));
            }
            Command::NextSet | Command::PreviousSet => {
                self.sample = cycle(self.sample, SAMPLES.len(), command == Command::NextSet);
                match sample(self.sample, context) {
                    Ok(trial) => self.trial = trial,
                    Err(trouble) => return Request::Tell(trouble),
                }
            }
            Command::Explain => {
                let none = || Request::Tell("None of the chosen languages shows its method".into());
                return MethodView::from(Rc::clone(trial), self.cursor)
                    .map_or_else(none, Request::show);
            }
            Command::Workbench => return self.open_program(context),
            _ => {}
        }
        Request::Nothing
    }

    fn answer(
        &mut self,
        question: Question,
        answer: &str,
        context: &mut Context,
    ) -> Result<Request, String> {
        let old = &self.trial;
        self.trial = if question == Question::Formula {
            let typed = Typed::read(answer).map_err(|mistake| mistake.to_string())?;
            // A letter keeps the value that it had.
            let kept =
                |letter| Some(old.values[old.typed.letters.binary_search(letter).ok()?].clone());
            let values = typed.letters.iter().zip(formula::usual_values(&typed));
            let values = values.map(|(letter, usual)| kept(letter).unwrap_or(usual)).collect();
            run(typed, values, context)?
        } else {
            run(old.typed.clone(), context.engine.numbers(answer)?, context)?
        };
        Ok(Request::Nothing)
    }

    fn view(&self, frame: &mut Frame, context: &Context) {
        let (width, readings) = (usize::from(context.area.width), &self.trial.readings);
        let entries: Vec<_> =
            readings.iter().map(|one| theme::lines(view::row(one, width))).collect();
        let details = theme::lines(view::details(&readings[self.cursor], width));
        let below = (details.len() as u16 + 1).clamp(LEAST_DETAIL_HEIGHT, context.area.height / 2);
        let mut top = theme::lines(paragraph(&view::answers(&self.trial), Role::Important, width));
        top.push(theme::line(view::headings()));
        let above = top.len() as u16;
        let height = entries
            .iter()
            .map(Vec::len)
            .sum::<usize>()
            .min(context.area.height.saturating_sub(above + below).into());
        let [head, list, foot] =
            Layout::vertical([Length(above), Length(height as u16), Fill(1)]).areas(context.area);
        pane::draw(frame, head, top);
        pane::draw_entries(frame, list, entries, self.cursor);
        let title = format!(
            "{} · {} of {}",
            readings[self.cursor].language.about().name,
            self.cursor + 1,
            readings.len()
        );
        let foot = pane::titled(frame, foot, &title, false);
        pane::draw(frame, foot, details);
    }
}
