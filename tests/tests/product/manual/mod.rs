//! The README, the manual and the lessons say only what the program does.
//!
//! A code block opened with `file=NAME` is saved, and each `$` line of a `console` block is run in a
//! shell and must print what follows it; `...` stands for any lines. With `TPK_BLESS=1` the output of
//! each block that has no `...` is written into the page.

#![cfg(unix)]

mod shape_of_languages;

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use tempfile::TempDir;
use tpk_languages::LANGUAGES;
use tpk_tests::{path, read};

const SECTIONS: [&str; 9] = [
    "## In its time",
    "## A first program",
    "## The notation",
    "## Documented, inferred and our choice",
    "### Documented",
    "### Inferred",
    "### Our choice",
    "## Checked against",
    "## Sources",
];

fn pages(folder: &str) -> Vec<PathBuf> {
    let files = std::fs::read_dir(path(folder)).unwrap().map(|entry| entry.unwrap().path());
    let mut pages: Vec<PathBuf> =
        files.filter(|file| file.extension().is_some_and(|end| end == "md")).collect();
    pages.sort();
    pages
}

fn all_pages() -> Vec<PathBuf> {
    [
        vec![path("../README.md")],
        pages("../docs"),
        pages("../docs/languages"),
        pages("../docs/lessons"),
        pages("../docs/story"),
    ]
    .concat()
}

/// The exit status of a shell command, and all that it wrote.
fn shell(line: &str, folder: &Path) -> (i32, String) {
    let binary = insta_cmd::get_cargo_bin("tpk");
    let search =
        format!("{}:{}", binary.parent().unwrap().display(), std::env::var("PATH").unwrap());
    let mut command = Command::new("sh");
    command.args(["-c", &format!("exec 2>&1; {line}")]).env("PATH", search).current_dir(folder);
    let output = command.stdin(Stdio::null()).output().unwrap();
    (output.status.code().unwrap(), String::from_utf8(output.stdout).unwrap())
}

fn matches(expected: &[&str], actual: &[&str]) -> bool {
    match expected.split_first() {
        None => actual.is_empty(),
        Some((&"...", rest)) => (0..=actual.len()).any(|skipped| matches(rest, &actual[skipped..])),
        Some((line, rest)) => actual.first() == Some(line) && matches(rest, &actual[1..]),
    }
}

/// Runs a page's blocks in `folder`, and gives the page as it would be with their true output. A
/// block between `~~~` may hold other blocks, which are only its text.
fn replay(page: &str, folder: &Path) -> String {
    let parts = page.split("~~~").enumerate().map(|(index, part)| match index % 2 {
        0 => replay_blocks(part, folder),
        _ => {
            save(part, folder);
            part.to_owned()
        }
    });
    parts.collect::<Vec<_>>().join("~~~")
}

/// Saves a block that opens with `file=NAME`.
fn save(block: &str, folder: &Path) {
    let (opening, body) = block.split_once('\n').unwrap_or_default();
    if let Some((_, name)) = opening.split_once("file=") {
        let file = folder.join(name);
        std::fs::create_dir_all(file.parent().unwrap()).unwrap();
        std::fs::write(file, body).unwrap();
    }
}

fn replay_blocks(page: &str, folder: &Path) -> String {
    let parts = page.split("```").enumerate().map(|(index, part)| {
        let (opening, body) = part.split_once('\n').filter(|_| index % 2 == 1).unwrap_or_default();
        if index % 2 == 1 {
            save(part, folder);
        }
        if opening != "console" {
            return part.to_owned();
        }
        let commands = body.lines().filter_map(|line| line.strip_prefix("$ "));
        let session: String =
            commands.map(|line| format!("$ {line}\n{}", shell(line, folder).1)).collect();
        let [expected, actual] =
            [body, &session].map(|text| text.lines().map(str::trim_end).collect::<Vec<_>>());
        if matches(&expected, &actual) {
            part.to_owned()
        } else {
            format!("console\n{}\n", actual.join("\n"))
        }
    });
    parts.collect::<Vec<_>>().join("```")
}

