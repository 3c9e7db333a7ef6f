//! Gathers lines into operations, and checks what each says.

use std::collections::HashMap;
use std::iter::Peekable;

use tpk_emulators::OrBug;
use tpk_emulators::univac1::{STORE_SIZE, Servo};

use super::own;
use super::slots::Slots;
use super::syntax::{self, Node, Rule, fields, value};
use super::tree::{CALLS, Call, Field, Name, Operation, STORAGE_ORIGIN, STORAGE_WORDS};
use crate::api::diagnostic::quoted;
use crate::toolkit::mistakes::are_enough;
use crate::toolkit::text::Piece;
use crate::{Diagnostic, Span};

/// An RG line has three digits for the number of its operation.
const LAST_OPERATION: usize = 999;

/// An operation whose exits are still the numbers that were written.
struct Written {
    call: Call,
    exits: Vec<(usize, Span)>,
    span: Span,
    note: String,
}

struct Parser<'a, 'd> {
    lines: Peekable<std::vec::IntoIter<Piece<'a>>>,
    /// The last line that was taken.
    last: Span,
    diagnostics: &'d mut Vec<Diagnostic>,
}

/// The operations in `text`, which is in capitals. They are whole only if no error is reported.
pub(super) fn parse(text: Piece<'_>, diagnostics: &mut Vec<Diagnostic>) -> Vec<Operation> {
    let lines: Vec<Piece> = text.lines().map(Piece::trim).collect();
    if let Some((_, span)) = lines.iter().filter_map(|&line| label(line)).nth(LAST_OPERATION + 1) {
        diagnostics.push(too_big(span));
        return Vec::new();
    }
    let mut parser =
        Parser { lines: lines.into_iter().peekable(), last: Span::default(), diagnostics };
    let (written, places) = parser.program();
    let mut resolve = |(number, span): (usize, Span)| {
        let place = places.get(&number).copied();
        if place.is_none() {
            diagnostics.push(Diagnostic::error(span, format!("there is no operation {number}")));
        }
        place.unwrap_or(0)
    };
    let operation = |Written { call, exits, span, note }| Operation {
        call,
        exits: exits.into_iter().map(&mut resolve).collect(),
        span,
        note,
    };
    written.into_iter().map(operation).collect()
}

fn too_big(span: Span) -> Diagnostic {
    let most = LAST_OPERATION + 1;
    Diagnostic::error(
        span,
        format!("the program is too big for A-2: it has over {most} operations"),
    )
}

/// The number before the point of a line such as `12. AA0…`, and where it is.
pub(super) fn label(line: Piece<'_>) -> Option<(usize, Span)> {
    let digits = line.text.split_once('.')?.0.trim_end();
    let is_number = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    // An order of OWN CODE may have a point as well, but never that early.
    (is_number && digits.len() < 6).then(|| {
        (digits.parse().or_bug("five digits fit a word"), Piece { text: digits, ..line }.span())
    })
}

