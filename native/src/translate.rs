//! A piece of the steps, as a function of Cranelift.

use std::collections::HashMap;

use cranelift_codegen::cursor::{Cursor, FuncCursor};
use cranelift_codegen::ir::condcodes::FloatCC;
use cranelift_codegen::ir::types::{F64, F64X2};
use cranelift_codegen::ir::{
    self, AbiParam, InstBuilder, MemFlags, Signature, StackSlot, StackSlotData, StackSlotKind,
    Type, Value,
};
use jacmip::Operation::{self, *};

use crate::frame::Layout;
use crate::steps::{Action, Operand, Step};
use crate::{Lanes, math};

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
    let results =
        function.create_sized_stack_slot(StackSlotData::new(StackSlotKind::ExplicitSlot, 32, 3));
    let mut cursor = FuncCursor::new(function);
    cursor.insert_block(block);
    let (rows, latest) = ([first, second], HashMap::new());
    let mut code = Translation { cursor, pointer, layout, frame, starts, rows, results, latest };

    let mut addresses = HashMap::new();
    for steps in piece.chunk_by(Step::is_sine_for) {
        let operands = code.operands(&steps[0]);
        match steps[0].action {
            Action::Apply(operation) => {
                let value = code.apply(operation, &operands);
                code.keep(&steps[0], value);
            }
            Action::Call(operation) => {
                code.call(operation, steps.len() == 2, &operands);
                for (place, step) in (0..).zip(steps) {
                    let value = code.returned(place);
                    code.keep(step, value);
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

/// Numbers are an `F64X2`. Truths are 1 and 0 in memory, and in a register a mask of integers.
struct Translation<'f> {
    cursor: FuncCursor<'f>,
    pointer: Type,
    layout: &'f Layout,
    frame: Value,
    starts: Value,
    rows: [Value; 2],
    /// Where a call leaves what it gives.
    results: StackSlot,
    /// What last computed or loaded each value.
    latest: HashMap<usize, Value>,
}

impl Translation<'_> {
    /// The address of a value's slot.
    fn slot(&mut self, value: usize) -> Value {
        let offset = self.layout.slot(value) * size_of::<Lanes>();
        self.cursor.ins().iadd_imm(self.frame, offset as i64)
    }

    fn operands(&mut self, step: &Step) -> Vec<Value> {
        let operand = |it: &Operand| {
            if !it.is_in_register {
                let slot = self.slot(it.value);
                self.latest
                    .insert(it.value, self.cursor.ins().load(F64X2, MemFlags::trusted(), slot, 0));
            }
            self.latest[&it.value]
        };
        step.operands.iter().map(operand).collect()
    }

    fn keep(&mut self, step: &Step, value: Value) {
        self.latest.insert(step.value, value);
        if self.layout.has_slot(step.value) {
            let (real, slot) = (self.real(value), self.slot(step.value));
            self.cursor.ins().store(MemFlags::trusted(), real, slot, 0);
        }
    }

    fn call(&mut self, operation: Operation, with_cosine: bool, operands: &[Value]) {
        let mut arguments = vec![self.cursor.ins().stack_addr(self.pointer, self.results, 0)];
        for &operand in operands {
            let operand = self.real(operand);
            arguments.extend([0, 1].map(|lane| self.cursor.ins().extractlane(operand, lane)));
        }
        let function = if with_cosine {
            math::sin_cos as *const ()
        } else if let Some(function) = math::in_c(operation) {
            function
        } else {
            let row = Operation::ALL.iter().take_while(|&&it| it != operation).count();
            arguments.resize(7, arguments[1]);
            arguments.push(self.cursor.ins().iconst(self.pointer, row as i64));
            math::by_table as *const ()
        };
        let mut signature = Signature::new(self.cursor.func.signature.call_conv);
        signature.params = arguments.iter().map(|&it| AbiParam::new(self.kind(it))).collect();
        let signature = self.cursor.func.import_signature(signature);
        let callee = self.cursor.ins().iconst(self.pointer, function.expose_provenance() as i64);
        self.cursor.ins().call_indirect(signature, callee, &arguments);
    }

    /// A result of the last call. One load of both lanes would have to wait for the two stores.
    fn returned(&mut self, place: i32) -> Value {
        let [first, second] =
            [0, 8].map(|lane| self.cursor.ins().stack_load(F64, self.results, 16 * place + lane));
        let both = self.cursor.ins().splat(F64X2, first);
        self.cursor.ins().insertlane(both, second, 1)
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

    fn kind(&self, value: Value) -> Type {
        self.cursor.func.dfg.value_type(value)
    }

    fn truth(&mut self, value: Value) -> Value {
        if self.kind(value) != F64X2 {
            return value;
        }
        let zero = self.number(0.0);
        self.cursor.ins().fcmp(FloatCC::NotEqual, value, zero)
    }

    fn real(&mut self, value: Value) -> Value {
        if self.kind(value) == F64X2 {
            return value;
        }
        let [one, zero] = [1.0, 0.0].map(|it| self.number(it));
        self.select(value, one, zero)
    }
}
