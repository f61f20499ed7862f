//! The builder, which the tracers call once for each operation.

use std::sync::{Mutex, MutexGuard, PoisonError};

use jacmip::{Activity, Expr, NodeId};
use pyo3::prelude::*;
use pyo3::types::PyFloat;

use crate::error::{OrRaise, TraceError};
use crate::function::Function;
use crate::operation::Operation;

/// The nodes that one trace may have. More would trace larger functions, whose search and
/// compiling then take minutes.
pub const MOST_NODES: usize = 1_000_000;

/// A node is an `int` to Python, and a constant a `float`.
#[derive(Clone, Copy, IntoPyObject)]
pub enum Handle {
    Node(usize),
    Number(f64),
}

impl FromPyObject<'_, '_> for Handle {
    type Error = PyErr;

    // A derived conversion would make an exception for the variant that it tries in vain.
    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        match object.is_instance_of::<PyFloat>() {
            true => object.extract().map(Self::Number),
            false => object.extract().map(Self::Node),
        }
    }
}

impl Handle {
    pub fn of(expr: Expr<'_>) -> Self {
        expr.as_number().map_or(Self::Node(expr.id().index()), Self::Number)
    }

    fn expr(self, builder: &jacmip::Builder) -> Expr<'_> {
        match self {
            Self::Node(index) => builder.expr(NodeId::new(index)),
            Self::Number(value) => builder.number(value),
        }
    }
}

#[pyclass(frozen, module = "jacmip._native")]
pub struct Builder(Mutex<State>);

#[derive(Clone)]
pub struct State {
    pub builder: jacmip::Builder,
    /// It lags behind the builder until a tracer asks.
    activity: Activity,
    /// The value of each node that Python holds, at the point that `set_point` gave.
    at_point: Vec<f64>,
}

impl State {
    fn at_point(&self, handle: Handle) -> f64 {
        match handle {
            Handle::Node(index) => self.at_point.get(index).copied().unwrap_or(f64::NAN),
            Handle::Number(value) => value,
        }
    }

    pub fn set_at_point(&mut self, handle: Handle, value: f64) {
        if let Handle::Node(index) = handle {
            self.at_point.resize(self.builder.len(), f64::NAN);
            self.at_point[index] = value;
        }
    }
}

impl Builder {
    pub fn locked(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The state, unless the builder is full. It stays full, so a function that swallows the refusal meets it again.
    pub fn with_room(&self) -> PyResult<MutexGuard<'_, State>> {
        Some(self.locked()).filter(|state| state.builder.len() <= MOST_NODES).ok_or_else(|| {
            TraceError::new_err(format!(
                "the function has over {MOST_NODES} scalar operations; take a smaller problem, or \
                 write it on whole arrays for jacmip.numpy.jacobian and its like, which run them \
                 in loops (with a @ x for a.dot(x))"
            ))
        })
    }
}

#[pymethods]
impl Builder {
    #[new]
    fn new(name: &str, drop_zeros: bool) -> Self {
        let builder = jacmip::Builder::new(name);
        let builder = if drop_zeros { builder.drop_zeros() } else { builder };
        Self(Mutex::new(State { builder, activity: Activity::default(), at_point: Vec::new() }))
    }

    /// A builder with the same nodes, which can get other results.
    fn copy(&self) -> Self {
        Self(Mutex::new(self.locked().clone()))
    }

    /// Gives values to the elements of an argument, before they are used.
    fn set_point(&self, elements: Vec<Handle>, values: Vec<f64>) {
        let mut state = self.locked();
        for (element, value) in elements.into_iter().zip(values) {
            state.set_at_point(element, value);
        }
    }

    /// The value at the point that `set_point` gave, or NaN without one.
    fn at_point(&self, handle: Handle) -> f64 {
        self.locked().at_point(handle)
    }

    fn argument(&self, name: &str, shape: Vec<usize>, is_input: bool) -> PyResult<Vec<Handle>> {
        let state = self.with_room()?;
        let add = if is_input { jacmip::Builder::input } else { jacmip::Builder::parameter };
        Ok(add(&state.builder, name, &shape).into_iter().map(Handle::of).collect())
    }

    fn result(&self, name: &str, shape: Vec<usize>, elements: Vec<Handle>) {
        let state = self.locked();
        let elements = Vec::from_iter(elements.iter().map(|element| element.expr(&state.builder)));
        state.builder.output(name, &shape, &elements);
    }

    #[pyo3(signature = (operation, a, b = None, c = None, /))]
    fn apply(
        &self,
        operation: &Operation,
        a: Handle,
        b: Option<Handle>,
        c: Option<Handle>,
    ) -> PyResult<Handle> {
        let count = 1 + [b, c].iter().flatten().count();
        operation.check_arity(count)?;
        let operation = operation.0;
        let mut state = self.with_room()?;
        // Arrays, since a `Vec` would allocate for every operation.
        let handles = [a, b.unwrap_or(a), c.unwrap_or(a)];
        let operands = handles.map(|handle| handle.expr(&state.builder));
        let result = Handle::of(state.builder.apply(operation, &operands[..count]));
        let values = handles.map(|handle| state.at_point(handle));
        state.set_at_point(result, operation.value(&values[..count]));
        Ok(result)
    }

    /// `value`, whose differential is the sum of partial · d(operand) over the pairs (operand, partial).
    fn with_derivative(&self, value: Handle, terms: Vec<(Handle, Handle)>) -> PyResult<Handle> {
        let mut state = self.with_room()?;
        let expr = |handle: Handle| handle.expr(&state.builder);
        let terms = terms.into_iter().map(|(operand, partial)| (expr(operand), expr(partial)));
        let terms = Vec::from_iter(terms);
        let result = Handle::of(expr(value).with_derivative(&terms));
        let at_point = state.at_point(value);
        state.set_at_point(result, at_point);
        Ok(result)
    }

    /// Whether a derivative may reach the node. It errs towards yes, as for `floor`.
    fn is_active(&self, node: usize) -> bool {
        let State { builder, activity, .. } = &mut *self.locked();
        activity.catch_up(builder);
        activity.may_be_active(NodeId::new(node))
    }

    fn finish(&self) -> PyResult<Function> {
        self.with_room()?.builder.finish().map(Function::new).or_raise()
    }
}
