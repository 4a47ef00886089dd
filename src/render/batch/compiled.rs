//! Geometry that is assembled once and drawn many times.

use std::collections::HashMap;
use std::sync::atomic::{AtomicU64, Ordering};

use super::{Class, Edges, Elements, Geometry};
use crate::base::enums::Primitive;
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
}

impl Compiled {
    #[inline]
    pub fn geometry(&self) -> Geometry<'_> {
        let elements = Elements::Listed { class: self.class, indices: &self.indices, edges: &self.edges };
        Geometry { vertices: &self.vertices, elements, earlier_materials: &[] }
    }

    /// Whether each of these attributes is either every vertex's own, or none's.
    #[inline]
    pub fn is_uniform_in(&self, attributes: AttributeMask) -> bool {
        !(self.common_attributes ^ self.any_attributes).intersects(attributes)
    }
}

/// Gathers primitives of one class into a [`Compiled`].
pub(crate) struct Compiler {
    mesh: Compiled,
    /// Finds a vertex that was seen before by a digest of its bytes, so it is transformed only once.
    seen: HashMap<u64, u32>,
}

impl Compiler {
    pub fn new(class: Class) -> Self {
        static NEXT: AtomicU64 = AtomicU64::new(0);
        let mesh = Compiled {
            id: NEXT.fetch_add(1, Ordering::Relaxed),
            class,
            vertices: Vec::new(),
            indices: Vec::new(),
            edges: Vec::new(),
            common_attributes: AttributeMask::all(),
            any_attributes: AttributeMask::empty(),
            not_finite: None,
        };
        Self { mesh, seen: HashMap::new() }
    }

    /// Whether a primitive that starts with this vertex belongs in the same mesh.
    pub fn suits(&self, primitive: Primitive, first: &Vertex) -> bool {
        self.mesh.class == Class::of(primitive) && self.mesh.any_attributes == first.mask
    }

    pub fn add(&mut self, primitive: Primitive, vertices: &[Vertex]) {
        let mut places = vec![None; vertices.len()];
        Geometry::new(primitive, vertices).for_each(|corners, edges| {
            for &corner in corners {
                let corner = corner as usize;
                let place = *places[corner].get_or_insert_with(|| self.place(&vertices[corner]));
                self.mesh.indices.push(place);
            }
            self.mesh.edges.push(edges);
        });
    }

    fn place(&mut self, vertex: &Vertex) -> u32 {
        let mesh = &mut self.mesh;
        let next = mesh.vertices.len() as u32;
        // Points are drawn without indices, so each keeps its own vertex.
        if mesh.class != Class::Points {
            let words: &[u64; 8] = bytemuck::cast_ref(vertex);
            let digest =
                words.iter().fold(0, |sum: u64, word| (sum.rotate_left(23) ^ word).wrapping_mul(MIXER));
            let earlier = *self.seen.entry(digest).or_insert(next);
            if earlier != next && mesh.vertices[earlier as usize] == *vertex {
                return earlier;
            }
        }
        mesh.common_attributes &= vertex.mask;
        mesh.any_attributes |= vertex.mask;
        mesh.vertices.push(*vertex);
        next
    }

    /// The mesh, unless it has nothing to draw.
    pub fn finish(self) -> Option<Compiled> {
        let mut mesh = self.mesh;
        let mut positions = mesh.vertices.iter().map(|vertex| vertex.position);
        mesh.not_finite = positions.find(|position| !position.iter().all(|number| number.is_finite()));
        mesh.vertices.shrink_to_fit();
        mesh.indices.shrink_to_fit();
        (!mesh.indices.is_empty()).then_some(mesh)
    }
}

/// 2⁶⁴ over the golden ratio, which spreads every bit of what it multiplies.
const MIXER: u64 = 0x9E37_79B9_7F4A_7C15;
