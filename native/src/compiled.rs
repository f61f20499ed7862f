//! A function that is ready to run, at one point.

use std::sync::Mutex;

use jacmip::{Array, Function};

use crate::Lanes;
use crate::program::Program;

/// An array that is filled from a function's results, such as a dense matrix from its nonzeros.
#[derive(Clone, Debug)]
pub struct Output {
    /// The number of its elements.
    pub size: usize,
    /// The index of each element that is not 0, once, and of its source among those of all results.
    pub entries: Vec<(usize, usize)>,
}

/// A function from the elements of all its arguments to some [`Output`]s. Threads can share it.
pub struct Compiled {
    engine: Engine,
    /// The elements of each output.
    pub(crate) sizes: Vec<usize>,
    arguments: usize,
    /// The frame for lone points, which saves making one for each.
    frame: Mutex<Vec<Lanes>>,
}

enum Engine {
    Machine(Box<Program>),
    Interpreter(Box<Function>, Vec<Output>),
}

impl Compiled {
    /// Compiles it, or where that cannot be done, keeps it for [`Function::evaluate`].
    ///
    /// # Panics
    ///
    /// If an entry lies outside its output.
    pub fn new(function: &Function, outputs: Vec<Output>) -> Self {
        let lowered = function.lowered();
        Self::running(Program::new(&lowered, &outputs), lowered, outputs)
    }

    pub(crate) fn running(
        program: Option<Program>,
        function: Function,
        outputs: Vec<Output>,
    ) -> Self {
        let arguments = function.arguments().map(Array::size).sum();
        let sizes = outputs.iter().map(|it| it.size).collect();
        let engine = match program {
            Some(program) => Engine::Machine(Box::new(program)),
            None => Engine::Interpreter(Box::new(function), outputs),
        };
        let mut compiled = Self { engine, sizes, arguments, frame: Mutex::default() };
        compiled.frame = Mutex::new(compiled.blank_frame());
        compiled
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
        match &self.engine {
            Engine::Machine(program) => program.steps + self.sizes.iter().sum::<usize>(),
            Engine::Interpreter(..) => 100_000,
        }
    }

    /// Fills the outputs: their entries, and 0 elsewhere.
    ///
    /// # Panics
    ///
    /// If the arguments or the outputs have other sizes than it was made for.
    pub fn call(&self, arguments: &[f64], outputs: &mut [&mut [f64]]) {
        let mut kept = self.frame.try_lock();
        let frame = match &mut kept {
            Ok(frame) => frame,
            Err(_) => &mut self.blank_frame(),
        };
        self.set_arguments(frame, arguments);
        self.run(1, std::slice::from_mut(frame), outputs);
    }

    pub(crate) fn blank_frame(&self) -> Vec<Lanes> {
        match &self.engine {
            Engine::Machine(program) => program.blank.clone(),
            Engine::Interpreter(..) => vec![Lanes::ZERO; self.arguments],
        }
    }

    pub(crate) fn set_arguments(&self, frame: &mut [Lanes], arguments: &[f64]) {
        assert_eq!(arguments.len(), self.arguments);
        frame.iter_mut().zip(arguments).for_each(|(slot, &it)| *slot = Lanes::splat(it));
    }

    /// From the arguments in the frames' lanes to a row of each output for each point.
    pub(crate) fn run(&self, points: usize, frames: &mut [Vec<Lanes>], rows: &mut [&mut [f64]]) {
        let (function, outputs) = match &self.engine {
            Engine::Machine(program) => return program.run(points, frames, rows),
            Engine::Interpreter(function, outputs) => (function, outputs),
        };
        for point in 0..points {
            let arguments = frames[point / 2].iter().map(|it| it.as_array()[point % 2]);
            let results = interpret(function, arguments);
            for (Output { size, entries }, rows) in outputs.iter().zip(&mut *rows) {
                let row = &mut rows[point * size..][..*size];
                row.fill(0.0);
                entries.iter().for_each(|&(index, source)| row[index] = results[source]);
            }
        }
    }
}

fn interpret(function: &Function, mut elements: impl Iterator<Item = f64>) -> Vec<f64> {
    let take = |array: &Array| Vec::from_iter(elements.by_ref().take(array.size()));
    let arguments: Vec<_> = function.arguments().map(take).collect();
    let arguments: Vec<_> = arguments.iter().map(Vec::as_slice).collect();
    function.evaluate(&arguments).expect("arguments of the right sizes").concat()
}
