//! Which syntax a file is in.

use std::path::Path;

use super::draft::Draft;
use super::remark::Parsed;
use super::{document, dot, edge_list, graphml};

#[derive(Clone, Copy)]
pub(super) enum Notation {
    Yaml,
    Json,
    Dot,
    GraphMl,
    EdgeList,
}

impl Notation {
    pub(super) fn of(file: &str, text: &str) -> Self {
        let suffix = Path::new(file).extension().unwrap_or_default().to_ascii_lowercase();
        match suffix.to_str() {
            Some("yaml" | "yml") => Self::Yaml,
            Some("json") => Self::Json,
            Some("dot" | "gv") => Self::Dot,
            Some("graphml" | "xml") => Self::GraphMl,
            Some("csv" | "tsv") => Self::EdgeList,
            _ => Self::of_content(text),
        }
    }

    fn of_content(text: &str) -> Self {
        let start = text.trim_start();
        if ["<?", "<!", "<graphml"].iter().any(|opening| start.starts_with(opening)) {
            Self::GraphMl
        } else if dot::has_opening(text) {
            Self::Dot
        } else if looks_like_yaml(&edge_list::without_dictionaries(text)) {
            Self::Yaml
        } else {
            Self::EdgeList
        }
    }

    pub(super) fn read(self, text: &str) -> Parsed<Draft> {
        match self {
            Self::Yaml => document::read_yaml(text),
            Self::Json => document::read_json(text),
            Self::Dot => dot::read(text),
            Self::GraphMl => graphml::read(text),
            Self::EdgeList => edge_list::read(text),
        }
    }
}

/// One `key:` line is not enough: an edge list may have a title such as `Edges: first try`.
fn looks_like_yaml(text: &str) -> bool {
    let has_key = |line: &str| line.contains(": ") || line.ends_with(':');
    let is_yaml =
        |line: &str| line.starts_with("- ") || line.contains(": [") || line.ends_with(": |");
    let mut lines =
        text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'));
    let Some(first) = lines.next() else { return true };
    let is_formula = |line: &str| line.contains('=');
    ["{", "[", "---", "%YAML"].iter().any(|opening| first.starts_with(opening))
        || is_yaml(first)
        || has_key(first)
            && (lines.clone().all(has_key)
                || lines.any(|line| is_yaml(line) || is_formula(line) || line == "]"))
}
