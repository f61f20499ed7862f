//! The comment at the top: what the code computes, the layout, and the command that made it.

use super::derivative::Differentiated;
use super::options::{Arguments, CodeOptions};
use super::summary::Code;
use crate::derive::{Content, Derivative, Order};
use crate::emit::{Language, wrapped};
use crate::function::Array;
use crate::graph::Goal;

/// The lines before and after the note on the stack, which only `emit` can write.
///
/// The first `required` results of `derivative` are never left out.
///
/// In the first two lines no `:` or `=` follows the user's text, or Python could see an encoding.
pub fn heading(
    code: &Code,
    derivative: &Differentiated,
    required: usize,
    description: &str,
    options: &CodeOptions,
) -> [Vec<String>; 2] {
    let what = match (code.scarcity, code.derivative) {
        (Some(_), _) => "the labels of their smallest graph",
        (None, Derivative::Jacobian) => "their Jacobian",
        (None, Derivative::Hessian) => "their gradient and Hessian",
        (None, Derivative::Lagrangian) => "the gradient and Hessian of their weighted sum",
        (None, Derivative::Jvp) => "their Jacobian times a vector",
        (None, Derivative::Vjp) => "a vector times their Jacobian",
        (None, Derivative::Hvp) => "their Hessian times a vector",
    };
    let mut lines = vec![format!("{} gives the values and {what}.", code.name), String::new()];
    if !description.trim().is_empty() {
        description.lines().for_each(|line| lines.extend(wrapped("", line.split_whitespace())));
        lines.push(String::new());
    }
    lines.extend(match options.arguments {
        Arguments::Flat => flat_layout(code, options),
        Arguments::Named => named_layout(code, derivative, required),
    });
    let figure = |mode: Option<u64>| mode.map_or("far more".to_owned(), |count| count.to_string());
    lines.extend([
        String::new(),
        format!(
            "{} operations, where forward mode takes {} and reverse mode {}.",
            code.operations,
            figure(code.forward),
            figure(code.reverse)
        ),
    ]);
    let version = env!("CARGO_PKG_VERSION");
    let origin = format!("Written by jacmip {version}. Change the formulas, not this file:");
    [lines, vec![origin, format!("  {}", command(options))]]
}

fn flat_layout(code: &Code, options: &CodeOptions) -> Vec<String> {
    let mut lines = Vec::new();
    for (array, names) in [("x", &code.inputs), ("p", &code.parameters), ("y", &code.outputs)] {
        lines.extend(listed(&format!("{array:10}"), names.iter().cloned()));
    }
    let rows = code.outputs.len();
    let columns = code.inputs.len();
    let nonzeros = code.nonzeros.len();
    match code.scarcity {
        Some(graph) => lines.extend([
            format!("labels    {} numbers, which stand for the {rows} by {columns} Jacobian J", graph.labels),
            format!("product   J v, in {} operations, or J' w, in {}", graph.apply, graph.apply_transposed),
        ]),
        None if code.derivative.is_product() => lines.extend(product_layout(code.derivative)),
        None if code.derivative.order() == Order::Second => lines.extend(hessian_layout(code, options)),
        None if options.sparse => lines.push(format!(
            "jacobian  the {nonzeros} structural nonzeros, by rows: entry k is dy[rows[k]]/dx[columns[k]]"
        )),
        None => lines.push(format!(
            "jacobian  {rows} by {columns}, by rows: dy[i]/dx[j] is in row i and column j"
        )),
    }
    lines
}

fn named_layout(code: &Code, derivative: &Differentiated, required: usize) -> Vec<String> {
    let function = &derivative.function;
    let arrays = function.arguments().chain(function.results());
    let width = arrays.map(|array| array.name().len()).max().unwrap_or(0) + 2;
    let lead = |array: &Array, role: &str| format!("{:width$}{role:11}", array.name());

    let mut lines = Vec::new();
    for argument in &function.arguments {
        let role = if argument.is_input { "input" } else { "parameter" };
        lines.extend(listed(&lead(&argument.array, role), argument.array.elements()));
    }
    for output in function.results().take(required) {
        lines.extend(listed(&lead(output, "output"), output.elements()));
    }

    let rows = code.outputs.len();
    let inputs = Vec::from_iter(function.inputs().map(Array::name));
    for (result, block) in derivative.named_blocks() {
        let size = result.size();
        let columns = block.columns.len();
        let content = match (block.content, &block.pattern) {
            (Content::Jacobian { input }, Some(_)) => {
                format!("{size} structural nonzeros, by rows: the outputs by {}", inputs[input])
            }
            (Content::Jacobian { input }, None) => {
                format!("{rows} by {columns}, by rows: the outputs by {}", inputs[input])
            }
            (Content::Gradient { input }, _) => format!("the gradient by {}", inputs[input]),
            (Content::Product { input: None }, _) => "J v, for all outputs in a row".to_owned(),
            (Content::Product { input: Some(input) }, _) => {
                let product = if code.derivative == Derivative::Hvp { "H v" } else { "J' v" };
                format!("the elements of {product} for {}", inputs[input])
            }
            (Content::Hessian, Some(_)) => format!(
                "{size} structural nonzeros of the lower triangle, by rows: the Hessian by all inputs"
            ),
            (Content::Hessian, None) => {
                format!("{columns} by {columns}: the Hessian by all inputs")
            }
        };
        lines.push(lead(result, "block") + &content);
    }
    if code.scarcity.is_some()
        && let Some(labels) = function.results().last()
    {
        let size = labels.size();
        let columns = code.inputs.len();
        let content = format!("{size} numbers, which stand for the {rows} by {columns} Jacobian");
        lines.push(lead(labels, "block") + &content);
    }
    if code.language != Language::Python {
        let nothing = if code.language == Language::C { "null" } else { "None" };
        lines.push(format!("A block may be {nothing}. What only it needs is then not computed."));
    }
    lines
}

