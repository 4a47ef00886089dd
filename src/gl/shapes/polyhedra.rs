//! GLUT's cube, the other Platonic solids and the rhombic dodecahedron.

use std::f32::consts::{FRAC_1_SQRT_2, SQRT_2};

use cgmath::{InnerSpace, Vector3};

use super::Look;
use crate::base::args::Number;
use crate::base::enums::{GL_LINE_LOOP, GL_TRIANGLES};
use crate::gl::Gl;

/// # GLUT's polyhedra
impl Gl {
    /// A cube about the origin, with edges of length `size`. It has no texture coordinates.
    #[doc(alias = "glutSolidCube")]
    #[track_caller]
    pub fn solid_cube(&mut self, size: impl Number) {
        self.polyhedron("solid_cube", &CUBE, Look::Solid, size.into_f32() / 2.0);
    }

    /// The edges of [`solid_cube`](Self::solid_cube).
    #[doc(alias = "glutWireCube")]
    #[track_caller]
    pub fn wire_cube(&mut self, size: impl Number) {
        self.polyhedron("wire_cube", &CUBE, Look::Wire, size.into_f32() / 2.0);
    }

    /// Four triangles, with corners at distance 1 from the origin.
    #[doc(alias = "glutSolidTetrahedron")]
    #[track_caller]
    pub fn solid_tetrahedron(&mut self) {
        self.polyhedron("solid_tetrahedron", &TETRAHEDRON, Look::Solid, 1.0);
    }

    /// The edges of [`solid_tetrahedron`](Self::solid_tetrahedron).
    #[doc(alias = "glutWireTetrahedron")]
    #[track_caller]
    pub fn wire_tetrahedron(&mut self) {
        self.polyhedron("wire_tetrahedron", &TETRAHEDRON, Look::Wire, 1.0);
    }

    /// Eight triangles, with corners at distance 1 from the origin.
    #[doc(alias = "glutSolidOctahedron")]
    #[track_caller]
    pub fn solid_octahedron(&mut self) {
        self.polyhedron("solid_octahedron", &OCTAHEDRON, Look::Solid, 1.0);
    }

    /// The edges of [`solid_octahedron`](Self::solid_octahedron).
    #[doc(alias = "glutWireOctahedron")]
    #[track_caller]
    pub fn wire_octahedron(&mut self) {
        self.polyhedron("wire_octahedron", &OCTAHEDRON, Look::Wire, 1.0);
    }

    /// Twelve pentagons, with corners at distance √3 from the origin.
    #[doc(alias = "glutSolidDodecahedron")]
    #[track_caller]
    pub fn solid_dodecahedron(&mut self) {
        self.polyhedron("solid_dodecahedron", &DODECAHEDRON, Look::Solid, 1.0);
    }

    /// The edges of [`solid_dodecahedron`](Self::solid_dodecahedron).
    #[doc(alias = "glutWireDodecahedron")]
    #[track_caller]
    pub fn wire_dodecahedron(&mut self) {
        self.polyhedron("wire_dodecahedron", &DODECAHEDRON, Look::Wire, 1.0);
    }

    /// Twenty triangles, with corners at distance 1 from the origin.
    #[doc(alias = "glutSolidIcosahedron")]
    #[track_caller]
    pub fn solid_icosahedron(&mut self) {
        self.polyhedron("solid_icosahedron", &ICOSAHEDRON, Look::Solid, 1.0);
    }

    /// The edges of [`solid_icosahedron`](Self::solid_icosahedron).
    #[doc(alias = "glutWireIcosahedron")]
    #[track_caller]
    pub fn wire_icosahedron(&mut self) {
        self.polyhedron("wire_icosahedron", &ICOSAHEDRON, Look::Wire, 1.0);
    }

    /// Twelve rhombi, with their sharp corners at distance 1 from the origin.
    #[doc(alias = "glutSolidRhombicDodecahedron")]
    #[track_caller]
    pub fn solid_rhombic_dodecahedron(&mut self) {
        self.polyhedron("solid_rhombic_dodecahedron", &RHOMBIC_DODECAHEDRON, Look::Solid, 1.0);
    }

