//! Nodes, edges, and the edits that keep them a DAG.

use std::cell::{Cell, RefCell};
use std::collections::{BTreeMap, HashSet};
use std::fmt;
use std::sync::atomic::{AtomicU32, Ordering};

use cgmath::{Matrix4, SquareMatrix};
use slotmap::SlotMap;

use super::bounds::{BoundsCache, NodeBounds};
use super::handles::{EdgeId, EdgeKey, NodeId, NodeKey};
use super::keyed::KeyedMaterial;
use super::node::Kind;
use super::textures::Uploads;
use super::{Material, Node, View};
use crate::base::args::Matrix;
use crate::base::{Error, ErrorKind, Result};
use crate::toolkit::mesh::Obj;

/// A rooted graph without cycles, with a transform on each edge. A node that is attached in several
/// places is drawn in each: every path from the root is an *instance*.
///
/// A method that takes a handle fails with [`ErrorKind::StaleHandle`] if that node or edge was
/// removed, or is another scene's. A method that fails changes nothing.
#[derive(Clone)]
pub struct Scene {
    pub(super) id: u32,
    pub(super) root: NodeKey,
    pub(super) nodes: SlotMap<NodeKey, Entry>,
    pub(super) edges: SlotMap<EdgeKey, Edge>,
    pub(super) bounds_cache: RefCell<BoundsCache>,
    pub(super) view: RefCell<View>,
    pub(super) uploads: RefCell<Uploads>,
    /// Whether its last picture was drawn without the depth test, so that later models covered earlier ones.
    pub(super) was_layered: Cell<bool>,
    names: BTreeMap<(String, Serial), NodeKey>,
    next_serial: Serial,
}

/// Tells which of two nodes or edges came first.
type Serial = u64;

#[derive(Clone)]
pub(super) struct Entry {
    pub(super) name: String,
    pub(super) node: Node,
    pub(super) children: BTreeMap<Serial, EdgeKey>,
    pub(super) parents: BTreeMap<Serial, EdgeKey>,
    pub(super) serial: Serial,
}

#[derive(Clone)]
pub(super) struct Edge {
    pub(super) parent: NodeKey,
    pub(super) child: NodeKey,
    pub(super) transform: Matrix4<f32>,
    pub(super) serial: Serial,
}

impl Scene {
    /// A scene with only its root, a group named `world`.
    pub fn new() -> Self {
        static SCENES: AtomicU32 = AtomicU32::new(0);
        let mut scene = Self {
            id: SCENES.fetch_add(1, Ordering::Relaxed),
            root: NodeKey::default(),
            nodes: SlotMap::default(),
            edges: SlotMap::default(),
            bounds_cache: RefCell::default(),
            view: RefCell::default(),
            uploads: RefCell::default(),
            was_layered: Cell::new(false),
            names: BTreeMap::new(),
            next_serial: 0,
        };
        scene.root = scene.add("world", Node::group()).1;
        scene
    }

    /// The node that drawing starts from.
    pub fn root(&self) -> NodeId {
        self.node_id(self.root)
    }

    /// Adds a node, which is drawn once it is [attached](Self::attach). Names may repeat, and `""`
    /// is no name.
    pub fn add(&mut self, name: &str, node: Node) -> NodeId {
        let serial = self.serial();
        let entry =
            Entry { name: name.into(), node, children: BTreeMap::new(), parents: BTreeMap::new(), serial };
        let key = self.nodes.insert(entry);
        self.bounds_cache.get_mut().insert(key, NodeBounds::default());
        if !name.is_empty() {
            self.names.insert((name.into(), serial), key);
        }
        self.node_id(key)
    }

    /// Adds a group with a model for each part of an OBJ file.
    pub fn add_obj(&mut self, name: &str, obj: &Obj) -> NodeId {
        let group = self.add(name, Node::group());
        for part in obj.parts() {
            let material = part.material().cloned().map(KeyedMaterial::new);
            let child = self.add(part.name(), Node { material, ..Node::model(part.mesh()) }).1;
            let edge =
                self.edges.insert(Edge { parent: group.1, child, transform: Matrix4::identity(), serial: 0 });
            self.link(edge);
        }
        group
    }

