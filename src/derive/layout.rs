//! Where the entries of a derivative stand among the results of its function.
//!
//! The function gives the results of its source, and then one [`Block`] after the other. Generated
//! code has those blocks as they are. A binding has arrays of its own, and fills them by [`Sources`].

use std::ops::Range;

use super::request::Derivative;
use crate::function::{Array, NodeId, Output};

/// The row and the column of an entry. Columns count through the elements of all inputs.
pub type Coordinates = (usize, usize);

/// How the matrix of the highest order is stored. The gradient beside a Hessian is always dense.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Storage {
    /// Every entry, by rows.
    Dense,
    /// The structural nonzeros, by rows. Of a Hessian, those in the lower triangle.
    Sparse,
}

/// What a [`Block`] holds. An `input` is a position among the arguments that are inputs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Content {
    /// All outputs by one input.
    Jacobian { input: usize },
    /// The one seed by one input.
    Gradient { input: usize },
    /// The one seed by all inputs, twice.
    Hessian,
    /// The elements of vᵀJ or H v for one input, or without an input all of J v.
    Product { input: Option<usize> },
}

/// One result that a derivative adds to those of its source.
#[derive(Clone, Debug)]
pub struct Block {
    pub content: Content,
    pub array: Array,
    /// The columns of the whole matrix that it covers. A product counts as a matrix of one row.
    pub columns: Range<usize>,
    /// If it is sparse, the coordinates of each element, with columns from the block's first.
    pub pattern: Option<Vec<Coordinates>>,
}

impl Block {
    /// The blocks of a derivative, in the order of its results.
    ///
    /// `nonzeros` are the structural ones of the Jacobian or of the Hessian's lower triangle, by rows.
    pub fn all(
        derivative: Derivative,
        storage: Storage,
        output_count: usize,
        inputs: &[&Array],
        nonzeros: &[Coordinates],
    ) -> Vec<Self> {
        if derivative == Derivative::Jvp {
            let dense = Array::new("product", &[output_count]);
            return vec![Self::new(Content::Product { input: None }, dense, 0..output_count, None)];
        }
        let nonzeros = (storage == Storage::Sparse).then_some(nonzeros);
        let spans = consecutive(inputs.iter().map(|array| array.size()));
        let mut blocks = Vec::new();
        for (input, columns) in spans.into_iter().enumerate() {
            let name = |stem: &str| match inputs.len() {
                1 => stem.to_owned(),
                _ => format!("{stem}_{}", inputs[input].name()),
            };
            blocks.push(match derivative {
                Derivative::Jacobian => {
                    let dense = Array::new(name("jacobian"), &[output_count, columns.len()]);
                    Self::new(Content::Jacobian { input }, dense, columns, nonzeros)
                }
                Derivative::Hessian | Derivative::Lagrangian => {
                    let dense = Array::new(name("gradient"), &[columns.len()]);
                    Self::new(Content::Gradient { input }, dense, columns, None)
                }
                Derivative::Jvp | Derivative::Vjp | Derivative::Hvp => {
                    let dense = Array::new(name("product"), &[columns.len()]);
                    Self::new(Content::Product { input: Some(input) }, dense, columns, None)
                }
            });
        }
        if matches!(derivative, Derivative::Hessian | Derivative::Lagrangian) {
            let size = inputs.iter().map(|array| array.size()).sum();
            let dense = Array::new("hessian", &[size, size]);
            blocks.push(Self::new(Content::Hessian, dense, 0..size, nonzeros));
        }
        blocks
    }

    /// The block is the array `dense`, unless `nonzeros` of the whole matrix are given.
    fn new(
        content: Content,
        dense: Array,
        columns: Range<usize>,
        nonzeros: Option<&[Coordinates]>,
    ) -> Self {
        let mut block = Self { content, array: dense, columns, pattern: None };
        if let Some(nonzeros) = nonzeros {
            let pattern = Vec::from_iter(nonzeros.iter().filter_map(|&entry| block.local(entry)));
            block.array = Array::new(block.array.name(), &[pattern.len()]);
            block.pattern = Some(pattern);
        }
        block
    }

    /// The coordinates within this block of an entry of the whole matrix, if it is inside.
    fn local(&self, (row, column): Coordinates) -> Option<Coordinates> {
        self.columns.contains(&column).then(|| (row, column - self.columns.start))
    }

    /// The elements that hold an entry of the whole matrix, or of a Hessian's lower triangle.
    pub fn indices(&self, coordinates: Coordinates) -> impl Iterator<Item = usize> + use<> {
        let width = self.columns.len();
        let indices = match (self.local(coordinates), &self.pattern) {
            (None, _) => [None, None],
            (Some(entry), Some(pattern)) => {
                [Some(pattern.binary_search(&entry).expect("an entry comes from a path")), None]
            }
            (Some((row, column)), None) => {
                let is_mirrored = self.content == Content::Hessian && row != column;
                [Some(row * width + column), is_mirrored.then_some(column * width + row)]
            }
        };
        indices.into_iter().flatten()
    }

    /// The block as a result, from the entries of the whole matrix, or of a Hessian's lower triangle.
    pub fn filled(&self, matrix: &[(Coordinates, NodeId)]) -> Output {
        let mut entries = Vec::new();
        for &(coordinates, node) in matrix {
            entries.extend(self.indices(coordinates).map(|index| (index, node)));
        }
        entries.sort_unstable();
        Output { array: self.array.clone(), entries }
    }
}

