//! Where each value stands in the frame.
//!
//! The frame holds the arguments' elements, then the constants, and then the values that have left
//! their registers. Those take turns in their slots, so that the frame stays in the cache.

use jacmip::{Array, Function, Instruction};

use crate::Lanes;
use crate::steps::{Step, starts};

pub struct FrameLayout {
    /// What the frame holds before a call.
    pub blank: Vec<Lanes>,
    /// The slot of each value that is ever loaded.
    slots: Vec<Option<usize>>,
}

impl FrameLayout {
    pub fn new(function: &Function, instructions: &[Instruction], steps: &[Step]) -> Self {
        let arguments = starts(function.arguments());
        let blank = vec![Lanes::ZERO; function.arguments().map(Array::size).sum()];
        let mut layout = Self { blank, slots: Vec::new() };
        for instruction in instructions {
            let slot = match *instruction {
                Instruction::Load { argument, index } => Some(arguments[argument] + index),
                Instruction::Number(number) => Some(layout.append(number)),
                _ => None,
            };
            layout.slots.push(slot);
        }
        layout.share_slots(steps);
        layout
    }

    /// Arguments and constants have theirs already, and keep them for the next call.
    fn share_slots(&mut self, steps: &[Step]) {
        let mut last_loads = vec![None; self.slots.len()];
        for (now, step) in steps.iter().enumerate() {
            for operand in &step.operands {
                if !operand.is_in_register && self.slots[operand.value].is_none() {
                    last_loads[operand.value] = Some(now);
                }
            }
        }
        let mut free = Vec::new();
        for (now, step) in steps.iter().enumerate() {
            for operand in &step.operands {
                if last_loads[operand.value].take_if(|last| *last == now).is_some() {
                    free.push(self.slot(operand.value));
                }
            }
            if last_loads[step.value].is_some() {
                self.slots[step.value] = Some(free.pop().unwrap_or_else(|| self.append(0.0)));
            }
        }
    }

    fn append(&mut self, number: f64) -> usize {
        self.blank.push(Lanes::splat(number));
        self.blank.len() - 1
    }

    pub fn has_slot(&self, value: usize) -> bool {
        self.slots[value].is_some()
    }

    pub fn slot(&self, value: usize) -> usize {
        self.slots[value].expect("what is loaded has a slot")
    }
}
