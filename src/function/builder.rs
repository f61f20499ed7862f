//! Making a function, one expression at a time.

use std::cell::{Ref, RefCell};

use rustc_hash::FxHashSet;
use unicode_normalization::UnicodeNormalization;

use super::arena::{Arena, Node, NodeId, Unknown};
use super::definition::Function;
use super::expr::Expr;
use super::operations::Operation;
use super::signature::{Argument, Array, Output};
use super::simplify::Simplify;
use crate::error::{Error, Result};

/// Records a function as a program computes with its expressions.
///
/// ```
/// use jacmip::{Builder, CodeOptions, Operation::Sin};
///
/// let builder = Builder::new("wave");
/// let x = builder.input("x", &[2]);
/// let amplitude = builder.parameter("amplitude", &[])[0];
/// builder.output("y", &[], &[amplitude * (x[0] * x[1]).map(Sin) + 1.0]);
/// let function = builder.finish()?;
///
/// let derivative = function.derivative(&CodeOptions::default())?.function;
/// assert_eq!(derivative.evaluate(&[&[0.0, 3.0], &[2.0]])?, [vec![1.0], vec![6.0, 0.0]]);
/// assert_eq!(function.graph()?.inputs(), ["x[0]", "x[1]"]);
/// # Ok::<(), jacmip::Error>(())
/// ```
///
/// Equal expressions are shared, and constants are folded. A name that is taken gets a number, and
/// characters that cannot stand in a name become `_`.
#[derive(Clone, Debug)]
pub struct Builder {
    name: String,
    arena: RefCell<Arena>,
    arguments: RefCell<Vec<Argument>>,
    results: RefCell<Vec<Output>>,
    /// The names of the arrays so far, in the normal form in which formulas compare names, where ϕ and φ are one letter.
    taken: RefCell<FxHashSet<String>>,
}

impl Builder {
    /// A function with no arguments and no results yet.
    pub fn new(name: &str) -> Self {
        Self::simplifying(name, Simplify::Exactly)
    }

    pub(crate) fn simplifying(name: &str, simplify: Simplify) -> Self {
        Self {
            name: name.to_owned(),
            arena: RefCell::new(Arena::new(simplify)),
            arguments: RefCell::default(),
            results: RefCell::default(),
            taken: RefCell::default(),
        }
    }

    /// From now on `x + 0` is `x` and `0 * x` is 0, so that the zeros of a constant matrix cost
    /// nothing. That can change the sign of a zero, and drops a NaN or an infinity in `x`.
    #[must_use]
    pub fn drop_zeros(mut self) -> Self {
        self.arena.get_mut().simplify = Simplify::AlsoZeros;
        self
    }

    /// Adds an argument to differentiate by, and returns its elements by rows.
    pub fn input(&self, name: &str, shape: &[usize]) -> Vec<Expr<'_>> {
        self.argument(Argument { array: self.array(name, shape), is_input: true })
    }

    /// Adds an argument that is not differentiated by.
    pub fn parameter(&self, name: &str, shape: &[usize]) -> Vec<Expr<'_>> {
        self.argument(Argument { array: self.array(name, shape), is_input: false })
    }

    /// Adds a result, with its elements by rows.
    pub fn output(&self, name: &str, shape: &[usize], elements: &[Expr<'_>]) {
        self.result(self.array(name, shape), elements);
    }

    /// A constant.
    pub fn number(&self, value: f64) -> Expr<'_> {
        Expr::new(&self.arena, self.arena.borrow_mut().number(value))
    }

    /// Any operation.
    ///
    /// # Panics
    ///
    /// If it takes another number of operands, or they belong to another builder.
    pub fn apply<'b>(&'b self, operation: Operation, operands: &[Expr<'b>]) -> Expr<'b> {
        Expr::new(&self.arena, Expr::applying(operation, operands).id_in(&self.arena))
    }

    /// The expression with this [`id`](Expr::id).
    ///
    /// # Panics
    ///
    /// If there is none.
    pub fn expr(&self, id: NodeId) -> Expr<'_> {
        assert!(id.index() < self.len(), "an expression belongs to another builder");
        Expr::new(&self.arena, id)
    }

    /// The number of distinct expressions so far.
    pub fn len(&self) -> usize {
        self.arena.borrow().len()
    }

    /// Whether there is no expression yet.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The function as it stands.
    ///
    /// # Errors
    ///
    /// If a result has more or fewer elements than its shape.
    pub fn finish(&self) -> Result<Function> {
        let function = self.function();
        if let Some(Output { array, entries }) =
            function.results.iter().find(|result| result.entries.len() != result.array.size())
        {
            let name = array.name();
            let shape = array.shape();
            let count = entries.len();
            let fault = format!("the output `{name}` of shape {shape:?} has {count} elements");
            return Err(Error::input(fault).about(&self.name));
        }
        Ok(function)
    }

    /// The function as it stands, without the check of [`finish`](Self::finish).
    pub(crate) fn function(&self) -> Function {
        Function {
            arguments: self.arguments.borrow().clone(),
            results: self.results.borrow().clone(),
            ..Function::new(&self.name, self.arena.borrow().clone())
        }
    }

    /// A call, or with no operands a constant, of which only the name is known.
    pub(crate) fn unknown(&self, name: &str, operands: Option<&[Expr<'_>]>) -> Expr<'_> {
        let operands = operands.map(|all| all.iter().map(|expr| expr.id_in(&self.arena)).collect());
        let node = Node::Unknown(Box::new(Unknown { name: name.to_owned(), operands }));
        Expr::new(&self.arena, self.arena.borrow_mut().insert(node))
    }

    pub(crate) fn arena(&self) -> &RefCell<Arena> {
        &self.arena
    }

    pub(crate) fn arguments(&self) -> Ref<'_, Vec<Argument>> {
        self.arguments.borrow()
    }

    pub(crate) fn argument(&self, argument: Argument) -> Vec<Expr<'_>> {
        let position = self.arguments.borrow().len();
        let size = argument.array.size();
        self.arguments.borrow_mut().push(argument);
        let load = |index| Expr::new(&self.arena, self.arena.borrow_mut().load(position, index));
        (0..size).map(load).collect()
    }

    pub(crate) fn result(&self, array: Array, elements: &[Expr<'_>]) {
        let real = |element: &Expr<'_>| self.arena.borrow_mut().real(element.id_in(&self.arena));
        self.results.borrow_mut().push(Output::filled(array, elements.iter().map(real)));
    }

    /// An array whose name formulas can hold, and would take for nothing else.
    fn array(&self, wish: &str, shape: &[usize]) -> Array {
        let is_unfit = |character: char| {
            character.is_whitespace()
                || character.is_control()
                || "[]()`,\u{fffe}\u{ffff}".contains(character)
        };
        let words: Vec<&str> = wish.split(is_unfit).filter(|word| !word.is_empty()).collect();
        let stem = if words.is_empty() { "x".to_owned() } else { words.join("_") };
        let numbered = (2..).map(|number| format!("{stem}_{number}"));
        let mut names = std::iter::once(stem.clone()).chain(numbered);
        let is_free = |name: &String| self.taken.borrow_mut().insert(name.nfkc().collect());
        Array::new(names.find(is_free).unwrap_or_default(), shape)
    }
}
