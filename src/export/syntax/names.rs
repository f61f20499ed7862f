//! How names are spelt: `v_f(x1,z2,3)` for a variable and `c_9a(x1,z2,3)` for a constraint.
//!
//! The prefixes keep every name clear of the words and the numbers that readers look for.

use super::buffer::{Buffer, Word};
use crate::model::{Name, Program};

pub(super) struct MatrixSpeller {
    labels: Vec<Word<12>>,
}

impl MatrixSpeller {
    /// No name is longer: a prefix, a family and four labels.
    pub(super) const LONGEST: usize = 64;

    pub(super) fn new(program: &dyn Program) -> Self {
        Self {
            labels: program
                .labels()
                .iter()
                .map(|label| Word::new(format!("{label},").as_bytes()))
                .collect(),
        }
    }

    #[inline]
    pub(super) fn column(&self, name: &Name, into: &mut Buffer) {
        self.spell(b'v', name, into);
    }

    #[inline]
    pub(super) fn row(&self, name: &Name, into: &mut Buffer) {
        self.spell(b'c', name, into);
    }

    #[inline(always)]
    fn spell(&self, prefix: u8, name: &Name, into: &mut Buffer) {
        into.fill(|room: &mut [u8; Self::LONGEST]| {
            room[..2].copy_from_slice(&[prefix, b'_']);
            let mut end = 2;
            for byte in name.family.bytes() {
                room[end] = byte;
                end += 1;
            }
            if name.labels().is_empty() {
                return end;
            }
            room[end] = b'(';
            end += 1;
            for label in name.labels() {
                end += self.labels[label.0 as usize].copy_to(&mut room[end..]);
            }
            room[end - 1] = b')';
            end
        });
    }
}

/// The name of every column, spelt once.
pub(crate) struct ColumnNames {
    text: Buffer,
    /// Where each name starts, and after them where the last one ends.
    starts: Vec<usize>,
}

impl ColumnNames {
    pub(crate) fn new(program: &dyn Program) -> Self {
        let (speller, mut text) = (MatrixSpeller::new(program), Buffer::default());
        let mut starts = Vec::with_capacity(program.size().columns as usize + 1);
        starts.push(0);
        program.columns(&mut |column| {
            speller.column(&column.name, &mut text);
            starts.push(text.len());
        });
        Self { text, starts }
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &str> {
        (0..self.starts.len() - 1).map(|column| self.get(column))
    }

    pub(crate) fn get(&self, column: usize) -> &str {
        str::from_utf8(&self.text.bytes()[self.starts[column]..self.starts[column + 1]])
            .expect("names are ASCII")
    }

    #[inline(always)]
    pub(super) fn put(&self, column: usize, into: &mut Buffer) {
        into.put_part_of(&self.text, self.starts[column]..self.starts[column + 1]);
    }
}

/// The name of a row, for a message.
pub(crate) fn row_name(program: &dyn Program, name: &Name) -> String {
    let mut text = Buffer::default();
    MatrixSpeller::new(program).row(name, &mut text);
    String::from_utf8_lossy(text.bytes()).into_owned()
}
