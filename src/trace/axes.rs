//! The axes of every coordinate system in a frame, drawn over the live picture.

use std::collections::HashSet;

use cgmath::{InnerSpace, Vector2, Vector4, Zero};

use crate::Gl;
use crate::command::Command;
use crate::enums::*;
use crate::state::{MatrixOp, State};

/// More would hide the picture. The first ones are kept.
const MAX_SYSTEMS: usize = 2000;
/// The longest arrow, as a share of the canvas's shorter side.
const LENGTH: f32 = 0.08;
const COLORS: [[f32; 3]; 3] = [[1.0, 0.36, 0.36], [0.33, 0.85, 0.42], [0.36, 0.62, 1.0]];
const OUTLINE: [f32; 3] = [0.04, 0.05, 0.08];

/// A coordinate system as it lands on the canvas.
struct System {
    origin: Vector2<f32>,
    /// The longest is 1.
    arrows: [Vector2<f32>; 3],
}

#[derive(Default)]
pub(super) struct Axes {
    shown: Vec<System>,
    gathered: Vec<System>,
    seen: HashSet<[i32; 8]>,
}

impl System {
    /// `None` if the origin is out of sight.
    fn current(state: &State) -> Option<Self> {
        let (modelview, projection) = (state.matrices.modelview(), state.matrices.projection());
        let clip = projection * modelview.w;
        if !(clip.w > 0.0 && clip.x.abs() <= clip.w && clip.y.abs() <= clip.w) {
            return None;
        }
        let ([x, y, _], [half_width, half_height, _]) =
            (state.viewport.window(clip.into()), state.viewport.half_size());
        // How fast the origin moves on the screen along each axis, whatever that axis's scale.
        let arrows = [modelview.x, modelview.y, modelview.z].map(|axis| {
            let along = if axis.is_zero() { Vector4::zero() } else { projection * axis.normalize() };
            Vector2::new(
                (along.x * clip.w - clip.x * along.w) * half_width,
                (along.y * clip.w - clip.y * along.w) * half_height,
            )
        });
        let longest = arrows.into_iter().map(Vector2::magnitude).fold(0.0, f32::max);
        longest
            .is_normal()
            .then(|| Self { origin: Vector2::new(x, y), arrows: arrows.map(|arrow| arrow / longest) })
    }

    /// Equal for systems that would look the same.
    fn look(&self) -> [i32; 8] {
        let points = [self.origin, self.arrows[0] * 30.0, self.arrows[1] * 30.0, self.arrows[2] * 30.0];
        std::array::from_fn(|i| points[i / 2][i % 2].round() as i32)
    }
}

impl Axes {
    /// Keeps the coordinate system that a push saves, or that something is drawn in.
    pub fn watch(&mut self, command: &Command, state: &State) {
        let is_used = match command {
            Command::Matrix(MatrixOp::Push) => state.matrices.mode == GL_MODELVIEW,
            other => matches!(other, Command::End | Command::Draw(_) | Command::EvalMesh(..)),
        };
        if is_used && self.gathered.len() < MAX_SYSTEMS {
            self.gathered.extend(System::current(state).filter(|system| self.seen.insert(system.look())));
        }
    }

    pub fn begin_frame(&mut self) {
        self.gathered.clear();
        self.seen.clear();
    }

    pub fn end_frame(&mut self) {
        self.shown = std::mem::take(&mut self.gathered);
        self.seen.clear();
    }

    fn paint(&self, gl: &mut Gl) {
        let (width, height) = gl.size();
        let length = (LENGTH * width.min(height) as f32).max(16.0);
        let weight = (length / 40.0).max(0.8);
        gl.push_matrix();
        gl.push_attrib(GL_CURRENT_BIT);
        gl.ortho_2d(0, width, 0, height);
        gl.begin(GL_TRIANGLES);
        for System { origin, arrows } in &self.shown {
            for (colors, margin) in [([OUTLINE; 3], 1.0), (COLORS, 0.0)] {
                for (along, color) in arrows.iter().zip(colors) {
                    gl.color3v(color);
                    arrow(gl, *origin, along * length, weight, margin);
                }
            }
        }
        gl.end();
        gl.pop_attrib();
        gl.pop_matrix();
    }
}

/// A shaft of half-width `weight` and a head, both grown by `margin`.
fn arrow(gl: &mut Gl, origin: Vector2<f32>, along: Vector2<f32>, weight: f32, margin: f32) {
    let length = along.magnitude();
    if length < 2.0 {
        return;
    }
    let (forward, neck) = (along / length, (length - 8.0 * weight).max(length / 2.0) - margin);
    let (shaft, head) = (weight + margin, 3.5 * weight + 1.7 * margin);
    let quad = [
        [-margin, -shaft],
        [neck, -shaft],
        [neck, shaft],
        [neck, shaft],
        [-margin, shaft],
        [-margin, -shaft],
    ];
    for [x, y] in quad.into_iter().chain([[neck, -head], [length + 2.5 * margin, 0.0], [neck, head]]) {
        gl.vertex2v(origin + forward * x + Vector2::new(-forward.y, forward.x) * y);
    }
}

impl Gl {
    /// Starts or stops showing the axes, from the next frame on.
    pub(crate) fn toggle_axes(&mut self) {
        self.with_new_tracer(|tracer, _| tracer.axes = tracer.axes.is_none().then(Axes::default));
    }
}

impl super::Tracer {
    pub(crate) fn has_axes(&self) -> bool {
        self.axes.is_some()
    }

    /// Draws the last frame's axes from OpenGL's initial state, and leaves that as it was.
    pub(crate) fn paint_axes(&self, gl: &mut Gl) {
        self.axes.iter().for_each(|axes| axes.paint(gl));
    }
}
