//! What the two forms of source share: telling them apart, their labels, and `%data`.

use std::collections::BTreeMap;

use tpk_emulators::Decimal;
use tpk_emulators::univac1::{FORMAT, Word};
use tpk_emulators::words::FloatError;

use super::interpreter::MOST_WORDS;
use super::packet::Variable;
use super::syntax::{Node, Rule, matched};
use super::tree::{Preset, Text};
use super::{parse_equations, parse_packets};
use crate::api::diagnostic::{quoted, verdict};
use crate::api::limits::is_numeral;
use crate::toolkit::mistakes::{OrNote, blame};
use crate::toolkit::text::Piece;
use crate::{Diagnostic, Limits, Source, Span};

/// Far more than the six packets of each word can take, however long the names are.
const MOST_CHARACTERS: usize = 150 * MOST_WORDS;

/// A line `NAME = VALUE` after `%data`.
pub(super) struct Datum<'a> {
    pub(super) name: Node<'a>,
    pub(super) preset: Preset,
    pub(super) written: Option<Decimal>,
    pub(super) span: Span,
}

/// The labels and line numbers that have been read, and the mistakes.
#[derive(Default)]
pub(super) struct Sheet {
    /// The word that each numbered line starts with.
    lines: BTreeMap<usize, usize>,
    labels: BTreeMap<u8, (Target, Span)>,
    pub(super) diagnostics: Vec<Diagnostic>,
}

enum Target {
    Word(usize),
    Line(usize),
}

pub(super) fn parse(source: &Source) -> Result<Text, Vec<Diagnostic>> {
    let plain = source.without_notes();
    check_length(Piece::whole(&plain, source.limits()))?;
    let (program, data) = Piece::whole(&plain, source.limits()).split_data();
    let mut sheet = Sheet::default();
    let data = data.iter().flat_map(|data| data.lines());
    let data = data.filter_map(|line| {
        let datum = sheet.datum(line);
        sheet.note(datum)?
    });
    let data: Vec<Datum<'_>> = data.collect();
    let text = match is_equations(program) {
        true => parse_equations::read(program, &data, &mut sheet),
        false => parse_packets::read(program, &data, &mut sheet),
    };
    sheet.finish(text)
}

/// Refuses unread a text whose length shows that it cannot fit.
fn check_length(text: Piece<'_>) -> Result<(), Diagnostic> {
    text.past(MOST_CHARACTERS).map_or(Ok(()), |span| {
        let message = format!(
            "the program is too big for the UNIVAC's store: it has more than {MOST_CHARACTERS} \
                 characters, and there is room for {MOST_WORDS} words"
        );
        Err(Diagnostic::error(span, message))
    })
}

/// Whether more of its lines look like equations than like packets.
fn is_equations(program: Piece<'_>) -> bool {
    let vote = |line: Piece<'_>| {
        let text = line.text.trim().to_ascii_lowercase();
        let has_word =
            ["print", "shift", "stop", "pause", "read"].iter().any(|word| text.contains(word));
        if text.starts_with("label") || text.len() < 4 {
            0
        } else if has_word || text.contains(['=', '≡', '≤']) {
            1
        } else {
            -1
        }
    };
    program.lines().map(vote).sum::<i64>() > 0
}

impl Sheet {
    /// Keeps a mistake, or else gives the value.
    pub(super) fn note<T>(&mut self, result: Result<T, Diagnostic>) -> Option<T> {
        result.or_note(&mut self.diagnostics)
    }

    /// Says that the line with this number starts at `word`.
    pub(super) fn number_line(&mut self, number: usize, word: usize, span: Span) {
        if let Some((&last, _)) = self.lines.last_key_value().filter(|&(&last, _)| last >= number) {
            let message = format!("line {number:02} cannot follow line {last:02}");
            self.diagnostics.push(Diagnostic::error(span, message).hint("the numbers must rise"));
        }
        self.lines.entry(number).or_insert(word);
    }

    /// Reads `0:`, which stands before `word`.
    pub(super) fn label(&mut self, node: &Node<'_>, word: usize) -> Result<(), Diagnostic> {
        self.define(node, Target::Word(word))
    }

    /// Reads `label 0 = 01`.
    pub(super) fn label_line(&mut self, node: &Node<'_>) -> Result<(), Diagnostic> {
        self.define(node, Target::Line(count(&node.child(Rule::line_number)?)?))
    }

    fn define(&mut self, node: &Node<'_>, target: Target) -> Result<(), Diagnostic> {
        let label = label(node)?;
        match self.labels.insert(label, (target, node.span())) {
            Some(_) => {
                Err(Diagnostic::error(node.span(), format!("there is already a label {label}")))
            }
            None => Ok(()),
        }
    }

    fn datum<'a>(&mut self, piece: Piece<'a>) -> Result<Option<Datum<'a>>, Diagnostic> {
        let hint = "a line of data is like `Z1 = 1.5`, `Z4 = 'TOO LARGE'` or `T0 = <a0>`";
        let node = matched(Rule::data_line, piece).map_err(|mistake| mistake.hint(hint))?;
        if let Some(labelling) = node.find(Rule::label_line) {
            return self.label_line(&labelling).map(|()| None);
        }
        let value = node.children().nth(2).ok_or_else(|| node.incomplete())?;
        let preset = preset(&value)?;
        Ok(Some(Datum {
            name: node.child(Rule::name)?,
            preset,
            written: numeral(&value, preset),
            span: node.span(),
        }))
    }

    fn finish(mut self, mut text: Text) -> Result<Text, Vec<Diagnostic>> {
        for (label, (target, span)) in self.labels {
            let word = match target {
                Target::Word(word) => Some(word),
                Target::Line(number) if self.lines.is_empty() => Some(number),
                Target::Line(number) => self.lines.get(&number).copied(),
            };
            match word.filter(|&word| word < text.words.len()) {
                Some(word) => drop(text.labels.insert(label, (word, span))),
                None => {
                    let message = format!("label {label} stands for no line of the program");
                    self.diagnostics.push(Diagnostic::error(span, message));
                }
            }
        }
        verdict(self.diagnostics).map(|_| text)
    }
}

