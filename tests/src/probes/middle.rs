//! The languages from A-2 to the Purdue compiler, and MATH-MATIC.

use super::{Depth, Probe};

pub(super) const PROBES: &[Probe] = &[
    Probe {
        id: "a2",
        formula: None,
        depth: Depth::Flat,
        looping: Some(
            "0. GMI000 000002\nITEM01 WS.000\nSERVO2 BLOCKA\n1RG000 000000\n1. RNA000 002004\n2. QU0000 000000\n1CN000 000001\nEND CODING\n%data\n2.5 7\n",
        ),
        printing: Some("1. YTO000 000000\n2. QU0000 000000\n1CN000 000001\nEND CODING\n"),
    },
    Probe {
        id: "laning-zierler",
        formula: Some("x = @@, PRINT x. STOP\n"),
        depth: Depth::Own("parentheses"),
        looping: Some("x = .7,\n1 y = F5(x),\nSP 1,\nSTOP\n"),
        printing: Some("1 x = 1,\nPRINT x.\nSP 1,\nSTOP\n"),
    },
    Probe {
        id: "brooker",
        formula: Some("1 *v1 = @@\nH\n(j1)\n"),
        depth: Depth::Flat,
        looping: Some("1 v1 = F4(2.7)\nj1\n(j1)\n"),
        printing: Some("1 *v1 = 1\nj1\n(j1)\n"),
    },
    Probe {
        id: "pp2",
        formula: Some("N1. PECH c1; OST\nc1. @@\n"),
        depth: Depth::Flat,
        looping: Some("A1. ln c1 = v1\nN2. BP 1; PECH v1\nc1. 2.7\nv1. 30\n"),
        printing: Some("N1. PECH c1; BP 1\nc1. 1\n"),
    },
    Probe {
        id: "bacaic",
        formula: None,
        depth: Depth::Flat,
        looping: Some("1. LOG K1 * X\n2. TRN 1\n%data\nK1 = 2.7\n"),
        printing: Some("1. TAB K1\n2. TRN 1\n%data\nK1 = 1\n"),
    },
    Probe {
        id: "kompiler2",
        formula: None,
        depth: Depth::Flat,
        looping: Some("1CALC 1 3\n2TRPL Z Z 1\n3STOP\n1 SRT A=Y\n"),
        printing: Some("1PRNT 1 1 1 1 8\n2TRPL Z Z 1\n3STOP\n1* PRNT\n"),
    },
    Probe {
        id: "pact1",
        formula: Some("A 1 TAKE @@\nA 2 HALT\n"),
        depth: Depth::Flat,
        looping: Some("A 1 TAKE 2.7\nA 2 LOG\nA 3 T 1\n"),
        printing: Some("A 1 CL V\nA 2 LIST\nA 3 ID V\nA 4 T 2\nVariable Q\nV 0\n"),
    },
    Probe {
        id: "ershov",
        formula: Some("1, x\n@@ ⇒ x; Vyd x, ⇒ 0; stop.\n"),
        depth: Depth::Ours,
        looping: Some("2.7, x\n⌊01 ln 2.7 ⇒ x; ⌈01;\nstop.\n"),
        printing: Some("1\n⌊01 Vyd 1, ⇒ 0; ⌈01;\nstop.\n"),
    },
    Probe {
        id: "ades",
        formula: Some(":,\nb0 = f0 b1,\nd11 b1 = @@,\n"),
        depth: Depth::Flat,
        looping: Some(
            ": q0 99999999 q1 99999999,\n∀ 1 q0 99999999 ∀ 1 q1 99999999 b0 = f0 b1,\nb1 = √ q1,\n",
        ),
        printing: Some(": q0 99999999,\n∀ 1 q0 99999999 b0 = f0 b1,\nd11 b1 = q0,\n"),
    },
    Probe {
        id: "it",
        formula: Some("1: Y1 ← @@\n2: H\n"),
        depth: Depth::Own("characters"),
        looping: Some("1: Y1 ← 2.7 * 1.3\n2: G1\n3: H\n"),
        printing: Some("1: TY1\n2: G1\n3: H\n"),
    },
    Probe {
        id: "purdue",
        formula: Some("s y0 = @@ f\nh f\n"),
        depth: Depth::Ours,
        looping: Some("1 s y0 = \"200e, 2.7\" f\ng1 f\nh f\n"),
        printing: Some("1 o y0 f\ng1 f\nh f\n"),
    },
    Probe {
        id: "math-matic",
        formula: Some("(1) X = @@ .\n(2) PRINT-OUT X .\n(3) STOP .\n"),
        depth: Depth::Ours,
        looping: Some("(1) X = 2.7 POW 1.3 .\n(2) JUMP TO SENTENCE 1 .\n"),
        printing: Some("(1) X = 1 .\n(2) PRINT-OUT X .\n(3) JUMP TO SENTENCE 2 .\n"),
    },
];
