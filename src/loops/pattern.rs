//! Where the nonzeros of a sparse matrix are.

use std::ops::Range;

use super::indices::{Indices, SKIPPED};

/// The structural nonzeros of a matrix, in compressed sparse rows.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pattern {
    /// The number of columns.
    pub width: usize,
    /// The position of each row's first nonzero, and then the number of all.
    pub starts: Vec<u32>,
    /// The column of each nonzero. They rise within a row.
    pub columns: Vec<u32>,
}

impl Pattern {
    /// The pattern with an entry for each instance of each pair of rows and columns.
    pub(crate) fn of_entries(height: usize, width: usize, entries: &[[&Indices; 2]]) -> Self {
        // A counting sort by rows, in which `ends` moves from each row's start to its end.
        let mut ends = vec![0; height + 1];
        for_each_entry(entries, |row, _| ends[row + 1] += 1);
        for row in 0..height {
            ends[row + 1] += ends[row];
        }
        let mut unsorted = vec![0; ends[height]];
        for_each_entry(entries, |row, column| {
            unsorted[ends[row]] = column;
            ends[row] += 1;
        });
        Self::by_rows(height, width, |row, add| {
            let start = if row == 0 { 0 } else { ends[row - 1] };
            add(&unsorted[start..ends[row]]);
        })
    }

    /// The pattern with every entry.
    pub(crate) fn full(height: usize, width: usize) -> Self {
        let all = Vec::from_iter(0..width as u32);
        Self::by_rows(height, width, |_, add| add(&all))
    }

    /// This pattern with the entries of `left · right` too.
    pub(crate) fn with_product(&self, left: &Self, right: &Self) -> Self {
        Self::by_rows(self.height(), self.width, |row, add| {
            add(self.row(row));
            for &inner in left.row(row) {
                add(right.row(inner as usize));
            }
        })
    }

    /// `fill` hands the columns of a row to its second argument, in any order and with repeats.
    fn by_rows(height: usize, width: usize, fill: impl Fn(usize, &mut dyn FnMut(&[u32]))) -> Self {
        let mut starts = Vec::with_capacity(height + 1);
        let mut columns = Vec::new();
        // The last row that had each column.
        let mut latest_rows = vec![SKIPPED; width];
        for row in 0..height {
            let start = columns.len();
            starts.push(start as u32);
            fill(row, &mut |added| {
                for &column in added {
                    if latest_rows[column as usize] != row as u32 {
                        latest_rows[column as usize] = row as u32;
                        columns.push(column);
                    }
                }
            });
            columns[start..].sort_unstable();
        }
        starts.push(columns.len() as u32);
        columns.shrink_to_fit();
        Self { width, starts, columns }
    }

    /// The number of rows.
    pub fn height(&self) -> usize {
        self.starts.len() - 1
    }

    /// The positions of a row's nonzeros.
    pub fn span(&self, row: usize) -> Range<usize> {
        self.starts[row] as usize..self.starts[row + 1] as usize
    }

    /// The columns of a row's nonzeros.
    pub fn row(&self, row: usize) -> &[u32] {
        &self.columns[self.span(row)]
    }

    /// The position of a nonzero among all.
    pub(crate) fn position(&self, row: u32, column: u32) -> u32 {
        let in_row = self.row(row as usize).binary_search(&column).expect("it is a nonzero");
        self.starts[row as usize] + in_row as u32
    }

    /// The multiplications in the product of this matrix and `right`.
    pub fn terms(&self, right: &Self) -> u64 {
        self.columns.iter().map(|&inner| right.span(inner as usize).len() as u64).sum()
    }

    /// A number of nonzeros that the product of this matrix and `right` cannot exceed.
    pub(crate) fn most_nonzeros_in_product(&self, right: &Self) -> u64 {
        let of_row = |row| {
            let lengths = self.row(row).iter().map(|&inner| right.span(inner as usize).len());
            lengths.sum::<usize>().min(right.width) as u64
        };
        (0..self.height()).map(of_row).sum()
    }
}

/// Calls `visit` with the row and the column of each instance, but only once if all have the same.
fn for_each_entry(entries: &[[&Indices; 2]], mut visit: impl FnMut(usize, u32)) {
    let mut unless_skipped = |row: u32, column: u32| {
        if row != SKIPPED && column != SKIPPED {
            visit(row as usize, column);
        }
    };
    for [rows, columns] in entries {
        if let (Some(row), Some(column)) = (rows.shared(), columns.shared()) {
            unless_skipped(row, column);
            continue;
        }
        let mut rows = rows.to_vec().into_iter();
        columns.for_each(|column| unless_skipped(rows.next().unwrap_or(SKIPPED), column));
    }
}
