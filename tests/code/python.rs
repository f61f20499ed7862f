//! What only Python has: batches, and other array modules.

use crate::support::{Scratch, in_repo};

#[test]
fn python_code_broadcasts_and_runs_on_jax_and_casadi() {
    let scratch = Scratch::new();
    scratch.write(
        "mixed.yaml",
        "inputs: [a, b]\nparameters: [k]\noutputs: [u, v, w]\nformulas: |\n  \
         u = where(a > 0, sqrt(a), 0.0)*erf(k*b) + max(a, b)\n  v = erfc(a)*abs(b)**1.3\n  w = 2.0\n",
    );
    scratch.jacmip("code mixed.yaml -o mixed.py --effort 0.01").success();
    scratch.jacmip("code graphs/formulas/traced/softmax_4.yaml -o softmax.py --effort 0").success();
    scratch.write("check.py", std::fs::read(in_repo("tests/code/array_modules.py")).unwrap());
    assert_eq!(
        scratch.run("python3", &["-W", "error::RuntimeWarning", "check.py"]).success(),
        "ok\n"
    );
}
