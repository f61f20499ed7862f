//! An estimate of the operations that an order takes, which follows a change of the order at once.
//!
//! The *star* of a vertex is the set of edges that it has when it is eliminated. The estimate keeps
//! the star of each vertex in the order, with only the [`Kind`] of each label, and prices each star
//! alone. It knows nothing of shared gates.
//!
//! A star depends on which vertices went before, and not on their order. So moving a vertex past
//! others that are not its neighbours changes nothing, and moving it past one neighbour changes just
//! those two stars. That step is a [`pass`](Estimate::pass).
//!
//! The order is kept as a [`Time`] for each vertex, with wide gaps, so that moving one vertex leaves
//! all others alone.

use std::mem;

use super::edge_kinds::{Direction, EdgeCounts, EdgeKinds, Kind};
use crate::optimise::eliminate::{Labelled, Plan};

/// The estimate of one operation. The estimate counts in eighths, since some terms seldom cost one.
pub const UNITS_PER_OPERATION: i64 = 8;

/// The [`Estimate::link_visits`] that replacing a star counts as, apart from its links. With
/// [`VISITS_PER_LINK`], it keeps that count in step with the running time on graphs of any density.
const VISITS_PER_STAR: u64 = 16;

/// The [`Estimate::link_visits`] of replacing a star, for each of its links.
const VISITS_PER_LINK: u64 = 4;

/// The estimate of multiplying two labels and adding the product to an edge, in eighths of an
/// operation. Higher figures for constants would avoid products that the circuit mostly folds.
fn term_cost(a: Kind, b: Kind) -> i64 {
    match (a, b) {
        // A product and a sum.
        (Kind::Variable, Kind::Variable) => 2 * UNITS_PER_OPERATION,
        // The constant is sometimes carried along, which spares the product.
        (Kind::Variable, Kind::Constant) | (Kind::Constant, Kind::Variable) => {
            7 * UNITS_PER_OPERATION / 4
        }
        // A sum alone.
        (Kind::Variable, Kind::Unit) | (Kind::Unit, Kind::Variable) => UNITS_PER_OPERATION,
        // Constants fold, unless they are added to a variable.
        (Kind::Unit | Kind::Constant, Kind::Unit | Kind::Constant) => UNITS_PER_OPERATION / 4,
    }
}

/// When a vertex is eliminated. Only the order of times matters.
///
/// The high bits are a *moment*, which the annealer picks. Below them is the vertex, so that no two
/// times are equal. The lowest bit is 0, which leaves a time vacant just before and just after.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Time(u64);

impl Time {
    /// The bits below the moment. They suffice for 2²⁴ vertices, and leave 2³⁹ moments.
    const LOW_BITS: u32 = 25;
    /// The time of a vertex that is not eliminated.
    const NEVER: Self = Self(u64::MAX);
    /// Moments are above 0 and below this.
    pub const END_MOMENT: u64 = Self::NEVER.moment();

    pub fn new(moment: u64, vertex: usize) -> Self {
        Self((moment << Self::LOW_BITS) | ((vertex as u64) << 1))
    }

    pub const fn moment(self) -> u64 {
        self.0 >> Self::LOW_BITS
    }

    /// The vacant time next to one that [`Time::new`] gave.
    fn just(self, way: Way) -> Self {
        match way {
            Way::Earlier => Self(self.0 - 1),
            Way::Later => Self(self.0 + 1),
        }
    }
}

/// The way in which a vertex moves through the order.
#[derive(Clone, Copy)]
pub enum Way {
    Earlier,
    Later,
}

/// The edges between a vertex and one neighbour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Link {
    neighbour: u32,
    kinds: EdgeKinds,
}

/// The edges that a vertex has when it is eliminated.
#[derive(Clone, Default)]
struct Star {
    /// One for each neighbour, in no order. All these neighbours go later, or never.
    links: Vec<Link>,
    /// Whether it has a curvature edge to itself.
    has_loop: bool,
    /// The estimate of eliminating it, in eighths of an operation.
    cost: i64,
}

