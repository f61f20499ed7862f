//! The Jacobians of the stages, and their products.
//!
//! The regions of memory are the vertices of a graph, and the derivative of one by another is the
//! label of an edge: a sparse matrix, which the kernels add their entries to. Eliminating a stage
//! multiplies the labels of its edges, as eliminating a vertex multiplies numbers.
//!
//! A Hessian is the Jacobian of the gradient. Its graph has each region a second time, for the
//! adjoint. The kernels' second derivatives lead there, and the transposed Jacobians lead back.

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use crate::error::{Error, Result};
use crate::loops::{Draft, DraftLoop, Indices, Matrix, Pattern, Product, Region};

/// The entries of one matrix, which take 2 GB, and a sparse one half as much again for its pattern.
const MOST_ENTRIES: usize = 250_000_000;

/// The terms of one product. Each takes about a nanosecond at every call, and more to prepare.
const MOST_TERMS: u64 = 4_000_000_000;

/// The values in a region, or their adjoints.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Vertex {
    Value(Region),
    Adjoint(Region),
}

/// The derivative of `head` by `tail`, with a row for each cell of the head.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Edge {
    pub head: Vertex,
    pub tail: Vertex,
}

/// One entry of a kernel's derivative, in the instances where it belongs to one edge.
struct Contribution {
    /// The position of the loop that computes it, and its element among that loop's results.
    in_loop: usize,
    source: usize,
    rows: Indices,
    columns: Indices,
}

/// A finished matrix. Without a pattern it is dense, by rows.
pub struct Finished {
    pub region: Region,
    pub pattern: Option<Arc<Pattern>>,
}

/// The graph of the stages, while the kernels add their entries to it.
#[derive(Default)]
pub struct StageGraph {
    contributions: BTreeMap<Edge, Vec<Contribution>>,
}

impl Vertex {
    fn size(self) -> usize {
        let (Self::Value(region) | Self::Adjoint(region)) = self;
        region.size
    }
}

impl StageGraph {
    /// Adds an element of a loop's results as the derivative of some cells by others.
    ///
    /// `head` and `tail` give the vertex of a region, or `None` if no derivative reaches it.
    pub fn add(
        &mut self,
        memory: &Draft,
        (in_loop, source): (usize, usize),
        (rows, head): (&Indices, impl Fn(Region) -> Option<Vertex>),
        (columns, tail): (&Indices, impl Fn(Region) -> Option<Vertex>),
    ) {
        let columns_by_region = memory.by_region(columns);
        for (row_region, rows) in memory.by_region(rows) {
            for (column_region, columns) in &columns_by_region {
                if let (Some(head), Some(tail)) = (head(row_region), tail(*column_region)) {
                    let contribution = Contribution {
                        in_loop,
                        source,
                        rows: rows.clone(),
                        columns: columns.clone(),
                    };
                    self.contributions.entry(Edge { head, tail }).or_default().push(contribution);
                }
            }
        }
    }

    /// The regions that some edge so far starts from.
    pub fn tails(&self) -> BTreeSet<Region> {
        let regions = self.contributions.keys().filter_map(|edge| match edge.tail {
            Vertex::Value(region) => Some(region),
            Vertex::Adjoint(_) => None,
        });
        regions.collect()
    }

    /// Eliminates all vertices but the ends of the `wanted` edges, and gives the labels of those.
    ///
    /// The loops get their writes, and are added to the draft, and then the products are.
    pub fn finish(
        mut self,
        wanted: &[Edge],
        is_sparse: bool,
        skips_zeros: bool,
        mut loops: Vec<DraftLoop>,
        draft: &mut Draft,
    ) -> Result<Vec<Finished>> {
        self.keep_paths_between(wanted);
        let ends = BTreeSet::from_iter(wanted.iter().flat_map(|edge| [edge.head, edge.tail]));
        let vertices = self.contributions.keys().flat_map(|edge| [edge.head, edge.tail]);
        let mut stages = BTreeSet::from_iter(vertices.filter(|vertex| !ends.contains(vertex)));

        let mut elimination = Elimination::default();
        for edge in wanted {
            self.contributions.entry(*edge).or_default();
        }
        for (&edge, contributions) in &self.contributions {
            let [height, width] = [edge.head.size(), edge.tail.size()];
            let pattern = if is_sparse || !wanted.contains(&edge) {
                let entries = contributions.iter().map(|entry| [&entry.rows, &entry.columns]);
                Pattern::of_entries(height, width, &Vec::from_iter(entries))
            } else if stages.is_empty() {
                // Only a product needs the pattern of a dense matrix.
                continue;
            } else {
                Pattern::full(height, width)
            };
            elimination.add(edge, pattern);
        }
        while let Some(stage) = stages.iter().copied().min_by_key(|&stage| elimination.terms(stage))
        {
            elimination.eliminate(stage)?;
            stages.remove(&stage);
        }

        let mut matrices = BTreeMap::new();
        for (edge, pattern) in elimination.patterns {
            let region = draft.temporary(pattern.columns.len())?;
            matrices.insert(edge, Finished { region, pattern: Some(Arc::new(pattern)) });
        }
        for (edge, contributions) in self.contributions {
            let width = edge.tail.size();
            if let Entry::Vacant(dense) = matrices.entry(edge) {
                let region = draft.temporary(edge.head.size() * width)?;
                dense.insert(Finished { region, pattern: None });
            }
            let Finished { region, pattern } = &matrices[&edge];
            for Contribution { in_loop, source, rows, columns } in contributions {
                let addresses = match pattern {
                    Some(pattern) => rows
                        .zip(&columns, |row, column| region.first + pattern.position(row, column)),
                    None => {
                        rows.zip(&columns, |row, column| region.first + row * width as u32 + column)
                    }
                };
                loops[in_loop].writes.push((source, addresses));
            }
        }
        loops.into_iter().for_each(|each| draft.add_loop(each));
        for edges in elimination.products {
            let [left, right, result] = edges.map(|edge| {
                let Finished { region, pattern } = &matrices[&edge];
                Matrix {
                    buffer: region.buffer,
                    pattern: pattern.clone().expect("it was eliminated"),
                }
            });
            draft.add_product(Product { left, right, result, skips_zeros });
        }
        let take = |edge| {
            let Finished { region, pattern } = matrices.remove(edge).expect("it has contributions");
            Finished { region, pattern: pattern.filter(|_| is_sparse) }
        };
        Ok(wanted.iter().map(take).collect())
    }

