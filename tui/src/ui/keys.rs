//! Keys and what they ask for. The key bar and the help are drawn from the same tables that
//! translate the keys.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

/// What a key asks of the screen in view.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Command {
    Move(Motion),
    Back,
    Help,
    Quit,
    NextPane,
    PreviousPane,
    /// The next language, or the next lesson.
    Next,
    Previous,
    NextSet,
    PreviousSet,
    EditNumber,
    EditInput,
    Sort,
    Filter,
    // Screens to open.
    Grid,
    Timeline,
    Ideas,
    Formula,
    Paper,
    Listing,
    Workbench,
    Chart,
    Race,
    Word,
    Medium,
    Versus,
    NextProgram,
    Explain,
    About,
    Manual,
    Lessons,
    Others,
    Editor,
    // Running.
    Step,
    StepBack,
    Statement,
    StatementBack,
    Over,
    Run,
    RunToCursor,
    Play,
    Faster,
    Slower,
    Restart,
    Mark,
    // Looking.
    Zoom,
    Plain,
    Comments,
    Printers,
    Picture,
    AllCells,
    GoTo,
    Open,
    // Editing.
    Save,
    Undo,
    Redo,
    PutBack,
    NextMistake,
    Check,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Motion {
    Up,
    Down,
    Left,
    Right,
    PageUp,
    PageDown,
    First,
    Last,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Key {
    Char(char),
    Control(char),
    Named(KeyCode),
}

/// A row of the help: some related keys, each with its command.
pub(super) struct Binding {
    pub(super) keys: &'static [(Key, Command)],
    /// The keys as they are shown.
    pub(super) shown: &'static str,
    /// A word for the key bar, or nothing to leave it out.
    pub(super) label: &'static str,
    pub(super) help: &'static str,
}

/// Makes a [`Binding`]: `bind!("s S", "set", "help", [Char('s') => NextSet, …])`.
macro_rules! bind {
    ($shown:literal, $label:literal, $help:literal, [$($key:expr => $command:expr),+ $(,)?]) => {{
        #[allow(unused_imports, reason = "a binding names only some of these")]
        use {crossterm::event::KeyCode, $crate::ui::keys::{Command::*, Key::*, Motion}};
        $crate::ui::keys::Binding { keys: &[$(($key, $command)),+], shown: $shown, label: $label, help: $help }
    }};
}
pub(super) use bind;

/// The keys of every screen that takes no typing.
pub(super) const COMMON: &[Binding] = &[
    bind!("↑↓←→ hjkl", "", "move; so does the mouse wheel", [
        Named(KeyCode::Up) => Move(Motion::Up), Char('k') => Move(Motion::Up),
        Named(KeyCode::Down) => Move(Motion::Down), Char('j') => Move(Motion::Down),
        Named(KeyCode::Left) => Move(Motion::Left), Char('h') => Move(Motion::Left),
        Named(KeyCode::Right) => Move(Motion::Right), Char('l') => Move(Motion::Right),
    ]),
    bind!("PgUp PgDn Home End", "", "move further", [
        Named(KeyCode::PageUp) => Move(Motion::PageUp), Named(KeyCode::PageDown) => Move(Motion::PageDown),
        Named(KeyCode::Home) => Move(Motion::First), Named(KeyCode::End) => Move(Motion::Last),
    ]),
    bind!("Esc", "", "go back", [Named(KeyCode::Esc) => Back]),
    bind!("?", "", "this list", [Char('?') => Help, Named(KeyCode::F(1)) => Help]),
    bind!("q Ctrl-C", "", "quit", [Char('q') => Quit, Control('c') => Quit]),
];

/// The keys of a screen where letters are text.
pub(super) const TYPING: &[Binding] = &[
    bind!("Esc", "", "go back; the changes are kept until you quit", [Named(KeyCode::Esc) => Back]),
    bind!("F1", "", "this list", [Named(KeyCode::F(1)) => Help]),
    bind!("Ctrl-Q Ctrl-C", "", "quit", [Control('q') => Quit, Control('c') => Quit]),
];

pub(super) const LANGUAGE: Binding = bind!("[ ]", "language", "the previous or the next language", [Char('[') => Previous, Char(']') => Next]);
pub(super) const PANE: Binding = bind!("Tab", "pane", "the next pane", [
    Named(KeyCode::Tab) => NextPane, Named(KeyCode::BackTab) => PreviousPane,
]);
pub(super) const SET: Binding = bind!("s", "set", "the next set of inputs; S for the previous", [Char('s') => NextSet, Char('S') => PreviousSet]);
pub(super) const SPEED: Binding = bind!("+ -", "speed", "play faster or slower", [Char('+') => Faster, Char('=') => Faster, Char('-') => Slower]);
pub(super) const MEDIUM: Binding =
    bind!("m", "medium", "the program on its cards or tape", [Char('m') => Medium]);
pub(super) const ABOUT: Binding =
    bind!("a", "about", "the language's story, and how to read its TPK", [Char('a') => About]);
pub(super) const EDITOR: Binding = bind!("e", "edit", "change the program", [Char('e') => Editor]);

/// Windows reports AltGr as Control with Alt, and many keyboards need it for `[`, `{` or `@`. None
/// types a plain letter with it, so those stay shortcuts.
pub(super) fn without_alt_gr(mut event: KeyEvent) -> KeyEvent {
    let alt_gr = KeyModifiers::CONTROL | KeyModifiers::ALT;
    let is_sign = event.code.as_char().is_some_and(|sign| !sign.is_ascii_alphabetic());
    if is_sign && event.modifiers.contains(alt_gr) {
        event.modifiers -= alt_gr;
    }
    event
}

impl From<KeyEvent> for Key {
    fn from(event: KeyEvent) -> Self {
        // With Alt too, a letter is a shortcut of the text fields, and no command of ours.
        let is_control =
            event.modifiers & (KeyModifiers::CONTROL | KeyModifiers::ALT) == KeyModifiers::CONTROL;
        match event.code {
            KeyCode::Char(character) if is_control => Self::Control(character),
            KeyCode::Char(character) => Self::Char(character),
            code => Self::Named(code),
        }
    }
}

pub(super) fn command<'a>(
    bindings: impl IntoIterator<Item = &'a Binding>,
    key: Key,
) -> Option<Command> {
    let mut pairs = bindings.into_iter().flat_map(|binding| binding.keys);
    pairs.find(|&&(bound, _)| bound == key).map(|&(_, command)| command)
}

impl Motion {
    /// Where a cursor in a list of `length` rows goes, when `page` rows are in view.
    pub(super) fn down_list(self, cursor: usize, length: usize, page: usize) -> usize {
        let moved = match self {
            Self::Up => cursor.saturating_sub(1),
            Self::Down => cursor + 1,
            Self::PageUp => cursor.saturating_sub(page),
            Self::PageDown => cursor + page,
            Self::First => 0,
            Self::Last => length,
            Self::Left | Self::Right => cursor,
        };
        moved.min(length.saturating_sub(1))
    }

    /// Where the left edge of a view of long lines goes.
    pub(super) fn across(self, left: usize, furthest: usize) -> usize {
        const STRIDE: usize = 8;
        match self {
            Self::Left => left.saturating_sub(STRIDE),
            Self::Right => (left + STRIDE).min(furthest),
            _ => left,
        }
    }
}

/// The index before or after `index` in a ring of `length`.
pub(super) fn cycle(index: usize, length: usize, forward: bool) -> usize {
    (index + if forward { 1 } else { length.max(1) - 1 }) % length.max(1)
}
