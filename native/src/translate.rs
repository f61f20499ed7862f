//! A piece of the steps, as a function of Cranelift.

use std::collections::HashMap;

use cranelift_codegen::cursor::{Cursor, FuncCursor};
use cranelift_codegen::ir::condcodes::FloatCC;
use cranelift_codegen::ir::types::F64X2;
use cranelift_codegen::ir::{self, AbiParam, InstBuilder, MemFlags, Type, Value};
use jacmip::Operation::{self, *};

use crate::Lanes;
use crate::frame::Layout;
use crate::steps::{Action, Step};

/// Whether a piece may hold it.
pub fn has_instruction(operation: Operation) -> bool {
    let is_arithmetic = matches!(operation, Add | Sub | Mul | Div | Neg | Fma | Sqrt);
    let is_exact = matches!(operation, Abs | CopySign | Floor | Ceil | Trunc | Rint);
    let is_logic = matches!(operation, And | Or | Not | Select | Min | Max);
    is_arithmetic || is_exact || is_logic || comparison(operation).is_some()
}

fn comparison(operation: Operation) -> Option<FloatCC> {
    Some(match operation {
        Less => FloatCC::LessThan,
        LessOrEqual => FloatCC::LessThanOrEqual,
        Greater => FloatCC::GreaterThan,
        GreaterOrEqual => FloatCC::GreaterThanOrEqual,
        Equal => FloatCC::Equal,
        NotEqual => FloatCC::NotEqual,
        _ => return None,
    })
}

/// Fills `function`, which is empty but for its calling convention. `sizes` are the outputs'.
pub fn translate(
    function: &mut ir::Function,
    pointer: Type,
    piece: &[Step],
    layout: &Layout,
    sizes: &[usize],
) {
    function.signature.params = vec![AbiParam::new(pointer); 4];
    let block = function.dfg.make_block();
    let [frame, starts, first, second] =
        [(); 4].map(|()| function.dfg.append_block_param(block, pointer));
    let mut cursor = FuncCursor::new(function);
    cursor.insert_block(block);
    let mut code = Translation { cursor, pointer, frame, starts, rows: [first, second] };

    let (mut latest, mut addresses) = (HashMap::new(), HashMap::new());
    for step in piece {
        let mut operands = Vec::new();
        for operand in &step.operands {
            if !operand.is_in_register {
                latest.insert(operand.value, code.load(layout.slot(operand.value)));
            }
            operands.push(latest[&operand.value]);
        }
        match step.action {
            Action::Apply(operation) => {
                let value = code.apply(operation, &operands);
                latest.insert(step.value, value);
                if layout.has_slot(step.value) {
                    code.spill(value, layout.slot(step.value));
                }
            }
            Action::Store { output, index } => {
                let size = sizes[output];
                assert!(index < size, "an entry lies in its output");
                let rows = *addresses.entry(output).or_insert_with(|| code.rows(output, size));
                code.store(operands[0], rows, index);
            }
        }
    }
    code.cursor.ins().return_(&[]);
}

fn offset(slot: usize) -> i32 {
    i32::try_from(slot * size_of::<Lanes>()).expect("a larger frame is not compiled")
}

/// Numbers are an `F64X2`. Truths are 1 and 0 in memory, and in a register a mask of integers.
struct Translation<'f> {
    cursor: FuncCursor<'f>,
    pointer: Type,
    frame: Value,
    starts: Value,
    rows: [Value; 2],
}

impl Translation<'_> {
    fn load(&mut self, slot: usize) -> Value {
        self.cursor.ins().load(F64X2, MemFlags::trusted(), self.frame, offset(slot))
    }

    fn spill(&mut self, value: Value, slot: usize) {
        let value = self.real(value);
        self.cursor.ins().store(MemFlags::trusted(), value, self.frame, offset(slot));
    }

    /// The address of each lane's row in an output.
    fn rows(&mut self, output: usize, size: usize) -> [Value; 2] {
        let entry = self.cursor.ins().iadd_imm(self.starts, (output * size_of::<usize>()) as i64);
        let start = self.cursor.ins().load(self.pointer, MemFlags::trusted(), entry, 0);
        self.rows.map(|row| {
            let bytes = self.cursor.ins().imul_imm(row, (size * size_of::<f64>()) as i64);
            self.cursor.ins().iadd(start, bytes)
        })
    }

    fn store(&mut self, value: Value, rows: [Value; 2], index: usize) {
        let value = self.real(value);
        for (lane, row) in (0..).zip(rows) {
            let address = self.cursor.ins().iadd_imm(row, (index * size_of::<f64>()) as i64);
            let number = self.cursor.ins().extractlane(value, lane);
            self.cursor.ins().store(MemFlags::trusted(), number, address, 0);
        }
    }

    fn apply(&mut self, operation: Operation, operands: &[Value]) -> Value {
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
            (And, &[a, b]) => next.band(a, b),
            (Or, &[a, b]) => next.bor(a, b),
            (Not, &[a]) => next.bnot(a),
            (Select, &[a, b, c]) => self.select(a, b, c),
            (Min, &[a, b]) => self.extreme(a, FloatCC::LessThanOrEqual, b),
            (Max, &[a, b]) => self.extreme(a, FloatCC::GreaterThanOrEqual, b),
            _ => {
                next.fcmp(comparison(operation).expect("an instruction"), operands[0], operands[1])
            }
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

    fn is_real(&self, value: Value) -> bool {
        self.cursor.func.dfg.value_type(value) == F64X2
    }

    fn truth(&mut self, value: Value) -> Value {
        if !self.is_real(value) {
            return value;
        }
        let zero = self.number(0.0);
        self.cursor.ins().fcmp(FloatCC::NotEqual, value, zero)
    }

    fn real(&mut self, value: Value) -> Value {
        if self.is_real(value) {
            return value;
        }
        let [one, zero] = [1.0, 0.0].map(|it| self.number(it));
        self.select(value, one, zero)
    }
}
