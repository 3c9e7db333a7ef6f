//! A number or a cell taken apart, and the same number in every machine's word.

use ratatui::Frame;
use ratatui::layout::{Constraint, Layout};
use ratatui::text::Line;
use tpk_app::view::cell;
use tpk_app::view::text::{columns, number};
use tpk_app::view::word::{Held, signed};
use tpk_emulators::{Decimal, Exact, MODELS, Model, NumberForm};

use crate::ui::context::Context;
use crate::ui::dialog::{Dialog, Question};
use crate::ui::keys::{Binding, Command, bind};
use crate::ui::screen::{Request, Screen};
use crate::ui::{pane, theme};

const KEYS: &[Binding] = &[
    bind!("e", "another number", "type a number", [Char('e') => EditNumber, Named(KeyCode::Enter) => EditNumber]),
    bind!("↑↓", "machine", "take apart another machine's word", [Named(KeyCode::Tab) => Move(Motion::Down)]),
];

const DETAIL_HEIGHT: u16 = 11;

pub(super) struct WordView {
    subject: String,
    /// The number that every row tries to hold. A cell may hold none.
    wanted: Option<Exact>,
    rows: Vec<WordRow>,
    cursor: usize,
}

struct WordRow {
    model: &'static Model,
    form: &'static NumberForm,
    held: Option<Held>,
}

impl WordView {
    pub(super) fn of_number(number: Decimal, model: &Model) -> Self {
        Self::new(cell::input(&number), Some(number.exact())).at(model)
    }

    /// The value of a register, which may be longer than any word.
    pub(super) fn of_value(name: &str, value: Exact, model: &Model) -> Self {
        Self::new(format!("{name} = {}", number(&value)), Some(value)).at(model)
    }

    fn at(self, model: &Model) -> Self {
        Self {
            cursor: self.rows.iter().position(|row| row.model.id == model.id).unwrap_or(0),
            ..self
        }
    }

    /// A cell of a running machine, whose own row shows its very words.
    pub(super) fn of_cell(name: &str, held: Held) -> Self {
        let subject = held
            .value
            .as_ref()
            .map_or(name.to_owned(), |value| format!("{name} = {}", number(value)));
        let mut view = Self::new(subject, held.value.clone());
        let is_its =
            |row: &WordRow| row.model.id == held.model.id && row.form.name == held.form.name;
        let row = WordRow { model: held.model, form: held.form, held: None };
        view.cursor = view.rows.iter().position(is_its).unwrap_or_else(|| {
            view.rows.push(row);
            view.rows.len() - 1
        });
        view.rows[view.cursor].held = Some(held);
        view
    }

    fn new(subject: String, wanted: Option<Exact>) -> Self {
        let forms =
            MODELS.iter().flat_map(|&model| model.numbers.iter().map(move |&form| (model, form)));
        let rows = forms.map(|(model, form)| WordRow {
            model,
            form,
            held: wanted.as_ref().and_then(|wanted| Held::nearest(model, form, wanted)),
        });
        Self { rows: rows.collect(), subject, wanted, cursor: 0 }
    }

    fn detail(&self, row: &WordRow, width: usize) -> Vec<Line<'static>> {
        let Some(held) = &row.held else {
            let text = if self.wanted.is_some() {
                "The number is out of this word's range."
            } else {
                "The cell holds no number."
            };
            return vec![Line::styled(text, theme::BAD)];
        };
        theme::lines(held.lines(self.wanted.as_ref(), width))
    }

    /// A line for each form. The value stands beside its error only if there is room.
    fn table(&self, roomy: bool) -> String {
        let heading = ["machine", "form", "word", if roomy { "error, and value" } else { "error" }];
        let rows = self.rows.iter().map(|row| {
            let held = row.held.as_ref();
            let value = held.and_then(|held| held.value.as_ref()).filter(|_| roomy);
            let value = value.map(|value| Decimal::significant(value, 30).to_string());
            let error =
                held.zip(self.wanted.as_ref()).and_then(|(held, wanted)| held.error(wanted));
            let error = error.as_ref().map(signed).unwrap_or_default();
            let absent = if self.wanted.is_some() { "out of range" } else { "-" };
            [
                row.model.name.to_owned(),
                row.form.name.to_owned(),
                held.map_or(absent.to_owned(), Held::digits),
                format!("{error:<11}{}", value.unwrap_or_default()),
            ]
        });
        columns(std::iter::once(heading.map(String::from)).chain(rows))
    }
}

impl Screen for WordView {
    fn title(&self, _: &Context) -> String {
        format!("Word · {}", self.subject)
    }

    fn keys(&self) -> &'static [Binding] {
        KEYS
    }

    fn update(&mut self, command: Command, _: &mut Context) -> Request {
        match command {
            Command::Move(motion) => {
                self.cursor = motion.down_list(self.cursor, self.rows.len(), 10)
            }
            Command::EditNumber => {
                return Request::Ask(Dialog::prompt(Question::Number, "A number", ""));
            }
            _ => {}
        }
        Request::Nothing
    }

    fn refresh(&mut self, context: &mut Context) {
        let Some(&WordRow { model, form, .. }) = self.rows.get(self.cursor) else { return };
        let is_chosen = |row: &WordRow| {
            context.choice().languages().any(|it| it.about().machine.id == row.model.id)
        };
        self.rows.retain(|row| row.model.id == model.id || is_chosen(row));
        self.cursor = self
            .rows
            .iter()
            .take_while(|row| (row.model.id, row.form.name) != (model.id, form.name))
            .count();
    }

    fn answer(
        &mut self,
        _: Question,
        answer: &str,
        context: &mut Context,
    ) -> Result<Request, String> {
        let number = context.engine.one_number(answer)?;
        (self.subject, self.wanted) = (cell::input(&number), Some(number.exact()));
        for row in &mut self.rows {
            row.held = Held::nearest(row.model, row.form, &number.exact());
        }
        Ok(Request::Nothing)
    }

    fn view(&self, frame: &mut Frame, context: &Context) {
        let Some(row) = self.rows.get(self.cursor) else { return };
        let detail = self.detail(row, context.area.width.into());
        let height = DETAIL_HEIGHT.max(detail.len() as u16 + 1);
        let [top, bottom] =
            Layout::vertical([Constraint::Length(height), Constraint::Fill(1)]).areas(context.area);
        let top =
            pane::titled(frame, top, &format!("{}, {}", row.model.name, row.form.name), false);
        pane::draw(frame, top, detail);

        let bottom = pane::titled(frame, bottom, "The same number in every machine", false);
        let table = self.table(bottom.width >= 120);
        let lines: Vec<&str> = table.lines().collect();
        let window = pane::window(self.rows.len(), self.cursor, bottom.height.saturating_sub(1));
        let rows = window.map(|index| {
            Line::styled(
                lines[index + 1],
                if index == self.cursor { theme::CURSOR } else { theme::PLAIN },
            )
        });
        pane::draw(
            frame,
            bottom,
            std::iter::once(Line::styled(lines[0], theme::QUIET)).chain(rows),
        );
    }
}
