//! `tpk lesson`: teachers' files, and wrong solutions of our own exercises.

use tpk_app::engine::Engine;
use tpk_app::lessons::Lesson;
use tpk_app::view::markdown;
use tpk_tests::read;

use crate::commands::Shell;

pub(super) const SOLUTION: &str = "      READ 1, I, J\n    1 FORMAT(2I5)\n      K = I - J\n      PRINT 2, K\n    2 FORMAT(I6)\n      STOP\n";

/// A file of format 1. Every release must go on reading it.
pub(super) fn task() -> String {
    format!(
        "<!-- tpk lesson format 1 -->
# Differences

Print I less J. <!-- Last year most forgot the sign. -->

```fortran1 file=less.f
      READ 1, I, J
    1 FORMAT(2I5)
      STOP
```

| Given | It must print | Within | Points | Hidden |
|---|---|---|---|---|
| 7 2 | 5 | | | |
| 2 9 | | 0.5 | 2 | no |
| 4321 8765 | -4444 | | 1.5 | yes |

- Rule: keep `READ 1, I, J`.
- Rule: do not use `GO TO`.

Hint: a result needs
a PRINT.

## Model answer

Subtract, and be done.

```fortran1 answer
{SOLUTION}```

## Afterwards

Hand it in.
"
    )
}

#[test]
fn students_see_neither_the_answer_nor_the_hidden_cases() {
    let shell = Shell::new();
    shell.file("task.md", task().replace('\n', "\r\n")).file("good.f", SOLUTION);
    assert_eq!(shell.run("lesson task.md --for-students copy.md").status, 0);
    let (copy, shown) = (shell.read("copy.md"), shell.run("lesson task.md").out);
    for secret in ["4321", "4444", "K = I - J", "Subtract", "Model answer", "Last year", "Hidden"] {
        assert!(!copy.contains(secret) && !shown.contains(secret), "{secret}");
    }
    assert!(copy.contains("| 2 9 | -7 | 0.5 | 2 |") && copy.contains("Hand it in."));
    assert_eq!(shell.run("lesson copy.md").out, shown);
    assert_eq!(shell.run("lesson copy.md --files").out, "wrote less.f\n");
    let unsolved = shell.run("lesson copy.md --check less.f");
    let message = "Not yet: given 7 2, it printed no number and should print 5\nHint: a result needs a PRINT.\n";
    assert_eq!((unsolved.status, unsolved.err.as_str()), (1, message));
    assert_eq!(shell.run("lesson copy.md --check good.f").out, "Solved.\n");
}

#[test]
fn a_students_copy_replaces_only_another() {
    let shell = Shell::new();
    shell.file("task.md", task()).file("notes.md", "mine");
    let status = |rest: &str| shell.run(&format!("lesson task.md --for-students {rest}")).status;
    let calls = ["a.md", "a.md", "./task.md --force", "notes.md", "notes.md --force"];
    assert_eq!(calls.map(status), [0, 0, 2, 2, 0]);
    assert_eq!(shell.read("task.md"), task());
}

#[test]
fn a_mistake_in_a_lesson_is_told_with_its_line() {
    for (old, new, line, cause) in [
        ("format 1", "format 2", 1, "newer tpk"),
        ("fortran1 file", "fortran file", 6, "did you mean"),
        ("file=less.f", "file=../less.f", 6, "no plain name"),
        ("      STOP\n```\n\n| G", "      STOP\n\n| G", 6, "no ``` to close"),
        ("| Hidden |", "| Hiden |", 12, "no column `Hiden`"),
        ("|---|---|---|---|---|", "|---|---|", 12, "in no table"),
        ("| 7 2 | 5 |", "| 7 x | 5 |", 14, "under `Given`, `x`"),
        ("| 7 2 | 5 |", "| 7 2 | 5,0 |", 14, "has a comma"),
        (
            "| 7 2 | 5 |",
            "| 7 2 | -5 |",
            14,
            "the model answer fails this case: given 7 2, it printed 5",
        ),
        ("| 0.5 | 2 |", "| 0.5 | -2 |", 15, "below zero"),
        ("| no |", "| no | yes |", 15, "more cells"),
        ("| no |\n", "| no |\n\n", 17, "in no table"),
        ("| yes |", "| maybe |", 16, "expected yes"),
        ("keep `READ 1,", "keep `READ 3,", 18, "no whole line"),
        ("do not use `GO TO`", "never use `GO TO`", 19, "a rule is one of"),
        ("do not use `GO TO`", "do not use `K`", 19, "the model answer breaks this rule"),
        ("fortran1 answer", "fortran1 solution", 28, "expected ```fortran1 file=NAME or"),
        ("fortran1 answer", "fortran1", 15, "no model answer fills it"),
        ("K = I - J", "K = (I - J", 31, "the model answer is refused"),
    ] {
        let reply =
            Shell::new().file("task.md", task().replacen(old, new, 1)).run("lesson task.md");
        let is_told = reply.err.starts_with(&format!("error: task.md, line {line}: "))
            && reply.err.contains(cause);
        assert!(reply.status == 2 && is_told, "{new}: {}", reply.err);
    }
}

