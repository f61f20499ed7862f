//! A piece of the steps, as a function of Cranelift.

mod calls;
mod operations;

use std::collections::HashMap;

use cranelift_codegen::cursor::{Cursor, FuncCursor};
use cranelift_codegen::ir::StackSlotKind::ExplicitSlot;
use cranelift_codegen::ir::types::F64X2;
use cranelift_codegen::ir::{self, AbiParam, InstBuilder, MemFlags, StackSlotData, Type, Value};

use crate::Lanes;
use crate::frame::FrameLayout;
use crate::steps::{Action, Operand, Step};

/// Fills `function`, which is empty but for its calling convention, to be a `machine::Piece`.
///
/// `sizes` are the elements in a row of each output.
pub fn translate(
    function: &mut ir::Function,
    pointer: Type,
    piece: &[Step],
    layout: &FrameLayout,
    sizes: &[usize],
) {
    function.signature.params = vec![AbiParam::new(pointer); 4];
    let block = function.dfg.make_block();
    let [frame, starts, first, second] =
        [(); 4].map(|()| function.dfg.append_block_param(block, pointer));
    let results = function.create_sized_stack_slot(StackSlotData::new(ExplicitSlot, 32, 3));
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

struct Translation<'f> {
    cursor: FuncCursor<'f>,
    pointer: Type,
    layout: &'f FrameLayout,
    frame: Value,
    starts: Value,
    rows: [Value; 2],
    /// Where a call leaves its results: at most two, in both lanes.
    results: ir::StackSlot,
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
                let loaded = self.cursor.ins().load(F64X2, MemFlags::trusted(), slot, 0);
                self.latest.insert(it.value, loaded);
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
}
