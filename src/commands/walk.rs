//! Going through a recording's geometry with no `Gl`, and stepping over the parts that need no look inside.

use std::collections::HashMap;

use cgmath::{Matrix4, Point3, SquareMatrix, Vector4};

use super::command::{Command, Recording};
use super::hull::{Hull, Summary};
use crate::base::enums::*;
use crate::render::batch::{Compiled, Geometry};
use crate::state::{Matrices, MatrixOp, Vertex};

pub(super) trait Visitor {
    /// Whether to offer it hulls at all.
    const SKIPS: bool = true;
    /// Whether to stop at a recording that has itself run out of budget.
    const GIVES_UP: bool = false;

    /// Whether it is done with a mesh or a nested recording, knowing only where that lies.
    fn skips(&mut self, hull: Hull) -> bool;

    fn visit(&mut self, geometry: &Geometry<'_>, matrix: &Matrix4<f32>);
}

/// Gives the hull of each part if `ROUGH`, and otherwise each vertex.
pub(super) struct Parts<'a, const ROUGH: bool>(pub &'a mut dyn FnMut(Hull));

impl<const ROUGH: bool> Visitor for Parts<'_, ROUGH> {
    const SKIPS: bool = ROUGH;
    const GIVES_UP: bool = ROUGH;

    fn skips(&mut self, hull: Hull) -> bool {
        (self.0)(hull);
        true
    }

    fn visit(&mut self, geometry: &Geometry<'_>, matrix: &Matrix4<f32>) {
        geometry.vertices.iter().for_each(|vertex| (self.0)(Hull::point(placed(vertex, matrix))));
    }
}

pub(super) fn placed(vertex: &Vertex, matrix: &Matrix4<f32>) -> Point3<f32> {
    Point3::from_homogeneous(matrix * Vector4::from(vertex.position))
}

impl Recording {
    pub(super) fn summary(&self) -> &Summary {
        self.0.summary.get_or_init(|| {
            let (budget, mut end) = (self.work_allowed(), None);
            let hull = Hull::around(|part| end = Walk::over(self, budget, &mut Parts::<true>(part)));
            Box::new(Summary {
                hull: hull.filter(|_| end.is_some()),
                is_complete: end.is_some(),
                motion: end.and_then(|walk| walk.motion()),
            })
        })
    }

    /// The hulls of its own meshes, by their ids.
    fn mesh_hulls(&self) -> &HashMap<u64, Option<Hull>> {
        self.0.mesh_hulls.get_or_init(|| {
            let mut hulls = HashMap::new();
            for step in self.steps() {
                if let Command::Draw(mesh) = &step.command {
                    hulls.entry(mesh.id).or_insert_with(|| {
                        Hull::around(|part| {
                            Parts::<false>(part).visit(&mesh.geometry(), &Matrix4::identity())
                        })
                    });
                }
            }
            hulls
        })
    }
}

pub(super) struct Walk {
    matrices: Matrices,
    open: Option<(Primitive, Vec<Vertex>)>,
    /// How many more steps and vertices it may look at.
    budget: u64,
    /// Whether it has replaced a caller's matrix, or carried on a caller's primitive.
    reaches_out: bool,
}

impl Walk {
    /// How the walk ended, or `None` if it ran out of budget.
    pub fn over(recording: &Recording, budget: u64, visitor: &mut impl Visitor) -> Option<Self> {
        let mut walk = Self { matrices: Matrices::default(), open: None, budget, reaches_out: false };
        walk.enter(recording, visitor).map(|()| walk)
    }

    fn enter<V: Visitor>(&mut self, recording: &Recording, visitor: &mut V) -> Option<()> {
        self.spend(recording.steps().len())?;
        for step in recording.steps() {
            match (&step.command, &mut self.open) {
                (Command::Matrix(op), _) => self.apply(op),
                (Command::Replay(inner), _) => self.replay(inner, visitor)?,
                (Command::Draw(mesh), _) => self.draw(mesh, recording, visitor)?,
                (Command::Begin(primitive), open) => *open = Some((*primitive, Vec::new())),
                (&Command::Vertex(position), Some((_, vertices))) => {
                    vertices.push(Vertex { position, ..Vertex::BARE })
                }
                (Command::Element(vertex), Some((_, vertices))) => vertices.push(*vertex),
                (Command::End, Some((primitive, vertices))) => {
                    visitor.visit(&Geometry::new(*primitive, vertices), self.matrices.modelview());
                    self.open = None;
                }
                (Command::Vertex(_) | Command::Element(_) | Command::End, None) => self.reaches_out = true,
                _ => {}
            }
        }
        Some(())
    }

    fn replay<V: Visitor>(&mut self, inner: &Recording, visitor: &mut V) -> Option<()> {
        if V::GIVES_UP && !inner.summary().is_complete {
            return None;
        }
        if V::SKIPS && self.steps_over(inner.summary(), visitor) {
            Some(())
        } else {
            self.enter(inner, visitor)
        }
    }

    fn draw<V: Visitor>(&mut self, mesh: &Compiled, owner: &Recording, visitor: &mut V) -> Option<()> {
        if !(V::SKIPS && self.offer(owner.mesh_hulls()[&mesh.id], visitor)) {
            self.spend(mesh.vertices.len())?;
            visitor.visit(&mesh.geometry(), self.matrices.modelview());
        }
        Some(())
    }

    fn spend(&mut self, work: usize) -> Option<()> {
        self.budget = self.budget.checked_sub(work as u64)?;
        Some(())
    }

    fn apply(&mut self, op: &MatrixOp) {
        let is_refused = self.matrices.apply(op).is_err();
        self.reaches_out |= match op {
            MatrixOp::Pop => is_refused,
            MatrixOp::Load(_) | MatrixOp::LoadIdentity => self.matrices.mode == GL_MODELVIEW,
            _ => false,
        };
    }

    fn steps_over(&mut self, inner: &Summary, visitor: &mut impl Visitor) -> bool {
        let Some(motion) = inner.motion.filter(|_| self.is_at_rest()) else { return false };
        let is_done = self.offer(inner.hull, visitor);
        if is_done {
            self.apply(&MatrixOp::Mult(motion));
        }
        is_done
    }

    fn offer(&self, hull: Option<Hull>, visitor: &mut impl Visitor) -> bool {
        hull.is_none_or(|hull| {
            hull.transformed(self.matrices.modelview()).is_some_and(|hull| visitor.skips(hull))
        })
    }

    /// Whether a recording would begin here as its summary's walk began.
    fn is_at_rest(&self) -> bool {
        self.matrices.mode == GL_MODELVIEW && self.open.is_none()
    }

    fn motion(&self) -> Option<Matrix4<f32>> {
        let is_balanced = MatrixMode::ALL.iter().all(|&mode| self.matrices.stack(mode).depth() == 1);
        (is_balanced && self.is_at_rest() && !self.reaches_out).then(|| *self.matrices.modelview())
    }
}
