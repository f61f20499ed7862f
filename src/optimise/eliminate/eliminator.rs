//! Carrying out a plan: eliminating the vertices one by one, in a circuit.
//!
//! # Jacobians
//!
//! Let c_ij be the label of the edge from i to j. Eliminating k adds c_ik · c_kj to c_ij, for each
//! predecessor i and each successor j. When no intermediate is left, the labels are the Jacobian.
//!
//! The products are not added at once. The terms of an edge wait in a list at the end that is
//! eliminated first, and are summed when its turn comes. So [`Label::sum`] sees them all together,
//! and no edge is ever looked up or deleted.
//!
//! # Hessians
//!
//! A reverse sweep first gives each vertex its adjoint. Half the second differential is then a
//! quadratic form Σ q_ij dv_i dv_j, to which each operation adds its curvature times its adjoint.
//! Each q_ij is an undirected *curvature edge*, and a q_kk is a *loop*.
//!
//! Eliminating k also substitutes dv_k = Σ c_ik dv_i in that quadratic form, which moves the
//! curvature edges of k to its predecessors, and keeps the symmetry in any order. When only inputs
//! are left, H_ij = q_ij and H_ii = 2 q_ii. The reverse order is the edge pushing of Gower and
//! Mello.

use super::label::{Factoring, Label};
use super::labelled::{Labelled, LabelledEdge, SecondOrder};
use super::plan::{Plan, Side};
use crate::derive::Term;
use crate::optimise::circuit::{Circuit, Wire};

/// The turn of a vertex that the plan does not eliminate.
const NEVER: usize = usize::MAX;

/// Runs plans on one graph, one after another. It keeps its lists, since a search runs thousands.
pub struct Eliminator<'a> {
    graph: &'a Labelled,
    /// The graph's circuit, and the gates of the last plan.
    pub circuit: Circuit,
    /// The edges that the last plan left, by rising head and then tail. For a Hessian, an edge
    /// between two inputs is an entry of its lower triangle, and an edge to the output is an entry
    /// of the gradient.
    pub remaining: Vec<LabelledEdge>,
    /// Each vertex of the last plan, with each neighbour that it had at its turn.
    pub meetings: Vec<Meeting>,
    /// The products of labels that the eliminations of the last plan took.
    pub products: u64,

    /// For each vertex, its position in the plan's order, or [`NEVER`].
    turns: Vec<usize>,
    /// For each vertex, the terms of the edges that wait for its turn.
    waiting_edges: Vec<Vec<HalfEdge>>,
    /// For each vertex, the terms of the curvature edges that wait for its turn.
    waiting_curvatures: Vec<Vec<HalfEdge>>,
    /// For each vertex of a Hessian's graph, the derivative of the output by it.
    adjoints: Vec<Label>,
    /// The summed edges of the vertex whose turn it is, by rising neighbour: predecessors come first.
    edges: Vec<HalfEdge>,
    /// The summed curvature edges of the vertex whose turn it is.
    curvatures: Vec<HalfEdge>,
    /// Scratch space for the terms of one sum.
    terms: Vec<Label>,
}

/// An edge or one of its terms, as seen from one end.
#[derive(Clone, Copy)]
struct HalfEdge {
    /// The other end.
    neighbour: usize,
    label: Label,
}

/// A neighbour that a vertex had when it was eliminated. The search draws its moves from these.
#[derive(Clone, Copy)]
pub struct Meeting {
    pub vertex: usize,
    /// For [`Side::Loop`], the vertex itself.
    pub neighbour: usize,
    pub side: Side,
}

/// What the code must compute of each edge that remains.
#[derive(Clone, Copy)]
pub enum Roots {
    /// One root for each edge: its value, which is 0 where its guard fails.
    Values,
    /// Two roots for each edge: its value where its guard holds, and then the guard. A graph that
    /// is stored needs both, since later products must still keep out a NaN.
    ValuesAndGuards,
}

