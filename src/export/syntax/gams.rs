//! GAMS source. The algebra is in `templates/`; this file spells the data that goes into it.

use std::sync::LazyLock;

use handlebars::{Handlebars, handlebars_helper, no_escape};
use serde_json::json;

use crate::model::{Data, Datum, Instance, Model, Program};

/// Room for data on a line, beside its indent and punctuation.
const DATA_WIDTH: usize = 88;

/// The source of `instance`, which writes its solution to the file `result_file`.
pub(super) fn source(instance: &Instance<'_>, data: &Data, result_file: &str) -> String {
    let template = match instance.model() {
        _ if data.is_trivial => "trivial",
        Model::M0 | Model::M1 | Model::M2 | Model::M3 => "minflops",
        Model::Scarcity => "scarcity",
        Model::Order => "order",
        Model::Subset => "subset",
        Model::Paths => "paths",
    };
    let steps: Vec<String> = (1..=data.intermediates.len()).map(|t| t.to_string()).collect();
    let vertices = [&data.inputs, &data.intermediates, &data.outputs];
    let paths: Vec<String> = data.paths.iter().map(|(label, _)| label.clone()).collect();
    let stations = data
        .paths
        .iter()
        .flat_map(|(path, vertices)| vertices.iter().map(move |vertex| format!("{path}.{vertex}")));
    let context = json!({
        "header": instance.header(),
        "model": instance.title(),
        "maximises": instance.maximises(),
        "result_file": result_file,
        "vertices": lines(vertices.into_iter().flat_map(|labels| ranges(labels))),
        "inputs": lines(ranges(&data.inputs)),
        "outputs": lines(ranges(&data.outputs)),
        "steps": lines(ranges(&steps)),
        "edges": lines(data.edges.iter().map(|ends| ends.join("."))),
        "gammas": lines(entries(&data.gammas)),
        "lambdas": lines(entries(&data.lambdas)),
        "paths": lines(ranges(&paths)),
        "stations": lines(stations),
    });
    TEMPLATES.render(template, &context).expect("the built-in templates fit their data")
}

/// Labels, with each run of consecutive numbers as a range: `z1*z4`, `z7`.
fn ranges(labels: &[String]) -> impl Iterator<Item = String> {
    let number = |label: &str| -> usize {
        label.trim_start_matches(char::is_alphabetic).parse().expect("a label ends in a number")
    };
    labels.chunk_by(move |label, next| number(label) + 1 == number(next)).map(|run| match run {
        [first, .., last] => format!("{first}*{last}"),
        _ => run.concat(),
    })
}

/// The entries of a parameter: `z1 3`.
fn entries(entries: &[Datum]) -> impl Iterator<Item = String> {
    entries.iter().map(|(label, value)| format!("{label} {value}"))
}

/// A list with commas, broken into short lines.
fn lines(items: impl Iterator<Item = String>) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for item in items {
        match lines.last_mut() {
            Some(line) if line.len() + ", ".len() + item.len() <= DATA_WIDTH => {
                line.extend([", ", &item]);
            }
            _ => lines.push(item),
        }
    }
    lines
}

/// The name and the text of each template in one folder.
macro_rules! built_in {
    ($folder:literal: $($name:literal),*) => {
        [$(($name, include_str!(concat!("../../../", $folder, "/", $name, ".hbs")))),*]
    };
}

handlebars_helper!(join: |words: Vec<String>, between: str| words.join(between));
handlebars_helper!(tuple: |indices: Vec<String>| match &indices[..] {
    [only] => only.clone(),
    several => format!("({})", several.join(",")),
});

static TEMPLATES: LazyLock<Handlebars<'static>> = LazyLock::new(|| {
    let models =
        built_in!("templates": "minflops", "scarcity", "order", "subset", "paths", "trivial");
    let partials = built_in!("templates/partials":
        "data", "elimination", "elimination_levels", "graph", "header", "indirect", "levels",
        "result", "sequence", "solve"
    );
    let mut registry = Handlebars::new();
    registry.set_strict_mode(true);
    registry.register_escape_fn(no_escape);
    registry.register_helper("join", Box::new(join));
    registry.register_helper("tuple", Box::new(tuple));
    for (name, text) in models.into_iter().chain(partials) {
        registry.register_template_string(name, text).expect("the built-in templates parse");
    }
    registry
});
