//! From source text to routines.

use tpk_emulators::ferranti::{Character, Line, TRACK};

use super::letters::{self, Letters};
use super::stray::{stray, unsigned_sum};
use super::syntax::{Node, Rule, matched};
use super::tree::{
    Call, Condition, Constant, Index, Kind, Name, Routine, Scale, Sign, Statement, Text, Transfer,
};
use crate::api::diagnostic::quoted;
use crate::toolkit::mistakes::{are_enough, blame};
use crate::toolkit::text::Piece;
use crate::{Diagnostic, Severity};

/// Twice the count must be a positive short line.
const LONGEST_LOOP: u32 = (1 << 18) - 1;

/// Far more than the lines of 32 routines can take.
const MOST_CHARACTERS: usize = 32 * TRACK * 32;

/// The program and its warnings, or its mistakes.
pub(super) fn parse(piece: Piece<'_>) -> Result<(Text, Vec<Diagnostic>), Vec<Diagnostic>> {
    check_length(piece)?;
    let program = matched(Rule::program, piece)?;
    let mut reader = Reader::default();
    // What follows a word that cannot be read is likely to be part of the same mistake.
    let mut quiet_until = 0;
    for node in program.children().filter(|node| node.rule() != Rule::EOI) {
        if node.span().start < quiet_until && node.rule() != Rule::placing {
            continue;
        }
        if let Err(mistake) = reader.statement(&node) {
            reader.diagnostics.push(mistake);
        }
        if are_enough(&reader.diagnostics) {
            break;
        }
        if node.rule() == Rule::stray {
            let rest = &piece.text[node.span().end - piece.offset..];
            quiet_until = node.span().end + rest.find('\n').unwrap_or(rest.len());
        }
    }
    reader.finish(piece.trim().span().end)
}

/// Refuses unread a text whose length shows that it cannot fit.
fn check_length(piece: Piece<'_>) -> Result<(), Diagnostic> {
    piece.past(MOST_CHARACTERS).map_or(Ok(()), |span| {
        let message = format!(
            "the program is too big for 32 routines of {TRACK} lines: it has more than \
             {MOST_CHARACTERS} characters"
        );
        Err(Diagnostic::error(span, message))
    })
}

#[derive(Default)]
struct Reader {
    letters: Letters,
    statements: Vec<Statement>,
    routines: Vec<Routine>,
    start: Option<Name>,
    diagnostics: Vec<Diagnostic>,
}

impl Reader {
    fn statement(&mut self, node: &Node<'_>) -> Result<(), Diagnostic> {
        let kind = match node.rule() {
            Rule::placing => self.letters.place(node, &mut self.diagnostics)?,
            Rule::planting => return self.planting(node),
            Rule::command => return self.command(node),
            Rule::term => self.term(node)?,
            Rule::store => Kind::Store(self.letters.variable(&node.child(Rule::letters)?)?),
            Rule::index_form => self.index_form(node)?,
            Rule::constant => {
                return Err(Diagnostic::error(node.span(), "a sum cannot hold a number").hint(
                    "plant it in a variable, as in `c@VA INTEGERS +5→c`, and use the variable",
                ));
            }
            _ => return Err(stray(node)),
        };
        self.statements.push(Statement { kind, span: node.span() });
        Ok(())
    }

    fn term(&mut self, node: &Node<'_>) -> Result<Kind, Diagnostic> {
        match self.letters.variables(&node.child(Rule::letters)?)?[..] {
            [variable] => Ok(Kind::Term(sign(node), variable)),
            [first, second] => Ok(Kind::Product(sign(node), [first, second])),
            _ => Err(Diagnostic::error(node.span(), "a product has only two factors")
                .hint("store the product of two first, as in `+ab →y →x +xc`")),
        }
    }

