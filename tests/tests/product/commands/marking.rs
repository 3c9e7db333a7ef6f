//! `tpk mark`.

use std::io::{Cursor, Write};

use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::lessons::{SOLUTION, task};
use crate::commands::Shell;

fn with_task() -> Shell {
    let shell = Shell::new();
    shell.file("task.md", task());
    shell
}

fn zipped<N: AsRef<str>, B: AsRef<[u8]>>(files: impl IntoIterator<Item = (N, B)>) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        let method = match bytes.as_ref().is_empty() {
            true => zip::CompressionMethod::Stored,
            false => zip::CompressionMethod::Deflated,
        };
        zip.start_file(name.as_ref(), SimpleFileOptions::default().compression_method(method))
            .unwrap();
        zip.write_all(bytes.as_ref()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// Some columns of each row of the marks.
fn marks(shell: &Shell, columns: &[usize]) -> Vec<String> {
    let text = shell.read("out/marks.csv");
    let rows = csv::Reader::from_reader(text.as_bytes()).into_records().map(Result::unwrap);
    rows.map(|row| columns.iter().map(|&at| &row[at]).collect::<Vec<_>>().join(" ")).collect()
}

fn class() -> Vec<(String, Vec<u8>)> {
    let changed = |old, new| SOLUTION.replace(old, new).into_bytes();
    let work = [
        (1, "a.f", changed("FORMAT(I6)", "FORMAT(8H RESULT=, I8)")),
        (2, "a.f", changed("I - J", "XABSF(I - J)")),
        (3, "a.f", changed("I - J", "(I - J")),
        (4, "a.f", changed("      STOP", "    3 IF (K) 3, 4, 4\n    4 STOP")),
        (5, "a.f", changed("      STOP", "      GOTO 4\n    4 STOP")),
        (6, "a.f", changed("      STOP", "      READ 1, I, J\n      STOP")),
        (7, "a.f", SOLUTION.into()),
        (7, "b.f", changed("I - J", "J - I")),
        (8, "a.docx", b"PK\x03\x04".into()),
        (9, "notes.txt", b"I was ill.".into()),
        (10, "a.txt", changed("\n", "\r\n")),
        (11, "a.f", SOLUTION.repeat(4000).into()),
        (12, "a.F", SOLUTION.into()),
        (12, "less.f", b"      READ 1, I, J\n    1 FORMAT(2I5)\n      STOP\n".into()),
    ];
    let named =
        |(id, name, bytes)| (format!("Étudiant_{id:02}_assignsubmission_file/{name}"), bytes);
    work.into_iter().map(named).collect()
}

#[test]
fn every_student_has_a_row_and_a_status_from_a_folder_or_a_zip() {
    let shell = with_task();
    for (name, bytes) in class() {
        shell.file(&format!("work/{name}"), bytes);
    }
    shell.file("work.zip", zipped(class()));
    let expected = [
        "01 4.5 4.5 solved 1 2 1.5",
        "02 1 4.5 wrong-answer 1 0 0",
        "03 0 4.5 refused 0 0 0",
        "04 1 4.5 endless 1 0 0",
        "05 0 4.5 broke-rule 0 0 0",
        "06 0 4.5 stopped 0 0 0",
        "07 0 4.5 several-programs 0 0 0",
        "08 0 4.5 not-text 0 0 0",
        "09 0 4.5 no-program 0 0 0",
        "10 4.5 4.5 solved 1 2 1.5",
        "11 0 4.5 unreadable 0 0 0",
        "12 4.5 4.5 solved 1 2 1.5",
    ];
    for call in ["work --out out", "work.zip --out out --force --jobs 1"] {
        assert_eq!(shell.run(&format!("mark task.md {call}")).status, 0);
        assert_eq!(marks(&shell, &[1, 2, 3, 4, 6, 7, 8]), expected);
    }
    let start = "\u{feff}student,id,points,out_of,status,file,case 1,case 2,case 3\r\nÉtudiant,01,";
    assert!(shell.read("out/marks.csv").starts_with(start));

    let feedback = |id: u32| shell.read(&format!("out/feedback/Étudiant_{id:02}.txt"));
    assert!((1..=12).map(feedback).all(|text| !text.contains("4321") && !text.contains("4444")));
    let told = [2, 3, 4, 5, 7].map(feedback).join("\n=====\n");
    insta::assert_snapshot!(
        shell.transcript(&["mark task.md work --out again"]).replace('\\', "/") + &told
    );

    let json = shell.run("mark task.md work --out json --format json").json();
    assert_eq!([&json["out_of"], &json["students"][1]["points"]], [4.5, 1.0]);
    assert_eq!(json["students"][1]["feedback"], "Étudiant_02.txt");
}

#[test]
fn marks_are_not_replaced_unasked_and_none_is_left_stale() {
    let shell = with_task();
    shell.file("a.f", SOLUTION).file("b.f", SOLUTION);
    shell.run("mark task.md a.f --out out");
    shell.file("out/feedback/mine.txt", "my notes");
    assert!(shell.run("mark task.md b.f --out out").err.contains("--force"));
    assert_eq!(marks(&shell, &[0, 4]), ["a solved"]);
    shell.run("mark task.md . --out out --force");
    assert_eq!(marks(&shell, &[0]), ["a", "b"]);
    shell.run("mark task.md b.f --out out --force");
    assert!(!shell.path().join("out/feedback/a.txt").exists());
    assert_eq!(shell.read("out/feedback/mine.txt"), "my notes");
}

#[test]
fn no_name_becomes_a_formula_or_leads_out_of_the_folder() {
    let shell = with_task();
    let names = ["../../up.f", "/root.f", "=1+1.f", "a;@b.f", "CON.f", "x y.f", "X_Y.f", "-1.f"];
    shell.file("work.zip", zipped(names.map(|name| (name, SOLUTION))));
    shell.run("mark task.md work.zip --out out");
    assert_eq!(marks(&shell, &[0]), ["'-1", "'=1+1", "a;'@b", "CON", "root", "up", "x y", "X_Y"]);
    let listed = |folder: &str| {
        let names = std::fs::read_dir(shell.path().join(folder)).unwrap();
        let mut names: Vec<_> =
            names.map(|it| it.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names.join(" ")
    };
    assert_eq!(listed("."), "out task.md work.zip");
    let feedback = "1.txt 1_1.txt X_Y-2.txt a_b.txt root.txt student_CON.txt up.txt x_y.txt";
    assert_eq!(listed("out/feedback"), feedback);
}

#[cfg(unix)]
#[test]
fn links_are_not_followed_in_or_out() {
    let shell = with_task();
    shell.file("private/good.f", SOLUTION).file("work/c/README.md", "").file("out/x", "");
    for (link, target) in [
        ("work/a.f", "private/good.f"),
        ("work/b", "private"),
        ("work/c/a.f", "private/good.f"),
        ("out/marks.csv", "private/good.f"),
    ] {
        std::os::unix::fs::symlink(shell.path().join(target), shell.path().join(link)).unwrap();
    }
    shell.run("mark task.md work --out out --force");
    assert_eq!(marks(&shell, &[0, 4]), ["a unreadable", "b unreadable", "c unreadable"]);
    assert_eq!(shell.read("private/good.f"), SOLUTION);
}

#[test]
fn a_zip_is_bounded() {
    let shell = with_task();
    shell.file("big.zip", zipped([("a.f", vec![b' '; 3 << 20]), ("b.f", SOLUTION.into())]));
    shell.run("mark task.md big.zip --out out");
    assert_eq!(marks(&shell, &[0, 4]), ["a unreadable", "b solved"]);
    shell.file("many.zip", zipped((0..50_001).map(|number| (format!("{number}.f"), ""))));
    shell.file("cut.zip", &zipped([("a.f", SOLUTION)])[..60]);
    for (name, cause) in [("many", "more than 50000 files"), ("cut", "damaged")] {
        let reply = shell.run(&format!("mark task.md {name}.zip --out {name}"));
        assert!(reply.status == 2 && reply.err.contains(cause), "{}", reply.err);
        assert!(!shell.path().join(name).exists());
    }
}
