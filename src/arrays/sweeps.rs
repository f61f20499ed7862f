//! The derivatives of a function on arrays, by sweeps over its kernels.
//!
//! A forward sweep gives the stored values, and their tangents or their Jacobians. A reverse sweep
//! gives the adjoints, and with those as weights the second derivatives. The sweeps add every loop
//! that may be of use, and the draft drops those that no result needs.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::kernels::{Kernel, Kernels};
use super::matrices::{Edge, StageGraph, Vertex, check_dense_size};
use crate::code::{CodeOptions, Differentiated};
use crate::derive::Derivative;
use crate::error::Result;
use crate::function::Operation::{Add, Mul, Select, StopGradient};
use crate::function::{Arena, Argument, Array, Function, NodeId, Output, Simplify};
use crate::loops::{Draft, DraftLoop, Indices, Loops, Pattern, Region, SKIPPED};

/// The share of all operations below which a kernel gets no search. It would gain too little.
const LEAST_SEARCHED_SHARE: f64 = 0.05;

/// Which derivative of a function on arrays is wanted.
#[derive(Clone, Copy, Debug)]
pub struct ArrayRequest {
    /// Whether a second derivative is of Σ wᵣ yᵣ, for weights in one more argument.
    pub is_weighted: bool,
    /// Whether the result, and before a second derivative the gradient, are given too.
    pub has_lower_orders: bool,
}

/// The loops for a derivative.
///
/// They take the function's arguments, then any weights, and then for a `jvp` or an `hvp` a vector
/// for each input. After any lower orders, they give a Jacobian for each input, a Hessian for each
/// two, a `jvp`, or a `vjp` or an `hvp` for each input.
pub struct ArrayDerivative {
    /// They compute it.
    pub loops: Loops,
    /// If the matrices are sparse, the pattern of each. That of a Hessian has both triangles.
    pub patterns: Vec<Arc<Pattern>>,
}

impl Kernels {
    /// The derivative that `options` ask for, with their effort shared among the kernels.
    ///
    /// # Errors
    ///
    /// If it would be too large, or the search is interrupted.
    pub fn derivative(
        &self,
        request: ArrayRequest,
        options: &CodeOptions,
    ) -> Result<ArrayDerivative> {
        let mut sweeps = Sweeps {
            function: self,
            options,
            draft: self.memory.clone(),
            loops: Vec::new(),
            graph: StageGraph::default(),
            zero: 0,
        };
        sweeps.zero = sweeps.draft.data([0.0])?.first;
        let is_weighted = request.is_weighted || options.derivative == Derivative::Lagrangian;
        let mut lower_orders = vec![self.result];
        let mut wanted = Vec::new();
        let mut products = Vec::new();
        match options.derivative {
            Derivative::Jacobian => {
                let edge =
                    |&input| Edge { head: Vertex::Value(self.result), tail: Vertex::Value(input) };
                wanted.extend(self.inputs.iter().map(edge));
                sweeps.check_size(self.result.size)?;
                sweeps.jacobians()?;
            }
            Derivative::Hessian | Derivative::Lagrangian => {
                for &row in &self.inputs {
                    let edge =
                        |&input| Edge { head: Vertex::Adjoint(row), tail: Vertex::Value(input) };
                    wanted.extend(self.inputs.iter().map(edge));
                }
                sweeps.check_size(self.inputs.iter().map(|input| input.size).sum())?;
                let adjoints = sweeps.adjoints(is_weighted)?;
                sweeps.hessians(&adjoints)?;
                lower_orders.extend(self.inputs.iter().map(|input| adjoints[input]));
            }
            Derivative::Jvp => {
                let tangents = sweeps.tangents()?;
                sweeps.push_tangents(&tangents, true)?;
                products.push(tangents[&self.result]);
            }
            Derivative::Vjp => {
                let adjoints = sweeps.adjoints(true)?;
                sweeps.values();
                for kernel in self.kernels.iter().rev() {
                    sweeps.pull_back(kernel, &adjoints, &adjoints)?;
                }
                products.extend(self.inputs.iter().map(|input| adjoints[input]));
            }
            Derivative::Hvp => {
                let adjoints = sweeps.adjoints(is_weighted)?;
                let changes = sweeps.hessian_times_vector(&adjoints)?;
                lower_orders.extend(self.inputs.iter().map(|input| adjoints[input]));
                products.extend(self.inputs.iter().map(|input| changes[input]));
            }
        }

        let Sweeps { mut draft, loops, graph, .. } = sweeps;
        let matrices =
            graph.finish(&wanted, options.sparse, self.has_choices, loops, &mut draft)?;
        let mut results = if request.has_lower_orders { lower_orders } else { Vec::new() };
        results.extend(matrices.iter().map(|matrix| matrix.region).chain(products));
        let patterns = matrices.into_iter().filter_map(|matrix| matrix.pattern).collect();
        Ok(ArrayDerivative { loops: draft.finish(&results)?, patterns })
    }

