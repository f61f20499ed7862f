//! A function that is ready to run, and its call at one point.

use std::sync::Mutex;

use jacmip::{Array, Function};

use crate::interpreter::Interpreter;
use crate::program::Program;
use crate::{Frame, Lanes, Output};

/// The cost of a point of any interpreted function, in instructions. It is a guess that is high
/// enough for callers to treat each point as slow: they look for Ctrl-C, and use threads.
pub const INTERPRETED_COST: usize = 100_000;

/// A function from the elements of all its arguments to some [`Output`]s. Threads can share it.
pub struct Compiled {
    engine: Engine,
    /// The number of elements of all arguments.
    arguments: usize,
    /// About the number of instructions for one point.
    cost: usize,
    /// The frame for lone points, which saves making one for each. It is empty until the first.
    kept_frame: Mutex<Frame>,
}

enum Engine {
    Machine(Box<Program>),
    Interpreter(Box<Interpreter>),
}

impl Compiled {
    /// Compiles it, or where that cannot be done, keeps it for [`Function::evaluate`].
    ///
    /// # Panics
    ///
    /// If an entry lies outside its output.
    pub fn new(function: &Function, outputs: Vec<Output>) -> Self {
        let function = function.lowered();
        let Some(program) = Program::new(&function, &outputs) else {
            return Self::interpreted(function, outputs);
        };
        Self {
            arguments: function.arguments().map(Array::size).sum(),
            cost: program.steps + outputs.iter().map(|output| output.size).sum::<usize>(),
            engine: Engine::Machine(Box::new(program)),
            kept_frame: Mutex::default(),
        }
    }

    pub(crate) fn interpreted(function: Function, outputs: Vec<Output>) -> Self {
        Self {
            arguments: function.arguments().map(Array::size).sum(),
            cost: INTERPRETED_COST,
            engine: Engine::Interpreter(Box::new(Interpreter { function, outputs })),
            kept_frame: Mutex::default(),
        }
    }

    /// Whether it runs as machine code.
    pub fn is_native(&self) -> bool {
        matches!(self.engine, Engine::Machine(_))
    }

    /// The number of elements of all arguments.
    pub fn arguments(&self) -> usize {
        self.arguments
    }

    /// About the number of instructions for one point.
    pub fn cost(&self) -> usize {
        self.cost
    }

    /// Fills the outputs for one point: their entries, and 0 elsewhere.
    ///
    /// # Panics
    ///
    /// If the arguments or the outputs have other sizes than it was made for.
    pub fn call(&self, arguments: &[f64], outputs: &mut [&mut [f64]]) {
        let mut kept_frame = self.kept_frame.try_lock();
        let frame = match &mut kept_frame {
            Ok(frame) => frame,
            // Another thread has it, and this one does not wait.
            Err(_) => &mut Frame::new(),
        };
        if frame.is_empty() {
            *frame = self.blank_frame();
        }
        self.set_arguments(frame, arguments);
        self.run(1, std::slice::from_mut(frame), outputs);
    }

    /// The number of elements that an output has at one point.
    pub(crate) fn row_size(&self, output: usize) -> usize {
        match &self.engine {
            Engine::Machine(program) => program.row_size(output),
            Engine::Interpreter(interpreter) => interpreter.outputs[output].size,
        }
    }

    /// A frame to run on, any number of times, once its arguments are set.
    pub(crate) fn blank_frame(&self) -> Frame {
        match &self.engine {
            Engine::Machine(program) => program.blank_frame.clone(),
            Engine::Interpreter(_) => vec![Lanes::ZERO; self.arguments],
        }
    }

    /// Puts the elements of all arguments into both lanes of a frame.
    pub(crate) fn set_arguments(&self, frame: &mut Frame, arguments: &[f64]) {
        assert_eq!(arguments.len(), self.arguments);
        for (slot, &element) in frame.iter_mut().zip(arguments) {
            *slot = Lanes::splat(element);
        }
    }

    /// Fills a row of each output for each of the points, which are the frames' lanes in turn.
    pub(crate) fn run(&self, points: usize, frames: &mut [Frame], outputs: &mut [&mut [f64]]) {
        match &self.engine {
            Engine::Machine(program) => program.run(points, frames, outputs),
            Engine::Interpreter(interpreter) => interpreter.run(points, frames, outputs),
        }
    }
}
