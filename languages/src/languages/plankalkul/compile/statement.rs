//! Statements: assignments, guards, loops and Fin.

use super::Compiler;
use super::value::Value;
use crate::Diagnostic;
use crate::languages::plankalkul::code::{Order, Slot};
use crate::languages::plankalkul::tree::{
    Action, Formula, Reference, Repeat, Root, Sign, Statement, Term,
};
use crate::languages::plankalkul::types::Type;
use crate::toolkit::reach::never_reached;

/// A loop that is open.
pub(super) struct Loop {
    pub(super) index: Option<(usize, Slot)>,
    next_pass: usize,
    exit: usize,
}

/// What a loop does between its passes.
enum Advance {
    Nothing,
    Step(Sign, Slot),
    Shorten(Slot),
}

impl Compiler {
    /// In a W, `again` is where to go once the first guard has held.
    pub(super) fn statement(&mut self, statement: &Statement, again: Option<usize>) {
        self.span = statement.span;
        let (done, skipped) = (self.label(), self.label());
        for (count, guard) in statement.guards.iter().enumerate() {
            let unless = self.attempt(|compiler| compiler.condition(guard));
            self.emit(Order::Jump { unless, label: if count == 0 { skipped } else { done } });
        }
        self.attempt(|compiler| compiler.action(statement));
        self.span = statement.span;
        self.place(done);
        if let Some(label) = again {
            self.emit(Order::Jump { unless: None, label });
        }
        self.place(skipped);
    }

    fn action(&mut self, statement: &Statement) -> Result<(), Diagnostic> {
        match &statement.action {
            Action::Assign { value, target } => self.assignment(value, target)?,
            Action::Fin(levels) => {
                let label = self.fin(*levels)?;
                self.emit(Order::Jump { unless: None, label });
            }
            Action::Block(None, body) => {
                let is_fin =
                    |it: &&Statement| it.guards.is_empty() && matches!(it.action, Action::Fin(_));
                let after = body.iter().skip_while(|it| !is_fin(it)).nth(1);
                self.diagnostics.extend(after.map(|next| never_reached("statement", next.span)));
                body.iter().for_each(|inner| self.statement(inner, None));
            }
            Action::Block(Some(repeat), body) => self.repeat(repeat, body)?,
        }
        Ok(())
    }

    fn condition(&mut self, guard: &Formula) -> Result<Slot, Diagnostic> {
        let value = self.value(guard)?;
        let slot = self.held(value)?;
        if slot.of != Type::BIT {
            return Err(Diagnostic::error(
                guard.span,
                format!("a guard is one bit, but this is {}", slot.of),
            )
            .hint("compare it with something, as in `Z0 > 0 -> …`"));
        }
        Ok(slot)
    }

    fn assignment(&mut self, formula: &Formula, target: &Formula) -> Result<(), Diagnostic> {
        let mut value = self.value(formula)?;
        // Members are stored one by one, so none may be read from a variable that is being set.
        let is_piecemeal = [formula, target].iter().any(|side| matches!(side.term, Term::Tuple(_)));
        let targets: std::collections::HashSet<_> = target.targets().into_iter().collect();
        let is_set = |(read, _): &(&Reference, _)| matches!(&read.root, Root::Variable(variable) if targets.contains(variable));
        if is_piecemeal && formula.references().iter().any(is_set) {
            value = self.detached(value)?;
        }
        let mut pairs = Vec::new();
        self.pair(value, target, &mut pairs)?;
        pairs.into_iter().try_for_each(|(value, slot)| self.put(value, &slot))
    }

    /// Finds every place that is to be set, before any is.
    fn pair(
        &mut self,
        value: Value,
        target: &Formula,
        pairs: &mut Vec<(Value, Slot)>,
    ) -> Result<(), Diagnostic> {
        if let Term::Tuple(targets) = &target.term {
            let mut parts = self.split(value, targets.len())?.into_iter().zip(targets);
            return parts.try_for_each(|(value, target)| self.pair(value, target, pairs));
        }
        pairs.push((value, self.target(target)?));
        Ok(())
    }

    fn target(&mut self, target: &Formula) -> Result<Slot, Diagnostic> {
        match (&target.term, target.targets().first()) {
            (_, Some(variable)) if variable.letter == 'V' => Err(Diagnostic::error(
                target.span,
                format!("{variable} is an argument, and cannot be changed"),
            )
            .hint("copy it to a Z, and change that")),
            (Term::Reference(reference), Some(_)) => self.reference(reference, target.span, true),
            _ => Err(Diagnostic::error(target.span, "only a Z or an R can be given a value")
                .hint("the value stands on the left of `⇒`, and the variable on the right")),
        }
    }

