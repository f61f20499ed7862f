//! A function and a [`request`] → the linearised graph, and the [`layout`] of the derivative.
//!
//! [`activity`] decides what has a derivative: for the graph that `solve` orders, for the one that
//! `code` eliminates, and for the tracers. [`linearise`] labels the edges of the graph for `code`,
//! and for a Hessian adds each operation's [`curvature`].

mod activity;
mod curvature;
mod guards;
mod layout;
mod linearise;
mod request;

pub use activity::Activity;
pub(crate) use curvature::{Curvature, Term};
pub(crate) use layout::{Block, Content, Coordinates, Storage};
pub use layout::{Entry, Sources};
pub(crate) use linearise::{Edge, Linearised, linearise};
pub use request::Derivative;
pub(crate) use request::{Order, Request};
