//! Seeded random graphs, formulas and damaged files.

use std::collections::BTreeSet;

use fastrand::Rng;
use jacmip::Graph;

use crate::graphml::graphml;
use crate::{read, roles};

/// Text that YAML, or one of our own syntaxes, could take for something else.
pub const AWKWARD: [&str; 44] = [
    "",
    " ",
    "a",
    "y",
    "No",
    "null",
    "~",
    "1",
    "0",
    "-",
    "010",
    "1e3",
    "0x1",
    "1_0",
    ".5",
    ".inf",
    "1:30",
    "2001-01-01",
    "a -> b",
    "\"",
    "'",
    "\\",
    "\n",
    "\r",
    "\t",
    "\0",
    "\u{7f}",
    "\u{85}",
    "\u{a0}",
    "\u{2028}",
    "\u{feff}",
    "\u{ffff}",
    "Ã©",
    "😀",
    " #",
    ": ",
    ",",
    "[",
    "]",
    "{",
    "&",
    "*",
    "<<",
    "=",
];

fn random_edges(rng: &mut Rng, names: &[String]) -> Vec<(String, String)> {
    let edge = |rng: &mut Rng| {
        let head = rng.usize(1..names.len());
        (names[rng.usize(..head)].clone(), names[head].clone())
    };
    (0..rng.usize(1..30)).map(|_| edge(rng)).collect()
}

#[track_caller]
fn assert_reads_back(graph: &Graph) {
    let yaml = graph.to_yaml();
    let again = read("other", &yaml);
    assert_eq!((again.name(), roles(&again)), (graph.name(), roles(graph)), "{yaml}");
    assert!(again.edges().eq(graph.edges()) && again.notes().is_empty(), "{yaml}");
    assert_eq!(again.to_yaml(), yaml);
}

#[test]
fn yaml_reads_back_whatever_the_names() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..500 {
        let mut name = || {
            let pieces = (0..rng.usize(1..4)).map(|_| AWKWARD[rng.usize(..AWKWARD.len())]);
            String::from_iter(pieces).repeat(if rng.u8(..20) == 0 { 300 } else { 1 })
        };
        let mut names = Vec::from_iter(BTreeSet::from_iter((0..12).map(|_| name())));
        rng.shuffle(&mut names);
        assert_reads_back(&Graph::from_edges(&names[0], random_edges(&mut rng, &names)).unwrap());
    }
}

/// The same edges in every format.
fn in_every_format(edges: &[(String, String)]) -> [String; 6] {
    let lines = |pattern: &str| -> String {
        edges.iter().map(|(tail, head)| pattern.replace('T', tail).replace('H', head)).collect()
    };
    let names = BTreeSet::from_iter(edges.iter().flat_map(|(tail, head)| [tail, head]));
    let nodes: String = names.iter().map(|name| format!("<node id='{name}'/>")).collect();
    [
        format!("edges:\n{}", lines("  - [T, H]\n")),
        serde_json::json!({ "edges": edges }).to_string(),
        format!("digraph {{\n{}}}", lines("T -> H;\n")),
        graphml("", &(lines("<edge source='T' target='H'/>\n") + &nodes)),
        format!("from,to\n{}", lines("T,H\n")),
        lines("T H\n"),
    ]
}

fn plain_names() -> Vec<String> {
    (0..10).map(|n| format!("v{n}")).collect()
}

#[test]
fn every_format_gives_the_same_graph() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..200 {
        let edges = random_edges(&mut rng, &plain_names());
        let expected = Graph::from_edges("g", edges.clone()).unwrap().to_yaml();
        for text in in_every_format(&edges) {
            assert_eq!(read("g", &text).to_yaml(), expected, "{text}");
        }
    }
}

/// A random expression in full parentheses. Those parts that depend on `x` are collected.
fn random_expression(rng: &mut Rng, depth: u8, operations: &mut BTreeSet<String>) -> String {
    if depth == 0 {
        return ["x", "x", "2", "c"][rng.usize(..4)].to_owned();
    }
    let kind = rng.usize(..4);
    let mut operand = || {
        let depth = rng.u8(..depth);
        random_expression(rng, depth, operations)
    };
    let expression = match kind {
        0 => format!("sin({})", operand()),
        _ => format!("({} {} {})", operand(), ["-", "/", "^"][kind - 1], operand()),
    };
    if expression.contains('x') {
        operations.insert(expression.clone());
    }
    expression
}

#[test]
fn each_distinct_operation_on_an_input_is_one_vertex() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..500 {
        let mut operations = BTreeSet::new();
        let expression = random_expression(&mut rng, 7, &mut operations);
        let text = format!("inputs: [x]\noutputs: [y]\nformulas: y = f(x, {expression})");
        assert_eq!(read("f.yaml", text).intermediates().len(), operations.len(), "{expression}");
    }
}

#[test]
fn random_formulas_are_saved_as_the_same_graph() {
    let mut rng = Rng::with_seed(5);
    for _ in 0..300 {
        let mut expression = || random_expression(&mut rng, 5, &mut BTreeSet::new());
        let (first, second, third) = (expression(), expression(), expression());
        let formulas =
            format!("t = x*{first}; x = sec(t + {second}); t = {third}; y = max(t, x, 1)");
        let graph =
            read("f.yaml", format!("inputs: [x]\noutputs: [y, x, t]\nformulas: {formulas}"));
        let saved = graph.to_formulas().unwrap_or_else(|error| panic!("{formulas}\n{error}"));
        assert_eq!(read("f.yaml", saved).to_yaml(), graph.to_yaml());
    }
}

#[test]
fn a_damaged_file_is_refused_by_name_or_reads_back() {
    let mut rng = Rng::with_seed(4);
    let mut samples = in_every_format(&random_edges(&mut rng, &plain_names())).to_vec();
    samples.push(std::fs::read_to_string("graphs/lighthouse.yaml").unwrap());
    for sample in samples.iter().cycle().take(7000) {
        let mut bytes = sample.clone().into_bytes();
        for _ in 0..rng.usize(1..4) {
            let start = rng.usize(..bytes.len());
            let end = (start + rng.usize(..3)).min(bytes.len() - 1);
            bytes.splice(start..end, AWKWARD[rng.usize(..AWKWARD.len())].bytes());
        }
        match Graph::parse("g", bytes) {
            Ok(graph) => assert_reads_back(&graph),
            Err(error) => assert!(error.to_string().starts_with("g:"), "{error}"),
        }
    }
}
