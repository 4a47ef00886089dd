//! Which instance a pixel shows.
//!
//! The few models whose bounds reach the pixel are drawn again, on a canvas of that one pixel, each
//! with a number of its own in the stencil buffer. So whatever decides the picture decides the pick.

use std::collections::HashMap;
use std::ops::ControlFlow;

use cgmath::{InnerSpace, Matrix4, Point3, SquareMatrix, Transform};

use super::detail::Levels;
use super::draw::reported;
use super::gather::{Branch, Gatherer, Item};
use super::impostor::Impostors;
use super::ray::Ray;
use super::submit::{Purpose, Submitter};
use super::{Culling, Hit, Scene, View};
use crate::base::Result;
use crate::base::args::Number;
use crate::base::enums::*;
use crate::gl::Gl;
use crate::toolkit::passes::{floats, isolated};

/// How many numbers the stencil buffer has besides 0.
const NUMBERS: usize = 255;

impl Scene {
    /// What a pixel shows of the scene, under the current matrices, viewport, face culling and clip
    /// planes, at the level of detail that it was drawn with. Glass counts, and the holes in a cut-out
    /// do not. `x` and `y` are as the `mouse` callback gives them, from the window's top left.
    #[track_caller]
    pub fn pick(&self, gl: &mut Gl, x: impl Number, y: impl Number) -> Option<Hit> {
        self.view.borrow().pick(gl, self, x, y)
    }
}

impl View {
    /// [`Scene::pick`] for a scene that this view drew.
    #[track_caller]
    pub fn pick(&self, gl: &mut Gl, scene: &Scene, x: impl Number, y: impl Number) -> Option<Hit> {
        let at = [x.into_f64() + 0.5, f64::from(gl.size().1) - y.into_f64() - 0.5];
        let [left, bottom, width, height] = floats::<4>(gl, GL_VIEWPORT).map(f64::from);
        let [x, y] = [2.0 * (at[0] - left) / width - 1.0, 2.0 * (at[1] - bottom) / height - 1.0];
        if !(x.abs() <= 1.0 && y.abs() <= 1.0) {
            return None;
        }
        let to_clip = gl.projection_matrix().cast::<f64>()? * gl.modelview_matrix().cast()?;
        let from_clip = to_clip.invert()?;
        let point_at = |z| from_clip.transform_point(Point3::new(x, y, z));
        // The far plane may be at infinity, and halfway in depth never is.
        let (near, forward) = (point_at(-1.0), point_at(0.0) - point_at(-1.0));
        reported(gl, |gl| {
            // Nothing can be drawn aside now, so a ray has to do.
            if gl.is_compiling() || floats(gl, GL_RENDER_MODE) != [GL_RENDER.code() as f32] {
                return Ok(scene
                    .cast(near, forward)?
                    .filter(|hit| to_clip.transform_point(hit.point().map(f64::from)).z <= 1.0));
            }
            let ray = Ray::new(near.map(|x| x as f32).into(), forward.map(|x| x as f32).into())?;
            self.pick_by_drawing(gl, scene, at.map(|at| at.floor() as f32), &ray, |depth| {
                (point_at(2.0 * depth - 1.0) - near).magnitude() as f32
            })
        })
    }

