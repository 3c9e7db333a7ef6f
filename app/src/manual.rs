//! The parts of a language's manual page that tell its story.

use tpk_emulators::OrBug;
use tpk_languages::About;

/// The sections of the story, with the heading that each has there.
const STORY: [(&str, &str); 4] = [
    ("## In its time", "## In its time"),
    ("## Reading its TPK", "## Reading its TPK"),
    ("### Inferred", "## What our model infers"),
    ("### Our choice", "## What is our own choice"),
];

/// The whole page, as Markdown.
pub fn page(about: &About) -> &'static str {
    tpk_manual::language(about.id).or_bug("every language has its page")
}

/// Who, when and why; how to read its TPK; and what in the model is a guess. It has no title.
pub fn story(about: &About) -> String {
    let page = page(about);
    let title = page.lines().next().or_bug("a page has a title");
    let sections = STORY
        .iter()
        .filter_map(|(heading, renamed)| Some(format!("{renamed}\n{}", section(page, heading)?)));
    section(page, title).into_iter().chain(sections).collect()
}

/// What was new in it and what it lacked.
pub fn in_its_time(about: &About) -> String {
    section(page(about), STORY[0].0).or_bug("every page tells of its time")
}

/// The story under the page's title.
pub fn titled_story(about: &About) -> String {
    format!("{}\n{}", page(about).lines().next().or_bug("a page has a title"), story(about))
}

/// What lies between a heading and the next of any level.
fn section(page: &str, heading: &str) -> Option<String> {
    let mut lines = page.lines().skip_while(|line| *line != heading);
    lines.next()?;
    Some(lines.take_while(|line| !line.starts_with("##")).map(|line| format!("{line}\n")).collect())
}
