//! Drawing a frame again from outside its camera.
//!
//! Each drawing keeps its own modelview matrix and gets another projection. So its lighting, fog, generated
//! coordinates and projected shadows are all as the program's camera has them.

use std::rc::Rc;

use cgmath::{Matrix as _, Matrix4};

use super::painter::set_color;
use super::sheet::{Color, faded};
use super::sight::{Matrix, Seen, Sight, corners, seen};
use crate::base::enums::*;
use crate::base::math::matrix::widened;
use crate::explain::inspect::{Content, Item, Role, Scene};
use crate::gl::Gl;

/// Black and white models both show against these.
const BACKDROPS: [Color; 2] = [0x252c3cff, 0xc9cfdbff];
/// How much of the backdrop covers what the view leaves out.
const VEIL: f32 = 0.68;

/// The two passes: what is outside the frustum, and over it what is inside.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Pass {
    Dim,
    Bright,
}

pub(super) struct Outside<'a> {
    pub scene: &'a Scene,
    pub sight: Sight<'a>,
    /// From the world to the outside camera's clip coordinates.
    pub matrix: Matrix,
    pub size: [i32; 2],
    flat_depth: Option<f64>,
    /// With their places in the scene. They start at the last clear of the camera's colours.
    items: Vec<(usize, &'a Item, Seen)>,
    pub is_light: bool,
}

impl<'a> Outside<'a> {
    pub fn new(scene: &'a Scene, sight: Sight<'a>, matrix: Matrix, size: [i32; 2]) -> Self {
        let (mut items, mut is_light) = (Vec::new(), false);
        let last = scene.items.iter().rposition(|item| item.place.camera == Some(sight.number));
        for (place, item) in scene.items.iter().enumerate().take(last.map_or(0, |last| last + 1)) {
            match item.content {
                Content::Clear(mask) if covers(item, sight.camera.viewport) => {
                    if mask.contains(GL_COLOR_BUFFER_BIT) {
                        items.clear();
                        is_light = item.look.saved.color_buffer.clear[..3].iter().sum::<f32>() > 1.8;
                    }
                    items.push((place, item, Seen::Partly));
                }
                _ if item.place.camera != Some(sight.number) => {}
                _ if item.place.role == Role::Model => items.push((place, item, seen(item))),
                // A cover that reads a copy of the picture fits no other view.
                _ if item.place.role == Role::Cover
                    && (item.look.program.is_some() || !item.look.textures.is_empty()) => {}
                _ => items.push((place, item, Seen::Wholly)),
            }
        }
        Self { scene, flat_depth: sight.flat_depth(scene), sight, matrix, size, items, is_light }
    }

    /// How many drawings there are, and why each of those that are out of view is.
    pub fn misses(&self) -> (usize, Vec<&'static str>) {
        let drawings = self
            .items
            .iter()
            .filter(|(_, item, _)| item.place.camera.is_some() && item.place.role == Role::Model);
        (
            drawings.clone().count(),
            drawings
                .filter_map(|(.., seen)| if let Seen::Not(why) = seen { Some(*why) } else { None })
                .collect(),
        )
    }

    pub fn items(&self, pass: Pass) -> impl Iterator<Item = (usize, &'a Item)> {
        let is_in = move |seen| match seen {
            Seen::Wholly => pass == Pass::Bright,
            Seen::Partly => true,
            Seen::Not(_) => pass == Pass::Dim,
        };
        self.items.iter().filter(move |(.., seen)| is_in(*seen)).map(|(place, item, _)| (*place, *item))
    }

    pub fn projection(&self, item: &Item) -> Matrix {
        if item.place.role == Role::Cover {
            widened(&item.place.projection)
        } else {
            self.matrix * self.sight.to_world(item)
        }
    }

    /// Draws it inside [`Gl::redraw`], and leaves the state as it found it.
    pub fn draw(&self, gl: &mut Gl) {
        let backdrop = BACKDROPS[usize::from(self.is_light)];
        for (pass, cover) in [(Pass::Dim, backdrop), (Pass::Bright, faded(backdrop, VEIL))] {
            gl.enable(GL_BLEND);
            gl.blend_func(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
            set_color(gl, cover);
            gl.rect(-1, -1, 1, 1);
            gl.clear(GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
            let mut last: Option<&Item> = None;
            for (_, item) in self.items(pass) {
                if last.replace(item).is_none_or(|last| {
                    !Rc::ptr_eq(&last.look, &item.look) || last.place.projection != item.place.projection
                }) {
                    self.prepare(gl, item, pass);
                }
                self.draw_item(gl, item);
            }
            gl.assume_nothing();
        }
    }

    /// Takes on an item's state, but for what belongs to the program's own view.
    pub fn prepare(&self, gl: &mut Gl, item: &Item, pass: Pass) {
        let saved = &item.look.saved;
        gl.assume(&item.look);
        gl.viewport(0, 0, self.size[0], self.size[1]);
        gl.disable(GL_SCISSOR_TEST);
        gl.enable(GL_MULTISAMPLE);
        gl.clear_depth(1);
        // Flat drawings tie in depth, and would fight from any other side.
        let [near, far] = if self.flat_depth.is_some() { [0.5, 0.5] } else { [0.0, 1.0] };
        gl.depth_range(near, far);
        gl.depth_func(match saved.depth.func {
            GL_GREATER => GL_LESS,
            GL_GEQUAL => GL_LEQUAL,
            func => func,
        });
        if pass == Pass::Dim {
            return gl.disable(GL_FOG);
        }
        // The frustum takes whichever clip planes the program has left free. A user's shader ignores them.
        let rows = item.place.projection.transpose();
        let sides = [rows.x, -rows.x, rows.y, -rows.y, rows.z, -rows.z].map(|row| rows.w * 1.0001 + row);
        let free = ClipPlane::ALL.iter().filter(|&&plane| !saved.enabled.has(plane.into()));
        gl.matrix_mode(GL_MODELVIEW);
        gl.load_identity();
        for (&plane, side) in
            free.zip(sides).filter(|_| item.look.program.is_none() && self.sight.clip_to_world.is_some())
        {
            gl.clip_plane(plane, side);
            gl.enable(plane);
        }
    }

    pub fn draw_item(&self, gl: &mut Gl, item: &Item) {
        let projection = self.projection(item);
        let window = match (&item.content, item.place.bounds) {
            (&Content::Clear(mask), _) => {
                return gl.clear(mask & (GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT));
            }
            (Content::Raster(raster), Some(bounds)) => {
                let clip = projection * widened(&item.place.modelview) * corners(bounds)[0];
                let [x, y, z] = [clip.x, clip.y, clip.z].map(|x| (x / clip.w / 2.0 + 0.5) as f32);
                if !(clip.w > 0.0 && x.abs() < 9.0 && y.abs() < 9.0) {
                    return;
                }
                Some([
                    x * self.size[0] as f32 + raster.2[0],
                    y * self.size[1] as f32 + raster.2[1],
                    z.clamp(0.0, 1.0),
                ])
            }
            (Content::Raster(_), None) => return,
            _ => None,
        };
        gl.draw_item(self.scene, item, projection.cast().unwrap_or(Matrix4::from_scale(0.0)), window);
    }
}

/// Whether a clear reaches the middle of a viewport.
fn covers(clear: &Item, [x, y, width, height]: [i32; 4]) -> bool {
    clear.look.lets_through([x.saturating_add(width / 2), y.saturating_add(height / 2)])
}
