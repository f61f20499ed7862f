//! The user's files: no command loses an input, a log or a protected file.

use crate::support::Scratch;

const GRAPH: &str = "# my notes\nname: wing\nedges: [[x, a], [a, b], [b, y], [a, y]]\n";
const OTHER: &str = "name: wing\nedges: [[x, c], [c, y]]\n";

#[test]
fn no_command_writes_over_its_input() {
    let commands = [("convert", "yaml"), ("export --format lp", "yaml"), ("draw", "dot")];
    for (command, suffix) in commands {
        let scratch = Scratch::new();
        let text = if suffix == "dot" { "digraph { x -> a -> y } // mine\n" } else { GRAPH };
        scratch.write(&format!("g.{suffix}"), text);
        let links =
            "mkdir sub; ln g.@ hard.@; ln -s g.@ soft.@; ln -s . here; ln -s new/../g.@ odd.@";
        scratch.shell(&links.replace('@', suffix)).success();
        for way in [
            "g.@ -o g.@",
            "g.@ -o \"$PWD/./g.@\"",
            "g.@ -o hard.@",
            "g.@ -o soft.@",
            "soft.@ -o g.@",
            "g.@ -o here/sub/../g.@",
            "g.@ -o new/../g.@",
            "g.@ -o odd.@",
            "- -o g.@ < g.@",
            "/dev/stdin -o g.@ < g.@",
            "/dev/fd/5 -o g.@ 5< g.@",
            "g.@ -o /dev/fd/5 5>> g.@",
            "g.@ -o /dev/stdout >> g.@",
            "g.@ -o - >> g.@",
        ] {
            let line = format!("jacmip {command} {}", way.replace('@', suffix));
            scratch.shell(&line).fails(2, "would be lost");
            assert_eq!(scratch.read(&format!("g.{suffix}")), text, "{line}");
        }
    }
}

#[test]
fn an_archive_never_takes_the_place_of_an_input() {
    for place in ["wing/graph.yaml", "wing/wing_m3.mps", "wing/manifest.json"] {
        let scratch = Scratch::new();
        let text = r#"{"name": "wing", "edges": [["x", "a"], ["a", "y"]]}"#;
        scratch.write(place, text);
        for way in ["@ --out-dir .", "- --out-dir . < @", "@ --out-dir new/.."] {
            let ran = scratch.shell(&format!("jacmip export --force {}", way.replace('@', place)));
            assert_eq!(ran.code, Some(2), "{place}, {way}: {}", ran.stderr);
            assert_eq!((scratch.read(place).as_str(), scratch.list("wing").len()), (text, 1));
        }
    }
}

#[test]
fn an_archive_grows_from_its_own_graph_unless_that_was_edited() {
    let scratch = Scratch::new();
    scratch.write("g.yaml", GRAPH);
    scratch.shell("jacmip export g.yaml; ln out/wing/graph.yaml same").success();
    scratch.jacmip("export out/wing/graph.yaml --model m0").success();
    scratch.jacmip("export out/wing/graph.yaml --model m1 --force").success();
    scratch.shell("test same -ef out/wing/graph.yaml").success();
    assert_eq!(scratch.jacmip("verify out/wing").success(), "out/wing: 4 files are sound\n");

    for edited in [format!("# a note\n{}", scratch.read("same")), OTHER.to_owned()] {
        scratch.write("out/wing/graph.yaml", &edited);
        scratch.jacmip("export out/wing/graph.yaml --force").fails(2, "would be lost");
        assert_eq!(scratch.read("out/wing/graph.yaml"), edited);
    }
}

