//! How an effort is spent: on how many rounds, of how many trials.
//!
//! The stages of a round soon settle, and rounds differ by more than a longer one gains. So a small
//! function gets many short rounds, and more effort goes into their number as much as their length.
//! A large function is far from settled, and gets few rounds, which grow only in length.
//!
//! Each constant here trades the time of a search against the operations of its result. All are for
//! one round at effort 1, unless they say otherwise.

/// The [`Estimate::link_visits`](super::estimate::Estimate) for annealing the order, for each product
/// of labels that a plan takes.
const LINK_VISITS_PER_PRODUCT: f64 = 3e4;

/// The most visits to links for annealing the order. It bounds the time on the largest graphs.
const MOST_LINK_VISITS: f64 = 1e9;

/// The products of labels that all plans of a round may take together, which is about a second.
const PLAN_PRODUCTS: f64 = 1e7;

/// The most plans to try for each vertex. A small graph settles before it has used [`PLAN_PRODUCTS`].
const MOST_PLANS_PER_VERTEX: f64 = 300.0;

/// The rewrites of single gates to try on a circuit of middling size, which is about a second.
const REWRITES: f64 = 3e6;

/// The rewrites for each operation after which a circuit counts as settled. A small circuit gets no
/// more, and a large one gets this many more for each operation beyond [`LARGE_CIRCUIT`].
const REWRITES_PER_OPERATION: f64 = 10_000.0;

/// The number of operations above which [`REWRITES`] leaves a circuit too far from settled.
const LARGE_CIRCUIT: f64 = 1_000.0;

/// The most rewrites of single gates to try. It bounds the time on the largest circuits.
const MOST_REWRITES: f64 = 3.3e7;

/// The rounds of a search whose rounds have full length. Two let a Hessian try both kinds of forms.
const FEWEST_ROUNDS: f64 = 2.0;

/// The most rounds of a search at effort 1, however short they are.
const MOST_ROUNDS: f64 = 8.0;

/// The effort of a Hessian, as a multiple of what was asked for. It settles later than a Jacobian.
const HESSIAN_EFFORT: f64 = 2.0;

/// The number of operations from which a Hessian takes too long to get [`HESSIAN_EFFORT`].
const LARGE_HESSIAN: f64 = 20_000.0;

/// How large a search is, measured on its best start.
#[derive(Clone, Copy)]
pub struct Size {
    /// The vertices that a plan eliminates.
    pub vertices: usize,
    /// What trying one plan takes, in products of labels.
    pub products: u64,
    /// The cost of a plan's circuit, in whole operations.
    pub operations: u64,
    pub is_hessian: bool,
}

/// The number of rounds, and what each may spend on each stage.
pub struct Budget {
    /// An even number.
    pub rounds: u64,
    /// The [`Estimate::link_visits`](super::estimate::Estimate) for annealing the order.
    pub link_visits: u64,
    /// The plans to try.
    pub plans: u64,
    /// The rewrites of single gates to try.
    pub rewrites: u64,
}

impl Budget {
    /// The budget whose time is about `effort` times the default.
    pub fn new(mut effort: f64, size: Size) -> Self {
        let products = size.products.max(1) as f64;
        let operations = size.operations as f64;
        if size.is_hessian && operations < LARGE_HESSIAN {
            effort *= HESSIAN_EFFORT;
        }

        // One round at effort 1.
        let link_visits = (LINK_VISITS_PER_PRODUCT * products).min(MOST_LINK_VISITS);
        let plans = (PLAN_PRODUCTS / products).min(MOST_PLANS_PER_VERTEX * size.vertices as f64);
        let rewrites = (REWRITES + REWRITES_PER_OPERATION * (operations - LARGE_CIRCUIT).max(0.0))
            .min(REWRITES_PER_OPERATION * operations)
            .min(MOST_REWRITES);

        // Its time, as a share of a round of full length. Shorter rounds leave time for more.
        let round_time = (plans * products / PLAN_PRODUCTS + rewrites / REWRITES) / 2.0;
        let rounds_at_effort_1 = (FEWEST_ROUNDS / round_time).clamp(FEWEST_ROUNDS, MOST_ROUNDS);

        // The number of rounds and their length each grow with the square root of the effort. If a
        // round is longer than full length already, all the effort goes into the length.
        let growth = if round_time > 1.0 { 1.0 } else { libm::sqrt(effort) };
        let pairs_of_rounds = libm::round(rounds_at_effort_1 * growth / 2.0).max(1.0);
        let rounds = 2.0 * pairs_of_rounds;
        let length = effort * rounds_at_effort_1 / rounds;
        Self {
            rounds: rounds as u64,
            link_visits: (link_visits * length) as u64,
            plans: (plans * length) as u64,
            rewrites: (rewrites * length) as u64,
        }
    }
}
