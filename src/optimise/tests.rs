//! Plans that no search would pick: any order, factoring and form must give the same derivatives,
//! before and after regrouping. The reference is dual numbers, which share no code with the generator.

#[path = "../../tests/code/dual.rs"]
mod dual;
#[path = "../../tests/code/expressions.rs"]
mod expressions;
#[path = "../../tests/code/random.rs"]
pub(super) mod random;
#[path = "../../tests/code/reference.rs"]
pub(super) mod reference;

use std::sync::atomic::AtomicU64;

use fastrand::Rng;

use self::reference::Formulas;
use super::circuit::{Circuit, Precision, export};
use super::eliminate::{Eliminator, Factoring, Labelled, LabelledEdge, Plan, Roots, Side};
use super::search::{Phase, regroup};
use crate::code::CodeOptions;
use crate::derive::{Derivative, Request, linearise};
use crate::function::{Array, Function, Output};
use crate::graph::Graph;
use crate::watch::Watch;

/// A derivative is compared only where its terms are at most this, since larger ones cancel badly.
const LARGEST_TERM: f64 = 1e4;

/// The weights of the outputs in a Lagrangian.
const WEIGHTS: [f64; 3] = [0.75, -1.5, 2.0];

/// The graph of a derivative of some formulas, in double precision.
pub(super) fn labelled(formulas: &Formulas, derivative: Derivative) -> Labelled {
    let source = formulas.graph("random.json").function().unwrap().flattened();
    let request = Request::new(&source, derivative).unwrap();
    Labelled::new(linearise(&request), Precision::Double)
}

/// A plan in which every choice is random.
pub(super) fn random_plan(graph: &Labelled, rng: &mut Rng) -> Plan {
    let mut plan = Plan::new(graph, graph.pivots());
    rng.shuffle(&mut plan.order);
    for vertex in 0..graph.vertex_count {
        for side in Side::ALL {
            let factoring = rng.choice([Factoring::Carry, Factoring::Absorb, Factoring::Extract]);
            plan.set_factoring(vertex, side, factoring.unwrap());
        }
    }
    for (form, curvature) in plan.forms.iter_mut().zip(graph.curvatures()) {
        *form = rng.u8(..curvature.forms.len() as u8);
    }
    plan
}

/// Regroups an eliminated circuit, and asserts that it gets no dearer.
fn regroup_briefly(circuit: &mut Circuit, rng: &mut Rng) {
    let watch = Watch::default();
    let ticks = AtomicU64::new(0);
    let cost = circuit.cost();
    circuit.start_editing();
    regroup(circuit, 5000, rng, Phase::whole(&watch, &ticks)).unwrap();
    assert!(circuit.cost() <= cost, "{circuit}");
}

/// The graph's function, with the roots of the circuit as a further result.
fn exported(graph: &Labelled, circuit: &Circuit) -> Function {
    let mut function = graph.function.clone();
    let roots = export(circuit, &mut function.arena);
    function.results.push(Output::filled(Array::new("roots", &[roots.len()]), roots));
    function.lowered()
}

/// The code of a derivative by a random plan.
struct RandomCode {
    /// Before and after regrouping. The results are the values, and then a number for each edge.
    functions: [Function; 2],
    edges: Vec<LabelledEdge>,
    first_output: usize,
}

impl RandomCode {
    fn new(formulas: &Formulas, derivative: Derivative, seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        let graph = labelled(formulas, derivative);
        let mut eliminator = Eliminator::new(&graph);
        eliminator.run(&random_plan(&graph, &mut rng), Roots::Values, u64::MAX).unwrap();
        let before = exported(&graph, &eliminator.circuit);
        regroup_briefly(&mut eliminator.circuit, &mut rng);
        let after = exported(&graph, &eliminator.circuit);
        let first_output = graph.outputs().start;
        Self { functions: [before, after], edges: eliminator.remaining, first_output }
    }
}

/// Asserts that a random plan gives the right Jacobian. Returns the number of entries compared.
fn check_jacobian(formulas: &Formulas, points: &[Vec<f64>], seed: u64) -> usize {
    let code = RandomCode::new(formulas, Derivative::Jacobian, seed);
    let columns = formulas.inputs.len();
    let what = format!("seed {seed}");
    let mut compared = 0;
    for function in &code.functions {
        for point in points {
            let (inputs, parameters) = point.split_at(columns);
            let results = function.evaluate(&[inputs, parameters]).unwrap();
            let mut jacobian = vec![0.0; formulas.outputs.len() * columns];
            for (edge, &value) in code.edges.iter().zip(&results[1]) {
                let row = edge.head - code.first_output;
                jacobian[row * columns + edge.tail] = value;
            }
            compared += formulas.check(point, &results[0], &jacobian, LARGEST_TERM, &what);
        }
    }
    compared
}

/// Asserts that a random plan gives the right gradient and Hessian of a Lagrangian, wherever their
/// terms are at most `largest`. Returns the number of entries compared.
fn check_hessian(formulas: &Formulas, points: &[Vec<f64>], largest: f64, seed: u64) -> usize {
    let code = RandomCode::new(formulas, Derivative::Lagrangian, seed);
    let size = formulas.inputs.len();
    let weights = &WEIGHTS[..formulas.outputs.len()];
    let what = format!("seed {seed}");
    let mut compared = 0;
    for function in &code.functions {
        for point in points {
            let (inputs, parameters) = point.split_at(size);
            let results = function.evaluate(&[inputs, parameters, weights]).unwrap();
            let mut gradient = vec![0.0; size];
            let mut hessian = vec![0.0; size * size];
            for (edge, &value) in code.edges.iter().zip(&results[1]) {
                if edge.head == code.first_output {
                    gradient[edge.tail] = value;
                } else {
                    hessian[edge.head * size + edge.tail] = value;
                    hessian[edge.tail * size + edge.head] = value;
                }
            }
            compared +=
                formulas.check_second((point, weights), (&gradient, &hessian), largest, &what);
        }
    }
    compared
}

