//! Generated code, compiled and run in every language against derivatives that owe it nothing.

// What the tests stand on.
mod case;
mod dual;
mod expressions;
mod harness;
mod random;
mod reference;
#[allow(dead_code)]
#[path = "../product/support.rs"]
mod support;

mod awkward;
mod chunks;
mod command;
mod headers;
mod hessians;
mod kernels;
mod loops;
mod named;
mod names;
mod products;
mod python;
mod second_order;
mod seeded;
mod single;
