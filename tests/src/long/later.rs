//! Long programs in the languages from 1955 on.

use super::{Long, PLAIN, letter};

pub(super) static LANGUAGES: &[Long] = &[
    Long {
        id: "pp2",
        statements: 840,
        head: "Working cells: 20, 29\nc3. 3\nc5. 5\n$*",
        per_variable: "v$a. $a\nc$k. $k\n",
        group: "A$1. c$k = v$a\nR$2. p$g; $4, $3\np$g. v$a > v$b\n\
                A$3. (v$a + (c3 · v$b) + c$k) / c5 = v$a\nA$4. v$a - v$b = v$b\n",
        tail: "N$1. PECH v$b; OST\n",
        variables: 60,
        constants: 60,
        name: |index| (30 + index).to_string(),
        ..PLAIN
    },
    Long {
        id: "bacaic",
        statements: 460,
        group: "$1. K$k * $a\n$2. WHN $a GRT $b USE $4\n\
                $3. ($a + K3 . $b + K$k) / K5 * $a\n$4. $a - $b * $b\n",
        tail: "$1. TAB $b\n%data\nCase 1. K3 = 3  K5 = 5\n$*",
        per_variable: "  K$k = $k\n",
        variables: 25,
        constants: 25,
        name: |index| letter("ABCDEFGHIJLMNOPQRSTUVWXYZ", index),
        ..PLAIN
    },
    Long {
        id: "kompiler2",
        statements: 980,
        group: "$1PLUS $a $b $a\n$2TRPL $a $b $4\n$3CALC $a $b $b $a\n$4MINS $a $b $b\n",
        tail: "$1STOP\n$+",
        per_group: "$3 AB.-02+C=Y\n",
        variables: 50,
        name: |index| (1 + 2 * index).to_string(),
        ..PLAIN
    },
    Long {
        id: "pact1",
        head: "Region Step  Op    Factor\n",
        group: "A      $1       $k\nA      $2 -     V$b\nA      $3 TP    $5\nA      $4 EQ    V$a\n",
        tail: "A      $1 HALT\nVariable Q\n$*",
        per_variable: "V$a      10\n",
        variables: 90,
        number: |number| format!("{number:<5}"),
        ..PLAIN
    },
    Long {
        id: "ershov",
        statements: 380,
        head: "0, 3, 5\n$*",
        per_variable: "$k, x$a\n",
        group: "$k ⇒ x$a;\nR(x$b; ⌈$g (0, $k));\n\
                (x$a + 3 × x$b + $k) / 5 ⇒ x$a;\n⌊$g x$a - x$b ⇒ x$b;\n",
        tail: "Vyd x$b, ⇒ 0;\nstop.\n",
        variables: 60,
        constants: 60,
        ..PLAIN
    },
    Long {
        id: "ades",
        statements: 80,
        head: ": q0 3,\nb0 = q0,\n",
        group: "b$1 = + $k q0,\nb$2 = ≤ b$1 b$0, b$1, $k,\nb$3 = / + b$2 · 3 b$0 5,\nb$4 = - b$3 b$1,\n",
        tail: "d11 b$1 = b$0,\n∀ 1 q0 3 b$2 = f0 b$1,\n",
        ..PLAIN
    },
    Long {
        id: "it",
        statements: 200,
        group: "$1: Y$a ← $k\n$2: G$4 IF Y$a > Y$b\n\
                $3: Y$a ← (Y$a + (3 × Y$b) + $k) / 5\n$4: Y$b ← Y$a - Y$b\n",
        tail: "$1: TY$b\n$2: H\n",
        ..PLAIN
    },
    Long {
        id: "purdue",
        statements: 580,
        group: "s y$a = $k f\n$2 r g$4, r y$a > y$b f\n\
                s y$a = (y$a + (3 × y$b) + $k) / 5 f\n$4 s y$b = y$a - y$b f\n",
        tail: "o y$b f\nh f\n",
        ..PLAIN
    },
    Long {
        id: "fortran1",
        group: "      V$a = $k.\n      IF (V$a - V$b) $3, $3, $4\n\
                $3 V$a = (V$a + 3.*V$b + $k.)/5.\n$4 V$b = V$a - V$b\n",
        tail: "      PRINT $1, V$b\n$1 FORMAT (F12.3)\n      STOP\n",
        number: |number| format!("{number:>5}"),
        ..PLAIN
    },
    Long {
        id: "math-matic",
        statements: 1980,
        group: "($1) V$a = $k .\n($2) IF V$a > V$b JUMP TO SENTENCE $4 .\n\
                ($3) V$a = (V$a + 3*V$b + $k)/5 .\n($4) V$b = V$a - V$b .\n",
        tail: "($1) PRINT-OUT V$b .\n($2) STOP .\n",
        variables: 150,
        constants: 150,
        ..PLAIN
    },
    Long {
        id: "bauer-samelson",
        statements: 1480,
        group: "$k ⇒ $a\n$a > $b → $g*\n($a + 3 × $b + $k) : 5 ⇒ $a\n$g* $a - $b ⇒ $b\n",
        tail: "$b = □□□□□.□□\n",
        variables: 26,
        name: |index| letter("abcdefghijklmnopqrstuvwxyz", index),
        ..PLAIN
    },
    Long {
        id: "flow-matic",
        statements: 940,
        head: "(0) INPUT OLD FILE-A ; OUTPUT NEW FILE-B .\n",
        group: "($1) MOVE PRICE (A) TO F$a (W) .\n\
                ($2) TEST F$a (W) AGAINST $k ; IF LESS GO TO OPERATION $4 ; \
                OTHERWISE GO TO OPERATION $3 .\n\
                ($3) MOVE F$b (W) TO PRICE (B) .\n($4) WRITE-ITEM B .\n",
        tail: "($1) READ-ITEM A ; IF END OF DATA GO TO OPERATION $2 .\n\
               ($2) CLOSE-OUT FILE B .\n($3) STOP . (END)\n%data\n%file OLD\nPRICE\n35\n",
        variables: 40,
        ..PLAIN
    },
    Long {
        id: "mac",
        statements: 380,
        group: "M V$a = $k\nE        2\nM W = V$a\n\
                M V$a = (V$a + 3 V$b + SQRT(W))/6\nM V$b = V$a - V$b\n",
        variables: 90,
        ..PLAIN
    },
    Long {
        id: "algol58",
        is_bounded: false,
        input: "1",
        head: "procedure long(x) =: (y);\nbegin\n",
        group: "v$a := x + $k;\nif (v$a > v$b); go to l$g;\n\
                v$a := (v$a + 3 × v$b + $k)/5;\nl$g: v$b := v$a - v$b;\n",
        tail: "y := v$b;\nreturn\nend long\n",
        ..PLAIN
    },
    ALGOL,
    Long {
        id: "dijkstra",
        group: "v$a:= $k;\nif v$a > v$b do go to l$g;\n\
                repeat v$a:= (v$a + 3 × v$b + $k)/5 until true;\nl$g: v$b:= v$a - v$b;\n",
        tail: "print(v$b)\nend\n",
        ..ALGOL
    },
    Long {
        id: "pascal",
        is_bounded: false,
        head: "program long(output);\nlabel\n$+0;\nvar\n$*begin\n",
        per_group: "«$g,\n»",
        per_variable: "v$a: real;\n",
        group: "v$a := $k;\nif v$a > v$b then «goto $g»;\n\
                v$a := (v$a + 3 * v$b + $k)/5;\n«$g: »v$b := v$a - v$b;\n",
        tail: "0: writeln(v$b)\nend.\n",
        labels: 9999,
        ..PLAIN
    },
];

const ALGOL: Long = Long {
    id: "algol60",
    is_bounded: false,
    head: "begin\n$*",
    per_variable: "real v$a;\n",
    group: "v$a := $k;\nif v$a > v$b then go to l$g;\n\
            v$a := (v$a + 3 × v$b + $k)/5;\nl$g: v$b := v$a - v$b;\n",
    tail: "outreal(1, v$b)\nend\n",
    ..PLAIN
};
