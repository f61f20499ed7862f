//! The paths from an input to an output. One of a single edge needs no product, and is left out.

use std::ops::ControlFlow;

use super::{Graph, Side, Vertex};

/// How many paths there are. It is exact up to 2⁵³, and infinite past the range of a float.
pub(crate) fn path_count(graph: &Graph) -> f64 {
    let mut arriving = vec![0.0; graph.vertex_count()];
    for x in graph.x() {
        arriving[x] = 1.0;
    }
    for k in graph.z() {
        arriving[k] = graph.neighbours(k, Side::In).iter().map(|&i| arriving[i]).sum();
    }
    let last_inner = graph.y().flat_map(|y| graph.neighbours(y, Side::In));
    last_inner.filter(|&&k| graph.is_intermediate(k)).fold(0.0, |sum, &k| sum + arriving[k])
}

/// Visits every path, in lexicographic order of its vertices' numbers, until `visit` breaks.
pub(crate) fn each_path<B>(
    graph: &Graph,
    mut visit: impl FnMut(&[Vertex]) -> ControlFlow<B>,
) -> ControlFlow<B> {
    let (mut path, mut untried) = (Vec::new(), Vec::new());
    for x in graph.x() {
        path.push(x);
        untried.push(graph.neighbours(x, Side::Out).iter());
        while let Some(heads) = untried.last_mut() {
            let Some(&head) = heads.next() else {
                path.pop();
                untried.pop();
                continue;
            };
            path.push(head);
            untried.push(graph.neighbours(head, Side::Out).iter());
            if path.len() > 2 && !graph.is_intermediate(head) {
                visit(&path)?;
            }
        }
    }
    ControlFlow::Continue(())
}