    /// Whether a derivative reaches a region.
    fn is_active(&self, region: Region) -> bool {
        region == self.result || self.inputs.contains(&region) || self.stages.contains(&region)
    }
}

/// For each region that a derivative reaches, that of its tangents or of its adjoints.
type Shadows = BTreeMap<Region, Region>;

/// The loops of a derivative so far.
struct Sweeps<'a> {
    function: &'a Kernels,
    options: &'a CodeOptions,
    /// It has the buffers, and gets the loops once their matrices have patterns.
    draft: Draft,
    loops: Vec<DraftLoop>,
    graph: StageGraph,
    /// The address of a constant 0.
    zero: u32,
}

impl<'a> Sweeps<'a> {
    fn check_size(&self, rows: usize) -> Result<()> {
        let columns = self.function.inputs.iter().map(|input| input.size).sum();
        if self.options.sparse { Ok(()) } else { check_dense_size(rows, columns) }
    }

    /// The regions of the tangents. Those of the inputs are the next arguments.
    fn tangents(&mut self) -> Result<Shadows> {
        let mut tangents = self.temporaries(&self.function.stages)?;
        tangents.extend(self.temporaries(&[self.function.result])?);
        for &input in &self.function.inputs {
            tangents.insert(input, self.draft.argument(input.size)?);
        }
        Ok(tangents)
    }

    /// The regions of the adjoints. Those of the result are the next argument, or else 1.
    fn adjoints(&mut self, is_weighted: bool) -> Result<Shadows> {
        let result = self.function.result;
        let mut adjoints = self.temporaries(&self.function.stages)?;
        adjoints.extend(self.temporaries(&self.function.inputs)?);
        let weights = match is_weighted {
            true => self.draft.argument(result.size)?,
            false => self.draft.data(vec![1.0; result.size])?,
        };
        adjoints.insert(result, weights);
        Ok(adjoints)
    }

    fn temporaries(&mut self, regions: &[Region]) -> Result<Shadows> {
        regions.iter().map(|&region| Ok((region, self.draft.temporary(region.size)?))).collect()
    }

    /// A forward sweep for the values alone.
    fn values(&mut self) {
        let kernels = self.function.kernels.iter();
        self.loops.extend(kernels.map(|kernel| kernel.running(kernel.function.clone())));
    }

    /// A forward sweep for the values, and the entries of each kernel's Jacobian.
    fn jacobians(&mut self) -> Result<()> {
        for kernel in &self.function.kernels {
            let each = self.with_jacobian(kernel, self.loops.len(), false)?;
            self.loops.push(each);
        }
        Ok(())
    }

    /// The loop for a kernel's values and Jacobian, which is to stand at the position `in_loop`.
    fn with_jacobian(
        &mut self,
        kernel: &Kernel,
        in_loop: usize,
        also_transposed: bool,
    ) -> Result<DraftLoop> {
        let Differentiated { function, nonzeros, .. } =
            self.differentiated(kernel, &kernel.function, Derivative::Jacobian)?;
        let value = |region| self.function.is_active(region).then_some(Vertex::Value(region));
        let adjoint = |region| self.function.is_active(region).then_some(Vertex::Adjoint(region));
        for (source, (row, column)) in (kernel.outputs.len()..).zip(nonzeros) {
            let [outputs, inputs] = [&kernel.outputs[row], &kernel.inputs[column]];
            self.graph.add(&self.draft, (in_loop, source), (outputs, value), (inputs, value));
            if also_transposed {
                self.graph.add(
                    &self.draft,
                    (in_loop, source),
                    (inputs, adjoint),
                    (outputs, adjoint),
                );
            }
        }
        Ok(kernel.running(function))
    }

