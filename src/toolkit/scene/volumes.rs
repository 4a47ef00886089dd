//! Showing the bounding volumes that culling tests.

use std::ops::{Bound, RangeBounds};

use cgmath::{Matrix4, SquareMatrix};

use super::Scene;
use super::draw::reported;
use super::extent::Extent;
use super::labels::{Label, draw_labelled};
use crate::base::enums::*;
use crate::base::math::bounds::{Containment, Frustum};
use crate::gl::Gl;
use crate::toolkit::passes::isolated;

/// How many outlines wait to be drawn together, so that they share their labels.
const MAX_QUEUE: usize = 4096;

/// Which of a node's two bounding volumes [`Scene::draw_bounds`] shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Volume {
    /// The box along the node's own axes.
    Box,
    /// The sphere.
    Sphere,
}

impl Scene {
    /// Outlines, in the current colour, the volume around each instance in view that is so many edges
    /// from the root: `..` for all, or `1..=1` for the root's children. Returns how many it drew.
    #[track_caller]
    pub fn draw_bounds(&self, gl: &mut Gl, volume: Volume, depths: impl RangeBounds<usize>) -> usize {
        reported(gl, |gl| {
            let bounds_cache = self.refitted_bounds(self.root)?;
            let to_clip = (!gl.is_compiling()).then(|| gl.projection_matrix() * gl.modelview_matrix());
            let mut pending =
                vec![(self.root, 0, Matrix4::<f32>::identity(), gl.keeps_labels().then(Label::default))];
            let (mut queue, mut count) = (Vec::new(), 0);
            isolated(gl, |gl| {
                gl.disable(GL_LIGHTING);
                gl.disable(GL_TEXTURE_2D);
                while let Some((node, depth, to_world, outer)) = pending.pop() {
                    let extent = bounds_cache[node].summary.extent;
                    let is_out_of_view = to_clip.zip(extent.bounds()).is_some_and(|(to_clip, bounds)| {
                        Frustum::new(to_clip * to_world).test_box(bounds) == Containment::Outside
                    });
                    if is_out_of_view || (to_clip.is_none() && count == self.max_kept()) {
                        continue;
                    }
                    let label = outer.map(|outer| outer.below(&self.nodes[node].name));
                    if depths.contains(&depth) && matches!(extent, Extent::Within(..)) {
                        queue.push((label.clone().unwrap_or_default(), extent, to_world));
                        count += 1;
                    }
                    if queue.len() == MAX_QUEUE {
                        flush(gl, &mut queue, volume);
                    }
                    if (Bound::Unbounded, depths.end_bound()).contains(&(depth + 1)) {
                        let mut follow = |edge| {
                            pending.push((
                                self.edges[edge].child,
                                depth + 1,
                                to_world * self.edges[edge].transform,
                                label.clone(),
                            ))
                        };
                        match self.choice(node) {
                            Some(shown) => shown.into_iter().for_each(follow),
                            None => self.nodes[node].children.values().for_each(|&edge| follow(edge)),
                        }
                    }
                }
                flush(gl, &mut queue, volume);
            });
            if to_clip.is_none() && count == self.max_kept() {
                Err(self.too_many("volumes for a display list"))
            } else {
                Ok(count)
            }
        })
    }
}

fn flush(gl: &mut Gl, queue: &mut Vec<(Label<'_>, Extent, Matrix4<f32>)>, volume: Volume) {
    draw_labelled(gl, queue, 0, &|queued| &queued.0, &mut |gl, &(_, extent, to_world)| {
        gl.with_matrix(|gl| outline(gl, extent, volume, to_world))
    });
    queue.clear();
}

fn outline(gl: &mut Gl, extent: Extent, volume: Volume, to_world: Matrix4<f32>) {
    let Extent::Within(bounds, sphere) = extent else { return };
    let (center, half) = match volume {
        Volume::Box => (bounds.center(), bounds.half_size()),
        Volume::Sphere => (sphere.center(), [sphere.radius(); 3].into()),
    };
    gl.mult_matrix(to_world);
    gl.translate(center.x, center.y, center.z);
    gl.scale(half.x, half.y, half.z);
    match volume {
        Volume::Box => gl.wire_cube(2),
        Volume::Sphere => gl.wire_sphere(1, 16, 8),
    }
}
