//! The UI without a terminal, for snapshots, benchmarks and the README's picture.

use std::time::Duration;

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers};
use ratatui::Terminal;
use ratatui::backend::TestBackend;
use ratatui::buffer::Buffer;

use super::Start;
use super::app::App;
use super::screen::Activity;
use super::view::view;

/// The UI in a window of its own.
pub struct Session {
    app: App,
    terminal: Terminal<TestBackend>,
    is_open: bool,
}

impl Session {
    pub(crate) fn new(start: Start, width: u16, height: u16, colour: bool) -> Self {
        let Ok(terminal) = Terminal::new(TestBackend::new(width, height));
        let mut session = Self { app: super::open(start, colour), terminal, is_open: true };
        session.draw();
        session
    }

    /// Presses keys named with blanks between, as in `Down Enter s Ctrl-R F5 Space`. Any other word
    /// is typed letter by letter. A short run that a key starts is finished before the next.
    pub fn press(&mut self, keys: &str) -> &mut Self {
        for key in keys.split_whitespace().flat_map(key_events) {
            self.send(Event::Key(key)).work(100);
        }
        self
    }

    /// Delivers any event.
    pub fn send(&mut self, event: Event) -> &mut Self {
        if let Event::Resize(width, height) = event {
            self.terminal.backend_mut().resize(width, height);
        }
        self.is_open &= super::deliver(&mut self.app, event);
        self.draw();
        self
    }

    /// Lets time pass on the wall, a frame at a time.
    pub fn wait(&mut self, time: Duration) -> &mut Self {
        const FRAME: Duration = Duration::from_millis(50);
        for _ in 0..time.as_millis() / FRAME.as_millis() {
            self.app.pass(FRAME);
            self.work(100);
        }
        self
    }

    /// Gives a running program at most this many slices of work.
    pub fn work(&mut self, slices: usize) -> &mut Self {
        for _ in 0..slices {
            if self.app.activity() == Activity::Busy {
                self.app.work();
            }
        }
        self
    }

    /// Draws a frame.
    pub fn draw(&mut self) -> &Buffer {
        let Ok(_) = self.terminal.draw(|frame| {
            self.app.fit(frame.area());
            view(&self.app, frame);
        });
        self.terminal.backend().buffer()
    }

    /// Whether the user has yet to quit.
    pub fn is_open(&self) -> bool {
        self.is_open
    }

    /// Whether it would sleep until the next key.
    pub fn is_idle(&self) -> bool {
        self.app.activity() == Activity::Idle
    }
}

fn key_events(name: &str) -> Vec<KeyEvent> {
    use KeyCode::{
        BackTab, Backspace, Char, Delete, Down, End, Enter, Esc, F, Home, Left, PageDown, PageUp,
        Right, Tab, Up,
    };
    let named = [
        Up, Down, Left, Right, PageUp, PageDown, Home, End, Enter, Esc, Tab, BackTab, Backspace,
        Delete,
    ];
    let function = name.strip_prefix('F').and_then(|number| number.parse().ok()).map(F);
    let code = named.into_iter().find(|code| format!("{code:?}") == name).or(function);
    match (code.or((name == "Space").then_some(Char(' '))), name.strip_prefix("Ctrl-")) {
        (Some(code), _) => vec![code.into()],
        (None, Some(letters)) => letters
            .to_lowercase()
            .chars()
            .map(|one| KeyEvent::new(Char(one), KeyModifiers::CONTROL))
            .collect(),
        (None, None) => name.chars().map(|letter| Char(letter).into()).collect(),
    }
}
