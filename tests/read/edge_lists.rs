//! Edge lists in two columns.

use crate::{assert_refusals, edges, read};

#[test]
fn separators_titles_and_headers_are_recognised() {
    for (text, notes) in [
        ("1,2\n2,3", 0),
        ("\n# made by hand, \"once\n1, \"2\"\n\n,\n2 ,3,  # last\n", 0),
        ("1;2;\n2;3;\n", 0),
        ("1\t2\n2\t3\n", 0),
        ("  1   2 {}\n2 3 {'weight': 1}\n", 0),
        ("1,2,0.5\n2,3,2\n", 0),
        ("graph LR\n1 --> 2\n2 --> 3\n", 1),
        ("1 -> 2;\n2->3\n", 0),
        ("Source,Target\n1,2\nSource,Target\n2,3\n", 1),
        ("to_node;from_node\n2;1\n3;2\n", 1),
        (",source,target,weight\n0,1,2,0.5\n1,2,3,0.5\n", 1),
        ("von nach\n1 2\n2 3\n", 1),
        ("My graph\n1,2\n2,3\n", 1),
        ("Edges of graph 1\n\n1 2\n2 3\n", 1),
        ("Graph: first try, 2024\n\nfrom;to\n1;2\n2;3\n", 2),
        ("sep=;\nfrom;to\n1;2\n2;3\n", 2),
    ] {
        for file in ["g.csv", "g.txt"] {
            let graph = read(file, text);
            assert_eq!((&*edges(&graph), graph.notes().len()), ("1>2 2>3", notes), "{text}");
        }
    }
}

#[test]
fn names_may_hold_other_separators() {
    assert_eq!(edges(&read("g.csv", "a 1,\"b,2\"\n\"b,2\",c")), "a 1>b,2 b,2>c");
    assert_eq!(edges(&read("g.csv", "x[0,1];v\nv;y")), "x[0,1]>v v>y");
    assert_eq!(edges(&read("g.txt", "\"a 1\" b\nb c")), "a 1>b b>c");
}

#[test]
fn vertices_named_like_headings_are_no_header() {
    assert_eq!(edges(&read("g.csv", "input,output\nx,output")), "input>output x>output");
    assert_eq!(edges(&read("g.csv", "x,start\nstart,end")), "x>start start>end");
}

#[test]
fn what_is_ambiguous_gets_a_note() {
    for (text, start) in [
        ("von,nach\na,b\nb,c", "g.csv:1:1: this line was taken as an edge"),
        ("0,1\n0,2\n1,2", "g.csv:1:1: this line was taken as an edge, though pandas"),
        ("3 2\n0 1\n1 2", "g.csv:1:1: this line was taken as an edge, though it may count"),
        ("from,to\nto,y", "g.csv:1:1: this line was taken as an edge, though its words"),
        ("1 2 7\n2 3 9", "g.csv:1:1: the third column is ignored as weights"),
        ("a -> b : sin\nb -> c", "g.csv:1:1: `b` and `b : sin` are two vertices"),
        ("x,v\nx,y\nV,y", "g.csv:3:1: `v` and `V` are two vertices"),
        ("x,v 1\nx,y\nv1,y", "g.csv:3:1: `v 1` and `v1` are two vertices"),
        ("x,v.\nx,y\nv,y", "g.csv:3:1: `v.` and `v` are two vertices"),
        ("x,é\nx,y\ne\u{301},y", "g.csv:3:1: `é` and `e\u{301}` are two vertices"),
        ("a,b\n#1,b", "g.csv:2:1: this line was skipped as a comment"),
        ("x,1\nx,y\n1.0,y", "g.csv:3:1: `1` and `1.0` are two vertices"),
    ] {
        let graph = read("g.csv", text);
        assert!(graph.notes()[0].starts_with(start), "{:?}", graph.notes());
    }
}

#[test]
fn wrong_rows_are_refused() {
    assert_refusals(
        "g.csv",
        &[
            ("a,b\n\n# c\nb\nb,c", "4:1: an edge has 2 columns, but this row has 1"),
            ("a\na,b\nb,c", "1:1: an edge has 2 columns, but this row has 1"),
            ("a,b,c\nb,c,d", "1:1: an edge has 2 columns, but this row has 3"),
            (",0,1\n0,1,2\n1,2,4\n2,3,2", "2:1: the third column may hold weights or vertices"),
            ("1 2 3\n2 3 4\n3 4", "1:1: the third column may hold weights or vertices"),
            ("1 to 2\n2 to 3", "1:1: the third column may hold weights or vertices"),
            (
                "3 3\n0 1\n1 2\n0 2",
                "1:1: the graph has a cycle, and this line was taken as an edge",
            ),
            ("a -> b [color=red]", "1:1: `b [color=red]` has the attributes or braces of DOT"),
            ("a -> {b c}", "1:1: `{b c}` has the attributes or braces of DOT"),
            ("flowchart TD\na --> b(sin)", "2:1: `b(sin)` has a label or a style of Mermaid"),
            ("a -->|d| b", "1:1: `|d| b` has a label or a style of Mermaid"),
            ("a --> b[sin]\nb --> c", "1:1: `b[sin]` has a label or a style of Mermaid"),
            ("from,to\na,b\nb,c,d", "3:1: this row does not fit the header"),
            ("a,b\nb,\"c\nc,d\n", "2:1: a `\"` in this row is never closed"),
            ("a,b\n#N/A,b", "2:1: this cell holds a spreadsheet's error"),
            ("from,to\n", "1:1: the graph has no edges"),
        ],
    );
}
