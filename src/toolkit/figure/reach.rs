//! Inverse kinematics: from where a hand should be to the angles that put it there.

use cgmath::{MetricSpace, Point3, SquareMatrix};

use super::Figure;
use super::bones::{end_of, way_down};
use super::chain::{Chain, Link};
use crate::base::args::{Matrix, Vector};
use crate::base::{Error, Result};
use crate::toolkit::curves::position::is_finite;
use crate::toolkit::scene::{EdgeId, NodeId, Scene};

/// How near [`Figure::reach`] came.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Reach {
    position: Point3<f32>,
    distance: f32,
    is_reached: bool,
}

impl Reach {
    /// Whether the tip is on the target, to a part in 10,000 of the chain's length. If not, the target is
    /// too far, too near, or forbidden by the joints' axes or limits.
    pub fn is_reached(&self) -> bool {
        self.is_reached
    }

    /// Where the tip is now, in the world.
    pub fn position(&self) -> Point3<f32> {
        self.position
    }

    /// From there to the target.
    pub fn distance(&self) -> f32 {
        self.distance
    }
}

impl Figure {
    /// Moves the joints from the one named `first` down to the node `tip`, within their limits, to bring the
    /// tip's origin to `target`, a point of the world. If that is out of reach, they bring it as near as they
    /// can, and the result says so. A tip that hangs in several places is the one below `first`.
    ///
    /// The method is damped least squares. With `J` the tip's velocity for each joint, it repeats
    ///
    /// ```text
    /// Δq = Jᵀ (J Jᵀ + λ² I)⁻¹ (target − tip)
    /// ```
    ///
    /// from the current pose, so a target that moves a little moves the joints a little. If that gets stuck,
    /// it tries other starting poses: the same ones each time. It is a search, and with tight limits it can
    /// on rare occasions miss a pose that exists.
    ///
    /// ```
    /// # use glstack::{figure::*, scene::*};
    /// let (mut scene, mut crane) = (Scene::new(), Figure::new());
    /// let ground = scene.root();
    /// let jib = crane.add(&mut scene, ground, "slew", Joint::hinge([0, 1, 0]))?;
    /// let hook = crane.add(&mut scene, jib, "trolley", Joint::slider([1, 0, 0]).limits(1, 8))?;
    /// assert!(crane.reach(&mut scene, "slew", hook, [3, 0, -4])?.is_reached());
    /// assert_eq!(crane.get("trolley")?.round(), 5.0);
    /// assert_eq!(crane.reach(&mut scene, "slew", hook, [0, 0, 10])?.distance().round(), 2.0);
    /// # Ok::<(), glstack::Error>(())
    /// ```
    ///
    /// # Errors
    /// If no joint has this name, the tip does not hang from it and from the scene's root, or the target is
    /// not finite.
    pub fn reach(
        &mut self,
        scene: &mut Scene,
        first: &str,
        tip: NodeId,
        target: impl Vector<3>,
    ) -> Result<Reach> {
        let (mut path, edge) = (scene.path_to(tip)?, self.knobs[self.number_of(first)?].edge);
        if !path.contains(&edge)
            && let Ok(joint) = scene.child(edge)
            && let Some(below) = way_down(scene, joint, tip)?
        {
            path = [scene.path_to(scene.parent(edge)?)?, vec![edge], below].concat();
        }
        self.reach_by_path(scene, first, &path, target)
    }

    /// As [`reach`](Self::reach), for the instance of the tip at the end of `path`: the edges from the root,
    /// as [`Scene::path_to`] or a pick gives them.
    ///
    /// # Errors
    /// As `reach`; and if the path is broken, does not start at the root, or does not pass the joint.
    pub fn reach_by_path(
        &mut self,
        scene: &mut Scene,
        first: &str,
        path: &[EdgeId],
        target: impl Vector<3>,
    ) -> Result<Reach> {
        let target = target.into_f32s();
        if !is_finite(target) {
            return Err(Error::invalid(format!("the target to reach is {target:?}: not finite")));
        }
        let (tip, first_edge) = (end_of(scene, path)?, self.knobs[self.number_of(first)?].edge);
        let Some(start) = path.iter().position(|&edge| edge == first_edge) else {
            let tip = scene.name(tip)?;
            return Err(Error::invalid(format!("the tip {tip:?} does not hang from the joint {first:?}")));
        };

        let (mut links, mut numbers, mut fixed) = (Vec::new(), Vec::new(), cgmath::Matrix4::identity());
        for (i, &edge) in path.iter().enumerate() {
            match self.by_edge.get(&edge).copied().filter(|_| i >= start) {
                Some(number) => {
                    links.push(Link { before: fixed, joint: self.knobs[number].joint });
                    numbers.push(number);
                    fixed = cgmath::Matrix4::identity();
                }
                None => fixed = fixed * cgmath::Matrix4::from(scene.transform(edge)?.into_columns()),
            }
        }
        let target = Point3::from(target).map(f64::from);
        let current: Vec<_> = numbers.iter().map(|&number| f64::from(self.knobs[number].value)).collect();
        let chain = Chain::new(links, fixed.w, target, &current);
        let solution = chain.solve(current);

        let values: Vec<_> =
            numbers.into_iter().zip(&solution).map(|(number, &q)| (number, q as f32)).collect();
        self.set_all(scene, &values)?;
        let position = chain.tip(&solution);
        let distance = position.distance(target);
        Ok(Reach {
            position: position.map(|x| x as f32),
            distance: distance as f32,
            is_reached: distance <= chain.tolerance(),
        })
    }
}
