//! Cutting an [`ArrayGraph`] into cones, each of which becomes a kernel.
//!
//! The *cone* of a value is all that it is computed from. Here one [`Cone`] stands for those of many
//! instances at once: each of its nodes is a list of handles, one for each instance. The search
//! visits the blocks from the last to the first, and at each one:
//!
//! 1. merges the cones that want the same list of its elements, such as the components of a flux;
//! 2. decides whether the block is computed within each cone that wants it, or *stored*. A stored
//!    block is read from memory, and is the root of new cones, which run in an earlier stage;
//! 3. otherwise splits each cone in which only some instances want it, as at a boundary, and
//!    replaces the nodes by the operation on lists of its operands.
//!
//! Neighbouring instances thus compute again what they share, unless that is dear.

use std::collections::{BTreeMap, BTreeSet};

use fixedbitset::FixedBitSet;
use indexmap::IndexMap;
use rustc_hash::FxHashMap;

use super::graph::{ArrayGraph, Block, Content, Handle};
use crate::function::Operation;
use crate::loops::{Indices, Locator};

/// The operations that may be repeated for each element of a block, before the block is stored.
/// Storing costs memory traffic, and for a derivative a product of sparse matrices.
const MOST_REPEATED_OPERATIONS: usize = 100;

/// The operations of a value that all instances share, past which it is stored. Within the kernel
/// each input that it depends on would give every instance one more entry to write.
const MOST_SHARED_OPERATIONS: usize = 30;

/// The nodes of one cone that may want one block. With more, a loop over that block is smaller code.
const MOST_NODES_IN_BLOCK: usize = 64;

/// The cones that one may split into at one block, and that there may be in all. Past these the
/// block is stored, since each kernel takes time to differentiate and to compile.
const MOST_SPLITS: usize = 16;
const MOST_CONES: usize = 200;

/// Roots with fewer instances get no loop. They join the one cone of their stage that runs once.
const FEWEST_INSTANCES: usize = 4;

/// One value of each instance of a cone.
#[derive(Clone)]
pub enum Node {
    /// These elements. Once the search is over, they are arguments, data or stored.
    Read(Indices),
    /// The operation of a block, at this position in the graph, on other nodes of the cone.
    Apply { block: usize, operation: Operation, operands: Vec<usize> },
    /// The value of another node, which is no alias itself or comes earlier.
    Alias(usize),
}

/// What a cone's node is computed for.
#[derive(Clone)]
pub struct Root {
    pub node: usize,
    /// The position of the stored block that it is added to, or `None` for the result.
    pub block: Option<usize>,
    /// The index there for each instance.
    pub indices: Indices,
}

/// One computation, which is done for each of several instances.
#[derive(Clone, Default)]
pub struct Cone {
    /// How many stages come after its own. It reads only what deeper cones store.
    pub depth: usize,
    pub instances: usize,
    pub nodes: Vec<Node>,
    pub roots: Vec<Root>,
    /// The reads that want elements of each block that has not been visited yet.
    waiting: BTreeMap<usize, Vec<usize>>,
}

/// The cones of a function, and the depth of those that compute each stored block.
pub struct Cut {
    pub cones: Vec<Cone>,
    pub stored: BTreeMap<usize, usize>,
}

/// Finds the cones that compute the elements of `result`.
pub fn cut(graph: &ArrayGraph, result: &[Handle]) -> Cut {
    let mut search = Search {
        graph,
        cones: Vec::new(),
        waiting: BTreeMap::new(),
        straight_lines: BTreeMap::new(),
        stored: BTreeMap::new(),
    };
    search.add_roots(0, result, None, &Vec::from_iter(0..result.len() as u32));
    while let Some((block, cones)) = search.waiting.pop_last() {
        search.visit(block, cones);
    }
    let cones = search.cones.into_iter().filter(|cone| !cone.roots.is_empty());
    Cut { cones: cones.collect(), stored: search.stored }
}

struct Search<'g> {
    graph: &'g ArrayGraph,
    /// One that was merged into another is left empty.
    cones: Vec<Cone>,
    /// The cones that may want elements of each block that has not been visited yet.
    waiting: BTreeMap<usize, BTreeSet<usize>>,
    /// For each depth, the cone of one instance that takes the roots which are worth no loop.
    straight_lines: BTreeMap<usize, usize>,
    stored: BTreeMap<usize, usize>,
}

