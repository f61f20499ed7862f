//! Storing a small graph in place of a Jacobian, which exploits what Griewank calls scarcity.
//!
//! Eliminating only some vertices can leave fewer edges than the Jacobian has nonzeros. The result
//! here is three functions. One computes the labels of that graph. The two others read the labels,
//! and multiply a vector by the Jacobian or by its transpose.

use indexmap::IndexSet;
use serde::{Deserialize, Serialize};

use super::derivatives::Derivatives;
use super::eliminate::{Labelled, check_size, nonzero_count, pattern};
use super::search::{Candidate, Search};
use crate::derive::{Derivative, Edge, Linearised, Request, linearise};
use crate::error::Result;
use crate::function::Operation::{Neg, Not};
use crate::function::{Arena, Argument, Array, Function, NodeId, Output, Simplify};
use crate::graph::Goal;

/// The share of the effort for the function that computes the labels. The two functions that
/// multiply by a vector share the rest.
const STORING_SHARE: f64 = 0.6;

/// The share of the effort for each of the two products: half of what [`STORING_SHARE`] leaves.
const PRODUCT_SHARE: f64 = 0.2;

/// The index of the labels among the arguments of a product's function.
const LABELS_ARGUMENT: usize = 0;

/// The index of the vector among the arguments of a product's function.
const VECTOR_ARGUMENT: usize = 1;

/// The graph that is stored instead of a Jacobian.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Scarcity {
    /// Its edges.
    pub edges: usize,
    /// The numbers that are stored. Constant and repeated labels are not.
    pub labels: usize,
    /// The operations that apply it to a vector.
    pub apply: u64,
    /// The operations that apply its transpose to a vector.
    pub apply_transposed: u64,
    /// The structural nonzeros of the Jacobian that it stands for.
    #[serde(default)]
    pub nonzeros: usize,
}

/// The three functions of a stored graph, and their sizes.
pub struct Scarce {
    /// The function itself, with the further result `labels`.
    pub storing: Derivatives,
    /// From the labels and a vector `v` to the Jacobian times `v`.
    pub apply: Function,
    /// From the labels and a vector `w` to the transposed Jacobian times `w`.
    pub apply_transposed: Function,
    pub scarcity: Scarcity,
}

/// Finds a graph with few edges for the Jacobian of `source`, and the code that stores and applies it.
pub fn scarce(source: &Function, search: Search<'_>) -> Result<Scarce> {
    let request = Request::new(source, Derivative::Jacobian)?;
    let graph = Labelled::new(linearise(&request), search.precision);
    let nonzero_count = nonzero_count(&graph);
    // Only the report lists the nonzeros, so the code must not fail for their number.
    let nonzeros = if check_size(nonzero_count).is_ok() { pattern(&graph)? } else { Vec::new() };
    let storing_search = search.portion(STORING_SHARE);
    let (mut smallest, mut modes) = storing_search.labels(&graph, Goal::Edges)?;
    if smallest.edges.len() > nonzero_count {
        // The Jacobian is itself a graph, and here the smaller one.
        (smallest, modes) = storing_search.labels(&graph, Goal::Multiplications)?;
    }

    let stored = StoredGraph::new(&mut smallest);
    let product_search = search.portion(PRODUCT_SHARE);
    let apply = product_function(&graph, &stored, Product::Plain, product_search)?;
    let apply_transposed = product_function(&graph, &stored, Product::Transposed, product_search)?;
    let scarcity = Scarcity {
        edges: stored.edges.len(),
        labels: stored.labels.len(),
        apply: apply.operation_count(),
        apply_transposed: apply_transposed.operation_count(),
        nonzeros: nonzero_count,
    };

    let mut function = Function { arena: smallest.arena, ..graph.function };
    let labels = Array::new("labels", &[stored.labels.len()]);
    function.results.push(Output::filled(labels, Vec::from_iter(stored.labels)));
    let storing = Derivatives { function, first: Vec::new(), second: Vec::new(), nonzeros, modes };
    Ok(Scarce { storing, apply, apply_transposed, scarcity })
}

