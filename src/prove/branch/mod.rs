//! Proving bounds on `order` and `subset` with no solver: branch and bound on their relaxations.
//!
//! Floating point only guides the search. Each bound is checked in integers, in [`duality`].

mod descent;
mod duality;
mod matrix;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;
use std::sync::Arc;

use descent::{Descent, Iterate};
use duality::Bound;
use matrix::Matrix;

use crate::model::{Instance, Program};
use crate::search::{Basis, Record};
use crate::watch::Stop;

/// A node gets this many steps, and then half as many again for as long as that pays.
const FIRST_STEPS: u32 = 200;

/// A search that can be paused and taken up again.
pub(crate) struct BranchAndBound<'a> {
    record: &'a Record<'a>,
    instance: Instance<'a>,
    matrix: Arc<Matrix>,
    /// The open nodes by their bound, and then by age.
    open: BTreeMap<(Bound, u64), Subproblem>,
    paused: Option<NodeWork>,
    nodes_made: u64,
    /// The least bound of the nodes that could be neither closed nor split.
    stuck_at: u64,
    /// The memory for the points that open nodes resume from.
    warm_start_bytes: usize,
}

/// The points of the relaxation that agree with some fixed binaries.
#[derive(Clone)]
struct Subproblem {
    fixed: Vec<(usize, bool)>,
    resume_from: Arc<Iterate>,
}

/// The work on one node.
struct NodeWork {
    node: Subproblem,
    /// Its parent's bound, or its own once that is higher.
    bound: Bound,
    reached: Bound,
    descent: Descent,
    next_review: u32,
    at_last_review: f64,
}

enum Verdict {
    Closed,
    Stalled,
    Paused,
}

impl<'a> BranchAndBound<'a> {
    /// `None` if `stop` comes first.
    pub(crate) fn new(
        record: &'a Record<'a>,
        instance: Instance<'a>,
        warm_start_bytes: usize,
        stop: Stop<'_>,
    ) -> Option<Self> {
        let matrix = Matrix::new(&instance, stop).ok()?;
        Some(Self::on(record, instance, matrix, warm_start_bytes))
    }

    fn on(
        record: &'a Record<'a>,
        instance: Instance<'a>,
        matrix: Matrix,
        warm_start_bytes: usize,
    ) -> Self {
        let root = Subproblem { fixed: Vec::new(), resume_from: Arc::new(Iterate::zero(&matrix)) };
        Self {
            record,
            instance,
            matrix: Arc::new(matrix),
            open: BTreeMap::from([((Bound::ZERO, 0), root)]),
            paused: None,
            nodes_made: 0,
            stuck_at: u64::MAX,
            warm_start_bytes,
        }
    }

    pub(crate) fn has_work(&self) -> bool {
        self.paused.is_some() || !self.open.is_empty()
    }

    /// Works on the node with the least bound until none is left or `pause` is due.
    pub(crate) fn run(&mut self, pause: Stop<'_>, stop: Stop<'_>) {
        while let Some(mut visit) = self.paused.take().or_else(|| self.next_visit()) {
            match self.tighten(&mut visit, pause, stop) {
                Verdict::Paused => return self.paused = Some(visit),
                Verdict::Closed => self.close(&visit),
                Verdict::Stalled => self.split(visit),
            }
            self.record.prove(self.bound_with(None), Basis::Model);
            if pause.due() {
                return;
            }
        }
    }

    fn next_visit(&mut self) -> Option<NodeWork> {
        let ((bound, _), node) = self.open.pop_first()?;
        Some(NodeWork {
            descent: Descent::new(&self.matrix, &node.fixed, &node.resume_from),
            node,
            bound,
            reached: Bound::ZERO,
            next_review: FIRST_STEPS,
            at_last_review: f64::NEG_INFINITY,
        })
    }

