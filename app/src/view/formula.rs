//! One formula in every notation, and the translators' methods, as lines.

use tpk_emulators::{Decimal, counted};
use tpk_languages::Move;
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::text::{columns, escape_controls, padded};
use super::{Line, Role, Span, hanging, paragraph, plain};
use crate::formula::{Method, Reading, Trial};
use crate::story;

/// The year and the name, the value, and the count of orders.
const WIDTHS: [usize; 3] = [20, 13, 7];

/// Of a long formula, a line of a method shows so many columns round the mark.
const WINDOW: usize = 34;

/// The formula, with its letters' values.
pub fn question(trial: &Trial) -> String {
    let given = trial
        .typed
        .letters
        .iter()
        .zip(&trial.values)
        .map(|(letter, value)| format!("{letter} = {value}"));
    match given.collect::<Vec<_>>().join(", ") {
        given if given.is_empty() => trial.typed.text.clone(),
        given => format!("{}   with {given}", trial.typed.text),
    }
}

/// Each different answer, to six digits, with who gave it. The commonest comes first.
pub fn answers(trial: &Trial) -> String {
    const MOST_NAMED: usize = 3;
    let mut answers: Vec<(String, Vec<&str>)> = Vec::new();
    for reading in &trial.readings {
        let rounded = |value: &Decimal| Decimal::significant(&value.exact(), 6).to_string();
        let (answer, name) =
            (reading.value.as_ref().map_or("none".into(), rounded), reading.language.about().name);
        match answers.iter_mut().find(|(known, _)| *known == answer) {
            Some((_, names)) => names.push(name),
            None => answers.push((answer, vec![name])),
        }
    }
    answers.sort_by_key(|(answer, names)| (answer == "none", std::cmp::Reverse(names.len())));
    let part = |(answer, names): &(String, Vec<&str>)| match names.len() > MOST_NAMED {
        true => format!("{answer} from {} languages", names.len()),
        false => format!("{answer} from {}", names.join(", ")),
    };
    format!("Answers: {}.", answers.iter().map(part).collect::<Vec<_>>().join("; "))
}

pub fn headings() -> Line {
    let lead: String = ["year language", "value", "orders"]
        .into_iter()
        .zip(WIDTHS)
        .map(|(text, width)| padded(text, width))
        .collect();
    Line::new(lead + "grouped as", Role::Important)
}

fn name(reading: &Reading) -> Vec<Span> {
    let about = reading.language.about();
    vec![
        Span::plain(format!("{} ", about.year)),
        Span::new(padded(about.name, WIDTHS[0] - 5), Role::Heading),
    ]
}

/// A language's value, its count of orders and its grouping, or why it has none.
pub fn row(reading: &Reading, width: usize) -> Vec<Line> {
    match &reading.value {
        Ok(value) => {
            let figures = [
                (value.clone().trimmed().to_string(), Role::Important),
                (reading.orders.len().to_string(), Role::Plain),
            ];
            let figures = figures
                .into_iter()
                .zip(&WIDTHS[1..])
                .map(|((text, role), &width)| Span::new(padded(&(text + " "), width), role));
            let lead = name(reading).into_iter().chain(figures).collect();
            let note = if reading.remarks.is_empty() { "" } else { "  (see note)" };
            hanging(
                lead,
                &format!("{}{note}", reading.grouping.as_deref().unwrap_or("-")),
                Role::Code,
                width,
            )
        }
        Err(trouble) => hanging(name(reading), &escape_controls(trouble), Role::Wrong, width),
    }
}

/// A language's statement, its orders, and anything to be said of them.
pub fn details(reading: &Reading, width: usize) -> Vec<Line> {
    let field = |name: &str, text: &str, role| {
        hanging(vec![Span::new(padded(name, 10), Role::Aside)], &escape_controls(text), role, width)
    };
    let mut lines: Vec<Line> =
        reading.statement().iter().flat_map(|line| field("  spelt", line, Role::Code)).collect();
    lines.extend(listed(&padded("  orders", 10), &reading.orders, width));
    let caveat =
        story::facts(reading.language.about()).caveat.iter().filter(|_| reading.value.is_ok());
    lines.extend(
        reading
            .remarks
            .iter()
            .chain(caveat)
            .flat_map(|remark| field("  note", remark, Role::Doubtful)),
    );
    lines
}

