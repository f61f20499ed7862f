//! What the fuzz targets check.

use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use jacmip::{Archive, ArchiveOptions, Graph, ImportOptions, Model, StartFormat};

/// A file is either refused by name, or gives a graph whose YAML reads back unchanged.
pub fn check_graph(file: &str, content: &[u8]) {
    match Graph::parse(file, content) {
        Ok(graph) => {
            let yaml = graph.to_yaml();
            let again = Graph::parse("again", &yaml).expect("our own YAML is readable");
            assert_eq!((again.to_yaml(), again.notes()), (yaml, &[][..]));
            // It may refuse, but must not panic.
            let _ = graph.to_formulas();
        }
        Err(error) => assert!(error.to_string().starts_with(file)),
    }
}

/// This process's own copy of an archive of `fig1`, with every kind of file in it.
pub fn archive() -> &'static Path {
    static FOLDER: LazyLock<PathBuf> = LazyLock::new(|| {
        let graph =
            Graph::parse("fig1.yaml", include_str!("../../graphs/fig1.yaml")).expect("it is valid");
        let out = std::env::temp_dir().join(format!("jacmip-fuzz-{}", std::process::id()));
        let mut options = ArchiveOptions::default();
        options.models = vec![Model::Subset];
        Archive::export(&graph, &out, &options).expect("the folder is ours");
        (options.models, options.starts) = (vec![Model::Order], vec![StartFormat::Mst]);
        options.export.reduce = true;
        let files = Archive::export(&graph, &out, &options).expect("the folder is ours");
        let mut save = ImportOptions::default();
        save.save = true;
        let archive = Archive::holding(&files[0]).expect("it is sound");
        archive.import(&files[0], &files[1], &save).expect("a start is a solution");
        out.join("fig1")
    });
    &FOLDER
}
