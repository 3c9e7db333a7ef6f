//! Joining the exits of one routine's groups to the entrances of others.

use super::tree::{Chain, Form, Group, Link, Routine};
use crate::{Diagnostic, Span};

/// Where an exit of a group leads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Target {
    /// To the routine's group with this number.
    Group(usize),
    /// Out of the routine, by Oⱼ.
    Exit(usize),
    /// Nothing was put for it, so it is the routine's exit of the same number as its own.
    Open(usize),
}

/// A routine's instruction groups in the order of the text, each with its exits.
pub(super) struct Wired<'a> {
    pub(super) groups: Vec<(&'a Group, Vec<Target>)>,
    pub(super) exits: usize,
}

/// For each exit of a group or of a bracket, the exits of single groups that it consists of.
type Ports = Vec<Vec<(usize, usize)>>;

struct Wiring<'a, F> {
    groups: Vec<(&'a Group, Vec<Target>)>,
    entrances: Vec<(usize, Span)>,
    exits_of: F,
}

/// `exits_of` gives the number of exits of a routine that is called.
pub(super) fn wire(
    routine: &Routine,
    exits_of: impl Fn(&str) -> usize,
) -> Result<Wired<'_>, Diagnostic> {
    let mut wiring = Wiring { groups: Vec::new(), entrances: Vec::new(), exits_of };
    wiring.chain(&routine.chain)?;
    let count = wiring.groups.len();
    if count == 0 {
        return Err(Diagnostic::error(routine.span, "this routine has no instruction group"));
    }
    if let Some(&(_, span)) = wiring.entrances.iter().find(|&&(index, _)| index >= count) {
        let message = format!("there is no such entrance: the last here is I{count}");
        return Err(Diagnostic::error(span, message)
            .hint("Iⱼ is the start of the routine's jth instruction group; O and I do not count"));
    }
    let targets = wiring.groups.iter().flat_map(|(_, exits)| exits);
    let exits = targets.map(|target| match target {
        Target::Group(_) => 0,
        Target::Exit(index) | Target::Open(index) => index + 1,
    });
    Ok(Wired { exits: exits.max().unwrap_or(0), groups: wiring.groups })
}

impl<'a, F: Fn(&str) -> usize> Wiring<'a, F> {
    /// The entrance of a chain, and the exits that it leaves open.
    fn chain(&mut self, chain: &'a Chain) -> Result<(Target, Ports), Diagnostic> {
        let (mut entrance, mut members) = (Target::Open(0), Vec::<Ports>::new());
        // The later exits of the groups that an arrow has left, the next to be filled on top.
        let mut waiting: Vec<(usize, usize)> = Vec::new();
        for (link, group) in chain {
            let (target, ports) = self.group(group)?;
            let port = match *link {
                None => {
                    entrance = target;
                    None
                }
                Some((Link::Arrow, span)) => {
                    let last = members.len() - 1;
                    if members[last].is_empty() {
                        return Err(Diagnostic::error(span, "what stands before `→` has no exit")
                            .hint("control has gone elsewhere; a second branch begins with `&`"));
                    }
                    waiting.extend((1..members[last].len()).rev().map(|port| (last, port)));
                    Some((last, 0))
                }
                Some((Link::And, span)) => Some(waiting.pop().ok_or_else(|| {
                    Diagnostic::error(span, "no group before this `&` has an exit left for it")
                        .hint("a test has two exits: `{x > y} → O1 & O2`")
                })?),
            };
            for (group, exit) in
                port.map(|(at, port)| std::mem::take(&mut members[at][port])).unwrap_or_default()
            {
                self.groups[group].1[exit] = target;
            }
            members.push(ports);
        }
        let mut open = Ports::new();
        for (index, port) in members.into_iter().flat_map(|ports| ports.into_iter().enumerate()) {
            if !port.is_empty() {
                open.resize(open.len().max(index + 1), Vec::new());
                open[index].extend(port);
            }
        }
        Ok((entrance, open))
    }

    fn group(&mut self, group: &'a Group) -> Result<(Target, Ports), Diagnostic> {
        let exits = match &group.form {
            Form::Brackets(chain) => return self.chain(chain),
            Form::Exit(index) => return Ok((Target::Exit(*index), Ports::new())),
            Form::Entrance(index) => {
                self.entrances.push((*index, group.span));
                return Ok((Target::Group(*index), Ports::new()));
            }
            Form::Action(action) => action.exits(),
            Form::Call(title, _) => (self.exits_of)(title),
        };
        let index = self.groups.len();
        self.groups.push((group, (0..exits).map(Target::Open).collect()));
        Ok((Target::Group(index), (0..exits).map(|exit| vec![(index, exit)]).collect()))
    }
}
