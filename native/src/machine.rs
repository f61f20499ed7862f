//! Machine code: making it, calling it and freeing it.

#![allow(unsafe_code)]

use cranelift_codegen::settings::{self, Configurable};
use cranelift_jit::{JITBuilder, JITModule};
use cranelift_module::{Module, default_libcall_names};
use smallvec::SmallVec;

use crate::Lanes;
use crate::frame::FrameLayout;
use crate::steps::Step;
use crate::translate::translate;

const SETTINGS: [(&str, &str); 3] = [
    ("enable_verifier", if cfg!(test) { "true" } else { "false" }),
    // Windows needs a large stack frame to be touched page by page.
    ("enable_probestack", "true"),
    ("probestack_strategy", "inline"),
];

/// It takes the frame, where each output starts, and the row there of each lane.
type Piece = unsafe extern "C" fn(*mut Lanes, *const *mut f64, usize, usize);

pub struct MachineCode {
    pieces: Vec<Piece>,
    slots: usize,
    /// The elements in a row of each output.
    sizes: Vec<usize>,
    /// Owns the pieces' memory, until it is dropped.
    module: Option<JITModule>,
}

// SAFETY: the module only hides the type of its default allocator, which is `Send`.
unsafe impl Send for MachineCode {}
// SAFETY: nothing reaches the module through `&self`.
unsafe impl Sync for MachineCode {}

impl MachineCode {
    /// `None` if Cranelift does not know the processor, or the system gives no executable memory.
    pub fn new<'a>(
        pieces: impl Iterator<Item = &'a [Step]>,
        layout: &FrameLayout,
        sizes: Vec<usize>,
    ) -> Option<Self> {
        let slots = layout.blank.len();
        let mut code = Self { pieces: Vec::new(), slots, sizes, module: Some(module()?) };
        let module = code.module.as_mut()?;
        let (mut context, mut ids) = (module.make_context(), Vec::new());
        for piece in pieces {
            translate(&mut context.func, module.isa().pointer_type(), piece, layout, &code.sizes);
            let id = module.declare_anonymous_function(&context.func.signature).ok()?;
            module.define_function(id, &mut context).ok()?;
            module.clear_context(&mut context);
            ids.push(id);
        }
        module.finalize_definitions().ok()?;
        for address in ids.into_iter().map(|id| module.get_finalized_function(id)) {
            // SAFETY: `translate` gave it this signature, in the platform's calling convention.
            code.pieces.push(unsafe { std::mem::transmute::<*const u8, Piece>(address) });
        }
        Some(code)
    }

    /// Sets the entries in a row of each output for each point. A last point alone has both lanes.
    ///
    /// A piece runs on all frames before the next does, so that it is fetched only once.
    pub fn run(&self, points: usize, frames: &mut [Vec<Lanes>], outputs: &mut [&mut [f64]]) {
        let wanted = self.sizes.iter().map(|size| size.checked_mul(points));
        assert!(wanted.eq(outputs.iter().map(|it| Some(it.len()))), "a row for each point");
        assert!(
            frames.len() == points.div_ceil(2) && frames.iter().all(|it| it.len() == self.slots)
        );
        let starts: SmallVec<[_; 4]> = outputs.iter_mut().map(|it| it.as_mut_ptr()).collect();
        for piece in &self.pieces {
            for (pair, frame) in frames.iter_mut().enumerate() {
                let (first, second) = (2 * pair, (2 * pair + 1).min(points - 1));
                // SAFETY: it lives as long as `self`, and touches only such a frame and those rows.
                unsafe { piece(frame.as_mut_ptr(), starts.as_ptr(), first, second) };
            }
        }
    }
}

impl Drop for MachineCode {
    fn drop(&mut self) {
        if let Some(module) = self.module.take() {
            // SAFETY: only `run` calls the pieces, and it borrows `self`.
            unsafe { module.free_memory() };
        }
    }
}

fn module() -> Option<JITModule> {
    let mut flags = settings::builder();
    for (name, value) in SETTINGS {
        flags.set(name, value).expect("a setting of Cranelift");
    }
    let isa = cranelift_native::builder().ok()?.finish(settings::Flags::new(flags)).ok()?;
    Some(JITModule::new(JITBuilder::with_isa(isa, default_libcall_names())))
}
