//! Graph → model file, on its own. Archives add a manifest to the same files.

mod file_name;
mod limit;
mod syntax;

use std::io::{self, Write};
use std::path::Path;

pub(crate) use file_name::{model_file_name, model_stem, safe_name};
use flate2::Compression;
use flate2::write::GzEncoder;
pub(crate) use limit::check_size;
pub(crate) use syntax::{ColumnNames, Overseer, row_name};
pub use syntax::{Format, StartFormat};

use crate::error::{Error, Result};
use crate::files::Staged;
use crate::graph::{Graph, reduce};
use crate::model::{Instance, Model};
use crate::watch::{Progress, Watch};

/// How a model is written.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ExportOptions {
    /// Write the model of what the proved reductions leave.
    pub reduce: bool,
    /// Compress with gzip.
    pub gzip: bool,
    /// Refuse an LP or MPS file with more nonzeros than this.
    pub max_nonzeros: u64,
    /// Follows and interrupts the writing.
    pub watch: Watch,
}

impl Default for ExportOptions {
    fn default() -> Self {
        Self {
            reduce: false,
            gzip: false,
            max_nonzeros: limit::DEFAULT_MAX_NONZEROS,
            watch: Watch::default(),
        }
    }
}

impl ExportOptions {
    pub(crate) fn instance<'g>(&self, graph: &'g Graph, model: Model) -> Result<Instance<'g>> {
        if !self.reduce {
            return Ok(Instance::new(model, graph));
        }
        // No deadline: the same input must give the same bytes.
        let stop = self.watch.stop();
        let reduced = reduce(graph, model.goal(), stop);
        if stop.due() { Err(Error::interrupted()) } else { Ok(Instance::reduced(model, &reduced)) }
    }
}

/// Writes a model of `graph` to `out`. The same input gives the same bytes.
pub fn write_model(
    graph: &Graph,
    model: Model,
    format: Format,
    options: &ExportOptions,
    mut out: impl Write + Send,
) -> Result<()> {
    let instance = options.instance(graph, model)?;
    check_size(&instance, format, options.max_nonzeros)?;
    let name = Path::new("the output");
    let written = write_instance(&instance, format, options.gzip, name, &options.watch, &mut out);
    written.and_then(|()| out.flush()).map_err(|cause| Error::writing(name, &cause))
}

/// Writes a model of `graph` to a file, whole or not at all. A `.gz` suffix compresses it.
pub fn save_model(
    graph: &Graph,
    model: Model,
    format: Format,
    options: &ExportOptions,
    path: impl AsRef<Path>,
) -> Result<()> {
    let path = path.as_ref();
    let gzip = file_name::is_compressed(path);
    if options.gzip && !gzip {
        return Err(Error::input(format!(
            "solvers would not unpack {0}; call it {0}.gz",
            path.display()
        )));
    }
    let instance = options.instance(graph, model)?;
    check_size(&instance, format, options.max_nonzeros)?;
    Staged::new(path, |file| write_instance(&instance, format, gzip, path, &options.watch, file))?
        .0
        .commit()
}

/// The bytes of a model file. `path` is only for reporting progress.
pub(crate) fn write_instance(
    instance: &Instance<'_>,
    format: Format,
    gzip: bool,
    path: &Path,
    watch: &Watch,
    out: &mut (dyn Write + Send),
) -> io::Result<()> {
    let result_file = format!("{}.sol", model_file_name(instance, Format::Gams, false));
    let overseer = Overseer {
        stop: watch.stop(),
        on_progress: &|share| watch.report(Progress::Writing { path, share }),
    };
    if !gzip {
        return format.write(instance, &result_file, out, overseer);
    }
    // The encoder's header holds no date and no file name.
    let mut encoder = GzEncoder::new(out, Compression::new(3));
    format.write(instance, &result_file, &mut encoder, overseer)?;
    encoder.finish().map(drop)
}
