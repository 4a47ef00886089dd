//! Where a figure's parts are in a scene that may share them.

use std::collections::HashMap;

use cgmath::{Matrix4, SquareMatrix};

use crate::base::{Error, Result};
use crate::toolkit::scene::{EdgeId, NodeId, Scene};

/// A skin's bones, as the user gave them.
#[derive(Clone, Debug)]
pub(super) enum Bones {
    Nodes(Vec<NodeId>),
    /// The edges from the skin's parent down to each.
    Paths(Vec<Vec<EdgeId>>),
}

impl Bones {
    /// From paths that start at the root.
    pub fn by_path(scene: &Scene, parent: NodeId, paths: &[impl AsRef<[EdgeId]>]) -> Result<Self> {
        let below_parent = |path: &[EdgeId]| {
            let bone = end_of(scene, path)?;
            match path.iter().position(|&edge| scene.parent(edge).is_ok_and(|node| node == parent)) {
                Some(start) => Ok(path[start..].to_vec()),
                None if bone == parent => Ok(Vec::new()),
                None => not_below(scene, parent, bone),
            }
        };
        paths.iter().map(|path| below_parent(path.as_ref())).collect::<Result<_>>().map(Self::Paths)
    }

    pub fn name<'a>(&self, scene: &'a Scene, parent: NodeId, number: usize) -> Result<&'a str> {
        scene.name(match self {
            Self::Nodes(nodes) => nodes[number],
            Self::Paths(paths) => paths[number].last().map_or(Ok(parent), |&edge| scene.child(edge))?,
        })
    }

    /// From each bone's coordinates to those of `parent`.
    pub fn matrices(&self, scene: &Scene, parent: NodeId) -> Result<Vec<Matrix4<f32>>> {
        match self {
            Self::Nodes(nodes) => node_matrices(scene, parent, nodes),
            Self::Paths(paths) => {
                let matrix = |path: &Vec<EdgeId>| match (path.first(), path.last()) {
                    (Some(&first), Some(&last)) if scene.parent(first)? != parent => {
                        not_below(scene, parent, scene.child(last)?)
                    }
                    _ => scene.local_to_world(path),
                };
                paths.iter().map(matrix).collect()
            }
        }
    }
}

fn node_matrices(scene: &Scene, parent: NodeId, bones: &[NodeId]) -> Result<Vec<Matrix4<f32>>> {
    scene.path_to(parent)?;
    let mut known = HashMap::from([(parent, Matrix4::identity())]);
    // One end of a chain is its deepest bone, and the way there passes all the others.
    for &bone in bones.first().into_iter().chain(bones.iter().rev()) {
        if known.contains_key(&bone) {
            continue;
        }
        let Some(way) = way_down(scene, parent, bone)? else { return not_below(scene, parent, bone) };
        let mut matrix = Matrix4::identity();
        for edge in way {
            matrix = *known.entry(scene.child(edge)?).or_insert(matrix * scene.transform(edge)?);
        }
    }
    Ok(bones.iter().map(|bone| known[bone]).collect())
}

fn not_below<T>(scene: &Scene, parent: NodeId, bone: NodeId) -> Result<T> {
    let (bone, parent) = (scene.name(bone)?, scene.name(parent)?);
    Err(Error::invalid(format!("the bone {bone:?} is not below the skin's parent, {parent:?}")))
}

/// The node that a path leads to, if it is unbroken and starts at the root.
pub(super) fn end_of(scene: &Scene, path: &[EdgeId]) -> Result<NodeId> {
    scene.local_to_world(path)?;
    let (Some(&first), Some(&last)) = (path.first(), path.last()) else { return Ok(scene.root()) };
    let start = scene.parent(first)?;
    if start != scene.root() {
        let start = scene.name(start)?;
        return Err(Error::invalid(format!("the path must start at the scene's root, not at {start:?}")));
    }
    scene.child(last)
}

/// The edges from `top` down to `node`, which must hang from the root. They are those of `path_to` if that
/// passes `top`.
pub(super) fn way_down(scene: &Scene, top: NodeId, node: NodeId) -> Result<Option<Vec<EdgeId>>> {
    let mut path = scene.path_to(node)?;
    if let Some(start) = path.iter().position(|&edge| scene.parent(edge).is_ok_and(|above| above == top)) {
        return Ok(Some(path.split_off(start)));
    }
    // Each node is entered once, however many ways lead to it.
    let (mut entered_by, mut pending) = (HashMap::new(), vec![top]);
    while let Some(above) = pending.pop() {
        if above == node {
            let (mut way, mut at) = (Vec::new(), node);
            while let Some(&edge) = entered_by.get(&at) {
                way.push(edge);
                at = scene.parent(edge)?;
            }
            way.reverse();
            return Ok(Some(way));
        }
        for edge in scene.children(above)? {
            let child = scene.child(edge)?;
            entered_by.entry(child).or_insert_with(|| {
                pending.push(child);
                edge
            });
        }
    }
    Ok(None)
}
