//! What the inspector makes of the mouse and the keys.

use super::Inspector;
use super::field::{Typing, rate};
use super::sheet::{Control, View};
use crate::explain::inspect::{Call, CallId, Capture, Frame, Issued};
use crate::gl::Gl;
use crate::gl::glut::constants::*;
use crate::window::event::{Event, Key};

/// A press that moves less than this many pixels is a click.
const SLACK: f32 = 3.0;
const ROWS_A_NOTCH: isize = 3;

/// What is left for the program's loop to do.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Action {
    /// The changes have changed.
    Redraw,
    Pause,
    Step,
    Close,
}

pub(super) struct Drag {
    control: Control,
    button: MouseButton,
    from: [f32; 2],
    has_moved: bool,
    /// For a number: its value so far, before rounding, and what a pixel adds.
    number: [f64; 2],
}

fn issued(frame: &Frame, id: CallId) -> Option<Issued> {
    frame.find(id).map(|place| &frame.calls[place]).and_then(Call::issued).copied()
}

impl Inspector {
    pub(super) fn is_dragging(&self, control: Control) -> bool {
        self.drag.as_ref().is_some_and(|drag| drag.control == control)
    }

    /// Until the pointer moves, it is where the program's picture was.
    pub(super) fn is_on_picture(&self) -> bool {
        self.drag.is_none() && self.pointer.is_none_or(|pointer| self.picture_rect().contains(pointer))
    }

    pub(super) fn hear(
        &mut self,
        gl: &mut Gl,
        capture: &mut Capture,
        event: Event,
        is_shifted: bool,
    ) -> Option<Action> {
        let pointer = self.pointer.unwrap_or_default();
        match event {
            Event::Move(to) => {
                let to = to.map(|at| at as f32);
                self.pointer = Some(to);
                self.drag_by(capture, [to[0] - pointer[0], to[1] - pointer[1]], is_shifted)
            }
            Event::ButtonDown(button) if self.drag.is_none() => {
                // The pins come with the outside view, which a run with no display has not drawn yet.
                if self.outside_rect().contains(pointer)
                    && self.views.drawn.is_none_or(|(version, _)| version != capture.frame.version)
                {
                    self.draw_outside(gl, &capture.frame, 1.0);
                }
                let control = self.sheet(capture).control_at(pointer);
                self.refusal = None;
                self.drag = control.map(|control| Drag {
                    control,
                    button,
                    from: pointer,
                    has_moved: false,
                    number: [0.0; 2],
                });
                self.commit(capture)
            }
            Event::ButtonUp(button) => {
                let drag = self.drag.take_if(|drag| drag.button == button)?;
                (!drag.has_moved && button == GLUT_LEFT_BUTTON)
                    .then(|| self.click(gl, capture, drag.control, drag.from))?
            }
            Event::Wheel(notches) if self.layout.calls.contains(pointer) => {
                self.first_row = self.first_row.saturating_add_signed(-ROWS_A_NOTCH * notches as isize);
                None
            }
            Event::Wheel(notches) if self.outside_rect().contains(pointer) => {
                self.views.drawn = None;
                self.views.orbit.as_mut()?.zoom(notches);
                None
            }
            Event::KeyDown(key) => self.press(capture, key),
            Event::FocusLost => {
                self.drag = None;
                None
            }
            _ => None,
        }
    }

    fn press(&mut self, capture: &mut Capture, key: Key) -> Option<Action> {
        match (key, &mut self.typing) {
            (Key::ENTER | Key::Char('\t'), Some(_)) => return self.commit(capture),
            (Key::ESCAPE, Some(_)) => self.typing = None,
            (Key::BACKSPACE | Key::DELETE, Some(typing)) => _ = typing.text.pop(),
            (Key::Char(letter), Some(typing)) => typing.add(letter),
            (Key::ESCAPE, None) => return Some(Action::Close),
            (Key::Char(' '), None) => return Some(Action::Pause),
            (Key::Char('.'), None) => return Some(Action::Step),
            (Key::Special(GLUT_KEY_UP), None) => self.choose_along(&capture.frame, -1),
            (Key::Special(GLUT_KEY_DOWN), None) => self.choose_along(&capture.frame, 1),
            _ => {}
        }
        None
    }

