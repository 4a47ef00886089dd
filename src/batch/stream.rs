//! Vertices as they are sent to the driver.

use bytemuck::{Pod, Zeroable};

use super::Placement;
use crate::state::{Given, Vertex};

/// One input of the vertex shader.
pub(crate) type Slot = [f32; 4];

bitflags::bitflags! {
    /// What a streamed vertex has after its clip position and colour, in this order.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub(crate) struct Layout: u8 {
        const NORMAL = 1;
        const TEX_COORD = 1 << 1;
        const EYE = 1 << 2;
        const OBJECT = 1 << 3;
    }
}

impl Layout {
    #[inline]
    pub const fn slots(self) -> usize {
        2 + self.bits().count_ones() as usize
    }

    /// The attributes that the shader reads, apart from the colour.
    #[inline]
    pub fn attributes(self) -> Given {
        let only_if = |part, attribute| if self.contains(part) { attribute } else { Given::empty() };
        only_if(Self::NORMAL, Given::NORMAL) | only_if(Self::TEX_COORD, Given::TEX_COORD)
    }
}

/// A vertex that needs nothing more from the vertex shader.
#[derive(Clone, Copy, Debug, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct ShadedVertex {
    pub clip: Slot,
    pub color: Slot,
    /// The separate specular colour, then the distance for fog.
    pub specular_and_distance: Slot,
    pub tex_coord: Slot,
    /// Where it is within a smooth point, a smooth line or an image: see `coverage` in the shader.
    pub shape: Slot,
}

impl ShadedVertex {
    /// It takes as many slots as a streamed vertex of this layout, and so shares its inputs.
    pub const LAYOUT: Layout = Layout::NORMAL.union(Layout::TEX_COORD).union(Layout::EYE);
}

/// Fills `slots` with the transformed vertices.
#[inline(always)]
pub(super) fn transform(
    layout: Layout,
    vertices: &[Vertex],
    current: &Vertex,
    placement: &Placement,
    slots: &mut [Slot],
) {
    // A constant layout gives the common cases a loop of their own, with no tests in it.
    const LIT: Layout = Layout::NORMAL;
    const LIT_NEARBY: Layout = LIT.union(Layout::EYE);
    const LIT_TEXTURED: Layout = LIT.union(Layout::TEX_COORD);
    match layout {
        _ if layout.is_empty() => fill(Layout::empty(), vertices, current, placement, slots),
        LIT => fill(LIT, vertices, current, placement, slots),
        LIT_NEARBY => fill(LIT_NEARBY, vertices, current, placement, slots),
        LIT_TEXTURED => fill(LIT_TEXTURED, vertices, current, placement, slots),
        _ => fill(layout, vertices, current, placement, slots),
    }
}

#[inline(always)]
fn fill(layout: Layout, vertices: &[Vertex], current: &Vertex, placement: &Placement, slots: &mut [Slot]) {
    for (vertex, slots) in vertices.iter().zip(slots.chunks_exact_mut(layout.slots())) {
        let owner = |attribute| if vertex.given.contains(attribute) { vertex } else { current };
        let mut next = 0;
        let mut put = |slot| {
            slots[next] = slot;
            next += 1;
        };
        put(placement.clip(vertex.position));
        put(owner(Given::COLOR).color);
        if layout.contains(Layout::NORMAL) {
            put(placement.normal(owner(Given::NORMAL).normal));
        }
        if layout.contains(Layout::TEX_COORD) {
            put(owner(Given::TEX_COORD).tex_coord);
        }
        if layout.contains(Layout::EYE) {
            put(placement.eye(vertex.position));
        }
        if layout.contains(Layout::OBJECT) {
            put(vertex.position);
        }
    }
}

/// Whether every one of these transformed vertices is inside the view volume.
#[inline(always)]
pub(super) fn is_in_view(layout: Layout, slots: &[Slot]) -> bool {
    let mut outside = [false; 4];
    for clip in slots.iter().step_by(layout.slots()) {
        (0..4).for_each(|i| outside[i] |= clip[i].abs() > clip[3]);
    }
    outside == [false; 4]
}
