//! The pages of the manual that the `tpk` command shows itself, as Markdown. They are a crate so
//! that one text serves the manual, the command, the UI and the report.

use include_dir::{Dir, File, include_dir};

static LANGUAGES: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/languages");
static LESSONS: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/lessons");

/// The algorithm and the paper.
#[doc(hidden)]
pub const TPK: &str = include_str!("story/tpk.md");
/// What each language did first.
#[doc(hidden)]
pub const TIMELINE: &str = include_str!("story/timeline.md");
/// Each idea in each language.
#[doc(hidden)]
pub const IDEAS: &str = include_str!("story/ideas.md");

/// The page of the language with this id.
pub fn language(id: &str) -> Option<&'static str> {
    LANGUAGES.get_file(format!("{id}.md"))?.contents_utf8()
}

/// The lessons in their order.
pub fn lessons() -> Vec<&'static str> {
    let mut files: Vec<_> =
        LESSONS.files().filter(|file| file.path().extension() == Some("md".as_ref())).collect();
    // A name begins with the lesson's number.
    let number = |file: &File<'_>| file.path().to_str()?.split('-').next()?.parse::<u32>().ok();
    files.sort_by_key(|file| number(file));
    files.into_iter().filter_map(|file| file.contents_utf8()).collect()
}
