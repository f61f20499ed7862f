//! The source stays small where the model does not.

use jacmip::{Graph, Model};

use crate::cases::Case;

#[test]
fn the_source_is_linear_in_the_graph_and_its_lines_are_short() {
    // E* has 12 million pairs, and M0 some 10^14 rows.
    let vertices = 5000;
    let edges = (2..vertices).flat_map(|head| [(head - 2, head), (head - 1, head)]);
    let graph = Graph::from_edges("ladder", edges).unwrap();
    for case in Case::every_model(&graph).filter(|case| case.model != Model::Paths) {
        let source = case.gams();
        assert!(source.len() < 100 * vertices, "{case} takes {} bytes", source.len());
        assert_eq!(source.lines().find(|line| line.len() > 110), None, "{case}");
    }
}
