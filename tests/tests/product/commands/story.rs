//! `timeline`, `ideas`, `about tpk`, and the measures of time and size.

use insta::assert_snapshot;
use tpk_app::origin::shipped;
use tpk_app::story::TIMELINE;
use tpk_app::story::ideas::IDEAS;
use tpk_languages::LANGUAGES;

use crate::commands::{Shell, tpk, transcript};

#[test]
fn the_pages() {
    assert_snapshot!(transcript(&[
        "timeline",
        "ideas",
        "ideas subscript",
        "ideas lop",
        "about tpk"
    ]));
}

#[test]
fn every_language_has_its_row_in_the_timeline_and_in_each_idea() {
    let ids: Vec<&str> = LANGUAGES.iter().map(|it| it.about().id).collect();
    assert_eq!(TIMELINE.iter().map(|it| it.about.id).collect::<Vec<_>>(), ids);
    assert!(TIMELINE.is_sorted_by_key(|it| it.about.year));
    assert!(
        TIMELINE.iter().all(|it| it.first.chars().count() <= 28),
        "a first must fit its column"
    );
    assert_eq!(IDEAS.len(), 9);
    for idea in IDEAS.iter() {
        assert_eq!(idea.uses.iter().map(|it| it.language.about().id).collect::<Vec<_>>(), ids);
    }
}

#[test]
fn those_that_ran_are_those_of_the_paper() {
    let json = tpk("timeline --format json").json();
    let never = json.as_array().unwrap().iter().filter(|row| row["ran"] == false);
    let never: Vec<&str> = never.map(|row| row["id"].as_str().unwrap()).collect();
    let wanted = "turing plankalkul flow-diagrams curry burks rutishauser bohm fortran0 bauer-samelson dijkstra";
    assert_eq!(never.join(" "), wanted);
}

#[test]
fn an_excerpt_is_a_few_lines_of_a_shipped_program_at_the_line_that_it_names() {
    for idea in tpk("ideas --format json").json().as_array().unwrap() {
        for one in idea["languages"].as_array().unwrap() {
            let Some(excerpt) = one["excerpt"].as_str() else {
                assert_eq!(one["has"], false, "{one}");
                continue;
            };
            let about = tpk_tests::language(one["id"].as_str().unwrap()).about();
            let (.., text) = shipped(about).find(|(name, ..)| one["program"] == *name).unwrap();
            let from = text.lines().skip(one["line"].as_u64().unwrap() as usize - 1);
            assert!(excerpt.lines().zip(from).all(|(shown, real)| shown == real), "{one}");
            assert!(excerpt.lines().count() <= 6, "{one}");
        }
    }
    let first = |idea: &str| tpk(&format!("ideas {idea} --format json")).json()["first"].clone();
    assert_eq!(
        [first("subscript"), first("precedence"), first("comment")],
        ["plankalkul", "bohm", "fortran1"]
    );
}

#[test]
fn computing_time_leaves_out_the_devices() {
    let json = tpk("compare --format json").json();
    for one in json["languages"].as_array().unwrap() {
        assert!(one["object_words"].as_u64().unwrap() > 20, "{}", one["id"]);
        let [total, computing, host] =
            ["machine_seconds", "computing_seconds", "host_seconds"].map(|it| one[it].as_f64());
        assert!(total >= computing && computing >= host && computing != Some(0.0), "{}", one["id"]);
        assert_eq!(one["estimated"], total.is_some() && one["id"] != "glennie", "{}", one["id"]);
    }
    // To print a second line costs much time, and only a few orders of computing.
    let shell = Shell::new();
    let times = |lines: usize| {
        shell.file(
            "a.f",
            format!("{}    1 FORMAT(2H A)\n      STOP\n", "      PRINT 1\n".repeat(lines)),
        );
        let json = shell.run("run fortran1 a.f --format json").json();
        ["machine_seconds", "computing_seconds"].map(|field| json[field].as_f64().unwrap())
    };
    let ([total, computing], [more_total, more_computing]) = (times(1), times(2));
    assert!(more_total - total > 0.4 && more_computing - computing < 0.001);
}

#[test]
fn a_host_routine_is_charged_as_one() {
    let shell = Shell::new();
    shell.file("sine.f", "      X = SINF(1.0)\n      STOP\n");
    assert_eq!(shell.run("run fortran1 sine.f --format json").json()["host_seconds"], 0.00203);
}

#[test]
fn a_medium_has_the_numbers_of_the_run() {
    // 1.5 is 0.15 × 10¹, and the exponent is in excess 50.
    let medium = tpk("show short-code --stage medium").out;
    assert!(medium.contains("015000000051") && !medium.contains("<a"), "{medium}");
    let tape = tpk("show laning-zierler --stage medium --set integers").out;
    assert!(tape.contains("-5, -4"), "{tape}");
}
