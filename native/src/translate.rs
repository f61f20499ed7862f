//! One chunk of planned steps, as a function of Cranelift.

use std::collections::HashMap;

use cranelift_codegen::cursor::{Cursor, FuncCursor};
use cranelift_codegen::ir::StackSlotKind::ExplicitSlot;
use cranelift_codegen::ir::types::{F64, F64X2};
use cranelift_codegen::ir::{
    self, AbiParam, InstBuilder, MemFlags, Signature, StackSlotData, Type, Value,
};
use jacmip::Operation;
use jacmip::chunks::{PlannedStep, Transfer};

use crate::steps::{Action, Step};
use crate::{LANES, Lanes, inline, math};

/// A translated chunk. `starts` has the address of each output, and each lane's point has a row there.
pub type ChunkFunction = unsafe extern "C" fn(
    frame: *mut Lanes,
    starts: *const *mut f64,
    first_row: usize,
    second_row: usize,
);

/// The most results of a call: a sine and a cosine.
const MOST_RETURNED: usize = 2;

/// Makes `function`, which is empty but for its calling convention, a [`ChunkFunction`].
///
/// `pointer` is the type of an address, and `row_sizes` has the elements in a row of each output.
///
/// # Panics
///
/// If a step stores outside its output's row.
pub fn translate(
    function: &mut ir::Function,
    pointer: Type,
    chunk: &[PlannedStep<'_, Step>],
    row_sizes: &[usize],
) {
    let mut translation = Translation::new(function, pointer, row_sizes);
    for PlannedStep { loads, step, saves } in chunk {
        for &load in loads {
            translation.load(load);
        }
        translation.step(step);
        for &save in saves {
            translation.save(save);
        }
    }
    translation.code.ins().return_(&[]);
}

/// A function of Cranelift while it is written. Its fields of type `Value` are its parameters.
struct Translation<'a> {
    code: FuncCursor<'a>,
    pointer: Type,
    row_sizes: &'a [usize],
    frame: Value,
    starts: Value,
    rows: [Value; LANES],
    /// Where on the stack a call leaves its results, one after the other, each with both lanes.
    returned: ir::StackSlot,
    /// For each value of the steps, what last computed or loaded it.
    values: HashMap<usize, Value>,
    /// For each output that has been stored into, the address of each lane's row.
    row_addresses: HashMap<usize, [Value; LANES]>,
}

impl<'a> Translation<'a> {
    fn new(function: &'a mut ir::Function, pointer: Type, row_sizes: &'a [usize]) -> Self {
        let block = function.dfg.make_block();
        let mut parameter = || {
            function.signature.params.push(AbiParam::new(pointer));
            function.dfg.append_block_param(block, pointer)
        };
        let frame = parameter();
        let starts = parameter();
        let rows = [parameter(), parameter()];

        let bytes = (MOST_RETURNED * size_of::<Lanes>()) as u32;
        let alignment_log2 = align_of::<f64>().ilog2() as u8;
        let returned = function.create_sized_stack_slot(StackSlotData::new(
            ExplicitSlot,
            bytes,
            alignment_log2,
        ));
        let mut code = FuncCursor::new(function);
        code.insert_block(block);
        Self {
            code,
            pointer,
            row_sizes,
            frame,
            starts,
            rows,
            returned,
            values: HashMap::new(),
            row_addresses: HashMap::new(),
        }
    }

    fn load(&mut self, Transfer { value, slot }: Transfer) {
        let address = self.element_address::<Lanes>(self.frame, slot);
        let loaded = self.code.ins().load(F64X2, MemFlags::trusted(), address, 0);
        self.values.insert(value, loaded);
    }

    fn save(&mut self, Transfer { value, slot }: Transfer) {
        let number = inline::as_number(&mut self.code, self.values[&value]);
        let address = self.element_address::<Lanes>(self.frame, slot);
        self.code.ins().store(MemFlags::trusted(), number, address, 0);
    }

