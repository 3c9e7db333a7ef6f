//! Reading statements.

use super::lexemes::{END_OF_TEXT, INTEGER, NAME};
use super::{Parsed, Parser};
use crate::Diagnostic;
use crate::languages::pascal::later;
use crate::languages::pascal::tree::{Action, Case, Expression, For, Form, Statement};

/// The reserved words that start a statement.
const STARTERS: [&str; 8] = ["begin", "if", "case", "while", "repeat", "for", "with", "goto"];

/// What no sequence of statements goes past.
const CLOSERS: [&str; 6] = ["end", "until", "procedure", "function", ".", END_OF_TEXT];

impl Parser<'_> {
    /// Statements between semicolons, up to their `end` or `until`.
    pub(super) fn sequence(&mut self) -> Vec<Statement> {
        let mut statements = vec![self.statement()];
        while !self.is_closed() {
            self.separator();
            statements.push(self.statement());
        }
        statements
    }

    fn is_closed(&self) -> bool {
        // A point closes only the program; elsewhere it is a stray, as in `x := 1.;`.
        CLOSERS.contains(&self.kind()) && (self.kind() != "." || self.ahead(1).kind == END_OF_TEXT)
    }

    /// Takes the `;` after a statement, or else finds the start of the next.
    fn separator(&mut self) {
        if self.take(";") {
            return;
        }
        let mistake = self.expected("`;` or `end`");
        match self.kind() {
            "else" => {
                let mistake = Diagnostic::error(self.advance(), "this `else` belongs to no `if`");
                self.report(mistake.hint("no `;` may come before `else`; put several statements between `begin` and `end`"));
            }
            kind if kind == NAME && self.continues_statement() => self.recover(mistake),
            kind if kind == NAME || STARTERS.contains(&kind) => {
                self.report(mistake.hint("a `;` is missing after the statement before this"));
            }
            "var" => self.recover(mistake.hint("variables are declared before `begin`")),
            _ => self.recover(super::phrases::with_hint(mistake, false, self.text)),
        }
    }

    /// Whether the name here goes on the line's statement rather than starting another.
    fn continues_statement(&self) -> bool {
        let gap = self.lexemes[self.at.saturating_sub(1)].span.end..self.span().start;
        !self.text[gap].contains('\n') && ![":=", "(", "["].contains(&self.ahead(1).kind)
    }

    /// Notes a mistake, and skips to where a statement may start or end.
    fn recover(&mut self, mistake: Diagnostic) {
        self.report(mistake);
        while !self.is_closed() && self.kind() != ";" && !STARTERS.contains(&self.kind()) {
            self.advance();
        }
    }

    /// One that cannot be read is reported, and counts as empty.
    fn statement(&mut self) -> Statement {
        let start = self.span();
        let mut label = None;
        let action = self.nested(|parser| {
            if parser.kind() == INTEGER && parser.ahead(1).kind == ":" {
                label = Some(parser.label()?);
                parser.advance();
            }
            parser.action()
        });
        let action = action.unwrap_or_else(|mistake| {
            self.report(mistake);
            while !self.is_closed() && ![";", "else"].contains(&self.kind()) {
                if STARTERS.contains(&self.kind()) {
                    self.statement();
                    break;
                }
                self.advance();
            }
            Action::Empty
        });
        Statement { label, action, span: self.since(start) }
    }

    fn action(&mut self) -> Parsed<Action> {
        if self.kind() == NAME {
            return self.simple_statement();
        }
        if !STARTERS.contains(&self.kind()) {
            return Ok(Action::Empty);
        }
        let starter = self.kind();
        self.advance();
        match starter {
            "begin" => {
                let statements = self.sequence();
                self.close("end");
                Ok(Action::Compound(statements))
            }
            "if" => self.conditional(),
            "case" => self.case(),
            "while" => Ok(Action::While(self.clause(&["do"]).0, Box::new(self.statement()))),
            "repeat" => self.repetition(),
            "for" => self.count(),
            "with" => self.with(),
            _ => Ok(Action::GoTo(self.label()?)),
        }
    }

    /// Takes the word that closes a sequence. Without it, the nesting of all the rest is in doubt.
    pub(super) fn close(&mut self, word: &str) {
        if let Err(mistake) = self.expect(word) {
            self.report(
                mistake
                    .hint("each `begin` and `case` has its `end`, and each `repeat` its `until`"),
            );
            self.give_up();
        }
    }

    fn simple_statement(&mut self) -> Parsed<Action> {
        let access = self.access()?;
        match self.kind() {
            ":=" => {
                self.advance();
                Ok(Action::Assign(access, self.expression()?))
            }
            "=" | ":" => Err(self.expected("`:=`").hint("`:=` assigns, and `=` compares")),
            "+" | "-" | "*" | "/" if self.ahead(1).kind == "=" => {
                let span = self.span().to(self.ahead(1).span);
                let sign = format!("`{}=`", self.kind());
                Err(later::feature(&sign, span).hint("write it out, as in `n := n + 1`"))
            }
            _ => Ok(Action::Call(access)),
        }
    }

    /// An expression, and which of `words` follows it.
    fn clause(&mut self, words: &[&'static str]) -> (Expression, &'static str) {
        let start = self.span();
        let read = self.expression().and_then(|value| match words.contains(&self.kind()) {
            true => Ok(value),
            false if self.kind() == ":=" => {
                Err(self.expected("`=`").hint("`=` compares, and `:=` assigns"))
            }
            false => Err(self.expected(&format!("`{}`", words.join("` or `")))),
        });
        let value = read.unwrap_or_else(|mistake| {
            self.report(mistake);
            self.skip_to(&[words, &STARTERS, &[";", "end", "until", "else"]].concat());
            Expression { form: Form::Wrong, span: start }
        });
        let word = self.kind();
        if words.contains(&word) {
            self.advance();
        }
        (value, word)
    }

    fn conditional(&mut self) -> Parsed<Action> {
        let mut arms = Vec::new();
        loop {
            arms.push((self.clause(&["then"]).0, self.statement()));
            if !self.take("else") {
                return Ok(Action::If(arms, None));
            }
            if !self.take("if") {
                return Ok(Action::If(arms, Some(Box::new(self.statement()))));
            }
        }
    }

    fn repetition(&mut self) -> Parsed<Action> {
        let statements = self.sequence();
        self.close("until");
        let span = self.span();
        let condition = self.expression().unwrap_or_else(|mistake| {
            self.recover(mistake);
            Expression { form: Form::Wrong, span }
        });
        Ok(Action::Repeat(statements, condition))
    }

    fn case(&mut self) -> Parsed<Action> {
        let mut case = Case { selector: self.clause(&["of"]).0, arms: Vec::new(), otherwise: None };
        loop {
            if self.kind() == "else" {
                let mistake = later::feature("`else` in a `case`", self.span());
                self.report(mistake.hint("write `otherwise`"));
            }
            if self.kind() == "else" || self.is_otherwise() {
                self.advance();
                self.take(":");
                case.otherwise = Some(self.sequence());
                break;
            }
            match self.case_constants() {
                Ok(constants) if self.is_otherwise() => {
                    let empty = Statement { label: None, action: Action::Empty, span: self.span() };
                    case.arms.push((constants, empty));
                }
                Ok(constants) => case.arms.push((constants, self.statement())),
                Err(mistake) => {
                    self.report(mistake);
                    self.skip_to(&[&STARTERS[..], &[":", ";", "end"]].concat());
                    self.take(":");
                    self.statement();
                }
            }
            if !self.take(";") && !self.is_closed() && self.kind() != "else" && !self.is_otherwise()
            {
                self.report(self.expected("`;` or `end`"));
            }
            if self.is_closed() {
                break;
            }
        }
        self.close("end");
        Ok(Action::Case(Box::new(case)))
    }

    /// The word is not reserved, so a program may have a variable or a constant of that name.
    fn is_otherwise(&self) -> bool {
        self.is_word("otherwise") && ![":=", ",", "[", ".", "^"].contains(&self.ahead(1).kind)
    }

    /// The constants before a case or a variant, and their colon.
    pub(super) fn case_constants(&mut self) -> Parsed<Vec<Expression>> {
        let constants = self.constants()?;
        if self.kind() == ".." {
            return Err(later::feature("a range of cases", self.span())
                .hint("list each constant, or test with `in`"));
        }
        self.expect(":")?;
        Ok(constants)
    }

    fn count(&mut self) -> Parsed<Action> {
        let variable = self.name()?;
        self.expect(":=")?;
        let (first, direction) = self.clause(&["to", "downto"]);
        if !["to", "downto"].contains(&direction) {
            return Ok(self.statement().action);
        }
        let (last, is_down) = (self.clause(&["do"]).0, direction == "downto");
        Ok(Action::For(Box::new(For { variable, first, last, is_down, body: self.statement() })))
    }

    fn with(&mut self) -> Parsed<Action> {
        let mut records = vec![self.access()?];
        while self.take(",") {
            if records.len() == self.limits.deepest() {
                return Err(self.too_deep(self.span()));
            }
            records.push(self.access()?);
        }
        self.expect("do")?;
        Ok(Action::With(records, Box::new(self.statement())))
    }
}