    fn pick_by_drawing(
        &self,
        gl: &mut Gl,
        scene: &Scene,
        pixel: [f32; 2],
        ray: &Ray,
        distance_at: impl Fn(f64) -> f32,
    ) -> Result<Option<Hit>> {
        let (bounds_cache, none) = (scene.refitted_bounds(scene.root)?, HashMap::new());
        let [left, bottom, width, height] = floats::<4>(gl, GL_VIEWPORT);
        let gatherer = self.gatherer(gl, scene, &bounds_cache, &none);
        let (origin, reach) = ([left - pixel[0], bottom - pixel[1]], 1.0 + 2.0 * gatherer.overhang);
        let window = Matrix4::from_translation(
            [(2.0 * origin[0] + width - 1.0) / reach, (2.0 * origin[1] + height - 1.0) / reach, 0.0].into(),
        ) * Matrix4::from_nonuniform_scale(width / reach, height / reach, 1.0);
        let culling = if self.culling() == Culling::Off { Culling::Off } else { Culling::Frustum };
        let gatherer =
            Gatherer { window: Some(window), culling, impostors: false, keeps_levels: true, ..gatherer };
        let root = Branch::top(scene, scene.root, gl.modelview_matrix());
        let pages = gatherer.fetch_pages(gl, root, &self.levels, false);
        let label = scene.label(gl, scene.root, &[]);
        let gatherer = Gatherer { pages: &pages, label: label.as_ref(), ..gatherer };

        // A mouse callback may find the depth test off although `display` draws with it.
        let is_layered = scene.was_layered.get() && !gl.is_enabled(GL_DEPTH_TEST);
        let shown = isolated(gl, |gl| {
            gl.with_canvas(1, 1, |gl| {
                gl.viewport(origin[0] as i32, origin[1] as i32, width as i32, height as i32);
                prepare(gl, is_layered);
                self.last_to_pass(gl, &gatherer, root, self.sorting() && !is_layered)
            })
        });
        let (shown, depth) =
            shown.ok_or_else(|| scene.too_many("transparent instances under the pointer"))?;
        let Some(instance) = shown else { return Ok(None) };

        let mut hit = None;
        let _ = gatherer.run(root, &self.levels, &mut Levels::default(), |item, path| {
            if item.branch.instance != instance {
                return ControlFlow::Continue(());
            }
            // The depth buffer is coarse, so the ray finds the point, if it meets a triangle just there.
            let ([low, drawn, high], mut nearest) =
                ([-1e-6, 0.0, 1e-6].map(|slack| distance_at(f64::from(depth) + slack)), f32::INFINITY);
            if let Some(geometry) = scene.nodes[item.branch.node].node.geometry() {
                let to_world = Branch::top(scene, scene.root, Matrix4::identity())
                    .along(scene, path.iter().copied())
                    .modelview;
                ray.meet(geometry, &to_world, f32::INFINITY, |at| {
                    nearest = if (at - drawn).abs() < (nearest - drawn).abs() { at } else { nearest }
                });
            }
            let is_same = (nearest - drawn).abs() <= (high - low).abs() + 1e-3 * drawn;
            hit = Some(ray.hit(scene, path, if is_same { nearest } else { drawn }));
            ControlFlow::Break(())
        });
        Ok(hit)
    }

    /// The instance that the one pixel is left showing, and its depth. `None` if there are too many.
    fn last_to_pass<'a>(
        &self,
        gl: &mut Gl,
        gatherer: &Gatherer<'a>,
        root: Branch<'a>,
        sorting: bool,
    ) -> Option<(Option<u64>, f32)> {
        let (mut numbered, mut shown) = (Vec::new(), None);
        let mut read = |gl: &mut Gl, numbered: &mut Vec<u64>| {
            let mut number = [0u8];
            gl.without_pixel_transfer(|gl| {
                gl.read_pixels(0, 0, 1, 1, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, &mut number)
            });
            shown = usize::from(number[0])
                .checked_sub(1)
                .and_then(|place| numbered.get(place).copied())
                .or(shown);
            gl.clear(GL_STENCIL_BUFFER_BIT);
            numbered.clear();
        };
        gl.push_client_attrib(GL_CLIENT_PIXEL_STORE_BIT);
        [GL_PACK_ROW_LENGTH, GL_PACK_SKIP_ROWS, GL_PACK_SKIP_PIXELS, GL_PACK_SWAP_BYTES]
            .into_iter()
            .for_each(|name| gl.pixel_store(name, 0));
        let mut number = |gl: &mut Gl, item: &Item<'a>| {
            if numbered.len() == NUMBERS {
                read(gl, &mut numbered);
            }
            numbered.push(item.branch.instance);
            gl.stencil_func(GL_ALWAYS, numbered.len(), !0u32);
            gl.depth_mask(true);
        };
        let mut none = Impostors::default();
        let mut submitter = Submitter::new(gl, gatherer, &mut none, Purpose::Shapes, sorting);
        submitter.before_item = Some(&mut number);
        let outcome =
            gatherer.run(root, &self.levels, &mut Levels::default(), |item, _| submitter.push(gl, item));
        let finished = outcome.continue_value().map(|_| submitter.finish(gl));
        read(gl, &mut numbered);
        let mut depth = [0.0f32];
        gl.without_pixel_transfer(|gl| gl.read_pixels(0, 0, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &mut depth));
        gl.pop_client_attrib();
        finished.map(|_| (shown, depth[0]))
    }
}

fn prepare(gl: &mut Gl, is_layered: bool) {
    gl.color_mask(false, false, false, false);
    gl.enable(GL_DEPTH_TEST);
    gl.depth_mask(true);
    gl.depth_range(0, 1);
    if is_layered {
        gl.depth_func(GL_ALWAYS);
    }
    gl.enable(GL_STENCIL_TEST);
    gl.stencil_op(GL_KEEP, GL_KEEP, GL_REPLACE);
    gl.stencil_mask(!0u32);
    gl.clear_stencil(0);
    gl.clear(GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
}
