//! Long programs in the languages up to 1954.

use super::{Long, PLAIN, letter};

pub(super) static LANGUAGES: &[Long] = &[
    Long {
        id: "turing",
        is_bounded: false,
        head: "%start s1\nmark(C, a) Any Pa C\n",
        group: "s$g None P1, R mark(t$g, x)\n  Any R s$g\nt$g x E, R s$h\n  not x L s$h\n",
        tail: "%stop s$g\n",
        ..PLAIN
    },
    Long {
        id: "plankalkul",
        is_bounded: false,
        input: "1",
        head: "P1 (V0[:D1]) => R0[:D1]\n",
        group: "V0 + $k => Z$a[:D1]\nZ$a > Z$b -> Z$a - 1 => Z$a\n\
                (Z$a + 3 * Z$b + $k) / 5 => Z$a\nZ$a - Z$b => Z$b\n",
        tail: "Z$b => R0\nEND\n",
        ..PLAIN
    },
    Long {
        id: "flow-diagrams",
        statements: 380,
        head: "$*",
        per_variable: "storage $A = 2^-20 $a\n",
        group: "$1: 2^-20·$k to $A\n$2: $a - $b ? + $4\n\
                $3: 2^-20 (($a + 3$b + $k)/5) to $A\n$4: 2^-20 ($a - $b) to $B\n",
        tail: "%data\nreport $B\n",
        variables: 20,
        name: |index| letter("abfghjknpqrstuwyzcdm", index),
        number: roman,
        ..PLAIN
    },
    Long {
        id: "curry",
        statements: 1080,
        head: "I = {0 : y}\n",
        group: "→ {$k : x$a} → ({x$a > x$b} → {(x$a + 3x$b + $k)/5 : x$a} & {x$a - x$b : x$b})\n",
        tail: "%data\nreport x$b\n",
        ..PLAIN
    },
    Long {
        id: "edsac",
        statements: 920,
        head: "T 64 K G K\nX F\n",
        group: "A $1 @\nS $b F\nG $4 @\nT $a F\n",
        tail: "Z F\nE Z P F\n",
        variables: 20,
        name: |index| (1000 + index).to_string(),
        ..PLAIN
    },
    Long {
        id: "short-code",
        statements: 680,
        group: "v$a = $k\n«v$a v$b if<=to $g\n»v$a = (v$a + 3 v$b + $k) / 5\n«$g: »v$b = v$a - v$b\n",
        tail: "v$b print-and-return\nstop\n",
        variables: 40,
        constants: 30,
        labels: 9,
        ..PLAIN
    },
    Long {
        id: "burks",
        statements: 1620,
        group: "$1. $k → x$a\n$2. x$a, x$b; $3, $4\nTo $3 if x$a < x$b\nTo $4 if x$a ≥ x$b\n\
                From $2\n$3. (x$a + 3x$b + $k)/5 → x$a\nTo $4\nFrom $2, $3\n$4. x$a - x$b → x$b\n",
        tail: "$1. F\n%data\nreport x$b\n",
        ..PLAIN
    },
    Long {
        id: "rutishauser",
        statements: 140,
        group: "$k ⇒ x$a\nFür i = 1(1)2\n(x$a + (3 × x$b) + $k) : 5 ⇒ x$a\nEnde Index i\n",
        tail: "x$b ⇒ b_0\nSchluss\n",
        ..PLAIN
    },
    Long {
        id: "bohm",
        statements: 260,
        group: "$k → $a\n«[(1 ∩ $a) · $A′] + [(1 ∸ $a) · Ω] → π\n»\
                «π′ → $A′\n»$a + 3 · $b : 5 → $a\n$a ∸ $b → $b\n",
        tail: "$b → ?\n",
        variables: 26,
        labels: 26,
        name: |index| letter("abcdefghijklmnopqrstuvwxyz", index),
        ..PLAIN
    },
    Long {
        id: "glennie",
        statements: 480,
        head: "a@/C b@@C c@:C d@IC x@/K y@@K e@E:\n",
        group: "+$a +e →$a\n+$a$b →y →x\n+$b -$a TESTA Z →y\nENTRY Z +x -$a →$b ERASE Z\n",
        section: (5, "ADROUTINE $t WRITE $s\n"),
        tail: "+x SUBROUTINE 4 ENTRY A CONTROL A WRITE $s START 7\n",
        variables: 4,
        name: |index| letter("abcd", index),
        // The library has the names up to 6.
        number: |routine| (routine + 6).to_string(),
        ..PLAIN
    },
    Long {
        id: "a2",
        statements: 980,
        head: "0. GMI000 000002\nITEM01 WS.000\nSERVO2 BLOCKA\n",
        group: "$1. AM0000 002$a\n$2. QT0$a $b000\n1CN000 000$4\n\
                $3. AA0$a $b$a\n$4. AD0$a 002$a\n",
        tail: "$1. YTO000 $b000\n$2. RWS120 000000\nEND\n%data\n3 5\n",
        variables: 28,
        name: |index| format!("{:03}", 4 + 2 * index),
        number: |number| format!("{number:03}"),
        ..PLAIN
    },
    Long {
        id: "laning-zierler",
        statements: 220,
        group: "«$1 »$a = $k - 20,\n«CP $4,\n»«$3 »$a = ($a + 3$b + $k)/5,\n«$4 »$b = $a - $b,\n",
        tail: "PRINT $b.\nSTOP\n",
        variables: 26,
        labels: 25,
        name: |index| letter("abcdefghijklmnopqrstuvwxyz", index),
        ..PLAIN
    },
    Long {
        id: "fortran0",
        group: "$a = $k\nIF ($a > $b) $4, $3\n$3 $a = ($a + 3*$b + $k)/5\n$4 $b = $a - $b\n",
        tail: "PRINT $b\nSTOP\n",
        variables: 200,
        name: |index| format!("{}{}", letter("ABCDEFGHOPQRSTUVWXYZ", index / 10), index % 10),
        ..PLAIN
    },
    Long {
        id: "brooker",
        statements: 1140,
        head: "63 n1 = 0\n",
        group: "v$a = $k\n«j$g, v$a > v$b\n»v$a = v$a + v$b\n«$g »v$a = v$a / 5\n",
        tail: "*v0 = v$b\nH\n(j63)\n",
        variables: 1000,
        labels: 62,
        ..PLAIN
    },
];

fn roman(number: usize) -> String {
    let figure = |value: usize, [one, five, ten]: [&str; 3]| match value % 10 {
        4 => format!("{one}{five}"),
        9 => format!("{one}{ten}"),
        value => five.repeat(value / 5) + &one.repeat(value % 5),
    };
    "M".repeat(number / 1000)
        + &figure(number / 100, ["C", "D", "M"])
        + &figure(number / 10, ["X", "L", "C"])
        + &figure(number, ["I", "V", "X"])
}
