//! Pieces of machine code, and the calls between them.

use jacmip::{Function, Operation};

use crate::frame::Layout;
use crate::machine::MachineCode;
use crate::registers::keep_in_registers;
use crate::steps::{Action, Step, steps};
use crate::translate::has_instruction;
use crate::{Lanes, Output, math};

/// The most steps of one piece. Cranelift takes more than linear time in their number.
pub const PIECE: usize = 1000;

pub struct Program {
    stages: Vec<Stage>,
    code: MachineCode,
    /// A frame to [`run`](Self::run) on, any number of times. It starts with the arguments.
    pub blank: Vec<Lanes>,
    pub steps: usize,
    /// The outputs with elements that no step stores.
    with_zeros: Vec<usize>,
}

/// Its numbers are slots, but for the place of a piece.
enum Stage {
    Piece(usize),
    Call { operation: Operation, operands: [usize; 3], target: usize },
    SinCos { angle: usize, sine: usize, cosine: usize },
}

impl Program {
    /// `None` if there can be no machine code.
    pub fn new(function: &Function, outputs: &[Output]) -> Option<Self> {
        let instructions = function.instructions();
        let mut steps = steps(function, &instructions, outputs);
        let groups = steps.chunk_by_mut(go_together).flat_map(|it| it.chunks_mut(PIECE));
        groups.filter(|it| called(&it[0]).is_none()).for_each(keep_in_registers);
        let layout = Layout::new(function, &instructions, &steps);

        let (mut stages, mut pieces) = (Vec::new(), Vec::new());
        for group in steps.chunk_by(go_together).flat_map(|it| it.chunks(PIECE)) {
            if let Some(operation) = called(&group[0]) {
                stages.push(Stage::call(operation, group, &layout));
            } else {
                stages.push(Stage::Piece(pieces.len()));
                pieces.push(group);
            }
        }
        let sizes = outputs.iter().map(|it| it.size).collect();
        let code = MachineCode::new(&pieces, &layout, sizes)?;
        let with_zeros = with_zeros(&steps, outputs);
        Some(Self { stages, code, blank: layout.blank, steps: steps.len(), with_zeros })
    }

    /// Fills a row of each output for each of the points, which are the frames' lanes in turn.
    ///
    /// Each stage runs on all frames before the next, so its code is cached and their waits overlap.
    pub fn run(&self, points: usize, frames: &mut [Vec<Lanes>], outputs: &mut [&mut [f64]]) {
        self.with_zeros.iter().for_each(|&it| outputs[it].fill(0.0));
        let code = self.code.writing(points, outputs);
        for stage in &self.stages {
            match *stage {
                Stage::Piece(place) => code.run(place, frames),
                Stage::Call { operation, operands: [a, b, c], target } => {
                    for frame in &mut *frames {
                        frame[target] = math::apply(operation, [frame[a], frame[b], frame[c]]);
                    }
                }
                Stage::SinCos { angle, sine, cosine } => {
                    for frame in &mut *frames {
                        [frame[sine], frame[cosine]] = math::sin_cos(frame[angle]);
                    }
                }
            }
        }
    }
}

impl Stage {
    /// For one step, or a sine and its cosine.
    fn call(operation: Operation, steps: &[Step], layout: &Layout) -> Self {
        let Step { operands, value, .. } = &steps[0];
        let operands = [0, 1, 2].map(|it| layout.slot(operands[it % operands.len()].value));
        let target = layout.slot(*value);
        match steps.get(1) {
            None => Self::Call { operation, operands, target },
            Some(it) => {
                Self::SinCos { angle: operands[0], sine: target, cosine: layout.slot(it.value) }
            }
        }
    }
}

/// A step's operation, if it has to be called.
fn called(step: &Step) -> Option<Operation> {
    match step.action {
        Action::Apply(operation) if !has_instruction(operation) => Some(operation),
        _ => None,
    }
}

fn go_together(first: &Step, second: &Step) -> bool {
    called(first).is_none() && called(second).is_none() || first.is_sine_for(second)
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
