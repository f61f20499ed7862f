//! The GAMS source expands to the columns, the objective and the rows of the LP file.

use jacmip::{Graph, Model};

use crate::cases::{self, Case};
use crate::{evaluator, lp};

fn difference(source: &str, case: Case<'_>) -> Option<String> {
    let expanded = evaluator::expand(source).unwrap_or_else(|error| panic!("{case}: {error}"));
    expanded.substituted().difference(&lp::read(&case.lp()))
}

/// Every model of each graph, whole and reduced.
fn assert_same(graphs: impl IntoIterator<Item = Graph>) {
    for graph in graphs {
        for case in Case::every_model(&graph).flat_map(|case| [case, case.reduced()]) {
            assert_eq!(difference(&case.gams(), case), None, "{case}: GAMS against LP");
        }
    }
}

#[test]
fn on_the_papers_graphs() {
    let names = ["fig1", "fig10_1", "fig10_4", "ex10_8", "butterfly", "revbound"];
    assert_same(names.map(cases::paper));
}

#[test]
fn where_sets_are_empty_or_have_one_member() {
    assert_same([
        cases::sketch("one_edge", "ay"),
        cases::sketch("path", "ak kl lm my"),
        cases::no_intermediates(),
        cases::one_intermediate(),
        cases::unrelated_intermediates(),
    ]);
}

#[test]
fn where_a_reduction_leaves_gaps_among_the_labels() {
    let graph = cases::partly_reducible();
    let source = Case::new(&graph, Model::Order).reduced().gams();
    assert!(source.contains("/ x1*x3, z2, z4*z5, y1*y3 /"), "{source}");
    assert_same([graph]);
}

#[test]
fn whatever_the_vertices_are_called() {
    assert_same([cases::awkward_names()]);
}

#[test]
fn on_random_graphs() {
    assert_same((0..40).map(cases::random));
}

#[test]
fn any_change_to_the_source_shows() {
    let changes = [
        (Model::M3, "lam(k) * x(k,t)", "2 * lam(k) * x(k,t)", "eq17(1)"),
        (Model::M3, "/ z1 9,", "/ z1 8,", "eq16"),
        (Model::M3, "x(i,t+1) -", "x(i,t+2) -", "eq18(z1,z2,1)"),
        (Model::M1, ">= l(i,j) - 1", ">= l(i,j)", "eq15("),
        (Model::M0, "=l= 1 - d", "=l= 2 - d", "eq11b("),
        (Model::M0, "x(i,t) =e= 0", "x(i,t) =e= 1", "eq6(1)"),
        (Model::Scarcity, "maximizing", "minimizing", "objective"),
        (Model::Scarcity, "- f(i,j,t) + b", "- f(i,j,t) - b", "objective"),
        (Model::Order, "b(i,j) =e= 1", "b(i,j) =g= 1", "eq3("),
        (Model::Order, "(through(i,k,j)) = 1", "(through(i,k,j)) = 2", "m("),
        (Model::Paths, "+ sum(v$(split(p,v,i,j))", "- sum(v$(split(p,v,i,j))", "eq2("),
        (Model::Subset, "Binary Variable", "Positive Variable", "s(z1)"),
    ];
    let graph = cases::paper("fig1");
    for (model, old, new, place) in changes {
        let case = Case::new(&graph, model);
        let found = difference(&case.gams().replace(old, new), case);
        assert!(found.as_ref().is_some_and(|found| found.starts_with(place)), "{new}: {found:?}");
    }
}
