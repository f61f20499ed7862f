//! The product as its users meet it. `scripts/test` installs the solvers and tools that these need.
#![cfg(unix)]

mod archives;
mod batch;
mod brute;
mod certificates;
mod docs;
mod edge_elimination;
mod export;
mod fake_solvers;
mod import;
mod info;
mod kernels;
mod optima;
mod own_files;
mod paper;
mod paths_model;
mod pictures;
mod readers;
mod real_solvers;
mod released;
mod signals;
mod solver_releases;
mod support;
mod table;
