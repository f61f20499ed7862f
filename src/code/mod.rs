//! Function → source code for its values and derivatives.
//!
//! This folder only joins the stages: `derive` linearises the function, `optimise` makes a cheap
//! function of the derivatives, and `emit` writes that out.

mod derivative;
mod heading;
mod options;
mod signature;
mod summary;

use std::sync::atomic::AtomicU64;

pub use derivative::Differentiated;
pub use options::{Arguments, CodeOptions};
pub use summary::Code;

use crate::emit::{Looped, Routine, SourceFile};
use crate::error::{Error, Result};
use crate::function::{Array, Function};
use crate::graph::{Goal, Graph};
use crate::optimise::{self, Scarcity, Searched};

/// Writes code for the formulas of `graph` and their derivatives, with as few operations as it can find.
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
/// lacks, a constant does not fit the precision, the code would be too large, or the search is
/// interrupted.
pub fn code(graph: &Graph, options: &CodeOptions) -> Result<Code> {
    options.check()?;
    let name = options.language.function_name(graph.name());
    let source = signature::of_source(function_of(graph)?, &name, options);
    let rounding = options.target().check(&source).map_err(|error| error.about(graph.name()))?;
    let Routines { main, looped, purpose, products, scarcity } =
        Routines::search(&source, options)?;
    let main = signature::of_derivative(main, &name, options);

    let mut warnings = graph.doubts().to_vec();
    warnings.extend(rounding);
    if name != graph.name() {
        warnings.push(format!("a function cannot be called {:?}, so it is {name}", graph.name()));
    }
    let mut code = Code {
        text: String::new(),
        name: name.clone(),
        language: options.language,
        derivative: options.derivative,
        inputs: source.inputs().flat_map(Array::elements).collect(),
        parameters: source.parameters().flat_map(Array::elements).collect(),
        outputs: source.results().flat_map(Array::elements).collect(),
        nonzeros: main.nonzeros.clone(),
        operations: main.operations,
        forward: main.forward,
        reverse: main.reverse,
        scarcity,
        warnings,
    };

    // With named arguments, the caller may leave out any result after those of the source.
    let required = match options.arguments {
        Arguments::Flat => main.function.results.len(),
        Arguments::Named => source.results.len(),
    };
    let heading = heading::heading(&code, &main, required, graph.description(), options);
    let patterns = signature::patterns(&main, &name, options.arguments);
    let mut routines =
        vec![Routine { name: name.clone(), purpose, function: main.function, looped, required }];
    for Product { suffix, purpose, function } in products {
        let name = format!("{name}{suffix}");
        routines.push(Routine { name, purpose, function, looped: None, required: 1 });
    }
    let file = SourceFile {
        target: options.target(),
        name,
        heading,
        is_header: options.header,
        split: options.split,
        labels: scarcity.map(|graph| graph.labels),
        patterns,
        routines,
    };
    code.text = file.text().map_err(|error| error.about(graph.name()))?;
    Ok(code)
}

/// The functions of one file of code, before they have names.
struct Routines {
    /// It gives the values, and the derivatives or the labels.
    main: Differentiated,
    /// `main` as loops, if it gains from them.
    looped: Option<Looped>,
    /// What `main` does, for the comment above it.
    purpose: &'static str,
    products: Vec<Product>,
    scarcity: Option<Scarcity>,
}

/// A function that applies the stored labels to a vector, for the goal of edges.
struct Product {
    /// What its name adds to that of the main function.
    suffix: &'static str,
    /// What it does, for the comment above it.
    purpose: &'static str,
    function: Function,
}

impl Routines {
    fn search(source: &Function, options: &CodeOptions) -> Result<Self> {
        if options.goal == Goal::Multiplications {
            let (main, kernels) = source.derivative_with_kernels(options)?;
            return Ok(Self {
                looped: kernels.and_then(|kernels| looped(&main, &kernels, options)),
                main,
                purpose: heading::purpose(options.derivative),
                products: Vec::new(),
                scarcity: None,
            });
        }
        let scarce = optimise::scarce(source, options.search(&AtomicU64::new(0)))?;
        Ok(Self {
            main: Differentiated::new(scarce.storing, Vec::new()),
            looped: None,
            purpose: "The values, and the labels.",
            products: vec![
                Product {
                    suffix: "_apply",
                    purpose: "The Jacobian times `v`.",
                    function: scarce.apply,
                },
                Product {
                    suffix: "_apply_transposed",
                    purpose: "The transposed Jacobian times `w`.",
                    function: scarce.apply_transposed,
                },
            ],
            scarcity: Some(scarce.scarcity),
        })
    }
}

/// A derivative as loops, from the kernels that it was unrolled from, if it gains from them.
fn looped(
    derivative: &Differentiated,
    kernels: &Searched,
    options: &CodeOptions,
) -> Option<Looped> {
    let all = derivative.loops(kernels)?;
    let required = match options.arguments {
        Arguments::Flat => None,
        Arguments::Named => Some(kernels.loops(&[])?),
    };
    Some(Looped { all, required })
}

fn function_of(graph: &Graph) -> Result<&Function> {
    match graph.function() {
        None => Err(Error::input(format!(
            "{} has only edges, which do not say what to compute; give it as `formulas`",
            graph.name()
        ))),
        Some(function) if graph.obstacles().is_empty() => Ok(function),
        Some(_) => Err(Error::input(graph.obstacles().join("\n"))),
    }
}
