//! Who handed in which files, by the names that Moodle, Canvas and GitHub Classroom give them.

use std::collections::{BTreeMap, BTreeSet};

const MOODLE: &str = "_assignsubmission_";
/// What Windows and macOS leave in a folder or an archive, without a leading dot.
const LITTER: [&str; 3] = ["Thumbs.db", "desktop.ini", "__MACOSX"];

/// A file or a folder among the submissions.
pub struct Entry {
    /// The parts of its path, from the top of the submissions.
    pub parts: Vec<String>,
    pub is_folder: bool,
}

pub struct Student {
    pub name: String,
    /// Empty if the files' names give none.
    pub id: String,
    pub files: Vec<File>,
}

pub struct File {
    /// Its place among the entries.
    pub index: usize,
    /// From the top of the submissions, with `/` between its parts.
    pub path: String,
    /// As the student named it.
    pub name: String,
}

/// Whether a name is that of a hidden file, an editor's copy, or a system's litter.
pub fn is_litter(name: &str) -> bool {
    name.starts_with(['.', '#'])
        || name.starts_with("~$")
        || name.ends_with('~')
        || LITTER.iter().any(|litter| name.eq_ignore_ascii_case(litter))
}

/// Whether a file is a README or a licence.
pub fn is_paperwork(name: &str) -> bool {
    let name = name.to_lowercase();
    let (stem, ending) = name.split_once('.').unwrap_or((&name, ""));
    ["readme", "license", "licence"].contains(&stem)
        && ["", "md", "txt", "rst", "markdown", "html", "pdf"].contains(&ending)
}

/// A name less the `.txt` that Notepad adds, as a stem and an ending.
fn stem_and_ending(name: &str) -> (&str, &str) {
    let (stem, ending) = name.rsplit_once('.').unwrap_or((name, ""));
    stem.rsplit_once('.').filter(|_| ending.eq_ignore_ascii_case("txt")).unwrap_or((stem, ending))
}

impl File {
    pub(super) fn has_ending(&self, ending: &str) -> bool {
        stem_and_ending(&self.name).1.eq_ignore_ascii_case(ending)
    }

    pub(super) fn is_paperwork(&self) -> bool {
        self.name.rsplit('/').next().is_some_and(is_paperwork)
    }
}

impl Student {
    /// The name, with the id if that adds anything.
    pub fn label(&self) -> String {
        label(&self.name, &self.id)
    }
}

pub(super) fn label(name: &str, id: &str) -> String {
    if id.is_empty() || id == name { name.to_owned() } else { format!("{name} ({id})") }
}

/// What a course system has put in a name: the student, the id, and the student's own name for it.
struct Stamp<'a> {
    name: String,
    id: &'a str,
    rest: String,
}

/// `NAME_ID_assignsubmission_file`, with `_FILE` after it in a flat download.
fn moodle(name: &str) -> Option<Stamp<'_>> {
    let (who, rest) = name.split_once(MOODLE)?;
    let (name, id) = who.rsplit_once('_')?;
    let rest = rest.split_once('_').map_or("", |(_, file)| file);
    Some(Stamp { name: name.to_owned(), id, rest: rest.to_owned() })
}

/// `NAME_USER_ATTACHMENT_FILE` or `NAME_USER_text.html`, perhaps with `LATE` after NAME.
fn canvas(name: &str) -> Option<Stamp<'_>> {
    let parts: Vec<&str> = name.split('_').collect();
    let is_number = |part: &str| !part.is_empty() && part.bytes().all(|it| it.is_ascii_digit());
    let is_late = |part: &&str| part.eq_ignore_ascii_case("late");
    (1..parts.len()).find_map(|at| {
        let rest = match parts[at + 1..] {
            [entry @ ("text.html" | "link.html")] => entry.to_owned(),
            [attachment, ref file @ ..] if is_number(attachment) && !file.is_empty() => {
                file.join("_")
            }
            _ => return None,
        };
        let name = &parts[..at - usize::from(at > 1 && is_late(&parts[at - 1]))];
        let is_id = is_number(parts[at]) || name == ["anon"] && !is_late(&parts[at]);
        is_id.then(|| Stamp { name: name.join("_"), id: parts[at], rest })
    })
}

