//! The functions whose true values a reader of a trace can work out.

use super::trace::Operation;

crate::opcodes! {
    /// A mathematical function, with its name in an [`Operation::Other`].
    #[doc(hidden)]
    pub enum Elementary: &'static str {
        Sine => "sin",
        Cosine => "cos",
        CosineOfTurns => "cos of turns",
        Tangent => "tan",
        Secant => "sec",
        Cosecant => "csc",
        Cotangent => "cot",
        Arcsine => "asin",
        Arccosine => "acos",
        Arctangent => "atan",
        ArctangentOverPi => "atan over pi",
        Exponential => "exp",
        PowerOfTen => "exp10",
        ExponentialOfMinus => "exp of minus",
        HyperbolicSine => "sinh",
        HyperbolicCosine => "cosh",
        HyperbolicTangent => "tanh",
        HyperbolicSecant => "sech",
        HyperbolicCosecant => "csch",
        HyperbolicCotangent => "coth",
        Logarithm => "ln",
        BinaryLogarithm => "log2",
        CommonLogarithm => "log10",
        Sign => "sign",
        Power => "power",
        Root => "root",
        Radius => "radius",
        Entier => "entier",
        Truncation => "trunc",
        Round => "round",
        WholePart => "whole part",
        Modulo => "mod",
        Remainder => "rem",
    }
}

impl Elementary {
    /// The operation by which a trace reports it.
    pub const fn operation(self) -> Operation {
        Operation::Other(self.facts())
    }

    /// The function that an operation reports, if it is one of these. Released programs match on
    /// [`Operation::Other`], so a trace keeps the name, and only this table relates it to the type.
    pub fn reported_by(operation: Operation) -> Option<Self> {
        Self::ALL.iter().copied().find(|function| function.operation() == operation)
    }
}
