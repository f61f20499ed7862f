//! Refusing a model that is too large to write, quickly and with a way out.

use std::time::Duration;

use super::syntax::{Format, MAX_MPS_ROWS};
use crate::error::{Error, Result};
use crate::graph::{Elimination, Goal, Graph, path_count, reduce};
use crate::model::{Instance, Model, Program, Size};
use crate::watch::Stop;

/// Some 2.5 GB of LP, or 4.5 GB of MPS.
pub(super) const DEFAULT_MAX_NONZEROS: u64 = 100_000_000;

/// Columns and terms are counted in 32 bits.
const CEILING: u64 = 4_000_000_000;

/// Up to this many vertices, counting even a huge model exactly is quick.
const COUNTED_VERTICES: usize = 1500;

/// How long a reduction may take before a refusal is looked for, and in looking for a way out.
const MOMENT: Duration = Duration::from_millis(200);

/// Whether a file grows with the model. GAMS source does not, unless it has to list the paths.
pub(super) fn is_limited(model: Model, format: Format) -> bool {
    format.is_matrix() || model == Model::Paths
}

/// Reduces `graph`, unless one of `models` is seen to stay too large before that is done.
///
/// What comes back depends on the time only if `stop` is due.
pub(crate) fn reduce_or_refuse<'g>(
    graph: &'g Graph,
    goal: Goal,
    models: &[Model],
    max_nonzeros: u64,
    stop: Stop<'_>,
) -> Result<Elimination<'g>> {
    if goal == Goal::Edges || models.is_empty() {
        return Ok(reduce(graph, goal, stop));
    }
    let moment = stop.within(MOMENT);
    let reduced = reduce(graph, goal, moment);
    if !moment.due() {
        return Ok(reduced);
    }
    // The rules for edges are the same ones without the cuts, which take the time. They end at one
    // graph in whatever order they apply, so no reduction leaves less than they do.
    let core = reduce(graph, Goal::Edges, stop).remainder().graph;
    let limit = max_nonzeros.min(CEILING);
    let stays_too_large = |model: &&Model| model.exceeds_at_a_glance(&core, limit) == Some(true);
    match models.iter().find(stays_too_large) {
        _ if stop.due() => Ok(reduced),
        Some(&Model::Paths) => {
            Err(refusal(Model::Paths, graph, &format!("at least {}", paths_of(&core)), limit))
        }
        Some(&model) => Err(refusal(model, graph, "more nonzeros than", limit)),
        None => Ok(reduce(graph, goal, stop)),
    }
}

pub(crate) fn check_size(instance: &Instance<'_>, format: Format, max_nonzeros: u64) -> Result<()> {
    let (model, name) = (instance.model(), instance.whole_graph().name());
    if !is_limited(model, format) {
        return Ok(());
    }
    let limit = max_nonzeros.min(CEILING);
    if instance.exceeds(limit) {
        let size = if model == Model::Paths {
            paths_of(instance.graph())
        } else if instance.graph().vertex_count() <= COUNTED_VERTICES {
            let Size { rows, nonzeros, .. } = instance.size();
            format!("{rows} rows and {nonzeros} nonzeros, past")
        } else {
            "more nonzeros than".to_owned()
        };
        return Err(refusal(model, instance.whole_graph(), &size, limit));
    }
    if format == Format::Mps && instance.size().rows > MAX_MPS_ROWS {
        return Err(Error::input(format!(
            "{model} of {name:?} would have {} rows, past the limit of {MAX_MPS_ROWS} for MPS: use --format lp",
            instance.size().rows
        )));
    }
    Ok(())
}

/// `size` is what the model would have, up to the words "the limit".
fn refusal(model: Model, graph: &Graph, size: &str, limit: u64) -> Error {
    let way_out = match model {
        Model::Paths => "`jacmip solve` bounds with a sample of them".to_owned(),
        _ => way_out(model, graph, limit),
    };
    let raise = if limit < CEILING { "; --max-nonzeros raises the limit" } else { "" };
    Error::input(format!(
        "{model} of {:?} would have {size} the limit of {limit}: {way_out}{raise}",
        graph.name()
    ))
}

fn paths_of(graph: &Graph) -> String {
    let number = match path_count(graph) {
        exact if exact < 2_f64.powi(53) => exact.to_string(),
        rounded if rounded.is_finite() => format!("{rounded:.2e}"),
        _ => "1e308 or more".to_owned(),
    };
    format!("{number} paths, and so more nonzeros than")
}

/// The nearest thing that would fit: the same goal before the other, unreduced before reduced.
fn way_out(model: Model, graph: &Graph, limit: u64) -> String {
    let goal = model.goal();
    let strongest = Model::strongest_for(goal);
    let fits = |model| !Instance::new(model, graph).exceeds(limit);
    let fits_reduced = || {
        let reduced = reduce(graph, goal, Stop::NEVER.within(MOMENT));
        !Instance::reduced(strongest, &reduced).exceeds(limit)
    };
    if strongest != model && fits(strongest) {
        format!("--model {strongest} would fit, and so would --format gams")
    } else if fits_reduced() {
        format!("--model {strongest} --reduce would fit, and so would --format gams")
    } else if strongest != Model::Subset && fits(Model::Subset) {
        "--format gams would fit, and so would --model subset, for the fewest edges".to_owned()
    } else {
        "no model would fit as LP or MPS, but --format gams would, and `jacmip solve` needs no model".to_owned()
    }
}