impl<'a> Parser<'a, '_> {
    /// The operations, and the place among them of each number.
    fn program(&mut self) -> (Vec<Written>, HashMap<usize, usize>) {
        let (mut written, mut places, mut next) = (Vec::new(), HashMap::new(), 0);
        while let Some(line) = self.lines.next() {
            if are_enough(self.diagnostics) {
                return (Vec::new(), places);
            }
            self.last = line.span();
            let (number, span) = label(line).unwrap_or((next, line.span()));
            let head = syntax::matched(Rule::head, line).map_err(|error| advise(error, line));
            if head.as_ref().is_ok_and(|head| head.find(Rule::end).is_some()) {
                if let Some(more) = self.lines.next() {
                    let error = Diagnostic::error(more.span(), "this comes after the END line");
                    self.diagnostics.push(error.hint("numbers for the tape follow a line `%data`"));
                }
                return (written, places);
            }
            if number > LAST_OPERATION {
                let message = format!("operations are numbered up to {LAST_OPERATION}");
                let is_full = places.len() > LAST_OPERATION;
                self.diagnostics.push(if is_full {
                    too_big(span)
                } else {
                    Diagnostic::error(span, message)
                });
                return (Vec::new(), places);
            }
            if number < next {
                let message = format!("operation {number} comes after operation {}", next - 1);
                self.diagnostics
                    .push(Diagnostic::error(span, message).hint("the numbers must rise"));
            }
            places.insert(number, written.len());
            next = number + 1;
            match head.and_then(|head| self.operation(number, &head)) {
                Ok(operation) => written.push(operation),
                Err(error) => {
                    self.diagnostics.push(error);
                    self.skip_to_next_operation();
                }
            }
        }
        if !places.is_empty() {
            let warning = Diagnostic::warning(self.last, "the program has no END line");
            self.diagnostics
                .push(warning.hint("write `ENDΔCO DINGΔΔ`, or `END CODING`, after this"));
        }
        (written, places)
    }

    fn skip_to_next_operation(&mut self) {
        while self.lines.next_if(|&line| !begins_operation(line)).is_some() {}
    }

    /// The next line, which belongs to the operation in hand. `example` shows what it is like.
    fn parameter(&mut self, rule: Rule, example: &str) -> Result<Node<'a>, Diagnostic> {
        let hint = format!("it should be like `{example}`");
        let Some(line) = self.lines.next_if(|&line| !begins_operation(line)) else {
            return Err(Diagnostic::error(self.last, "a line is missing after this").hint(hint));
        };
        self.last = line.span();
        syntax::matched(rule, line).map_err(|error| error.hint(hint))
    }

    /// The RG, RS and CN lines that come next.
    fn slots(&mut self, number: usize) -> Result<Slots, Diagnostic> {
        let mut slots = Slots::default();
        while !are_enough(self.diagnostics)
            && self.lines.peek().is_some_and(|&line| is_slot_line(line))
        {
            let line = self.parameter(Rule::slot_line, "1CN000 000010")?;
            self.diagnostics.extend(slots.add(&line, number).err());
        }
        Ok(slots)
    }

    fn operation(&mut self, number: usize, head: &Node<'a>) -> Result<Written, Diagnostic> {
        let first = self.last;
        let word = head.children().find(|child| child.rule() != Rule::number);
        let word = word.ok_or_else(|| head.incomplete())?;
        let (call, exits, name) = match word.rule() {
            Rule::own => {
                let lines = self.own_lines(&word)?;
                let (call, exits) = own::assemble(&lines, &self.slots(number)?, self.diagnostics);
                (call, exits, "OWN CODE")
            }
            Rule::step => {
                let slots = self.slots(number)?;
                (slots.step(first)?, slots.exits("ALL", 2, first)?, "ALL")
            }
            _ => {
                let (call, name, exits) = self.call(&word)?;
                let slots = self.slots(number)?;
                slots.check_no_arguments(name, matches!(call, Call::Word(..)))?;
                (call, slots.exits(name, exits, first)?, name)
            }
        };
        Ok(Written { call, exits, span: first.to(self.last), note: format!("{number}. {name}") })
    }

    /// The call, its name, and how many exits it has.
    fn call(&mut self, word: &Node<'a>) -> Result<(Call, &'static str, usize), Diagnostic> {
        let written = word.child(Rule::name)?;
        // The figure 0 and the letter O are easily taken for each other.
        let is_it = |known: &str| known.replace('O', "0") == written.text().replace('O', "0");
        if is_it("GMI") {
            return Ok((self.input(word)?, "GMI", 0));
        }
        if is_it("GMM") {
            return Ok((self.generated_move(word)?, "GMM", 0));
        }
        let Some(&(spelling, name)) = CALLS.iter().find(|(known, _)| is_it(known)) else {
            let message = format!("the library has no subroutine {}", quoted(written.text()));
            let known = CALLS.map(|(spelling, _)| spelling).join(" ");
            let hint = format!("it has {known} ALL GMI GMM");
            return Err(Diagnostic::error(written.span(), message).hint(hint));
        };
        for (field, node) in name.fields().into_iter().zip(word.all(Rule::field)) {
            self.diagnostics.extend(check_field(spelling, field, &node).err());
        }
        let values = fields(word);
        if let (Name::Move, [from, count, to]) = (name, values) {
            self.check_move([from, to], 2 * count, STORAGE_WORDS, word.span())?;
        }
        Ok((Call::Word(name, values), spelling, name.exits()))
    }

    fn input(&mut self, word: &Node<'a>) -> Result<Call, Diagnostic> {
        check_generator(word, "GMI000 000002")?;
        let item = self.parameter(Rule::item_line, "ITEM01 WS.000")?;
        let to = item.child(Rule::field)?;
        check_number_address(value(&to), to.span())?;
        let line = self.parameter(Rule::servo_line, "SERVO2 BLOCKA")?;
        let number = line.child(Rule::servo)?.text()["SERVO".len()..].parse().ok();
        let servo = number.and_then(Servo::new).ok_or_else(|| line.incomplete())?;
        Ok(Call::Input { servo, to: value(&to) })
    }

    fn generated_move(&mut self, word: &Node<'a>) -> Result<Call, Diagnostic> {
        const EXAMPLE: &str = "000180 020216";
        check_generator(word, "GMM000 000001")?;
        let line = self.parameter(Rule::move_line, EXAMPLE)?;
        let [spare, from, count, to] = fields(&line);
        if spare != 0 || count % 10 != 0 {
            let hint = format!("`{EXAMPLE}` moves 02 words from 180 to 216");
            return Err(
                Diagnostic::error(line.span(), "a move is written `000sss nn0ddd`").hint(hint)
            );
        }
        let words = count / 10;
        self.check_move([from, to], words, STORE_SIZE, line.span())?;
        let end = STORAGE_ORIGIN + STORAGE_WORDS;
        let doubt = if to + words > end {
            Some("this move goes past working storage, into the program")
        } else {
            (from.max(to) < STORAGE_WORDS).then_some("this move does not touch working storage")
        };
        let hint = format!("GMM calls working storage {STORAGE_ORIGIN} to {}", end - 1);
        self.diagnostics
            .extend(doubt.map(|doubt| Diagnostic::warning(line.span(), doubt).hint(hint)));
        Ok(Call::Move { from, to, words })
    }

    /// Checks a move within a store of `size` words.
    fn check_move(
        &mut self,
        [from, to]: [usize; 2],
        words: usize,
        size: usize,
        span: Span,
    ) -> Result<(), Diagnostic> {
        if words == 0 {
            return Err(Diagnostic::error(span, "this moves nothing, since its count is zero"));
        }
        let start = from.max(to);
        if start < size && start + words > size {
            let message = format!("{words} words from {start:03} run past word {:03}", size - 1);
            return Err(Diagnostic::error(span, message));
        }
        if (from + 1..from + words).contains(&to) && words > 2 {
            let warning =
                Diagnostic::warning(span, "this overwrites words before it has moved them");
            self.diagnostics.push(warning.hint("move them to a free place, and then back"));
        }
        Ok(())
    }

    fn own_lines(&mut self, word: &Node<'a>) -> Result<Vec<Node<'a>>, Diagnostic> {
        let [count] = fields(word);
        let mut lines = Vec::new();
        while let Some(line) =
            self.lines.next_if(|&line| !begins_operation(line) && !is_slot_line(line))
        {
            if lines.len() == STORE_SIZE {
                let message = format!("this code is too big for the UNIVAC's {STORE_SIZE} words");
                return Err(Diagnostic::error(word.span(), message));
            }
            self.last = line.span();
            let malformed = |_| {
                Diagnostic::error(line.span(), "a line of OWN CODE is two orders of six characters")
                    .hint("write them as in `B001RG C002RG`, with `000000` for none")
            };
            lines.push(syntax::matched(Rule::own_line, line).map_err(malformed)?);
        }
        if count != lines.len() || count == 0 {
            let message = match lines.len() {
                0 => "no words of code follow this".to_owned(),
                found => format!("this should be {found:03}, the number of lines of code"),
            };
            return Err(Diagnostic::error(word.child(Rule::field)?.span(), message));
        }
        Ok(lines)
    }
}

