//! States that only a fault in tpk itself can bring about.
//!
//! With debug assertions, as in the tests and the fuzzer, such a state panics at once. A release
//! build goes on with a stand-in, since a panic would cost the user any unsaved work.

/// Reports a state that cannot happen, and gives `stand_in` for a release build to go on with.
#[track_caller]
pub fn bug<T>(what: &str, stand_in: T) -> T {
    debug_assert!(false, "{what}; this is a bug in tpk");
    stand_in
}

/// For a value that an earlier check guarantees.
pub trait OrBug<T> {
    /// The value. Its absence is a [`bug`], and `guarantee` says why it should be there.
    fn or_bug(self, guarantee: &str) -> T;
}

impl<T: Default> OrBug<T> for Option<T> {
    #[track_caller]
    fn or_bug(self, guarantee: &str) -> T {
        match self {
            Some(value) => value,
            None => bug(&format!("it is not true that {guarantee}"), T::default()),
        }
    }
}

impl<T: Default, E> OrBug<T> for Result<T, E> {
    #[track_caller]
    fn or_bug(self, guarantee: &str) -> T {
        self.ok().or_bug(guarantee)
    }
}

#[cfg(test)]
mod tests {
    use super::OrBug;

    #[test]
    fn a_missing_value_is_loud_where_assertions_are_on() {
        assert_eq!(Some(3).or_bug("it is there"), 3);
        let outcome = std::panic::catch_unwind(|| None::<u8>.or_bug("it is there"));
        assert_eq!(outcome.ok(), (!cfg!(debug_assertions)).then_some(0));
    }
}
