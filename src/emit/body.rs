//! The body of one function: its statements, and the private functions that they call.
//!
//! A short function is just its [`Listing`]. A long one declares the array `live`, and calls its
//! chunks in turn, which pass values to each other through that array:
//!
//! ```c
//! if (!jacobian_a && !jacobian_b) {    // only if results are optional
//!     f_values(a, b, y);
//!     return;
//! }
//! double live[3];
//! f_part1(a, b, y, live);
//! if (jacobian_a) {
//!     f_part2(jacobian_a, live);
//! }
//! ```

use std::collections::BTreeSet;

use serde::Serialize;

use super::chunks::{Cuts, PlannedStep, Rules, plan};
use super::expression::Expression;
use super::listing::{ArrayId, Listing, Local, Statement};
use super::names::{CHUNK_INFIX, SLOTS_ARRAY, VALUES_SUFFIX};
use super::need::Need;
use super::syntax::{Access, Compiled, IndexVariable, Opening, Type};
use super::target::Target;
use crate::function::Operation::{NotEqual, Select};
use crate::function::{Array, Function};
use crate::optimise::Precision;

/// The most statements in a chunk. Shorter chunks move more values through memory. With twice as
/// many, gcc takes longer and its code is slower.
const LONGEST_CHUNK: usize = 200;

/// Chunks save to even and to odd slots in turn. If one saved to two neighbours, a compiler would
/// pack them into a vector, which costs more than it gains: up to 40% of a call.
const SLOT_BANKS: usize = 2;

/// The bytes of stack that a call takes besides its values and its pointers. It is generous, since
/// a file's heading states the sum as a bound.
const CALL_BYTES: usize = 128;

/// The bytes of a pointer on a 64-bit machine.
const POINTER_BYTES: usize = 8;

/// A function whose operations the target has, and how to write it.
#[derive(Clone, Copy)]
pub struct BodyWriter<'a> {
    pub name: &'a str,
    pub function: &'a Function,
    /// All results after the first `required` are optional.
    pub required: usize,
    pub target: Target,
    /// The function is cut if it has more statements than this. With `None` it never is.
    pub split: Option<usize>,
}

#[derive(Default)]
pub struct Body {
    pub statements: Vec<String>,
    /// The private functions that it calls, each after those that it calls in turn.
    pub callees: Vec<Callee>,
    /// How many of the callees are chunks.
    pub chunks: usize,
    /// The arguments that it reads and the results that it sets.
    pub used_arrays: BTreeSet<ArrayId>,
    /// The numbers that the function itself has on the stack at most.
    pub frame_values: usize,
    /// The bytes of stack that any one of its calls takes at most, roughly.
    callee_bytes: usize,
}

/// A function that only the file itself calls, and that is not inlined.
#[derive(Serialize)]
pub struct Callee {
    name: String,
    parameters: String,
    statements: Vec<String>,
}

/// A line of a body, and the calls that need it.
pub struct Line {
    need: Need,
    text: String,
}

/// What stands in a body for one listing.
pub struct Lines {
    /// The statement that must come before them, if they are chunks that pass values to each other.
    pub slots_declaration: Option<String>,
    pub lines: Vec<Line>,
}

/// What a callee takes. The caller has it under the same name.
struct Parameter {
    name: String,
    declaration: String,
}

