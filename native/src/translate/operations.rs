//! The operations that the processor has instructions for.
//!
//! Numbers are an `F64X2`. Truths are 1 and 0 in memory, and in a register a mask of integers.

use cranelift_codegen::ir::condcodes::FloatCC;
use cranelift_codegen::ir::types::F64X2;
use cranelift_codegen::ir::{InstBuilder, MemFlags, Type, Value};
use jacmip::Operation::{self, *};

use super::Translation;

impl Translation<'_> {
    pub(super) fn apply(&mut self, operation: Operation, operands: &[Value]) -> Value {
        let convert = |(place, &value)| match (operation, place) {
            (And | Or | Not, _) | (Select, 0) => self.truth(value),
            _ => self.real(value),
        };
        let operands: Vec<Value> = operands.iter().enumerate().map(convert).collect();
        let next = self.cursor.ins();
        match (operation, &operands[..]) {
            (Add, &[a, b]) => next.fadd(a, b),
            (Sub, &[a, b]) => next.fsub(a, b),
            (Mul, &[a, b]) => next.fmul(a, b),
            (Div, &[a, b]) => next.fdiv(a, b),
            (Neg, &[a]) => next.fneg(a),
            (Fma, &[a, b, c]) => next.fma(a, b, c),
            (Sqrt, &[a]) => next.sqrt(a),
            (Abs, &[a]) => next.fabs(a),
            (CopySign, &[a, b]) => self.copy_sign(a, b),
            (Floor, &[a]) => next.floor(a),
            (Ceil, &[a]) => next.ceil(a),
            (Trunc, &[a]) => next.trunc(a),
            (Rint, &[a]) => next.nearest(a),
            (Less, &[a, b]) => next.fcmp(FloatCC::LessThan, a, b),
            (LessOrEqual, &[a, b]) => next.fcmp(FloatCC::LessThanOrEqual, a, b),
            (Greater, &[a, b]) => next.fcmp(FloatCC::GreaterThan, a, b),
            (GreaterOrEqual, &[a, b]) => next.fcmp(FloatCC::GreaterThanOrEqual, a, b),
            (Equal, &[a, b]) => next.fcmp(FloatCC::Equal, a, b),
            (NotEqual, &[a, b]) => next.fcmp(FloatCC::NotEqual, a, b),
            (And, &[a, b]) => next.band(a, b),
            (Or, &[a, b]) => next.bor(a, b),
            (Not, &[a]) => next.bnot(a),
            (Select, &[a, b, c]) => self.select(a, b, c),
            (Min, &[a, b]) => self.extreme(a, FloatCC::LessThanOrEqual, b),
            (Max, &[a, b]) => self.extreme(a, FloatCC::GreaterThanOrEqual, b),
            _ => unreachable!("{operation} is a call"),
        }
    }

    fn copy_sign(&mut self, magnitude: Value, sign: Value) -> Value {
        let sign_bit = self.number(-0.0);
        self.cursor.ins().bitselect(sign_bit, sign, magnitude)
    }

    /// Cranelift's own minimum and maximum would hand a NaN on.
    fn extreme(&mut self, a: Value, beats: FloatCC, b: Value) -> Value {
        let wins = self.cursor.ins().fcmp(beats, a, b);
        let is_alone = self.cursor.ins().fcmp(FloatCC::Unordered, b, b);
        let is_taken = self.cursor.ins().bor(wins, is_alone);
        self.select(is_taken, a, b)
    }

    fn select(&mut self, truth: Value, a: Value, b: Value) -> Value {
        let mask = self.cursor.ins().bitcast(F64X2, MemFlags::new(), truth);
        self.cursor.ins().bitselect(mask, a, b)
    }

    fn number(&mut self, number: f64) -> Value {
        let number = self.cursor.ins().f64const(number);
        self.cursor.ins().splat(F64X2, number)
    }

    pub(super) fn kind(&self, value: Value) -> Type {
        self.cursor.func.dfg.value_type(value)
    }

    fn truth(&mut self, value: Value) -> Value {
        if self.kind(value) != F64X2 {
            return value;
        }
        let zero = self.number(0.0);
        self.cursor.ins().fcmp(FloatCC::NotEqual, value, zero)
    }

    pub(super) fn real(&mut self, value: Value) -> Value {
        if self.kind(value) == F64X2 {
            return value;
        }
        let [one, zero] = [1.0, 0.0].map(|it| self.number(it));
        self.select(value, one, zero)
    }
}