    fn index_form(&mut self, node: &Node<'_>) -> Result<Kind, Diagnostic> {
        let sides: Vec<Node<'_>> = node.all(Rule::letters).collect();
        let [left, right] = &sides[..] else { return Err(node.incomplete()) };
        let arrow = node.find(Rule::arrow).is_some();
        let (transfer, index, other) = match (letters::index(left), letters::index(right)) {
            (Some(index), None) if arrow => (Transfer::FromIndex, index, right),
            (Some(index), None) => (Transfer::Decrease, index, right),
            (None, Some(index)) if arrow => (Transfer::ToIndex, index, left),
            (Some(_), Some(_)) => {
                let message = "an index cannot be set from another index";
                let hint = "go by way of a variable, as in `n→x x→q`";
                return Err(Diagnostic::error(node.span(), message).hint(hint));
            }
            _ => return Err(unsigned_sum(left.span())),
        };
        let variable = self.letters.variable(other)?;
        if variable.index.is_some() {
            let message = format!("`{variable}` cannot be used with the index `{index}`");
            let hint = "an order names only one B-line; copy the element to a plain variable";
            return Err(Diagnostic::error(variable.span, message).hint(hint));
        }
        Ok(Kind::Transfer(transfer, index, variable))
    }

    fn planting(&mut self, node: &Node<'_>) -> Result<(), Diagnostic> {
        let whole = node.find(Rule::integers).is_some();
        let scale = if whole { Scale::Whole } else { Scale::Fraction };
        if node.find(Rule::constant).is_none() {
            let message = format!("expected a constant after {}", quoted(node.text().trim()));
            let hint = "a constant has a sign, digits, an arrow and a variable: `+12→a`";
            return Err(Diagnostic::error(node.span(), message).hint(hint));
        }
        for item in node.all(Rule::constant) {
            match self.plant(&item, scale) {
                Ok(kind) => self.statements.push(Statement { kind, span: item.span() }),
                Err(mistake) => self.diagnostics.push(mistake),
            }
        }
        Ok(())
    }

    fn plant(&mut self, item: &Node<'_>, scale: Scale) -> Result<Kind, Diagnostic> {
        let target = item.find(Rule::letters).ok_or_else(|| {
            Diagnostic::error(item.span(), "expected `→` and a variable after this constant")
        })?;
        let variable = self.letters.variable(&target)?;
        if variable.index.is_some() {
            let message = "a constant is planted before the run, so it cannot have an index";
            return Err(Diagnostic::error(variable.span, message));
        }
        Ok(Kind::Plant(constant(sign(item), &item.child(Rule::number)?, scale)?, variable))
    }

    fn command(&mut self, node: &Node<'_>) -> Result<(), Diagnostic> {
        let word = node.children().next().ok_or_else(|| node.incomplete())?;
        let kind = match word.rule() {
            Rule::close => Kind::Close,
            Rule::loop_start => Kind::Loop(count(node)?, loop_index(node)?),
            Rule::repeat => Kind::Repeat(loop_index(node)?),
            Rule::testa => Kind::Jump(Condition::Accumulator, name(node, "label")?),
            Rule::testb => Kind::Jump(Condition::BLine, name(node, "label")?),
            Rule::control => Kind::Jump(Condition::Always, name(node, "label")?),
            Rule::entry => Kind::Entry(name(node, "label")?),
            Rule::erase => Kind::Erase(name(node, "label")?),
            Rule::subroutine => Kind::Call(Call::Subroutine, name(node, "routine")?),
            Rule::adroutine => Kind::Call(Call::Adroutine, name(node, "routine")?),
            Rule::write => return self.write(name(node, "routine")?),
            _ => return self.start(name(node, "routine")?),
        };
        self.statements.push(Statement { kind, span: node.span() });
        Ok(())
    }

    fn write(&mut self, name: Name) -> Result<(), Diagnostic> {
        let statements = std::mem::take(&mut self.statements);
        if let Some(first) = self.routines.iter().find(|r| r.name.character == name.character) {
            return Err(twice("routine", &first.name, &name, "give each routine its own name"));
        }
        if self.start.is_some() {
            let hint = "`START` ends the tape, so put it last";
            let message = format!("routine {name} is written after `START`");
            return Err(Diagnostic::error(name.span, message).hint(hint));
        }
        self.routines.push(Routine { name, statements });
        Ok(())
    }

    fn start(&mut self, name: Name) -> Result<(), Diagnostic> {
        let span = name.span;
        match self.start.replace(name) {
            Some(_) => Err(Diagnostic::error(span, "the program has a second `START`")),
            None => Ok(()),
        }
    }

