//! Formulas that the tests read by themselves, and work out in dual numbers.

use std::collections::HashMap;
use std::iter::Peekable;

use jacmip::Derivative;
use serde::{Deserialize, Serialize};

use super::dual::Dual;

/// Each operator with the name of its operation, from those that bind most loosely.
const LEVELS: [&[(&str, &str)]; 3] = [
    &[
        ("<", "less"),
        ("<=", "less_equal"),
        (">", "greater"),
        (">=", "greater_equal"),
        ("==", "equal"),
        ("!=", "not_equal"),
    ],
    &[("+", "add"), ("-", "subtract")],
    &[("*", "multiply"), ("/", "divide")],
];

/// What formulas can be worked out in.
pub trait Arithmetic {
    type Number: Clone;

    fn constant(&self, value: f64) -> Self::Number;
    fn apply(&self, operation: &str, operands: &[Self::Number]) -> Self::Number;
}

/// The arithmetic of dual numbers.
pub struct Duals;

impl Arithmetic for Duals {
    type Number = Dual;

    fn constant(&self, value: f64) -> Dual {
        Dual::constant(value)
    }

    fn apply(&self, operation: &str, operands: &[Dual]) -> Dual {
        Dual::apply(operation, operands)
    }
}

/// Asserts that a gradient and a whole Hessian are those of `wanted`, wherever the terms are at most
/// `largest`. Returns the number of entries that it compared, not counting those above the diagonal.
pub fn check_gradient_and_hessian(
    wanted: &Dual,
    gradient: &[f64],
    hessian: &[f64],
    largest: f64,
    what: &str,
) -> usize {
    let inputs = gradient.len();
    assert_eq!(hessian.len(), inputs * inputs, "{what}");
    // An infinite partial spoils all that is multiplied by it, in one order or in another.
    if !wanted.value.is_finite() || wanted.partials.values().any(|(_, size)| !size.is_finite()) {
        return 0;
    }
    let mut compared = 0;
    let mut compare = |indices: &[usize], got: f64, wanted: Option<&(f64, f64)>| {
        let (wanted, size) = wanted.copied().unwrap_or_default();
        if size <= largest {
            compared += usize::from(indices.iter().rev().is_sorted());
            assert!(
                is_near(got, wanted, size),
                "by {indices:?}, {got:e} is not {wanted:e}: {what}"
            );
        }
    };
    for row in 0..inputs {
        compare(&[row], gradient[row], wanted.partials.get(&row));
        for column in 0..inputs {
            let curvature = wanted.curvatures.as_ref().and_then(|all| all.get(&[row, column]));
            compare(&[row, column], hessian[row * inputs + column], curvature);
        }
    }
    compared
}

#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Formulas {
    pub inputs: Vec<String>,
    #[serde(default)]
    pub parameters: Vec<String>,
    pub outputs: Vec<String>,
    pub formulas: String,
}

impl Formulas {
    /// Each list of names is separated by blanks.
    pub fn new(inputs: &str, parameters: &str, outputs: &str, formulas: &str) -> Self {
        let [inputs, parameters, outputs] = [inputs, parameters, outputs]
            .map(|names| names.split_whitespace().map(str::to_owned).collect());
        Self { inputs, parameters, outputs, formulas: formulas.to_owned() }
    }

    pub fn graph(&self, name: &str) -> jacmip::Graph {
        let graph = jacmip::Graph::parse(name, serde_json::to_string(self).unwrap());
        graph.unwrap_or_else(|error| panic!("{error}\n{}", self.formulas))
    }

    /// The outputs with their first derivatives at `point`, which is the inputs and then the parameters.
    pub fn duals(&self, point: &[f64]) -> Vec<Dual> {
        self.outputs_in(Duals, self.seeded(point, Dual::input))
    }

    /// The outputs with their first and second derivatives at `point`.
    pub fn nested(&self, point: &[f64]) -> Vec<Dual> {
        self.outputs_in(Duals, self.seeded(point, Dual::nested))
    }

    /// `point` as duals: the inputs by `input`, and the parameters as constants.
    fn seeded(&self, point: &[f64], input: fn(f64, usize) -> Dual) -> Vec<Dual> {
        let dual = |(index, &value): (usize, &f64)| {
            if index < self.inputs.len() { input(value, index) } else { Dual::constant(value) }
        };
        point.iter().enumerate().map(dual).collect()
    }

