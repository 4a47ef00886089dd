//! The shapes that models share.

use std::hash::{DefaultHasher, Hash, Hasher};

use cgmath::Point3;

use super::extent::Extent;
use crate::base::math::bounds::BoundingBox;
use crate::commands::Recording;
use crate::gl::Gl;
use crate::toolkit::mesh::Mesh;
use crate::toolkit::passes::isolated;

/// What a [model](super::Node::model) draws: a [`Mesh`], or any calls kept by [`Gl::record`]. Clones
/// share their data. A recording that is not [bounded](Recording::is_bounded) is never culled.
#[derive(Clone, Debug)]
pub struct Geometry {
    source: Source,
    pub(super) extent: Extent,
    /// Sorting by it brings instances of one shape together, in the same order on every run.
    pub(super) fingerprint: u64,
}

#[derive(Clone, Debug)]
enum Source {
    Mesh(Mesh),
    Recording(Recording),
}

impl Geometry {
    /// The mesh, if it is one.
    pub fn mesh(&self) -> Option<&Mesh> {
        if let Source::Mesh(mesh) = &self.source { Some(mesh) } else { None }
    }

    /// The recording, if it is one.
    pub fn recording(&self) -> Option<&Recording> {
        if let Source::Recording(recording) = &self.source { Some(recording) } else { None }
    }

    /// The box around it, unless it is empty or its bounds are not known.
    pub fn bounds(&self) -> Option<BoundingBox> {
        self.extent.bounds()
    }

    /// Draws it with the current matrices, colour and material, as a traversal of your own would. A
    /// recording may change the modelview matrix and the current colour, and nothing else.
    #[track_caller]
    pub fn draw(&self, gl: &mut Gl) {
        match &self.source {
            Source::Mesh(mesh) => mesh.draw(gl),
            Source::Recording(recording) if recording.sets_state() => isolated(gl, |gl| gl.replay(recording)),
            Source::Recording(recording) => gl.replay(recording),
        }
    }

    /// Parts of a recording whose boxes fail `may_hit` are left out.
    pub(super) fn for_each_triangle(
        &self,
        may_hit: &dyn Fn(BoundingBox) -> bool,
        visit: &mut dyn FnMut([Point3<f32>; 3]),
    ) {
        match &self.source {
            Source::Mesh(mesh) => {
                mesh.triangles()
                    .iter()
                    .for_each(|corners| visit(corners.map(|i| mesh.positions()[i as usize])));
            }
            Source::Recording(recording) => recording.for_each_triangle(may_hit, visit),
        }
    }
}

impl From<Mesh> for Geometry {
    fn from(mesh: Mesh) -> Self {
        let volumes = mesh.bounds().zip(mesh.bounding_sphere());
        let extent = volumes.map_or(Extent::Nothing, |(bounds, sphere)| Extent::within(bounds, sphere));
        let mut hasher = DefaultHasher::new();
        let sample = mesh.positions().iter().step_by(mesh.positions().len() / 16 + 1);
        sample.for_each(|position| position.map(f32::to_bits).hash(&mut hasher));
        Self { source: Source::Mesh(mesh), extent, fingerprint: hasher.finish() }
    }
}

impl From<Recording> for Geometry {
    fn from(recording: Recording) -> Self {
        let extent = match recording.bounds().zip(recording.bounding_sphere()) {
            _ if !recording.is_bounded() => Extent::Anywhere,
            Some((bounds, sphere)) => Extent::within(bounds, sphere),
            None => Extent::Nothing,
        };
        Self { fingerprint: recording.id(), source: Source::Recording(recording), extent }
    }
}

impl<T: Clone + Into<Geometry>> From<&T> for Geometry {
    fn from(shared: &T) -> Self {
        shared.clone().into()
    }
}
