//! Every call that a display list can hold, as a value.
//!
//! A call becomes a [`Command`] whether it is carried out at once or recorded, and one `match`
//! carries out both, so the two cannot drift apart.

mod names;

use std::panic::Location;
use std::sync::Arc;

use crate::backend::Program;
use crate::batch::Compiled;
use crate::enums::*;
use crate::lists::Recording;
use crate::pixels::{Bitmap, Image, Plane};
use crate::render::{TextureOp, Uniform};
use crate::state::{Fault, MatrixOp, Setting, Vertex};

/// The file, line and column of a call.
pub(crate) type Site = &'static Location<'static>;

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
            || matches!(self, EvalCoord(..) | EvalPoint(..) | Set(Setting::Material(..)))
            || matches!(self, CallList(_) | CallLists(_) | Replay(_) | Label(_) | Refused(..))
    }
}