/// An entry, with the part of its path that is below the class's own folder.
#[derive(Clone, Copy)]
struct Below<'a> {
    index: usize,
    entry: &'a Entry,
    parts: &'a [String],
}

impl Below<'_> {
    fn is_in_folder(&self) -> bool {
        self.parts.len() > 1 || self.entry.is_folder
    }

    fn is_litter(&self) -> bool {
        self.parts.iter().any(|part| is_litter(part))
    }

    /// Whether it shows its top folder to be a repository.
    fn marks_repository(&self) -> bool {
        self.parts.get(1).is_some_and(|name| name == ".git" || is_paperwork(name))
    }
}

/// Whether all the entries lie in one folder that holds a class, and not one student's work.
fn is_wrapped(entries: &[Below<'_>], ending: &str) -> bool {
    let Some(first) = entries.first() else { return false };
    let top = &first.parts[0];
    if entries.iter().any(|it| it.parts[0] != *top || !it.is_in_folder()) || moodle(top).is_some() {
        return false;
    }
    let inside = || entries.iter().filter(|it| it.parts.len() > 1 && !it.is_litter());
    let is_program = |it: &&Below<'_>| {
        it.parts.last().is_some_and(|name| stem_and_ending(name).1.eq_ignore_ascii_case(ending))
    };
    let folders: BTreeSet<&String> = inside()
        .filter(|it| it.parts.len() > 2 || it.entry.is_folder)
        .map(|it| &it.parts[1])
        .collect();
    let is_repository = entries.iter().any(|it| it.parts.get(1).is_some_and(|name| name == ".git"));
    inside().any(|it| moodle(&it.parts[1]).or(canvas(&it.parts[1])).is_some())
        || !is_repository && (inside().filter(is_program).count() > 1 || folders.len() > 1)
}

/// The `ASSIGNMENT-` with which the names of all of several repositories begin.
fn assignment<'a>(repositories: &BTreeSet<&'a str>) -> Option<&'a str> {
    let first = repositories.first().filter(|_| repositories.len() > 1)?;
    let is_common = |start: &&str| {
        repositories.iter().all(|name| name.len() > start.len() && name.starts_with(start))
    };
    first.rmatch_indices('-').map(|(at, _)| &first[..=at]).find(is_common)
}

/// The students, by name. `ending` is that of the programs that are expected.
pub fn students(entries: &[Entry], ending: &str) -> Vec<Student> {
    let whole = entries.iter().enumerate().map(|(index, entry)| Below {
        index,
        entry,
        parts: &entry.parts,
    });
    let mut entries: Vec<Below<'_>> = whole.collect();
    loop {
        let is_of_class = |it: &Below<'_>| {
            let is_left = |top: &String| is_litter(top) || !it.is_in_folder() && is_paperwork(top);
            it.parts.first().is_some_and(|top| !is_left(top))
        };
        entries.retain(is_of_class);
        if !is_wrapped(&entries, ending) {
            break;
        }
        entries.iter_mut().for_each(|it| it.parts = &it.parts[1..]);
    }
    let repositories = entries.iter().filter(|it| it.marks_repository());
    let repositories = repositories.map(|it| it.parts[0].as_str());
    let assignment = assignment(&repositories.filter(|name| moodle(name).is_none()).collect());

    let mut students: BTreeMap<(String, String, &str), Vec<File>> = BTreeMap::new();
    for below in &entries {
        let top = below.parts[0].as_str();
        let login = assignment.and_then(|assignment| top.strip_prefix(assignment));
        let plain = |name: &str, id, rest: &str| Stamp { name: name.into(), id, rest: rest.into() };
        let stamp = moodle(top).unwrap_or_else(|| match (below.is_in_folder(), login) {
            (true, Some(login)) => plain(login, login, ""),
            (true, None) => plain(top, "", ""),
            (false, _) => canvas(top).unwrap_or_else(|| plain(plain_stem(top, ending), "", top)),
        });
        let files = students.entry((stamp.name.to_lowercase(), stamp.name, stamp.id)).or_default();
        if !below.entry.is_folder && !below.is_litter() {
            let name =
                std::iter::once(&stamp.rest).chain(&below.parts[1..]).filter(|it| !it.is_empty());
            let name =
                Some(name.cloned().collect::<Vec<_>>().join("/")).filter(|it| !it.is_empty());
            let path = below.entry.parts.join("/");
            files.push(File { index: below.index, path, name: name.unwrap_or_else(|| top.into()) });
        }
    }
    let student = |((_, name, id), mut files): ((_, _, &str), Vec<File>)| {
        files.sort_by(|a, b| a.path.cmp(&b.path));
        Student { name, id: id.to_owned(), files }
    };
    students.into_iter().map(student).collect()
}

