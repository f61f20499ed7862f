//! The graph of operations on whole arrays, which NumPy's tracer calls once for each operation.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use jacmip::arrays::{self, ArrayRequest, Operand, Scalars};
use jacmip::{CodeOptions, NodeId};
use numpy::{PyArray1, PyReadonlyArray1};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::builder::{Builder, Handle as Scalar};
use crate::error::{OrRaise, TraceError};
use crate::function::Function;
use crate::interruptible::interruptible;
use crate::loops::Loops;
use crate::operation::Operation;

type Handles<'py> = PyReadonlyArray1<'py, arrays::Handle>;
type Numbers<'py> = PyReadonlyArray1<'py, f64>;

/// Where each row of a sparse matrix starts among its nonzeros, and the column of each nonzero.
type Pattern<'py> = (Bound<'py, PyArray1<i32>>, Bound<'py, PyArray1<i32>>);

/// An operand of all elements of a block: one handle for all, or an array with one for each.
#[derive(FromPyObject)]
enum Operands<'py> {
    Each(Handles<'py>),
    Shared(arrays::Handle),
}

#[pyclass(frozen, module = "jacmip._native")]
#[derive(Default)]
pub struct ArrayGraph(Mutex<State>);

#[derive(Default)]
struct State {
    graph: arrays::ArrayGraph,
    scalars: Scalars,
    /// The elements of each argument at the point that decides the path.
    point: Vec<Vec<f64>>,
    /// The value of each handle there. It lags behind the graph until a tracer asks.
    at_point: Vec<f64>,
}

impl State {
    fn at_point(&mut self, handle: arrays::Handle) -> f64 {
        if handle as usize >= self.at_point.len() {
            self.graph.evaluate(&self.point, &mut self.at_point);
        }
        self.at_point[handle as usize]
    }

    fn check(&self, handles: &[arrays::Handle]) -> PyResult<()> {
        match handles.iter().all(|&handle| (handle as usize) < self.graph.len()) {
            true => Ok(()),
            false => Err(TraceError::new_err("an array belongs to another trace")),
        }
    }
}

impl ArrayGraph {
    fn locked(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn or_refuse<T>(result: jacmip::Result<T>) -> PyResult<T> {
    result.map_err(|error| TraceError::new_err(error.to_string()))
}

/// Each method that adds a block gives the handle of its first element. Arrays must be contiguous.
#[pymethods]
impl ArrayGraph {
    #[new]
    fn new() -> Self {
        Self::default()
    }

    /// Adds the function's next argument, with its elements at the point.
    ///
    /// With `is_in_builder`, it is the next argument of the builder of single numbers too. All such
    /// must come before the first call of `scalar`.
    fn argument(&self, values: Numbers<'_>, is_input: bool, is_in_builder: bool) -> PyResult<u32> {
        let mut state = self.locked();
        let values = values.as_slice()?.to_vec();
        let first = or_refuse(state.graph.argument(values.len(), is_input))?;
        state.point.push(values);
        if is_in_builder {
            state.scalars.add_argument(first);
        }
        Ok(first)
    }

    fn data(&self, numbers: Numbers<'_>) -> PyResult<u32> {
        or_refuse(self.locked().graph.data(numbers.as_slice()?))
    }

    fn number(&self, value: f64) -> PyResult<u32> {
        or_refuse(self.locked().graph.number(value))
    }

    fn apply(
        &self,
        operation: &Operation,
        size: usize,
        operands: Vec<Operands<'_>>,
    ) -> PyResult<u32> {
        operation.check_arity(operands.len())?;
        let mut checked = Vec::new();
        for operand in operands {
            checked.push(match operand {
                Operands::Shared(first) => Operand::Strided { first, step: 0 },
                Operands::Each(handles) if handles.len()? == size => {
                    Operand::new(handles.as_slice()?)
                }
                Operands::Each(_) => {
                    return Err(PyValueError::new_err("an operand has another size"));
                }
            });
        }
        or_refuse(self.locked().graph.apply(operation.0, size, checked))
    }

    /// Adds `size` sums. Each term is added to the one that has its index in `targets`.
    fn sums(&self, size: usize, terms: Handles<'_>, targets: Handles<'_>) -> PyResult<u32> {
        let terms = terms.as_slice()?;
        let targets = targets.as_slice()?;
        if terms.len() != targets.len() || targets.iter().any(|&target| target as usize >= size) {
            return Err(PyValueError::new_err("each term needs one target among the sums"));
        }
        or_refuse(self.locked().graph.sums(size, terms, targets))
    }

    /// The handles of some of the builder's nodes and constants.
    fn handles<'py>(
        &self,
        builder: &Bound<'py, Builder>,
        scalars: Vec<Scalar>,
    ) -> PyResult<Bound<'py, PyArray1<u32>>> {
        let State { graph, scalars: copied, .. } = &mut *self.locked();
        let source = builder.get().locked();
        let handle = |scalar| match scalar {
            Scalar::Number(value) => graph.number(value),
            Scalar::Node(index) => copied.handle(graph, &source.builder, NodeId::new(index)),
        };
        let handles = or_refuse(scalars.into_iter().map(handle).collect())?;
        Ok(PyArray1::from_vec(builder.py(), handles))
    }

