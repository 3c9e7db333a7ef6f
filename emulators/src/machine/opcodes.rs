//! One way to declare a table of operations.

/// Declares an enum of operations, each written once with its number and its facts.
///
/// The numbers are the enum's discriminants, and count from 0 unless they are given. The enum gets
/// `ALL`, `numbered` for decoding, and, if a type follows its name, `facts`.
///
/// ```
/// tpk_emulators::opcodes! {
///     /// An operation, with its mnemonic and its cycles.
///     enum Code: (&'static str, u64) {
///         Load = 1 => ("LD", 2),
///         Multiply = 5 => ("MPY", 20),
///     }
/// }
/// assert_eq!(Code::numbered(5).map(Code::facts), Some(("MPY", 20)));
/// assert_eq!((Code::numbered(2), Code::numbered(6)), (None, None));
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! opcodes {
    (
        $(#[$meta:meta])* $visibility:vis enum $name:ident: $facts:ty {
            $($(#[$note:meta])* $code:ident $(= $number:expr)? => $value:expr,)*
        }
    ) => {
        $crate::opcodes! {
            $(#[$meta])* $visibility enum $name { $($(#[$note])* $code $(= $number)?,)* }
        }

        impl $name {
            /// What the table says of it.
            #[inline(always)]
            $visibility const fn facts(self) -> $facts {
                match self { $(Self::$code => $value,)* }
            }
        }
    };
    (
        $(#[$meta:meta])* $visibility:vis enum $name:ident {
            $($(#[$note:meta])* $code:ident $(= $number:expr)?,)*
        }
    ) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        $visibility enum $name { $($(#[$note])* $code $(= $number)?,)* }

        impl $name {
            /// Every one, in the order of the table.
            $visibility const ALL: &[Self] = &[$(Self::$code),*];

            /// The one with this number, if there is one.
            #[inline(always)]
            #[allow(dead_code, reason = "not every table is decoded by number")]
            $visibility fn numbered(number: usize) -> Option<Self> {
                const LENGTH: usize = {
                    let mut greatest = 0;
                    $(if $name::$code as usize > greatest { greatest = $name::$code as usize; })*
                    greatest + 1
                };
                const TABLE: [Option<$name>; LENGTH] = {
                    let (mut table, mut next) = ([None; LENGTH], 0);
                    while next < $name::ALL.len() {
                        table[$name::ALL[next] as usize] = Some($name::ALL[next]);
                        next += 1;
                    }
                    table
                };
                *TABLE.get(number)?
            }
        }
    };
}
