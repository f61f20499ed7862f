//! What the search charges for a gate. The unit of cost is a quarter of an operation.

/// The cost of one operation: a sum, a product, an `and`, or an atom that only the derivatives need.
pub const OPERATION: u32 = 4;

/// The cost of a choice: two operations, since a processor takes several instructions for one, and
/// so does CasADi. With less, the search would trade arithmetic for choices.
pub const CHOICE: u32 = 2 * OPERATION;

/// The cost of a constant that the function and its labels do not have: a quarter of an operation,
/// for loading it. With more, the search would rather multiply twice than fold two constants.
pub const NEW_CONSTANT: u32 = OPERATION / 4;

/// The cost of a product of two constants that overflows or underflows, and so cannot be folded.
/// It is some 17 million operations, so that any detour is cheaper.
pub const HAZARD: u32 = 1 << 26;
