//! The body of a function that has loops.
//!
//! Each step of the [`Loops`] is a block, whose statements are a [`Listing`] like any function's:
//!
//! ```c
//! double x_copy[101];                          // since `y` may be `x`
//! for (long i = 0; i < 101; i++) x_copy[i] = x[i];
//! double work[1];
//! {
//!     const double t0 = x_copy[100];
//!     work[0] = exp(t0);
//! }
//! for (long i = 0; i < 100; i++) {
//!     const double t0 = x_copy[i];
//!     const double t1 = work[0];
//!     y[i] = t0 * t1;
//! }
//! ```

use std::collections::BTreeSet;

use super::body::{Body, BodyWriter, Lines, block, indented};
use super::comments::wrapped;
use super::expression::Expression;
use super::listing::{ArrayId, Listing};
use super::names::FreshNames;
use super::need::Need;
use super::subscripts::{Cells, SubscriptWriter};
use crate::function::{Arena, Argument, Array, Function, NodeId, Output, Simplify};
use crate::loops::{Loop, Loops, Mode, Role, Step};

/// A function as loops, which read no result, skip no write, and have no product.
pub struct Looped {
    /// They give all its results.
    pub all: Loops,
    /// They give only the required results, if a caller may leave out others.
    pub required: Option<Loops>,
}

impl Looped {
    /// The body of the writer's function, of which only the signature is used.
    pub(super) fn body(&self, writer: BodyWriter<'_>) -> Body {
        let body = LoopsWriter::new(writer, &self.all).write();
        writer.with_values_function(body, |writer| {
            let loops = self.required.as_ref().expect("some results are optional");
            LoopsWriter::new(writer, loops).write()
        })
    }
}

/// Which arrays of the signature have a copy on the stack, in case a result overlaps an argument.
#[derive(Clone, Copy, PartialEq)]
enum Copied {
    None,
    /// Before the first step.
    Arguments,
    /// They are filled there, and copied out after the last step.
    Results,
}

/// One step, as text.
enum StepText {
    /// It sets all cells of the buffer at this position to 0.
    Clear(usize),
    /// The function has an argument and a result for each buffer, and `instances` is 1 for no loop.
    Block { function: Box<Function>, listing: Listing, instances: usize },
}

struct LoopsWriter<'a> {
    writer: BodyWriter<'a>,
    loops: &'a Loops,
    /// For each buffer, the array that the steps read or write.
    arrays: Vec<Array>,
    /// The buffers in the order in which a step's function has them, with optional results last.
    order: Vec<usize>,
    /// The position in `order` of the first optional result.
    required: usize,
    /// The buffers that a step reads or writes.
    used: BTreeSet<usize>,
    names: FreshNames,
    subscripts: SubscriptWriter,
}

impl<'a> LoopsWriter<'a> {
    fn new(writer: BodyWriter<'a>, loops: &'a Loops) -> Self {
        let mut used = BTreeSet::new();
        for each in steps(loops) {
            used.extend(each.reads.iter().map(|read| read.buffer));
            used.extend(each.writes.iter().map(|write| write.to.buffer));
        }
        let copied = copied(writer, loops, &used);
        let mut names = FreshNames::new(writer.function);
        let subscripts = SubscriptWriter::new(&mut names);
        let mut arrays = Vec::new();
        for (position, buffer) in loops.buffers.iter().enumerate() {
            let given = signature_array(writer.function, &buffer.role).map(|(_, array)| array);
            let mut local = |stem: &str| match used.contains(&position) {
                true => Array::new(names.take(stem), &[buffer.size]),
                false => Array::new("", &[0]),
            };
            arrays.push(match (given, &buffer.role, copied) {
                (Some(array), Role::Argument(_), Copied::Arguments)
                | (Some(array), Role::Result(_), Copied::Results)
                    if !array.shape().is_empty() || copied == Copied::Results =>
                {
                    local(&format!("{}_copy", array.name().trim_end_matches('_')))
                }
                (Some(array), ..) => Array::new(array.name(), array.shape()),
                (None, Role::Data(_), _) => local("data"),
                (None, ..) => local("work"),
            });
        }

        let need = |&buffer: &usize| match loops.buffers[buffer].role {
            Role::Result(result) => Need::of_result(result, writer.required),
            _ => Need::Always,
        };
        let mut order = Vec::from_iter(0..loops.buffers.len());
        order.sort_by_key(need);
        let required = order.partition_point(|buffer| need(buffer) == Need::Always);
        Self { writer, loops, arrays, order, required, used, names, subscripts }
    }