    /// The edges of [`solid_rhombic_dodecahedron`](Self::solid_rhombic_dodecahedron).
    #[doc(alias = "glutWireRhombicDodecahedron")]
    #[track_caller]
    pub fn wire_rhombic_dodecahedron(&mut self) {
        self.polyhedron("wire_rhombic_dodecahedron", &RHOMBIC_DODECAHEDRON, Look::Wire, 1.0);
    }

    #[track_caller]
    fn polyhedron<const SIDES: usize>(
        &mut self,
        name: &'static str,
        solid: &Polyhedron<SIDES>,
        look: Look,
        scale: f32,
    ) {
        self.glut_shape(name, &[scale], |gl| {
            let (primitive, order): (_, &[usize]) = match (look, SIDES) {
                (Look::Wire, _) => (GL_LINE_LOOP, &[0, 1, 2, 3, 4][..SIDES]),
                (Look::Solid, 3) => (GL_TRIANGLES, &[0, 1, 2]),
                (Look::Solid, 4) => (GL_TRIANGLES, &[0, 1, 2, 0, 2, 3]),
                (Look::Solid, _) => (GL_TRIANGLES, &[0, 1, 2, 0, 2, 4, 4, 2, 3]),
            };
            for (index, face) in solid.faces.iter().enumerate() {
                let corners = face.map(|corner| Vector3::from(solid.corners[corner]));
                let normal = (corners[1] - corners[0]).cross(corners[2] - corners[0]);
                gl.normal3v(normal.normalize_to((solid.normal_length)(index)));
                gl.with_primitive(primitive, |gl| {
                    order.iter().for_each(|&k| gl.vertex3v(corners[k] * scale))
                });
            }
        });
    }
}

struct Polyhedron<const SIDES: usize> {
    corners: &'static [[f32; 3]],
    /// Anticlockwise, seen from outside.
    faces: &'static [[usize; SIDES]],
    /// For each face. Some of freeglut's normals are short, which shows without `GL_NORMALIZE`.
    normal_length: fn(usize) -> f32,
}

#[rustfmt::skip]
const CUBE: Polyhedron<4> = Polyhedron {
    corners: &[
        [1.0, 1.0, 1.0], [-1.0, 1.0, 1.0], [-1.0, -1.0, 1.0], [1.0, -1.0, 1.0],
        [1.0, -1.0, -1.0], [1.0, 1.0, -1.0], [-1.0, 1.0, -1.0], [-1.0, -1.0, -1.0],
    ],
    faces: &[[0, 1, 2, 3], [0, 3, 4, 5], [0, 5, 6, 1], [1, 6, 7, 2], [7, 4, 3, 2], [4, 7, 6, 5]],
    normal_length: |_| 1.0,
};

const TETRAHEDRON: Polyhedron<3> = {
    const X: f32 = -1.0 / 3.0;
    const Y: f32 = SQRT_2 / 3.0;
    const Z: f32 = 0.816_496_6; // √(2/3)
    Polyhedron {
        corners: &[[X, 2.0 * Y, 0.0], [X, -Y, -Z], [X, -Y, Z], [1.0, 0.0, 0.0]],
        faces: &[[0, 1, 2], [3, 2, 1], [3, 1, 0], [3, 0, 2]],
        normal_length: |_| 1.0,
    }
};

#[rustfmt::skip]
const OCTAHEDRON: Polyhedron<3> = Polyhedron {
    corners: &[
        [1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0],
        [0.0, 0.0, -1.0], [0.0, -1.0, 0.0], [-1.0, 0.0, 0.0],
    ],
    faces: &[[0, 1, 2], [0, 3, 1], [0, 2, 4], [0, 4, 3], [5, 2, 1], [5, 1, 3], [5, 4, 2], [5, 3, 4]],
    normal_length: |_| 1.0,
};

