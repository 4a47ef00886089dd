//! Vertices, and the raster position.

use crate::base::pod;

pod! {
    /// A vertex as the user gave it, in object coordinates.
    #[derive(Debug, PartialEq)]
    #[repr(align(16))]
    pub(crate) struct Vertex {
        pub position: [f32; 4],
        pub color: [f32; 4],
        pub tex_coord: [f32; 4],
        pub normal: [f32; 3],
        /// The attributes that are its own. A vertex in a display list takes the others from the
        /// current values at the time of the call.
        pub mask: AttributeMask,
        /// 1 if the polygon edge that starts here is part of the outline.
        pub edge_flag: u16,
    }
}

/// A set of a vertex's attributes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(transparent)]
pub(crate) struct AttributeMask(u16);

pod!(AttributeMask: u16);

bitflags::bitflags! {
    impl AttributeMask: u16 {
        const COLOR = 1;
        const NORMAL = 1 << 1;
        const TEX_COORD = 1 << 2;
        const EDGE_FLAG = 1 << 3;
    }
}

impl Vertex {
    pub const INITIAL: Self = Self {
        position: [0.0, 0.0, 0.0, 1.0],
        color: [1.0; 4],
        tex_coord: [0.0, 0.0, 0.0, 1.0],
        normal: [0.0, 0.0, 1.0],
        mask: AttributeMask::all(),
        edge_flag: 1,
    };

    /// A vertex with no attributes of its own.
    pub const BARE: Self = Self { mask: AttributeMask::empty(), ..Self::INITIAL };

    #[inline(always)]
    pub fn set_color(&mut self, color: [f32; 4]) {
        self.set_quarter(1, color);
    }

    #[inline(always)]
    pub fn set_tex_coord(&mut self, tex_coord: [f32; 4]) {
        self.set_quarter(2, tex_coord);
    }

    #[inline(always)]
    pub fn set_normal(&mut self, [x, y, z]: [f32; 3]) {
        self.set_quarter(3, [x, y, z, bytemuck::cast([self.mask.bits(), self.edge_flag])]);
    }

    /// The next vertex copies the current one 16 bytes at a time. An x86 processor stalls on such a
    /// load unless a single store wrote all of it.
    #[inline(always)]
    fn set_quarter(&mut self, quarter: usize, numbers: [f32; 4]) {
        #[cfg(target_arch = "x86_64")]
        type Quarter = std::arch::x86_64::__m128;
        #[cfg(not(target_arch = "x86_64"))]
        type Quarter = [f32; 4];
        bytemuck::cast_mut::<Self, [Quarter; 4]>(self)[quarter] = bytemuck::cast(numbers);
    }

    /// This vertex, with the attributes that it lacks taken from `current`.
    #[inline(always)]
    pub fn completed(&self, current: &Self) -> Self {
        let from = |attribute| if self.mask.contains(attribute) { self } else { current };
        Self {
            position: self.position,
            color: from(AttributeMask::COLOR).color,
            tex_coord: from(AttributeMask::TEX_COORD).tex_coord,
            normal: from(AttributeMask::NORMAL).normal,
            mask: self.mask | current.mask,
            edge_flag: from(AttributeMask::EDGE_FLAG).edge_flag,
        }
    }
}

/// Where bitmaps and pixel rectangles go, and what they are drawn with.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct RasterPosition {
    /// Window x, y and z, and clip w.
    pub window: [f32; 4],
    /// False once it has been clipped; nothing is drawn then.
    pub valid: bool,
    pub distance: f32,
    pub color: [f32; 4],
    pub specular: [f32; 3],
    pub upper_coords: super::UpperCoords,
    pub tex_coord: [f32; 4],
}

impl RasterPosition {
    pub const INITIAL: Self = Self {
        window: [0.0, 0.0, 0.0, 1.0],
        valid: true,
        distance: 0.0,
        color: [1.0; 4],
        specular: [0.0; 3],
        upper_coords: super::INITIAL_UPPER_COORDS,
        tex_coord: [0.0, 0.0, 0.0, 1.0],
    };
}
