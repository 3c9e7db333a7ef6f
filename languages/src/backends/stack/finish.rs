//! Laying the procedures end to end, and listing them.

use std::sync::Arc;

use tpk_emulators::stack::{CODE, Code, MAIN, Op, Want};

use super::{Builder, Line, Name, TOP};
use crate::{Ceiling, Constant, Diagnostic, Entry, Limits, Reason, Role, Symbol};

/// All that comes of a [`Builder`].
pub(crate) struct Finished {
    pub(crate) code: Arc<Code>,
    pub(crate) listing: Vec<Entry>,
    pub(crate) symbols: Vec<Symbol>,
    pub(crate) constants: Vec<Constant>,
}

impl Builder {
    /// Says how alone a run can come upon a value of the wrong type.
    pub(crate) fn explain_mistyped(&mut self, cause: &'static str) {
        self.code.why_mistyped = Some(cause);
    }

    /// The main program must have ended in a halt.
    pub(crate) fn finish(self, limits: &Limits) -> Result<Finished, Diagnostic> {
        let Self { mut code, bodies, labels, symbols, numerals, .. } = self;
        let (mut starts, most) = (vec![0], limits.get(Ceiling::Recursion));
        for body in &bodies {
            starts.push(starts[starts.len() - 1] + body.lines.len() as u32);
            if u64::from(code.fixed) + u64::from(body.procedure.size) > most as u64 {
                let span = body.lines.iter().find_map(|line| line.span).unwrap_or_default();
                let message = format!("the variables need more than {most} cells");
                return Err(Diagnostic::error(span, Reason::beyond(Ceiling::Recursion, message)));
            }
        }
        let unplaced = || Diagnostic::of_bug("the translator left a label unplaced");
        let place = |label: u32| {
            let (procedure, order) = labels[label as usize];
            order.map(|order| starts[procedure] + order).ok_or_else(unplaced)
        };
        for (_, target) in code.tables.iter_mut().flatten() {
            *target = place(*target)?;
        }
        let mut listing = Vec::new();
        for (mut body, bounds) in bodies.into_iter().zip(starts.windows(2)) {
            body.procedure.orders = bounds[0]..bounds[1];
            body.procedure.direct_entry += bounds[0];
            for mut line in body.lines {
                if matches!(
                    line.order.op,
                    Op::Jump
                        | Op::JumpIf(_)
                        | Op::JumpWhen(_)
                        | Op::JumpIfBoth(_)
                        | Op::Until
                        | Op::Step
                        | Op::MakeLabel(..)
                ) {
                    line.order.n = place(line.order.n)?;
                }
                let remark = line.remark();
                let is_first = code.orders.len() == bounds[0] as usize && bounds[0] > 0;
                let heading =
                    if is_first { format!("{}: ", body.procedure.name) } else { String::new() };
                listing.push(Entry {
                    address: CODE + code.orders.len(),
                    word: String::new(),
                    text: heading + &remark.text,
                    role: if line.order.op == Op::Host { Role::Host } else { Role::Order },
                    span: line.span,
                });
                code.orders.push(line.order);
                code.remarks.push(remark);
            }
            code.procedures.push(body.procedure);
        }
        Ok(Finished { code: Arc::new(code), listing, symbols, constants: numerals })
    }
}

/// An order as the listing has it.
pub(super) fn text(line: &Line) -> String {
    let [a, b, c] = line.names.each_ref().map(|name| match name {
        Name::None => "",
        Name::Top => TOP,
        Name::Constant(name) | Name::Variable(name) => name,
    });
    let (n, subject) = (line.order.n, &line.subject);
    let out = |links: u16| match links {
        0 | MAIN => String::new(),
        _ => format!(" ({links} out)"),
    };
    let of = |want| if want == Want::Place { "address of " } else { "" };
    let value = match line.order.op {
        Op::Clear => return format!("declare {subject}"),
        Op::StoreOuter(links) => return format!("{b} → {a}{}", out(links)),
        Op::Store => return format!("{b} → [{a}]"),
        Op::Copy => return format!("{n} cells [{b}] → [{a}]"),
        Op::Check => return format!("check {a} in {subject}"),
        Op::Jump => return format!("go to c{n}"),
        Op::JumpIf(when) => return format!("if {}{a} go to c{n}", if when { "" } else { "not " }),
        Op::JumpWhen(relation) => return format!("if {a} {} {b} go to c{n}", relation.sign()),
        Op::Until => return format!("if {a} is not past {b}, by steps of {c}, go to c{n}"),
        Op::Step => return format!("{a} + {c} → {a}; if not past {b} go to c{n}"),
        Op::SetElement => return format!("{c} → {a}[{b}]"),
        Op::JumpIfBoth(when) => {
            return format!("if {}({a} ∧ {b}) go to c{n}", if when { "" } else { "not " });
        }
        Op::Select => return format!("go to case {a}"),
        Op::GoTo => return format!("go to {a}"),
        Op::Return => return format!("return {a}"),
        Op::Release => return "free the arrays of blocks that have ended".into(),
        Op::Dispose => return format!("dispose {a}"),
        Op::Halt => return "halt".into(),
        Op::Host if c.is_empty() => return subject.clone(),
        Op::Host => subject.clone(),
        Op::Move => a.into(),
        Op::LoadOuter(links) => format!("{a}{}", out(links)),
        Op::Address(_, links) => format!("address of {a}{}", out(links)),
        Op::Offset => format!("address of [{a}]{subject}"),
        Op::Load => format!("[{a}]{subject}"),
        Op::Index(want, _) | Op::Element(want) => format!("{}{a}[{b}]", of(want)),
        Op::Add => format!("{a} + {b}"),
        Op::Subtract => format!("{a} − {b}"),
        Op::Multiply => format!("{a} × {b}"),
        Op::Divide => format!("{a} / {b}"),
        Op::Quotient => format!("{a} ÷ {b}"),
        Op::Modulo => format!("{a} mod {b}"),
        Op::Power => format!("{a} ^ {b}"),
        Op::And => format!("{a} ∧ {b}"),
        Op::Or => format!("{a} ∨ {b}"),
        Op::Function(function) => format!("{}({a})", function.name()),
        Op::Compare(relation) => format!("{a} {} {b}", relation.sign()),
        Op::MakeLabel(links, _) => format!("label c{n}{}", out(links)),
        Op::MakeProcedure(_) => format!("{subject} with its static link"),
        Op::Call(_) => format!("call {subject}"),
        Op::Apply(want) => format!("{}{TOP} applied to {n} above it", of(want)),
        Op::Evaluate(want) => format!("{}{a} by name", of(want)),
        Op::NewArray(..) => "new array".into(),
        Op::OwnArray(..) => format!("own array {a}"),
        Op::CopyArray(_) => format!("copy of {a}"),
        Op::New => format!("new {n} cells"),
        Op::Follow => format!("address of {a}^"),
    };
    format!("{value} → {c}")
}
