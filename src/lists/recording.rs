//! A finished list.

use std::fmt;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, OnceLock};

use cgmath::{Point3, Vector3, Vector4};

use super::MAX_EXPANSION;
use super::effects::Effects;
use crate::batch::{Class, Geometry};
use crate::command::{Command, Site};
use crate::math::matrix::{normal_matrix, unit_or_zero};
use crate::state::{Matrices, Vertex};

/// A display list with no name, from [`Gl::record`](crate::Gl::record).
///
/// It is an ordinary value: cheap to clone, freed when the last clone is dropped, and good in any
/// `Gl` on any thread.
#[derive(Clone)]
pub struct Recording(Arc<Content>);

type Corner = (Point3<f32>, Vector3<f32>, [f32; 2]);

struct Content {
    id: u64,
    steps: Vec<Step>,
    cost: u64,
    calls_others: bool,
    /// How deep recordings are nested in it.
    nesting: usize,
    bounds: OnceLock<Option<[Point3<f32>; 2]>>,
    effects: OnceLock<Effects>,
}

#[derive(Clone)]
pub(crate) struct Step {
    pub command: Command,
    pub site: Site,
}

impl fmt::Debug for Recording {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Recording").field("steps", &self.0.steps.len()).finish()
    }
}

impl Recording {
    pub(super) fn new(mut steps: Vec<Step>) -> Self {
        static NEXT: AtomicU64 = AtomicU64::new(0);
        steps.shrink_to_fit();
        let (mut draws, mut calls_others, mut nesting) = (0, false, 0);
        for step in &steps {
            match &step.command {
                Command::Draw(_) | Command::End | Command::EvalMesh(..) | Command::Bitmap(_) => draws += 1,
                Command::CallList(_) | Command::CallLists(_) => calls_others = true,
                Command::Replay(inner) => (calls_others, nesting) = (true, nesting.max(inner.nesting() + 1)),
                _ => {}
            }
        }
        // Other commands are cheap, but not free.
        let cost = (steps.len() as u64 / 16).max(draws).max((!calls_others).into());
        Self(Arc::new(Content {
            id: NEXT.fetch_add(1, Ordering::Relaxed),
            steps,
            cost,
            calls_others,
            nesting,
            bounds: OnceLock::new(),
            effects: OnceLock::new(),
        }))
    }

    pub(crate) fn id(&self) -> u64 {
        self.0.id
    }

    #[inline]
    pub(crate) fn steps(&self) -> &[Step] {
        &self.0.steps
    }

    /// Its share of [`MAX_EXPANSION`], less that of the lists it calls.
    #[inline]
    pub(crate) fn cost(&self) -> u64 {
        self.0.cost
    }

    #[inline]
    pub(crate) fn calls_others(&self) -> bool {
        self.0.calls_others
    }

    pub(crate) fn nesting(&self) -> usize {
        self.0.nesting
    }

    /// The least and the greatest corner of a box around its vertices, after the transforms in it.
    ///
    /// `None` if it draws nothing. What only a `Gl` can work out is not counted: calls of named
    /// lists, and evaluators.
    pub fn bounds(&self) -> Option<[Point3<f32>; 2]> {
        *self.0.bounds.get_or_init(|| self.measure())
    }

    /// Whether [`bounds`](Self::bounds) holds all that it draws. Not if it calls named lists,
    /// evaluates maps, draws pixels, uses a program, or loads or projects a matrix.
    pub fn is_bounded(&self) -> bool {
        !self.effects().escapes_bounds
    }

    /// Whether it may change more than the modelview matrix and the current colour, normal, texture
    /// coordinates and edge flag.
    pub fn sets_state(&self) -> bool {
        self.effects().sets_state
    }

    pub(super) fn effects(&self) -> Effects {
        *self.0.effects.get_or_init(|| Effects::of(self.steps()))
    }

    fn measure(&self) -> Option<[Point3<f32>; 2]> {
        let mut bounds: Option<[Point3<f32>; 2]> = None;
        Walk::over(self, &mut |geometry, _, matrices| {
            for vertex in geometry.vertices {
                let point = placed(vertex, matrices);
                let [least, greatest] = bounds.unwrap_or([point; 2]);
                bounds = Some([least.zip(point, f32::min), greatest.zip(point, f32::max)]);
            }
        });
        bounds
    }

    /// The position, unit normal and texture coordinates at each corner of each of its triangles,
    /// after the transforms in it. The same things are not counted as for [`bounds`](Self::bounds).
    pub fn triangles(&self) -> Vec<[Corner; 3]> {
        let mut triangles = Vec::new();
        Walk::over(self, &mut |geometry, current, matrices| {
            if geometry.class() == Class::Triangles {
                let normals = normal_matrix(matrices.modelview());
                geometry.for_each(|corners, _| {
                    triangles.push([0, 1, 2].map(|corner| {
                        let vertex = geometry.vertices[corners[corner] as usize].completed(current);
                        let normal = unit_or_zero(normals * Vector3::from(vertex.normal));
                        (placed(&vertex, matrices), normal, [vertex.tex_coord[0], vertex.tex_coord[1]])
                    }));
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
    visit: &'a mut dyn FnMut(&Geometry<'_>, &Vertex, &Matrices),
    matrices: Matrices,
    current: Vertex,
    open: Option<(crate::enums::Primitive, Vec<Vertex>)>,
    budget: u64,
}

impl<'a> Walk<'a> {
    fn over(recording: &Recording, visit: &'a mut dyn FnMut(&Geometry<'_>, &Vertex, &Matrices)) {
        Self {
            visit,
            matrices: Matrices::default(),
            current: Vertex::INITIAL,
            open: None,
            budget: MAX_EXPANSION,
        }
        .enter(recording);
    }

    fn enter(&mut self, recording: &Recording) {
        let Some(budget) = self.budget.checked_sub(recording.cost().max(1)) else { return };
        self.budget = budget;
        for step in recording.steps() {
            match (&step.command, &mut self.open) {
                (Command::Matrix(op), _) => drop(self.matrices.apply(op)),
                (Command::Replay(inner), _) => self.enter(inner),
                (Command::Draw(mesh), _) => (self.visit)(&mesh.geometry(), &self.current, &self.matrices),
                (Command::Normal(normal), _) => self.current.normal = *normal,
                (Command::TexCoord(tex_coord), _) => self.current.tex_coord = *tex_coord,
                (Command::Begin(primitive), open) => *open = Some((*primitive, Vec::new())),
                (&Command::Vertex(position), Some((_, vertices))) => {
                    vertices.push(Vertex { position, ..self.current })
                }
                (Command::Element(vertex), Some((_, vertices))) => {
                    vertices.push(vertex.completed(&self.current))
                }
                (Command::End, Some((primitive, vertices))) => {
                    (self.visit)(&Geometry::new(*primitive, vertices), &self.current, &self.matrices);
                    self.open = None;
                }
                _ => {}
            }
        }
    }
}
