//! The parts of a language's manual page that tell its story.

use tpk_emulators::OrBug;
use tpk_languages::About;

/// The sections that tell of a language, with the heading that each has in its story.
const TALE: [(&str, &str); 2] =
    [("## In its time", "## In its time"), ("## Reading its TPK", "## Reading its TPK")];
/// The sections that tell of our model of it.
const CAVEATS: [(&str, &str); 2] =
    [("### Inferred", "## What our model infers"), ("### Our choice", "## What is our own choice")];

/// The whole page, as Markdown.
pub fn page(about: &About) -> &'static str {
    tpk_manual::language(about.id).or_bug("every language has its page")
}

/// Who made it, when and where.
pub(crate) fn opening(about: &About) -> String {
    let page = page(about);
    page.lines().next().and_then(|title| section(page, title)).or_bug("a page has a title")
}

/// The opening, what was new in it, and how to read its TPK.
pub(crate) fn tale(about: &About) -> String {
    opening(about) + &sections(about, TALE)
}

/// What in our model is a guess or a choice.
pub(crate) fn caveats(about: &About) -> String {
    sections(about, CAVEATS)
}

fn sections(about: &About, headings: [(&str, &str); 2]) -> String {
    let renamed = |(old, new)| Some(format!("{new}\n{}", section(page(about), old)?));
    headings.into_iter().filter_map(renamed).collect()
}

/// What was new in it and what it lacked.
pub fn in_its_time(about: &About) -> String {
    section(page(about), TALE[0].0).or_bug("every page tells of its time")
}

/// The tale and the caveats, under the page's title.
pub fn titled_story(about: &About) -> String {
    let title = page(about).lines().next().or_bug("a page has a title");
    format!("{title}\n{}{}", tale(about), caveats(about))
}

/// What lies between a heading and the next of any level.
fn section(page: &str, heading: &str) -> Option<String> {
    let mut lines = page.lines().skip_while(|line| *line != heading);
    lines.next()?;
    Some(lines.take_while(|line| !line.starts_with("##")).map(|line| format!("{line}\n")).collect())
}
