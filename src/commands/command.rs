//! Every call that a display list can hold, and the finished list, which is one of them in turn.

use std::collections::HashMap;
use std::fmt;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, OnceLock};

use super::hull::{Hull, Summary};
use crate::base::Site;
use crate::base::enums::*;
use crate::render::batch::Compiled;
use crate::render::{Program, TextureOp, Uniform};
use crate::state::pixels::{Bitmap, Image, Plane};
use crate::state::{Fault, MatrixOp, Setting, Vertex};

#[derive(Clone, Debug)]
pub(crate) enum Command {
    Begin(Primitive),
    End,
    Vertex([f32; 4]),
    Color([f32; 4]),
    Normal([f32; 3]),
    TexCoord([f32; 4]),
    EdgeFlag(bool),
    /// A vertex that brings attributes of its own, and leaves the current ones alone.
    Element(Vertex),
    /// Whole primitives, compiled.
    Draw(Arc<Compiled>),
    /// Whole primitives that draw nothing, and are still an error inside another.
    EmptyDraw,
    /// The first number says whether it is on a curve (1) or a patch (2).
    EvalCoord(usize, [f32; 2]),
    EvalPoint(usize, [i32; 2]),
    EvalMesh(usize, PolygonMode, [[i32; 2]; 2]),

    Matrix(MatrixOp),
    Set(Setting),

    CallList(u32),
    /// Offsets from the list base.
    CallLists(Arc<Vec<u32>>),
    Replay(Recording),
    /// The start of `with_label`, or its end.
    Label(Option<Arc<str>>),
    /// A call, by name, whose arguments were found wrong while it was being recorded.
    Refused(&'static str, Fault),

    BeginQuery(u32),
    EndQuery,

    Clear(AttribMask),
    Accum(AccumOp, f32),
    RasterPos([f32; 4]),
    WindowPos([f32; 3]),
    Bitmap(Bitmap),
    DrawPixels(Arc<Image>),
    CopyPixels([i32; 4], Plane),
    /// With the level that it changes.
    Texture(TextureTarget, i32, TextureOp),

    UseProgram(Option<Program>),
    Uniform(Program, Arc<Uniform>),
    /// The texture's name is the last.
    UniformTexture(Program, Arc<Uniform>, u32),
}

impl Command {
    /// Whether OpenGL allows it between `begin` and `end`.
    #[inline]
    pub fn belongs_in_primitive(&self) -> bool {
        use Command::*;
        matches!(self, End | Vertex(_) | Color(_) | Normal(_) | TexCoord(_) | EdgeFlag(_) | Element(_))
            || matches!(
                self,
                EvalCoord(..) | EvalPoint(..) | Set(Setting::Material(..) | Setting::MultiTexCoord(..))
            )
            || matches!(self, CallList(_) | CallLists(_) | Replay(_) | Label(_) | Refused(..))
    }
}

/// A display list with no name, from [`Gl::record`](crate::Gl::record).
///
/// It is an ordinary value: cheap to clone, freed when the last clone is dropped, and good in any
/// `Gl` on any thread.
#[derive(Clone)]
pub struct Recording(pub(super) Arc<Content>);

pub(super) struct Content {
    id: u64,
    steps: Vec<Step>,
    /// If there are any, there is one for each step: see [`Recording::depth_sorted`].
    centers: Vec<Option<[f32; 4]>>,
    cost: u64,
    calls_others: bool,
    /// How deep recordings are nested in it.
    nesting: usize,
    // These are worked out when first asked for.
    pub hull: OnceLock<Option<Hull>>,
    pub mesh_hulls: OnceLock<HashMap<u64, Option<Hull>>>,
    pub summary: OnceLock<Box<Summary>>,
    pub effects: OnceLock<Effects>,
}

/// What a recording does besides drawing its vertices, and what it expands to.
#[derive(Clone, Copy, Default)]
pub(super) struct Effects {
    pub sets_state: bool,
    pub escapes_bounds: bool,
    /// As `replay` counts them, if no named list exists.
    pub draws: u64,
    /// Steps and vertices.
    pub work: u64,
    /// At most.
    pub triangles: u64,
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
    pub(super) fn new(steps: Vec<Step>) -> Self {
        Self::with_centers(steps, Vec::new())
    }

    /// A recording that replays these parts. Under the depth test, those that have a centre come last,
    /// from far to near under the matrices of that moment.
    pub(crate) fn depth_sorted(parts: Vec<(Self, Option<[f32; 4]>)>, site: Site) -> Self {
        let (steps, centers) = parts
            .into_iter()
            .map(|(part, center)| (Step { command: Command::Replay(part), site }, center))
            .unzip();
        Self::with_centers(steps, centers)
    }

    #[inline]
    pub(crate) fn centers(&self) -> &[Option<[f32; 4]>] {
        &self.0.centers
    }

    fn with_centers(mut steps: Vec<Step>, centers: Vec<Option<[f32; 4]>>) -> Self {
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
            centers,
            cost,
            calls_others,
            nesting,
            hull: OnceLock::new(),
            mesh_hulls: OnceLock::new(),
            summary: OnceLock::new(),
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

    /// Its share of [`MAX_EXPANSION`](super::MAX_EXPANSION), less that of the lists it calls.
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
}
