//! FLOW-MATIC (Hopper's group, 1958): English operations on files, in the UNIVAC I's words.
//!
//! ```text
//! (0) INPUT STOCK FILE-A ; OUTPUT COPY FILE-B .
//! (1) TRANSFER A TO B .
//! (2) WRITE-ITEM B .
//! (3) READ-ITEM A ; IF END OF DATA GO TO OPERATION 5 .
//! (4) JUMP TO OPERATION 1 .
//! (5) CLOSE-OUT FILE B .
//! (6) STOP . (END)
//! ```
//!
//! A header row may be a file's design, so the [`layout`] is made again with each run's data.

mod check;
mod code;
mod data;
mod design;
mod field;
mod interpreter;
mod layout;
mod parse;
mod reach;
mod syntax;
mod tree;

use std::collections::BTreeMap;
use std::sync::Arc;

use tpk_emulators::{Medium, MediumSign, Remedy, univac1};

use self::code::Coded;
use self::data::{Row, Tables};
use self::field::brief;
use self::interpreter::{Interpreter, Plan};
use self::layout::Layout;
use self::tree::{Operation, Tree, Usage};
use crate::api::diagnostic::verdict;
use crate::api::input::Feed;
use crate::toolkit::text::Piece;
use crate::{
    About, Bound, Diagnostic, Domain, Entry, Example, Input, InputError, Language, Level, Program,
    Reason, Role, Source, Symbol,
};

pub(crate) struct FlowMatic;

static ABOUT: About = About {
    id: "flow-matic",
    name: "FLOW-MATIC",
    year: 1958,
    authors: "Hopper",
    machine: &univac1::MODEL,
    level: Level::Words,
    extension: "fm",
    bound: Bound::EXACT,
    step_limit: 2_000_000,
    tpk: None,
    examples: &[
        Example {
            name: "inventory",
            summary: "matches an inventory against a price file",
            source: include_str!("programs/inventory.fm"),
            input: include_str!("programs/inventory.in"),
        },
        Example {
            name: "overdrawn",
            summary: "each branch's lowest balance, with working storage and EXECUTE",
            source: include_str!("programs/overdrawn.fm"),
            input: include_str!("programs/overdrawn.in"),
        },
    ],
};

impl Language for FlowMatic {
    fn about(&self) -> &'static About {
        &ABOUT
    }

    fn why_no_tpk(&self) -> &'static str {
        "it moves and matches the items of files, and has no arithmetic"
    }

    fn translate(&self, source: &Source) -> Result<Program, Vec<Diagnostic>> {
        let text = source.without_notes().to_ascii_uppercase();
        let (code, data) = Piece::whole(&text, source.limits()).split_data();
        if let Some(at) = syntax::label_ends(code).nth(univac1::STORE_SIZE) {
            return Err(layout::too_big((at..at + 1).into()).into());
        }
        let mut diagnostics = Vec::new();
        let tree = Arc::new(parse::parse(code, &mut diagnostics));
        // An operation that could not be read would look like a gap in the numbers.
        let mut diagnostics = verdict(diagnostics)?;
        diagnostics.extend(check::check(&tree));
        diagnostics.extend(reach::notes(&tree));
        let warnings = verdict(diagnostics)?;
        let own = data.map(|data| data::read(data, &tree)).transpose()?.unwrap_or_default();
        let layout = layout::lay_out(&tree, &own)?;
        items(&tree, &layout, &own)?;

        let (listing, symbols) =
            (tree.operations.iter().map(entry).collect(), symbols(&tree, &layout));
        let lines = code.lines().map(|line| line.text.to_owned()).collect();
        let medium =
            Medium::Text { title: "Magnetic tape, as typed on the Unityper".into(), lines };
        let source = source.clone();
        let program = Program::new(listing, medium, move |input, _| {
            Ok(Box::new(Interpreter::new(plan(&tree, &source, &own, input)?)))
        });
        Ok(program.with_symbols(symbols).reading(Some(Domain::Reals)).with_warnings(warnings))
    }
}

