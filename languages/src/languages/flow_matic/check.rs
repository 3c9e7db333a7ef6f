//! The rules that hold whatever the data: numbering, jumps, and the use of each file.

use std::collections::BTreeMap;

use super::field::brief;
use super::tree::{Letter, Operation, STORAGE, Target, Tree, Usage, Verb};
use crate::Diagnostic;

/// The UNIVAC's tape units.
const SERVOS: usize = 10;

pub(super) fn check(tree: &Tree) -> Vec<Diagnostic> {
    let mut checker = Checker { tree, ends: BTreeMap::new(), found: Vec::new() };
    checker.outline();
    if checker.found.is_empty() {
        checker.files();
    }
    if checker.found.is_empty() {
        tree.operations.iter().for_each(|operation| checker.operation(operation));
        checker.endings();
    }
    checker.found
}

struct Checker<'a> {
    tree: &'a Tree,
    /// Where each file was first said to go at the end of its data.
    ends: BTreeMap<char, usize>,
    found: Vec<Diagnostic>,
}

impl Checker<'_> {
    fn outline(&mut self) {
        let Some(last) = self.tree.operations.last() else {
            let error = Diagnostic::error(0..0, "the program has no operations");
            return self.found.push(error.hint("begin with `(0) INPUT STOCK FILE-A .`"));
        };
        let mut expected = 0;
        for (index, Operation { number, verb, span, .. }) in self.tree.operations.iter().enumerate()
        {
            if number.it != expected && number.it != index {
                let message = format!("expected operation {expected}, but found {}", number.it);
                let hint = "operations are numbered from 0, with no gaps";
                self.found.push(Diagnostic::error(number.span, message).hint(hint));
            }
            expected = number.it + 1;
            if matches!(verb, Verb::Input(_)) != (index == 0) {
                let message = "the first operation, and no other, must be INPUT";
                self.found.push(Diagnostic::error(*span, message).hint("it names all the files"));
            }
        }
        if !matches!(last.verb, Verb::Stop) {
            let error = Diagnostic::error(last.span, "the last operation is not STOP");
            self.found.push(error.hint(format!("add `({expected}) STOP . (END)`")));
        }
    }

    fn files(&mut self) {
        let tapes = self.tree.files.iter().filter(|file| file.usage != Usage::Storage);
        for (index, file) in tapes.enumerate().take(SERVOS + 1) {
            let earlier = &self.tree.files[..index];
            let message = if index == SERVOS {
                "the UNIVAC has servos for only ten files".to_owned()
            } else if file.letter.it == STORAGE {
                "W is the letter of working storage, which needs no file".to_owned()
            } else if earlier.iter().any(|other| other.letter.it == file.letter.it) {
                format!("another file has the letter {}", file.letter.it)
            } else if earlier.iter().any(|other| other.name == file.name) {
                format!("another file has the name {}", brief(&file.name))
            } else {
                continue;
            };
            self.found.push(Diagnostic::error(file.letter.span, message));
        }
        for (&it, design) in &self.tree.designs {
            self.letter(Letter { it, span: design.span }, None);
        }
    }

    fn operation(&mut self, operation: &Operation) {
        operation.exit.into_iter().for_each(|exit| self.target(exit));
        operation.verb.fields().iter().for_each(|field| self.letter(field.file, None));
        match &operation.verb {
            Verb::Input(files) | Verb::CloseOut(files) => {
                files.iter().for_each(|&file| self.letter(file, None));
            }
            Verb::Rewind(files) => {
                files.iter().for_each(|&file| self.letter(file, Some(Usage::Input)));
            }
            Verb::Decide(_, branches) => branches.iter().for_each(|it| self.target(it.target)),
            Verb::Transfer(parts) => parts.iter().for_each(|part| self.letter(part.file, None)),
            Verb::Write(file) => self.letter(*file, Some(Usage::Output)),
            Verb::Read(file, end) => {
                self.letter(*file, Some(Usage::Input));
                let Some(end) = *end else { return };
                self.target(end);
                let first = *self.ends.entry(file.it).or_insert(end.it);
                if first != end.it {
                    let message =
                        format!("elsewhere the end of file {} goes to operation {first}", file.it);
                    let hint = "it serves here, but the manual wants them all the same";
                    self.found.push(Diagnostic::warning(end.span, message).hint(hint));
                }
            }
            Verb::Set(settings) => {
                for &[changed, exit] in settings {
                    self.target(changed);
                    self.target(exit);
                    let verb = self.tree.operations.get(changed.it).map(|it| &it.verb);
                    if matches!(verb, Some(Verb::Stop)) {
                        self.found.push(Diagnostic::error(changed.span, "STOP goes nowhere"));
                    }
                }
            }
            &Verb::Execute([first, last]) => {
                self.target(first);
                self.target(last);
                if last.it < first.it {
                    self.found
                        .push(Diagnostic::error(last.span, "the range ends before it begins"));
                } else if (first.it..=last.it).contains(&operation.number.it) {
                    self.found.push(Diagnostic::error(operation.span, "this executes itself"));
                }
            }
            Verb::Move(_) | Verb::Jump | Verb::Stop => {}
        }
    }

    fn target(&mut self, target: Target) {
        let last = self.tree.operations.len() - 1;
        let message = match target.it {
            0 => "operation 0 is obeyed only once".to_owned(),
            number if number > last => format!("there is no operation {number}"),
            _ => return,
        };
        let hint = format!("name an operation from 1 to {last}");
        self.found.push(Diagnostic::error(target.span, message).hint(hint));
    }

    fn letter(&mut self, letter: Letter, wanted: Option<Usage>) {
        let message = match (self.tree.file(letter.it), wanted) {
            (None, _) => format!("there is no file {}", letter.it),
            (Some(file), Some(usage)) if file.usage != usage => {
                let kind = if usage == Usage::Input { "input" } else { "output" };
                format!("{} is not an {kind} file", letter.it)
            }
            _ => return,
        };
        let hint = "operation 0 names the input files, and then those for OUTPUT";
        self.found.push(Diagnostic::error(letter.span, message).hint(hint));
    }

    fn endings(&mut self) {
        for file in &self.tree.files {
            let Letter { it, span } = file.letter;
            let closes = |verb: &Verb| match verb {
                Verb::CloseOut(files) => files.iter().any(|file| file.it == it),
                _ => false,
            };
            let (message, hint) = match file.usage {
                Usage::Input if !self.ends.contains_key(&it) => (
                    format!("nothing looks for the end of file {it}"),
                    format!("one READ-ITEM {it} should say IF END OF DATA"),
                ),
                Usage::Output if !self.tree.verbs().any(closes) => {
                    (format!("file {it} is never closed out"), "STOP will do it".to_owned())
                }
                _ => continue,
            };
            self.found.push(Diagnostic::warning(span, message).hint(hint));
        }
    }
}
