//! The inspector within a program's loop: opening it, sharing input with it, showing it, and stopping time.

use std::time::Duration;

use super::Inspector;
use super::input::Action;
use super::layout::Layout;
use super::sheet::{INK, Rect, faded};
use crate::gl::Gl;
use crate::gl::glut::constants::*;
use crate::window::event::Event;
use crate::window::program::Program;
use crate::window::tools;

const TICK: Duration = Duration::from_nanos(16_666_667);
/// A step waits for a timer to ask for a frame for at most this many ticks.
const MAX_STEP: u32 = 600;
/// How long a busy program is given to draw by itself, once the inspector has opened.
const PATIENCE: Duration = Duration::from_millis(300);

impl Program {
    pub(in crate::window) fn toggle_inspector(&mut self, window: i32) {
        if self.inspector.is_some() {
            return self.close_inspector(true);
        }
        let top = self.gl.windows().top_level(window);
        self.with_pane(window, |pane, gl| {
            pane.close_menu(gl);
            gl.start_capture(true);
        });
        self.inspector = Some(Inspector::new(window, top, self.gl.glut().shared.clock.now()).into());
        self.gl.glut_mut().shared.inspecting = Some(top);
        self.gl.recompose(top);
        self.follow_program();
    }

    /// The changes are printed, so that they are not lost, and taken back. If the window `is_going_on`, it is
    /// drawn again without them.
    pub(in crate::window) fn close_inspector(&mut self, is_going_on: bool) {
        self.set_paused(false);
        let Some(mut inspector) = self.inspector.take() else { return };
        let window = inspector.window;
        let was_changed = self.gl.switch_to(window).and_then(|gl| {
            gl.with_capture(|_, capture| {
                inspector.print_changes(&capture.frame);
                let was_changed = capture.edits.count() > 0 || inspector.outdated.is_some();
                capture.edits.reset();
                was_changed
            })
        });
        if was_changed == Some(true) && is_going_on {
            self.repeat_frame(window);
        }
        self.gl.switch_to(window).into_iter().for_each(Gl::stop_capture);
        self.gl.glut_mut().shared.inspecting = None;
        self.gl.recompose(inspector.top);
        if let Some(gl) = self.gl.window_mut(inspector.top) {
            inspector.painter.free(gl);
        }
    }

    /// Closes the inspector if it needs this window, which is about to go.
    pub(in crate::window) fn release_window(&mut self, window: i32) {
        if self.inspector.as_ref().is_some_and(|inspector| inspector.window == window) {
            self.close_inspector(false);
        }
    }

    /// The size that positions are counted in, if this window shows the inspector.
    pub(in crate::window) fn inspector_size(&self, window: i32) -> Option<[i32; 2]> {
        self.inspector
            .as_ref()
            .filter(|inspector| inspector.top == window)
            .map(|inspector| inspector.layout.size)
    }

    /// `logical` is the size of the window that shows it.
    pub(in crate::window) fn fit_inspector(&mut self, logical: [f64; 2]) {
        self.inspector.iter_mut().for_each(|inspector| inspector.layout = Layout::new(logical));
    }

    pub(in crate::window) fn is_paused(&self) -> bool {
        self.inspector.as_ref().is_some_and(|inspector| inspector.pause.is_some())
    }

    /// Whether a pause keeps `display` from running, although it may have been asked for.
    pub(in crate::window) fn is_display_held(&self) -> bool {
        self.inspector.as_ref().is_some_and(|inspector| inspector.pause.is_some() && !inspector.wants_frame)
    }

    /// Whether the user has changed something that no frame shows yet.
    pub(in crate::window) fn is_frame_outdated(&self) -> bool {
        self.inspector.as_ref().is_some_and(|inspector| inspector.outdated.is_some())
    }

    fn frame_number(&mut self) -> Option<u64> {
        let gl = self.gl.window_mut(self.inspector.as_ref()?.window)?;
        gl.with_capture(|_, capture| capture.frame.number)
    }

    fn repeat_frame(&mut self, window: i32) {
        self.with_pane(window, |pane, gl| gl.repeat_frame(|gl| pane.call(gl, |app, gl| app.display(gl))));
    }

    fn set_paused(&mut self, is_paused: bool) {
        let (Some(inspector), clock) = (&mut self.inspector, &mut self.gl.glut_mut().shared.clock) else {
            return;
        };
        match (inspector.pause, is_paused) {
            (None, true) => inspector.pause = Some(clock.stop()),
            (Some(true), false) => clock.resume(),
            _ => {}
        }
        inspector.pause = inspector.pause.filter(|_| is_paused);
    }

    /// Lets a paused program's time go on until it asks for a frame, or draws one.
    fn step(&mut self) {
        self.set_paused(true);
        let pause = self.inspector.as_mut().and_then(|inspector| inspector.pause.take());
        let number = self.frame_number();
        for _ in 0..MAX_STEP {
            self.run_timers(self.gl.glut().shared.clock.now() + TICK);
            self.idle();
            if self.wants_display() || self.next_timer().is_none() || self.frame_number() != number {
                break;
            }
        }
        match &mut self.inspector {
            Some(inspector) => (inspector.pause, inspector.wants_frame) = (pause, true),
            // A callback has destroyed the inspected window.
            None if pause == Some(true) => self.gl.glut_mut().shared.clock.resume(),
            None => {}
        }
    }

