//! What a function takes and gives.

use super::arena::NodeId;

/// An argument or a result of a [`Function`](crate::Function). Its elements are numbered by rows.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Array {
    name: String,
    shape: Vec<usize>,
    /// What the user calls the elements. Empty if that is `name[i,j]`.
    elements: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Argument {
    pub array: Array,
    /// Whether it is differentiated by. If not, it is a parameter.
    pub is_input: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Output {
    pub array: Array,
    /// The value of each element, by rising index. Those that are left out are 0.
    pub entries: Vec<(usize, NodeId)>,
}

impl Array {
    pub(crate) fn new(name: impl Into<String>, shape: &[usize]) -> Self {
        Self { name: name.into(), shape: shape.to_vec(), elements: Vec::new() }
    }

    /// With a name for each element.
    pub(crate) fn naming(self, elements: Vec<String>) -> Self {
        debug_assert_eq!(elements.len(), self.size());
        Self { elements, ..self }
    }

    /// One vector of the elements of several arrays, under their own names.
    pub(crate) fn joining<'a>(name: &str, arrays: impl Iterator<Item = &'a Self>) -> Self {
        let elements: Vec<String> = arrays.flat_map(Self::elements).collect();
        Self::new(name, &[elements.len()]).naming(elements)
    }

    pub(crate) fn rename(&mut self, name: String) {
        self.name = name;
    }

    /// Its name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The length of each axis. A scalar has none.
    pub fn shape(&self) -> &[usize] {
        &self.shape
    }

    /// The number of its elements.
    pub fn size(&self) -> usize {
        self.shape.iter().product()
    }

    /// The name that the user gave to an element, if any.
    pub(crate) fn given_name(&self, index: usize) -> Option<&str> {
        self.elements.get(index).map(String::as_str)
    }

    pub(crate) fn element(&self, index: usize) -> String {
        match self.given_name(index) {
            Some(name) => name.to_owned(),
            None if self.shape.is_empty() => self.name.clone(),
            None => {
                let indices: Vec<_> = self.indices(index).iter().map(usize::to_string).collect();
                format!("{}[{}]", self.name, indices.join(","))
            }
        }
    }

    pub(crate) fn elements(&self) -> impl Iterator<Item = String> {
        (0..self.size()).map(|index| self.element(index))
    }

    /// Where an element stands along each axis.
    pub(crate) fn indices(&self, mut index: usize) -> Vec<usize> {
        let mut indices = vec![0; self.shape.len()];
        for (axis, &length) in self.shape.iter().enumerate().rev() {
            indices[axis] = index % length;
            index /= length;
        }
        indices
    }
}

impl Output {
    /// With a value for every element.
    pub fn filled(array: Array, values: impl IntoIterator<Item = NodeId>) -> Self {
        Self { array, entries: values.into_iter().enumerate().collect() }
    }
}
