//! One model of one graph, and the way back from its points to orders.

use std::sync::OnceLock;

use super::algebra::Rows;
use super::formulation::Formulation;
use super::header;
use super::kind::{Model, Purpose};
use super::labels::{path_labels, vertex_label, with_steps};
use super::paper::Paper;
use super::paths::PathsModel;
use super::program::{Column, Halt, Program, Row};
use super::strong::{OrderModel, SubsetModel};
use super::tally::Size;
use super::trivial::Trivial;
use crate::graph::{Closure, Elimination, Goal, Graph, Part, Vertex};

/// A model of a graph, or of what is left of it after a reduction.
///
/// Orders and labels always speak of the whole graph.
pub(crate) struct Instance<'g> {
    model: Model,
    purpose: Purpose,
    whole: &'g Graph,
    reduction: Option<Reduction>,
    // GAMS source needs neither of these, and must stay cheap on large graphs.
    closure: OnceLock<Closure>,
    size: OnceLock<Size>,
}

struct Reduction {
    order: Vec<Vertex>,
    multiplications: u64,
    left: Part,
}

impl<'g> Instance<'g> {
    pub(crate) fn new(model: Model, graph: &'g Graph) -> Self {
        Self {
            model,
            purpose: Purpose::Optimum,
            whole: graph,
            reduction: None,
            closure: OnceLock::new(),
            size: OnceLock::new(),
        }
    }

    /// The model that proves the most for `goal`, unless it is too large.
    pub(crate) fn strongest(
        graph: &'g Graph,
        goal: Goal,
        purpose: Purpose,
        most_nonzeros: u64,
    ) -> Option<Self> {
        let instance = Self { purpose, ..Self::new(Model::strongest_for(goal), graph) };
        (!instance.exceeds(most_nonzeros)).then_some(instance)
    }

    /// The model of the graph that `state` has left.
    pub(crate) fn reduced(model: Model, state: &Elimination<'g>) -> Self {
        let (order, multiplications) = (state.order().to_vec(), state.multiplications());
        let reduction = Reduction { order, multiplications, left: state.remainder() };
        Self { reduction: Some(reduction), ..Self::new(model, state.graph()) }
    }

    pub(crate) fn model(&self) -> Model {
        self.model
    }

    pub(crate) fn whole_graph(&self) -> &'g Graph {
        self.whole
    }

    /// The graph that the rows are about.
    pub(crate) fn graph(&self) -> &Graph {
        self.reduction.as_ref().map_or(self.whole, |reduction| &reduction.left.graph)
    }

    /// The vertices that a reduction eliminated, in order, and the multiplications that it spent.
    pub(crate) fn spent(&self) -> Option<(&[Vertex], u64)> {
        self.reduction.as_ref().map(|reduction| (&reduction.order[..], reduction.multiplications))
    }

    /// The label of a vertex of [`graph`](Self::graph).
    pub(crate) fn label(&self, vertex: Vertex) -> String {
        vertex_label(self.whole, self.origin(vertex))
    }

    fn origin(&self, vertex: Vertex) -> Vertex {
        self.reduction.as_ref().map_or(vertex, |reduction| reduction.left.origin(vertex))
    }

    /// What to add to the objective to speak of the whole graph.
    pub(crate) fn offset(&self) -> u64 {
        match self.model {
            Model::Subset => 0,
            Model::Scarcity => (self.whole.edge_count() - self.graph().edge_count()) as u64,
            _ => self.spent().map_or(0, |(_, multiplications)| multiplications),
        }
    }

    /// The goal's quantity on the whole graph, from an objective that is minimised: −R for Scarcity.
    pub(crate) fn quantity(&self, minimised: f64) -> f64 {
        match self.model {
            Model::Scarcity => self.graph().edge_count() as f64 + minimised,
            _ => self.offset() as f64 + minimised,
        }
    }

    /// A feasible point for an order, which must begin with the reduction's or leave it out.
    pub(crate) fn encode(&self, order: &[Vertex]) -> Vec<bool> {
        let local = |&vertex| {
            self.reduction.as_ref().map_or(Some(vertex), |reduction| reduction.left.local(vertex))
        };
        let mut point = vec![false; self.size().columns as usize];
        self.formulation().encode(&order.iter().filter_map(local).collect::<Vec<_>>(), &mut point);
        point
    }

    /// The order of a feasible point, with the reduction put back in front.
    pub(crate) fn decode(&self, levels: &[f64]) -> Vec<Vertex> {
        let mut order = self.spent().map_or(Vec::new(), |(order, _)| order.to_vec());
        order.extend(
            self.formulation().decode(levels).into_iter().map(|vertex| self.origin(vertex)),
        );
        order
    }

    /// The same, unless the model gives only a bound.
    pub(crate) fn order_of(&self, levels: &[f64]) -> Option<Vec<Vertex>> {
        self.model.gives_order().then(|| self.decode(levels))
    }

    /// Whether the model has more than `limit` nonzeros. It is never built to find out.
    pub(crate) fn exceeds(&self, limit: u64) -> bool {
        self.model
            .exceeds_at_a_glance(self.graph(), limit)
            .unwrap_or_else(|| self.size().nonzeros > limit)
    }

    fn closure(&self) -> &Closure {
        self.closure.get_or_init(|| Closure::new(self.graph()))
    }

    fn formulation(&self) -> Box<dyn Formulation + '_> {
        let (graph, closure) = (self.graph(), self.closure());
        match self.model {
            model if model.is_trivial_on(graph) => Box::new(Trivial),
            Model::Order => Box::new(OrderModel::new(graph, closure, self.purpose)),
            Model::Subset => Box::new(SubsetModel::new(graph, closure)),
            Model::Paths => Box::new(PathsModel::new(graph, closure)),
            model => Box::new(Paper::new(model, graph, closure)),
        }
    }
}

impl Program for Instance<'_> {
    fn title(&self) -> &str {
        self.model.name()
    }

    fn header(&self) -> Vec<String> {
        let reduced = self.spent().map(|(order, multiplications)| header::Reduced {
            order,
            multiplications,
            offset: self.offset(),
        });
        header::lines(self.model, self.whole, self.model.is_trivial_on(self.graph()), reduced)
    }

    fn labels(&self) -> Vec<String> {
        let mut labels = with_steps(self.graph().vertices().map(|vertex| self.label(vertex)));
        if self.model == Model::Paths {
            labels.extend(path_labels(self.graph()));
        }
        labels
    }

    fn maximises(&self) -> bool {
        self.model == Model::Scarcity
    }

    fn size(&self) -> Size {
        *self.size.get_or_init(|| self.model.size(self.graph(), self.closure(), self.purpose))
    }

    fn columns(&self, visit: &mut dyn FnMut(Column)) {
        self.formulation().columns(visit);
    }

    fn rows(&self, visit: &mut dyn FnMut(Row<'_>) -> Result<(), Halt>) -> Result<(), Halt> {
        self.formulation().rows(&mut Rows::new(visit))
    }
}