    /// Appends a step whose operands have been loaded.
    fn step(&mut self, step: &Step) {
        let operands: Vec<_> = step.operands.iter().map(|operand| self.values[operand]).collect();
        match step.action {
            Action::Inline(operation) => {
                let result = inline::apply(&mut self.code, operation, &operands);
                self.values.insert(step.results[0], result);
            }
            Action::Call(operation) => match math::from_c_library(operation) {
                Some(function) => {
                    let arguments = self.lanes_apart(&operands);
                    self.call(function, &arguments, &step.results);
                }
                None => {
                    let arguments = self.arguments_by_table(operation, &operands);
                    self.call(math::by_table as *const (), &arguments, &step.results);
                }
            },
            Action::SinCos => {
                let arguments = self.lanes_apart(&operands);
                self.call(math::sin_cos as *const (), &arguments, &step.results);
            }
            Action::Store { output, index } => self.store(operands[0], output, index),
        }
    }

    /// Each lane of each operand as a plain number, as the functions of [`math`] take them.
    fn lanes_apart(&mut self, operands: &[Value]) -> Vec<Value> {
        let mut numbers = Vec::new();
        for &operand in operands {
            let operand = inline::as_number(&mut self.code, operand);
            for lane in 0..LANES as u8 {
                numbers.push(self.code.ins().extractlane(operand, lane));
            }
        }
        numbers
    }

    /// What [`math::by_table`] takes: the operands, filled up with any number, and the row.
    fn arguments_by_table(&mut self, operation: Operation, operands: &[Value]) -> Vec<Value> {
        let mut arguments = self.lanes_apart(operands);
        arguments.resize(math::TABLE_OPERANDS * LANES, arguments[0]);
        let row = Operation::ALL.iter().position(|&listed| listed == operation);
        let row = row.expect("every operation has a row");
        arguments.push(self.code.ins().iconst(self.pointer, row as i64));
        arguments
    }

    /// Calls a function of [`math`], and takes what it returns as the values `results`.
    fn call(&mut self, function: *const (), arguments: &[Value], results: &[usize]) {
        let destination = self.code.ins().stack_addr(self.pointer, self.returned, 0);
        let arguments = [&[destination], arguments].concat();
        let mut signature = Signature::new(self.code.func.signature.call_conv);
        for &argument in &arguments {
            signature.params.push(AbiParam::new(self.code.func.dfg.value_type(argument)));
        }
        let signature = self.code.func.import_signature(signature);
        let callee = self.code.ins().iconst(self.pointer, function.expose_provenance() as i64);
        self.code.ins().call_indirect(signature, callee, &arguments);

        for (position, &result) in results.iter().enumerate() {
            // One load of both lanes would have to wait for the callee's two stores.
            let offset = (position * size_of::<Lanes>()) as i32;
            let first = self.code.ins().stack_load(F64, self.returned, offset);
            let second_offset = offset + size_of::<f64>() as i32;
            let second = self.code.ins().stack_load(F64, self.returned, second_offset);
            let first_twice = self.code.ins().splat(F64X2, first);
            let both = self.code.ins().insertlane(first_twice, second, 1);
            self.values.insert(result, both);
        }
    }

    /// Stores each lane of `value` at `index` in that lane's row of an output.
    fn store(&mut self, value: Value, output: usize, index: usize) {
        assert!(index < self.row_sizes[output], "an entry lies in its output");
        let rows = self.rows_of(output);
        let value = inline::as_number(&mut self.code, value);
        for (lane, row) in (0..).zip(rows) {
            let address = self.element_address::<f64>(row, index);
            let number = self.code.ins().extractlane(value, lane);
            self.code.ins().store(MemFlags::trusted(), number, address, 0);
        }
    }

    /// The address of each lane's row in an output. It is worked out once in a chunk.
    fn rows_of(&mut self, output: usize) -> [Value; LANES] {
        if let Some(&addresses) = self.row_addresses.get(&output) {
            return addresses;
        }
        let entry = self.element_address::<*mut f64>(self.starts, output);
        let start = self.code.ins().load(self.pointer, MemFlags::trusted(), entry, 0);
        let row_bytes = self.row_sizes[output] * size_of::<f64>();
        let addresses = self.rows.map(|row| {
            let offset = self.code.ins().imul_imm(row, row_bytes as i64);
            self.code.ins().iadd(start, offset)
        });
        self.row_addresses.insert(output, addresses);
        addresses
    }

    /// The address of an element in an array of `T`.
    fn element_address<T>(&mut self, array: Value, index: usize) -> Value {
        self.code.ins().iadd_imm(array, (index * size_of::<T>()) as i64)
    }
}
