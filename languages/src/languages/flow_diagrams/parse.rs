//! From lines of text to boxes and arrows.

use std::collections::BTreeMap;

use tpk_emulators::ias::STORE_SIZE;

use super::syntax::{self, Node as Parsed, Rule, formula, letter};
use super::tree::{
    Atom, Claim, Diagram, Kind, Node, Operator, Storage, Term, Transfer, stated_scale,
};
use crate::api::diagnostic::{quoted, verdict};
use crate::backends::ias::too_big;
use crate::toolkit::formula::Shape;
use crate::toolkit::mistakes::are_enough;
use crate::toolkit::relation::Relation;
use crate::toolkit::text::Piece;
use crate::{Diagnostic, Span};

/// What the end of the diagram is called.
const END: &str = "E";

/// The head of an arrow, as it is written.
type Target = (String, Span);

/// A node whose arrows are not yet joined to anything.
struct Draft {
    label: String,
    /// Absent until its first statement shows what it is.
    kind: Option<Kind>,
    lines: Vec<String>,
    plus: Option<Target>,
    next: Option<Target>,
    span: Span,
}

#[derive(Default)]
struct Reader {
    storage: Vec<Storage>,
    drafts: Vec<Draft>,
    start: Option<Target>,
    statements: usize,
}

pub(super) fn parse(text: Piece<'_>) -> Result<Diagram, Vec<Diagnostic>> {
    let (mut reader, mut mistakes) = (Reader::default(), Vec::new());
    for line in text.lines() {
        let parsed = syntax::parsed(line).map_err(|it| with_hint(it, line));
        // After a line that could not be read, it is not known which box the next belongs to.
        match parsed {
            Ok(parsed) if mistakes.is_empty() => mistakes.extend(reader.line(&parsed).err()),
            other => mistakes.extend(other.err()),
        }
        reader.statements += 1;
        if reader.statements > STORE_SIZE {
            let hint = "it has more lines and statements than the store has words";
            mistakes.push(too_big(line.trim().span()).hint(hint));
            break;
        }
        if are_enough(&mistakes) {
            break;
        }
    }
    verdict(mistakes)?;
    reader.join(text.trim().span())
}

fn with_hint(mistake: Diagnostic, line: Piece<'_>) -> Diagnostic {
    let first = line.text.split_whitespace().next().unwrap_or_default();
    if line.text.contains(":=") || line.text.contains('←') {
        mistake.hint("the value comes first: `2^-10 y to D`")
    } else if first.chars().all(|it| "IVXL.".contains(it) || it.is_ascii_digit()) {
        mistake.hint("a colon follows the numeral of a box or the number of an interval")
    } else if line.text.contains(" to ") {
        mistake.hint("a value goes to a cell, such as `D`, `C.1` or `B.(2i+1)`")
    } else {
        mistake
    }
}

impl Reader {
    fn line(&mut self, line: &Parsed<'_>) -> Result<(), Diagnostic> {
        for part in line.children() {
            match part.rule() {
                Rule::storage => self.storage.push(storage(&part)?),
                Rule::arrow => self.arrow(target(&part.child(Rule::label)?))?,
                Rule::stop => self.arrow((END.into(), part.span()))?,
                Rule::hash | Rule::numeral | Rule::interval => self.drafts.push(Draft {
                    label: part.text().to_uppercase(),
                    kind: (part.rule() == Rule::interval).then_some(Kind::Interval(Vec::new())),
                    lines: Vec::new(),
                    plus: None,
                    next: None,
                    span: part.span(),
                }),
                Rule::item => {
                    let open = self.drafts.last_mut().filter(|draft| draft.next.is_none());
                    let outside =
                        || Diagnostic::error(part.span(), "this stands in no box").hint(HEADS);
                    open.ok_or_else(outside)?.add(&part)?;
                }
                Rule::semicolon | Rule::comma => self.statements += 1,
                _ => {}
            }
        }
        Ok(())
    }

