//! Primitive assembly: the ten primitives as points, lines and triangles.

use crate::base::enums::*;
use crate::state::{Material, State, UpperCoords, Vertex};

/// What core OpenGL can draw.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Class {
    Points,
    Lines,
    Triangles,
    /// Only the renderer makes the rest, for the geometry shader. This is a triangle's three indices,
    /// then the first again plus a bit for each edge that shows.
    Outlines,
    /// A line's two indices, then [`DASH_MARK`] with the pixels at which a dash starts and ends.
    Dashes,
}

/// The last index of an outline can be this far past the last vertex, which a buffer must allow for.
pub(crate) const OUTLINE_REACH: usize = 7;
/// How many bits each of a dash's two numbers has.
pub(crate) const DASH_BITS: u32 = 15;
/// Tells those numbers from a vertex's index.
pub(crate) const DASH_MARK: u32 = 1 << (2 * DASH_BITS);

impl Class {
    #[inline]
    pub fn of(primitive: Primitive) -> Self {
        match primitive {
            GL_POINTS => Self::Points,
            GL_LINES | GL_LINE_LOOP | GL_LINE_STRIP => Self::Lines,
            _ => Self::Triangles,
        }
    }

    #[inline]
    pub fn corners(self) -> usize {
        [1, 2, 3, 4, 3][self as usize]
    }
}

bitflags::bitflags! {
    /// What a line or triangle remembers of the primitive that it was cut from.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub(crate) struct Edges: u8 {
        /// The edge that starts at the first corner is on the outline, and is no diagonal.
        const FIRST = 1;
        const SECOND = 1 << 1;
        const THIRD = 1 << 2;
        const OUTLINE = 0b111;
        /// The stipple pattern starts again here.
        const START = 1 << 3;
        /// The vertices' edge flags count too, as they do outside strips and fans.
        const FLAGGED = 1 << 4;
    }
}

impl Edges {
    /// Whether the outline includes the edge from a corner, where this vertex stands, to the next.
    #[inline]
    pub fn shows(self, corner: usize, vertex: &Vertex) -> bool {
        self.bits() >> corner & 1 == 1 && (vertex.edge_flag != 0 || !self.contains(Self::FLAGGED))
    }

    /// Visits a triangle's outline as primitives of `class`: as up to three lines, or as one of
    /// [`Class::Outlines`].
    ///
    /// The lines' order, which shows where they overlap, is Mesa's: a clipped triangle starts at its
    /// first corner.
    #[inline(always)]
    pub fn outline<'a>(
        self,
        class: Class,
        corners: &[u32],
        is_clipped: impl FnOnce() -> bool,
        vertex: impl Fn(u32) -> &'a Vertex,
        mut visit: impl FnMut(&[u32]),
    ) {
        let shown = [0, 1, 2].map(|corner| self.shows(corner, vertex(corners[corner])));
        if class == Class::Outlines {
            let bits = u32::from(shown[0]) | u32::from(shown[1]) << 1 | u32::from(shown[2]) << 2;
            return visit(&[corners[0], corners[1], corners[2], corners[0] + bits]);
        }
        for from in if is_clipped() { [0, 1, 2] } else { [2, 0, 1] } {
            if shown[from] {
                visit(&[corners[from], corners[(from + 1) % 3]]);
            }
        }
    }
}

/// Something to draw, in object coordinates.
#[derive(Clone, Copy)]
pub(crate) struct Geometry<'a> {
    pub vertices: &'a [Vertex],
    pub elements: Elements<'a>,
    /// Only if these changed amid the vertices. The current ones hold after the last run.
    pub earlier_runs: &'a [Run],
}

/// What holds for some vertices of a primitive, and is not kept in them.
#[derive(Clone, Copy)]
pub(crate) struct Run {
    /// The index after its last vertex.
    pub end: usize,
    pub materials: [Material; 2],
    pub upper_coords: UpperCoords,
}

impl Run {
    pub fn new(state: &State, end: usize) -> Self {
        Self { end, materials: state.lighting.materials, upper_coords: state.upper_coords }
    }
}

/// How vertices are joined.
#[derive(Clone, Copy)]
pub(crate) enum Elements<'a> {
    InOrder(Primitive),
    Listed { class: Class, indices: &'a [u32], edges: &'a [Edges] },
}

impl<'a> Geometry<'a> {
    #[inline]
    pub fn new(primitive: Primitive, vertices: &'a [Vertex]) -> Self {
        Self { vertices, elements: Elements::InOrder(primitive), earlier_runs: &[] }
    }

