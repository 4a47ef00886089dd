//! The vertices between `begin` and `end`.

use crate::Gl;
use crate::batch::Geometry;
use crate::command::{Command, Site};
use crate::enums::*;
use crate::state::{Checked, Material, Setting, Vertex, refuse};

/// Separate points, lines, triangles and quads are drawn this many vertices at a time, which is a
/// whole number of each, so there may be any number of them.
const CHUNK: usize = 12 * 128;
/// The most vertices in one strip, fan, loop or polygon.
const MAX_JOINED: usize = 1 << 22;

#[derive(Default)]
pub(crate) struct Immediate {
    /// What has been begun, and where.
    pub open: Option<(Primitive, Site)>,
    vertices: Vec<Vertex>,
    /// How many vertices may gather before something must be done. 0 outside a primitive.
    room: usize,
    earlier_materials: Vec<(usize, [Material; 2])>,
    overflowed: bool,
}

/// How many vertices each of a primitive's separate pieces has, unless they are joined.
#[inline]
fn piece_size(primitive: Primitive) -> Option<usize> {
    match primitive {
        GL_POINTS => Some(1),
        GL_LINES => Some(2),
        GL_TRIANGLES => Some(3),
        GL_QUADS => Some(4),
        _ => None,
    }
}

impl Immediate {
    #[inline]
    pub fn check_outside(&self) -> Checked {
        match self.open {
            None => Ok(()),
            Some((primitive, site)) => refuse!(
                GL_INVALID_OPERATION,
                "it is not allowed between begin({primitive}), at {}:{}, and end. Move it before the begin, or add the end.",
                site.file(),
                site.line()
            ),
        }
    }

    /// The gathered vertices and where they began, if carrying out this command will draw them.
    #[inline]
    pub fn drawn_by(&self, command: &Command) -> Option<(Geometry<'_>, Site)> {
        let (primitive, site) = self.open?;
        let count = self.vertices.len();
        let is_due = match command {
            Command::End => true,
            Command::Vertex(_) | Command::Element(_) | Command::EvalCoord(..) | Command::EvalPoint(..) => {
                count == CHUNK && piece_size(primitive).is_some()
            }
            Command::Set(Setting::Material(..)) => {
                piece_size(primitive).is_some_and(|size| count.is_multiple_of(size))
            }
            _ => false,
        };
        (is_due && count > 0).then(|| (Geometry::new(primitive, &self.vertices), site))
    }

    #[inline]
    pub fn begin(&mut self, primitive: Primitive, site: Site) {
        self.open = Some((primitive, site));
        self.room = CHUNK;
    }
}

impl Gl {
    #[inline(always)]
    pub(crate) fn add_vertex(&mut self, vertex: Vertex) {
        if self.immediate.vertices.len() < self.immediate.room || self.make_room() {
            self.immediate.vertices.push(vertex);
        }
    }

    /// Returns whether there is now room. A vertex outside a primitive is ignored, as in Mesa.
    #[cold]
    fn make_room(&mut self) -> bool {
        match self.immediate.open {
            None => return false,
            Some((primitive, _)) if piece_size(primitive).is_some() => self.draw_gathered(primitive),
            Some(_) if self.immediate.room < MAX_JOINED => self.immediate.room = MAX_JOINED,
            Some(_) => self.immediate.overflowed = true,
        }
        !self.immediate.overflowed
    }

    pub(crate) fn end_primitive(&mut self) -> Checked {
        let Some((primitive, _)) = self.immediate.open.take() else {
            refuse!(GL_INVALID_OPERATION, "there is no begin for it to end.")
        };
        self.immediate.room = 0;
        self.draw_gathered(primitive);
        if std::mem::take(&mut self.immediate.overflowed) {
            refuse!(
                GL_OUT_OF_MEMORY,
                "only the first {MAX_JOINED} vertices of the {primitive} were drawn. Split it."
            );
        }
        Ok(())
    }

    #[inline(always)]
    fn draw_gathered(&mut self, primitive: Primitive) {
        let Immediate { vertices, earlier_materials, .. } = &mut self.immediate;
        if !vertices.is_empty() {
            self.renderer
                .draw(&mut self.state, &Geometry { earlier_materials, ..Geometry::new(primitive, vertices) });
        }
        vertices.clear();
        earlier_materials.clear();
    }

    /// Keeps the material that the vertices so far were given.
    #[inline]
    pub(super) fn before_material_change(&mut self) {
        let Some((primitive, _)) = self.immediate.open else { return };
        let Immediate { vertices, earlier_materials, .. } = &mut self.immediate;
        let count = vertices.len();
        if piece_size(primitive).is_some_and(|size| count % size == 0) {
            // Between two whole pieces, the GPU can still do the lighting.
            self.draw_gathered(primitive);
        } else if count > earlier_materials.last().map_or(0, |&(end, _)| end) {
            earlier_materials.push((count, self.state.lighting.materials));
        }
    }
}
