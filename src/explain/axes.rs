//! The axes of every coordinate system in a frame, drawn over the live picture.

use std::collections::HashSet;
use std::panic::Location;

use cgmath::{InnerSpace, Vector2, Vector4, Zero};

use super::{Edge, Event, Observer, Report, Topic, View};
use crate::base::enums::*;
use crate::commands::{Command, Purpose, Recorder, Recording};
use crate::state::{MatrixOp, Setting, State};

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
pub(crate) struct Axes {
    is_on: bool,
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

impl Observer for Axes {
    fn topics(&self) -> &'static [Topic] {
        &[Topic::Transform, Topic::Command, Topic::Draw, Topic::Frame]
    }

    /// Keeps each coordinate system that a push saves, or that something is drawn in.
    fn hear(&mut self, event: Event<'_>, view: &View<'_>, _: &mut Report) {
        match event {
            Event::After(Command::Matrix(MatrixOp::Push), _) if view.state.matrices.mode == GL_MODELVIEW => {
                self.gather(view)
            }
            Event::Draw(_) | Event::After(Command::EvalMesh(..), _) => self.gather(view),
            Event::Frame(edge @ (Edge::DisplayBegan | Edge::FrameEnded)) => {
                let gathered = std::mem::take(&mut self.gathered);
                self.seen.clear();
                if edge == Edge::FrameEnded {
                    self.shown = gathered;
                }
            }
            _ => {}
        }
    }

    fn overlay(&self, [width, height]: [i32; 2]) -> Option<Recording> {
        let length = (LENGTH * width.min(height) as f32).max(16.0);
        let (weight, site) = ((length / 40.0).max(0.8), Location::caller());
        let mut recorder = Recorder::new(Purpose::Recording, site);
        let mut record = |command| recorder.record(&command, site);
        record(Command::Matrix(MatrixOp::Push));
        record(Command::Set(Setting::PushAttrib(GL_CURRENT_BIT)));
        record(Command::Matrix(MatrixOp::Ortho([0.0, width as f32, 0.0, height as f32, -1.0, 1.0])));
        record(Command::Begin(GL_TRIANGLES));
        for System { origin, arrows } in &self.shown {
            for (colors, margin) in [([OUTLINE; 3], 1.0), (COLORS, 0.0)] {
                for (along, [red, green, blue]) in arrows.iter().zip(colors) {
                    record(Command::Color([red, green, blue, 1.0]));
                    arrow(&mut record, *origin, along * length, weight, margin);
                }
            }
        }
        [Command::End, Command::Set(Setting::PopAttrib), Command::Matrix(MatrixOp::Pop)]
            .into_iter()
            .for_each(record);
        Some(recorder.finish())
    }

    fn is_done(&self) -> bool {
        !self.is_on
    }
}

impl Axes {
    /// Starts or stops showing them, from the next frame on.
    pub fn toggle(&mut self) {
        self.is_on = !self.is_on;
    }

    fn gather(&mut self, view: &View<'_>) {
        if view.is_in_frame() && self.gathered.len() < MAX_SYSTEMS {
            self.gathered
                .extend(System::current(view.state).filter(|system| self.seen.insert(system.look())));
        }
    }
}

/// A shaft of half-width `weight` and a head, both grown by `margin`.
fn arrow(
    record: &mut impl FnMut(Command),
    origin: Vector2<f32>,
    along: Vector2<f32>,
    weight: f32,
    margin: f32,
) {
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
        let at = origin + forward * x + Vector2::new(-forward.y, forward.x) * y;
        record(Command::Vertex([at.x, at.y, 0.0, 1.0]));
    }
}
