//! The kinds of node.

use std::sync::Arc;

use super::extent::{Contents, Extent, Summary};
use super::keyed::KeyedMaterial;
use super::occluder::Occluder;
use super::pager::OnDemand;
use super::{Cells, Geometry, LightSource, Material, Page, Pager};
use crate::base::Result;
use crate::base::args::{Number, Vector};
use crate::base::math::bounds::BoundingBox;

/// What a node of a [`Scene`](super::Scene) is and does. A node of any kind may have children.
#[derive(Clone, Debug)]
#[must_use = "a node does nothing until `Scene::add` takes it"]
pub struct Node {
    pub(super) kind: Kind,
    pub(super) material: Option<Arc<KeyedMaterial>>,
}

#[derive(Clone, Debug)]
pub(super) enum Kind {
    Group,
    Model(Geometry),
    List { name: u32, extent: Extent },
    Occluder(Arc<Occluder>),
    OnDemand(Arc<OnDemand>),
    Light(LightSource),
    Camera { projection: Projection, near: f32, far: f32 },
    Switch(Option<usize>),
    Levels(Vec<f32>),
    Impostor { degrees: f32 },
    Cells(Arc<Cells>),
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Projection {
    Perspective { fovy: f32 },
    Orthographic { height: f32 },
}

/// Which function made a [`Node`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NodeKind {
    /// [`Node::group`].
    Group,
    /// [`Node::model`].
    Model,
    /// [`Node::list`].
    List,
    /// [`Node::occluder`].
    Occluder,
    /// [`Node::on_demand`].
    OnDemand,
    /// [`Node::light`] or [`Node::light_source`].
    Light,
    /// [`Node::camera`] or [`Node::ortho_camera`].
    Camera,
    /// [`Node::switch`].
    Switch,
    /// [`Node::levels`].
    Levels,
    /// [`Node::impostor`].
    Impostor,
    /// [`Node::cells`].
    Cells,
}

impl Node {
    /// A node that only holds others.
    pub fn group() -> Self {
        Self::of(Kind::Group)
    }

    /// A shape: a [`Mesh`](crate::mesh::Mesh), or what `gl.record(|gl| ...)` returns.
    pub fn model(geometry: impl Into<Geometry>) -> Self {
        Self::of(Kind::Model(geometry.into()))
    }

    /// A display list, called by its name each time. The scene cannot look inside: it culls the
    /// list only if you give its `bounds`, and a [ray](super::Scene::cast) hits that box.
    pub fn list(name: u32, bounds: impl Into<Option<BoundingBox>>) -> Self {
        Self::of(Kind::List { name, extent: bounds.into().map_or(Extent::Anywhere, Extent::from) })
    }

    /// A model that also hides what is behind it from the scene, which then does not draw that. It
    /// suits hills and buildings: few, large triangles that share their corners. The picture is the
    /// same as with [`model`](Self::model), which it becomes past 65,536 triangles or if it is a
    /// recording that sets state.
    pub fn occluder(geometry: impl Into<Geometry>) -> Self {
        Self::of(Kind::Occluder(Arc::new(Occluder::new(geometry.into()))))
    }

    /// Models that are loaded, on another thread, when `bounds` come within their own radius of the
    /// view, and dropped when the pager needs the memory. Until they are there, the node's children
    /// are drawn in their place.
    ///
    /// `load` may run many times. If it fails or panics, or its models reach outside `bounds`, it is
    /// not run again, and the next drawing of the scene sets `GL_INVALID_OPERATION` and says why.
    pub fn on_demand<P: Into<Page>>(
        pager: &Pager,
        bounds: BoundingBox,
        load: impl Fn() -> Result<P> + Send + Sync + 'static,
    ) -> Self {
        Self::of(Kind::OnDemand(OnDemand::new(pager, bounds, Box::new(move || load().map(Into::into)))))
    }

    /// A light on the whole scene. `position` is as for `GL_POSITION`: a point `[x, y, z, 1]`, or a
    /// direction towards the light `[x, y, z, 0]`.
    ///
    /// Each instance takes one of the eight lights that is not enabled. A scene with lights turns on
    /// `GL_LIGHTING` and `GL_NORMALIZE` while it draws.
    pub fn light(position: impl Vector<4>, color: impl Vector<3>) -> Self {
        Self::light_source(LightSource::new(position, color))
    }

    /// A [`light`](Self::light) that may be a spot, or fade with distance.
    pub fn light_source(source: LightSource) -> Self {
        Self::of(Kind::Light(source))
    }

    /// A camera at the node's origin that looks down its −z axis, with the projection of
    /// `gl.perspective`. `Scene::look_through` uses it.
    pub fn camera(fovy: impl Number, near: impl Number, far: impl Number) -> Self {
        let projection = Projection::Perspective { fovy: fovy.into_f32() };
        Self::of(Kind::Camera { projection, near: near.into_f32(), far: far.into_f32() })
    }

