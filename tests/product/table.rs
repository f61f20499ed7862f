//! `table` on graphs.

use serde_json::json;

use crate::support::{Scratch, assert_has, awkward_graph};

fn row_of<'a>(table: &'a str, name: &str, number: usize) -> Vec<&'a str> {
    table
        .lines()
        .filter(|line| line.starts_with(name))
        .nth(number)
        .unwrap()
        .split_whitespace()
        .collect()
}

#[test]
fn it_makes_the_papers_two_tables() {
    let table = Scratch::new().jacmip("table graphs/fig1.yaml").success();
    assert_eq!(row_of(&table, "graph", 0)[9..], ["F*", "m0", "m1", "m2", "m3"]);
    assert_eq!(
        row_of(&table, "fig1", 0)[..10],
        ["fig1", "3", "3", "2", "15", "(+25%)", "12", "(+0%)", "12", "(+0%)"]
    );
    assert_eq!(row_of(&table, "fig1", 0)[14], "12");
    assert_eq!(row_of(&table, "fig1", 1)[..7], ["fig1", "3", "3", "8", "9", "2", "7"]);
}

#[test]
fn a_run_at_the_limit_is_marked_and_claims_no_optimum() {
    let table = Scratch::new()
        .jacmip("table graphs/butterfly.yaml --model m0 --warm-start --time-limit 0.3")
        .success();
    let row = row_of(&table, "butterfly", 0);
    assert_eq!((row[14], row[16]), ("32..48", "t"));
}

#[test]
fn with_no_solver_the_built_in_one_stands_in() {
    let scratch = Scratch::new();
    let table = scratch.jacmip_alone("table graphs/butterfly.yaml --format json").json();
    assert_has(&table[0], json!({"name": "butterfly", "forward": 48}));
    assert_has(&table[0]["runs"][0]["answer"], json!({"status": "optimal", "multiplications": 48}));
    assert_has(&table[0]["runs"][1]["answer"], json!({"status": "optimal", "reduction": 8}));
    scratch.jacmip_alone("table graphs/butterfly.yaml --model m3").fails(1, "to install");
}

#[test]
fn names_stay_text_in_csv_markdown_and_a_terminal() {
    let scratch = Scratch::new();
    scratch
        .write("g.yaml", awkward_graph().to_yaml().replace("name: awkward", "name: '=cmd|<i>*x*'"));
    let csv = scratch.jacmip("table g.yaml --model auto --format csv").success();
    let records: Vec<_> =
        csv::Reader::from_reader(csv.as_bytes()).into_records().map(Result::unwrap).collect();
    assert_eq!((records.len(), &records[0][0]), (2, "'=cmd|<i>*x*"));
    let mut fields = records[0].iter();
    assert_eq!(fields.next_back(), Some("checked"));
    let order = fields.next_back().unwrap();
    let replayed = scratch
        .run(
            crate::support::JACMIP,
            &["info", "g.yaml", "--json", "--order", order.trim_start_matches('\'')],
        )
        .json();
    assert_eq!(replayed["order"]["multiplications"], 18);

    let markdown = scratch.jacmip("table g.yaml --model auto --format markdown").success();
    assert!(markdown.contains(r"| =cmd\|&lt;i\>\*x\* |") && !markdown.contains('<'), "{markdown}");
    for line in ["table g.yaml --model auto", "solve g.yaml"] {
        assert!(scratch.jacmip(line).success().contains(r"end\nENDATA"));
    }
}
