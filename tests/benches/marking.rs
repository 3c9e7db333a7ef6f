//! Marks 300 students on 10 cases, a tenth of them runaways. `docs/performance.md` has the figures.

use std::time::Instant;

use rayon::prelude::*;
use tpk_app::encoding::Text;
use tpk_app::engine::Engine;
use tpk_app::lessons::Lesson;
use tpk_app::marking::roll::{self, Entry, File};
use tpk_app::marking::{Status, Task};

const STUDENTS: usize = 300;

/// A language, a program that prints its input, and one that never ends.
const CLASSES: [(&str, &str, &str); 7] = [
    ("short-code", "x = <a0>\nx print\nstop", "1: x = √ 2\n0 0 if=to 1\nstop"),
    ("bohm", "? -> x\nx -> ?", "pi' -> A\nA -> pi"),
    ("laning-zierler", "x = <a0>,\nPRINT x.\nSTOP", "1 x = 2/3,\nSP 1,\nSTOP"),
    (
        "glennie",
        "x@/C\nSUBROUTINE 5 ->x\n+x SUBROUTINE 4\nENTRY A CONTROL A\nWRITE 1 START 1",
        "x@/C\nENTRY A +x ->x CONTROL A\nWRITE 1 START 1",
    ),
    (
        "fortran1",
        "      READ 1, I\n      PRINT 1, I\n    1 FORMAT(I5)\n      STOP",
        "    1 X = SQRTF(2.0)\n      GO TO 1",
    ),
    (
        "algol60",
        "begin integer x; read(x); print(x) end",
        "begin real x; L: x := sqrt(2); goto L end",
    ),
    ("algol60", "begin integer x; read(x); print(x) end", "begin procedure p; p; p end"),
];

fn main() {
    let workers = rayon::ThreadPoolBuilder::new().num_threads(2).build().unwrap();
    for (id, sound, runaway) in CLASSES {
        let start = Instant::now();
        let endless = workers.install(|| mark(id, sound, runaway));
        assert_eq!(endless, STUDENTS / 10, "{id}");
        println!("{id:<16}{:>6.1} s", start.elapsed().as_secs_f64());
    }
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    println!("{}", status.lines().find(|line| line.starts_with("VmHWM")).unwrap_or(""));
}

/// Gives the number of runaways, and checks that the rest are right.
fn mark(id: &str, sound: &str, runaway: &str) -> usize {
    let cases: String = (1..=10).map(|number| format!("|{number}|{number}|\n")).collect();
    let engine = Engine::default();
    let lesson = format!("```{id} file=a\n```\n\n|Given|It must print|\n|-|-|\n{cases}");
    let lesson = Lesson::read(&lesson, &engine).unwrap();
    let task = Task { lesson: &lesson, exercise: lesson.exercise().unwrap().1, engine: &engine };
    let ending = task.exercise.language.about().extension;
    let entry = |number| Entry { parts: vec![format!("s{number}.{ending}")], is_folder: false };
    let students = roll::students(&(0..STUDENTS).map(entry).collect::<Vec<_>>(), ending);
    let read = |file: &File| {
        let text = if file.index.is_multiple_of(10) { runaway } else { sound };
        Ok(Text { text: text.to_owned(), ..Text::default() })
    };
    let statuses: Vec<Status> =
        students.par_iter().with_max_len(1).map(|it| task.mark(it, &read).status).collect();
    assert_eq!(
        statuses.iter().filter(|&&status| status == Status::Solved).count(),
        STUDENTS / 10 * 9,
        "{id}"
    );
    statuses.iter().filter(|&&status| status == Status::Endless).count()
}