    /// The builder's nodes or constants for some handles.
    ///
    /// The builder gets no values at the point for them, since that would evaluate the whole graph.
    fn scalars(&self, builder: &Builder, handles: Vec<u32>) -> PyResult<Vec<Scalar>> {
        let state = &mut *self.locked();
        state.check(&handles)?;
        let mut scalars = Vec::new();
        for handle in handles {
            let target = builder.with_room()?;
            let id = state.scalars.expression(&state.graph, &target.builder, handle);
            scalars.push(Scalar::of(target.builder.expr(id)));
        }
        Ok(scalars)
    }

    /// The values of these handles if all are constants, and else `None`.
    fn constants<'py>(&self, handles: Handles<'py>) -> PyResult<Option<Bound<'py, PyArray1<f64>>>> {
        let state = self.locked();
        state.check(handles.as_slice()?)?;
        let constants = state.graph.constants(handles.as_slice()?);
        Ok(constants.map(|constants| PyArray1::from_vec(handles.py(), constants)))
    }

    /// The values of these handles at the point.
    fn at_point<'py>(&self, handles: Handles<'py>) -> PyResult<Bound<'py, PyArray1<f64>>> {
        let mut state = self.locked();
        state.check(handles.as_slice()?)?;
        let values = handles.as_slice()?.iter().map(|&handle| state.at_point(handle));
        Ok(PyArray1::from_iter(handles.py(), values))
    }

    /// Whether a derivative may reach any of these handles.
    fn is_active(&self, handles: Handles<'_>) -> PyResult<bool> {
        let state = self.locked();
        state.check(handles.as_slice()?)?;
        Ok(state.graph.is_active(handles.as_slice()?))
    }

    /// The operations on single numbers that all blocks stand for.
    fn operation_count(&self) -> usize {
        self.locked().graph.operation_count()
    }

    /// The function of single numbers that gives these handles, unless it has over `most_nodes`.
    fn unrolled(
        &self,
        name: &str,
        result: Handles<'_>,
        drop_zeros: bool,
        most_nodes: usize,
    ) -> PyResult<Option<Function>> {
        let state = self.locked();
        state.check(result.as_slice()?)?;
        Ok(state
            .graph
            .unrolled(name, result.as_slice()?, drop_zeros, most_nodes)
            .map(Function::new))
    }

    /// The kernels that give these handles.
    fn kernels(&self, name: String, result: Handles<'_>, drop_zeros: bool) -> PyResult<Kernels> {
        let graph = self.locked().graph.clone();
        let handles = result.as_slice()?.to_vec();
        let result_size = handles.len();
        let find = move |_| arrays::Kernels::new(&name, &graph, &handles, drop_zeros);
        Ok(Kernels { kernels: Arc::new(interruptible(result.py(), find)?), result_size })
    }
}

#[pyclass(frozen, module = "jacmip._native")]
pub struct Kernels {
    kernels: Arc<arrays::Kernels>,
    /// The number of elements of the result.
    #[pyo3(get)]
    result_size: usize,
}

#[pymethods]
impl Kernels {
    fn values(&self, py: Python<'_>) -> PyResult<Loops> {
        let kernels = Arc::clone(&self.kernels);
        interruptible(py, move |_| kernels.values()).map(Loops::new)
    }

    /// The loops for a derivative, and if it is sparse, the pattern of each of its matrices.
    #[pyo3(signature = (kind, effort, *, sparse, weighted, with_lower_orders))]
    fn derivative<'py>(
        &self,
        py: Python<'py>,
        kind: &str,
        effort: f64,
        sparse: bool,
        weighted: bool,
        with_lower_orders: bool,
    ) -> PyResult<(Loops, Vec<Pattern<'py>>)> {
        let kernels = Arc::clone(&self.kernels);
        let request = ArrayRequest { is_weighted: weighted, has_lower_orders: with_lower_orders };
        let mut options = CodeOptions::default();
        options.derivative = kind.parse().or_raise()?;
        options.effort = effort;
        options.sparse = sparse;
        let derivative = interruptible(py, move |watch| {
            options.watch = watch;
            kernels.derivative(request, &options)
        })?;
        // All buffers together have fewer than 2³¹ cells, so SciPy's narrow indices do.
        let narrow =
            |indices: &[u32]| PyArray1::from_iter(py, indices.iter().map(|&index| index as i32));
        let patterns = derivative.patterns.iter();
        let patterns = patterns.map(|pattern| (narrow(&pattern.starts), narrow(&pattern.columns)));
        Ok((Loops::new(derivative.loops), patterns.collect()))
    }
}
