//! The types of arrays in Python, MATLAB and Julia, where no declaration names them.
//!
//! An array converts what is assigned to its elements. The reader does not know the value of a whole
//! array, such as `2*np.arange(3)`, so it gives that value the type of the elements.

use super::binding::NumberType::{self, *};
use super::language::SourceLanguage::Julia;
use super::list::List;
use super::modules::{has, split_module};
use super::scope::Scope;
use super::symbols::Symbol;
use crate::function::NodeId;

const INTEGER_TYPES: &str =
    "int int_ intc intp int8 int16 int32 int64 uint uint8 uint16 uint32 uint64";

/// Functions and methods that keep the type of their first argument, or of their owner.
const KEEP_TYPE: &str = "array asarray copy deepcopy zeros_like ones_like empty_like full_like \
    repeat tile diag reshape ravel flatten squeeze flip roll transpose atleast_1d cumsum similar fill";

/// The type that a name such as `int` or `np.float32` stands for.
pub(super) fn named(spelling: &str) -> Option<NumberType> {
    match split_module(spelling).1 {
        "bool" | "bool_" => Some(Boolean),
        "float32" | "Float32" | "single" => Some(Single),
        name => has(INTEGER_TYPES, name).then_some(Integer),
    }
}

/// The type of what a function that the reader does not know gives, if it is one that makes arrays.
pub(super) fn of_call(
    scope: &Scope,
    spelling: &str,
    arguments: &[(NodeId, NumberType)],
) -> Option<NumberType> {
    let (owner, name) = split_module(spelling);
    if let Some(&(_, dtype)) = arguments.iter().find(|(id, _)| scope.type_names.contains(id)) {
        return Some(dtype);
    }
    let mut types = arguments.iter().map(|&(_, number_type)| number_type);
    match name {
        "arange" | "range" => types.max(),
        "full" => types.next_back(),
        _ if !has(KEEP_TYPE, name) => named(name),
        _ => match scope.symbols.find(owner).filter(|_| scope.is_variable(owner)) {
            Some(array) => scope.variables[array].element_type,
            None => types.next(),
        },
    }
}

/// Notes the type of a value that is assigned as a whole, if that value may be an array.
pub(super) fn record(scope: &mut Scope, array: Symbol, value: NodeId, number_type: NumberType) {
    let is_declared = scope.hints.c || scope.hints.fortran;
    let may_be_array = !is_declared && scope.expressions.is_opaque(value);
    scope.variables[array].element_type = may_be_array.then_some(number_type);
}

/// Notes the type that the items of a list have in common.
pub(super) fn record_list(
    scope: &mut Scope,
    array: Symbol,
    list: &List,
    item_types: impl Iterator<Item = NumberType>,
) {
    let is_declared = scope.hints.c || scope.hints.fortran;
    let variable = &mut scope.variables[array];
    variable.element_type = item_types.max().filter(|_| !is_declared);
    variable.is_list = !list.is_array && scope.hints.language != Some(Julia);
}

/// The type of a value once it is an element. An array of integers would cut off its fraction, which is refused.
pub(super) fn converted(
    scope: &mut Scope,
    element: Symbol,
    value: NodeId,
    number_type: NumberType,
    at: usize,
) -> NumberType {
    let Some((array, _)) = scope.symbols.place(element) else { return number_type };
    let variable = &scope.variables[array];
    let Some(element_type) = variable.element_type.filter(|_| !variable.is_list) else {
        return number_type;
    };
    let constant = scope.expressions.constant(value);
    let fits = match element_type {
        // Julia raises an error where a value does not fit.
        _ if scope.hints.language == Some(Julia) => true,
        Boolean => number_type == Boolean || scope.expressions.is_zero_or_one(value),
        Single | Double => true,
        _ => number_type.is_integer() || constant.is_some_and(|number| number.fract() == 0.0),
    };
    if !fits {
        let fault = "is an array of integers, which cuts off the fraction";
        let fix = "make it of real numbers, as in `np.array([0.0, 0.0])`";
        scope.ambiguity(value, at, format!("{} {fault}; {fix}", scope.quoted(array)));
    }
    if element_type.is_integer() { number_type } else { element_type }
}
