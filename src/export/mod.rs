//! Graph → model file, on its own. Archives add a manifest to the same files.

mod file_name;
mod limit;
mod syntax;

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::io::{self, Write};
use std::path::Path;

pub(crate) use file_name::{model_file_name, model_stem, safe_name};
use flate2::Compression;
use flate2::write::GzEncoder;
pub(crate) use limit::{check_size, reduce_or_refuse};
pub(crate) use syntax::{ColumnNames, Overseer, row_name};
pub use syntax::{Format, StartFormat};

use crate::error::{Error, Result};
use crate::files::{Staged, is_compressed, is_stream};
use crate::graph::{Elimination, Goal, Graph};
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
    /// Refuse an LP or MPS file, or any file of [`Model::Paths`], with more nonzeros than this.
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
    /// Each model of `graph`, if each may be written in every one of `formats`.
    pub(crate) fn instances<'g>(
        &self,
        graph: &'g Graph,
        models: &[Model],
        formats: &[Format],
    ) -> Result<Vec<Instance<'g>>> {
        let mut reductions = BTreeMap::new();
        let mut instances = Vec::new();
        for &model in models {
            let instance = match reductions.entry(model.goal()) {
                _ if !self.reduce => Instance::new(model, graph),
                Entry::Occupied(known) => Instance::reduced(model, known.get()),
                Entry::Vacant(unknown) => {
                    let reduced = self.reduced(graph, model.goal(), models, formats)?;
                    Instance::reduced(model, unknown.insert(reduced))
                }
            };
            formats
                .iter()
                .try_for_each(|&format| check_size(&instance, format, self.max_nonzeros))?;
            instances.push(instance);
        }
        Ok(instances)
    }

    fn instance<'g>(&self, graph: &'g Graph, model: Model, format: Format) -> Result<Instance<'g>> {
        Ok(self.instances(graph, &[model], &[format])?.remove(0))
    }

    fn reduced<'g>(
        &self,
        graph: &'g Graph,
        goal: Goal,
        models: &[Model],
        formats: &[Format],
    ) -> Result<Elimination<'g>> {
        let mut limited = models.to_vec();
        limited.retain(|&model| {
            model.goal() == goal && formats.iter().any(|&format| limit::is_limited(model, format))
        });
        // No deadline: the same input must give the same bytes.
        let stop = self.watch.stop();
        let reduced = reduce_or_refuse(graph, goal, &limited, self.max_nonzeros, stop)?;
        if stop.due() { Err(Error::interrupted()) } else { Ok(reduced) }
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
    let instance = options.instance(graph, model, format)?;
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
    let gzip = is_compressed(path) || (options.gzip && is_stream(path));
    if options.gzip && !gzip {
        return Err(Error::input(format!(
            "solvers would not unpack {0}; call it {0}.gz",
            path.display()
        )));
    }
    let instance = options.instance(graph, model, format)?;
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
