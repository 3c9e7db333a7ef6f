//! Programs whose pages were printed by IBM's own compiler and library.

use tpk_emulators::Stop;
use tpk_languages::Input;
use tpk_tests::{path, read, run};

use crate::fortran1::ID;

#[test]
fn every_page_is_the_same_to_the_character() {
    let files =
        std::fs::read_dir(path("cases/fortran1")).unwrap().map(|entry| entry.unwrap().path());
    let programs: Vec<_> =
        files.filter(|file| file.extension().is_some_and(|end| end == "f")).collect();
    assert!(programs.len() >= 19);
    for program in programs {
        let name = program.file_stem().unwrap().to_string_lossy();
        let file = |extension| read(&format!("cases/fortran1/{name}.{extension}"));
        let cards = if program.with_extension("in").exists() { file("in") } else { String::new() };
        let (machine, stop) = run(ID, &file("f"), &Input::medium(cards));
        assert_eq!(machine.console().page.text(), file("out"), "{name}");
        assert_eq!(stop, Stop::Halted(file("stop").trim().to_owned()), "{name}");
    }
}
