//! The limits of ours that can be raised, and what else a user can do about an error.

/// One of the limits that guard the host. No machine or language had it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ceiling {
    /// How deep brackets, blocks and loops lie in one another. The height of a formula and the
    /// length of a statement are bounded in proportion.
    Nesting,
    /// The digits of one number.
    Digits,
    /// The size of the power of ten that is written with a number.
    Exponent,
    /// The stack machine's cells for the frames of procedures.
    Recursion,
    /// The cells for arrays, `new` variables and tables that grow during a run.
    Heap,
    /// The numbers in a run's data, once each `<input>` has been written out.
    Data,
}

/// What would get a user past an error or a doubt. A message never names a flag or a button: the
/// front end, which knows its own controls, puts this into words.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Remedy {
    /// Raise this limit.
    Raise(Ceiling),
    /// Allow more steps.
    RaiseSteps,
    /// Allow more printed characters.
    RaiseOutput,
    /// Allow more printed characters, which allows a wider field.
    WidenFields,
    /// Give the data as a list of numbers, and not as the medium.
    GiveList(ListSign),
    /// Give the data as the medium, and not as a list or a line at a time.
    GiveMedium(MediumSign),
    /// Choose one column of a table.
    ChooseColumn,
    /// Turn on this console switch.
    TurnOnSwitch(u8),
    /// Give the numbers that this sign reads with the run, and not in the program. It is ASCII.
    GiveInputFor(u8),
    /// Look up the order codes in the language's page of the manual.
    LookUpCodes,
}

/// What shows that a medium was meant as a list of numbers.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ListSign {
    /// The cards stop the machine at once, and would be read as a list.
    Unreadable,
    /// A card is read otherwise than it looks.
    Misleading,
    /// Each card has one number, and the program reads several from it.
    Column,
    /// The text starts with a word, where the program reads a number.
    Heading,
}

/// What shows that data were meant as the whole medium.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MediumSign {
    /// The language reads only files of records.
    Records,
    /// The program passes over lines, which a list lacks.
    Lines,
    /// A heading came before its numbers could show what it is.
    Heading,
}

impl Remedy {
    /// The limit to raise, if that is the remedy.
    pub fn ceiling(self) -> Option<Ceiling> {
        if let Self::Raise(ceiling) = self { Some(ceiling) } else { None }
    }
}
