//! The key `language`, against what the languages' own compilers and interpreters compute.

use crate::error::Result;
use crate::graph::Graph;
use crate::read::{parse, to_formulas};

/// A language, the value of `y` there, and the formulas. `tests/read/run_languages.py` fills it in.
const TABLE: &str = include_str!("../../../../tests/read/languages.tsv");

fn rows() -> impl Iterator<Item = (&'static str, f64, String)> {
    TABLE.lines().map(|line| {
        let [language, value, formulas] = Vec::from_iter(line.split('\t'))[..] else { panic!() };
        (language, value.parse().unwrap(), formulas.replace("\\n", "\n"))
    })
}

fn read(language: &str, formulas: &str) -> Result<Graph> {
    let mut file =
        serde_json::json!({"inputs": ["a", "b", "z", "q"], "outputs": ["y"], "formulas": formulas});
    if !language.is_empty() {
        file["language"] = language.into();
    }
    parse("f.json", file.to_string().as_bytes())
}

fn has_value(graph: &Graph, right: f64) -> bool {
    let point: [&[f64]; 4] = [&[3.5], &[-2.0], &[0.0], &[f64::NAN]];
    let value = graph.function().unwrap().evaluate(&point).unwrap()[0][0];
    (value - right).abs() <= 1e-14 * right.abs() || value.is_nan() && right.is_nan()
}

/// Its error, or else all that `code` would say of it.
fn messages(read: &Result<Graph>) -> Vec<String> {
    match read {
        Ok(graph) => [graph.obstacles(), graph.doubts()].concat(),
        Err(error) => vec![error.to_string()],
    }
}

#[test]
fn with_the_key_formulas_have_their_own_value_and_are_saved_with_it() {
    let wrong = rows().filter_map(|(language, right, formulas)| {
        let graph = read(language, &formulas);
        let saved =
            graph.as_ref().ok().map(|graph| parse("g.yaml", to_formulas(graph)?.as_bytes()));
        let mut both = [Some(graph), saved].into_iter().flatten();
        let wrong =
            both.find(|it| !messages(it).is_empty() || !has_value(it.as_ref().unwrap(), right))?;
        Some(format!("{language}: {formulas} {:?}", messages(&wrong)))
    });
    assert_eq!(Vec::from_iter(wrong), [""; 0]);
}

#[test]
fn without_the_key_they_have_that_value_or_a_message_names_the_key() {
    let wrong = rows().filter_map(|(language, right, formulas)| {
        let graph = read("", &formulas);
        let messages = messages(&graph);
        let is_right = match messages.is_empty() {
            true => has_value(&graph.unwrap(), right),
            false => messages.iter().any(|it| it.contains("`language`")),
        };
        (!is_right).then(|| format!("{language}: {formulas} {messages:?}"))
    });
    assert_eq!(Vec::from_iter(wrong), [""; 0]);
}

