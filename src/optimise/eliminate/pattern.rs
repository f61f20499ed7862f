//! The structural nonzeros of a derivative. They follow from the paths of the graph alone, and so
//! do not depend on the search.

use std::ops::Range;

use super::labelled::Labelled;
use crate::error::{Error, Result};

/// The most nonzeros of a derivative. At 16 bytes each, this keeps their list to 320 MB.
const MOST_NONZEROS: usize = 20_000_000;

/// A set of columns from one batch, with a bit for each. A pass over the graph follows one batch.
type Columns = u128;

const BATCH_SIZE: usize = Columns::BITS as usize;

/// The row and the column of each nonzero of the Jacobian, or of the lower triangle of the Hessian,
/// sorted. It fails if there are too many.
pub fn pattern(graph: &Labelled) -> Result<Vec<(usize, usize)>> {
    let mut pattern = Vec::new();
    for batch in batches(graph) {
        for (row, columns) in rows(graph, batch.clone()).into_iter().enumerate() {
            if columns == 0 {
                continue;
            }
            for (bit, column) in batch.clone().enumerate() {
                let is_above_diagonal = graph.is_second_order() && column > row;
                if columns & (1 << bit) != 0 && !is_above_diagonal {
                    pattern.push((row, column));
                }
            }
            check_size(pattern.len())?;
        }
    }
    pattern.sort_unstable();
    Ok(pattern)
}

/// The number of nonzeros of the whole matrix, however many they are.
pub fn nonzero_count(graph: &Labelled) -> usize {
    let rows = batches(graph).flat_map(|batch| rows(graph, batch));
    rows.map(|columns| columns.count_ones() as usize).sum()
}

fn batches(graph: &Labelled) -> impl Iterator<Item = Range<usize>> {
    let input_count = graph.inputs().len();
    (0..input_count)
        .step_by(BATCH_SIZE)
        .map(move |first| first..input_count.min(first + BATCH_SIZE))
}

/// For each row of the matrix, the columns of one batch in which it has a nonzero.
fn rows(graph: &Labelled, batch: Range<usize>) -> Vec<Columns> {
    // The inputs of the batch that each vertex depends on.
    let mut depends_on = vec![0; graph.vertex_count];
    for (bit, column) in batch.enumerate() {
        depends_on[column] = 1 << bit;
    }
    for edge in &graph.edges {
        depends_on[edge.head] |= depends_on[edge.tail];
    }
    if graph.is_second_order() {
        hessian_rows(graph, &depends_on)
    } else {
        depends_on.split_off(graph.outputs().start)
    }
}

/// The columns of each row of the Hessian. Two inputs have an entry if a curvature edge has one end
/// that depends on the first, and another that depends on the second.
fn hessian_rows(graph: &Labelled, depends_on: &[Columns]) -> Vec<Columns> {
    let mut rows = vec![0; graph.vertex_count];
    for curvature in graph.curvatures() {
        for term in curvature.forms.iter().flatten() {
            let [u, v] = term.between;
            rows[u] |= depends_on[v];
            rows[v] |= depends_on[u];
        }
    }
    for edge in graph.edges.iter().rev() {
        rows[edge.tail] |= rows[edge.head];
    }
    rows.truncate(graph.inputs().len());
    rows
}

/// Fails if a derivative with so many nonzeros is too large.
pub fn check_size(nonzeros: usize) -> Result<()> {
    if nonzeros > MOST_NONZEROS {
        return Err(Error::input(format!(
            "the derivative has more than {MOST_NONZEROS} nonzeros; split the formulas"
        )));
    }
    Ok(())
}
