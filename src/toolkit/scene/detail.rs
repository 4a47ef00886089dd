//! Choosing a level of detail by size on the screen.

use std::collections::HashMap;

use cgmath::{InnerSpace, Matrix, Matrix4};

use crate::base::math::bounds::Sphere;

/// How far past a limit a size must go to change the level.
pub(super) const HYSTERESIS: f32 = 1.1;

/// Instances past this many in one frame change level exactly at the limit.
const MAX_REMEMBERED: usize = 1 << 20;

/// The level that each instance had in one frame.
#[derive(Clone, Default)]
pub(super) struct Levels(HashMap<u64, usize>);

impl Levels {
    pub(super) fn get(&self, instance: u64) -> Option<usize> {
        self.0.get(&instance).copied()
    }

    /// The first limit that `pixels` reaches, or their number if it reaches none. The level from
    /// `before` stays if a size that is nearly the same would choose it.
    pub(super) fn choose(&mut self, before: &Self, instance: u64, limits: &[f32], pixels: f32) -> usize {
        let level = |pixels: f32| limits.iter().position(|&limit| pixels >= limit).unwrap_or(limits.len());
        let chosen = match before.get(instance) {
            Some(last) => last.max(level(pixels * HYSTERESIS)).min(level(pixels / HYSTERESIS)),
            None => level(pixels),
        };
        if self.0.len() < MAX_REMEMBERED {
            self.0.insert(instance, chosen);
        }
        chosen
    }
}

/// How many pixels across a sphere is. Infinite if it reaches the eye's plane.
pub(super) fn projected_size(sphere: Sphere, to_clip: &Matrix4<f32>, [width, height]: [f32; 2]) -> f32 {
    let reach = |row: usize| sphere.radius() * to_clip.row(row).truncate().magnitude();
    let w = to_clip.row(3).dot(sphere.center().to_homogeneous()).abs();
    if w > reach(3) { (reach(0) * width).max(reach(1) * height) / w } else { f32::INFINITY }
}
