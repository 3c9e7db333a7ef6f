//! The FORTRANs, and the languages from 1957 on.

use super::{Depth, Probe};

pub(super) const PROBES: &[Probe] = &[
    Probe {
        id: "fortran0",
        formula: Some("X = @@\nPRINT X\n"),
        depth: Depth::Ours,
        looping: Some("X = 1.5\n1 Y = X**X\nGO TO 1\n"),
        printing: Some("1 PRINT 1.5\nGO TO 1\n"),
    },
    Probe {
        id: "fortran1",
        formula: Some("K = @@\nSTOP\n"),
        depth: Depth::Ours,
        looping: Some("X = 1.5\n1 Y = X**X\nGO TO 1\n"),
        printing: Some("X = 1.5\n1 PRINT 2, X\nGO TO 1\n2 FORMAT(E16.8)\n"),
    },
    Probe {
        id: "bauer-samelson",
        formula: Some("@@ ⇒ x\n"),
        depth: Depth::Ours,
        looping: Some("1* √√√√√√2 ⇒ x\n→ 1*\n"),
        printing: Some("1* 1 = □\n→ 1*\n"),
    },
    Probe {
        id: "flow-matic",
        formula: None,
        depth: Depth::Flat,
        looping: Some(
            "(0) INPUT OLD FILE-A .\n(1) TRANSFER A TO W .\n(2) JUMP TO OPERATION 1 .\n(3) STOP .\n%data\nX,Y,Z\n1,2,3\n",
        ),
        printing: None,
    },
    Probe {
        id: "mac",
        formula: Some("M X = @@\n"),
        depth: Depth::Own("80 columns"),
        looping: None,
        printing: None,
    },
    Probe {
        id: "algol58",
        formula: Some("write(@@)"),
        depth: Depth::Ours,
        looping: Some("x := 1.5; l: y := x^x; go to l"),
        printing: Some("l: write(1.5); go to l"),
    },
    Probe {
        id: "algol60",
        formula: Some("begin print(@@) end"),
        depth: Depth::Ours,
        looping: Some("begin real x, y; x := 1.5; l: y := x^x; go to l end"),
        printing: Some("begin l: print(1.5); go to l end"),
    },
    Probe {
        id: "dijkstra",
        formula: Some("print(@@)"),
        depth: Depth::Ours,
        looping: Some("real x, y; x := 1.5; repeat y := x^x until false"),
        printing: Some("repeat print(1.5) until false"),
    },
    Probe {
        id: "pascal",
        formula: Some("program p(output); begin write(@@) end."),
        depth: Depth::Ours,
        looping: Some(
            "program p; var x, y: real; begin x := 1.5; while true do y := sin(exp(x)) end.",
        ),
        printing: Some("program p(output); begin while true do write(1.5) end."),
    },
];
