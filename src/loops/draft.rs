//! Loops as they are easiest to write down, and the passes that make [`Loops`] of them.
//!
//! In a draft all buffers stand side by side, so one number is the *address* of a cell, and one read
//! or write may span several buffers. Every temporary starts as zeros, and every write adds.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

use super::draft_loop::DraftLoop;
use super::indices::{Indices, Locator, SKIPPED};
use super::initialise::{self, Skips};
use super::invariants;
use super::{Access, Buffer, Loop, Loops, Mode, Product, Role, Step, Write};
use crate::error::{Error, Result};

/// The cells of all buffers together. They take 16 GB, and an address must fit in 31 bits.
const MOST_CELLS: usize = 2_000_000_000;

/// A buffer of a draft, with its addresses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Region {
    /// The buffer's position.
    pub buffer: usize,
    /// The address of its first cell.
    pub first: u32,
    pub size: usize,
}

impl Region {
    pub fn addresses(self) -> Range<u32> {
        self.first..self.first + self.size as u32
    }
}

#[derive(Clone)]
enum DraftStep {
    Loop(DraftLoop),
    Product(Product),
}

/// Buffers and steps so far. All steps that write a buffer must come before any that reads it.
#[derive(Clone, Default)]
pub struct Draft {
    buffers: Vec<Buffer>,
    /// The address of each buffer's first cell.
    starts: Vec<u32>,
    cells: usize,
    arguments: usize,
    steps: Vec<DraftStep>,
    skips: Skips,
}

impl Draft {
    /// A draft whose loops get no [`SKIPPED`] index that they were not given.
    pub fn without_skips() -> Self {
        Self { skips: Skips::Avoided, ..Self::default() }
    }

    /// The caller's next argument.
    pub fn argument(&mut self, size: usize) -> Result<Region> {
        self.arguments += 1;
        self.region(size, Role::Argument(self.arguments - 1))
    }

    pub fn data(&mut self, numbers: impl Into<Arc<[f64]>>) -> Result<Region> {
        let numbers = numbers.into();
        self.region(numbers.len(), Role::Data(numbers))
    }

    /// Cells that start as 0. [`finish`](Self::finish) can make them a result.
    pub fn temporary(&mut self, size: usize) -> Result<Region> {
        self.region(size, Role::Temporary)
    }

    fn region(&mut self, size: usize, role: Role) -> Result<Region> {
        if size > MOST_CELLS - self.cells {
            return Err(Error::input(format!(
                "the loops need memory for over {MOST_CELLS} numbers; take a smaller problem, or \
                 the products jvp, vjp and hvp, which form no matrix"
            )));
        }
        self.starts.push(self.cells as u32);
        self.cells += size;
        self.buffers.push(Buffer { size, role });
        Ok(self.region_of(self.buffers.len() - 1))
    }

    fn region_of(&self, buffer: usize) -> Region {
        Region { buffer, first: self.starts[buffer], size: self.buffers[buffer].size }
    }

    /// The regions that hold these addresses.
    pub fn regions_met(&self, addresses: &Indices) -> Vec<Region> {
        let buffers = addresses.ranges_met(&self.starts);
        buffers.into_iter().map(|buffer| self.region_of(buffer)).collect()
    }

    /// For each region that holds some of these addresses, their indices there, with all others skipped.
    pub fn by_region(&self, addresses: &Indices) -> Vec<(Region, Indices)> {
        let regions = self.regions_met(addresses);
        if let [region] = regions[..] {
            return vec![(region, addresses.moved(region.first, 0))];
        }
        let within = |region: Region| {
            let index = |address| match region.addresses().contains(&address) {
                true => address - region.first,
                false => SKIPPED,
            };
            (region, addresses.map(index))
        };
        regions.into_iter().map(within).collect()
    }

    /// The corresponding cells of other regions. `start` gives the address to which a region's first cell
    /// goes, and where it gives none, all cells of that region go to `otherwise`.
    pub fn redirected(
        &self,
        addresses: &Indices,
        start: impl Fn(Region) -> Option<u32>,
        otherwise: u32,
    ) -> Indices {
        if let [region] = self.regions_met(addresses)[..]
            && let Some(start) = start(region)
        {
            return addresses.moved(region.first, start);
        }
        let mut locator = Locator::new(&self.starts);
        addresses.map(|address| {
            let region = self.region_of(locator.find(address));
            start(region).map_or(otherwise, |start| start.wrapping_add(address - region.first))
        })
    }

    pub fn add_loop(&mut self, each: DraftLoop) {
        self.steps.push(DraftStep::Loop(each));
    }

    /// No loop may write its result afterwards.
    pub fn add_product(&mut self, product: Product) {
        self.steps.push(DraftStep::Product(product));
    }

