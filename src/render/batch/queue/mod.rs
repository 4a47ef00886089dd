//! Merging drawings into the draw calls that wait for the driver.

mod prepare;
mod runs;

use std::sync::Arc;

use bytemuck::Zeroable;

use super::object::UNLIT;
use super::uniforms::Uniforms;
use super::work::{Draw, UpperTextures};
use super::*;
use crate::base::enums::*;
use crate::render::quirks::fans_quads;
use crate::state::{INITIAL_UPPER_COORDS, Material, UpperCoords, Vertex};

/// Writing this many indices costs about as much as a draw call. A mesh with more is instanced.
const LARGE_MESH: usize = 4096;
/// So is one that has had this many written for it in a row.
const LONG_RUN: usize = 16_384;

/// The triangles of consecutive quads, each cut from its first corner to its third.
const FANNED_QUADS: [u32; Work::MAX_PIECE / 4 * 6] = {
    let mut indices = [0; _];
    let mut place = 0;
    while place < indices.len() {
        indices[place] = (place / 6 * 4) as u32 + [0, 1, 2, 0, 2, 3][place % 6];
        place += 1;
    }
    indices
};

/// What may join the last draw.
#[derive(Clone, Copy, PartialEq)]
enum Open {
    Nothing,
    Pooled(Class),
    Shaded(Class, Space),
    Instances(u64),
}

pub(crate) struct Queue {
    work: Work,
    open: Open,
    /// The mesh that was drawn last, and for how many indices in a row.
    run: (u64, usize),

    state: DrawState,
    /// The true state, while unlit objects go on in a lit batch, as shadows do between their casters.
    unlit: Option<DrawState>,
    expansions: Expansions,
    needs: Needs,
    pub matrices: ObjectMatrices,
    materials: [Material; 2],
    upper_coords: UpperCoords,
    upper_textures: UpperTextures,
    uniforms: Uniforms,

    /// Where things are in the work, once a drawing has needed them there.
    placed: Placed,
    block_alignment: usize,
    pub canvas: [i32; 2],
    pub stats: Stats,
}

struct Placed {
    object: Option<u32>,
    materials: Option<u32>,
    blocks: [Option<u32>; BLOCKS.len()],
    /// The id and first entry of recent meshes, each at the remainder of its id.
    meshes: [(u64, u32); 128],
}

impl Placed {
    const NOTHING: Self =
        Self { object: None, materials: None, blocks: [None; _], meshes: [(u64::MAX, 0); _] };
}

impl Queue {
    pub fn new(canvas: [i32; 2], block_alignment: usize) -> Self {
        Self {
            work: Work::default(),
            open: Open::Nothing,
            run: (0, 0),
            state: DrawState::default(),
            unlit: None,
            expansions: Expansions::NONE,
            needs: ShaderKey::default().needs(),
            matrices: ObjectMatrices::zeroed(),
            materials: Default::default(),
            upper_coords: INITIAL_UPPER_COORDS,
            upper_textures: Default::default(),
            uniforms: Uniforms::zeroed(),
            placed: Placed::NOTHING,
            block_alignment,
            canvas,
            stats: Stats::default(),
        }
    }

    /// Pools at most [`Work::MAX_PIECE`] vertices that have all their attributes. Returns the index of
    /// the first, and the indices to add to.
    #[inline(always)]
    pub fn pool(&mut self, class: Class, vertices: &[Vertex]) -> (u32, &mut Vec<u32>) {
        self.open_pooled(class);
        let object = match self.placed.object {
            Some(object) => object,
            None => self.add_object(Vec4::default()),
        };
        self.placed.object = Some(object);
        let first = object << ENTRY_BITS | self.work.pool.len() as u32;
        self.work.pool.extend_from_slice(bytemuck::cast_slice(vertices));
        self.stats.vertices += vertices.len() as u64;
        self.run.1 = 0;
        (first, &mut self.work.indices)
    }

    /// Adds a primitive of such vertices.
    #[inline(always)]
    pub fn vertices(&mut self, primitive: Primitive, vertices: &[Vertex]) {
        let (first, _) = self.pool(Class::of(primitive), vertices);
        let (fans, indices) = (primitive == GL_QUADS && self.fans(vertices), &mut self.work.indices);
        if fans {
            indices.extend(FANNED_QUADS[..vertices.len() / 4 * 6].iter().map(|index| first + index));
        } else {
            let geometry = Geometry::new(primitive, vertices);
            geometry.for_each(|corners, _| corners.iter().for_each(|index| indices.push(first + index)));
        }
    }