    /// Makes `child` the last child of `parent`. `transform` places the child in the parent's
    /// coordinates.
    ///
    /// # Errors
    /// [`ErrorKind::Cycle`] if `child` is or contains `parent`, and [`ErrorKind::InvalidInput`] if
    /// the transform is not finite.
    pub fn attach(&mut self, parent: NodeId, child: NodeId, transform: impl Matrix) -> Result<EdgeId> {
        let (parent, child, transform) = (self.node_key(parent)?, self.node_key(child)?, finite(transform)?);
        self.refuse_cycle(parent, child)?;
        let edge = self.edges.insert(Edge { parent, child, transform, serial: 0 });
        self.link(edge);
        Ok(self.edge_id(edge))
    }

    /// Removes an edge. Its child stays in the scene, to be attached again or not.
    pub fn detach(&mut self, edge: EdgeId) -> Result<()> {
        let edge = self.edge_key(edge)?;
        self.unlink(edge);
        self.edges.remove(edge);
        Ok(())
    }

    /// Moves an edge, with its transform, to the end of another parent's children.
    ///
    /// # Errors
    /// [`ErrorKind::Cycle`] if the edge's child is or contains `parent`.
    pub fn reparent(&mut self, edge: EdgeId, parent: NodeId) -> Result<()> {
        let (edge, parent) = (self.edge_key(edge)?, self.node_key(parent)?);
        self.refuse_cycle(parent, self.edges[edge].child)?;
        self.unlink(edge);
        self.edges[edge].parent = parent;
        self.link(edge);
        Ok(())
    }

    /// Removes a node and its edges. Its children stay in the scene, since others may share them.
    ///
    /// # Errors
    /// [`ErrorKind::InvalidInput`] for the root.
    pub fn remove(&mut self, node: NodeId) -> Result<()> {
        let key = self.node_key(node)?;
        if key == self.root {
            return Err(Error::new(
                ErrorKind::InvalidInput,
                "the root cannot be removed: detach its children",
            ));
        }
        let entry = &self.nodes[key];
        self.names.remove(&(entry.name.clone(), entry.serial));
        for edge in entry.parents.values().chain(entry.children.values()).copied().collect::<Vec<_>>() {
            self.unlink(edge);
            self.edges.remove(edge);
        }
        self.nodes.remove(key);
        self.bounds_cache.get_mut().remove(key);
        Ok(())
    }

    /// Poses an edge's child anew. It costs the edge's depth, whatever the scene's size.
    ///
    /// # Errors
    /// [`ErrorKind::InvalidInput`] if the transform is not finite.
    pub fn set_transform(&mut self, edge: EdgeId, transform: impl Matrix) -> Result<()> {
        let edge = self.edge_key(edge)?;
        self.edges[edge].transform = finite(transform)?;
        self.edge_changed(edge);
        Ok(())
    }

    /// Makes a node another, with the same name, handle and edges.
    pub fn replace(&mut self, node: NodeId, with: Node) -> Result<()> {
        *self.edit(node)? = with;
        Ok(())
    }

    /// Gives a node a material, or with `None` has it inherit one.
    pub fn set_material(&mut self, node: NodeId, material: impl Into<Option<Material>>) -> Result<()> {
        self.edit(node)?.material = material.into().map(KeyedMaterial::new);
        Ok(())
    }

    /// Has a [switch](Node::switch) show another child, or none.
    ///
    /// # Errors
    /// [`ErrorKind::InvalidInput`] if the node is no switch, or has no such child.
    pub fn select(&mut self, switch: NodeId, shown: impl Into<Option<usize>>) -> Result<()> {
        let (entry, shown) = (&self.nodes[self.node_key(switch)?], shown.into());
        let problem = match (&entry.node.kind, shown) {
            (Kind::Switch(_), Some(index)) if index >= entry.children.len() => {
                format!("has no child {index}: it has {}, numbered from 0", entry.children.len())
            }
            (Kind::Switch(_), _) => return self.edit(switch).map(|node| node.kind = Kind::Switch(shown)),
            _ => "is not a switch: make it with `Node::switch`".to_owned(),
        };
        Err(Error::new(ErrorKind::InvalidInput, format!("{entry} {problem}")))
    }

