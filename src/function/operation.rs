//! The operations whose meaning is known.

/// An operation on real numbers. A truth value is 1 or 0, and any number but 0 counts as true.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Operation {
    Add,
    Sub,
    Mul,
    Div,
    Neg,
    Pow,
    /// Python's `%`, with the sign of the divisor.
    Mod,
    /// C's `fmod`, with the sign of the dividend.
    Fmod,
    Sqrt,
    Cbrt,
    Hypot,
    Exp,
    Exp2,
    Expm1,
    Log,
    Log1p,
    Log2,
    Log10,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
    /// Of (y, x).
    Atan2,
    Sinh,
    Cosh,
    Tanh,
    Asinh,
    Acosh,
    Atanh,
    Erf,
    Erfc,
    Abs,
    Min,
    Max,
    /// −1, 0 or 1.
    Sign,
    /// The size of the first operand, with the sign of the second.
    CopySign,
    Floor,
    Ceil,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
    NotEqual,
    And,
    Or,
    Not,
    /// Of (condition, value if true, value if false).
    Select,
}
