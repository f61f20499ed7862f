//! `jacmip code`

use std::fmt::Write;
use std::path::{Path, PathBuf};

use jacmip::{Arguments, Code, CodeOptions, Derivative, Goal, Graph, Language, Precision};

use super::console;
use super::failure::{Failure, Outcome};
use super::flags::one_of;
use super::output::refuse_own_input;
use super::session::Session;

/// Write C, Rust or Python for a function's values and its Jacobian or Hessian
///
/// It searches for the code with the fewest operations, and never takes more than forward or
/// reverse mode. The same formulas and flags give the same bytes on every machine.
#[derive(clap::Args)]
pub struct CodeArgs {
    /// The file of formulas, or - for stdin
    formulas: PathBuf,

    /// A .c, .h, .cpp, .rs or .py file, or - for stdout
    #[arg(short, long, value_name = "FILE", default_value = "-")]
    output: PathBuf,

    /// The language [default: by the suffix, and c on stdout]
    #[arg(long, value_parser = one_of(Language::ALL))]
    language: Option<Language>,

    /// With hessian: the gradient and Hessian of the one output. With lagrangian: those of a
    /// weighted sum of the outputs. With jvp, vjp or hvp: only J v, v'J or H v, for a vector v
    #[arg(long, default_value = "jacobian", value_parser = one_of(Derivative::ALL))]
    derivative: Derivative,

    /// With edges: store the smallest graph instead of the Jacobian, and apply it to vectors
    #[arg(long, default_value = "multiplications", value_parser = one_of(Goal::ALL))]
    goal: Goal,

    /// Store only the structural nonzeros, and write their pattern
    #[arg(long)]
    sparse: bool,

    /// With named: an argument for each name, and a block of derivatives for each input
    #[arg(long, default_value = "flat", value_parser = one_of(Arguments::ALL))]
    arguments: Arguments,

    /// The floating-point type that the code computes in
    #[arg(long, default_value = "double", value_parser = one_of(Precision::ALL))]
    precision: Precision,

    /// Write a C header that several files can include [default: for .h, .hpp, .cuh and their like]
    #[arg(long)]
    header: bool,

    /// Cut a function of C or Rust into short parts if it has more statements; 0 cuts none
    #[arg(long, value_name = "STATEMENTS", default_value_t = CodeOptions::default().split)]
    split: usize,

    /// Let Rust call the libm crate, which has erf, erfc and lgamma, and works under no_std
    #[arg(long)]
    libm: bool,

    /// The number of trials, as a multiple of the default, which takes a few seconds
    #[arg(long, value_name = "FACTOR", default_value = "1")]
    effort: f64,

    /// Seeds the search
    #[arg(long, default_value = "0")]
    seed: u64,

    /// Report on the written file as one JSON object
    #[arg(long)]
    json: bool,
}

impl CodeArgs {
    pub fn run(self) -> Outcome {
        let to_stdout = self.output == Path::new("-");
        if to_stdout && self.json {
            return Err(Failure::Input("--json needs stdout; give the code a file with -o".into()));
        }
        let by_name = Language::of_path(&self.output).or(to_stdout.then_some(Language::C));
        let language = self.language.or(by_name).ok_or_else(|| {
            Failure::Input(format!(
                "cannot tell the language of {}; end it in .c, .rs or .py, or give --language",
                self.output.display()
            ))
        })?;
        refuse_own_input(&self.formulas, &self.output)?;
        let graph = Graph::read(&self.formulas)?;

        let session = Session::begin()?;
        let options = CodeOptions {
            language,
            derivative: self.derivative,
            goal: self.goal,
            sparse: self.sparse,
            precision: self.precision,
            arguments: self.arguments,
            split: self.split,
            libm: self.libm,
            header: self.header || language == Language::C && is_header(&self.output),
            effort: self.effort,
            seed: self.seed,
            source: Some(self.formulas.to_string_lossy().into_owned()),
            watch: session.watch.clone(),
        };
        let code = jacmip::code(&graph, &options)?;
        if !to_stdout {
            code.save(&self.output)?;
        }
        drop(session);

        code.warnings.iter().for_each(console::warning);
        match (to_stdout, self.json) {
            (true, _) => console::print(&code.text),
            (false, true) => console::print_json(&code),
            (false, false) => console::print(report(&code, &self.output)),
        }
    }
}

fn is_header(path: &Path) -> bool {
    let suffix = path.extension().unwrap_or_default();
    ["h", "hh", "hpp", "hxx", "cuh"].iter().any(|header| suffix.eq_ignore_ascii_case(header))
}

fn report(code: &Code, output: &Path) -> String {
    let figure = |mode: Option<u64>| mode.map_or("too many".to_owned(), |count| count.to_string());
    let mut text = format!(
        "{}: {} takes {} operations (forward mode {}, reverse mode {})\n",
        console::visible(output.to_string_lossy()),
        code.name,
        code.operations,
        figure(code.forward),
        figure(code.reverse)
    );
    if let Some(graph) = code.scarcity {
        let _ = writeln!(
            text,
            "it stores {} labels for {} edges, where the Jacobian has {} nonzeros\n\
             applying them takes {} operations, and transposed {}",
            graph.labels, graph.edges, graph.nonzeros, graph.apply, graph.apply_transposed
        );
    }
    text
}
