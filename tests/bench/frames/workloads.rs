//! The frames that are timed.

use glstack::prelude::*;

use crate::calls::{Calls, TEXTURE_SIDE};

/// A kind of frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Workload {
    /// Calls of one listed cube, each with its own matrix and colour.
    Crowd,
    /// Jointed figures of nine parts, from three lists in turn.
    Figures,
    /// The crowd, by `begin` and `end`.
    Immediate,
    /// GLUT's spheres.
    Shapes,
    /// A colour, `begin`, one point and `end`, unlit.
    Plot,
    /// One list of many triangles.
    Mesh,
    /// A change of material or texture before each cube.
    Churn,
}

impl Workload {
    pub const ALL: [Self; 7] =
        [Self::Crowd, Self::Figures, Self::Immediate, Self::Shapes, Self::Plot, Self::Mesh, Self::Churn];

    /// How many cubes, figures, spheres, points or triangles a full frame has.
    pub fn count(self) -> usize {
        match self {
            Self::Crowd | Self::Immediate => 20_000,
            Self::Figures => 2_000,
            Self::Shapes => 600,
            Self::Plot | Self::Mesh => 200_000,
            Self::Churn => 5_000,
        }
    }
}

/// Worked out beforehand, so that the time of a frame is the time of its calls.
struct Object {
    place: [f32; 3],
    angle: f32,
    color: [f32; 3],
}

/// A workload with its lists and textures made.
pub struct Scene {
    workload: Workload,
    objects: Vec<Object>,
    lists: Vec<u32>,
    textures: Vec<u32>,
}

impl Scene {
    /// Sets up a context that is in its initial state.
    pub fn new(gl: &mut impl Calls, workload: Workload, count: usize) -> Self {
        gl.matrix_mode(GL_PROJECTION);
        gl.frustum(5.0, 10.0, 200.0);
        gl.matrix_mode(GL_MODELVIEW);
        gl.translate(0.0, 0.0, -90.0);
        if workload != Workload::Plot {
            for capability in [GL_DEPTH_TEST, GL_LIGHTING, GL_LIGHT0.into(), GL_NORMALIZE] {
                gl.enable(capability);
            }
            gl.enable(if workload == Workload::Churn { GL_TEXTURE_2D.into() } else { GL_COLOR_MATERIAL });
        }
        let lists = match workload {
            Workload::Crowd => vec![list(gl, |gl| cuboid(gl, [0.3; 3], false))],
            Workload::Churn => vec![list(gl, |gl| cuboid(gl, [0.6; 3], true))],
            Workload::Figures => [[0.4, 0.6, 0.2], [0.12, 0.4, 0.12], [0.1, 0.35, 0.1]]
                .map(|half_sides| list(gl, |gl| cuboid(gl, half_sides, false)))
                .to_vec(),
            Workload::Mesh => vec![list(gl, |gl| ripples(gl, count))],
            Workload::Immediate | Workload::Shapes | Workload::Plot => Vec::new(),
        };
        let textures = if workload == Workload::Churn { 0..8 } else { 0..0 };
        let textures = textures
            .map(|t| {
                gl.new_texture(&std::array::from_fn(|i| (128 + (i * (t + 3) + i / TEXTURE_SIDE) % 128) as u8))
            })
            .collect();
        Self { workload, objects: (0..count).map(object).collect(), lists, textures }
    }

    /// Draws a frame and waits for it. Everything moves with `number`, so no frame is the last again.
    pub fn frame<G: Calls>(&self, gl: &mut G, number: u32) {
        let turn = number as f32;
        gl.clear();
        gl.push_matrix();
        gl.rotate(turn, 0.0, 0.0, 1.0);
        match self.workload {
            Workload::Crowd => self.coloured(gl, turn, |gl, _| gl.call_list(self.lists[0])),
            Workload::Figures => self.coloured(gl, turn, |gl, angle| self.figure(gl, angle)),
            Workload::Immediate => self.coloured(gl, turn, |gl, _| cuboid(gl, [0.3; 3], false)),
            Workload::Shapes => self.coloured(gl, turn, |gl, _| gl.solid_sphere(1.0, 18, 18)),
            Workload::Plot => self.plot(gl),
            Workload::Mesh => gl.call_list(self.lists[0]),
            Workload::Churn => self.churn(gl, turn),
        }
        gl.pop_matrix();
        gl.finish();
    }

    #[inline(always)]
    fn coloured<G: Calls>(&self, gl: &mut G, turn: f32, draw: impl Fn(&mut G, f32)) {
        for object in &self.objects {
            gl.color(object.color);
            placed(gl, object, turn, &draw);
        }
    }

    fn plot(&self, gl: &mut impl Calls) {
        for object in &self.objects {
            gl.color(object.color);
            gl.begin(GL_POINTS);
            gl.vertex(object.place);
            gl.end();
        }
    }

