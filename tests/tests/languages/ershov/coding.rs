//! The coded form, against words that the paper prints.

use tpk_tests::translate;

/// The location and digits of each word.
fn coded(program: &str) -> Vec<String> {
    let medium = translate("ershov", program).medium().to_string();
    medium.lines().skip(2).map(|line| line[..23].trim_end().to_owned()).collect()
}

/// The quantities lie where the paper has them, so that operators like its own get its words.
#[test]
fn the_codes_are_those_of_the_paper() {
    let words = coded(
        "Massiv v (11); v_0 = 0; v_m = 10 - m; m: m_nach = 0, m_kon = 11
         0, 11, 10, 5, 400, 999, p, q
         (Ma, 080, 0, v_0); (Mb, 0, 0B, 0)
         [_m 10 - m ⇒ p; √mod v_m + 5 × v_m³ ⇒ q
         R(q, 0102; ⌈0101 (400, ∞)); ⌊0101 Vyd p, ⇒ 0; ⌈0102; ⌊0102 ] stop",
    );
    for word in [
        "008  000 0000 0000 0013",
        "009  000 0000 0000 0015",
        "00A  000 0000 0000 001C",
        "00B  000 0000 0000 002F",
        "010  01F 0000 000B 0000",
        "011  000 1001 0000 0000",
        "012  2^1, 00 00 00 00",
        "013  2^2, 14 00 00 0A",
        "014  000 0015 0016 0000",
        "015  2^-32, 00 00 00 00",
        "016  2^4, B0 00 00 00",
        "019  2^9, C8 00 00 00",
        "01A  2^10, F9 C0 00 00",
        "030  016 0080 0000 0012",
        "031  017 0000 000B 0000",
        "032  018 0014 0000 0000",
        "033  2^0, 17 04 14 08",
        "034  2^0, 1B F3 F2 13",
        "035  2^0, 03 18 09 13",
        "036  2^0, 0C 08 1C 00",
        "037  018 0000 001C 0102",
        "038  008 0019 0000 0101",
        "039  018 0101 0000 0000",
        "03A  2^0, F4 1B 07 00",
        "03B  01B 0000 0000 0102",
        "03D  01F 13FF 13FF 13FF",
        "03E  01F 0000 0000 0000",
    ] {
        assert!(words.iter().any(|it| it == word), "{word} is not in {words:#?}");
    }
}

#[test]
fn a_label_that_is_no_address_is_given_a_free_one() {
    let words = coded("⌊1 ⌊0100 ⌊1001 ⌊FFFF stop");
    let labels: Vec<&str> = words[9..13].iter().map(|word| &word[9..13]).collect();
    assert_eq!(labels, ["0101", "0100", "1001", "0102"]);
}
