//! Random formulas, with a different seed and effort for each.

use jacmip::Language;

use crate::random;
use crate::runner::{Case, check};

#[test]
fn random_formulas_are_right_in_every_language_and_form() {
    for (number, &language) in (0..).zip(Language::ALL) {
        let cases: Vec<_> = (100 * number..100 * number + 90)
            .map(|seed| {
                let (formulas, points) = random::formulas(seed);
                let mut case = Case::new(formulas.graph(&format!("case{seed}.json")), points);
                case.options.seed = seed;
                case.options.effort = [0.0, 0.002, 0.02, 0.05][seed as usize % 4];
                (formulas, case.in_form(seed))
            })
            .collect();
        let compared = check(language, &cases, 1e4);
        assert!(compared > 5_000, "only {compared} in {language}");
    }
}
