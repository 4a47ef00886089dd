//! Geometry that is assembled once and drawn many times.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, OnceLock};

use super::{Class, Edges, Elements, Geometry, OUTLINE_REACH, assemble};
use crate::base::enums::*;
use crate::state::{AttributeMask, Vertex};

/// The indexed mesh of some consecutive primitives in a display list.
#[derive(Debug, PartialEq)]
pub(crate) struct Compiled {
    /// Names the copy that a driver keeps.
    pub id: u64,
    pub class: Class,
    pub vertices: Vec<Vertex>,
    pub indices: Vec<u32>,
    edges: Vec<Edges>,
    /// The attributes that every vertex has, and those that some vertex has.
    pub common_attributes: AttributeMask,
    pub any_attributes: AttributeMask,
    /// The first position with a NaN or an infinity in it, to warn of.
    pub not_finite: Option<[f32; 4]>,
    /// Its polygons' edges as lines and as outlines, made when first asked for.
    outlines: [OnceLock<Option<Arc<Self>>>; 2],
}

impl Compiled {
    fn new(class: Class) -> Self {
        static NEXT: AtomicU64 = AtomicU64::new(0);
        Self {
            id: NEXT.fetch_add(1, Ordering::Relaxed),
            class,
            vertices: Vec::new(),
            indices: Vec::new(),
            edges: Vec::new(),
            common_attributes: AttributeMask::all(),
            any_attributes: AttributeMask::empty(),
            not_finite: None,
            outlines: Default::default(),
        }
    }

    /// The edges of its triangles as a mesh of `class`, if the current edge flag is on. It is only
    /// for the queue, and has no [`Self::geometry`].
    #[inline]
    pub fn outline(&self, class: Class) -> Option<&Arc<Self>> {
        let make = || {
            let Self { common_attributes, any_attributes, .. } = *self;
            let vertices = [&self.vertices[..], &[Vertex::BARE; OUTLINE_REACH]].concat();
            let mut mesh = Self { vertices, common_attributes, any_attributes, ..Self::new(class) };
            let vertex = |index| &self.vertices[index as usize];
            self.geometry().for_each(|corners, edges| {
                edges.outline(class, corners, || false, vertex, |edge| mesh.indices.extend(edge))
            });
            (!mesh.indices.is_empty()).then(|| Arc::new(mesh))
        };
        self.outlines[usize::from(class == Class::Outlines)].get_or_init(make).as_ref()
    }

    #[inline]
    pub fn geometry(&self) -> Geometry<'_> {
        let elements = Elements::Listed { class: self.class, indices: &self.indices, edges: &self.edges };
        Geometry { vertices: &self.vertices, elements, earlier_runs: &[] }
    }

    /// Whether each of these attributes is either every vertex's own, or none's.
    #[inline]
    pub fn is_uniform_in(&self, attributes: AttributeMask) -> bool {
        !(self.common_attributes ^ self.any_attributes).intersects(attributes)
    }
}

/// Gathers primitives of one class into a [`Compiled`], and then starts on the next in the same memory.
#[derive(Default)]
pub(crate) struct Compiler {
    class: Option<Class>,
    vertices: Vec<Vertex>,
    indices: Vec<u32>,
    edges: Vec<Edges>,
    attributes: Option<[AttributeMask; 2]>,
    /// A hash table of the vertices, so that one that comes again is transformed only once. Each
    /// slot is 0, or one more than an index.
    seen: Vec<u32>,
    /// The index of each vertex of the primitive that is being added.
    places: Vec<u32>,
}

impl Compiler {
    /// Whether a primitive that starts with this vertex belongs in the same mesh.
    pub fn suits(&self, primitive: Primitive, first: &Vertex) -> bool {
        self.class.is_none_or(|class| class == Class::of(primitive))
            && self.attributes.is_none_or(|[_, any]| any == first.mask)
    }

