//! Turns sentences into A-2's pseudo-code.

use std::collections::BTreeMap;

use tpk_emulators::univac1::Floating;

use super::control::{Control, Ending};
use super::formulas::Evaluator;
use super::pseudo::Mark;
use super::storage::{Storage, size};
use super::tree::{Clause, Kind, Number, Read, Sentence, Variable, Vary, constant};
use crate::languages::a2::tree::{Arithmetic, Name, Operation};
use crate::toolkit::relation::Relation;
use crate::{Diagnostic, Span};

pub(super) const MOST_OPERATIONS: usize = 9999;

type Outcome = Result<(), Diagnostic>;

/// The error for a program with too many `things`.
pub(super) fn too_big(span: Span, things: &str) -> Diagnostic {
    let measure = format!("it has over {MOST_OPERATIONS} {things}");
    Diagnostic::error(span, format!("the program is too big for the UNIVAC: {measure}"))
}

struct Translator<'a> {
    sentences: &'a [Sentence],
    control: &'a Control<'a>,
    values: Evaluator,
    /// Where each range that is executed keeps its way back.
    links: BTreeMap<(usize, usize), usize>,
}

/// The pseudo-code, and the storage with the constants added.
pub(super) fn translate(
    sentences: &[Sentence],
    control: &Control<'_>,
    storage: Storage,
) -> Result<(Vec<Operation>, Storage), Vec<Diagnostic>> {
    let values = Evaluator::new(storage);
    let mut translator = Translator { sentences, control, values, links: BTreeMap::new() };
    let mut errors = Vec::new();
    for (place, sentence) in sentences.iter().enumerate() {
        errors.extend(translator.sentence(place, sentence).err());
        if let Err(error) = translator.check_size(sentence) {
            errors.push(error);
            break;
        }
    }
    let Evaluator { code, storage, .. } = translator.values;
    if errors.is_empty() { Ok((code.finish(), storage)) } else { Err(errors) }
}

