//! Running [`Loops`] by an interpreter, which says what the back ends must compute.

use super::{Loop, Loops, Mode, Product, Role, SKIPPED, Step};
use crate::error::{Error, Result};

impl Loops {
    /// The results for these arguments. It is slow.
    ///
    /// # Errors
    ///
    /// If an argument is missing, or has another size than its buffer.
    pub fn evaluate(&self, arguments: &[&[f64]]) -> Result<Vec<Vec<f64>>> {
        let mut memory = Vec::new();
        for buffer in &self.buffers {
            memory.push(match &buffer.role {
                &Role::Argument(position) => match arguments.get(position) {
                    Some(argument) if argument.len() == buffer.size => argument.to_vec(),
                    _ => {
                        let fault = format!("argument {position} needs {} elements", buffer.size);
                        return Err(Error::input(fault));
                    }
                },
                Role::Data(numbers) => numbers.to_vec(),
                // A cell that no step sets then shows in the results.
                Role::Temporary | Role::Result(_) => vec![f64::NAN; buffer.size],
            });
        }
        for step in &self.steps {
            match step {
                Step::Loop(each) => each.evaluate(&mut memory)?,
                Step::Product(product) => product.evaluate(&mut memory),
            }
        }
        let mut results = Vec::new();
        for (buffer, cells) in self.buffers.iter().zip(memory) {
            if let Role::Result(position) = buffer.role {
                results.resize(results.len().max(position + 1), Vec::new());
                results[position] = cells;
            }
        }
        Ok(results)
    }
}

impl Loop {
    fn evaluate(&self, memory: &mut [Vec<f64>]) -> Result<()> {
        let read_cells = Vec::from_iter(self.reads.iter().map(|read| read.indices.to_vec()));
        let written_cells =
            Vec::from_iter(self.writes.iter().map(|write| write.to.indices.to_vec()));
        for instance in 0..self.instances {
            let reads = self.reads.iter().zip(&read_cells);
            let argument = reads.map(|(read, cells)| memory[read.buffer][cells[instance] as usize]);
            let result = self.kernel.evaluate(&[&Vec::from_iter(argument)])?.concat();
            for (write, cells) in self.writes.iter().zip(&written_cells) {
                if cells[instance] == SKIPPED {
                    continue;
                }
                let cell = &mut memory[write.to.buffer][cells[instance] as usize];
                match write.mode {
                    Mode::Set => *cell = result[write.source],
                    Mode::Add => *cell += result[write.source],
                }
            }
        }
        Ok(())
    }
}

impl Product {
    fn evaluate(&self, memory: &mut [Vec<f64>]) {
        let Self { left, right, result, skips_zeros } = self;
        for row in 0..left.pattern.height() {
            for in_left in left.pattern.span(row) {
                for in_right in right.pattern.span(left.pattern.columns[in_left] as usize) {
                    let factors = [memory[left.buffer][in_left], memory[right.buffer][in_right]];
                    if *skips_zeros && factors.contains(&0.0) {
                        continue;
                    }
                    let column = right.pattern.columns[in_right];
                    let position = result.pattern.position(row as u32, column);
                    memory[result.buffer][position as usize] += factors[0] * factors[1];
                }
            }
        }
    }
}
