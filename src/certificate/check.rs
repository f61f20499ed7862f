//! The rules that a certificate must keep. It trusts no model, reduction or solver.

use std::fmt::Display;

use petgraph::Direction;
use petgraph::graphmap::DiGraphMap;
use rustc_hash::FxHashMap;

use super::document::{CertificateFile, FORMAT, Named, NamedPath, Object};
use super::witness::{ValuedPath, Witness, span_count, triple_count};
use crate::error::{Error, Result};
use crate::graph::{
    Checked, Graph, Removal, Side, Vertex, ids_by_name, replay_sequence, sequence_ids,
};
use crate::watch::Stop;

const MOST_EDGES: usize = 2_000_000;

/// Of the paths' triples, and of the replay's steps of work. Either is some seconds' worth.
const MOST_WORK: u64 = 4_000_000_000;

pub(super) struct Proved {
    pub graph: Graph,
    pub sequence: Vec<Removal>,
    pub multiplications: u64,
    pub witness: Witness,
    pub bound: i64,
}

impl Proved {
    pub(super) fn document(&self) -> CertificateFile<'_> {
        let name = |vertex| Named(self.graph.name_of(vertex).into());
        let paths = self.witness.paths.iter().map(|path| {
            Object(NamedPath {
                vertices: path.vertices.iter().copied().map(name).collect(),
                worths: (&path.worths).into(),
            })
        });
        CertificateFile {
            format: FORMAT,
            edges: self.graph.arcs().map(|(tail, head)| (name(tail), name(head))).collect(),
            sequence: self.sequence.iter().map(|step| step.named(&self.graph)).collect(),
            multiplications: self.multiplications as i64,
            bound: self.bound,
            scale: self.witness.scale,
            paths: paths.collect(),
        }
    }
}

pub(super) fn check(file: CertificateFile<'_>) -> Result<Proved> {
    require(file.scale >= 1, format_args!("its scale is {}, and must be at least 1", file.scale))?;
    let graph = graph_of(&file.edges)?;
    let sequence = sequence_ids(&graph, &file.sequence).map_err(Error::false_certificate)?;
    let multiplications = cost_of(&sequence, &graph)?;
    require(
        i128::from(multiplications) == file.multiplications.into(),
        format_args!(
            "its sequence takes {multiplications} multiplications, not {}",
            file.multiplications
        ),
    )?;

    let ids = ids_by_name(&graph);
    let paths = file.paths.into_iter().zip(1..).map(|(Object(path), place): (_, usize)| {
        path_in(&graph, &ids, path)
            .map_err(|fault| Error::false_certificate(format_args!("path {place} {fault}")))
    });
    let witness = Witness { scale: file.scale, paths: paths.collect::<Result<_>>()? };
    let triples = witness.paths.iter().map(|path| triple_count(path.vertices.len() - 1));
    within(triples.fold(0, u64::saturating_add), MOST_WORK, "triples in its paths")?;
    let bound = witness.bound(Stop::NEVER).expect("nothing stops it");
    require(
        bound == file.bound.into(),
        format_args!("its paths prove a bound of {bound}, not {}", file.bound),
    )?;
    Ok(Proved { graph, sequence, multiplications, witness, bound: file.bound })
}

fn require(holds: bool, otherwise: impl Display) -> Result<()> {
    if holds { Ok(()) } else { Err(Error::false_certificate(otherwise)) }
}

fn within(count: u64, most: u64, of: &str) -> Result<()> {
    if count <= most {
        Ok(())
    } else {
        Err(Error::input(format!("the certificate is past the limit of {most} {of}")))
    }
}

/// The graph just as it is listed. The readers of graph files would tidy it.
fn graph_of(edges: &[(Named<'_>, Named<'_>)]) -> Result<Graph> {
    within(edges.len() as u64, MOST_EDGES as u64, "edges")?;
    let mut links = DiGraphMap::<&str, ()>::new();
    for (Named(tail), Named(head)) in edges {
        require(
            links.add_edge(tail, head, ()).is_none(),
            format_args!("the edge from {tail:?} to {head:?} is repeated"),
        )?;
    }
    let mut names = petgraph::algo::toposort(&links, None).map_err(|cycle| {
        Error::false_certificate(format_args!(
            "its graph has a cycle through {:?}",
            cycle.node_id()
        ))
    })?;
    let mut roles = [(); 3].map(|()| Vec::new());
    for name in names.drain(..) {
        let has = |direction| links.neighbors_directed(name, direction).next().is_some();
        roles[usize::from(has(Direction::Incoming)) + usize::from(!has(Direction::Outgoing))]
            .push(name);
    }
    let ids: FxHashMap<&str, Vertex> =
        roles.concat().into_iter().zip((0..).map(Vertex::new)).collect();
    let edges = links.all_edges().map(|(tail, head, ())| (ids[tail], ids[head])).collect();
    let [inputs, intermediates, outputs] =
        roles.map(|names| names.into_iter().map(str::to_owned).collect());
    Ok(Checked { inputs, intermediates, outputs, edges, ..Checked::default() }.into_graph())
}

fn cost_of(sequence: &[Removal], graph: &Graph) -> Result<u64> {
    let (mut work, mut refusal) = (0, Ok(()));
    let replay = replay_sequence(graph, sequence, |state, step| {
        // Taking an edge out goes through the lists at both its ends.
        let lists = |(side, other): (Side, _)| {
            state.degree(step.pivot, side) + state.degree(other, side.opposite())
        };
        work += state.factors(step).iter().product::<u64>() + step.edge.map_or(0, lists) as u64;
        refusal = within(work, MOST_WORK, "steps of work in its sequence")
            .and(state.check_room_for(step));
        refusal.as_ref().map_err(|_| Error::interrupted()).copied()
    });
    // A limit is no fault of the certificate's.
    refusal?;
    let replay = replay.map_err(Error::false_certificate)?;
    require(replay.complete, "its sequence leaves an intermediate")?;
    Ok(replay.multiplications)
}

fn path_in(
    graph: &Graph,
    ids: &FxHashMap<&str, Vertex>,
    path: NamedPath<'_>,
) -> Result<ValuedPath, String> {
    let id = |Named(name): &Named<'_>| {
        ids.get(&name[..])
            .copied()
            .ok_or_else(|| format!("names {name:?}, which is no vertex of the graph"))
    };
    let vertices = path.vertices.iter().map(id).collect::<Result<Vec<_>, _>>()?;
    let is_end = |vertex: Option<&Vertex>, side| {
        vertex.is_some_and(|&end| graph.neighbours(end, side).is_empty())
    };
    if !is_end(vertices.first(), Side::In) || !is_end(vertices.last(), Side::Out) {
        return Err("does not run from a source to a sink".to_owned());
    }
    if let Some(gap) = vertices.windows(2).find(|pair| !graph.has_edge(pair[0], pair[1])) {
        return Err(format!(
            "goes from {:?} to {:?}, which is no edge",
            graph.name_of(gap[0]),
            graph.name_of(gap[1])
        ));
    }
    match span_count(vertices.len() - 1) {
        spans if spans == path.worths.len() => {
            Ok(ValuedPath { vertices, worths: path.worths.into_owned() })
        }
        spans => Err(format!("has {} worths for its {spans} spans", path.worths.len())),
    }
}
