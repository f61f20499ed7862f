//! Refusing a model that is too large to write, quickly and with a way out.

use std::time::Duration;

use super::syntax::{Format, MAX_MPS_ROWS};
use crate::error::{Error, Result};
use crate::graph::reduce;
use crate::model::{Instance, Model, Program, Size};
use crate::watch::Stop;

/// Some 2.5 GB of LP, or 4.5 GB of MPS.
pub(super) const DEFAULT_MAX_NONZEROS: u64 = 100_000_000;

/// Columns and terms are counted in 32 bits.
const CEILING: u64 = 4_000_000_000;

/// Up to this many vertices, counting even a huge model exactly is quick.
const COUNTED_VERTICES: usize = 1500;

pub(crate) fn check_size(instance: &Instance<'_>, format: Format, max_nonzeros: u64) -> Result<()> {
    if !format.is_matrix() {
        return Ok(());
    }
    let (model, name) = (instance.model(), instance.whole_graph().name());
    let limit = max_nonzeros.min(CEILING);
    if instance.exceeds(limit) {
        let size =
            match (instance.graph().vertex_count() <= COUNTED_VERTICES).then(|| instance.size()) {
                Some(Size { rows, nonzeros, .. }) => {
                    format!("{rows} rows and {nonzeros} nonzeros, past")
                }
                None => "more nonzeros than".to_owned(),
            };
        let raise = if limit < CEILING { "; --max-nonzeros raises the limit" } else { "" };
        return Err(Error::input(format!(
            "{model} of {name:?} would have {size} the limit of {limit}: {}{raise}",
            way_out(instance, limit)
        )));
    }
    if format == Format::Mps && instance.size().rows > MAX_MPS_ROWS {
        return Err(Error::input(format!(
            "{model} of {name:?} would have {} rows, past the limit of {MAX_MPS_ROWS} for MPS: use --format lp",
            instance.size().rows
        )));
    }
    Ok(())
}

/// The nearest thing that would fit: the same goal before the other, unreduced before reduced.
fn way_out(instance: &Instance<'_>, limit: u64) -> String {
    let (graph, goal) = (instance.whole_graph(), instance.model().goal());
    let strongest = Model::strongest_for(goal);
    let fits = |model| !Instance::new(model, graph).exceeds(limit);
    let fits_reduced = || {
        let reduced = reduce(graph, goal, Stop::NEVER.within(Duration::from_millis(200)));
        !Instance::reduced(strongest, &reduced).exceeds(limit)
    };
    if strongest != instance.model() && fits(strongest) {
        format!("--model {strongest} would fit, and so would --format gams")
    } else if fits_reduced() {
        format!("--model {strongest} --reduce would fit, and so would --format gams")
    } else if strongest != Model::Subset && fits(Model::Subset) {
        "--format gams would fit, and so would --model subset, for the fewest edges".to_owned()
    } else {
        "no model would fit as LP or MPS, but --format gams would, and `jacmip solve` needs no model".to_owned()
    }
}
