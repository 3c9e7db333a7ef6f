//! The `tpk` binary, as scripts and users meet it. `cargo test --workspace` builds it first.

mod compare;
mod explain;
mod files;
mod folders;
mod formula;
mod help;
mod lessons;
mod limits;
mod marking;
mod mistakes;
mod notes;
mod programs;
mod story;
mod versus;

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

use tempfile::TempDir;

/// A folder to run commands in.
pub(crate) struct Shell(TempDir);

pub(crate) struct Reply {
    pub(crate) status: i32,
    pub(crate) out: String,
    err: String,
}

impl Shell {
    pub(crate) fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    fn path(&self) -> &Path {
        self.0.path()
    }

    pub(crate) fn file(&self, name: &str, contents: impl AsRef<[u8]>) -> &Self {
        let path = self.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, contents).unwrap();
        self
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path().join(name)).unwrap()
    }

    /// `line` is split at blanks, and `_` stands for a blank inside an argument.
    fn command(&self, line: &str) -> Command {
        let mut command = Command::new(insta_cmd::get_cargo_bin("tpk"));
        command
            .args(line.split_whitespace().map(|word| word.replace('_', " ")))
            .current_dir(self.path());
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    fn piped(&self, line: &str, input: &str) -> Reply {
        let mut child = self.command(line).spawn().unwrap();
        // A command that reads nothing may have ended already.
        let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
        let output = child.wait_with_output().unwrap();
        let [out, err] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Reply { status: output.status.code().unwrap(), out, err }
    }

    pub(crate) fn run(&self, line: &str) -> Reply {
        self.piped(line, "")
    }

    /// Each command with its status and all that it wrote.
    fn transcript(&self, lines: &[&str]) -> String {
        let entry = |line: &&str| {
            let Reply { status, out, err } = self.run(line);
            let err: String = err.lines().map(|line| format!("! {line}\n")).collect();
            format!("$ tpk {line}\n{out}{err}[exit {status}]\n\n")
        };
        // The list that follows an unknown id grows with every language.
        let text: String = lines.iter().map(entry).collect();
        text.split_inclusive('\n').filter(|line| !line.contains("The languages are:")).collect()
    }
}

impl Reply {
    pub(crate) fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.out)
            .unwrap_or_else(|error| panic!("{error}: {}{}", self.out, self.err))
    }
}

pub(crate) fn tpk(line: &str) -> Reply {
    Shell::new().run(line)
}

fn transcript(lines: &[&str]) -> String {
    Shell::new().transcript(lines)
}

/// The first five languages. Snapshots of them do not change when another is added.
const FIVE: &str = "short-code bohm glennie laning-zierler fortran1";