/// Where a binding finds the elements of its arrays in a sparse derivative of a flattened function.
///
/// A *source* is a position among the elements of all results of the derivative.
#[doc(hidden)]
#[derive(Debug, PartialEq, Eq)]
pub struct Sources {
    /// For each output array, the sources of its values.
    pub values: Vec<Range<usize>>,
    /// For each input array, the sources of the gradient by it. A Jacobian has none.
    pub gradient: Vec<Range<usize>>,
    /// The Jacobian of each output array by each input array, or the Hessian by each two input
    /// arrays, with both triangles. Each is the list of its nonzeros, by rows.
    pub matrix: Vec<Vec<Vec<Entry>>>,
}

/// A nonzero of the derivative of one array by another. Its row and column are elements of those.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Entry {
    pub row: usize,
    pub column: usize,
    pub source: usize,
}

impl Sources {
    /// `outputs` and `inputs` are the sizes of the arrays that were flattened into `y` and `x`.
    ///
    /// # Panics
    ///
    /// If a nonzero lies outside these arrays.
    pub fn new(
        derivative: Derivative,
        nonzeros: &[Coordinates],
        outputs: &[usize],
        inputs: &[usize],
    ) -> Self {
        let output_count = outputs.iter().sum();
        let x = Array::new("x", &[inputs.iter().sum()]);
        let blocks = Block::all(derivative, Storage::Sparse, output_count, &[&x], nonzeros);

        let values = consecutive(outputs.iter().copied());
        let mut sources = Self { values, gradient: Vec::new(), matrix: Vec::new() };
        let mut start = output_count;
        for block in blocks {
            let nonzeros = block.pattern.iter().flatten().zip(start..);
            let entries = nonzeros.map(|(&(row, column), source)| Entry { row, column, source });
            match block.content {
                Content::Gradient { .. } => {
                    let shifted = |span: Range<usize>| start + span.start..start + span.end;
                    let spans = consecutive(inputs.iter().copied());
                    sources.gradient = spans.into_iter().map(shifted).collect();
                }
                // It is dense and last, so a binding needs no help to find it.
                Content::Product { .. } => {}
                Content::Jacobian { .. } => sources.matrix = cut(entries, outputs, inputs),
                Content::Hessian => sources.matrix = cut(mirrored(entries), inputs, inputs),
            }
            start += block.array.size();
        }
        sources
    }
}

/// The entries of a symmetric matrix by rows, from those of one triangle.
fn mirrored(triangle: impl Iterator<Item = Entry>) -> Vec<Entry> {
    let mut entries = Vec::new();
    for entry in triangle {
        entries.push(entry);
        if entry.row != entry.column {
            entries.push(Entry { row: entry.column, column: entry.row, ..entry });
        }
    }
    entries.sort_unstable();
    entries
}

/// Cuts a matrix into a grid with these heights and widths. The entries keep their order.
fn cut(
    entries: impl IntoIterator<Item = Entry>,
    heights: &[usize],
    widths: &[usize],
) -> Vec<Vec<Vec<Entry>>> {
    let row_spans = consecutive(heights.iter().copied());
    let column_spans = consecutive(widths.iter().copied());
    let mut grid = vec![vec![Vec::new(); widths.len()]; heights.len()];
    for Entry { row, column, source } in entries {
        let grid_row = row_spans.partition_point(|span| span.end <= row);
        let grid_column = column_spans.partition_point(|span| span.end <= column);
        grid[grid_row][grid_column].push(Entry {
            row: row - row_spans[grid_row].start,
            column: column - column_spans[grid_column].start,
            source,
        });
    }
    grid
}

/// The positions that arrays of these sizes take, one after the other from 0.
fn consecutive(sizes: impl Iterator<Item = usize>) -> Vec<Range<usize>> {
    let mut spans = Vec::new();
    let mut start = 0;
    for size in sizes {
        spans.push(start..start + size);
        start += size;
    }
    spans
}

#[cfg(test)]
mod tests {
    use super::{Derivative, Entry, Sources};

    fn entries(list: &[[usize; 3]]) -> Vec<Entry> {
        list.iter().map(|&[row, column, source]| Entry { row, column, source }).collect()
    }

    #[test]
    fn a_jacobian_is_cut_by_outputs_and_inputs_also_if_some_are_empty() {
        let nonzeros = [(0, 0), (0, 2), (2, 1), (2, 2)];
        let sources = Sources::new(Derivative::Jacobian, &nonzeros, &[1, 0, 2], &[2, 1]);
        let matrix = vec![
            vec![entries(&[[0, 0, 3]]), entries(&[[0, 0, 4]])],
            vec![entries(&[]), entries(&[])],
            vec![entries(&[[1, 1, 5]]), entries(&[[1, 0, 6]])],
        ];
        assert_eq!(sources, Sources { values: vec![0..1, 1..1, 1..3], gradient: vec![], matrix });
    }

    #[test]
    fn a_hessian_follows_the_gradient_and_has_both_triangles() {
        let nonzeros = [(1, 0), (2, 1), (2, 2)];
        let sources = Sources::new(Derivative::Lagrangian, &nonzeros, &[1, 1], &[2, 1]);
        let matrix = vec![
            vec![entries(&[[0, 1, 5], [1, 0, 5]]), entries(&[[1, 0, 6]])],
            vec![entries(&[[0, 1, 6]]), entries(&[[0, 0, 7]])],
        ];
        let expected = Sources { values: vec![0..1, 1..2], gradient: vec![2..4, 4..5], matrix };
        assert_eq!(sources, expected);
    }
}
