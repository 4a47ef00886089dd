//! One window or subwindow and its `App`: which callback hears of what.
//!
//! Each method takes the `Gl` with this window current, and leaves it so.

use super::App;
use super::event::{Event, Key};
use super::menu::{Popup, Reaction};
use super::routing::Route;
use super::tools::{self, Tool};
use crate::base::Result;
use crate::gl::Gl;
use crate::gl::glut::constants::*;
use crate::gl::glut::menus::Choice;

pub(super) struct Pane {
    id: i32,
    pub(super) app: Box<dyn App>,
    /// The size when not full screen, where no desktop decides it.
    pub(super) size: [i32; 2],
    /// Whether it is neither hidden nor minimised, where no desktop decides that.
    pub(super) shown: bool,
    /// Whether `reshape` has run yet.
    shaped: bool,
    /// Whether `close` has run.
    closed: bool,
    pub(super) visible: Option<bool>,
    pub(super) route: Route,
    pub(super) pointer: [i32; 2],
    /// The keys that are down, and whether the `App` was told. It hears of a release only after
    /// the press, so menus and tools swallow both.
    keys: Vec<(Key, bool)>,
    /// The buttons that the `App` knows to be down.
    buttons: Vec<MouseButton>,
    popup: Option<Popup>,
    /// A menu's entry that was picked. It is left to the program, because the menu may be another window's.
    pub(super) picked: Option<Choice>,
    /// A tool that was called for, which may need other windows too.
    pub(super) tool: Option<Tool>,
}

impl Pane {
    pub(super) fn new(id: i32, app: Box<dyn App>, size: [i32; 2]) -> Self {
        Self {
            id,
            app,
            size,
            shown: true,
            shaped: false,
            closed: false,
            visible: None,
            route: Route::default(),
            pointer: [0, 0],
            keys: Vec::new(),
            buttons: Vec::new(),
            popup: None,
            picked: None,
            tool: None,
        }
    }

    /// Runs a callback, and undoes any `set_window` of its.
    pub(super) fn call(&mut self, gl: &mut Gl, callback: impl FnOnce(&mut dyn App, &mut Gl)) {
        gl.as_app_of(self.id, |gl| callback(&mut *self.app, gl));
    }

    /// Whether it keeps the pointer wherever that goes: during a drag, or while its menu is open.
    pub(super) fn has_grab(&self) -> bool {
        self.popup.is_some() || !self.buttons.is_empty()
    }

    pub(super) fn holds(&self, key: Key) -> bool {
        self.keys.iter().any(|(held, _)| *held == key)
    }

    /// Follows the window's size, if the canvas does not have it already.
    pub(super) fn reshape(&mut self, gl: &mut Gl, window: [i32; 2]) -> Result<()> {
        let [width, height] = gl.glut().game_mode.canvas.unwrap_or(window);
        if self.shaped && gl.size() == (width, height) {
            return Ok(());
        }
        self.close_menu(gl);
        if gl.size() != (width, height) {
            gl.resize(width, height)?;
        }
        self.shaped = true;
        gl.post_redisplay();
        gl.with_setup_noted(|gl| self.call(gl, |app, gl| app.reshape(gl, width, height)));
        Ok(())
    }

    pub(super) fn set_visible(&mut self, gl: &mut Gl, visible: bool) {
        if self.visible.replace(visible) != Some(visible) {
            gl.glut_mut().stale |= visible;
            self.call(gl, |app, gl| {
                app.visibility(gl, if visible { GLUT_VISIBLE } else { GLUT_NOT_VISIBLE })
            });
        }
    }

    /// Runs `close`, unless it has run.
    pub(super) fn close(&mut self, gl: &mut Gl) {
        if !std::mem::replace(&mut self.closed, true) {
            self.call(gl, |app, gl| app.close(gl));
        }
    }

    pub(super) fn handle(&mut self, gl: &mut Gl, event: Event) {
        let [x, y] = self.pointer;
        match event {
            Event::Modifiers(modifiers) => gl.glut_mut().shared.modifiers = modifiers,
            Event::Entry(state) => self.call(gl, |app, gl| app.entry(gl, state)),
            Event::KeyDown(key) => self.key_down(gl, key),
            Event::KeyUp(key) => self.key_up(gl, key),
            Event::FocusLost => self.release_everything(gl),
            Event::ButtonUp(button) if self.buttons.contains(&button) => self.button_up(gl, button),
            Event::Move(position) => self.move_pointer(gl, position),
            _ if self.popup.is_some() => self.steer_menu(gl, event),
            Event::ButtonDown(button) => self.button_down(gl, button),
            Event::ButtonUp(_) => {}
            Event::Wheel(direction) => self.call(gl, |app, gl| app.mouse_wheel(gl, 0, direction, x, y)),
        }
    }

