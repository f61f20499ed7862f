//! The gates of a circuit, and the wires that name their results.

use std::fmt;
use std::ops::Neg;

use super::constant::Constant;
use crate::function::NodeId;

/// The result of a gate, or its negative, which costs nothing. The negative of a boolean is its
/// logical opposite.
///
/// The lowest bit is the sign, and the other bits are the index of the gate.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Wire(u32);

const SIGN_BIT: u32 = 1;

impl Wire {
    /// The constant 0, which is the first gate of every circuit.
    pub const ZERO: Self = Self::of(0);
    /// The constant 1, which is the second gate of every circuit.
    pub const ONE: Self = Self::of(1);
    pub const TRUE: Self = Self::ONE;
    /// The opposite of [`Wire::TRUE`]. It is not [`Wire::ZERO`].
    pub const FALSE: Self = Self(Self::TRUE.0 | SIGN_BIT);

    /// The result of the gate with this index, not negated.
    pub const fn of(index: usize) -> Self {
        Self((index as u32) << 1)
    }

    /// The index of the gate, whatever the sign.
    pub fn index(self) -> usize {
        (self.0 >> 1) as usize
    }

    /// Whether the wire negates its gate. This says nothing of the sign of the value at run time.
    pub fn is_negative(self) -> bool {
        self.0 & SIGN_BIT != 0
    }

    pub fn is_zero(self) -> bool {
        self.abs() == Self::ZERO
    }

    /// Whether it is the constant 1 or −1.
    pub fn is_unit(self) -> bool {
        self.abs() == Self::ONE
    }

    /// The result of the same gate, not negated.
    pub fn abs(self) -> Self {
        Self(self.0 & !SIGN_BIT)
    }

    /// This wire, negated if `other` is negative.
    pub fn signed_by(self, other: Self) -> Self {
        Self(self.0 ^ (other.0 & SIGN_BIT))
    }
}

impl Neg for Wire {
    type Output = Self;

    fn neg(self) -> Self {
        Self(self.0 ^ SIGN_BIT)
    }
}

/// Prints `0`, `1`, or `g7` for the gate with index 7, after a `-` if the wire is negative.
impl fmt::Display for Wire {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = if self.is_negative() { "-" } else { "" };
        let prefix = if self.is_zero() || self.is_unit() { "" } else { "g" };
        write!(f, "{sign}{prefix}{}", self.index())
    }
}

/// How one value of a circuit is computed.
#[derive(Clone, Copy, Debug)]
pub enum Gate {
    /// A number that is not negative. The sign is on the wire.
    Constant(Constant),
    /// An atom: the value of a node of the function's arena, which the circuit does not look into.
    Value(NodeId),
    /// An atom: one over the value of a node. A quotient is a product with a reciprocal.
    Reciprocal(NodeId),
    /// Another name for a wire. An edit leaves one where a gate needs no operation after all, and
    /// [`Import`](super::Import) makes one for each identity that it knows, such as `b * (1 / b) = 1`.
    Alias(Wire),
    Product(Wire, Wire),
    Sum(Wire, Wire),
    /// Whether two booleans both hold.
    And(Wire, Wire),
    /// One of two values. A NaN in the other does not reach the result.
    Choice {
        condition: Wire,
        if_true: Wire,
        if_false: Wire,
    },
}

impl Gate {
    /// The wires that the gate reads. Atoms and constants read none.
    pub fn operands(&self) -> impl Iterator<Item = Wire> + use<> {
        let unused = Wire::ZERO;
        let (wires, count) = match *self {
            Self::Constant(_) | Self::Value(_) | Self::Reciprocal(_) => ([unused; 3], 0),
            Self::Alias(wire) => ([wire, unused, unused], 1),
            Self::Product(a, b) | Self::Sum(a, b) | Self::And(a, b) => ([a, b, unused], 2),
            Self::Choice { condition, if_true, if_false } => ([condition, if_true, if_false], 3),
        };
        wires.into_iter().take(count)
    }
}

/// Prints an expression such as `g4 * -g7`. In it, `%3` is the node with index 3 in the arena.
impl fmt::Display for Gate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Constant(constant) => write!(f, "{:?}", constant.value()),
            Self::Value(node) => write!(f, "%{}", node.index()),
            Self::Reciprocal(node) => write!(f, "1 / %{}", node.index()),
            Self::Alias(wire) => write!(f, "{wire}"),
            Self::Product(a, b) => write!(f, "{a} * {b}"),
            Self::Sum(a, b) => write!(f, "{a} + {b}"),
            Self::And(a, b) => write!(f, "{a} and {b}"),
            Self::Choice { condition, if_true, if_false } => {
                write!(f, "if {condition} then {if_true} else {if_false}")
            }
        }
    }
}