impl Star {
    fn new(links: Vec<Link>, has_loop: bool) -> Self {
        let mut star = Self { links, has_loop, cost: 0 };
        star.cost = star.price();
        star
    }

    /// The edges of a link that the elimination multiplies, which include those from the loop.
    fn kinds_of(&self, link: &Link) -> EdgeKinds {
        if self.has_loop { link.kinds.with_loop_opened() } else { link.kinds }
    }

    /// The estimate of multiplying each incoming edge by each onward one, and adding the terms up.
    fn price(&self) -> i64 {
        let mut counts = EdgeCounts::default();
        // The predecessors that have a curvature edge only because of the loop.
        let mut joined_by_loop = 0;
        for link in &self.links {
            let kinds = self.kinds_of(link);
            counts.add(kinds);
            joined_by_loop += i64::from(kinds != link.kinds);
        }
        // The loop is multiplied by each incoming edge too.
        let onward =
            |kind| counts.onward(kind) + i64::from(self.has_loop && kind == Kind::Variable);

        let mut cost = 0;
        for incoming_kind in Kind::ALL {
            for onward_kind in Kind::ALL {
                let term_count = counts.incoming(incoming_kind) * onward(onward_kind);
                cost += term_count * term_cost(incoming_kind, onward_kind);
            }
        }

        // Each term was charged a sum, but the first term of an edge needs none. That is given back
        // here, where the edge is used up.
        let incoming_variables = counts.incoming(Kind::Variable);
        cost -= UNITS_PER_OPERATION * (incoming_variables + onward(Kind::Variable));

        // The loop gives each pair of predecessors the same term twice, which is computed once.
        let repeated_terms = joined_by_loop * (joined_by_loop - 1) / 2;
        // The counts do not say which predecessors those are, so one kind stands for all. Without
        // variables it is the cheapest, even for constants, so as not to give back too much.
        let incoming_kind = if incoming_variables > 0 { Kind::Variable } else { Kind::Unit };
        cost - repeated_terms * term_cost(incoming_kind, Kind::Variable)
    }
}

/// Sums up the edges of one star, in time proportional to their number.
struct StarBuilder {
    /// For each vertex, the edges with it so far. All are [`EdgeKinds::NONE`] between two stars.
    kinds: Vec<EdgeKinds>,
    /// A link for each neighbour so far, whose kinds are filled in at the end.
    links: Vec<Link>,
    /// The lists of discarded stars, which spare allocations.
    spare_lists: Vec<Vec<Link>>,
}

impl StarBuilder {
    fn add(&mut self, neighbour: u32, kinds: EdgeKinds) {
        let sum = &mut self.kinds[neighbour as usize];
        if *sum == EdgeKinds::NONE && kinds != EdgeKinds::NONE {
            self.links.push(Link { neighbour, kinds: EdgeKinds::NONE });
        }
        *sum = *sum | kinds;
    }

    fn add_links(&mut self, links: &[Link]) {
        for link in links {
            self.add(link.neighbour, link.kinds);
        }
    }

    /// Adds the edges that eliminating `pivot` leaves between `vertex` and the pivot's neighbours.
    fn add_fill(&mut self, pivot: &Star, vertex: usize) {
        let Some(link) = pivot.links.iter().find(|link| link.neighbour as usize == vertex) else {
            return;
        };
        let with_vertex = pivot.kinds_of(link);
        for link in &pivot.links {
            self.add(link.neighbour, EdgeKinds::fill(with_vertex, pivot.kinds_of(link)));
        }
    }

    /// The star of `vertex`: what was added, less the neighbours that are gone by its time.
    fn finish(&mut self, vertex: usize, times: &[Time]) -> Star {
        let has_loop = self.kinds[vertex] != EdgeKinds::NONE;
        let mut links = mem::replace(&mut self.links, self.spare_lists.pop().unwrap_or_default());
        self.links.clear();
        links.retain_mut(|link| {
            let neighbour = link.neighbour as usize;
            link.kinds = mem::replace(&mut self.kinds[neighbour], EdgeKinds::NONE);
            times[neighbour] > times[vertex]
        });
        Star::new(links, has_loop)
    }
}