fn entry(operation: &Operation) -> Entry {
    Entry {
        address: operation.number.it,
        word: Coded::first(operation).to_string(),
        text: operation.text.split(';').next().unwrap_or_default().trim_end().to_owned(),
        role: Role::Order,
        span: Some(operation.span),
    }
}

/// Each word of a written design, by the names of the fields in it.
fn symbols(tree: &Tree, layout: &Layout) -> Vec<Symbol> {
    let mut words: BTreeMap<(usize, char), Vec<&str>> = BTreeMap::new();
    for (&letter, design) in &tree.designs {
        for field in &design.fields {
            for cell in field.words().map(|word| layout[&letter].cells.start + word) {
                words.entry((cell, letter)).or_default().push(&field.name);
            }
        }
    }
    let symbol = |((cell, letter), names): ((usize, char), Vec<&str>)| {
        Symbol::new(format!("{} ({letter})", names.join("/")), cell, &univac1::CHARACTERS)
    };
    words.into_iter().map(symbol).collect()
}

type Items = BTreeMap<char, Vec<Vec<univac1::Word>>>;

/// The items of each table. Only an input file has many.
fn items(tree: &Tree, layout: &Layout, tables: &Tables) -> Result<Items, Diagnostic> {
    let mut all = Items::new();
    for file in &tree.files {
        let Some(rows) = tables.get(&file.letter.it) else { continue };
        let items = data::items(rows, &layout[&file.letter.it].design)?;
        let (most, rule) = match file.usage {
            Usage::Input => (usize::MAX, ""),
            Usage::Output => (0, "an output file may be given only a header row"),
            Usage::Storage => (1, "working storage has only one item"),
        };
        if let Some(Row { span, .. }) = rows.last().filter(|_| items.len() > most) {
            return Err(Diagnostic::error(*span, rule));
        }
        all.insert(file.letter.it, items);
    }
    Ok(all)
}

/// Fits the program to a run's files, which take the place of its own of the same name.
fn plan(
    tree: &Arc<Tree>,
    source: &Source,
    own: &Tables,
    input: &Input,
) -> Result<Plan, InputError> {
    let medium = match &input.feed {
        Feed::Medium(text) => Source::new(text),
        Feed::Values(values) if values.is_empty() => Source::new(""),
        Feed::Values(_) => {
            let message = "FLOW-MATIC reads files of CSV, not a list of numbers";
            return Err(InputError::new(Reason::with_remedy(
                Remedy::GiveMedium(MediumSign::Records),
                message,
            )));
        }
    };
    // The medium is numbered on from the source, so that a span says which of them it is in.
    let offset = source.text().len() + 1;
    let refusal = |Diagnostic { span, message, hint, remedy, .. }| {
        let place = match span.start.checked_sub(offset) {
            Some(start) => format!("line {} of the input", medium.position(start).line),
            None => format!("line {} of the program", source.position(span.start).line),
        };
        let hint = hint.map(|hint| format!("; {hint}")).unwrap_or_default();
        InputError::new(Reason { text: format!("{place}: {message}{hint}"), remedy })
    };
    let text = medium.without_notes().to_ascii_uppercase();
    let mut tables = own.clone();
    tables.extend(
        data::read(Piece { text: &text, offset, limits: &input.limits }, tree).map_err(refusal)?,
    );
    let mut inputs = tree.files.iter().filter(|file| file.usage == Usage::Input);
    if let Some(file) = inputs.find(|file| !tables.contains_key(&file.letter.it)) {
        return Err(InputError::new(format!(
            "the file {0} is not given; put `%file {0}` and its rows after `%data`, or in the input",
            brief(&file.name)
        )));
    }
    let layout = layout::lay_out(tree, &tables).map_err(|mut all| refusal(all.swap_remove(0)))?;
    let items = items(tree, &layout, &tables).map_err(refusal)?;
    Ok(Plan { tree: Arc::clone(tree), layout, items })
}
