//! A program's windows under one loop: what runs when, the same with a desktop and without.

use std::any::Any;
use std::collections::BTreeMap;
use std::time::Duration;

use super::event::Event;
use super::inspector::Inspector;
use super::pane::Pane;
use super::{App, Window};
use crate::base::{Picture, Result};
use crate::explain::{Edge, Tracer};
use crate::gl::Gl;
use crate::gl::glut::menus::Choice;
use crate::gl::glut::{Callback, Clock, FIRST_WINDOW, Inset, Launch, Request, Screen};
use crate::render::context::Context;

pub(super) struct Program {
    pub(super) panes: BTreeMap<i32, Pane>,
    /// Any of the windows may be current between callbacks.
    pub(super) gl: Gl,
    /// The further top-level windows that a desktop has yet to open.
    pub(super) unopened: BTreeMap<i32, Window>,
    pub(super) inspector: Option<Box<Inspector>>,
    /// The first window's `App` outlives its window, for a test to look at.
    retired: Option<Box<dyn App>>,
}

impl Program {
    /// Makes the first window's `Gl` and runs `init`.
    pub(super) fn start(
        window: &Window,
        launch: Launch,
        context: Box<dyn Context>,
        size: [i32; 2],
        screen: Screen,
        clock: Clock,
    ) -> Result<Self> {
        let mut program = Self::new(window, context, size, screen, clock)?;
        program.init(window, launch, size);
        Ok(program)
    }

    /// The first half of `start`, for a host that wants the canvas even if `init` panics.
    pub(super) fn new(
        window: &Window,
        context: Box<dyn Context>,
        [width, height]: [i32; 2],
        screen: Screen,
        clock: Clock,
    ) -> Result<Self> {
        let mut gl = Gl::over(context, width, height, window.samples)?;
        gl.observer().into_iter().for_each(Tracer::postpone);
        let glut = gl.glut_mut();
        (glut.screen, glut.shared.clock) = (screen, clock);
        Ok(Self { panes: BTreeMap::new(), gl, unopened: BTreeMap::new(), inspector: None, retired: None })
    }

    /// The second half of `start`.
    pub(super) fn init(&mut self, window: &Window, launch: Launch, size: [i32; 2]) {
        self.gl.glut_mut().shared.callbacks.in_init = true;
        self.gl.start_app(None, Window { size, ..window.clone() }, launch);
        self.gl.glut_mut().shared.callbacks.in_init = false;
        self.settle();
    }

    pub(super) fn is_leaving(&self) -> bool {
        self.gl.glut().shared.leaving || self.gl.windows().open().next().is_none()
    }

    /// Takes over the windows that callbacks have created, and closes those that they have destroyed.
    pub(super) fn settle(&mut self) {
        loop {
            for (id, window, app) in std::mem::take(&mut self.gl.glut_mut().shared.windows.new) {
                self.panes.insert(id, Pane::new(id, app, window.size));
                if id != FIRST_WINDOW && self.gl.windows().parent(id).is_none() {
                    self.unopened.insert(id, window);
                }
            }
            // The last windows stay for the last screenshot. Subwindows go before their parents.
            let destroyed = self.panes.keys().rfind(|&&window| !self.gl.windows().is_open(window));
            let Some(&window) = destroyed.filter(|_| !self.is_leaving()) else { return };
            self.release_window(window);
            self.with_pane(window, Pane::close);
            let Some(survivor) = self.gl.windows().open().next() else { return };
            self.gl.switch_to(survivor);
            self.gl.forget_window(window);
            self.unopened.remove(&window);
            if let Some(pane) = self.panes.remove(&window).filter(|_| window == FIRST_WINDOW) {
                self.retired = Some(pane.app);
            }
        }
    }

    pub(super) fn top_levels(&self) -> Vec<i32> {
        self.panes.keys().copied().filter(|&window| self.gl.windows().parent(window).is_none()).collect()
    }

    /// The oldest window, which cannot be a subwindow.
    pub(super) fn main_window(&self) -> i32 {
        self.panes.keys().next().copied().unwrap_or(FIRST_WINDOW)
    }

    pub(super) fn app(&self, window: i32) -> Option<&dyn Any> {
        let retired = self.retired.as_ref().filter(|_| window == FIRST_WINDOW);
        Some(&**self.panes.get(&window).map(|pane| &pane.app).or(retired)?)
    }

    pub(super) fn app_mut(&mut self, window: i32) -> Option<&mut dyn Any> {
        let retired = self.retired.as_mut().filter(|_| window == FIRST_WINDOW);
        Some(&mut **self.panes.get_mut(&window).map(|pane| &mut pane.app).or(retired)?)
    }

