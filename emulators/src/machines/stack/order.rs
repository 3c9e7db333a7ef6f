//! The order code.

use super::Kind;

/// A count of static links that stands for the frame of the main program.
pub const MAIN: u16 = u16::MAX;

/// An operation on the operands `a` and `b`, with its result going to `c`.
#[derive(Clone, Copy, Debug)]
pub struct Order {
    /// The operation.
    pub op: Op,
    /// A count, an order's number, or a place in one of the code's tables.
    pub n: u32,
    /// The first operand.
    pub a: Slot,
    /// The second.
    pub b: Slot,
    /// The result; for a call, the start of the new frame, where its result will be too.
    pub c: Slot,
}

/// A fixed cell, or a cell of the current frame.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Slot {
    offset: u32,
    /// All ones within the frame, so that finding the cell needs no test.
    mask: u32,
}

impl Slot {
    /// The cell with this address.
    pub const fn fixed(address: u32) -> Self {
        Self { offset: address, mask: 0 }
    }

    /// The cell so far into the frame.
    pub fn local(offset: u32) -> Self {
        Self { offset, mask: u32::MAX }
    }

    /// The cell so many after it.
    pub fn plus(self, cells: u32) -> Self {
        Self { offset: self.offset.saturating_add(cells), ..self }
    }

    /// Its address, if it is a fixed cell.
    pub fn address(self) -> Option<u32> {
        (self.mask == 0).then_some(self.offset)
    }

    #[inline(always)]
    pub fn at(self, frame: u32) -> u32 {
        self.offset.wrapping_add(frame & self.mask)
    }
}

/// A `u16` in an operation is how many static links to follow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    /// a → c.
    Move,
    /// Makes the n cells from c on undefined.
    Clear,
    /// The cell a of an enclosing frame → c.
    LoadOuter(u16),
    /// b → the cell a of an enclosing frame.
    StoreOuter(u16),
    /// A reference to the cell a, in this frame or an enclosing one → c.
    Address(Kind, u16),
    /// The reference a, n cells further on → c.
    Offset,
    /// What is n cells beyond the reference a → c.
    Load,
    /// b → where a refers, made into that variable's kind.
    Store,
    /// The n cells to which b refers → those to which a refers.
    Copy,
    /// Element b of an array whose bounds are interval n → c, as its value or a reference. The array
    /// is at a if this is true, and else where a refers.
    Index(Want, bool),
    /// Faults unless a is in interval n.
    Check,
    /// a + b. Two integers give an integer, and any other numbers a real.
    Add,
    /// a − b.
    Subtract,
    /// a × b.
    Multiply,
    /// a / b, as a real number.
    Divide,
    /// a / b for integers, towards zero.
    Quotient,
    /// a mod b, from 0 to b − 1.
    Modulo,
    /// a to the power b, by the rules of ALGOL 60.
    Power,
    /// A function of a.
    Function(Function),
    /// Whether a and b are so related. They are numbers, truth values or pointers.
    Compare(Relation),
    /// a ∧ b.
    And,
    /// a ∨ b.
    Or,
    /// Goes to order n.
    Jump,
    /// Goes to order n if a is this truth value.
    JumpIf(bool),
    /// Goes to order n if a ∧ b is this truth value.
    JumpIfBoth(bool),
    /// Goes to order n if a and b are so related.
    JumpWhen(Relation),
    /// Goes to order n unless a has passed the limit b, going the way of the step c.
    Until,
    /// Adds the step c to a, and then does the same.
    Step,
    /// Goes where table n says for a, if it has that.
    Select,
    /// Order n, with the frame that it belongs to → c. If true, it is also the number a.
    MakeLabel(u16, bool),
    /// Goes to the label a, leaving any frames on the way. An undefined label does nothing.
    GoTo,
    /// Procedure n, with its static link → c.
    MakeProcedure(u16),
    /// Calls procedure n at its direct entry. Its parameters follow c.
    Call(u16),
    /// Calls the procedure in c with the n parameters after it; if c is an array, subscripts it.
    Apply(Want),
    /// The parameter a, called by name → c. It is a constant, a reference, or a procedure to call.
    Evaluate(Want),
    /// Leaves the frame, with the result a.
    Return,
    /// Element b of the array a → c.
    Element(Want),
    /// c → element b of the array a.
    SetElement,
    /// An array of this rank, whose bound pairs lie from c on → c. It belongs to block n.
    NewArray(Kind, u8),
    /// The own array a, with the bound pairs from c on → c. It keeps the elements that still fit.
    OwnArray(Kind, u8),
    /// A copy of the array a, belonging to block n → c.
    CopyArray(Kind),
    /// Frees the arrays of this frame's blocks deeper than n.
    Release,
    /// A pointer to n new cells → c.
    New,
    /// A reference to what a points to → c.
    Follow,
    /// Frees what a points to.
    Dispose,
    /// Host routine n, whose operands and results lie from c on.
    Host,
    /// Ends the run.
    Halt,
}

