//! Machine code: making it, calling it and freeing it.

#![allow(unsafe_code)]

use std::mem::transmute;

use cranelift_codegen::ir;
use cranelift_codegen::settings::{self, Configurable};
use cranelift_jit::{JITBuilder, JITModule};
use cranelift_module::{Module, default_libcall_names};
use jacmip::chunks::{Plan, PlannedStep, Transfer};
use smallvec::SmallVec;

use crate::steps::Step;
use crate::translate::{ChunkFunction, Location, LoopFunction, translate, translate_loop};
use crate::{Frame, LANES, Lanes};

/// The settings of Cranelift that differ from its defaults.
const SETTINGS: [(&str, &str); 3] = [
    ("enable_verifier", if cfg!(test) { "true" } else { "false" }),
    // Windows needs a large stack frame to be touched page by page.
    ("enable_probestack", "true"),
    ("probestack_strategy", "inline"),
];

/// Compiled chunks for two points. They check no bounds, so this type keeps the sizes that they were
/// made for, and checks those before it runs them.
pub struct MachineCode {
    chunks: Executable,
    /// The length of a frame.
    slots: usize,
    /// The elements in a row of each output.
    row_sizes: Vec<usize>,
}

impl MachineCode {
    /// `None` if there can be no machine code.
    pub fn new(plan: &Plan<'_, Step>, row_sizes: Vec<usize>) -> Option<Self> {
        let chunks = Executable::new(&plan.chunks, |function, pointer, chunk| {
            translate(function, pointer, chunk, &row_sizes);
        })?;
        Some(Self { chunks, slots: plan.slots, row_sizes })
    }

    /// The number of elements that an output has at one point.
    pub fn row_size(&self, output: usize) -> usize {
        self.row_sizes[output]
    }

    /// Sets the entries in a row of each output for each point. A last point alone has both lanes.
    ///
    /// A chunk runs on all frames before the next does, so that its code is fetched only once.
    pub fn run(&self, points: usize, frames: &mut [Frame], outputs: &mut [&mut [f64]]) {
        let wanted_lengths = self.row_sizes.iter().map(|size| size.checked_mul(points));
        let lengths = outputs.iter().map(|output| Some(output.len()));
        assert!(wanted_lengths.eq(lengths), "a row for each point");
        assert!(frames.len() == points.div_ceil(LANES), "a lane for each point");
        assert!(frames.iter().all(|frame| frame.len() == self.slots), "frames of this code");

        let starts: SmallVec<[_; 4]> = outputs.iter_mut().map(|rows| rows.as_mut_ptr()).collect();
        for &address in &self.chunks.addresses {
            // SAFETY: `translate` gave it this signature, in the platform's calling convention.
            let chunk = unsafe { transmute::<*const u8, ChunkFunction>(address) };
            for (index, frame) in frames.iter_mut().enumerate() {
                let first_row = LANES * index;
                let second_row = (first_row + 1).min(points - 1);
                // SAFETY: it lives as long as `self`, and touches only such a frame and those rows.
                unsafe { chunk(frame.as_mut_ptr(), starts.as_ptr(), first_row, second_row) };
            }
        }
    }
}

/// Compiled chunks that loop over a tile, with the sizes that they need, as in [`MachineCode`].
pub struct LoopCode {
    chunks: Executable,
    /// The length of a row.
    row_length: usize,
    /// The length of a tile that has all that the chunks touch.
    least_length: usize,
}

impl LoopCode {
    /// `None` if there can be no machine code. The other arguments are those of [`translate_loop`].
    pub fn new(
        chunks: &[Vec<PlannedStep<'_, Step>>],
        locate: impl Fn(Transfer) -> Location,
        result_rows: &[usize],
        row_length: usize,
    ) -> Option<Self> {
        let transfers =
            chunks.iter().flatten().flat_map(|step| step.loads.iter().chain(&step.saves));
        let ends = transfers.map(|&transfer| match locate(transfer) {
            Location::Slot(position) => position + 1,
            Location::Row(position) => position + row_length,
        });
        let least_length = ends.chain(result_rows.iter().map(|row| row + row_length)).max();
        let chunks = Executable::new(chunks, |function, pointer, chunk| {
            translate_loop(function, pointer, chunk, &locate, result_rows);
        })?;
        Some(Self { chunks, row_length, least_length: least_length.unwrap_or(0) })
    }

    /// Runs the chunk at a position on the first `columns` of each row.
    pub fn run(&self, chunk: usize, tile: &mut [Lanes], columns: usize) {
        assert!(tile.len() >= self.least_length, "a tile of this code");
        assert!((1..=self.row_length).contains(&columns), "columns of that tile");
        // SAFETY: `translate_loop` gave it this signature, in the platform's calling convention.
        let chunk = unsafe { transmute::<*const u8, LoopFunction>(self.chunks.addresses[chunk]) };
        // SAFETY: it lives as long as `self`, and touches only those columns and slots of the tile.
        unsafe { chunk(tile.as_mut_ptr(), columns * size_of::<Lanes>()) };
    }
}

/// Functions in executable memory.
struct Executable {
    addresses: Vec<*const u8>,
    /// Owns that memory. It is `None` only while it is dropped.
    module: Option<JITModule>,
}

// SAFETY: the module only hides the type of its default allocator, which is `Send`.
unsafe impl Send for Executable {}
// SAFETY: nothing reaches the module through `&self`, and the code at the addresses never changes.
unsafe impl Sync for Executable {}

impl Executable {
    /// A function for each chunk, as `translate` writes it. `None` if Cranelift does not know the
    /// processor, or the system gives no executable memory.
    fn new<C>(chunks: &[C], translate: impl Fn(&mut ir::Function, ir::Type, &C)) -> Option<Self> {
        // It is made first, so that its `drop` frees the memory on any early return.
        let mut executable = Self { addresses: Vec::new(), module: Some(new_module()?) };
        let module = executable.module.as_mut()?;
        let mut context = module.make_context();
        let mut ids = Vec::new();
        for chunk in chunks {
            translate(&mut context.func, module.isa().pointer_type(), chunk);
            let id = module.declare_anonymous_function(&context.func.signature).ok()?;
            module.define_function(id, &mut context).ok()?;
            module.clear_context(&mut context);
            ids.push(id);
        }
        module.finalize_definitions().ok()?;
        executable.addresses =
            ids.into_iter().map(|id| module.get_finalized_function(id)).collect();
        Some(executable)
    }
}

impl Drop for Executable {
    fn drop(&mut self) {
        if let Some(module) = self.module.take() {
            // SAFETY: the functions are called only while `self` is borrowed.
            unsafe { module.free_memory() };
        }
    }
}

/// An empty module for this processor, if Cranelift knows it.
fn new_module() -> Option<JITModule> {
    let mut flags = settings::builder();
    for (name, value) in SETTINGS {
        flags.set(name, value).expect("a setting of Cranelift");
    }
    let isa = cranelift_native::builder().ok()?.finish(settings::Flags::new(flags)).ok()?;
    Some(JITModule::new(JITBuilder::with_isa(isa, default_libcall_names())))
}