/// A star as it was before a pass.
struct SavedStar {
    vertex: usize,
    star: Star,
}

/// The stars that one [`Estimate::pass`] replaces.
const STARS_PER_PASS: usize = 2;

/// An order, and the estimate of its operations.
pub struct Estimate {
    /// The visits to links so far. The budget for annealing the order is counted in them.
    pub link_visits: u64,
    /// The sum of the costs of all stars.
    total: i64,
    /// For each vertex, when it is eliminated.
    times: Vec<Time>,
    /// For each vertex, its edges before any elimination. A neighbour may have several links.
    original_links: Vec<Vec<Link>>,
    /// For each vertex, its star, which is empty if the vertex is not eliminated.
    stars: Vec<Star>,
    /// For each vertex that is eliminated, the vertices whose stars it is in, in no order.
    earlier_neighbours: Vec<Vec<u32>>,
    /// The stars that the passes since the last commit replaced, oldest first.
    journal: Vec<SavedStar>,
    builder: StarBuilder,
    /// Scratch space with a flag for each vertex. All are false between calls.
    is_marked: Vec<bool>,
}

impl Estimate {
    /// Counts the order of `plan` from scratch. It uses the plan's forms, but not its factorings.
    pub fn new(graph: &Labelled, plan: &Plan) -> Self {
        let count = graph.vertex_count;
        let mut estimate = Self {
            link_visits: 0,
            total: 0,
            times: vec![Time::NEVER; count],
            original_links: original_links(graph, plan),
            stars: vec![Star::default(); count],
            earlier_neighbours: vec![Vec::new(); count],
            journal: Vec::new(),
            builder: StarBuilder {
                kinds: vec![EdgeKinds::NONE; count],
                links: Vec::new(),
                spare_lists: Vec::new(),
            },
            is_marked: vec![false; count],
        };
        estimate.spread_times(&plan.order);
        for &vertex in &plan.order {
            estimate.rebuild_star(vertex);
        }
        estimate.commit();
        estimate
    }

    /// The estimate of the whole order, in eighths of an operation.
    pub fn total(&self) -> i64 {
        self.total
    }

    /// The estimate of eliminating one vertex, in eighths of an operation.
    pub fn cost_of(&self, vertex: usize) -> i64 {
        self.stars[vertex].cost
    }

    pub fn time(&self, vertex: usize) -> Time {
        self.times[vertex]
    }

    /// Sets the time of a vertex. It must lie between those of its [nearest](Self::nearest)
    /// neighbours, so that no star changes.
    pub fn set_time(&mut self, vertex: usize, time: Time) {
        self.times[vertex] = time;
    }

    /// Gives the vertices of `order`, which must be the present one, evenly spaced times. Moves use
    /// up the gaps between times, and this restores them.
    pub fn spread_times(&mut self, order: &[usize]) {
        let gap = Time::END_MOMENT / (order.len() as u64 + 2);
        for (turn, &vertex) in order.iter().enumerate() {
            self.times[vertex] = Time::new((turn as u64 + 1) * gap, vertex);
        }
    }

    /// The first neighbour that `vertex` would pass if it moved this way through the order.
    pub fn nearest(&self, vertex: usize, way: Way) -> Option<usize> {
        match way {
            Way::Earlier => {
                let neighbours =
                    self.earlier_neighbours[vertex].iter().map(|&other| other as usize);
                neighbours.max_by_key(|&neighbour| self.times[neighbour])
            }
            Way::Later => {
                let neighbours =
                    self.stars[vertex].links.iter().map(|link| link.neighbour as usize);
                let next = neighbours.min_by_key(|&neighbour| self.times[neighbour])?;
                (self.times[next] != Time::NEVER).then_some(next)
            }
        }
    }

