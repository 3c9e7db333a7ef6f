//! Writes a tree out in either form. Each text is itself a program, with the same results.

use std::collections::HashSet;

use super::sheet::{Group, Symbol};
use super::tree::{
    Action, Formula, Parameter, Plan, Reference, Repeat, Root, Shape, Sign, Statement, Structure,
    Term, Tree,
};
use crate::toolkit::figures::raised;

const INDENT: &str = "   ";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    /// That of 2000, in plain ASCII.
    Linear,
    Rows,
}

struct Writer<'a> {
    form: Form,
    /// The plans that have more than one result.
    several: &'a HashSet<&'a str>,
    /// How many open loops have an index.
    indices: usize,
    group: Group,
    text: String,
}

pub(super) fn write(tree: &Tree, form: Form) -> String {
    let several = tree.plans.iter().filter(|plan| plan.results.len() > 1);
    let several = &several.map(|plan| plan.number.as_str()).collect();
    let mut writer =
        Writer { form, several, indices: 0, group: Group::default(), text: String::new() };
    for declaration in &tree.declarations {
        let shape = shape(&declaration.structure.shape, form, true);
        writer.text += &format!("S{} = {shape}\n", declaration.number);
    }
    tree.plans.iter().for_each(|plan| writer.plan(plan));
    if !tree.data.is_empty() {
        let numbers: Vec<String> = tree.data.iter().map(ToString::to_string).collect();
        writer.text += &format!("\n%data\n{}\n", numbers.join(" "));
    }
    writer.text.trim_start_matches('\n').to_owned()
}

/// In a declaration Zuse's types keep their letter S.
fn shape(of: &Shape, form: Form, is_declared: bool) -> String {
    let inner = |of: &Shape| shape(of, form, is_declared);
    let letter = if is_declared && form == Form::Rows { "S" } else { "" };
    match (of, form) {
        (Shape::Bit, _) => format!("{letter}0"),
        (Shape::Named(number), Form::Linear) => format!("S{number}"),
        (Shape::Named(number), Form::Rows) => format!("{letter}{number}"),
        (Shape::Floating, Form::Linear) => "D1".into(),
        (Shape::Floating, Form::Rows) => format!("{letter}Δ1"),
        (Shape::Array(Some(width), of), Form::Rows) if matches!(**of, Shape::Bit) => {
            format!("{letter}1.{width}")
        }
        (Shape::Array(Some(length), of), Form::Rows) => format!("{length}×{}", inner(of)),
        (Shape::Array(Some(length), of), Form::Linear) => format!("{length}.{}", inner(of)),
        (Shape::Array(None, of), Form::Rows) => format!("□×{}", inner(of)),
        (Shape::Array(None, of), Form::Linear) => format!("#.{}", inner(of)),
        (Shape::Tuple(members), _) => {
            format!("({})", members.iter().map(inner).collect::<Vec<_>>().join(","))
        }
    }
}

