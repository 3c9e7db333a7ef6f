//! From the lines of the tape to instructions and numbers.

use tpk_emulators::Decimal;

use super::compile::{ROOM, too_big};
use super::conversion;
use super::syntax::{Node, Rule, matched};
use super::tree::{
    Action, Condition, Expression, Function, Index, Instruction, LAST_INDEX, LAST_LABEL,
    LAST_VARIABLE, Label, Mention, Name, Operator, Real, Target, Variable, Whole,
};
use crate::toolkit::mistakes::{are_enough, blame};
use crate::toolkit::relation::Relation;
use crate::toolkit::text::Piece;
use crate::{Diagnostic, Span};

/// What is on a tape.
#[derive(Default)]
pub(super) struct Tape {
    pub(super) instructions: Vec<Instruction>,
    /// The numbers that follow the start of the programme, for `I` to read.
    pub(super) numbers: Vec<Decimal>,
    pub(super) mentions: Vec<Mention>,
    /// Each constant among variables, after the place of its instruction.
    pub(super) numerals: Vec<(usize, Decimal, Span)>,
    /// The largest constant that stands with indices, which is a guess at how far they reach.
    pub(super) reach: i64,
}

/// The tape, or every line that is wrong.
pub(super) fn parse(text: Piece<'_>) -> Result<Tape, Vec<Diagnostic>> {
    let (mut reader, mut errors) = (Reader::default(), Vec::new());
    for line in text.lines() {
        errors.extend(reader.line(line.trim()).err());
        if reader.tape.instructions.len() > ROOM {
            return Err(too_big(line.span()).into());
        }
        if are_enough(&errors) {
            break;
        }
    }
    if errors.is_empty() {
        errors.extend(reader.bracket.map(|span| {
            Diagnostic::error(span, "this bracket is never closed")
                .hint("put `)` after the last instruction that is to be obeyed at once")
        }));
        errors.extend(reader.labels.first().map(|label| {
            Diagnostic::error(label.span, "expected an instruction after this label")
                .hint("numbers for `I` to read come after the start, such as `(j1)`")
        }));
    }
    if errors.is_empty() { Ok(reader.tape) } else { Err(errors) }
}

#[derive(Default)]
struct Reader {
    tape: Tape,
    /// The bracket that is open.
    bracket: Option<Span>,
    /// Labels that wait for their instruction.
    labels: Vec<Label>,
    /// Whether the last instruction started the programme, so that numbers may follow.
    started: bool,
}

impl Reader {
    fn line(&mut self, line: Piece<'_>) -> Result<(), Diagnostic> {
        // Every instruction has a letter, and none has only an E.
        let is_list = !line.text.contains(|sign: char| {
            sign.is_alphabetic() && !"eE".contains(sign) || "()".contains(sign)
        });
        if self.started && is_list {
            self.tape.numbers.extend(line.numbers()?);
            return Ok(());
        }
        let node = matched(Rule::line, line).map_err(|error| {
            // A line that is wrong still opens or closes, so that the next is not blamed too.
            self.bracket = self.bracket.or(line.text.starts_with('(').then(|| line.span()));
            self.started |= self.bracket.is_some();
            self.bracket.take_if(|_| closes(line.text));
            with_hint(error, line)
        })?;
        let outcomes: Vec<_> = node.children().map(|part| self.part(&part, line)).collect();
        outcomes.into_iter().collect()
    }

    fn part(&mut self, part: &Node<'_>, line: Piece<'_>) -> Result<(), Diagnostic> {
        let refuse = |message| Err(Diagnostic::error(part.span(), message));
        let action = match part.rule() {
            Rule::open if self.bracket.is_some() => return refuse("a bracket is already open"),
            Rule::close if self.bracket.is_none() => return refuse("no bracket is open"),
            Rule::open | Rule::close => {
                self.bracket = (part.rule() == Rule::open).then(|| part.span());
                return Ok(());
            }
            Rule::label if self.bracket.is_some() => {
                return refuse("an instruction in brackets is not kept, so it can have no label");
            }
            Rule::label => return label(part).map(|label| self.labels.push(label)),
            Rule::equation => self.equation(part)?,
            Rule::jump => self.jump(part)?,
            Rule::halt => Action::Halt,
            Rule::tape => Action::Tape,
            _ => return Ok(()),
        };
        let at_once = self.bracket.is_some();
        let labels = if at_once { Vec::new() } else { std::mem::take(&mut self.labels) };
        let text = punched(part, &labels, line);
        let instruction = Instruction { action, labels, at_once, text, span: line.span() };
        self.started = instruction.starts();
        self.tape.instructions.push(instruction);
        Ok(())
    }

