//! The languages from Turing's tables to Glennie's AUTOCODE.

use super::{Depth, Probe};

/// Most of these print only once they have halted.
const SILENT: Probe =
    Probe { id: "", formula: None, depth: Depth::Ours, looping: None, printing: None };

pub(super) const PROBES: &[Probe] = &[
    Probe {
        id: "turing",
        depth: Depth::Flat,
        looping: Some("f(C, a) Any Pa, R, L f(C, a)\n%start f(end, x)\n"),
        ..SILENT
    },
    Probe {
        id: "plankalkul",
        formula: Some("P1 () => R0[:D1]\n@@ => R0\nEND\n"),
        looping: Some(
            "P1 () => R0[:4000.0]\n0 => Z0[:4000.0]\nZ0 - 1 => Z0\nW [ 1 = 1 -> √Z0 => R0 ]\nEND\n",
        ),
        ..SILENT
    },
    Probe {
        id: "flow-diagrams",
        formula: Some("I: 2^-10·@@ to C\n"),
        looping: Some(
            "I: 2^-10·7 to C\n# 7 → x\n2: C = 2^-10 x\nII: 2^-10 √x to D\n# x > 0\ngo to 2\n",
        ),
        ..SILENT
    },
    Probe {
        id: "curry",
        formula: Some("I = {@@ : x}\n"),
        looping: Some("I = {√123456789012 / 7 : x} → I1\n"),
        ..SILENT
    },
    Probe {
        id: "edsac",
        depth: Depth::Flat,
        looping: Some("T 64 K G K\nV @\nT F\nE @\nE Z P F\n"),
        printing: Some("T 64 K G K\nO @\nE @\nE Z P F\n"),
        ..SILENT
    },
    Probe {
        id: "short-code",
        formula: Some("x = @@\nstop\n"),
        depth: Depth::Own("200 packets"),
        looping: Some("1: x = root11 root11 root11 7\n0 0 if=to 1\n"),
        printing: Some("1: 7 print-and-return\n0 0 if=to 1\n"),
    },
    Probe {
        id: "burks",
        formula: Some("1. @@ → x\n2. F\n"),
        looping: Some("From 1\n1. √√√7 → x\nTo 1\n"),
        ..SILENT
    },
    Probe {
        id: "rutishauser",
        formula: Some("@@ ⇒ x\nSchluss\n"),
        // Every loop ends, but these would take years.
        looping: Some(
            "Für i = 1(1)999\nFür j = 1(1)999\nFür k = 1(1)999\nFür l = 1(1)999\nFür m = 1(1)999\n\
             Sqrt Sqrt Sqrt 7 ⇒ x\nEnde\nEnde\nEnde\nEnde\nEnde\nSchluss\n",
        ),
        ..SILENT
    },
    Probe {
        id: "bohm",
        formula: Some("@@ → a\n"),
        // A pair of brackets must hold an operation, so a constant cannot be nested.
        depth: Depth::Flat,
        looping: Some("π′ → A\n99999999 · 99999 : 7 → a\nA → π\n"),
        printing: Some("π′ → A\n7 → ?\nA → π\n"),
    },
    Probe {
        id: "glennie",
        formula: Some("a@VA INTEGERS +@@→a\nENTRY A CONTROL A WRITE 1 START 1\n"),
        depth: Depth::Flat,
        looping: Some(
            "a@VA x@/C INTEGERS +7→a\nENTRY A +a SUBROUTINE 6 →x CONTROL A WRITE 1 START 1\n",
        ),
        printing: Some("a@VA INTEGERS +7→a\nENTRY A +a SUBROUTINE 4 CONTROL A WRITE 1 START 1\n"),
    },
];
