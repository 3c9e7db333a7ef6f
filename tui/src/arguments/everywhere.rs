//! The flags that every command takes: how files are read, and the limits that guard the host.

use clap::Args;
use clap::builder::RangedU64ValueParser;
use encoding_rs::Encoding;
use tpk_emulators::ceiling::{Ceiling, DIGITS, EXPONENT, FRAMES, HEAP, NESTING};

const HEADING: &str = "Files and limits";
const SOURCE_MEGABYTES: u64 = 4;
const INPUT_MEGABYTES: u64 = 8;

#[derive(Args, Clone, Copy)]
#[command(next_help_heading = HEADING, next_display_order = 100)]
pub(crate) struct Reading {
    /// The encoding of files that have no byte-order mark, such as windows-1251 [default: UTF-8,
    /// or else a guess]
    #[arg(long, global = true, value_name = "NAME", value_parser = crate::files::named)]
    pub(crate) encoding: Option<&'static Encoding>,
    /// The size of a program or a memory image
    #[arg(long, global = true, hide_short_help = true, value_name = "MB", default_value_t = SOURCE_MEGABYTES, value_parser = megabytes())]
    pub(crate) max_source: u64,
    /// The size of the data
    #[arg(long, global = true, hide_short_help = true, value_name = "MB", default_value_t = INPUT_MEGABYTES, value_parser = megabytes())]
    pub(crate) max_input: u64,
}

impl Default for Reading {
    fn default() -> Self {
        Self { encoding: None, max_source: SOURCE_MEGABYTES, max_input: INPUT_MEGABYTES }
    }
}

#[derive(Args)]
#[command(next_help_heading = HEADING, next_display_order = 110)]
pub(crate) struct Ceilings {
    /// How deep brackets, blocks and loops may lie
    #[arg(long, global = true, hide_short_help = true, value_name = "N", default_value_t = NESTING.usual, value_parser = within(&NESTING))]
    max_nesting: usize,
    /// The digits of one number
    #[arg(long, global = true, hide_short_help = true, value_name = "N", default_value_t = DIGITS.usual, value_parser = within(&DIGITS))]
    max_digits: usize,
    /// The size of a number's power of ten
    #[arg(long, global = true, hide_short_help = true, value_name = "N", default_value_t = EXPONENT.usual, value_parser = within(&EXPONENT))]
    max_exponent: usize,
    /// The stack machine's room for the frames of procedures
    #[arg(long, global = true, hide_short_help = true, value_name = "CELLS", default_value_t = FRAMES.usual, value_parser = within(&FRAMES))]
    max_recursion: usize,
    /// The stack machine's room for arrays and `new` variables
    #[arg(long, global = true, hide_short_help = true, value_name = "CELLS", default_value_t = HEAP.usual, value_parser = within(&HEAP))]
    max_heap: usize,
}

impl Ceilings {
    pub(crate) fn set(&self) {
        NESTING.set(self.max_nesting);
        DIGITS.set(self.max_digits);
        EXPONENT.set(self.max_exponent);
        FRAMES.set(self.max_recursion);
        HEAP.set(self.max_heap);
    }
}

fn megabytes() -> RangedU64ValueParser {
    RangedU64ValueParser::new().range(1..=1000)
}

fn within(ceiling: &Ceiling) -> RangedU64ValueParser<usize> {
    RangedU64ValueParser::new().range(ceiling.lowest as u64..=ceiling.highest as u64)
}