    fn arrow(&mut self, target: Target) -> Result<(), Diagnostic> {
        let (span, tail) =
            (target.1, self.drafts.last_mut().map_or(&mut self.start, |it| &mut it.next));
        match tail.replace(target) {
            None => Ok(()),
            Some(_) => Err(Diagnostic::error(span, "the box above has its arrow already")),
        }
    }

    fn join(self, whole: Span) -> Result<Diagram, Vec<Diagnostic>> {
        let (mut mistakes, count) = (Vec::new(), self.drafts.len());
        let mut labelled = BTreeMap::from([(END.to_owned(), count)]);
        for (index, draft) in self.drafts.iter().enumerate() {
            if labelled.insert(draft.label.clone(), index).is_some() && draft.label != "#" {
                let message = format!("{} is the name of an earlier box or interval", draft.label);
                mistakes.push(Diagnostic::error(draft.span, message));
            }
            if draft.kind.is_none() {
                mistakes.push(Diagnostic::error(draft.span, "this box is empty"));
            }
        }
        if count == 0 {
            mistakes.push(Diagnostic::error(whole, "the diagram has no boxes").hint(HEADS));
        }
        let mut head = |target: Option<Target>, onward: usize| {
            let Some((label, span)) = target else { return onward };
            labelled.get(&label).copied().unwrap_or_else(|| {
                let message = format!("there is no box or interval {}", quoted(&label));
                mistakes.push(Diagnostic::error(span, message));
                onward
            })
        };
        let start = head(self.start, 0);
        let mut nodes = Vec::new();
        for (Draft { label, kind, lines, plus, next, span }, onward) in
            self.drafts.into_iter().zip(1..)
        {
            let kind = match kind {
                Some(Kind::Alternative(quantity, _)) => {
                    Kind::Alternative(quantity, head(plus, onward))
                }
                other => other.unwrap_or(Kind::End),
            };
            nodes.push(Node { kind, label, lines, next: head(next, onward), span });
        }
        let span = Span::from(whole.end..whole.end);
        nodes.push(Node {
            kind: Kind::End,
            label: "e".into(),
            lines: Vec::new(),
            next: count,
            span,
        });
        verdict(mistakes)?;
        Ok(Diagram { storage: self.storage, nodes, start })
    }
}

const HEADS: &str = "a box begins with a Roman numeral and a colon, as in `I:`, or with `#`";

impl Draft {
    fn add(&mut self, item: &Parsed<'_>) -> Result<(), Diagnostic> {
        let (first, span) = (item.child(Rule::formula)?, item.span());
        let (value, sequel) =
            (formula(&first)?, item.children().nth(1).ok_or_else(|| item.incomplete())?);
        let is_hash = self.label == "#";
        let kind = self.kind.get_or_insert_with(|| match (sequel.rule(), is_hash) {
            (Rule::substituted, true) => Kind::Substitution(Vec::new()),
            (_, true) => Kind::Assertion(Vec::new()),
            (Rule::exits, false) => Kind::Alternative(value.clone(), 0),
            (_, false) => Kind::Operation(Vec::new()),
        });
        let mut text = item.text().trim().to_owned();
        match (kind, sequel.rule()) {
            (Kind::Operation(transfers), Rule::destination) => {
                let index = sequel.find(Rule::formula).map(|it| formula(&it)).transpose()?;
                transfers.push(Transfer {
                    value,
                    area: letter(&sequel.child(Rule::area)?),
                    index,
                    span,
                });
            }
            (Kind::Alternative(..), Rule::exits) if self.lines.is_empty() => {
                text = format!("{} ?", first.text().trim());
                for exit in sequel.all(Rule::exit) {
                    let tail =
                        if exit.text().starts_with('+') { &mut self.plus } else { &mut self.next };
                    if tail.replace(target(&exit.child(Rule::label)?)).is_some() {
                        return Err(Diagnostic::error(
                            exit.span(),
                            "one exit is + and the other -",
                        ));
                    }
                }
            }
            (Kind::Substitution(changes), Rule::substituted) => {
                let name = sequel.child(Rule::name)?;
                if changes.iter().any(|(_, earlier)| *earlier == letter(&name)) {
                    return Err(Diagnostic::error(
                        name.span(),
                        "this box gives it a meaning already",
                    ));
                }
                changes.push((value, letter(&name)));
            }
            (Kind::Assertion(all), Rule::relation) => all.extend(claims(item)?),
            (Kind::Interval(all), Rule::relation) if is_table_entry(&value, &sequel) => {
                all.extend(claims(item)?);
            }
            (kind, _) => return Err(misplaced(kind, &sequel, span)),
        }
        self.lines.push(text);
        self.span = self.span.to(span);
        Ok(())
    }
}

