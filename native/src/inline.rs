//! The operations that the processor has instructions for.
//!
//! A number is an `F64X2`. A boolean is 1 or 0 in memory, and in a register a mask of integers, as a
//! comparison gives it. So a value's type in Cranelift tells which form it has.

use cranelift_codegen::cursor::FuncCursor;
use cranelift_codegen::ir::condcodes::FloatCC;
use cranelift_codegen::ir::types::F64X2;
use cranelift_codegen::ir::{InstBuilder, MemFlags, Value};
use jacmip::Operation::{self, *};

/// Appends the instructions of one operation, and returns its result.
type Recipe = fn(&mut FuncCursor<'_>, operands: &[Value]) -> Value;

/// How an operation is computed in line, or `None` if it takes a call.
pub fn recipe(operation: Operation) -> Option<Recipe> {
    Some(match operation {
        Add => |code, x| code.ins().fadd(x[0], x[1]),
        Sub => |code, x| code.ins().fsub(x[0], x[1]),
        Mul => |code, x| code.ins().fmul(x[0], x[1]),
        Div => |code, x| code.ins().fdiv(x[0], x[1]),
        Neg => |code, x| code.ins().fneg(x[0]),
        Fma => |code, x| code.ins().fma(x[0], x[1], x[2]),
        Sqrt => |code, x| code.ins().sqrt(x[0]),
        Abs => |code, x| code.ins().fabs(x[0]),
        CopySign => |code, x| copy_sign(code, x[0], x[1]),
        Floor => |code, x| code.ins().floor(x[0]),
        Ceil => |code, x| code.ins().ceil(x[0]),
        Trunc => |code, x| code.ins().trunc(x[0]),
        Rint => |code, x| code.ins().nearest(x[0]),
        Less => |code, x| code.ins().fcmp(FloatCC::LessThan, x[0], x[1]),
        LessOrEqual => |code, x| code.ins().fcmp(FloatCC::LessThanOrEqual, x[0], x[1]),
        Greater => |code, x| code.ins().fcmp(FloatCC::GreaterThan, x[0], x[1]),
        GreaterOrEqual => |code, x| code.ins().fcmp(FloatCC::GreaterThanOrEqual, x[0], x[1]),
        Equal => |code, x| code.ins().fcmp(FloatCC::Equal, x[0], x[1]),
        NotEqual => |code, x| code.ins().fcmp(FloatCC::NotEqual, x[0], x[1]),
        And => |code, x| code.ins().band(x[0], x[1]),
        Or => |code, x| code.ins().bor(x[0], x[1]),
        Not => |code, x| code.ins().bnot(x[0]),
        Select => |code, x| select(code, x[0], x[1], x[2]),
        Min => |code, x| extreme(code, x[0], FloatCC::LessThanOrEqual, x[1]),
        Max => |code, x| extreme(code, x[0], FloatCC::GreaterThanOrEqual, x[1]),
        _ => return None,
    })
}

/// Appends an operation that has a [`recipe`], with each operand in the form that it takes.
pub fn apply(code: &mut FuncCursor<'_>, operation: Operation, operands: &[Value]) -> Value {
    let mut converted = Vec::new();
    for (position, &operand) in operands.iter().enumerate() {
        converted.push(match (operation, position) {
            (And | Or | Not, _) | (Select, 0) => as_mask(code, operand),
            _ => as_number(code, operand),
        });
    }
    let recipe = recipe(operation).expect("only an operation with a recipe is planned in line");
    recipe(code, &converted)
}

/// A number itself, or a mask as 1 and 0.
pub fn as_number(code: &mut FuncCursor<'_>, value: Value) -> Value {
    if is_number(code, value) {
        return value;
    }
    let one = constant(code, 1.0);
    let zero = constant(code, 0.0);
    select(code, value, one, zero)
}

/// A mask itself, or the mask of where a number is not 0.
fn as_mask(code: &mut FuncCursor<'_>, value: Value) -> Value {
    if !is_number(code, value) {
        return value;
    }
    let zero = constant(code, 0.0);
    code.ins().fcmp(FloatCC::NotEqual, value, zero)
}

fn is_number(code: &FuncCursor<'_>, value: Value) -> bool {
    code.func.dfg.value_type(value) == F64X2
}

fn copy_sign(code: &mut FuncCursor<'_>, magnitude: Value, sign: Value) -> Value {
    let sign_bit = constant(code, -0.0);
    code.ins().bitselect(sign_bit, sign, magnitude)
}

/// `a` if it `beats` `b` or `b` is NaN, and else `b`. That is C's `fmin` or `fmax`, where
/// Cranelift's own would hand a NaN on.
fn extreme(code: &mut FuncCursor<'_>, a: Value, beats: FloatCC, b: Value) -> Value {
    let a_wins = code.ins().fcmp(beats, a, b);
    let b_is_nan = code.ins().fcmp(FloatCC::Unordered, b, b);
    let takes_a = code.ins().bor(a_wins, b_is_nan);
    select(code, takes_a, a, b)
}

fn select(code: &mut FuncCursor<'_>, mask: Value, if_true: Value, if_false: Value) -> Value {
    let mask = code.ins().bitcast(F64X2, MemFlags::new(), mask);
    code.ins().bitselect(mask, if_true, if_false)
}

fn constant(code: &mut FuncCursor<'_>, number: f64) -> Value {
    let number = code.ins().f64const(number);
    code.ins().splat(F64X2, number)
}
