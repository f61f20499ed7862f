//! The benchmark in `graphs/kernels/`.

use std::collections::{BTreeSet, HashMap};
use std::time::Duration;

use jacmip::{Goal, Graph, Move, SolveOptions, Solver, Status};

use crate::support::{in_repo, shipped};

struct TableRow(HashMap<String, String>);

impl TableRow {
    fn number(&self, key: &str) -> u64 {
        self.0[key].parse().unwrap()
    }

    fn graph(&self) -> Graph {
        shipped(&format!("kernels/{}", self.0["graph"]))
    }
}

fn table(name: &str) -> Vec<TableRow> {
    let mut reader = csv::Reader::from_path(in_repo("graphs/kernels").join(name)).unwrap();
    reader.deserialize().map(|record| TableRow(record.unwrap())).collect()
}

fn assert_one_for_each_kernel<'a>(rows: impl Iterator<Item = &'a TableRow>) {
    let files = std::fs::read_dir(in_repo("graphs/kernels")).unwrap();
    let names = files.map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let kernels: BTreeSet<String> = names.filter(|name| name.ends_with(".yaml")).collect();
    assert_eq!(kernels, rows.map(|row| format!("{}.yaml", row.0["graph"])).collect());
}

#[test]
fn every_order_in_the_table_replays_to_its_figures() {
    let rows = table("optima.csv");
    for row in &rows {
        let order: Vec<&str> = row.0["order"].split_terminator(',').collect();
        let replay = row.graph().replay(&order).unwrap();
        assert_eq!(
            (replay.multiplications, replay.edges),
            (row.number("multiplications"), row.number("edges"))
        );
        assert!(replay.complete || row.0["goal"] == "edges");
    }
    for goal in Goal::ALL {
        assert_one_for_each_kernel(rows.iter().filter(|row| row.0["goal"] == goal.name()));
    }
}

#[test]
fn every_sequence_in_the_table_replays_and_keeps_within_the_vertex_order() {
    let (rows, orders) = (table("edge_elimination.csv"), table("optima.csv"));
    for row in &rows {
        let sequence: Vec<Move> = serde_json::from_str(&row.0["sequence"]).unwrap();
        let replay = row.graph().replay_sequence(&sequence).unwrap();
        assert_eq!(
            (replay.complete, replay.multiplications),
            (true, row.number("multiplications"))
        );
        let is_its_order =
            |order: &&TableRow| order.0["graph"] == row.0["graph"] && order.0["goal"] != "edges";
        let of_vertices = orders.iter().find(is_its_order).unwrap().number("multiplications");
        assert!(row.number("certified_bound") <= replay.multiplications.min(of_vertices));
    }
    assert_one_for_each_kernel(rows.iter());
}

/// A fresh run and the table must each respect the other's bound, and agree where both are optimal.
#[test]
fn the_table_holds_against_a_fresh_run() {
    let mut agreed = 0;
    for row in table("optima.csv") {
        let mut options = SolveOptions::default();
        (options.solver, options.time_limit) = (Some(Solver::Builtin), Duration::from_millis(200));
        options.goal = Some(row.0["goal"].parse().unwrap());
        let (fresh, listed) =
            (jacmip::solve(&row.graph(), &options).unwrap(), row.number(&row.0["goal"]));
        assert!(
            fresh.bound <= listed && row.number("bound") <= fresh.quantity().unwrap(),
            "{}",
            row.0["graph"]
        );
        if fresh.status == Status::Optimal {
            assert_eq!((&row.0["status"][..], Some(listed)), ("optimal", fresh.quantity()));
            agreed += 1;
        }
    }
    assert!(agreed >= 15, "only {agreed} were proved again");
}

#[test]
fn the_built_in_provers_close_kernels_beyond_the_exact_search() {
    let mut options = SolveOptions::default();
    (options.solver, options.time_limit) = (Some(Solver::Builtin), Duration::from_secs(300));
    // Only the path bound closes the first, and only branch and bound the second.
    for (kernel, optimum) in [("perceptron", 604), ("roe_euler_3d", 486)] {
        let answer = jacmip::solve(&shipped(&format!("kernels/{kernel}")), &options).unwrap();
        assert_eq!((answer.status, answer.multiplications), (Status::Optimal, Some(optimum)));
    }
}