fn is_slot_line(line: Piece<'_>) -> bool {
    matches!(
        line.text.as_bytes(),
        [b'0'..=b'9', b'R', b'G' | b'S', ..] | [b'0'..=b'9', b'C', b'N', ..]
    )
}

/// Whether the line has a number, or the name of a call.
fn begins_operation(line: Piece<'_>) -> bool {
    let names = CALLS.iter().map(|&(spelling, _)| spelling);
    let is_end = line.text.contains("END");
    let mut names = names.chain(["GMI", "GMM", "ALL", "OWN"]);
    label(line).is_some() || is_end || names.any(|name| line.text.starts_with(name))
}

fn advise(error: Diagnostic, line: Piece<'_>) -> Diagnostic {
    error.hint(match is_slot_line(line) {
        true => "an RG or CN line follows the call that it belongs to",
        false => "a call is a name and three addresses of three digits, as in `2. AM0034 034040`",
    })
}

/// A generator's call word says only how many lines follow it.
fn check_generator(word: &Node<'_>, proper: &str) -> Result<(), Diagnostic> {
    let digits = |text: &str| text.chars().filter(char::is_ascii_digit).collect::<String>();
    match digits(word.text()) == digits(proper) {
        true => Ok(()),
        false => Err(Diagnostic::error(word.span(), format!("this call is always `{proper}`"))
            .hint("its last digit counts the lines that follow, and they give the addresses")),
    }
}

fn check_field(call: &str, field: Field, node: &Node<'_>) -> Result<(), Diagnostic> {
    match field {
        Field::Argument | Field::Result => check_number_address(value(node), node.span()),
        Field::Unused if value(node) != 0 => {
            Err(Diagnostic::warning(node.span(), format!("{call} does not use this address"))
                .hint("write 000"))
        }
        Field::Unused | Field::Literal => Ok(()),
    }
}

pub(super) fn check_address(address: usize, span: Span) -> Result<(), Diagnostic> {
    if address < STORAGE_WORDS {
        return Ok(());
    }
    let message = format!("working storage has no word {address:03}");
    let hint = match address.checked_sub(STORAGE_ORIGIN).filter(|&word| word < STORAGE_WORDS) {
        Some(word) => format!("only GMM calls it so; write {word:03}"),
        None => format!("its {STORAGE_WORDS} words hold numbers at 000, 002, … 058"),
    };
    Err(Diagnostic::error(span, message).hint(hint))
}

pub(super) fn check_number_address(address: usize, span: Span) -> Result<(), Diagnostic> {
    check_address(address, span)?;
    match address % 2 {
        0 => Ok(()),
        _ => Err(Diagnostic::error(span, format!("{address:03} is the second word of a number"))
            .hint("a number takes two words, so its address is even")),
    }
}
