//! The first screen: each language against the eleven results.

mod order;
mod others;
mod table;

use ratatui::Frame;
use ratatui::layout::{Position, Rect};
use ratatui::text::Line;
use tpk::Inputs;
use tpk_app::view::cell::{self, DIFFERS, WRONG};
use tpk_app::view::text::{domain_rule, number_list};
use tpk_languages::Domain;

pub(super) use self::order::Order;
use self::table::Table;
use super::Workbench;
use super::chart::{self, Chart};
use super::lesson::LessonView;
use super::listing::Listing;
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
    bind!("o", "order", "order by year, correct digits or speed", [Char('o') => Sort]);

const KEYS: &[Binding] = &[
    bind!("Enter", "source", "this language's source beside its printed page", [Named(KeyCode::Enter) => Listing]),
    bind!("x", "explain", "why this result has the digits that it has", [Char('x') => Explain]),
    bind!("d", "debug", "step through it in the workbench", [Char('d') => Workbench]),
    keys::SET,
    bind!("e", "edit", "edit this row's number", [Char('e') => EditNumber]),
    bind!("r", "race", "run the machines together, each on its own clock", [Char('r') => Race]),
    bind!("t", "lessons", "the lessons", [Char('t') => Lessons]),
    bind!("n", "no TPK", "the languages that have no TPK", [Char('n') => Others]),
    keys::ABOUT,
    bind!("w", "word", "this row's number in every machine's word", [Char('w') => Word]),
    bind!("c", "chart", "correct digits and time, as bars", [Char('c') => Chart]),
    bind!("v", "versus", "two languages side by side", [Char('v') => Versus]),
    keys::MEDIUM,
    bind!("i", "inputs", "type all eleven numbers", [Char('i') => EditInput]),
    SORT,
    bind!("/", "filter", "show only some languages, machines or years", [Char('/') => Filter]),
];

const DETAIL_HEIGHT: u16 = 2;
const LEAST_CHART_HEIGHT: u16 = 8;

pub(in crate::ui) struct Comparison {
    order: Order,
    table: Table,
    /// The selected language, as an index among the contestants.
    contestant: usize,
    /// The selected line of the table; line 0 is i = 10.
    line: usize,
}

impl Comparison {
    pub(in crate::ui) fn new(context: &Context) -> Self {
        let order = Order::default();
        Self { table: Table::new(context, &order.apply(context)), order, contestant: 0, line: 0 }
    }

    fn index(&self) -> usize {
        Inputs::COUNT - 1 - self.line
    }

    fn apply(&mut self, motion: Motion) {
        let shown = self.table.contestants();
        let column = shown.iter().position(|&one| one == self.contestant).unwrap_or(0);
        let column = match motion {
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
            Domain::Reals => format!(
                "{WRONG} first wrong digit   * f of a whole number   {DIFFERS} differs   ~ estimated   n: no TPK"
            ),
            domain => {
                format!("* It takes {}, so a and its root are truncated.", domain_rule(domain))
            }
        };
        vec![first, Line::styled(key, theme::QUIET)]
    }
}

impl Screen for Comparison {
    fn title(&self, context: &Context) -> String {
        format!(
            "f(a) = √|a| + 5a³, unless above 400 · {} · {}",
            context.inputs_name(),
            self.order.describe()
        )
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
            Command::Back => self.order.filter.clear(),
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
                let title = "Languages, machines or years to show (nothing for all)";
                return Request::Ask(Dialog::prompt(Question::Filter, title, &self.order.filter));
            }
            Command::Listing => return Request::show(Listing::new(selected)),
            Command::Workbench => return Request::show(Workbench::new(context.open_tpk(selected))),
            Command::Explain => {
                return Pager::explanation(selected, i, context)
                    .map_or(Request::Nothing, Request::show);
            }
            Command::About => return Request::show(Pager::about(one.about())),
            Command::Lessons => return Request::Ask(LessonView::menu()),
            Command::Others => return Request::Ask(others::menu()),
            Command::Chart => return Request::show(Chart::new(self.order.clone())),
            Command::Race => return Request::show(Race::new(context)),
            Command::Versus => return Request::show(Versus::new(selected, context)),
            Command::Medium => return Request::show(Pager::medium(one.about(), one.tpk.program())),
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
            return Ok(LessonView::chosen(answer).map_or(Request::Nothing, Request::show));
        }
        if question == Question::Language {
            return Ok(others::chosen(answer, context).map_or(Request::Nothing, Request::show));
        }
        if question == Question::Filter {
            let mut order = self.order.clone();
            answer.clone_into(&mut order.filter);
            if order.apply(context).is_empty() {
                return Err("No language, machine, author or year matches that".into());
            }
            self.order = order;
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
        if let Some(cell) =
            self.table.cell_at(position, context.area, self.contestant).filter(|_| click)
        {
            (self.contestant, self.line) = cell;
        }
    }

    fn refresh(&mut self, context: &mut Context) {
        let shown = self.order.apply(context);
        if !shown.contains(&self.contestant) {
            self.contestant = shown.first().copied().unwrap_or(0);
        }
        self.table = Table::new(context, &shown);
    }

    fn view(&self, frame: &mut Frame, context: &Context) {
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
