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
use super::syntax::{Access, Compiled, Type};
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
    /// The bytes of stack that the function itself takes at most, roughly.
    frame_bytes: usize,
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
struct Line {
    need: Need,
    text: String,
}

impl Body {
    /// The bytes of stack that it takes at most with all that it calls, roughly.
    pub fn stack_bytes(&self) -> usize {
        self.frame_bytes + self.callee_bytes
    }
}

impl<'a> BodyWriter<'a> {
    pub fn write(self) -> Body {
        let mut body = self.write_listing(&Listing::new(self.function, self.required, self.target));
        let optional = self.function.results().skip(self.required);
        let optional: Vec<_> = optional.filter(|array| array.size() > 0).map(Array::name).collect();
        if !optional.is_empty() {
            let call = self.add_values_function(&mut body);
            let opening = (self.compiled().if_none_given)(&optional);
            body.statements.splice(..0, block(opening, [call, "return;".to_owned()]));
        }
        body
    }

    /// Adds a callee for the required results alone, and returns its call. To return early from the
    /// whole function would cost a third more, since its values keep what the derivatives need.
    fn add_values_function(self, body: &mut Body) -> String {
        let name = format!("{}{VALUES_SUFFIX}", self.name);
        let mut function = self.function.clone();
        function.results.truncate(self.required);
        let mut listing = Listing::new(&function, self.required, self.target);
        listing.delay_loads();
        let writer = BodyWriter { name: &name, function: &function, ..self };
        let values = writer.write_listing(&listing);

        body.callee_bytes = body.callee_bytes.max(values.stack_bytes());
        body.chunks += values.chunks;
        body.callees.extend(values.callees);
        let parameters = self.parameters(&values.used_arrays);
        self.add_callee(body, name, &parameters, values.statements)
    }

    /// The statements, whole or in chunks. Those that only an optional result needs are in a block.
    fn write_listing(self, listing: &Listing) -> Body {
        let used_arrays = listing.statements.iter().filter_map(|statement| statement.array);
        let mut body = Body { used_arrays: used_arrays.collect(), ..Body::default() };
        let lines = match self.split {
            Some(split) if listing.statements.len() > split => {
                self.add_chunks(listing, split.min(LONGEST_CHUNK), &mut body)
            }
            _ => {
                body.frame_bytes = self.frame_bytes(listing.locals.len());
                let line = |statement: &Statement| Line {
                    need: statement.need,
                    text: statement.text.clone(),
                };
                listing.statements.iter().map(line).collect()
            }
        };
        for section in lines.chunk_by(|line, next| line.need == next.need) {
            let texts = section.iter().map(|line| line.text.clone());
            match section[0].need {
                Need::Always => body.statements.extend(texts),
                Need::Only(result) => {
                    let name = self.function.results[result].array.name();
                    body.statements.extend(block((self.compiled().if_given)(name), texts));
                }
            }
        }
        body
    }

    /// Adds a callee for each chunk of at most `longest` statements. Returns the lines that call them.
    fn add_chunks(self, listing: &Listing, longest: usize, body: &mut Body) -> Vec<Line> {
        let sections = listing.statements.chunk_by(|statement, next| statement.need == next.need);
        let rules = Rules {
            cuts: Cuts::Even { longest },
            registers: usize::MAX,
            banks: SLOT_BANKS,
            fixed_values: 0,
        };
        let plan = plan(sections, rules);
        let slots = Array::new(SLOTS_ARRAY, &[plan.slots]);
        body.chunks = plan.chunks.len();
        body.frame_bytes = self.frame_bytes(plan.slots);

        let mut lines = Vec::new();
        if plan.slots > 0 {
            let text = (self.compiled().local_array)(&slots, self.target.real());
            lines.push(Line { need: Need::Always, text });
        }
        for (number, chunk) in (1..).zip(&plan.chunks) {
            let name = format!("{}{CHUNK_INFIX}{number}", self.name);
            let text = self.add_chunk(body, name, chunk, &listing.locals, &slots);
            lines.push(Line { need: chunk[0].step.need, text });
        }
        lines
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
            named_values += loads.len() + usize::from(step.defines.is_some());
            uses_slots |= !loads.is_empty() || !saves.is_empty();
        }
        body.callee_bytes = body.callee_bytes.max(self.frame_bytes(named_values));
        let mut parameters = self.parameters(&arrays);
        if uses_slots {
            parameters.push((slots, Access::Write));
        }
        self.add_callee(body, name, &parameters, statements)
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
    fn parameters(self, arrays: &BTreeSet<ArrayId>) -> Vec<(&'a Array, Access)> {
        let parameter = |array: &ArrayId| match *array {
            ArrayId::Argument(argument) => (&self.function.arguments[argument].array, Access::Read),
            ArrayId::Result(result) => (&self.function.results[result].array, Access::Write),
        };
        arrays.iter().map(parameter).collect()
    }

    /// Adds a private function, and returns the statement that calls it.
    fn add_callee(
        self,
        body: &mut Body,
        name: String,
        parameters: &[(&Array, Access)],
        statements: Vec<String>,
    ) -> String {
        let mut declarations = Vec::new();
        let mut arguments = Vec::new();
        for &(array, access) in parameters {
            declarations.push((self.compiled().parameter)(array, access, self.target.real()));
            arguments.push(array.name());
        }
        let call = format!("{name}({});", arguments.join(", "));
        body.callees.push(Callee { name, parameters: declarations.join(", "), statements });
        call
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

    fn compiled(self) -> &'static Compiled {
        self.target.syntax().compiled.as_ref().expect("only compiled code is cut, or skips results")
    }
}

/// `opening`, which ends in a brace, the lines indented, and the closing brace.
fn block(opening: String, lines: impl IntoIterator<Item = String>) -> Vec<String> {
    let mut block = vec![opening];
    block.extend(lines.into_iter().map(|line| format!("    {line}")));
    block.push("}".to_owned());
    block
}
