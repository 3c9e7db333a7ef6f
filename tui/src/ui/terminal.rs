//! The event loop: the only part of the UI that touches the terminal and the clock.

use std::io::{self, stdout};
use std::time::{Duration, Instant};

use crossterm::event::{
    self, DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture,
    Event, MouseEventKind,
};
use crossterm::execute;
use ratatui::DefaultTerminal;

use super::app::App;
use super::screen::Activity;
use super::view::view;

/// How often a moving screen is drawn, and so the longest that a key waits.
const FRAME: Duration = Duration::from_millis(33);

/// Runs until the user quits. The terminal is given back on every way out, a panic included.
pub(super) fn run(mut app: App) -> io::Result<()> {
    // This hook comes first, so that ratatui's own has left the screen before it runs.
    let report_panic = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        release_input();
        report_panic(panic);
    }));
    let result = ratatui::try_init().and_then(|mut terminal| {
        // An old Windows console refuses the second, and the keys work without either.
        let _ = execute!(stdout(), EnableMouseCapture, EnableBracketedPaste);
        serve(&mut app, &mut terminal)
    });
    release_input();
    result.and(ratatui::try_restore())
}

fn release_input() {
    let _ = execute!(stdout(), crossterm::cursor::Show, DisableMouseCapture, DisableBracketedPaste);
}

fn serve(app: &mut App, terminal: &mut DefaultTerminal) -> io::Result<()> {
    let mut last_frame = Instant::now();
    loop {
        terminal.draw(|frame| {
            app.fit(frame.area());
            view(app, frame);
        })?;
        if app.activity() == Activity::Idle {
            if !super::deliver(app, next_event()?) {
                return Ok(());
            }
            last_frame = Instant::now();
        }
        let mut wait = if app.activity() == Activity::Playing {
            FRAME.saturating_sub(last_frame.elapsed())
        } else {
            Duration::ZERO
        };
        while event::poll(std::mem::take(&mut wait))? {
            // Keys may come in a burst, and a short run that one asks for must precede the next.
            if app.activity() == Activity::Busy {
                app.work();
            }
            if !super::deliver(app, event::read()?) {
                return Ok(());
            }
        }
        let now = Instant::now();
        app.pass(now - std::mem::replace(&mut last_frame, now));
        while app.activity() == Activity::Busy && now.elapsed() < FRAME {
            app.work();
        }
    }
}

/// Sleeps until there is an event that could change the screen.
fn next_event() -> io::Result<Event> {
    loop {
        match event::read()? {
            Event::Mouse(mouse)
                if matches!(mouse.kind, MouseEventKind::Moved | MouseEventKind::Drag(_)) => {}
            event => return Ok(event),
        }
    }
}