    /// Works out the outputs from `arguments`, which are the inputs and then the parameters.
    pub fn outputs_in<A: Arithmetic>(
        &self,
        arithmetic: A,
        arguments: Vec<A::Number>,
    ) -> Vec<A::Number> {
        let mut names = HashMap::from([
            ("inf", arithmetic.constant(f64::INFINITY)),
            ("nan", arithmetic.constant(f64::NAN)),
        ]);
        names.extend(self.inputs.iter().chain(&self.parameters).map(String::as_str).zip(arguments));
        let lines = self.formulas.lines().filter_map(|line| line.split('#').next());
        let mut reader = Reader { arithmetic, tokens: lines.flat_map(tokens).peekable(), names };
        while let Some(name) = reader.tokens.next() {
            assert_eq!(reader.tokens.next(), Some("="), "after {name}");
            let value = reader.expression(0);
            reader.names.insert(name, value);
        }
        self.outputs.iter().map(|name| reader.names[name.as_str()].clone()).collect()
    }

    /// Asserts that `y` and `jacobian` are right wherever the reference has an opinion, which is
    /// where its terms are at most `largest`. Returns the number of derivatives that it compared.
    pub fn check(
        &self,
        point: &[f64],
        y: &[f64],
        jacobian: &[f64],
        largest: f64,
        what: &str,
    ) -> usize {
        let columns = self.inputs.len();
        let mut compared = 0;
        assert_eq!((y.len(), jacobian.len()), (self.outputs.len(), y.len() * columns), "{what}");
        for (row, output) in self.duals(point).iter().enumerate() {
            let fail = |entry: &str, got: f64, wanted: f64| {
                let text: String = self.formulas.chars().take(3000).collect();
                panic!("{what}: {entry} is {got:e}, not {wanted:e}, at {point:?}\n{text}")
            };
            let name = &self.outputs[row];
            let wanted = output.value;
            let same = y[row] == wanted || y[row].is_nan() && wanted.is_nan();
            if !same && !is_near(y[row], wanted, wanted.abs()) {
                fail(name, y[row], wanted);
            }
            for column in (0..columns).filter(|_| wanted.is_finite()) {
                let (wanted, size) = output.partials.get(&column).copied().unwrap_or_default();
                let got = jacobian[row * columns + column];
                compared += usize::from(size <= largest);
                if size <= largest && !is_near(got, wanted, size) {
                    fail(&format!("d{name}/d{}", self.inputs[column]), got, wanted);
                }
            }
        }
        compared
    }

    /// Asserts that a gradient and a whole Hessian are those of the outputs' weighted sum, wherever
    /// the terms are at most `largest`. Returns the number of entries that it compared.
    pub fn check_second(
        &self,
        (point, weights): (&[f64], &[f64]),
        (gradient, hessian): (&[f64], &[f64]),
        largest: f64,
        what: &str,
    ) -> usize {
        let inputs = self.inputs.len();
        assert_eq!(gradient.len(), inputs, "{what}");
        for (index, entry) in hessian.iter().enumerate() {
            let mirrored = hessian[index % inputs * inputs + index / inputs];
            assert_eq!(entry.to_bits(), mirrored.to_bits(), "{what}");
        }
        let sum = weighted_sum(self.nested(point), weights);
        let text: String = self.formulas.chars().take(3000).collect();
        let what = format!("{what}, at {point:?}\n{text}");
        check_gradient_and_hessian(&sum, gradient, hessian, largest, &what)
    }

