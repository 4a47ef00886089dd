//! Keeping bounds up to date, and only where something changed.
//!
//! An edit marks the way from itself up to the root, and stops at the first mark that it meets.
//! Whoever next needs bounds follows the marks back down.

use std::cell::Ref;
use std::sync::atomic::{AtomicU64, Ordering};

use super::bounds::BoundsCache;
use super::extent::Extent;
use super::handles::NodeKey;
use super::{NodeId, Scene};
use crate::base::math::bounds::{BoundingBox, Sphere};
use crate::base::{Error, ErrorKind, Result};

impl Scene {
    /// The most instances, or paths from the root, that a scene may have and still be drawn, walked
    /// or picked from. Thirty nodes, each attached twice to the one before, have a billion.
    pub const MAX_INSTANCES: u32 = 100_000_000;

    /// The most instances that are kept in memory at once: transparent ones in view, those compiled
    /// into a display list or listed as visible, and those waiting in a breadth-first walk. The limit
    /// is the number of edges, if that is greater.
    pub const MAX_KEPT: usize = 1 << 20;

    pub(super) fn max_kept(&self) -> usize {
        Self::MAX_KEPT.max(self.edges.len())
    }

    pub(super) fn too_many(&self, what: &str) -> Error {
        let message = format!(
            "the scene has more than {} {what}, which is the limit: look for shared nodes within shared nodes",
            self.max_kept()
        );
        Error::new(ErrorKind::Limit, message)
    }

    /// A box around all that the scene can draw, hidden children of switches included. `None` if
    /// that is nothing, or has no known bounds.
    pub fn bounds(&self) -> Option<BoundingBox> {
        self.extent(self.root).bounds()
    }

    /// The box around a node and all below it, in the node's own coordinates, as culling uses it.
    pub fn bounds_of(&self, node: NodeId) -> Result<Option<BoundingBox>> {
        Ok(self.extent(self.node_key(node)?).bounds())
    }

    /// The sphere around the same, as levels of detail use it.
    pub fn sphere_of(&self, node: NodeId) -> Result<Option<Sphere>> {
        Ok(self.extent(self.node_key(node)?).sphere())
    }

    fn extent(&self, node: NodeKey) -> Extent {
        self.refit(node);
        self.bounds_cache.borrow()[node].summary.extent
    }

    /// Bounds that are up to date, at and below a node that is small enough to expand.
    pub(super) fn refitted_bounds(&self, top: NodeKey) -> Result<Ref<'_, BoundsCache>> {
        self.refit(top);
        let bounds_cache = self.bounds_cache.borrow();
        if bounds_cache[top].summary.instances <= Self::MAX_INSTANCES {
            return Ok(bounds_cache);
        }
        let message = format!(
            "the scene has more than {} instances, which is the limit: a node counts once for every path \
             that leads to it, so look for shared nodes within shared nodes",
            Self::MAX_INSTANCES
        );
        Err(Error::new(ErrorKind::Limit, message))
    }

    /// Returns how many summaries it rewrote.
    fn refit(&self, top: NodeKey) -> usize {
        // Shared by all scenes, so that clones which are edited apart never agree on a revision.
        static REVISIONS: AtomicU64 = AtomicU64::new(0);

        if self.bounds_cache.borrow()[top].revision.is_some() {
            return 0;
        }
        let revision = REVISIONS.fetch_add(1, Ordering::Relaxed);
        let mut bounds_cache = self.bounds_cache.borrow_mut();
        let mut rewritten = 0;
        let mut pending = vec![top];
        while let Some(&node) = pending.last() {
            let waiting = pending.len();
            let children = bounds_cache[node].stale.iter().map(|&edge| self.edges[edge].child);
            pending.extend(children.filter(|&child| bounds_cache[child].revision.is_none()));
            if pending.len() > waiting {
                continue;
            }
            pending.pop();
            if bounds_cache[node].revision.is_some() {
                continue;
            }
            let mut cached = std::mem::take(&mut bounds_cache[node]);
            rewritten += cached.children.update(std::mem::take(&mut cached.stale).into_iter().map(|key| {
                let edge = &self.edges[key];
                (key, bounds_cache[edge.child].summary.transformed(&edge.transform))
            }));
            cached.summary = self.nodes[node].node.summary().union(cached.children.summary());
            cached.summary.leaves = cached.summary.leaves.max(1);
            cached.revision = Some(revision);
            bounds_cache[node] = cached;
        }
        rewritten
    }
}

#[cfg(test)]
mod tests {
    use crate::base::math::bounds::BoundingBox;
    use crate::base::math::transform::translation;
    use crate::toolkit::scene::{Node, Scene};

    #[test]
    fn a_move_rewrites_one_summary_for_each_level_above_it() {
        for levels in [2, 4, 7] {
            let mut scene = Scene::new();
            let cube = scene.add("", Node::list(1, BoundingBox::new([0, 0, 0], [1, 1, 1])));
            let root = scene.root();
            let edges: Vec<_> = (0..4_i32.pow(levels))
                .map(|i| scene.attach(root, cube, translation(i % 128, 0, i / 128)).unwrap())
                .collect();
            assert!(scene.refit(scene.root) >= edges.len());
            assert_eq!(scene.refit(scene.root), 0);
            scene.set_transform(edges[5], translation(0, 9, 0)).unwrap();
            assert_eq!(scene.refit(scene.root), levels as usize + 1);
        }
    }
}