    /// The oldest node of this name.
    pub fn find(&self, name: &str) -> Option<NodeId> {
        let mut named = self.names.range((name.to_owned(), 0)..=(name.to_owned(), Serial::MAX));
        named.next().map(|(_, &key)| self.node_id(key))
    }

    /// A node's name.
    pub fn name(&self, node: NodeId) -> Result<&str> {
        Ok(&self.nodes[self.node_key(node)?].name)
    }

    /// A node, to read its kind, material and geometry.
    pub fn node(&self, node: NodeId) -> Result<&Node> {
        Ok(&self.nodes[self.node_key(node)?].node)
    }

    /// The edges that lead to a node, in the order they were attached.
    pub fn parents(&self, node: NodeId) -> Result<impl ExactSizeIterator<Item = EdgeId>> {
        Ok(self.nodes[self.node_key(node)?].parents.values().map(|&edge| self.edge_id(edge)))
    }

    /// The edges to a node's children, in the order they were attached.
    pub fn children(&self, node: NodeId) -> Result<impl ExactSizeIterator<Item = EdgeId>> {
        Ok(self.nodes[self.node_key(node)?].children.values().map(|&edge| self.edge_id(edge)))
    }

    /// The node that an edge comes from.
    pub fn parent(&self, edge: EdgeId) -> Result<NodeId> {
        Ok(self.node_id(self.edges[self.edge_key(edge)?].parent))
    }

    /// The node that an edge leads to.
    pub fn child(&self, edge: EdgeId) -> Result<NodeId> {
        Ok(self.node_id(self.edges[self.edge_key(edge)?].child))
    }

    /// An edge's transform.
    pub fn transform(&self, edge: EdgeId) -> Result<Matrix4<f32>> {
        Ok(self.edges[self.edge_key(edge)?].transform)
    }

    pub(super) fn node_id(&self, key: NodeKey) -> NodeId {
        NodeId(self.id, key)
    }

    pub(super) fn edge_id(&self, key: EdgeKey) -> EdgeId {
        EdgeId(self.id, key)
    }

    pub(super) fn node_key(&self, NodeId(scene, key): NodeId) -> Result<NodeKey> {
        self.check_handle("node", scene, self.nodes.contains_key(key)).map(|()| key)
    }

    pub(super) fn edge_key(&self, EdgeId(scene, key): EdgeId) -> Result<EdgeKey> {
        self.check_handle("edge", scene, self.edges.contains_key(key)).map(|()| key)
    }

    fn check_handle(&self, what: &str, scene: u32, exists: bool) -> Result<()> {
        let problem = match (scene == self.id, exists) {
            (true, true) => return Ok(()),
            (true, false) => "has been removed from the scene",
            (false, _) => "belongs to another scene",
        };
        Err(Error::new(ErrorKind::StaleHandle, format!("the {what} {problem}")))
    }

    /// Gives an edge new ends. It keeps its place among the children of a parent that it keeps.
    pub(super) fn rewire(&mut self, key: EdgeKey, parent: NodeKey, child: NodeKey, transform: Matrix4<f32>) {
        self.unlink(key);
        let serial = if parent == self.edges[key].parent { self.edges[key].serial } else { self.serial() };
        self.edges[key] = Edge { parent, child, transform, serial };
        self.link_in_place(key);
    }

    pub(super) fn edit(&mut self, node: NodeId) -> Result<&mut Node> {
        let key = self.node_key(node)?;
        self.node_changed(key);
        Ok(&mut self.nodes[key].node)
    }

    fn serial(&mut self) -> Serial {
        self.next_serial += 1;
        self.next_serial
    }

