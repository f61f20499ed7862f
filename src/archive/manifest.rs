//! `manifest.json`, version 1. `docs/archives.md` is its specification.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::digest::Digest;
use crate::error::{Error, Result};
use crate::export::{Format, StartFormat};
use crate::graph::Graph;
use crate::model::{Instance, Model, Program, Size, vertex_label};

pub(super) const MANIFEST_FILE: &str = "manifest.json";
pub(super) const GRAPH_FILE: &str = "graph.yaml";

const VERSION: u64 = 1;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Manifest {
    manifest_version: u64,
    /// Of the last jacmip that changed the archive.
    tool_version: String,
    pub name: String,
    pub files: BTreeMap<String, ListedFile>,
    pub vertices: Vec<VertexName>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct VertexName {
    label: String,
    name: String,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct ListedFile {
    #[serde(flatten)]
    pub content: Content,
    #[serde(flatten)]
    pub digest: Digest,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub(super) enum Content {
    Graph,
    Model(ModelFile),
    Start { model: Model, format: StartFormat, eliminated: Option<Vec<String>>, order: Vec<String> },
    Result { model_file: String },
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct ModelFile {
    pub model: Model,
    pub format: Format,
    pub options: FileOptions,
    pub size: Option<Size>,
    sense: Sense,
    negated: bool,
    offset: u64,
    /// What the reduction eliminated. A later release, with other rules, rebuilds the model from this.
    pub eliminated: Option<Vec<String>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct FileOptions {
    pub reduce: bool,
    pub gzip: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Sense {
    Minimize,
    Maximize,
}

impl ModelFile {
    pub(super) fn new(instance: &Instance<'_>, format: Format, gzip: bool) -> Self {
        let negated = instance.maximises() && format == Format::Mps;
        Self {
            model: instance.model(),
            format,
            options: FileOptions { reduce: instance.spent().is_some(), gzip },
            size: (format.is_matrix() || instance.graph().is_modest()).then(|| instance.size()),
            sense: if instance.maximises() && !negated { Sense::Maximize } else { Sense::Minimize },
            negated,
            offset: instance.offset(),
            eliminated: eliminated(instance),
        }
    }

    pub(super) fn maximises(&self) -> bool {
        self.sense == Sense::Maximize
    }
}

pub(super) fn eliminated(instance: &Instance<'_>) -> Option<Vec<String>> {
    instance.spent().map(|(order, _)| instance.whole_graph().names_of(order))
}

pub(super) fn vertex_names(graph: &Graph) -> Vec<VertexName> {
    graph
        .vertices()
        .map(|v| VertexName { label: vertex_label(graph, v), name: graph.name_of(v).to_owned() })
        .collect()
}

impl Manifest {
    pub(super) fn new(graph: &Graph) -> Self {
        Self {
            manifest_version: VERSION,
            tool_version: String::new(),
            name: graph.name().to_owned(),
            files: BTreeMap::new(),
            vertices: vertex_names(graph),
        }
    }

    pub(super) fn parse(bytes: &[u8]) -> Result<Self> {
        #[derive(Deserialize)]
        struct Versioned {
            manifest_version: u64,
        }
        let (text, _, _) = encoding_rs::UTF_8.decode(bytes);
        let damaged = |fault: &dyn std::fmt::Display| {
            let fault: String =
                fault.to_string().chars().filter(|sign| !sign.is_control()).take(300).collect();
            Error::input(format!("{fault}; restore the manifest, or export again with --force"))
        };
        let Versioned { manifest_version } =
            serde_json::from_str(&text).map_err(|fault| damaged(&fault))?;
        if manifest_version != VERSION {
            return Err(Error::input(format!(
                "it has version {manifest_version}, and this jacmip reads version {VERSION}; upgrade jacmip"
            )));
        }
        let manifest: Self = serde_json::from_str(&text).map_err(|fault| damaged(&fault))?;
        if let Some(name) = manifest.files.keys().find(|name| !is_plain_file_name(name)) {
            return Err(damaged(&format_args!("{name:?} is no name of a file in the archive")));
        }
        match manifest.files.get(GRAPH_FILE) {
            Some(ListedFile { content: Content::Graph, .. }) => Ok(manifest),
            _ => Err(damaged(&format_args!("{GRAPH_FILE} is not listed"))),
        }
    }

    /// Whether jacmip wrote this, however damaged or new it is. Others have a `manifest_version` too.
    pub(super) fn is_ours(bytes: &[u8]) -> bool {
        let (text, _, _) = encoding_rs::UTF_8.decode(bytes);
        text.contains("\"manifest_version\"") && text.contains("\"tool_version\"")
    }

    /// The model file that `name` is a solution of: `<model file>.sol` or `<model file>.<solver>.sol`,
    /// with or without `.gz`.
    pub(super) fn solved_by(&self, name: &str) -> Option<&str> {
        let stem = name.strip_suffix(".gz").unwrap_or(name).strip_suffix(".sol")?;
        let listed = |wanted| self.models().map(|(name, _)| name).find(|&name| name == wanted);
        // `m.mps.gz.sol` belongs to `m.mps.gz` if there is such a file, and not to `m.mps`.
        listed(stem).or_else(|| listed(stem.rsplit_once('.')?.0))
    }

    pub(super) fn to_json(&self) -> String {
        let stamped = Self { tool_version: env!("CARGO_PKG_VERSION").to_owned(), ..self.clone() };
        serde_json::to_string_pretty(&stamped).expect("the keys are strings") + "\n"
    }

    /// The name of a start file that fits a model file.
    pub(super) fn start_for(&self, file: &ModelFile, wanted: StartFormat) -> Option<&str> {
        let fits = |entry: &ListedFile| {
            matches!(&entry.content, Content::Start { model, format, eliminated, .. }
                if (*model, *format, eliminated) == (file.model, wanted, &file.eliminated))
        };
        self.files.iter().find(|(_, entry)| fits(entry)).map(|(name, _)| name.as_str())
    }

    pub(super) fn models(&self) -> impl Iterator<Item = (&str, &ModelFile)> {
        self.files.iter().filter_map(|(name, entry)| match &entry.content {
            Content::Model(file) => Some((name.as_str(), file)),
            _ => None,
        })
    }
}

/// A manifest from elsewhere must not lead to reading, deleting or running anything outside its folder.
fn is_plain_file_name(name: &str) -> bool {
    let is_harmless = |sign: char| sign.is_alphanumeric() || matches!(sign, '_' | '-' | '.');
    !name.is_empty()
        && !name.starts_with(['.', '-'])
        && name.chars().all(is_harmless)
        && name != MANIFEST_FILE
}