    /// Makes a window current, and gives `work` its pane.
    pub(super) fn with_pane<R>(
        &mut self,
        window: i32,
        work: impl FnOnce(&mut Pane, &mut Gl) -> R,
    ) -> Option<R> {
        Some(work(self.panes.get_mut(&window)?, self.gl.switch_to(window)?))
    }

    /// The window with a pane that comes next. A loop over these allocates nothing.
    pub(super) fn window_after(&self, window: i32) -> Option<i32> {
        self.panes.range(window + 1..).next().map(|(next, _)| *next)
    }

    pub(super) fn reshape(&mut self, window: i32, size: [i32; 2]) -> Result<()> {
        self.with_pane(window, |pane, gl| pane.reshape(gl, size)).unwrap_or(Ok(()))
    }

    pub(super) fn set_visible(&mut self, window: i32, visible: bool) {
        self.with_pane(window, |pane, gl| pane.set_visible(gl, visible));
    }

    pub(super) fn ask_for_size(&mut self, window: i32, size: [i32; 2]) {
        if self.inspector_size(window).is_some() {
            return self.fit_inspector(size.map(f64::from));
        }
        self.panes.entry(window).and_modify(|pane| pane.size = size);
    }

    /// Does what a window has asked for, where no desktop has a say: for a subwindow, or with no display.
    pub(super) fn grant_requests(&mut self, window: i32, is_parent_visible: bool) -> Result<()> {
        let requests = self.gl.window_mut(window).map(|gl| gl.glut_mut().take_requests());
        for request in requests.into_iter().flatten() {
            if let Request::Warp(position) = request {
                self.warp(window, position);
                continue;
            }
            self.with_pane(window, |pane, gl| {
                match request {
                    Request::Size(size) => pane.size = size,
                    Request::Position(position) => gl.glut_mut().screen.window_position = position,
                    Request::Show(shown) => pane.shown = shown,
                    Request::Iconify => pane.shown &= gl.windows().parent(window).is_some(),
                    Request::Title(_) | Request::FullScreen(_) | Request::Warp(_) => {}
                }
                gl.glut_mut().stale = true;
            });
        }
        let followed = self.with_pane(window, |pane, gl| {
            let glut = gl.glut();
            pane.reshape(gl, if glut.full_screen { glut.screen.size } else { pane.size })?;
            pane.set_visible(gl, pane.shown && is_parent_visible);
            Ok(())
        });
        followed.unwrap_or(Ok(()))
    }

    /// Only a top-level window can move the pointer, so a subwindow passes the request on.
    fn warp(&mut self, window: i32, position: [i32; 2]) {
        let top = self.gl.windows().top_level(window);
        let origin = self.origin(window, top);
        if window == top {
            self.route(window, Event::Move(position));
        } else if let Some(gl) = self.gl.window_mut(top) {
            gl.glut_mut()
                .request(Request::Warp([0, 1].map(|axis| position[axis].saturating_add(origin[axis]))));
        }
    }

    /// Brings the subwindows up to date, once the host has done so for the top-level windows.
    pub(super) fn follow_subwindows(&mut self) {
        self.settle();
        let mut window = 0;
        while let Some(next) = self.window_after(window) {
            window = next;
            let parent = self.gl.windows().parent(window).and_then(|parent| self.panes.get(&parent));
            if let Some(is_parent_visible) = parent.and_then(|parent| parent.visible)
                && let Err(error) = self.grant_requests(window, is_parent_visible)
            {
                eprintln!("glstack: {error}. Subwindow {window} keeps its size.");
                self.with_pane(window, |pane, gl| pane.size = gl.size().into());
            }
        }
        // freeglut starts with `reshape`, `visibility`, the timers of 0 ms from `init`, and then `display`.
        if self.next_timer() == Some(Duration::ZERO) {
            self.run_timers(Duration::ZERO);
        }
    }

    /// Runs a timer's, a menu's or an idle callback on its own `App`, with `window` current.
    fn run(&mut self, callback: &Callback, window: i32, value: i32) {
        if self.gl.windows().is_open(callback.owner)
            && let Some(pane) = self.panes.get_mut(&callback.owner)
            && let Some(gl) = self.gl.switch_to(window)
        {
            pane.call(gl, |app, gl| (callback.method)(app, gl, value));
        }
        self.settle();
    }