    fn finish(mut self, end: usize) -> Result<(Text, Vec<Diagnostic>), Vec<Diagnostic>> {
        if self.diagnostics.iter().any(|diagnostic| diagnostic.severity == Severity::Error) {
            return Err(self.diagnostics);
        }
        let ending = "a program ends like `ENTRY A CONTROL A WRITE 1 START 1`";
        let mistake = match (self.statements.last(), self.start) {
            (None, Some(start)) => {
                return Ok((Text { routines: self.routines, start }, self.diagnostics));
            }
            (Some(last), _) => Diagnostic::error(last.span, "no `WRITE` follows this statement"),
            (None, None) => Diagnostic::error(end..end, "the program has no `START`"),
        };
        self.diagnostics.push(mistake.hint(ending));
        Err(self.diagnostics)
    }
}

/// The error for a name that is defined as `first` and again as `second`.
pub(super) fn twice(what: &str, first: &Name, second: &Name, hint: &str) -> Diagnostic {
    let mistake = Diagnostic::error(second.span, format!("there is already a {what} {first}"));
    match first.written == second.written {
        true => mistake.hint(hint),
        false => mistake.hint(format!("`{first}` and `{second}` are the same character on tape")),
    }
}

fn sign(node: &Node<'_>) -> Sign {
    if node.find(Rule::minus).is_some() { Sign::Minus } else { Sign::Plus }
}

fn constant(sign: Sign, number: &Node<'_>, scale: Scale) -> Result<Constant, Diagnostic> {
    let (text, sign) = (number.text(), if sign == Sign::Minus { '-' } else { '+' });
    let fail = |trouble: &str| blame(number.span(), text, trouble);
    let (written, digits) = match (scale, text.split_once('.')) {
        (Scale::Whole, None) => (format!("{sign}{text}"), text),
        (Scale::Whole, Some(_)) => {
            return Err(fail("is not a whole number").hint("fractions follow `FRACTIONS`"));
        }
        (Scale::Fraction, None) => (format!("{sign}.{text}"), text),
        (Scale::Fraction, Some((_, digits))) => (format!("{sign}{text}"), digits),
    };
    let value = number.limits().number(&written).map_err(|reason| number.blame(reason))?;
    let words = scale.form().encode(&value.exact()).ok_or_else(|| match scale {
        Scale::Whole => fail("does not fit a long line")
            .hint("whole numbers run from -549755813888 to 549755813887"),
        Scale::Fraction => fail("does not fit a long line as a fraction")
            .hint("`+12` means 0.12, and fractions run from -0.5 to just under 0.5"),
    })?;
    if value.digits().bits() > 0 && words == [0, 0] {
        return Err(fail("is too small to be told from zero"));
    }
    let lines = [words[0], words[1]].map(|word| Line::wrapping(word as u32));
    Ok(Constant {
        scale,
        lines,
        written: value,
        span: number.span(),
        punched: format!("{sign}{digits}"),
    })
}

fn count(command: &Node<'_>) -> Result<u32, Diagnostic> {
    let count = command.find(Rule::count).ok_or_else(|| {
        Diagnostic::error(command.span(), "expected a number after `LOOP`")
            .hint("`LOOP 10n` makes 11 passes; for a count in a variable, use `a→n` and `TESTB`")
    })?;
    count.text().parse().ok().filter(|&count| count <= LONGEST_LOOP).ok_or_else(|| {
        Diagnostic::error(count.span(), format!("a B-line cannot count from above {LONGEST_LOOP}"))
    })
}

fn loop_index(command: &Node<'_>) -> Result<Index, Diagnostic> {
    let found = command.find(Rule::letters);
    found.as_ref().and_then(letters::index).ok_or_else(|| {
        let span = found.map_or(command.span(), |letters| letters.span());
        Diagnostic::error(span, "a loop needs one of the index letters k, l, n, o, q and r")
    })
}

fn name(command: &Node<'_>, what: &str) -> Result<Name, Diagnostic> {
    let hint = "a name is one letter, or a number up to 31";
    let node = command.find(Rule::name).ok_or_else(|| {
        let message = format!("expected the name of a {what} after {}", quoted(command.text()));
        Diagnostic::error(command.span(), message).hint(hint)
    })?;
    let number = node.text().parse::<u8>().ok().filter(|&number| number < 32);
    let letter = node.text().parse().ok().and_then(Character::of);
    let character = number
        .map(Character::wrapping)
        .or(letter)
        .ok_or_else(|| node.blame(format!("cannot be the name of a {what}")).hint(hint))?;
    let written = number.map_or(character.to_string(), |number| number.to_string());
    Ok(Name { character, written, span: node.span() })
}
