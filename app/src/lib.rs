//! What any front end of tpk does. It touches no file, clock or screen, and names no flag.
//!
//! It serves this workspace's front ends, and is no part of the interface that releases keep. For
//! that, see the crate `tpk`.

#[doc(hidden)]
pub mod choice;
#[doc(hidden)]
pub mod debugger;
#[doc(hidden)]
pub mod encoding;
#[doc(hidden)]
pub mod engine;
#[doc(hidden)]
pub mod feed;
#[doc(hidden)]
pub mod formula;
#[doc(hidden)]
pub mod json;
#[doc(hidden)]
pub mod lessons;
#[doc(hidden)]
pub mod lookup;
#[doc(hidden)]
pub mod manual;
#[doc(hidden)]
pub mod marking;
#[doc(hidden)]
pub mod measures;
#[doc(hidden)]
pub mod medium;
#[doc(hidden)]
pub mod notes;
#[doc(hidden)]
pub mod origin;
#[cfg(feature = "page")]
#[doc(hidden)]
pub mod page;
#[doc(hidden)]
pub mod race;
#[doc(hidden)]
pub mod report;
#[doc(hidden)]
pub mod story;
#[doc(hidden)]
pub mod versus;
#[doc(hidden)]
pub mod view;
