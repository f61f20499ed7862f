//! Formulas → source code for their values and derivatives.
//!
//! The formulas become a table of values (`values`) and a network of partial derivatives
//! (`accumulate`). Eliminating its vertices gives a circuit of sums and products (`circuit`), which
//! `search` makes cheap. That joins the values in a `routine`, which `write` spells out.

mod accumulate;
mod circuit;
mod jacobian;
mod options;
mod routine;
mod scarce;
mod search;
mod summary;
#[cfg(test)]
mod tests;
mod values;
mod write;

use std::sync::atomic::AtomicU64;

pub use options::{CodeOptions, Language};
pub use summary::{Code, Scarcity};

use crate::error::{Error, Result};
use crate::function::Function;
use crate::graph::{Goal, Graph};

/// Writes code for the formulas of `graph` and their Jacobian, with as few operations as it can find.
///
/// The same graph and options give the same text on every machine. In a `build.rs`:
///
/// ```
/// use jacmip::{CodeOptions, Graph, Language};
///
/// let graph = Graph::parse("polar.yaml", "
/// inputs: [r, angle]
/// outputs: [east, north]
/// formulas: [east = r*cos(angle), north = r*sin(angle)]
/// ")?;
/// let mut options = CodeOptions::default();
/// options.language = Language::Rust;
/// let code = jacmip::code(&graph, &options)?;
/// assert_eq!((code.name.as_str(), code.operations), ("polar", 4));
/// # let out_dir = tempfile::tempdir().unwrap();
/// # let out_dir = out_dir.path();
/// code.save(out_dir.join("polar.rs"))?;
/// # Ok::<(), jacmip::Error>(())
/// ```
///
/// # Errors
///
/// If the graph has no formulas, they use a name or a function that is unknown or that the language
/// lacks, the code would be too large, or the search is interrupted.
pub fn code(graph: &Graph, options: &CodeOptions) -> Result<Code> {
    options.check()?;
    let function = function_of(graph)?;
    let lowered = values::Lowered::new(function);
    write::check(&lowered, options.language).map_err(|error| error.about(graph.name()))?;
    let network = accumulate::linearise(function, &lowered);
    let nonzeros = network.pattern()?;
    let done = AtomicU64::new(0);
    let leg = search::Leg::whole(&options.watch, &done);
    let search = search::Search { effort: options.effort, seed: options.seed, leg };
    let (routines, operations, [forward, reverse], scarcity) = match options.goal {
        Goal::Multiplications => {
            let (found, modes) = search.jacobian(&network)?;
            let (operations, pattern) = (found.operations, options.sparse.then_some(&nonzeros[..]));
            (vec![jacobian::routine(function, &network, found, pattern)], operations, modes, None)
        }
        Goal::Edges => {
            let made = scarce::scarce(function, &network, nonzeros.len(), search)?;
            (made.routines, made.operations, made.modes, Some(made.scarcity))
        }
    };
    let name = write::function_name(graph.name(), options.language);
    let renamed = (name != graph.name())
        .then(|| format!("a function cannot be called {:?}, so it is {name}", graph.name()));
    let mut code = Code {
        text: String::new(),
        name,
        language: options.language,
        inputs: function.inputs.clone(),
        parameters: function.parameters.clone(),
        outputs: function.outputs.iter().map(|(name, _)| name.clone()).collect(),
        nonzeros,
        operations,
        forward,
        reverse,
        scarcity,
        warnings: function.doubts.iter().cloned().chain(renamed).collect(),
    };
    let names = write::Identifiers::new(function, &lowered);
    code.text = write::text(&code, graph.description(), &routines, &names, options);
    Ok(code)
}

fn function_of(graph: &Graph) -> Result<&Function> {
    match graph.function() {
        None => Err(Error::input(format!(
            "{} has only edges, which do not say what to compute; give it as `formulas`",
            graph.name()
        ))),
        Some(function) if function.obstacles.is_empty() => Ok(function),
        Some(function) => Err(Error::input(function.obstacles.join("\n"))),
    }
}
