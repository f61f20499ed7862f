//! How the names of the formulas become the arguments of the code.

use super::derivative::Differentiated;
use super::options::{Arguments, CodeOptions};
use crate::emit::{Language, Pattern, with_identifiers};
use crate::function::Function;

/// The source function, with the arguments and results that its code shall have.
///
/// `name` is that of the code, which no argument may take.
pub fn of_source(function: &Function, name: &str, options: &CodeOptions) -> Function {
    if options.arguments == Arguments::Flat {
        return function.flattened();
    }
    let mut function = function.clone();
    let arguments = function.arguments.iter_mut().map(|argument| &mut argument.array);
    let results = function.results.iter_mut().map(|result| &mut result.array);
    for array in arguments.chain(results) {
        // The elements keep their names, whatever the array is called in the code.
        *array = array.clone().naming(array.elements().collect());
    }
    with_identifiers(function, name, options.language, 0)
}

/// The derivative, with identifiers of the language also for the arrays that it adds to its source.
pub fn of_derivative(
    derivative: Differentiated,
    name: &str,
    options: &CodeOptions,
) -> Differentiated {
    if options.arguments == Arguments::Flat {
        return derivative;
    }
    // Rust and Python spell the name of a pattern in capitals, so those of sparse blocks, which
    // come last, must differ in more than case.
    let caseless = match options.language {
        Language::C => 0,
        _ => derivative.blocks.iter().filter(|block| block.pattern.is_some()).count(),
    };
    let function = with_identifiers(derivative.function, name, options.language, caseless);
    Differentiated { function, ..derivative }
}

/// The pattern of each sparse block, under the name that it has in the code called `name`.
pub fn patterns(derivative: &Differentiated, name: &str, arguments: Arguments) -> Vec<Pattern> {
    let mut patterns = Vec::new();
    for (result, block) in derivative.named_blocks() {
        let Some(nonzeros) = &block.pattern else { continue };
        patterns.push(Pattern {
            name: match arguments {
                Arguments::Flat => name.to_owned(),
                Arguments::Named => format!("{name}_{}", result.name()),
            },
            result: result.name().to_owned(),
            nonzeros: nonzeros.clone(),
        });
    }
    patterns
}
