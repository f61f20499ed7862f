//! The source keeps the layout that `docs/development.md` describes.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use petgraph::algo::tarjan_scc;
use petgraph::graphmap::DiGraphMap;

/// Each may import only from those before it.
const LAYERS: &str = "error keyword watch files function loops derive graph read model export external \
                      certificate search prove solve optimise emit code arrays draw info archive api cli";

type ModulePath = Vec<String>;

/// Each module and its text, without tests.
fn modules(folder: &Path, at: &[String], found: &mut BTreeMap<ModulePath, String>) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let name = path.file_stem().unwrap().to_str().unwrap().to_owned();
        let own =
            if name == "mod" { at.to_vec() } else { [at, std::slice::from_ref(&name)].concat() };
        if path.is_dir() {
            modules(&path, &own, found);
        } else if !["tests", "lib", "main"].contains(&&name[..]) {
            let text = fs::read_to_string(&path).unwrap();
            found.insert(own, text.split("mod tests {").next().unwrap().to_owned());
        }
    }
}

fn source() -> BTreeMap<ModulePath, String> {
    let mut found = BTreeMap::new();
    modules(&PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("src"), &[], &mut found);
    found
}

/// The full path of each name that a module imports.
fn imports(module: &[String], text: &str) -> Vec<ModulePath> {
    let starts = ["\nuse ", "\npub use ", "\npub(crate) use ", "\npub(super) use "];
    let statements = starts.iter().flat_map(|start| text.split(start).skip(1));
    let mut paths = Vec::new();
    for statement in statements.map(|rest| rest.split(';').next().unwrap()) {
        let (head, names) = statement.split_once('{').unwrap_or((statement, "self"));
        for name in names.split([',', '}']).filter_map(|name| name.split_whitespace().next()) {
            let mut path = module.to_vec();
            for part in head.split("::").chain(name.split("::")) {
                match part {
                    "crate" => path.clear(),
                    "super" => drop(path.pop()),
                    "self" | "" => {}
                    _ => path.push(part.to_owned()),
                }
            }
            paths.push(path);
        }
    }
    paths
}

/// The module that defines what `path` names, past any re-exports.
fn home(path: &[String], source: &BTreeMap<ModulePath, String>) -> ModulePath {
    let module = (1..=path.len()).rev().map(|len| &path[..len]).find(|it| source.contains_key(*it));
    let module = module.unwrap_or_else(|| panic!("{path:?} is imported through lib.rs"));
    let passed_on = imports(module, &source[module]).into_iter().find(|import| {
        import.last() == path.get(module.len())
            && import != path
            && source.contains_key(&import[..import.len() - 1])
    });
    passed_on.map_or(module.to_vec(), |import| home(&import, source))
}

#[test]
fn imports_run_one_way_between_the_folders() {
    let layer = |name: &String| LAYERS.split_whitespace().position(|layer| layer == name);
    for (module, text) in &source() {
        for import in imports(module, text) {
            let (own, other) = (layer(&module[0]).unwrap(), layer(&import[0]));
            assert!(other.is_some_and(|other| other <= own), "{module:?} imports {import:?}");
            assert!(
                module[0] != "cli" || import[0] == "cli",
                "{module:?} goes past the public API"
            );
        }
    }
}

#[test]
fn no_files_of_a_folder_import_each_other_in_a_circle() {
    let (source, mut edges) = (source(), Vec::new());
    for (module, text) in &source {
        for home in imports(module, text).iter().map(|import| home(import, &source)) {
            if let Some(fork) = module.iter().zip(&home).position(|(one, other)| one != other) {
                edges.push([module, &home].map(|path| path[..=fork].join("::")));
            }
        }
    }
    let graph =
        DiGraphMap::<&str, ()>::from_edges(edges.iter().map(|[from, to]| (&from[..], &to[..])));
    assert!(graph.contains_edge("solve::board", "solve::pieces"), "the imports were not found");
    // The rules of the operations are expressions, and expressions are made of operations.
    let is_meant = |files: &[&str]| files.iter().all(|file| file.starts_with("function::"));
    let mut circles = tarjan_scc(&graph);
    circles.retain(|files| files.len() > 1 && !is_meant(files));
    assert!(circles.is_empty(), "{circles:?}");
}
