//! What a call means: an operation under one of its names, or several operations.

use super::language::SourceLanguage::{self, *};
use super::modules::{has, in_known_module};
use crate::function::Operation::{self, *};
use crate::function::composites::{self, COMPOSITES, Composite};
use crate::function::{Call, Expr, NodeId};

/// What a call computes.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Meaning {
    /// One operation on all the arguments.
    Direct(Operation),
    /// An operation on two or more arguments, from the left.
    Fold(Operation),
    Composed(Composite),
    /// A composite whose first two arguments are given the other way round.
    Swapped(Composite),
    /// A composite of two arguments on two or more, from the left.
    Repeated(Composite),
    /// Languages disagree, and this says how to be clear.
    Ambiguous(&'static str),
    /// The function is known, but takes another number of arguments.
    WrongCount,
    Unknown,
}

impl Meaning {
    /// `None` if the call has no known value.
    pub(super) fn build<'b>(self, arguments: &[Expr<'b>]) -> Option<Expr<'b>> {
        let all = arguments.iter().copied();
        match self {
            Self::Direct(operation) => Some(Expr::applying(operation, arguments)),
            Self::Fold(operation) => all.reduce(|left, right| left.with(operation, right)),
            Self::Composed(composite) => Some((composite.build)(arguments)),
            Self::Swapped(composite) => Some((composite.build)(&swapped(arguments))),
            Self::Repeated(composite) => {
                all.reduce(|left, right| (composite.build)(&[left, right]))
            }
            Self::Ambiguous(_) | Self::WrongCount | Self::Unknown => None,
        }
    }

    /// The call in a spelling that every language reads alike, if it may take several operations.
    pub(super) fn as_call(self, arguments: &[NodeId]) -> Option<Call> {
        let (name, arguments) = match self {
            Self::Fold(operation) => (sure_name(operation), arguments.to_vec()),
            Self::Composed(composite) | Self::Repeated(composite) => {
                (composite.name(), arguments.to_vec())
            }
            Self::Swapped(composite) => (composite.name(), swapped(arguments)),
            Self::Direct(_) | Self::Ambiguous(_) | Self::WrongCount | Self::Unknown => return None,
        };
        Some(Call { name, arguments })
    }
}

fn swapped<T: Copy>(arguments: &[T]) -> Vec<T> {
    let mut arguments = arguments.to_vec();
    arguments.swap(0, 1);
    arguments
}

/// A name for the operation that no language reads otherwise.
pub(super) fn sure_name(operation: Operation) -> &'static str {
    match operation {
        Min => "fmin",
        Max => "fmax",
        _ => operation.name(),
    }
}

const ARRAY_MODULES: &str = "np numpy jnp jax.numpy anp torch";

/// These also take more than two arguments.
const FOLDED: [Operation; 5] = [Min, Max, Minimum, Maximum, Hypot];

/// The meaning of a call with so many arguments. Letter case does not count, as in Fortran.
pub(super) fn function(spelling: &str, count: usize, language: Option<SourceLanguage>) -> Meaning {
    let Some((module, name)) = in_known_module(spelling) else { return Meaning::Unknown };
    let name = name.to_ascii_lowercase();
    if let Some(meaning) = disputed(module, &name, count, language) {
        return meaning;
    }
    // C has `sinf` and `sinl` beside `sin`.
    let plain = name.strip_suffix(['f', 'l']).map(|plain| in_tables(plain, count));
    match (in_tables(&name, count), plain) {
        (Meaning::Unknown, Some(meaning @ (Meaning::Direct(_) | Meaning::Fold(_)))) => meaning,
        (meaning, _) => meaning,
    }
}

