//! A scene's lights. They shine on all of it, so they are found first and never culled.

use cgmath::{Matrix4, SquareMatrix};

use super::Scene;
use super::bounds::BoundsCache;
use super::extent::{Contents, Summary};
use super::handles::NodeKey;
use super::node::Kind;
use crate::base::enums::*;
use crate::base::math::bounds::Containment;
use crate::gl::Gl;

/// Switches on the lights at and below `top`, whose coordinates are the current ones.
pub(super) fn switch_on(gl: &mut Gl, scene: &Scene, bounds_cache: &BoundsCache, top: NodeKey) {
    let mut free: Vec<Light> =
        (0..8).rev().map(|i| GL_LIGHT0 + i).filter(|&light| !gl.is_enabled(light)).collect();
    let mut pending = vec![(top, Matrix4::<f32>::identity())];
    while let Some((node, to_world)) = pending.pop() {
        if let Kind::Light(source) = scene.nodes[node].node.kind {
            let Some(light) = free.pop() else {
                let name = &scene.nodes[node];
                let problem = format_args!(
                    "{name} is a light too many: OpenGL has 8, counting those that you enabled."
                );
                return gl.raise(GL_INVALID_OPERATION, problem);
            };
            gl.with_matrix(|gl| {
                gl.mult_matrix(to_world);
                source.switch_on(gl, light);
            });
            gl.enable(GL_LIGHTING);
            gl.enable(GL_NORMALIZE);
        }
        let mut edges = Vec::new();
        let mut test = |summary: &Summary| {
            if summary.contents.contains(Contents::LIGHT) {
                Containment::Crossing
            } else {
                Containment::Outside
            }
        };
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
