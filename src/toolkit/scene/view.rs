//! The settings for drawing a scene, and what is remembered between frames.

use std::fmt;
use std::sync::Arc;

use super::detail::Levels;
use super::impostor::Impostors;
use super::keyed::KeyedMaterial;
use crate::toolkit::mesh::Material;

/// One camera's way of drawing a scene: what to cull, and what it remembers from frame to frame about
/// levels of detail and impostors. [`Scene::draw`](super::Scene::draw) has one of its own. Keep another
/// for each further camera, or to change the settings.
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
    pub(super) material: Option<Arc<KeyedMaterial>>,
    pub(super) levels: Levels,
    pub(super) impostors: Impostors,
}

/// How hard a [`View`] tries to leave out what cannot be seen. The picture is the same with each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Culling {
    /// Everything is sent to OpenGL. Use it with a vertex shader that moves things out of their bounds.
    Off,
    /// What is outside the view frustum is left out.
    Frustum,
    /// So is what is in none of the [`Cells`](super::Cells) that may be seen from the camera's cell,
    /// and what is behind an [occluder](super::Node::occluder).
    VisibleSets,
    /// So is what cannot be seen through the portals from where the camera stands.
    #[default]
    Portals,
}

impl View {
    /// A view with all culling, levels of detail and sorting on.
    pub fn new() -> Self {
        Self {
            culling: Culling::default(),
            detail: true,
            sorting: true,
            material: None,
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

    /// The material that every model takes, if there is one.
    pub fn material(&self) -> Option<&Material> {
        self.material.as_ref().map(|keyed| &keyed.material)
    }

    /// Has every model take this material instead of its own, as for drawing a scene again in grey.
    /// Colours in meshes and recordings give way to it too, but a recording's own `material` calls do
    /// not. `None` ends that.
    pub fn set_material(&mut self, material: impl Into<Option<Material>>) {
        self.material = material.into().map(KeyedMaterial::new);
    }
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