impl BodyWriter<'_> {
    pub fn write(self) -> Body {
        let body = self.write_listing(&Listing::new(self.function, self.required, self.target));
        self.with_values_function(body, |writer| {
            let mut listing = Listing::new(writer.function, writer.required, writer.target);
            listing.delay_loads();
            writer.write_listing(&listing)
        })
    }

    /// `body`, which hands a call without any optional result to a callee for the required results
    /// alone. To return early from the whole function would cost a third more, since its values
    /// keep what the derivatives need.
    pub fn with_values_function(
        self,
        mut body: Body,
        write_values: impl FnOnce(BodyWriter<'_>) -> Body,
    ) -> Body {
        let optional = self.function.results().skip(self.required);
        let optional: Vec<_> = optional.filter(|array| array.size() > 0).map(Array::name).collect();
        if optional.is_empty() {
            return body;
        }
        let name = format!("{}{VALUES_SUFFIX}", self.name);
        let mut function = self.function.clone();
        function.results.truncate(self.required);
        let writer = BodyWriter { name: &name, function: &function, ..self };
        let values = write_values(writer);

        body.callee_bytes = body.callee_bytes.max(writer.stack_bytes(&values));
        body.chunks += values.chunks;
        body.callees.extend(values.callees);
        let parameters = self.parameters(&values.used_arrays);
        body.used_arrays.extend(values.used_arrays);
        let call = add_callee(&mut body, name, parameters, values.statements);
        let opening = (self.compiled().if_none_given)(&optional);
        body.statements.splice(..0, block(opening, [call, "return;".to_owned()]));
        body
    }

    /// The bytes of stack that a body takes at most with all that it calls, roughly.
    pub fn stack_bytes(self, body: &Body) -> usize {
        self.frame_bytes(body.frame_values) + body.callee_bytes
    }

    /// The body that is just this listing, whole or in chunks.
    fn write_listing(self, listing: &Listing) -> Body {
        let used_arrays = listing.statements.iter().filter_map(|statement| statement.array);
        let mut body = Body { used_arrays: used_arrays.collect(), ..Body::default() };
        let is_cut = self.split.is_some_and(|split| listing.statements.len() > split);
        let Lines { slots_declaration, lines } = self.add_listing(listing, is_cut, &mut body);
        body.statements.extend(slots_declaration);
        body.statements.extend(self.in_blocks(&lines, |compiled| compiled.if_given));
        body
    }

    /// The lines for a listing: its statements, or else the calls of its chunks, which it adds.
    pub fn add_listing(self, listing: &Listing, is_cut: bool, body: &mut Body) -> Lines {
        if let Some(split) = self.split.filter(|_| is_cut) {
            return self.add_chunks(listing, split.min(LONGEST_CHUNK), body);
        }
        body.frame_values += listing.locals.len();
        let line =
            |statement: &Statement| Line { need: statement.need, text: statement.text.clone() };
        Lines { slots_declaration: None, lines: listing.statements.iter().map(line).collect() }
    }

    /// The lines as statements. Those that only an optional result needs are in a block.
    pub fn in_blocks(self, lines: &[Line], opening: fn(&Compiled) -> Opening) -> Vec<String> {
        let mut statements = Vec::new();
        for section in lines.chunk_by(|line, next| line.need == next.need) {
            let texts = section.iter().map(|line| line.text.clone());
            match section[0].need {
                Need::Always => statements.extend(texts),
                Need::Only(result) => {
                    let name = self.function.results[result].array.name();
                    statements.extend(block(opening(self.compiled())(name), texts));
                }
            }
        }
        statements
    }

    /// Adds a callee for each chunk of at most `longest` statements. Returns the lines that call them.
    fn add_chunks(self, listing: &Listing, longest: usize, body: &mut Body) -> Lines {
        let sections = listing.statements.chunk_by(|statement, next| statement.need == next.need);
        let rules = Rules {
            cuts: Cuts::Even { longest },
            registers: usize::MAX,
            banks: SLOT_BANKS,
            fixed_values: 0,
        };
        let plan = plan(sections, rules);
        let slots = Array::new(SLOTS_ARRAY, &[plan.slots]);
        body.frame_values += plan.slots;

        let mut lines = Vec::new();
        for chunk in &plan.chunks {
            body.chunks += 1;
            let name = format!("{}{CHUNK_INFIX}{}", self.name, body.chunks);
            let text = self.add_chunk(body, name, chunk, &listing.locals, &slots);
            lines.push(Line { need: chunk[0].step.need, text });
        }
        let declare = || (self.compiled().local_array)(&slots, self.target.real());
        Lines { slots_declaration: (plan.slots > 0).then(declare), lines }
    }

    /// Adds the callee for one chunk, and returns its call.
    fn add_chunk(
        self,
        body: &mut Body,
        name: String,
        chunk: &[PlannedStep<'_, Statement>],
        locals: &[Local],
        slots: &Array,
    ) -> String {
        let mut statements = Vec::new();
        let mut arrays = BTreeSet::new();
        let mut index_variables: BTreeSet<&IndexVariable> = BTreeSet::new();
        let mut named_values = 0;
        let mut uses_slots = false;
        for PlannedStep { loads, step, saves } in chunk {
            for load in loads {
                statements.push(self.load(&locals[load.value], slots, load.slot));
            }
            statements.push(step.text.clone());
            for save in saves {
                statements.push(self.save(&locals[save.value], slots, save.slot));
            }
            arrays.extend(step.array);
            index_variables.extend(&step.index_variables);
            named_values += loads.len() + usize::from(step.defines.is_some());
            uses_slots |= !loads.is_empty() || !saves.is_empty();
        }
        body.callee_bytes = body.callee_bytes.max(self.frame_bytes(named_values));
        let mut parameters = self.parameters(&arrays);
        for variable in index_variables {
            let declaration = (self.compiled().index_parameter)(variable);
            parameters.push(Parameter { name: variable.name.clone(), declaration });
        }
        if uses_slots {
            parameters.push(self.parameter(slots, Access::Write));
        }
        add_callee(body, name, parameters, statements)
    }

    /// The statement that saves a local to a slot. A boolean is saved as 1 or 0.
    fn save(self, local: &Local, slots: &Array, slot: usize) -> String {
        let mut value = Expression::atom(local.name.clone());
        if local.kind == Type::Boolean {
            let [one, zero] = [1.0, 0.0].map(|number| Expression::number(self.target, number));
            value = Expression::apply(self.target, Select, &[&value, &one, &zero]);
        }
        (self.target.syntax().store)(slots, slot, &value.text)
    }

    /// The statement that defines a local again, from the slot that it was saved to.
    fn load(self, local: &Local, slots: &Array, slot: usize) -> String {
        let mut value = Expression::atom((self.target.syntax().load)(slots, slot));
        if local.kind == Type::Boolean {
            let zero = Expression::number(self.target, 0.0);
            value = Expression::apply(self.target, NotEqual, &[&value, &zero]);
        }
        local.definition(&value, self.target)
    }

    /// These arrays as a callee takes them. It is called only when its results are given.
    fn parameters(self, arrays: &BTreeSet<ArrayId>) -> Vec<Parameter> {
        let Function { arguments, results, .. } = self.function;
        let parameter = |array: &ArrayId| match *array {
            ArrayId::Argument(argument) => self.parameter(&arguments[argument].array, Access::Read),
            ArrayId::Result(result) => self.parameter(&results[result].array, Access::Write),
        };
        arrays.iter().map(parameter).collect()
    }

    fn parameter(self, array: &Array, access: Access) -> Parameter {
        let declaration = (self.compiled().parameter)(array, access, self.target.real());
        Parameter { name: array.name().to_owned(), declaration }
    }

    /// The bytes of stack of a function with so many values, if none of them is in a register.
    fn frame_bytes(self, values: usize) -> usize {
        let value_bytes = match self.target.precision {
            Precision::Double => size_of::<f64>(),
            Precision::Single => size_of::<f32>(),
        };
        let arrays = self.function.arguments.len() + self.function.results.len();
        CALL_BYTES + POINTER_BYTES * arrays + value_bytes * values
    }

    pub fn compiled(self) -> &'static Compiled {
        self.target.syntax().compiled.as_ref().expect("only compiled code is cut, or skips results")
    }
}

/// Adds a private function, and returns the statement that calls it.
fn add_callee(
    body: &mut Body,
    name: String,
    parameters: Vec<Parameter>,
    statements: Vec<String>,
) -> String {
    let (arguments, declarations): (Vec<_>, Vec<_>) =
        parameters.into_iter().map(|parameter| (parameter.name, parameter.declaration)).unzip();
    let call = format!("{name}({});", arguments.join(", "));
    body.callees.push(Callee { name, parameters: declarations.join(", "), statements });
    call
}

/// `opening`, which ends in a brace, the lines indented, and the closing brace.
pub fn block(opening: String, lines: impl IntoIterator<Item = String>) -> Vec<String> {
    [opening].into_iter().chain(indented(lines)).chain(["}".to_owned()]).collect()
}

pub fn indented(lines: impl IntoIterator<Item = String>) -> impl Iterator<Item = String> {
    lines.into_iter().map(|line| format!("    {line}"))
}
