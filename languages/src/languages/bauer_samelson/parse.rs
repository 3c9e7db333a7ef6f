//! Source text to a row of symbols.

use std::collections::BTreeSet;

use tpk_emulators::cellar::{LONGEST, Word};

use super::symbol::{Key, Statement, Symbol, Text};
use super::syntax::{Node, Rule, parsed, sign};
use crate::toolkit::mistakes::{are_enough, blame};
use crate::toolkit::text::Piece;
use crate::{Diagnostic, Source};

/// How many symbols may be typed.
const MOST_SYMBOLS: usize = 9999;

#[derive(Default)]
struct Reader {
    text: Text,
    /// The statement so far, and how many characters it has.
    line: (String, usize),
    is_immediate: bool,
    /// The first decimal point or comma.
    point: Option<char>,
    diagnostics: Vec<Diagnostic>,
}

pub(super) fn parse(source: &Source, program: Piece<'_>) -> (Text, Vec<Diagnostic>) {
    let (mut reader, mut is_whole) = (Reader::default(), true);
    for line in program.lines().map(Piece::trim) {
        match parsed(line) {
            Ok(node) => reader.statement(&node, *source.lines_of(line.span()).start()),
            Err(mistake) => {
                reader.diagnostics.push(mistake);
                is_whole = false;
            }
        }
        if reader.text.keys.len() > MOST_SYMBOLS || are_enough(&reader.diagnostics) {
            is_whole = false;
            break;
        }
    }
    if let Some(key) = reader.text.keys.get(MOST_SYMBOLS) {
        let message = format!("the program is too big for the machine's {MOST_SYMBOLS} symbols");
        reader.diagnostics.push(Diagnostic::error(key.span, message));
    }
    if is_whole {
        reader.check_jumps();
    }
    if is_whole && reader.text.keys.is_empty() {
        let mistake = Diagnostic::error(0..0, "the program has no statement");
        reader
            .diagnostics
            .push(mistake.hint("the shortest is like `1 + 2 = □`, typed `1 + 2 = #`"));
    }
    reader.text.has_commas = reader.point == Some(',');
    reader.text.is_whole = is_whole;
    (reader.text, reader.diagnostics)
}

impl Reader {
    fn statement(&mut self, node: &Node<'_>, line: usize) {
        let first = self.text.keys.len();
        let mut below = 0;
        for part in node.children() {
            self.walk(&part, below);
            below += usize::from(part.rule() == Rule::chain);
        }
        let (text, keys) = (std::mem::take(&mut self.line).0, first..self.text.keys.len());
        let text = text.trim_end().to_owned();
        self.text.statements.push(Statement { text, span: node.span(), line, keys });
    }

    /// Adds the symbols of `node`, which arrive when `below` numbers are in the cellar.
    fn walk(&mut self, node: &Node<'_>, below: usize) {
        match node.rule() {
            Rule::EOI => {}
            Rule::chain | Rule::subscript => {
                let (mut sum, mut product) = (false, false);
                for part in node.children() {
                    if part.rule() == Rule::operator {
                        product = !matches!(part.text(), "+" | "-");
                        sum |= !product;
                    }
                    self.walk(&part, below + usize::from(sum) + usize::from(product));
                }
            }
            Rule::operand | Rule::index => {
                self.text.deepest = self.text.deepest.max(below + 1);
                node.children().for_each(|part| self.walk(&part, below));
            }
            Rule::variable => {
                let (letter, mut subscripts) = (self.text.keys.len(), 0);
                for part in node.children() {
                    self.walk(&part, below + subscripts);
                    subscripts += usize::from(part.rule() == Rule::subscript);
                }
                self.text.keys[letter].subscripts = subscripts;
            }
            _ => {
                let symbol = self.symbol(node).unwrap_or_else(|mistake| {
                    self.diagnostics.push(mistake);
                    Symbol::Tape
                });
                self.push(symbol, node);
            }
        }
    }

