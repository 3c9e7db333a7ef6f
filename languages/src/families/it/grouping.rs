//! Notes on formulas that mean something else when they are grouped from the right.

use super::parse::{FormulaRule, Part};
use super::tree::Sign;
use crate::Diagnostic;
use crate::api::diagnostic::quoted;
use crate::toolkit::syntax::Node;

/// Adds a note for each formula within `node` that school algebra would group otherwise.
pub(crate) fn note_groupings<R: FormulaRule>(node: &Node<'_, R>, notes: &mut Vec<Diagnostic>) {
    if matches!(node.rule().part(), Part::Formula) {
        notes.extend(regrouped(node).map(|text| {
            Diagnostic::note(node.span(), format!("this is taken as {}", quoted(&text)))
                .hint("an operator takes all that is on its right; put brackets round what is to come first")
        }));
    }
    node.children().for_each(|child| note_groupings(&child, notes));
}

/// The formula with brackets round each right operand that reaches further than it would today.
fn regrouped<R: FormulaRule>(formula: &Node<'_, R>) -> Option<String> {
    let operator = |part: Node<'_, R>| match part.rule().part() {
        Part::Operator(sign) => Some((sign, part.span())),
        Part::Minus => Some((Sign::Negate, part.span())),
        _ => None,
    };
    let operators: Vec<_> = formula.children().filter_map(operator).collect();
    let (start, mut text) = (formula.span().start, formula.text().trim_end().to_owned());
    let (mut has_sum, mut has_product, mut is_changed) = (false, false, false);
    let mut next: Option<(Sign, crate::Span)> = None;
    for &(sign, span) in operators.iter().rev() {
        let takes_more = match sign {
            Sign::Multiply => has_sum,
            Sign::Divide | Sign::Power => has_sum || has_product,
            _ => false,
        };
        if takes_more {
            let rest = text.split_off(span.end - start);
            text += &format!(
                "{}({})",
                &rest[..rest.len() - rest.trim_start().len()],
                rest.trim_start()
            );
        }
        // A minus sign belongs to the one operand after it, even under a power.
        if let (Sign::Negate, Some((Sign::Power, power))) = (sign, next) {
            let end = text[..power.start - start].trim_end().len();
            text.insert(end, ')');
            text.insert_str(span.start - start, if span.start == start { "(" } else { "+ (" });
            is_changed = true;
        }
        is_changed |= takes_more;
        has_sum |= matches!(sign, Sign::Add | Sign::Negate);
        has_product |= matches!(sign, Sign::Multiply | Sign::Divide);
        next = Some((sign, span));
    }
    is_changed.then_some(text)
}
