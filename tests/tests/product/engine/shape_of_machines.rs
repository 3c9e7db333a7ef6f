//! Every machine's folder has the same parts.

use std::collections::BTreeSet;
use std::fs;

use tpk_emulators::MODELS;
use tpk_tests::{path, read};

const SOURCES: &str = "../emulators/src/machines";

/// Folders that hold what several machines share, and are no machine themselves.
const FAMILIES: [&str; 1] = ["three_address"];

fn names_in(folder: &str) -> BTreeSet<String> {
    let entries = fs::read_dir(path(&format!("{SOURCES}/{folder}"))).unwrap();
    entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect()
}

fn source(folder: &str, file: &str) -> String {
    assert!(names_in(folder).contains(file), "{folder} has no {file}");
    read(&format!("{SOURCES}/{folder}/{file}"))
}

/// The files of a folder that contain `text`.
fn files_with(folder: &str, text: &str) -> Vec<String> {
    names_in(folder).into_iter().filter(|file| source(folder, file).contains(text)).collect()
}

#[test]
fn every_folder_is_a_model_or_a_family() {
    let is_folder = |name: &String| path(&format!("{SOURCES}/{name}")).is_dir();
    let folders: BTreeSet<String> = names_in("").into_iter().filter(is_folder).collect();
    let known = MODELS.iter().map(|model| model.id).chain(FAMILIES);
    assert_eq!(folders, known.map(str::to_owned).collect());
}

#[test]
fn the_manual_and_the_model_are_in_mod_and_the_forms_in_numbers() {
    for id in MODELS.iter().map(|model| model.id) {
        let text = source(id, "mod.rs");
        let manual = text.lines().take_while(|line| line.starts_with("//!"));
        assert!(manual.filter(|line| line.starts_with("//! **")).count() >= 2, "{id}'s manual");
        assert_eq!(files_with(id, "static MODEL: Model"), ["mod.rs"], "{id}");
        assert_eq!(files_with(id, "NumberForm {"), ["numbers.rs"], "{id}");
    }
}

#[test]
fn an_order_code_has_its_orders_and_its_processor() {
    for folder in MODELS.iter().map(|model| model.id).chain(FAMILIES) {
        let text = source(folder, "mod.rs");
        let has_orders = names_in(folder).contains("order.rs");
        let boots = files_with(folder, "fn boot(");
        let processors = files_with(folder, " Machine for ");
        if text.contains("static DESIGN: Design") {
            assert!(has_orders && processors.is_empty() && boots.is_empty(), "{folder}");
        } else if text.contains("boot: None") {
            // The stack machine has orders, though no memory image can hold them.
            assert_eq!(
                processors,
                Vec::from_iter(has_orders.then_some("processor.rs")),
                "{folder}"
            );
        } else {
            assert!(has_orders, "{folder} has no order.rs");
            assert_eq!([processors, boots], [["processor.rs"]; 2], "{folder}");
            let is_family = FAMILIES.contains(&folder);
            assert!(is_family || text.contains("boot: Some(processor::boot)"), "{folder}");
        }
    }
}
