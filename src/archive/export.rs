//! Adding models and start files to an archive.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use super::digest::Digest;
use super::manifest::{Content, GRAPH_FILE, MANIFEST_FILE, Manifest, ModelFile, eliminated};
use super::update::Update;
use super::{Archive, read_manifest};
use crate::error::{Error, Result};
use crate::export::{
    ExportOptions, Format, StartFormat, check_size, model_file_name, model_stem, safe_name,
    write_instance,
};
use crate::graph::{Elimination, Goal, Graph, Vertex, order_ids};
use crate::model::{Instance, Model};
use crate::solve::repeatable_order;

/// What to put in an archive. The default is M3 as MPS.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ArchiveOptions {
    /// The models to write.
    pub models: Vec<Model>,
    /// The formats to write each in.
    pub formats: Vec<Format>,
    /// The start files to write for each, from the best order known.
    pub starts: Vec<StartFormat>,
    /// Replace the archive of a different graph with the same name, and delete the files that it lists.
    pub force: bool,
    /// How each model is written.
    pub export: ExportOptions,
}

impl Default for ArchiveOptions {
    fn default() -> Self {
        Self {
            models: vec![Model::M3],
            formats: vec![Format::Mps],
            starts: Vec::new(),
            force: false,
            export: ExportOptions::default(),
        }
    }
}

impl Archive {
    /// Adds to the archive `out_dir/<name>/`, or makes it, and returns the model and start files.
    ///
    /// If anything fails, the archive stays as it was.
    pub fn export(
        graph: &Graph,
        out_dir: impl AsRef<Path>,
        options: &ArchiveOptions,
    ) -> Result<Vec<PathBuf>> {
        let folder = out_dir.as_ref().join(safe_name(graph.name()));
        let mut update = Update::begin(&folder, &options.export.watch)?;
        let (archive, outdated) = match Self::to_extend(&folder, graph) {
            Ok(archive) => (archive, Vec::new()),
            Err(_) if options.force => {
                let listed = read_manifest(&folder)
                    .map_or(Vec::new(), |old| old.files.into_keys().collect());
                (Self::empty(&folder, graph), listed)
            }
            Err(refusal) => return Err(refusal),
        };
        let mut manifest = archive.manifest.clone();
        let written = archive.stage(options, &mut update, &mut manifest)?;
        if options.export.watch.interrupted() {
            return Err(Error::interrupted());
        }
        update.commit(&manifest)?;
        for path in outdated
            .iter()
            .filter(|name| !manifest.files.contains_key(*name))
            .map(|name| folder.join(name))
        {
            if path.is_file() {
                fs::remove_file(&path).map_err(|cause| Error::writing(&path, &cause))?;
            }
        }
        Ok(written.into_iter().map(|name| folder.join(name)).collect())
    }

    fn empty(folder: &Path, graph: &Graph) -> Self {
        Self { folder: folder.to_owned(), manifest: Manifest::new(graph), graph: graph.clone() }
    }

    /// The archive of this same graph. It keeps its own order of the vertices, which its labels follow.
    fn to_extend(folder: &Path, graph: &Graph) -> Result<Self> {
        let different = || {
            Error::input(format!(
                "{} holds a different graph; give this one another `name` or --out-dir, or replace the archive with --force",
                folder.display()
            ))
        };
        if !folder.join(MANIFEST_FILE).exists() {
            let stray = folder.join(GRAPH_FILE);
            let is_ours = !stray.exists()
                || fs::read(stray).is_ok_and(|text| text == graph.to_yaml().as_bytes());
            return if is_ours { Ok(Self::empty(folder, graph)) } else { Err(different()) };
        }
        let manifest = read_manifest(folder)?;
        if Digest::of_read(graph.to_yaml().as_bytes())
            .is_ok_and(|digest| digest == manifest.files[GRAPH_FILE].digest)
        {
            return Ok(Self { manifest, ..Self::empty(folder, graph) });
        }
        let archive = Self::open(folder).map_err(|_| different())?;
        let same = archive.graph.edges().collect::<BTreeSet<_>>() == graph.edges().collect();
        if same { Ok(archive) } else { Err(different()) }
    }

    fn stage(
        &self,
        options: &ArchiveOptions,
        update: &mut Update,
        manifest: &mut Manifest,
    ) -> Result<Vec<String>> {
        let ExportOptions { gzip, max_nonzeros, ref watch, .. } = options.export;
        let instances =
            distinct(&options.models).map(|model| options.export.instance(&self.graph, model));
        let instances = instances.collect::<Result<Vec<_>>>()?;
        // A start file lists every column, like an LP file.
        let sized =
            options.formats.iter().copied().chain(options.starts.first().map(|_| Format::Lp));
        for instance in &instances {
            sized.clone().try_for_each(|format| check_size(instance, format, max_nonzeros))?;
        }
        update.add(manifest, GRAPH_FILE, Content::Graph, |out| {
            out.write_all(self.graph.to_yaml().as_bytes())
        })?;
        let mut written = Vec::new();
        for instance in &instances {
            for format in distinct(&options.formats) {
                let name = model_file_name(instance, format, gzip);
                let content = Content::Model(ModelFile::new(instance, format, gzip));
                let path = self.folder.join(&name);
                update.add(manifest, &name, content, |out| {
                    write_instance(instance, format, gzip, &path, watch, out)
                })?;
                written.push(name);
            }
            if !options.starts.is_empty() {
                written.extend(self.stage_starts(instance, options, update, manifest)?);
            }
        }
        Ok(written)
    }

    fn stage_starts(
        &self,
        instance: &Instance<'_>,
        options: &ArchiveOptions,
        update: &mut Update,
        manifest: &mut Manifest,
    ) -> Result<Vec<String>> {
        let model = instance.model();
        let order = self.best_order(model.goal(), options);
        let point = instance.encode(&order);
        let stage = |format: StartFormat| {
            let name = format!("{}.{}", model_stem(instance), format.suffix());
            let content = Content::Start {
                model,
                format,
                eliminated: eliminated(instance),
                order: self.graph.names_of(&order),
            };
            update
                .add(manifest, &name, content, |out| format.write(instance, &point, out))
                .map(|()| name)
        };
        distinct(&options.starts).map(stage).collect()
    }

    /// Our own search's order, unless the archive has stored a better one.
    fn best_order(&self, goal: Goal, options: &ArchiveOptions) -> Vec<Vertex> {
        let ours = repeatable_order(&self.graph, goal, 0, options.export.watch.stop());
        let stored = self.result_files().filter_map(|(name, _)| self.stored_answer(name).ok());
        let stored = stored
            .filter(|answer| answer.goal == goal)
            .filter_map(|answer| order_ids(&self.graph, &answer.order?).ok());
        [ours]
            .into_iter()
            .chain(stored)
            .min_by_key(|order| Elimination::after(&self.graph, order).quantity(goal))
            .expect("ours is there")
    }
}

fn distinct<T: Copy + PartialEq>(items: &[T]) -> impl Iterator<Item = T> {
    items
        .iter()
        .enumerate()
        .filter(|&(place, item)| !items[..place].contains(item))
        .map(|(_, &item)| item)
}
