//! The names of model files.

use std::path::Path;

use super::syntax::Format;
use crate::files::is_compressed;
use crate::model::Instance;

/// Leaves room for the longest suffixes within the 255 bytes that file systems allow.
const LONGEST_NAME: usize = 120;

/// A graph's name as one harmless part of a path: never `..`, hidden, absolute or like a flag.
pub(crate) fn safe_name(name: &str) -> String {
    let mut safe = String::new();
    for (_, sign) in name.char_indices().take_while(|&(at, _)| at < LONGEST_NAME) {
        let keep = sign.is_alphanumeric()
            || (matches!(sign, '-' | '.') && !safe.is_empty() && !safe.ends_with(['.', '_']));
        safe.push(if keep { sign } else { '_' });
    }
    if safe.is_empty() { "graph".to_owned() } else { safe }
}

/// `<name>_<model>`, with `_reduced` after it for the model of a reduced graph.
pub(crate) fn model_stem(instance: &Instance<'_>) -> String {
    let reduced = if instance.spent().is_some() { "_reduced" } else { "" };
    format!("{}_{}{reduced}", safe_name(instance.whole_graph().name()), instance.model())
}

pub(crate) fn model_file_name(instance: &Instance<'_>, format: Format, gzip: bool) -> String {
    format!("{}.{}{}", model_stem(instance), format.suffix(), if gzip { ".gz" } else { "" })
}

impl Format {
    /// The format that a file's suffix names, looking past `.gz`.
    pub fn of_path(path: impl AsRef<Path>) -> Option<Self> {
        let path = path.as_ref();
        let suffix =
            if is_compressed(path) { Path::new(path.file_stem()?) } else { path }.extension()?;
        Self::ALL.iter().copied().find(|format| suffix.eq_ignore_ascii_case(format.suffix()))
    }
}