    /// Both sweeps for the gradient, and the entries of each kernel's weighted Hessian.
    fn hessians(&mut self, adjoints: &Shadows) -> Result<()> {
        self.values();
        for kernel in self.function.kernels.iter().rev() {
            let (sum, reads) = self.weighted_sum(kernel, adjoints, false)?;
            let Differentiated { function, nonzeros, .. } =
                self.differentiated(kernel, &sum, Derivative::Hessian)?;
            let writes = self.to_shadows(1, &kernel.inputs, adjoints);
            let in_loop = self.loops.len();
            self.loops.push(DraftLoop { function, instances: kernel.instances, reads, writes });

            let value = |region| self.function.is_active(region).then_some(Vertex::Value(region));
            let adjoint =
                |region| self.function.is_active(region).then_some(Vertex::Adjoint(region));
            for (source, (row, column)) in (1 + kernel.inputs.len()..).zip(nonzeros) {
                // Mirrored cells then get the same terms in the same order, and are equal to the bit.
                let greater = kernel.inputs[row].zip(&kernel.inputs[column], u32::max);
                let lesser = kernel.inputs[row].zip(&kernel.inputs[column], u32::min);
                self.graph.add(
                    &self.draft,
                    (in_loop, source),
                    (&greater, adjoint),
                    (&lesser, value),
                );
                if row != column {
                    self.graph.add(
                        &self.draft,
                        (in_loop, source),
                        (&lesser, adjoint),
                        (&greater, value),
                    );
                }
            }
        }
        // Only the stages before a second derivative need their Jacobians.
        let mut needed = self.graph.tails();
        for (position, kernel) in self.function.kernels.iter().enumerate().rev() {
            if !self.regions(&kernel.outputs).is_disjoint(&needed) {
                self.loops[position] = self.with_jacobian(kernel, position, true)?;
                needed.extend(self.regions(&kernel.inputs));
            }
        }
        Ok(())
    }

    /// A forward sweep for the values and their tangents, of the stages and perhaps of the result.
    fn push_tangents(&mut self, tangents: &Shadows, also_of_result: bool) -> Result<()> {
        for kernel in &self.function.kernels {
            if !also_of_result && self.regions(&kernel.outputs).contains(&self.function.result) {
                self.loops.push(kernel.running(kernel.function.clone()));
                continue;
            }
            let mut reads = Vec::from_iter(kernel.inputs.iter().chain(&kernel.parameters).cloned());
            let seeds = self.of_shadows(&kernel.inputs, tangents);
            let mut switches = self.activity_switches(kernel)?;
            for ((switch, input), seed) in switches.iter_mut().zip(&kernel.inputs).zip(&seeds) {
                if self.may_meet_nan(input) {
                    *switch = Some(seed.clone());
                }
            }
            let (mut arena, results) = switched(kernel, switches, &mut reads);
            let results = Vec::from_iter(results.into_iter().map(|node| arena.real(node)));
            let function = with_arguments(kernel, arena, reads.len(), results);
            let function = self.differentiated(kernel, &function, Derivative::Jvp)?.function;
            reads.extend(seeds);
            let mut writes = Vec::from_iter(kernel.outputs.iter().cloned().enumerate());
            writes.extend(self.to_shadows(kernel.outputs.len(), &kernel.outputs, tangents));
            self.loops.push(DraftLoop { function, instances: kernel.instances, reads, writes });
        }
        Ok(())
    }

