//! The names of nodes and edges. A key is a slot in a scene, and an id adds which scene.

slotmap::new_key_type! {
    pub(super) struct NodeKey;
    pub(super) struct EdgeKey;
}

/// A node of a [`Scene`](super::Scene), or of that scene's clones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct NodeId(pub(super) u32, pub(super) NodeKey);

/// One use of a node by a parent. It carries the transform.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct EdgeId(pub(super) u32, pub(super) EdgeKey);
