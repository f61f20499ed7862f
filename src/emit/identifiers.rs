//! What can be an identifier: its form, and the lists of reserved words in `templates/code/`.

/// The most characters that are kept of a name that has to be changed. With a prefix or a number it
/// stays near the 63 that C99 promises to tell apart.
const LONGEST_STEM: usize = 56;

/// The heading in a list of reserved words below which an argument may have the name, and hide it.
const FUNCTIONS_HEADING: &str = "# Functions";

/// The endings by which C's library marks the precision of a function.
const PRECISION_SUFFIXES: [&str; 9] = ["", "f", "l", "f16", "f32", "f64", "f128", "f32x", "f64x"];

/// The text of a language's `.reserved` file.
///
/// Blanks separate its patterns, and a line that starts with `#` is a heading. In a pattern, a `*`
/// stands for anything, and a final `+` for any of the [`PRECISION_SUFFIXES`].
#[derive(Clone, Copy)]
pub struct Reserved(pub &'static str);

impl Reserved {
    pub fn forbids_function(self, name: &str) -> bool {
        is_listed(name, self.0)
    }

    pub fn forbids_argument(self, name: &str) -> bool {
        let list = self.0.split_once(FUNCTIONS_HEADING).map_or(self.0, |(above, _)| above);
        is_listed(name, list)
    }
}

fn is_listed(name: &str, list: &str) -> bool {
    let lines = list.lines().filter(|line| !line.starts_with('#'));
    lines.flat_map(str::split_whitespace).any(|pattern| matches(pattern, name))
}

fn matches(pattern: &str, name: &str) -> bool {
    if let Some((start, end)) = pattern.split_once('*') {
        name.starts_with(start) && name.ends_with(end)
    } else if let Some(stem) = pattern.strip_suffix('+') {
        name.strip_prefix(stem).is_some_and(|suffix| PRECISION_SUFFIXES.contains(&suffix))
    } else {
        name == pattern
    }
}

/// `name` if it can name a function, and else something close to it.
pub fn function_name(name: &str, reserved: Reserved) -> String {
    let is_kept = is_word(name) && !name.starts_with('_');
    let name = if is_kept { name.to_owned() } else { stem(name) };
    if name.is_empty() {
        "jacobian".to_owned()
    } else if is_identifier(&name) && !reserved.forbids_function(&name) {
        name
    } else {
        format!("jacobian_of_{name}")
    }
}

/// The ASCII letters and digits of a name, with one `_` for each run of other characters between them.
pub fn stem(name: &str) -> String {
    let words = name.split(|character: char| !character.is_ascii_alphanumeric());
    let mut stem = words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("_");
    stem.truncate(LONGEST_STEM);
    stem
}

/// Whether it has the form of an identifier in every language. It may still be reserved.
pub fn is_identifier(name: &str) -> bool {
    is_word(name) && name.starts_with(|character: char| character.is_ascii_alphabetic())
}

fn is_word(name: &str) -> bool {
    name.chars().all(|character| character.is_ascii_alphanumeric() || character == '_')
}
