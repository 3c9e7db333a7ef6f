//! Pages that the restored system printed.

use tpk_languages::Input;
use tpk_tests::{language, path, printed, read, values, vectors};

use crate::brooker::ID;

fn lines(page: &str) -> Vec<&str> {
    page.trim().lines().map(str::trim_end).collect()
}

#[test]
fn all_44_results_of_tpk_have_the_same_digits() {
    let rows = vectors("tpk-vectors.tsv");
    assert_eq!(rows.len(), 44);
    for set in rows.chunks(11) {
        let inputs: Vec<&str> = set.iter().rev().map(|row| row[2].as_str()).collect();
        let page = printed(ID, language(ID).about().tpk.unwrap(), &values(&inputs.join(" ")));
        let results: Vec<&str> = lines(&page).into_iter().skip(1).step_by(2).collect();
        assert_eq!(results, set.iter().map(|row| &row[5]).collect::<Vec<_>>());
    }
}

#[test]
fn every_page_has_the_same_characters() {
    let files =
        std::fs::read_dir(path("cases/brooker")).unwrap().map(|entry| entry.unwrap().path());
    let programs: Vec<_> = files.filter(|file| file.extension().unwrap() == "ba").collect();
    assert_eq!(programs.len(), 15);
    for program in programs {
        let name = program.file_stem().unwrap().to_string_lossy();
        let file = |extension| read(&format!("cases/brooker/{name}.{extension}"));
        let page = printed(ID, &file("ba"), &Input::default());
        assert_eq!(lines(&page), lines(&file("out")), "{name}");
    }
}
