//! Optimal vertex and edge elimination for Jacobian accumulation.
//!
//! Automatic differentiation accumulates a Jacobian by eliminating the intermediate vertices of a
//! computational graph. Each costs in-degree × out-degree multiplications, so the order matters.
//! This crate finds the best order and proves it, writes the problem as an integer program, and
//! turns formulas into Jacobian code.
//!
//! ```
//! use jacmip::{ExportOptions, Format, Graph, Heuristic, Model, SolveOptions, Status};
//!
//! let graph = Graph::parse("lighthouse.yaml", "
//! inputs: [nu, gamma, omega, time]
//! outputs: [y1, y2]
//! formulas:
//!   - t = tan(omega*time)
//!   - y1 = nu*t/(gamma - t)
//!   - y2 = gamma*y1
//! ")?;
//! assert_eq!(Heuristic::Backward.multiplications(&graph), Some(18));
//!
//! let answer = jacmip::solve(&graph, &SolveOptions::default())?;
//! assert_eq!((answer.status, answer.multiplications), (Status::Optimal, Some(15)));
//!
//! let mut mps = Vec::new();
//! jacmip::write_model(&graph, Model::M3, Format::Mps, &ExportOptions::default(), &mut mps)?;
//! assert!(mps.ends_with(b"ENDATA\n"));
//! # Ok::<(), jacmip::Error>(())
//! ```
//!
//! | to | use |
//! |---|---|
//! | read a graph, replay an order | [`Graph`] |
//! | find and prove an order, or a sequence of edges | [`solve()`] |
//! | check a proof that nothing is cheaper | [`Certificate`] |
//! | build a function, and differentiate it | [`Builder`], [`Function`] |
//! | write Jacobian code | [`code()`] |
//! | write one model file | [`write_model`], [`save_model`] |
//! | keep models and results | [`Archive`], [`verify()`] |
//! | draw an order | [`Picture`] |
//!
//! Option types may gain fields: start from `default()`, and set what you need.

// What all folders share.
mod error;
mod files;
mod keyword;
mod watch;

// The data's path: file → checked graph → model → model file → solver → checked answer.
mod function;

mod derive;
mod graph;
mod read;

mod model;

mod export;

mod external;

mod certificate;
mod prove;
mod search;
mod solve;

// What is built on that path.
mod api;
mod archive;
#[doc(hidden)]
pub mod arrays;
mod code;
mod draw;
mod emit;
mod info;
#[doc(hidden)]
pub mod loops;
mod optimise;

#[cfg(feature = "cli")]
pub mod cli;

// The command line and the brute force speak to the library as any other program does.
#[cfg(any(test, feature = "cli"))]
extern crate self as jacmip;
#[cfg(test)]
#[path = "../tests/product/brute.rs"]
mod brute;

pub use archive::{Archive, ArchiveOptions, Collected, Fault, ImportOptions, Verification, verify};
pub use certificate::Certificate;
pub use code::{Arguments, Code, CodeOptions, Differentiated, code};
pub use derive::Derivative;
#[doc(hidden)]
pub use derive::{Activity, Entry, Sources};
pub use draw::Picture;
#[doc(hidden)]
pub use emit::chunks;
pub use emit::{Instruction, Language};
pub use error::{Error, ErrorKind, Result};
pub use export::{ExportOptions, Format, StartFormat, save_model, write_model};
pub use external::Solver;
pub use files::would_overwrite;
#[doc(hidden)]
pub use function::composites::{CompositeStep, composite_steps};
pub use function::{Array, Builder, Expr, Function, NodeId, Operation};
pub use graph::{Eliminate, Goal, Graph, Move, Replay, Step};
pub use info::Info;
pub use model::{Model, Size};
pub use optimise::{Precision, Scarcity};
pub use search::Heuristic;
pub use solve::{Answer, Proof, SolveOptions, Status, Stopped, solve};
pub use watch::{Progress, Watch};
