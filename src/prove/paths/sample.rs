//! Choosing paths where there are too many to list.
//!
//! A bound can meet an order only if each of its products is needed by some path. So the paths are
//! drawn through the products of the best order, in turn. Short ones are preferred, since the work is
//! cubic in their length.

use fastrand::Rng;
use rustc_hash::FxHashMap;

use super::slices::Slices;
use crate::graph::{Elimination, Graph, Side, Vertex};
use crate::watch::Stop;

/// Only the products of this much of an order guide the choice.
const MOST_PRODUCTS: u64 = 500_000;

/// Each half of a path is the shortest of up to this many.
const MOST_TRIES: usize = 6;

pub(super) struct Sampler<'g> {
    graph: &'g Graph,
    /// The products (i, k, j) of the order, shuffled.
    products: Vec<[Vertex; 3]>,
    /// For each edge that the order makes, the vertices whose elimination does so.
    middles: FxHashMap<(Vertex, Vertex), Vec<Vertex>>,
    drawn: usize,
    rng: Rng,
}

impl<'g> Sampler<'g> {
    /// The graph must have an intermediate.
    pub(super) fn new(graph: &'g Graph, order: &[Vertex], mut rng: Rng, stop: Stop<'_>) -> Self {
        let (mut products, mut middles) = (Vec::new(), FxHashMap::<_, Vec<_>>::default());
        let mut state = Elimination::new(graph);
        for &k in order {
            if stop.due() || state.multiplications() + state.cost(k) > MOST_PRODUCTS {
                break;
            }
            let [tails, heads] = state.eliminate(k);
            for (i, j) in tails.iter().flat_map(|&i| heads.iter().map(move |&j| (i, j))) {
                middles.entry((i, j)).or_default().push(k);
                products.push([i, k, j]);
            }
        }
        rng.shuffle(&mut products);
        Self { graph, products, middles, drawn: 0, rng }
    }

    /// A path within one slice, with a stand-in at each end.
    pub(super) fn draw(&mut self, slices: &Slices) -> Vec<Vertex> {
        // After each pass over the products come some paths that owe nothing to the order.
        let pass = self.products.len() + self.products.len() / 16 + 1;
        let [i, k, j] = self.products.get(self.drawn % pass).copied().unwrap_or_else(|| {
            let k = self.rng.choice(self.graph.z()).expect("there is an intermediate");
            [self.any_neighbour(k, Side::In), k, self.any_neighbour(k, Side::Out)]
        });
        self.drawn += 1;
        let mut half = |side, through| {
            let halves =
                (0..self.rng.usize(1..=MOST_TRIES)).map(|_| self.half(slices, k, side, through));
            halves.min_by_key(Vec::len).expect("there is a try")
        };
        let (before, after) = (half(Side::In, i), half(Side::Out, j));
        before.into_iter().rev().chain([k]).chain(after).collect()
    }

    /// From k to `through` by vertices that went before both, and from there on at random.
    fn half(&mut self, slices: &Slices, k: Vertex, side: Side, through: Vertex) -> Vec<Vertex> {
        let (mut half, mut at, mut goals) = (Vec::new(), k, vec![through]);
        loop {
            while let Some(middle) =
                goals.last().and_then(|&goal| self.any_middle(side.orient(at, goal)))
            {
                goals.push(middle);
            }
            at = goals.pop().unwrap_or_else(|| self.any_neighbour(at, side));
            if !slices.are_together(k, at) {
                half.push(slices.stand_in(k, at));
                return half;
            }
            half.push(at);
        }
    }

    /// `None` picks the graph's own edge.
    fn any_middle(&mut self, (tail, head): (Vertex, Vertex)) -> Option<Vertex> {
        let middles = self.middles.get(&(tail, head))?;
        let ways = middles.len() + usize::from(self.graph.has_edge(tail, head));
        middles.get(self.rng.usize(..ways)).copied()
    }

    fn any_neighbour(&mut self, k: Vertex, side: Side) -> Vertex {
        *self.rng.choice(self.graph.neighbours(k, side)).expect("an intermediate has both kinds")
    }
}