    /// Moves `vertex` just past its [nearest](Self::nearest) neighbour, and updates both stars.
    /// Returns that neighbour, or `None` if there is none to pass.
    ///
    /// The vertex gets a provisional time. Before another vertex moves, give it one of
    /// [`Time::new`] with [`Estimate::set_time`].
    pub fn pass(&mut self, vertex: usize, way: Way) -> Option<usize> {
        let neighbour = self.nearest(vertex, way)?;
        self.times[vertex] = self.times[neighbour].just(way);
        let (first, second) = match way {
            Way::Earlier => (vertex, neighbour),
            Way::Later => (neighbour, vertex),
        };
        // The one that now goes first loses the other's fill. A sum of kinds cannot be taken apart,
        // so its star is built again.
        self.rebuild_star(first);

        // Before the one that now goes second, the same vertices go as before, and the first too. So
        // its star is the old one with the first eliminated: it gains that fill, and loses only its
        // link to the first, which `finish_star` drops.
        let old_star = &self.stars[second];
        self.builder.add_links(&old_star.links);
        if old_star.has_loop {
            self.builder.add(second as u32, EdgeKinds::CURVATURE);
        }
        self.builder.add_fill(&self.stars[first], second);
        self.finish_star(second);
        Some(neighbour)
    }

    /// Undoes the newest passes, until `pass_count` are left since the last commit. It restores the
    /// stars, but not the time of the vertex that moved: follow it with [`Estimate::set_time`].
    pub fn undo_to(&mut self, pass_count: usize) {
        while self.journal.len() > STARS_PER_PASS * pass_count
            && let Some(SavedStar { vertex, star }) = self.journal.pop()
        {
            let undone = self.replace_star(vertex, star);
            self.builder.spare_lists.push(undone.links);
        }
    }

    /// Makes the passes so far final.
    pub fn commit(&mut self) {
        self.builder.spare_lists.extend(self.journal.drain(..).map(|saved| saved.star.links));
    }

    /// Builds the star of a vertex from its original edges and the fill of its earlier neighbours.
    fn rebuild_star(&mut self, vertex: usize) {
        self.builder.add_links(&self.original_links[vertex]);
        for &pivot in &self.earlier_neighbours[vertex] {
            // During a pass, the list still has the neighbour that has just been overtaken.
            if self.times[pivot as usize] < self.times[vertex] {
                let pivot = &self.stars[pivot as usize];
                self.builder.add_fill(pivot, vertex);
                self.link_visits += pivot.links.len() as u64;
            }
        }
        self.finish_star(vertex);
    }

    /// Gives a vertex the star in the builder, and saves its old one in the journal.
    fn finish_star(&mut self, vertex: usize) {
        let new_star = self.builder.finish(vertex, &self.times);
        let star = self.replace_star(vertex, new_star);
        self.journal.push(SavedStar { vertex, star });
    }

    /// Gives a vertex another star, and returns the old one. It keeps `total` and
    /// `earlier_neighbours` in step.
    fn replace_star(&mut self, vertex: usize, star: Star) -> Star {
        let old_star = mem::replace(&mut self.stars[vertex], star);
        let new_star = &self.stars[vertex];
        self.total += new_star.cost - old_star.cost;
        self.link_visits += VISITS_PER_STAR + VISITS_PER_LINK * new_star.links.len() as u64;

        // Mark the old neighbours. Those of the new star that have no mark are gained.
        for link in &old_star.links {
            self.is_marked[link.neighbour as usize] = true;
        }
        for link in &new_star.links {
            let neighbour = link.neighbour as usize;
            let is_gained = !mem::take(&mut self.is_marked[neighbour]);
            if is_gained && self.times[neighbour] != Time::NEVER {
                self.earlier_neighbours[neighbour].push(vertex as u32);
            }
        }
        // Those that still have their mark are lost.
        for link in &old_star.links {
            let neighbour = link.neighbour as usize;
            let is_lost = mem::take(&mut self.is_marked[neighbour]);
            if is_lost {
                let earlier = &mut self.earlier_neighbours[neighbour];
                if let Some(index) = earlier.iter().rposition(|&other| other as usize == vertex) {
                    earlier.swap_remove(index);
                }
            }
        }
        old_star
    }
}