impl Translator<'_> {
    fn check_size(&self, sentence: &Sentence) -> Outcome {
        if self.values.code.len() > MOST_OPERATIONS {
            return Err(too_big(sentence.span, "operations"));
        }
        self.values.storage.check_room(sentence.span)
    }

    fn mark(&self, number: &Number) -> Result<Mark, Diagnostic> {
        self.control.find(number).map(Mark::Sentence)
    }

    fn link(&mut self, range: (usize, usize)) -> usize {
        *self.links.entry(range).or_insert_with(|| self.values.storage.allot())
    }

    fn sentence(&mut self, place: usize, sentence: &Sentence) -> Outcome {
        self.values.code.span = sentence.span;
        self.values.code.place(Mark::Sentence(place));
        match &sentence.kind {
            Kind::Equation(variable, formula) => {
                self.values.scoped(|values| values.assign(variable, formula))?;
            }
            Kind::Jump(number) => {
                let target = self.mark(number)?;
                self.values.code.jump(target);
            }
            Kind::Test(clauses) => clauses.iter().try_for_each(|clause| self.clause(clause))?,
            Kind::Vary(vary) => self.begin_loop(place, vary)?,
            Kind::Execute(_) => {
                let range = self.control.range(place);
                let exits = [Mark::Sentence(range.0), Mark::After(self.values.code.len())];
                let link = self.link(range);
                self.values.code.branch(Name::Execute, [0, 0, link], &exits);
            }
            Kind::Contain(_) | Kind::Ignore => {}
            Kind::Stop => self.values.code.call(Name::Stop, [0; 3]),
            Kind::Read(read) => self.read(read)?,
            Kind::Write { list, servo } => self.write(list, *servo)?,
            Kind::CloseInput(number) => self.close(number, true)?,
            Kind::CloseOutput(number) => self.close(number, false)?,
        }
        self.control.endings(place).try_for_each(|ending| self.end_range(ending, place))
    }

    fn clause(&mut self, clause: &Clause) -> Outcome {
        let target = self.mark(&clause.target)?;
        self.values.scoped(|values| {
            let (left, right) = (values.value(&clause.left)?, values.value(&clause.right)?);
            let (name, fields) = match clause.relation {
                Relation::Greater | Relation::AtMost => (Name::Greater, [left, right, 0]),
                Relation::Less | Relation::AtLeast => (Name::Greater, [right, left, 0]),
                Relation::Equal | Relation::Unequal => (Name::Equal, [left, right, 0]),
            };
            // A-2 tests only for > and =, so the other three jump when its test fails.
            if matches!(clause.relation, Relation::Greater | Relation::Less | Relation::Equal) {
                values.code.branch(name, fields, &[target]);
            } else {
                values.code.branch(name, fields, &[Mark::After(values.code.len() + 1)]);
                values.code.jump(target);
            }
            Ok(())
        })
    }

    /// Sets the variable, and leaves the loop once that has passed the end.
    fn begin_loop(&mut self, place: usize, vary: &Vary) -> Outcome {
        let (first, _) = self.control.range(place);
        self.values.scoped(|values| values.assign(&vary.variable, &vary.start))?;
        self.values.code.place(Mark::LoopTest(place));
        self.values.scoped(|values| {
            let (now, end) = (values.fetch(&vary.variable, None)?, values.value(&vary.end)?);
            let fields = match constant(&vary.step).map(|step| step.decimal().is_negative()) {
                Some(false) => [now, end, 0],
                Some(true) => [end, now, 0],
                None => {
                    let (step, excess) = (values.value(&vary.step)?, values.temporary());
                    values.code.call(Name::Arithmetic(Arithmetic::Subtract), [now, end, excess]);
                    values
                        .code
                        .call(Name::Arithmetic(Arithmetic::Multiply), [excess, step, excess]);
                    [excess, values.storage.constant(Floating::ZERO), 0]
                }
            };
            values.code.branch(Name::Greater, fields, &[Mark::LoopExit(place)]);
            if first != place + 1 {
                values.code.jump(Mark::Sentence(first));
            }
            Ok(())
        })
    }

    fn end_range(&mut self, Ending { first, is_loop }: Ending, last: usize) -> Outcome {
        let (true, Kind::Vary(vary)) = (is_loop, &self.sentences[first].kind) else {
            let link = self.link((first, last));
            self.values.code.call(Name::Return, [link, 0, 0]);
            return Ok(());
        };
        self.values.scoped(|values| {
            let (now, step) = (values.fetch(&vary.variable, None)?, values.value(&vary.step)?);
            values.code.call(Name::Arithmetic(Arithmetic::Add), [now, step, now]);
            values.code.jump(Mark::LoopTest(first));
            values.code.place(Mark::LoopExit(first));
            Ok(())
        })
    }

    fn read(&mut self, read: &Read) -> Outcome {
        if let Some(number) = &read.sentinel {
            let target = self.mark(number)?;
            self.values.code.branch(Name::Sentinel, [read.servo, 0, 0], &[target]);
        }
        read.list.iter().try_for_each(|variable| {
            self.values.scoped(|values| {
                if read.is_item {
                    let count = size(variable)?.into_iter().product();
                    let address = values.storage.quantity(variable).address;
                    values.code.call(Name::Read, [read.servo, count, address]);
                    return Ok(());
                }
                let fixed = values.fixed_address(variable)?;
                let address = fixed.unwrap_or_else(|| values.temporary());
                values.code.call(Name::Read, [read.servo, 1, address]);
                if fixed.is_some() { Ok(()) } else { values.store(address, variable) }
            })
        })
    }

    fn write(&mut self, list: &[Variable], servo: usize) -> Outcome {
        if let ([first, second], 0) = (list, servo) {
            return self.values.scoped(|values| {
                let fields = [values.fetch(first, None)?, values.fetch(second, None)?, 0];
                values.code.call(Name::TypeTwo, fields);
                Ok(())
            });
        }
        for (count, variable) in (1..).zip(list) {
            let value = self.values.scoped(|values| values.fetch(variable, None))?;
            self.values.code.call(Name::Print, [value, servo, usize::from(count == list.len())]);
        }
        Ok(())
    }

    fn close(&mut self, number: &Number, is_input: bool) -> Outcome {
        let servo = match self.sentences[self.control.find(number)?].kind {
            Kind::Read(Read { servo: servo @ 1.., .. }) if is_input => servo,
            Kind::Write { servo: servo @ 1.., .. } if !is_input => servo,
            _ => {
                let (does, verb) = if is_input { ("read", "READ") } else { ("write", "WRITE") };
                let message = format!("sentence {} does not {does} a tape", number.text);
                let hint = format!("name the {verb} sentence whose tape is to be closed");
                return Err(Diagnostic::error(number.span, message).hint(hint));
            }
        };
        self.values.code.call(Name::Rewind, [servo, 0, 0]);
        Ok(())
    }
}
