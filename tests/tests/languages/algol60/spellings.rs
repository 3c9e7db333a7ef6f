//! One language in every spelling.

use tpk_languages::Input;
use tpk_tests::{printed, translate};

use crate::algol60::{ID, output};

/// Its words are between braces. It prints 1, 9 and 150.
const PATTERN: &str =
    "{begin} {comment} squares; {integer} {array} a[1:3]; {integer} i; {Boolean} b;
    {for} i := 1 {step} 1 {until} 3 {do} a[i] := i ↑ 2;
    b := {true};
    {for} i := 1, 2, 3 {do}
    {begin} {if} i ≠ 2 ∧ ¬ (i > 3 ∨ i < 1) ≡ b {then} {go to} show {else} {go to} next;
      show: outinteger(1, a[i]);
      next:
    {end} of the loop;
    {if} i ≤ 9 ⊃ i ≥ 0 {then} outinteger(1, 7 ÷ 2 × 0.5⏨2)
    {end}";

fn spelled(word: fn(&str) -> String, signs: &[(&str, &str)]) -> String {
    let pieces = PATTERN.split(['{', '}']).enumerate().map(|(index, piece)| match index % 2 {
        0 => signs.iter().fold(piece.to_owned(), |piece, (sign, typed)| piece.replace(sign, typed)),
        _ => word(piece),
    });
    pieces.collect()
}

fn assert_same(text: &str) {
    assert_eq!(translate(ID, text).warnings(), [], "{text}");
    assert_eq!(output(text), "1 9 150", "{text}");
}

#[test]
fn words_may_be_plain_stropped_or_underlined() {
    let styles: [fn(&str) -> String; 8] = [
        |word| word.to_owned(),
        |word| word.to_uppercase().replace(' ', ""),
        |word| word[..1].to_uppercase() + &word[1..],
        |word| format!("'{}'", word.to_uppercase()),
        |word| format!("'{}'", word.replace(' ', "' '")),
        |word| format!("‘{word}’"),
        |word| word.chars().flat_map(|letter| [letter, '\u{332}']).collect(),
        |word| word.replace(' ', "").chars().flat_map(|letter| ['_', letter]).collect(),
    ];
    for style in styles {
        assert_same(&spelled(style, &[]));
    }
}

#[test]
fn signs_may_be_typed() {
    let signs = ["↑", "≠", "∧", "¬", "∨", "≡", "≤", "⊃", "≥", "÷", "×", "⏨"];
    for typed in [
        "^ != & ! | == <= -> >= % * #",
        "** notequal and not or equiv notgreater impl notless div * @",
        "^ <> /\\ ~ \\/ == <= => >= '/' * ₁₀",
    ] {
        let signs: Vec<_> = signs.into_iter().zip(typed.split(' ')).collect();
        assert_same(&spelled(str::to_owned, &signs));
    }
}

#[test]
fn cards_need_few_characters() {
    let signs = [
        (":=", ".="),
        (":", ".."),
        (";", ".,"),
        ("[", "(/"),
        ("]", "/)"),
        ("↑", "'POWER'"),
        ("≠", "'NOT EQUAL'"),
        ("∧", "'AND'"),
        ("¬", "'NOT'"),
        ("∨", "'OR'"),
        (">", "'GREATER'"),
        ("<", "'LESS'"),
        ("≡", "'EQUIV'"),
        ("≤", "'NOTGREATER'"),
        ("⊃", "'IMPL'"),
        ("≥", "'NOTLESS'"),
        ("÷", "'/'"),
        ("×", "*"),
        ("⏨", "'"),
    ];
    let cards = spelled(|word| format!("'{word}'"), &signs).to_uppercase();
    assert_same(&cards);
    assert_same(&cards.replace(' ', ""));
}

#[test]
fn blanks_mean_nothing_in_identifiers_and_numbers() {
    let text = "'BEGIN' 'INTEGER' END OF STEP 2; ENDOF
        STEP2 := 1 2 . 5 '10' + 2; OUT INTEGER(1, END OF STEP2) 'END'";
    assert_eq!(output(text), "1250");
    assert_eq!(output("b̲e̲g̲i̲n̲ i̲n̲t̲e̲g̲e̲r̲a̲r̲r̲a̲y̲ if[1:1]; i f[1] := 1 0; outinteger(1, if[1]) e̲n̲d̲"), "10");
    assert_eq!(
        output("begin integer row sum; rowsum := 1 000; outinteger(1, row sum) end"),
        "1000"
    );
}

#[test]
fn a_word_that_the_report_does_not_reserve_may_be_a_name() {
    let text = "begin integer less, Step, div;
        integer procedure power(Value); value Value; integer Value; power := Value power 2;
        less := 7; div := 2; Step := less div div;
        IF Step less less THEN go to End; Step := 0;
        End: outinteger(1, power(Step)) end";
    assert_eq!(output(text), "9");
}

#[test]
fn strings_have_five_kinds_of_quotes() {
    for (string, characters) in [
        (r#""a\n\"b\"; end" "\\ // c""#, "a\n\"b\"; end\\ // c"),
        ("“a ‘b’”", "a 'b'"),
        ("‘a ‘(b)’, c’", "a ‘(b)’, c"),
        ("`a `b', c'", "a `b', c"),
        ("'end'", "end"),
        ("'don't say 'no' now'", "don't say 'no' now"),
        ("'('a␣'('b')'')'", "a '('b')'"),
        ("'('", "("),
    ] {
        let page = printed(ID, &format!("begin outstring(1, {string}) end"), &Input::medium(""));
        assert_eq!(page.trim_end(), characters);
    }
    assert_eq!(output("'BEGIN' WRITE('END', '('A, B')', 'TOO LARGE') 'END'"), "END A, B TOO LARGE");
}

#[test]
fn comments_hide_everything() {
    let text = "begin comment begin \" ' i.e., end; // a note; write(0)
        if false then begin end of what's done, or ending else write(1);
        begin begin write(2) end inner end outer; comment; write(3)
        end of the program";
    assert_eq!(output(text), "1 2 3");
}

#[test]
fn a_parameter_delimiter_is_a_comma() {
    let text = "begin procedure count(a) step: (b) until the value: (c); integer a, b, c;
        begin integer array v[(a) div b : (c)]; v[c] := a; write(v[c], b, c) end;
        count(4) by: (2, 9) end";
    assert_eq!(output(text), "4 2 9");
}

#[test]
fn a_label_may_be_a_number() {
    let text = "begin switch s := 3, if false then 1 else (04);
        procedure jump(l); label l; go to l;
        procedure leap(l); go to l;
        go to 0017; 1: write(0);
        17: write(17); jump(2); write(0);
        2: write(2); go to s[2];
        3: write(0);
        4: write(4); leap(0); write(0);
        00: end";
    assert_eq!(output(text), "17 2 4");
}
