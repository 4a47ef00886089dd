//! Several windows behind one `&mut Gl`.
//!
//! Each window has a whole `Gl`. The current one holds the others, and `set_window` makes it change
//! places with one of them. So no other call needs to know that there are several.

use std::any::TypeId;
use std::collections::BTreeMap;
use std::mem::swap;
use std::rc::Rc;

use super::{App, Callback, Launch, Screen, Window, check_size};
use crate::base::args::Integer;
use crate::base::enums::{ErrorCode, GL_INVALID_OPERATION, GL_INVALID_VALUE, GL_OUT_OF_MEMORY};
use crate::gl::Gl;
use crate::gl::pass::Rule;
use crate::render::context;

pub(crate) const FIRST_WINDOW: i32 = 1;
/// Each costs a context of the driver's.
const MAX_WINDOWS: usize = 64;

type Refusal = (ErrorCode, String);

pub(crate) struct Windows {
    records: BTreeMap<i32, Record>,
    /// The `Gl` of every window but the current one.
    parked: BTreeMap<i32, Box<Gl>>,
    created: i32,
    /// The windows whose `init` has run, and that the loop has yet to take over.
    pub(crate) new: Vec<(i32, Window, Box<dyn App>)>,
}

#[derive(Default)]
struct Record {
    parent: Option<i32>,
    /// The type of its `App`, and the type's name. `None` in a `Gl` that no window runs.
    app_kind: Option<(TypeId, &'static str)>,
    /// A destroyed window stays until the loop has run its `close`.
    is_destroyed: bool,
}

impl Default for Windows {
    fn default() -> Self {
        let records = [(FIRST_WINDOW, Record::default())].into();
        Self { records, parked: BTreeMap::new(), created: FIRST_WINDOW, new: Vec::new() }
    }
}

impl Windows {
    /// The windows that have not been destroyed, oldest first.
    pub(crate) fn open(&self) -> impl Iterator<Item = i32> {
        self.records.iter().filter(|(_, record)| !record.is_destroyed).map(|(window, _)| *window)
    }

    pub(crate) fn is_open(&self, window: i32) -> bool {
        self.records.get(&window).is_some_and(|record| !record.is_destroyed)
    }

    pub(crate) fn parent(&self, window: i32) -> Option<i32> {
        self.records.get(&window)?.parent
    }

    /// From the bottom one to the top one.
    pub(crate) fn children(&self, window: i32) -> impl Iterator<Item = i32> {
        self.open().filter(move |&child| self.parent(child) == Some(window))
    }

    /// The window, its parent, and so on.
    pub(crate) fn lineage(&self, window: i32) -> impl Iterator<Item = i32> {
        std::iter::successors(Some(window), |&window| self.parent(window))
    }

    /// The window and all the open ones inside it.
    pub(crate) fn family(&self, window: i32) -> impl Iterator<Item = i32> {
        self.open().filter(move |&member| self.lineage(member).any(|ancestor| ancestor == window))
    }

    pub(crate) fn top_level(&self, window: i32) -> i32 {
        self.lineage(window).last().unwrap_or(window)
    }

    pub(super) fn app_kind(&self, window: i32) -> Option<(TypeId, &'static str)> {
        self.records.get(&window)?.app_kind
    }

    pub(crate) fn check(&self, window: i32) -> Result<(), String> {
        if self.is_open(window) {
            return Ok(());
        }
        let open: Vec<_> = self.open().map(|window| window.to_string()).collect();
        let open = if open.is_empty() { "none".into() } else { open.join(", ") };
        Err(format!("there is no window {window} (open now: {open})"))
    }
}

/// # Several windows
///
/// Each window has its own [`App`], canvas, OpenGL state, lists and textures. A callback starts with
/// its own window current. All windows share the clock, the timers and the menus.
impl Gl {
    /// Opens another window, runs the `init` of `app` in it, makes it current and returns its number.
    ///
    /// ```
    /// # use glstack::prelude::*;
    /// # struct Scene { map: i32 }
    /// # fn draw_map(_: &mut Gl) {}
    /// impl App for Scene {
    ///     fn init(&mut self, gl: &mut Gl) {
    ///         gl.clear_color(0, 0, 1, 1); // of the first window
    ///         self.map = gl.create_window(Window::new("map").size(200, 200), draw_map);
    ///         gl.clear_color(1, 1, 1, 1); // of the map
    ///     }
    /// #   fn display(&mut self, _: &mut Gl) {}
    /// }
    /// ```
    ///
    /// A program can have 64 windows and subwindows at once. After an error the number is 0.
    #[doc(alias = "glutCreateWindow")]
    #[track_caller]
    pub fn create_window(&mut self, window: Window, app: impl App) -> i32 {
        let created = self.add_window(None, window, Launch::new(app));
        self.or_raise("create_window", created).unwrap_or(0)
    }

