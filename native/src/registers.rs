//! Which values stay in a register from one use to the next.
//!
//! The others are loaded from the frame. Cranelift still assigns the registers, but left to choose
//! what to spill, it makes large functions a sixth slower.

use std::collections::HashMap;

use crate::steps::{Action, Step};

/// x86-64 has 16, and an operation needs some for what it loads.
const REGISTERS: u8 = 14;

/// An operand stays if a register has been free at every step since its last use.
///
/// That is Belady's rule, which makes the fewest loads.
pub fn keep_in_registers(piece: &mut [Step]) {
    // The registers that are taken after each step, and the first step from which on one is free.
    let (mut taken, mut free_from) = (vec![0; piece.len()], 0);
    let mut last_seen = HashMap::new();
    for (now, step) in piece.iter_mut().enumerate() {
        for operand in &mut step.operands {
            let since = last_seen.insert(operand.value, now).filter(|&it| it >= free_from);
            operand.is_in_register = since.is_some();
            let Some(since) = since else { continue };
            taken[since..now].iter_mut().for_each(|it| *it += 1);
            if let Some(full) = taken[since..now].iter().rposition(|&it| it == REGISTERS) {
                free_from = since + full + 1;
            }
        }
        if let Action::Call(_) = step.action {
            // A call may overwrite any of them.
            last_seen.clear();
        }
        last_seen.insert(step.value, now);
    }
}
