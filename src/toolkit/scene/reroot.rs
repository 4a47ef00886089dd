//! Hanging a hierarchy from another of its nodes.

use cgmath::{Matrix4, SquareMatrix};

use super::node::Kind;
use super::{EdgeId, Scene};
use crate::base::{Error, Result};

impl Scene {
    /// Hangs a hierarchy from another of its nodes, without moving it: a figure from its foot instead
    /// of its hip, say.
    ///
    /// `path` starts with the edge that places the hierarchy, and goes down to the new top. Afterwards
    /// that first edge leads to the new top, and the others run the other way with their transforms
    /// inverted. Every handle stays good, and every model keeps the material that it had.
    ///
    /// # Errors
    /// [`ErrorKind::InvalidInput`](crate::ErrorKind::InvalidInput) if the edges are no path, or if the
    /// picture could not stay the same: a transform flattens, or a node on the way is shared, chooses
    /// among its children, or has no material while one below it has.
    pub fn reroot(&mut self, path: &[EdgeId]) -> Result<()> {
        let placed = self.local_to_world(path)?;
        let (mut material, mut steps) = (None, Vec::new());
        for &EdgeId(_, key) in path {
            let edge = &self.edges[key];
            let entry = &self.nodes[edge.child];
            let inverse = edge
                .transform
                .cast::<f64>()
                .and_then(|matrix| matrix.invert()?.cast::<f32>())
                .filter(Matrix4::is_finite);
            let problem = match entry.node.kind {
                _ if path.len() == 1 => return Ok(()),
                _ if entry.parents.len() > 1 => "is shared, so its other instances would change",
                Kind::Switch(_)
                | Kind::Levels(_)
                | Kind::Impostor { .. }
                | Kind::Cells(_)
                | Kind::OnDemand(_) => "chooses among its children",
                _ if steps.is_empty() => "",
                _ if inverse.is_none() => "is flattened by its transform",
                _ if material.is_none() && entry.node.material.is_some() => {
                    "has a material that the nodes above it would inherit: give the top one of its own"
                }
                _ => "",
            };
            if !problem.is_empty() {
                return Err(Error::invalid(format!("the hierarchy cannot be re-rooted: {entry} {problem}")));
            }
            material = entry.node.material.clone().or(material);
            steps.push((key, edge.parent, edge.child, inverse.unwrap_or(edge.transform), material.clone()));
        }
        let Some(&(_, _, top, ..)) = steps.last() else { return Ok(()) };
        for (place, (key, parent, child, inverse, material)) in steps.into_iter().enumerate() {
            match place {
                0 => self.rewire(key, parent, top, placed),
                _ => self.rewire(key, child, parent, inverse),
            }
            self.edit(self.node_id(child))?.material = material;
        }
        Ok(())
    }
}
