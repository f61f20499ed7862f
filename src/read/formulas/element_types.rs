//! The types of arrays in Python, MATLAB and Julia, where no declaration names them.
//!
//! An array converts what is assigned to its elements. The reader does not know the value of a whole
//! array, such as `2*np.arange(3)`, so it gives that value the type of the elements.

use super::binding::NumberType::{self, *};
use super::language::SourceLanguage::Julia;
use super::list::List;
use super::modules::{has, split_module};
use super::operand::Operand;
use super::scope::Scope;
use super::symbols::Symbol;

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
pub(super) fn of_call(scope: &Scope, spelling: &str, arguments: &[Operand]) -> Option<NumberType> {
    let (owner, name) = split_module(spelling);
    if let Some(dtype) = arguments.iter().find(|argument| scope.type_names.contains(&argument.id)) {
        return Some(dtype.number_type);
    }
    match name {
        "arange" | "range" => arguments.iter().map(|argument| argument.number_type).max(),
        "full" => Some(arguments.last()?.number_type),
        _ if !has(KEEP_TYPE, name) => named(name),
        _ => match scope.symbols.find(owner).filter(|_| scope.is_variable(owner)) {
            Some(array) => scope.variables[array].element_type,
            None => Some(arguments.first()?.number_type),
        },
    }
}

/// Notes the type of a value that is assigned as a whole, if that value may be an array.
pub(super) fn record(scope: &mut Scope, array: Symbol, value: Operand) {
    let is_declared = scope.hints.c || scope.hints.fortran;
    let may_be_array = !is_declared && scope.expressions.is_opaque(value.id);
    scope.variables[array].element_type = may_be_array.then_some(value.number_type);
}

/// Notes the type that the items of a list have in common.
pub(super) fn record_list(scope: &mut Scope, array: Symbol, list: &List, items: &[Operand]) {
    let is_declared = scope.hints.c || scope.hints.fortran;
    let variable = &mut scope.variables[array];
    variable.element_type =
        items.iter().map(|item| item.number_type).max().filter(|_| !is_declared);
    variable.is_list = !list.is_array && scope.hints.language != Some(Julia);
}

/// A value on its way into an element. An array of integers would cut off its fraction, which is refused.
pub(super) fn converted(scope: &mut Scope, element: Symbol, value: Operand, at: usize) -> Operand {
    let Some((array, _)) = scope.symbols.place(element) else { return value };
    let variable = &scope.variables[array];
    let Some(element_type) = variable.element_type.filter(|_| !variable.is_list) else {
        return value;
    };
    let constant = scope.expressions.constant(value.id);
    let fits = match element_type {
        // Julia raises an error where a value does not fit.
        _ if scope.hints.language == Some(Julia) => true,
        Boolean => value.number_type == Boolean || scope.expressions.is_zero_or_one(value.id),
        Single | Double => true,
        _ => value.is_integer() || constant.is_some_and(|number| number.fract() == 0.0),
    };
    if !fits {
        let fault = "is an array of integers, which cuts off the fraction";
        let fix = "make it of real numbers, as in `np.array([0.0, 0.0])`";
        scope.ambiguity(value.id, at, format!("{} {fault}; {fix}", scope.quoted(array)));
    }
    if element_type.is_integer() { value } else { Operand::new(value.id, element_type) }
}
