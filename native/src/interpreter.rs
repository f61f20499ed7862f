//! The same results without machine code, for a system that can have none.

use jacmip::Function;

use crate::{Frame, LANES, Output};

/// Runs a function by [`Function::evaluate`], on frames that hold only the arguments.
pub struct Interpreter {
    pub function: Function,
    pub outputs: Vec<Output>,
}

impl Interpreter {
    /// Fills a row of each output for each of the points, which are the frames' lanes in turn.
    pub fn run(&self, points: usize, frames: &[Frame], outputs: &mut [&mut [f64]]) {
        for point in 0..points {
            let frame = &frames[point / LANES];
            let elements: Vec<_> =
                frame.iter().map(|slot| slot.as_array()[point % LANES]).collect();
            let results = self.evaluate(&elements);
            for (Output { size, entries }, rows) in self.outputs.iter().zip(&mut *outputs) {
                let row = &mut rows[point * size..][..*size];
                row.fill(0.0);
                for &(index, source) in entries {
                    row[index] = results[source];
                }
            }
        }
    }

    /// The elements of all results, from those of all arguments.
    fn evaluate(&self, mut elements: &[f64]) -> Vec<f64> {
        let mut arguments = Vec::new();
        for array in self.function.arguments() {
            arguments.push(elements.split_off(..array.size()).expect("a slot for each element"));
        }
        self.function.evaluate(&arguments).expect("arguments of the right sizes").concat()
    }
}
