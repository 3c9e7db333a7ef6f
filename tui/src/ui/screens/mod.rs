//! One file or folder for each screen.

mod chart;
mod comparison;
mod editor;
mod formula;
mod ideas;
mod lesson;
mod listing;
mod medium;
mod method;
mod pager;
mod race;
mod versus;
mod word;
mod workbench;

pub(super) use lesson::LessonView;

pub(super) use self::comparison::Comparison;
pub(super) use self::editor::Editor;
pub(super) use self::workbench::Workbench;