    /// Adds a mesh to the pooled draw or instances it, whichever is cheaper. Returns false for one
    /// that can take neither way: it is large, and only some vertices have a normal of their own.
    #[inline(always)]
    pub fn mesh(&mut self, mesh: &Arc<Compiled>, current: &Vertex) -> bool {
        let is_whole = mesh.common_attributes.contains(self.needs.attributes);
        if !(is_whole && self.open == Open::Instances(mesh.id)) {
            let count = mesh.indices.len();
            self.run = (mesh.id, count + if self.run.0 == mesh.id { self.run.1 } else { 0 });
            let must_instance = count > LARGE_MESH || mesh.vertices.len() > Work::MAX_PIECE;
            let is_long_run = is_whole && self.run.1 > LONG_RUN;
            if !must_instance && !is_long_run {
                self.pooled_mesh(mesh, (!is_whole).then_some(current), current.color);
                return true;
            } else if !mesh.is_uniform_in(self.needs.attributes) {
                return false;
            }
            self.start(
                Open::Instances(mesh.id),
                mesh.class,
                Some(Instanced { mesh: Some(mesh.clone()), current: *current }),
            );
        }
        self.add_object(current.color);
        self.work.instanced_indices += mesh.indices.len();
        self.stats.vertices += mesh.vertices.len() as u64;
        true
    }

    #[inline(always)]
    fn fans(&self, quads: &[Vertex]) -> bool {
        fans_quads(self.state.shader.flat, self.state.shader.polygon_stipple, || {
            self.matrices.sees_all(quads)
        })
    }

    /// Adds the one draw of a submission that comes with these arrays.
    pub fn arrays(&mut self, class: Class, arrays: &Arrays<'_>, current: &Vertex) {
        self.start(Open::Instances(u64::MAX), class, Some(Instanced { mesh: None, current: *current }));
        self.add_object(current.color);
        self.work.instanced_indices += arrays.indices.len();
        self.stats.vertices += arrays.attributes[0].map_or(0, |(numbers, size)| numbers.len() / size) as u64;
    }

    /// Pools the rows of a bitmap, in at most [`Work::MAX_PIECE`] entries, and returns the first.
    pub fn bits(&mut self, rows: &[u8]) -> u32 {
        let first = self.work.pool.len();
        self.work.pool.resize(first + rows.len().div_ceil(size_of::<Entry>()), Entry::zeroed());
        bytemuck::cast_slice_mut(&mut self.work.pool[first..])[..rows.len()].copy_from_slice(rows);
        first as u32
    }

    #[inline(always)]
    fn pooled_mesh(&mut self, mesh: &Compiled, completion: Option<&Vertex>, color: Vec4) {
        self.open_pooled(mesh.class);
        let object = self.add_object(color);
        let (pool, known) = (&mut self.work.pool, &mut self.placed.meshes[mesh.id as usize % 128]);
        let mut first = pool.len() as u32;
        match completion {
            Some(current) => pool.extend(
                mesh.vertices.iter().map(|vertex| bytemuck::cast::<_, Entry>(vertex.completed(current))),
            ),
            None if known.0 == mesh.id => first = known.1,
            None => {
                *known = (mesh.id, first);
                pool.extend_from_slice(bytemuck::cast_slice(&mesh.vertices));
            }
        }
        let first = object << ENTRY_BITS | first;
        self.work.indices.extend(mesh.indices.iter().map(|index| first + index));
        self.stats.vertices += mesh.vertices.len() as u64;
    }

    /// Writes what `shaders/feed.glsl` reads of an object, and returns its first entry.
    #[inline(always)]
    fn add_object(&mut self, color: Vec4) -> u32 {
        let materials = match self.placed.materials {
            _ if self.unlit.is_some() => UNLIT,
            Some(materials) => materials as f32,
            None => self.add_materials() as f32,
        };
        let (objects, object) =
            (&mut self.work.objects, ObjectEntries::new(&self.matrices, materials, color));
        let first = objects.len();
        objects.extend_from_slice(&bytemuck::cast::<_, [Entry; 2]>(object));
        if self.needs.eye {
            objects.push(self.matrices.to_eye);
        }
        if self.needs.upper_coords {
            objects.push(upper_entry(self.upper_coords));
        }
        first as u32
    }

    fn add_materials(&mut self) -> u32 {
        let ([front, back], first) = (&self.materials, self.work.pool.len() as u32);
        self.work.pool.extend([front.colors, back.colors, [[front.shininess, back.shininess, 0.0, 0.0]; 4]]);
        *self.placed.materials.insert(first)
    }