/// A plan was given up, since it takes more products of labels than it was allowed.
#[derive(Debug)]
pub struct TooManyProducts;

impl<'a> Eliminator<'a> {
    pub fn new(graph: &'a Labelled) -> Self {
        Self {
            graph,
            circuit: graph.circuit.clone(),
            remaining: Vec::new(),
            meetings: Vec::new(),
            products: 0,
            turns: vec![NEVER; graph.vertex_count],
            waiting_edges: vec![Vec::new(); graph.vertex_count],
            waiting_curvatures: vec![Vec::new(); graph.vertex_count],
            adjoints: vec![Label::ZERO; graph.vertex_count],
            edges: Vec::new(),
            curvatures: Vec::new(),
            terms: Vec::new(),
        }
    }

    /// Carries out a plan in place of the last one, and returns the cost of its circuit. It gives
    /// up before the products of labels exceed `most_products`.
    pub fn run(
        &mut self,
        plan: &Plan,
        roots: Roots,
        most_products: u64,
    ) -> Result<u64, TooManyProducts> {
        let graph = self.graph;
        self.start(plan);
        if let Some(second_order) = &graph.second_order {
            let factoring_of = |vertex| plan.factoring(vertex, Side::Adjoint);
            second_order.sweep(
                &mut self.adjoints,
                factoring_of,
                &mut self.terms,
                &mut self.circuit,
            );
            self.post_curvatures(second_order, plan);
        }
        for &vertex in &plan.order {
            if self.eliminate(vertex, plan, most_products).is_err() {
                // A hopeless plan may have filled the lists, so their memory is given back.
                self.waiting_edges.fill_with(Vec::new);
                self.waiting_curvatures.fill_with(Vec::new);
                return Err(TooManyProducts);
            }
        }
        self.collect_edges(plan);
        if graph.is_second_order() {
            self.collect_hessian(plan);
            self.collect_gradient();
        }
        let roots = self.root_wires(roots);
        Ok(self.circuit.set_roots(roots))
    }

    /// Forgets the last plan, and posts the edges of the graph.
    fn start(&mut self, plan: &Plan) {
        self.circuit.reset();
        self.remaining.clear();
        self.meetings.clear();
        self.products = 0;
        self.turns.fill(NEVER);
        for (turn, &vertex) in plan.order.iter().enumerate() {
            self.turns[vertex] = turn;
        }
        for edge in &self.graph.edges {
            self.post_edge(edge.tail, edge.head, edge.label);
        }
    }

    /// Posts the curvature edges of each operation: the terms of the plan's form, times the adjoint.
    fn post_curvatures(&mut self, second_order: &SecondOrder, plan: &Plan) {
        for (curvature, &form) in second_order.curvatures.iter().zip(&plan.forms) {
            let adjoint = self.adjoints[curvature.vertex];
            for &Term { between: [u, v], coefficient } in &curvature.forms[usize::from(form)] {
                let label = coefficient.times(adjoint, &mut self.circuit);
                self.post_curvature(u, v, label);
            }
        }
    }

    /// Sums the terms that wait at a vertex, and passes its edges and curvature edges on to its
    /// predecessors. It fails before it makes the products, if they would exceed `most_products`.
    fn eliminate(
        &mut self,
        vertex: usize,
        plan: &Plan,
        most_products: u64,
    ) -> Result<(), TooManyProducts> {
        self.sum_edges(vertex, plan);
        let predecessor_count = self.edges.partition_point(|edge| edge.neighbour < vertex);
        let successor_count = self.edges.len() - predecessor_count;
        self.curvatures.clear();
        if !self.waiting_curvatures[vertex].is_empty() {
            self.open_loop(vertex, predecessor_count, plan);
            self.sum_curvatures(vertex, plan);
        }
        self.products +=
            predecessor_count as u64 * (successor_count + self.curvatures.len()) as u64;
        if self.products > most_products {
            return Err(TooManyProducts);
        }
        self.push_curvatures(vertex, predecessor_count);
        self.push_edges(vertex, predecessor_count);
        Ok(())
    }

