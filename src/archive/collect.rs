//! Gathering the solutions that many runs have left in an archive.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::fs;

use super::manifest::ModelFile;
use super::{Archive, ImportOptions};
use crate::error::{Error, Result};
use crate::graph::Goal;
use crate::model::Model;
use crate::solve::Answer;

/// What an archive holds for one model, in whichever formats.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Collected {
    /// The model.
    pub model: Model,
    /// Whether it is of the reduced graph.
    pub reduced: bool,
    /// The best of its solutions and stored results, or `None` if it has none.
    pub answer: Option<Answer>,
    /// Why each of its other solution files was refused.
    pub refusals: Vec<String>,
}

impl Archive {
    /// Checks each stored result, and each solution file `<model file>.sol` or `<model file>.<solver>.sol`.
    ///
    /// With `options.save`, the solutions that pass are stored.
    pub fn collect(&self, options: &ImportOptions) -> Result<Vec<Collected>> {
        let listing =
            fs::read_dir(&self.folder).map_err(|cause| Error::reading(&self.folder, &cause))?;
        let mut present: Vec<String> =
            listing.flatten().filter_map(|entry| entry.file_name().into_string().ok()).collect();
        present.sort();
        let mut ours = BTreeMap::new();
        let mut by_model = BTreeMap::new();
        for (name, file) in self.manifest.models() {
            let (model, reduced) = (file.model, file.options.reduce);
            let collected = by_model.entry((model, reduced)).or_insert(Collected {
                model,
                reduced,
                answer: None,
                refusals: Vec::new(),
            });
            for (result, _) in self.result_files().filter(|&(_, solves)| solves == name) {
                collected.take(self.stored_answer(result).map_err(|error| error.about(result)));
            }
            for solution in present.iter().filter(|solution| self.is_solution_of(name, solution)) {
                let answer = self.answer_in(solution, file, options, &mut ours);
                if let (Ok(answer @ Answer { order: Some(_), .. }), true) = (&answer, options.save)
                {
                    self.store(name, answer, &options.watch)?;
                }
                collected.take(answer);
            }
        }
        Ok(by_model.into_values().collect())
    }

    fn is_solution_of(&self, model_file: &str, name: &str) -> bool {
        let Some(stem) = name.strip_suffix(".sol") else { return false };
        // `m.mps.gz.sol` belongs to `m.mps.gz` if there is such a file, and not to `m.mps`.
        let owner = if self.manifest.files.contains_key(stem) {
            stem
        } else {
            stem.rsplit_once('.').map_or("", |split| split.0)
        };
        owner == model_file
    }

    fn answer_in(
        &self,
        name: &str,
        file: &ModelFile,
        options: &ImportOptions,
        ours: &mut BTreeMap<Goal, Answer>,
    ) -> Result<Answer> {
        let (found, goal) = (self.read_solution(file, &self.folder.join(name))?, file.model.goal());
        let ours = match ours.entry(goal) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(unknown) => unknown.insert(self.own_answer(goal, options)?),
        };
        self.judge(file, &found, ours)
    }
}

impl Collected {
    fn take(&mut self, answer: Result<Answer>) {
        let rank = |answer: &Answer| {
            (answer.quantity().unwrap_or(u64::MAX), answer.status, answer.claimed_status)
        };
        match answer {
            Ok(answer) if self.answer.as_ref().is_none_or(|best| rank(&answer) < rank(best)) => {
                self.answer = Some(answer)
            }
            Ok(_) => {}
            Err(refusal) => self.refusals.push(refusal.to_string()),
        }
    }
}
