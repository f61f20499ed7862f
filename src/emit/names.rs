//! The names of a function's arguments, results and locals. They stay close to the user's, and
//! clash neither with each other, nor with the language, nor with what the file declares.

use rustc_hash::{FxHashMap, FxHashSet};

use super::identifiers::{is_identifier, stem};
use super::language::Language;
use super::syntax::Syntax;
use crate::function::{Array, Function, Node, NodeId};

/// The name of the array in which values wait from one chunk to another.
pub(super) const SLOTS_ARRAY: &str = "live";

/// What stands between a function's name and the number of one of its chunks.
pub(super) const CHUNK_INFIX: &str = "_part";

/// What follows a function's name in the name of the callee that gives only its values.
pub(super) const VALUES_SUFFIX: &str = "_values";

/// The endings of all else that a file declares, in lower case.
const DECLARED_SUFFIXES: [&str; 6] =
    [VALUES_SUFFIX, "_entries", "_labels", "_rows", "_columns", "_nonzeros"];

/// `function`, with a different identifier for each argument and result. A name that can be one stays.
///
/// `name` is the function's identifier. The last `caseless` results differ from each other in
/// capitals too, since the constants of their patterns are named after them.
pub fn with_identifiers(
    mut function: Function,
    name: &str,
    language: Language,
    caseless: usize,
) -> Function {
    let arguments = function.arguments.iter_mut().map(|argument| &mut argument.array);
    let results = function.results.iter_mut().map(|result| &mut result.array);
    let arrays: Vec<&mut Array> = arguments.chain(results).collect();
    let mut names = ArrayNames {
        function: name.to_lowercase(),
        syntax: language.syntax(),
        first_caseless: arrays.len() - caseless,
        taken: FxHashSet::default(),
        taken_in_capitals: FxHashSet::default(),
    };
    // The names that can stay are taken first, so that no changed name displaces one.
    let mut to_rename = Vec::new();
    for (position, array) in arrays.into_iter().enumerate() {
        if !(names.is_allowed(array.name()) && names.take(array.name(), position)) {
            to_rename.push((position, array));
        }
    }
    for (position, array) in to_rename {
        array.rename(names.take_similar(array.name(), position));
    }
    function
}

/// The names that the arrays of one signature have so far.
struct ArrayNames {
    /// The function's identifier, in lower case.
    function: String,
    syntax: &'static Syntax,
    /// The position in the signature from which on names must differ in capitals too.
    first_caseless: usize,
    taken: FxHashSet<String>,
    taken_in_capitals: FxHashSet<String>,
}

impl ArrayNames {
    /// Takes `name` for the array at `position`. Returns false if another has it.
    fn take(&mut self, name: &str, position: usize) -> bool {
        self.taken.insert(name.to_owned())
            && (position < self.first_caseless
                || self.taken_in_capitals.insert(name.to_uppercase()))
    }

    /// Takes an identifier that is close to `name`, for the array at `position`.
    fn take_similar(&mut self, name: &str, position: usize) -> String {
        let stem = match stem(name) {
            stem if stem.is_empty() => format!("argument{}", position + 1),
            stem if !is_identifier(&stem) => format!("argument_{stem}"),
            stem => stem,
        };
        let stem = stem.trim_end_matches('_');
        let mut candidate = stem.to_owned();
        let mut number = 1;
        loop {
            if !self.is_allowed(&candidate) {
                candidate.push('_');
            }
            if self.take(&candidate, position) {
                return candidate;
            }
            number += 1;
            candidate = format!("{stem}_{number}");
        }
    }

    /// Whether the language and the rest of the file let an array have this name.
    fn is_allowed(&self, name: &str) -> bool {
        // C++ reserves every name with two underscores in a row.
        if !is_identifier(name) || name.contains("__") {
            return false;
        }
        // No keyword or macro ends in `_`, and nothing that the file declares.
        if name.ends_with('_') {
            return true;
        }
        let is_foreign =
            (self.syntax.is_taken)(name) || self.syntax.reserved.forbids_argument(name);
        !is_foreign && name != SLOTS_ARRAY && !self.may_be_declared(name)
    }

