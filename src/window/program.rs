//! An `App` and its `Gl`: which callback hears of what, the same with a window and without.

use std::any::{TypeId, type_name};
use std::rc::Rc;
use std::time::Duration;

use super::event::{Event, Key};
use super::menu::{Popup, Reaction};
use super::{App, Window, tools};
use crate::base::Result;
use crate::explain::{Edge, Tracer};
use crate::gl::Gl;
use crate::gl::glut::constants::*;
use crate::gl::glut::menus::Choice;
use crate::gl::glut::{Clock, Screen};
use crate::render::context::Context;

/// An `App` whose type is forgotten but for messages, so that the loop is compiled once.
pub(super) struct Launch {
    app: Box<dyn App>,
    kind: (TypeId, &'static str),
}

impl Launch {
    pub(super) fn new<A: App>(app: A) -> Self {
        Self { app: Box::new(app), kind: (TypeId::of::<A>(), type_name::<A>()) }
    }
}

pub(super) struct Program {
    pub(super) app: Box<dyn App>,
    pub(super) gl: Gl,
    /// Whether `reshape` has run yet.
    shaped: bool,
    visible: Option<bool>,
    pointer: [i32; 2],
    /// The keys that are down, and whether the `App` was told. It hears of a release only after
    /// the press, so menus and tools swallow both.
    keys: Vec<(Key, bool)>,
    /// The buttons that the `App` knows to be down.
    buttons: Vec<MouseButton>,
    popup: Option<Popup>,
    /// Whether the window must be shown again although the canvas may be as it was.
    pub(super) stale: bool,
}

impl Program {
    /// Makes the `Gl` and runs `init`.
    pub(super) fn start(
        window: &Window,
        launch: Launch,
        context: Box<dyn Context>,
        [width, height]: [i32; 2],
        screen: Screen,
        clock: Clock,
    ) -> Result<Self> {
        let mut gl = Gl::over(context, width, height, window.samples)?;
        gl.set_single_buffered(window.single_buffered);
        gl.observer().into_iter().for_each(Tracer::postpone);
        let glut = gl.glut_mut();
        (glut.screen, glut.clock, glut.requests) = (screen, clock, Some(Vec::new()));
        glut.callbacks.app = Some(launch.kind);
        glut.callbacks.idle = Some(Rc::new(|app, gl, _| app.idle(gl)));
        glut.set_full_screen(window.full_screen);

        let mut app = launch.app;
        gl.glut_mut().callbacks.in_init = true;
        app.init(&mut gl);
        gl.glut_mut().callbacks.in_init = false;
        Ok(Self {
            app,
            gl,
            shaped: false,
            visible: None,
            pointer: [0, 0],
            keys: Vec::new(),
            buttons: Vec::new(),
            popup: None,
            stale: false,
        })
    }

    pub(super) fn is_leaving(&self) -> bool {
        self.gl.glut().leaving
    }

    /// Follows the window's size, if the canvas does not have it already.
    pub(super) fn reshape(&mut self, window: [i32; 2]) -> Result<()> {
        let [width, height] = self.gl.glut().game_mode.canvas.unwrap_or(window);
        if self.shaped && self.gl.size() == (width, height) {
            return Ok(());
        }
        self.close_menu();
        if self.gl.size() != (width, height) {
            self.gl.resize(width, height)?;
        }
        self.shaped = true;
        self.gl.post_redisplay();
        self.app.reshape(&mut self.gl, width, height);
        Ok(())
    }

    pub(super) fn set_visible(&mut self, visible: bool) {
        let before = self.visible.replace(visible);
        if before != Some(visible) {
            self.stale |= visible;
            self.app.visibility(&mut self.gl, if visible { GLUT_VISIBLE } else { GLUT_NOT_VISIBLE });
        }
        // freeglut starts with `reshape`, `visibility`, the timers of 0 ms from `init`, and then `display`.
        if before.is_none() {
            self.run_timers(Duration::ZERO);
        }
    }

    /// Runs the timers that are due by `time`, each at its own moment on a virtual clock.
    pub(super) fn run_timers(&mut self, time: Duration) {
        while !self.is_leaving()
            && let Some((due, callback, value)) = self.gl.glut_mut().callbacks.take_timer(time)
        {
            self.gl.glut_mut().clock.advance_to(due);
            callback(&mut *self.app, &mut self.gl, value);
        }
        self.gl.glut_mut().clock.advance_to(time);
    }

    pub(super) fn idle(&mut self) {
        if let Some(idle) = self.gl.glut().callbacks.idle.clone().filter(|_| !self.is_leaving()) {
            idle(&mut *self.app, &mut self.gl, 0);
            self.notice_rest();
        }
    }

    /// Tells the warnings if the picture will now stay as it is until the user does something.
    fn notice_rest(&mut self) {
        let glut = self.gl.glut();
        if !glut.redisplay && glut.callbacks.idle.is_none() && glut.callbacks.next_timer().is_none() {
            self.gl.announce_edge(Edge::Resting);
        }
    }

    pub(super) fn wants_display(&self) -> bool {
        self.gl.glut().redisplay && self.visible == Some(true)
    }

