//! The grammar, which does not recurse. No message names its rules.

use crate::toolkit::syntax;

syntax::grammar!("languages/glennie/grammar.pest"; any_length: _);

fn describe(_: Rule) -> &'static str {
    ""
}
