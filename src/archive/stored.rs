//! A checked result as an archive keeps it.

use std::cmp::Reverse;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::manifest::Content;
use super::open::{Archive, check_file, read_small_file};
use super::update::Update;
use crate::error::{Error, Result};
use crate::graph::{Goal, order_ids};
use crate::model::Model;
use crate::solve::{Answer, Proof, Status};
use crate::watch::Watch;

#[derive(PartialEq, Serialize, Deserialize)]
struct StoredResult {
    status: Status,
    goal: Goal,
    order: Option<Vec<String>>,
    multiplications: Option<u64>,
    edges: Option<u64>,
    bound: u64,
    #[serde(default = "on_its_word")]
    proof: Proof,
    model: Option<Model>,
    solver: String,
    claimed_status: Option<Status>,
}

/// A result that does not say what its bound rests on is taken on its word.
fn on_its_word() -> Proof {
    Proof::Solver
}

/// Lower is better: a cheaper order, a higher bound, a checked proof.
pub(super) fn rank(answer: &Answer) -> impl Ord + use<> {
    (answer.quantity().unwrap_or(u64::MAX), Reverse(answer.bound), answer.proof)
}

impl StoredResult {
    fn read(path: &Path) -> Result<Self> {
        serde_json::from_slice(&read_small_file(path)?)
            .map_err(|fault| Error::input(fault.to_string()))
    }

    fn of(answer: &Answer) -> Self {
        let Answer {
            status,
            goal,
            order,
            multiplications,
            edges,
            bound,
            proof,
            model,
            solver,
            claimed_status,
            ..
        } = answer.clone();
        Self {
            status,
            goal,
            order,
            multiplications,
            edges,
            bound,
            proof,
            model,
            solver,
            claimed_status,
        }
    }
}

pub(super) fn result_name(model_file: &str, solver: &str) -> String {
    format!("{model_file}.{solver}.json")
}

impl Archive {
    /// The name of each stored result, and of the model file that it solves.
    pub(super) fn result_files(&self) -> impl Iterator<Item = (&str, &str)> {
        self.manifest.files.iter().filter_map(|(name, entry)| match &entry.content {
            Content::Result { model_file } => Some((name.as_str(), model_file.as_str())),
            _ => None,
        })
    }

    /// A stored result, if its hash holds and a replay gives its figures and its status.
    pub(super) fn stored_answer(&self, name: &str) -> Result<Answer> {
        check_file(&self.folder, &self.manifest, name)?;
        let stored = StoredResult::read(&self.folder.join(name))?;
        if stored.order.is_some() != stored.model.is_none_or(Model::gives_order) {
            return Err(Error::input("it has no order, or one that its model cannot give"));
        }
        let order = stored.order.as_ref().map(|names| order_ids(&self.graph, names)).transpose()?;
        let answer = Answer {
            proof: stored.proof,
            model: stored.model,
            solver: stored.solver.clone(),
            claimed_status: stored.claimed_status,
            ..Answer::checked(&self.graph, stored.goal, order.as_deref(), stored.bound)?
        };
        if StoredResult::of(&answer) == stored {
            Ok(answer)
        } else {
            Err(Error::input("its figures or its status are not those of its order"))
        }
    }

    /// Stores `answer`, unless this solver's stored result for the file is better. Says which it did.
    pub(super) fn store(
        &self,
        model_file: &str,
        answer: &Answer,
        inputs: &[PathBuf],
        watch: &Watch,
    ) -> Result<bool> {
        let mut update = Update::begin(&self.folder, inputs, watch)?;
        // Another process may have changed the archive before the lock was ours.
        let current = Self::open(&self.folder)?;
        if current.graph.to_yaml() != self.graph.to_yaml() {
            return Err(Error::input(format!(
                "{} was replaced meanwhile; import again",
                self.folder.display()
            )));
        }
        let name = result_name(model_file, &answer.solver);
        let path = update.unless_input(&name)?;
        if current.manifest.files.contains_key(&name) {
            if current.stored_answer(&name).is_ok_and(|old| rank(&old) < rank(answer)) {
                return Ok(false);
            }
        } else if path.symlink_metadata().is_ok() && StoredResult::read(&path).is_err() {
            return Err(Error::input(format!(
                "{} is no result that jacmip stored, and would be lost; rename it",
                path.display()
            )));
        }
        let mut manifest = current.manifest;
        let json = serde_json::to_string_pretty(&StoredResult::of(answer))
            .expect("the keys are strings")
            + "\n";
        update.add(
            &mut manifest,
            &name,
            Content::Result { model_file: model_file.to_owned() },
            |out| out.write_all(json.as_bytes()),
        )?;
        update.commit(&manifest).map(|()| true)
    }
}
