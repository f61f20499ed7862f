//! Generated code with the signature that the manual promises for it, and what its results mean.

use jacmip::{Arguments, Code, CodeOptions, Derivative, Goal, Graph, Language};

/// The shapes of the inputs, of the parameters and of the outputs, for named arguments.
pub type Shapes<'a> = [&'a [&'a [usize]]; 3];

/// The elements of each result of one call.
pub type Results = Vec<Vec<f64>>;

/// How a Jacobian is stored.
#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    Dense,
    Sparse,
    /// As the labels of a small graph, with a function for each product.
    Labels,
}

impl Form {
    pub const ALL: [Self; 3] = [Self::Dense, Self::Sparse, Self::Labels];

    /// Each form in turn, as `number` grows.
    pub fn in_turn(number: usize) -> Self {
        Self::ALL[number % Self::ALL.len()]
    }

    /// Options for a Jacobian in this form, with flat arguments and a short search.
    pub fn options(self, language: Language) -> CodeOptions {
        let mut options = options(language, Arguments::Flat);
        options.effort = 0.01;
        options.sparse = self == Self::Sparse;
        options.goal = if self == Self::Labels { Goal::Edges } else { Goal::Multiplications };
        options
    }
}

/// Options for a dense Jacobian, without a search.
pub fn options(language: Language, arguments: Arguments) -> CodeOptions {
    let mut options = CodeOptions::default();
    options.language = language;
    options.arguments = arguments;
    options.effort = 0.0;
    options
}

/// The derivatives that are a matrix times a vector.
pub const PRODUCTS: [Derivative; 3] = [Derivative::Jvp, Derivative::Vjp, Derivative::Hvp];

/// The number of elements of an array.
pub fn size(shape: &[usize]) -> usize {
    shape.iter().product()
}

/// Generated code, and the calls to make of it.
pub struct Case {
    pub code: Code,
    pub options: CodeOptions,
    /// The shape of each argument: the inputs, the parameters, and any weights or vectors.
    pub arguments: Vec<Vec<usize>>,
    /// The shape of each result: the values, and then the blocks of the derivative.
    pub results: Vec<Vec<usize>>,
    /// The number of results that are values.
    pub values: usize,
    /// The size of each input.
    input_sizes: Vec<usize>,
    /// The elements of all arguments, for each point at which it is called.
    pub points: Vec<Vec<f64>>,
    /// For each way in which it is called, the positions of the results that are left out.
    pub omissions: Vec<Vec<usize>>,
}

impl Case {
    /// Code with flat arguments, to be called at `points`.
    pub fn flat(graph: &Graph, options: &CodeOptions, points: Vec<Vec<f64>>) -> Self {
        Self { points, ..Self::new(graph, [&[]; 3], options) }
    }

    /// Code to be called once, at numbers from 0.3 to 0.9 that fit single precision.
    /// The shapes count only for named arguments.
    pub fn new(graph: &Graph, shapes: Shapes<'_>, options: &CodeOptions) -> Self {
        let code = jacmip::code(graph, options).unwrap();
        let lengths = [code.inputs.len(), code.parameters.len(), code.outputs.len()];
        let [inputs, parameters, outputs]: [Vec<Vec<usize>>; 3] = match options.arguments {
            Arguments::Named => {
                shapes.map(|list| list.iter().map(|shape| shape.to_vec()).collect())
            }
            _ => lengths.map(|length| vec![vec![length]]),
        };
        let input_sizes: Vec<_> = inputs.iter().map(|shape| size(shape)).collect();
        let vectors = match options.derivative {
            Derivative::Lagrangian | Derivative::Vjp => vec![vec![code.outputs.len()]],
            Derivative::Jvp | Derivative::Hvp => inputs.clone(),
            _ => Vec::new(),
        };
        let arguments = [inputs, parameters, vectors].concat();
        let mut rng = fastrand::Rng::with_seed(1);
        let elements: usize = arguments.iter().map(|shape| size(shape)).sum();
        let point = (0..elements).map(|_| f64::from(0.3 + 0.6 * rng.f32())).collect();
        Self {
            values: outputs.len(),
            results: [outputs, block_shapes(&code, options, &input_sizes)].concat(),
            code,
            options: options.clone(),
            arguments,
            input_sizes,
            points: vec![point],
            omissions: vec![Vec::new()],
        }
    }