impl Search<'_> {
    /// Starts cones that add each of the `values` to its target in a stored block or in the result.
    fn add_roots(
        &mut self,
        depth: usize,
        values: &[Handle],
        block: Option<usize>,
        targets: &[u32],
    ) {
        let mut locator = Locator::new(&self.graph.starts);
        let mut by_block: BTreeMap<usize, (Vec<Handle>, Vec<u32>)> = BTreeMap::new();
        let mut start = 0;
        for same_block in values.chunk_by(|&a, &b| locator.find(a) == locator.find(b)) {
            let owner = Locator::new(&self.graph.starts).find(same_block[0]);
            let (handles, indices) = by_block.entry(owner).or_default();
            handles.extend_from_slice(same_block);
            indices.extend_from_slice(&targets[start..start + same_block.len()]);
            start += same_block.len();
        }
        for (handles, indices) in by_block.into_values() {
            if handles.len() >= FEWEST_INSTANCES {
                let cone =
                    self.add_cone(Cone { depth, instances: handles.len(), ..Cone::default() });
                self.add_root(cone, handles, block, indices);
                continue;
            }
            if !self.straight_lines.contains_key(&depth) {
                let cone = self.add_cone(Cone { depth, instances: 1, ..Cone::default() });
                self.straight_lines.insert(depth, cone);
            }
            for (handle, index) in handles.into_iter().zip(indices) {
                self.add_root(self.straight_lines[&depth], vec![handle], block, vec![index]);
            }
        }
    }

    fn add_root(
        &mut self,
        cone: usize,
        handles: Vec<Handle>,
        block: Option<usize>,
        indices: Vec<u32>,
    ) {
        let node = self.add_read(cone, Indices::new(handles));
        self.cones[cone].roots.push(Root { node, block, indices: Indices::new(indices) });
    }

    fn add_cone(&mut self, cone: Cone) -> usize {
        for &block in cone.waiting.keys() {
            self.waiting.entry(block).or_default().insert(self.cones.len());
        }
        self.cones.push(cone);
        self.cones.len() - 1
    }

    /// A new node of a cone, which waits for the visit of each computed block that it wants.
    fn add_read(&mut self, cone: usize, handles: Indices) -> usize {
        let node = self.cones[cone].nodes.len();
        for block in handles.ranges_met(&self.graph.starts) {
            if matches!(self.graph.blocks[block].content, Content::Apply(..) | Content::Sums { .. })
            {
                self.cones[cone].waiting.entry(block).or_default().push(node);
                self.waiting.entry(block).or_default().insert(cone);
            }
        }
        self.cones[cone].nodes.push(Node::Read(handles));
        node
    }

    fn visit(&mut self, position: usize, cones: BTreeSet<usize>) {
        let block = &*self.graph.blocks[position];
        let cones = self.merge_cones(position, cones);
        let wanted =
            Vec::from_iter(cones.iter().map(|&cone| self.cones[cone].take_reads(position, block)));
        let wanting = cones.into_iter().zip(wanted).filter(|(_, nodes)| !nodes.is_empty());
        let wanting = Vec::from_iter(wanting);
        let Some(depth) = wanting.iter().map(|&(cone, _)| self.cones[cone].depth).max() else {
            return;
        };
        let classes = Vec::from_iter(
            wanting.iter().map(|(cone, nodes)| self.cones[*cone].classes(nodes, block)),
        );
        let most_classes = classes.iter().map(Vec::len).max().unwrap_or(0);
        let splits_too_much =
            most_classes > MOST_SPLITS || most_classes > 0 && self.cones.len() > MOST_CONES;
        let (live, demanded) = self.demand(&wanting, block);
        if splits_too_much || self.is_worth_storing(&wanting, block, live.count_ones(..), demanded)
        {
            return self.store(position, depth + 1, &live);
        }
        for ((cone, nodes), classes) in wanting.into_iter().zip(classes) {
            for cone in self.split(cone, &classes) {
                self.expand(cone, &nodes, position);
            }
        }
    }

    /// Merges the cones of one depth that want the same list from a block. Gives those that are left.
    fn merge_cones(&mut self, block: usize, mut cones: BTreeSet<usize>) -> BTreeSet<usize> {
        while let Some((kept, merged)) = self.two_with_same_read(block, &cones) {
            let other = std::mem::take(&mut self.cones[merged]);
            for &later in other.waiting.keys().filter(|&&later| later != block) {
                self.waiting.entry(later).or_default().insert(kept);
            }
            self.cones[kept].absorb(other);
            for cone in self.straight_lines.values_mut().filter(|cone| **cone == merged) {
                *cone = kept;
            }
            cones.remove(&merged);
        }
        cones
    }

    fn two_with_same_read(&self, block: usize, cones: &BTreeSet<usize>) -> Option<(usize, usize)> {
        if cones.len() < 2 {
            return None;
        }
        let mut first_readers = FxHashMap::default();
        for &index in cones {
            let cone = &self.cones[index];
            for &node in cone.waiting.get(&block).into_iter().flatten() {
                let Node::Read(handles) = &cone.nodes[node] else { continue };
                let first = *first_readers.entry((cone.depth, handles)).or_insert(index);
                if first != index {
                    return Some((first, index));
                }
            }
        }
        None
    }

    /// Which elements of a block the nodes want, and how many they would compute in all.
    fn demand(&self, wanting: &[(usize, Vec<usize>)], block: &Block) -> (FixedBitSet, usize) {
        let mut live = FixedBitSet::with_capacity(block.size);
        let mut demanded = 0;
        let mut want = |handle: Handle| {
            if block.handles().contains(&handle) {
                live.insert((handle - block.first) as usize);
                demanded += 1;
            }
        };
        for (cone, nodes) in wanting {
            for handles in nodes.iter().map(|&node| self.cones[*cone].read(node)) {
                // What all instances share is computed once, before their loop.
                match handles.shared() {
                    Some(handle) => want(handle),
                    None => handles.for_each(&mut want),
                }
            }
        }
        (live, demanded)
    }

    fn is_worth_storing(
        &self,
        wanting: &[(usize, Vec<usize>)],
        block: &Block,
        live: usize,
        demanded: usize,
    ) -> bool {
        if matches!(block.content, Content::Sums { .. }) {
            return true;
        }
        let is_shared_in_loop = |(cone, nodes): &(usize, Vec<usize>)| {
            let cone = &self.cones[*cone];
            let mut shared = nodes.iter().map(|&node| cone.read(node).shared());
            cone.instances >= FEWEST_INSTANCES && shared.any(|handle| handle.is_some())
        };
        (demanded - live) * block.cost > MOST_REPEATED_OPERATIONS * live
            || block.cost > MOST_SHARED_OPERATIONS && wanting.iter().any(is_shared_in_loop)
            || wanting.iter().any(|(_, nodes)| nodes.len() > MOST_NODES_IN_BLOCK)
    }

    /// Starts the cones that compute the `live` elements of a block into memory.
    fn store(&mut self, position: usize, depth: usize, live: &FixedBitSet) {
        self.stored.insert(position, depth);
        let block = &*self.graph.blocks[position];
        if let Content::Sums { terms, targets } = &block.content {
            let pairs = terms.iter().copied().zip(targets.iter().copied());
            let (terms, targets): (Vec<_>, Vec<_>) =
                pairs.filter(|&(_, target)| live[target as usize]).unzip();
            return self.add_roots(depth, &terms, Some(position), &targets);
        }
        let indices = Vec::from_iter(live.ones().map(|index| index as u32));
        let handles = Vec::from_iter(indices.iter().map(|index| block.first + index));
        self.add_roots(depth, &handles, Some(position), &indices);
        // The new roots are the only nodes that compute the block.
        for cone in self.waiting.remove(&position).into_iter().flatten() {
            let nodes = self.cones[cone].take_reads(position, block);
            self.expand(cone, &nodes, position);
        }
    }

    /// Replaces a cone by one for each class of its instances, if there are any.
    fn split(&mut self, cone: usize, classes: &[Vec<u32>]) -> Vec<usize> {
        if classes.is_empty() {
            return vec![cone];
        }
        let whole = std::mem::take(&mut self.cones[cone]);
        classes.iter().map(|instances| self.add_cone(whole.restricted(instances))).collect()
    }

    /// Has a cone compute those of the nodes that are in a block. Each is so in all instances or in none.
    fn expand(&mut self, cone: usize, nodes: &[usize], position: usize) {
        let block = &*self.graph.blocks[position];
        let Content::Apply(operation, operands) = &block.content else { return };
        for &node in nodes {
            let handles = self.cones[cone].read(node);
            if count_within(handles, block) == 0 {
                continue;
            }
            let indices = handles.moved(block.first, 0);
            let operands =
                operands.iter().map(|operand| self.add_read(cone, operand.at_each(&indices)));
            let operands = operands.collect();
            self.cones[cone].nodes[node] =
                Node::Apply { block: position, operation: *operation, operands };
        }
    }
}

