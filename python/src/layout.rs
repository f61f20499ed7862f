//! Reading the usual arguments of a NumPy function without running any Python.
//!
//! Whatever is unusual is declined, and left to `Arguments` in `_numpy/arguments.py`, which converts
//! it or explains the fault.

use numpy::{PyArrayDyn, PyArrayMethods, PyUntypedArrayMethods};
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyDict, PyFloat, PyInt, PyList, PyTuple};

use crate::arrays::copy_elements;
use crate::given::{Elements, Given};

/// One array or scalar among the arguments.
#[pyclass(frozen, module = "jacmip._native")]
pub struct Slot {
    /// The index of its first element among those of all arguments.
    pub start: usize,
    shape: Vec<usize>,
    accepts: Accepts,
}

/// The Python types that an element may have.
#[derive(Clone, Copy, PartialEq)]
enum Accepts {
    Booleans,
    /// Floats and booleans.
    Floats,
    /// Integers, floats and booleans.
    Numbers,
}

#[pymethods]
impl Slot {
    #[new]
    fn new(start: usize, shape: Vec<usize>, is_boolean: bool, takes_integers: bool) -> Self {
        let accepts = if is_boolean {
            Accepts::Booleans
        } else if takes_integers {
            Accepts::Numbers
        } else {
            Accepts::Floats
        };
        Self { start, shape, accepts }
    }
}

/// How the arrays are nested in the arguments that a function was traced with.
pub enum Layout {
    Leaf(Py<Slot>),
    /// A list or a tuple.
    Sequence(Vec<Layout>),
    /// A dict, with its keys in order.
    Mapping(Vec<(Py<PyAny>, Layout)>),
    /// Anything else, which only Python can read.
    Unusual,
}

impl Layout {
    /// The layout of `example`, which is made of lists, tuples and dicts of slots.
    pub fn new(example: &Bound<'_, PyAny>) -> Self {
        if let Ok(slot) = example.cast::<Slot>() {
            Self::Leaf(slot.clone().unbind())
        } else if let Ok(dict) = example.cast::<PyDict>() {
            Self::Mapping(
                dict.iter().map(|(key, value)| (key.unbind(), Self::new(&value))).collect(),
            )
        } else if let Some(items) = items(example) {
            Self::Sequence(items.iter().map(|item| Self::new(&item)).collect())
        } else {
            Self::Unusual
        }
    }

    /// The start and the size of each slot. `None` if any container is unusual.
    pub fn slots(&self) -> Option<Vec<(usize, usize)>> {
        let nested: Option<Vec<_>> = match self {
            Self::Leaf(slot) => return Some(vec![(slot.get().start, slot.get().size())]),
            Self::Sequence(layouts) => layouts.iter().map(Self::slots).collect(),
            Self::Mapping(layouts) => layouts.iter().map(|(_, layout)| layout.slots()).collect(),
            Self::Unusual => None,
        };
        Some(nested?.concat())
    }

    /// Reads `object` into `given`. `None` declines it, and may leave `given` half set.
    pub fn read<'py>(&self, object: &Bound<'py, PyAny>, given: &mut Given<'py>) -> Option<()> {
        self.visit(object, &mut |slot, object| {
            let as_point = slot.read(object, &slot.shape, &mut given.numbers[slot.start..]);
            as_point.or_else(|| slot.read_batch(object, given))
        })
    }

    /// Calls `read` with each slot and what `object` has there. `None` if `object` is nested in
    /// another way, or `read` declines something.
    pub fn visit<'py>(
        &self,
        object: &Bound<'py, PyAny>,
        read: &mut impl FnMut(&Slot, &Bound<'py, PyAny>) -> Option<()>,
    ) -> Option<()> {
        match self {
            Self::Leaf(slot) => read(slot.get(), object),
            Self::Sequence(layouts) => {
                let items = items(object).filter(|items| items.len() == layouts.len())?;
                layouts.iter().zip(items).try_for_each(|(layout, item)| layout.visit(&item, read))
            }
            Self::Mapping(layouts) => {
                let dict = object.cast_exact::<PyDict>().ok()?;
                if dict.len() != layouts.len() {
                    return None;
                }
                for ((key, layout), (given_key, value)) in layouts.iter().zip(dict) {
                    // Another order of the keys is declined, since the function may depend on it.
                    if !(given_key.is(key) || given_key.eq(key).ok()?) {
                        return None;
                    }
                    layout.visit(&value, read)?;
                }
                Some(())
            }
            Self::Unusual => None,
        }
    }
}

