//! What the command line settles for the whole of a command: the limits, and how files are read.

use rayon::ThreadPool;
use tpk_app::engine::Engine;
use tpk_languages::{Ceiling, Limits};

use crate::arguments::{Ceilings, Jobs, Reading};
use crate::failure::Failure;

#[derive(Clone, Copy)]
pub(crate) struct Setup {
    pub(crate) engine: Engine,
    pub(crate) reading: Reading,
}

impl Setup {
    pub(crate) fn new(ceilings: &Ceilings, reading: Reading) -> Self {
        Self {
            engine: Engine { limits: ceilings.limits(), advise: crate::advice::advise },
            reading,
        }
    }

    /// The stack that a thread needs to translate any program within the limit on nesting.
    pub(crate) fn stack_size(&self) -> usize {
        const FOR_EACH_LEVEL: usize = 160 << 10;
        let [set, usual] =
            [self.engine.limits, Limits::default()].map(|it| it.get(Ceiling::Nesting));
        set.max(usual).saturating_mul(FOR_EACH_LEVEL)
    }

    /// Threads on which to run many programs. Each may need 500 MB, so few are made unasked.
    pub(crate) fn workers(&self, jobs: Jobs) -> Result<ThreadPool, Failure> {
        const MOST_UNASKED: usize = 4;
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        let count = jobs.jobs.map_or(cores.min(MOST_UNASKED), usize::from);
        let builder = rayon::ThreadPoolBuilder::new().num_threads(count);
        builder.stack_size(self.stack_size()).build().map_err(Failure::usage)
    }
}

pub(crate) fn colour_is_wanted() -> bool {
    std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}
