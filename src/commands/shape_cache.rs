//! Shapes such as `solid_sphere`, compiled once and then called like lists.

use std::collections::HashMap;

use super::command::{Command, Recording};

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
pub(crate) struct Key {
    name: &'static str,
    arguments: [u32; 8],
    variant: u32,
}

impl Shape<'_> {
    #[inline]
    pub fn key(&self) -> Key {
        let arguments = std::array::from_fn(|i| self.arguments.get(i).map_or(NO_ARGUMENT, |x| x.to_bits()));
        Key { name: self.name, arguments, variant: self.variant }
    }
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

    /// `None` if it has never been drawn. Whoever takes a recording should [`Self::put_back`] it.
    #[inline]
    pub fn take(&mut self, key: Key) -> Option<Option<Recording>> {
        match self.last.take() {
            Some((last, recording)) if last == key => Some(Some(recording)),
            _ => self.shapes.get(&key).cloned(),
        }
    }

    #[inline]
    pub fn put_back(&mut self, key: Key, recording: Recording) {
        self.last = Some((key, recording));
    }

    pub fn insert(&mut self, key: Key, recording: Option<Recording>) {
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
