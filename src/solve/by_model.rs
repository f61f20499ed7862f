//! Solving one named model with an installed solver.

use std::ops::Range;
use std::time::Duration;

use super::answer::{Proof, beaten_bound};
use super::{Answer, SolveOptions, repeatable_order, why_stopped};
use crate::error::{Error, Result};
use crate::export::reduce_or_refuse;
use crate::external::{Installed, Request, Task};
use crate::graph::{Elimination, Graph, Vertex, plain_bound};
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
        true => {
            let left =
                reduce_or_refuse(graph, goal, &[model], options.max_nonzeros, limit.share(0.5))?;
            Instance::reduced(model, &left)
        }
        false => Instance::new(model, graph),
    };
    let answer = |order: Option<&[Vertex]>, bound| {
        let order = order.filter(|_| model.gives_order());
        let mut answer = Answer::checked(graph, goal, order, bound)?;
        answer.model = Some(model);
        answer.warnings.extend(model.caveat(options.reduce));
        Ok(answer)
    };
    if instance.graph().z().len() == 0 {
        let order = instance.spent().map_or(&[][..], |(order, _)| order);
        return answer(Some(order), quantity(order));
    }
    let solver = solver.ok_or_else(Installed::none_found)?;
    solver.check_size(&instance, options.max_nonzeros)?;

    let search = |stop| repeatable_order(graph, goal, options.seed, stop);
    let start = options.warm_start.then(|| search(limit.share(0.25)));
    let outcome = solver.run(
        &instance,
        Request { task: Task::integer_for(&instance), start: start.as_deref(), limit, kill },
    )?;
    let order = outcome.order.iter().chain(&start).min_by_key(|order| quantity(order));
    if order.is_none() && !outcome.finished && options.watch.interrupted() {
        return Err(Error::interrupted());
    }

    // A solver's bound must also survive the best order that we can find ourselves.
    let moment = stop.within(SECOND_OPINION);
    let ours = start.as_deref().map_or_else(|| quantity(&search(moment.share(0.5))), quantity);
    if ours < outcome.bound {
        return Err(beaten_bound(outcome.bound, ours).about(solver.solver));
    }
    // Counting bounds vertex orders, and would narrow what a bound alone is good for.
    let counted = if model.gives_order() { plain_bound(graph, goal, moment) } else { 0 };
    Ok(Answer {
        proof: if outcome.bound > counted { Proof::Solver } else { Proof::Checked },
        solver: solver.solver.to_string(),
        stopped: (!outcome.finished).then(|| why_stopped(&options.watch)),
        ..answer(order.map(Vec::as_slice), outcome.bound.max(counted))
            .map_err(|error: Error| error.about(solver.solver))?
    })
}