    /// Asserts that a product is right wherever its terms are at most `largest`. `arguments` are the
    /// inputs, the parameters and the vector. Returns the number of elements that it compared.
    pub fn check_product(
        &self,
        derivative: Derivative,
        arguments: &[f64],
        product: &[f64],
        largest: f64,
        what: &str,
    ) -> usize {
        let inputs = self.inputs.len();
        let (point, vector) = arguments.split_at(inputs + self.parameters.len());
        // The sum of the terms of a row times the vector, and the sum of their sizes.
        let times_vector = |entry: &dyn Fn(usize) -> Option<(f64, f64)>| {
            let terms = (0..inputs).filter_map(|column| Some((entry(column)?, vector[column])));
            terms.fold((0.0, 0.0), |(sum, sizes), ((entry, size), element)| {
                (sum + entry * element, sizes + size * element.abs())
            })
        };
        // An element is `None` where the reference has no opinion.
        let mut wanted = Vec::new();
        match derivative {
            Derivative::Jvp => {
                for output in self.duals(point) {
                    let element = times_vector(&|column| output.partials.get(&column).copied());
                    wanted.push(output.value.is_finite().then_some(element));
                }
            }
            Derivative::Vjp => {
                let sum = weighted_sum(self.duals(point), vector);
                for column in 0..inputs {
                    let element = sum.partials.get(&column).copied().unwrap_or_default();
                    wanted.push(sum.value.is_finite().then_some(element));
                }
            }
            _ => {
                let output = self.nested(point).remove(0);
                let is_smooth = output.value.is_finite()
                    && output.partials.values().all(|(_, size)| size.is_finite());
                for row in 0..inputs {
                    let entry = |column| output.curvatures.as_ref()?.get(&[row, column]).copied();
                    wanted.push(is_smooth.then(|| times_vector(&entry)));
                }
            }
        }
        assert_eq!(product.len(), wanted.len(), "{what}");
        let mut compared = 0;
        for (index, (&got, wanted)) in product.iter().zip(wanted).enumerate() {
            let Some((wanted, size)) = wanted.filter(|&(_, size)| size <= largest) else {
                continue;
            };
            compared += 1;
            assert!(
                is_near(got, wanted, size),
                "{what}: element {index} is {got:e}, not {wanted:e}, at {arguments:?}\n{:.3000}",
                self.formulas
            );
        }
        compared
    }
}

fn weighted_sum(outputs: Vec<Dual>, weights: &[f64]) -> Dual {
    let mut sum = Dual::default();
    for (output, &weight) in outputs.into_iter().zip(weights) {
        let weight = Dual::constant(weight);
        sum = Dual::apply("add", &[sum, Dual::apply("multiply", &[weight, output])]);
    }
    sum
}

fn is_near(got: f64, wanted: f64, size: f64) -> bool {
    size.is_finite() && (got - wanted).abs() <= 1e-10 * size + 1e-13
}

fn tokens(mut line: &str) -> Vec<&str> {
    let mut tokens = Vec::new();
    loop {
        line = line.trim_start();
        let Some(first) = line.chars().next() else { return tokens };
        let in_word = |&(index, character): &(usize, char)| {
            let in_exponent = first.is_ascii_digit() && line[..index].ends_with('e');
            character.is_alphanumeric()
                || "_.".contains(character)
                || in_exponent && "+-".contains(character)
        };
        let is_pair = ["**", "<=", ">=", "==", "!="].iter().any(|pair| line.starts_with(pair));
        let length = line.char_indices().take_while(in_word).count().max(1 + usize::from(is_pair));
        tokens.push(&line[..length]);
        line = &line[length..];
    }
}

/// Works out expressions as it reads them, by recursive descent.
struct Reader<'a, A: Arithmetic, I: Iterator<Item = &'a str>> {
    arithmetic: A,
    tokens: Peekable<I>,
    names: HashMap<&'a str, A::Number>,
}

impl<'a, A: Arithmetic, I: Iterator<Item = &'a str>> Reader<'a, A, I> {
    fn expression(&mut self, level: usize) -> A::Number {
        let Some(operators) = LEVELS.get(level) else { return self.power() };
        let mut left = self.expression(level + 1);
        while let Some(&token) = self.tokens.peek()
            && let Some((_, operation)) = operators.iter().find(|(operator, _)| *operator == token)
        {
            self.tokens.next();
            let right = self.expression(level + 1);
            left = self.arithmetic.apply(operation, &[left, right]);
        }
        left
    }

    fn power(&mut self) -> A::Number {
        let base = match self.tokens.next().unwrap() {
            "-" => {
                let operand = self.power();
                return self.arithmetic.apply("negative", &[operand]);
            }
            "(" => self.list().remove(0),
            function if self.tokens.next_if_eq(&"(").is_some() => {
                let operands = self.list();
                self.arithmetic.apply(function, &operands)
            }
            name if self.names.contains_key(name) => self.names[name].clone(),
            number => self.arithmetic.constant(number.parse().unwrap()),
        };
        if self.tokens.next_if_eq(&"**").is_none() {
            return base;
        }
        let exponent = self.power();
        self.arithmetic.apply("pow", &[base, exponent])
    }

    /// The expressions up to the closing bracket.
    fn list(&mut self) -> Vec<A::Number> {
        let mut items = vec![self.expression(0)];
        while self.tokens.next() == Some(",") {
            items.push(self.expression(0));
        }
        items
    }
}
