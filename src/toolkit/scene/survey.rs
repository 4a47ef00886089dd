//! The walks that come before a drawing: for what is to be loaded, and for what hides the rest.

use std::collections::HashMap;
use std::ops::ControlFlow;
use std::sync::Arc;

use super::detail::Levels;
use super::extent::Contents;
use super::gather::{Branch, Gatherer};
use super::node::Kind;
use super::occlusion::OcclusionMap;
use super::{Culling, Page, Pager};
use crate::base::enums::*;
use crate::base::math::bounds::Containment;
use crate::gl::Gl;
use crate::toolkit::passes::floats;

/// An occluder that is fewer pixels across hides too little to be worth its time.
const LEAST_PIXELS: f32 = 24.0;

impl<'a> Gatherer<'a> {
    /// What the on-demand nodes near the view have loaded. With `loads`, the rest is asked for.
    pub(super) fn fetch_pages(
        &self,
        gl: &mut Gl,
        start: Branch<'a>,
        levels: &Levels,
        loads: bool,
    ) -> HashMap<u64, Arc<Page>> {
        let mut wanted = HashMap::new();
        self.seek(Contents::ON_DEMAND, start, levels, |branch, kind| {
            if let Kind::OnDemand(node) = kind {
                let is_in_view = self.frustum(branch).test_box(node.bounds) != Containment::Outside;
                // A shared node is as urgent as its most urgent instance.
                let (urgency, _) = wanted.entry(node.id).or_insert(((false, 0), node));
                *urgency = (is_in_view, self.pixels(branch).to_bits()).max(*urgency);
            }
            true
        });
        let mut wanted: Vec<_> = wanted.into_values().collect();
        wanted.sort_by_key(|&(urgency, node)| (std::cmp::Reverse(urgency), node.id));
        let mut pagers: Vec<&Pager> = Vec::new();
        for (_, node) in wanted.iter().filter(|_| loads) {
            if !pagers.iter().any(|pager| pager.is(&node.pager)) {
                pagers.push(&node.pager);
            }
        }
        for pager in pagers {
            for problem in
                pager.request(wanted.iter().map(|&(_, node)| node).filter(|node| node.pager.is(pager)))
            {
                gl.raise(GL_INVALID_OPERATION, format_args!("an on-demand node was not loaded: {problem}."));
            }
            if pager.is_busy() {
                gl.post_redisplay();
            }
        }
        wanted.into_iter().filter_map(|(_, node)| Some((node.id, node.page()?))).collect()
    }

    /// The occluders in view, if they will be drawn so that nothing shows through them.
    pub(super) fn map_occluders(
        &self,
        gl: &mut Gl,
        start: Branch<'a>,
        levels: &Levels,
    ) -> Option<OcclusionMap> {
        let has_any = self.bounds_cache[start.node].summary.contents.contains(Contents::OCCLUDER);
        if !has_any || matches!(self.culling, Culling::Off | Culling::Frustum) || !draws_solidly(gl) {
            return None;
        }
        let culled = gl.is_enabled(GL_CULL_FACE).then(|| floats::<1>(gl, GL_CULL_FACE_MODE)[0] as u32);
        let shows_back = culled == Some(GL_FRONT.code());
        let anticlockwise = (floats(gl, GL_FRONT_FACE) == [GL_CCW.code() as f32]) != shows_back;
        let mut map = OcclusionMap::new(self.viewport);
        self.seek(Contents::OCCLUDER, start, levels, |branch, kind| {
            let material = branch.material.map(|keyed| &keyed.material);
            let is_solid =
                material.is_none_or(|it| !it.is_transparent() && it.cutout.is_none() && it.shader.is_none());
            match kind {
                Kind::Occluder(occluder) if is_solid && self.pixels(branch) >= LEAST_PIXELS => {
                    map.add(occluder, self.clip_matrix(branch), anticlockwise != branch.is_mirrored)
                }
                _ => true,
            }
        });
        map.finish().filter(|_| culled != Some(GL_FRONT_AND_BACK.code()))
    }

    /// Visits the nodes on the ways to some contents, at the levels that the drawing will choose, for
    /// as long as `visit` returns `true`.
    fn seek(
        &self,
        sought: Contents,
        start: Branch<'a>,
        levels: &Levels,
        mut visit: impl FnMut(&Branch<'a>, &'a Kind) -> bool,
    ) {
        if self.bounds_cache[start.node].summary.contents.contains(sought) {
            let _ =
                Gatherer { sought, ..*self }.run(
                    start,
                    levels,
                    &mut Levels::default(),
                    |item, _| match visit(&item.branch, &self.scene.nodes[item.branch.node].node.kind) {
                        true => ControlFlow::Continue(()),
                        false => ControlFlow::Break(()),
                    },
                );
        }
    }
}

/// Whether the nearest surface wins every pixel that it covers, and hides all behind it.
pub(super) fn draws_solidly(gl: &mut Gl) -> bool {
    let spoilers = [
        GL_BLEND,
        GL_ALPHA_TEST,
        GL_STENCIL_TEST,
        GL_COLOR_LOGIC_OP,
        GL_POLYGON_STIPPLE,
        GL_POLYGON_OFFSET_FILL,
    ];
    walls_hide(gl)
        && !spoilers.into_iter().any(|switch| gl.is_enabled(switch))
        && gl.current_program().is_none()
}

/// Not in wireframe, in a cutaway, in selection, or without the usual depth test.
pub(super) fn walls_hide(gl: &mut Gl) -> bool {
    let [near, far] = floats(gl, GL_DEPTH_RANGE);
    gl.is_enabled(GL_DEPTH_TEST)
        && [GL_LESS, GL_LEQUAL].map(|func| [func.code() as f32]).contains(&floats(gl, GL_DEPTH_FUNC))
        && floats(gl, GL_DEPTH_WRITEMASK) == [1.0]
        && near < far
        && floats(gl, GL_POLYGON_MODE) == [GL_FILL.code() as f32; 2]
        && floats(gl, GL_RENDER_MODE) == [GL_RENDER.code() as f32]
        && !has_clip_planes(gl)
}

pub(super) fn has_clip_planes(gl: &mut Gl) -> bool {
    (0..6).any(|plane| gl.is_enabled(GL_CLIP_PLANE0 + plane))
}
