//! The checked graph, and what can be computed from it alone.

mod bits;
mod checked;
mod closure;
mod cuts;
mod edge_set;
mod elimination;
mod goal;
mod part;
mod paths;
mod reach;
mod reduce;
mod replay;
mod sequence;
mod vertex;
mod walk;
mod yaml;

pub(crate) use bits::BitGraph;
pub use checked::Graph;
pub(crate) use checked::{Checked, MODEST_EDGES, MODEST_VERTICES};
pub(crate) use closure::{Closure, Pair};
pub(crate) use cuts::DisjointPaths;
pub(crate) use cuts::{lambdas, plain_bound};
pub(crate) use edge_set::ones;
pub(crate) use elimination::Elimination;
pub use goal::Goal;
pub(crate) use part::Part;
pub(crate) use paths::{each_path, path_count};
pub(crate) use reach::{ends_reached, gammas};
pub(crate) use reduce::reduce;
pub use replay::{Replay, Step};
pub(crate) use replay::{order_ids, replay, replay_sequence};
pub use sequence::{Eliminate, Move};
pub(crate) use sequence::{Removal, ids_by_name, sequence_ids};
pub(crate) use vertex::{Side, Vertex, Vertices};
pub(crate) use walk::Walk;
pub(crate) use yaml::{to_yaml, yaml_len, yaml_with_formulas};
