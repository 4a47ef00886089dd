//! The two views: keeping their pictures up to date, showing them, and picking in them.

use super::font::Face;
use super::gizmos::{self, Pin};
use super::layout::{body, fitted};
use super::orbit::Orbit;
use super::outside::Outside;
use super::sheet::*;
use super::sight::Sight;
use super::{Inspector, pick};
use crate::base::Picture;
use crate::base::notation::counted;
use crate::explain::inspect::{CallId, Frame, Kind};
use crate::gl::Gl;

const SAMPLES: i32 = 4;

#[derive(Default)]
pub(super) struct Views {
    /// The program's, as last seen.
    pub picture: Option<Picture>,
    pub canvas: [i32; 2],
    /// The one that the outside view is about, once there is any.
    pub camera: Option<usize>,
    pub orbit: Option<Orbit>,
    /// The version of the frame and the size that the outside view was drawn for. `None` to draw it again.
    pub drawn: Option<(u64, [i32; 2])>,
    pins: Vec<Pin>,
    is_light: bool,
    /// What the outside view shows, in words.
    verdict: String,
}

/// A click in a view.
pub(super) struct Picked {
    pub view: View,
    /// From the top left, in the picture's own pixels.
    pub pixel: [i32; 2],
    /// What drew it from the top down, each as its row and which of that row's items.
    pub hits: Vec<(CallId, usize)>,
    pub shown: usize,
}

impl Inspector {
    pub(super) fn picture_rect(&self) -> Rect {
        fitted(body(self.layout.picture), self.views.canvas)
    }

    pub(super) fn outside_rect(&self) -> Rect {
        body(self.layout.outside)
    }

    /// The pixel of the program's picture that is under a point, or would be.
    pub(super) fn pixel_at(&self, [x, y]: [f32; 2]) -> [i32; 2] {
        let (rect, [width, height]) = (self.picture_rect(), self.views.canvas);
        [(x + 0.5 - rect.x) / rect.width * width as f32, (y + 0.5 - rect.y) / rect.height * height as f32]
            .map(|at| at.floor() as i32)
    }

    pub(super) fn set_picture(&mut self, picture: Picture) {
        if self.views.picture.as_ref() != Some(&picture) {
            self.painter.fresh[View::Picture as usize] = Some(picture.clone());
            self.views.picture = Some(picture);
        }
    }

    pub(super) fn look_at_camera(&mut self, camera: usize) {
        if self.views.camera.replace(camera) != Some(camera) {
            (self.views.orbit, self.views.drawn) = (None, None);
        }
    }

    pub(super) fn fit(&mut self, frame: &Frame, whole_frustum: bool) {
        let sight = self.views.camera.and_then(|camera| Sight::new(&frame.scene, camera));
        (self.views.orbit, self.views.drawn) =
            (sight.map(|sight| Orbit::fitted(&sight, &frame.scene, whole_frustum)), None);
    }

