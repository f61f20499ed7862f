//! GraphML.

use crate::{assert_refusals, edges, read};

pub fn graphml(keys: &str, graph: &str) -> String {
    format!(
        "<?xml version='1.0'?><graphml xmlns='http://graphml.graphdrawing.org/xmlns'>{keys}\
         <graph edgedefault='directed'>\n{graph}</graph></graphml>"
    )
}

pub const SIZE_KEY: &str = "<key id='k' for='node' attr.name='size'/>";

#[test]
fn a_vector_becomes_scalars_with_all_its_edges() {
    let graph = "<edge source='x' target='x.1'/><edge source='x.1' target='y&amp;'/>
        <node id='x'><data key='k'> 2 </data></node><node id='x.1'><data key='j'>9</data></node>
        <node id='y&amp;'><data key='k'>2.0</data></node>";
    let graph = read("g", graphml(SIZE_KEY, graph));
    assert_eq!(edges(&graph), "x.1_>x.1 x.2>x.1 x.1>y&.1 x.1>y&.2");
    assert_eq!(
        graph.notes(),
        ["g: vertices with a `size` above 1 were split into scalars: `x`, `y&`."]
    );
}

#[test]
fn a_default_size_applies_and_nested_graphs_are_flattened() {
    let key = "<key id='size' for='all'><default>2</default></key>";
    let graph = "<node id='a'><data key='size'>1</data><graph><node id='b'/></graph></node>
        <edge source='a' target='b'/>";
    assert_eq!(edges(&read("g.graphml", graphml(key, graph))), "a>b.1 a>b.2");
}

#[test]
fn a_size_for_drawing_is_ignored_with_a_note() {
    let key = "<key id='k' attr.name='size' attr.type='double'><default>3</default></key>";
    let graph =
        "<node id='a'><data key='k'>0.5</data></node><node id='b'/><edge source='a' target='b'/>";
    let graph = read("g.graphml", graphml(key, graph));
    assert_eq!(edges(&graph), "a>b");
    assert!(graph.notes()[0].contains("this `size` is a double, and is ignored"));
}

#[test]
fn wrong_graphml_is_refused() {
    for (graph, start) in [
        ("<node id='a'/><edge source='a' target='b'/>", "2:15: undeclared vertex `b`"),
        ("<node id='a'/><node id='a'/>", "2:15: repeated node `a`"),
        ("<edge source='a'/>", "2:1: this element has no `target`"),
        ("<edge source='a' target='b' directed='false'/>", "2:1: this edge is undirected"),
        ("<node id='a'><data key='k'>1.5</data></node>", "2:14: `1.5` is no size"),
        ("<node id='a'><data key='k'>0</data></node>", "2:14: `0` is no size"),
        ("<node id='&bomb;'/>", "2:1: this is not valid XML"),
        ("<node id='a'>", "2:14: this is not valid XML"),
        ("</graph><graph>", "2:9: a second graph starts here"),
    ] {
        assert_refusals("g.xml", &[(&graphml(SIZE_KEY, graph), start)]);
    }
    let whole_files = [
        ("<svg/>", "1:1: this XML is not GraphML"),
        ("<graphml><graph>", "1:17: this is not valid XML"),
    ];
    assert_refusals("g.xml", &whole_files);
}
