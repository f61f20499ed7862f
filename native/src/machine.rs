//! Machine code: making it, calling it and freeing it.

#![allow(unsafe_code)]

use cranelift_codegen::settings::{self, Configurable};
use cranelift_jit::{JITBuilder, JITModule};
use cranelift_module::{Module, default_libcall_names};
use jacmip::chunks::Plan;
use smallvec::SmallVec;

use crate::steps::Step;
use crate::translate::{ChunkFunction, translate};
use crate::{Frame, LANES};

/// The settings of Cranelift that differ from its defaults.
const SETTINGS: [(&str, &str); 3] = [
    ("enable_verifier", if cfg!(test) { "true" } else { "false" }),
    // Windows needs a large stack frame to be touched page by page.
    ("enable_probestack", "true"),
    ("probestack_strategy", "inline"),
];

/// Compiled chunks. They check no bounds, so this type keeps the sizes that they were made for, and
/// checks those before it runs them.
pub struct MachineCode {
    chunks: Vec<ChunkFunction>,
    /// The length of a frame.
    slots: usize,
    /// The elements in a row of each output.
    row_sizes: Vec<usize>,
    /// Owns the chunks' memory. It is `None` only while it is dropped.
    module: Option<JITModule>,
}

// SAFETY: the module only hides the type of its default allocator, which is `Send`.
unsafe impl Send for MachineCode {}
// SAFETY: nothing reaches the module through `&self`.
unsafe impl Sync for MachineCode {}

impl MachineCode {
    /// `None` if Cranelift does not know the processor, or the system gives no executable memory.
    pub fn new(plan: &Plan<'_, Step>, row_sizes: Vec<usize>) -> Option<Self> {
        // It is made first, so that its `drop` frees the memory on any early return.
        let module = Some(new_module()?);
        let mut code = Self { chunks: Vec::new(), slots: plan.slots, row_sizes, module };
        let module = code.module.as_mut()?;
        let mut context = module.make_context();
        let mut ids = Vec::new();
        for chunk in &plan.chunks {
            translate(&mut context.func, module.isa().pointer_type(), chunk, &code.row_sizes);
            let id = module.declare_anonymous_function(&context.func.signature).ok()?;
            module.define_function(id, &mut context).ok()?;
            module.clear_context(&mut context);
            ids.push(id);
        }
        module.finalize_definitions().ok()?;
        for id in ids {
            let address = module.get_finalized_function(id);
            // SAFETY: `translate` gave it this signature, in the platform's calling convention.
            code.chunks.push(unsafe { std::mem::transmute::<*const u8, ChunkFunction>(address) });
        }
        Some(code)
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
        for chunk in &self.chunks {
            for (index, frame) in frames.iter_mut().enumerate() {
                let first_row = LANES * index;
                let second_row = (first_row + 1).min(points - 1);
                // SAFETY: it lives as long as `self`, and touches only such a frame and those rows.
                unsafe { chunk(frame.as_mut_ptr(), starts.as_ptr(), first_row, second_row) };
            }
        }
    }
}

impl Drop for MachineCode {
    fn drop(&mut self) {
        if let Some(module) = self.module.take() {
            // SAFETY: only `run` calls the chunks, and it borrows `self`.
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