    /// Adds calls without any block, and without each, if the code allows that.
    pub fn leaving_out(mut self) -> Self {
        let blocks = self.values..self.results.len();
        if self.has_optional_blocks() {
            self.omissions.push(blocks.clone().collect());
            self.omissions.extend(blocks.map(|block| vec![block]));
        }
        self
    }

    pub fn has_optional_blocks(&self) -> bool {
        self.options.arguments == Arguments::Named && self.code.language != Language::Python
    }

    /// The results in a row, as flat arguments would have them.
    pub fn flattened(&self, results: &Results) -> Vec<f64> {
        if self.options.derivative != Derivative::Jacobian {
            return results.concat();
        }
        let mut block_of_column = Vec::new();
        for (block, &columns) in self.input_sizes.iter().enumerate() {
            block_of_column.extend(vec![block; columns]);
        }
        let block_of_entry = match self.options.sparse {
            true => self.code.nonzeros.iter().map(|&(_, column)| block_of_column[column]).collect(),
            false => block_of_column.repeat(self.code.outputs.len()),
        };
        let (values, blocks) = results.split_at(self.values);
        let mut blocks = Vec::from_iter(blocks.iter().map(|block| block.iter()));
        let entries = block_of_entry.into_iter().map(|block| *blocks[block].next().unwrap());
        values.concat().into_iter().chain(entries).collect()
    }

    /// The whole Jacobian by rows, from the results of flat code: once, or once from each product.
    pub fn jacobians(&self, results: &Results) -> Vec<Vec<f64>> {
        if self.code.scarcity.is_some() {
            return results[2..].to_vec();
        }
        if !self.options.sparse {
            return vec![results[1].clone()];
        }
        let columns = self.code.inputs.len();
        let mut jacobian = vec![0.0; self.code.outputs.len() * columns];
        for (&(row, column), &entry) in self.code.nonzeros.iter().zip(&results[1]) {
            jacobian[row * columns + column] = entry;
        }
        vec![jacobian]
    }

    /// The whole Hessian by rows, from the results of flat code.
    pub fn hessian(&self, results: &Results) -> Vec<f64> {
        if !self.options.sparse {
            return results[2].clone();
        }
        assert!(self.code.nonzeros.is_sorted());
        let size = self.code.inputs.len();
        let mut hessian = vec![0.0; size * size];
        for (&(row, column), &entry) in self.code.nonzeros.iter().zip(&results[2]) {
            assert!(column <= row);
            hessian[row * size + column] = entry;
            hessian[column * size + row] = entry;
        }
        hessian
    }

    #[track_caller]
    pub fn assert_near(&self, got: &[f64], wanted: &[f64], tolerance: f64) {
        assert_eq!(got.len(), wanted.len());
        for (index, (&got, &wanted)) in got.iter().zip(wanted).enumerate() {
            let is_near = (got - wanted).abs() <= tolerance * (1.0 + wanted.abs());
            assert!(
                is_near || bits(got) == bits(wanted),
                "entry {index} of {} is {got}, not {wanted}, with {:?}",
                self.code.name,
                self.options
            );
        }
    }
}

/// The shapes of the results that follow the values.
fn block_shapes(code: &Code, options: &CodeOptions, input_sizes: &[usize]) -> Vec<Vec<usize>> {
    if let Some(scarcity) = code.scarcity {
        return vec![vec![scarcity.labels]];
    }
    if options.derivative == Derivative::Jvp {
        return vec![vec![code.outputs.len()]];
    }
    let mut shapes = Vec::new();
    let mut columns = 0..0;
    for &input_size in input_sizes {
        columns = columns.end..columns.end + input_size;
        let nonzeros = code.nonzeros.iter().filter(|(_, column)| columns.contains(column));
        shapes.push(match options.derivative {
            Derivative::Jacobian if options.sparse => vec![nonzeros.count()],
            Derivative::Jacobian => vec![code.outputs.len(), input_size],
            _ => vec![input_size],
        });
    }
    if matches!(options.derivative, Derivative::Hessian | Derivative::Lagrangian) {
        let inputs = code.inputs.len();
        shapes.push(if options.sparse { vec![code.nonzeros.len()] } else { vec![inputs, inputs] });
    }
    shapes
}

/// The bits of a number, with all NaNs as one.
pub fn bits(number: f64) -> u64 {
    if number.is_nan() { f64::NAN } else { number }.to_bits()
}
