//! Generated files in a program of several files.

use crate::harness::STRICT;
use crate::support::Scratch;

fn with_formulas(name: &str, inputs: &str, formula: &str) -> Scratch {
    let scratch = Scratch::new();
    let text = format!("inputs: [{inputs}]\noutputs: [y]\nformulas: |\n  y = {formula}\n");
    scratch.write(&format!("{name}.yaml"), text);
    scratch
}

#[test]
fn a_header_can_be_included_twice_and_by_two_files() {
    let scratch = with_formulas("f", "u, v", "u*hypot(u, v)");
    let call = "const double x[] = {3, 4}; double y, more[3][4]; (void)more;";
    scratch.write("idle.c", "#include \"f.h\"\nint idle(void) { return 0; }\n");
    for (flags, rest) in [
        ("", "more[0]"),
        ("--sparse", "more[0]"),
        ("--goal edges --split 2", "more[0]"),
        ("--derivative hessian --sparse --split 2", "more[0], more[1]"),
    ] {
        scratch.jacmip(&format!("code f.yaml --effort 0 -o f.h {flags}")).success();
        let body = format!("{call} f(x, 0, &y, {rest});");
        let top = "#include \"f.h\"\n#include \"f.h\"\ndouble other(void);\n";
        scratch.write("other.c", format!("{top}double other(void) {{ {body} return y; }}\n"));
        scratch.write(
            "main.c",
            format!("{top}int main(void) {{ {body} return y + other() != 30; }}\n"),
        );
        for compiler in ["cc -std=c99", "c++ -x c++ -O1"] {
            scratch
                .shell(&format!("{compiler} {STRICT} main.c other.c idle.c -lm && ./a.out"))
                .success();
        }
    }
}

#[test]
fn two_different_headers_of_one_name_clash() {
    let scratch = with_formulas("f", "u", "u*u");
    scratch
        .shell("jacmip code f.yaml -o a.h && jacmip code f.yaml -o b.h --precision single")
        .success();
    scratch.write("both.c", "#include \"a.h\"\n#include \"b.h\"\n");
    assert!(scratch.shell("LC_ALL=C cc -fsyntax-only both.c").stderr.contains("conflicting types"));
}

#[test]
fn only_a_source_file_has_external_symbols() {
    let scratch = with_formulas("f", "u, v", "u*hypot(u, v)");
    let symbols = |flags: &str| {
        let line = format!("jacmip code f.yaml --sparse --split 2 --effort 0 {flags} > f.c");
        scratch.shell(&format!("{line} && cc -c f.c && nm -gj --defined-only f.o")).success()
    };
    assert_eq!(symbols(""), "f\nf_columns\nf_rows\n");
    assert_eq!(symbols("--header"), "");
    scratch.jacmip("code f.yaml --header -o f.py").fails(2, "only C has headers");
}

#[test]
fn one_macro_stands_before_every_function_of_a_header() {
    let scratch = with_formulas("f", "u, v", "u*hypot(u, v)");
    scratch.jacmip("code f.yaml --goal edges --split 2 --effort 0 -o f.cuh").success();
    let line = "cc -E -P -x c '-DJACMIP_FUNCTION=__host__ __device__' f.cuh | grep 'void f.*)$'";
    let heads = scratch.shell(line).success();
    assert_eq!(heads.lines().count(), scratch.read("f.cuh").matches("\n{\n").count());
    assert!(heads.lines().count() > 3);
    assert!(heads.lines().all(|head| head.starts_with("__host__ __device__ ")), "{heads}");
}

#[test]
fn fma_is_rounded_once_in_c() {
    let scratch = with_formulas("f", "a, b, c, d", "fma(a, d, -(b*c)) + fma(-b, c, b*c)");
    let main =
        "double x[] = {1e8 + 1, 1e8, 1e8, 1e8 - 1}, y, j[4]; f(x, 0, &y, j); return y != -1;";
    scratch.write("main.c", format!("#include \"f.h\"\nint main(void) {{ {main} }}\n"));
    scratch
        .shell(&format!(
            "jacmip code f.yaml --effort 0 -o f.h && cc {STRICT} main.c -lm && ./a.out"
        ))
        .success();
    assert!(scratch.jacmip("code f.yaml --effort 0 -o f.py").stderr.contains("rounded twice"));
}

#[test]
fn python_imports_any_name_and_takes_plain_floats() {
    for name in ["positional_encoding", "type"] {
        let scratch = with_formulas(name, "gap", "where(gap > 0, 1/gap, 0)");
        scratch.jacmip(&format!("code {name}.yaml --effort 0 -o made.py")).success();
        let script =
            format!("import made; print([float(it) + 0 for it, in made.{name}_entries([0.0])])");
        assert_eq!(
            scratch.run("python3", &["-W", "error", "-c", &script]).success(),
            "[0.0, 0.0]\n"
        );
    }
}