    /// Joins each predecessor i of a vertex k to each successor j: c_ij += c_ik · c_kj.
    fn push_edges(&mut self, vertex: usize, predecessor_count: usize) {
        for &HalfEdge { neighbour, .. } in &self.edges {
            self.meetings.push(Meeting { vertex, neighbour, side: side_of(vertex, neighbour) });
        }
        // By index, since posting borrows all of `self`.
        for incoming in 0..predecessor_count {
            let incoming = self.edges[incoming];
            for outgoing in predecessor_count..self.edges.len() {
                let outgoing = self.edges[outgoing];
                let label = incoming.label.times(outgoing.label, &mut self.circuit);
                self.post_edge(incoming.neighbour, outgoing.neighbour, label);
            }
        }
    }

    /// Turns the loop of a vertex k into a curvature edge between k and each predecessor i, by
    /// substituting one of its two differentials: q_kk dv_k² = Σ q_kk c_ik dv_i dv_k.
    ///
    /// Pushing these edges makes each product q_kk c_ik c_jk twice, once for i, j and once for j, i.
    /// The two are one polynomial, so the circuit computes it once.
    fn open_loop(&mut self, vertex: usize, predecessor_count: usize, plan: &Plan) {
        let waiting = &mut self.waiting_curvatures[vertex];
        let loop_terms = waiting.extract_if(.., |term| term.neighbour == vertex);
        self.terms.clear();
        self.terms.extend(loop_terms.map(|term| term.label));
        if self.terms.is_empty() {
            return;
        }
        self.meetings.push(Meeting { vertex, neighbour: vertex, side: Side::Loop });
        let factoring = plan.factoring(vertex, Side::Loop);
        let loop_label = Label::sum(&mut self.terms, factoring, &mut self.circuit);
        if loop_label.is_zero() {
            return;
        }
        for incoming in &self.edges[..predecessor_count] {
            let label = loop_label.times(incoming.label, &mut self.circuit);
            waiting.push(HalfEdge { neighbour: incoming.neighbour, label });
        }
    }

    /// Moves the summed curvature edges of a vertex k to its predecessors: q_im += c_ik · q_km.
    fn push_curvatures(&mut self, vertex: usize, predecessor_count: usize) {
        for curvature in 0..self.curvatures.len() {
            let curvature = self.curvatures[curvature];
            let neighbour = curvature.neighbour;
            self.meetings.push(Meeting { vertex, neighbour, side: Side::Curvature });
            for incoming in 0..predecessor_count {
                let incoming = self.edges[incoming];
                let label = incoming.label.times(curvature.label, &mut self.circuit);
                self.post_curvature(incoming.neighbour, neighbour, label);
            }
        }
    }

    /// Adds the edges between the vertices that stay to `remaining`. Each waits at its head.
    fn collect_edges(&mut self, plan: &Plan) {
        for head in 0..self.graph.vertex_count {
            self.sum_edges(head, plan);
            for &HalfEdge { neighbour: tail, label } in &self.edges {
                self.remaining.push(LabelledEdge { tail, head, label });
            }
        }
    }

    /// Adds the lower triangle of the Hessian to `remaining`, as edges from column to row.
    fn collect_hessian(&mut self, plan: &Plan) {
        let two = Label::constant(self.circuit.sum(Wire::ONE, Wire::ONE));
        for row in self.graph.inputs() {
            self.sum_curvatures(row, plan);
            for &HalfEdge { neighbour: column, label } in &self.curvatures {
                let label = if column == row { label.times(two, &mut self.circuit) } else { label };
                self.remaining.push(LabelledEdge { tail: column, head: row, label });
            }
        }
    }

