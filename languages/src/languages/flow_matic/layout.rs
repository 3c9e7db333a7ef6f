//! Giving each file a design, if it has none, and a place in the store for its item.

use std::collections::BTreeMap;
use std::ops::Range;

use tpk_emulators::univac1::{STORE_SIZE, Word};

use super::data::{self, Row, Tables};
use super::design::Design;
use super::tree::{File, Named, Tree, Usage, Verb};
use crate::api::diagnostic::{quoted, verdict};
use crate::{Diagnostic, Span};

/// Each file's part of the store, by its letter.
pub(super) type Layout = BTreeMap<char, Area>;

pub(super) struct Area {
    pub(super) design: Design,
    pub(super) cells: Range<usize>,
}

/// The operations come first, and then the items whose design is written, so that their places do
/// not depend on the data.
pub(super) fn lay_out(tree: &Tree, tables: &Tables) -> Result<Layout, Vec<Diagnostic>> {
    let implied = implied(tree, tables)?;
    let (mut layout, mut next) = (Layout::new(), tree.operations.len());
    for (letter, design) in tree.designs.clone().into_iter().chain(implied) {
        let cells = next..next + design.size;
        next = cells.end;
        layout.insert(letter, Area { design, cells });
    }
    if next > STORE_SIZE {
        return Err(too_big(start(tree)).into());
    }
    // Until every header has been seen, only the written designs are certain.
    let is_known = |file: &File| {
        let letter = &file.letter.it;
        file.usage != Usage::Input
            || tables.contains_key(letter)
            || tree.designs.contains_key(letter)
    };
    let is_whole = tree.files.iter().all(is_known);
    let is_certain = |letter: char| is_whole || tree.designs.contains_key(&letter);
    let mut mistakes = Vec::new();
    for verb in tree.verbs() {
        for Named { name, file, span } in verb.fields() {
            let design = &layout[&file.it].design;
            if is_certain(file.it) && design.field(name).is_none() {
                let message = format!("file {} has no field {}", file.it, quoted(name));
                mistakes.push(Diagnostic::error(*span, message).hint(design.offer()));
            }
        }
        match verb {
            Verb::Transfer(parts) => {
                mistakes.extend(check_transfer(tree, &layout, parts, is_whole).err());
            }
            Verb::Write(file) if is_whole && layout[&file.it].cells.is_empty() => {
                let error = Diagnostic::error(file.span, format!("file {} has no fields", file.it));
                mistakes.push(error.hint(layout[&file.it].design.offer()));
            }
            _ => {}
        }
    }
    verdict(mistakes).map(|_| layout)
}

/// Whether a TRANSFER copies words as they stand. If not, it goes by the names of the fields.
pub(super) fn copies_words(tree: &Tree, parts: &[Named; 2]) -> bool {
    parts.iter().all(|part| tree.designs.contains_key(&part.file.it))
}

fn check_transfer(
    tree: &Tree,
    layout: &Layout,
    parts: &[Named; 2],
    is_whole: bool,
) -> Result<(), Diagnostic> {
    let [from, to] = parts.each_ref().map(|part| &layout[&part.file.it].design);
    let size = |design: &Design, Named { name, file, span }: &Named| {
        design.part(name).map(|words| words.len()).ok_or_else(|| {
            Diagnostic::error(*span, format!("file {} has no sub-item {}", file.it, quoted(name)))
                .hint("a design names its sub-items; for a field, use MOVE")
        })
    };
    let (given, room) = (size(from, &parts[0])?, size(to, &parts[1])?);
    let refusal = |message: &str| Diagnostic::error(parts[0].span.to(parts[1].span), message);
    if copies_words(tree, parts) {
        if given != room {
            return Err(refusal(&format!("the sizes differ: {given} and {room} words"))
                .hint("give both the same ITEM SIZE, or MOVE the fields"));
        }
    } else if parts.iter().any(|part| !part.name.is_empty()) {
        return Err(refusal("to transfer a sub-item, both files need a design"));
    } else if is_whole && !from.fields.iter().any(|field| to.field(&field.name).is_some()) {
        return Err(refusal("these files have no field in common")
            .hint("unless both have a design, TRANSFER goes by the names of the fields"));
    }
    Ok(())
}

fn start(tree: &Tree) -> Span {
    tree.operations.first().map(|operation| operation.span).unwrap_or_default()
}

pub(super) fn too_big(span: Span) -> Diagnostic {
    let message = "the program is too big for the UNIVAC: the operations and one item of each file \
                   do not fit in 1000 words";
    Diagnostic::error(span, message)
}

/// The designs that are not written. A file has the fields of its header row, or with no header
/// those that the program puts in it. Each is as wide as anything that can reach it.
fn implied(tree: &Tree, tables: &Tables) -> Result<BTreeMap<char, Design>, Diagnostic> {
    let mut designs = BTreeMap::new();
    for file in tree.files.iter().filter(|file| !tree.designs.contains_key(&file.letter.it)) {
        let rows = tables.get(&file.letter.it).map_or(&[][..], Vec::as_slice);
        designs.insert(file.letter.it, from_header(rows)?);
    }
    let is_open = |letter: char| {
        tables.get(&letter).is_none_or(Vec::is_empty)
            && tree.file(letter).is_some_and(|file| file.usage != Usage::Input)
    };
    let transfers = tree.verbs().filter_map(|verb| match verb {
        Verb::Transfer(parts) => Some(parts),
        _ => None,
    });
    let moves = tree.verbs().flat_map(|verb| match verb {
        Verb::Move(pairs) => pairs.as_slice(),
        _ => &[],
    });
    let flows: Vec<&[Named; 2]> = transfers.chain(moves).collect();
    let mut has_grown = true;
    while std::mem::take(&mut has_grown) {
        for [from, to] in &flows {
            let source = tree.designs.get(&from.file.it).or(designs.get(&from.file.it));
            let Some(source) = source else { continue };
            let wanted: Vec<(String, usize)> = match from.name.as_str() {
                "" => source.fields.iter().map(|it| (it.name.clone(), it.width())).collect(),
                name => vec![(to.name.clone(), source.field(name).map_or(1, |it| it.width()))],
            };
            let Some(design) = designs.get_mut(&to.file.it) else { continue };
            for (name, width) in wanted {
                if is_open(to.file.it) || design.field(&name).is_some() {
                    has_grown |= design.make_room(&name, width);
                }
            }
            if design.fields.len() > STORE_SIZE {
                return Err(too_big(start(tree)));
            }
        }
    }
    designs.values_mut().for_each(Design::pack);
    Ok(designs)
}

fn from_header(rows: &[Row]) -> Result<Design, Diagnostic> {
    let mut design = Design::default();
    let [header, items @ ..] = rows else { return Ok(design) };
    let names: Vec<String> = header.cells.iter().map(|cell| data::field_name(cell)).collect();
    for name in &names {
        if !name.contains(char::is_alphabetic) {
            let message = format!("expected the name of a field, but found {}", quoted(name));
            return Err(Diagnostic::error(header.span, message)
                .hint("a file with no design begins with a header row"));
        }
        design.make_room(name, Word::LENGTH);
    }
    for (name, cell) in items.iter().flat_map(|row| names.iter().zip(&row.cells)) {
        design.make_room(name, cell.chars().count());
    }
    Ok(design)
}
