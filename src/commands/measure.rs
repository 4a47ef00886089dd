//! The geometry of a recording, found with no `Gl`.

use cgmath::{Point3, Vector4};

use super::command::{Command, Recording};
use super::expansion::MAX_EXPANSION;
use crate::base::enums::Primitive;
use crate::base::math::bounds::BoundingBox;
use crate::render::batch::{Class, Geometry};
use crate::state::{Matrices, Vertex};

impl Recording {
    /// The box around its vertices, after the transforms in it.
    ///
    /// `None` if it draws nothing. What only a `Gl` can work out is not counted: calls of named
    /// lists, and evaluators.
    pub fn bounds(&self) -> Option<BoundingBox> {
        *self.0.bounds.get_or_init(|| self.measure())
    }

    fn measure(&self) -> Option<BoundingBox> {
        let mut bounds: Option<BoundingBox> = None;
        Walk::over(self, &mut |geometry, matrices| {
            let points = geometry.vertices.iter().map(|vertex| placed(vertex, matrices));
            let boxes = points.map(|point| BoundingBox::new(point, point));
            bounds = bounds.into_iter().chain(boxes).reduce(BoundingBox::union);
        });
        bounds
    }

    /// The corners of each of its triangles, after the transforms in it. The same things are not
    /// counted as for [`bounds`](Self::bounds).
    pub fn triangles(&self) -> Vec<[Point3<f32>; 3]> {
        let mut triangles = Vec::new();
        Walk::over(self, &mut |geometry, matrices| {
            if geometry.class() == Class::Triangles {
                geometry.for_each(|corners, _| {
                    triangles
                        .push([0, 1, 2].map(|i| placed(&geometry.vertices[corners[i] as usize], matrices)));
                });
            }
        });
        triangles
    }
}

fn placed(vertex: &Vertex, matrices: &Matrices) -> Point3<f32> {
    Point3::from_homogeneous(matrices.modelview() * Vector4::from(vertex.position))
}

/// Goes through a recording's geometry with no `Gl`.
struct Walk<'a> {
    visit: &'a mut dyn FnMut(&Geometry<'_>, &Matrices),
    matrices: Matrices,
    open: Option<(Primitive, Vec<Vertex>)>,
    budget: u64,
}

impl<'a> Walk<'a> {
    fn over(recording: &Recording, visit: &'a mut dyn FnMut(&Geometry<'_>, &Matrices)) {
        Self { visit, matrices: Matrices::default(), open: None, budget: MAX_EXPANSION }.enter(recording);
    }

    fn enter(&mut self, recording: &Recording) {
        let Some(budget) = self.budget.checked_sub(recording.cost().max(1)) else { return };
        self.budget = budget;
        for step in recording.steps() {
            match (&step.command, &mut self.open) {
                (Command::Matrix(op), _) => drop(self.matrices.apply(op)),
                (Command::Replay(inner), _) => self.enter(inner),
                (Command::Draw(mesh), _) => (self.visit)(&mesh.geometry(), &self.matrices),
                (Command::Begin(primitive), open) => *open = Some((*primitive, Vec::new())),
                (&Command::Vertex(position), Some((_, vertices))) => {
                    vertices.push(Vertex { position, ..Vertex::BARE })
                }
                (Command::Element(vertex), Some((_, vertices))) => vertices.push(*vertex),
                (Command::End, Some((primitive, vertices))) => {
                    (self.visit)(&Geometry::new(*primitive, vertices), &self.matrices);
                    self.open = None;
                }
                _ => {}
            }
        }
    }
}
