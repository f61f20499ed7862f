//! Random formulas, with a different seed and effort for each.

use jacmip::Language;

use crate::case::{Case, Form};
use crate::harness::check;
use crate::random;

#[test]
fn random_formulas_are_right_in_every_language_and_form() {
    for (number, &language) in (0..).zip(Language::ALL) {
        let mut cases = Vec::new();
        for seed in 100 * number..100 * number + 90 {
            let (formulas, points) = random::formulas(seed);
            let mut options = Form::in_turn(seed as usize).options(language);
            options.seed = seed;
            options.effort = [0.0, 0.002, 0.02, 0.05][seed as usize % 4];
            let case = Case::flat(&formulas.graph(&format!("case{seed}.json")), &options, points);
            cases.push((formulas, case));
        }
        let compared = check(&cases, 1e4);
        assert!(compared > 5_000, "only {compared} in {language}");
    }
}
