//! A valid program of any length in each language, for the tests and benchmarks of size.
//!
//! A program is a run of groups of four statements. Where the language can, a group gives a new
//! variable a new constant, jumps forward on a condition, and computes two formulas.

mod early;
mod later;

/// The statements in a group.
const GROUP: usize = 4;

/// How to write long programs in one language.
///
/// | In a template | Stands for |
/// |---|---|
/// | `$a`, `$b`, `$A`, `$B` | the group's variable and that of the group before; the same in capitals |
/// | `$k` | its constant, from 10 up |
/// | `$g`, `$h` | its number from 1, which serves as a label, and that of the next |
/// | `$1` to `$4`, `$0`, `$5` | the numbers of its statements, the one before and the one after |
/// | `$s`, `$t` | the number of its section, and that of the next |
/// | `«…»` | text that is left out once the labels are used up |
/// | `$*`, `$+` | `per_variable` for each variable, and `per_group` for each group |
pub struct Long {
    /// The language.
    pub id: &'static str,
    /// The length of its long program: about the most that it takes, and at most 2000.
    pub statements: usize,
    /// Whether ten times that is too much for its machine.
    pub is_bounded: bool,
    /// The numbers that it reads.
    pub input: &'static str,
    head: &'static str,
    group: &'static str,
    /// Filled in as one more group would be.
    tail: &'static str,
    per_variable: &'static str,
    per_group: &'static str,
    /// After every so many groups, the text that parts one section from the next.
    section: (usize, &'static str),
    /// How many there may be. Variables and constants are then used again.
    variables: usize,
    constants: usize,
    labels: usize,
    /// How a variable, and the number of a statement or section, are written.
    name: fn(usize) -> String,
    number: fn(usize) -> String,
}

/// A language that sets no limits of its own.
const PLAIN: Long = Long {
    id: "",
    statements: 2000,
    is_bounded: true,
    input: "",
    head: "",
    group: "",
    tail: "",
    per_variable: "",
    per_group: "",
    section: (usize::MAX, ""),
    variables: usize::MAX,
    constants: usize::MAX,
    labels: usize::MAX,
    name: |index| (index + 10).to_string(),
    number: |number| number.to_string(),
};

/// The writer for each language, oldest first.
pub fn all() -> impl Iterator<Item = &'static Long> {
    early::LANGUAGES.iter().chain(later::LANGUAGES)
}

impl Long {
    /// A program of about so many statements, which halts.
    pub fn program(&self, statements: usize) -> String {
        let groups = statements.div_ceil(GROUP);
        let repeat = |template, count| (0..count).map(|at| self.fill(template, at)).collect();
        let per_variable: String = repeat(self.per_variable, groups.min(self.variables));
        let per_group: String = repeat(self.per_group, groups);
        let end = |template, at| {
            self.fill(template, at).replace("$*", &per_variable).replace("$+", &per_group)
        };
        let mut text = end(self.head, 0);
        for index in 0..groups {
            text += &self.fill(self.group, index);
            if (index + 1) % self.section.0 == 0 {
                text += &self.fill(self.section.1, index);
            }
        }
        text + &end(self.tail, groups)
    }

    /// A program of nearly so many bytes, with `operand` in place of the last group's first
    /// constant, or of its first argument if it has none.
    pub fn ending_with(&self, bytes: usize, operand: &str) -> String {
        let room = bytes.saturating_sub(operand.len());
        let mut statements = self.statements;
        for _ in 0..2 {
            statements = statements * room / self.program(statements).len() * 99 / 100;
        }
        let place = if self.group.contains("$k") { "$k" } else { "t$g" };
        let last = statements.div_ceil(GROUP) - 1;
        let (old, new) = (self.fill(self.group, last), self.group.replacen(place, operand, 1));
        self.program(statements).replace(&old, &self.fill(&new, last))
    }

    fn fill(&self, template: &str, index: usize) -> String {
        let parts = template.split(['«', '»']).step_by(if index < self.labels { 1 } else { 2 });
        let kept: String = parts.collect();
        let variable = |index: usize| (self.name)(index % self.variables);
        let (mut text, mut characters) = (String::new(), kept.chars());
        while let Some(character) = characters.next() {
            if character != '$' {
                text.push(character);
                continue;
            }
            text += &match characters.next().expect("a key after `$`") {
                'a' => variable(index),
                'b' => variable(index.saturating_sub(1)),
                'A' => variable(index).to_uppercase(),
                'B' => variable(index.saturating_sub(1)).to_uppercase(),
                'k' => (10 + index % self.constants).to_string(),
                'g' => (index + 1).to_string(),
                'h' => (index + 2).to_string(),
                's' => (self.number)(index / self.section.0 + 1),
                't' => (self.number)(index / self.section.0 + 2),
                key @ '0'..='5' => (self.number)(index * GROUP + usize::from(key as u8 - b'0')),
                key => format!("${key}"),
            };
        }
        text
    }
}

/// The name of a variable in a language that has only these letters for them.
fn letter(letters: &str, index: usize) -> String {
    letters[index..=index].to_owned()
}
