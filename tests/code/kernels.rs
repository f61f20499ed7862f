//! The kernels of `graphs/formulas`.

use std::path::Path;

use jacmip::{CodeOptions, Goal, Language};

use crate::case::{Case, Form};
use crate::harness::{check, run};
use crate::reference::Formulas;
use crate::support::{Scratch, in_repo, shipped};

/// Compilers take minutes over these kernels.
const HUGE: [&str; 2] = ["lorenz96_rk4", "transformer_encoder"];

/// A file of `graphs/formulas`, and three points inside its domain.
pub struct Kernel {
    name: String,
    pub formulas: Formulas,
    pub points: Vec<Vec<f64>>,
}

pub fn kernels() -> Vec<Kernel> {
    let folders = ["graphs/formulas", "graphs/formulas/traced"].map(in_repo);
    let entries = folders.iter().flat_map(|folder| folder.read_dir().unwrap());
    let mut files: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    files.retain(|path| path.is_file());
    files.sort();
    assert!(files.len() >= 25);
    files.iter().map(|file| Kernel::read(file)).collect()
}

impl Kernel {
    fn read(file: &Path) -> Self {
        let name = file.file_stem().unwrap().to_str().unwrap().to_owned();
        let formulas: Formulas = serde_yaml::from_slice(&std::fs::read(file).unwrap()).unwrap();
        let mut rng = fastrand::Rng::with_seed(1);
        let mut points = vec![Vec::new(); 3];
        for point in &mut points {
            for (index, argument) in formulas.inputs.iter().chain(&formulas.parameters).enumerate()
            {
                // A gas needs a positive pressure.
                let least = match argument.as_str() {
                    _ if name.starts_with("roe") && index % 5 == 4 => 5.1,
                    "gamma" => 1.1,
                    _ => 0.4,
                };
                point.push(least + rng.f64() / 2.0);
            }
        }
        Self { name, formulas, points }
    }

    fn case(self, language: Language, form: Form) -> (Formulas, Case) {
        // Both folders may have a kernel of one name.
        let file = format!("{}_{}.yaml", self.name, self.formulas.parameters.len());
        let case = Case::flat(&self.formulas.graph(&file), &form.options(language), self.points);
        (self.formulas, case)
    }
}

fn check_all(language: Language, form: Form) {
    let kernels = kernels().into_iter().filter(|kernel| !HUGE.contains(&kernel.name.as_str()));
    let cases: Vec<_> = kernels.map(|kernel| kernel.case(language, form)).collect();
    let entries = cases.iter().map(|(formulas, _)| formulas.inputs.len() * formulas.outputs.len());
    let jacobians = if form == Form::Labels { 6 } else { 3 };
    assert_eq!(check(&cases, f64::MAX), jacobians * entries.sum::<usize>());
}

#[test]
fn every_kernel_is_right_in_c() {
    check_all(Language::C, Form::Dense);
    check_all(Language::C, Form::Labels);
}

#[test]
fn every_kernel_is_right_in_rust() {
    check_all(Language::Rust, Form::Sparse);
}

#[test]
fn every_kernel_agrees_with_dual_numbers_and_with_casadi_in_python() {
    let cases = kernels().into_iter().map(|kernel| kernel.case(Language::Python, Form::Dense));
    let cases = Vec::from_iter(cases);
    let mut runs = Vec::new();
    for ((formulas, case), calls) in cases.iter().zip(run(cases.iter().map(|(_, case)| case))) {
        for (point, results) in case.points.iter().zip(calls) {
            let [y, jacobian] = results.try_into().unwrap();
            let compared = formulas.check(point, &y, &jacobian, f64::MAX, &case.code.name);
            assert_eq!(compared, jacobian.len());
            runs.push((formulas, point, y, [jacobian]));
        }
    }
    let scratch = Scratch::new();
    scratch.write("runs.json", serde_json::to_string(&runs).unwrap());
    let script = in_repo("tests/code/against_casadi.py");
    let printed = scratch.run("python3", &[script.to_str().unwrap(), "runs.json"]).success();
    assert_eq!(printed.trim(), format!("{} agree", runs.len()));
}

#[test]
fn values_are_not_regrouped() {
    let is_plain = |text: &str| !text.contains("**") && text.len() < 9000;
    let plain = kernels().into_iter().filter(|kernel| is_plain(&kernel.formulas.formulas));
    let cases: Vec<_> = plain.map(|kernel| kernel.case(Language::C, Form::Dense)).collect();
    assert!(cases.len() >= 18);
    for ((formulas, case), calls) in cases.iter().zip(run(cases.iter().map(|(_, case)| case))) {
        for (point, results) in case.points.iter().zip(calls) {
            let wanted: Vec<f64> = formulas.duals(point).iter().map(|dual| dual.value).collect();
            assert_eq!(results[0], wanted, "{}", case.code.name);
        }
    }
}

/// The search is deterministic, so each limit is at most 3% above what it finds.
#[test]
fn the_search_beats_both_modes_by_far() {
    let mut options = CodeOptions::default();
    options.effort = 0.1;
    for (name, most) in [("roe_euler_3d", 613), ("acrobot_rk4", 710), ("softmax_4", 25)] {
        let code = jacmip::code(&shipped(&format!("formulas/traced/{name}")), &options).unwrap();
        assert!(code.operations <= most, "{name} takes {}", code.operations);
        assert!(code.forward.min(code.reverse).unwrap() > most);
    }
}

#[test]
fn the_smallest_graph_beats_a_dense_jacobian_of_low_rank() {
    let graph = shipped("formulas/partial_pressures");
    let mut options = CodeOptions::default();
    options.effort = 0.05;
    let dense = jacmip::code(&graph, &options).unwrap();
    options.goal = Goal::Edges;
    let scarce = jacmip::code(&graph, &options).unwrap();
    let stored = scarce.scarcity.unwrap();
    assert_eq!(dense.nonzeros.len(), 12 * 13);
    assert!(
        stored.labels <= 38 && stored.apply <= 62 && stored.apply_transposed <= 61,
        "{stored:?}"
    );
    assert!(scarce.operations + stored.apply < dense.operations);
}