    /// Adds a line, or a convex polygon, whose vertices are finished. `upper_coords` gives each one's.
    pub fn shaded(
        &mut self,
        space: Space,
        vertices: &[ShadedVertex],
        upper_coords: &dyn Fn(usize) -> UpperCoords,
    ) {
        let class = if vertices.len() == 2 { Class::Lines } else { Class::Triangles };
        if self.open != Open::Shaded(class, space) {
            self.start(Open::Shaded(class, space), class, None);
        }
        if self.needs.upper_coords {
            // They go in the pool, at the vertex's own index.
            let first = self.work.pool.len().max(self.work.shaded.len());
            self.work.shaded.resize(first, ShadedVertex::zeroed());
            self.work.pool.resize(first, Entry::zeroed());
            self.work.pool.extend((0..vertices.len()).map(|vertex| upper_entry(upper_coords(vertex))));
        }
        let (first, count) = (self.work.shaded.len() as u32, vertices.len() as u32);
        self.work.shaded.extend_from_slice(vertices);
        match class {
            Class::Lines => self.work.indices.extend([first, first + 1]),
            _ => (2..count).for_each(|i| self.work.indices.extend([first, first + i - 1, first + i])),
        }
        self.stats.vertices += u64::from(count);
        self.run.1 = 0;
    }

    #[inline(always)]
    fn open_pooled(&mut self, class: Class) {
        if self.open != Open::Pooled(class) {
            self.start(Open::Pooled(class), class, None);
        }
    }

    #[inline(never)]
    fn start(&mut self, open: Open, class: Class, instanced: Option<Instanced>) {
        self.close(BatchEnd::Geometry);
        if let Some(unlit) = self.unlit {
            self.set_state(unlit);
        }
        let (mut state, feed) = match open {
            Open::Shaded(_, Space::Image) => (self.state.shaded(Space::Image, self.canvas), Feed::Image),
            Open::Shaded(_, Space::Bitmap) => (self.state.shaded(Space::Bitmap, self.canvas), Feed::Bitmap),
            Open::Shaded(_, space) => (self.state.shaded(space, self.canvas), Feed::Shaded),
            Open::Instances(_) => {
                (self.state.expanded(class, &self.expansions, self.canvas), Feed::Instances)
            }
            _ => (self.state.expanded(class, &self.expansions, self.canvas), Feed::Pool),
        };
        state.shader = state.shader.specialised(feed, class);
        let blocks = [
            state.shader.lighting.map(|_| self.place_block(0)),
            Some(self.place_block(1)),
            self.needs.upper_coords.then(|| self.place_block(2)),
        ];
        let upper_textures = self.needs.upper_coords.then(|| {
            self.work.upper_textures.push(self.upper_textures);
            self.work.upper_textures.len() as u32 - 1
        });
        self.open = open;
        let start = self.position();
        self.work.draws.push(Draw { state, blocks, upper_textures, class, instanced, range: start..start });
    }

    /// Where the open draw's range has got to.
    fn position(&self) -> u32 {
        match self.open {
            Open::Instances(_) => self.work.objects.len() as u32,
            _ => self.work.indices.len() as u32,
        }
    }

    fn place_block(&mut self, block: usize) -> u32 {
        *self.placed.blocks[block].get_or_insert_with(|| {
            let bytes = &mut self.work.uniforms;
            let offset = bytes.len().next_multiple_of(self.block_alignment);
            bytes.resize(offset, 0);
            bytes.extend_from_slice(self.uniforms.bytes(block));
            offset as u32
        })
    }

    /// Ends the open draw, if there is one.
    fn close(&mut self, reason: BatchEnd) {
        let end = self.position();
        if reason != BatchEnd::Full && reason != BatchEnd::Geometry {
            self.run.1 = 0;
        }
        if std::mem::replace(&mut self.open, Open::Nothing) != Open::Nothing
            && let Some(draw) = self.work.draws.last_mut()
        {
            draw.range.end = end;
            self.stats.ends[reason as usize] += 1;
        }
    }

    #[inline]
    pub fn is_full(&self) -> bool {
        self.work.is_full()
    }

    /// Hands over the waiting draws, if there are any, and forgets them.
    pub fn drain(&mut self, reason: BatchEnd, submit: impl FnOnce(&Work)) {
        self.close(reason);
        if !(self.work.draws.is_empty() && self.work.pool.is_empty()) {
            submit(&self.work);
            self.work.clear();
            self.placed = Placed::NOTHING;
        }
        self.work.streak = if reason == BatchEnd::Full { self.work.streak.saturating_add(1) } else { 0 };
    }
}

fn upper_entry([first, second, third]: UpperCoords) -> Entry {
    [first, second, third, Vec4::default()]
}
