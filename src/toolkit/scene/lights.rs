//! A scene's lights. They shine on all of it, so they are found first and never culled.

use cgmath::{Matrix4, SquareMatrix};

use super::Scene;
use super::bounds::BoundsCache;
use super::extent::{Contents, Summary};
use super::handles::NodeKey;
use super::labels::{Label, draw_labelled};
use super::node::Kind;
use crate::base::enums::*;
use crate::base::math::bounds::Containment;
use crate::gl::Gl;

/// Switches on the lights at and below `top`, whose coordinates are the current ones.
pub(super) fn switch_on(gl: &mut Gl, scene: &Scene, bounds_cache: &BoundsCache, top: NodeKey) {
    let mut free: Vec<Light> =
        (0..8).rev().map(|i| GL_LIGHT0 + i).filter(|&light| !gl.is_enabled(light)).collect();
    let mut pending = vec![(top, Matrix4::<f32>::identity(), gl.keeps_labels().then(Label::default))];
    let (mut found, mut too_many) = (Vec::new(), None);
    while let Some((node, to_world, outer)) = pending.pop() {
        let entry = &scene.nodes[node];
        let label = outer.map(|outer| outer.below(&entry.name));
        if let Kind::Light(source) = entry.node.kind {
            let Some(light) = free.pop() else {
                too_many = Some(entry);
                break;
            };
            found.push((label.clone().unwrap_or_default(), source, light, to_world));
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
                .map(|edge| (edge.child, to_world * edge.transform, label.clone())),
        );
    }
    draw_labelled(gl, &found, 0, &|light| &light.0, &mut |gl, &(_, source, light, to_world)| {
        gl.with_matrix(|gl| {
            gl.mult_matrix(to_world);
            source.switch_on(gl, light);
        });
        gl.enable(GL_LIGHTING);
        gl.enable(GL_NORMALIZE);
    });
    if let Some(name) = too_many {
        let problem =
            format_args!("{name} is a light too many: OpenGL has 8, counting those that you enabled.");
        gl.raise(GL_INVALID_OPERATION, problem);
    }
}
