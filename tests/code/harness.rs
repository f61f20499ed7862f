//! Compiles many cases into one program, with every warning an error, and calls them.
//!
//! The program is a driver of `drivers/`, filled in with an *entry* for each way to call a function.
//! It reads lines that have an entry's number and the elements of its arguments. For each, it prints
//! a line for each result.

use std::fmt::Write;

use jacmip::{Arguments, Derivative, Language, Precision};

use crate::case::{Case, PRODUCTS, Results, size};
use crate::reference::Formulas;
use crate::support::{Scratch, in_repo};

/// The flags under which generated C must compile.
pub const STRICT: &str = "-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wdouble-promotion \
                          -Wfloat-conversion -Werror -ffp-contract=off";

/// What a result holds before a call.
pub const UNSET: f64 = 777.0;

/// For each case, the results of its calls: for each of its omissions, at each of its points.
///
/// A case with labels has two more results: the Jacobian by rows from the products with all unit
/// vectors, and the same matrix from the transposed products.
///
/// All cases are in one language, and in C of different names.
pub fn run<'a>(cases: impl IntoIterator<Item = &'a Case>) -> Vec<Vec<Results>> {
    let cases: Vec<&Case> = cases.into_iter().collect();
    let program = Program::compile(&cases);
    let mut calls = Vec::new();
    for (number, entry) in program.entries.iter().enumerate() {
        if entry.role == Role::Main {
            calls.extend(entry.case.points.iter().map(|point| (number, point.clone())));
        }
    }
    let mut outcomes = vec![Vec::new(); cases.len()];
    for ((number, _), results) in calls.iter().zip(program.call(&calls)) {
        outcomes[program.entries[*number].module].push(results);
    }
    add_products(&program, &mut outcomes);
    outcomes
}

/// Runs flat code, and asserts that it agrees with its formulas wherever the terms of a derivative
/// are at most `largest`. Returns the number of derivatives that it compared.
pub fn check(cases: &[(Formulas, Case)], largest: f64) -> usize {
    let mut compared = 0;
    for ((formulas, case), calls) in cases.iter().zip(run(cases.iter().map(|(_, case)| case))) {
        let code = &case.code;
        let what = format!("{} with {:?}", code.name, case.options);
        for (point, results) in case.points.iter().zip(calls) {
            if code.derivative == Derivative::Jacobian {
                assert!(code.operations <= code.forward.min(code.reverse).unwrap(), "{what}");
                for jacobian in case.jacobians(&results) {
                    compared += formulas.check(point, &results[0], &jacobian, largest, &what);
                }
            } else if PRODUCTS.contains(&code.derivative) {
                compared +=
                    formulas.check_product(code.derivative, point, &results[1], largest, &what);
            } else {
                let (point, weights) = point.split_at(code.inputs.len() + code.parameters.len());
                let weights = if code.derivative == Derivative::Hessian { &[1.0] } else { weights };
                let derivatives = (&results[1][..], &case.hessian(&results)[..]);
                compared += formulas.check_second((point, weights), derivatives, largest, &what);
            }
        }
    }
    compared
}

/// Appends a Jacobian from each of the two products to every call that gave labels.
fn add_products(program: &Program<'_>, outcomes: &mut [Vec<Results>]) {
    let products =
        || program.entries.iter().enumerate().filter(|(_, entry)| entry.role != Role::Main);
    let mut calls = Vec::new();
    for (number, entry) in products() {
        let length = size(&entry.arguments[1]);
        for results in &outcomes[entry.module] {
            for one in 0..length {
                let unit = (0..length).map(|index| f64::from(index == one));
                calls.push((number, results[1].iter().copied().chain(unit).collect()));
            }
        }
    }
    let mut vectors = program.call(&calls).into_iter().flatten();
    for (_, entry) in products() {
        for results in &mut outcomes[entry.module] {
            let lines: Vec<_> = vectors.by_ref().take(size(&entry.arguments[1])).collect();
            let row = |row| lines.iter().map(move |column: &Vec<f64>| column[row]);
            results.push(match entry.role {
                Role::Product => (0..size(&entry.results[0])).flat_map(row).collect(),
                _ => lines.concat(),
            });
        }
    }
}

/// The flag by which rustc finds the `libm` that these tests were built with.
pub fn libm() -> String {
    let folder = std::env::current_exe().unwrap().parent().unwrap().read_dir().unwrap();
    let is_libm = |name: &str| name.starts_with("liblibm-") && name.ends_with(".rlib");
    let files = folder.map(Result::unwrap);
    let libraries = files.filter(|file| is_libm(&file.file_name().to_string_lossy()));
    let newest = libraries.max_by_key(|file| file.metadata().unwrap().modified().unwrap()).unwrap();
    format!("--extern 'libm={}'", newest.path().display())
}

