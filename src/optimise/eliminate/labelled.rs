//! A linearised graph whose labels are wires of a circuit, ready to be eliminated.

use std::cmp::Reverse;
use std::fmt;
use std::ops::Range;

use super::label::{Factoring, Label};
use crate::derive::{Curvature, Edge, Linearised, Term};
use crate::function::Function;
use crate::optimise::circuit::{Circuit, Import, Precision, Wire};

/// The derivative of `head` by `tail` is `label`.
#[derive(Clone, Copy, Debug)]
pub struct LabelledEdge {
    pub tail: usize,
    pub head: usize,
    pub label: Label,
}

/// A graph with at most one edge between two vertices, and none that cannot affect a derivative.
///
/// Vertices are numbered so that every edge rises: inputs, then intermediates, then outputs.
pub struct Labelled {
    /// What the code computes besides derivatives. Its arena holds the circuit's atoms.
    pub function: Function,
    /// The gates of the labels, all sealed. Each elimination works on a copy.
    pub circuit: Circuit,
    pub intermediates: Range<usize>,
    pub vertex_count: usize,
    /// The edges to eliminate, by rising head and then tail. For a Jacobian they lead to an output,
    /// and for a Hessian to an end of a curvature edge.
    pub edges: Vec<LabelledEdge>,
    /// `None` for a Jacobian.
    pub second_order: Option<SecondOrder>,
}

/// What a Hessian needs besides the edges to eliminate. Its graph has one output.
pub struct SecondOrder {
    /// The edges of the reverse sweep: those that lead to the output, by falling tail and then
    /// rising head.
    pub adjoint_edges: Vec<LabelledEdge>,
    /// The second derivatives of each operation that has some and leads to the output.
    pub curvatures: Vec<Curvature<Label>>,
}

impl SecondOrder {
    /// Gives each vertex its adjoint, by one reverse sweep from the output, which is the last vertex.
    pub(super) fn sweep(
        &self,
        adjoints: &mut [Label],
        factoring_of: impl Fn(usize) -> Factoring,
        scratch: &mut Vec<Label>,
        circuit: &mut Circuit,
    ) {
        adjoints.fill(Label::ZERO);
        adjoints[adjoints.len() - 1] = Label::ONE;
        for outgoing in self.adjoint_edges.chunk_by(|a, b| a.tail == b.tail) {
            scratch.clear();
            for edge in outgoing {
                let term = edge.label.times(adjoints[edge.head], circuit);
                if !term.is_zero() {
                    scratch.push(term);
                }
            }
            let vertex = outgoing[0].tail;
            adjoints[vertex] = Label::sum(scratch, factoring_of(vertex), circuit);
        }
    }
}

impl Labelled {
    pub fn new(linearised: Linearised, precision: Precision) -> Self {
        let Linearised { function, intermediates, vertex_count, edges, curvatures, direction } =
            linearised;
        let Import { mut circuit, wires } = Import::new(&function, precision);
        let label = |edge: &Edge, circuit: &mut Circuit| {
            Label::new(wires[edge.label], wires[edge.guard], circuit)
        };
        let edges = summed(edges, |edge| [edge.tail, edge.head], label, &mut circuit);
        let curvatures =
            curvatures.map(|curvatures| label_curvatures(&curvatures, &wires, &mut circuit));

        let mut graph =
            Self { function, circuit, intermediates, vertex_count, edges, second_order: None };
        let is_fed = graph.fed_by_inputs();
        match curvatures {
            Some(curvatures) => graph.add_second_order(curvatures, &is_fed),
            None => graph.drop_idle_edges(),
        }
        if let Some(direction) = direction {
            let label = |element| Label::new(wires[element], Wire::TRUE, &mut graph.circuit);
            let vector = Vec::from_iter(direction.into_iter().map(label));
            graph.multiply_by(&vector);
        }
        graph.circuit.seal();
        graph
    }

    /// Replaces the edges. They may come in any order, and be parallel.
    pub(super) fn set_edges(&mut self, edges: Vec<LabelledEdge>) {
        let ends = |edge: &LabelledEdge| [edge.tail, edge.head];
        self.edges = summed(edges, ends, |edge, _| edge.label, &mut self.circuit);
        self.drop_idle_edges();
    }

    /// Keeps only the edges on a path from an input to an output.
    fn drop_idle_edges(&mut self) {
        let is_fed = self.fed_by_inputs();
        self.edges.retain(|edge| is_fed[edge.tail]);
        self.edges = self.edges_leading_to(self.outputs());
    }

    pub fn inputs(&self) -> Range<usize> {
        0..self.intermediates.start
    }

    pub fn outputs(&self) -> Range<usize> {
        self.intermediates.end..self.vertex_count
    }

    /// Whether the graph stands for a Hessian, and not for a Jacobian.
    pub fn is_second_order(&self) -> bool {
        self.second_order.is_some()
    }

    /// The second derivatives of the operations. A Jacobian has none.
    pub fn curvatures(&self) -> &[Curvature<Label>] {
        self.second_order.as_ref().map_or(&[], |second_order| &second_order.curvatures)
    }

