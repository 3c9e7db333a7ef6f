//! The checks on a FORMAT. IBM's compiler made none, and left its mistakes to stop the run.

use super::parse::Reader;
use super::sentence::QUOTE;
use super::syntax::{Node, Rule};
use super::tree::Format;
use crate::Diagnostic;
use crate::api::diagnostic::quoted;
use crate::backends::ibm704::library::bcd;

impl Reader<'_> {
    pub(super) fn format(&mut self, node: &Node<'_>) -> Result<Format, Diagnostic> {
        let text = node.text().trim_start_matches("FORMAT");
        // A plus sign has a meaning only in the text of an H field.
        let parts = text.split(QUOTE).enumerate();
        let text =
            parts.map(|(n, part)| if n % 2 == 0 { part.replace('+', "") } else { part.into() });
        let first_fields = node
            .children()
            .take_while(|field| field.rule() != Rule::group)
            .filter(|field| matches!(field.rule(), Rule::whole_field | Rule::point_field))
            .map(|field| {
                let count = field.all(Rule::digits).find_map(|count| count.text().parse().ok());
                (field.rule() == Rule::whole_field, count.unwrap_or(1))
            });
        let mut format = Format {
            text: text.collect(),
            has_whole_fields: false,
            has_point_fields: false,
            first_fields: first_fields.collect(),
        };
        self.fields(node, &mut format)?;
        Ok(format)
    }

    /// Checks the fields of the whole FORMAT or of a group, and tells whether they do anything.
    fn fields(&mut self, node: &Node<'_>, format: &mut Format) -> Result<bool, Diagnostic> {
        let mut acts = false;
        for field in node.children() {
            match field.rule() {
                Rule::digits => _ = self.count(&field, 1..=32767, "a repeat count")?,
                Rule::scale => {
                    _ = self.count(&field.child(Rule::digits)?, 0..=9, "a scale factor")?
                }
                Rule::hollerith => self.hollerith(&field)?,
                Rule::whole_field | Rule::point_field => {
                    format.has_whole_fields |= field.rule() == Rule::whole_field;
                    format.has_point_fields |= field.rule() == Rule::point_field;
                    self.numeric(&field)?;
                }
                Rule::group => {
                    if node.rule() == Rule::group {
                        let message = "a group within a group makes the outer one lose its count";
                        self.warn(Diagnostic::warning(self.span(&field), message));
                    }
                    if !self.fields(&field, format)? {
                        return Err(Diagnostic::error(
                            self.span(&field),
                            "this group has no field",
                        ));
                    }
                }
                _ => {}
            }
            acts |= !matches!(
                field.rule(),
                Rule::digits | Rule::scale | Rule::comma | Rule::open | Rule::close
            );
        }
        Ok(acts)
    }

    /// A number that the run-time scan can read.
    fn count(
        &self,
        node: &Node<'_>,
        range: std::ops::RangeInclusive<u16>,
        what: &str,
    ) -> Result<u16, Diagnostic> {
        match node.text().len() {
            ..=5 => self.number(node, range, what),
            _ => Err(Diagnostic::error(self.span(node), format!("{what} has too many digits"))),
        }
    }

    fn numeric(&mut self, field: &Node<'_>) -> Result<(), Diagnostic> {
        for part in field.children() {
            match part.rule() {
                Rule::digits => _ = self.count(&part, 1..=32767, "a repeat count")?,
                Rule::width => _ = self.count(&part, 1..=120, "the width of a field")?,
                Rule::places => {
                    if let places @ 10.. =
                        self.count(&part, 0..=99, "the number of decimal places")?
                    {
                        let message = format!(
                            "only the last digit counts, so this is {} places",
                            places % 10
                        );
                        let warning = Diagnostic::warning(self.span(&part), message);
                        self.warn(warning.hint("a field has at most 9 decimal places"));
                    }
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn hollerith(&mut self, field: &Node<'_>) -> Result<(), Diagnostic> {
        self.count(&field.child(Rule::digits)?, 1..=120, "the length of an H field")?;
        let text = field.child(Rule::text)?.text();
        let find = |is_wanted: fn(char) -> bool| {
            let character = text.chars().find(|&character| is_wanted(character))?;
            Some(format!("the 704 had no character {}", quoted(&character.to_string())))
        };
        let set = "it had the letters, the digits and + - * / = . , ( ) $ '";
        if let Some(message) = find(|character| !bcd::has(character)) {
            return Err(Diagnostic::error(self.span(field), message).hint(set));
        }
        if let Some(message) = find(bcd::is_added) {
            self.warn(
                Diagnostic::warning(self.span(field), message + ", but it is printed here")
                    .hint(set),
            );
        }
        Ok(())
    }
}
