//! Martin Newell's teapot: 32 bicubic Bézier patches, which are copies of ten.

use std::array;

use cgmath::{InnerSpace, Vector3};

use crate::base::args::Number;
use crate::base::enums::{GL_LINE_STRIP, GL_TRIANGLES};
use crate::base::math::casteljau::evaluate;
use crate::gl::Gl;

/// # The teapot
impl Gl {
    /// The Utah teapot, centred on the origin, with its lid towards +y and its spout towards +x.
    /// Its body has the radius `size`. Each of its patches carries the whole texture.
    ///
    /// As in every GLUT, its front faces run clockwise: to cull it, use `front_face(GL_CW)`.
    #[doc(alias = "glutSolidTeapot")]
    #[track_caller]
    pub fn solid_teapot(&mut self, size: impl Number) {
        const STEPS: usize = 7;
        let size = size.into_f32();
        self.glut_shape("solid_teapot", &[size], |gl| {
            gl.begin(GL_TRIANGLES);
            for grid in patches().map(|patch| sample::<{ STEPS + 1 }>(&patch)) {
                for (row, column) in (0..STEPS).flat_map(|row| (0..STEPS).map(move |column| (row, column))) {
                    for (down, along) in [(0, 0), (1, 0), (1, 1), (0, 0), (1, 1), (0, 1)] {
                        let (u, v) = (row + down, column + along);
                        gl.tex_coord2(u as f32 / STEPS as f32, v as f32 / STEPS as f32);
                        grid[u][v].draw(gl, size);
                    }
                }
            }
            gl.end();
        });
    }

    /// A grid of lines over [`solid_teapot`](Self::solid_teapot).
    #[doc(alias = "glutWireTeapot")]
    #[track_caller]
    pub fn wire_teapot(&mut self, size: impl Number) {
        const LINES: usize = 10;
        let size = size.into_f32();
        self.glut_shape("wire_teapot", &[size], |gl| {
            let grids: Vec<_> = patches().map(|patch| sample::<LINES>(&patch)).collect();
            let columns = grids.iter().flat_map(|grid| (0..LINES).map(|v| grid.map(|row| row[v])));
            for line in columns.chain(grids.iter().flatten().copied()) {
                gl.with_primitive(GL_LINE_STRIP, |gl| line.iter().for_each(|sample| sample.draw(gl, size)));
            }
        });
    }
}

/// Four rows of four control points, in Newell's frame: the pot stands on z = 0 and has radius 2.
type Patch = [[[f32; 3]; 4]; 4];

#[derive(Clone, Copy)]
struct Sample {
    position: Vector3<f32>,
    normal: Vector3<f32>,
}

impl Sample {
    fn draw(&self, gl: &mut Gl, size: f32) {
        gl.normal3v(self.normal);
        gl.vertex3v(self.position * size);
    }
}

fn patches() -> impl Iterator<Item = Patch> {
    let quarter_turn = |patch: &Patch| Some(patch.map(|row| row.map(|[x, y, z]| [-y, x, z])));
    // Reversing the rows as well keeps the outside out.
    let mirror = |patch: Patch| array::from_fn(|row| patch[3 - row].map(|[x, y, z]| [x, -y, z]));
    let round =
        QUARTERS.into_iter().flat_map(move |patch| std::iter::successors(Some(patch), quarter_turn).take(4));
    round.chain(HALVES.into_iter().flat_map(move |patch| [patch, mirror(patch)]))
}

