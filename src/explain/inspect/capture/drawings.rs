//! Adding what is drawn to the frame's scene, and giving it a row.

use cgmath::{Matrix4, SquareMatrix};

use super::Capture;
use crate::base::Site;
use crate::base::enums::*;
use crate::commands::Command::*;
use crate::explain::inspect::scene::{Place, bounds_of};
use crate::explain::inspect::{Call, Content, Item, Kind, Look, Role, Subject};
use crate::explain::{Drawing, Event, View};
use crate::state::State;

impl Capture {
    pub(super) fn hear_of_drawing(&mut self, event: Event<'_>, view: &View<'_>) {
        let state = view.state;
        match event {
            Event::Draw(drawing) => self.add_drawing(drawing, view),
            Event::After(&RasterPos(position), _) => {
                self.raster =
                    (Some(Place { bounds: bounds_of([position].into_iter()), ..self.place(state) }), [0.0; 2])
            }
            Event::Before(command @ (Bitmap(_) | DrawPixels(_) | CopyPixels(..)), site) => {
                let content =
                    Content::Raster(Box::new((command.clone(), state.raster_position, self.raster.1)));
                if let Bitmap(bitmap) = command {
                    self.raster.1 = [0, 1].map(|i| self.raster.1[i] + bitmap.advance[i]);
                }
                self.add_flat(content, self.raster.0, site, command.name(), view);
            }
            Event::After(&Clear(mask), site) => {
                self.add_flat(Content::Clear(mask), None, site, "clear", view)
            }
            Event::After(Accum(op, _), site) if *op == GL_RETURN => {
                self.add_flat(Content::Accumulated, None, site, "accum", view)
            }
            _ => {}
        }
    }

    fn place(&mut self, state: &State) -> Place {
        let [modelview, projection] = [GL_MODELVIEW, GL_PROJECTION].map(|mode| self.top(mode));
        let heads = [modelview.head, projection.head];
        heads.into_iter().for_each(|head| self.frame.note_use(head));
        let (scene, viewport) = (&mut self.frame.scene, state.viewport.rectangle);
        let matrices @ [to_eye, to_clip] = [*state.matrices.modelview(), *state.matrices.projection()];
        let last = scene.items.iter().rev().take(8).find_map(|item| item.place.camera);
        let last = last
            .filter(|&last| scene.cameras[last].viewport == viewport && scene.cameras[last].lens != to_clip);
        let is_masked = state.is_enabled(GL_STENCIL_TEST) || state.color_buffer.blend_factors[0] == GL_ZERO;
        let (role, camera) = match self.true_projection {
            Some(matrix) if last.is_some() => (Role::Mark(matrix), last),
            _ if last.is_some() && is_masked && matrices == [Matrix4::identity(); 2] => (Role::Cover, last),
            _ => (Role::Model, scene.camera(viewport, projection.base, modelview.base)),
        };
        Place { modelview: to_eye, projection: to_clip, heads, camera, role, bounds: None }
    }

    fn add_drawing(&mut self, drawing: &Drawing<'_>, view: &View<'_>) {
        let (state, vertices) = (drawing.state, drawing.geometry.vertices.len());
        self.frame.version += 1;
        let is_repeat = self.look.is_some() && self.last_row(drawing.site).is_some();
        if is_repeat && self.frame.scene.add_to_last(drawing)
            || !self.frame.scene.make_room(if drawing.mesh.is_some() { 0 } else { vertices })
        {
            return;
        }
        let place = self.place(state);
        let Some(camera) = place.camera.map(|camera| &mut self.frame.scene.cameras[camera]) else {
            return self.frame.scene.items_left_out += 1;
        };
        camera.weight += vertices as u64 * if state.is_enabled(GL_DEPTH_TEST) { 100 } else { 1 };
        let lit = (0..8)
            .filter(|number| state.is_enabled(GL_LIGHTING) && state.enabled.lights() >> number & 1 == 1);
        for number in lit.clone() {
            camera.add_light(
                number,
                &state.lighting.lights[number],
                self.heads.lights[number][GL_POSITION as usize],
            );
        }
        lit.flat_map(|number| self.heads.lights[number]).for_each(|head| self.frame.note_use(head));
        let (content, bounds) = self.frame.scene.keep(drawing);
        self.add_item(content, Place { bounds, ..place }, drawing.site, "draw", view);
    }

    /// Adds what is drawn in window coordinates.
    fn add_flat(
        &mut self,
        content: Content,
        place: Option<Place>,
        site: Site,
        name: &'static str,
        view: &View<'_>,
    ) {
        let identity = Matrix4::identity();
        let nowhere = Place {
            modelview: identity,
            projection: identity,
            heads: [None; 2],
            camera: None,
            role: Role::Model,
            bounds: None,
        };
        self.frame.version += 1;
        if self.frame.scene.make_room(0) {
            self.add_item(content, place.unwrap_or(nowhere), site, name, view);
        }
    }

    /// The last row, if it is this line's drawing and nothing has come since.
    fn last_row(&self, site: Site) -> Option<usize> {
        let last = self.frame.scene.items.last()?.call.filter(|&row| row + 1 == self.frame.calls.len())?;
        let call = &self.frame.calls[last];
        (call.id.line.site == Some(site)
            && call.parent == self.nesting.parent()
            && self.frame.calls_left_out == 0)
            .then_some(last)
    }

    fn add_item(&mut self, content: Content, place: Place, site: Site, name: &'static str, view: &View<'_>) {
        let next = self.frame.scene.items.len();
        let call = self.last_row(site).or_else(|| {
            let row = Call::new(self.id(site, name, Subject::Other), Kind::Draw(next..next));
            self.add(Call { matrix: place.modelview, prior: place.heads[0], ..row })
        });
        if let Some(Kind::Draw(items)) = call.map(|call| &mut self.frame.calls[call].kind) {
            items.end = next + 1;
        }
        let look = self
            .look
            .get_or_insert_with(|| Look::new(view.state, view.canvas.program().as_ref()).into())
            .clone();
        self.frame.scene.items.push(Item { content, look, current: view.state.current, place, call });
    }
}
