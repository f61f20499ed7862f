//! The checked answer, and the one place that may call an order optimal.

use serde::{Deserialize, Serialize};

use crate::certificate::Certificate;
use crate::error::{Error, Result};
use crate::external::Solver;
use crate::graph::{Eliminate, Goal, Graph, Move, Removal, Replay, Step, Vertex, replay};
use crate::keyword::keywords;
use crate::model::Model;
use crate::watch::Watch;

keywords! {
    /// What is known about an order.
    pub enum Status {
        /// A proved bound meets it.
        Optimal = "optimal",
        /// It is replayed, but there may be a better one.
        Feasible = "feasible",
        /// No order was found.
        Unknown = "unknown",
    }
}

keywords! {
    /// Why work ended before it was finished.
    pub enum Stopped {
        /// The time ran out.
        TimeLimit = "time_limit",
        /// The caller asked.
        Interrupt = "interrupt",
    }
}

keywords! {
    /// What a bound rests on.
    pub enum Proof {
        /// jacmip verified it, in integers or by an exact search.
        Checked = "checked",
        /// Another program's word.
        Solver = "solver",
    }
}

/// An order, its figures from a replay on the graph, and a proved bound.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Answer {
    /// Whether the order is proved optimal.
    pub status: Status,
    /// What the order is chosen for.
    pub goal: Goal,
    /// The kind of elimination that the status and the bound speak of.
    #[serde(default = "vertices")]
    pub eliminate: Eliminate,
    /// The vertices as they go. `None`, like the two figures below, if the status is unknown.
    pub order: Option<Vec<String>>,
    /// With edge elimination, all the steps. The figures are then of these, and not of `order` alone.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sequence: Option<Vec<Move>>,
    /// What the order costs.
    pub multiplications: Option<u64>,
    /// The edges that it leaves.
    pub edges: Option<u64>,
    /// For the goal of edges, how many fewer that is than the graph has.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reduction: Option<i64>,
    /// A proved lower bound on the goal's quantity.
    pub bound: u64,
    /// What the bound rests on. An answer that was stored without this counts as a solver's.
    #[serde(default = "unchecked")]
    pub proof: Proof,
    /// The bound that the certificate proves, if one was asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub certified_bound: Option<u64>,
    /// That certificate. It is no part of the answer's JSON.
    #[serde(skip)]
    pub certificate: Option<Certificate>,
    /// The model that was solved, or that gave the bound.
    pub model: Option<Model>,
    /// The solver that did so.
    pub solver: String,
    /// For an imported solution, what its file says of itself. It never decides `status`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub claimed_status: Option<Status>,
    /// What ended the work early, if anything did.
    pub stopped: Option<Stopped>,
    /// The time that it took.
    pub seconds: f64,
    /// The order, step by step.
    pub steps: Vec<Step>,
    /// The reader's notes on the graph, and what went wrong on the way without spoiling the answer.
    pub warnings: Vec<String>,
}

fn vertices() -> Eliminate {
    Eliminate::Vertices
}

fn unchecked() -> Proof {
    Proof::Solver
}

impl Answer {
    /// Replays `order`, and refuses a `bound` that it beats.
    pub(crate) fn checked(
        graph: &Graph,
        goal: Goal,
        order: Option<&[Vertex]>,
        bound: u64,
    ) -> Result<Self> {
        let sequence = order.map(Removal::each);
        let replay = order.map(|order| replay(graph, order)).transpose()?;
        Self::replayed(graph, goal, Eliminate::Vertices, sequence.as_deref().zip(replay), bound)
    }

    /// The same for a sequence with its replay.
    pub(super) fn replayed(
        graph: &Graph,
        goal: Goal,
        eliminate: Eliminate,
        found: Option<(&[Removal], Replay)>,
        bound: u64,
    ) -> Result<Self> {
        let (sequence, replay) = found.unzip();
        let status = match &replay {
            None => Status::Unknown,
            Some(replay) if goal == Goal::Multiplications && !replay.complete => {
                return Err(Error::solver("the order leaves out some intermediates"));
            }
            Some(replay) if goal.of(replay) < bound => {
                return Err(beaten_bound(bound, goal.of(replay)));
            }
            Some(replay) if goal.of(replay) == bound => Status::Optimal,
            Some(_) => Status::Feasible,
        };
        let edges = replay.as_ref().map(|replay| replay.edges);
        Ok(Self {
            status,
            goal,
            eliminate,
            order: replay.as_ref().map(|replay| {
                let of_vertices = replay.steps.iter().filter(|step| step.edge.is_none());
                of_vertices.map(|step| step.vertex.clone()).collect()
            }),
            sequence: sequence
                .filter(|_| eliminate == Eliminate::Edges)
                .map(|steps| steps.iter().map(|step| step.named(graph)).collect()),
            multiplications: replay.as_ref().map(|replay| replay.multiplications),
            edges,
            reduction: edges
                .filter(|_| goal == Goal::Edges)
                .map(|left| graph.edge_count() as i64 - left as i64),
            bound,
            proof: Proof::Checked,
            certified_bound: None,
            certificate: None,
            model: None,
            solver: Solver::Builtin.to_string(),
            claimed_status: None,
            stopped: None,
            seconds: 0.0,
            steps: replay.map_or(Vec::new(), |replay| replay.steps),
            warnings: graph.notes().to_vec(),
        })
    }

    /// The order's multiplications or edges, whichever is the goal.
    pub fn quantity(&self) -> Option<u64> {
        match self.goal {
            Goal::Multiplications => self.multiplications,
            Goal::Edges => self.edges,
        }
    }
}

pub(super) fn beaten_bound(bound: u64, attained: u64) -> Error {
    Error::solver(format!(
        "a bound of {bound} was claimed as proved, but an order replays to {attained}; the run cannot be trusted"
    ))
}

pub(super) fn why_stopped(watch: &Watch) -> Stopped {
    if watch.interrupted() { Stopped::Interrupt } else { Stopped::TimeLimit }
}
