//! What an order is chosen for.

use crate::keyword::keywords;

keywords! {
    /// The quantity to make least.
    pub enum Goal {
        /// The multiplications that eliminating every intermediate takes.
        Multiplications = "multiplications",
        /// The edges left after eliminating some of the intermediates.
        Edges = "edges",
    }
}
