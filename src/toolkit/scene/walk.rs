//! Paths from the root, one at a time and all of them.

use std::collections::{HashSet, VecDeque};

use cgmath::{Matrix4, SquareMatrix};

use super::handles::{EdgeKey, NodeKey};
use super::node::Kind;
use super::{EdgeId, NodeId, Scene};
use crate::base::{Error, ErrorKind, Result};

/// An iterator over every instance in a scene, from [`Scene::depth_first`] or
/// [`Scene::breadth_first`].
#[derive(Clone, Debug)]
#[must_use = "a walk goes nowhere until it is iterated"]
pub struct Walk<'a> {
    scene: &'a Scene,
    /// A stack or a queue: that is all the difference between the two orders.
    pending: VecDeque<(NodeKey, Visit)>,
    depth_first: bool,
}

/// One instance of a node, met on a [`Walk`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Visit {
    pub(super) node: NodeId,
    pub(super) edge: Option<EdgeId>,
    pub(super) depth: usize,
    pub(super) local_to_world: Matrix4<f32>,
}

impl Scene {
    /// Every instance, each before its children and they before its next sibling. The hidden
    /// children of switches and levels are included.
    ///
    /// # Errors
    /// [`ErrorKind::Limit`] past [`MAX_INSTANCES`](Self::MAX_INSTANCES).
    pub fn depth_first(&self) -> Result<Walk<'_>> {
        self.walk(true)
    }

    /// The instances of [`depth_first`](Self::depth_first), level by level from the root.
    ///
    /// # Errors
    /// [`ErrorKind::Limit`] past [`MAX_INSTANCES`](Self::MAX_INSTANCES), or if more than
    /// [`MAX_KEPT`](Self::MAX_KEPT) of the instances have no children.
    pub fn breadth_first(&self) -> Result<Walk<'_>> {
        self.walk(false)
    }

    fn walk(&self, depth_first: bool) -> Result<Walk<'_>> {
        let leaves = self.refitted_bounds(self.root)?[self.root].summary.leaves;
        if !depth_first && leaves as usize > self.max_kept() {
            return Err(self.too_many("instances side by side for a breadth-first walk"));
        }
        let root = Visit { node: self.root(), edge: None, depth: 0, local_to_world: Matrix4::identity() };
        Ok(Walk { scene: self, pending: [(self.root, root)].into(), depth_first })
    }

    /// The edges from the root to a node. Of several ways, it takes the oldest edge into each node.
    ///
    /// # Errors
    /// [`ErrorKind::InvalidInput`] if the node is not under the root.
    pub fn path_to(&self, node: NodeId) -> Result<Vec<EdgeId>> {
        let start = self.node_key(node)?;
        let (mut node, mut path, mut seen) = (start, Vec::new(), HashSet::new());
        while node != self.root {
            let mut ways = self.nodes[node].parents.values();
            if let Some(&edge) = ways.find(|&&edge| seen.insert(self.edges[edge].parent)) {
                path.push(edge);
                node = self.edges[edge].parent;
            } else if let Some(dead_end) = path.pop() {
                node = self.edges[dead_end].child;
            } else {
                let message = format!("{} is not under the root: attach it first", self.nodes[start]);
                return Err(Error::new(ErrorKind::InvalidInput, message));
            }
        }
        Ok(path.into_iter().rev().map(|edge| self.edge_id(edge)).collect())
    }

    /// The product of the transforms along a path. For a path from the root, it takes the last
    /// node's coordinates to the scene's.
    ///
    /// # Errors
    /// [`ErrorKind::InvalidInput`] if an edge does not start where the one before it ends.
    pub fn local_to_world(&self, path: &[EdgeId]) -> Result<Matrix4<f32>> {
        let (mut product, mut end) = (Matrix4::identity(), None);
        for (index, &edge) in path.iter().enumerate() {
            let edge = &self.edges[self.edge_key(edge)?];
            if let Some(end) = end.filter(|&end| end != edge.parent) {
                let (start, end) = (&self.nodes[edge.parent], &self.nodes[end]);
                let message =
                    format!("edge {index} of the path starts at {start}, but the one before ends at {end}");
                return Err(Error::new(ErrorKind::InvalidInput, message));
            }
            (product, end) = (product * edge.transform, Some(edge.child));
        }
        Ok(product)
    }

    /// The node at the end of a path, which must start at the root.
    pub(super) fn end_of(&self, path: &[EdgeId]) -> Result<NodeKey> {
        self.local_to_world(path)?;
        let [Some(first), Some(last)] =
            [path.first(), path.last()].map(|edge| edge.map(|edge| &self.edges[edge.1]))
        else {
            return Ok(self.root);
        };
        if first.parent != self.root {
            return Err(Error::invalid(format!(
                "the path starts at {}, not at the root",
                self.nodes[first.parent]
            )));
        }
        Ok(last.child)
    }

    /// For a node that shows at most one child, that child at full detail.
    pub(super) fn choice(&self, node: NodeKey) -> Option<Option<EdgeKey>> {
        match self.nodes[node].node.kind {
            Kind::Switch(shown) => Some(shown.and_then(|index| self.nth_child(node, index))),
            Kind::Levels(_) => Some(self.nth_child(node, 0)),
            _ => None,
        }
    }

    pub(super) fn nth_child(&self, node: NodeKey, index: usize) -> Option<EdgeKey> {
        let mut children = self.nodes[node].children.values();
        let from_end = children.len().checked_sub(index.checked_add(1)?)?;
        if index <= from_end { children.nth(index) } else { children.nth_back(from_end) }.copied()
    }
}

impl Iterator for Walk<'_> {
    type Item = Visit;

    fn next(&mut self) -> Option<Visit> {
        let scene = self.scene;
        let (node, visit) =
            if self.depth_first { self.pending.pop_back() } else { self.pending.pop_front() }?;
        let children = scene.nodes[node].children.values().map(|&key| {
            let edge = &scene.edges[key];
            let child = Visit {
                node: scene.node_id(edge.child),
                edge: Some(scene.edge_id(key)),
                depth: visit.depth + 1,
                local_to_world: visit.local_to_world * edge.transform,
            };
            (edge.child, child)
        });
        if self.depth_first {
            self.pending.extend(children.rev());
        } else {
            self.pending.extend(children);
        }
        Some(visit)
    }
}

impl std::iter::FusedIterator for Walk<'_> {}

impl Visit {
    /// The node.
    pub fn node(&self) -> NodeId {
        self.node
    }

    /// The edge that led here. The root has none.
    pub fn edge(&self) -> Option<EdgeId> {
        self.edge
    }

    /// How many edges from the root this is.
    pub fn depth(&self) -> usize {
        self.depth
    }

    /// From the instance's coordinates to the scene's.
    pub fn local_to_world(&self) -> Matrix4<f32> {
        self.local_to_world
    }
}
