//! Files in every encoding, through every command that reads one.

use encoding_rs::{Encoding, IBM866, ISO_8859_5, KOI8_R, WINDOWS_1251, WINDOWS_1252};
use insta::assert_snapshot;
use tpk_languages::LANGUAGES;

use crate::commands::{Shell, tpk};

fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(order).collect()
}

fn in_code_page(text: &str, encoding: &'static Encoding) -> Vec<u8> {
    let (bytes, _, has_lost_some) = encoding.encode(text);
    assert!(!has_lost_some, "{} lacks a character of {text}", encoding.name());
    bytes.into_owned()
}

#[test]
fn every_language_reads_utf16_with_or_without_its_mark() {
    let shell = Shell::new();
    for about in LANGUAGES.iter().map(|language| language.about()) {
        let example = &about.examples[0];
        let windows = |text: &str| format!("\u{feff}{}", text.replace('\n', "\r\n"));
        shell
            .file("marked", utf16(&windows(example.source), u16::to_le_bytes))
            .file("bare", utf16(example.source, u16::to_be_bytes))
            .file("data", utf16(&windows(example.input), u16::to_le_bytes));
        let clean = tpk(&format!("run {} {} --max-steps 50000", about.id, example.name));
        for file in ["marked", "bare"] {
            let reply =
                shell.run(&format!("run {} {file} --input data --max-steps 50000", about.id));
            assert_eq!((reply.status, &reply.out), (clean.status, &clean.out), "{}", about.id);
            assert_eq!(reply.err.contains("was read as UTF-16BE"), file == "bare", "{}", reply.err);
        }
    }
}

#[test]
fn a_code_page_is_guessed_and_the_guess_is_told() {
    let shell = Shell::new();
    let greeting = |text| format!("program p(output);\nbegin writeln('{text}') end.\n");
    let russian = "Программирующая программа для быстродействующей машины";
    let cyrillic = [WINDOWS_1251, KOI8_R, IBM866, ISO_8859_5].map(|encoding| (encoding, russian));
    let western = ["Größe für Böhm", "£5 ± 1°", "é"].map(|text| (WINDOWS_1252, text));
    for (encoding, text) in cyrillic.into_iter().chain(western) {
        let reply =
            shell.file("p.pas", in_code_page(&greeting(text), encoding)).run("run pascal p.pas");
        assert_eq!(reply.out, format!("{text}\n"));
        let name = encoding.name();
        let note =
            format!("note: p.pas is not UTF-8, and was read as {name}; --encoding names another\n");
        assert_eq!(reply.err, note);
    }
}

/// The Russian notations have too few words to guess from by their letters alone.
#[test]
fn a_program_is_read_in_the_code_page_in_which_it_translates() {
    let shell = Shell::new();
    let text = "A1. c1 + c1 = v1\nN2. ПЕЧ v1; ОСТ\nc1. 21\nv1. 20\n";
    let clean = shell.file("p", text).run("run pp2 p");
    assert!(clean.out.contains("42") && clean.err.is_empty(), "{}", clean.err);
    for encoding in [WINDOWS_1251, KOI8_R, IBM866, ISO_8859_5] {
        let reply = shell.file("p", in_code_page(text, encoding)).run("run pp2 p");
        assert!(reply.out == clean.out && reply.err.contains(encoding.name()), "{}", reply.err);
    }
    let bohm = in_code_page("6 × 7 -> ?\n(6 · 7) – 1 -> ?\n", WINDOWS_1252);
    assert_eq!(shell.file("b", bohm).run("run bohm b").out, "42\n41\n");
}

#[test]
fn the_flag_overrides_a_guess_but_not_a_byte_order_mark() {
    let shell = Shell::new();
    let program = "program p(output);\nbegin writeln('я') end.\n";
    shell
        .file("p.pas", in_code_page(program, WINDOWS_1251))
        .file("m.pas", format!("\u{feff}{program}"));
    for line in [
        "run pascal p.pas --encoding windows-1251",
        "run pascal p.pas --encoding CP1251",
        "--encoding 1251 run pascal p.pas",
        "run pascal m.pas --encoding koi8-r",
    ] {
        let reply = shell.run(line);
        assert_eq!((reply.out.as_str(), reply.err.as_str()), ("я\n", ""), "{line}");
    }
    assert_eq!(shell.run("run pascal p.pas --encoding latin-1").out, "ÿ\n");
}

#[test]
fn files_that_cannot_be_read() {
    let shell = Shell::new();
    shell
        .file("binary.f", [0, 1, 2])
        .file("noise.f", [0xff, 1, 2, 0x80, 3])
        .file("sheet.xlsx", b"PK\x03\x04\x14\0")
        .file("rich.f", "{\\rtf1 STOP}")
        .file("latin.f", b"C\nC caf\xe9\n")
        .file("flawed.f", ["C √ × →\nC caf".as_bytes(), b"\xe9\n"].concat())
        .file("folder.f/inside", "");
    assert_snapshot!(shell.transcript(&[
        "run fortran1 absent.f",
        "run fortran1 binary.f",
        "run fortran1 noise.f",
        "compare --values-file sheet.xlsx",
        "run fortran1 rich.f",
        "run fortran1 latin.f --encoding utf8",
        "run fortran1 latin.f --encoding ebcdic",
        "run fortran1 flawed.f",
        "run fortran1 folder.f"
    ]));
}