/// A compiled driver.
struct Program<'a> {
    scratch: Scratch,
    /// The line of shell that starts it.
    command: &'static str,
    entries: Vec<Entry<'a>>,
}

impl<'a> Program<'a> {
    fn compile(cases: &[&'a Case]) -> Self {
        let language = cases[0].code.language;
        let suffix = match language {
            Language::C => "c",
            Language::Rust => "rs",
            _ => "py",
        };
        let scratch = Scratch::new();
        let mut includes = String::new();
        let mut checks = String::new();
        let mut entries = Vec::new();
        for (module, case) in cases.iter().enumerate() {
            scratch.write(&format!("case{module}.{suffix}"), &case.code.text);
            includes += &include(language, module);
            checks += &constant_checks(case, module);
            entries.extend(Entry::all_of(case, module));
        }
        let texts = entries.iter().enumerate().map(|(number, entry)| entry.text(number));
        let path = in_repo(&format!("tests/code/drivers/driver.{suffix}.in"));
        let driver = (std::fs::read_to_string(path).unwrap())
            .replace("@UNSET@", &format!("{UNSET:?}"))
            .replace("@INCLUDES@", &includes)
            .replace("@CHECKS@", &checks)
            .replace("@ENTRIES@", &String::from_iter(texts));
        scratch.write(&format!("main.{suffix}"), driver);

        let compilers = match language {
            Language::C => vec![
                format!("c++ -x c++ {STRICT} -fsyntax-only main.c"),
                format!("cc -std=c99 {STRICT} main.c -lm -o main"),
            ],
            Language::Rust => {
                vec![format!("rustc --edition 2024 -D warnings -D missing_docs {} main.rs", libm())]
            }
            _ => Vec::new(),
        };
        for compiler in compilers {
            scratch.shell(&compiler).success();
        }
        let command = if language == Language::Python { "python3 main.py" } else { "./main" };
        Self { scratch, command, entries }
    }

    /// The results of each call, which is an entry's number and the elements of its arguments.
    fn call(&self, calls: &[(usize, Vec<f64>)]) -> Vec<Results> {
        if calls.is_empty() {
            return Vec::new();
        }
        let mut input = String::new();
        for (number, elements) in calls {
            let arguments = &self.entries[*number].arguments;
            assert_eq!(elements.len(), arguments.iter().map(|shape| size(shape)).sum::<usize>());
            let words = String::from_iter(elements.iter().map(|element| format!(" {element:?}")));
            writeln!(input, "{number}{words}").unwrap();
        }
        self.scratch.write("calls", input);
        let printed = self.scratch.shell(&format!("{} < calls", self.command)).success();
        let mut lines = printed.lines();
        let mut next_result = |shape: &Vec<usize>| {
            let words = lines.next().unwrap().split_whitespace();
            let elements: Vec<f64> = words.map(|word| word.parse().unwrap()).collect();
            assert_eq!(elements.len(), size(shape));
            elements
        };
        let shapes = calls.iter().map(|(number, _)| &self.entries[*number].results);
        shapes.map(|shapes| shapes.iter().map(&mut next_result).collect()).collect()
    }
}

/// The lines by which a driver gets the file of a case.
fn include(language: Language, module: usize) -> String {
    match language {
        Language::C => format!("#include \"case{module}.c\"\n"),
        Language::Rust => {
            format!("/// A case.\npub mod case{module} {{ include!(\"case{module}.rs\"); }}\n")
        }
        _ => format!("import case{module}\n"),
    }
}

/// Statements that fail unless the constants in flat code are those that `Code` reports.
fn constant_checks(case: &Case, module: usize) -> String {
    let name = &case.code.name;
    let qualified = |suffix: &str| match case.code.language {
        Language::C => format!("{name}_{suffix}"),
        Language::Rust => format!("case{module}::{}", format!("{name}_{suffix}").to_uppercase()),
        _ => format!("case{module}.{}", format!("{name}_{suffix}").to_uppercase()),
    };
    let mut checks = String::new();
    if let Some(scarcity) = case.code.scarcity
        && case.code.language != Language::Python
    {
        checks += &format!("driver_require({} == {});\n", qualified("labels"), scarcity.labels);
    }
    if case.options.sparse && case.options.arguments == Arguments::Flat {
        let (rows, columns): (Vec<_>, Vec<_>) = case.code.nonzeros.iter().copied().unzip();
        for (list, wanted) in [(qualified("rows"), rows), (qualified("columns"), columns)] {
            let count = wanted.len();
            let items = String::from_iter(wanted.iter().map(|index| format!("{index}, ")));
            checks += &match case.code.language {
                Language::C => format!(
                    "{{ const int driver_list[] = {{{items}0}}; driver_require({name}_nonzeros == {count} \
                     && !memcmp({list}, driver_list, {count} * sizeof(int))); }}\n"
                ),
                Language::Rust => {
                    format!("driver_require({list} == [{items}] as [usize; {count}]);\n")
                }
                _ => format!("assert list({list}) == [{items}]\n"),
            };
        }
    }
    checks
}

/// Which of a file's functions an entry calls.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    Main,
    Product,
    TransposedProduct,
}