/// Items with a bar after each but the last. A line ends only between two of them.
fn listed(lead: &str, items: &[String], width: usize) -> Vec<Line> {
    const KEPT: &str = "\u{a0}";
    let items: Vec<String> =
        items.iter().map(|it| it.split_whitespace().collect::<Vec<_>>().join(KEPT)).collect();
    let text = items.join(&format!("{KEPT}¦ "));
    let mut lines = hanging(vec![Span::new(lead, Role::Aside)], &text, Role::Plain, width);
    lines
        .iter_mut()
        .flat_map(|line| &mut line.spans)
        .for_each(|span| span.text = span.text.replace(KEPT, " "));
    if items.is_empty() { Vec::new() } else { lines }
}

/// The formula of a move in lines of `width` columns, with marks under the part that it is about.
pub fn marked(step: &Move, width: usize) -> Vec<Line> {
    let characters: Vec<(usize, char)> = step.formula.char_indices().collect();
    let lines = characters.chunks(width.max(1)).flat_map(|chunk| {
        let runs = chunk.chunk_by(|a, b| step.marked.contains(&a.0) == step.marked.contains(&b.0));
        let role = |run: &[(usize, char)]| {
            if step.marked.contains(&run[0].0) { Role::Changed } else { Role::Plain }
        };
        let spans: Vec<Span> = runs
            .map(|run| Span::new(run.iter().map(|it| it.1).collect::<String>(), role(run)))
            .collect();
        let mark = |&(at, character): &(usize, char)| {
            if step.marked.contains(&at) { "▲" } else { " " }.repeat(character.width().unwrap_or(0))
        };
        [Line::of(spans), Line::new(chunk.iter().map(mark).collect::<String>(), Role::Changed)]
    });
    lines.collect()
}

/// What a move is about, shortened in the middle if it is long.
fn subject(step: &Move) -> String {
    let part: Vec<char> = step.formula[step.marked.clone()].chars().collect();
    match part.len() > WINDOW {
        true => part[..WINDOW / 2]
            .iter()
            .chain(&['…'])
            .chain(&part[part.len() - WINDOW / 2 + 1..])
            .collect(),
        false => part.into_iter().collect(),
    }
}

/// Every move of a method, and what the last one leaves.
fn working(method: &Method, width: usize) -> Vec<Line> {
    let mut lines = vec![Line::default(), Line::new(method.name, Role::Heading)];
    lines.extend(paragraph(method.rule, Role::Aside, width));
    let room = method.moves.iter().map(|step| subject(step).width()).max().unwrap_or(0) + 2;
    for (step, number) in method.moves.iter().zip(1..) {
        let lead = vec![
            Span::new(format!("{number:>3}. "), Role::Aside),
            Span::new(padded(&subject(step), room), Role::Code),
        ];
        let state = if method.is_machine {
            format!(" ¦ {}", step.state.join(" ¦ "))
        } else {
            String::new()
        };
        lines.extend(hanging(lead, &format!("{}{state}", step.action), Role::Plain, width));
    }
    let last = method.moves.last().filter(|_| !method.is_machine);
    lines.extend(last.iter().flat_map(|step| listed("     gives ", &step.state, width)));
    lines
}

/// How much work each method did.
pub fn efforts(trial: &Trial) -> String {
    let rows = trial.methods().into_iter().map(|method| match method.moves.len() {
        0 => [method.name, "refused", ""].map(String::from),
        moves => [method.name.to_owned(), moves.to_string(), method.looks().to_string()],
    });
    let heading = format!("method, on {}", counted(trial.typed.length(), "symbol"));
    columns(std::iter::once([heading, "moves".into(), "steps".into()]).chain(rows))
}

/// Everything: the values, each language's orders, and each method.
pub fn page(trial: &Trial, width: usize) -> String {
    let mut lines = paragraph(&question(trial), Role::Important, width);
    lines.extend(paragraph(&answers(trial), Role::Plain, width));
    lines.extend([Line::default(), headings()]);
    lines.extend(trial.readings.iter().flat_map(|reading| row(reading, width)));
    for reading in trial.readings.iter().filter(|reading| !reading.source.is_empty()) {
        lines.extend([Line::default(), Line::of(name(reading))]);
        lines.extend(details(reading, width));
    }
    let methods = trial.methods();
    lines.extend(
        methods.iter().filter(|it| !it.moves.is_empty()).flat_map(|method| working(method, width)),
    );
    plain(&lines)
        + &if methods.is_empty() {
            String::new()
        } else {
            format!(
                "\n{}A step is one look at a symbol, or at a part of the formula.\n",
                efforts(trial)
            )
        }
}
