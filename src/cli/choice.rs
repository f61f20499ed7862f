//! A flag that takes a list of keywords, or the word `all`.

use std::fmt::Display;

use clap::builder::{PossibleValuesParser, TypedValueParser};

/// The values that one word of a list stands for.
#[derive(Clone)]
pub struct Selection<T>(Vec<T>);

/// One of `values`, or the word `all`, which stands for those in `all`.
pub fn one_or_all<T: Copy + Display + Send + Sync>(
    values: &'static [T],
    all: &'static [T],
) -> impl TypedValueParser<Value = Selection<T>> {
    let words = values.iter().map(T::to_string).chain(["all".to_owned()]);
    PossibleValuesParser::new(words).map(move |word| {
        let named = values.iter().find(|value| word == value.to_string());
        Selection(named.map_or(all, std::slice::from_ref).to_vec())
    })
}

/// The values in the order given. The library takes a repeated one once.
pub fn chosen<T: Copy>(choices: &[Selection<T>]) -> Vec<T> {
    choices.iter().flat_map(|choice| choice.0.iter().copied()).collect()
}