/// The graph that is stored, between the function that writes its labels and those that read them.
struct StoredGraph {
    /// The numbers to store, as nodes of the writing function. Constants and repeats are left out.
    labels: IndexSet<NodeId>,
    /// The arena that the reading functions start from, which loads those numbers.
    arena: Arena,
    /// The edges, whose labels and guards are nodes of `arena`.
    edges: Vec<Edge>,
}

impl StoredGraph {
    /// The graph of a candidate that has a value and a guard for each edge.
    fn new(writer: &mut Candidate) -> Self {
        let arena = Arena::new(Simplify::AlsoPowers);
        let mut stored = Self { labels: IndexSet::new(), arena, edges: Vec::new() };
        let (values_and_guards, _) = writer.roots.as_chunks();
        for (edge, &[value, guard]) in writer.edges.iter().zip(values_and_guards) {
            let label = stored.store(&mut writer.arena, value);
            let guard = stored.store(&mut writer.arena, guard);
            stored.edges.push(Edge { tail: edge.tail, head: edge.head, label, guard });
        }
        stored
    }

    /// Stores a node of the writing function if need be, and returns the node that reads it back.
    fn store(&mut self, writer: &mut Arena, node: NodeId) -> NodeId {
        if let Some(number) = writer.as_number(node) {
            return self.arena.number(number);
        }
        // The reader negates, so that a number and its negative are stored once.
        let (negation, node) = match writer.applied(node) {
            Some((negation @ (Neg | Not), &[operand])) => (Some(negation), operand),
            _ => (None, node),
        };
        let (index, _) = self.labels.insert_full(writer.real(node));
        let mut read = self.arena.load(LABELS_ARGUMENT, index);
        if writer.is_boolean(node) {
            read = self.arena.boolean(read);
        }
        match negation {
            Some(negation) => self.arena.apply(negation, &[read]),
            None => read,
        }
    }
}

/// The matrix that a vector is multiplied by.
#[derive(Clone, Copy)]
enum Product {
    /// The Jacobian.
    Plain,
    /// The transposed Jacobian, whose graph has every edge turned around.
    Transposed,
}

impl Product {
    /// The new index of one of `count` vertices. Turning the edges around also reverses the
    /// numbering, so that they still rise.
    fn renumber(self, index: usize, count: usize) -> usize {
        match self {
            Self::Plain => index,
            Self::Transposed => count - 1 - index,
        }
    }
}

/// The function from the labels and a vector to their product. `original` is the graph before any
/// elimination, whose vertices the stored edges name.
fn product_function(
    original: &Labelled,
    stored: &StoredGraph,
    product: Product,
    search: Search<'_>,
) -> Result<Function> {
    let (vector_name, vector_len, product_len) = match product {
        Product::Plain => ("v", original.inputs().len(), original.outputs().len()),
        Product::Transposed => ("w", original.outputs().len(), original.inputs().len()),
    };
    let argument = |name, len| Argument { array: Array::new(name, &[len]), is_input: true };
    let mut function = Function::new(original.function.name(), stored.arena.clone());
    function.arguments =
        vec![argument("labels", stored.labels.len()), argument(vector_name, vector_len)];

    let vector: Vec<NodeId> =
        (0..vector_len).map(|index| function.arena.load(VECTOR_ARGUMENT, index)).collect();
    let element_at = |vertex| vector[product.renumber(vertex, vector_len)];
    let direction = Some((0..vector_len).map(element_at).collect());
    let vertex_count = original.vertex_count;
    let mut edges = Vec::new();
    for &edge in &stored.edges {
        let from = product.renumber(edge.tail, vertex_count);
        let to = product.renumber(edge.head, vertex_count);
        edges.push(Edge { tail: from.min(to), head: from.max(to), ..edge });
    }
    let intermediates = vector_len..vertex_count - product_len;
    let linearised =
        Linearised { function, intermediates, vertex_count, edges, curvatures: None, direction };
    let graph = Labelled::new(linearised, search.precision);

    let (best, _) = search.derivatives(&graph, product_len)?;
    let mut entries = Vec::new();
    for (edge, node) in best.edges.iter().zip(best.roots) {
        entries.push((product.renumber(edge.head - graph.outputs().start, product_len), node));
    }
    entries.sort_unstable();
    let results = vec![Output { array: Array::new("product", &[product_len]), entries }];
    Ok(Function { arena: best.arena, results, ..graph.function })
}
