//! A first-order method for a relaxation: primal-dual hybrid gradient steps, reflected, pulled
//! towards an anchor (Halpern's iteration) and restarted.
//!
//! A step is two sparse products. The bound only has to come within 1 of the best order, which takes
//! some hundreds of steps: far less than solving the relaxation.

use std::sync::Arc;

use super::matrix::{Lines, Matrix};
use crate::watch::Stop;

const STEPS_BETWEEN_CHECKS: u32 = 40;

/// Values for the variables, and multipliers for the rows.
#[derive(Clone)]
pub(super) struct Iterate {
    pub x: Vec<f32>,
    pub y: Vec<f32>,
    /// How much further y moves in a step than x does.
    balance: f32,
}

impl Iterate {
    pub(super) fn zero(matrix: &Matrix) -> Self {
        Self { x: vec![0.0; matrix.columns.len()], y: vec![0.0; matrix.sides.len()], balance: 1.0 }
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.x[..]) + size_of_val(&self.y[..])
    }
}

/// Both ends are 0 or 1.
#[derive(Clone, Copy)]
pub(super) struct Range {
    pub lower: f32,
    pub upper: f32,
}

pub(super) struct Descent {
    matrix: Arc<Matrix>,
    ranges: Vec<Range>,
    costs: Vec<f32>,
    column_steps: Vec<f32>,
    row_steps: Vec<f32>,
    /// The result of the last measured step, within all ranges.
    latest: Iterate,
    anchor: Iterate,
    // The iteration's own state, which may leave the ranges.
    x: Vec<f32>,
    signed_reflection: Vec<[f32; 2]>,
    signed_y: Vec<[f32; 2]>,
    products: Vec<f32>,
    steps: u32,
    steps_since_restart: u32,
    first_residual: f32,
    last_residual: f32,
}

impl Descent {
    pub(super) fn new(matrix: &Arc<Matrix>, fixed: &[(usize, bool)], start: &Iterate) -> Self {
        let mut ranges = vec![Range { lower: 0.0, upper: 1.0 }; start.x.len()];
        for &(column, value) in fixed {
            ranges[column] = Range { lower: value.into(), upper: value.into() };
        }
        // Steps of 1 / length converge whatever the matrix is.
        let steps =
            |lines: &Lines| lines.iter().map(|line| 1.0 / line.len().max(1) as f32).collect();
        let mut descent = Self {
            matrix: Arc::clone(matrix),
            ranges,
            costs: matrix.columns.iter().map(|column| column.cost as f32).collect(),
            column_steps: steps(&matrix.by_column),
            row_steps: steps(&matrix.by_row),
            latest: start.clone(),
            anchor: start.clone(),
            x: Vec::new(),
            signed_reflection: vec![[0.0; 2]; start.x.len()],
            signed_y: Vec::new(),
            products: vec![0.0; start.x.len().max(start.y.len())],
            steps: 0,
            steps_since_restart: 0,
            first_residual: 0.0,
            last_residual: 0.0,
        };
        descent.restart();
        descent
    }

    pub(super) fn latest(&self) -> &Iterate {
        &self.latest
    }

    pub(super) fn into_latest(self) -> Iterate {
        self.latest
    }

    pub(super) fn ranges(&self) -> &[Range] {
        &self.ranges
    }

    pub(super) fn steps(&self) -> u32 {
        self.steps
    }

    /// Whether the objective at x has come so near `bound` that more steps will not close `gap`.
    pub(super) fn has_settled(&self, bound: f64, gap: f64) -> bool {
        let objective: f64 =
            self.costs.iter().zip(&self.latest.x).map(|(cost, x)| f64::from(cost * x)).sum();
        (objective - bound).abs() < 0.3 + gap / 2.0 || self.steps > 20_000
    }

