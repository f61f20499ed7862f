//! Lines of Mermaid and its like. They pass for arrows, but a label would become part of a name.

use crate::read::draft::Names;
use crate::read::remark::{Parsed, Remark, quoted};
use crate::read::spelling;

/// Refuses what is surely a label, and gives a note on what may be one.
pub(super) fn check_labels(text: &str, names: &Names) -> Parsed<Option<Remark>> {
    let is_mermaid = text.lines().any(|line| {
        let words = Vec::from_iter(line.trim_end_matches(';').split_whitespace().take(3));
        matches!(
            words[..],
            ["flowchart"] | ["graph" | "flowchart", "LR" | "RL" | "TD" | "TB" | "BT"]
        )
    });
    let has_long_arrows = text.contains("-->");
    let mut note = None;
    for (id, name) in names.iter().enumerate() {
        let plain = without_label(name).filter(|plain| names.find(plain).is_some());
        let is_link = name.starts_with('|')
            || name.ends_with('-')
            || [" & ", "--", "-.", "==", ":::"].iter().any(|mark| name.contains(mark));
        if is_mermaid && (is_link || name.contains(['[', '(', '{', '>', '@', ' ']))
            || has_long_arrows && (is_link || plain.is_some())
        {
            let fault = format!("{} has a label or a style of Mermaid", quoted(name));
            return Err(Remark::at(
                names.place(id),
                format!("{fault}; write each edge as `a -> b`"),
            ));
        }
        note = note.or_else(|| Some(spelling::twins(plain?, name, names.place(id))));
    }
    Ok(note)
}

/// `t` for `t[mul]`, `t : mul`, `t // mul` and `t 1.5`, but nothing for the element `t[0]`.
fn without_label(name: &str) -> Option<&str> {
    let weighted = name.rsplit_once(' ').filter(|(_, last)| last.parse::<f64>().is_ok());
    let labelled = name.split_once(['[', '(', '{', ':']).or_else(|| name.split_once(" //"));
    let is_index = |label: &str| label.chars().all(|c| "0123456789, [])".contains(c));
    let (plain, _) =
        labelled.map_or(weighted, |it| Some(it).filter(|(_, label)| !is_index(label)))?;
    Some(plain.trim_end())
}
