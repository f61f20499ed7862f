//! Graphs that a program builds, walks and saves as formulas.

use jacmip::Graph;
use petgraph::graph::DiGraph;

use crate::formulas::traced;
use crate::{edges, read, roles};

#[test]
fn declared_ends_keep_their_order_and_are_checked() {
    let arcs = [("a", "y"), ("b", "y"), ("y", "z")];
    let graph = Graph::new("g", ["b", "a"], ["z", "y"], arcs).unwrap();
    assert_eq!(roles(&graph), "b a | y.value | z y");
    assert_eq!(graph.predecessors("y.value"), Some(vec!["b", "a"]));
    assert_eq!((graph.successors("z"), graph.successors("w")), (Some(vec![]), None));
    let error = Graph::new("g", ["a", "y"], ["z"], arcs).unwrap_err();
    assert!(error.to_string().starts_with("g: the input `y` has an in-edge"), "{error}");
}

#[test]
fn a_graph_comes_back_from_petgraph() {
    let graph = Graph::read("graphs/fig10_1.yaml").unwrap();
    let back = Graph::from_petgraph("g", &graph.to_petgraph()).unwrap();
    assert_eq!((roles(&back), edges(&back)), (roles(&graph), edges(&graph)));

    let nameless = DiGraph::<String, ()>::from_edges([(0, 1)]);
    assert!(Graph::from_petgraph("g", &nameless).unwrap_err().to_string().contains("two nodes"));
}

#[test]
fn saved_formulas_keep_what_the_graph_drops() {
    let text = "inputs: [x, unused]\nparameters: [m]\noutputs: [y, one, copy]\nformulas: |
  y = sin(m*x)/0.30000000000000004\n  one = 1\n  copy = x";
    let expected =
        "name: f\ninputs: [x, unused]\nparameters: [m]\noutputs: [\"y\", one, copy]\nformulas: |
  y.mul = m * x\n  y.sin = sin(y.mul)\n  y = y.sin / 0.30000000000000004\n  one, copy = 1.0, x\n";
    assert_eq!(read("f.yaml", text).to_formulas().unwrap(), expected);
}

#[test]
fn saved_formulas_read_back_as_the_same_graph() {
    for (outputs, formulas) in [
        ("y", "t = sin(a)\nt = t*b\ny = -t**2 + sec(a)*clip(a, 0, b) + max(a, b, t) + float(b)"),
        ("y", "y = np.sin(a) + sin(a) + a*pi + a*np.pi + square(b) + b*b + math.log(a, 10)"),
        ("y", "max = fmax(a, b)\ny = a < b && !(b > 1) ? max % 2 : f(a, k)*trunc(b)"),
        ("y", "y = builtins.min(builtins.max(a, 0), 1) + lax.clamp(0, a, b) + Base.log(b, a)"),
        ("a, b", "a, b = b, a*b"),
        ("f, z", "t = a*b\nf(1, 1) = sin(t)*t\nz = t"),
    ] {
        let graph = traced("a, b", outputs, formulas);
        let saved = graph.to_formulas().unwrap_or_else(|error| panic!("{formulas}\n{error}"));
        assert_eq!(read("other.yaml", &saved).to_yaml(), graph.to_yaml(), "{saved}");
    }
}

#[test]
fn what_has_no_formulas_or_no_one_meaning_is_not_saved() {
    let refusal = |graph: Graph| graph.to_formulas().unwrap_err().to_string();
    assert!(refusal(read("g.yaml", "edges: [a -> b]")).contains("no formulas"));
    assert!(refusal(traced("a", "y", "y = 0 < a < 1")).contains("chain of comparisons"));
}
