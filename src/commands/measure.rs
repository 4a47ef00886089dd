//! The geometry of a recording, found with no `Gl`.

use std::collections::HashSet;

use cgmath::{Matrix4, Point3};

use super::command::{Command, Recording};
use super::hull::Hull;
use super::walk::{Parts, Visitor, Walk, placed};
use crate::base::math::bounds::{BoundingBox, Sphere};
use crate::render::batch::{Class, Geometry};

/// How many steps and vertices are worth looking at one by one, however few of them are stored.
const EXACT_WORK: u64 = 4_000_000;
/// The same for a summary, whose steps are dearer, and of which each nested recording has its own.
const SUMMARY_WORK: u64 = 50_000;
/// The most triangles that are collected. They take 3.6 GB.
const MAX_TRIANGLES: u64 = 100_000_000;

impl Recording {
    /// The box around its vertices, after the transforms in it.
    ///
    /// `None` if it draws nothing. What only a `Gl` can work out is not counted: calls of named
    /// lists, and evaluators.
    ///
    /// If repeated parts bring it to more than four million vertices and calls, the box is put together
    /// from those of the parts, and may be larger than it need be. Where that cannot be done, as when they
    /// load matrices, it is `None` and the recording is not [bounded](Self::is_bounded).
    pub fn bounds(&self) -> Option<BoundingBox> {
        self.hull().map(|hull| hull.bounds)
    }

    /// The sphere about the middle of [`bounds`](Self::bounds) that holds the same vertices.
    pub(crate) fn bounding_sphere(&self) -> Option<Sphere> {
        self.hull().map(|hull| hull.sphere)
    }

    /// The corners of each of its triangles, after the transforms in it. The same things are not
    /// counted as for [`bounds`](Self::bounds).
    ///
    /// It is empty if there would be more than 100 million, or the recording is too large to replay.
    pub fn triangles(&self) -> Vec<[Point3<f32>; 3]> {
        let mut triangles = Vec::new();
        if self.effects().triangles <= MAX_TRIANGLES {
            self.for_each_triangle(&|_| true, &mut |corners| triangles.push(corners));
        }
        triangles
    }

    /// Streams its triangles, less those of the meshes and nested recordings whose boxes fail `may_hit`.
    /// Both are in its own coordinates. There are none if it is too large to replay.
    pub(crate) fn for_each_triangle(
        &self,
        may_hit: &dyn Fn(BoundingBox) -> bool,
        visit: &mut dyn FnMut([Point3<f32>; 3]),
    ) {
        if !self.is_too_large() && self.effects().triangles > 0 {
            Walk::over(self, u64::MAX, &mut Triangles { may_hit, visit });
        }
    }

    /// Whether measuring it stays within the work allowed.
    pub(super) fn is_measurable(&self) -> bool {
        self.is_measured_exactly() || self.summary().is_complete
    }

    /// How many steps and vertices a measurement may look at: in proportion to what it stores itself.
    pub(super) fn work_allowed(&self) -> u64 {
        let mut seen = HashSet::new();
        let stored = self.steps().iter().map(|step| match &step.command {
            Command::Draw(mesh) if seen.insert(mesh.id) => 1 + mesh.vertices.len() as u64,
            _ => 1,
        });
        SUMMARY_WORK + 16 * stored.sum::<u64>()
    }

    fn is_measured_exactly(&self) -> bool {
        let work = self.effects().work;
        work <= EXACT_WORK || work <= self.work_allowed()
    }

    fn hull(&self) -> Option<Hull> {
        *self.0.hull.get_or_init(|| {
            if self.is_measured_exactly() {
                Hull::around(|part| drop(Walk::over(self, u64::MAX, &mut Parts::<false>(part))))
            } else {
                self.summary().hull
            }
        })
    }
}

struct Triangles<'a> {
    may_hit: &'a dyn Fn(BoundingBox) -> bool,
    visit: &'a mut dyn FnMut([Point3<f32>; 3]),
}

impl Visitor for Triangles<'_> {
    fn skips(&mut self, Hull { bounds, .. }: Hull) -> bool {
        // A box and the vertices in it are rounded differently.
        !(self.may_hit)(bounds.grown(32.0 * f32::EPSILON * bounds.magnitude()))
    }

    fn visit(&mut self, geometry: &Geometry<'_>, matrix: &Matrix4<f32>) {
        if geometry.class() == Class::Triangles {
            geometry.for_each(|corners, _| {
                (self.visit)([0, 1, 2].map(|i| placed(&geometry.vertices[corners[i] as usize], matrix)))
            });
        }
    }
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use super::*;
    use crate::base::Site;
    use crate::base::enums::GL_TRIANGLES;
    use crate::commands::{Purpose, Recorder};
    use crate::state::MatrixOp;

    fn record(commands: impl IntoIterator<Item = Command>) -> Recording {
        let site: Site = std::panic::Location::caller();
        let mut recorder = Recorder::new(Purpose::Recording, site);
        commands.into_iter().for_each(|command| recorder.record(&command, site));
        recorder.finish()
    }

    #[test]
    fn one_triangle_of_a_million_is_found_with_few_tests() {
        let corners = [[0.0, 0.0], [0.5, 0.0], [0.0, 1.0]].map(|[x, y]| Command::Vertex([x, y, 0.0, 1.0]));
        let step = [Command::End, Command::Matrix(MatrixOp::Translate([1.0, 0.0, 0.0]))];
        let mut row = record([Command::Begin(GL_TRIANGLES)].into_iter().chain(corners).chain(step));
        for _ in 0..20 {
            row = record([Command::Replay(row.clone()), Command::Replay(row)]);
        }
        let (tests, mut found) = (Cell::new(0), Vec::new());
        let may_hit = |bounds: BoundingBox| {
            tests.set(tests.get() + 1);
            (bounds.min().x..bounds.max().x).contains(&54_321.25)
        };
        row.for_each_triangle(&may_hit, &mut |corners| found.push(corners[0].x));
        assert_eq!(found, [54_321.0]);
        assert!(tests.get() < 100, "{}", tests.get());
    }
}
