//! What a solution file says.

/// The `solver` of a file that does not tell who wrote it.
pub(super) const UNKNOWN_SOLVER: &str = "unknown";

/// A solution file as its solver wrote it, not yet checked against a model.
pub(crate) struct Solution {
    /// The solver that writes this kind of file.
    pub solver: &'static str,
    pub claim: Claim,
    /// The claim in the file's own words.
    pub status: String,
    pub(super) objective: Option<f64>,
    /// The solver's bound on the objective, in the few formats that have one.
    pub bound: Option<f64>,
    /// `None` if the file holds no point, whatever values it lists.
    pub(super) values: Option<Vec<ListedValue>>,
    /// Whether the file leaves out zeros.
    pub(super) sparse: bool,
}

/// How a file says that its run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Claim {
    Optimal,
    /// The search came to its end, at a gap that the file does not state.
    WithinGap,
    Infeasible,
    /// A limit, an interrupt, or nothing said.
    Unproved,
}

pub(super) struct ListedValue {
    pub column: ColumnKey,
    pub level: f64,
    pub line: Option<usize>,
}

pub(super) enum ColumnKey {
    Named(String),
    /// Counted from 1, in the order in which the model file brings them up.
    Numbered(usize),
}

impl Solution {
    /// A file that says nothing, for a reader to fill in.
    pub(super) fn by(solver: &'static str) -> Self {
        Self {
            solver,
            claim: Claim::Unproved,
            status: String::new(),
            objective: None,
            bound: None,
            values: None,
            sparse: false,
        }
    }

    pub(crate) fn has_point(&self) -> bool {
        self.values.is_some()
    }
}
