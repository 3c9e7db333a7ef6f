//! Finding the programs of `tpk test`.

use std::collections::BTreeMap;
use std::io;
use std::path::{Path, PathBuf};

use tpk_app::json::test::{Outcome, Status};
use tpk_app::lookup;
use tpk_app::marking::roll::{is_litter, is_paperwork};
use tpk_languages::Language;
use walkdir::WalkDir;

use crate::failure::Failure;
use crate::files;

/// The endings of the files that go with a program.
pub(super) const COMPANIONS: [&str; 3] = ["out", "values", "in"];
const IGNORED: [&str; 4] = ["md", "stop", "bak", "swp"];

/// The files in one language's folder that share a name up to their ending.
pub(super) struct Case {
    pub(super) language: &'static dyn Language,
    pub(super) files: Vec<PathBuf>,
}

#[derive(Default)]
pub(super) struct Found {
    pub(super) cases: Vec<Case>,
    /// One for each folder that cannot be used.
    pub(super) errors: Vec<Outcome>,
    /// What may be programs, but lie above or below a language's folder.
    pub(super) passed_over: Vec<String>,
}

impl Found {
    pub(super) fn in_folder(root: &Path) -> Result<Self, Failure> {
        let (mut found, mut strays) = (Self::default(), Vec::new());
        for path in entries(root)? {
            if !path.is_dir() {
                strays.push(path);
            } else if let Err(failure) = found.add_language(&path, &mut strays) {
                let (path, detail) = (shown(&path, root) + "/", Some(failure.cause()));
                found.errors.push(Outcome { path, status: Status::Error, detail });
            }
        }
        strays.retain(|path| !is_ignored(path) && !has_ending(path, &COMPANIONS));
        found.passed_over = strays.iter().map(|path| shown(path, root)).collect();
        Ok(found)
    }

    fn add_language(&mut self, folder: &Path, strays: &mut Vec<PathBuf>) -> Result<(), Failure> {
        let language = lookup::language(&name(folder))?;
        let mut groups: BTreeMap<PathBuf, Vec<PathBuf>> = BTreeMap::new();
        for path in entries(folder)? {
            if path.is_dir() {
                let walk = WalkDir::new(path).sort_by_file_name().into_iter();
                let deeper = walk.filter_entry(|it| !is_litter(&name(it.path()))).flatten();
                strays.extend(deeper.map(|it| it.into_path()).filter(|path| !path.is_dir()));
            } else if !is_ignored(&path) {
                groups.entry(path.with_extension("")).or_default().push(path);
            }
        }
        self.cases.extend(groups.into_values().map(|files| Case { language, files }));
        Ok(())
    }

    /// With any programs named, just those. A name is the end of a path, with or without its ending.
    pub(super) fn only(mut self, names: &[PathBuf], root: &Path) -> Result<Self, Failure> {
        if names.is_empty() {
            return Ok(self);
        }
        let is_named = |case: &Case, name: &Path| {
            let is_it = |path: &PathBuf| {
                path.ends_with(name)
                    || path.with_extension("").ends_with(name)
                    || files::is_same(path, name)
            };
            case.files.iter().any(is_it)
        };
        for name in names {
            let trouble = match self.cases.iter().filter(|case| is_named(case, name)).count() {
                0 => "no program",
                1 => continue,
                _ => "more than one program",
            };
            let (root, name) = (root.display(), name.display());
            return Err(Failure::Usage(format!(
                "{root} has {trouble} `{name}`; name one as ID/name.ext"
            )));
        }
        self.cases.retain(|case| names.iter().any(|name| is_named(case, name)));
        Ok(Self { cases: self.cases, ..Self::default() })
    }
}

/// What a folder holds, less hidden files, editors' copies and the system's litter.
fn entries(folder: &Path) -> Result<Vec<PathBuf>, Failure> {
    let paths = std::fs::read_dir(folder)
        .and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>());
    let mut paths = paths.map_err(|error| {
        let advice = if folder.is_file() {
            "; one program is named as `tpk test DIR ID/name.ext`"
        } else {
            ""
        };
        Failure::Usage(format!(
            "cannot read {}: {}{advice}",
            folder.display(),
            files::cause(&error)
        ))
    })?;
    paths.retain(|path| !is_litter(&name(path)));
    paths.sort();
    Ok(paths)
}

fn name(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}

fn is_ignored(path: &Path) -> bool {
    has_ending(path, &IGNORED) || is_paperwork(&name(path))
}

pub(super) fn has_ending(path: &Path, endings: &[&str]) -> bool {
    path.extension()
        .is_some_and(|ending| endings.iter().any(|one| ending.eq_ignore_ascii_case(one)))
}

/// A path from `root`, with `/` between its parts.
pub(super) fn shown(path: &Path, root: &Path) -> String {
    let parts = path.strip_prefix(root).unwrap_or(path).iter();
    parts.map(|part| part.to_string_lossy()).collect::<Vec<_>>().join("/")
}
