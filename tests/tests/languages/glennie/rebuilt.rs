//! Our translator beside Sancho's rebuilt AUTOCODE, by the records in `tests/cases/glennie/`.

use num_traits::Signed;
use tpk_emulators::ferranti::drum_address;
use tpk_emulators::power;
use tpk_tests::{items, numbers, path, read, run, translate, values};

use crate::glennie::ID;

/// Each case, with the track of its last routine.
const CASES: [(&str, usize); 4] = [("sums", 1), ("indices", 1), ("control", 4), ("fractions", 1)];

fn file(name: &str, extension: &str) -> String {
    let file = format!("cases/glennie/{name}.{extension}");
    if path(&file).exists() { read(&file) } else { String::new() }
}

#[test]
fn programs_print_the_same_numbers() {
    for (name, _) in CASES {
        let (machine, _) = run(ID, &file(name, "ac"), &values(&file(name, "values")));
        let (ours, theirs) = (numbers(&items(&*machine).join(" ")), numbers(&file(name, "out")));
        assert!(ours.len() == theirs.len() && !ours.is_empty(), "{name}");
        // It cuts a fraction off at nine places.
        for (ours, theirs) in ours.iter().zip(theirs) {
            assert!((ours.exact() - theirs.exact()).abs() <= power(10, -9), "{name}: {ours}");
        }
    }
}

#[test]
fn routines_compile_to_the_same_lines() {
    for (name, track) in CASES {
        let (program, lines) = (translate(ID, &file(name, "ac")), file(name, "lines"));
        assert!(!lines.is_empty());
        for (line, theirs) in lines.split_whitespace().enumerate() {
            let ours = program.entry_at(drum_address(track, line)).unwrap();
            // The line that names a routine differs, as the two directories do.
            assert!(ours.word == theirs || ours.text.starts_with("routine"), "{name}: {ours:?}");
        }
    }
}