/// Lines that start with `lead` and list the names, with commas between them.
fn listed(lead: &str, names: impl Iterator<Item = String>) -> Vec<String> {
    let mut words: Vec<String> = names.map(|name| name + ",").collect();
    match words.last_mut() {
        Some(last) => last.truncate(last.len() - ",".len()),
        None => words.push("(empty)".to_owned()),
    }
    wrapped(lead, words.iter().map(String::as_str))
}

/// What the function does, for the comment above it.
pub fn purpose(derivative: Derivative) -> &'static str {
    match derivative {
        Derivative::Jacobian => "The values and their Jacobian.",
        Derivative::Hessian => "The value, its gradient and its Hessian.",
        Derivative::Lagrangian => {
            "The values, and the gradient and the Hessian of their sum weighted by `w`."
        }
        Derivative::Jvp => "The values, and their Jacobian times a vector.",
        Derivative::Vjp => "The values, and a vector times their Jacobian.",
        Derivative::Hvp => "The value, and its Hessian times a vector.",
    }
}

fn product_layout(derivative: Derivative) -> [String; 2] {
    let (factor_of, product) = match derivative {
        Derivative::Jvp => ("x", "J v: entry i is the sum over j of dy[i]/dx[j] v[j]"),
        Derivative::Vjp => ("y", "J' v: entry j is the sum over i of v[i] dy[i]/dx[j]"),
        _ => ("x", "H v: entry i is the sum over j of d2y/dx[i]dx[j] v[j]"),
    };
    [format!("v         a number for each of {factor_of}"), format!("product   {product}")]
}

fn hessian_layout(code: &Code, options: &CodeOptions) -> Vec<String> {
    let size = code.inputs.len();
    let nonzeros = code.nonzeros.len();
    let is_weighted = code.derivative == Derivative::Lagrangian;
    let weights = is_weighted.then(|| {
        "w         a weight for each of y, and L = w[0] y[0] + w[1] y[1] + ...".to_owned()
    });
    let of = if is_weighted { "L" } else { "y" };
    let hessian = match options.sparse {
        true => format!(
            "hessian   the {nonzeros} structural nonzeros of the lower triangle, by rows: entry k is by \
             x[rows[k]] and x[columns[k]]"
        ),
        false => format!(
            "hessian   {size} by {size}, and symmetric: d2{of}/dx[i]dx[j] is in row i and column j"
        ),
    };
    weights.into_iter().chain([format!("gradient  d{of}/dx[i] is in place i"), hessian]).collect()
}

/// The command that writes this code again, without the flags that have their defaults.
fn command(options: &CodeOptions) -> String {
    let file = options.source.as_deref().and_then(|path| path.rsplit(['/', '\\']).next());
    let file = match file.unwrap_or("FORMULAS") {
        flag if flag.starts_with('-') && flag != "-" => format!("./{flag}"),
        file => file.to_owned(),
    };
    let file = shlex::try_quote(&file).unwrap_or_default();
    let default = CodeOptions::default();
    let words = [
        Some(format!("jacmip code {file} --language {}", options.language)),
        (options.derivative != default.derivative)
            .then(|| format!("--derivative {}", options.derivative)),
        (options.goal != Goal::Multiplications).then(|| format!("--goal {}", options.goal)),
        options.sparse.then(|| "--sparse".to_owned()),
        (options.arguments != default.arguments)
            .then(|| format!("--arguments {}", options.arguments)),
        (options.precision != default.precision)
            .then(|| format!("--precision {}", options.precision)),
        (options.split != default.split).then(|| format!("--split {}", options.split)),
        options.libm.then(|| "--libm".to_owned()),
        options.header.then(|| "--header".to_owned()),
        (options.effort != default.effort).then(|| format!("--effort {}", options.effort.abs())),
        (options.seed != default.seed).then(|| format!("--seed {}", options.seed)),
    ];
    words.into_iter().flatten().collect::<Vec<_>>().join(" ")
}