    fn churn(&self, gl: &mut impl Calls, turn: f32) {
        for (i, object) in self.objects.iter().enumerate() {
            if i % 2 == 0 {
                gl.bind_texture(self.textures[i / 2 % self.textures.len()]);
            } else {
                let [red, green, blue] = object.color;
                gl.material(GL_AMBIENT_AND_DIFFUSE, [red, green, blue, 1.0]);
            }
            placed(gl, object, turn, |gl, _| gl.call_list(self.lists[0]));
        }
    }

    /// A torso, and four limbs of two parts each.
    fn figure(&self, gl: &mut impl Calls, swing: f32) {
        gl.call_list(self.lists[0]);
        for (x, y) in [(-0.55, 0.5), (0.55, 0.5), (-0.25, -0.65), (0.25, -0.65)] {
            gl.push_matrix();
            gl.translate(x, y, 0.0);
            for &part in &self.lists[1..] {
                gl.rotate(0.2 * swing * x, 1.0, 0.0, 0.3);
                gl.translate(0.0, -0.4, 0.0);
                gl.call_list(part);
                gl.translate(0.0, -0.4, 0.0);
            }
            gl.pop_matrix();
        }
    }
}

#[inline(always)]
fn placed<G: Calls>(gl: &mut G, object: &Object, turn: f32, draw: impl Fn(&mut G, f32)) {
    let ([x, y, z], angle) = (object.place, object.angle + turn);
    gl.push_matrix();
    gl.translate(x, y, z);
    gl.rotate(angle, 1.0, 1.0, 0.0);
    draw(gl, angle);
    gl.pop_matrix();
}

/// Steps of irrational length scatter evenly, and need no random numbers.
fn object(i: usize) -> Object {
    let spread = |square: f64| (i as f64 * square.sqrt()).fract() as f32;
    Object {
        place: [60.0 * spread(2.0) - 30.0, 60.0 * spread(3.0) - 30.0, 20.0 * spread(5.0) - 10.0],
        angle: 360.0 * spread(7.0),
        color: [spread(11.0), spread(13.0), spread(17.0)],
    }
}

fn list<G: Calls>(gl: &mut G, draw: impl FnOnce(&mut G)) -> u32 {
    let list = gl.new_list();
    draw(gl);
    gl.end_list();
    list
}

/// Each face's normal and corners.
const FACES: [([f32; 3], [[f32; 3]; 4]); 6] = [
    ([1., 0., 0.], [[1., -1., -1.], [1., 1., -1.], [1., 1., 1.], [1., -1., 1.]]),
    ([-1., 0., 0.], [[-1., -1., 1.], [-1., 1., 1.], [-1., 1., -1.], [-1., -1., -1.]]),
    ([0., 1., 0.], [[-1., 1., -1.], [-1., 1., 1.], [1., 1., 1.], [1., 1., -1.]]),
    ([0., -1., 0.], [[1., -1., -1.], [1., -1., 1.], [-1., -1., 1.], [-1., -1., -1.]]),
    ([0., 0., 1.], [[-1., -1., 1.], [1., -1., 1.], [1., 1., 1.], [-1., 1., 1.]]),
    ([0., 0., -1.], [[-1., 1., -1.], [1., 1., -1.], [1., -1., -1.], [-1., -1., -1.]]),
];

#[inline(always)]
fn cuboid(gl: &mut impl Calls, [width, height, depth]: [f32; 3], textured: bool) {
    gl.begin(GL_QUADS);
    for (normal, corners) in &FACES {
        gl.normal(*normal);
        for (&[x, y, z], (s, t)) in corners.iter().zip([(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0)]) {
            if textured {
                gl.tex_coord(s, t);
            }
            gl.vertex([x * width, y * height, z * depth]);
        }
    }
    gl.end();
}

/// A rippled sheet of separate triangles, as a model read from a file would be drawn.
fn ripples(gl: &mut impl Calls, triangles: usize) {
    let side = (triangles as f32 / 2.0).sqrt().ceil() as usize;
    gl.color([0.4, 0.7, 1.0]);
    gl.begin(GL_TRIANGLES);
    for cell in 0..triangles / 2 {
        for (right, up) in [(0, 0), (1, 0), (1, 1), (0, 0), (1, 1), (0, 1)] {
            let [x, y] =
                [cell % side + right, cell / side + up].map(|i| 60.0 * i as f32 / side as f32 - 30.0);
            let ((sin_x, cos_x), (sin_y, cos_y)) = ((x / 2.0).sin_cos(), (y / 2.0).sin_cos());
            gl.normal([-cos_x * sin_y, -sin_x * cos_y, 1.0]);
            gl.vertex([x, y, 2.0 * sin_x * sin_y]);
        }
    }
    gl.end();
}