#[test]
fn random_plans_and_rewrites_keep_the_jacobian() {
    let mut compared = 0;
    for seed in 1000..1600 {
        let (formulas, points) = random::formulas(seed);
        compared += check_jacobian(&formulas, &points, seed);
    }
    assert!(compared > 50_000, "only {compared}");
}

#[test]
fn random_plans_and_rewrites_keep_the_hessian() {
    let mut compared = 0;
    for seed in 2000..2600 {
        let (formulas, points) = random::formulas(seed);
        compared += check_hessian(&formulas, &points, LARGEST_TERM, seed);
    }
    assert!(compared > 50_000, "only {compared}");
}

#[test]
fn every_form_of_every_curvature_is_right_at_awkward_points() {
    let points = expressions::grid();
    let branches = expressions::BRANCHES.split("; ").map(str::to_owned);
    for expression in expressions::all(true).chain(branches) {
        let formulas = Formulas::new("a b", "k", "f g", &format!("f = {expression}\ng = a + b"));
        let compared: usize =
            (0..6).map(|seed| check_hessian(&formulas, &points, f64::MAX, seed)).sum();
        let is_undefined = ["(-8)**(1.0/3) + a", "a + 1/0.0"].contains(&&expression[..]);
        assert!(is_undefined || compared > 12 * points.len(), "{expression}: only {compared}");
    }
}

/// Run it with `--nocapture` to see the stages.
#[test]
fn each_stage_prints_itself() {
    let formulas = Formulas::new("x y", "", "f", "t = x*y\nf = sin(t) * t");
    let graph = labelled(&formulas, Derivative::Jacobian);
    println!("# The graph\n{graph}\n# Its circuit\n{}", graph.circuit);
    let expected = "inputs 0..2, intermediates 2..5, outputs 5..6\n\
                    0 -> 2: g3\n\
                    1 -> 2: g2\n\
                    2 -> 3: g7\n\
                    2 -> 4: g5\n\
                    3 -> 4: g4\n\
                    4 -> 5: 1\n";
    assert_eq!(graph.to_string(), expected);
    assert!(graph.circuit.to_string().contains("g4 = g2 * g3  (free)\n"));

    let mut plan = Plan::new(&graph, graph.pivots());
    plan.set_factoring(3, Side::Incoming, Factoring::Absorb);
    println!("# A plan\n{plan}");
    assert_eq!(plan.to_string(), "order: [2, 3, 4]\nvertex 3, Incoming: Absorb\n");

    let mut eliminator = Eliminator::new(&graph);
    eliminator.run(&plan, Roots::Values, u64::MAX).unwrap();
    println!("# Eliminated\n{}", eliminator.circuit);
    assert!(eliminator.circuit.to_string().ends_with("cost: 9\n"));

    // Regrouping gets from forward mode to the cost of reverse mode.
    regroup_briefly(&mut eliminator.circuit, &mut Rng::with_seed(0));
    println!("# Regrouped\n{}", eliminator.circuit);
    assert!(eliminator.circuit.to_string().ends_with("cost: 5\n"));
}

#[test]
fn the_guide_shows_what_each_stage_prints() {
    let guide = include_str!("../../docs/generator.md");
    let formulas = guide.split("```yaml\n").nth(1).unwrap().split("```").next().unwrap();
    let graph = Graph::parse("f.yaml", formulas).unwrap();
    let function = graph.function().unwrap().flattened();
    let linearised = linearise(&Request::new(&function, Derivative::Jacobian).unwrap());
    let mut stages = vec![graph.function().unwrap().to_string(), linearised.to_string()];

    let labelled = Labelled::new(linearised, Precision::Double);
    let plan = Plan::new(&labelled, labelled.pivots());
    let mut eliminator = Eliminator::new(&labelled);
    eliminator.run(&plan, Roots::Values, u64::MAX).unwrap();
    stages.push(format!("{labelled}\n{}", labelled.circuit));
    stages.extend([plan.to_string(), eliminator.circuit.to_string()]);

    let options = CodeOptions { effort: 0.01, ..CodeOptions::default() };
    let derivative = function.derivative(&options).unwrap().function;
    let instructions = derivative.instructions().into_iter().enumerate();
    let numbered =
        instructions.map(|(position, instruction)| format!("%{position}: {instruction}\n"));
    stages.extend([derivative.to_string(), numbered.collect()]);
    let text = crate::code::code(&graph, &options).unwrap().text;
    stages.push(
        text[text.rfind("void f(").unwrap()..].split_inclusive("\n}\n").next().unwrap().to_owned(),
    );

    let blocks = guide.split("```").skip(3).step_by(2);
    let shown = Vec::from_iter(blocks.map(|block| block.split_once('\n').unwrap().1));
    assert_eq!(shown, stages, "they are:\n{}", stages.join("```\n"));
}
