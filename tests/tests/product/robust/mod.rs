//! What every machine and language must survive.

mod fuzzing;
mod late_limits;
mod long;

mod wide;