#[test]
fn spreadsheets_give_their_numbers_and_a_note() {
    let shell = Shell::new();
    shell
        .file("column.csv", in_code_page("Größe\r\n1071\r\n462\r\n", WINDOWS_1252))
        .file("table.csv", "name;size\nfirst;1071\nsecond;462\n")
        .file("pairs.csv", "x,y\n4,1071\n9,462\n");
    assert_snapshot!(shell.transcript(&[
        "run bohm gcd --values-file column.csv",
        "run bohm gcd --input table.csv",
        "run bohm gcd --values-file pairs.csv",
        "run bohm gcd --values-file pairs.csv --column y",
        "run bohm gcd --values-file pairs.csv --column z",
    ]));
}

#[test]
fn eleven_numbers_with_decimal_commas_leave_no_doubt() {
    let commas = tpk("run fortran1 --values 1,5_2,5_3,5_1,1_1,2_1,3_1,4_2,1_2,2_2,3_2,4");
    assert_eq!(
        commas.out,
        tpk("run fortran1 --values 1.5_2.5_3.5_1.1_1.2_1.3_1.4_2.1_2.2_2.3_2.4").out
    );
    assert_eq!(commas.err, "note: in --values, its commas were read as decimal commas\n");
}

#[test]
fn a_dialogue_takes_utf16_from_a_pipe() {
    let shell = Shell::new();
    let sum =
        "program p(input, output); var a, b: integer;\nbegin read(a, b); writeln(a + b : 1) end.";
    shell.file("sum.pas", sum).file("data", utf16("\u{feff}40\r\n2\r\n", u16::to_le_bytes));
    let data = std::fs::File::open(shell.path().join("data")).unwrap();
    let output = shell.command("run pascal sum.pas").stdin(data).output().unwrap();
    assert_eq!(output.stdout, b"42\n");
}

#[test]
fn a_dialogue_takes_a_spreadsheet_from_a_pipe() {
    let shell = Shell::new();
    shell.file("sum.alg", "begin real a, b; outstring(1, \"sum \"); inreal(0, a); inreal(0, b); outreal(1, a + b) end");
    for data in ["1.5\n−4\n", "Length\r\n1,5\r\n-4\r\n", "1,5;-4", "a,b\n1.5,-4\n"] {
        let reply = shell.piped("run algol60 sum.alg", data);
        assert_eq!(reply.out.trim_end(), "sum -2.5", "{data:?}: {}", reply.err);
    }
}

#[test]
fn pascal_says_when_a_piped_list_is_beyond_the_standard() {
    let shell = Shell::new();
    shell.file(
        "sum.pas",
        "program p(input, output); var a, b: real;\nbegin read(a, b); writeln(a + b : 1 : 1) end.",
    );
    for (data, is_standard) in
        [("1.5\n-4\n", true), ("1.5;-4", false), ("Length\n1,5\n-4\n", false)]
    {
        let reply = shell.piped("run pascal sum.pas", data);
        assert_eq!(reply.out, "-2.5\n", "{data:?}: {}", reply.err);
        assert_eq!(reply.err.contains("beyond the standard"), !is_standard, "{data:?}");
    }
}

#[test]
fn a_header_may_come_down_the_pipe_before_its_numbers() {
    use std::io::{BufRead, BufReader, Write};

    let shell = Shell::new();
    shell.file("sum.alg", "begin real a, b; read(a); read(b); write(a + b) end");
    let mut child = shell.command("run algol60 sum.alg").spawn().unwrap();
    let (mut input, notes) = (child.stdin.take().unwrap(), child.stderr.take().unwrap());
    let mut notes = BufReader::new(notes).lines();
    // The note on the code page shows that the header has been read alone.
    input.write_all(b"L\xe4nge\n").unwrap();
    assert!(notes.next().unwrap().unwrap().contains("windows-1252"));
    input.write_all(b"1,5\n-4\n").unwrap();
    drop(input);
    assert_eq!(child.wait_with_output().unwrap().stdout.trim_ascii(), b"-2.5");
}

#[test]
fn images_and_recordings_may_be_saved_again() {
    let shell = Shell::new();
    let image = "\u{feff}100\u{a0}00000502000001\r\n200\t42\r\nstart 100\r\n\u{1a}";
    shell.file("image", utf16(image, u16::to_le_bytes));
    assert!(shell.run("machine bohm image").out.starts_with("42\nhalted"));

    let odd = "program p(output); begin writeln('é', chr(0), chr(13), 'x') end.";
    shell.file("work/pascal/odd.pas", odd).file("work/bohm/one.bohm", "1 -> ?");
    assert_eq!(shell.run("test work --bless").status, 0);
    shell.file("work/bohm/one.out", utf16("\u{feff}1\r\n", u16::to_le_bytes));
    assert!(shell.run("test work").out.ends_with("2 passed, 0 failed\n"));
}
