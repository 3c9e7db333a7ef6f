//! Files, and the primitives on which `read` and `write` rest.
//!
//! A file variable is a mark and then its buffer variable. The buffer is filled only when the
//! program looks at it, so `input` is never asked for a line before that line is needed.

use std::collections::BTreeMap;
use std::sync::Arc;

use tpk_emulators::stack::{Call, Kind, Value};
use tpk_emulators::{Ceiling, Limit, Remedy, Stop};

use super::{Layout, address, answer, fault, ordinal};
use crate::Limits;
use crate::languages::pascal::data::Supply;

pub(in crate::languages::pascal) const INPUT_MARK: i64 = 1;
pub(in crate::languages::pascal) const OUTPUT_MARK: i64 = 2;

/// That of an internal file that has been rewritten.
const INTERNAL_MARK: Value = Value::Bits(0);

/// What a cell of an internal file counts for against the limit on the heap.
const HEAP_CELLS: usize = 6;

/// What a file counts for when it is empty.
const OVERHEAD: usize = 8;

pub(super) const LINE_END: Value = Value::Integer('\n' as i64);

#[derive(Clone, Default)]
pub(super) struct Files {
    /// By the address of the variable. A new file there takes the place of one that has gone.
    internal: BTreeMap<u32, Internal>,
    cells: usize,
    /// How many cells all the internal files may hold together.
    most_cells: usize,
    supply: Supply,
    /// How often `readln` has passed over nothing in a list, since a number was read.
    pub(super) idle_lines: usize,
    input_is_buffered: bool,
    /// Whether the last character read from `input` was not a line end.
    input_is_in_line: bool,
    output_is_in_line: bool,
}

#[derive(Clone, Default)]
pub(super) struct Internal {
    cells: Arc<Vec<Value>>,
    /// The first cell that is not yet read. `None` while the file is being written.
    position: Option<usize>,
    is_buffered: bool,
}

/// The file that a routine works on.
enum File<'a> {
    Input,
    Output,
    Internal(&'a mut Internal),
}

impl Internal {
    fn rest(&self) -> Result<&[Value], Stop> {
        let position = self
            .position
            .ok_or_else(|| fault("the file is being written; `reset` it before reading"))?;
        Ok(&self.cells[position..])
    }

    fn is_in_line(&self) -> bool {
        self.cells.last().is_some_and(|&last| last != LINE_END)
    }
}

impl Files {
    pub(super) fn new(supply: Supply, limits: &Limits) -> Self {
        Self { supply, most_cells: limits.get(Ceiling::Heap) / HEAP_CELLS, ..Self::default() }
    }

    /// What is being read. A program's own data and its internal files are text.
    pub(super) fn supply(&mut self, call: &Call) -> Result<Supply, Stop> {
        let (Supply::Sheet { from } | Supply::List { from }) = self.supply else {
            return Ok(Supply::Text);
        };
        let is_reached = call.tape.text().len() - call.tape.rest()?.len() >= from;
        Ok(if is_reached && self.is_standard(call) { self.supply } else { Supply::Text })
    }

