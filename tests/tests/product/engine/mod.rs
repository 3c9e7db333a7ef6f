//! The pieces that every language stands on, and the comparison.

mod arithmetic;
mod comparison;
mod limits;
mod notes;
mod shape_of_machines;
mod total_error;
