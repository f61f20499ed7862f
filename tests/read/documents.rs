//! YAML and JSON.

use jacmip::Graph;

use crate::{assert_refusals, edges, read, roles};

#[test]
fn a_shipped_graph_is_written_as_it_stands() {
    let yaml = std::fs::read_to_string("graphs/fig1.yaml").unwrap();
    assert_eq!(Graph::read("graphs/fig1.yaml").unwrap().to_yaml(), yaml);
}

#[test]
fn every_way_to_write_edges_gives_the_same_graph() {
    for text in [
        "edges: [[1, v], [v, 2]]",
        "EDGES:\n\n- - 1\n  - v\n\n- ['v', \"2\"]\n",
        "Inputs: 1\nOutputs: ['2']\nEdges:\n  - 1 -> v  # first\n  - v→2\n",
        "edges: [[1 -> v], v --> 2]\nintermediates:\n",
        "---\nedges:\n- {from: 1, to: &a v}\n- target: 2\n  source: *a\n---\n",
        "edges:\n- !!python/tuple [1, v]\n- !!python/tuple [v, 2]\n",
        "{edges: [1 -> v -> 2]}",
        "{\n\t\"$schema\": \"s\", \"name\": null,\n\t\"edges\": [[1, \"v\"], \"v -> 2\"]}",
    ] {
        for file in ["g.yaml", "g"] {
            let graph = read(file, text);
            assert_eq!((graph.name(), &*edges(&graph), graph.notes()), ("g", "1>v v>2", &[][..]));
        }
    }
}

#[test]
fn names_stay_as_written() {
    let graph = read("g.yaml", "edges: [[y, no], [no, null], [null, 1e3], [1e3, 0x1F], [0x1F, ~]]");
    assert_eq!(roles(&graph), "y | no null 1e3 0x1F | ~");
    let json = r#"{"edges": [["\ud83d\ude00", 123456789012345678901234567890], [true, 1.10]]}"#;
    for file in ["g.json", "g.yaml"] {
        assert_eq!(edges(&read(file, json)), "😀>123456789012345678901234567890 true>1.10");
    }
}

#[test]
fn a_number_spelt_in_two_ways_gets_a_note() {
    let graph = read("g.yaml", "edges: [[x, 1], [1.0, y]]");
    assert!(graph.notes()[0].starts_with("g.yaml:1:18: `1` and `1.0` are two vertices"));
    assert!(read("g.yaml", graph.to_yaml()).notes().is_empty());
}

#[test]
fn wrong_yaml_is_refused() {
    assert_refusals(
        "g.yaml",
        &[
            (" \n", "1:1: the file is empty"),
            ("# nothing\n", "1:1: the file has no keys, so the graph is empty"),
            ("name: g", "1:1: the key `edges` is missing"),
            ("name: g\nedges: []", "2:1: the graph has no edges"),
            ("name: g\negdes: [[a, b]]", "2:1: unknown key `egdes`; did you mean `edges`?"),
            ("colour: red", "1:1: unknown key `colour`; the keys are name, "),
            ("edges: [[a, b]]\nEdges: [[b, c]]", "2:1: repeated key `Edges`"),
            ("edges: [[a, b]]\nformulas: y = x", "2:1: both `edges` and `formulas`"),
            ("edges:\n- [a, b, c]", "2:10: an edge has just two ends"),
            ("edges:\n- [a]", "2:4: an edge needs two ends"),
            ("edges:\n- [a, b]\n- []", "3:3: an edge needs two ends"),
            ("edges:\n- a, b -> c", "2:3: `a, b -> c` is not an edge"),
            ("edges:\n- a <-> b", "2:3: `a <-> b` is not an edge"),
            ("edges:\n- {from: a, to: b, form: c}", "2:20: unknown key `form` in an edge"),
            ("nodes: []\nedges:\n- {from: a, too: b}", "3:13: unknown key `too` in an edge"),
            ("nodes: []\nouputs: [b]", "2:1: unknown key `ouputs`; did you mean `outputs`?"),
            ("graph: g\nedges: [[a, b]]", "1:1: unknown key `graph`"),
            ("directed: false\nnodes: []", "1:11: this graph is undirected"),
            ("edges:\n- a: b", "2:3: unknown key `a` in an edge"),
            ("edges:\n- - a\n  -\n", "3:4: a vertex name is missing"),
            ("edges:\n- [é, [b]]", "2:7: found a list; expected a vertex name"),
            ("inputs: a, b", "1:9: this is not a list"),
            ("- [a, b]", "1:1: found a list; expected keys such as `edges:`"),
            ("edges:\n\t- [a, b]", "2:1: this is not valid YAML"),
            ("edges:\u{a0}[[a, b]]", "1:7: this is a no-break space"),
            ("edges: [[a\u{7}, b]]", "1:11: YAML does not allow the character U+0007"),
            ("edges: [[a, b]]\n---\nedges: [[b, c]]", "3:1: a second YAML document"),
        ],
    );
}

#[test]
fn wrong_json_is_refused() {
    assert_refusals(
        "g.json",
        &[
            ("{\"edges\": [[1, 2],\n ]}", "2:2: this is not valid JSON (trailing comma)"),
            ("{\"edges\": [[1, 2]],\n \"edges\": []}", "2:3: repeated key `edges`"),
            ("{\"edges\": [[1, 2],\n [2, 2]]}", "2:3: self-loop at `2`"),
            ("{\"edges\": [[1, null]]}", "1:19: found nothing; expected a vertex name"),
        ],
    );
}
