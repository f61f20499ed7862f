//! Deciding which writes may set their cells, and zeroing the cells that are added to or left out.
//!
//! Memory traffic takes more time than most kernels. A cell that is written once needs neither a
//! zero before nor a load, and its instances can run in any order.

use super::draft_loop::kernel;
use super::indices::{Indices, SKIPPED};
use super::{Access, Loop, Loops, Mode, Role, Step, Write};
use crate::function::{Arena, Simplify};

/// Cells count as few if they are at most one in so many of their buffer. Those are zeroed or added
/// to one by one. With more, treating the whole buffer alike is quicker than skipping about.
const FEW: usize = 8;

/// Whether a write may become two, one that sets and one that adds, each of which skips some instances.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Skips {
    #[default]
    Allowed,
    /// For source code, in which a skip would take a test.
    Avoided,
}

/// Turns loops in which all buffers start as zeros and all writes add into ones that need no start.
pub fn initialise(loops: &mut Loops, skips: Skips) {
    let mut zeroing = Vec::new();
    for (buffer, counts) in count_writes(loops).into_iter().enumerate() {
        if !matches!(loops.buffers[buffer].role, Role::Temporary | Role::Result(_)) {
            continue;
        }
        let are_few = |cells: usize| cells * FEW <= counts.len();
        let unwritten = counts.iter().filter(|&&count| count == 0).count();
        let contested = counts.iter().filter(|&&count| count > 1).count();
        let is_split = skips == Skips::Allowed || contested == 0;
        if !is_split {
            set_lone_writes(loops, buffer, &counts);
        } else if are_few(contested) {
            set_lone_cells(loops, buffer, (contested > 0).then_some(&counts));
        }
        let to_zero = if is_split && are_few(unwritten + contested) {
            let cells = (0..counts.len() as u32).filter(|&cell| counts[cell as usize] != 1);
            Indices::new(cells.collect())
        } else {
            Indices::strided(0, 1, counts.len())
        };
        if !to_zero.is_empty() {
            zeroing.push(zeros(Access { buffer, indices: to_zero }));
        }
    }
    loops.steps.splice(0..0, zeroing);
}

/// For each cell that a loop may write, how often it does so, up to 255.
fn count_writes(loops: &Loops) -> Vec<Vec<u8>> {
    let mut counts = Vec::new();
    for buffer in &loops.buffers {
        let is_writable = matches!(buffer.role, Role::Temporary | Role::Result(_));
        counts.push(vec![0u8; if is_writable { buffer.size } else { 0 }]);
    }
    for step in &loops.steps {
        let Step::Loop(each) = step else { continue };
        for Write { to, .. } in &each.writes {
            let counts = &mut counts[to.buffer];
            if let Some(cell) = to.indices.shared() {
                counts[cell as usize] =
                    counts[cell as usize].saturating_add(each.instances.min(2) as u8);
                continue;
            }
            to.indices.for_each(|cell| {
                if cell != SKIPPED {
                    counts[cell as usize] = counts[cell as usize].saturating_add(1);
                }
            });
        }
    }
    counts
}

/// Has the writes to a buffer set the cells that are written once. Without `counts`, all are.
fn set_lone_cells(loops: &mut Loops, buffer: usize, counts: Option<&Vec<u8>>) {
    for step in &mut loops.steps {
        let Step::Loop(each) = step else { continue };
        for write in std::mem::take(&mut each.writes) {
            if write.to.buffer != buffer {
                each.writes.push(write);
                continue;
            }
            let Some(counts) = counts else {
                each.writes.push(Write { mode: Mode::Set, ..write });
                continue;
            };
            for mode in [Mode::Set, Mode::Add] {
                let fits = |cell: u32| (counts[cell as usize] == 1) == (mode == Mode::Set);
                let indices = write.to.indices.map(|cell| if fits(cell) { cell } else { SKIPPED });
                if indices.bounds().is_some() {
                    let to = Access { buffer, indices };
                    each.writes.push(Write { source: write.source, to, mode });
                }
            }
        }
    }
}

/// Has those writes to a buffer set their cells whose cells are all written once.
fn set_lone_writes(loops: &mut Loops, buffer: usize, counts: &[u8]) {
    for step in &mut loops.steps {
        let Step::Loop(each) = step else { continue };
        for write in each.writes.iter_mut().filter(|write| write.to.buffer == buffer) {
            let is_lone = |cell: u32| cell == SKIPPED || counts[cell as usize] == 1;
            if write.to.indices.to_vec().into_iter().all(is_lone) {
                write.mode = Mode::Set;
            }
        }
    }
}

fn zeros(to: Access) -> Step {
    let mut arena = Arena::new(Simplify::Exactly);
    let zero = arena.number(0.0);
    Step::Loop(Loop {
        kernel: kernel(arena, 0, vec![zero]),
        instances: to.indices.len(),
        reads: Vec::new(),
        writes: vec![Write { source: 0, to, mode: Mode::Set }],
    })
}
