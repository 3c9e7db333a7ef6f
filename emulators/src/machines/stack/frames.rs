//! The picture of the frames, newest first, with the chain of static links drawn down their left.

use super::cycle::Control;
use super::{Code, Look, Procedure, Store, Value, Variable};
use crate::{OrBug, Picture};

/// How many of the newest frames are drawn. Older ones are drawn if the static chain meets them.
const NEWEST: usize = 24;
const MOST_VARIABLES: usize = 40;
const MOST_ELEMENTS: u32 = 40;

/// The order to go back to, the dynamic link and the static link of a frame.
pub(super) fn links(store: &Store, frame: u32) -> Option<(u32, u32, u32)> {
    let Value::Link { back, caller, outer, .. } = store.get(frame) else { return None };
    Some((back, caller, outer))
}

struct Frames<'a> {
    code: &'a Code,
    store: &'a Store,
    /// From the main program's on, each with the order that it is at.
    all: Vec<Control>,
}

pub(super) fn picture(code: &Code, store: &Store, control: Control, columns: usize) -> Picture {
    let mut picture = Picture::new("Frames");
    if columns == 0 {
        return picture;
    }
    let caller = |it: &Control| {
        let (back, frame, _) = links(store, it.frame).filter(|links| links.1 < it.frame)?;
        Some(Control { next: back.saturating_sub(1), frame })
    };
    let mut all: Vec<Control> = std::iter::successors(Some(control), caller).collect();
    all.reverse();
    let frames = Frames { code, store, all };
    let (newest, mut seen) = (frames.all.len() - 1, frames.all.len() - 1);
    let mut hidden = 0;
    for (number, &control) in frames.all.iter().enumerate().rev() {
        if number != seen && number + NEWEST <= newest {
            hidden += 1;
            continue;
        }
        if hidden > 0 {
            picture.push(format!("│ … {} more", std::mem::take(&mut hidden)), false);
        }
        let (_, caller, outer) =
            links(store, control.frame).or_bug("each frame starts with its links");
        let margin = match (number == seen, number) {
            (_, 0) if newest == 0 => "▶ ",
            (_, 0) => "└▶",
            _ if number == newest => "┌▶",
            (true, _) => "├▶",
            (false, _) => "│ ",
        };
        let (procedure, is_seen) = (frames.procedure_at(control.next), number == seen);
        picture.push(
            format!("{margin}#{number} {}", procedure.map_or("", |it| &it.name)),
            number == newest,
        );
        let margin = if number == 0 { " " } else { "│" };
        if number > 0 {
            let (caller, outer) = (frames.number(caller), frames.number(outer));
            picture
                .push(format!("{margin}    dynamic #{caller}, static #{outer}"), number == newest);
            seen = if is_seen { outer.min(number - 1) } else { seen };
        }
        for variable in
            procedure.into_iter().flat_map(|it| alive(it, control.next)).take(MOST_VARIABLES)
        {
            let value = frames.contents(variable, control.frame);
            picture.push(format!("{margin}    {} = {value}", variable.name), false);
        }
    }
    picture
}

fn alive(procedure: &Procedure, order: u32) -> impl Iterator<Item = &Variable> {
    procedure.variables.iter().filter(move |it| it.life.contains(&(order - procedure.orders.start)))
}

impl Frames<'_> {
    fn procedure_at(&self, order: u32) -> Option<&Procedure> {
        let procedures = &self.code.procedures;
        procedures.get(procedures.partition_point(|it| it.orders.end <= order))
    }

    /// The number of the frame that has this cell. The fixed cells count as the main program's.
    fn number(&self, address: u32) -> usize {
        self.all.partition_point(|it| it.frame <= address).saturating_sub(1)
    }

    fn contents(&self, variable: &Variable, frame: u32) -> String {
        let first = variable.slot.at(frame);
        match variable.cells {
            1 => self.value(self.store.get(first), &variable.look),
            count => self.list(first, count, &variable.look),
        }
    }

    fn list(&self, first: u32, count: u32, look: &Look) -> String {
        let shown = (first..first + count.min(MOST_ELEMENTS))
            .map(|at| self.value(self.store.get(at), look));
        let more = (count > MOST_ELEMENTS).then(|| "…".to_owned());
        format!("[{}]", shown.chain(more).collect::<Vec<_>>().join(" "))
    }

    fn value(&self, value: Value, look: &Look) -> String {
        match value {
            Value::Undefined => "?".into(),
            Value::Integer(number) => look.write(number),
            Value::Text(index) => format!("{:?}", self.code.texts[index as usize]),
            Value::Array { first, length, .. } => self.list(first, length, look),
            Value::Procedure(index, frame) => {
                format!("{} in #{}", self.code.procedures[index as usize].name, self.number(frame))
            }
            Value::Label(order, frame) => format!("label c{order} in #{}", self.number(frame)),
            Value::Reference(address, _) => {
                self.referred(address).unwrap_or_else(|| value.to_string())
            }
            _ => value.to_string(),
        }
    }

    /// The variable that a reference is to, if it is a whole one.
    fn referred(&self, address: u32) -> Option<String> {
        let number = self.number(address);
        let Control { next, frame } = self.all[number];
        let variable =
            alive(self.procedure_at(next)?, next).find(|it| it.slot.at(frame) == address)?;
        Some(format!("{} in #{number}", variable.name))
    }
}
