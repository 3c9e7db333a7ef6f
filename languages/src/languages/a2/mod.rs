//! A-2 (Hopper, Ridgway and Harper, 1953), a "compiling routine" for the UNIVAC I.
//!
//! A program is a list of calls on a library, and the compiler copies each subroutine into line
//! with its addresses filled in. This one types a number and its square.
//!
//! ```text
//! 0. GMI000 000002
//!    ITEM01 WS.000
//!    SERVO2 BLOCKA
//!    1RG000 000000
//! 1. AM0000 000002
//! 2. YTO000 002000
//! 3. RWS120 000000
//!    ENDΔCO DINGΔΔ
//! ```

pub(crate) mod compile;
pub(crate) mod data;
mod own;
mod parse;
mod reach;
mod slots;
mod syntax;
pub(crate) mod tree;

use tpk_emulators::Medium;
use tpk_emulators::univac1::{self, Code, Order, Servo, TWO_WORDS};

use self::compile::Unit;
use self::data::Data;
use self::tree::{Call, Name, Operation, STORAGE_ORIGIN, STORAGE_WORDS, Use};
use crate::api::diagnostic::verdict;
use crate::toolkit::text::Piece;
use crate::{About, Diagnostic, Domain, Example, Language, Level, Program, Source, Symbol};

pub(crate) struct A2;

static ABOUT: About = About {
    id: "a2",
    name: "A-2",
    year: 1953,
    authors: "Hopper, Ridgway, Harper",
    machine: &univac1::MODEL,
    level: Level::Orders,
    extension: "a2",
    bound: compile::BOUND,
    step_limit: compile::STEP_LIMIT,
    tpk: Some(include_str!("programs/tpk.a2")),
    examples: &[
        Example {
            name: "sines",
            summary: "a table of sines, in the calls of 1955",
            source: include_str!("programs/sines.a2"),
            input: "",
        },
        Example {
            name: "newton",
            summary: "a square root by Newton's rule, with OWN CODE as in 1953",
            source: include_str!("programs/newton.a2"),
            input: "2",
        },
        Example {
            name: "tenths",
            summary: "a tenth added a thousand times",
            source: include_str!("programs/tenths.a2"),
            input: "",
        },
        Example {
            name: "fibonacci",
            summary: "every tenth Fibonacci number, to the fortieth",
            source: include_str!("programs/fibonacci.a2"),
            input: "",
        },
        Example {
            name: "newton2",
            summary: "the square root of 2 by Newton's rule",
            source: include_str!("programs/newton2.a2"),
            input: "",
        },
    ],
};

impl Language for A2 {
    fn about(&self) -> &'static About {
        &ABOUT
    }

    fn translate(&self, source: &Source) -> Result<Program, Vec<Diagnostic>> {
        let text = source.without_notes().to_ascii_uppercase();
        let (code, data_text) = Piece::whole(&text, source.limits()).split_data();
        let mut diagnostics = Vec::new();
        let operations = parse::parse(code, &mut diagnostics);
        let data = Data::parse(data_text, &mut diagnostics);
        let mut warnings = verdict(diagnostics)?;
        check_ending(&operations)?;
        warnings.extend(reach::notes(&operations));

        let servos: Vec<Servo> = operations.iter().flat_map(servos_read).collect();
        if let Some(unread) = data_text.and_then(|text| text.lines().next())
            && servos.is_empty()
        {
            let warning = Diagnostic::warning(unread.span(), "nothing reads the data");
            warnings
                .push(warning.hint("they are on tape until GMI brings them into working storage"));
        }
        let reads = (!servos.is_empty() && data.takes_input()).then_some(Domain::Reals);
        let unit = Unit {
            storage: STORAGE_ORIGIN..STORAGE_ORIGIN + STORAGE_WORDS,
            constants: Vec::new(),
            main_servo: servos.into_iter().find(|&servo| !data.names(servo)),
            least_inputs: least_inputs(&operations, &data).unwrap_or(0),
            operations,
            data,
        };
        let symbol = |at| Symbol::new(format!("WS.{at:03}"), STORAGE_ORIGIN + at, &TWO_WORDS);
        let symbols = (0..STORAGE_WORDS).step_by(2).map(symbol).collect();
        let program = compile::compile(unit, medium(code))?;
        Ok(program.with_symbols(symbols).reading(reads).with_warnings(warnings))
    }
}

/// A program with no way to stop, and no jump at its end, can only run off it.
fn check_ending(operations: &[Operation]) -> Result<(), Diagnostic> {
    let Some(last) = operations.last() else {
        return Err(Diagnostic::error(0..0, "the program has no operations"));
    };
    let stops = |operation: &Operation| {
        matches!(operation.call, Call::Word(Name::Stop, _))
            || own_codes(operation).any(|code| code == Code::Halt)
    };
    match operations.iter().any(stops) || !last.exits.is_empty() {
        true => Ok(()),
        false => Err(Diagnostic::error(last.span, "the program never stops")
            .hint("`RWS120 000000` rewinds tapes 1 and 2, and stops")),
    }
}

fn own_codes(operation: &Operation) -> impl Iterator<Item = Code> {
    let words = if let Call::Own(words) = &operation.call { words.as_slice() } else { &[] };
    words.iter().flat_map(|own| Order::pair(own.word)).flatten().map(Order::code)
}

fn servos_read(operation: &Operation) -> Vec<Servo> {
    let read = |code| match code {
        Code::Forward(servo) => Some(servo),
        Code::EmptyForward(servo) => servo,
        _ => None,
    };
    match operation.call {
        Call::Input { servo, .. } => vec![servo],
        _ => own_codes(operation).filter_map(read).collect(),
    }
}

/// How many values `<input>` must stand for, in a program with one GMI.
///
/// Zeros fill the block, so too few values would pass unseen. The input is taken to run on through
/// the numbers that are used before they are written, to the last that is an argument and is never
/// a result.
fn least_inputs(operations: &[Operation], data: &Data) -> Option<usize> {
    let mut starts = operations.iter().filter_map(|operation| match operation.call {
        Call::Input { to, .. } => Some(to),
        _ => None,
    });
    let start = starts.next().filter(|_| starts.next().is_none())? + 2 * data.before_input()?;
    let uses: Vec<_> = operations.iter().flat_map(|operation| operation.call.uses()).collect();
    let uses_of = |word: usize| {
        uses.iter().filter(move |(_, words)| words.contains(&word)).map(|&(kind, _)| kind)
    };
    let is_given = |&word: &usize| matches!(uses_of(word).next(), Some(Use::Read | Use::MovedFrom));
    let is_input = |&word: &usize| {
        uses_of(word).any(|kind| kind == Use::Read)
            && uses_of(word).all(|kind| kind != Use::Computed)
    };
    let last = (start..STORAGE_WORDS).step_by(2).take_while(is_given).filter(is_input).last()?;
    Some((last - start) / 2 + 1)
}

/// The words as they were typed, without the numbers of the operations.
fn medium(code: Piece<'_>) -> Medium {
    let word = |line: Piece<'_>| {
        let text = match parse::label(line.trim()) {
            Some(_) => line.text.split_once('.').map_or(line.text, |(_, word)| word),
            None => line.text,
        };
        text.split_whitespace().collect::<String>().replace('_', "Δ")
    };
    Medium::Text {
        title: "Magnetic tape from the Unityper, a word of twelve characters to a line".into(),
        lines: code.lines().map(word).collect(),
    }
}
