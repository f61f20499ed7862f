//! Linearised graph → a function for its derivatives, with as few operations as can be found.
//!
//! A derivative is a sum, over the paths of the graph, of the products of their labels. Every way to
//! bracket that sum gives the same numbers up to rounding, and this module looks for a cheap one.
//! Each module uses only those before it, so they are best read in this order:
//!
//! | module | its job |
//! |---|---|
//! | [`circuit`] | holds sums and products, shares equal ones, and knows their cost |
//! | [`eliminate`] | carries out one plan of vertex elimination, which fills a circuit |
//! | [`search`] | looks for a good plan, and then regroups its circuit by rewrite rules |
//! | [`derivatives`] | runs the search on a whole function, and names the entries |
//! | [`kernels`] | splits a function that repeats itself, so that each kernel is searched once |
//! | [`mod@scarce`] | stores a small graph in place of the Jacobian |

mod circuit;
mod derivatives;
mod eliminate;
mod kernels;
mod scarce;
mod search;
#[cfg(test)]
mod tests;

pub use circuit::Precision;
pub(crate) use derivatives::Derivatives;
pub(crate) use kernels::Searched;
pub use scarce::Scarcity;
pub(crate) use scarce::scarce;
pub(crate) use search::{Phase, Search};
