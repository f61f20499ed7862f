//! Function → formulas that read back as it: one assignment for each vertex, under its name.

use std::collections::HashSet;

use super::token::{Kind, OPERATORS, classify};
use super::vocabulary::sure_name;
use crate::function::{Array, Function, Node, NodeId, Operation};

/// A constant with a longer text gets a name, so that none is written out again and again.
const LONGEST_INLINE: usize = 60;

pub(in crate::read) fn formulas_of(function: &Function) -> Vec<String> {
    let given = Vec::from_iter(function.arguments().flat_map(Array::elements));
    let outputs = Vec::from_iter(function.results().flat_map(Array::elements));
    let variables = function.variables.values();
    let mut writer = Writer {
        function,
        texts: Vec::new(),
        depends_on_input: Vec::new(),
        taken: given.iter().chain(variables).chain(&outputs).map(String::as_str).collect(),
        written: HashSet::new(),
        lines: Vec::new(),
    };
    let uses = function.arena.uses(function.roots());
    function.arena.ids().for_each(|id| writer.value(id, uses[id] > 0));
    let mut texts = vec!["0.0"; outputs.len()];
    function.entries().for_each(|(place, id)| texts[place] = &writer.texts[id]);
    // All at once, since an output may take the name of an input that another one copies.
    let copies = outputs.iter().map(|name| spelt(name)).zip(texts);
    let (names, values): (Vec<_>, Vec<_>) = copies.filter(|(name, value)| name != value).unzip();
    if !names.is_empty() {
        writer.lines.push(format!("{} = {}", names.join(", "), values.join(", ")));
    }
    writer.lines
}

struct Writer<'f> {
    function: &'f Function,
    /// How each value so far is written as an operand.
    texts: Vec<String>,
    /// For each value so far, whether an input is among what it is computed from.
    depends_on_input: Vec<bool>,
    taken: HashSet<&'f str>,
    /// The formulas of the vertices so far.
    written: HashSet<String>,
    lines: Vec<String>,
}

impl Writer<'_> {
    fn value(&mut self, id: NodeId, is_needed: bool) {
        let (arena, arguments) = (&self.function.arena, &self.function.arguments);
        self.depends_on_input.push(match *arena.node(id) {
            Node::Load { argument, .. } => arguments[argument].is_input,
            _ => arena.operands(id).iter().any(|&it| self.depends_on_input[it]),
        });
        let text = match arena.node(id) {
            _ if !is_needed || self.is_step(id) => String::new(),
            &Node::Load { argument, index } => spelt(&arguments[argument].array.element(index)),
            &Node::Number(bits) => match f64::from_bits(bits) {
                f64::INFINITY => "math.inf".to_owned(),
                f64::NEG_INFINITY => "(-math.inf)".to_owned(),
                number if number.is_nan() => "math.nan".to_owned(),
                number if number.is_sign_negative() => format!("({number:?})"),
                number => format!("{number:?}"),
            },
            Node::Unknown(unknown) => match &unknown.operands {
                Some(operands) => self.assign(id, self.call(&spelt(&unknown.name), operands)),
                None => spelt(&unknown.name),
            },
            Node::Apply(operation, _) => {
                let formula = self.formula(id, *operation, arena.operands(id));
                self.assign(id, formula)
            }
        };
        self.texts.push(text);
    }

    /// Whether a value is a step within one vertex, such as the cosine in `sec`.
    fn is_step(&self, id: NodeId) -> bool {
        let is_named = self.function.variables.contains_key(&id);
        self.depends_on_input[id] && !is_named && self.function.arena.applied(id).is_some()
    }

    fn assign(&mut self, id: NodeId, formula: String) -> String {
        let name = match self.function.variables.get(&id) {
            Some(name) => spelt(name),
            None if formula.len() <= LONGEST_INLINE => return format!("({formula})"),
            None => format!("`constant {}`", id.index()),
        };
        self.lines.push(format!("{name} = {formula}"));
        name
    }

    fn call(&self, name: &str, arguments: &[NodeId]) -> String {
        format!(
            "{name}({})",
            Vec::from_iter(arguments.iter().map(|&it| &*self.texts[it])).join(", ")
        )
    }

    /// Equal formulas would share a vertex, so a second one is spelt in another way.
    fn formula(&mut self, id: NodeId, operation: Operation, operands: &[NodeId]) -> String {
        // A step has no text of its own, so a value with one is written as the call that made it.
        let has_steps = operands.iter().any(|&operand| self.is_step(operand));
        let (infix, name, arguments) = match self.function.calls.get(&id) {
            Some(call) if has_steps => (None, call.name, &call.arguments[..]),
            _ => (self.infix(operation, operands), sure_name(operation), operands),
        };
        let names =
            ["", "math.", "libm.", "sympy.", "casadi."].map(|module| module.to_owned() + name);
        let names = names.iter().filter(|name| !self.taken.contains(name.as_str()));
        let mut spellings = infix.into_iter().chain(names.map(|name| self.call(name, arguments)));
        let is_free =
            |formula: &String| !self.depends_on_input[id] || !self.written.contains(formula);
        let formula = spellings.find(is_free).unwrap_or_else(|| self.call(name, arguments));
        if let (Operation::Add | Operation::Mul, &[left, right]) = (operation, operands) {
            self.written.extend(self.infix(operation, &[right, left]));
        }
        self.written.insert(formula.clone());
        formula
    }

    fn infix(&self, operation: Operation, operands: &[NodeId]) -> Option<String> {
        let signs = OPERATORS.iter().rfind(|row| row.1 == operation)?.0;
        let sign = signs.split(' ').next()?;
        match (operation, operands) {
            (Operation::Mod, _) => None,
            (Operation::Neg, &[only]) => Some(format!("-{}", self.texts[only])),
            (_, &[left, right]) => {
                Some(format!("{} {sign} {}", self.texts[left], self.texts[right]))
            }
            _ => None,
        }
    }
}

fn spelt(name: &str) -> String {
    let is_plain = matches!(classify(name), Ok((Kind::Name, len)) if len == name.len());
    if is_plain { name.to_owned() } else { format!("`{name}`") }
}