/// The student whom a plain file is named for. In `ann.lee.txt` the point is part of the name.
fn plain_stem<'a>(name: &'a str, ending: &str) -> &'a str {
    match stem_and_ending(name) {
        (stem, found) if found.eq_ignore_ascii_case(ending) => stem,
        _ => name.rsplit_once('.').map_or(name, |(stem, _)| stem),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each student as `name (id): files`. A path that ends in `/` is a folder.
    fn roll(paths: &[&str]) -> Vec<String> {
        let entry = |path: &&str| Entry {
            parts: path.trim_end_matches('/').split('/').map(str::to_owned).collect(),
            is_folder: path.ends_with('/'),
        };
        let line = |student: &Student| {
            let names: Vec<&str> = student.files.iter().map(|file| file.name.as_str()).collect();
            format!("{}: {}", student.label(), names.join(" "))
        };
        students(&paths.iter().map(entry).collect::<Vec<_>>(), "f").iter().map(line).collect()
    }

    #[test]
    fn moodle_tells_namesakes_apart_in_folders_and_flat() {
        let paths = [
            "week 1/Student É_7_assignsubmission_file/a.f",
            "week 1/Student É_7_assignsubmission_onlinetext/onlinetext.html",
            "week 1/Student É_8_assignsubmission_file_/a.f",
            "week 1/Participant_9_assignsubmission_file_my_sum.f",
            "__MACOSX/week 1/._a.f",
        ];
        let expected = [
            "Participant (9): my_sum.f",
            "Student É (7): a.f onlinetext.html",
            "Student É (8): a.f",
        ];
        assert_eq!(roll(&paths), expected);
    }

    #[test]
    fn canvas_has_late_anonymous_and_typed_work() {
        let paths = [
            "one_1_50_a_2_3_b.f",
            "one_1_51_a-1.f",
            "two_LATE_2_52_a.f",
            "three_3_text.html",
            "anon_x7Q_53_a.f",
        ];
        let expected =
            ["anon (x7Q): a.f", "one (1): a_2_3_b.f a-1.f", "three (3): text.html", "two (2): a.f"];
        assert_eq!(roll(&paths), expected);
    }

    #[test]
    fn a_repository_is_named_for_its_login() {
        let paths = ["hw-1-a-b/.git/", "hw-1-a-b/src/a.f", "hw-1-c/README.md", "hw-1-d/.git/x.f"];
        assert_eq!(roll(&paths), ["a-b: src/a.f", "c: README.md", "d: "]);
        assert_eq!(roll(&["hw-a/.git/", "hw-a/a.f", "hw-a/b.f"]), ["hw-a: a.f b.f"]);
    }

    #[test]
    fn plain_files_and_folders_are_named_for_their_students() {
        let paths = ["all/a.b.f", "all/c.f.txt", "all/a.d.txt", "all/e/", "all/README", "all/g.f~"];
        assert_eq!(roll(&paths), ["a.b: a.b.f", "a.d: a.d.txt", "c: c.f.txt", "e: "]);
        assert_eq!(roll(&["one/sum.f"]), ["one: sum.f"]);
    }
}