impl Cone {
    fn read(&self, node: usize) -> &Indices {
        match &self.nodes[node] {
            Node::Read(handles) => handles,
            _ => unreachable!("only reads wait for a block"),
        }
    }

    /// The distinct reads that want elements of a block. The others become aliases of those.
    fn take_reads(&mut self, position: usize, block: &Block) -> Vec<usize> {
        let mut waiting = self.waiting.remove(&position).unwrap_or_default();
        waiting.sort_unstable();
        let mut distinct: FxHashMap<&Indices, usize> = FxHashMap::default();
        let mut reads = Vec::new();
        let mut aliases = Vec::new();
        for node in waiting {
            // After a split, a node may have been computed already, or want nothing of this block.
            let Node::Read(handles) = &self.nodes[node] else { continue };
            if count_within(handles, block) == 0 {
                continue;
            }
            match *distinct.entry(handles).or_insert(node) {
                first if first == node => reads.push(node),
                first => aliases.push((node, first)),
            }
        }
        for (node, first) in aliases {
            self.nodes[node] = Node::Alias(first);
        }
        reads
    }

    /// The instances, grouped by which of the nodes are in the block. It is empty if all are alike.
    fn classes(&self, nodes: &[usize], block: &Block) -> Vec<Vec<u32>> {
        let reads = nodes.iter().map(|&node| self.read(node));
        let mixed = Vec::from_iter(reads.filter(|read| count_within(read, block) < self.instances));
        if mixed.is_empty() {
            return Vec::new();
        }
        // A bit for each such node. A cone with more nodes than bits has the block stored anyway.
        let mut signatures = vec![0u64; self.instances];
        for (bit, read) in mixed.into_iter().take(MOST_NODES_IN_BLOCK).enumerate() {
            for (signature, handle) in signatures.iter_mut().zip(read.to_vec()) {
                *signature |= u64::from(block.handles().contains(&handle)) << bit;
            }
        }
        let mut classes: IndexMap<u64, Vec<u32>> = IndexMap::new();
        let mut start = 0;
        for alike in signatures.chunk_by(|a, b| a == b) {
            classes.entry(alike[0]).or_default().extend(start..start + alike.len() as u32);
            start += alike.len() as u32;
        }
        classes.into_values().collect()
    }

