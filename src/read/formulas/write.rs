//! Function → formulas that read back as it: one assignment for each vertex, under its name.

use std::collections::HashSet;

use super::lower::needed;
use super::token::{Kind, OPERATORS, classify};
use super::vocabulary::{self, Recipe};
use crate::function::{Function, Operation, Term, ValueId};

/// A constant with a longer text gets a name, so that none is written out again and again.
const LONGEST_INLINE: usize = 60;

pub(in crate::read) fn formulas_of(function: &Function) -> Vec<String> {
    let given = function.inputs.iter().chain(&function.parameters);
    let variables = function.values.iter().filter_map(|value| value.variable.as_ref());
    let outputs = function.outputs.iter().map(|(name, _)| name);
    let mut writer = Writer {
        function,
        texts: Vec::new(),
        is_active: Vec::new(),
        taken: given.chain(variables).chain(outputs).map(String::as_str).collect(),
        written: HashSet::new(),
        lines: Vec::new(),
    };
    for (id, is_needed) in needed(function).into_iter().enumerate() {
        writer.value(id, is_needed);
    }
    // All at once, since an output may take the name of an input that another one copies.
    let copies = function.outputs.iter().map(|(name, id)| (spelt(name), &*writer.texts[*id]));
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
    /// Whether each depends on an input.
    is_active: Vec<bool>,
    taken: HashSet<&'f str>,
    /// The formulas of the vertices so far.
    written: HashSet<String>,
    lines: Vec<String>,
}

impl Writer<'_> {
    fn value(&mut self, id: ValueId, is_needed: bool) {
        let value = &self.function.values[id];
        self.is_active.push(match &value.term {
            Term::Apply(_, all) | Term::UnknownCall(_, all) => {
                all.iter().any(|&it| self.is_active[it])
            }
            term => matches!(term, Term::Input(_)),
        });
        let text = match &value.term {
            _ if !is_needed || self.is_step(id) => String::new(),
            Term::Input(place) => spelt(&self.function.inputs[*place]),
            Term::Parameter(place) => spelt(&self.function.parameters[*place]),
            Term::Number(number) if number.is_finite() => format!("{number:?}"),
            Term::Number(number) => format!("math.{}", number.to_string().to_lowercase()),
            Term::UnknownName(name) => spelt(name),
            Term::UnknownCall(name, operands) => self.assign(id, self.call(&spelt(name), operands)),
            Term::Apply(operation, operands) => {
                let formula = self.formula(id, *operation, operands);
                self.assign(id, formula)
            }
        };
        self.texts.push(text);
    }

    /// Whether a value is a step within one vertex, such as the cosine in `sec`.
    fn is_step(&self, id: ValueId) -> bool {
        let value = &self.function.values[id];
        self.is_active[id] && value.variable.is_none() && matches!(value.term, Term::Apply(..))
    }

    fn assign(&mut self, id: ValueId, formula: String) -> String {
        let name = match &self.function.values[id].variable {
            Some(name) => spelt(name),
            None if formula.len() <= LONGEST_INLINE => return format!("({formula})"),
            None => format!("`constant {id}`"),
        };
        self.lines.push(format!("{name} = {formula}"));
        name
    }

    fn call(&self, name: &str, arguments: &[ValueId]) -> String {
        format!(
            "{name}({})",
            Vec::from_iter(arguments.iter().map(|&it| &*self.texts[it])).join(", ")
        )
    }

    /// Equal formulas would share a vertex, so a second one is spelt in another way.
    fn formula(&mut self, id: ValueId, operation: Operation, operands: &[ValueId]) -> String {
        let composed = operands.iter().any(|&it| self.is_step(it)).then(|| self.composed(id));
        let infix = self.infix(operation, operands).filter(|_| composed.is_none());
        let (name, arguments) =
            composed.flatten().unwrap_or((vocabulary::name_of(operation), operands.to_vec()));
        let names =
            ["", "math.", "std::", "sympy.", "casadi."].map(|module| module.to_owned() + name);
        let names = names.iter().filter(|name| !self.taken.contains(name.as_str()));
        let mut spellings = infix.into_iter().chain(names.map(|name| self.call(name, &arguments)));
        let is_free = |formula: &String| !self.is_active[id] || !self.written.contains(formula);
        let formula = spellings.find(is_free).unwrap_or_else(|| self.call(name, &arguments));
        if let (Operation::Add | Operation::Mul, &[left, right]) = (operation, operands) {
            self.written.extend(self.infix(operation, &[right, left]));
        }
        self.written.insert(formula.clone());
        formula
    }

    fn infix(&self, operation: Operation, operands: &[ValueId]) -> Option<String> {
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

    /// The call that a value with steps in it was made from.
    fn composed(&self, id: ValueId) -> Option<(&'static str, Vec<ValueId>)> {
        let by_recipe = vocabulary::recipes().find_map(|(name, count, recipe)| {
            let mut arguments = vec![None; count];
            self.fits(id, recipe, &mut arguments).then_some(())?;
            Some((name, arguments.into_iter().collect::<Option<_>>()?))
        });
        by_recipe.or_else(|| {
            let (mut backwards, mut first) = (Vec::new(), id);
            let Term::Apply(operation, _) = self.function.values[id].term else { return None };
            while let Term::Apply(_, pair) = &self.function.values[first].term
                && (first == id || self.is_step(first))
            {
                backwards.push(*pair.get(1)?);
                first = pair[0];
            }
            backwards.push(first);
            Some((vocabulary::name_of(operation), backwards.into_iter().rev().collect()))
        })
    }

    fn fits(&self, id: ValueId, recipe: Recipe, arguments: &mut [Option<ValueId>]) -> bool {
        match (recipe, &self.function.values[id].term) {
            (Recipe::Argument(place), _) => {
                !self.is_step(id) && *arguments[place].get_or_insert(id) == id
            }
            (Recipe::Number(number), term) => *term == Term::Number(number),
            (Recipe::Apply(wanted, parts), Term::Apply(operation, operands)) => {
                wanted == *operation
                    && parts.iter().zip(operands).all(|(&part, &it)| self.fits(it, part, arguments))
            }
            _ => false,
        }
    }
}

fn spelt(name: &str) -> String {
    let is_plain = matches!(classify(name), Ok((Kind::Name, len)) if len == name.len());
    if is_plain { name.to_owned() } else { format!("`{name}`") }
}
