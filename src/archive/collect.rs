//! Gathering the solutions that many runs have left in an archive.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use super::import::ImportOptions;
use super::manifest::ModelFile;
use super::open::{Archive, file_names};
use super::stored::rank;
use crate::error::Result;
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
    /// Checks each stored result, and each solution file `<model file>.sol` or `<model file>.<solver>.sol`,
    /// with or without `.gz`.
    ///
    /// With `options.save`, the solutions that pass are stored.
    pub fn collect(&self, options: &ImportOptions) -> Result<Vec<Collected>> {
        let present = file_names(&self.folder)?;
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
            for solution in present.iter().filter(|it| self.manifest.solved_by(it) == Some(name)) {
                let answer = self.answer_in(solution, file, options, &mut ours);
                if let (Ok((answer, true)), true) = (&answer, options.save) {
                    self.store(name, answer, &[self.folder.join(solution)], &options.watch)?;
                }
                collected.take(answer.map(|(answer, _)| answer));
            }
        }
        for Collected { model, reduced, answer, .. } in by_model.values_mut() {
            answer.iter_mut().for_each(|answer| answer.warnings.extend(model.caveat(*reduced)));
        }
        Ok(by_model.into_values().collect())
    }

    /// The answer in a solution file, and whether the file has a point behind it.
    fn answer_in(
        &self,
        name: &str,
        file: &ModelFile,
        options: &ImportOptions,
        ours: &mut BTreeMap<Goal, Answer>,
    ) -> Result<(Answer, bool)> {
        let (found, goal) = (self.read_solution(file, &self.folder.join(name))?, file.model.goal());
        let ours = match ours.entry(goal) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(unknown) => unknown.insert(self.own_answer(goal, options)?),
        };
        let answer = self.judge(file, &found, ours).map_err(|error| error.about(name))?;
        Ok((answer, found.has_point()))
    }
}

impl Collected {
    fn take(&mut self, answer: Result<Answer>) {
        let rank = |answer: &Answer| (rank(answer), answer.claimed_status);
        match answer {
            Ok(answer) if self.answer.as_ref().is_none_or(|best| rank(&answer) < rank(best)) => {
                self.answer = Some(answer)
            }
            Ok(_) => {}
            Err(refusal) => self.refusals.push(refusal.to_string()),
        }
    }
}
