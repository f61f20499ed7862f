//! A relaxation in memory, for repeated products with its matrix of +1 and −1.

use crate::model::{Halt, Program, Relation};
use crate::watch::Stop;

/// An index and a sign. As a number, it is a place in the list v₀, −v₀, v₁, −v₁, …
#[derive(Clone, Copy, Default)]
pub(super) struct SignedIndex(u32);

impl SignedIndex {
    fn new(index: usize, negative: bool) -> Self {
        Self(2 * index as u32 + u32::from(negative))
    }

    fn with_index(self, index: usize) -> Self {
        Self::new(index, self.sign() < 0)
    }

    pub(super) fn index(self) -> usize {
        self.0 as usize / 2
    }

    pub(super) fn sign(self) -> i64 {
        1 - 2 * i64::from(self.0 % 2)
    }
}

/// The rows, or the columns.
#[derive(Default)]
pub(super) struct Lines {
    entries: Vec<SignedIndex>,
    ends: Vec<u32>,
}

impl Lines {
    fn push(&mut self, line: impl Iterator<Item = SignedIndex>) {
        self.entries.extend(line);
        self.ends.push(self.entries.len() as u32);
    }

    fn get(&self, line: usize) -> &[SignedIndex] {
        let start = line.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.entries[start as usize..self.ends[line] as usize]
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &[SignedIndex]> {
        let mut start = 0;
        self.ends.iter().map(move |&end| {
            &self.entries[std::mem::replace(&mut start, end) as usize..end as usize]
        })
    }

    /// Each line times a vector, which is given as v₀, −v₀, v₁, −v₁, …
    pub(super) fn multiply(&self, signed: &[[f32; 2]], products: &mut [f32]) {
        let signed = signed.as_flattened();
        for (product, line) in products.iter_mut().zip(self.iter()) {
            *product = line.iter().map(|entry| signed[entry.0 as usize]).sum();
        }
    }

    /// The numbers of the lines, shortest first.
    fn by_length(&self) -> Vec<usize> {
        let mut order: Vec<usize> = (0..self.ends.len()).collect();
        order.sort_by_key(|&line| self.get(line).len());
        order
    }

    /// The `count` lines that cross these, when these are taken in `order`.
    fn transposed(&self, order: &[usize], count: usize) -> Self {
        let mut next_free = vec![0; count];
        self.entries.iter().for_each(|entry| next_free[entry.index()] += 1);
        next_free.iter_mut().fold(0, |total, slot| total + std::mem::replace(slot, total));
        let mut entries = vec![SignedIndex::default(); self.entries.len()];
        for (place, &line) in order.iter().enumerate() {
            for entry in self.get(line) {
                entries[next_free[entry.index()] as usize] = entry.with_index(place);
                next_free[entry.index()] += 1;
            }
        }
        Self { entries, ends: next_free }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Variable {
    /// Its column in the program.
    pub origin: usize,
    pub binary: bool,
    pub cost: i32,
}

/// Minimise cost · x subject to Ax ≥ sides, with x in [0, 1].
///
/// Rows and columns are sorted by length, which makes the loops over them predictable.
pub(super) struct Matrix {
    pub by_row: Lines,
    pub by_column: Lines,
    pub sides: Vec<i32>,
    pub columns: Vec<Variable>,
}

impl Matrix {
    /// The relaxation of a minimising program.
    pub(super) fn new(program: &dyn Program, stop: Stop<'_>) -> Result<Self, Halt> {
        let (mut rows, mut sides) = (Lines::default(), Vec::new());
        program.rows(&mut |row| {
            assert!(
                row.terms.iter().all(|term| term.coefficient.abs() == 1),
                "coefficients are +1 or −1"
            );
            let signs: &[i32] = match row.relation {
                Relation::AtLeast => &[1],
                Relation::AtMost => &[-1],
                Relation::Equal => &[1, -1],
            };
            for sign in signs {
                rows.push(row.terms.iter().map(|term| {
                    SignedIndex::new(term.column as usize, sign * term.coefficient < 0)
                }));
                sides.push(sign * row.rhs);
            }
            if sides.len() % 1024 == 0 && stop.due() { Err(Halt) } else { Ok(()) }
        })?;
        let mut variables = Vec::new();
        program.columns(&mut |column| {
            variables.push(Variable {
                origin: variables.len(),
                binary: column.binary,
                cost: column.cost,
            });
        });

        let row_order = rows.by_length();
        let unsorted_columns = rows.transposed(&row_order, variables.len());
        let column_order = unsorted_columns.by_length();
        let by_row = unsorted_columns.transposed(&column_order, sides.len());
        let mut by_column = Lines::default();
        column_order
            .iter()
            .for_each(|&column| by_column.push(unsorted_columns.get(column).iter().copied()));
        Ok(Self {
            by_row,
            by_column,
            sides: row_order.iter().map(|&row| sides[row]).collect(),
            columns: column_order.iter().map(|&column| variables[column]).collect(),
        })
    }
}
