//! Finding where a program counts on A or R after another group has used it.

use super::basic::Basic;
use super::reduce::reads;
use super::tree::{Instance, REGISTERS};
use crate::Diagnostic;

pub(super) fn doubts(instances: &[Instance], steps: &[Vec<Basic>]) -> Vec<Diagnostic> {
    let mut doubts = Vec::new();
    for (register, name) in REGISTERS.into_iter().enumerate() {
        let sets = |index: usize| instances[index].action.target() == Some(name);
        let spoils = |index: usize| steps[index].iter().any(|step| step.changes()[register]);
        let spoilers = (0..instances.len()).filter(|&index| spoils(index) && !sets(index));
        let mut ahead: Vec<usize> = spoilers.flat_map(|it| instances[it].exits.clone()).collect();
        let mut reached = vec![false; instances.len()];
        while let Some(index) = ahead.pop() {
            if index == instances.len() || std::mem::replace(&mut reached[index], true) {
                continue;
            }
            if reads(&instances[index].action, register) {
                let message = format!("an earlier group has used {name} for its own work");
                let hint = format!("keep the value in a variable, as with `{{{name} : y}}`");
                doubts.push(Diagnostic::warning(instances[index].span, message).hint(hint));
            }
            if !sets(index) {
                ahead.extend(&instances[index].exits);
            }
        }
    }
    doubts
}
