//! A checked result as an archive keeps it.

use serde::{Deserialize, Serialize};

use super::manifest::Content;
use super::update::Update;
use super::{Archive, check_file, read_json};
use crate::error::{Error, Result};
use crate::graph::{Goal, order_ids};
use crate::model::Model;
use crate::solve::{Answer, Status};
use crate::watch::Watch;

#[derive(PartialEq, Serialize, Deserialize)]
struct Stored {
    status: Status,
    goal: Goal,
    order: Option<Vec<String>>,
    multiplications: Option<u64>,
    edges: Option<u64>,
    bound: u64,
    model: Option<Model>,
    solver: String,
    claimed_status: Option<Status>,
}

impl Stored {
    fn of(answer: &Answer) -> Self {
        let Answer {
            status,
            goal,
            order,
            multiplications,
            edges,
            bound,
            model,
            solver,
            claimed_status,
            ..
        } = answer.clone();
        Self { status, goal, order, multiplications, edges, bound, model, solver, claimed_status }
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
        let stored: Stored = serde_json::from_slice(&read_json(&self.folder.join(name))?)
            .map_err(|fault| Error::input(fault.to_string()))?;
        let order = order_ids(
            &self.graph,
            stored.order.as_deref().ok_or_else(|| Error::input("it has no order"))?,
        )?;
        let answer = Answer {
            model: stored.model,
            solver: stored.solver.clone(),
            claimed_status: stored.claimed_status,
            ..Answer::checked(&self.graph, stored.goal, Some(&order), stored.bound)?
        };
        if Stored::of(&answer) == stored {
            Ok(answer)
        } else {
            Err(Error::input("its figures or its status are not those of its order"))
        }
    }

    /// Stores `answer`, unless this solver's stored result for the file is better. Says which it did.
    pub(super) fn store(&self, model_file: &str, answer: &Answer, watch: &Watch) -> Result<bool> {
        let mut update = Update::begin(&self.folder, watch)?;
        // Another process may have changed the archive before the lock was ours.
        let current = Self::open(&self.folder)?;
        if current.graph.to_yaml() != self.graph.to_yaml() {
            return Err(Error::input(format!(
                "{} was replaced meanwhile; import again",
                self.folder.display()
            )));
        }
        let name = result_name(model_file, &answer.solver);
        let rank = |answer: &Answer| (answer.quantity(), std::cmp::Reverse(answer.bound));
        if current.manifest.files.contains_key(&name)
            && current.stored_answer(&name).is_ok_and(|old| rank(&old) < rank(answer))
        {
            return Ok(false);
        }
        let mut manifest = current.manifest;
        let json =
            serde_json::to_string_pretty(&Stored::of(answer)).expect("the keys are strings") + "\n";
        update.add(
            &mut manifest,
            &name,
            Content::Result { model_file: model_file.to_owned() },
            |out| out.write_all(json.as_bytes()),
        )?;
        update.commit(&manifest).map(|()| true)
    }
}
