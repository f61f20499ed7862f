//! A matrix times a vector v, as the Jacobian of another graph. So any plan and any search serve.
//!
//! That graph has one input, with an edge to each old input that carries an element of v. The sum
//! over the paths to a vertex is then its *tangent*, and the tangents of the outputs are J v.
//!
//! H v is the tangent of the gradient. For it, the graph gets a mirror image, whose edges are turned
//! around, and whose vertices are the tangents of the adjoints. Each curvature edge leads from the
//! graph to its image, once in each direction. The images of the inputs are the outputs.

use super::label::{Factoring, Label};
use super::labelled::{Labelled, LabelledEdge, SecondOrder};
use crate::derive::Term;

/// The one input of a product's graph.
const INPUT: usize = 0;

/// The vertex in a product's graph for the tangent of an old vertex.
fn tangent(vertex: usize) -> usize {
    INPUT + 1 + vertex
}

impl Labelled {
    /// Turns the graph of a Jacobian or a Hessian into that of its product with `vector`.
    pub(super) fn multiply_by(&mut self, vector: &[Label]) {
        let mut edges = Vec::new();
        for (input, &label) in vector.iter().enumerate() {
            edges.push(LabelledEdge { tail: INPUT, head: tangent(input), label });
        }
        for &LabelledEdge { tail, head, label } in &self.edges {
            edges.push(LabelledEdge { tail: tangent(tail), head: tangent(head), label });
        }
        let mut first_output = tangent(self.outputs().start);
        let mut output_count = self.outputs().len();
        if let Some(second_order) = self.second_order.take() {
            edges.extend(self.mirror_image(&second_order));
            first_output += self.intermediates.len();
            output_count = self.inputs().len();
        }
        self.intermediates = tangent(0)..first_output;
        self.vertex_count = first_output + output_count;
        self.set_edges(edges);
    }

    /// The edges of the mirror image of a Hessian's graph, and those that lead to it.
    fn mirror_image(&mut self, second_order: &SecondOrder) -> Vec<LabelledEdge> {
        // The intermediates come in reverse, so that their edges still rise, and then the inputs.
        let intermediates = self.intermediates.clone();
        let first_image = tangent(intermediates.end);
        let image = |vertex: usize| match intermediates.contains(&vertex) {
            true => first_image + (intermediates.end - 1 - vertex),
            false => first_image + intermediates.len() + vertex,
        };

        let mut edges = Vec::new();
        for &LabelledEdge { tail, head, label } in &self.edges {
            edges.push(LabelledEdge { tail: image(head), head: image(tail), label });
        }
        let mut adjoints = vec![Label::ZERO; self.vertex_count];
        second_order.sweep(&mut adjoints, |_| Factoring::Carry, &mut Vec::new(), &mut self.circuit);
        for curvature in &second_order.curvatures {
            for &Term { between: [u, v], coefficient } in &curvature.forms[0] {
                let label = coefficient.times(adjoints[curvature.vertex], &mut self.circuit);
                if !label.is_zero() {
                    edges.push(LabelledEdge { tail: tangent(u), head: image(v), label });
                    edges.push(LabelledEdge { tail: tangent(v), head: image(u), label });
                }
            }
        }
        edges
    }
}
