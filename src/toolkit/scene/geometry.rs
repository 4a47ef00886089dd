//! The shapes that models share.

use std::hash::{DefaultHasher, Hash, Hasher};

use cgmath::Point3;

use super::extent::Extent;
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
    pub(super) fn draw(&self, gl: &mut Gl) {
        match &self.source {
            Source::Mesh(mesh) => mesh.draw(gl),
            Source::Recording(recording) if recording.sets_state() => isolated(gl, |gl| gl.replay(recording)),
            Source::Recording(recording) => gl.replay(recording),
        }
    }

    pub(super) fn for_each_triangle(&self, mut visit: impl FnMut([Point3<f32>; 3])) {
        match &self.source {
            Source::Mesh(mesh) => {
                mesh.triangles()
                    .iter()
                    .for_each(|corners| visit(corners.map(|i| mesh.positions()[i as usize])));
            }
            Source::Recording(recording) => recording.for_each_triangle(&|_| true, &mut visit),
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