    /// Runs `display`, if it was asked for and can be seen.
    pub(super) fn display(&mut self) {
        if self.wants_display() {
            self.gl.glut_mut().redisplay = false;
            self.gl.begin_frame();
            self.app.display(&mut self.gl);
            self.gl.end_frame();
            self.notice_rest();
        }
    }

    pub(super) fn close(&mut self) {
        self.app.close(&mut self.gl);
    }

    pub(super) fn handle(&mut self, event: Event) {
        if self.is_leaving() {
            return;
        }
        let [x, y] = self.pointer;
        match event {
            Event::Modifiers(modifiers) => self.gl.glut_mut().modifiers = modifiers,
            Event::Entry(state) => self.app.entry(&mut self.gl, state),
            Event::KeyDown(key) => self.key_down(key),
            Event::KeyUp(key) => self.key_up(key),
            Event::FocusLost => self.release_everything(),
            Event::ButtonUp(button) if self.buttons.contains(&button) => self.button_up(button),
            Event::Move(position) => self.move_pointer(position),
            _ if self.popup.is_some() => self.steer_menu(event),
            Event::ButtonDown(button) => self.button_down(button),
            Event::ButtonUp(_) => {}
            Event::Wheel(direction) => self.app.mouse_wheel(&mut self.gl, 0, direction, x, y),
        }
        if self.gl.take_hidden_flush() {
            self.notice_rest();
        }
    }

    fn key_down(&mut self, key: Key) {
        let held = self.keys.iter().find(|(held, _)| *held == key).map(|(_, told)| *told);
        let tool = tools::find(key, self.gl.glut().modifiers);
        let for_app = tool.is_none() && self.popup.is_none();
        if held.is_none() {
            self.keys.push((key, for_app));
        }
        let [x, y] = self.pointer;
        match (tool, held, key) {
            (Some(tool), None, _) => tool(&mut self.gl),
            (Some(_), ..) => {}
            _ if !for_app => self.steer_menu(Event::KeyDown(key)),
            (_, Some(told), _) if !told || self.gl.glut().ignore_key_repeat => {}
            (.., Key::Char(key)) => self.app.keyboard(&mut self.gl, key, x, y),
            (.., Key::Special(key)) => self.app.special(&mut self.gl, key, x, y),
        }
    }

    fn key_up(&mut self, key: Key) {
        let told = self.keys.contains(&(key, true));
        self.keys.retain(|(held, _)| *held != key);
        let [x, y] = self.pointer;
        match key {
            _ if !told => {}
            Key::Char(key) => self.app.keyboard_up(&mut self.gl, key, x, y),
            Key::Special(key) => self.app.special_up(&mut self.gl, key, x, y),
        }
    }

    fn button_down(&mut self, button: MouseButton) {
        let [x, y] = self.pointer;
        self.popup = Popup::open(&self.gl, button, self.pointer);
        if self.popup.is_some() {
            self.paint_menu();
            self.app.menu_status(&mut self.gl, GLUT_MENU_IN_USE, x, y);
        } else if !self.buttons.contains(&button) {
            self.buttons.push(button);
            self.app.mouse(&mut self.gl, button, GLUT_DOWN, x, y);
        }
    }

    fn button_up(&mut self, button: MouseButton) {
        let [x, y] = self.pointer;
        self.buttons.retain(|held| *held != button);
        self.app.mouse(&mut self.gl, button, GLUT_UP, x, y);
    }

    fn move_pointer(&mut self, position @ [x, y]: [i32; 2]) {
        // Reporting no movement would loop for ever in a program that warps from its callback.
        if std::mem::replace(&mut self.pointer, position) == position {
            return;
        }
        let (width, height) = self.gl.size();
        if self.popup.is_some() {
            self.steer_menu(Event::Move(position));
        } else if !self.buttons.is_empty() {
            self.app.motion(&mut self.gl, x, y);
        } else if (0..width).contains(&x) && (0..height).contains(&y) {
            self.app.passive_motion(&mut self.gl, x, y);
        }
    }

    fn release_everything(&mut self) {
        self.close_menu();
        while let Some(&(key, _)) = self.keys.last() {
            self.key_up(key);
        }
        while let Some(&button) = self.buttons.last() {
            self.button_up(button);
        }
    }

    fn steer_menu(&mut self, event: Event) {
        let Some(popup) = &mut self.popup else { return };
        match popup.handle(&self.gl, event, self.pointer) {
            Reaction::Unchanged => {}
            Reaction::Changed => self.paint_menu(),
            Reaction::Dismissed => self.close_menu(),
            Reaction::Picked(choice) => self.choose(choice),
        }
    }

    /// Closes the menu and runs the callback of the entry that was picked.
    pub(super) fn choose(&mut self, choice: Choice) {
        self.close_menu();
        if let Some(callback) = self.gl.glut_mut().menus.select(choice) {
            callback(&mut *self.app, &mut self.gl, choice.value);
        }
    }

    fn close_menu(&mut self) {
        if self.popup.take().is_some() {
            let [x, y] = self.pointer;
            self.paint_menu();
            self.app.menu_status(&mut self.gl, GLUT_MENU_NOT_IN_USE, x, y);
        }
    }

    fn paint_menu(&mut self) {
        let overlay = self.popup.as_ref().map(|popup| self.gl.record(|gl| popup.paint(gl)));
        self.gl.set_overlay(overlay);
        self.stale = true;
    }
}
