//! Cutting a trial down to what its finding needs.

use super::{Finding, Trial, check};

/// The most smaller trials that are tried.
const ATTEMPTS: usize = 1_500;

/// A smaller trial with a finding of the same kind, sought while `may_try` allows each attempt.
pub fn shrink(
    mut trial: Trial,
    mut finding: Finding,
    mut may_try: impl FnMut(&Trial) -> bool,
) -> (Trial, Finding) {
    let parts: [fn(&mut Trial) -> &mut String; 2] = [|t| &mut t.text, |t| &mut t.input];
    let ends: [fn(char) -> bool; 2] = [|c| c == '\n', |c| !c.is_alphanumeric()];
    let mut attempts = 0..ATTEMPTS;
    for (end, part) in ends.into_iter().flat_map(|end| parts.map(|part| (end, part))) {
        let mut pieces: Vec<String> =
            part(&mut trial).split_inclusive(end).map(str::to_owned).collect();
        let mut size = pieces.len();
        while size > 0 {
            let mut at = 0;
            while at < pieces.len() {
                let (cut, mut smaller) = (at..pieces.len().min(at + size), trial.clone());
                *part(&mut smaller) = pieces[..at].concat() + &pieces[cut.end..].concat();
                if attempts.next().is_none() || !may_try(&smaller) {
                    return (trial, finding);
                }
                match check(&smaller) {
                    Err(again) if again.kind == finding.kind => {
                        (trial, finding) = (smaller, again);
                        pieces.drain(cut);
                    }
                    _ => at += size,
                }
            }
            size /= 2;
        }
    }
    (trial, finding)
}
