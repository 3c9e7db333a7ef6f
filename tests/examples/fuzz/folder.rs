//! A target's files: its findings, and the trial in hand, which outlives a process that dies.

use std::fs::{self, File};
use std::io::{self, Seek, Write};
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use tpk_tests::fuzz::{Finding, Target, Trial};

/// What has been done for a target so far.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub struct Tally {
    pub seconds: f64,
    pub trials: u64,
    pub accepted: u64,
    pub ran: u64,
}

#[derive(Clone)]
pub struct Folder {
    findings: PathBuf,
    progress: PathBuf,
}

impl Folder {
    pub fn new(root: &Path, target: Target) -> Self {
        let findings = root.join("findings").join(target.to_string().replace(':', "-"));
        Self { progress: findings.with_extension("progress"), findings }
    }

    /// Clears away the findings of an earlier run.
    pub fn begin(&self) -> io::Result<()> {
        fs::create_dir_all(&self.findings)?;
        self.files()?.iter().try_for_each(fs::remove_file)?;
        note(&mut File::create(&self.progress)?, Tally::default(), None)
    }

    /// Leaves only the findings, and counts them.
    pub fn end(&self) -> io::Result<usize> {
        fs::remove_file(&self.progress)?;
        if self.findings.read_dir()?.next().is_none() {
            return fs::remove_dir(&self.findings).map(|()| 0);
        }
        Ok(self.files()?.len())
    }

    fn files(&self) -> io::Result<Vec<PathBuf>> {
        let files = self.findings.read_dir()?.flatten().map(|entry| entry.path());
        Ok(files.filter(|file| file.extension().is_some_and(|ending| ending == "trial")).collect())
    }

    /// The file for [`note`].
    pub fn open_progress(&self) -> io::Result<File> {
        File::options().write(true).open(&self.progress)
    }

    /// What was last noted.
    pub fn progress(&self) -> io::Result<(Tally, Option<Trial>)> {
        let text = fs::read(&self.progress)?;
        let text = String::from_utf8_lossy(&text);
        let (tally, trial) = text.split_once('\n').unwrap_or_default();
        Ok((serde_json::from_str(tally)?, Trial::read(trial).ok()))
    }

    /// Whether there is a finding of this kind already.
    pub fn has(&self, finding: &Finding) -> bool {
        self.file(finding).exists()
    }

    /// Saves a finding, unless there is a shorter one of its kind.
    pub fn keep(&self, trial: &Trial, finding: &Finding) -> io::Result<()> {
        let (file, text) = (self.file(finding), trial.write(finding));
        match file.metadata() {
            Ok(old) if old.len() <= text.len() as u64 => Ok(()),
            _ => fs::write(file, text),
        }
    }

    fn file(&self, finding: &Finding) -> PathBuf {
        let words = finding.kind.split(|character: char| !character.is_ascii_alphanumeric());
        let words: Vec<&str> = words.filter(|word| !word.is_empty()).collect();
        self.findings.join(words.join("-") + ".trial")
    }
}

/// Writes down the tally and the trial that is about to be tried.
pub fn note(file: &mut File, tally: Tally, trial: Option<&Trial>) -> io::Result<()> {
    let trial = trial.map(|trial| trial.write(&Finding::default())).unwrap_or_default();
    let text = format!("{}\n{trial}", serde_json::to_string(&tally)?);
    file.rewind()?;
    file.write_all(text.as_bytes())?;
    file.set_len(text.len() as u64)
}