    /// The intermediates that still have edges, in rising order. An elimination must take them all
    /// to give the derivatives.
    pub fn pivots(&self) -> Vec<usize> {
        let heads = self.edges.iter().map(|edge| edge.head);
        let mut pivots: Vec<_> = heads.filter(|head| self.intermediates.contains(head)).collect();
        pivots.dedup();
        pivots
    }

    /// For each vertex, whether a path from an input reaches it.
    fn fed_by_inputs(&self) -> Vec<bool> {
        let mut is_fed = vec![false; self.vertex_count];
        is_fed[self.inputs()].fill(true);
        for edge in &self.edges {
            is_fed[edge.head] |= is_fed[edge.tail];
        }
        is_fed
    }

    /// The edges that lie on a path to one of `targets`.
    fn edges_leading_to(&self, targets: impl Iterator<Item = usize>) -> Vec<LabelledEdge> {
        let mut leads_there = vec![false; self.vertex_count];
        for target in targets {
            leads_there[target] = true;
        }
        for edge in self.edges.iter().rev() {
            leads_there[edge.tail] |= leads_there[edge.head];
        }
        self.edges.iter().copied().filter(|edge| leads_there[edge.head]).collect()
    }

    /// Turns the graph of a gradient into that of a Hessian. Its edges become those of the reverse
    /// sweep, and only the ones below a curvature edge remain to be eliminated.
    fn add_second_order(&mut self, mut curvatures: Vec<Curvature<Label>>, is_fed: &[bool]) {
        // An end of a curvature edge need not lead to the output, as the partial of `add_slope` shows.
        self.edges.retain(|edge| is_fed[edge.tail]);
        let mut adjoint_edges = self.edges_leading_to(self.outputs());
        let mut has_adjoint = vec![false; self.vertex_count];
        for edge in &adjoint_edges {
            has_adjoint[edge.tail] = true;
        }
        curvatures.retain(|curvature| has_adjoint[curvature.vertex]);
        for form in curvatures.iter_mut().flat_map(|curvature| &mut curvature.forms) {
            form.retain(|term| {
                term.between.iter().all(|&end| is_fed[end]) && !term.coefficient.is_zero()
            });
        }

        adjoint_edges.sort_by_key(|edge| (Reverse(edge.tail), edge.head));
        let terms = curvatures.iter().flat_map(|curvature| curvature.forms.iter().flatten());
        self.edges = self.edges_leading_to(terms.flat_map(|term| term.between));
        self.second_order = Some(SecondOrder { adjoint_edges, curvatures });
    }
}

/// The edges with their labels, by rising head and then tail. `ends` gives an edge's tail and head.
/// Parallel edges are summed up, and those with the label 0 are dropped.
fn summed<E>(
    mut edges: Vec<E>,
    ends: impl Fn(&E) -> [usize; 2],
    label_of: impl Fn(&E, &mut Circuit) -> Label,
    circuit: &mut Circuit,
) -> Vec<LabelledEdge> {
    edges.sort_by_key(|edge| {
        let [tail, head] = ends(edge);
        (head, tail)
    });
    let mut labelled = Vec::new();
    let mut terms = Vec::new();
    for parallel in edges.chunk_by(|a, b| ends(a) == ends(b)) {
        terms.clear();
        terms.extend(parallel.iter().map(|edge| label_of(edge, circuit)));
        let label = Label::sum(&mut terms, Factoring::Carry, circuit);
        if !label.is_zero() {
            let [tail, head] = ends(&parallel[0]);
            labelled.push(LabelledEdge { tail, head, label });
        }
    }
    labelled
}

/// Turns each coefficient into a label. It needs no guard, since the adjoint that multiplies it has one.
fn label_curvatures(
    curvatures: &[Curvature],
    wires: &[Wire],
    circuit: &mut Circuit,
) -> Vec<Curvature<Label>> {
    let mut label_term = |term: &Term| Term {
        between: term.between,
        coefficient: Label::new(wires[term.coefficient], Wire::TRUE, circuit),
    };
    let mut labelled = Vec::new();
    for curvature in curvatures {
        let mut forms = Vec::new();
        for form in &curvature.forms {
            forms.push(form.iter().map(&mut label_term).collect());
        }
        labelled.push(Curvature { vertex: curvature.vertex, forms });
    }
    labelled
}

/// Prints an edge by the numbers of its vertices, such as `0 -> 3: g7`.
impl fmt::Display for LabelledEdge {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} -> {}: {}", self.tail, self.head, self.label)
    }
}

/// Prints the vertices, the edges to eliminate, and each form of each curvature. The labels name
/// gates of [`Labelled::circuit`], which prints itself too.
impl fmt::Display for Labelled {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(
            f,
            "inputs {:?}, intermediates {:?}, outputs {:?}",
            self.inputs(),
            self.intermediates,
            self.outputs()
        )?;
        for edge in &self.edges {
            writeln!(f, "{edge}")?;
        }
        let term_text = |&Term { between: [u, v], coefficient }: &Term<Label>| {
            format!("{coefficient} d{u} d{v}")
        };
        for curvature in self.curvatures() {
            for (number, form) in curvature.forms.iter().enumerate() {
                let terms: Vec<String> = form.iter().map(term_text).collect();
                writeln!(
                    f,
                    "curvature of {}, form {number}: {}",
                    curvature.vertex,
                    terms.join(" + ")
                )?;
            }
        }
        Ok(())
    }
}