    fn equation(&mut self, node: &Node<'_>) -> Result<Action, Diagnostic> {
        let prints = node.find(Rule::star).is_some();
        let parts: Vec<_> =
            node.children().filter(|part| !matches!(part.rule(), Rule::star)).collect();
        let [target, _, value @ ..] = &parts[..] else { return Err(node.incomplete()) };
        Ok(match (target.rule(), value) {
            (Rule::index, [call]) if call.rule() == Rule::call => {
                let message = "a function gives a variable, not an index";
                return Err(Diagnostic::error(target.span(), message));
            }
            (Rule::index, _) => Action::SetIndex {
                target: self.index(target, true)?,
                value: self.expression(value, Self::whole)?,
                prints,
            },
            (_, [call]) if call.rule() == Rule::call => {
                let operands = call.children().filter(is_operand).map(|part| self.real(&part));
                let operands = operands.collect::<Result<Vec<_>, _>>()?;
                let function = function(call, operands.len())?;
                let arguments = (operands[0], operands.get(1).copied());
                Action::Apply { target: self.variable(target, true)?, function, arguments, prints }
            }
            _ => Action::SetVariable {
                target: self.variable(target, true)?,
                value: self.expression(value, Self::real)?,
                prints,
            },
        })
    }

    fn expression<T>(
        &mut self,
        parts: &[Node<'_>],
        operand: fn(&mut Self, &Node<'_>) -> Result<T, Diagnostic>,
    ) -> Result<Expression<T>, Diagnostic> {
        Ok(match parts {
            [x] if is_operand(x) => Expression::Copy(operand(self, x)?),
            [x, sign, y] => {
                let operator = match sign.rule() {
                    Rule::plus => Operator::Add,
                    Rule::minus => Operator::Subtract,
                    Rule::times => Operator::Multiply,
                    _ => Operator::Divide,
                };
                Expression::Binary(operand(self, x)?, operator, operand(self, y)?)
            }
            _ => Expression::Input,
        })
    }

    fn jump(&mut self, node: &Node<'_>) -> Result<Action, Diagnostic> {
        let parts: Vec<_> = node.children().collect();
        let (target, rest) = parts.split_first().ok_or_else(|| node.incomplete())?;
        let target = match target.rule() {
            Rule::label => Target::Label(label(target)?),
            _ => Target::Computed(self.index(target, false)?),
        };
        let [_, x, sign, y] = rest else { return Ok(Action::Jump { target, condition: None }) };
        let relation = Relation::of(sign.text());
        let condition = match [x, y].into_iter().find(|side| side.rule() != Rule::constant) {
            Some(first) if first.rule() == Rule::index => {
                Condition::Indices(self.whole(x)?, relation, self.whole(y)?)
            }
            _ => Condition::Variables(self.real(x)?, relation, self.real(y)?),
        };
        Ok(Action::Jump { target, condition: Some(condition) })
    }

    fn real(&mut self, node: &Node<'_>) -> Result<Real, Diagnostic> {
        match node.rule() {
            Rule::constant => {
                let written = decimal(node)?;
                let value = conversion::constant(&written);
                self.tape.numerals.push((self.tape.instructions.len(), written, node.span()));
                Ok(Real::Constant(value))
            }
            Rule::index => Err(mixed(node, "an index, and stands with variables")),
            _ => self.variable(node, false).map(Real::Variable),
        }
    }

    fn whole(&mut self, node: &Node<'_>) -> Result<Whole, Diagnostic> {
        match node.rule() {
            Rule::index => self.index(node, false).map(Whole::Index),
            Rule::constant => {
                let number = conversion::index(&decimal(node)?).ok_or_else(|| {
                    let message = "an index holds only whole numbers, of up to 11 figures";
                    Diagnostic::error(node.span(), message).hint("use a variable, such as `v1`")
                })?;
                if number <= LAST_VARIABLE as i64 {
                    self.tape.reach = self.tape.reach.max(number);
                }
                Ok(Whole::Constant(number))
            }
            _ => Err(mixed(node, "a variable, and stands with indices")),
        }
    }

    fn variable(&mut self, node: &Node<'_>, is_set: bool) -> Result<Variable, Diagnostic> {
        let (variable, name) = if node.rule() == Rule::element {
            (Variable::Indexed(self.index(&node.child(Rule::index)?, false)?), Name::Indexed)
        } else {
            let number = numbered(node, "v", 0, LAST_VARIABLE, "variables")?;
            (Variable::Numbered(number), Name::Variable(number))
        };
        self.tape.mentions.push(Mention { name, is_set, span: node.span() });
        Ok(variable)
    }

    fn index(&mut self, node: &Node<'_>, is_set: bool) -> Result<Index, Diagnostic> {
        let index = Index(numbered(node, "n", 1, LAST_INDEX, "indices")?);
        self.tape.mentions.push(Mention { name: Name::Index(index), is_set, span: node.span() });
        Ok(index)
    }
}

fn is_operand(node: &Node<'_>) -> bool {
    matches!(node.rule(), Rule::element | Rule::variable | Rule::index | Rule::constant)
}

/// The number that ends `node`, which is one of `kind` and follows `letter`.
fn numbered(
    node: &Node<'_>,
    letter: &str,
    first: usize,
    last: usize,
    kind: &str,
) -> Result<usize, Diagnostic> {
    let digits = node.text().trim_matches(|character: char| !character.is_ascii_digit());
    digits.parse().ok().filter(|number| (first..=last).contains(number)).ok_or_else(|| {
        let message = format!("the {kind} run from {letter}{first} to {letter}{last}");
        Diagnostic::error(node.span(), message)
    })
}

fn label(node: &Node<'_>) -> Result<Label, Diagnostic> {
    Ok(Label { number: numbered(node, "", 1, LAST_LABEL, "labels")?, span: node.span() })
}

fn function(call: &Node<'_>, arguments: usize) -> Result<Function, Diagnostic> {
    let number = numbered(&call.child(Rule::function)?, "F", 1, Function::ALL.len(), "functions")?;
    let function = Function::ALL[number - 1];
    let wanted = match function.arguments() {
        count if count == arguments => return Ok(function),
        1 => "one argument",
        _ => "two arguments",
    };
    Err(Diagnostic::error(call.span(), format!("F{number} takes {wanted}")))
}

fn decimal(node: &Node<'_>) -> Result<Decimal, Diagnostic> {
    let text: String = node.text().split_whitespace().collect();
    node.limits().number(&text).map_err(|error| blame(node.span(), &text, error))
}

fn mixed(node: &Node<'_>, what: &str) -> Diagnostic {
    blame(node.span(), node.text().trim(), format!("is {what}"))
        .hint("neither kind turns into the other, so keep a count in both")
}

/// Whether a line ends with a bracket that it did not open for a function.
fn closes(line: &str) -> bool {
    let inner = line.strip_prefix('(').unwrap_or(line);
    inner.matches(')').count() > inner.matches('(').count()
}

/// The line of an instruction in the symbols of the tape, evenly spaced.
fn punched(instruction: &Node<'_>, labels: &[Label], line: Piece<'_>) -> String {
    let labels: String = labels.iter().map(|label| format!("{} ", label.number)).collect();
    let open = if line.text.starts_with('(') { "(" } else { "" };
    let close = if instruction.span().end < line.span().end { ")" } else { "" };
    format!("{open}{labels}{}{close}", symbols(instruction))
}

fn symbols(node: &Node<'_>) -> String {
    let own = match node.rule() {
        Rule::equation => "",
        Rule::jump => "j",
        Rule::call => "F",
        Rule::element | Rule::variable => "v",
        Rule::index => "n",
        Rule::comma => ", ",
        Rule::plus => " + ",
        Rule::minus => " - ",
        Rule::times => " ⊗ ",
        Rule::over => " / ",
        Rule::at_least => " ≥ ",
        Rule::greater => " > ",
        Rule::equal | Rule::equals => " = ",
        Rule::unequal => " ≠ ",
        _ => return node.text().to_uppercase().split_whitespace().collect(),
    };
    node.children().fold(own.to_owned(), |text, child| text + &symbols(&child))
}

/// Advice for the habits that later languages teach.
fn with_hint(error: Diagnostic, line: Piece<'_>) -> Diagnostic {
    let (before, rest) = line.around(&error);
    let (before, is_jump) = (before.trim_end(), line.text.contains(['j', 'J']));
    let hint = match rest.chars().next() {
        Some('<' | '≤') => "there is no `<` or `≤`: exchange the sides, and write `>` or `>=`",
        Some('-') if before.ends_with('=') => "only a constant has a sign; write `v1 = 0 - v2`",
        Some('+' | '-' | '*' | '/' | '⊗' | '×' | 'x' | '(') if is_jump || before.contains('=') => {
            "an instruction does one operation; keep each partial result in a variable"
        }
        Some('e' | 'E') if before.ends_with(|last: char| last.is_ascii_digit()) => {
            "a constant has no exponent; write out its figures"
        }
        Some('.') if line.limits.number(line.text).is_ok() => {
            "numbers for `I` to read come after the start, such as `(j1)`"
        }
        _ if is_jump => "a jump is `j3`, or with a condition `j3, v1 > v2`",
        _ if before.contains(['F', 'f']) => "a function is written `v1 = F1(v2)`",
        Some(letter) if letter.is_alphabetic() => {
            "the only names are variables `v1`, `vn1`, indices `n1` and functions `F1` to `F8`"
        }
        _ => return error,
    };
    error.hint(hint)
}
