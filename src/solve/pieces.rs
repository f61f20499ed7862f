//! A graph after its reductions, in pieces that are solved one by one and put together again.

use std::time::Duration;

use crate::graph::{Goal, Graph, Part, Removal, Vertex, plain_bound, reduce};
use crate::search::{Annealer, Basis, Record, Sparsest, SubsetTable, first_order};
use crate::watch::Stop;

/// An exact search this short runs before anything else is tried.
const AT_ONCE: Duration = Duration::from_millis(20);

/// The same for the fewest edges, where the time shows only on the way: the work, and the intermediates.
const SPARSEST_AT_ONCE: (usize, usize) = (2_000_000, 24);

/// The work of [`repeatable_order`] on each piece: some tenths of a second.
const REPEATABLE_MOVES: usize = 200_000;
const REPEATABLE_ROUNDS: usize = 16;

pub(super) struct Pieces {
    pub goal: Goal,
    spent: Vec<Vertex>,
    /// The share of the goal's quantity that lies in no piece.
    offset: u64,
    parts: Vec<Part>,
}

impl Pieces {
    pub(super) fn new(graph: &Graph, goal: Goal, stop: Stop<'_>) -> Self {
        let left = reduce(graph, goal, stop);
        let (offset, parts) = match goal {
            Goal::Multiplications => (left.multiplications(), left.parts()),
            Goal::Edges => (0, vec![left.remainder()]),
        };
        Self { goal, spent: left.order().to_vec(), offset, parts }
    }

    /// A first order and a first bound for each piece, which close the small ones.
    pub(super) fn records(&self, stop: Stop<'_>) -> Vec<Record<'_>> {
        let ordering = stop.share(0.6);
        let start = |graph| {
            let (order, best) = first_order(graph, self.goal, ordering);
            Record::new(graph, self.goal, Removal::each(&order), best)
        };
        let records: Vec<Record<'_>> = self.parts.iter().map(|part| start(&part.graph)).collect();
        let plain = stop.share(0.5);
        records.iter().for_each(|record| {
            let has_one_order = self.goal == Goal::Multiplications && record.graph.z().len() == 1;
            let bound = if has_one_order {
                record.best()
            } else {
                plain_bound(record.graph, self.goal, plain)
            };
            record.prove(bound, Basis::Graph);
        });
        for record in
            records.iter().filter(|record| !record.is_closed()).take_while(|_| !stop.due())
        {
            settle_if_quick(record, stop);
        }
        records
    }

    /// The best sequence of the whole graph.
    pub(super) fn sequence(&self, records: &[Record<'_>]) -> Vec<Removal> {
        let rest = self.parts.iter().zip(records).flat_map(|(part, record)| {
            record.sequence().into_iter().map(|step| step.renumbered(|vertex| part.origin(vertex)))
        });
        self.spent.iter().copied().map(Removal::from).chain(rest).collect()
    }

    /// The figure for the whole graph, from that of each piece.
    pub(super) fn total<'g>(&self, records: &[Record<'g>], figure: fn(&Record<'g>) -> u64) -> u64 {
        records.iter().map(figure).fold(self.offset, u64::saturating_add)
    }
}

fn settle_if_quick(record: &Record<'_>, stop: Stop<'_>) {
    let (work, most_intermediates) = SPARSEST_AT_ONCE;
    match record.goal {
        Goal::Multiplications => {
            if let Some(mut table) =
                SubsetTable::new(record).filter(|table| table.duration() <= AT_ONCE)
            {
                table.run(stop);
            }
        }
        Goal::Edges if record.graph.z().len() > most_intermediates => {}
        Goal::Edges => {
            if let Some(mut sparsest) = Sparsest::new(record) {
                sparsest.run(work);
            }
        }
    }
}

/// The fewest multiplications, if reductions and a moment's exact search prove them.
pub(crate) fn quick_optimum(graph: &Graph) -> Option<u64> {
    let pieces = Pieces::new(graph, Goal::Multiplications, Stop::NEVER);
    let records = pieces.records(Stop::NEVER);
    records.iter().all(Record::is_closed).then(|| pieces.total(&records, Record::best))
}

/// A good order from a fixed amount of work, so the same one on every machine unless `stop` cuts in.
pub(crate) fn repeatable_order(
    graph: &Graph,
    goal: Goal,
    seed: u64,
    stop: Stop<'_>,
) -> Vec<Vertex> {
    let pieces = Pieces::new(graph, goal, stop);
    let records = pieces.records(stop);
    for record in &records {
        let Some(mut annealer) = Annealer::new(record, seed) else { continue };
        let mut moves = 0;
        for _ in 0..REPEATABLE_ROUNDS {
            if moves < REPEATABLE_MOVES && !record.is_closed() && !stop.due() {
                moves += annealer.round(stop, stop);
            }
        }
    }
    pieces.sequence(&records).into_iter().map(|step| step.pivot).collect()
}