    /// This cone for some of its instances.
    fn restricted(&self, instances: &[u32]) -> Self {
        let restrict = |indices: &Indices| {
            if let Some(shared) = indices.shared() {
                return Indices::strided(shared, 0, instances.len());
            }
            let all = indices.to_vec();
            Indices::new(instances.iter().map(|&instance| all[instance as usize]).collect())
        };
        let node = |node: &Node| match node {
            Node::Read(handles) => Node::Read(restrict(handles)),
            other => other.clone(),
        };
        let root = |root: &Root| Root { indices: restrict(&root.indices), ..*root };
        Self {
            depth: self.depth,
            instances: instances.len(),
            nodes: self.nodes.iter().map(node).collect(),
            roots: self.roots.iter().map(root).collect(),
            waiting: self.waiting.clone(),
        }
    }

    /// Takes over the nodes and the roots of a cone with as many instances.
    fn absorb(&mut self, other: Self) {
        let offset = self.nodes.len();
        for mut node in other.nodes {
            match &mut node {
                Node::Read(_) => {}
                Node::Apply { operands, .. } => {
                    operands.iter_mut().for_each(|node| *node += offset)
                }
                Node::Alias(node) => *node += offset,
            }
            self.nodes.push(node);
        }
        self.roots
            .extend(other.roots.into_iter().map(|root| Root { node: root.node + offset, ..root }));
        for (block, nodes) in other.waiting {
            self.waiting.entry(block).or_default().extend(nodes.iter().map(|node| node + offset));
        }
    }
}

/// How many of the handles are elements of a block.
fn count_within(handles: &Indices, block: &Block) -> usize {
    let elements = block.handles();
    if handles
        .bounds()
        .is_some_and(|bounds| elements.contains(bounds.start()) && elements.contains(bounds.end()))
    {
        return handles.len();
    }
    let mut count = 0;
    handles.for_each(|handle| count += usize::from(elements.contains(&handle)));
    count
}