    fn commit(&mut self, capture: &mut Capture) -> Option<Action> {
        let typing = self.typing.take().filter(|typing| !typing.text.is_empty())?;
        let number = typing.number().map_err(|why| self.refusal = Some(why)).ok()?;
        self.set_argument(capture, typing.call, typing.place, number)
    }

    fn set_argument(
        &mut self,
        Capture { frame, edits, .. }: &mut Capture,
        id: CallId,
        place: usize,
        number: f64,
    ) -> Option<Action> {
        let refusal = edits.set_argument(&frame.calls, &issued(frame, id)?, place, number).err();
        self.refusal = refusal.map(|fault| format!("{} refuses that: {}", id.line.name, fault.0.1));
        self.refusal.is_none().then_some(Action::Redraw)
    }

    fn drag_by(&mut self, capture: &mut Capture, mut by: [f32; 2], is_shifted: bool) -> Option<Action> {
        let (pointer, side) = (self.pointer?, self.outside_rect().width.min(self.outside_rect().height));
        let drag = self.drag.as_mut()?;
        let is_starting = !drag.has_moved;
        if is_starting {
            by = [0, 1].map(|i| pointer[i] - drag.from[i]);
            drag.has_moved = by[0].hypot(by[1]) >= SLACK;
        }
        match drag.control {
            _ if !drag.has_moved => {}
            Control::View(View::Outside) => {
                let orbit = self.views.orbit.as_mut()?;
                if is_shifted || drag.button != GLUT_LEFT_BUTTON {
                    orbit.pan(by, side)
                } else {
                    orbit.turn(by)
                }
                self.views.drawn = None;
            }
            Control::Scroll => self.scroll_to(&capture.frame, pointer[1]),
            Control::Argument(id, place) => {
                if is_starting {
                    let (op, reach) = (
                        issued(&capture.frame, id)?.op,
                        self.views.orbit.as_ref().map_or(1.0, |orbit| orbit.radius),
                    );
                    drag.number = [op.arguments()[place], rate(&op, place, reach)];
                }
                let step = drag.number[1] * if is_shifted { 0.1 } else { 1.0 };
                drag.number[0] += f64::from(by[0]) * step;
                let number = (drag.number[0] / step).round() * step;
                if is_starting {
                    self.choose(&capture.frame, Some(id));
                }
                return self.set_argument(
                    capture,
                    id,
                    place,
                    if number.is_finite() { number + 0.0 } else { 0.0 },
                );
            }
            _ => {}
        }
        None
    }

    fn click(
        &mut self,
        gl: &mut Gl,
        capture: &mut Capture,
        control: Control,
        point: [f32; 2],
    ) -> Option<Action> {
        let Capture { frame, edits, .. } = capture;
        match control {
            Control::Pause => return Some(Action::Pause),
            Control::Step => return Some(Action::Step),
            Control::Close => return Some(Action::Close),
            Control::Reset => {
                edits.reset();
                self.shows_changes = false;
            }
            Control::Switch(id) => edits.switch(&frame.calls, &issued(frame, id)?),
            Control::Swap(id) => edits.swap(
                &frame.calls,
                frame.find(id).filter(|_| issued(frame, id).is_some_and(|second| second.follows))?,
            ),
            Control::Print => {
                self.shows_changes = true;
                self.print_changes(frame);
            }
            Control::Mouse => self.passes_mouse = !self.passes_mouse,
            Control::NextCamera => {
                self.look_at_camera((self.views.camera? + 1) % frame.scene.cameras.len().max(1))
            }
            Control::Fit { whole_frustum } => self.fit(frame, whole_frustum),
            Control::View(view) => self.pick(gl, frame, view, point),
            Control::Choose(id) => self.choose(frame, Some(id)),
            Control::Fold(id) => self.fold(id),
            Control::Argument(call, place) => {
                self.choose(frame, Some(call));
                self.typing = Some(Typing { call, place, text: String::new() });
            }
            Control::Scroll => self.scroll_to(frame, point[1]),
        }
        matches!(control, Control::Reset | Control::Switch(_) | Control::Swap(_)).then_some(Action::Redraw)
    }

    pub(super) fn print_changes(&mut self, frame: &Frame) {
        let lines = self.sources.changed_lines(frame);
        if !lines.is_empty() {
            eprintln!("glstack: the inspector's changes, ready to paste:\n{}", lines.join("\n"));
        }
    }
}