    fn key_down(&mut self, gl: &mut Gl, key: Key) {
        let held = self.keys.iter().find(|(held, _)| *held == key).map(|(_, told)| *told);
        let tool = tools::find(key, gl.glut().shared.modifiers);
        let for_app = tool.is_none() && self.popup.is_none();
        if held.is_none() {
            self.keys.push((key, for_app));
        }
        let [x, y] = self.pointer;
        match (tool, held, key) {
            (Some(tool), None, _) => self.tool = Some(tool),
            (Some(_), ..) => {}
            _ if !for_app => self.steer_menu(gl, Event::KeyDown(key)),
            (_, Some(told), _) if !told || gl.glut().ignore_key_repeat => {}
            (.., Key::Char(key)) => self.call(gl, |app, gl| app.keyboard(gl, key, x, y)),
            (.., Key::Special(key)) => self.call(gl, |app, gl| app.special(gl, key, x, y)),
        }
    }

    fn key_up(&mut self, gl: &mut Gl, key: Key) {
        let told = self.keys.contains(&(key, true));
        self.keys.retain(|(held, _)| *held != key);
        let [x, y] = self.pointer;
        match key {
            _ if !told => {}
            Key::Char(key) => self.call(gl, |app, gl| app.keyboard_up(gl, key, x, y)),
            Key::Special(key) => self.call(gl, |app, gl| app.special_up(gl, key, x, y)),
        }
    }

    fn button_down(&mut self, gl: &mut Gl, button: MouseButton) {
        let [x, y] = self.pointer;
        self.popup = Popup::open(gl, button, self.pointer);
        if self.popup.is_some() {
            self.paint_menu(gl);
            self.call(gl, |app, gl| app.menu_status(gl, GLUT_MENU_IN_USE, x, y));
        } else if !self.buttons.contains(&button) {
            self.buttons.push(button);
            self.call(gl, |app, gl| app.mouse(gl, button, GLUT_DOWN, x, y));
        }
    }

    fn button_up(&mut self, gl: &mut Gl, button: MouseButton) {
        let [x, y] = self.pointer;
        self.buttons.retain(|held| *held != button);
        self.call(gl, |app, gl| app.mouse(gl, button, GLUT_UP, x, y));
    }

    fn move_pointer(&mut self, gl: &mut Gl, position @ [x, y]: [i32; 2]) {
        // Reporting no movement would loop for ever in a program that warps from its callback.
        if std::mem::replace(&mut self.pointer, position) == position {
            return;
        }
        let (width, height) = gl.size();
        if self.popup.is_some() {
            self.steer_menu(gl, Event::Move(position));
        } else if !self.buttons.is_empty() {
            self.call(gl, |app, gl| app.motion(gl, x, y));
        } else if (0..width).contains(&x) && (0..height).contains(&y) {
            self.call(gl, |app, gl| app.passive_motion(gl, x, y));
        }
    }

    fn release_everything(&mut self, gl: &mut Gl) {
        self.close_menu(gl);
        while let Some(&(key, _)) = self.keys.last() {
            self.key_up(gl, key);
        }
        while let Some(&button) = self.buttons.last() {
            self.button_up(gl, button);
        }
    }

    fn steer_menu(&mut self, gl: &mut Gl, event: Event) {
        let Some(popup) = &mut self.popup else { return };
        match popup.handle(gl, event, self.pointer) {
            Reaction::Unchanged => {}
            Reaction::Changed => self.paint_menu(gl),
            Reaction::Dismissed => self.close_menu(gl),
            Reaction::Picked(choice) => self.picked = Some(choice),
        }
    }

    pub(super) fn close_menu(&mut self, gl: &mut Gl) {
        if self.popup.take().is_some() {
            let [x, y] = self.pointer;
            self.paint_menu(gl);
            self.call(gl, |app, gl| app.menu_status(gl, GLUT_MENU_NOT_IN_USE, x, y));
        }
    }

    fn paint_menu(&mut self, gl: &mut Gl) {
        let overlay = self.popup.as_ref().map(|popup| gl.record(|gl| popup.paint(gl)));
        gl.set_overlay(overlay);
        gl.glut_mut().stale = true;
    }
}
