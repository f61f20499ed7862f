//! Function → the graph of its partial derivatives.

use std::fmt;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::activity::Activity;
use super::curvature::{Curvature, Term, curvature};
use super::request::{Order, Request};
use crate::function::{Array, Function, Node, NodeId, Operation, Simplify};

/// The linearised graph: each edge is labelled with the partial of its head by its tail.
///
/// Vertices are numbered so that every edge rises: inputs, then intermediates, then one output for
/// each seed. It prints as its function, followed by the labels, the edges and the curvatures.
pub struct Linearised {
    /// The function, simplified. Its arena also holds the labels and the guards.
    pub function: Function,
    pub intermediates: Range<usize>,
    pub vertex_count: usize,
    /// Two vertices may be joined by several.
    pub edges: Vec<Edge>,
    /// If a Hessian is wanted, one for each operation that is not linear.
    pub curvatures: Option<Vec<Curvature>>,
    /// If only the matrix times a vector is wanted, the element of that vector for each input.
    pub direction: Option<Vec<NodeId>>,
}

/// The derivative of `head` by `tail` is `label` where `guard` holds, and elsewhere exactly 0.
#[derive(Clone, Copy)]
pub struct Edge {
    pub tail: usize,
    pub head: usize,
    pub label: NodeId,
    /// A boolean, or the number 1 for an edge that always counts.
    pub guard: NodeId,
}

/// An operation of the request, on the nodes of the simplified function.
struct Step {
    operation: Operation,
    operands: Vec<NodeId>,
    result: NodeId,
    /// The vertex of each operand that has one.
    vertices: Vec<Option<usize>>,
    /// The indices of the operands through which a derivative comes.
    active: Vec<usize>,
}

/// The graph with a vertex for each active operation of the request. Equal operations share one.
///
/// It follows the operations as they were written, so `x³` is one vertex, though two products compute it.
pub fn linearise(request: &Request) -> Linearised {
    let source = &request.function;
    let (mut simplified, copies) = request.simplified(Simplify::AlsoPowers);
    let direction = simplified.load_direction();
    let input_count = source.input_count();
    let mut graph = Linearised {
        function: simplified.function,
        intermediates: input_count..input_count,
        vertex_count: 0,
        edges: Vec::new(),
        curvatures: (request.order == Order::Second).then(Vec::new),
        direction,
    };

    let activity = Activity::of(source);
    let offsets = source.offsets();
    let mut vertex_of: Vec<Option<usize>> = vec![None; source.arena.len()];
    let mut vertex_of_equal = FxHashMap::default();
    for id in source.arena.ids().filter(|&id| activity.is_active(id)) {
        // Only what a result or a seed needs has a copy.
        let Some(result) = copies[id] else { continue };
        vertex_of[id] = match *source.arena.node(id) {
            Node::Load { argument, index } => Some(offsets[argument] + index),
            Node::Apply(operation, _) => {
                *vertex_of_equal.entry((operation, result)).or_insert_with(|| {
                    let operands = source.arena.operands(id);
                    let active = activity.active_operands(&source.arena, id);
                    graph.add_vertex(&Step {
                        operation,
                        operands: operands.iter().filter_map(|&operand| copies[operand]).collect(),
                        result,
                        vertices: operands.iter().map(|&operand| vertex_of[operand]).collect(),
                        active: active.map(|(index, _)| index).collect(),
                    })
                })
            }
            Node::Number(_) | Node::Unknown(_) => None,
        };
    }

    let first_output = graph.intermediates.end;
    let one = graph.function.arena.number(1.0);
    for &(row, seed) in &request.seeds.entries {
        if let Some(tail) = vertex_of[seed] {
            graph.edges.push(Edge { tail, head: first_output + row, label: one, guard: one });
        }
    }
    graph.vertex_count = first_output + request.seeds.array.size();
    // A direction starts every path, and may have a NaN for a guard to keep out.
    if graph.direction.is_none() {
        graph.drop_needless_guards();
    }
    graph
}

