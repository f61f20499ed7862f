//! What the [estimate](super::estimate) knows of the edges between two vertices: which are there,
//! and whether each label is ±1, another constant or a variable.

use std::ops::BitOr;

use crate::optimise::eliminate::Label;

/// How much is known about a label when the code is generated.
///
/// Each kind has the bits of the simpler ones, so `|` gives the kind of a sum or a product. The sum
/// of two units then counts as a unit, though it may be 2, which is close enough for an estimate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// 1 or −1.
    Unit = 0b001,
    Constant = 0b011,
    Variable = 0b111,
}

impl Kind {
    pub const ALL: [Self; 3] = [Self::Unit, Self::Constant, Self::Variable];

    pub fn of(label: Label) -> Self {
        if !label.is_constant() {
            Self::Variable
        } else if label.factor.is_unit() {
            Self::Unit
        } else {
            Self::Constant
        }
    }
}

/// One of the three edges that a vertex can have with a neighbour. Its value is the position of the
/// edge's field in [`EdgeKinds`].
#[derive(Clone, Copy)]
pub enum Direction {
    /// From the neighbour to the vertex.
    Incoming = 0,
    /// From the vertex to the neighbour.
    Outgoing = 3,
    /// A curvature edge. It always counts as a [`Kind::Variable`].
    Curvature = 6,
}

/// The bits of one field of [`EdgeKinds`].
const FIELD: u16 = 0b111;

/// The lowest bit of each field of [`EdgeKinds`], which every [`Kind`] has.
const PRESENCE_BITS: u16 = 0b001_001_001;

/// The edges between a vertex and one neighbour, as seen from the vertex.
///
/// It has a field of three bits for each [`Direction`], with the edge's [`Kind`], or 0 for no edge.
/// The estimate spends its time combining these, and so does all three fields at once.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct EdgeKinds(u16);

impl EdgeKinds {
    pub const NONE: Self = Self(0);
    /// A curvature edge and no other.
    pub const CURVATURE: Self = Self::one(Direction::Curvature, Kind::Variable);

    /// One edge and no other.
    pub const fn one(direction: Direction, kind: Kind) -> Self {
        Self((kind as u16) << direction as u16)
    }

    /// These edges, once the vertex's loop has become a curvature edge to each predecessor.
    pub fn with_loop_opened(self) -> Self {
        if self.field(Direction::Incoming) != 0 { self | Self::CURVATURE } else { self }
    }

    /// The edges that eliminating a pivot adds between two of its neighbours, as seen from the first.
    /// The arguments are the pivot's edges with each.
    pub fn fill(with_first: Self, with_second: Self) -> Self {
        use Direction::{Curvature, Incoming, Outgoing};
        // Each field of `with_second` is multiplied by one field of `with_first`:
        //   second → pivot → first   gives the first an incoming edge,
        //   first → pivot → second   an outgoing edge,
        //   first → pivot ~ second   a curvature edge.
        let factors = with_first.moved(Outgoing, Incoming)
            | with_first.moved(Incoming, Outgoing)
            | with_first.moved(Incoming, Curvature);
        // So does second → pivot ~ first.
        let mirrored =
            with_first.moved(Curvature, Curvature).times(with_second.moved(Incoming, Curvature));
        factors.times(with_second) | mirrored
    }

    fn field(self, direction: Direction) -> u16 {
        (self.0 >> direction as u16) & FIELD
    }

    /// One of the edges alone, put into the field of another direction.
    fn moved(self, from: Direction, to: Direction) -> Self {
        Self(self.field(from) << to as u16)
    }

    /// The products of two sets of edges, field by field. One is there only if both factors are.
    fn times(self, other: Self) -> Self {
        let both_present = self.0 & other.0 & PRESENCE_BITS;
        Self((self.0 | other.0) & (both_present * FIELD))
    }
}

/// The sums of two sets of edges, field by field.
impl BitOr for EdgeKinds {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

/// How many edges of each kind a vertex has in each direction.
#[derive(Default)]
pub struct EdgeCounts {
    // Each is indexed by the bits of a field, so that counting takes no branch.
    incoming: [i64; FIELD as usize + 1],
    outgoing: [i64; FIELD as usize + 1],
    curvature: [i64; FIELD as usize + 1],
}

impl EdgeCounts {
    /// Counts the edges with one more neighbour.
    pub fn add(&mut self, kinds: EdgeKinds) {
        self.incoming[usize::from(kinds.field(Direction::Incoming))] += 1;
        self.outgoing[usize::from(kinds.field(Direction::Outgoing))] += 1;
        self.curvature[usize::from(kinds.field(Direction::Curvature))] += 1;
    }

    pub fn incoming(&self, kind: Kind) -> i64 {
        self.incoming[kind as usize]
    }

    /// The edges that an elimination multiplies each incoming one by: outgoing and curvature edges.
    pub fn onward(&self, kind: Kind) -> i64 {
        self.outgoing[kind as usize] + self.curvature[kind as usize]
    }
}