    fn write(mut self) -> Body {
        let steps = Vec::from_iter(steps(self.loops).map(|each| self.step_text(each)));
        let mut body = Body::default();
        let mut statements = Vec::new();
        for (step, is_cut) in steps.iter().zip(steps_to_cut(&steps, self.writer.split)) {
            statements.extend(self.step_statements(step, is_cut, &mut body));
        }

        let [before, after] = self.declare_buffers(&mut body);
        let tables = self.subscripts.tables.iter().flat_map(|(indices, name)| {
            self.table(name, None, indices.iter().map(u32::to_string).collect())
        });
        body.statements = tables.chain(before).chain(statements).chain(after).collect();
        body
    }

    fn step_text(&mut self, each: &Loop) -> StepText {
        if let [write] = &each.writes[..]
            && write.mode == Mode::Set
            && each.instances == self.loops.buffers[write.to.buffer].size
            && each.instances > 1
            && each.kernel.roots().all(|root| is_zero(&each.kernel.arena, root))
        {
            return StepText::Clear(write.to.buffer);
        }

        let mut positions = vec![0; self.order.len()];
        let mut function = Function::new(self.writer.name, Arena::new(Simplify::Exactly));
        for (position, &buffer) in self.order.iter().enumerate() {
            positions[buffer] = position;
            let array = &self.arrays[buffer];
            function.arguments.push(Argument { array: array.clone(), is_input: true });
            function.results.push(Output { array: array.clone(), entries: Vec::new() });
        }
        let copies =
            function.arena.copy(&each.kernel.arena, each.kernel.roots(), |arena, _, read| {
                arena.load(positions[each.reads[read].buffer], read)
            });
        let roots = Vec::from_iter(each.kernel.roots());
        let mut cells = Cells::default();
        for read in &each.reads {
            cells.reads.push(self.subscripts.write(&read.indices, &mut self.names));
        }
        for (index, write) in each.writes.iter().enumerate() {
            let value = copies[roots[write.source]].expect("it is a root");
            function.results[positions[write.to.buffer]].entries.push((index, value));
            let subscript = self.subscripts.write(&write.to.indices, &mut self.names);
            cells.writes.push((subscript, write.mode));
        }
        let function = self.writer.target.lowered(&function);
        let listing = Listing::of_loop(&function, self.required, self.writer.target, &cells);
        StepText::Block { function: Box::new(function), listing, instances: each.instances }
    }

    fn step_statements(&self, step: &StepText, is_cut: bool, body: &mut Body) -> Vec<String> {
        let syntax = self.writer.target.syntax();
        match *step {
            // A language that is not compiled creates its arrays as zeros.
            StepText::Clear(_) if syntax.compiled.is_none() => Vec::new(),
            StepText::Clear(buffer) => {
                let array = &self.arrays[buffer];
                let clear = (syntax.clear)(array, &self.zero());
                match self.is_optional(buffer) {
                    true => block((self.writer.compiled().if_given_again)(array.name()), [clear]),
                    false => vec![clear],
                }
            }
            StepText::Block { ref function, ref listing, instances } => {
                let writer = BodyWriter { function, required: self.required, ..self.writer };
                let Lines { slots_declaration: slots, lines } =
                    writer.add_listing(listing, is_cut, body);
                let statements = writer.in_blocks(&lines, |compiled| compiled.if_given_again);
                // A compiler warns of a counter that nothing uses.
                let counts = listing.statements.iter().any(|line| !line.index_variables.is_empty());
                let counter = if counts { &self.subscripts.counter } else { "_" };
                let opening = (syntax.open_loop)(counter, instances);
                let statements = match (instances, &syntax.compiled) {
                    (1, _) => statements,
                    (_, None) => [opening].into_iter().chain(indented(statements)).collect(),
                    (_, Some(_)) => block(opening, statements),
                };
                // A block keeps the names of one step from those of the next.
                match syntax.compiled.is_some() && (instances == 1 || slots.is_some()) {
                    true => block("{".to_owned(), slots.into_iter().chain(statements)),
                    false => statements,
                }
            }
        }
    }

