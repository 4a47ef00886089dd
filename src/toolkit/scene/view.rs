//! Drawing a scene, and the choices in doing so.

use std::fmt;

use cgmath::{Matrix4, SquareMatrix};

use super::detail::Levels;
use super::gather::{Branch, Gatherer};
use super::impostor::Impostors;
use super::refit::Fits;
use super::submit::Submitter;
use super::{Scene, Visit, lights, textures};
use crate::base::Result;
use crate::base::enums::*;
use crate::gl::Gl;
use crate::toolkit::passes::{floats, isolated};

/// One camera's way of drawing a scene: what to cull, and what it remembers from frame to frame about
/// levels of detail and impostors. [`Scene::draw`] has one of its own. Keep another for each further
/// camera, or to change the settings.
///
/// ```
/// # use glstack::{Gl, scene::*};
/// # let (gl, scene) = (&mut Gl::headless(64, 64)?, Scene::new());
/// let mut view = View::new();
/// view.set_culling(Culling::Off);
/// let counts = view.draw(gl, &scene);
/// println!("{} models", counts.models());
/// # Ok::<(), glstack::Error>(())
/// ```
#[derive(Clone)]
pub struct View {
    culling: Culling,
    detail: bool,
    sorting: bool,
    levels: Levels,
    impostors: Impostors,
}

/// How hard a [`View`] tries to leave out what cannot be seen. The picture is the same with each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Culling {
    /// Everything is sent to OpenGL. Use it with a vertex shader that moves things out of their bounds.
    Off,
    /// What is outside the view frustum is left out.
    Frustum,
    /// So is what is in none of the [`Cells`](super::Cells) that may be seen from the camera's cell.
    VisibleSets,
    /// So is what cannot be seen through the portals from where the camera stands.
    #[default]
    Portals,
}

/// What one drawing of a scene took.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Counts {
    pub(super) models: usize,
    pub(super) materials: usize,
    pub(super) tests: usize,
    pub(super) cells: usize,
    pub(super) impostors: usize,
    pub(super) impostors_redrawn: usize,
}

impl View {
    /// A view with all culling, levels of detail and sorting on.
    pub fn new() -> Self {
        Self {
            culling: Culling::default(),
            detail: true,
            sorting: true,
            levels: Levels::default(),
            impostors: Impostors::default(),
        }
    }

    /// What is left out.
    pub fn culling(&self) -> Culling {
        self.culling
    }

    /// Chooses what is left out.
    pub fn set_culling(&mut self, culling: Culling) {
        self.culling = culling;
    }

    /// Whether levels of detail and impostors are used.
    pub fn detail(&self) -> bool {
        self.detail
    }

    /// With `false`, everything is drawn at its finest level and no impostor is used.
    pub fn set_detail(&mut self, on: bool) {
        self.detail = on;
    }

    /// Whether models are sorted.
    pub fn sorting(&self) -> bool {
        self.sorting
    }

    /// With `false`, models are drawn in depth-first order, as they always are while the depth test
    /// is off. Otherwise opaque models are grouped by material and geometry, and transparent ones
    /// follow from back to front.
    pub fn set_sorting(&mut self, on: bool) {
        self.sorting = on;
    }

    /// Draws a scene as [`Scene::draw`] does, with this view's settings and memory.
    #[track_caller]
    pub fn draw(&mut self, gl: &mut Gl, scene: &Scene) -> Counts {
        let fits = match scene.fitted() {
            Ok(fits) => fits,
            Err(error) => {
                gl.raise(GL_INVALID_OPERATION, format_args!("{error}."));
                return Counts::default();
            }
        };
        let mut gatherer = self.gatherer(gl, scene, &fits);
        let mut modelview = gl.modelview_matrix();
        // A list will be called under other matrices, so it gets everything, placed relatively.
        let in_list = gl.is_compiling();
        if in_list {
            (modelview, gatherer.culling, gatherer.detail) = (Matrix4::identity(), Culling::Off, false);
        }
        // A pass for shadows or selection must see the shapes that the camera saw, and change nothing.
        let is_picture = !in_list && draws_colors(gl);
        gatherer.impostors = is_picture && gl.current_program().is_none();
        gatherer.keeps_levels = !is_picture;

        let sorting = self.sorting && (in_list || gl.is_enabled(GL_DEPTH_TEST));
        let mut levels = Levels::default();
        let counts = gl.with_label("scene", |gl| {
            isolated(gl, |gl| {
                lights::switch_on(gl, scene, &fits);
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
        let fits = scene.fitted()?;
        let mut gatherer = self.gatherer(gl, scene, &fits);
        gatherer.projection = gatherer.projection * gl.modelview_matrix();
        let mut visible = Vec::new();
        let root = Branch::root(scene, Matrix4::identity());
        gatherer
            .run(root, &self.levels, &mut Levels::default(), |item| visible.push(item.branch.visit(scene)));
        Ok(visible)
    }

    fn gatherer<'a>(&self, gl: &mut Gl, scene: &'a Scene, fits: &'a Fits) -> Gatherer<'a> {
        let [.., width, height] = floats::<4>(gl, GL_VIEWPORT);
        // Wide points and lines reach past their geometry, and everything is rounded to pixels.
        let overhang = floats::<1>(gl, GL_POINT_SIZE)[0].max(floats::<1>(gl, GL_LINE_WIDTH)[0]) / 2.0 + 0.5;
        let culling = match self.culling {
            Culling::VisibleSets | Culling::Portals if !walls_hide(gl) => Culling::Frustum,
            culling => culling,
        };
        Gatherer {
            scene,
            fits,
            projection: gl.projection_matrix(),
            viewport: [width, height],
            margin: 2.0 * overhang / width.min(height).max(1.0),
            culling,
            detail: self.detail,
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

impl Default for View {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for View {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut view = f.debug_struct("View");
        view.field("culling", &self.culling).field("detail", &self.detail).field("sorting", &self.sorting);
        view.finish_non_exhaustive()
    }
}

impl Counts {
    /// The instances of models and lists that were drawn.
    pub fn models(&self) -> usize {
        self.models
    }

    /// How many times a material was set.
    pub fn materials(&self) -> usize {
        self.materials
    }

    /// The bounding volumes that were tested.
    pub fn tests(&self) -> usize {
        self.tests
    }

    /// The cells that were found visible. It is 0 where cells were not used.
    pub fn cells(&self) -> usize {
        self.cells
    }

    /// The impostors that were shown.
    pub fn impostors(&self) -> usize {
        self.impostors
    }

    /// How many of those needed a new picture.
    pub fn impostors_redrawn(&self) -> usize {
        self.impostors_redrawn
    }
}
