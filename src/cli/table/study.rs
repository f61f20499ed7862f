//! What a table is made of: graphs, and the runs on each.

use std::cmp::Reverse;
use std::fmt;

use jacmip::{Answer, Collected, Goal, Graph, Info, Model};
use serde::Serialize;

/// A column of a table: one way of solving for one goal.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize)]
pub struct Approach {
    pub goal: Goal,
    pub model: Option<Model>,
    pub reduced: bool,
}

impl Approach {
    pub fn gives_order(self) -> bool {
        self.model.is_none_or(Model::gives_order)
    }
}

impl fmt::Display for Approach {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{}{}",
            self.model.map_or("auto", Model::name),
            if self.reduced { "_reduced" } else { "" }
        )
    }
}

#[derive(Serialize)]
pub struct Subject {
    #[serde(flatten)]
    pub info: Info,
    pub runs: Vec<Run>,
}

#[derive(Serialize)]
pub struct Run {
    #[serde(flatten)]
    pub method: Approach,
    /// The answer's status, or else `missing` or `failed`.
    pub status: &'static str,
    pub answer: Option<Answer>,
    pub problems: Vec<String>,
    /// Solved elsewhere, so its time is not known.
    #[serde(skip)]
    pub collected: bool,
}

impl Run {
    fn new(method: Approach, answer: Option<Answer>, problems: Vec<String>) -> Self {
        let without_answer = if problems.is_empty() { "missing" } else { "failed" };
        Self {
            method,
            status: answer.as_ref().map_or(without_answer, |answer| answer.status.name()),
            answer,
            problems,
            collected: false,
        }
    }

    pub fn solved(method: Approach, answer: Answer) -> Self {
        Self::new(method, Some(answer), Vec::new())
    }

    pub fn failed(method: Approach, why: String) -> Self {
        Self::new(method, None, vec![why])
    }

    pub fn collected(Collected { model, reduced, answer, refusals, .. }: Collected) -> Self {
        Self {
            collected: true,
            ..Self::new(
                Approach { goal: model.goal(), model: Some(model), reduced },
                answer,
                refusals,
            )
        }
    }

    pub fn has_failed(&self) -> bool {
        self.answer.is_none() && !self.problems.is_empty()
    }
}

impl Subject {
    pub fn new(graph: &Graph, runs: Vec<Run>) -> Self {
        Self { info: graph.info(), runs }
    }

    fn answers(&self, goal: Goal) -> impl Iterator<Item = &Answer> {
        self.runs
            .iter()
            .filter_map(|run| run.answer.as_ref())
            .filter(move |answer| answer.goal == goal)
    }

    /// The best order of any run.
    pub fn best(&self, goal: Goal) -> Option<&Answer> {
        self.answers(goal)
            .filter(|answer| answer.quantity().is_some())
            .min_by_key(|answer| answer.quantity())
    }

    /// The run with the best bound, and of several the one with the best proof.
    pub fn best_bounded(&self, goal: Goal) -> Option<&Answer> {
        self.answers(goal).min_by_key(|answer| (Reverse(answer.bound), answer.proof))
    }

    pub fn bound(&self, goal: Goal) -> Option<u64> {
        self.best_bounded(goal).map(|answer| answer.bound)
    }
}