    fn fin(&self, levels: usize) -> Result<usize, Diagnostic> {
        let open = self.loops.len();
        match (levels, self.loops.last()) {
            (0, Some(innermost)) => Ok(innermost.next_pass),
            (0, None) => {
                Err(Diagnostic::error(self.span, "there is no loop whose next pass could start"))
            }
            _ if levels <= open => Ok(self.loops[open - levels].exit),
            _ if levels == open + 1 => Ok(self.end),
            _ => {
                Err(Diagnostic::error(self.span, format!("Fin cannot leave {levels} levels here"))
                    .hint(format!(
                        "each loop is a level and the plan is one, which makes {}",
                        open + 1
                    )))
            }
        }
    }

    fn repeat(&mut self, repeat: &Repeat, body: &[Statement]) -> Result<(), Diagnostic> {
        let [top, next_pass, exit] = [(); 3].map(|()| self.label());
        let name = repeat.index.map_or("count".to_owned(), |number| format!("i{number}"));
        let (index, span) = (self.slot(Type::WHOLE, &name)?, self.span);
        if repeat.index.is_some() {
            self.name(&index);
        }
        let advance = self.attempt(|compiler| compiler.enter(repeat, &index, top, exit));
        self.loops.push(Loop {
            index: repeat.index.map(|number| (number, index.clone())),
            next_pass,
            exit,
        });
        let is_guarded = repeat.bounds.is_empty();
        for inner in body {
            if is_guarded && inner.guards.is_empty() && !matches!(inner.action, Action::Fin(_)) {
                self.diagnostics.push(
                    Diagnostic::error(inner.span, "every statement of a W needs a guard")
                        .hint("a pass obeys the first guard that holds; `+ -> [ … ]` always holds"),
                );
            }
            self.statement(inner, is_guarded.then_some(next_pass));
        }
        self.loops.pop();
        self.span = span;
        if is_guarded {
            self.emit(Order::Jump { unless: None, label: exit });
        }
        self.place(next_pass);
        match advance {
            Some(Advance::Step(sign, by)) => {
                self.emit(Order::Compute { sign, a: index.clone(), b: Some(by), to: index });
            }
            Some(Advance::Shorten(list)) => self.emit(Order::Shorten { list }),
            Some(Advance::Nothing) | None => {}
        }
        self.emit(Order::Jump { unless: None, label: top });
        self.place(exit);
        Ok(())
    }

    /// Sets the index, and makes the test at `top`. The bounds are worked out once.
    fn enter(
        &mut self,
        repeat: &Repeat,
        index: &Slot,
        top: usize,
        exit: usize,
    ) -> Result<Advance, Diagnostic> {
        let (zero, one) = (self.natural(0)?, self.natural(1)?);
        let (start, test, advance) = match (repeat.kind, &repeat.bounds[..]) {
            (None, _) => (None, None, Advance::Nothing),
            (_, []) => (Some(zero), None, Advance::Step(Sign::Plus, one)),
            (Some(6), [list]) => {
                let slot = self.target(list)?;
                if !matches!(slot.of, Type::List(..)) {
                    let message = format!("W6 takes a list, but {} is {}", slot.name, slot.of);
                    return Err(
                        Diagnostic::error(list.span, message).hint("a list has a type like □×1.8")
                    );
                }
                (None, Some((slot.length(), Sign::Greater, zero)), Advance::Shorten(slot))
            }
            (Some(2), [count]) => {
                let count = self.whole(count, "a count")?;
                let last = self.apply(Sign::Minus, count, Some(one.clone()))?;
                (
                    Some(last),
                    Some((index.clone(), Sign::AtLeast, zero)),
                    Advance::Step(Sign::Minus, one),
                )
            }
            (_, [count]) => {
                let test = (index.clone(), Sign::Less, self.bound(count)?);
                (Some(zero), Some(test), Advance::Step(Sign::Plus, one))
            }
            (kind, [first, end, ..]) => {
                let (first, end) = (self.whole(first, "a bound")?, self.bound(end)?);
                let (relation, advance) = match kind {
                    Some(3) => (Sign::Less, Advance::Step(Sign::Plus, one)),
                    Some(4) => (Sign::Greater, Advance::Step(Sign::Minus, one)),
                    _ => {
                        let up = self.apply(Sign::Less, first.clone(), Some(end.clone()))?;
                        let down = self.apply(Sign::Greater, first.clone(), Some(end.clone()))?;
                        (
                            Sign::Unequal,
                            Advance::Step(Sign::Plus, self.apply(Sign::Minus, up, Some(down))?),
                        )
                    }
                };
                (Some(first), Some((index.clone(), relation, end)), advance)
            }
        };
        if let Some(from) = start {
            self.emit(Order::Move { from, to: index.clone(), wraps: false });
        }
        self.place(top);
        if let Some((a, relation, b)) = test {
            let unless = Some(self.apply(relation, a, Some(b))?);
            self.emit(Order::Jump { unless, label: exit });
        }
        Ok(advance)
    }

    /// A bound that the loop's own statements cannot change.
    fn bound(&mut self, formula: &Formula) -> Result<Slot, Diagnostic> {
        let slot = self.whole(formula, "a bound")?;
        if matches!(formula.term, Term::Reference(_)) { self.copy(slot) } else { Ok(slot) }
    }
}
