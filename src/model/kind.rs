//! The models by name, and what each is good for.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};
use crate::graph::{Goal, Graph};

/// An integer program for a graph.
// Not one of the `keywords!`, whose `ALL` has every value: programs expect an order of each there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Model {
    /// The paper's basic model of the fewest multiplications, (6) to (13).
    M0,
    /// M0 with fewer rows: (15) in place of (10).
    M1,
    /// M1 with the lower bounds (16) and (17).
    M2,
    /// M2 with the symmetry-breaking rows (18).
    M3,
    /// The paper's model of the greatest reduction in edges.
    Scarcity,
    /// The fewest multiplications without a time index; far stronger than M0 to M3.
    Order,
    /// The fewest edges without a time index; far stronger than Scarcity.
    Subset,
    /// The fewest products that bracket every path. It gives no sequence, but a bound on the
    /// multiplications of every vertex, edge or face elimination.
    Paths,
}

impl Model {
    /// Every model whose solution is an order. Later releases may add more.
    pub const ALL: &[Self] =
        &[Self::M0, Self::M1, Self::M2, Self::M3, Self::Scarcity, Self::Order, Self::Subset];

    /// [`ALL`](Self::ALL), and the models that give only a bound. Later releases may add more.
    pub const WITH_BOUNDS: &[Self] = &[
        Self::M0,
        Self::M1,
        Self::M2,
        Self::M3,
        Self::Scarcity,
        Self::Order,
        Self::Subset,
        Self::Paths,
    ];

    /// The word for this value, on the command line and in JSON.
    pub const fn name(self) -> &'static str {
        match self {
            Self::M0 => "m0",
            Self::M1 => "m1",
            Self::M2 => "m2",
            Self::M3 => "m3",
            Self::Scarcity => "scarcity",
            Self::Order => "order",
            Self::Subset => "subset",
            Self::Paths => "paths",
        }
    }

    /// What the model's optimum is an order or a bound for.
    pub const fn goal(self) -> Goal {
        match self {
            Self::M0 | Self::M1 | Self::M2 | Self::M3 | Self::Order | Self::Paths => {
                Goal::Multiplications
            }
            Self::Scarcity | Self::Subset => Goal::Edges,
        }
    }

    /// Whether a solution is an order. If not, the optimum is only a bound.
    pub const fn gives_order(self) -> bool {
        !matches!(self, Self::Paths)
    }

    /// What must be said beside a result of this model.
    pub(crate) fn caveat(self, reduced: bool) -> Option<String> {
        (reduced && !self.gives_order()).then(|| {
            "the reductions are proved for vertex orders, so this bound holds for those only".into()
        })
    }

    /// The model that proves the most for a goal.
    pub(crate) const fn strongest_for(goal: Goal) -> Self {
        match goal {
            Goal::Multiplications => Self::Order,
            Goal::Edges => Self::Subset,
        }
    }

    /// Whether the model would have no variables. `subset` still counts the edges of such a graph.
    pub(crate) fn is_trivial_on(self, graph: &Graph) -> bool {
        graph.z().len() == 0 && self != Self::Subset
    }
}

impl fmt::Display for Model {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Model {
    type Err = Error;

    fn from_str(word: &str) -> Result<Self> {
        let models = Self::WITH_BOUNDS.iter().copied();
        models.clone().find(|model| model.name().eq_ignore_ascii_case(word)).ok_or_else(|| {
            let names: Vec<&str> = models.map(Self::name).collect();
            Error::input(format!("{word:?} is none of {}", names.join(", ")))
        })
    }
}

/// What a model is built for. Only `order` has different rows for the two.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// The integer program, as it is exported.
    Optimum,
    /// A lower bound. Every order is still a point, but not every integer point need be an order.
    Bound,
}
