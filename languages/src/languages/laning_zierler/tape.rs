//! The program as a Flexowriter punched it.

use tpk_emulators::Medium;
use tpk_emulators::whirlwind::character;

use super::tree::Text;

/// The tape of `text`, whose source without its notes is `plain`.
pub(super) fn punch(plain: &str, text: &Text) -> Medium {
    let (mut typed, mut done) = (String::new(), 0);
    for (span, spelling) in &text.respellings {
        typed.extend([&plain[done..span.start], spelling]);
        done = span.end;
    }
    typed.push_str(&plain[done..]);
    let lines =
        typed.lines().map(str::trim).filter(|line| !line.is_empty()).flat_map(|line| [line, "\n"]);
    character::punch(&lines.collect::<String>())
}
