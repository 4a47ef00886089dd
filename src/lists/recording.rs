//! A finished list.

use std::fmt;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, OnceLock};

use cgmath::{Point3, Vector4};

use super::MAX_EXPANSION;
use super::effects::Effects;
use crate::batch::{Class, Geometry};
use crate::command::{Command, Site};
use crate::enums::Primitive;
use crate::math::bounds::BoundingBox;
use crate::state::{Matrices, Vertex};

/// A display list with no name, from [`Gl::record`](crate::Gl::record).
///
/// It is an ordinary value: cheap to clone, freed when the last clone is dropped, and good in any
/// `Gl` on any thread.
#[derive(Clone)]
pub struct Recording(Arc<Content>);

struct Content {
    id: u64,
    steps: Vec<Step>,
    cost: u64,
    calls_others: bool,
    /// How deep recordings are nested in it.
    nesting: usize,
    bounds: OnceLock<Option<BoundingBox>>,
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

    /// The box around its vertices, after the transforms in it.
    ///
    /// `None` if it draws nothing. What only a `Gl` can work out is not counted: calls of named
    /// lists, and evaluators.
    pub fn bounds(&self) -> Option<BoundingBox> {
        *self.0.bounds.get_or_init(|| self.measure())
    }

    /// Whether [`bounds`](Self::bounds) holds all that it draws. Not if it calls named lists,
    /// evaluates maps, draws pixels, uses a program, or loads or projects a matrix.
    pub fn is_bounded(&self) -> bool {
        !self.effects().escapes_bounds
    }

    /// Whether it may change more than the modelview matrix and the current colour, normal, texture
    /// coordinates and edge flag.
    pub(crate) fn sets_state(&self) -> bool {
        self.effects().sets_state
    }

    pub(super) fn effects(&self) -> Effects {
        *self.0.effects.get_or_init(|| Effects::of(self.steps()))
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