    /// [`create_window`](Self::create_window) for a rectangle of the window `parent`, with its top left
    /// corner at `x` and `y` from the parent's. It covers its parent and its older siblings, and gets
    /// the mouse and the keys while the pointer is over it.
    #[doc(alias = "glutCreateSubWindow")]
    #[track_caller]
    pub fn create_sub_window(
        &mut self,
        parent: impl Integer,
        x: impl Integer,
        y: impl Integer,
        width: impl Integer,
        height: impl Integer,
        app: impl App,
    ) -> i32 {
        let window = Window::new("").position(x, y).size(width, height);
        let created = self
            .existing(parent.into_i32())
            .and_then(|parent| self.add_window(Some(parent), window, Launch::new(app)));
        self.or_raise("create_sub_window", created).unwrap_or(0)
    }

    /// The current window's number. The first window is 1, and no number is used twice.
    #[doc(alias = "glutGetWindow")]
    pub fn get_window(&self) -> i32 {
        self.glut.window
    }

    /// Makes every later call act on another window, OpenGL's calls included, until the callback returns.
    ///
    /// It is an error inside a primitive, a list, a recording, `with_canvas` or a shadow's pass.
    #[doc(alias = "glutSetWindow")]
    #[track_caller]
    pub fn set_window(&mut self, window: impl Integer) {
        let window = window.into_i32();
        let allowed = self
            .existing(window)
            .and_then(|_| if window == self.glut.window { Ok(()) } else { self.check_can_switch() });
        if self.or_raise("set_window", allowed).is_some() {
            self.switch_to(window);
        }
    }

    /// [`post_redisplay`](Self::post_redisplay) for any window. The current one stays current.
    #[doc(alias = "glutPostWindowRedisplay")]
    #[track_caller]
    pub fn post_window_redisplay(&mut self, window: impl Integer) {
        if let Some(window) = self.or_raise("post_window_redisplay", self.existing(window.into_i32()))
            && let Some(gl) = self.window_mut(window)
        {
            gl.post_redisplay();
        }
    }

    /// Closes a window and its subwindows once the callback returns. Their `App`s go with them, and
    /// so do those `App`s' timers. Destroying the last window leaves the main loop.
    #[doc(alias = "glutDestroyWindow")]
    #[track_caller]
    pub fn destroy_window(&mut self, window: impl Integer) {
        let window = window.into_i32();
        let windows = &mut self.glut.shared.windows;
        if !windows.records.contains_key(&window) {
            self.or_raise("destroy_window", self.existing(window));
            return;
        }
        for member in windows.family(window).collect::<Vec<_>>() {
            windows.records.entry(member).and_modify(|record| record.is_destroyed = true);
        }
    }

    #[track_caller]
    fn or_raise<T>(&mut self, call: &str, result: Result<T, Refusal>) -> Option<T> {
        if let Err((code, problem)) = &result {
            self.raise(*code, format_args!("{call}: {problem}"));
        }
        result.ok()
    }

    fn existing(&self, window: i32) -> Result<i32, Refusal> {
        self.windows().check(window).map(|()| window).map_err(|problem| (GL_INVALID_VALUE, problem))
    }

    /// What has been begun must be ended in the same `Gl`.
    fn check_can_switch(&self) -> Result<(), Refusal> {
        let unfinished = match () {
            () if self.immediate.check_outside().is_err() => "between begin and end",
            () if self.is_compiling() => "while a list or a recording is being made",
            () if self.frame.scratch_canvases > 0 => "inside with_canvas",
            () if !matches!(self.rule(), Rule::Free) => "inside a shadow's pass",
            () => return Ok(()),
        };
        Err((GL_INVALID_OPERATION, format!("the current window cannot change {unfinished}")))
    }