    /// Takes some steps and renews [`latest`](Self::latest), unless `stop` comes first.
    pub(super) fn advance(&mut self, stop: Stop<'_>) -> bool {
        for _ in 1..STEPS_BETWEEN_CHECKS {
            if stop.due() {
                return false;
            }
            if self.steps_since_restart == 0 {
                self.first_residual = self.step::<true>();
                self.last_residual = self.first_residual;
            } else {
                self.step::<false>();
            }
        }
        let residual = self.step::<true>();
        let fell_far = residual <= 0.2 * self.first_residual;
        let turned = residual <= 0.8 * self.first_residual && residual > self.last_residual;
        self.last_residual = residual;
        if fell_far || turned || 3 * self.steps_since_restart >= self.steps {
            self.rebalance();
            self.restart();
        }
        true
    }

    /// Leans the steps towards the side that has had further to go.
    fn rebalance(&mut self) {
        let distance = |now: &[f32], then: &[f32], steps: &[f32]| {
            now.iter()
                .zip(then)
                .zip(steps)
                .map(|((now, then), step)| (now - then).powi(2) / step)
                .sum::<f32>()
                .sqrt()
        };
        let moved_x = distance(&self.latest.x, &self.anchor.x, &self.column_steps);
        let moved_y = distance(&self.latest.y, &self.anchor.y, &self.row_steps);
        if moved_x.min(moved_y) > 1e-4 {
            self.latest.balance =
                (self.latest.balance * moved_y / moved_x).sqrt().clamp(0.01, 10.0);
        }
    }

    fn restart(&mut self) {
        self.anchor.clone_from(&self.latest);
        self.x.clone_from(&self.latest.x);
        self.signed_y = self.latest.y.iter().map(|&y| [y, -y]).collect();
        self.steps_since_restart = 0;
    }

    /// With `MEASURE`, also keeps the result and returns how far the step went.
    fn step<const MEASURE: bool>(&mut self) -> f32 {
        let pull = 1.0 / (self.steps_since_restart + 2) as f32;
        self.steps += 1;
        self.steps_since_restart += 1;
        (self.step_x::<MEASURE>(pull) + self.step_y::<MEASURE>(pull)).sqrt()
    }

    // In both halves, slices of one known length let the compiler vectorise the loop.

    fn step_x<const MEASURE: bool>(&mut self, pull: f32) -> f32 {
        self.matrix.by_column.multiply(&self.signed_y, &mut self.products);
        let (n, scale, mut moved) = (self.x.len(), 1.0 / self.latest.balance, 0.0);
        let (charged, costs, steps) =
            (&self.products[..n], &self.costs[..n], &self.column_steps[..n]);
        let (ranges, anchor, signed) =
            (&self.ranges[..n], &self.anchor.x[..n], &mut self.signed_reflection[..n]);
        for (j, x) in self.x.iter_mut().enumerate() {
            let step = scale * steps[j];
            let next =
                (*x - step * (costs[j] - charged[j])).max(ranges[j].lower).min(ranges[j].upper);
            if MEASURE {
                self.latest.x[j] = next;
                moved += (next - *x).powi(2) / step;
            }
            let reflection = 2.0 * next - *x;
            signed[j] = [reflection, -reflection];
            *x = reflection + pull * (anchor[j] - reflection);
        }
        moved
    }

    fn step_y<const MEASURE: bool>(&mut self, pull: f32) -> f32 {
        self.matrix.by_row.multiply(&self.signed_reflection, &mut self.products);
        let (m, scale, mut moved) = (self.signed_y.len(), self.latest.balance, 0.0);
        let (activity, sides) = (&self.products[..m], &self.matrix.sides[..m]);
        let (steps, anchor) = (&self.row_steps[..m], &self.anchor.y[..m]);
        for (i, signed) in self.signed_y.iter_mut().enumerate() {
            let (y, step) = (signed[0], scale * steps[i]);
            let next = (y + step * (sides[i] as f32 - activity[i])).max(0.0);
            if MEASURE {
                self.latest.y[i] = next;
                moved += (next - y).powi(2) / step;
            }
            let reflection = 2.0 * next - y;
            let pulled = reflection + pull * (anchor[i] - reflection);
            *signed = [pulled, -pulled];
        }
        moved
    }
}