    /// A [`camera`](Self::camera) with a parallel projection, whose view is `height` from bottom to top.
    pub fn ortho_camera(height: impl Number, near: impl Number, far: impl Number) -> Self {
        let projection = Projection::Orthographic { height: height.into_f32() };
        Self::of(Kind::Camera { projection, near: near.into_f32(), far: far.into_f32() })
    }

    /// Shows one of its children, counted from 0 in the order they were attached, or none.
    pub fn switch(shown: impl Into<Option<usize>>) -> Self {
        Self::of(Kind::Switch(shown.into()))
    }

    /// Levels of detail. Its children are versions of one thing, finest first. Child `i` is shown
    /// while the thing's bounding sphere is at least `pixels[i]` across, and below the last size
    /// nothing is. So `[150, 30, 0]` has three levels, and `[4]` only drops what is small.
    ///
    /// A level changes when the size is a tenth past the limit, so that nothing flickers there.
    pub fn levels(pixels: impl IntoIterator<Item = impl Number>) -> Self {
        Self::of(Kind::Levels(pixels.into_iter().map(Number::into_f32).collect()))
    }

    /// Shows a picture of its children in their place, while they are at most 256 pixels across.
    /// The picture is redrawn when the view of them has turned by `degrees`, when they have grown
    /// or shrunk past its resolution, when a light has turned as far or changed colour, and when one
    /// of them is edited.
    pub fn impostor(degrees: impl Number) -> Self {
        Self::of(Kind::Impostor { degrees: degrees.into_f32() })
    }

    /// A building. Of its descendants, only those that reach into a visible cell are drawn. They
    /// are found by their bounds, so they may move from room to room, or stand in a doorway.
    pub fn cells(cells: Cells) -> Self {
        Self::of(Kind::Cells(Arc::new(cells)))
    }

    /// With a material, which descendants that have none inherit. Where no node gives one, models
    /// take OpenGL's current colour and material.
    pub fn material(self, material: Material) -> Self {
        Self { material: Some(KeyedMaterial::new(material)), ..self }
    }

    /// What sort of node it is.
    pub fn kind(&self) -> NodeKind {
        match self.kind {
            Kind::Group => NodeKind::Group,
            Kind::Model(_) => NodeKind::Model,
            Kind::List { .. } => NodeKind::List,
            Kind::Occluder(_) => NodeKind::Occluder,
            Kind::OnDemand(_) => NodeKind::OnDemand,
            Kind::Light(_) => NodeKind::Light,
            Kind::Camera { .. } => NodeKind::Camera,
            Kind::Switch(_) => NodeKind::Switch,
            Kind::Levels(_) => NodeKind::Levels,
            Kind::Impostor { .. } => NodeKind::Impostor,
            Kind::Cells(_) => NodeKind::Cells,
        }
    }

    /// The material that it was given, and not one that it inherits.
    pub fn own_material(&self) -> Option<&Material> {
        self.material.as_ref().map(|keyed| &keyed.material)
    }

    /// What a model or an occluder draws.
    pub fn geometry(&self) -> Option<&Geometry> {
        match &self.kind {
            Kind::Model(geometry) => Some(geometry),
            Kind::Occluder(occluder) => Some(&occluder.geometry),
            _ => None,
        }
    }

    /// The display list that a list node calls.
    pub fn list_name(&self) -> Option<u32> {
        if let Kind::List { name, .. } = self.kind { Some(name) } else { None }
    }

    /// What a light shines with.
    pub fn source(&self) -> Option<&LightSource> {
        if let Kind::Light(source) = &self.kind { Some(source) } else { None }
    }

    /// The child that a switch shows, if it shows one.
    pub fn selected(&self) -> Option<usize> {
        if let Kind::Switch(shown) = self.kind { shown } else { None }
    }

    /// The box around what it draws by itself, without its children.
    pub fn bounds(&self) -> Option<BoundingBox> {
        self.summary().extent.bounds()
    }

    /// The node without its children.
    pub(super) fn summary(&self) -> Summary {
        let (extent, mut contents) = match &self.kind {
            Kind::Model(geometry) => (geometry.extent, Contents::empty()),
            Kind::List { extent, .. } => (*extent, Contents::STATE),
            Kind::Occluder(occluder) => (occluder.geometry.extent, Contents::OCCLUDER),
            Kind::OnDemand(on_demand) => (on_demand.bounds.into(), Contents::ON_DEMAND),
            Kind::Light(_) => (Extent::Nothing, Contents::LIGHT),
            _ => (Extent::Nothing, Contents::empty()),
        };
        let lookahead =
            extent.sphere().filter(|_| contents == Contents::ON_DEMAND).map_or(0.0, |sphere| sphere.radius());
        contents.set(Contents::TRANSPARENCY, self.own_material().is_some_and(Material::is_transparent));
        if self.geometry().and_then(Geometry::recording).is_some_and(|recording| recording.sets_state()) {
            contents |= Contents::STATE;
        }
        Summary { extent, instances: 1, leaves: 0, contents, lookahead }
    }

    fn of(kind: Kind) -> Self {
        Self { kind, material: None }
    }
}