#[test]
fn force_replaces_only_an_archive_and_takes_its_solutions_along() {
    let scratch = Scratch::new();
    scratch.write("g.yaml", GRAPH);
    scratch.write("other.yaml", OTHER);
    for (name, text) in [("graph.yaml", OTHER), ("manifest.json", r#"{"manifest_version": 1}"#)] {
        let path = format!("{name}.d/wing/{name}");
        scratch.write(&path, text);
        scratch
            .jacmip(&format!("export g.yaml --out-dir {name}.d --force"))
            .fails(2, "is no archive that jacmip made");
        assert_eq!(scratch.read(&path), text);
    }

    let study = "jacmip export g.yaml --model m0,m3; jacmip commands out/wing | sh; jacmip table out/wing --save";
    scratch.shell(study).success();
    for name in ["wing_m3.mps.sol", "wing_m0.mps.gurobi.sol.gz", "notes.sol", "notes.log"] {
        scratch.write(&format!("out/wing/{name}"), "mine");
    }
    scratch.write("out/wing/wing_m0.mps.graph.sol", OTHER);
    scratch.jacmip("export out/wing/wing_m0.mps.graph.sol --force").fails(2, "would be lost");
    scratch.jacmip("verify out/wing").success();
    scratch.jacmip("export other.yaml --force").success();
    assert_eq!(
        scratch.list("out/wing"),
        ["graph.yaml", "manifest.json", "notes.log", "notes.sol", "wing_m3.mps"]
    );
}

#[test]
fn two_graphs_for_one_folder_are_refused_before_anything_is_written() {
    let scratch = Scratch::new();
    scratch.write("a.yaml", GRAPH.replace("wing", "a wing"));
    scratch.write("b.yaml", OTHER.replace("wing", "a wing"));
    scratch.write("c.yaml", OTHER.replace("wing", "a_wing"));
    for second in ["b.yaml", "b.yaml --force", "c.yaml --force"] {
        scratch.jacmip(&format!("export graphs/fig1.yaml a.yaml {second}")).fails(2, "same name");
        assert!(!scratch.path("out").exists());
    }
    scratch.jacmip("export a.yaml ./a.yaml").success();
}

#[test]
fn a_stored_result_replaces_no_solution_file() {
    let scratch = Scratch::new();
    let (model, json) = ("out/fig1/fig1_m3.mps", "out/fig1/fig1_m3.mps.gurobi.json");
    let text = include_str!("solutions/gurobi.json");
    scratch.jacmip("export graphs/fig1.yaml").success();
    scratch.write(json, text);
    scratch.write(&format!("{model}.gurobi.sol"), text);
    scratch.jacmip(&format!("import {model} {json} --save")).fails(2, "is an input");
    scratch.jacmip("table out/fig1 --save").fails(2, "no result that jacmip stored");
    assert_eq!(scratch.read(json), text);
}

#[test]
fn an_open_stream_is_written_through() {
    let scratch = Scratch::new();
    scratch.shell("ln -s /dev/stdout stream").success();
    for command in ["convert", "export --format lp", "draw"] {
        let command = format!("jacmip {command} graphs/fig1.yaml");
        let text = scratch.shell(&format!("{command} -o -")).success();
        for way in [
            "echo before > log; @ -o /dev/stdout >> log; echo after >> log",
            "{ echo before; @ -o /dev/stdout; echo after; } > log",
            "{ echo before; @ -o stream; echo after; } | cat > log",
            "{ echo before >&2; @ -o /dev/stderr; echo after >&2; } 2> log",
            "exec 7>> log; : > log; echo before >&7; @ -o $fds/7; echo after >&7",
            "echo before > log; @ -o /dev/fd/7 7>> log; echo after >> log",
        ] {
            let fds = if cfg!(target_os = "linux") { "/proc/$$/fd" } else { "/dev/fd" };
            scratch.shell(&way.replace('@', &command).replace("$fds", fds)).success();
            assert_eq!(scratch.read("log"), format!("before\n{text}after\n"), "{way}");
        }
        let log = scratch.read("log");
        scratch.shell(&format!("{command} -o /dev/fd/7 7< log")).fails(1, "cannot write");
        assert_eq!(scratch.read("log"), log);
    }
}

#[test]
fn a_dangling_link_is_followed_and_a_read_only_file_respected() {
    for (command, suffix) in [("convert", "yaml"), ("export", "lp"), ("draw", "dot")] {
        let scratch = Scratch::new();
        let run = |line: &str| {
            let command = format!("jacmip {command} graphs/fig1.yaml -o");
            scratch.shell(&line.replace('@', suffix).replace('#', &command))
        };
        run("mkdir d; ln -s real.@ d/inner.@; ln -s d/inner.@ link.@; # link.@").success();
        run("test -L link.@; test -L d/inner.@; test -s d/real.@").success();
        run("ln -s round.@ round.@; # round.@").fails(1, "circle");
        run("echo mine > d/real.@; chmod 444 d/real.@; # link.@").fails(1, "read-only");
        assert_eq!(scratch.read(&format!("d/real.{suffix}")), "mine\n");
        assert_eq!(scratch.list("d").len(), 2);
    }

    let scratch = Scratch::new();
    scratch.write("g.yaml", GRAPH);
    scratch.write("other.yaml", OTHER);
    scratch.shell("jacmip export g.yaml; chmod 444 out/wing/wing_m3.mps").success();
    for line in ["export g.yaml", "export other.yaml --model m0 --force"] {
        scratch.jacmip(line).fails(1, "read-only");
        assert_eq!(scratch.jacmip("verify out/wing").success(), "out/wing: 2 files are sound\n");
    }
}
