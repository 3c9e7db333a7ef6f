//! Reading the program's heading, blocks, declarations and types.

use super::lexemes::{END_OF_TEXT, NAME};
use super::{Parsed, Parser};
use crate::Diagnostic;
use crate::api::diagnostic::quoted;
use crate::languages::pascal::later;
use crate::languages::pascal::tree::{
    Block, Declaration, Denoter, Expression, Fields, Form, Heading, Name, Program, Section, Shape,
    Variants,
};

/// The words that start the parts of a block, in their order.
const PARTS: [&str; 7] = ["label", "const", "type", "var", "procedure", "function", "begin"];

impl Parser<'_> {
    pub(super) fn program(&mut self) -> Parsed<Program> {
        let (mut name, mut parameters) = (Name { text: String::new(), span: self.span() }, vec![]);
        self.declaration(|parser| {
            let hint = "a program starts like `program name(input, output);`";
            parser.expect("program").map_err(|mistake| mistake.hint(hint))?;
            name = parser.name()?;
            if parser.take("(") {
                parameters = parser.names()?;
                parser.expect(")")?;
            }
            Ok(())
        });
        let block = self.block()?;
        self.expect(".").map_err(|mistake| {
            mistake.hint("a program ends with `end.`; if this is not its end, a `begin` is missing")
        })?;
        Ok(Program { name, parameters, block })
    }

    /// Reads something and its `;`. After a mistake, skips to the next declaration.
    fn declaration(&mut self, read: impl FnOnce(&mut Self) -> Parsed<()>) {
        let Err(mistake) = read(self) else {
            if let Err(mistake) = self.expect(";") {
                self.report(mistake);
                if self.kind() != NAME {
                    self.skip_declaration();
                }
            }
            return;
        };
        self.report(mistake);
        self.skip_declaration();
    }

    fn skip_declaration(&mut self) {
        self.skip_to(&[&PARTS[..], &[";"]].concat());
        self.take(";");
    }

    fn block(&mut self) -> Parsed<Block> {
        let (mut declarations, mut reached) = (Vec::new(), 0);
        while self.kind() != "begin" {
            let Some(part) = PARTS.iter().position(|&part| part == self.kind()) else {
                let habit = later::name(self.written(self.span()), self.span());
                let Some(habit) = habit.filter(|_| self.is_word("uses")) else {
                    return Err(self.expected("a declaration or `begin`"));
                };
                self.declaration(|_| Err(habit));
                continue;
            };
            if part < reached && part < 4 {
                let hint =
                    "the order is `label`, `const`, `type`, `var`, each once, and then procedures";
                let what = format!("`{}` at this place", self.kind());
                self.report(later::feature(&what, self.span()).hint(hint));
            }
            reached = reached.max(part + 1);
            self.part(&mut declarations)?;
        }
        let (begin, body, end) = (self.advance(), self.sequence(), self.span());
        self.close("end");
        Ok(Block { declarations, body, begin, end })
    }

    fn part(&mut self, all: &mut Vec<Declaration>) -> Parsed<()> {
        let word = self.kind();
        if matches!(word, "procedure" | "function") {
            all.push(self.nested(Self::procedure)?);
            return Ok(());
        }
        self.advance();
        let mut types = Vec::new();
        loop {
            self.declaration(|parser| match word {
                "label" => loop {
                    all.push(Declaration::Label(parser.label()?));
                    if !parser.take(",") {
                        return Ok(());
                    }
                },
                "const" => parser.constant_definition(all),
                "type" => {
                    let name = parser.name()?;
                    parser.typed("=", |denoter| types.push((name, denoter)))
                }
                _ => {
                    let names = parser.names()?;
                    parser
                        .typed(":", |denoter| all.push(Declaration::Variables(names, denoter)))?;
                    match parser.kind() {
                        "=" | ":=" => Err(later::feature("a first value", parser.span())
                            .hint("assign to the variable after `begin`")),
                        _ => Ok(()),
                    }
                }
            });
            let is_statement = [":=", "("].contains(&self.ahead(1).kind) && word == "var";
            if word == "label"
                || PARTS.contains(&self.kind())
                || self.kind() == END_OF_TEXT
                || is_statement
            {
                break;
            }
        }
        all.extend((word == "type").then_some(Declaration::Types(types)));
        Ok(())
    }

    fn constant_definition(&mut self, all: &mut Vec<Declaration>) -> Parsed<()> {
        let name = self.name()?;
        let value = match self.kind() {
            ":" => Err(later::feature("a constant with a type", self.span())
                .hint("write `name = value`, or use a variable")),
            _ => self.expect("=").and_then(|_| self.constant()),
        };
        let value = value.and_then(|value| self.refuse_formula().map(|()| value));
        let wrong = Expression { form: Form::Wrong, span: name.span };
        let outcome = value.as_ref().map(|_| ()).map_err(Clone::clone);
        all.push(Declaration::Constant(name, value.unwrap_or(wrong)));
        outcome
    }

    fn refuse_formula(&self) -> Parsed<()> {
        match self.kind() {
            "+" | "-" | "*" | "/" | "div" | "mod" => {
                Err(later::feature("a formula as a constant", self.span()).hint("write its value"))
            }
            _ => Ok(()),
        }
    }

    /// Reads `sign` and a type. `keep` gets a type in any case, so that its names are declared.
    fn typed(&mut self, sign: &str, keep: impl FnOnce(Denoter)) -> Parsed<()> {
        let span = self.span();
        let denoter = self.expect(sign).and_then(|_| self.denoter());
        let outcome = denoter.as_ref().map(|_| ()).map_err(Clone::clone);
        keep(denoter.unwrap_or(Denoter { shape: Shape::Wrong, is_packed: false, span }));
        outcome
    }

    fn procedure(&mut self) -> Parsed<Declaration> {
        let heading = self.heading()?;
        self.declaration(|_| Ok(()));
        let block = match self.is_word("forward") {
            true => {
                self.advance();
                None
            }
            false => Some(self.block()?),
        };
        if self.kind() == "." {
            return Err(self.expected("`;`").hint(format!(
                "this `end` closes {}, so an `end` or the program's own `begin` is missing",
                quoted(&heading.name.text)
            )));
        }
        self.declaration(|_| Ok(()));
        Ok(Declaration::Procedure(heading, block))
    }

    fn heading(&mut self) -> Parsed<Heading> {
        let is_function = self.kind() == "function";
        self.advance();
        let name = self.name()?;
        let (sections, result) = (Vec::new(), None);
        let mut heading = Heading { name, is_function, sections, result, is_whole: true };
        if self.take("(")
            && let Err(mistake) = self.sections(&mut heading.sections)
        {
            self.report(mistake);
            heading.is_whole = false;
            self.skip_to(&[")", "begin"]);
            self.take(")");
        }
        if is_function && self.take(":") {
            heading.result = Some(self.denoter()?);
        }
        Ok(heading)
    }

    fn sections(&mut self, sections: &mut Vec<Section>) -> Parsed<()> {
        loop {
            if matches!(self.kind(), "procedure" | "function") {
                sections.push(Section::Procedure(self.nested(Self::heading)?));
            } else {
                let (by_reference, names) = (self.take("var"), self.names()?);
                if self.ahead(1).kind == "array" {
                    let mistake =
                        Diagnostic::error(self.ahead(1).span, "a parameter's type must be a name");
                    return Err(
                        mistake.hint("name it under `type`; conformant arrays are not in level 0")
                    );
                }
                self.typed(":", |denoter| {
                    sections.push(Section::Data { by_reference, names, denoter })
                })?;
            }
            if !self.take(";") {
                return self.expect(")").map(|_| ()).map_err(|_| self.expected("`;` or `)`"));
            }
        }
    }

    fn denoter(&mut self) -> Parsed<Denoter> {
        let (start, is_packed) = (self.span(), self.take("packed"));
        let shape = self.nested(|parser| parser.shape(is_packed))?;
        Ok(Denoter { shape, is_packed, span: self.since(start) })
    }

    fn shape(&mut self, is_packed: bool) -> Parsed<Shape> {
        if self.take("array") {
            self.expect("[")?;
            let mut indices = vec![self.ordinal()?];
            while self.take(",") {
                if indices.len() == self.limits.deepest() {
                    return Err(self.too_deep(self.span()));
                }
                indices.push(self.ordinal()?);
            }
            self.expect("]")?;
            Ok(Shape::Array(indices, self.element()?))
        } else if self.take("record") {
            let fields = self.fields().and_then(|fields| self.expect("end").map(|_| fields));
            Ok(fields.map(Shape::Record).unwrap_or_else(|mistake| {
                self.report(mistake);
                self.skip_to(&[&PARTS[..], &["end"]].concat());
                self.take("end");
                Shape::Wrong
            }))
        } else if self.take("set") {
            Ok(Shape::Set(self.element()?))
        } else if self.take("file") {
            Ok(Shape::File(self.element()?))
        } else if is_packed {
            Err(self.expected("`array`, `record`, `set` or `file`"))
        } else if self.take("^") {
            Ok(Shape::Pointer(self.name()?))
        } else if self.is_word("string") && self.ahead(1).kind == "[" {
            let name = self.name()?;
            self.skip_to(&["]", ";"]);
            self.take("]");
            self.report(later::name(&name.text, name.span).unwrap_or_else(|| self.expected("`;`")));
            Ok(Shape::Wrong)
        } else {
            Ok(self.ordinal()?.shape)
        }
    }

    fn ordinal(&mut self) -> Parsed<Denoter> {
        let denoter = self.simple_type()?;
        self.refuse_formula().map(|()| denoter)
    }

    fn element(&mut self) -> Parsed<Box<Denoter>> {
        self.expect("of")?;
        self.denoter().map(Box::new)
    }

    fn fields(&mut self) -> Parsed<Fields> {
        let mut fields = Fields::default();
        while self.kind() == NAME {
            let names = self.names()?;
            self.expect(":")?;
            fields.fixed.push((names, self.denoter()?));
            if !self.take(";") && !["end", ")"].contains(&self.kind()) {
                return Err(self.expected("`;`"));
            }
        }
        if self.take("case") {
            fields.variants = Some(Box::new(self.nested(Self::variants)?));
        }
        Ok(fields)
    }

    fn variants(&mut self) -> Parsed<Variants> {
        let first = self.name()?;
        let (tag, tag_type) =
            if self.take(":") { (Some(first), self.name()?) } else { (None, first) };
        self.expect("of")?;
        let mut arms = Vec::new();
        loop {
            let constants = self.case_constants()?;
            self.expect("(")?;
            arms.push((constants, self.fields()?));
            self.expect(")")?;
            if !self.take(";") || ["end", ")"].contains(&self.kind()) {
                return Ok(Variants { tag, tag_type, arms });
            }
        }
    }
}
