//! One chunk of planned steps, as a function of Cranelift.

use std::collections::HashMap;

use cranelift_codegen::cursor::{Cursor, FuncCursor};
use cranelift_codegen::ir::StackSlotKind::ExplicitSlot;
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{F64, F64X2};
use cranelift_codegen::ir::{
    self, AbiParam, InstBuilder, MemFlags, Signature, StackSlotData, Type, Value,
};
use jacmip::Operation;
use jacmip::chunks::{PlannedStep, Transfer};

use crate::steps::{Action, Step};
use crate::{LANES, Lanes, inline, math};

/// A chunk for two points. `starts` has the address of each output, and each lane's point has a row there.
pub type ChunkFunction = unsafe extern "C" fn(
    frame: *mut Lanes,
    starts: *const *mut f64,
    first_row: usize,
    second_row: usize,
);

/// A chunk that loops over the first `bytes` of each row of a tile. That is a multiple of the size
/// of [`Lanes`], and not 0.
pub type LoopFunction = unsafe extern "C" fn(tile: *mut Lanes, bytes: usize);

/// Where a [`LoopFunction`] has a value. Positions count [`Lanes`] from the start of the tile.
#[derive(Clone, Copy)]
pub enum Location {
    /// At this position in every pass of the loop.
    Slot(usize),
    /// In the row that starts at this position.
    Row(usize),
}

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
    let (mut translation, [frame, starts, first_row, second_row]) =
        Translation::new(function, pointer);
    // For each output that has been stored into, the address of each lane's row.
    let mut row_addresses = HashMap::new();
    for PlannedStep { loads, step, saves } in chunk {
        for load in loads {
            translation.load(load.value, frame, load.slot);
        }
        if let Action::Store { output, index } = step.action {
            assert!(index < row_sizes[output], "an entry lies in its output");
            let rows = *row_addresses.entry(output).or_insert_with(|| {
                translation.rows_of(starts, output, row_sizes[output], [first_row, second_row])
            });
            translation.store_lanes(step.operands[0], rows, index);
        } else {
            translation.compute(step);
        }
        for save in saves {
            translation.save(save.value, frame, save.slot);
        }
    }
    translation.code.ins().return_(&[]);
}

/// Makes `function`, which is empty but for its calling convention, a [`LoopFunction`].
///
/// `locate` tells where each load and save goes, and `result_rows` where the row of each element of
/// the only output starts.
pub fn translate_loop(
    function: &mut ir::Function,
    pointer: Type,
    chunk: &[PlannedStep<'_, Step>],
    locate: impl Fn(Transfer) -> Location,
    result_rows: &[usize],
) {
    let (mut translation, [tile, bytes]) = Translation::new(function, pointer);
    let code = &mut translation.code;
    let body = code.func.dfg.make_block();
    // The tile's address, moved on by the bytes of each row that are done.
    let column = code.func.dfg.append_block_param(body, pointer);
    let end = code.ins().iadd(tile, bytes);
    code.ins().jump(body, &[tile.into()]);
    code.insert_block(body);

    let address = |transfer| match locate(transfer) {
        Location::Slot(position) => (tile, position),
        Location::Row(position) => (column, position),
    };
    for PlannedStep { loads, step, saves } in chunk {
        for &load in loads {
            let (array, position) = address(load);
            translation.load(load.value, array, position);
        }
        if let Action::Store { index, .. } = step.action {
            translation.save(step.operands[0], column, result_rows[index]);
        } else {
            translation.compute(step);
        }
        for &save in saves {
            let (array, position) = address(save);
            translation.save(save.value, array, position);
        }
    }

    let next = translation.element_address::<Lanes>(column, 1);
    let code = &mut translation.code;
    let exit = code.func.dfg.make_block();
    let goes_on = code.ins().icmp(IntCC::UnsignedLessThan, next, end);
    code.ins().brif(goes_on, body, &[next.into()], exit, &[]);
    code.insert_block(exit);
    code.ins().return_(&[]);
}

/// A function of Cranelift while it is written.
struct Translation<'a> {
    code: FuncCursor<'a>,
    pointer: Type,
    /// Where on the stack a call leaves its results, one after the other, each with both lanes.
    returned: ir::StackSlot,
    /// For each value of the steps, what last computed or loaded it.
    values: HashMap<usize, Value>,
}

impl<'a> Translation<'a> {
    /// Starts a function, and gives its parameters, which are all as wide as an address.
    fn new<const N: usize>(function: &'a mut ir::Function, pointer: Type) -> (Self, [Value; N]) {
        let block = function.dfg.make_block();
        let parameters = std::array::from_fn(|_| {
            function.signature.params.push(AbiParam::new(pointer));
            function.dfg.append_block_param(block, pointer)
        });

        let bytes = (MOST_RETURNED * size_of::<Lanes>()) as u32;
        let alignment_log2 = align_of::<f64>().ilog2() as u8;
        let returned = function.create_sized_stack_slot(StackSlotData::new(
            ExplicitSlot,
            bytes,
            alignment_log2,
        ));
        let mut code = FuncCursor::new(function);
        code.insert_block(block);
        (Self { code, pointer, returned, values: HashMap::new() }, parameters)
    }

    /// Loads `value` from a position in an array of [`Lanes`].
    fn load(&mut self, value: usize, array: Value, position: usize) {
        let address = self.element_address::<Lanes>(array, position);
        let loaded = self.code.ins().load(F64X2, MemFlags::trusted(), address, 0);
        self.values.insert(value, loaded);
    }

    /// Saves `value` to a position in an array of [`Lanes`].
    fn save(&mut self, value: usize, array: Value, position: usize) {
        let number = inline::as_number(&mut self.code, self.values[&value]);
        let address = self.element_address::<Lanes>(array, position);
        self.code.ins().store(MemFlags::trusted(), number, address, 0);
    }

    /// Appends an operation whose operands have been loaded.
    fn compute(&mut self, step: &Step) {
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
            Action::Store { .. } => unreachable!("a store computes nothing"),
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

    /// Stores each lane of `value` at `index` in that lane's row.
    fn store_lanes(&mut self, value: usize, rows: [Value; LANES], index: usize) {
        let value = inline::as_number(&mut self.code, self.values[&value]);
        for (lane, row) in (0..).zip(rows) {
            let address = self.element_address::<f64>(row, index);
            let number = self.code.ins().extractlane(value, lane);
            self.code.ins().store(MemFlags::trusted(), number, address, 0);
        }
    }

    /// The addresses of these `rows` of an output. `starts` has the address of each output.
    fn rows_of(
        &mut self,
        starts: Value,
        output: usize,
        row_size: usize,
        rows: [Value; LANES],
    ) -> [Value; LANES] {
        let entry = self.element_address::<*mut f64>(starts, output);
        let start = self.code.ins().load(self.pointer, MemFlags::trusted(), entry, 0);
        rows.map(|row| {
            let offset = self.code.ins().imul_imm(row, (row_size * size_of::<f64>()) as i64);
            self.code.ins().iadd(start, offset)
        })
    }

    /// The address of an element in an array of `T`.
    fn element_address<T>(&mut self, array: Value, index: usize) -> Value {
        self.code.ins().iadd_imm(array, (index * size_of::<T>()) as i64)
    }
}