    /// Whether the file may declare a function or a constant of this name, in any letter case.
    fn may_be_declared(&self, name: &str) -> bool {
        let name = name.to_lowercase();
        let Some(ending) = name.strip_prefix(&self.function) else { return false };
        let chunk_number = ending.trim_start_matches(VALUES_SUFFIX).strip_prefix(CHUNK_INFIX);
        chunk_number.is_some_and(|number| number.parse::<usize>().is_ok())
            || DECLARED_SUFFIXES.iter().any(|suffix| ending.ends_with(suffix))
    }
}

/// The names of a function's values, which differ from each other and from its arrays.
///
/// A value that the user named starts with `v_`, as no keyword or macro does. The rest are `t0`, `t1`, …
pub(super) struct LocalNames {
    /// The identifier of each value that the user named.
    given: FxHashMap<NodeId, String>,
    taken: FxHashSet<String>,
    /// The number of the next temporary.
    temporaries: usize,
}

impl LocalNames {
    pub fn new(function: &Function) -> Self {
        let mut taken = array_names(function);
        let mut given = FxHashMap::default();
        // The last number that each stem got, so that many equal stems take linear time.
        let mut last_numbers: FxHashMap<String, usize> = FxHashMap::default();
        for (node, users_name) in users_names(function) {
            let stem = format!("v_{}", stem(&users_name));
            let number = last_numbers.entry(stem.clone()).or_insert(1);
            let mut name = stem.clone();
            while !taken.insert(name.clone()) {
                *number += 1;
                name = format!("{}_{number}", stem.trim_end_matches('_'));
            }
            given.insert(node, name);
        }
        Self { given, taken, temporaries: 0 }
    }

    /// The names for a function whose values all become temporaries.
    pub fn unnamed(function: &Function) -> Self {
        Self { given: FxHashMap::default(), taken: array_names(function), temporaries: 0 }
    }

    /// The identifier of a value that the user named. Each is handed out once.
    pub fn take_given(&mut self, node: NodeId) -> Option<String> {
        self.given.remove(&node)
    }

    /// A new identifier, for a value that the user did not name.
    pub fn temporary(&mut self) -> String {
        loop {
            let name = format!("t{}", self.temporaries);
            self.temporaries += 1;
            if !self.taken.contains(&name) {
                return name;
            }
        }
    }
}

/// The names of what loops add to a function, which differ from each other and from its arrays.
pub(super) struct FreshNames {
    taken: FxHashSet<String>,
    /// The last number that each stem got.
    last_numbers: FxHashMap<String, usize>,
}

impl FreshNames {
    pub fn new(function: &Function) -> Self {
        Self { taken: array_names(function), last_numbers: FxHashMap::default() }
    }

    /// `stem` if that is free, and else with a number after it.
    pub fn take(&mut self, stem: &str) -> String {
        let number = self.last_numbers.entry(stem.to_owned()).or_insert(1);
        let mut name = stem.to_owned();
        while !self.taken.insert(name.clone()) {
            *number += 1;
            name = format!("{stem}{number}");
        }
        name
    }
}

fn array_names(function: &Function) -> FxHashSet<String> {
    function.arguments().chain(function.results()).map(|array| array.name().to_owned()).collect()
}

/// The live nodes that the user has a name for: the arguments' elements, and the formulas.
fn users_names(function: &Function) -> Vec<(NodeId, String)> {
    let mut formulas: FxHashSet<&str> = function.variables.values().map(String::as_str).collect();
    for result in function.results() {
        formulas.extend((0..).map_while(|index| result.given_name(index)));
    }
    // The reader calls an operation within the formula for `t` something like `t.mul`.
    let is_within_formula =
        |name: &str| name.rsplit_once('.').is_some_and(|(formula, _)| formulas.contains(formula));

    let mut names = Vec::new();
    for node in function.arena.live(function.roots()) {
        if let Node::Load { argument, index } = *function.arena.node(node) {
            names.push((node, function.arguments[argument].array.element(index)));
        } else if let Some(name) = function.variables.get(&node)
            && !is_within_formula(name)
        {
            names.push((node, name.clone()));
        }
    }
    names
}
