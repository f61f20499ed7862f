//! What is known of one name.

use rustc_hash::FxHashMap;

use super::bounds::Axis;
use super::symbols::Symbol;
use crate::function::NodeId;

/// A value that the caller passes in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Given {
    Input,
    Parameter,
}

/// The type that a declaration gives a variable.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Declared {
    #[default]
    Nothing,
    /// That of its first value, as with `auto` and `#define`.
    Inferred,
    Number(NumberType),
    Truth,
    /// A type that is not known.
    Other,
}

/// The type of a value in its language. All are computed as real numbers in the end.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum NumberType {
    /// The result of a comparison. Sums take it for an integer.
    Boolean,
    Integer,
    /// An integer by a guess: an undeclared name from `i` to `n` in Fortran, where the formulas may
    /// well have lost its declaration, or what a function of the user's gives for integers.
    PresumedInteger,
    /// An unsigned or a short integer, which wraps around.
    Wrapping,
    Single,
    /// An operation has the type of its operand that stands last in this list.
    #[default]
    Double,
}

impl NumberType {
    pub(super) fn is_integer(self) -> bool {
        self <= Self::Wrapping
    }
}

#[derive(Default)]
pub(super) struct Binding {
    pub given: Option<Given>,
    /// The values assigned to it, in turn.
    pub values: Vec<NodeId>,
    pub declared: Declared,
    /// That of its last value.
    pub number_type: Option<NumberType>,
    /// Its bounds, if it is declared as an array.
    pub axes: Vec<Axis>,
    /// If it is an array, the elements that are given or assigned.
    pub elements: Vec<Symbol>,
    /// Whether it is given as an array, and stands for its elements.
    pub is_split: bool,
    /// Where it is first read without having been assigned.
    pub first_read: Option<usize>,
    /// The last assignment to it, counting all assignments from 1.
    pub assigned: usize,
    /// Likewise, the last to an element or a member of it.
    pub part_assigned: usize,
    /// Whether an element or a member depends on an input.
    pub has_active_part: bool,
    /// If it may be an array that has no declaration, the type of its elements.
    pub element_type: Option<NumberType>,
    /// Whether it is a list of Python's, which converts nothing that is assigned to it.
    pub is_list: bool,
}

/// For each of Fortran's kinds that the formulas define, in lower case, whether it is single precision.
#[derive(Default)]
pub(super) struct Kinds(FxHashMap<String, bool>);

impl Kinds {
    pub(super) fn define(&mut self, name: &str, is_single: bool) {
        self.0.insert(name.to_ascii_lowercase(), is_single);
    }

    pub(super) fn is_single(&self, name: &str) -> Option<bool> {
        self.0.get(&name.to_ascii_lowercase()).copied()
    }
}