    /// Runs the timers that are due by `time`, each at its own moment on a virtual clock.
    pub(super) fn run_timers(&mut self, time: Duration) {
        self.settle();
        if self.is_paused() {
            return;
        }
        while !self.is_leaving()
            && let Some((due, callback, value)) = self.gl.glut_mut().shared.callbacks.take_timer(time)
        {
            self.gl.glut_mut().shared.clock.advance_to(due);
            self.run(&callback, callback.owner, value);
        }
        self.gl.glut_mut().shared.clock.advance_to(time);
    }

    /// Closes a window's menu and runs the callback of the entry that was picked.
    pub(super) fn choose(&mut self, window: i32, choice: Choice) {
        self.with_pane(window, Pane::close_menu);
        if let Some(callback) = self.gl.glut_mut().shared.menus.select(choice) {
            self.run(&callback, window, choice.value);
        }
    }

    pub(super) fn is_idling(&self) -> bool {
        !self.gl.glut().shared.callbacks.idle.is_empty() && !self.is_paused()
    }

    pub(super) fn next_timer(&self) -> Option<Duration> {
        self.gl.glut().shared.callbacks.next_timer().filter(|_| !self.is_paused())
    }

    pub(super) fn idle(&mut self) {
        let (mut window, mut has_run) = (0, false);
        while let Some(next) = self.window_after(window).filter(|_| !self.is_leaving() && !self.is_paused()) {
            window = next;
            if let Some(idle) = self.gl.glut().shared.callbacks.idle.get(&window).cloned() {
                self.run(&idle, window, 0);
                has_run = true;
            }
        }
        window = 0;
        while let Some(next) = self.window_after(window).filter(|_| has_run) {
            window = next;
            self.notice_rest(window);
        }
    }

    /// Tells the warnings if a window's picture will now stay as it is until the user does something.
    pub(super) fn notice_rest(&mut self, window: i32) {
        let is_busy = self.is_idling() || self.next_timer().is_some() || self.is_paused();
        if let Some(gl) = self.gl.window_mut(window).filter(|gl| !is_busy && !gl.glut().redisplay) {
            gl.announce_edge(Edge::Resting);
        }
    }

    pub(super) fn wants_display(&self) -> bool {
        self.panes.keys().any(|&window| self.is_due(window)) || self.is_frame_outdated()
    }

    fn is_due(&self, window: i32) -> bool {
        self.is_visible(window)
            && !self.is_display_held()
            && self.gl.window(window).is_some_and(|gl| gl.glut().redisplay)
    }

    fn is_visible(&self, window: i32) -> bool {
        self.panes.get(&window).is_some_and(|pane| pane.visible == Some(true))
    }

    /// Runs `display` in each window that asked for it and can be seen.
    pub(super) fn display(&mut self) {
        let (mut window, was_leaving) = (0, self.is_leaving());
        while let Some(next) = self.window_after(window).filter(|_| self.is_leaving() == was_leaving) {
            window = next;
            if self.is_due(window) && (was_leaving || self.gl.windows().is_open(window)) {
                self.with_pane(window, |pane, gl| {
                    gl.glut_mut().redisplay = false;
                    gl.begin_frame();
                    pane.call(gl, |app, gl| app.display(gl));
                    gl.end_frame();
                });
                self.notice_rest(window);
            }
        }
        self.after_display();
    }

    /// The pictures of a window's subwindows, from the bottom one up.
    pub(super) fn insets(&mut self, window: i32) -> Vec<Inset> {
        let children: Vec<_> = self.shown_children(window).collect();
        let inset =
            |child| Some(Inset { position: self.origin(child, window), picture: self.picture(child)? });
        children.into_iter().filter_map(inset).collect()
    }

    /// A window's canvas, its subwindows, and any menu.
    pub(super) fn picture(&mut self, window: i32) -> Option<Picture> {
        let insets = self.insets(window);
        Some(self.gl.window_mut(window)?.picture_with_overlay(&insets))
    }

    /// What a window shows: its picture, or the inspector.
    pub(super) fn shown(&mut self, window: i32) -> Option<Picture> {
        self.paint_inspector(window, None, Gl::picture).or_else(|| self.picture(window))
    }

    pub(super) fn main_picture(&mut self) -> Picture {
        self.shown(self.main_window()).expect("the last window is never forgotten")
    }

    /// Runs every `close` that has not run.
    pub(super) fn close(&mut self) {
        self.close_inspector(false);
        self.settle();
        self.top_levels().into_iter().for_each(|window| self.close_family(window));
    }

    fn close_family(&mut self, window: i32) {
        let children =
            self.panes.keys().copied().filter(|&child| self.gl.windows().parent(child) == Some(window));
        children.collect::<Vec<_>>().into_iter().for_each(|child| self.close_family(child));
        self.with_pane(window, Pane::close);
    }
}