    /// The loop that adds wᵀJ of a kernel to the `targets` of its inputs, for w from `weights`.
    fn pull_back(&mut self, kernel: &Kernel, weights: &Shadows, targets: &Shadows) -> Result<()> {
        let (sum, reads) = self.weighted_sum(kernel, weights, false)?;
        let Differentiated { function, nonzeros, .. } =
            self.differentiated(kernel, &sum, Derivative::Jacobian)?;
        let inputs =
            Vec::from_iter(nonzeros.iter().map(|&(_, column)| kernel.inputs[column].clone()));
        let writes = self.to_shadows(1, &inputs, targets);
        self.loops.push(DraftLoop { function, instances: kernel.instances, reads, writes });
        Ok(())
    }

    /// Forward over reverse: the tangents of the adjoints, which for the inputs are H v.
    fn hessian_times_vector(&mut self, adjoints: &Shadows) -> Result<Shadows> {
        let tangents = self.tangents()?;
        self.push_tangents(&tangents, false)?;
        let mut changes = self.temporaries(&self.function.stages)?;
        changes.extend(self.temporaries(&self.function.inputs)?);
        // The regions whose adjoints depend on the inputs.
        let mut changing = BTreeSet::new();
        for kernel in self.function.kernels.iter().rev() {
            self.pull_back(kernel, adjoints, adjoints)?;
            if !self.regions(&kernel.outputs).is_disjoint(&changing) {
                self.pull_back(kernel, &changes, &changes)?;
                changing.extend(self.regions(&kernel.inputs));
            }
            let (sum, mut reads) = self.weighted_sum(kernel, adjoints, true)?;
            let function = self.differentiated(kernel, &sum, Derivative::Hvp)?.function;
            reads.extend(self.of_shadows(&kernel.inputs, &tangents));
            let first = function.results().map(Array::size).sum::<usize>() - kernel.inputs.len();
            if function.entries().any(|(element, node)| {
                element >= first && function.arena.as_number(node) != Some(0.0)
            }) {
                changing.extend(self.regions(&kernel.inputs));
                let writes = self.to_shadows(first, &kernel.inputs, &changes);
                self.loops.push(DraftLoop { function, instances: kernel.instances, reads, writes });
            }
        }
        Ok(changes)
    }

    /// The function Σ wᵣ yᵣ of a kernel, with w from `weights` among its parameters, and its reads.
    fn weighted_sum(
        &mut self,
        kernel: &Kernel,
        weights: &Shadows,
        has_tangents: bool,
    ) -> Result<(Function, Vec<Indices>)> {
        let mut reads = Vec::from_iter(kernel.inputs.iter().chain(&kernel.parameters).cloned());
        let switches = if has_tangents { self.activity_switches(kernel)? } else { Vec::new() };
        let (mut arena, results) = switched(kernel, switches, &mut reads);
        let mut sum = arena.number(0.0);
        let addresses = self.of_shadows(&kernel.outputs, weights);
        for ((mut value, addresses), outputs) in
            results.into_iter().zip(addresses).zip(&kernel.outputs)
        {
            let weight = arena.load(1, reads.len() - kernel.inputs.len());
            reads.push(addresses);
            if self.may_meet_nan(outputs) {
                value = unless_zero(&mut arena, weight, value);
            }
            let term = arena.apply(Mul, &[weight, value]);
            sum = if arena.as_number(sum) == Some(0.0) {
                term
            } else {
                arena.apply(Add, &[sum, term])
            };
        }
        Ok((with_arguments(kernel, arena, reads.len(), vec![sum]), reads))
    }

    /// For each input of a kernel that is passive in some instances, cells that are 0 in just those.
    ///
    /// Its tangent is 0 there, but the derivative by it may be infinite, as that of a root of padding.
    fn activity_switches(&mut self, kernel: &Kernel) -> Result<Vec<Option<Indices>>> {
        let mut switches = Vec::new();
        for input in &kernel.inputs {
            let regions = self.draft.by_region(input);
            if regions.iter().all(|&(region, _)| self.function.is_active(region)) {
                switches.push(None);
                continue;
            }
            let zero_and_one = self.draft.data([0.0, 1.0])?.first;
            let active = Vec::from_iter(
                regions.iter().map(|pair| pair.0).filter(|&region| self.function.is_active(region)),
            );
            let is_active =
                |address| active.iter().any(|region| region.addresses().contains(&address));
            switches.push(Some(input.map(|address| zero_and_one + u32::from(is_active(address)))));
        }
        Ok(switches)
    }