/// A cube's corners, and those of three golden rectangles.
#[rustfmt::skip]
const DODECAHEDRON: Polyhedron<5> = {
    const A: f32 = std::f32::consts::GOLDEN_RATIO;
    const B: f32 = 1.0 / A;
    Polyhedron {
        corners: &[
            [0.0, A, B], [-1.0, 1.0, 1.0], [-B, 0.0, A], [B, 0.0, A], [1.0, 1.0, 1.0],
            [0.0, A, -B], [1.0, 1.0, -1.0], [B, 0.0, -A], [-B, 0.0, -A], [-1.0, 1.0, -1.0],
            [0.0, -A, B], [1.0, -1.0, 1.0], [-1.0, -1.0, 1.0],
            [0.0, -A, -B], [-1.0, -1.0, -1.0], [1.0, -1.0, -1.0],
            [A, -B, 0.0], [A, B, 0.0], [-A, B, 0.0], [-A, -B, 0.0],
        ],
        faces: &[
            [0, 1, 2, 3, 4], [5, 6, 7, 8, 9], [10, 11, 3, 2, 12], [13, 14, 8, 7, 15],
            [3, 11, 16, 17, 4], [2, 1, 18, 19, 12], [7, 6, 17, 16, 15], [8, 14, 19, 18, 9],
            [17, 6, 5, 0, 4], [16, 11, 10, 13, 15], [18, 1, 0, 5, 9], [19, 14, 13, 10, 12],
        ],
        normal_length: |_| 1.0,
    }
};

/// Two poles on the x axis, and two regular pentagons between them.
#[rustfmt::skip]
const ICOSAHEDRON: Polyhedron<3> = {
    const X: f32 = 0.447_213_6; // 1 / √5
    const R: f32 = 2.0 * X;
    // R times each cosine and sine, rounded once.
    const COS_36: f32 = 0.723_606_8;
    const SIN_36: f32 = 0.525_731_1;
    const COS_72: f32 = 0.276_393_2;
    const SIN_72: f32 = 0.850_650_8;
    Polyhedron {
        corners: &[
            [1.0, 0.0, 0.0],
            [X, R, 0.0], [X, COS_72, SIN_72], [X, -COS_36, SIN_36],
            [X, -COS_36, -SIN_36], [X, COS_72, -SIN_72],
            [-X, COS_36, SIN_36], [-X, -COS_72, SIN_72], [-X, -R, 0.0],
            [-X, -COS_72, -SIN_72], [-X, COS_36, -SIN_36],
            [-1.0, 0.0, 0.0],
        ],
        faces: &[
            [0, 1, 2], [0, 2, 3], [0, 3, 4], [0, 4, 5], [0, 5, 1],
            [1, 6, 2], [2, 7, 3], [3, 8, 4], [4, 9, 5], [5, 10, 1],
            [1, 10, 6], [2, 6, 7], [3, 7, 8], [4, 8, 9], [5, 9, 10],
            [11, 10, 9], [11, 6, 10], [11, 7, 6], [11, 8, 7], [11, 9, 8],
        ],
        normal_length: |_| 0.957_454_1,
    }
};

#[rustfmt::skip]
const RHOMBIC_DODECAHEDRON: Polyhedron<4> = {
    const H: f32 = FRAC_1_SQRT_2;
    Polyhedron {
        corners: &[
            [0.0, 0.0, 1.0],
            [H, 0.0, 0.5], [H, H, 0.0], [0.0, H, 0.5], [-H, H, 0.0],
            [-H, 0.0, 0.5], [-H, -H, 0.0], [0.0, -H, 0.5], [H, -H, 0.0],
            [0.0, H, -0.5], [-H, 0.0, -0.5], [0.0, -H, -0.5], [H, 0.0, -0.5],
            [0.0, 0.0, -1.0],
        ],
        faces: &[
            [0, 1, 2, 3], [0, 3, 4, 5], [0, 5, 6, 7], [0, 7, 8, 1],
            [2, 9, 4, 3], [4, 10, 6, 5], [6, 11, 8, 7], [8, 12, 2, 1],
            [2, 12, 13, 9], [4, 9, 13, 10], [6, 10, 13, 11], [8, 11, 13, 12],
        ],
        normal_length: |face| if matches!(face, 4..8) { 1.0 } else { H },
    }
};
