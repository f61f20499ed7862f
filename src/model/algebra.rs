//! Linear expressions that let a constraint read like its equation, and allocate nothing.

use std::ops::{Add, Mul, Sub};

use super::program::{Halt, Name, Nonzero, Relation, Row};

/// Something that can add itself, times a factor, to a row.
pub(super) trait Linear: Sized {
    fn add_to(self, factor: i32, row: &mut Accumulator);

    fn value_at(self, point: &[bool]) -> i32 {
        let mut row = Accumulator::default();
        self.add_to(1, &mut row);
        let set = row.terms.iter().filter(|term| point[term.column as usize]);
        row.constant + set.map(|term| term.coefficient).sum::<i32>()
    }
}

#[derive(Default)]
pub(super) struct Accumulator {
    terms: Vec<Nonzero>,
    constant: i32,
}

/// A variable of the mathematics: a column, or a constant where the graph settles it.
#[derive(Clone, Copy)]
pub(super) enum Atom {
    Column(usize),
    Constant(i32),
}

/// Gives any linear form the arithmetic operators.
#[derive(Clone, Copy)]
pub(super) struct Expr<T>(T);

pub(super) type Var = Expr<Atom>;

pub(super) fn column(index: usize) -> Var {
    Expr(Atom::Column(index))
}

pub(super) fn constant(value: impl Into<i32>) -> Var {
    Expr(Atom::Constant(value.into()))
}

/// Σ over `items`. No column may come twice in a row, since readers disagree on what that means.
pub(super) fn sum<I: Iterator<Item: Linear>>(items: I) -> Expr<Sum<I>> {
    Expr(Sum(items))
}

impl Var {
    /// Gives the variable a value in `point`, unless it is a constant.
    pub(super) fn set(self, point: &mut [bool], value: bool) {
        if let Atom::Column(index) = self.0 {
            point[index] = value;
        }
    }

    /// The variable's value among a solver's `levels`.
    pub(super) fn level(self, levels: &[f64]) -> f64 {
        match self.0 {
            Atom::Column(index) => levels[index],
            Atom::Constant(value) => value.into(),
        }
    }

    /// Whether the variable is 1 in `point`.
    pub(super) fn is_set(self, point: &[bool]) -> bool {
        match self.0 {
            Atom::Column(index) => point[index],
            Atom::Constant(value) => value == 1,
        }
    }
}

pub(super) struct Sum<I>(I);

#[derive(Clone, Copy)]
pub(super) struct Scaled<T>(i32, T);

impl Linear for i32 {
    #[inline(always)]
    fn add_to(self, factor: i32, row: &mut Accumulator) {
        row.constant += factor * self;
    }
}

impl Linear for Atom {
    #[inline(always)]
    fn add_to(self, factor: i32, row: &mut Accumulator) {
        match self {
            Self::Column(index) => {
                row.terms.push(Nonzero { column: index as u32, coefficient: factor })
            }
            Self::Constant(value) => value.add_to(factor, row),
        }
    }
}

impl<T: Linear> Linear for Expr<T> {
    #[inline(always)]
    fn add_to(self, factor: i32, row: &mut Accumulator) {
        self.0.add_to(factor, row);
    }
}

impl<T: Linear> Linear for Scaled<T> {
    #[inline(always)]
    fn add_to(self, factor: i32, row: &mut Accumulator) {
        self.1.add_to(factor * self.0, row);
    }
}

impl<L: Linear, R: Linear> Linear for (L, R) {
    #[inline(always)]
    fn add_to(self, factor: i32, row: &mut Accumulator) {
        self.0.add_to(factor, row);
        self.1.add_to(factor, row);
    }
}

impl<I: Iterator<Item: Linear>> Linear for Sum<I> {
    #[inline(always)]
    fn add_to(self, factor: i32, row: &mut Accumulator) {
        self.0.for_each(|item| item.add_to(factor, row));
    }
}

impl<L, R: Linear> Add<R> for Expr<L> {
    type Output = Expr<(L, R)>;

    fn add(self, right: R) -> Self::Output {
        Expr((self.0, right))
    }
}

impl<L, R: Linear> Sub<R> for Expr<L> {
    type Output = Expr<(L, Scaled<R>)>;

    fn sub(self, right: R) -> Self::Output {
        Expr((self.0, Scaled(-1, right)))
    }
}

impl<T> Mul<Expr<T>> for i32 {
    type Output = Expr<Scaled<T>>;

    fn mul(self, right: Expr<T>) -> Self::Output {
        Expr(Scaled(self, right.0))
    }
}

/// A linear form compared with zero.
pub(super) struct Constraint<T>(T, Relation);

impl<L: Linear> Expr<L> {
    pub(super) fn at_least(self, right: impl Linear) -> Constraint<impl Linear> {
        Constraint(self - right, Relation::AtLeast)
    }

    pub(super) fn at_most(self, right: impl Linear) -> Constraint<impl Linear> {
        Constraint(self - right, Relation::AtMost)
    }

    pub(super) fn equals(self, right: impl Linear) -> Constraint<impl Linear> {
        Constraint(self - right, Relation::Equal)
    }
}

/// Whether rows are still wanted.
pub(super) type Flow = Result<(), Halt>;

/// Where a formulation puts its rows. Each is handed on at once, and none is kept.
pub(super) struct Rows<'a> {
    row: Accumulator,
    visit: &'a mut dyn FnMut(Row<'_>) -> Flow,
}

impl<'a> Rows<'a> {
    pub(super) fn new(visit: &'a mut dyn FnMut(Row<'_>) -> Flow) -> Self {
        Self { row: Accumulator::default(), visit }
    }

    #[inline(always)]
    pub(super) fn add(
        &mut self,
        name: Name,
        Constraint(form, relation): Constraint<impl Linear>,
    ) -> Flow {
        self.row.terms.clear();
        self.row.constant = 0;
        form.add_to(1, &mut self.row);
        (self.visit)(Row { name: &name, terms: &self.row.terms, relation, rhs: -self.row.constant })
    }
}
