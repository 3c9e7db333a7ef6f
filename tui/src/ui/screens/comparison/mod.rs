//! The first screen: the languages as rows, or as a grid against all eleven results.

mod order;
mod others;
mod rows;
mod table;

use ratatui::Frame;
use ratatui::layout::{Position, Rect};
use ratatui::text::Line;
use tpk::Inputs;
use tpk_app::choice::Choice;
use tpk_app::story;
use tpk_app::view::cell::{self, DIFFERS, WRONG};
use tpk_app::view::summary::{self, OURS};
use tpk_app::view::text::{domain_rule, number_list};
use tpk_languages::Domain;

pub(super) use self::order::Order;
use self::rows::Rows;
use self::table::Table;
use super::Workbench;
use super::chart::{self, Chart};
use super::formula::Formula;
use super::ideas::Ideas;
use super::lesson::LessonView;
use super::listing::Listing;
use super::medium::MediumView;
use super::pager::Pager;
use super::race::Race;
use super::versus::Versus;
use super::word::WordView;
use crate::ui::context::Context;
use crate::ui::dialog::{Dialog, Question};
use crate::ui::keys::{self, Binding, Command, Motion, bind};
use crate::ui::screen::{Request, Screen};
use crate::ui::{pane, theme};

pub(super) const SORT: Binding =
    bind!("o", "order", "order by year, correct digits or computing time", [Char('o') => Sort]);

const KEYS: &[Binding] = &[
    bind!("Enter", "source", "this language's source beside its printed page", [Named(KeyCode::Enter) => Listing]),
    bind!("x", "explain", "why this result has the digits that it has", [Char('x') => Explain]),
    bind!("I", "ideas", "the loop, the subscript and seven more, down the years", [Char('I') => Ideas]),
    bind!("f", "formula", "one formula through every compiler", [Char('f') => Formula]),
    bind!("g", "grid", "all eleven inputs as a grid, or back to the rows", [Char('g') => Grid]),
    bind!("d", "debug", "step through it in the workbench", [Char('d') => Workbench]),
    bind!("y", "timeline", "who made each language, and whether it ran", [Char('y') => Timeline]),
    keys::SET,
    bind!("e", "edit", "edit the selected input", [Char('e') => EditNumber]),
    bind!("r", "race", "run the systems together, each on its own clock", [Char('r') => Race]),
    bind!("t", "lessons", "the lessons", [Char('t') => Lessons]),
    bind!("n", "no TPK", "the languages that have no TPK", [Char('n') => Others]),
    keys::ABOUT,
    bind!("A", "", "the algorithm and the paper", [Char('A') => Paper]),
    bind!("w", "word", "the selected input in every machine's word", [Char('w') => Word]),
    bind!("c", "chart", "correct digits and time, as bars", [Char('c') => Chart]),
    bind!("v", "versus", "two languages side by side", [Char('v') => Versus]),
    keys::MEDIUM,
    bind!("i", "inputs", "type all eleven numbers", [Char('i') => EditInput]),
    SORT,
    bind!("/", "filter", "choose languages, machines or years for every screen", [Char('/') => Filter]),
];

const DETAIL_HEIGHT: u16 = 2;
const LEAST_CHART_HEIGHT: u16 = 8;

pub(in crate::ui) struct Comparison {
    order: Order,
    table: Table,
    is_grid: bool,
    /// The selected language, as an index among the contestants.
    contestant: usize,
    /// The selected line of the table; line 0 is i = 10.
    line: usize,
}

impl Comparison {
    pub(in crate::ui) fn new(context: &Context) -> Self {
        let order = Order::default();
        let line = Inputs::COUNT - 1 - summary::telling_input(context.inputs());
        Self {
            table: Table::new(context, &order.apply(context)),
            order,
            is_grid: false,
            contestant: 0,
            line,
        }
    }

    fn index(&self) -> usize {
        Inputs::COUNT - 1 - self.line
    }

    fn rows(&self, context: &Context) -> Rows {
        Rows::new(context, &self.table.contestants(), self.contestant, self.line)
    }

    fn apply(&mut self, motion: Motion) {
        let shown = self.table.contestants();
        let column = shown.iter().position(|&one| one == self.contestant).unwrap_or(0);
        let column = match motion {
            Motion::Left if !self.is_grid => return self.line = self.line.saturating_sub(1),
            Motion::Right if !self.is_grid => {
                return self.line = (self.line + 1).min(Inputs::COUNT - 1);
            }
            _ if !self.is_grid => motion.down_list(column, shown.len(), 10),
            Motion::Left => column.saturating_sub(1),
            Motion::Right => column + 1,
            Motion::First => 0,
            Motion::Last => shown.len(),
            _ => return self.line = motion.down_list(self.line, Inputs::COUNT, Inputs::COUNT),
        };
        self.contestant = shown.get(column).or(shown.last()).copied().unwrap_or(0);
    }

    /// What there is to say about the selected result.
    fn detail(&self, context: &Context) -> Vec<Line<'static>> {
        let Some(one) = context.contestants.get(self.contestant) else { return Vec::new() };
        let first = theme::line(cell::finding(one.about(), &one.outcome.rows[self.line]));
        let key = match one.outcome.domain {
            Domain::Reals => summary::caveat(one.about()).unwrap_or(format!(
                "{WRONG} first wrong digit  * whole numbers  {DIFFERS} differs  ~ estimated  {OURS} our choice"
            )),
            domain => {
                format!("* It takes {}, so a and its root are truncated.", domain_rule(domain))
            }
        };
        vec![first, Line::styled(key, theme::QUIET)]
    }
}