    /// Adds the adjoints of the inputs to `remaining`, as edges to the output.
    fn collect_gradient(&mut self) {
        let output = self.graph.outputs().start;
        for input in self.graph.inputs() {
            let label = self.adjoints[input];
            if !label.is_zero() {
                self.remaining.push(LabelledEdge { tail: input, head: output, label });
            }
        }
    }

    /// The wires that the code must compute of the edges in `remaining`.
    fn root_wires(&mut self, roots: Roots) -> Vec<Wire> {
        let circuit = &mut self.circuit;
        let labels = self.remaining.iter().map(|edge| edge.label);
        match roots {
            Roots::Values => labels.map(|label| label.value(circuit)).collect(),
            Roots::ValuesAndGuards => {
                labels.flat_map(|label| [label.value_where_guarded(circuit), label.guard]).collect()
            }
        }
    }

    /// Adds a term to the edge from `tail` to `head`.
    fn post_edge(&mut self, tail: usize, head: usize, label: Label) {
        if !label.is_zero() {
            let [vertex, neighbour] = self.by_turn(tail, head);
            self.waiting_edges[vertex].push(HalfEdge { neighbour, label });
        }
    }

    /// Adds a term to the curvature edge between two vertices, which may be the same.
    fn post_curvature(&mut self, u: usize, v: usize, label: Label) {
        if !label.is_zero() {
            let [vertex, neighbour] = self.by_turn(u.min(v), u.max(v));
            self.waiting_curvatures[vertex].push(HalfEdge { neighbour, label });
        }
    }

    /// Two vertices, with the one that is eliminated sooner first. If both stay, the higher is first.
    fn by_turn(&self, lower: usize, higher: usize) -> [usize; 2] {
        if self.turns[lower] < self.turns[higher] { [lower, higher] } else { [higher, lower] }
    }

    /// Sums the terms of the edges that wait at a vertex into `self.edges`.
    fn sum_edges(&mut self, vertex: usize, plan: &Plan) {
        sum_by_neighbour(
            &mut self.waiting_edges[vertex],
            &mut self.edges,
            |neighbour| plan.factoring(vertex, side_of(vertex, neighbour)),
            &mut self.terms,
            &mut self.circuit,
        );
    }

    /// Sums the terms of the curvature edges that wait at a vertex into `self.curvatures`.
    fn sum_curvatures(&mut self, vertex: usize, plan: &Plan) {
        let factoring = plan.factoring(vertex, Side::Curvature);
        sum_by_neighbour(
            &mut self.waiting_curvatures[vertex],
            &mut self.curvatures,
            |_| factoring,
            &mut self.terms,
            &mut self.circuit,
        );
    }
}

/// The side of `vertex` that its edge with `neighbour` is on. Every edge rises.
fn side_of(vertex: usize, neighbour: usize) -> Side {
    if neighbour < vertex { Side::Incoming } else { Side::Outgoing }
}

/// Empties `waiting`, and makes `sums` the sum of its terms for each neighbour, by rising neighbour.
/// A sum that is 0 is left out.
fn sum_by_neighbour(
    waiting: &mut Vec<HalfEdge>,
    sums: &mut Vec<HalfEdge>,
    factoring_of: impl Fn(usize) -> Factoring,
    scratch: &mut Vec<Label>,
    circuit: &mut Circuit,
) {
    sums.clear();
    waiting.sort_by_key(|term| term.neighbour);
    for parallel in waiting.chunk_by(|a, b| a.neighbour == b.neighbour) {
        let neighbour = parallel[0].neighbour;
        let label = match (parallel, factoring_of(neighbour)) {
            ([only], Factoring::Carry) => only.label,
            (_, factoring) => {
                scratch.clear();
                scratch.extend(parallel.iter().map(|term| term.label));
                Label::sum(scratch, factoring, circuit)
            }
        };
        if !label.is_zero() {
            sums.push(HalfEdge { neighbour, label });
        }
    }
    waiting.clear();
}
