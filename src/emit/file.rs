//! A whole source file, from its language's template.

use handlebars::{Handlebars, no_escape};
use serde_json::{Value, json};
use sha2::{Digest, Sha256};

use super::comments::{comment_line, wrapped};
use super::routine::{Routine, RoutineText};
use super::target::Target;
use crate::error::Result;
use crate::optimise::Precision;

/// All that goes into one file of generated code.
pub struct SourceFile {
    pub target: Target,
    /// An identifier, with which all that the file declares starts.
    pub name: String,
    /// The lines of the comment at the top, before and after what it says of the stack.
    pub heading: [Vec<String>; 2],
    /// Whether several files of one program may include it.
    pub is_header: bool,
    /// The most statements in one function, or 0 for any number.
    pub split: usize,
    /// The number of labels that are stored instead of a Jacobian.
    pub labels: Option<usize>,
    pub patterns: Vec<Pattern>,
    pub routines: Vec<Routine>,
}

/// The sparsity pattern of a result that holds only a matrix's nonzeros.
pub struct Pattern {
    /// The start of the names of its two lists, which end in `_rows` and `_columns`.
    pub name: String,
    /// The name of the result.
    pub result: String,
    /// The row and the column of each nonzero.
    pub nonzeros: Vec<(usize, usize)>,
}

impl SourceFile {
    /// The function that the routines were derived from must have passed [`Target::check`].
    pub fn text(&self) -> Result<String> {
        let mut routines = Vec::new();
        for routine in &self.routines {
            routines.push(routine.text(self.target, self.split)?);
        }
        let context = json!({
            "heading": self.heading_lines(&routines),
            "name": self.name,
            "capitals": self.name.to_uppercase(),
            "real": self.target.real(),
            "is_single": self.target.precision == Precision::Single,
            "header_macro": self.is_header.then(|| self.header_macro(&routines)),
            "labels": self.labels.map(|count| json!({ "count": count })),
            "patterns": Vec::from_iter(self.patterns.iter().map(Pattern::context)),
            "has_callees": routines.iter().any(|routine| routine.has_callees),
            "has_special": routines.iter().any(|routine| routine.has_special),
            "has_shaped": routines.iter().any(|routine| routine.has_shaped),
            "routines": routines,
        });
        let mut registry = Handlebars::new();
        registry.set_strict_mode(true);
        registry.register_escape_fn(no_escape);
        // A checkout may have changed the ends of the template's lines.
        let template = self.target.syntax().template.replace('\r', "");
        let text = registry.render_template(&template, &context);
        Ok(text.expect("the built-in templates fit their data"))
    }

    /// The comment at the top of the file.
    fn heading_lines(&self, routines: &[RoutineText]) -> Vec<String> {
        let syntax = self.target.syntax();
        let [before, after] = &self.heading;
        let stack = syntax.compiled.is_some().then(|| stack_note(routines));
        let lines = before.iter().chain(&stack).chain(after);
        lines.map(|line| comment_line(syntax.comment, line)).collect()
    }

    /// The macro that keeps a header from being included twice. It has a hash of the code, so that
    /// two different headers of one name clash, and neither is silently skipped.
    fn header_macro(&self, routines: &[RoutineText]) -> String {
        let digest = Sha256::digest(json!(routines).to_string());
        let digits: String = digest[..4].iter().map(|byte| format!("{byte:02X}")).collect();
        format!("JACMIP_{}_{digits}", self.name.to_uppercase().trim_end_matches('_'))
    }
}

/// What the heading says about memory and chunks.
fn stack_note(routines: &[RoutineText]) -> String {
    let most_bytes = routines.iter().map(|routine| routine.stack_bytes).max().unwrap_or(0);
    let bytes = most_bytes.next_multiple_of(100);
    let mut note = format!("It needs up to about {bytes} bytes of stack, and no other memory.");
    let chunks: usize = routines.iter().map(|routine| routine.chunks).sum();
    if chunks > 0 {
        note += &format!(" It is cut into {chunks} parts.");
    }
    note
}

impl Pattern {
    /// What a template is told about it.
    fn context(&self) -> Value {
        let rows = self.nonzeros.iter().map(|&(row, _)| row);
        let columns = self.nonzeros.iter().map(|&(_, column)| column);
        json!({
            "name": self.name,
            "result": self.result,
            "count": self.nonzeros.len(),
            "lists": [self.list("rows", rows), self.list("columns", columns)],
        })
    }

    /// What a template is told about the list of the rows, or of the columns.
    fn list(&self, axis: &str, indices: impl Iterator<Item = usize>) -> Value {
        let name = format!("{}_{axis}", self.name);
        let words: Vec<_> = indices.map(|index| format!("{index},")).collect();
        let lines = wrapped("", words.iter().map(String::as_str));
        json!({ "axis": axis, "capitals": name.to_uppercase(), "name": name, "lines": lines })
    }
}