/// `N` by `N` points of a patch, in GLUT's frame.
fn sample<const N: usize>(patch: &Patch) -> [[Sample; N]; N] {
    const HALF_HEIGHT: f32 = 1.575;
    let rows = patch.map(|row| row.map(|[x, y, z]| Vector3::new(x, z - HALF_HEIGHT, -y) / 2.0));
    let starts_on_axis = rows[0][0] == rows[0][3];
    let share = |step: usize| step as f32 / (N - 1) as f32;
    array::from_fn(|u| {
        array::from_fn(|v| {
            let across = rows.map(|mut row| evaluate(&mut row, share(v)));
            let (position, along_u) = evaluate(&mut across.map(|(point, _)| point), share(u));
            let (along_v, _) = evaluate(&mut across.map(|(_, tangent)| tangent), share(u));
            // Where a patch shrinks to a point its tangents say nothing, but the pot is level there.
            let normal = match starts_on_axis && u == 0 {
                true => Vector3::unit_y() * position.y.signum(),
                false => along_v.cross(along_u).normalize(),
            };
            Sample { position, normal }
        })
    })
}

/// The patches that are turned about the axis to make four.
const QUARTERS: [Patch; 6] = [
    // rim
    [
        [[1.4, 0.0, 2.4], [1.4, -0.784, 2.4], [0.784, -1.4, 2.4], [0.0, -1.4, 2.4]],
        [
            [1.3375, 0.0, 2.53125],
            [1.3375, -0.749, 2.53125],
            [0.749, -1.3375, 2.53125],
            [0.0, -1.3375, 2.53125],
        ],
        [
            [1.4375, 0.0, 2.53125],
            [1.4375, -0.805, 2.53125],
            [0.805, -1.4375, 2.53125],
            [0.0, -1.4375, 2.53125],
        ],
        [[1.5, 0.0, 2.4], [1.5, -0.84, 2.4], [0.84, -1.5, 2.4], [0.0, -1.5, 2.4]],
    ],
    // upper body
    [
        [[1.5, 0.0, 2.4], [1.5, -0.84, 2.4], [0.84, -1.5, 2.4], [0.0, -1.5, 2.4]],
        [[1.75, 0.0, 1.875], [1.75, -0.98, 1.875], [0.98, -1.75, 1.875], [0.0, -1.75, 1.875]],
        [[2.0, 0.0, 1.35], [2.0, -1.12, 1.35], [1.12, -2.0, 1.35], [0.0, -2.0, 1.35]],
        [[2.0, 0.0, 0.9], [2.0, -1.12, 0.9], [1.12, -2.0, 0.9], [0.0, -2.0, 0.9]],
    ],
    // lower body
    [
        [[2.0, 0.0, 0.9], [2.0, -1.12, 0.9], [1.12, -2.0, 0.9], [0.0, -2.0, 0.9]],
        [[2.0, 0.0, 0.45], [2.0, -1.12, 0.45], [1.12, -2.0, 0.45], [0.0, -2.0, 0.45]],
        [[1.5, 0.0, 0.225], [1.5, -0.84, 0.225], [0.84, -1.5, 0.225], [0.0, -1.5, 0.225]],
        [[1.5, 0.0, 0.15], [1.5, -0.84, 0.15], [0.84, -1.5, 0.15], [0.0, -1.5, 0.15]],
    ],
    // knob
    [
        [[0.0, 0.0, 3.15], [0.0, -0.002, 3.15], [0.002, 0.0, 3.15], [0.0, 0.0, 3.15]],
        [[0.8, 0.0, 3.15], [0.8, -0.45, 3.15], [0.45, -0.8, 3.15], [0.0, -0.8, 3.15]],
        [[0.0, 0.0, 2.85], [0.0, 0.0, 2.85], [0.0, 0.0, 2.85], [0.0, 0.0, 2.85]],
        [[0.2, 0.0, 2.7], [0.2, -0.112, 2.7], [0.112, -0.2, 2.7], [0.0, -0.2, 2.7]],
    ],
    // lid
    [
        [[0.2, 0.0, 2.7], [0.2, -0.112, 2.7], [0.112, -0.2, 2.7], [0.0, -0.2, 2.7]],
        [[0.4, 0.0, 2.55], [0.4, -0.224, 2.55], [0.224, -0.4, 2.55], [0.0, -0.4, 2.55]],
        [[1.3, 0.0, 2.55], [1.3, -0.728, 2.55], [0.728, -1.3, 2.55], [0.0, -1.3, 2.55]],
        [[1.3, 0.0, 2.4], [1.3, -0.728, 2.4], [0.728, -1.3, 2.4], [0.0, -1.3, 2.4]],
    ],
    // bottom
    [
        [[0.0, 0.0, 0.0], [0.0, 0.0, 0.0], [0.0, 0.0, 0.0], [0.0, 0.0, 0.0]],
        [[0.0, -1.425, 0.0], [0.798, -1.425, 0.0], [1.425, -0.798, 0.0], [1.425, 0.0, 0.0]],
        [[0.0, -1.5, 0.075], [0.84, -1.5, 0.075], [1.5, -0.84, 0.075], [1.5, 0.0, 0.075]],
        [[0.0, -1.5, 0.15], [0.84, -1.5, 0.15], [1.5, -0.84, 0.15], [1.5, 0.0, 0.15]],
    ],
];

