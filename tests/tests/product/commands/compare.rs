//! `compare`, its exports, `sweep` and `report`.

use insta::assert_snapshot;
use serde_json::json;

use crate::commands::{FIVE, Shell, tpk, transcript};

#[test]
fn the_table_of_every_language() {
    assert_snapshot!(tpk("compare").out);
}

#[test]
fn off_a_terminal_the_bare_command_compares() {
    assert_eq!(tpk("").out, tpk("compare").out);
    assert_eq!(tpk("--set paper").out, tpk("compare --set paper").out);
}

#[test]
fn the_table_fits_eighty_columns() {
    let sets = tpk::SETS.iter().map(|set| format!("--set {}", set.name));
    for numbers in sets.chain([
        "--values 1e900_-1e30_1e-30_-123456.789012345678901_-20000_1e5_0_-0_4_4_4".to_owned(),
    ]) {
        let reply = tpk(&format!("compare {numbers}"));
        assert_eq!(reply.status, 0, "{}", reply.err);
        assert!(reply.out.lines().all(|line| line.chars().count() <= 80), "{}", reply.out);
    }
}

#[test]
fn differences_are_marked_and_given_their_causes() {
    assert_snapshot!(transcript(&[&format!(
        "compare {FIVE} --values 1_1e7_2_1e900_-20000_100000_-600_4.3014094_1e-30_0.5_3"
    )]));
}

#[test]
fn the_machines_disagree_on_the_threshold_set() {
    let report =
        tpk("compare short-code laning-zierler fortran1 --set threshold --format json").json();
    let verdicts = |language: &serde_json::Value| -> Vec<bool> {
        language["rows"].as_array().unwrap().iter().map(|row| row["too_large"] == true).collect()
    };
    let all: std::collections::BTreeSet<_> =
        report["languages"].as_array().unwrap().iter().map(verdicts).collect();
    assert_eq!(all.len(), 3);
    assert_snapshot!(tpk("compare short-code laning-zierler fortran1 --set threshold").out);
}

#[test]
fn json_has_the_input_that_was_really_used() {
    let report = tpk("compare bohm laning-zierler --format json").json();
    assert_eq!(report["inputs"][2], json!(-3.7));
    let row = |language: usize, line: usize| report["languages"][language]["rows"][line].clone();
    let whole = json!({"i": 2, "input": 3, "value": 136, "too_large": false, "verdict": "agrees", "cause": null, "exact": 136, "correct_digits": null});
    assert_eq!(row(0, 8), whole);
    assert_eq!((&row(1, 9)["value"], &row(1, 9)["too_large"]), (&json!(null), &json!(true)));
}

#[test]
fn csv_and_markdown() {
    let numbers = "--values 1_1_1_1_1_1_1_1_0.5_2.1_1e900";
    let lines = ["csv", "markdown"]
        .map(|format| format!("compare bohm fortran1 {numbers} --format {format}"));
    assert_snapshot!(transcript(&[&lines[0], &lines[1]]));
}

#[test]
fn a_sweep_gives_errors_a_plot_and_thresholds() {
    assert_snapshot!(transcript(&[
        &format!("sweep {FIVE} --count 240"),
        "sweep laning-zierler --from 1e5 --to 1e7 --count 5 --format json"
    ]));
}

#[test]
fn the_least_input_called_too_large_is_just_that() {
    let report = tpk(&format!("sweep {FIVE} --count 2 --format json")).json();
    for language in report["languages"].as_array().unwrap() {
        let (id, least) =
            (language["id"].as_str().unwrap(), language["least_too_large"].as_f64().unwrap());
        let numbers = format!("{least}_{:.12}{}", least - 1e-12, "_0".repeat(9));
        let rows = &tpk(&format!("compare {id} --values {numbers} --format json")).json()["languages"]
            [0]["rows"];
        assert_eq!(
            (&rows[10]["too_large"], &rows[9]["too_large"]),
            (&json!(true), &json!(false)),
            "{id}"
        );
    }
}

#[test]
fn the_report_stands_alone_and_keeps_text_as_text() {
    let shell = Shell::new();
    assert_eq!(shell.run("report out.html").status, 0);
    let page = shell.read("out.html");
    for language in
        tpk_languages::LANGUAGES.iter().filter(|language| language.about().tpk.is_some())
    {
        assert!(page.contains(&format!("<section id=\"{}\">", language.about().id)));
    }
    let place = |text| page.find(text).unwrap();
    assert!(
        place("what it did first") < place("In its time")
            && place("Its object code") < place("our model infers")
    );
    assert!(
        ["A punched card", "punched tape", "The flow diagram"].iter().all(|it| page.contains(it))
    );
    assert!(page.contains("&#60;input&#62;") && !page.contains("<input"));
    assert!(
        ["<script", "src=", "href=\"http", "url(", "@import"]
            .iter()
            .all(|outside| !page.contains(outside))
    );
    assert_eq!(shell.file("mine.f", "keep").run("report mine.f").status, 2);
    assert_eq!(shell.read("mine.f"), "keep");
}

#[test]
fn a_handout_has_a_sheet_for_each_language_and_replaces_only_our_own_pages() {
    let shell = Shell::new();
    let call = "report a.html glennie fortran1 --handout --title <b>Week_1";
    shell.file("a.html", "<html>mine</html>");
    assert!(shell.run(call).err.contains("--force"));
    assert_eq!(shell.read("a.html"), "<html>mine</html>");
    assert_eq!([shell.run(&format!("{call} --force")).status, shell.run(call).status], [0, 0]);
    let page = shell.read("a.html");
    assert_eq!(page.matches("<section").count(), 3);
    assert!(page.contains("<h1>&#60;b&#62;Week 1</h1>") && page.contains("TOO LARGE"));

    // The head of a page from the first release.
    let head = "<link rel=\"icon\" href=\"data:,\">\n<title>TPK in the first programming languages</title>\n<style>";
    assert_eq!(shell.file("old.html", head).run("report old.html it").status, 0);
}

#[test]
fn numbers_of_very_different_sizes_still_fit_80_columns() {
    let page = tpk("compare --values 1e30_1e-30_-1e12_1e5_0_1_4.3_1e-60_30000_-30000_1e99").out;
    assert!(page.contains("-134999999999830"));
    assert!(page.lines().all(|line| line.chars().count() <= 80), "{page}");
}