    fn outside<'a>(&mut self, frame: &'a Frame, size: [i32; 2]) -> Option<Outside<'a>> {
        self.aim(frame);
        let matrix = self.views.orbit.as_ref()?.matrix(size.map(|side| side as f32));
        Some(Outside::new(&frame.scene, Sight::new(&frame.scene, self.views.camera?)?, matrix, size))
    }

    /// Gives the outside view a camera to be about, and a place to look from, unless it has them.
    pub(super) fn aim(&mut self, frame: &Frame) {
        let cameras = &frame.scene.cameras;
        let heaviest = (0..cameras.len()).rev().max_by_key(|&camera| cameras[camera].weight);
        if let Some(camera) = self.views.camera.filter(|&camera| camera < cameras.len()).or(heaviest) {
            self.look_at_camera(camera);
        }
        if self.views.orbit.is_none() {
            self.fit(frame, false);
        }
    }

    /// Draws the outside view if it is out of date. `scale` is how many pixels the screen has to one of the sheet's.
    pub(super) fn draw_outside(&mut self, gl: &mut Gl, frame: &Frame, scale: f32) {
        let rect = self.outside_rect();
        let size = [rect.width, rect.height].map(|side| ((side * scale).round() as i32).max(1));
        if self.views.drawn == Some((frame.version, size)) {
            return;
        }
        let (outside, chosen) = (self.outside(frame, size), self.chosen.and_then(|id| frame.find(id)));
        let views = &mut self.views;
        let drawn = outside.as_ref().zip(views.orbit.as_ref()).and_then(|(outside, orbit)| {
            gl.redraw(size, SAMPLES, |gl| {
                outside.draw(gl);
                (
                    gizmos::draw(gl, outside, orbit, frame, chosen.map(|place| &frame.calls[place])),
                    gl.picture(),
                )
            })
        });
        views.is_light = outside.as_ref().is_some_and(|outside| outside.is_light);
        views.verdict = outside.as_ref().map_or("Nothing was drawn through a camera.".to_owned(), verdict);
        let (pins, picture) =
            drawn.unwrap_or_else(|| (Vec::new(), Picture::new(1, 1, SUNK.to_be_bytes().into())));
        (views.pins, views.drawn, self.painter.fresh[View::Outside as usize]) =
            (pins, Some((frame.version, size)), Some(picture));
    }

    /// Chooses what drew the pixel under a point. A second click there goes on to what is beneath.
    pub(super) fn pick(&mut self, gl: &mut Gl, frame: &Frame, view: View, point: [f32; 2]) {
        let rect = self.outside_rect();
        let (pixel, items) = match view {
            View::Picture => {
                let pixel @ [x, y] = self.pixel_at(point);
                (pixel, pick::in_picture(gl, &frame.scene, [x, gl.size().1 - 1 - y]))
            }
            View::Outside => {
                let (size, pixel) = (
                    [rect.width as i32, rect.height as i32],
                    [point[0] - rect.x, point[1] - rect.y].map(|at| at as i32),
                );
                let outside = self.outside(frame, size);
                (
                    pixel,
                    outside.map_or(Vec::new(), |outside| {
                        pick::from_outside(gl, &outside, [pixel[0], size[1] - 1 - pixel[1]])
                    }),
                )
            }
        };
        let listed: Vec<_> =
            items.into_iter().rev().filter_map(|item| Some((item, frame.scene.items[item].call?))).collect();
        let hit = |&(item, row): &(usize, usize)| match &frame.calls[row].kind {
            Kind::Draw(items) => (frame.calls[row].id, item - items.start),
            _ => (frame.calls[row].id, 0),
        };
        let hits: Vec<_> = listed.iter().map(hit).collect();
        let shown = match &self.picked {
            Some(last) if (last.view, last.pixel, &last.hits) == (view, pixel, &hits) => {
                (last.shown + 1) % hits.len().max(1)
            }
            _ => listed.iter().position(|&(item, _)| !pick::is_shade(&frame.scene.items[item])).unwrap_or(0),
        };
        self.choose(frame, hits.get(shown).map(|hit| hit.0));
        self.picked = Some(Picked { view, pixel, hits, shown });
    }

    pub(super) fn show_picture(&self, sheet: &mut Sheet) {
        let (mut heading, rect) = (sheet.panel(self.layout.picture, "The picture"), self.picture_rect());
        let mouse = if self.passes_mouse { "Mouse: to the program" } else { "Mouse: picks" };
        sheet.button(&mut heading, mouse, Some(Control::Mouse), self.passes_mouse);
        sheet.fill(rect.inset(-1.0, -1.0), 0.0, LINE);
        sheet.marks.push(Mark::Image(rect, View::Picture));
        sheet.zone(rect, Control::View(View::Picture));
        if let Some(Picked { view: View::Picture, pixel, .. }) = self.picked {
            let ([width, height], [x, y]) =
                (self.views.canvas.map(|side| side as f32), pixel.map(|at| at as f32 + 0.5));
            let at = [rect.x + x / width * rect.width, rect.y + y / height * rect.height].map(f32::floor);
            for (reach, color) in [(1.5, PAGE), (0.5, INK)] {
                for [x, y, across, down] in
                    [[-9.0, 0.0, 6.0, 0.0], [3.0, 0.0, 6.0, 0.0], [0.0, -9.0, 0.0, 6.0], [0.0, 3.0, 0.0, 6.0]]
                {
                    sheet.fill(
                        Rect::new(at[0] + x + 0.5, at[1] + y + 0.5, across, down).inset(-reach, -reach),
                        0.0,
                        color,
                    );
                }
            }
        }
    }

    pub(super) fn show_outside(&self, sheet: &mut Sheet, frame: &Frame) {
        let (mut heading, rect) = (sheet.panel(self.layout.outside, "From outside"), self.outside_rect());
        sheet.button(&mut heading, "Frustum", Some(Control::Fit { whole_frustum: true }), false);
        sheet.button(&mut heading, "Fit", Some(Control::Fit { whole_frustum: false }), false);
        if let (Some(camera), cameras @ 2..) = (self.views.camera, frame.scene.cameras.len()) {
            sheet.button(
                &mut heading,
                &format!("Camera {} of {cameras}", camera + 1),
                Some(Control::NextCamera),
                false,
            );
        }
        sheet.marks.push(Mark::Image(rect, View::Outside));
        sheet.zone(rect, Control::View(View::Outside));
        let mut taken: Vec<Rect> = Vec::new();
        for Pin { at: [x, y], text, color, has_dot, call } in &self.views.pins {
            let (at, width) = (
                [rect.x + x * rect.width, rect.y + y * rect.height].map(f32::round),
                Face::Plain.width(text),
            );
            let mut label = Rect::new(
                (at[0] + 7.0).min(rect.x + rect.width - width - 4.0),
                (at[1] - 19.0).max(rect.y),
                width,
                16.0,
            );
            while taken.iter().any(|other| {
                (other.y - label.y).abs() < 16.0
                    && other.x < label.x + width + 6.0
                    && label.x < other.x + other.width + 6.0
            }) {
                label.y += 17.0;
            }
            if *has_dot {
                sheet.boxed(Rect::around(at, 5.5), 5.5, PAGE, *color);
            }
            if text.len() > 1 {
                sheet.fill(
                    label.inset(-3.0, 0.0),
                    4.0,
                    faded(if self.views.is_light { INK } else { PAGE }, 0.6),
                );
            }
            taken.push(sheet.write(&mut label, Face::Plain, *color, text));
            let zones = taken.last().copied().into_iter().chain(has_dot.then(|| Rect::around(at, 7.0)));
            zones.zip(call.iter().cycle()).for_each(|(zone, call)| sheet.zone(zone, Control::Choose(*call)));
        }
        let mut foot = { rect }.cut_bottom(24.0);
        sheet.fill(foot, 0.0, faded(PAGE, 0.75));
        foot.cut_left(8.0);
        sheet.write(&mut foot, Face::Plain, INK, &self.views.verdict);
    }
}

fn verdict(outside: &Outside<'_>) -> String {
    let (all, misses) = outside.misses();
    let commonest =
        misses.iter().max_by_key(|why| misses.iter().take(100).filter(|other| other == why).count());
    let drawings = counted(all as u64, "drawing", "drawings");
    match commonest {
        _ if !(outside.sight.camera.lens * outside.sight.camera.view).is_finite() => {
            "The camera's matrix has NaN or infinity in it, so it has no frustum.".to_owned()
        }
        _ if outside.sight.clip_to_world.is_none() => {
            "The camera's matrix flattens everything, so it has no frustum.".to_owned()
        }
        None => format!("{drawings}, none outside the frustum."),
        Some(why) => {
            let count = misses.iter().filter(|other| *other == why).count();
            let rest = if count < misses.len() {
                format!(", and {} more outside", misses.len() - count)
            } else {
                String::new()
            };
            format!("Of {drawings}, {count} {} {why}{rest}.", if count == 1 { "is" } else { "are" })
        }
    }
}