    /// The loops that give these temporaries as their results, and compute nothing else.
    pub fn finish(mut self, results: &[Region]) -> Result<Loops> {
        for (position, region) in results.iter().enumerate() {
            self.buffers[region.buffer].role = Role::Result(position);
        }
        let mut steps = Vec::new();
        for step in self.take_live_steps() {
            match step {
                DraftStep::Product(product) => steps.push(Step::Product(product)),
                DraftStep::Loop(mut each) => {
                    let mut loops = self.join_regions(&mut each)?;
                    loops.extend(invariants::hoist(&mut each, |size| {
                        Ok(self.temporary(size)?.addresses())
                    })?);
                    loops.push(each);
                    steps.extend(loops.into_iter().map(|each| Step::Loop(self.linked(each))));
                }
            }
        }
        let mut loops = Loops { buffers: self.buffers, steps };
        release_unused_buffers(&mut loops);
        initialise::initialise(&mut loops, self.skips);
        Ok(loops)
    }

    /// Dead code elimination: the steps and writes that a result depends on, with the reads for those.
    fn take_live_steps(&mut self) -> Vec<DraftStep> {
        let is_result = |buffer: &Buffer| matches!(buffer.role, Role::Result(_));
        let mut is_live = Vec::from_iter(self.buffers.iter().map(is_result));
        let mut live_steps = Vec::new();
        for step in std::mem::take(&mut self.steps).into_iter().rev() {
            match step {
                DraftStep::Product(product) if is_live[product.result.buffer] => {
                    is_live[product.left.buffer] = true;
                    is_live[product.right.buffer] = true;
                    live_steps.push(DraftStep::Product(product));
                }
                DraftStep::Product(_) => {}
                DraftStep::Loop(mut each) => {
                    let mut writes = Vec::new();
                    for (source, addresses) in std::mem::take(&mut each.writes) {
                        for (region, indices) in self.by_region(&addresses) {
                            if is_live[region.buffer] {
                                writes.push((source, indices.moved(0, region.first)));
                            }
                        }
                    }
                    let each = DraftLoop { writes, ..each }.pruned();
                    for region in each.reads.iter().flat_map(|read| self.regions_met(read)) {
                        is_live[region.buffer] = true;
                    }
                    if !each.writes.is_empty() {
                        live_steps.push(DraftStep::Loop(each));
                    }
                }
            }
        }
        live_steps.reverse();
        live_steps
    }

    /// Has the reads that span several regions read a copy of them, and gives the loops that copy.
    ///
    /// A padded grid is read so. Copying it takes less time than a test at each cell would.
    fn join_regions(&mut self, each: &mut DraftLoop) -> Result<Vec<DraftLoop>> {
        let mut spanning = Vec::new();
        // The cells of each region that those reads need.
        let mut hulls: BTreeMap<Region, Range<u32>> = BTreeMap::new();
        for read in &mut each.reads {
            let by_region = self.by_region(read);
            if by_region.len() == 1 {
                continue;
            }
            for (region, indices) in by_region {
                let (least, greatest) = indices.bounds().expect("it meets the region").into_inner();
                let hull = hulls.entry(region).or_insert(least..greatest + 1);
                *hull = hull.start.min(least)..hull.end.max(greatest + 1);
            }
            spanning.push(read);
        }
        let joined = self.temporary(hulls.values().map(|hull| hull.len()).sum())?;
        let mut copies = Vec::new();
        let mut starts = BTreeMap::new();
        let mut next = joined.first;
        for (region, hull) in hulls {
            let from = Indices::strided(region.first + hull.start, 1, hull.len());
            copies.push(DraftLoop::copying(from, Indices::strided(next, 1, hull.len())));
            starts.insert(region, next.wrapping_sub(hull.start));
            next += hull.len() as u32;
        }
        for read in spanning {
            *read = self.redirected(read, |region| starts.get(&region).copied(), SKIPPED);
        }
        Ok(copies)
    }

    /// A pruned loop, each of whose reads and writes stays in one region, in terms of buffers.
    fn linked(&self, each: DraftLoop) -> Loop {
        let access = |addresses: Indices| {
            let (region, indices) = self.by_region(&addresses).remove(0);
            Access { buffer: region.buffer, indices }
        };
        let write = |(source, addresses)| Write { source, to: access(addresses), mode: Mode::Add };
        Loop {
            kernel: each.function,
            instances: each.instances,
            reads: each.reads.into_iter().map(access).collect(),
            writes: each.writes.into_iter().map(write).collect(),
        }
    }
}

/// Leaves the data and the temporaries that no step uses with no cells.
fn release_unused_buffers(loops: &mut Loops) {
    let mut is_used = vec![false; loops.buffers.len()];
    for step in &loops.steps {
        match step {
            Step::Loop(each) => each.reads.iter().for_each(|read| is_used[read.buffer] = true),
            Step::Product(product) => {
                is_used[product.left.buffer] = true;
                is_used[product.right.buffer] = true;
            }
        }
    }
    for (buffer, is_used) in loops.buffers.iter_mut().zip(is_used) {
        if !is_used && matches!(buffer.role, Role::Data(_) | Role::Temporary) {
            *buffer = Buffer { size: 0, role: Role::Temporary };
        }
    }
}
