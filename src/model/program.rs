//! An integer program as writers and solvers see it: columns and rows, and no graph.

use super::tally::Size;

/// An index of a variable or a constraint, such as a vertex or a step. [`Program::labels`] spells it.
#[derive(Clone, Copy, Default)]
pub(crate) struct IndexLabel(pub u32);

/// A family and its indices, such as `f` and (x1, z2, 3), or `9a` and the same.
#[derive(Clone, Copy)]
pub(crate) struct Name {
    pub family: &'static str,
    labels: [IndexLabel; 4],
    label_count: usize,
}

impl Name {
    #[inline(always)]
    pub(super) fn new<const N: usize>(family: &'static str, given: [IndexLabel; N]) -> Self {
        let mut labels = [IndexLabel::default(); 4];
        labels[..N].copy_from_slice(&given);
        Self { family, labels, label_count: N }
    }

    /// The same name with one more index.
    pub(super) fn and(mut self, label: impl Into<IndexLabel>) -> Self {
        self.labels[self.label_count] = label.into();
        self.label_count += 1;
        self
    }

    pub(crate) fn labels(&self) -> &[IndexLabel] {
        &self.labels[..self.label_count]
    }
}

/// `name!("f", i, j, t)`
macro_rules! name {
    ($family:expr $(, $index:expr)*) => {
        $crate::model::program::Name::new($family, [$($crate::model::program::IndexLabel::from($index)),*])
    };
}

pub(super) use name;

/// A variable. All lie in [0, 1].
#[derive(Clone, Copy)]
pub(crate) struct Column {
    pub name: Name,
    pub binary: bool,
    /// Its coefficient in the objective.
    pub cost: i32,
    /// No row mentions it, so a file must, or readers drop it.
    pub in_no_row: bool,
}

impl Column {
    pub(super) fn binary(name: Name, cost: i32) -> Self {
        Self { name, binary: true, cost, in_no_row: false }
    }

    pub(super) fn continuous(name: Name, cost: i32) -> Self {
        Self { name, binary: false, cost, in_no_row: false }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Nonzero {
    pub column: u32,
    pub coefficient: i32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Relation {
    AtMost,
    Equal,
    AtLeast,
}

/// A constraint: at least one term, no column twice, and the constant on the right.
#[derive(Clone, Copy)]
pub(crate) struct Row<'a> {
    pub name: &'a Name,
    pub terms: &'a [Nonzero],
    pub relation: Relation,
    pub rhs: i32,
}

/// A visitor's word that it wants no more.
#[derive(Debug)]
pub(crate) struct Halt;

/// A program is generated afresh on each visit, so that it never has to fit in memory.
pub(crate) trait Program: Sync {
    /// A word for the program, safe in any file.
    fn title(&self) -> &str;

    /// What a reader of the file needs to know, in short lines of printable ASCII.
    fn header(&self) -> Vec<String>;

    /// The text of each [`IndexLabel`]: a few letters and digits.
    fn labels(&self) -> Vec<String>;

    fn maximises(&self) -> bool;

    fn size(&self) -> Size;

    /// Visits the columns in the order of their indices.
    fn columns(&self, visit: &mut dyn FnMut(Column));

    fn rows(&self, visit: &mut dyn FnMut(Row<'_>) -> Result<(), Halt>) -> Result<(), Halt>;
}