#[test]
fn every_console_block_is_true() {
    let mut wrong = Vec::new();
    for file in all_pages() {
        let page = std::fs::read_to_string(&file).unwrap();
        let replayed = replay(&page, TempDir::new().unwrap().path());
        let keeps_elisions = replayed.matches("\n...\n").count() == page.matches("\n...\n").count();
        if replayed != page && keeps_elisions && std::env::var_os("TPK_BLESS").is_some() {
            std::fs::write(&file, replayed).unwrap();
        } else if replayed != page {
            let from =
                page.lines().zip(replayed.lines()).take_while(|(old, new)| old == new).count();
            let truth: Vec<&str> = replayed.lines().skip(from).take(12).collect();
            wrong.push(format!(
                "{}:{} should go on:\n{}",
                file.display(),
                from + 1,
                truth.join("\n")
            ));
        }
    }
    assert!(wrong.is_empty(), "{}\n\nTPK_BLESS=1 writes that in.", wrong.join("\n\n"));
}

/// A command in the prose is run too, unless it has a placeholder in capitals.
#[test]
fn every_command_named_in_the_lessons_and_the_readme_is_a_right_call() {
    for file in pages("../docs/lessons").into_iter().chain([path("../README.md")]) {
        let (page, folder) = (std::fs::read_to_string(&file).unwrap(), TempDir::new().unwrap());
        replay(&page, folder.path());
        let prose = page.split("```").step_by(2).collect::<String>().replace('\n', " ");
        let commands = prose.split('`').skip(1).step_by(2).filter(|code| code.starts_with("tpk "));
        for line in commands.filter(|line| !line.contains(char::is_uppercase)) {
            let (status, output) = shell(line, folder.path());
            let is_expected =
                status == 0 || output.contains("Not yet") || output.contains("needs a terminal");
            assert!(is_expected, "{}: {line}\n{output}", file.display());
        }
    }
}

#[test]
fn each_exercise_is_unsolved_as_given_and_has_a_solution() {
    let lessons = tpk_manual::lessons();
    assert_eq!(lessons.len(), pages("../docs/lessons").len());
    for (number, page) in (1..).zip(lessons) {
        let folder = TempDir::new().unwrap();
        assert!(page.starts_with(&format!("# {number}. ")));
        let (_, written) = shell(&format!("tpk lesson {number} --files"), folder.path());
        assert_eq!(written.lines().count(), page.matches(" file=").count());
        let exercise = written.split_whitespace().last().unwrap();
        let check = |file: &Path| {
            shell(&format!("tpk lesson {number} --check '{}'", file.display()), folder.path())
        };
        assert!(check(Path::new(exercise)).1.contains("Not yet"), "{exercise}");
        assert_eq!(
            check(&path(&format!("solutions/{exercise}"))),
            (0, "Solved.\n".to_owned()),
            "{exercise}"
        );
        assert!(
            shell(&format!("tpk lesson {number} --files"), folder.path()).1.starts_with("kept")
        );
    }
}

#[test]
fn every_language_has_its_page_and_reads_its_own_tpk() {
    let squeezed = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
    for about in LANGUAGES.iter().map(|language| language.about()) {
        let page = read(&format!("../docs/languages/{}.md", about.id));
        for section in SECTIONS {
            assert!(page.lines().any(|line| line == section), "{} lacks {section}", about.id);
        }
        assert!(read("../README.md").contains(&format!("docs/languages/{}.md", about.id)));
        let Some(tpk) = about.tpk else { continue };
        let (_, reading) = page.split_once("## Reading its TPK").unwrap();
        let rows = reading
            .lines()
            .take_while(|line| !line.starts_with("## "))
            .filter_map(|row| row.strip_prefix("| `"));
        let quoted: Vec<String> =
            rows.map(|row| row.split('`').next().unwrap().replace("\\|", "|")).collect();
        assert!(quoted.len() >= 5, "{}", about.id);
        for line in quoted {
            assert!(
                squeezed(tpk).contains(&squeezed(&line)),
                "the TPK of {} has no `{line}`",
                about.id
            );
        }
        let (status, story) = shell(&format!("tpk about {}", about.id), Path::new("."));
        assert!(status == 0 && story.contains("What is our own choice"));
    }
}

#[test]
fn the_readme_counts_the_languages() {
    let compared = LANGUAGES.iter().filter(|language| language.about().tpk.is_some()).count();
    let counts = format!("Of the {} languages, {compared} have a TPK", LANGUAGES.len());
    assert!(read("../README.md").contains(&counts), "the README should say: {counts}");
}

#[test]
fn every_link_leads_somewhere() {
    for file in all_pages() {
        let page = std::fs::read_to_string(&file).unwrap();
        let prose: String = page.split('`').step_by(2).collect();
        let links = prose.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next());
        for link in links.filter(|link| !link.starts_with("http")) {
            assert!(file.parent().unwrap().join(link).exists(), "{}: {link}", file.display());
        }
    }
}