    /// Drops the edges that are on no path from a tail of the `wanted` edges to a head of them.
    fn keep_paths_between(&mut self, wanted: &[Edge]) {
        let reached = |starts: BTreeSet<Vertex>, follow: fn(&Edge) -> [Vertex; 2]| {
            let mut reached = starts;
            loop {
                let count = reached.len();
                for [from, to] in self.contributions.keys().map(follow) {
                    if reached.contains(&from) {
                        reached.insert(to);
                    }
                }
                if reached.len() == count {
                    return reached;
                }
            }
        };
        let after =
            reached(wanted.iter().map(|edge| edge.tail).collect(), |edge| [edge.tail, edge.head]);
        let before =
            reached(wanted.iter().map(|edge| edge.head).collect(), |edge| [edge.head, edge.tail]);
        self.contributions
            .retain(|edge, _| after.contains(&edge.tail) && before.contains(&edge.head));
    }
}

/// Refuses a dense matrix that cannot fit, before any work is done for it.
pub fn check_dense_size(height: usize, width: usize) -> Result<()> {
    if height.saturating_mul(width) > MOST_ENTRIES {
        return Err(Error::input(format!(
            "a dense matrix of {height} by {width} has over {MOST_ENTRIES} entries; ask for \
             sparse=True, or for the products jvp, vjp and hvp, which form no matrix"
        )));
    }
    Ok(())
}

/// An elimination on the patterns alone, which notes the products that it would take.
#[derive(Default)]
struct Elimination {
    /// Of every edge that there ever was. One grows until it is multiplied.
    patterns: BTreeMap<Edge, Pattern>,
    /// The edges that have not been multiplied yet.
    edges: BTreeSet<Edge>,
    /// The left factor, the right factor and the edge that they are added to.
    products: Vec<[Edge; 3]>,
}

impl Elimination {
    fn add(&mut self, edge: Edge, pattern: Pattern) {
        self.edges.insert(edge);
        self.patterns.insert(edge, pattern);
    }

    /// Each edge from a vertex with each edge to it.
    fn pairs(&self, vertex: Vertex) -> Vec<[Edge; 2]> {
        let mut pairs = Vec::new();
        for &left in self.edges.iter().filter(|edge| edge.tail == vertex) {
            let entering = self.edges.iter().filter(|edge| edge.head == vertex);
            pairs.extend(entering.map(|&right| [left, right]));
        }
        pairs
    }

    /// The multiplications that eliminating a vertex would take now: its Markowitz degree.
    fn terms(&self, vertex: Vertex) -> u64 {
        let terms = |[left, right]: [Edge; 2]| self.patterns[&left].terms(&self.patterns[&right]);
        self.pairs(vertex).into_iter().map(terms).sum()
    }

    fn eliminate(&mut self, vertex: Vertex) -> Result<()> {
        for [left, right] in self.pairs(vertex) {
            let result = Edge { head: left.head, tail: right.tail };
            let [left_pattern, right_pattern] = [left, right].map(|edge| &self.patterns[&edge]);
            let entries = left_pattern.most_nonzeros_in_product(right_pattern);
            if entries > 2 * MOST_ENTRIES as u64 || left_pattern.terms(right_pattern) > MOST_TERMS {
                return Err(Error::input(format!(
                    "the matrix may have {entries} nonzeros, since many values depend on many inputs, \
                     as they do after a sum or a mean; ask for the products jvp, vjp and hvp, which \
                     form no matrix"
                )));
            }
            let empty = || Pattern::of_entries(result.head.size(), result.tail.size(), &[]);
            let pattern = match self.patterns.get(&result) {
                Some(known) => known.with_product(left_pattern, right_pattern),
                None => empty().with_product(left_pattern, right_pattern),
            };
            self.add(result, pattern);
            self.products.push([left, right, result]);
        }
        self.edges.retain(|edge| edge.head != vertex && edge.tail != vertex);
        Ok(())
    }
}
