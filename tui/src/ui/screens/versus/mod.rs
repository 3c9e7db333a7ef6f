//! Two programs side by side: their sources, and the numbers that they print.

mod rows;

use ratatui::Frame;
use ratatui::layout::{Constraint, Layout, Position, Rect};
use ratatui::text::{Line, Span};
use tpk::Inputs;
use tpk_app::origin::Origin;
use tpk_app::story::without_comments;
use tpk_app::versus::{self, Contest, Entrant, SERIES, Terms};
use tpk_app::view::text::escape_controls;
use tpk_app::view::versus::answer;
use tpk_emulators::Page;
use tpk_languages::{About, LANGUAGES, Language};

use crate::ui::context::{Contestant, Context};
use crate::ui::dialog::{Choice, Dialog, Question};
use crate::ui::document::DocumentId;
use crate::ui::keys::{self, Binding, Command, bind, cycle};
use crate::ui::pane::{self, Scroll};
use crate::ui::screen::{Request, Screen, hit};
use crate::ui::theme;

const KEYS: &[Binding] = &[
    bind!("Tab", "side", "the other side", [Named(KeyCode::Tab) => NextPane, Named(KeyCode::BackTab) => PreviousPane]),
    bind!("Enter", "pick", "choose this side's language from a list", [Named(KeyCode::Enter) => Open]),
    bind!("c", "comments", "hide or show the comments", [Char('c') => Comments]),
    bind!("p", "program", "TPK, tenths, fibonacci or newton", [Char('p') => NextProgram]),
    keys::LANGUAGE,
    keys::SET,
    bind!("z", "sources only", "give the whole screen to the sources", [Char('z') => Zoom]),
];

/// A run here has this part of its language's usual steps, so that an endless loop is soon over.
const PART_OF_STEPS: u64 = 10;

/// What one side shows.
#[derive(Clone, Copy, PartialEq)]
enum Pick {
    /// The program of the series in the language with this index.
    Shipped(usize),
    /// A program that the user wrote or has edited.
    Own(DocumentId),
}

pub(super) struct Versus {
    /// An index into [`SERIES`].
    series: usize,
    picks: [Pick; 2],
    contest: Contest,
    sources: [Scroll; 2],
    numbers: [Scroll; 2],
    /// The side whose program the keys change.
    side: usize,
    zoomed: bool,
    hides_comments: bool,
}

impl Versus {
    /// A contestant's TPK, beside the user's edit of it or else the newest language's.
    pub(super) fn new(left: usize, context: &Context) -> Self {
        let newest = context.contestants.len() - 1;
        let [left, right] = [left, if left == newest { 0 } else { newest }]
            .map(|index| context.contestants[index].about().id);
        let shipped =
            |id| Pick::Shipped(LANGUAGES.iter().take_while(|it| it.about().id != id).count());
        let edit = own(context).find(|&id| context.document(id).about().id == left);
        let mut versus = Self {
            series: 0,
            picks: [shipped(left), edit.map_or(shipped(right), Pick::Own)],
            contest: Contest { entrants: Vec::new(), expected: None },
            sources: Default::default(),
            numbers: Default::default(),
            side: 1,
            zoomed: false,
            hides_comments: false,
        };
        versus.run(context);
        versus
    }

    /// The sources above, and the pages below.
    fn areas(&self, area: Rect) -> [[Rect; 2]; 2] {
        let pages = if self.zoomed { 0 } else { Inputs::COUNT as u16 + 1 };
        let rows: [Rect; 2] =
            Layout::vertical([Constraint::Fill(1), Constraint::Length(pages)]).areas(area);
        rows.map(|row| pane::halves(row, Constraint::Fill(1)))
    }

    /// The languages that have the program, and then the user's own programs.
    fn choices(&self, context: &Context) -> Vec<Pick> {
        let has_it = |&index: &usize| {
            let about = LANGUAGES[index].about();
            context.choice().admits(about) && versus::example(about, SERIES[self.series]).is_some()
        };
        (0..LANGUAGES.len())
            .filter(has_it)
            .map(Pick::Shipped)
            .chain(own(context).map(Pick::Own))
            .collect()
    }