/// The patches that are mirrored to make two.
const HALVES: [Patch; 4] = [
    // top of the handle
    [
        [[-1.6, 0.0, 2.025], [-1.6, -0.3, 2.025], [-1.5, -0.3, 2.25], [-1.5, 0.0, 2.25]],
        [[-2.3, 0.0, 2.025], [-2.3, -0.3, 2.025], [-2.5, -0.3, 2.25], [-2.5, 0.0, 2.25]],
        [[-2.7, 0.0, 2.025], [-2.7, -0.3, 2.025], [-3.0, -0.3, 2.25], [-3.0, 0.0, 2.25]],
        [[-2.7, 0.0, 1.8], [-2.7, -0.3, 1.8], [-3.0, -0.3, 1.8], [-3.0, 0.0, 1.8]],
    ],
    // bottom of the handle
    [
        [[-2.7, 0.0, 1.8], [-2.7, -0.3, 1.8], [-3.0, -0.3, 1.8], [-3.0, 0.0, 1.8]],
        [[-2.7, 0.0, 1.575], [-2.7, -0.3, 1.575], [-3.0, -0.3, 1.35], [-3.0, 0.0, 1.35]],
        [[-2.5, 0.0, 1.125], [-2.5, -0.3, 1.125], [-2.65, -0.3, 0.9375], [-2.65, 0.0, 0.9375]],
        [[-2.0, 0.0, 0.9], [-2.0, -0.3, 0.9], [-1.9, -0.3, 0.6], [-1.9, 0.0, 0.6]],
    ],
    // spout
    [
        [[1.7, 0.0, 1.425], [1.7, -0.66, 1.425], [1.7, -0.66, 0.6], [1.7, 0.0, 0.6]],
        [[2.6, 0.0, 1.425], [2.6, -0.66, 1.425], [3.1, -0.66, 0.825], [3.1, 0.0, 0.825]],
        [[2.3, 0.0, 2.1], [2.3, -0.25, 2.1], [2.4, -0.25, 2.025], [2.4, 0.0, 2.025]],
        [[2.7, 0.0, 2.4], [2.7, -0.25, 2.4], [3.3, -0.25, 2.4], [3.3, 0.0, 2.4]],
    ],
    // tip of the spout
    [
        [[2.7, 0.0, 2.4], [2.7, -0.25, 2.4], [3.3, -0.25, 2.4], [3.3, 0.0, 2.4]],
        [[2.8, 0.0, 2.475], [2.8, -0.25, 2.475], [3.525, -0.25, 2.49375], [3.525, 0.0, 2.49375]],
        [[2.9, 0.0, 2.475], [2.9, -0.15, 2.475], [3.45, -0.15, 2.5125], [3.45, 0.0, 2.5125]],
        [[2.8, 0.0, 2.4], [2.8, -0.15, 2.4], [3.2, -0.15, 2.4], [3.2, 0.0, 2.4]],
    ],
];