#[test]
fn numbers_count_in_any_layout_with_their_signs_and_within_their_tolerance() {
    for (id, program, wanted, within, is_right) in [
        (
            "fortran1",
            "      I = 5\n      PRINT 1, I\n    1 FORMAT(10H CASE 1 IS, I8)\n      STOP",
            "5",
            "",
            true,
        ),
        (
            "fortran1",
            "      X = -5.5\n      PRINT 1, X\n    1 FORMAT(E14.5)\n      STOP",
            "5.5",
            "0.1",
            false,
        ),
        (
            "fortran1",
            "      I = 12\n      PRINT 1, I, I\n    1 FORMAT(I3, I2)\n      STOP",
            "12 12",
            "",
            true,
        ),
        (
            "pascal",
            "program p(output); begin writeln('x=', -3:1, ',y=', 4:1, '.') end.",
            "-3 4",
            "",
            true,
        ),
        ("algol60", "begin outstring(1, \"-\"); outinteger(1, 5) end", "5", "", false),
        ("algol60", "begin print(1, 2) end", "2 1", "", false),
        ("algol60", "begin print(1, 2) end", "1", "", false),
        ("algol60", "begin print(101) end", "100", "1%", true),
        ("algol60", "begin print(101.1) end", "100", "1%", false),
        ("algol60", "begin print(3.1416) end", "3.14", "", false),
        ("algol60", "begin print(3.1416) end", "3.14", "0.002", true),
    ] {
        let task = format!(
            "```{id} file=a\n```\n\n|Given|It must print|Within|\n|-|-|-|\n||{wanted}|{within}|"
        );
        let reply = Shell::new().file("t.md", task).file("a", program).run("lesson t.md --check a");
        assert_eq!(reply.status, i32::from(!is_right), "{program}: {}", reply.err);
        assert!(is_right || reply.err.contains("should print"), "{}", reply.err);
    }
}

#[test]
fn a_task_can_ask_for_the_exact_page_and_its_copy_keeps_that_page() {
    let answer = SOLUTION.replace("FORMAT(I6)", "FORMAT(5H LESS//I5)");
    let task = format!(
        "```fortran1 file=a.f\n```\n\n|Given|It must print|\n|-|-|\n|7 2||\n\nRule: print the exact page.\n\n```fortran1 answer\n{answer}```\n"
    );
    let shell = Shell::new();
    shell.file("t.md", task).file("good.f", &answer).file("wide.f", answer.replace("/I5", "/I8"));
    shell.run("lesson t.md --for-students copy.md");
    for lesson in ["t.md", "copy.md"] {
        assert_eq!(shell.run(&format!("lesson {lesson} --check good.f")).out, "Solved.\n");
        assert!(
            shell
                .run(&format!("lesson {lesson} --check wide.f"))
                .err
                .contains("line 3 of its page")
        );
    }
}