    fn symbol(&mut self, node: &Node<'_>) -> Result<Symbol, Diagnostic> {
        let text = node.text();
        let too_long = || blame(node.span(), text, "is too long");
        let digits = text.trim_matches(|character: char| !character.is_ascii_digit());
        Ok(match node.rule() {
            Rule::numeral | Rule::whole => Symbol::Number(self.word(node, text)?),
            Rule::boxes => Symbol::Boxes(self.word(node, &text.replace(['□', '#'], "0"))?),
            Rule::letter => Symbol::Letter(text.parse().map_err(|_| node.incomplete())?),
            Rule::value => Symbol::Value(digits.parse().map_err(|_| too_long())?),
            Rule::label => Symbol::Label(digits.parse().map_err(|_| too_long())?),
            Rule::target => Symbol::Target(digits.parse().map_err(|_| too_long())?),
            Rule::tape => Symbol::Tape,
            Rule::immediate => Symbol::Immediate,
            Rule::close => Symbol::Close,
            Rule::comma => Symbol::Comma,
            Rule::up => Symbol::Up,
            rule => Symbol::Sign(sign(rule, text)),
        })
    }

    fn word(&mut self, node: &Node<'_>, digits: &str) -> Result<Word, Diagnostic> {
        let point = digits.chars().find(|character| !character.is_ascii_digit());
        self.point = self.point.or(point);
        if point.is_some() && point != self.point {
            return Err(Diagnostic::error(
                node.span(),
                "the program has both decimal points and commas",
            )
            .hint("the American machine has the point and the German one the comma; keep to one"));
        }
        Word::read(&digits.replace(',', "."))
            .ok_or_else(|| node.blame(format!("is longer than a word's {LONGEST} digits")))
    }

    fn push(&mut self, symbol: Symbol, node: &Node<'_>) {
        let text = match symbol {
            Symbol::Sign(sign) => sign.glyph().to_string(),
            Symbol::Up => "↑".to_owned(),
            Symbol::Immediate => "◊".to_owned(),
            _ => node.text().replace('#', "□").replace('?', "•"),
        };
        match symbol {
            Symbol::Immediate => self.is_immediate = true,
            Symbol::Label(label) => {
                self.is_immediate = false;
                if self.text.labels.insert(label, self.text.keys.len()).is_some() {
                    let message = format!("an earlier line has the label `{label}*` too");
                    self.diagnostics.push(Diagnostic::error(node.span(), message));
                }
            }
            _ => {}
        }
        let is_infix = matches!(symbol, Symbol::Sign(sign) if !sign.is_prefix());
        let (line, length) = &mut self.line;
        let before = if is_infix && *length > 0 && !line.ends_with(' ') { " " } else { "" };
        let is_spaced = is_infix || matches!(symbol, Symbol::Label(_) | Symbol::Immediate);
        let after = if is_spaced { " " } else { "" };
        let start = *length + before.len();
        let columns = start..start + text.chars().count();
        line.extend([before, &text, after]);
        *length = columns.end + after.len();
        let (span, statement) = (node.span(), self.text.statements.len());
        let is_stored = !self.is_immediate;
        self.text.keys.push(Key {
            symbol,
            text,
            span,
            statement,
            columns,
            is_stored,
            subscripts: 0,
        });
    }

    fn check_jumps(&mut self) {
        const SPELLING: &str =
            "`2* x` at the start of a line is a label, and `2*x` or `2 * x` a product";
        let mut named = BTreeSet::new();
        for key in &self.text.keys {
            let Symbol::Target(label) = key.symbol else { continue };
            named.insert(label);
            if !self.text.labels.contains_key(&label) {
                let message = format!("no line has the label `{label}*`");
                self.diagnostics.push(Diagnostic::error(key.span, message).hint(SPELLING));
            }
        }
        for (label, &position) in self.text.labels.iter().filter(|(it, _)| !named.contains(it)) {
            let ends_immediate = self.text.keys[..position].last().is_some_and(|it| !it.is_stored);
            if !ends_immediate {
                let (span, message) =
                    (self.text.keys[position].span, format!("nothing jumps to `{label}*`"));
                self.diagnostics.push(Diagnostic::warning(span, message).hint(SPELLING));
            }
        }
    }
}