    /// What the buffers need before the first step, and after the last.
    fn declare_buffers(&self, body: &mut Body) -> [Vec<String>; 2] {
        let target = self.writer.target;
        let syntax = target.syntax();
        let mut before = Vec::new();
        let mut after = Vec::new();
        for (position, (buffer, array)) in self.loops.buffers.iter().zip(&self.arrays).enumerate() {
            let is_used = self.used.contains(&position);
            let given = signature_array(self.writer.function, &buffer.role);
            body.used_arrays.extend(given.filter(|_| is_used).map(|(id, _)| id));
            match (&buffer.role, &syntax.compiled) {
                (Role::Result(_), None) => before.push((syntax.clear)(array, &self.zero())),
                _ if !is_used => {}
                (Role::Data(numbers), _) => {
                    let text = |&number: &f64| Expression::number(target, number).text;
                    let numbers = numbers.iter().map(text).collect();
                    before.extend(self.table(array.name(), Some(target.real()), numbers));
                }
                (Role::Temporary, None) => before.push((syntax.clear)(array, &self.zero())),
                (_, None) => {}
                (_, Some(compiled)) if self.is_optional(position) => {
                    before.extend(compiled.keep_optional.map(|keep| keep(array.name())));
                }
                (_, Some(_)) if given.is_some_and(|(_, given)| given.name() == array.name()) => {}
                (_, Some(compiled)) => {
                    before.push((compiled.local_array)(array, target.real()));
                    body.frame_values += array.size();
                    match (given, compiled.copy) {
                        (Some((ArrayId::Argument(_), from)), Some(copy)) => {
                            before.push(copy(from, array));
                        }
                        (Some((ArrayId::Result(_), to)), Some(copy)) => after.push(copy(array, to)),
                        _ => {}
                    }
                }
            }
        }
        [before, after]
    }

    /// The lines that declare a table of numbers of the type `real`, or without one of indices.
    fn table(&self, name: &str, real: Option<&str>, items: Vec<String>) -> Vec<String> {
        let [opening, closing] = (self.writer.target.syntax().table)(name, real, items.len());
        let items = Vec::from_iter(items.into_iter().map(|item| item + ","));
        let lines = wrapped("", items.iter().map(String::as_str));
        [opening].into_iter().chain(indented(lines)).chain([closing]).collect()
    }

    fn is_optional(&self, buffer: usize) -> bool {
        self.order[self.required..].contains(&buffer)
    }

    fn zero(&self) -> String {
        Expression::number(self.writer.target, 0.0).text
    }
}

fn steps(loops: &Loops) -> impl Iterator<Item = &Loop> {
    loops.steps.iter().map(|step| match step {
        Step::Loop(each) => each,
        Step::Product(_) => unreachable!("the loops of a function have no product"),
    })
}

/// The argument or the result of `function` that a buffer stands for, if any.
fn signature_array<'a>(function: &'a Function, role: &Role) -> Option<(ArrayId, &'a Array)> {
    match *role {
        Role::Argument(index) => Some((ArrayId::Argument(index), &function.arguments[index].array)),
        Role::Result(index) => Some((ArrayId::Result(index), &function.results[index].array)),
        Role::Data(_) | Role::Temporary => None,
    }
}

/// Where results may overlap arguments, the side that takes less stack. An optional result has no
/// copy, since the steps test it for null.
fn copied(writer: BodyWriter<'_>, loops: &Loops, used: &BTreeSet<usize>) -> Copied {
    if writer.target.syntax().compiled.as_ref().is_none_or(|compiled| compiled.copy.is_none()) {
        return Copied::None;
    }
    let mut argument_cells = 0;
    for buffer in used.iter().map(|&buffer| &loops.buffers[buffer]) {
        if matches!(buffer.role, Role::Argument(_)) {
            argument_cells += buffer.size;
        }
    }
    let has_optional = writer.required < writer.function.results.len();
    match has_optional || argument_cells < writer.function.output_count() {
        true => Copied::Arguments,
        false => Copied::Results,
    }
}

/// For each step, whether it is cut into chunks. The longest are, until the others together have at
/// most `split` statements.
fn steps_to_cut(steps: &[StepText], split: Option<usize>) -> Vec<bool> {
    let length = |position: usize| match &steps[position] {
        StepText::Clear(_) => 0,
        StepText::Block { listing, .. } => listing.statements.len(),
    };
    let mut by_length = Vec::from_iter(0..steps.len());
    by_length.sort_by_key(|&position| length(position));
    let mut is_cut = vec![false; steps.len()];
    let mut total = 0;
    for position in by_length {
        total += length(position);
        is_cut[position] = split.is_some_and(|split| total > split);
    }
    is_cut
}

fn is_zero(arena: &Arena, id: NodeId) -> bool {
    arena.as_number(id).is_some_and(|number| number.to_bits() == 0)
}
