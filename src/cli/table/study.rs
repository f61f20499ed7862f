//! What a table is made of: graphs, and the runs on each.

use jacmip::{Answer, Collected, Goal, Graph, Info};
use serde::Serialize;

use super::Method;

#[derive(Serialize)]
pub struct Subject {
    #[serde(flatten)]
    pub info: Info,
    pub runs: Vec<Run>,
}

#[derive(Serialize)]
pub struct Run {
    #[serde(flatten)]
    pub method: Method,
    /// The answer's status, or else `missing` or `failed`.
    pub status: &'static str,
    pub answer: Option<Answer>,
    pub problems: Vec<String>,
    /// Solved elsewhere, so its time is not known.
    #[serde(skip)]
    pub collected: bool,
}

impl Run {
    fn new(method: Method, answer: Option<Answer>, problems: Vec<String>) -> Self {
        let without_answer = if problems.is_empty() { "missing" } else { "failed" };
        Self {
            method,
            status: answer.as_ref().map_or(without_answer, |answer| answer.status.name()),
            answer,
            problems,
            collected: false,
        }
    }

    pub fn solved(method: Method, answer: Answer) -> Self {
        Self::new(method, Some(answer), Vec::new())
    }

    pub fn failed(method: Method, why: String) -> Self {
        Self::new(method, None, vec![why])
    }

    pub fn collected(Collected { model, reduced, answer, refusals, .. }: Collected) -> Self {
        Self {
            collected: true,
            ..Self::new(
                Method { goal: model.goal(), model: Some(model), reduced },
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

    /// The best bound of any run.
    pub fn bound(&self, goal: Goal) -> Option<u64> {
        self.answers(goal).map(|answer| answer.bound).max()
    }
}
