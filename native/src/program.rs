//! From a function to its machine code and its frame.

use std::ops::Range;

use jacmip::Function;

use crate::frame::FrameLayout;
use crate::machine::MachineCode;
use crate::registers::keep_in_registers;
use crate::steps::{Action, Step, steps};
use crate::{Lanes, Output};

/// The most steps of one piece of code. Cranelift takes more than linear time in their number.
pub const PIECE: usize = 500;

/// The steps of a piece that calls. It is short, so that the next frame's run can fill its waits.
const CALLING_PIECE: usize = 60;

pub struct Program {
    code: MachineCode,
    /// A frame to [`run`](Self::run) on, any number of times. It starts with the arguments.
    pub blank: Vec<Lanes>,
    pub steps: usize,
    /// The outputs with elements that no step stores.
    with_zeros: Vec<usize>,
}

impl Program {
    /// `None` if there can be no machine code.
    pub fn new(function: &Function, outputs: &[Output]) -> Option<Self> {
        let instructions = function.instructions();
        let mut steps = steps(function, &instructions, outputs);
        let pieces = pieces(&steps);
        pieces.iter().for_each(|it| keep_in_registers(&mut steps[it.clone()]));
        let layout = FrameLayout::new(function, &instructions, &steps);
        let sizes = outputs.iter().map(|it| it.size).collect();
        let code = MachineCode::new(pieces.into_iter().map(|it| &steps[it]), &layout, sizes)?;
        let with_zeros = with_zeros(&steps, outputs);
        Some(Self { code, blank: layout.blank, steps: steps.len(), with_zeros })
    }

    /// Fills a row of each output for each of the points, which are the frames' lanes in turn.
    pub fn run(&self, points: usize, frames: &mut [Vec<Lanes>], outputs: &mut [&mut [f64]]) {
        self.with_zeros.iter().for_each(|&it| outputs[it].fill(0.0));
        self.code.run(points, frames, outputs);
    }
}

fn pieces(steps: &[Step]) -> Vec<Range<usize>> {
    let (mut pieces, mut start) = (Vec::new(), 0);
    while start < steps.len() {
        let mut next = steps[start..].iter().take(CALLING_PIECE);
        let calls = next.any(|it| matches!(it.action, Action::Call(_)));
        let end = steps.len().min(start + if calls { CALLING_PIECE } else { PIECE });
        pieces.push(start..end);
        start = end;
    }
    pieces
}

fn with_zeros(steps: &[Step], outputs: &[Output]) -> Vec<usize> {
    let mut stored = vec![0; outputs.len()];
    for step in steps {
        if let Action::Store { output, .. } = step.action {
            stored[output] += 1;
        }
    }
    (0..outputs.len()).filter(|&it| stored[it] < outputs[it].size).collect()
}
