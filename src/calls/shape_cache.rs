//! Shapes such as `solid_sphere`, compiled once and then called like lists.

use std::collections::HashMap;
use std::panic::Location;

use crate::command::Command;
use crate::lists::Purpose;
use crate::state::Vertex;
use crate::{Gl, Recording};

/// Past either limit, the cache starts again.
const MAX_SHAPES: usize = 1024;
const MAX_VERTICES: usize = 1 << 20;

/// Fills the places in a key that no argument takes. It is a NaN that arithmetic does not give.
const NO_ARGUMENT: u32 = u32::MAX;

/// All that decides what a shape draws.
pub(crate) struct Shape<'a> {
    pub name: &'static str,
    /// At most eight.
    pub arguments: &'a [f32],
    pub variant: u32,
    /// Whether the current normal and texture coordinates are left as they were.
    pub keeps_current: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Key {
    name: &'static str,
    arguments: [u32; 8],
    variant: u32,
}

#[derive(Default)]
pub(crate) struct ShapeCache {
    /// `None` for a shape that has been drawn once. One whose size changes every frame is never
    /// drawn twice, and compiling it would be wasted.
    shapes: HashMap<Key, Option<Recording>>,
    vertices: usize,
    /// The last one drawn, which is likely to be the next.
    last: Option<(Key, Recording)>,
}

/// A compiled shape, as a trace looks it up.
pub(crate) struct CachedShape<'a> {
    pub name: &'static str,
    pub arguments: Vec<f32>,
    pub recording: &'a Recording,
}

impl Key {
    fn arguments(&self) -> Vec<f32> {
        self.arguments.into_iter().filter(|&bits| bits != NO_ARGUMENT).map(f32::from_bits).collect()
    }
}

impl ShapeCache {
    /// The compiled shape whose recording passes the test.
    pub fn find(&self, test: impl Fn(&Recording) -> bool) -> Option<CachedShape<'_>> {
        self.shapes.iter().find_map(|(key, recording)| {
            let recording = recording.as_ref().filter(|recording| test(recording))?;
            Some(CachedShape { name: key.name, arguments: key.arguments(), recording })
        })
    }

    fn insert(&mut self, key: Key, recording: Option<Recording>) {
        if self.shapes.len() >= MAX_SHAPES {
            self.shapes.retain(|_, recording| recording.is_some());
        }
        if self.shapes.len() >= MAX_SHAPES - MAX_SHAPES / 8 && self.shapes.values().all(Option::is_some)
            || self.vertices > MAX_VERTICES
        {
            self.shapes.clear();
            self.vertices = 0;
        }
        for step in recording.iter().flat_map(Recording::steps) {
            self.vertices += if let Command::Draw(mesh) = &step.command { mesh.vertices.len() } else { 1 };
        }
        self.shapes.insert(key, recording);
    }
}

impl Gl {
    /// Draws what `draw` draws, which must depend on nothing but `shape`.
    #[track_caller]
    pub(crate) fn shape(&mut self, shape: Shape<'_>, draw: impl FnOnce(&mut Self)) {
        if self.attempt(shape.name, |gl| gl.check_can_begin()).is_none() {
            return;
        }
        let arguments = std::array::from_fn(|i| {
            shape.arguments.get(i).map_or(NO_ARGUMENT, |argument| argument.to_bits())
        });
        let key = Key { name: shape.name, arguments, variant: shape.variant };
        let known = match self.shapes.last.take() {
            Some((last, recording)) if last == key => Some(Some(recording)),
            _ => self.shapes.shapes.get(&key).cloned(),
        };
        let recording = match known {
            Some(Some(recording)) => recording,
            None if !self.is_recording() => return self.draw_shape_once(key, shape.keeps_current, draw),
            _ => {
                let purpose = if shape.keeps_current { Purpose::TidyShape } else { Purpose::Recording };
                // Its steps must keep this crate's lines, since other lines of the user's will share it.
                let callers = self.diagnostics.forget_callers();
                let recording = self.record_shape(purpose, draw);
                self.diagnostics.leave(callers);
                self.shapes.insert(key, Some(recording.clone()));
                recording
            }
        };
        self.issue_replay(&recording);
        self.shapes.last = Some((key, recording));
    }

    // Not `track_caller`, for the same reason.
    fn record_shape(&mut self, purpose: Purpose, draw: impl FnOnce(&mut Self)) -> Recording {
        self.record_for(purpose, draw)
    }

    #[track_caller]
    fn draw_shape_once(&mut self, key: Key, keeps_current: bool, draw: impl FnOnce(&mut Self)) {
        self.shapes.insert(key, None);
        let (outer, Vertex { normal, tex_coord, .. }) =
            (self.diagnostics.enter(Location::caller()), self.state.current);
        match self.tracer {
            Some(_) => self.trace_as_shape(key.name, &key.arguments(), draw),
            None => draw(self),
        }
        self.diagnostics.leave(outer);
        if keeps_current {
            (self.state.current.normal, self.state.current.tex_coord) = (normal, tex_coord);
        }
    }
}