    /// Whether a seed of 0 for these cells may come from a choice in another stage.
    ///
    /// It must then keep out the NaN of the branch that is not taken, as a guard does within a kernel.
    fn may_meet_nan(&self, addresses: &Indices) -> bool {
        let regions = self.draft.regions_met(addresses);
        self.function.has_choices
            && regions.iter().any(|region| self.function.stages.contains(region))
    }

    fn regions(&self, addresses: &[Indices]) -> BTreeSet<Region> {
        addresses.iter().flat_map(|addresses| self.draft.regions_met(addresses)).collect()
    }

    /// Where to read the tangents or adjoints of these cells. Those of passive cells are 0.
    fn of_shadows(&self, cells: &[Indices], shadows: &Shadows) -> Vec<Indices> {
        let start = |region| shadows.get(&region).map(|shadow| shadow.first);
        cells.iter().map(|cells| self.draft.redirected(cells, start, self.zero)).collect()
    }

    /// The writes of a loop's results, from the element `first` on, to the shadows of these cells.
    fn to_shadows(
        &self,
        first: usize,
        cells: &[Indices],
        shadows: &Shadows,
    ) -> Vec<(usize, Indices)> {
        let start = |region| shadows.get(&region).map(|shadow| shadow.first);
        (first..)
            .zip(cells.iter().map(|cells| self.draft.redirected(cells, start, SKIPPED)))
            .collect()
    }

    /// A sparse derivative of a function that stands for a kernel, with that kernel's share of the effort.
    fn differentiated(
        &self,
        kernel: &Kernel,
        function: &Function,
        derivative: Derivative,
    ) -> Result<Differentiated> {
        let work = |kernel: &Kernel| (kernel.instances * kernel.function.arena.len()) as f64;
        let share = work(kernel) / self.function.kernels.iter().map(work).sum::<f64>();
        let mut options = self.options.clone();
        options.derivative = derivative;
        options.sparse = !matches!(derivative, Derivative::Jvp | Derivative::Hvp);
        options.effort *= if share < LEAST_SEARCHED_SHARE { 0.0 } else { share };
        function.derivative(&options)
    }
}

/// A copy of a kernel and its results, in which an input has no derivative where its switch is 0.
///
/// The switches become further parameters, which are added to the kernel's `reads`.
fn switched(
    kernel: &Kernel,
    switches: Vec<Option<Indices>>,
    reads: &mut Vec<Indices>,
) -> (Arena, Vec<NodeId>) {
    let source = &kernel.function;
    let mut arena = Arena::new(Simplify::Exactly);
    let copies = arena.copy(&source.arena, source.roots(), |arena, argument, index| {
        let value = arena.load(argument, index);
        let Some(Some(switch)) = switches.get(index).filter(|_| argument == 0) else {
            return value;
        };
        let is_on = arena.load(1, reads.len() - kernel.inputs.len());
        reads.push(switch.clone());
        unless_zero(arena, is_on, value)
    });
    (arena, source.roots().map(|root| copies[root].expect("it is a root")).collect())
}

/// `value`, with no derivative where `switch` is 0.
fn unless_zero(arena: &mut Arena, switch: NodeId, value: NodeId) -> NodeId {
    let stopped = arena.apply(StopGradient, &[value]);
    arena.apply(Select, &[switch, value, stopped])
}

/// A function with a kernel's inputs, and as many parameters as make up its `reads`.
fn with_arguments(kernel: &Kernel, arena: Arena, reads: usize, results: Vec<NodeId>) -> Function {
    let inputs = kernel.inputs.len();
    let argument = |name, size, is_input| Argument { array: Array::new(name, &[size]), is_input };
    Function {
        arguments: vec![argument("x", inputs, true), argument("p", reads - inputs, false)],
        results: vec![Output::filled(Array::new("y", &[results.len()]), results)],
        ..Function::new(kernel.function.name(), arena)
    }
}