    /// The node that holds the best order, as the root always does, cannot have a bound above it.
    /// If it has, the record must hear of it, and the run fails.
    fn close(&self, visit: &NodeWork) {
        let bound = visit.bound.rounded_up();
        if bound > self.record.best() {
            let point = self.instance.encode(&self.record.order());
            let holds = |&(column, value): &(usize, bool)| {
                point[self.matrix.columns[column].origin] == value
            };
            if visit.node.fixed.iter().all(holds) {
                self.record.prove(bound, Basis::Model);
            }
        }
    }

    fn split(&mut self, NodeWork { mut node, bound, descent, .. }: NodeWork) {
        let reached = descent.into_latest();
        let Some(column) = self.branching_column(&reached) else {
            return self.stuck_at = self.stuck_at.min(bound.rounded_up());
        };
        if self.open.len() * reached.bytes() < self.warm_start_bytes {
            node.resume_from = Arc::new(reached);
        }
        for value in [false, true] {
            let mut child = node.clone();
            child.fixed.push((column, value));
            self.nodes_made += 1;
            self.open.insert((bound, self.nodes_made), child);
        }
    }

    /// Every order lies in the current node, an open one or a stuck one, or is no better than the best.
    fn bound_with(&self, current: Option<&NodeWork>) -> u64 {
        let bounds = current
            .map(|visit| visit.bound)
            .into_iter()
            .chain(self.open.keys().next().map(|key| key.0));
        bounds.map(Bound::rounded_up).fold(self.stuck_at.min(self.record.best()), u64::min)
    }

    /// Raises one node's bound until it reaches the best order or stops rising.
    fn tighten(&self, visit: &mut NodeWork, pause: Stop<'_>, stop: Stop<'_>) -> Verdict {
        while visit.bound.rounded_up() < self.record.best() {
            let descent = &mut visit.descent;
            if !descent.advance(stop) {
                return Verdict::Paused;
            }
            let checked = duality::bound(&self.matrix, descent.ranges(), &descent.latest().y);
            visit.reached = visit.reached.max(checked);
            visit.bound = visit.bound.max(checked);
            self.record.prove(self.bound_with(Some(visit)), Basis::Model);
            if visit.descent.steps() >= visit.next_review && self.review(visit) {
                return Verdict::Stalled;
            }
            if pause.due() {
                return Verdict::Paused;
            }
        }
        Verdict::Closed
    }

    /// Offers the order that the point suggests, and says whether the bound has stalled.
    ///
    /// Near the best order a bound creeps, and branching early takes a fifth of the steps.
    fn review(&self, visit: &mut NodeWork) -> bool {
        self.record.offer(&self.instance.decode(&self.levels(visit.descent.latest())));
        let reached = visit.reached.value();
        let gain = reached - std::mem::replace(&mut visit.at_last_review, reached);
        let gap = self.record.best() as f64 - 1.0 - reached;
        visit.next_review += visit.next_review / 2;
        gap >= 0.0 && gain < 0.05 + gap && visit.descent.has_settled(reached, gap)
    }

    fn levels(&self, point: &Iterate) -> Vec<f64> {
        let mut levels = vec![0.0; self.instance.size().columns as usize];
        self.matrix
            .columns
            .iter()
            .zip(&point.x)
            .for_each(|(column, &x)| levels[column.origin] = x.into());
        levels
    }

    /// The binary that is most in doubt, weighted by how much the bound leans on its rows.
    fn branching_column(&self, point: &Iterate) -> Option<usize> {
        let columns =
            self.matrix.columns.iter().zip(self.matrix.by_column.iter()).zip(&point.x).enumerate();
        let scored = columns.filter_map(|(index, ((column, entries), &x))| {
            let doubt = x.min(1.0 - x);
            let leaning: f32 = entries.iter().map(|entry| point.y[entry.index()]).sum();
            (column.binary && doubt > 1e-4).then_some((doubt * leaning, index))
        });
        scored.max_by(|one, other| one.0.total_cmp(&other.0)).map(|(_, index)| index)
    }
}
