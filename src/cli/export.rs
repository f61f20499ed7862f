//! `jacmip export`

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use jacmip::{Archive, ArchiveOptions, ExportOptions, Format, Graph, Model, StartFormat};

use super::choice::{Selection, chosen, one_or_all};
use super::console::{self, visible};
use super::failure::{Failure, Outcome};
use super::output::refuse_own_input;
use super::session::Session;

/// Write a graph's integer programs as LP, MPS or GAMS source
///
/// Each graph gets an archive, OUT_DIR/<name>/, with the files <name>_<model>.<lp|mps|gms>, the graph
/// and a manifest. Exporting again adds to it. m0 to m3 and scarcity are the paper's models; order
/// and subset solve the same two problems far faster. paths gives a bound and no order.
#[derive(clap::Args)]
pub struct ExportArgs {
    /// The graph files, or - for stdin
    #[arg(value_name = "GRAPH", required = true)]
    graphs: Vec<PathBuf>,

    /// The models, with commas between them; all leaves out paths
    #[arg(long, default_value = "m3", value_delimiter = ',', value_parser = one_or_all(Model::WITH_BOUNDS, Model::ALL))]
    model: Vec<Selection<Model>>,

    /// The formats, with commas between them [default: mps, or the suffix of -o]
    #[arg(long, value_delimiter = ',', value_parser = one_or_all(Format::ALL, Format::ALL))]
    format: Vec<Selection<Format>>,

    /// The folder for the archives
    #[arg(long, default_value = "out")]
    out_dir: PathBuf,

    /// Write one model to this file, or with - to stdout, and make no archive
    #[arg(short, long, value_name = "FILE", conflicts_with_all = ["out_dir", "start"])]
    output: Option<PathBuf>,

    /// Write the model of what the proved reductions leave, as <name>_<model>_reduced
    #[arg(long)]
    reduce: bool,

    /// Compress the models, as a .gz suffix after -o does
    #[arg(long)]
    gzip: bool,

    /// Also write start files from the best order known, in these formats
    #[arg(long, value_name = "FORMAT", value_delimiter = ',', value_parser = one_or_all(StartFormat::ALL, StartFormat::ALL))]
    start: Vec<Selection<StartFormat>>,

    /// Replace the archive of a different graph with the same name, and delete its solutions
    #[arg(long)]
    force: bool,

    /// Refuse an LP or MPS file, or any file of paths, with more nonzeros than this
    #[arg(long, value_name = "COUNT", default_value_t = ExportOptions::default().max_nonzeros)]
    max_nonzeros: u64,
}

impl ExportArgs {
    pub fn run(self) -> Outcome {
        if let Some(output) = &self.output {
            self.graphs.iter().try_for_each(|input| refuse_own_input(input, output))?;
        }
        let graphs = self
            .graphs
            .iter()
            .map(|path| console::read_graph(path))
            .collect::<Outcome<Vec<_>>>()?;
        let options = ExportOptions {
            reduce: self.reduce,
            gzip: self.gzip,
            max_nonzeros: self.max_nonzeros,
            ..ExportOptions::default()
        };
        match &self.output {
            Some(path) => self.write_one(&graphs, path, options),
            None => self.write_archives(&graphs, options),
        }
    }

    fn write_one(&self, graphs: &[Graph], path: &Path, mut options: ExportOptions) -> Outcome {
        let (mut models, mut formats) = (chosen(&self.model), chosen(&self.format));
        models.dedup();
        formats.dedup();
        let ([graph], &[model], [] | [_]) = (graphs, &models[..], &formats[..]) else {
            return Err(Failure::Input(
                "-o writes one graph's one model in one format; for more, use --out-dir".into(),
            ));
        };
        let to_stdout = path == Path::new("-");
        let format = match (formats.first().copied(), Format::of_path(path)) {
            (Some(given), Some(suffix)) if given != suffix => {
                return Err(Failure::Input(format!(
                    "{} is named as {suffix}, not {given}; leave out --format",
                    path.display()
                )));
            }
            (Some(format), _) | (_, Some(format)) => format,
            (None, None) if to_stdout => Format::Mps,
            (None, None) => {
                return Err(Failure::Input(format!(
                    "cannot tell the format of {}; end it in .lp, .mps or .gms, or add --format",
                    path.display()
                )));
            }
        };
        if to_stdout {
            return Ok(jacmip::write_model(graph, model, format, &options, std::io::stdout())?);
        }
        let session = Session::begin()?;
        options.watch = session.watch.clone();
        Ok(jacmip::save_model(graph, model, format, &options, path)?)
    }

    /// The second of two graphs would be refused halfway, or with --force replace the first.
    fn refuse_shared_folder(&self, graphs: &[Graph]) -> Outcome {
        let mut taken = BTreeMap::new();
        for (path, graph) in self.graphs.iter().zip(graphs) {
            let folder = Archive::folder_for(graph, &self.out_dir).display().to_string();
            let ignores_case = cfg!(any(target_os = "macos", windows));
            let key = if ignores_case { folder.to_lowercase() } else { folder.clone() };
            let file = |path: &PathBuf| path.canonicalize().unwrap_or_else(|_| path.clone());
            let is_another = |other: &&PathBuf| file(other) != file(path);
            if let Some(other) = taken.insert(key, path).filter(is_another) {
                return Err(Failure::Input(format!(
                    "{} and {} are two graphs of the same name, and would both go to {folder}; give one another `name`",
                    other.display(),
                    path.display()
                )));
            }
        }
        Ok(())
    }

    fn write_archives(&self, graphs: &[Graph], export: ExportOptions) -> Outcome {
        self.refuse_shared_folder(graphs)?;
        let session = Session::begin()?;
        let mut options = ArchiveOptions {
            models: chosen(&self.model),
            starts: chosen(&self.start),
            force: self.force,
            inputs: self.graphs.clone(),
            export: ExportOptions { watch: session.watch.clone(), ..export },
            ..ArchiveOptions::default()
        };
        if !self.format.is_empty() {
            options.formats = chosen(&self.format);
        }
        for graph in graphs {
            let written = Archive::export(graph, &self.out_dir, &options)?;
            let listing: String =
                written.iter().map(|path| visible(path.to_string_lossy()) + "\n").collect();
            match session.aside(|| console::print(listing)) {
                // The files are the result, so the work goes on if nobody reads their list.
                Ok(()) | Err(Failure::ClosedPipe) => {}
                Err(failure) => return Err(failure),
            }
        }
        Ok(())
    }
}