fn is_table_entry(left: &Term, relation: &Parsed<'_>) -> bool {
    matches!(left.shape, Shape::Apply(Operator::Cell(_), _)) && relation.text() == "="
}

fn misplaced(kind: &Kind, sequel: &Parsed<'_>, span: Span) -> Diagnostic {
    let message = match kind {
        Kind::Operation(_) => "an operation box only sends values to cells, as in `2^-10 y to D`",
        Kind::Alternative(..) => "an alternative box has one quantity and nothing else",
        Kind::Substitution(_) => "a substitution box only changes notation, as in `i - 1 → i`",
        Kind::Assertion(_) => "a box marked # does no work: it substitutes or asserts",
        _ => "a storage table only says what cells hold, as in `C.1 = 2^-39 i`",
    };
    Diagnostic::error(span, message).hint(match sequel.rule() {
        Rule::substituted | Rule::relation => "give this a box of its own, marked `#`",
        _ => "give this a box of its own, with a Roman numeral and a colon",
    })
}

/// A claim for each relation of a chain such as `0 ≤ i ≤ 10`.
fn claims(item: &Parsed<'_>) -> Result<Vec<Claim>, Diagnostic> {
    let sides: Vec<_> = item.all(Rule::formula).collect();
    let claim = |(pair, sign): (&[Parsed<'_>], Parsed<'_>)| {
        let relation = Relation::of(sign.text());
        let text = format!("{} {} {}", pair[0].text().trim(), sign.text(), pair[1].text().trim());
        Ok(Claim { left: formula(&pair[0])?, relation, right: formula(&pair[1])?, text })
    };
    sides.windows(2).zip(item.all(Rule::relation)).map(claim).collect()
}

fn target(label: &Parsed<'_>) -> Target {
    let is_end = label.find(Rule::end).is_some();
    (if is_end { END.into() } else { label.text().to_uppercase() }, label.span())
}

fn storage(node: &Parsed<'_>) -> Result<Storage, Diagnostic> {
    let (cell, written) = (node.child(Rule::cell)?, formula(&node.child(Rule::formula)?)?);
    let (scale, meant) = stated_scale(&written).unwrap_or((0, written));
    let bounds: Vec<usize> =
        node.all(Rule::whole).map(|it| syntax::index(&it)).collect::<Result<_, _>>()?;
    let running = node.find(Rule::name).map(|name| letter(&name));
    let subscript = cell.children().nth(1).map(|part| part.text().to_owned());
    let is_running =
        |term: &Term| running.is_some_and(|it| term.shape == Shape::Atom(Atom::Name(it)));
    let (name, indices) = match (&meant.shape, &bounds[..]) {
        (Shape::Atom(Atom::Name(name)), []) if subscript.is_none() => (*name, None),
        (Shape::Apply(Operator::Element(name), inner), &[first, last])
            if first <= last
                && inner.iter().all(is_running)
                && subscript == running.map(String::from) =>
        {
            (*name, Some(first..=last))
        }
        _ => {
            return Err(Diagnostic::error(node.span(), "this does not give one name its cells")
                .hint("write `storage N = 2^-39 n`, or `storage A.j = 2^-10 a_j, j = 0..10`"));
        }
    };
    Ok(Storage { area: letter(&cell), name, scale, indices, span: node.span() })
}