impl Slot {
    fn size(&self) -> usize {
        self.shape.iter().product()
    }

    /// The elements of `object` at one point. A plain array is not copied.
    pub fn elements<'py>(&self, object: &Bound<'py, PyAny>) -> Option<Elements<'py>> {
        if let Ok(array) = object.cast_exact::<PyArrayDyn<f64>>() {
            if self.accepts == Accepts::Booleans || array.shape() != self.shape {
                return None;
            }
            if array.ndim() > 0 && array.is_aligned() && array.is_c_contiguous() {
                return array.try_readonly().ok().map(Elements::InPlace);
            }
        }
        let mut numbers = vec![0.0; self.size()];
        self.read(object, &self.shape, &mut numbers)?;
        Some(Elements::Copied(numbers))
    }

    /// Reads `object` into the start of `numbers`. `shape` is the slot's, or within nested lists
    /// the axes that are left of it.
    fn read(&self, object: &Bound<'_, PyAny>, shape: &[usize], numbers: &mut [f64]) -> Option<()> {
        let Some((&length, item_shape)) = shape.split_first() else {
            numbers[0] = self.number(object)?;
            return Some(());
        };
        if let Some(items) = items(object) {
            if length == 0 || items.len() != length {
                return None;
            }
            let item_size: usize = item_shape.iter().product();
            for (index, item) in items.iter().enumerate() {
                self.read(&item, item_shape, &mut numbers[index * item_size..])?;
            }
            return Some(());
        }
        let array = object.cast_exact::<PyArrayDyn<f64>>().ok()?;
        if self.accepts == Accepts::Booleans || array.shape() != shape || !array.is_aligned() {
            return None;
        }
        if copy_elements(array, numbers).is_none() {
            let strided = array.try_readonly().ok()?;
            for (number, &element) in numbers.iter_mut().zip(strided.as_array()) {
                *number = element;
            }
        }
        Some(())
    }

    /// Takes `object` as a batch, if it is an array that needs neither a copy nor broadcasting.
    fn read_batch<'py>(&self, object: &Bound<'py, PyAny>, given: &mut Given<'py>) -> Option<()> {
        let array = object.cast_exact::<PyArrayDyn<f64>>().ok()?;
        let batch = array.shape().strip_suffix(&self.shape[..])?;
        // A batch of one is left to Python, which takes an array of one weight for a scalar.
        let is_several = batch.iter().product::<usize>() > 1;
        let is_plain = array.is_aligned() && array.is_c_contiguous();
        let fits_others = given.batch.is_empty() || given.batch == batch;
        if self.accepts == Accepts::Booleans || !(is_several && is_plain && fits_others) {
            return None;
        }
        given.batch = batch.to_vec();
        let elements = self.start..self.start + self.size();
        given.varying.push((elements, array.try_readonly().ok()?));
        Some(())
    }

    /// A Python scalar as a number, if the slot accepts its type.
    fn number(&self, object: &Bound<'_, PyAny>) -> Option<f64> {
        if let Ok(boolean) = object.cast::<PyBool>() {
            Some(f64::from(boolean.is_true()))
        } else if self.accepts == Accepts::Booleans {
            None
        } else if let Ok(real) = object.cast::<PyFloat>() {
            Some(real.value())
        } else if self.accepts == Accepts::Numbers && object.is_exact_instance_of::<PyInt>() {
            object.extract::<i64>().ok().map(|integer| integer as f64)
        } else {
            None
        }
    }
}

/// The items of a tuple or of a plain list.
fn items<'py>(sequence: &Bound<'py, PyAny>) -> Option<Bound<'py, PyTuple>> {
    let of_list = || sequence.cast_exact::<PyList>().ok().map(PyListMethods::to_tuple);
    sequence.cast::<PyTuple>().ok().cloned().or_else(of_list)
}