impl Screen for Comparison {
    fn title(&self, context: &Context) -> String {
        let subject = if self.is_grid {
            "f(a) = √|a| + 5a³, unless above 400"
        } else {
            "The first programming languages"
        };
        format!("{subject} · {} · {}", context.inputs_name(), self.order.describe(context))
    }

    fn keys(&self) -> &'static [Binding] {
        KEYS
    }

    fn update(&mut self, command: Command, context: &mut Context) -> Request {
        let (selected, i) = (self.contestant, self.index());
        let one = &context.contestants[selected];
        match command {
            Command::Move(motion) => {
                self.apply(motion);
                return Request::Nothing;
            }
            Command::NextSet | Command::PreviousSet => {
                context.cycle_set(command == Command::NextSet)
            }
            Command::Sort => self.order.next_key(),
            Command::Grid => self.is_grid = !self.is_grid,
            Command::Back => self.is_grid = false,
            Command::Timeline => return Request::show(Pager::timeline()),
            Command::Paper => {
                return Request::show(Pager::markdown(
                    "The algorithm and the paper".into(),
                    "About",
                    story::about_tpk().into(),
                ));
            }
            Command::Ideas => return Request::show(Ideas::default()),
            Command::Formula => {
                return Formula::new(context).map_or_else(Request::Tell, Request::show);
            }
            Command::EditNumber => {
                let value = context.inputs().values()[i].to_string();
                return Request::Ask(Dialog::prompt(
                    Question::Number,
                    format!("Input a[{i}]"),
                    &value,
                ));
            }
            Command::EditInput => {
                let values = number_list(context.inputs().values());
                return Request::Ask(Dialog::prompt(
                    Question::Numbers,
                    "Eleven inputs, a[0] first",
                    &values,
                ));
            }
            Command::Filter => {
                let title = "Languages, machines, or years such as 1950-1954 (nothing for all)";
                return Request::Ask(Dialog::prompt(
                    Question::Filter,
                    title,
                    context.choice().text(),
                ));
            }
            Command::Listing => return Request::show(Listing::new(selected)),
            Command::Workbench => return Request::show(Workbench::new(context.open_tpk(selected))),
            Command::Explain => {
                return Pager::explanation(selected, i, context)
                    .map_or(Request::Nothing, Request::show);
            }
            Command::About => return Request::show(Pager::about(one.about())),
            Command::Lessons => return Request::Ask(LessonView::menu(context)),
            Command::Others => return others::menu(context),
            Command::Chart => return Request::show(Chart::new(self.order)),
            Command::Race => return Race::open(context),
            Command::Versus => return Request::show(Versus::new(selected, context)),
            Command::Medium => return Request::show(MediumView::new(context.open_tpk(selected))),
            Command::Word => {
                let number = context.inputs().values()[i].clone();
                return Request::show(WordView::of_number(number, one.about().machine));
            }
            _ => {}
        }
        self.refresh(context);
        Request::Nothing
    }

    fn answer(
        &mut self,
        question: Question,
        answer: &str,
        context: &mut Context,
    ) -> Result<Request, String> {
        if question == Question::Lesson {
            return Ok(LessonView::chosen(answer, context).map_or(Request::Nothing, Request::show));
        }
        if question == Question::Language {
            return Ok(others::chosen(answer, context).map_or(Request::Nothing, Request::show));
        }
        if question == Question::Filter {
            let selected = context.contestants[self.contestant].about().id;
            context.choose(Choice::new(answer).map_err(|error| error.to_string())?);
            self.contestant =
                context.contestants.iter().position(|one| one.about().id == selected).unwrap_or(0);
        } else {
            let mut values = context.inputs().values().to_vec();
            match question {
                Question::Number => values[self.index()] = context.engine.one_number(answer)?,
                _ => values = context.engine.numbers(answer)?,
            }
            context.set_inputs(Inputs::new(values).map_err(|error| error.to_string())?);
        }
        self.refresh(context);
        Ok(Request::Nothing)
    }

    fn point(&mut self, position: Position, click: bool, context: &mut Context) {
        let cell = match self.is_grid {
            true => self.table.cell_at(position, context.area, self.contestant),
            false => {
                self.rows(context).at(position).map(|(one, line)| (one, line.unwrap_or(self.line)))
            }
        };
        if let Some(cell) = cell.filter(|_| click) {
            (self.contestant, self.line) = cell;
        }
    }

    fn refresh(&mut self, context: &mut Context) {
        self.table = Table::new(context, &self.order.apply(context));
    }

    fn view(&self, frame: &mut Frame, context: &Context) {
        if !self.is_grid {
            return self.rows(context).draw(frame, context, self.contestant, self.line);
        }
        let area = context.area;
        let below =
            |from: u16| Rect { y: area.y + from, height: area.height.saturating_sub(from), ..area };
        self.table.draw(frame, area, self.contestant, self.line);
        let (used, detail) = (self.table.height(), self.detail(context));
        pane::draw_wrapped(
            frame,
            Rect { height: below(used).height.min(DETAIL_HEIGHT + 1), ..below(used) },
            detail,
        );
        let rest = below(used + DETAIL_HEIGHT + 1);
        if rest.height >= LEAST_CHART_HEIGHT {
            chart::draw(frame, rest, context, &self.table.contestants(), Some(self.contestant));
        }
    }
}
