//! What a scene caches about the bounds of each node. Edits mark it stale, and a refit renews it.

use std::collections::BTreeSet;

use slotmap::SecondaryMap;

use super::extent::Summary;
use super::handles::{EdgeKey, NodeKey};
use super::hierarchy::Hierarchy;

pub(super) type BoundsCache = SecondaryMap<NodeKey, NodeBounds>;

#[derive(Clone, Debug, Default)]
pub(super) struct NodeBounds {
    /// Of the node and all below it, in its own coordinates.
    pub(super) summary: Summary,
    pub(super) children: Hierarchy,
    /// Differs after any edit at or below the node. `None` is the mark: it is out of date, and so
    /// is every edge that leads to it.
    pub(super) revision: Option<u64>,
    /// The edges to children whose summaries are out of date.
    pub(super) stale: BTreeSet<EdgeKey>,
}