/// The label that `node` names.
pub(super) fn label(node: &Node<'_>) -> Result<u8, Diagnostic> {
    let number = node.child(Rule::label_number)?;
    number.text().parse().ok().filter(|&label| label < 10).ok_or_else(|| {
        Diagnostic::error(number.span(), "a label is one of the digits 0 to 9")
            .hint("a jump names its label, and not the number of a line")
    })
}

pub(super) fn count(node: &Node<'_>) -> Result<usize, Diagnostic> {
    // One more than it must fit any host's `usize` too.
    let number = node.text().parse::<u32>().ok().filter(|&number| number < u32::MAX);
    number.map(|number| number as usize).ok_or_else(|| node.blame("is too large"))
}

/// What a constant or a value of the data stands for.
pub(super) fn preset(node: &Node<'_>) -> Result<Preset, Diagnostic> {
    let (text, span) = (node.text(), node.span());
    match node.rule() {
        Rule::all_inputs => Ok(Preset::AllInputs),
        Rule::input => count(&node.child(Rule::position)?).map(Preset::Input),
        Rule::text => {
            characters(&format!("{:>12}", &text[1..text.len() - 1]), span).map(Preset::Word)
        }
        Rule::run | Rule::spaced_word => written_word(text, span, node.limits()).map(Preset::Word),
        Rule::number if text.starts_with('0') => {
            written_word(text, span, node.limits()).map(Preset::Word)
        }
        _ => decimal(text, span, node.limits()).map(Preset::Word),
    }
}

/// The number that `node` spells, if it was rounded to make the word `preset`. A word that is written
/// out in its twelve characters is itself.
pub(super) fn numeral(node: &Node<'_>, preset: Preset) -> Option<Decimal> {
    let number = node.limits().number(node.text()).ok()?;
    (float(&number).map(Preset::Word) == Ok(preset)).then_some(number)
}

/// The word for a number, or why there is none.
pub(super) fn float(number: &Decimal) -> Result<Word, &'static str> {
    FORMAT.convert(&number.exact()).map(Word::from).map_err(|error| match error {
        FloatError::Underflow => "is too small for Short Code, whose least number is 1e-51",
        _ => "is too large for Short Code, whose numbers lie below 1e49",
    })
}

fn decimal(text: &str, span: Span, limits: &Limits) -> Result<Word, Diagnostic> {
    let fail = |trouble: &str| blame(span, text, trouble);
    float(&limits.number(text).map_err(|reason| blame(span, text, reason))?).map_err(fail)
}

/// A value of the data without quotation marks: a whole word, or a plain number.
fn written_word(text: &str, span: Span, limits: &Limits) -> Result<Word, Diagnostic> {
    let layout = "a floating word is `0` or `-`, nine digits and an exponent in excess 50: \
                  400 is `040000000053`; or write a plain number such as `400`";
    let fail = |trouble: &str| blame(span, text, trouble);
    let length = text.chars().count();
    let digits =
        text.strip_prefix(['0', '-']).filter(|rest| rest.bytes().all(|b| b.is_ascii_digit()));
    match digits {
        Some(_) if length == Word::LENGTH => Word::read(text)
            .filter(|word| word.float().is_some())
            .ok_or_else(|| fail("has a fraction that begins with 0").hint(layout)),
        Some(_) if text.starts_with('0') && length > 3 => {
            Err(fail(&format!("has {length} characters, and a word has 12")).hint(layout))
        }
        _ if is_numeral(text) => decimal(text, span, limits),
        _ if limits.number(&text.replacen(',', ".", 1)).is_ok() => Err(fail("has a comma")
            .hint("write a point for a fraction, or put text in quotation marks")),
        _ if length == Word::LENGTH => characters(text, span),
        _ => Err(fail("is neither a number nor a word of 12 characters")
            .hint("put text in quotation marks, or fill it out with Δ or _")),
    }
}

fn characters(text: &str, span: Span) -> Result<Word, Diagnostic> {
    if let Some(glyph) = text.chars().find(|&glyph| !Word::can_hold(glyph)) {
        let message = format!("the UNIVAC has no character {}", quoted(&glyph.to_string()));
        return Err(Diagnostic::error(span, message));
    }
    Word::read(text).ok_or_else(|| {
        let message =
            format!("this text has {} characters, and a word holds 12", text.chars().count());
        Diagnostic::error(span, message).hint("print it in parts")
    })
}

/// Gives a variable its value from the data.
pub(super) fn enter(
    text: &mut Text,
    variable: Variable,
    datum: &Datum<'_>,
) -> Result<(), Diagnostic> {
    if datum.preset == Preset::AllInputs && !text.input_block().is_empty() {
        return Err(Diagnostic::error(datum.span, "`<input>` can fill only one block of words"));
    }
    text.note_numeral(variable, datum.written.as_ref(), datum.span);
    match text.presets.insert(variable, (datum.preset, datum.span)) {
        Some(_) => {
            Err(Diagnostic::error(datum.name.span(), format!("the data give {variable} twice")))
        }
        None => Ok(()),
    }
}