impl Linearised {
    /// Adds the vertex of a step, with its in-edges and its curvature, and returns it.
    ///
    /// An active step has none if constants make all its partials 0, as in `x⁰` or `where(1, p, x)`.
    fn add_vertex(&mut self, step: &Step) -> Option<usize> {
        let with_tail = |&index: &usize| Some((index, step.vertices[index]?));
        let tails = Vec::from_iter(step.active.iter().filter_map(with_tail));
        if tails.is_empty() {
            return None;
        }
        let arena = &mut self.function.arena;
        let zero = arena.number(0.0);
        let one = arena.number(1.0);
        let partials = arena.partials(step.operation, &step.operands, step.result);

        let mut head = self.intermediates.end;
        let mut shared = None;
        for (index, tail) in tails {
            let partial = partials[index];
            if partial.factor != zero && partial.guard != zero {
                self.edges.push(Edge { tail, head, label: partial.factor, guard: partial.guard });
                shared = Some(partial.shared);
            }
        }
        let shared = shared?;
        // In (da − f·db)/b the bracket is a vertex of its own, so that a plan can divide just once.
        if shared != one {
            self.edges.push(Edge { tail: head, head: head + 1, label: shared, guard: one });
            head += 1;
        }
        if let Some(curvatures) = &mut self.curvatures {
            curvatures.extend(curvature(
                arena,
                step.operation,
                &step.operands,
                &step.vertices,
                head,
            ));
        }
        self.intermediates.end = head + 1;
        Some(head)
    }
}

impl fmt::Display for Linearised {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let function = &self.function;
        let arena = &function.arena;
        let curvatures = self.curvatures.as_deref().unwrap_or_default();
        let inputs = Vec::from_iter(function.inputs().flat_map(Array::elements));
        let name = |vertex: usize| match vertex {
            _ if vertex < self.intermediates.start => inputs[vertex].clone(),
            _ if vertex < self.intermediates.end => {
                format!("v{}", vertex - self.intermediates.start + 1)
            }
            _ => format!("row{}", vertex - self.intermediates.end),
        };

        write!(f, "{function}")?;
        writeln!(f, "labels")?;
        let terms = curvatures.iter().flat_map(|curvature| curvature.forms.iter().flatten());
        let labels = self.edges.iter().flat_map(|edge| [edge.label, edge.guard]);
        let uses_by_results = arena.uses(function.roots());
        let needed = arena.live(labels.chain(terms.map(|term| term.coefficient)));
        function.write_operations(f, needed.filter(|&id| uses_by_results[id] == 0))?;

        writeln!(f, "edges")?;
        for edge in &self.edges {
            write!(
                f,
                "  {} -> {}: {}",
                name(edge.tail),
                name(edge.head),
                function.shown(edge.label)
            )?;
            if arena.as_number(edge.guard) != Some(1.0) {
                write!(f, " if {}", function.shown(edge.guard))?;
            }
            writeln!(f)?;
        }

        if self.curvatures.is_some() {
            writeln!(f, "curvatures")?;
        }
        let term_text = |&Term { between: [u, v], coefficient }: &Term| {
            format!("{} d{} d{}", function.shown(coefficient), name(u), name(v))
        };
        let form_text = |form: &Vec<Term>| Vec::from_iter(form.iter().map(term_text)).join(" + ");
        for Curvature { vertex, forms } in curvatures {
            let forms = Vec::from_iter(forms.iter().map(form_text));
            writeln!(f, "  {}: {}", name(*vertex), forms.join(", or "))?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::linearise;
    use crate::derive::{Derivative, Request};
    use crate::function::Builder;
    use crate::function::Operation::{Greater, Sin};

    #[test]
    fn it_prints_its_labels_guards_and_curvatures() {
        let builder = Builder::new("f");
        let a = builder.input("a", &[])[0];
        let b = builder.input("b", &[])[0];
        builder.output("y", &[], &[b.with(Greater, 0.0).select(a.map(Sin) / b, a)]);
        let request = Request::new(&builder.finish().unwrap(), Derivative::Hessian).unwrap();
        let expected = "\
function f(a, b) -> (y)
  %3 = greater(b, 0.0)
  %4 = sin(a)
  %5 = divide(%4, b)
  %6 = where(%3, %5, a)
  y = %6
labels
  %8 = cos(a)
  %10 = negative(%4)
  %11 = multiply(0.5, %10)
  %12 = divide(1.0, b)
  %13 = negative(%5)
  %15 = divide(-1.0, b)
  %16 = divide(%5, b)
  %17 = divide(%16, b)
  %18 = divide(%15, b)
  %20 = where(%3, 0.0, 1.0)
edges
  a -> v1: %8
  v1 -> v2: 1.0
  b -> v2: %13
  v2 -> v3: %12
  v3 -> v4: 1.0 if %3
  a -> v4: %20
  v4 -> row0: 1.0
curvatures
  v1: %11 da da
  v3: %15 db dv3, or %17 db db + %18 dv1 db
";
        assert_eq!(linearise(&request).to_string(), expected);
    }
}
