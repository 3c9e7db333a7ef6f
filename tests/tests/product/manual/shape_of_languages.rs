//! Every language's folder has the same shape: one job has one name in all of them.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use tpk_languages::LANGUAGES;
use tpk_tests::path;

const SOURCES: &str = "../languages/src/languages";

/// What every language has, unless [`LACKING`] says otherwise.
const REQUIRED: [&str; 6] = ["mod", "programs", "grammar", "syntax", "parse", "tree"];

/// The parts that a language takes from a family, or has no use for.
const LACKING: [(&str, &[&str]); 7] = [
    ("algol58", &["tree"]),
    ("algol60", &["grammar", "syntax", "parse", "tree", "compile"]),
    ("dijkstra", &["grammar", "syntax", "parse", "tree", "compile"]),
    ("it", &["tree"]),
    ("purdue", &["tree"]),
    // These are rows of symbols or of holes, and the EDSAC translates its own tape.
    ("bauer_samelson", &["tree"]),
    ("edsac", &["parse", "tree", "compile"]),
];

/// The name of a job, and the names that it must not go by.
const SYNONYMS: [(&str, &[&str]); 7] = [
    ("parse", &["parser", "read"]),
    ("check", &["checker"]),
    ("compile", &["translate", "generate", "generator", "assemble", "backend"]),
    ("interpreter", &["machine"]),
    ("code", &["coded"]),
    ("library", &["package"]),
    ("advice", &["hints"]),
];

fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path())
}

/// The name of a file or folder, without its ending.
fn stem(file: &Path) -> String {
    file.file_stem().unwrap().to_string_lossy().into_owned()
}

fn folders(parent: &str) -> Vec<PathBuf> {
    entries(&path(parent)).filter(|entry| entry.is_dir()).collect()
}

fn parts(folder: &Path) -> BTreeSet<String> {
    entries(folder).map(|entry| stem(&entry)).collect()
}

#[test]
fn each_folder_is_a_listed_language_with_its_page_and_its_tests() {
    let ids = || LANGUAGES.iter().map(|language| language.about().id);
    let listed: BTreeSet<String> = ids().map(|id| id.replace('-', "_")).collect();
    assert_eq!(listed, folders(SOURCES).iter().map(|folder| stem(folder)).collect());
    for id in ids() {
        let tests = format!("tests/languages/{}/mod.rs", id.replace('-', "_"));
        for needed in [format!("../docs/languages/{id}.md"), tests, format!("refused/{id}")] {
            assert!(path(&needed).exists(), "{needed} is missing");
        }
    }
}

#[test]
fn each_language_has_the_same_parts() {
    for folder in folders(SOURCES) {
        let (name, parts) = (stem(&folder), parts(&folder));
        let mut lacking = REQUIRED.to_vec();
        lacking.retain(|&part| !parts.contains(part));
        if !parts.contains("compile") && !parts.contains("interpreter") {
            lacking.push("compile");
        }
        let excused = LACKING.iter().find(|(language, _)| *language == name);
        assert_eq!(lacking, excused.map_or(&[][..], |(_, parts)| parts), "what {name} lacks");
    }
}

#[test]
fn one_job_has_one_name() {
    for folder in
        [SOURCES, "../languages/src/families", "../languages/src/backends"].map(folders).concat()
    {
        let parts = parts(&folder);
        for (name, synonyms) in SYNONYMS {
            let found = synonyms.iter().find(|&&synonym| parts.contains(synonym));
            assert_eq!(found, None, "{} should call this `{name}`", folder.display());
        }
    }
}

#[test]
fn a_grammar_is_read_only_by_its_syntax_file() {
    for file in folders(SOURCES).iter().flat_map(|folder| entries(folder)) {
        let module = if file.is_dir() { file.join("mod.rs") } else { file.clone() };
        let reads = std::fs::read_to_string(module)
            .is_ok_and(|text| text.contains("#[grammar") || text.contains("grammar!("));
        assert_eq!(reads, stem(&file) == "syntax", "{}", file.display());
    }
}
