//! From a function to its machine code and its frame.

use jacmip::Function;
use jacmip::chunks::{Cuts, Rules, plan};

use crate::machine::MachineCode;
use crate::steps::{Action, Step, Steps};
use crate::{Frame, Lanes, Output};

/// The most steps in a chunk. Cranelift takes more than linear time in their number, but at each
/// cut all values leave their registers.
pub const LONGEST_CHUNK: usize = 500;

/// The steps in a chunk that has calls. A chunk runs on several frames in turn, and if it is short,
/// the run on the next frame fills the waits of the last. Shorter chunks cost more calls and loads.
const CALLING_CHUNK: usize = 60;

/// The vector registers that hold values from step to step. x86-64 has 16, and an operation needs
/// some for what it loads. Cranelift still assigns the registers, but if it is left to choose what
/// to spill, large functions are a sixth slower.
const REGISTERS: usize = 14;

/// A function as machine code, with the frame that it runs on.
pub struct Program {
    code: MachineCode,
    /// A frame with the constants, whose arguments are yet to be set.
    pub blank_frame: Frame,
    /// The number of its steps.
    pub steps: usize,
    /// The positions of the outputs with elements that no step stores.
    outputs_with_zeros: Vec<usize>,
}

impl Program {
    /// `None` if there can be no machine code. The function must have been lowered.
    pub fn new(function: &Function, outputs: &[Output]) -> Option<Self> {
        let steps = Steps::new(function, outputs);
        let plan = plan([&steps.list[..]], rules(&steps));
        let mut blank_frame: Frame = steps.fixed_values.iter().copied().map(Lanes::splat).collect();
        blank_frame.resize(plan.slots, Lanes::ZERO);
        Some(Self {
            code: MachineCode::new(&plan, outputs.iter().map(|output| output.size).collect())?,
            blank_frame,
            steps: steps.list.len(),
            outputs_with_zeros: outputs_with_zeros(&steps.list, outputs),
        })
    }

    /// The number of elements that an output has at one point.
    pub fn row_size(&self, output: usize) -> usize {
        self.code.row_size(output)
    }

    /// Fills a row of each output for each of the points, which are the frames' lanes in turn.
    pub fn run(&self, points: usize, frames: &mut [Frame], outputs: &mut [&mut [f64]]) {
        for &output in &self.outputs_with_zeros {
            outputs[output].fill(0.0);
        }
        self.code.run(points, frames, outputs);
    }
}

/// How steps are cut into chunks of machine code.
pub fn rules(steps: &Steps) -> Rules {
    Rules {
        cuts: Cuts::ShortAtCalls { short: CALLING_CHUNK, long: LONGEST_CHUNK },
        registers: REGISTERS,
        banks: 1,
        fixed_values: steps.fixed_values.len(),
    }
}

fn outputs_with_zeros(steps: &[Step], outputs: &[Output]) -> Vec<usize> {
    let mut stores = vec![0; outputs.len()];
    for step in steps {
        if let Action::Store { output, .. } = step.action {
            stores[output] += 1;
        }
    }
    (0..outputs.len()).filter(|&output| stores[output] < outputs[output].size).collect()
}