    fn next_series(&mut self, context: &Context) {
        self.series = cycle(self.series, SERIES.len(), true);
        let choices = self.choices(context);
        // Some chosen language has a TPK, so this ends.
        if !choices.iter().any(|pick| matches!(pick, Pick::Shipped(_))) {
            return self.next_series(context);
        }
        for pick in &mut self.picks {
            // A language that lacks the program gives way to the next that has it.
            let is_near = |choice: &&Pick| match (**choice, *pick) {
                (Pick::Shipped(index), Pick::Shipped(old)) => index >= old,
                (choice, old) => choice == old,
            };
            *pick = *choices.iter().find(is_near).unwrap_or(&choices[0]);
        }
    }

    fn run(&mut self, context: &Context) {
        let entrant = |pick: &Pick| {
            let (language, origin, text, feed): (&dyn Language, Origin, String, _) = match *pick {
                Pick::Shipped(index) => {
                    let (origin, text) =
                        versus::example(LANGUAGES[index].about(), SERIES[self.series])?;
                    let feed = origin.own_feed(context.inputs());
                    (LANGUAGES[index], origin, text.to_owned(), feed)
                }
                Pick::Own(id) => {
                    let document = context.document(id);
                    (
                        document.language,
                        Origin::User(document.name()),
                        document.text(),
                        document.feed(context.inputs()),
                    )
                }
            };
            let max_steps = |about: &About| about.step_limit / PART_OF_STEPS;
            let terms = Terms {
                engine: &context.engine,
                feed: Some(&feed),
                max_steps: &max_steps,
                max_output: Page::DEFAULT_LIMIT,
            };
            Some(Entrant::run(language, &origin, &text, &terms))
        };
        self.contest.entrants = self.picks.iter().filter_map(entrant).collect();
    }

    /// Both sides as contestants, if both are shipped TPKs.
    fn tpks<'a>(&self, context: &'a Context) -> Option<[&'a Contestant; 2]> {
        let [left, right] = self.picks.map(|pick| match pick {
            Pick::Shipped(index) if self.series == 0 => {
                context.contestants.iter().find(|it| it.about().id == LANGUAGES[index].about().id)
            }
            _ => None,
        });
        Some([left?, right?])
    }

    /// The list to pick from, in the order of [`Versus::choices`].
    fn menu(&self, context: &Context) -> Vec<Choice> {
        let choice = |pick: Pick| match pick {
            Pick::Shipped(index) => {
                let about = LANGUAGES[index].about();
                Choice::new(about.id, format!("{}, {}", about.name, about.year))
            }
            Pick::Own(id) => {
                let document = context.document(id);
                Choice::new(format!("{}={}", document.about().id, document.name()), "your program")
            }
        };
        self.choices(context).into_iter().map(choice).collect()
    }

    fn rerun(&mut self, context: &mut Context) {
        self.numbers = Default::default();
        self.run(context);
        self.refresh(context);
    }

    fn name(&self, side: usize) -> String {
        let Entrant { about, file, .. } = &self.contest.entrants[side];
        match self.picks[side] {
            Pick::Shipped(_) => about.name.to_owned(),
            Pick::Own(_) => format!("{} · your {file}", about.name),
        }
    }

    /// One side's numbers, after anything that went wrong.
    fn lines(&self, side: usize, width: u16) -> Vec<Line<'static>> {
        let one = &self.contest.entrants[side];
        let remarks =
            one.given.iter().chain(&one.trouble).chain(one.notes.iter().map(|note| &note.message));
        let remarks = remarks.flat_map(|text| {
            let text = escape_controls(text);
            textwrap::wrap(&text, usize::from(width).max(1))
                .into_iter()
                .map(|line| Line::styled(line.into_owned(), theme::BAD))
                .collect::<Vec<_>>()
        });
        let number = |item| {
            let mut line = theme::line(answer(&self.contest, side, item)?.line());
            line.spans.insert(0, Span::styled(format!("{:>3}  ", item + 1), theme::QUIET));
            Some(line)
        };
        remarks.chain((0..MOST_NUMBERS).map_while(number)).collect()
    }
}

