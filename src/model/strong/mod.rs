//! The models without a time index. `docs/models.md` states them, and why they are exact.

mod order;
mod separator;
mod subset;

pub(super) use order::OrderModel;
pub(super) use subset::{SubsetModel, size as subset_size};
