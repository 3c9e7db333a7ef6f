//! Exits, entrances, locators and the iteration.

use tpk_emulators::Stop;
use tpk_tests::{items, refusal, run, translate, values};

fn results(program: &str, input: &str) -> String {
    let (machine, stop) = run("curry", program, &values(input));
    assert!(matches!(stop, Stop::Halted(_)), "{stop}");
    items(&*machine).join(" ")
}

fn warnings(program: &str) -> Vec<String> {
    translate("curry", program).warnings().iter().map(|it| it.message.clone()).collect()
}

#[test]
fn the_iteration_counts_down_to_its_bound() {
    let sum = |least| format!("{{5 : i}} → {{s + i : s}} → It7({least}, i) → O1 & I2");
    assert_eq!(results(&sum("0"), ""), "-1 15");
    assert_eq!(results(&sum("-2"), ""), "-3 12");
    assert_eq!(results(&sum("2(1 + 1)"), ""), "3 9");
}

#[test]
fn brackets_join_the_exits_that_they_leave_open() {
    let program = "I = ({x > 3} → {1 : y} & {2 : y}) → {10y : y}\n%data\nx = <a0>\nreport y";
    assert_eq!([results(program, "4"), results(program, "3")], ["10", "20"]);
    let unjoined = program.replace(['(', ')'], "");
    assert_eq!([results(&unjoined, "4"), results(&unjoined, "3")], ["1", "20"]);
}

#[test]
fn a_routine_passes_on_its_open_exits_and_has_its_own_entrances() {
    let program = "I = Odd(n) → {1 : r} & {0 : r}
        Odd(k) = {k < 2} → {k = 1} & {k - 2 : k} → I1
        %data\nn = <a0>\nreport r";
    assert_eq!(["0", "1", "8", "13"].map(|n| results(program, n)), ["0", "1", "0", "1"]);
}

#[test]
fn a_name_follows_the_locator_that_was_passed_last() {
    let program = "{x = L(a + 2)} → {x : i} → {x = L(i + a - 1)} → {x : j} \
        → {x = L(b + 1)} → {100/j : x} → {x/x : k} → {x = L(b + 2 - k - 1)} → {i : x}";
    assert_eq!(results(program, "9 7 2"), "2 14");
}

#[test]
fn a_located_name_must_have_a_cell_of_its_array() {
    let stop = |program| run("curry", program, &values("1 2")).1;
    assert!(
        matches!(stop("{x : y} → {x = L(a)}"), Stop::Fault(text) if text.contains("no locator"))
    );
    assert!(
        matches!(stop("{x = L(a - 1)} → {0 : x}"), Stop::Fault(text) if text.contains("outside"))
    );
    assert!(
        matches!(stop("{x = L(a + 2)} → {x : y}"), Stop::OutOfInput(text) if text.contains("a[2]"))
    );
}

#[test]
fn a_product_keeps_39_bits() {
    let square = "{x² : y}\n%data\nx = <a0>\nreport y";
    assert_eq!(results(square, "524287"), (524_287i64 * 524_287).to_string());
    assert_eq!(results(square, "524288"), (-(1i64 << 38)).to_string());
}

#[test]
fn the_data_fill_and_report_cells() {
    let program =
        "{x = L(c + n)} → {x + 1 : x}\n%data\nc+1 = 5 <a1>\nn = <a0>\nreport c[0]..c[2], n\n2 8";
    assert_eq!(results(program, ""), "0 5 9 2");
    assert_eq!(results(program, "1 3"), "0 6 3 1");
    let load = |input| translate("curry", program).load(&values(input)).err().unwrap().message;
    assert_eq!(load("1 0.5"), "the input 0.5 is not a whole number");
}

#[test]
fn doubtful_programs_draw_warnings() {
    assert_eq!(warnings("{q : x}"), ["`q` is never given a value, so it is 0"]);
    assert_eq!(warnings("{1 > 0} → {1 : x}"), ["nothing follows exit 2 of this, so it halts"]);
    assert_eq!(warnings("I = {1 : x}\nII = {2 : x}"), ["`II` is never used"]);
    assert_eq!(
        warnings("{1 : A} → {x = L(b)} → {A : x}"),
        ["an earlier group has used A for its own work"]
    );
    assert!(warnings("{x = L(3000)} → {1 : x}")[0].contains("names no array"));
}

#[test]
fn what_cannot_fit_is_refused() {
    let doubling: String = (0..60).map(|n| format!("P{n} = P{0} → P{0}\n", n + 1)).collect();
    assert!(refusal("curry", &(doubling + "P60 = {1 : x}")).contains("too big"));
    let deep: String = (0..5000).map(|n| format!("P{n} = P{}\n", n + 1)).collect();
    assert!(refusal("curry", &(deep + "P5000 = {1 : x}")).contains("nested"));
    assert!(refusal("curry", &["{x^40 : x}"; 200].join(" → ")).contains("too big"));
    assert!(refusal("curry", &format!("{{{}x : x}}", "|-".repeat(5000))).contains("bars"));
    assert!(refusal("curry", &format!("{{{}x : x}}", "-".repeat(5000))).contains("deep"));
    assert_eq!(results(&format!("{{{} : x}}", ["1"; 390].join(" + ")), ""), "390");
    let nested = format!("{{{}2{} : x}}", "(|-".repeat(50), "|)".repeat(50));
    assert_eq!(results(&nested, ""), "2");
}
