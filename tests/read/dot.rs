//! Graphviz DOT.

use crate::{assert_refusals, edges, read};

#[test]
fn the_whole_grammar_is_read() {
    for (body, expected) in [
        ("a -> b -> c", "a>b b>c"),
        ("{a b} -> c -> {d; e}", "a>c b>c c>d c>e"),
        ("a, b -> subgraph s { c -> d }", "a>c a>d b>c b>d c>d"),
        ("subgraph s {a} subgraph s {b} -> c", "a>c b>c"),
        ("subgraph s {a -> c} {subgraph s {b} -> c}", "a>c b>c"),
        ("rankdir=BT; NODE [shape=box] graph [a=1; b=2][c=3] node1->edges", "node1>edges"),
        ("-1 -> .5 -> 1 -> é_1", "-1>.5 .5>1 1>é_1"),
        ("a:p:n -> b:s [label=<<b>x</b>>, tooltip=\"]\"]", "a>b"),
        ("\"a \\\"1\\\"\" -> \"b\" + \"c\\\nd\"; <bcd> -> \"\\\\\"", "a \"1\">bcd bcd>\\\\"),
        ("/* x -> y */ a -> b // c -> d\n# e -> f\nsubgraph cluster_0 { b -> c; }", "a>b b>c"),
    ] {
        for file in ["g.gv", "g"] {
            let graph = read(file, format!("// made by hand\nstrict Digraph \"G 1\" {{ {body} }}"));
            assert_eq!((graph.name(), &*edges(&graph)), ("g", expected));
        }
    }
}

#[test]
fn what_a_picture_shows_otherwise_gets_a_note() {
    let graph = read("g.dot", "digraph { legend; a -> b [dir=back] }");
    assert!(graph.notes()[0].starts_with("g.dot:1:27: `dir=back` is ignored"));
    assert!(graph.notes()[1].ends_with("`legend`."));
}

#[test]
fn ports_and_styles_get_a_note_only_where_they_may_change_the_graph() {
    for (body, notes) in [
        ("x:a -> y; x:b -> y", 1),
        ("x -> y:a; x -> y:b", 1),
        ("x -> v; v:a -> y; v:b -> z", 1),
        ("x [label=\"<e>|<w>\"]; x:e -> y; x:w -> y", 1),
        ("x:e -> y; x:w -> y", 0),
        ("x -> v:a; w -> v:b; v -> y", 0),
        ("edge [dir=none]; x -> y [style=\"dashed,invis\"]", 2),
        ("x [style=invis]; x -> y [dir=forward]", 0),
    ] {
        assert_eq!(read("g.dot", format!("digraph {{ {body} }}")).notes().len(), notes, "{body}");
    }
}

#[test]
fn wrong_dot_is_refused() {
    assert_refusals(
        "g.dot",
        &[
            ("graph { a -- b }", "1:1: this graph is undirected"),
            ("digraph { a -- b }", "1:13: this is not valid DOT; expected `->`"),
            ("digraph {\n a -> b\n", "2:8: this is not valid DOT; expected a closing `}`"),
            ("digraph { a -> v.1 }", "1:16: this is not valid DOT; expected a vertex"),
            ("digraph { a -> \"b }", "1:16: this is not valid DOT; expected a vertex"),
            ("digraph { a -> b } digraph {}", "1:20: this is not valid DOT; expected the end"),
            ("digraph {\n a -> b\n b -> a }", "3:4: the graph has a cycle"),
        ],
    );
}
