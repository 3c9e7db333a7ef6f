//! The `for` statement.

use tpk_emulators::OrBug;
use tpk_emulators::stack::{Op, Relation};

use super::expressions::Typed;
use super::scope::Meaning;
use super::{Checked, Checker};
use crate::api::diagnostic::quoted;
use crate::languages::pascal::plan::{
    Action, Count, Guarded, Operation, Place, Statement, Value, VariableId,
};
use crate::languages::pascal::tree::{Expression, For, Name};
use crate::languages::pascal::types::Type;
use crate::{Diagnostic, Span};

impl Checker {
    pub(super) fn count(&mut self, written: &For) -> Checked<()> {
        let control = self.control(&written.variable);
        let of = control.map_or(Type::WRONG, |(_, of)| of);
        let (first, last) = (self.limit(&written.first, of), self.limit(&written.last, of));
        let open = self.controls.len();
        self.controls.extend(control.map(|(variable, _)| variable));
        let body = self.inner(&written.body);
        self.controls.truncate(open);

        let (variable, span) = (control?.0, written.variable.span.to(written.last.span));
        let (first, last) = (self.settle(first?, span), self.settle(last?, span));
        let relation = if written.is_down { Relation::AtLeast } else { Relation::AtMost };
        let is_entered = matches!((&first.value, &last.value), (Value::Integer(a), Value::Integer(b))
            if if written.is_down { a >= b } else { a <= b });
        let condition =
            first.value.clone().then(Operation::Binary(Op::Compare(relation), last.value.clone()));
        let passes = self.gather(|checker| {
            checker.passes(variable, of, [first, last], written.is_down, body, span)
        });
        match is_entered {
            true => self.code.extend(passes),
            false => self.emit(
                Action::If(vec![Guarded { condition, span, body: passes }], Vec::new()),
                span,
            ),
        }
        self.emit(Action::Assign(Place::of(variable), Value::Undefined), span);
        Ok(())
    }

    /// Emits a loop that is known to have at least one pass.
    fn passes(
        &mut self,
        variable: VariableId,
        of: Type,
        limits: [Typed; 2],
        is_down: bool,
        mut body: Vec<Statement>,
        span: Span,
    ) {
        let (low, high) = self.types.bounds(of).or_bug("the control variable is ordinal");
        let [first, last] = limits.map(|limit| {
            if limit.bounds.is_none_or(|known| known.0 < low || high < known.1)
                && of != Type::INTEGER
            {
                self.keep(
                    limit
                        .value
                        .clone()
                        .then(Operation::Within(self.types.interval(of, "the loop's limit"))),
                    span,
                );
            }
            limit.value
        });
        let counter = if self.types.host(of) == Type::BOOLEAN {
            let counter = self.keep(first, span);
            let action =
                Action::Assign(Place::of(variable), self.with_ordinal(Value::of(counter), of));
            body.insert(0, Statement { action, span });
            counter
        } else {
            self.emit(Action::Assign(Place::of(variable), first), span);
            variable
        };
        self.emit(Action::For(Box::new(Count { counter, last, is_down, body })), span);
    }

    fn control(&mut self, name: &Name) -> Checked<(VariableId, Type)> {
        let shown = quoted(&name.text);
        let located = match self.look_up(name)? {
            Meaning::Variable(located) => located,
            other => return Err(self.misused(name, &other, "a variable")),
        };
        if !located.is_local {
            let message = format!("a `for` cannot count {shown}");
            return Err(self.hinted(
                name.span,
                message,
                "it counts a variable from `var`, not a parameter or a field",
            ));
        }
        self.need_ordinal(located.value, name.span)?;
        let variable = located.place.root;
        let is_own = self.plan.variables[variable].owner == self.procedure();
        if is_own && self.changed_within.contains(&variable) {
            let message =
                format!("a `for` counts {shown}, which a procedure of this block also changes");
            self.report(
                Diagnostic::warning(name.span, message)
                    .hint("give the procedure a variable of its own"),
            );
        }
        self.threaten(&located, name.span);
        Ok((variable, located.value))
    }

    /// A limit, as an ordinal number.
    fn limit(&mut self, written: &Expression, of: Type) -> Checked<Typed> {
        let typed = self.expression(written);
        let (bounds, span) = (typed.bounds, typed.span);
        Ok(Typed { value: self.ordinal_of(typed, of)?, of: Type::INTEGER, bounds, span })
    }

    /// A limit that no longer changes.
    fn settle(&mut self, limit: Typed, span: Span) -> Typed {
        match limit.value {
            Value::Integer(_) => limit,
            other => Typed { value: Value::of(self.keep(other, span)), ..limit },
        }
    }
}