    #[inline]
    pub fn class(&self) -> Class {
        match self.elements {
            Elements::InOrder(primitive) => Class::of(primitive),
            Elements::Listed { class, .. } => class,
        }
    }

    /// Visits each point, line or triangle. The last index is that of the vertex whose colour flat
    /// shading takes.
    #[inline(always)]
    pub fn for_each(&self, mut visit: impl FnMut(&[u32], Edges)) {
        match self.elements {
            Elements::InOrder(primitive) => assemble(primitive, self.vertices.len() as u32, visit),
            Elements::Listed { class, indices, edges } => {
                indices
                    .chunks_exact(class.corners())
                    .zip(edges)
                    .for_each(|(corners, &edges)| visit(corners, edges));
            }
        }
    }
}

/// Cuts a primitive of `count` vertices along the diagonals that Mesa takes. Spare vertices are dropped.
#[inline(always)]
pub(crate) fn assemble(primitive: Primitive, count: u32, mut visit: impl FnMut(&[u32], Edges)) {
    let only_if = |condition: bool, edges: Edges| if condition { edges } else { Edges::empty() };
    let whole = Edges::OUTLINE | Edges::START;
    match primitive {
        GL_QUADS | GL_QUAD_STRIP => {
            let (step, order, flagged) = match primitive {
                GL_QUADS => (4, [0, 1, 2, 3], Edges::FLAGGED),
                _ => (2, [2, 0, 1, 3], Edges::empty()),
            };
            for first in (0..count.saturating_sub(3)).step_by(step) {
                let [a, b, c, d] = order.map(|corner| first + corner);
                visit(&[a, b, d], Edges::START | Edges::FIRST | Edges::THIRD | flagged);
                visit(&[b, c, d], Edges::FIRST | Edges::SECOND | flagged);
            }
        }
        GL_POINTS => (0..count).for_each(|i| visit(&[i], whole)),
        GL_LINES => (0..count / 2).for_each(|i| visit(&[2 * i, 2 * i + 1], whole)),
        GL_LINE_STRIP | GL_LINE_LOOP => {
            (1..count).for_each(|i| visit(&[i - 1, i], only_if(i == 1, Edges::START)));
            if primitive == GL_LINE_LOOP && count > 1 {
                visit(&[count - 1, 0], Edges::empty());
            }
        }
        GL_TRIANGLES => {
            (0..count / 3).for_each(|i| visit(&[3 * i, 3 * i + 1, 3 * i + 2], whole | Edges::FLAGGED))
        }
        // Every other triangle is turned over, so that all wind the same way.
        GL_TRIANGLE_STRIP => (2..count).for_each(|i| visit(&[i - 2 + i % 2, i - 1 - i % 2, i], whole)),
        GL_TRIANGLE_FAN => (2..count).for_each(|i| visit(&[0, i - 1, i], whole)),
        GL_POLYGON => (2..count).for_each(|i| {
            let ends = only_if(i == 2, Edges::START | Edges::THIRD) | only_if(i == count - 1, Edges::SECOND);
            visit(&[i - 1, i, 0], Edges::FIRST | Edges::FLAGGED | ends);
        }),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn pieces(primitive: Primitive, count: u32) -> Vec<(Vec<u32>, Edges)> {
        let mut pieces = Vec::new();
        assemble(primitive, count, |corners, edges| pieces.push((corners.to_vec(), edges)));
        pieces
    }

    #[test]
    fn flat_shading_takes_the_vertices_that_the_specification_names() {
        let provoking =
            |primitive| pieces(primitive, 6).into_iter().map(|(corners, _)| *corners.last().unwrap());
        assert!(provoking(GL_LINE_LOOP).eq([1, 2, 3, 4, 5, 0]));
        assert!(provoking(GL_TRIANGLE_STRIP).eq([2, 3, 4, 5]));
        assert!(provoking(GL_QUADS).eq([3, 3]));
        assert!(provoking(GL_QUAD_STRIP).eq([3, 3, 5, 5]));
        assert!(provoking(GL_POLYGON).eq([0; 4]));
    }

    #[test]
    fn outlines_have_every_side_and_no_diagonal() {
        for (primitive, count) in [(GL_QUADS, 4), (GL_POLYGON, 3), (GL_POLYGON, 7)] {
            let mut sides = Vec::new();
            for (corners, edges) in pieces(primitive, count) {
                let shown = (0..3).filter(|&corner| edges.shows(corner, &Vertex::INITIAL));
                sides.extend(shown.map(|corner| (corners[corner], corners[(corner + 1) % 3])));
            }
            sides.sort();
            assert!(sides.into_iter().eq((0..count).map(|i| (i, (i + 1) % count))));
        }
    }
}
