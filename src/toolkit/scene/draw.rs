//! Drawing a scene: refit the bounds, switch on the lights, gather, and submit.

use cgmath::{Matrix4, SquareMatrix};

use super::bounds::BoundsCache;
use super::detail::Levels;
use super::gather::{Branch, Gatherer};
use super::submit::Submitter;
use super::{Counts, Culling, Scene, View, Visit, lights, textures};
use crate::base::Result;
use crate::base::enums::*;
use crate::gl::Gl;
use crate::toolkit::passes::{floats, isolated, needs_true_depths};

impl Scene {
    /// Draws the scene under the current matrices, and leaves OpenGL's state as it found it. A
    /// [`View`] does the same with other settings.
    ///
    /// Past [`MAX_INSTANCES`](Self::MAX_INSTANCES) it draws nothing, and sets `GL_INVALID_OPERATION`.
    #[track_caller]
    pub fn draw(&self, gl: &mut Gl) -> Counts {
        self.view.borrow_mut().draw(gl, self)
    }
}

impl View {
    /// Draws a scene as [`Scene::draw`] does, with this view's settings and memory.
    #[track_caller]
    pub fn draw(&mut self, gl: &mut Gl, scene: &Scene) -> Counts {
        let bounds_cache = match scene.refitted_bounds() {
            Ok(bounds_cache) => bounds_cache,
            Err(error) => {
                gl.raise(GL_INVALID_OPERATION, format_args!("{error}."));
                return Counts::default();
            }
        };
        let mut gatherer = self.gatherer(gl, scene, &bounds_cache);
        let mut modelview = gl.modelview_matrix();
        // A list will be called under other matrices, so it gets everything, placed relatively.
        let in_list = gl.is_compiling();
        if in_list {
            (modelview, gatherer.culling, gatherer.detail) = (Matrix4::identity(), Culling::Off, false);
        }
        // A pass for shadows or selection must see the shapes that the camera saw, and change nothing.
        let is_picture = !in_list && draws_colors(gl);
        gatherer.impostors = is_picture && !needs_true_depths() && gl.current_program().is_none();
        gatherer.keeps_levels = !is_picture;

        let sorting = self.sorting() && (in_list || gl.is_enabled(GL_DEPTH_TEST));
        let mut levels = Levels::default();
        let counts = gl.with_label("scene", |gl| {
            isolated(gl, |gl| {
                lights::switch_on(gl, scene, &bounds_cache);
                let mut submitter = Submitter::new(gl, &gatherer, &mut self.impostors, sorting, in_list);
                let counts =
                    gatherer.run(Branch::root(scene, modelview), &self.levels, &mut levels, |item| {
                        submitter.push(gl, item)
                    });
                Counts { tests: counts.tests, cells: counts.cells, ..submitter.finish(gl) }
            })
        });
        if is_picture {
            self.levels = levels;
            self.impostors.end_frame();
            textures::delete_abandoned(gl);
        }
        counts
    }

    /// The models, lists and impostors that [`draw`](Self::draw) would draw now, in depth-first order.
    ///
    /// # Errors
    /// [`ErrorKind::Limit`](crate::ErrorKind::Limit) past [`Scene::MAX_INSTANCES`].
    pub fn visible(&self, gl: &mut Gl, scene: &Scene) -> Result<Vec<Visit>> {
        let bounds_cache = scene.refitted_bounds()?;
        let mut gatherer = self.gatherer(gl, scene, &bounds_cache);
        gatherer.projection = gatherer.projection * gl.modelview_matrix();
        let mut visible = Vec::new();
        let root = Branch::root(scene, Matrix4::identity());
        gatherer
            .run(root, &self.levels, &mut Levels::default(), |item| visible.push(item.branch.visit(scene)));
        Ok(visible)
    }

    fn gatherer<'a>(&self, gl: &mut Gl, scene: &'a Scene, bounds_cache: &'a BoundsCache) -> Gatherer<'a> {
        let [.., width, height] = floats::<4>(gl, GL_VIEWPORT);
        // Wide points and lines reach past their geometry, and everything is rounded to pixels.
        let overhang = floats::<1>(gl, GL_POINT_SIZE)[0].max(floats::<1>(gl, GL_LINE_WIDTH)[0]) / 2.0 + 0.5;
        let culling = match self.culling() {
            Culling::VisibleSets | Culling::Portals if !walls_hide(gl) => Culling::Frustum,
            culling => culling,
        };
        Gatherer {
            scene,
            bounds_cache,
            projection: gl.projection_matrix(),
            viewport: [width, height],
            margin: 2.0 * overhang / width.min(height).max(1.0),
            culling,
            detail: self.detail(),
            impostors: true,
            keeps_levels: false,
        }
    }
}

fn draws_colors(gl: &mut Gl) -> bool {
    floats::<4>(gl, GL_COLOR_WRITEMASK) != [0.0; 4] && floats(gl, GL_RENDER_MODE) == [GL_RENDER.code() as f32]
}

/// Not in wireframe, in a cutaway, without the depth test, or in selection.
fn walls_hide(gl: &mut Gl) -> bool {
    gl.is_enabled(GL_DEPTH_TEST)
        && floats(gl, GL_POLYGON_MODE) == [GL_FILL.code() as f32; 2]
        && floats(gl, GL_RENDER_MODE) == [GL_RENDER.code() as f32]
        && !(0..6).any(|plane| gl.is_enabled(GL_CLIP_PLANE0 + plane))
}