impl Writer<'_> {
    fn put(&mut self, text: &str) {
        self.group.text(text);
    }

    fn either(&mut self, linear: &str, rows: &str) {
        self.put(if self.form == Form::Linear { linear } else { rows });
    }

    /// Ends a line. In the two-dimensional form `label` stands in its margin.
    fn end(&mut self, label: &str, margin: usize) {
        let group = std::mem::take(&mut self.group);
        self.text += &match self.form {
            Form::Linear => format!(
                "{label:margin$} {}\n",
                group.main(),
                margin = if label.is_empty() { 2 } else { 0 }
            ),
            Form::Rows => group.draw(label, margin),
        };
    }

    fn plan(&mut self, plan: &Plan) {
        let label = format!("P{}", plan.number);
        if !self.text.ends_with("\n\n") {
            self.text.push('\n');
        }
        self.either("", "R");
        self.list(&plan.arguments, Self::parameter);
        self.either(" => ", " ⇒ ");
        match &plan.results[..] {
            [only] => self.parameter(only),
            several => self.list(several, Self::parameter),
        }
        self.end(&label, label.len());
        self.block(&plan.body, 0, label.len());
        if self.form == Form::Linear {
            self.text += "END\n";
        }
    }

    fn list<T>(&mut self, items: &[T], each: impl Fn(&mut Self, &T)) {
        self.put("(");
        for (count, item) in items.iter().enumerate() {
            self.put(if count == 0 { "" } else { ", " });
            each(self, item);
        }
        self.put(")");
    }

    fn formulas(&mut self, formulas: &[Formula]) {
        self.list(formulas, |writer, formula| writer.formula(formula, 0));
    }

    fn parameter(&mut self, parameter: &Parameter) {
        let Parameter { variable, structure, name, .. } = parameter;
        self.symbol(
            &variable.letter.to_string(),
            &variable.number.to_string(),
            String::new(),
            Some(structure),
        );
        name.iter().for_each(|name| self.put(&format!(" = {name}")));
    }

    fn block(&mut self, body: &[Statement], depth: usize, margin: usize) {
        for Statement { guards, action, .. } in body {
            self.put(&INDENT.repeat(depth));
            for guard in guards {
                self.formula(guard, 0);
                self.either(" -> ", " → ");
            }
            match action {
                Action::Assign { value, target } => {
                    self.formula(value, 0);
                    self.either(" => ", " ⇒ ");
                    self.formula(target, 0);
                }
                Action::Fin(1) => self.either("FIN", "Fin"),
                Action::Fin(levels) => {
                    self.either(&format!("FIN{levels}"), &format!("Fin{}", raised(*levels)))
                }
                Action::Block(repeat, inner) => {
                    repeat.iter().for_each(|repeat| self.repeat(repeat));
                    self.put("[");
                    self.end("", margin);
                    let index =
                        usize::from(repeat.as_ref().is_some_and(|repeat| repeat.index.is_some()));
                    self.indices += index;
                    self.block(inner, depth + 1, margin);
                    self.indices -= index;
                    self.put(&format!("{}]", INDENT.repeat(depth)));
                }
            }
            self.end("", margin);
        }
    }

    fn repeat(&mut self, repeat: &Repeat) {
        match repeat.kind {
            None => self.put("W"),
            Some(0) => self.either("W", "W0"),
            Some(kind) => self.put(&format!("W{kind}")),
        }
        // In 2000 a loop had to bear the number of its index.
        let is_needed = repeat.is_labelled || (self.form == Form::Linear && self.indices > 0);
        repeat
            .index
            .filter(|_| is_needed)
            .iter()
            .for_each(|number| self.put(&format!("[{number}]")));
        if !repeat.bounds.is_empty() {
            self.formulas(&repeat.bounds);
        }
        self.put(" ");
    }

    /// Writes `formula`, in brackets if it binds less tightly than `rank`.
    fn formula(&mut self, formula: &Formula, rank: u8) {
        let own = match &formula.term {
            Term::Apply(sign, _) => sign.rank(),
            Term::Power(..) => Sign::TIGHTEST - 1,
            _ => Sign::TIGHTEST,
        };
        if own < rank {
            return self.formulas(std::slice::from_ref(formula));
        }
        match &formula.term {
            Term::Bits(bits) if rank == 0 => {
                self.put(&bits.iter().map(|&bit| if bit { '+' } else { '-' }).collect::<String>());
            }
            Term::Bits(bits) => {
                self.put(
                    &bits.iter().rev().map(|&bit| if bit { 'L' } else { 'O' }).collect::<String>(),
                );
            }
            Term::Numeral(..) | Term::Infinity | Term::Index(_) => self.put(&self.plain(formula)),
            Term::Stated(inner, stated) => {
                self.symbol(&self.plain(inner), "", String::new(), Some(stated))
            }
            Term::Empty => self.either("{}", "∅"),
            Term::Reference(reference) => self.reference(reference),
            Term::Count(inner) => {
                self.put("N");
                self.formulas(std::slice::from_ref(inner));
            }
            Term::Tuple(members) => self.formulas(members),
            Term::Power(base, power) => {
                self.formula(base, Sign::TIGHTEST);
                self.either(&format!("^{power}"), &raised(*power));
            }
            Term::Apply(sign, operands) => self.apply(*sign, operands),
        }
    }

    fn plain(&self, formula: &Formula) -> String {
        match (&formula.term, self.form) {
            (Term::Numeral(_, text), _) => text.clone(),
            (Term::Index(0), _) if self.indices == 1 => "i".into(),
            (Term::Index(number), _) => format!("i{number}"),
            (_, Form::Linear) => "inf".into(),
            (_, Form::Rows) => "+∞".into(),
        }
    }

    fn apply(&mut self, sign: Sign, operands: &[Formula]) {
        match (sign, operands) {
            (_, [a, b]) => {
                self.formula(a, sign.rank() + u8::from(sign.rank() == Sign::RELATION));
                self.either(&format!(" {} ", sign.typed()), &format!(" {} ", sign.printed()));
                self.formula(b, sign.rank() + 1);
            }
            (Sign::Magnitude, [a]) => {
                self.put("|");
                self.formula(a, Sign::SUM);
                self.put("|");
            }
            (Sign::Root, _) if self.form == Form::Linear => {
                self.put(sign.typed());
                self.formulas(operands);
            }
            _ => {
                self.either(sign.typed(), sign.printed());
                operands.iter().for_each(|operand| self.formula(operand, Sign::TIGHTEST));
            }
        }
    }

    fn symbol(&mut self, name: &str, number: &str, path: String, structure: Option<&Structure>) {
        let structure = structure.map(|structure| shape(&structure.shape, self.form, false));
        match (self.form, structure) {
            (Form::Rows, structure) => self
                .group
                .symbol(&Symbol { name, below: [number, &path, &structure.unwrap_or_default()] }),
            (Form::Linear, Some(structure)) => {
                self.put(&format!("{name}{number}[{path}:{structure}]"))
            }
            (Form::Linear, None) if path.is_empty() => self.put(&format!("{name}{number}")),
            (Form::Linear, None) => self.put(&format!("{name}{number}[{path}]")),
        }
    }

    /// Steps with their points, as they stand in `[ ]` or in the K row.
    fn path(&self, first: Option<usize>, steps: &[Formula]) -> String {
        let step = |step: &Formula| {
            let (group, text) = Default::default();
            let mut writer = Writer { form: Form::Linear, group, text, ..*self };
            writer.formula(step, Sign::SUM);
            writer.group.main().replace(' ', "")
        };
        let steps: Vec<String> = first
            .map(|first| first.to_string())
            .into_iter()
            .chain(steps.iter().map(step))
            .collect();
        steps.join(".")
    }

    fn reference(&mut self, Reference { root, path, structure }: &Reference) {
        let (mut first, mut path) = (None, &path[..]);
        // The linear form takes one of several results as a component of them all.
        let (name, number) = match (root, self.form) {
            (Root::Variable(variable), _) => (variable.letter.to_string(), Some(variable.number)),
            (Root::Call { plan, result, .. }, form) => {
                let is_one = !self.several.contains(plan.as_str());
                let mut number = result.or(is_one.then_some(0));
                if form == Form::Linear {
                    first = number.take().filter(|_| !is_one);
                } else if let (None, [step, rest @ ..]) = (number, path)
                    && step.constant().is_some()
                {
                    (number, path) = (step.constant(), rest);
                }
                (format!("R{plan}"), number)
            }
        };
        let is_low = |step: &&Formula| self.form == Form::Linear || step.references().is_empty();
        let (low, raised) = path.split_at(path.iter().take_while(is_low).count());
        let number = number.map(|number| number.to_string()).unwrap_or_default();
        self.symbol(&name, &number, self.path(first, low), structure.as_ref());
        let column = self.group.last_symbol();
        if let Root::Call { arguments, .. } = root {
            self.formulas(arguments);
        }
        for (count, step) in (1..).zip(raised) {
            self.group.bend(column);
            let is_bare = count == raised.len() || !matches!(step.term, Term::Reference(_));
            self.formula(step, Sign::TIGHTEST + u8::from(!is_bare));
        }
    }
}
