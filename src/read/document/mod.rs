//! YAML and JSON, which have the same keys.
//!
//! serde reads both through the visitors in [`visit`], which hand each scalar to a [`Builder`].

mod builder;
mod edge;
mod locate;
mod outline;
mod ragged;
mod shape;
mod visit;

use serde::de::{Deserialize, DeserializeSeed, IgnoredAny};

use super::draft::Draft;
use super::formulas::Passage;
use super::remark::{Parsed, Remark, first_line};
use builder::Builder;
use shape::{Flavour, Shape};
use visit::DocumentPart;

pub(super) fn read_yaml(text: &str) -> Parsed<Draft> {
    // libyaml refuses some JSON, such as the surrogate pairs that Python writes.
    if text.trim_start().starts_with('{') && serde_json::from_str::<IgnoredAny>(text).is_ok() {
        return read_json(text);
    }
    match ragged::cut_out(text) {
        Some((rest, block)) => read_documents(&rest, Some(Passage::verbatim(text, block))),
        None => read_documents(text, None),
    }
}

fn read_documents<'a>(text: &'a str, formulas: Option<Passage<'a>>) -> Parsed<Draft> {
    outline::check(text)?;
    let mut builder = Builder::new(text, Flavour::Yaml);
    formulas.into_iter().for_each(|passage| builder.add_passage(passage));
    let mut documents = serde_yaml::Deserializer::from_str(text);
    if let Some(first) = documents.next() {
        let read = DocumentPart::new(Shape::Document, &mut builder).deserialize(first);
        read.map_err(|error| builder.take_fault().unwrap_or_else(|| yaml_fault(text, &error)))?;
    }
    // A closing `---` starts one more document, an empty one.
    for (count, document) in documents.enumerate() {
        let content = Option::<IgnoredAny>::deserialize(document);
        if content.map_err(|error| yaml_fault(text, &error))?.is_some() || count > 0 {
            let message = "a second YAML document starts here; keep one graph in each file";
            return Err(Remark::at(builder.next_place(), message));
        }
    }
    builder.finish()
}

pub(super) fn read_json(text: &str) -> Parsed<Draft> {
    let mut builder = Builder::new(text, Flavour::Json);
    let mut json = serde_json::Deserializer::from_str(text);
    let read = DocumentPart::new(Shape::Document, &mut builder).deserialize(&mut json);
    read.and_then(|()| json.end())
        .map_err(|error| builder.take_fault().unwrap_or_else(|| json_fault(text, &error)))?;
    builder.finish()
}

fn yaml_fault(text: &str, error: &serde_yaml::Error) -> Remark {
    let at = error.location().map_or(0, |location| location.index());
    let message = error.to_string();
    let line = text.get(at..).map_or("", first_line);
    if let Some(colon) = line.find(":\u{a0}") {
        return Remark::at(at + colon + 1, "this is a no-break space; replace it with a plain one");
    }
    if let Some(mismatch) = mismatch(&message) {
        return Remark::at(at, mismatch);
    }
    let (problem, place_and_context) = message.split_once(" at line ").unwrap_or((&message, ""));
    let context = place_and_context.find(',').map_or("", |comma| &place_and_context[comma..]);
    let fix = match line.chars().next() {
        Some('\t') => "indent with spaces, not tabs",
        _ => "check the brackets and the indentation, and put text with `: [ ] { } , #` in quotes",
    };
    Remark::at(at, format!("this is not valid YAML ({problem}{context}); {fix}"))
}

fn json_fault(text: &str, error: &serde_json::Error) -> Remark {
    let lines_before = text.split_inclusive('\n').take(error.line().saturating_sub(1));
    let at = lines_before.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
    let message = error.to_string();
    let invalid = || {
        let problem = without_place(&message);
        format!("this is not valid JSON ({problem}); check the commas, quotes and brackets")
    };
    Remark::at(at, mismatch(&message).unwrap_or_else(invalid))
}

/// Rewords serde's "invalid type: …, expected …".
fn mismatch(message: &str) -> Option<String> {
    let (_, types) = message.split_once("invalid type: ")?;
    let (found, expected) = without_place(types).rsplit_once(", expected ")?;
    let found = match found {
        "sequence" => "a list",
        "map" => "`key: value`",
        "unit value" | "null" | "Option value" => "nothing",
        "enum" => "a YAML tag",
        _ => "a single value",
    };
    Some(format!("found {found}; expected {expected}"))
}

fn without_place(message: &str) -> &str {
    message.rsplit_once(" at line ").map_or(message, |(problem, _)| problem)
}