/// For each vertex, its edges in the graph and its curvature edges in the plan's forms.
fn original_links(graph: &Labelled, plan: &Plan) -> Vec<Vec<Link>> {
    let mut links = vec![Vec::new(); graph.vertex_count];
    let mut add = |vertex: usize, neighbour: usize, kinds| {
        links[vertex].push(Link { neighbour: neighbour as u32, kinds });
    };
    for edge in &graph.edges {
        let kind = Kind::of(edge.label);
        add(edge.head, edge.tail, EdgeKinds::one(Direction::Incoming, kind));
        add(edge.tail, edge.head, EdgeKinds::one(Direction::Outgoing, kind));
    }
    for (curvature, &form) in graph.curvatures().iter().zip(&plan.forms) {
        for term in &curvature.forms[usize::from(form)] {
            let [u, v] = term.between;
            add(u, v, EdgeKinds::CURVATURE);
            add(v, u, EdgeKinds::CURVATURE);
        }
    }
    links
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::{Estimate, Link, Time, Way};
    use crate::derive::Derivative;
    use crate::optimise::eliminate::{Labelled, Plan};
    use crate::optimise::tests::{labelled, random, random_plan};

    fn sorted_links(estimate: &Estimate, vertex: usize) -> Vec<Link> {
        let mut links = estimate.stars[vertex].links.clone();
        links.sort_by_key(|link| link.neighbour);
        links
    }

    fn sorted_earlier_neighbours(estimate: &Estimate, vertex: usize) -> Vec<u32> {
        let mut neighbours = estimate.earlier_neighbours[vertex].clone();
        neighbours.sort_unstable();
        neighbours
    }

    /// Gives `plan` the estimate's present order, and compares with a new estimate of that.
    fn assert_as_from_scratch(estimate: &Estimate, graph: &Labelled, plan: &mut Plan, seed: u64) {
        plan.order.sort_by_key(|&vertex| estimate.time(vertex));
        let fresh = Estimate::new(graph, plan);
        for &vertex in &plan.order {
            let facts = |estimate: &Estimate| {
                (
                    sorted_links(estimate, vertex),
                    sorted_earlier_neighbours(estimate, vertex),
                    estimate.stars[vertex].has_loop,
                    estimate.cost_of(vertex),
                )
            };
            assert_eq!(facts(estimate), facts(&fresh), "random seed {seed}, vertex {vertex}");
        }
        assert_eq!(estimate.total(), fresh.total(), "random seed {seed}");
    }

    /// Moves random vertices, and undoes some of each move. Returns how many passes changed the total.
    fn check_random_moves(derivative: Derivative, seed: u64) -> usize {
        let mut rng = Rng::with_seed(seed);
        let graph = labelled(&random::formulas(seed).0, derivative);
        let mut plan = random_plan(&graph, &mut rng);
        let mut estimate = Estimate::new(&graph, &plan);
        let mut changes = 0;
        for _ in 0..20 {
            let Some(&vertex) = rng.choice(&plan.order) else { break };
            let way = if rng.bool() { Way::Later } else { Way::Earlier };
            let mut times: Vec<Time> = vec![estimate.time(vertex)];
            let mut total = estimate.total();
            while times.len() <= 4 && estimate.pass(vertex, way).is_some() {
                assert_as_from_scratch(&estimate, &graph, &mut plan, seed);
                times.push(estimate.time(vertex));
                changes += usize::from(estimate.total() != total);
                total = estimate.total();
            }
            let kept = rng.u32(..times.len() as u32) as usize;
            estimate.undo_to(kept);
            estimate.set_time(vertex, times[kept]);
            estimate.commit();
            assert_as_from_scratch(&estimate, &graph, &mut plan, seed);
            estimate.spread_times(&plan.order);
        }
        changes
    }

    #[test]
    fn passes_and_undos_agree_with_a_count_from_scratch() {
        for derivative in [Derivative::Jacobian, Derivative::Lagrangian] {
            let changes: usize = (0..200).map(|seed| check_random_moves(derivative, seed)).sum();
            assert!(changes > 1000, "only {changes} passes changed the total");
        }
    }
}
