//! Large graphs are read without recursion, and larger ones are refused.

use jacmip::{CodeOptions, Derivative, Graph};

use crate::graphml::{SIZE_KEY, graphml};
use crate::{edges, read, refusal};

const FORMULAS: &str = "inputs: [x]\noutputs: [y]\nformulas:\n";

#[test]
fn a_chain_of_a_million_vertices_is_read() {
    let graph = Graph::from_edges("chain", (1..1_000_000).map(|v| (v, v + 1))).unwrap();
    assert_eq!(graph.intermediates().len(), 999_998);
}

#[test]
fn long_and_deep_formulas_are_read() {
    const TERMS: usize = 100_000;
    for (opening, closing) in [("x + ", ""), ("x^", ""), ("-", ""), ("sin(", ")"), ("(x - ", ")")] {
        let formula = format!("- y = {}x{}", opening.repeat(TERMS), closing.repeat(TERMS));
        assert_eq!(read("f.yaml", [FORMULAS, &formula].concat()).intermediates().len(), TERMS - 1);
    }
}

#[test]
fn brackets_in_text_are_no_nesting() {
    let open = "[".repeat(100);
    for description in [
        format!("a {open}\n  {open}"),
        format!("|\n  {open}\n\n  \"{open}"),
        format!("'it''s {open}' # {open}"),
        format!("\"\\\"{open}\""),
    ] {
        let text = format!("description: {description}\nedges: [[a, b]]");
        assert_eq!(edges(&read("g.yaml", text)), "a>b");
    }
}

#[test]
fn files_past_a_limit_are_refused() {
    let vector = |id, size| format!("<node id='{id}'><data key='k'>{size}</data></node>");
    let vectors = |size| {
        graphml(
            SIZE_KEY,
            &[vector("a", size), vector("b", size), "<edge source='a' target='b'/>".into()]
                .concat(),
        )
    };
    let many = |letter: char| String::from_iter((0..1500).map(|n| format!("{letter}{n} ")));
    let long = "x".repeat(1 << 20);
    for (file, content, limit) in [
        ("g.yaml", format!("edges: {}", "[\"]\", ".repeat(100)), "64 levels"),
        ("g.yaml", format!("name: a\n  \"\nedges: {}", "[".repeat(100)), "64 levels"),
        ("g.yaml", format!("edges:\n{}a", "- ".repeat(100)), "64 levels"),
        ("g.dot", format!("digraph {}", "{".repeat(100)), "64 levels"),
        ("g.xml", graphml("", &"<a>".repeat(100)), "64 levels"),
        ("g.yaml", format!("edges: [&e [a, b]{}]", ", *e".repeat(10_001)), "10000 YAML aliases"),
        (
            "g.yaml",
            format!("name: &n {long}\nedges:\n{}", "- [*n, y]\n".repeat(200)),
            "134217728 bytes",
        ),
        ("g.dot", format!("digraph {{ {long} -> {{ {} }} }}", many('b')), "134217728 bytes"),
        ("g.yaml", format!("edges: [{}]", "[],".repeat(2_000_100)), "2000000 edges"),
        (
            "g.dot",
            format!("digraph {{ {{ {} }} -> {{ {} }} }}", many('a'), many('b')),
            "2000000 edges",
        ),
        ("g.xml", vectors(1500), "2000000 edges"),
        ("g.xml", vectors(1_000_000), "1500000 vertices"),
        ("g.csv", format!("{long},y"), "65536 bytes"),
    ] {
        let message = refusal(file, content);
        assert!(message.contains(&format!("past the limit of {limit}")), "{message}");
    }
}

#[test]
fn a_huge_file_is_refused_unread() {
    let file = tempfile::NamedTempFile::new().unwrap();
    file.as_file().set_len(129 << 20).unwrap();
    assert!(Graph::read(file.path()).unwrap_err().to_string().contains("128 MiB"));
}

#[cfg(unix)]
#[test]
fn an_endless_device_is_refused() {
    assert!(Graph::read("/dev/zero").unwrap_err().to_string().contains("128 MiB"));
}

/// Each of the 800 terms has a dense Hessian of 100 inputs, with 5,050 products.
#[test]
fn a_hessian_of_many_small_terms_is_refused_before_it_is_built() {
    let mut text = format!("{FORMULAS}- y = 0\n");
    for term in 0..800 {
        let sines = Vec::from_iter((0..100).map(|index| format!("sin(x[{}])", 100 * term + index)));
        text += &format!("- y += exp({})\n", sines.join(" + "));
    }
    let mut options = CodeOptions::default();
    options.derivative = Derivative::Hessian;
    options.sparse = true;
    options.effort = 0.0;
    let error = jacmip::code(&read("f.yaml", text), &options).map(drop).unwrap_err();
    assert!(error.to_string().contains("more than 2000000 operations"), "{error}");
}
