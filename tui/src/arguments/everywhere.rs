//! The flags that every command takes: how files are read, and the limits that guard the host.

use clap::Args;
use clap::builder::RangedU64ValueParser;
use encoding_rs::Encoding;
use tpk_emulators::ceiling::{Ceiling, DIGITS, EXPONENT, FRAMES, HEAP, NESTING};

const HEADING: &str = "Files and limits";
const SOURCE_MEGABYTES: u64 = 2;
const INPUT_MEGABYTES: u64 = 8;

#[derive(Args, Clone, Copy)]
#[command(next_help_heading = HEADING, next_display_order = 100)]
pub(crate) struct Reading {
    /// The encoding of files that have no byte-order mark, such as windows-1251 [default: UTF-8,
    /// or else a guess]
    #[arg(long, global = true, value_name = "NAME", value_parser = crate::files::named)]
    pub(crate) encoding: Option<&'static Encoding>,
    /// Refuse a program or a memory image that is larger
    #[arg(long, global = true, hide_short_help = true, value_name = "MB", default_value_t = SOURCE_MEGABYTES, value_parser = megabytes())]
    pub(crate) max_source: u64,
    /// Refuse data that are larger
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
    /// Refuse brackets, blocks and loops that lie deeper
    #[arg(long, global = true, hide_short_help = true, value_name = "N", default_value_t = NESTING.usual, value_parser = within(&NESTING))]
    max_nesting: usize,
    /// Refuse a number that has more digits
    #[arg(long, global = true, hide_short_help = true, value_name = "N", default_value_t = DIGITS.usual, value_parser = within(&DIGITS))]
    max_digits: usize,
    /// Refuse a number whose power of ten is beyond ±N
    #[arg(long, global = true, hide_short_help = true, value_name = "N", default_value_t = EXPONENT.usual, value_parser = within(&EXPONENT))]
    max_exponent: usize,
    /// Stop the stack machine when the frames of procedures need more
    #[arg(long, global = true, hide_short_help = true, value_name = "CELLS", default_value_t = FRAMES.usual, value_parser = within(&FRAMES))]
    max_recursion: usize,
    /// Stop the stack machine when arrays and `new` variables need more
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