/// One way to call one function of a case.
struct Entry<'a> {
    case: &'a Case,
    /// The position of the case, which names its file.
    module: usize,
    role: Role,
    arguments: Vec<Vec<usize>>,
    results: Vec<Vec<usize>>,
    /// The positions of the results that the call leaves out. They are printed all the same.
    left_out: &'a [usize],
}

impl<'a> Entry<'a> {
    fn all_of(case: &'a Case, module: usize) -> Vec<Self> {
        let entry = |role, arguments, results, left_out| Self {
            case,
            module,
            role,
            arguments,
            results,
            left_out,
        };
        let mut entries = Vec::new();
        for left_out in &case.omissions {
            entries.push(entry(Role::Main, case.arguments.clone(), case.results.clone(), left_out));
        }
        if let Some(scarcity) = case.code.scarcity {
            let inputs = case.code.inputs.len();
            let outputs = case.code.outputs.len();
            for (role, from, to) in
                [(Role::Product, inputs, outputs), (Role::TransposedProduct, outputs, inputs)]
            {
                entries.push(entry(
                    role,
                    vec![vec![scarcity.labels], vec![from]],
                    vec![vec![to]],
                    &[],
                ));
            }
        }
        entries
    }

    /// What stands for it in the driver.
    fn text(&self, number: usize) -> String {
        let suffix = match self.role {
            Role::Main => "",
            Role::Product => "_apply",
            Role::TransposedProduct => "_apply_transposed",
        };
        let function = format!("{}{suffix}", self.case.code.name);
        let is_single = self.case.options.precision == Precision::Single;
        match self.case.code.language {
            Language::C => self.in_c(number, &function, if is_single { "float" } else { "double" }),
            Language::Rust => {
                self.in_rust(number, &function, if is_single { "f32" } else { "f64" })
            }
            _ => self.in_python(&function, if is_single { "float32" } else { "float64" }),
        }
    }

    /// A `case` of a `switch`. Each array has a spare element, since none can be empty.
    fn in_c(&self, number: usize, function: &str, real: &str) -> String {
        let mut before = String::new();
        let mut given = Vec::new();
        let mut after = String::new();
        for (position, shape) in self.arguments.iter().enumerate() {
            let name = format!("driver_argument{position}");
            let size = size(shape);
            before +=
                &format!("static {real} {name}[{size} + 1]; driver_read_{real}({name}, {size});\n");
            given.push(match size {
                0 => "NULL".to_owned(),
                _ if shape.is_empty() => format!("*{name}"),
                _ => name,
            });
        }
        for (position, shape) in self.results.iter().enumerate() {
            let name = format!("driver_result{position}");
            let size = size(shape);
            before += &format!(
                "static {real} {name}[{size} + 1]; driver_unset_{real}({name}, {size});\n"
            );
            after += &format!("driver_show_{real}({name}, {size});\n");
            given.push(if self.left_out.contains(&position) { "NULL".to_owned() } else { name });
        }
        format!("case {number}: {{\n{before}{function}({});\n{after}break;\n}}\n", given.join(", "))
    }

    /// An arm of a `match`. It is a closure, so that its arrays are on the stack only while it runs.
    fn in_rust(&self, number: usize, function: &str, real: &str) -> String {
        let nested = |shape: &[usize]| {
            shape.iter().rfold(real.to_owned(), |inner, length| format!("[{inner}; {length}]"))
        };
        let mut before = String::new();
        let mut given = Vec::new();
        let mut after = String::new();
        for (position, shape) in self.arguments.iter().enumerate() {
            let borrow = if shape.is_empty() { "" } else { "&" };
            given.push(format!("{borrow}argument{position}"));
            before += &format!("let argument{position} = <{}>::read(words);\n", nested(shape));
        }
        for (position, shape) in self.results.iter().enumerate() {
            let name = format!("result{position}");
            before += &format!("let {name} = &mut <{}>::unset();\n", nested(shape));
            after += &format!("{name}.show();\nprintln!();\n");
            given.push(if self.left_out.contains(&position) {
                "None".to_owned()
            } else if self.case.has_optional_blocks() && position >= self.case.values {
                format!("Some({name})")
            } else {
                name
            });
        }
        let call = format!("case{}::{function}({});", self.module, given.join(", "));
        format!("{number} => |words| {{\n{before}{call}\n{after}}},\n")
    }

    /// An item of a list.
    fn in_python(&self, function: &str, real: &str) -> String {
        let Self { module, arguments, results, .. } = self;
        format!("(case{module}.{function}, {arguments:?}, {results:?}, '{real}'),\n")
    }
}
