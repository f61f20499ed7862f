//! The graphs that the tests share, and their models as text.

use jacmip::{ExportOptions, Format, Graph, Model, write_model};

/// One model of one graph.
#[derive(Clone, Copy)]
pub struct Case<'g> {
    pub graph: &'g Graph,
    pub model: Model,
    pub reduce: bool,
}

impl<'g> Case<'g> {
    pub fn new(graph: &'g Graph, model: Model) -> Self {
        Self { graph, model, reduce: false }
    }

    pub fn every_model(graph: &'g Graph) -> impl Iterator<Item = Self> {
        Model::WITH_BOUNDS.iter().map(move |&model| Self::new(graph, model))
    }

    pub fn reduced(self) -> Self {
        Self { reduce: true, ..self }
    }

    pub fn gams(self) -> String {
        self.text(Format::Gams)
    }

    pub fn lp(self) -> String {
        self.text(Format::Lp)
    }

    fn text(self, format: Format) -> String {
        let (mut options, mut bytes) = (ExportOptions::default(), Vec::new());
        options.reduce = self.reduce;
        write_model(self.graph, self.model, format, &options, &mut bytes).unwrap();
        String::from_utf8(bytes).unwrap()
    }
}

/// The stem of the model's file.
impl std::fmt::Display for Case<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let reduced = if self.reduce { "_reduced" } else { "" };
        write!(f, "{}_{}{reduced}", self.graph.name(), self.model)
    }
}

pub fn paper(name: &str) -> Graph {
    Graph::read(format!("{}/graphs/{name}.yaml", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// A graph whose vertices are letters: `"ab bc"` is a path from a to c.
pub fn sketch(name: &str, edges: &str) -> Graph {
    Graph::from_edges(name, edges.split(' ').map(|edge| edge.split_at(1))).unwrap()
}

pub fn no_intermediates() -> Graph {
    sketch("no_intermediates", "ay az bz")
}

pub fn one_intermediate() -> Graph {
    sketch("one_intermediate", "ak bk ky kz az")
}

pub fn unrelated_intermediates() -> Graph {
    sketch("unrelated_intermediates", "ak bk ky kz al bl ly lz")
}

/// The reductions take k and m, and leave gaps among the labels of the intermediates.
pub fn partly_reducible() -> Graph {
    sketch("partly_reducible", "ak kl bl cl lm bm mn nx ny lo co oy oz")
}

/// Names that would clash, end a comment or start a directive if they reached GAMS as they are.
pub fn awkward_names() -> Graph {
    let long = "long".repeat(75);
    let edges = [
        ("a-b", "a_b"),
        ("A_B", "a_b"),
        ("a_b", "é\n$include nothing"),
        ("é\n$include nothing", "it's \"sum\"; / %gams.x% /"),
        ("a_b", &long),
        (&long, "eq.. x =e= 1"),
        ("z1", &long),
        (&long, "$ontext"),
    ];
    Graph::from_edges("größe's \"1\"", edges).unwrap()
}

/// A graph of up to 11 vertices, of any density.
pub fn random(seed: u64) -> Graph {
    let mut random = fastrand::Rng::with_seed(seed);
    let (count, density) = (random.usize(3..=11), 0.15 + 0.6 * random.f64());
    let pairs = (0..count).flat_map(|head| (0..head).map(move |tail| (tail, head)));
    let edges = pairs.filter(|&pair| pair == (0, 1) || random.f64() < density);
    Graph::from_edges(&format!("random_{seed}"), edges).unwrap()
}
