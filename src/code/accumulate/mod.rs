//! Vertex elimination on a graph whose edges carry derivatives.

mod eliminate;
mod label;
mod linearise;
mod network;
mod sum;

pub(super) use eliminate::{Eliminator, Plan};
pub(super) use label::{Habit, Label};
pub(super) use linearise::linearise;
pub(super) use network::{LabelledEdge, Network};
