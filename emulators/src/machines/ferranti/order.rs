//! The order code.

use super::{Character, Line};

const ADDRESS_MASK: u32 = 0x3ff;
const B_SHIFT: u32 = 10;
const FUNCTION_SHIFT: u32 = 14;

/// The functions from `TO` to `T£` have these bits set, and no B-line is added to them.
const UNMODIFIED: u32 = 0b11_0001 << FUNCTION_SHIFT;

/// Declares each function by its two characters, its beats and its effect.
macro_rules! functions {
    ($($name:ident = $first:literal $second:literal, $beats:literal, $effect:literal;)*) => {
        crate::opcodes! {
            /// What an order does. In each effect s is the short line named, and S is the long line,
            /// read as unsigned (S₊) or as signed (S±).
            pub enum Function: (u64, &'static str) {
                $(#[doc = concat!("`", $first, $second, "`: ", $effect)]
                $name = function_code($first, $second) => ($beats, $effect),)*
            }
        }
    };
}

impl Function {
    pub(super) const fn beats(self) -> u64 {
        self.facts().0
    }

    const fn effect(self) -> &'static str {
        self.facts().1
    }
}

functions! {
    LoadUnsigned = 'T' '/', 5, "A = S₊";
    Load = 'T' '½', 5, "A = S±";
    LoadNegated = 'T' 'F', 5, "A = −S±";
    LoadDoubled = 'T' 'K', 5, "A = 2·S±";
    LoadMarker = 'T' '@', 4, "A = the line before s";
    Clear = 'T' ':', 5, "A = 0";
    AddUnsigned = 'T' 'I', 5, "A += S₊";
    Add = 'T' 'C', 5, "A += S±";
    Subtract = 'T' 'N', 5, "A −= S±";
    AddUpper = '/' 'J', 5, "M += S";
    SetMultiplicandUnsigned = '/' 'C', 5, "D = S₊";
    SetMultiplicand = '/' 'K', 5, "D = S±";
    AddProductUnsigned = '/' 'N', 9, "A += D·S₊";
    AddProduct = '/' 'F', 9, "A += D·S±";
    SubtractProductUnsigned = '/' '½', 9, "A −= D·S₊";
    SubtractProduct = '/' 'D', 9, "A −= D·S±";
    And = 'T' 'R', 5, "A = A and S±";
    Or = 'T' 'D', 5, "A = A or S±";
    Differ = 'T' 'J', 5, "A = A xor S±";
    AddTopPlace = '/' '@', 5, "M += the place of the top 1 in S";
    AddOnes = '/' 'R', 5, "M += the number of 1s in S";
    Random = '/' 'W', 24, "the low line of L = random";
    CopyLower = '/' 'S', 5, "S = L";
    CopyUpper = '/' 'E', 5, "S = M";
    StoreLower = 'T' 'A', 5, "S = L, A = 0";
    StoreUpper = '/' 'A', 5, "S = M, M = 0";
    StoreAndShift = '/' 'U', 5, "S = L, L = M, M = 0";
    Exchange = '/' 'I', 5, "exchange L and M";
    StoreSwitches = '/' 'Z', 4, "s = the hand switches";
    StoreZero = '/' 'Y', 4, "s = 0";
    LoadBModified = 'T' 'T', 4, "B = s";
    LoadB = 'T' 'O', 4, "B = s";
    StoreBModified = 'T' 'Z', 4, "s = B";
    StoreB = 'T' 'B', 4, "s = B";
    SubtractBModified = 'T' 'L', 4, "B −= s";
    SubtractBModifiedTwin = 'T' 'W', 4, "B −= s";
    SubtractB = 'T' 'G', 4, "B −= s";
    SubtractBTwin = 'T' '"', 4, "B −= s";
    Jump = '/' 'P', 4, "C = s";
    JumpIfA = '/' 'H', 4, "if A ≥ 0, C = s";
    JumpIfB = '/' 'T', 4, "if the sign flag is clear, C = s";
    Skip = '/' 'Q', 4, "C += s";
    SkipIfA = '/' 'M', 4, "if A ≥ 0, C += s";
    SkipIfB = '/' 'O', 4, "if the sign flag is clear, C += s";
    StopIfL = '/' 'L', 4, "stop if switch L is on";
    StopIfG = '/' 'G', 4, "stop if switch G is on";
    Hoot = '/' 'V', 4, "hoot";
    Magnetic = '/' ':', 4, "obey s as magnetic";
    MagneticSwitches = '/' '/', 4, "obey the hand switches as magnetic";
    DummyM = 'T' 'M', 4, "no effect";
    DummyX = 'T' 'X', 4, "no effect";
    DummyV = 'T' 'V', 4, "no effect";
    Dummy = 'T' '£', 4, "no effect";
}

const fn function_code(first: char, second: char) -> isize {
    match Character::of_letter(second) {
        Some(second) => (first == 'T') as isize + 2 * second.code() as isize,
        None => -1,
    }
}

/// A line taken apart as an order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Order {
    /// The line that it names, below 1024.
    pub address: usize,
    /// The B-line that modifies it or that it works on, below 8.
    pub b_line: usize,
    /// What it does.
    pub function: Function,
}

impl Order {
    /// The order that `line` spells, if its function is defined.
    pub(super) fn decode(line: Line) -> Option<Self> {
        let function = Function::numbered((line.bits() >> FUNCTION_SHIFT) as usize % 64)?;
        Some(Self { address: address_in(line), b_line: b_line_in(line), function })
    }

    /// The line that spells it.
    pub fn encode(self) -> Line {
        let (address, b_line) = (self.address as u32 & ADDRESS_MASK, self.b_line as u32 % 8);
        Line::wrapping(address | b_line << B_SHIFT | (self.function as u32) << FUNCTION_SHIFT)
    }

    /// Its effect, with the line that it names called `name`.
    pub fn effect(self, name: &str) -> String {
        let modified = self.b_line != 0 && is_modified(self.encode());
        let line =
            if modified { format!("[{name}+B{}]", self.b_line) } else { format!("[{name}]") };
        let fill = |word: &str| match word {
            "s" => line.clone(),
            "B" => format!("B{}", self.b_line),
            _ => word.replace('±', "").replace('S', &line),
        };
        self.function.effect().split(' ').map(fill).collect::<Vec<_>>().join(" ")
    }
}

/// The address bits of an order or a control number.
pub(super) fn address_in(line: Line) -> usize {
    (line.bits() & ADDRESS_MASK) as usize
}

pub(super) fn b_line_in(line: Line) -> usize {
    (line.bits() >> B_SHIFT) as usize % 8
}

/// Whether the order's B-line is added to it.
pub(super) fn is_modified(line: Line) -> bool {
    line.bits() & UNMODIFIED != UNMODIFIED
}