    /// Comes after the windows that were due have been drawn. If the inspected one has not been since the
    /// inspector opened, and is not about to be, its `display` is rehearsed. If it has not been since
    /// the last change, its frame is repeated.
    pub(in crate::window) fn after_display(&mut self) {
        let Some(inspector) = &mut self.inspector else { return };
        inspector.wants_frame = false;
        let (window, deadline, outdated) =
            (inspector.window, inspector.opened + PATIENCE, inspector.outdated.take());
        let is_busy = self.is_idling() && self.gl.glut().shared.clock.now() < deadline
            || self.next_timer().is_some_and(|due| due < deadline);
        let number = self.frame_number().filter(|_| !self.is_leaving() && self.gl.windows().is_open(window));
        if number.is_some() && number == outdated {
            self.repeat_frame(window);
            self.refresh_inspector();
        } else if !is_busy && number == Some(0) {
            self.with_pane(window, |pane, gl| gl.rehearse(|gl| pane.call(gl, |app, gl| app.display(gl))));
            self.refresh_inspector();
        }
        self.follow_program();
    }

    /// Takes in the canvas's size and the frame's cameras, whether or not anything is being shown.
    fn follow_program(&mut self) {
        if let Some(inspector) = &mut self.inspector
            && let Some(gl) = self.gl.window_mut(inspector.window)
        {
            inspector.views.canvas = gl.size().into();
            gl.with_capture(|_, capture| inspector.aim(&capture.frame));
        }
    }

    fn refresh_inspector(&mut self) {
        let top = self.inspector.as_ref().and_then(|inspector| self.gl.window_mut(inspector.top));
        top.into_iter().for_each(|gl| gl.glut_mut().stale = true);
    }

    /// Gives the inspector an event in a top-level window, and returns what of it is the program's.
    pub(in crate::window) fn offer_to_inspector(&mut self, window: i32, event: Event) -> Option<Event> {
        let Some(mut inspector) = self.inspector.take_if(|inspector| inspector.top == window) else {
            return Some(event);
        };
        let modifiers = self.gl.glut().shared.modifiers;
        let is_grabbed = self.gl.windows().family(window).any(|member| self.panes[&member].has_grab());
        let has_mouse =
            |inspector: &Inspector| is_grabbed || inspector.passes_mouse && inspector.is_on_picture();
        let is_programs = match event {
            Event::KeyDown(key) => {
                tools::find(key, modifiers).is_some()
                    || is_grabbed
                    || inspector.typing.is_none() && inspector.is_on_picture()
            }
            Event::ButtonDown(_) | Event::Wheel(_) => has_mouse(&inspector),
            _ => false,
        };
        let gl = self.gl.switch_to(inspector.window).filter(|_| !is_programs);
        let action = gl.and_then(|gl| {
            gl.with_capture(|gl, capture| {
                inspector.hear(gl, capture, event, modifiers.contains(GLUT_ACTIVE_SHIFT))
            })
        });
        let passed = match event {
            Event::Move(_) => inspector.pointer.filter(|_| has_mouse(&inspector)).map(|pointer| {
                let (pixel, origin) = (inspector.pixel_at(pointer), self.origin(inspector.window, window));
                Event::Move([0, 1].map(|axis| pixel[axis].saturating_add(origin[axis])))
            }),
            // A program hears of a release only if it heard of the press.
            Event::KeyUp(_) | Event::ButtonUp(_) | Event::Modifiers(_) | Event::FocusLost => Some(event),
            _ => is_programs.then_some(event),
        };
        let action = action.flatten();
        inspector.wants_frame |= is_programs || is_grabbed;
        let is_paused = inspector.pause.is_some();
        self.inspector = Some(inspector);
        self.refresh_inspector();
        match action {
            Some(Action::Redraw) => {
                let number = self.frame_number();
                self.inspector.iter_mut().for_each(|inspector| inspector.outdated = number);
            }
            Some(Action::Pause) => self.set_paused(!is_paused),
            Some(Action::Step) => self.step(),
            Some(Action::Close) => self.close_inspector(true),
            None => {}
        }
        passed
    }

    /// Paints the inspector on a scratch canvas of the top-level window's, if that shows it, for `finish` to take.
    pub(in crate::window) fn paint_inspector<R>(
        &mut self,
        window: i32,
        pixels: Option<[i32; 2]>,
        finish: fn(&mut Gl) -> R,
    ) -> Option<R> {
        let mut inspector = self.inspector.take_if(|inspector| inspector.top == window)?;
        let size = inspector.layout.size;
        let (pointer, pixels) = (inspector.pointer.filter(|_| pixels.is_none()), pixels.unwrap_or(size));
        self.picture(inspector.window).into_iter().for_each(|picture| inspector.set_picture(picture));
        let sheet = self.gl.window_mut(inspector.window).and_then(|gl| {
            gl.with_capture(|gl, capture| {
                inspector.draw_outside(gl, &capture.frame, pixels[0] as f32 / size[0] as f32);
                let mut sheet = inspector.sheet(capture);
                // With no desktop to draw the pointer, a recording would not show what is being done.
                pointer
                    .into_iter()
                    .for_each(|pointer| sheet.fill(Rect::around(pointer, 9.0), 9.0, faded(INK, 0.35)));
                sheet
            })
        });
        let painted = sheet
            .zip(self.gl.window_mut(window))
            .and_then(|(sheet, gl)| inspector.painter.paint(gl, &sheet, size, pixels, finish));
        self.inspector = Some(inspector);
        painted
    }
}