    fn link(&mut self, key: EdgeKey) {
        self.edges[key].serial = self.serial();
        self.link_in_place(key);
    }

    fn link_in_place(&mut self, key: EdgeKey) {
        let Edge { parent, child, serial, .. } = self.edges[key];
        self.nodes[parent].children.insert(serial, key);
        self.nodes[child].parents.insert(serial, key);
        self.edge_changed(key);
    }

    fn unlink(&mut self, key: EdgeKey) {
        let Edge { parent, child, serial, .. } = self.edges[key];
        self.nodes[parent].children.remove(&serial);
        self.nodes[child].parents.remove(&serial);
        self.edge_left(key, parent);
    }

    /// Marks bounds as stale from here up to the root, and stops at the first mark that it meets.
    fn node_changed(&mut self, node: NodeKey) {
        let bounds_cache = self.bounds_cache.get_mut();
        let mut pending = vec![node];
        while let Some(node) = pending.pop() {
            if bounds_cache[node].revision.take().is_some() {
                for &edge in self.nodes[node].parents.values() {
                    let parent = self.edges[edge].parent;
                    bounds_cache[parent].stale.insert(edge);
                    pending.extend(bounds_cache[parent].revision.map(|_| parent));
                }
            }
        }
    }

    fn edge_changed(&mut self, edge: EdgeKey) {
        let parent = self.edges[edge].parent;
        self.bounds_cache.get_mut()[parent].stale.insert(edge);
        self.node_changed(parent);
    }

    fn edge_left(&mut self, edge: EdgeKey, parent: NodeKey) {
        let cached = &mut self.bounds_cache.get_mut()[parent];
        cached.stale.remove(&edge);
        cached.children.remove(edge);
        self.node_changed(parent);
    }

    /// Searches up from the parent and down from the child by turns. Either search settles the
    /// matter, so building a long chain from either end takes no time in its length.
    fn refuse_cycle(&self, parent: NodeKey, child: NodeKey) -> Result<()> {
        let ancestors = self.reach(parent, |entry| &entry.parents, |edge| edge.parent);
        let descendants = self.reach(child, |entry| &entry.children, |edge| edge.child);
        if ancestors.zip(descendants).all(|(above, below)| above != child && below != parent) {
            return Ok(());
        }
        let (parent, child) = (&self.nodes[parent], &self.nodes[child]);
        Err(Error::new(
            ErrorKind::Cycle,
            format!("{child} cannot go under {parent}: it would contain itself"),
        ))
    }

    /// `start`, and then the far end of every edge that can be reached from it, each edge once.
    pub(super) fn reach(
        &self,
        start: NodeKey,
        edges: fn(&Entry) -> &BTreeMap<Serial, EdgeKey>,
        far_end: fn(&Edge) -> NodeKey,
    ) -> impl Iterator<Item = NodeKey> {
        let (mut seen, mut pending) = (HashSet::new(), Vec::new());
        std::iter::successors(Some(start), move |&node| {
            let onward = edges(&self.nodes[node]);
            if !onward.is_empty() && seen.insert(node) {
                pending.push(onward.values());
            }
            loop {
                match pending.last_mut()?.next() {
                    Some(&edge) => return Some(far_end(&self.edges[edge])),
                    None => pending.pop(),
                };
            }
        })
    }
}

fn finite(transform: impl Matrix) -> Result<Matrix4<f32>> {
    let matrix = transform.into_matrix4();
    if matrix.is_finite() {
        return Ok(matrix);
    }
    let message =
        format!("the transform {:?} is not finite: look for a division by zero", matrix.into_columns());
    Err(Error::new(ErrorKind::InvalidInput, message))
}

impl Default for Scene {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Scene {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Scene")
            .field("nodes", &self.nodes.len())
            .field("edges", &self.edges.len())
            .finish_non_exhaustive()
    }
}

/// As an error message names it.
impl fmt::Display for Entry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.name.is_empty() {
            f.write_str("a node with no name")
        } else {
            write!(f, "the node {:?}", self.name)
        }
    }
}
