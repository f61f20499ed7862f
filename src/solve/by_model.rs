//! Solving one named model with an installed solver.

use std::ops::Range;
use std::time::Duration;

use super::answer::beaten_bound;
use super::{Answer, SolveOptions, repeatable_order, why_stopped};
use crate::error::{Error, Result};
use crate::export::{Format, check_size};
use crate::external::{Installed, Request, Task};
use crate::graph::{Elimination, Graph, plain_bound, reduce};
use crate::model::{Instance, Model};

/// A solver may overrun by a tenth of its limit, within this range, to write the solution that it has.
const GRACE: Range<Duration> = Duration::from_secs(2)..Duration::from_secs(10);

/// The time for our own search and our own bound, after the solver's run.
const SECOND_OPINION: Duration = Duration::from_millis(200);

pub(super) fn solve(
    graph: &Graph,
    model: Model,
    solver: Option<Installed>,
    options: &SolveOptions,
) -> Result<Answer> {
    let (goal, stop) = (model.goal(), options.watch.stop());
    let limit = stop.within(options.time_limit);
    let kill = stop.within(
        options.time_limit.saturating_add((options.time_limit / 10).clamp(GRACE.start, GRACE.end)),
    );
    let quantity = |order: &[_]| Elimination::after(graph, order).quantity(goal);

    let instance = match options.reduce {
        true => Instance::reduced(model, &reduce(graph, goal, limit.share(0.5))),
        false => Instance::new(model, graph),
    };
    if instance.graph().z().len() == 0 {
        let order = instance.spent().map_or(&[][..], |(order, _)| order);
        return Ok(Answer {
            model: Some(model),
            ..Answer::checked(graph, goal, Some(order), quantity(order))?
        });
    }
    let solver = solver.ok_or_else(Installed::none_found)?;
    check_size(&instance, Format::Mps, options.max_nonzeros)?;

    let start =
        options.warm_start.then(|| repeatable_order(graph, goal, options.seed, limit.share(0.25)));
    let outcome = solver.run(
        &instance,
        Request { task: Task::integer_for(&instance), start: start.as_deref(), limit, kill },
    )?;
    let order = outcome.order.into_iter().chain(start).min_by_key(|order| quantity(order));
    if order.is_none() && options.watch.interrupted() {
        return Err(Error::interrupted());
    }

    // A solver's bound must also survive the best order that we can find ourselves.
    let moment = stop.within(SECOND_OPINION);
    let ours = quantity(&repeatable_order(graph, goal, options.seed, moment.share(0.5)));
    if ours < outcome.bound {
        return Err(beaten_bound(outcome.bound, ours).about(solver.solver));
    }
    let bound = outcome.bound.max(plain_bound(graph, goal, moment));
    Ok(Answer {
        model: Some(model),
        solver: solver.solver.to_string(),
        stopped: (!outcome.finished).then(|| why_stopped(&options.watch)),
        ..Answer::checked(graph, goal, order.as_deref(), bound)
            .map_err(|error| error.about(solver.solver))?
    })
}
