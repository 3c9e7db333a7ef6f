//! The flags that every command takes: how files are read, and the limits that guard the host.

use clap::Args;
use clap::builder::RangedU64ValueParser;
use encoding_rs::Encoding;
use tpk_languages::{Ceiling, Limits};

const HEADING: &str = "Files and limits";
const SOURCE_MEGABYTES: u64 = 2;
const INPUT_MEGABYTES: u64 = 8;

#[derive(Args, Clone, Copy)]
#[command(next_help_heading = HEADING, next_display_order = 100)]
pub(crate) struct Reading {
    /// The encoding of files that have no byte-order mark, such as windows-1251 [default: UTF-8,
    /// or else a guess]
    #[arg(long, global = true, value_name = "NAME", value_parser = tpk_app::encoding::named)]
    pub(crate) encoding: Option<&'static Encoding>,
    /// Refuse a program or a memory image that is larger
    #[arg(long, global = true, hide_short_help = true, value_name = "MB", default_value_t = SOURCE_MEGABYTES, value_parser = megabytes())]
    pub(crate) max_source: u64,
    /// Refuse data that are larger
    #[arg(long, global = true, hide_short_help = true, value_name = "MB", default_value_t = INPUT_MEGABYTES, value_parser = megabytes())]
    pub(crate) max_input: u64,
}

#[derive(Args)]
#[command(next_help_heading = HEADING, next_display_order = 110)]
pub(crate) struct Ceilings {
    /// Refuse brackets, blocks and loops that lie deeper
    #[arg(long, global = true, hide_short_help = true, value_name = "N", default_value_t = usual(Ceiling::Nesting), value_parser = within(Ceiling::Nesting))]
    max_nesting: usize,
    /// Refuse a number that has more digits
    #[arg(long, global = true, hide_short_help = true, value_name = "N", default_value_t = usual(Ceiling::Digits), value_parser = within(Ceiling::Digits))]
    max_digits: usize,
    /// Refuse a number whose power of ten is beyond ±N
    #[arg(long, global = true, hide_short_help = true, value_name = "N", default_value_t = usual(Ceiling::Exponent), value_parser = within(Ceiling::Exponent))]
    max_exponent: usize,
    /// Stop the stack machine when the frames of procedures need more
    #[arg(long, global = true, hide_short_help = true, value_name = "CELLS", default_value_t = usual(Ceiling::Recursion), value_parser = within(Ceiling::Recursion))]
    max_recursion: usize,
    /// Stop the stack machine when arrays and `new` variables need more
    #[arg(long, global = true, hide_short_help = true, value_name = "CELLS", default_value_t = usual(Ceiling::Heap), value_parser = within(Ceiling::Heap))]
    max_heap: usize,
    /// Refuse data that have more numbers, once each `<input>` is written out [default: 2000000, or
    /// a twelfth of --max-heap if that is more]
    #[arg(long, global = true, hide_short_help = true, value_name = "N", value_parser = within(Ceiling::Data))]
    max_data: Option<usize>,
}

impl Ceilings {
    pub(crate) fn limits(&self) -> Limits {
        // Released versions bound the data by the heap, at this rate, and scripts raise it for that.
        const CELLS_TO_A_NUMBER: usize = 12;
        let data = usual(Ceiling::Data).max(self.max_heap / CELLS_TO_A_NUMBER);
        Limits::default()
            .with(Ceiling::Nesting, self.max_nesting)
            .with(Ceiling::Digits, self.max_digits)
            .with(Ceiling::Exponent, self.max_exponent)
            .with(Ceiling::Recursion, self.max_recursion)
            .with(Ceiling::Heap, self.max_heap)
            .with(Ceiling::Data, self.max_data.unwrap_or(data))
    }
}

fn megabytes() -> RangedU64ValueParser {
    RangedU64ValueParser::new().range(1..=1000)
}

fn usual(ceiling: Ceiling) -> usize {
    Limits::default().get(ceiling)
}

fn within(ceiling: Ceiling) -> RangedU64ValueParser<usize> {
    let (lowest, highest) = Limits::range(ceiling).into_inner();
    RangedU64ValueParser::new().range(lowest as u64..=highest as u64)
}