    fn file(&mut self, call: &Call) -> Result<File<'_>, Stop> {
        let at = address(call, 0)?;
        match (call.store.get(at), self.internal.get_mut(&at)) {
            (Value::Integer(INPUT_MARK), _) => Ok(File::Input),
            (Value::Integer(OUTPUT_MARK), _) => Ok(File::Output),
            (INTERNAL_MARK, Some(file)) => Ok(File::Internal(file)),
            _ => Err(fault("the file does not exist until `rewrite` makes it")),
        }
    }

    pub(super) fn is_standard(&mut self, call: &Call) -> bool {
        matches!(self.file(call), Ok(File::Input | File::Output))
    }

    pub(super) fn rewrite(&mut self, call: &mut Call, layout: Layout) -> Result<(), Stop> {
        match self.file(call) {
            Ok(File::Output) => return Ok(()),
            Ok(File::Input) => return Err(only_read()),
            _ => {}
        }
        let at = address(call, 0)?;
        let old = self.internal.insert(at, Internal::default());
        self.cells -= old.map_or(0, |old| old.cells.len() + OVERHEAD);
        call.write(at, INTERNAL_MARK);
        fill_buffer(call, layout, &[])?;
        self.charge(call, OVERHEAD)
    }

    pub(super) fn reset(&mut self, call: &mut Call, layout: Layout) -> Result<(), Stop> {
        let file = match self.file(call)? {
            File::Input => return Ok(()),
            File::Output => return Err(only_written()),
            File::Internal(file) => file,
        };
        let lacks_end = layout.is_text && file.is_in_line();
        if lacks_end {
            Arc::make_mut(&mut file.cells).push(LINE_END);
        }
        (file.position, file.is_buffered) = (Some(0), false);
        self.charge(call, lacks_end.into())
    }

    pub(super) fn get(&mut self, call: &mut Call, layout: Layout) -> Result<(), Stop> {
        self.current(call)?;
        self.advance(call, layout.size as usize)
    }

    pub(super) fn put(&mut self, call: &mut Call, layout: Layout) -> Result<(), Stop> {
        let first = address(call, 0)? + 1;
        let component: Vec<Value> =
            (first..first + layout.size).map(|at| call.store.get(at)).collect();
        if component == [Value::Undefined] {
            return Err(fault("the file's buffer is written before it has a value"));
        }
        match layout.is_text {
            true => self.print(call, &character(component[0])?.to_string())?,
            false => self.append(call, component)?,
        }
        fill_buffer(call, layout, &[])
    }

    pub(super) fn buffer(&mut self, call: &mut Call, layout: Layout) -> Result<(), Stop> {
        let shown = |cell: Value| {
            if layout.is_text && cell == LINE_END { Value::Integer(' ' as i64) } else { cell }
        };
        let is_buffered = self.input_is_buffered;
        match self.file(call) {
            Ok(File::Input) if !is_buffered => {
                let next = self.peek(call)?.map(shown);
                fill_buffer(call, layout, next.as_slice())?;
                self.input_is_buffered = true;
            }
            Ok(File::Internal(file)) if file.position.is_some() && !file.is_buffered => {
                let next = file.rest()?.iter().take(layout.size as usize);
                fill_buffer(call, layout, &next.copied().map(shown).collect::<Vec<_>>())?;
                file.is_buffered = true;
            }
            _ => {}
        }
        call.give(0, Value::Reference(address(call, 0)? + 1, Kind::Any));
        Ok(())
    }

    pub(super) fn eof(&mut self, call: &mut Call) -> Result<(), Stop> {
        let is_written = matches!(
            self.file(call)?,
            File::Output | File::Internal(Internal { position: None, .. })
        );
        let is_at_end = is_written || self.peek(call)?.is_none();
        answer(call, is_at_end)
    }

    /// The next cell of a file that is being read. The last line of `input` always has an end.
    fn peek(&mut self, call: &Call) -> Result<Option<Value>, Stop> {
        match self.file(call)? {
            File::Internal(file) => Ok(file.rest()?.first().copied()),
            File::Output => Err(only_written()),
            File::Input => Ok(match call.tape.rest()?.chars().next() {
                Some(next) => Some(Value::Integer(next as i64)),
                None => self.input_is_in_line.then_some(LINE_END),
            }),
        }
    }

    /// The component at which the file stands, which must be there.
    pub(super) fn current(&mut self, call: &Call) -> Result<Value, Stop> {
        self.peek(call)?.ok_or_else(|| match self.is_standard(call) {
            true => Stop::OutOfInput("the program reads past the end of `input`".into()),
            false => fault("the program reads past the end of a file"),
        })
    }

    /// What `look` makes of the characters that are at hand, which take in the rest of the line.
    pub(super) fn ahead<T>(
        &mut self,
        call: &Call,
        look: impl FnOnce(&mut dyn Iterator<Item = char>) -> T,
    ) -> Result<T, Stop> {
        Ok(match self.file(call)? {
            File::Internal(file) => {
                look(&mut file.rest()?.iter().map_while(|&cell| character(cell).ok()))
            }
            _ => look(&mut call.tape.rest()?.chars()),
        })
    }

    /// Passes over cells that are known to be there.
    pub(super) fn advance(&mut self, call: &mut Call, cells: usize) -> Result<(), Stop> {
        call.spend(cells);
        if let File::Internal(file) = self.file(call)? {
            file.position = file.position.map(|position| (position + cells).min(file.cells.len()));
            file.is_buffered = false;
            return Ok(());
        }
        for _ in 0..cells {
            let next = call.tape.rest()?.chars().next().unwrap_or('\n');
            call.tape.advance(next.len_utf8());
            (self.input_is_in_line, self.input_is_buffered) = (next != '\n', false);
        }
        Ok(())
    }

    /// Writes characters on a text file.
    pub(super) fn print(&mut self, call: &mut Call, text: &str) -> Result<(), Stop> {
        if !matches!(self.file(call)?, File::Output) {
            return self.append(call, text.chars().map(|it| Value::Integer(it as i64)).collect());
        }
        self.output_is_in_line =
            text.chars().next_back().map_or(self.output_is_in_line, |last| last != '\n');
        text.chars().try_for_each(|character| call.page.type_character(character))
    }

    pub(super) fn page(&mut self, call: &mut Call) -> Result<(), Stop> {
        let is_in_line = match self.file(call)? {
            File::Internal(file) => file.is_in_line(),
            _ => self.output_is_in_line,
        };
        self.print(call, if is_in_line { "\n\u{c}" } else { "\u{c}" })
    }

    fn append(&mut self, call: &mut Call, cells: Vec<Value>) -> Result<(), Stop> {
        call.spend(cells.len());
        match self.file(call)? {
            File::Internal(file) if file.position.is_none() => {
                Arc::make_mut(&mut file.cells).extend(&cells)
            }
            File::Internal(_) => {
                return Err(fault("the file is being read; `rewrite` it before writing"));
            }
            _ => return Err(only_read()),
        }
        self.charge(call, cells.len())
    }

    fn charge(&mut self, call: &mut Call, cells: usize) -> Result<(), Stop> {
        self.cells += cells;
        if self.cells <= self.most_cells {
            return Ok(());
        }
        *call.remedy = Some(Remedy::Raise(Ceiling::Heap));
        Err(Stop::Limit(Limit::Model(format!(
            "the files hold more than {} cells",
            self.most_cells
        ))))
    }
}

/// Sets the buffer variable. It is undefined beyond `cells`.
fn fill_buffer(call: &mut Call, layout: Layout, cells: &[Value]) -> Result<(), Stop> {
    let first = address(call, 0)? + 1;
    if let Some(&cell) = cells.first().filter(|_| layout.is_text) {
        narrow(cell)?;
    }
    call.spend(layout.size as usize);
    for index in 0..layout.size {
        call.write(first + index, cells.get(index as usize).copied().unwrap_or_default());
    }
    Ok(())
}

pub(super) fn character(cell: Value) -> Result<char, Stop> {
    let code = ordinal(cell)?;
    u32::try_from(code)
        .ok()
        .and_then(char::from_u32)
        .ok_or_else(|| fault(format!("{code} is no character")))
}

/// Faults unless a `char` can hold this character of a text.
fn narrow(cell: Value) -> Result<(), Stop> {
    match character(cell)? {
        '\0'..='\u{ff}' => Ok(()),
        wide => Err(fault(format!(
            "the text has `{wide}`, which is not one of the 256 values of `char`"
        ))),
    }
}

fn only_read() -> Stop {
    fault("`input` can only be read")
}

fn only_written() -> Stop {
    fault("`output` can only be written")
}
