//! `export`: files, names, limits.

use crate::support::{Scratch, awkward_graph, in_repo};

#[test]
fn the_committed_examples_are_current() {
    let scratch = Scratch::new();
    let listing = scratch.jacmip("export graphs/fig1.yaml --model all --format all").success();
    assert_eq!(listing.lines().count(), 21);
    for name in scratch.list("out/fig1") {
        let committed =
            std::fs::read_to_string(in_repo("out/fig1").join(&name)).unwrap_or_default();
        let stale = "is stale; run `cargo run -- export graphs/fig1.yaml --model all --format all`";
        assert!(committed == scratch.read(&format!("out/fig1/{name}")), "out/fig1/{name} {stale}");
    }
}

#[test]
fn one_file_takes_its_format_from_its_suffix() {
    let scratch = Scratch::new();
    assert_eq!(scratch.jacmip("export graphs/fig1.yaml").success(), "out/fig1/fig1_m3.mps\n");
    scratch.jacmip("export graphs/fig1.yaml --format lp,gams").success();
    for suffix in ["lp", "mps", "gms"] {
        scratch.shell(&format!("jacmip export graphs/fig1.yaml -o one.{suffix}; cmp one.{suffix} out/fig1/fig1_m3.{suffix}")).success();
    }
    assert_eq!(scratch.jacmip("export graphs/fig1.yaml -o -").success(), scratch.read("one.mps"));
    assert_eq!(
        scratch.shell("jacmip export - --format lp -o - < graphs/fig1.yaml").success(),
        scratch.read("one.lp")
    );
    scratch.jacmip("export graphs/fig1.yaml -o one.txt").fails(2, "end it in .lp, .mps or .gms");
    scratch.jacmip("export graphs/fig1.yaml -o one.lp --format mps").fails(2, "is named as lp");
    scratch.jacmip("export graphs/fig1.yaml -o one.lp --model all").fails(2, "one model");
    scratch.jacmip("export graphs/fig1.yaml --model m4").fails(2, "scarcity");
    scratch.jacmip("export nothing.yaml").fails(2, "nothing.yaml");
}

#[test]
fn a_link_or_a_device_stays_what_it_is() {
    let scratch = Scratch::new();
    scratch.shell("echo old > real.lp; chmod 640 real.lp; ln -s real.lp link.lp; jacmip export graphs/fig1.yaml -o link.lp").success();
    assert!(scratch.path("link.lp").is_symlink() && scratch.read("real.lp").ends_with("End\n"));
    assert!(scratch.shell("ls -l real.lp").success().starts_with("-rw-r-----"));
    let piped = scratch.shell("mkfifo pipe.lp; cat pipe.lp & jacmip export graphs/fig1.yaml -o pipe.lp; wait; test -p pipe.lp").success();
    assert_eq!(piped, scratch.read("real.lp"));
}

#[test]
fn gzip_is_the_same_text_and_the_same_bytes_each_time() {
    let scratch = Scratch::new();
    scratch.jacmip("export graphs/butterfly.yaml --gzip").success();
    scratch.shell("jacmip export graphs/butterfly.yaml -o b.mps.gz; cmp b.mps.gz out/butterfly/butterfly_m3.mps.gz").success();
    assert_eq!(
        scratch.shell("gunzip < b.mps.gz").success(),
        scratch.jacmip("export graphs/butterfly.yaml -o -").success()
    );
    assert_eq!(
        std::fs::read(scratch.path("b.mps.gz")).unwrap()[3..8],
        [0; 5],
        "no name and no date"
    );
    scratch.jacmip("verify out/butterfly --regenerate").success();
    scratch.jacmip("export graphs/fig1.yaml --gzip -o plain.lp").fails(2, "call it plain.lp.gz");
}

#[test]
fn the_header_gives_back_every_name_in_short_plain_lines() {
    let (scratch, graph) = (Scratch::new(), awkward_graph());
    scratch.write("awkward.yaml", graph.to_yaml());
    for (format, comment) in [("lp", "\\ "), ("mps", "* "), ("gams", "* ")] {
        let text = scratch.jacmip(&format!("export awkward.yaml --format {format} -o -")).success();
        assert!(
            text.lines()
                .all(|line| line.len() < 200
                    && line.bytes().all(|byte| (b' '..=b'~').contains(&byte)))
        );
        let header: Vec<&str> = text.lines().map_while(|line| line.strip_prefix(comment)).collect();
        let header = header.join("\n").replace("\n    ...", "");
        let names: Vec<String> = header
            .lines()
            .filter_map(|line| serde_json::from_str(line.split_once(" = ")?.1).ok())
            .collect();
        assert_eq!(names, [graph.inputs(), graph.intermediates(), graph.outputs()].concat());
    }
}

#[test]
fn headers_tell_of_a_negated_objective_and_of_a_reduction() {
    let scratch = Scratch::new();
    assert!(
        scratch
            .jacmip("export graphs/fig1.yaml --model scarcity -o -")
            .success()
            .contains("this file minimises -R")
    );
    let listing = scratch.jacmip("export graphs/ex10_8.yaml --model order --reduce").success();
    assert_eq!(listing, "out/ex10_8/ex10_8_order_reduced.mps\n");
    let text = scratch.read(listing.trim());
    assert!(
        text.contains("Multiplications spent: 4. Vertices eliminated: 2.")
            && text.contains("*   z2 z3\n"),
        "{text}"
    );
}

#[test]
fn a_model_past_the_limit_is_refused_with_one_that_fits() {
    let scratch = Scratch::new();
    scratch
        .jacmip("export graphs/kernels/perceptron.yaml --model m0")
        .fails(2, "--model order would fit");
    scratch
        .jacmip("export graphs/fig1.yaml --max-nonzeros 1001")
        .fails(2, "398 rows and 1002 nonzeros");
    assert!(!scratch.path("out/fig1").exists());
    scratch.jacmip("export graphs/fig1.yaml --max-nonzeros 1002").success();

    scratch
        .write("chain.txt", (0..30_000).map(|at| format!("{at} {}\n", at + 1)).collect::<String>());
    for model in ["m0", "order", "subset"] {
        scratch.jacmip(&format!("export chain.txt --model {model}")).fails(2, "--reduce would fit");
    }
    assert!(
        scratch.jacmip("export chain.txt --model m3 --format gams -o -").success().len()
            < 3_000_000
    );
}

/// Each cut of the reduction crosses the whole depth of this graph.
#[test]
fn a_deep_graph_that_stays_too_large_is_refused_with_reduce() {
    let scratch = Scratch::new();
    let rung = |(t, i)| format!("b{t}_0 a{t}_{i}\nb{t}_1 a{t}_{i}\na{t}_{i} b{}_{i}\n", t + 1);
    let rungs = (0..10_000).flat_map(|t| [(t, 0), (t, 1)]).map(rung);
    scratch.write("deep.txt", rungs.collect::<String>());
    for line in ["export --model subset,order", "export --model paths", "solve --model m3"] {
        scratch.jacmip(&format!("{line} deep.txt --reduce")).fails(2, "more nonzeros than");
    }
}
