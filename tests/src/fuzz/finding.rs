//! What counts as a fault of ours, and the catching of panics.

use std::cell::{Cell, RefCell};
use std::panic::{self, AssertUnwindSafe};
use std::sync::{Mutex, Once};

use serde::{Deserialize, Serialize};

/// A message of more characters than this is enormous.
const LONGEST_MESSAGE: usize = 1_000;

/// A fault in tpk.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Finding {
    /// Shared by all findings that seem to have one cause.
    pub kind: String,
    /// What happened this time.
    pub detail: String,
}

impl Finding {
    /// A finding, with its detail cut short.
    pub fn new(kind: impl Into<String>, detail: impl ToString) -> Self {
        Self { kind: kind.into(), detail: detail.to_string().chars().take(400).collect() }
    }
}

/// A finding of this kind, unless all is well.
pub(super) fn ensure(
    is_well: bool,
    kind: &str,
    detail: impl FnOnce() -> String,
) -> Result<(), Finding> {
    if is_well { Ok(()) } else { Err(Finding::new(kind, detail())) }
}

/// Checks a message that a user would see, and gives its shape.
pub(super) fn sound(message: &str) -> Result<String, Finding> {
    let detail = || message.to_owned();
    ensure(!message.trim().is_empty(), "an empty message", detail)?;
    let shape = shape(message);
    let opening: String = shape.chars().take(24).collect();
    ensure(!message.contains("bug in tpk"), &format!("a bug is admitted: {opening}"), detail)?;
    if message.chars().count() > LONGEST_MESSAGE {
        let first = shape.split(' ').next().filter(|word| word.len() < 12).unwrap_or_default();
        return Err(Finding::new(format!("an enormous message: {first}"), message));
    }
    Ok(shape)
}

/// A text less its digits and quotations.
pub(super) fn shape(text: &str) -> String {
    let unquoted = text.split('`').step_by(2).flat_map(str::chars);
    unquoted.filter(|character| !character.is_ascii_digit()).take(80).collect()
}

static STAGE: Mutex<&str> = Mutex::new("starting");

/// What the latest trial of this process is doing, for a watch on another thread.
pub fn stage() -> &'static str {
    *STAGE.lock().expect("no panic under the lock")
}

pub(super) fn enter(stage: &'static str) {
    *STAGE.lock().expect("no panic under the lock") = stage;
}

thread_local! {
    static IS_CATCHING: Cell<bool> = const { Cell::new(false) };
    static CAUGHT: RefCell<Finding> = RefCell::default();
}

/// Does `work`, and turns its panic into a finding. Other panics are reported as ever.
pub(super) fn caught<T>(work: impl FnOnce() -> T) -> Result<T, Finding> {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let usual = panic::take_hook();
        panic::set_hook(Box::new(move |panic| {
            if !IS_CATCHING.get() {
                return usual(panic);
            }
            let place = panic.location().map(|place| {
                let mut path: Vec<&str> = place.file().rsplit(['/', '\\']).take(4).collect();
                path.reverse();
                format!("{}:{}", path.join("/"), place.line())
            });
            let kind = format!("a panic at {}", place.unwrap_or_default());
            CAUGHT.set(Finding::new(kind, panic.payload_as_str().unwrap_or_default()));
        }));
    });
    IS_CATCHING.set(true);
    let result = panic::catch_unwind(AssertUnwindSafe(work));
    IS_CATCHING.set(false);
    result.map_err(|_| CAUGHT.take())
}