/// The names that mean one thing here and another there. A module tells its language, too.
fn disputed(
    module: &str,
    name: &str,
    count: usize,
    named: Option<SourceLanguage>,
) -> Option<Meaning> {
    use Meaning::*;
    let is_for_arrays = has(ARRAY_MODULES, module);
    let language = match module {
        "" => named,
        "std" => Some(C),
        "Base" => Some(Julia),
        "matlab" => Some(Matlab),
        _ if is_for_arrays || has("math builtins sp sym sympy mpmath", module) => Some(Python),
        _ => None,
    };
    let is_builtin = has("std Base builtins", module) || module.is_empty();
    Some(match (name, count, language) {
        ("log", 2, Some(Python)) if !is_for_arrays => Composed(composites::LOG_TO_BASE),
        ("log", 2, Some(Julia)) => Swapped(composites::LOG_TO_BASE),
        ("log", 2, _) => {
            Ambiguous("has its base last in Python and first in Julia; write `log(x)/log(base)`")
        }
        ("mod", 2, Some(Fortran)) => Direct(Fmod),
        ("mod", 2, Some(Matlab)) => Composed(composites::MATLAB_MOD),
        ("mod", 2, Some(Julia | Python)) => Direct(Mod),
        ("mod", 2, _) if !module.is_empty() => Direct(Mod),
        ("remainder", 2, _) if is_for_arrays => Direct(Mod),
        ("remainder", 2, _) if language == Some(C) || module == "math" => Direct(Remainder),
        ("mod" | "remainder", 2, _) => Ambiguous(
            "differs between languages; write `fmod(a, b)` for the sign of a \
             or `modulo(a, b)` for that of b",
        ),
        ("min" | "max", 2.., _) if is_for_arrays && module != "torch" => {
            Ambiguous("takes an axis as its second argument; write `minimum` or `maximum`")
        }
        ("min" | "max", 3.., Some(Matlab)) => WrongCount,
        ("min", 2.., Some(C | Python)) if is_builtin => Repeated(composites::FIRST_MIN),
        ("max", 2.., Some(C | Python)) if is_builtin => Repeated(composites::FIRST_MAX),
        ("min", 2.., _) if language == Some(Julia) || module == "torch" => Fold(Minimum),
        ("max", 2.., _) if language == Some(Julia) || module == "torch" => Fold(Maximum),
        // A further argument is where NumPy puts the result.
        ("sign" | "atan", 2, _) | ("minimum" | "maximum" | "fmin" | "fmax" | "hypot", 3.., _)
            if is_for_arrays =>
        {
            WrongCount
        }
        ("clamp", 3, _) if module.ends_with("lax") => Swapped(composites::ARRAY_CLIP),
        ("clip" | "clamp", 3, _) if is_for_arrays => Composed(composites::ARRAY_CLIP),
        ("round", 1, Some(C | Matlab)) | ("roundf" | "lround" | "nint" | "idnint", 1, _) => {
            Direct(Round)
        }
        ("round", 1, Some(Julia | Python)) => Direct(Rint),
        ("round", 1, _) => Ambiguous(
            "takes a half away from 0 in C and MATLAB, and to the even number in Julia and Python; \
             write `round_away` or `rint`",
        ),
        ("int" | "idint" | "ifix", 1, _) => Direct(Trunc),
        ("square", _, Some(Matlab)) => Ambiguous("is a wave in MATLAB; write `a^2` for the square"),
        ("merge", 3, Some(Matlab)) => Direct(Select),
        _ => return None,
    })
}

fn in_tables(name: &str, count: usize) -> Meaning {
    let operations = Operation::ALL.iter().filter(|it| it.names().any(|other| other == name));
    let direct = operations.map(|&it| match FOLDED.contains(&it) && count > 2 {
        true => (true, Meaning::Fold(it)),
        false => (it.arity() == count, Meaning::Direct(it)),
    });
    let composed = COMPOSITES.iter().filter(|it| has(it.names, name));
    let mut found = Meaning::Unknown;
    for (fits, meaning) in
        direct.chain(composed.map(|&it| (it.arity == count, Meaning::Composed(it))))
    {
        if fits {
            return meaning;
        }
        found = Meaning::WrongCount;
    }
    found
}
