//! Adding start files to an archive.

use super::manifest::{Content, Manifest, eliminated};
use super::open::Archive;
use super::update::Update;
use crate::error::Result;
use crate::export::{StartFormat, model_stem};
use crate::graph::{Elimination, Goal, Vertex, order_ids};
use crate::model::Instance;
use crate::solve::repeatable_order;
use crate::watch::Watch;

impl Archive {
    pub(super) fn stage_starts(
        &self,
        instance: &Instance<'_>,
        order: &[Vertex],
        formats: &[StartFormat],
        update: &mut Update,
        manifest: &mut Manifest,
    ) -> Result<Vec<String>> {
        let (model, point) = (instance.model(), instance.encode(order));
        let stage = |format: StartFormat| {
            let name = format!("{}.{}", model_stem(instance), format.suffix());
            let content = Content::Start {
                model,
                format,
                eliminated: eliminated(instance),
                order: self.graph.names_of(order),
            };
            update
                .add(manifest, &name, content, |out| format.write(instance, &point, out))
                .map(|()| name)
        };
        formats.iter().copied().map(stage).collect()
    }

    /// Our own search's order, unless the archive has stored a better one.
    pub(super) fn best_order(&self, goal: Goal, watch: &Watch) -> Vec<Vertex> {
        let ours = repeatable_order(&self.graph, goal, 0, watch.stop());
        let stored = self.result_files().filter_map(|(name, _)| self.stored_answer(name).ok());
        let stored = stored
            .filter(|answer| answer.goal == goal)
            .filter_map(|answer| order_ids(&self.graph, &answer.order?).ok());
        [ours]
            .into_iter()
            .chain(stored)
            .min_by_key(|order| Elimination::after(&self.graph, order).quantity(goal))
            .expect("ours is there")
    }
}
