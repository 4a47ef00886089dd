//! A scene's lights. They shine on all of it, so they are found first and never culled.

use cgmath::{Matrix4, SquareMatrix};

use super::Scene;
use super::bounds::BoundsCache;
use super::extent::Summary;
use super::node::Kind;
use crate::base::enums::*;
use crate::base::math::bounds::Containment;
use crate::gl::Gl;

pub(super) fn switch_on(gl: &mut Gl, scene: &Scene, bounds_cache: &BoundsCache) {
    let mut free: Vec<Light> =
        (0..8).rev().map(|i| GL_LIGHT0 + i).filter(|&light| !gl.is_enabled(light)).collect();
    let mut pending = vec![(scene.root, Matrix4::identity())];
    while let Some((node, to_world)) = pending.pop() {
        if let Kind::Light { position, color: [r, g, b] } = scene.nodes[node].node.kind {
            let Some(light) = free.pop() else {
                let name = &scene.nodes[node];
                let problem = format_args!(
                    "{name} is a light too many: OpenGL has 8, counting those that you enabled."
                );
                return gl.raise(GL_INVALID_OPERATION, problem);
            };
            gl.light(light, GL_POSITION, to_world * cgmath::Vector4::from(position));
            gl.light(light, GL_DIFFUSE, [r, g, b, 1.0]);
            gl.light(light, GL_SPECULAR, [r, g, b, 1.0]);
            // Whoever used this light last may have left it a spotlight.
            gl.light(light, GL_AMBIENT, [0, 0, 0, 1]);
            gl.light(light, GL_SPOT_CUTOFF, 180);
            gl.light(light, GL_CONSTANT_ATTENUATION, 1);
            gl.light(light, GL_LINEAR_ATTENUATION, 0);
            gl.light(light, GL_QUADRATIC_ATTENUATION, 0);
            gl.enable(light);
            gl.enable(GL_LIGHTING);
            gl.enable(GL_NORMALIZE);
        }
        let mut edges = Vec::new();
        let mut test =
            |summary: &Summary| if summary.has_light { Containment::Crossing } else { Containment::Outside };
        match scene.choice(node) {
            Some(shown) => edges.extend(shown),
            None => bounds_cache[node].children.search(&mut test, &mut |edge, _| edges.push(edge)),
        }
        edges.sort_by_key(|&edge| std::cmp::Reverse(scene.edges[edge].serial));
        pending.extend(
            edges
                .into_iter()
                .map(|edge| &scene.edges[edge])
                .map(|edge| (edge.child, to_world * edge.transform)),
        );
    }
}
