//! What every machine and language must survive.

mod fuzzing;
mod long;
mod preview;
mod wide;
