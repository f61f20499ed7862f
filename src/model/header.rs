//! What the head of a model file tells its reader, in any format.

use std::fmt::Write;

use super::kind::Model;
use super::labels::vertex_label;
use crate::graph::{Graph, Vertex};

/// Long comments break some readers.
const WIDTH: usize = 100;

/// What a reduction did before the model was built.
pub(super) struct Reduced<'a> {
    pub order: &'a [Vertex],
    pub multiplications: u64,
    pub offset: u64,
}

pub(super) fn lines(
    model: Model,
    graph: &Graph,
    is_trivial: bool,
    reduced: Option<Reduced<'_>>,
) -> Vec<String> {
    let mut lines =
        vec![format!("Model {model} of the graph {}, written by jacmip.", quoted(graph.name()))];
    if is_trivial {
        lines.push(
            "No intermediate is left to eliminate. One variable, fixed at 0, stands in for none."
                .into(),
        );
    } else {
        lines.extend(legend(model).lines().map(String::from));
    }
    if let Some(Reduced { order, multiplications, offset }) = reduced {
        lines.extend(model.caveat(true).map(|caveat| format!("Note: {caveat}.")));
        lines.push(format!(
            "Reduced. Multiplications spent: {multiplications}. Vertices eliminated: {}.",
            order.len()
        ));
        lines.push(format!(
            "Add {offset} to the objective for the whole graph. The vertices, in order:"
        ));
        let labels: Vec<String> = order.iter().map(|&vertex| vertex_label(graph, vertex)).collect();
        lines.extend(labels.chunks(10).map(|some| format!("  {}", some.join(" "))));
    }
    lines.push(
        "Inputs are x1, x2, ..., intermediates z1, z2, ... and outputs y1, y2, ... Their names,"
            .into(),
    );
    lines.push("as JSON strings (a line that goes on from the one above starts with ...):".into());
    lines.extend(
        graph
            .vertices()
            .map(|v| format!("  {} = {}", vertex_label(graph, v), quoted(graph.name_of(v)))),
    );
    lines.iter().flat_map(|line| folded(line)).collect()
}

fn legend(model: Model) -> &'static str {
    match model {
        Model::M0 | Model::M1 | Model::M2 | Model::M3 => {
            "Minimise F, the multiplications of vertex elimination (Chen, Hovland, Munson and Utke).\n\
             x(i,t): vertex i goes at step t. c, d, f(i,j,t): the edge is there after, is deleted at,\n\
             is generated at step t. Constraints carry the paper's numbers: 9b is the second line of (9)."
        }
        Model::Scarcity => {
            "Find the greatest R, the reduction in edges (Chen, Hovland, Munson and Utke).\n\
             x(i,t): vertex i goes at step t. c, d, f, b(i,j,t): the edge is there after, is deleted at,\n\
             is generated at, is absorbed at step t.\n\
             Constraints carry the paper's numbers: 9b is the second line of (9)."
        }
        Model::Order => {
            "Minimise the multiplications of vertex elimination.\n\
             o(i,j): i goes before j. a, b(i,j): the edge is there when its head, its tail goes.\n\
             m(i,k,j): eliminating k multiplies (i,k) by (k,j). u*, w*: what a path still owes.\n\
             Constraints carry the numbers of this model in jacmip's docs/models.md."
        }
        Model::Paths => {
            "Minimise the products that bracket every path from an input to an output.\n\
             The optimum is a lower bound on the multiplications. A solution is no sequence.\n\
             m(i,k,j): a part from i to k is multiplied by a part from k to j.\n\
             z(p,i,k,j): the path p has its span from i to j split at k.\n\
             Constraints carry the numbers of this model in jacmip's docs/models.md."
        }
        Model::Subset => {
            "Minimise the edges left by partial vertex elimination.\n\
             s(k): k is eliminated. r(i,j): a path from i to j has its interior eliminated.\n\
             e(i,j): the edge is left. ux, uy: what a separator still owes.\n\
             Constraints carry the numbers of this model in jacmip's docs/models.md."
        }
    }
}

/// A JSON string in printable ASCII, so that no name can end a comment or upset a reader.
fn quoted(text: &str) -> String {
    let mut quoted = String::from('"');
    for unit in text.encode_utf16() {
        match u8::try_from(unit).map(char::from) {
            Ok(sign @ ('"' | '\\')) => quoted.extend(['\\', sign]),
            // Readers of GAMS act on these two even in a comment.
            Ok(sign @ ' '..='~') if !matches!(sign, '%' | '$') => quoted.push(sign),
            _ => write!(quoted, "\\u{unit:04x}").expect("a string takes any text"),
        }
    }
    quoted + "\""
}

fn folded(line: &str) -> impl Iterator<Item = String> {
    let pieces = line.as_bytes().chunks(WIDTH).map(String::from_utf8_lossy).enumerate();
    pieces.map(|(number, piece)| format!("{}{piece}", if number == 0 { "" } else { "    ..." }))
}
