//! Pricing forward mode, reverse mode and some other orders, and keeping the better ones as starts.
//!
//! A round seldom leaves the neighbourhood of its start, so several good starts beat the best alone.

use super::budget::Size;
use super::candidate::Candidate;
use super::phase::Phase;
use super::plans::Planner;
use crate::error::{Error, Result};
use crate::optimise::circuit::OPERATION;
use crate::optimise::eliminate::{Labelled, Plan, Roots};

/// The most products of labels in one plan. It bounds time and memory, and is far more than a
/// compiler takes in one function.
pub const MOST_PRODUCTS: u64 = 2_000_000;

/// An order is given up once it takes this many times the products of labels of an earlier one.
/// More would spend time on poor orders, and less would miss those whose products mostly cost nothing.
const HOPELESS_PRODUCTS_RATIO: u64 = 3;

/// A start is kept if its cost is above the least by at most one part in this many. A smaller
/// number gives the rounds more variety, and spends more of them on poor starts.
const CLOSE_COST_DIVISOR: u64 = 6;

/// The operations of forward mode and then of reverse mode, for the user's report. A mode that takes
/// more than [`MOST_PRODUCTS`] has `None`.
pub type Modes = [Option<u64>; 2];

/// What is known about a graph before any round.
pub struct Starts {
    /// The plans to start from, the cheapest first. There is at least one.
    pub plans: Vec<Plan>,
    /// The code of the cheapest plan, without any search.
    pub best_start: Candidate,
    /// The code of the mode with fewer operations, unless both take too many products.
    pub best_mode: Option<Candidate>,
    pub modes: Modes,
    pub size: Size,
}

/// A plan, and the cost of its circuit.
struct Priced {
    plan: Plan,
    cost: u64,
}

impl Starts {
    /// Prices both modes and `orders`. There must be an order, and all must take the same vertices.
    /// It fails if every one takes more than [`MOST_PRODUCTS`].
    pub fn new(
        graph: &Labelled,
        orders: Vec<Vec<usize>>,
        roots: Roots,
        phase: Phase<'_>,
    ) -> Result<Self> {
        let mut planner = Planner::new(graph, roots);
        let mut priced = Vec::new();
        let mut most_products = MOST_PRODUCTS;

        let mut forward = orders[0].clone();
        forward.sort_unstable();
        let reverse = forward.iter().rev().copied().collect();
        let mut modes = [None; 2];
        let mut best_mode: Option<Candidate> = None;
        for (operations, order) in modes.iter_mut().zip([forward, reverse]) {
            phase.check_interrupt()?;
            let plan = Plan::new(graph, order);
            // The report names both modes, so neither is given up for being worse than the other.
            let Some(cost) = planner.try_load(&plan, MOST_PRODUCTS) else { continue };
            planner.load_cheapest(&[&plan]);
            let mode = planner.candidate();
            *operations = Some(mode.operations);
            if !best_mode.as_ref().is_some_and(|best| best.is_no_worse_than(&mode)) {
                best_mode = Some(mode);
            }
            most_products = most_products.min(HOPELESS_PRODUCTS_RATIO * planner.products());
            priced.push(Priced { plan, cost });
        }

        for order in orders {
            phase.check_interrupt()?;
            let plan = Plan::new(graph, order);
            let Some(cost) = planner.try_load(&plan, most_products) else { continue };
            most_products = most_products.min(HOPELESS_PRODUCTS_RATIO * planner.products());
            priced.push(Priced { plan, cost });
        }

        priced.sort_by_key(|start| start.cost);
        let least_cost = priced.first().ok_or_else(|| too_large(graph))?.cost;
        priced.retain(|start| start.cost <= least_cost + least_cost / CLOSE_COST_DIVISOR);
        let plans: Vec<Plan> = priced.into_iter().map(|start| start.plan).collect();

        planner.load_cheapest(&[&plans[0]]);
        let size = Size {
            vertices: plans[0].order.len(),
            products: planner.products(),
            // A hazard in the cost must not pass for millions of operations.
            operations: (planner.cost() / u64::from(OPERATION)).min(planner.products()),
            is_hessian: graph.is_second_order(),
        };
        Ok(Self { plans, best_start: planner.candidate(), best_mode, modes, size })
    }
}

/// The error for a derivative that takes more than [`MOST_PRODUCTS`].
pub fn too_large(graph: &Labelled) -> Error {
    let (derivative, remedy) = if graph.is_second_order() {
        ("Hessian", "or make parameters of some inputs")
    } else {
        ("Jacobian", "or store the smallest graph with the goal edges")
    };
    Error::input(format!(
        "the {derivative} takes more than {MOST_PRODUCTS} products, too many for one function; \
         split the formulas, {remedy}"
    ))
}