/// Whether a variable is wanted for its value or to be assigned to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Want {
    /// Its value.
    Value,
    /// A reference to it, or the label that it stands for.
    Place,
}

/// Each is a set of three bits, for less, equal and greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    /// <.
    Less = 1,
    /// =.
    Equal = 2,
    /// ≤.
    AtMost = 3,
    /// \>.
    Greater = 4,
    /// ≠.
    Unequal = 5,
    /// ≥.
    AtLeast = 6,
}

impl Relation {
    /// The relation that holds just when this does not.
    pub fn denied(self) -> Self {
        match self {
            Self::Less => Self::AtLeast,
            Self::Equal => Self::Unequal,
            Self::AtMost => Self::Greater,
            Self::Greater => Self::AtMost,
            Self::Unequal => Self::Equal,
            Self::AtLeast => Self::Less,
        }
    }

    /// Its sign.
    pub fn sign(self) -> &'static str {
        ["<", "=", "≤", ">", "≠", "≥"][self as usize - 1]
    }

    #[inline(always)]
    pub(super) fn holds<T: PartialOrd>(self, a: T, b: T) -> bool {
        self as u8 >> (u8::from(a >= b) + u8::from(a > b)) & 1 == 1
    }
}

/// A function of one operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    /// What an assignment to a variable of this kind makes of it.
    Make(Kind),
    /// −a.
    Negate,
    /// ¬a.
    Not,
    /// |a|, of the same kind as a.
    Absolute,
    /// −1, 0 or 1.
    Sign,
    /// The greatest integer not above a.
    Floor,
    /// The integer part of a, towards zero.
    Truncate,
    /// The nearest integer, with halves going away from zero.
    Round,
    /// 0 or 1 for a truth value; an integer stays as it is.
    Ordinal,
    /// The square root.
    Root,
    /// The sine.
    Sine,
    /// The cosine.
    Cosine,
    /// The arctangent.
    Arctangent,
    /// The natural logarithm.
    Logarithm,
    /// e to the power a.
    Exponential,
}

impl Function {
    /// Its name in a listing.
    pub fn name(self) -> &'static str {
        match self {
            Self::Make(Kind::Integer) => "integer",
            Self::Make(Kind::Real) => "real",
            Self::Make(Kind::Truth) => "Boolean",
            Self::Make(Kind::Any) => "same",
            Self::Negate => "negate",
            Self::Not => "not",
            Self::Absolute => "abs",
            Self::Sign => "sign",
            Self::Floor => "entier",
            Self::Truncate => "trunc",
            Self::Round => "round",
            Self::Ordinal => "ord",
            Self::Root => "sqrt",
            Self::Sine => "sin",
            Self::Cosine => "cos",
            Self::Arctangent => "atan",
            Self::Logarithm => "ln",
            Self::Exponential => "exp",
        }
    }
}
