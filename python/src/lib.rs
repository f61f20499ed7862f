//! `jacmip._native`: the public Rust API, as the package's Python files call it.
//!
//! Results cross as the JSON that the command prints, so both have the same names.

mod array_graph;
mod arrays;
mod builder;
mod callable;
mod compiled;
mod compiled_loops;
mod error;
mod function;
mod given;
mod graph;
mod interruptible;
mod layout;
mod loops;
mod operation;
mod results;
mod stored_loops;
mod tasks;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::array_graph::{ArrayGraph, Kernels};
    #[pymodule_export]
    use crate::builder::Builder;
    #[pymodule_export]
    use crate::callable::Callable;
    #[pymodule_export]
    use crate::compiled::Compiled;
    #[pymodule_export]
    use crate::function::{Function, derivative_layout};
    #[pymodule_export]
    use crate::graph::Graph;
    #[pymodule_export]
    use crate::layout::Slot;
    #[pymodule_export]
    use crate::loops::Loops;
    #[pymodule_export]
    use crate::operation::Operation;
    #[pymodule_export]
    use crate::results::{Certificate, Code, Replay};
    #[pymodule_export]
    use crate::tasks::{code, export, run_command, solve};

    #[pymodule_export]
    const MOST_NODES: usize = crate::builder::MOST_NODES;
    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