    fn add_window(&mut self, parent: Option<i32>, window: Window, launch: Launch) -> Result<i32, Refusal> {
        if self.glut.requests.is_none() {
            let problem = "this Gl has no main loop; start the first window with Window::run or TestWindow";
            return Err((GL_INVALID_OPERATION, problem.into()));
        }
        self.check_can_switch()?;
        check_size(window.size).map_err(|problem| (GL_INVALID_VALUE, problem))?;
        if self.windows().records.len() >= MAX_WINDOWS {
            return Err((GL_OUT_OF_MEMORY, format!("a program can have {MAX_WINDOWS} windows at once")));
        }
        // The desktop gives out windows only between callbacks, and this one must take calls at once.
        let gl = context::headless().and_then(|context| Gl::beside(context, window.size, window.samples));
        let mut gl = Box::new(gl.map_err(|error| (GL_OUT_OF_MEMORY, error.to_string()))?);
        let mut screen = Screen { window_position: window.position.unwrap_or_default(), ..self.glut.screen };
        screen.pixel_ratio = 1.0;
        if let Some(parent) = parent.and_then(|parent| self.window_mut(parent)) {
            parent.glut.is_composited = true;
            screen.pixel_ratio = parent.glut.screen.pixel_ratio;
        }
        let windows = &mut self.glut.shared.windows;
        windows.created += 1;
        let id = windows.created;
        (gl.glut.window, gl.glut.screen, gl.glut.is_composited) = (id, screen, true);
        windows.parked.insert(id, gl);
        self.switch_to(id);
        self.start_app(parent, window, launch);
        Ok(id)
    }
}

/// What the loop needs.
impl Gl {
    pub(crate) fn windows(&self) -> &Windows {
        &self.glut.shared.windows
    }

    /// A window's own `Gl`. Unless it is current, it does not have what the windows share.
    pub(crate) fn window(&self, window: i32) -> Option<&Gl> {
        if window == self.glut.window {
            Some(self)
        } else {
            self.windows().parked.get(&window).map(|gl| &**gl)
        }
    }

    pub(crate) fn window_mut(&mut self, window: i32) -> Option<&mut Gl> {
        if window == self.glut.window {
            return Some(self);
        }
        self.glut.shared.windows.parked.get_mut(&window).map(|gl| &mut **gl)
    }

    /// Makes a window current, if it still has a `Gl`.
    pub(crate) fn switch_to(&mut self, window: i32) -> Option<&mut Gl> {
        if window != self.glut.window {
            let mut other = self.glut.shared.windows.parked.remove(&window)?;
            swap(self, &mut other);
            swap(&mut self.glut.shared, &mut other.glut.shared);
            self.glut.shared.windows.parked.insert(other.glut.window, other);
        }
        Some(self)
    }

    /// Runs the user's code, and then makes the window that was current so again.
    pub(crate) fn keeping_window<R>(&mut self, work: impl FnOnce(&mut Self) -> R) -> R {
        let window = self.glut.window;
        let result = work(self);
        self.switch_to(window);
        result
    }

    /// Runs a callback of the `App` of the window `owner`.
    pub(crate) fn as_app_of(&mut self, owner: i32, callback: impl FnOnce(&mut Self)) {
        let outer = self.glut.shared.callbacks.running.replace(owner);
        self.keeping_window(callback);
        self.glut.shared.callbacks.running = outer;
    }

    /// Gives the current window its `App`, and runs `init`.
    pub(crate) fn start_app(
        &mut self,
        parent: Option<i32>,
        window: Window,
        Launch { mut app, kind }: Launch,
    ) {
        let id = self.glut.window;
        self.set_single_buffered(window.single_buffered);
        self.glut.requests = Some(Vec::new());
        self.glut.set_full_screen(window.full_screen);
        let shared = &mut self.glut.shared;
        shared.windows.records.insert(id, Record { parent, app_kind: Some(kind), is_destroyed: false });
        shared.callbacks.idle.insert(id, Callback { owner: id, method: Rc::new(|app, gl, _| app.idle(gl)) });
        self.with_setup_noted(|gl| gl.as_app_of(id, |gl| app.init(gl)));
        self.glut.shared.windows.new.push((id, window, app));
    }

    /// Frees a destroyed window, which must not be the current one.
    pub(crate) fn forget_window(&mut self, window: i32) {
        let shared = &mut self.glut.shared;
        shared.callbacks.forget(window);
        shared.windows.parked.remove(&window);
        let Some(parent) = shared.windows.records.remove(&window).and_then(|record| record.parent) else {
            return;
        };
        self.recompose(parent);
    }

    /// Works out again whether the loop must put a window's picture together, and has it shown.
    pub(crate) fn recompose(&mut self, window: i32) {
        let shared = &self.glut.shared;
        let is_composited = window != FIRST_WINDOW
            || shared.windows.children(window).next().is_some()
            || shared.inspecting == Some(window);
        if let Some(gl) = self.window_mut(window) {
            (gl.glut.is_composited, gl.glut.stale) = (is_composited, true);
        }
    }
}
