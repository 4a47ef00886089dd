//! A model's named joints, and the edges of the scene that they move.

use std::collections::BTreeMap;

use super::{Joint, Pose};
use crate::base::args::Number;
use crate::base::{Error, Result};
use crate::toolkit::scene::{EdgeId, Node, NodeId, Scene};

/// A model's control knobs: named [`Joint`]s, each of which moves one edge of a [`Scene`].
///
/// The scene stays yours, and can hold any number of figures. A call that fails changes neither.
///
/// ```
/// # use glstack::{figure::*, scene::*};
/// let (mut scene, mut lamp) = (Scene::new(), Figure::new());
/// let desk = scene.root();
/// lamp.add(&mut scene, desk, "tilt", Joint::hinge([1, 0, 0]).limits(-45, 45))?;
/// assert_eq!(lamp.set(&mut scene, "tilt", 60)?, 45.0);
/// assert_eq!(lamp.pose(), Pose::from([("tilt", 45)]));
/// # Ok::<(), glstack::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Figure {
    pub(super) knobs: Vec<Knob>,
    by_name: BTreeMap<String, usize>,
    pub(super) by_edge: BTreeMap<EdgeId, usize>,
}

#[derive(Clone, Debug)]
pub(super) struct Knob {
    name: String,
    pub joint: Joint,
    pub edge: EdgeId,
    pub value: f32,
}

impl Figure {
    /// A figure with no joints.
    pub fn new() -> Self {
        Self::default()
    }

    /// Hangs a new group node from `parent` by this joint, and returns it: attach the moving part to it. The
    /// node has the joint's name. The joint starts as near 0 as its limits allow.
    ///
    /// # Errors
    /// If the figure has the name already, `parent` is not in the scene, the axis is zero, a number is not
    /// finite, or the limits are the wrong way round.
    pub fn add(&mut self, scene: &mut Scene, parent: NodeId, name: &str, joint: Joint) -> Result<NodeId> {
        joint.check(name)?;
        if self.by_name.contains_key(name) {
            return Err(Error::invalid(format!("the figure has a joint named {name:?} already")));
        }
        let node = scene.add(name, Node::group());
        let edge = scene
            .attach(parent, node, joint.matrix(0))
            .or_else(|error| scene.remove(node).and(Err(error)))?;
        self.by_name.insert(name.to_owned(), self.knobs.len());
        self.by_edge.insert(edge, self.knobs.len());
        self.knobs.push(Knob { name: name.to_owned(), joint, edge, value: joint.limited(0.0) });
        Ok(node)
    }

    /// The names and joints, in the order they were added: one for each degree of freedom.
    pub fn joints(&self) -> impl ExactSizeIterator<Item = (&str, Joint)> {
        self.knobs.iter().map(|knob| (knob.name.as_str(), knob.joint))
    }

    /// A joint's angle in degrees, or a slider's distance.
    ///
    /// # Errors
    /// If no joint has this name.
    pub fn get(&self, name: &str) -> Result<f32> {
        Ok(self.knobs[self.number_of(name)?].value)
    }

    /// Moves a joint as near `value` as its limits allow, and returns where it stopped.
    ///
    /// # Errors
    /// If no joint has this name, the value is not finite, or the joint is not in this scene.
    pub fn set(&mut self, scene: &mut Scene, name: &str, value: impl Number) -> Result<f32> {
        let number = self.number_of(name)?;
        self.set_all(scene, &[(number, value.into_f32())])?;
        Ok(self.knobs[number].value)
    }

    /// The values of all the joints.
    pub fn pose(&self) -> Pose {
        self.knobs.iter().map(|knob| (&knob.name, knob.value)).collect()
    }

    /// Moves the joints that the pose names, and leaves the others.
    ///
    /// # Errors
    /// As [`set`](Self::set).
    pub fn set_pose(&mut self, scene: &mut Scene, pose: &Pose) -> Result<()> {
        let values = pose.iter().map(|(name, value)| Ok((self.number_of(name)?, value)));
        self.set_all(scene, &values.collect::<Result<Vec<_>>>()?)
    }

    /// Sets the knobs of these numbers: all of them, or none.
    pub(super) fn set_all(&mut self, scene: &mut Scene, values: &[(usize, f32)]) -> Result<()> {
        for &(number, value) in values {
            let Knob { name, joint, edge, .. } = &self.knobs[number];
            if !value.is_finite() || !joint.matrix(value).is_finite() {
                return Err(Error::invalid(format!("the joint {name:?} cannot go to {value}: not finite")));
            }
            scene
                .transform(*edge)
                .map_err(|error| Error::new(error.kind(), format!("the joint {name:?}: {error}")))?;
        }
        for &(number, value) in values {
            let knob = &mut self.knobs[number];
            knob.value = knob.joint.limited(value);
            scene.set_transform(knob.edge, knob.joint.matrix(value))?;
        }
        Ok(())
    }

    pub(super) fn number_of(&self, name: &str) -> Result<usize> {
        self.by_name.get(name).copied().ok_or_else(|| {
            let names: Vec<_> = self.joints().map(|(name, _)| name).collect();
            Error::invalid(format!("the figure has no joint named {name:?}: it has {names:?}"))
        })
    }
}
