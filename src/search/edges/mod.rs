//! Searches over sequences of vertex, front and back steps.
//!
//! An eliminated edge can come back, so the graph is no function of what is gone: these searches
//! carry the graph itself.

mod anneal;
mod best_first;

pub(crate) use anneal::EdgeAnnealer;
pub(crate) use best_first::BestFirst;