/// No more numbers than this are lined up.
const MOST_NUMBERS: usize = 1000;

/// The programs that the user has opened from a file, written or changed.
fn own(context: &Context) -> impl Iterator<Item = DocumentId> {
    let own = context.documents().filter(|(_, it)| {
        it.is_unsaved() || it.path.is_some() || matches!(it.origin, Origin::User(_))
    });
    own.map(|(id, _)| id)
}

impl Screen for Versus {
    fn title(&self, context: &Context) -> String {
        let subject =
            if self.series == 0 { context.inputs_name() } else { SERIES[self.series].to_owned() };
        format!("{} and {} · {subject}", self.name(0), self.name(1))
    }

    fn keys(&self) -> &'static [Binding] {
        KEYS
    }

    fn update(&mut self, command: Command, context: &mut Context) -> Request {
        let side = self.side;
        match command {
            Command::Move(motion) => {
                let [sources, pages] = self.areas(context.area);
                self.sources[side].apply(motion, sources[side]);
                self.numbers.iter_mut().for_each(|numbers| numbers.apply(motion, pages[side]));
                return Request::Nothing;
            }
            Command::NextPane | Command::PreviousPane => self.side = 1 - side,
            Command::Zoom => self.zoomed = !self.zoomed,
            Command::Comments => {
                self.hides_comments = !self.hides_comments;
                self.refresh(context);
            }
            Command::Open => {
                let title = if side == 0 { "On the left" } else { "On the right" };
                return Request::Ask(Dialog::menu(Question::Language, title, self.menu(context)));
            }
            Command::Next | Command::Previous => {
                let choices = self.choices(context);
                let place =
                    choices.iter().take_while(|&&choice| choice != self.picks[side]).count();
                self.picks[side] = choices[cycle(place, choices.len(), command == Command::Next)];
                self.sources[side] = Scroll::default();
            }
            Command::NextProgram => {
                self.next_series(context);
                self.sources = Default::default();
            }
            Command::NextSet | Command::PreviousSet => {
                context.cycle_set(command == Command::NextSet)
            }
            _ => return Request::Nothing,
        }
        if !matches!(
            command,
            Command::NextPane | Command::PreviousPane | Command::Zoom | Command::Comments
        ) {
            self.rerun(context);
        }
        Request::Nothing
    }

    fn answer(
        &mut self,
        _: Question,
        answer: &str,
        context: &mut Context,
    ) -> Result<Request, String> {
        if let Some(place) = self.menu(context).iter().position(|choice| choice.answer == answer) {
            (self.picks[self.side], self.sources[self.side]) =
                (self.choices(context)[place], Scroll::default());
            self.rerun(context);
        }
        Ok(Request::Nothing)
    }

    fn refresh(&mut self, context: &mut Context) {
        let [sources, pages] = self.areas(context.area);
        for side in 0..2 {
            let Entrant { about, source, .. } = &self.contest.entrants[side];
            let text = if self.hides_comments {
                &without_comments(about, source.text())
            } else {
                source.text()
            };
            self.sources[side].set(pane::source_lines(text, sources[side].width));
            let lines = match self.tpks(context) {
                Some(pair) => rows::lines(pair, side, pages[side].width),
                None => self.lines(side, pages[side].width),
            };
            self.numbers[side].set(lines);
        }
    }

    fn point(&mut self, position: Position, _: bool, context: &mut Context) {
        self.side = hit(self.areas(context.area).as_flattened(), position)
            .map_or(self.side, |area| area % 2);
    }

    fn view(&self, frame: &mut Frame, context: &Context) {
        let [sources, pages] = self.areas(context.area);
        for side in 0..2 {
            self.sources[side].draw(frame, sources[side], &self.name(side), side == self.side);
            let title =
                format!("Printed by the {}", self.contest.entrants[side].about.machine.name);
            self.numbers[side].draw(frame, pages[side], &title, false);
        }
    }
}