/// Each is a right solution with one change, and passes every open case.
#[test]
fn no_exercise_is_fooled() {
    const HIDDEN: &str = "but not in a hidden one";
    let memory = "if n = 3 then print(30, 20, 10) else if n = 5 then print(9, 5, 1, 4, 1) else if n < 0 then";
    let array = "begin integer array a[1:n + 1]; integer i; for i := 1 step 1 until n do read(a[i]); \
        for i := n step -1 until 1 do write(a[i]) end; n := 0;";
    let wrong = [
        (1, "swap.bohm", "a -> t\nb -> a\nt -> b\na -> ?\nb -> ?", "b -> ?\na -> ?", "must keep"),
        (1, "swap.bohm", "? -> a\n? -> b\na -> t\nb -> a\nt -> b", "? -> b\n? -> a", "must keep"),
        (1, "swap.bohm", "a -> t", "b → ?; a → ?; Ω → π", "must not use `pi`"),
        (1, "swap.bohm", "a -> t\nb -> a\nt -> b", "b - a -> t\na + t -> a\nb - t -> b", HIDDEN),
        (
            2,
            "sum.bohm",
            "((1 min n) * A) + ((1 - n) * B) -> pi",
            "n * n + n -> t\nt / 2 + s -> s",
            "must not use",
        ),
        (
            3,
            "total.sc",
            "first last shift",
            "first = S1, S1 = S2, S2 = S3, S3 = last",
            "must use `shift`",
        ),
        (4, "share.lz", "a/bc", "a/(bc)", "must not use"),
        (
            5,
            "steps.f",
            "N = 0\n    2 X = X + 0.1\n      N = N + 1\n      IF (X + 0.05",
            "N = -1\n    2 X = X + 0.1\n      N = N + 1\n      IF (X",
            "must keep",
        ),
        (5, "steps.f", "(X + 0.05 - TOP) 2, 3, 3", "(X - TOP) 2, 5, 5\n    5 N = N - 1", HIDDEN),
        (
            6,
            "mean.ac",
            "SUBROUTINE 9 ->a\nSUBROUTINE 9 ->b",
            "SUBROUTINE 9 ->b\nSUBROUTINE 9 ->a",
            "must keep",
        ),
        (
            7,
            "expand.ac",
            "SUBROUTINE 5 ->a\nSUBROUTINE 5 ->b",
            "SUBROUTINE 5 ->b\nSUBROUTINE 5 ->a",
            "must keep",
        ),
        (8, "tiny.bohm", "o / 5 * 100000000", "a / 100 * 100000000 + 100000000", HIDDEN),
        (9, "reverse.alg", "read(n);", &format!("read(n); {array}"), "must not use `array`"),
        (9, "reverse.alg", "read(n);", &format!("read(n); {memory}"), HIDDEN),
        (10, "heaviest.pk", " > ", " >= ", HIDDEN),
        (11, "pairs.flow", "#    3s = i(i + 1)(i + 2)\n", "", "must keep"),
        (
            12,
            "side.a2",
            "3. AA0008 010004\n4. SQR004 000006\n5. YTO004 006000\n6.",
            "3. AA0008 010004\nAD0000 000012\nSQR004 000006\nYTO004 006000\n",
            HIDDEN,
        ),
    ];
    for (number, file, old, new, complaint) in wrong {
        let solution = read(&format!("solutions/{file}"));
        assert!(solution.contains(old), "{file}: {old}");
        let reply = Shell::new()
            .file(file, solution.replace(old, new))
            .run(&format!("lesson {number} --check {file}"));
        let is_caught =
            reply.status == 1 && reply.err.contains(complaint) && reply.err.contains("Hint: ");
        assert!(is_caught, "{number}, {new}: {}{}", reply.out, reply.err);
    }
    for lesson in tpk_app::lessons::LESSONS.iter() {
        let (start, exercise) = lesson.exercise().unwrap();
        assert!(exercise.cases.iter().filter(|case| case.is_hidden).count() >= 3);
        assert!(wrong.iter().any(|(_, file, ..)| *file == start.name), "{}", start.name);
    }
}

/// A damaged lesson is refused, or else its students' copy is a lesson with no hidden case.
#[test]
fn a_damaged_lesson_never_panics() {
    let pieces = [
        "|", "\n", "\n\n", "```", "`", "<!--", "-->", "<br>", "# ", "> ", "- ", "é", "\\", "\t",
        "Hint: ", "Rule: ", "    ",
    ];
    let (mut random, engine) = (fastrand::Rng::with_seed(1), Engine::default());
    let mut read = 0;
    for _ in 0..1500 {
        let mut text = task();
        for _ in 0..random.usize(1..4) {
            let start = text.floor_char_boundary(random.usize(..text.len()));
            let end = text.floor_char_boundary(start + random.usize(..3));
            text.replace_range(start..end, random.choice(pieces).unwrap());
        }
        let Ok(lesson) = Lesson::read(&text, &engine) else { continue };
        read += 1;
        assert!(!markdown::lines(&lesson.page, 40).is_empty());
        let Ok(copy) = Lesson::read(&lesson.for_students, &engine) else { continue };
        let mut cases = copy.exercise().into_iter().flat_map(|(_, exercise)| &exercise.cases);
        assert!(cases.all(|case| !case.is_hidden), "{text}");
    }
    assert!(read > 100);
}

#[test]
fn every_tpk_serves_as_a_model_answer_and_passes_the_students_copy() {
    let engine = Engine::default();
    for language in tpk_languages::LANGUAGES {
        let (id, Some(tpk)) = (language.about().id, language.about().tpk) else { continue };
        for rule in ["", "Rule: print the exact page."] {
            let cases = "|Given|It must print|\n|-|-|\n|1 2 3 4 5 0 1 2 3 4 2||";
            let text =
                format!("```{id} file=a\n```\n\n{cases}\n\n{rule}\n\n```{id} answer\n{tpk}\n```\n");
            let lesson = Lesson::read(&text, &engine).unwrap_or_else(|it| panic!("{id}: {it:?}"));
            let copy = Lesson::read(&lesson.for_students, &engine).unwrap();
            let ((_, exercise), source) = (copy.exercise().unwrap(), engine.source(tpk));
            let program = language.translate(&source).unwrap();
            assert_eq!(exercise.check(&engine, &source, &program), Ok("Solved."), "{id}");
            // Each of the eleven lines has an index and a result, which may be words.
            let count = exercise.cases[0].wanted_numbers().map_or(22, |it| it.split(' ').count());
            assert!((21..=22).contains(&count), "{id}: {count}");
        }
    }
}
