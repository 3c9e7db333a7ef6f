//! The notation of the initial orders, the reader and the printer.

use tpk_emulators::{Limit, Stop};
use tpk_languages::Input;
use tpk_tests::{printed, run, translate, values};

/// Prints each row that it reads, until the tape runs out.
const ECHO: &str = "T64K GK IF AF L1024F TF OF E@ EZPF";

fn page(tape: &str) -> String {
    printed("edsac", tape, &Input::default())
}

fn stop(tape: &str) -> Stop {
    run("edsac", tape, &Input::default()).1
}

fn listing(tape: &str) -> Vec<String> {
    let program = translate("edsac", tape);
    program.listing().iter().map(|entry| format!("{} {}", entry.address, entry.text)).collect()
}

#[test]
fn closing_letters_add_their_parameters() {
    let tape = "T45K P200F T64K GK ZF A3@ A4#@ A1H A2πH T7Z P5D TZ ZD EZPF";
    let words = ["45 P 200 F", "64 Z D", "65 A 67 F", "66 A 68 D", "67 A 201 F", "68 A 202 D"];
    assert_eq!(listing(tape), [&words[..], &["71 P 5 D"]].concat());
}

#[test]
fn every_spelling_punches_the_same_rows() {
    let words = listing("T64K GK ZF θF φF ΔF πF *F EZPF");
    assert_eq!(listing("t64k gk {zf} @f !f &f #f *f [a [b] c] // d]\nezpf"), words);
    assert_eq!(listing(r"T64K GK ZF \hF \fF \dF \pF \eF EZPF"), words);
}

#[test]
fn loading_resumes_after_any_length_of_blank_tape() {
    for blanks in ["..", "...", "....", "......."] {
        let tape = format!("{blanks}PK T64K GK ZF {blanks}PZ GK A@ E64K PF");
        assert_eq!(listing(&tape), ["64 Z F", "65 A 65 F"]);
    }
}

#[test]
fn the_first_initial_orders_load_from_31() {
    assert_eq!(listing("T34S ZS P10000L"), ["31 T 34 S", "32 Z S", "33 R 1808 L"]);
}

#[test]
fn the_printer_lags_by_one_character() {
    let tape = "T64K GK O3@ O4@ ZF HF IF EZPF";
    assert_eq!(page(tape), "H");
    assert_eq!(stop(tape), Stop::Halted("Z order at 66, with `I` set up but not printed".into()));
}

#[test]
fn f_reads_back_the_character_that_is_set_up() {
    assert_eq!(page("T64K GK O5@ FF OF OF ZF B77D EZPF"), "BB");
}

#[test]
fn a_directive_is_obeyed_while_loading() {
    assert_eq!(page("T64K GK O40K #F TZ O3@ O3@ ZF UF EZPF"), "7");
}

#[test]
fn the_operator_presses_reset_at_a_stop_before_the_program() {
    assert_eq!(page("T64K GK ZF O4@ O4@ ZF AF EZPF"), "A");
    assert_eq!(page("T64K GK O3@ O3@ ZF AF ZKPF EZPF"), "A");
}

#[test]
fn an_interlude_can_return_to_each_entry() {
    let rest = "O3@ O3@ ZF AF EZPF";
    assert_eq!(page(&format!("T64K GK T22F E34F EZPF T80K GK {rest}")), "A");
    assert_eq!(page(&format!("T64K GK A2@ E25F T80F EZPF GK {rest}")), "A");
    assert_eq!(page(&format!("T64K GK A3@ T40F E8F TF EZPF 80K GK {rest}")), "A");
}

#[test]
fn what_the_loader_lacks_is_not_made_up() {
    for tape in ["T64K GK A12F ZF EZPF", "T64K GK E12F EZPF"] {
        assert!(matches!(stop(tape), Stop::Limit(Limit::Model(_))), "{tape}");
    }
}

#[test]
fn a_letter_that_is_no_order_is_a_fault() {
    let fault = Stop::Fault("cell 65 holds `P 7 F`, and P is no order".into());
    assert_eq!(stop("T64K GK XF P7F EZPF"), fault);
}

#[test]
fn data_follow_the_program() {
    let echoed = |tape: &str, input: &Input| {
        let (machine, stop) = run("edsac", tape, input);
        assert!(matches!(stop, Stop::OutOfInput(_)), "{stop}");
        machine.console().page.text()
    };
    assert_eq!(echoed(&format!("{ECHO} AB"), &Input::medium("C!D.")), "ABC D");
    // H and N are the signs, and the point is a blank row.
    assert_eq!(echoed(ECHO, &values("12 -3.5 0")), "QWHETNP");
    let own = format!("{ECHO}\n%data\n12 0");
    assert_eq!(echoed(&own, &Input::default()), "QWHP");
    assert_eq!(echoed(&own, &values("3")), "E");
}