#[test]
fn what_cannot_have_its_own_value_is_refused_or_warned_of() {
    for (language, formulas, fault) in [
        ("c", "y = a^2;", "`^` is no operator on real numbers in C"),
        ("c", "y = a**b;", "`**` is no operator"),
        ("c", "y = 09*a;", "`09` is no number in C"),
        ("c", "y = abs(a);", "write `fabs`"),
        ("c", "y = ~(a > 0)*b;", "bits of integers"),
        ("c", "y = (a, b);", "unexpected `,`"),
        ("c", "y = a*(1u - 2);", "may overflow"),
        ("c", "y = 100000*100000*a;", "may overflow"),
        ("c", "unsigned int k = a; y = k*b;", "wraps around"),
        ("c", "t = a; y = b > 0 ? t++ : b;", "depends on a condition"),
        ("c", "# if 0\ny = a;\n# endif", "preprocessor line"),
        ("c", "double t = a; const double &r = t; t = b; y = r*a;", "another name for `t`"),
        ("c", "t = a; const auto &r = std::max(t, b), &s = r; t++; y = s;", "name for `t`"),
        ("c", "double v[1] = {a}, &r = v[0]; r = b; y = v[0];", "another name for `r`"),
        ("c", "y = std::pow<int>(a, 2);", "converts the arguments"),
        ("c", "y = square(3)/2*a;", "a function of integers"),
        ("c", "double y[4000000000]; y[0] = a;", "more elements than the formulas mention"),
        ("fortran", &format!("C     a product\n      y = a*b{:59}+1", ""), "past column 72"),
        ("fortran", &format!("      y = a*b{:59}+1", ""), "past column 72"),
        ("fortran", "k = 2.5d0*a\ny = k*b", "`k` has no declaration"),
        ("fortran", "n = 2\ny = 1/n*b", "an undeclared name from `i` to `n`"),
        ("fortran", "y = a % b", "`%` is no operator"),
        ("fortran", "implicit complex (y)\ny = a", "not known to be a real number"),
        ("fortran", "y = a\n  + b", "the statement ends before this line"),
        ("julia", "y = a\n  + b", "the statement ends before this line"),
        ("julia", "y = 10^20*a", "may overflow"),
        ("julia", "y = (a > 0 & b > 0)*a", "bits of integers"),
        ("julia", "y = 1d0*a", "unexpected `d0`"),
        ("matlab", "y = a^-b^2", "add parentheses"),
        ("matlab", "y = max(a, b, 2)", "another number of arguments"),
        ("matlab", "y = square(a)", "is a wave"),
        ("python", "y = a^2", "write a power as `a**b`"),
        ("python", "y = 010*a", "no number in Python"),
        ("python", "y = ~(a > 0)*b", "`~True` is -2"),
        ("python", "y = np.sin(a)*((a > 0) + (b > 0))", "NumPy's is 1"),
        ("python", "v = np.array([0, -1])\nv[0] = a\ny = v[0]", "array of integers"),
        ("python", "v = np.full(2, 0)\nw = v.copy()\nw[0] = a\ny = w[0]", "array of integers"),
        ("python", "v = np.full(2, 0)\nw = np.zeros_like(v)\nw[0] = a\ny = w[0]", "of integers"),
        ("python", "v = np.zeros(2, int)\nv[0] = a\ny = v[0]", "array of integers"),
        ("python", "v = np.arange(2)\nv[0] = 0.5\ny = v[0]*a", "array of integers"),
        ("matlab", "v = int32(zeros(2, 1)); v(1) = a; y = v(1);", "array of integers"),
        ("matlab", "y = single(0.1)*3*a;", "operand in single precision"),
        ("python", "v = w = np.zeros(1)\nv[0] = a\nw[0] = b\ny = v[0]", "name for `w[0]`"),
        ("python", "v = [1.0]\nw = np.asarray(v)\nw[0] = a\ny = v[0]", "name for `w[0]`"),
        ("python", "r = p\np.x = a\nr.x = b\ny = p.x", "name for `r.x`"),
        ("julia", "v = zeros(1)\nw = v\nv[1] = a\nw[1] = b\ny = v[1]", "name for `w[1]`"),
        ("python", "y = np.zeros(4000000000)\ny[0] = a", "more elements than the formulas"),
        ("c", "double v[1] = {1}; auto w = v; w[0] = a; y = v[0];", "name for `w[0]`"),
        ("c", "y = std::max<bool>(b, 0)*a;", "converts the arguments"),
        ("python", "v = np.array([True, False])\nv[0] = 2\ny = v[0]*b", "array of integers"),
        ("python", "n = 0\nv = np.full(2, n)\nv[0] = a\ny = v[0]", "array of integers"),
        ("python", "v, w = 2*np.arange(2), 1\nv[0] = a\ny = v[0]", "array of integers"),
        ("python", "u = [0, 0]\nv = np.array(u)\nv[0] = a\ny = v[0]", "array of integers"),
        ("python", "v = np.array([round(a), int(b)])\nv[0] = a\ny = v[0]", "array of integers"),
        ("python", "v = np.zeros(1)\nw, u = v, 1\nv[0] = a\nw[0] = b\ny = v[0]", "name for `w[0]`"),
        (
            "python",
            "v = np.zeros(1)\nw = v if z else u\nv[0] = a\nw[0] = b\ny = v[0]",
            "name for `w[0]`",
        ),
        (
            "python",
            "A = np.eye(2)\nB = A.T\nA[0, 1] = a\nB[1, 0] = b\ny = A[0, 1]",
            "for `B[1, 0]`",
        ),
        ("python", "v = np.zeros(1)\nw = v\nv[0] = a\nw += 1\ny = v[0]", "name for `w`"),
        ("julia", "v = zeros(1)\nw = v\nv[1] = a\nw .= b\ny = v[1]", "name for `w`"),
        ("python", "y = np.reciprocal(2)*a", "another value on integers"),
        ("python", "y = np.floor_divide(7, 0)*a", "another value on integers"),
        ("python", "y = np.add(a > 0, b < 0)*a", "another value on integers"),
        ("python", "y = (10**17 + 1) % 10*a", "past 2^53"),
        ("cobol", "y = a", "give one of c, fortran, julia, matlab, python"),
    ] {
        let messages = messages(&read(language, formulas));
        assert!(messages.len() == 1 && messages[0].contains(fault), "{formulas}: {messages:?}");
    }
}

#[test]
fn no_warning_is_lost_among_many() {
    let twins =
        String::from_iter((0..30).map(|n| format!("T{n} = a ! remark\nt{n} = T{n}*(1/2)\n")));
    let graph = read("", &format!("{twins}y = t0*t29*010")).unwrap();
    assert_eq!(
        (graph.doubts().len(), graph.doubts().iter().filter(|it| it.contains("one name")).count()),
        (32, 30)
    );
    let on_lines = parse(
        "f.yaml",
        b"inputs: [a]\noutputs: [y]\nformulas: |\n y = 1/2*a\n y += 1/3\n y += 1/4",
    );
    assert!(on_lines.unwrap().doubts()[0].ends_with("(also on lines 5, 6)."));
}

#[test]
fn damaged_formulas_are_refused_by_name_or_saved_with_no_warning() {
    const PIECES: &str =
        "++ -- % ! // & | \n ( ) ^ ** . _ 0 # #= =# é \\\n , ; k = < ~ [ ] ? : f u";
    let (rows, pieces) = (Vec::from_iter(rows()), Vec::from_iter(PIECES.split(' ')));
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..2000 {
        let (own, _, formulas) = &rows[rng.usize(..rows.len())];
        let mut signs = Vec::from_iter(formulas.chars());
        for _ in 0..rng.usize(1..4) {
            let start = rng.usize(..signs.len());
            signs.splice(start..start + rng.usize(..2), pieces[rng.usize(..pieces.len())].chars());
        }
        let language = [*own, "", rows[rng.usize(..rows.len())].0][rng.usize(..3)];
        let formulas = String::from_iter(signs);
        match read(language, &formulas).map(|graph| to_formulas(&graph)) {
            Ok(Ok(saved)) => {
                let again = parse("g.yaml", saved.as_bytes()).unwrap();
                assert_eq!(again.doubts(), [""; 0], "{language}: {formulas}\n{saved}");
            }
            Ok(Err(_)) => {}
            Err(error) => assert!(error.to_string().starts_with("f.json:"), "{error}"),
        }
    }
}