    pub fn add(&mut self, primitive: Primitive, vertices: &[Vertex]) {
        let class = *self.class.insert(Class::of(primitive));
        let vertices = &vertices[..used_vertices(primitive, vertices.len())];
        self.reserve(vertices.len());
        self.places.clear();
        let [mut common, mut any] = self.attributes.unwrap_or([AttributeMask::all(), AttributeMask::empty()]);
        for vertex in vertices {
            let next = self.vertices.len() as u32;
            // Points are drawn without indices, so each keeps its own vertex.
            let place = if class == Class::Points { next } else { self.find(vertex, next) };
            if place == next {
                self.vertices.push(*vertex);
                (common, any) = (common & vertex.mask, any | vertex.mask);
            }
            self.places.push(place);
        }
        self.attributes = Some([common, any]);
        assemble(primitive, vertices.len() as u32, |corners, edges| {
            self.indices.extend(corners.iter().map(|&corner| self.places[corner as usize]));
            self.edges.push(edges);
        });
    }

    /// Keeps the table under half full with this many more vertices.
    fn reserve(&mut self, more: usize) {
        let slots = (2 * (self.vertices.len() + more)).next_power_of_two().max(64);
        if slots > self.seen.len() {
            self.seen.clear();
            self.seen.resize(slots, 0);
            for index in 0..self.vertices.len() {
                self.find(&self.vertices[index].clone(), index as u32);
            }
        }
    }

    /// The index of an equal vertex. If there is none, this one is entered as `next`.
    #[inline]
    fn find(&mut self, vertex: &Vertex, next: u32) -> u32 {
        let words: &[u64; 8] = bytemuck::cast_ref(vertex);
        let folded = |sum: u64, (word, turn): (&u64, u32)| {
            sum.wrapping_add(word.rotate_left(turn).wrapping_mul(MIXER))
        };
        let digest = words.iter().zip((0..).step_by(7)).fold(0, folded);
        let mut slot = ((digest ^ digest >> 29).wrapping_mul(MIXER) >> 32) as usize;
        loop {
            slot &= self.seen.len() - 1;
            match self.seen[slot].checked_sub(1) {
                None => break self.seen[slot] = next + 1,
                Some(index) if bytemuck::cast_ref::<_, [u64; 8]>(&self.vertices[index as usize]) == words => {
                    return index;
                }
                Some(_) => slot += 1,
            }
        }
        next
    }

    /// The mesh, unless it has nothing to draw.
    pub fn finish(&mut self) -> Option<Compiled> {
        let made = self.class.take().zip(self.attributes.take()).filter(|_| !self.indices.is_empty());
        let mesh = made.map(|(class, [common_attributes, any_attributes])| {
            let mut positions = self.vertices.iter().map(|vertex| vertex.position);
            Compiled {
                vertices: self.vertices.clone(),
                indices: self.indices.clone(),
                edges: self.edges.clone(),
                common_attributes,
                any_attributes,
                not_finite: positions
                    .find(|position| !position.iter().fold(true, |all, x| all & x.is_finite())),
                ..Compiled::new(class)
            }
        });
        self.vertices.clear();
        self.indices.clear();
        self.edges.clear();
        self.seen.clear();
        mesh
    }
}

/// How many of its vertices a primitive does not drop as spare.
fn used_vertices(primitive: Primitive, count: usize) -> usize {
    let (least, step) = match primitive {
        GL_POINTS => (1, 1),
        GL_LINES => (2, 2),
        GL_LINE_STRIP | GL_LINE_LOOP => (2, 1),
        GL_TRIANGLES => (3, 3),
        GL_TRIANGLE_STRIP | GL_TRIANGLE_FAN | GL_POLYGON => (3, 1),
        GL_QUADS => (4, 4),
        GL_QUAD_STRIP => (4, 2),
    };
    if count < least { 0 } else { count - count % step }
}

/// 2⁶⁴ over the golden ratio, which spreads every bit of what it multiplies.
const MIXER: u64 = 0x9E37_79B9_7F4A_7C15;
