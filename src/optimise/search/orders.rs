//! Simulated annealing of the order alone, on its [`Estimate`]. That affords far more moves than
//! whole eliminations do.
//!
//! A move is a *slide*: one vertex passes its neighbours one by one, earlier or later in the order,
//! and stops at the cheapest position on its way.

use std::ops::Range;

use fastrand::Rng;

use super::estimate::{Estimate, Time, UNITS_PER_OPERATION, Way};
use super::phase::Phase;
use super::random::pick;
use crate::error::Result;
use crate::optimise::eliminate::{Labelled, Plan};

/// The temperature at the start, as a multiple of the operations that a vertex takes on average. A
/// low one never moves a vertex across the outer products of a Hessian. A high one forgets the start.
const HEAT: f64 = 2.5;

/// The least temperature at the start, in operations, for graphs whose vertices cost next to nothing.
const LEAST_START_TEMPERATURE: f64 = 1.0;

/// The temperature at the end, in operations. A lower one settles more firmly, and spends more of the
/// slides stuck.
const END_TEMPERATURE: f64 = 0.15;

/// The most neighbours that one slide passes. Longer slides reach further, and the budget affords
/// fewer.
const LONGEST_SLIDE: u32 = 80;

/// How far a slide may climb above its cheapest position in search of a cheaper one, in whole
/// operations. More finds the valleys behind higher hills, and wastes more passes where there is
/// none.
const CLIMB: i64 = 50;

/// What a slide may climb on top of [`CLIMB`], as a multiple of the cost of its vertex. Dense regions
/// of a graph have higher hills.
const CLIMB_PER_VERTEX_COST: i64 = 6;

/// The [`Estimate::link_visits`] that a slide counts as, apart from its passes. It ends a batch in
/// which nothing can move.
const VISITS_PER_SLIDE: u64 = 16;

/// The fewest [`Estimate::link_visits`] in one batch of slides. The best order is noted only between
/// batches, which takes a sort. So shorter batches miss fewer good orders, and spend more time on
/// sorting.
const FEWEST_BATCH_VISITS: u64 = 50_000;

/// The [`Estimate::link_visits`] in one batch of slides for each vertex, so that the sort after a
/// batch stays a small share of it on a large graph.
const BATCH_VISITS_PER_VERTEX: u64 = 400;

/// Anneals the order of `start` for about this many [`Estimate::link_visits`], and returns the best
/// order that it has noted.
pub fn anneal_order(
    graph: &Labelled,
    start: &Plan,
    link_visits: u64,
    rng: &mut Rng,
    phase: Phase<'_>,
) -> Result<Vec<usize>> {
    let mut estimate = Estimate::new(graph, start);
    let mut order = start.order.clone();
    let mut best_order = order.clone();
    let mut best_total = estimate.total();

    let units = UNITS_PER_OPERATION as f64;
    let operations_per_vertex = estimate.total() as f64 / units / order.len().max(1) as f64;
    let start_temperature = (HEAT * operations_per_vertex).max(LEAST_START_TEMPERATURE);
    let batch_visits = FEWEST_BATCH_VISITS.max(BATCH_VISITS_PER_VERTEX * order.len() as u64);
    phase.repeat(link_visits / batch_visits, |progress| {
        let cooling = libm::pow(END_TEMPERATURE / start_temperature, progress);
        let temperature = units * start_temperature * cooling;
        let end_of_batch = estimate.link_visits + batch_visits;
        while let Some(vertex) = pick(&order, rng)
            && estimate.link_visits < end_of_batch
        {
            // The rule of Metropolis: a rise r is allowed with a chance of exp(−r / temperature).
            let allowed_rise = -temperature * libm::log(1.0 - rng.f64());
            slide(&mut estimate, vertex, allowed_rise as i64, rng);
        }
        order.sort_unstable_by_key(|&vertex| estimate.time(vertex));
        estimate.spread_times(&order);
        if estimate.total() <= best_total {
            best_total = estimate.total();
            best_order.clone_from(&order);
        }
    })?;
    Ok(best_order)
}

/// Slides a vertex a random way, past a random number of neighbours. It ends at the cheapest position
/// that it reached, or where it began if all would raise the estimate by more than `allowed_rise`,
/// which is in eighths of an operation.
fn slide(estimate: &mut Estimate, vertex: usize, allowed_rise: i64, rng: &mut Rng) {
    let way = if rng.bool() { Way::Later } else { Way::Earlier };
    let most_passes = rng.u32(1..=LONGEST_SLIDE) as usize;
    let most_climb = CLIMB * UNITS_PER_OPERATION + CLIMB_PER_VERTEX_COST * estimate.cost_of(vertex);
    let start_time = estimate.time(vertex);
    estimate.link_visits += VISITS_PER_SLIDE;

    // Staying put is priced at the allowed rise, so any position within that beats it.
    let mut best_total = estimate.total().saturating_add(allowed_rise);
    let mut best_pass_count = 0;
    for pass_count in 1..=most_passes {
        if estimate.pass(vertex, way).is_none() {
            break;
        }
        if estimate.total() <= best_total {
            best_total = estimate.total();
            best_pass_count = pass_count;
        } else if estimate.total() > best_total + most_climb {
            break;
        }
    }
    estimate.undo_to(best_pass_count);

    let moments = vacant_moments(estimate, vertex);
    if moments.is_empty() {
        estimate.undo_to(0);
        estimate.set_time(vertex, start_time);
    } else {
        estimate.set_time(vertex, Time::new(rng.u64(moments), vertex));
    }
    estimate.commit();
}

/// The moments strictly between those of the nearest neighbours of `vertex`, which all give it the
/// same star. There may be none, until the times are spread again.
fn vacant_moments(estimate: &Estimate, vertex: usize) -> Range<u64> {
    let moment_of_nearest = |way| Some(estimate.time(estimate.nearest(vertex, way)?).moment());
    let previous = moment_of_nearest(Way::Earlier).unwrap_or(0);
    let next = moment_of_nearest(Way::Later).unwrap_or(Time::END_MOMENT);
    previous + 1..next
}
