//! A top-level window on the screen: its input, its changes, and showing its picture.

use std::rc::Rc;
use std::time::Duration;

use crate::base::MAX_SIDE;
use crate::base::system::Instant;
use crate::gl::Gl;
use crate::gl::glut::constants::*;
use crate::gl::glut::{Inset, Request, Screen};
use crate::window::event::Event;
use crate::window::host::{Input, Native};
use crate::window::inspector;
use crate::window::program::Program;

/// X11 sends no event for minimising, so the desktop is asked this long after any hint of it.
const SETTLING_TIME: Duration = Duration::from_millis(250);

pub(in crate::window) struct OpenWindow {
    pub id: i32,
    pub native: Rc<Native>,
    /// Only the first window draws in its own context. The pictures of any other are shown by this.
    presenter: Option<Gl>,
    pub input: Input,
    cursor: Cursor,
    /// [`Native::swap_mark`] when the frame began.
    mark: Instant,
    pub covered: bool,
    minimised: bool,
    hidden: bool,
    /// When next to ask the desktop about the window and its monitor.
    survey: Option<Instant>,
    /// A size that the canvas could not take, and that is not tried again.
    refused: Option<[i32; 2]>,
    is_inspecting: bool,
    /// The size that the inspector left it, which the program is not to hear of while the desktop catches up.
    shrinking: Option<[i32; 2]>,
}

impl OpenWindow {
    pub(super) fn new(id: i32, native: Rc<Native>, presenter: Option<Gl>) -> Self {
        Self {
            id,
            mark: native.swap_mark(),
            native,
            presenter,
            input: Input::default(),
            cursor: GLUT_CURSOR_INHERIT,
            covered: false,
            minimised: false,
            hidden: false,
            survey: None,
            refused: None,
            is_inspecting: false,
            shrinking: None,
        }
    }

    pub(super) fn period(&self) -> Duration {
        self.native.period()
    }

    /// The size that the pointer's position is counted in: the canvas's, or the inspector's.
    pub fn counted_size(&self, program: &Program) -> Option<(i32, i32)> {
        Some(program.inspector_size(self.id).map_or(program.gl.window(self.id)?.size(), Into::into))
    }

    pub fn notice_resize(&mut self, program: &mut Program) {
        self.survey_soon();
        if let Some(gl) = program.gl.window_mut(self.id) {
            (gl.glut_mut().screen, gl.glut_mut().stale) = (self.native.survey(), true);
        }
    }

    /// When it will have work although nothing has happened; `None` for never.
    pub(super) fn next_work(&self) -> Option<Instant> {
        (!self.input.queue.is_empty()).then(Instant::now).or(self.survey)
    }

    fn is_visible(&self) -> bool {
        !(self.covered || self.minimised || self.hidden) && self.native.size().is_some()
    }

    pub(super) fn wants_showing(&self, program: &Program) -> bool {
        let mut family = program.gl.windows().family(self.id).filter_map(|member| program.gl.window(member));
        self.is_visible() && family.any(|gl| gl.glut().stale || gl.wants_presenting())
    }

    pub(super) fn begin_frame(&mut self) {
        self.mark = self.native.swap_mark();
    }

    pub(super) fn end_frame(&mut self, program: &mut Program) {
        let Some(gl) = program.gl.window_mut(self.id) else { return };
        let glut = gl.glut_mut();
        glut.stale &= glut.is_composited || self.native.swap_mark() == self.mark;
        // With no keyboard to lose, a window can be minimised without any hint at all.
        if glut.redisplay || program.is_idling() {
            self.survey_soon();
        }
        if self.wants_showing(program) {
            self.show(program);
            let mut member = 0;
            while let Some(next) = { program.gl.windows().family(self.id).find(|&next| next > member) } {
                member = next;
                program.gl.window_mut(member).into_iter().for_each(Gl::note_presented);
            }
        }
    }

    fn show(&mut self, program: &mut Program) {
        let pixels =
            self.native.physical_size().map(|size| size.map(|side| side.cast_signed().min(MAX_SIDE)));
        let Some(presenter) = &mut self.presenter else {
            if program.paint_inspector(self.id, pixels, Gl::present_bare).is_some() {
                return;
            }
            let insets = program.insets(self.id);
            return program.gl.window_mut(self.id).into_iter().for_each(|gl| gl.present_with(&insets));
        };
        let inspector = program.paint_inspector(self.id, pixels, Gl::picture);
        let Some(picture) = inspector.or_else(|| program.picture(self.id)) else { return };
        let size = (picture.width().cast_signed(), picture.height().cast_signed());
        if presenter.size() != size
            && let Err(error) = presenter.resize(size.0, size.1)
        {
            eprintln!("glstack: {error}. The picture is cut off.");
        }
        presenter.present_with(&[Inset { position: [0, 0], picture }]);
    }

    pub(super) fn deliver_input(&mut self, program: &mut Program) {
        let mark = self.native.swap_mark();
        while let Some(event) = self.input.queue.pop_front() {
            program.handle(self.id, event);
            // A callback that swaps takes a whole frame, and a mouse reports far more often.
            if self.native.swap_mark() != mark {
                let queue = &mut self.input.queue;
                while let (Some(Event::Move(_)), Some(Event::Move(_))) = (queue.front(), queue.get(1)) {
                    queue.pop_front();
                }
            }
        }
    }

    pub fn survey_soon(&mut self) {
        self.survey.get_or_insert_with(|| Instant::now() + SETTLING_TIME);
    }

    /// Grows the window for the inspector, and shrinks it again. Returns whether it shows the inspector.
    fn follow_inspector(&mut self, program: &mut Program) -> bool {
        let is_open = program.inspector_size(self.id).is_some();
        let Some(gl) = program.gl.window(self.id) else { return false };
        match (std::mem::replace(&mut self.is_inspecting, is_open), is_open) {
            (false, true) => {
                self.native.set_inspecting(true);
                let Screen { size: screen, pixel_ratio, .. } = gl.glut().screen;
                let wanted =
                    |i: usize| ((inspector::SIZE[i] as f32 * pixel_ratio) as i32).min(screen[i] * 19 / 20);
                self.native.grant(
                    Request::Size([wanted(0).max(gl.size().0), wanted(1).max(gl.size().1)]),
                    gl.size(),
                );
            }
            (true, false) => {
                (self.shrinking, self.survey) =
                    (self.native.size(), Some(Instant::now() + 4 * SETTLING_TIME));
                self.native.grant(Request::Size(gl.size().into()), gl.size());
                self.native.set_inspecting(false);
            }
            _ => {}
        }
        if let Some(size) = self.native.physical_size().filter(|_| is_open) {
            program.fit_inspector(size.map(|side| f64::from(side) / self.native.scale_factor()));
        }
        is_open
    }

    /// Makes the changes that the program asked for, and tells it of those that have happened.
    pub(super) fn follow(&mut self, program: &mut Program) {
        let cursor = program.cursor(self.id);
        if std::mem::replace(&mut self.cursor, cursor) != cursor {
            self.native.set_cursor(cursor);
        }
        let is_inspecting = self.follow_inspector(program);
        let Some(gl) = program.gl.window_mut(self.id) else { return };
        let mut own_size = None;
        for request in gl.glut_mut().take_requests() {
            // The window and the pointer are the inspector's for now.
            if is_inspecting && matches!(request, Request::Size(_) | Request::Warp(_)) {
                own_size = if let Request::Size(size) = request { Some(size) } else { own_size };
                continue;
            }
            if let Request::Show(shown) = request {
                self.hidden = !shown && self.native.can_hide();
            }
            if matches!(request, Request::Show(_) | Request::Iconify) {
                self.survey_soon();
            }
            if let Request::Warp(position) = request {
                self.input.hear_warp(position);
            }
            self.native.grant(request, gl.size());
        }
        if self.survey.take_if(|due| *due <= Instant::now()).is_some() {
            self.shrinking = None;
            self.minimised = self.native.is_minimised();
            gl.glut_mut().screen = self.native.survey();
            // On macOS the user has a button for it.
            gl.glut_mut().full_screen = self.native.is_full_screen();
        }
        if program.is_leaving() {
            return;
        }
        let size = if is_inspecting { own_size } else { self.native.size() };
        if let Some(size) = size.filter(|size| self.refused != Some(*size) && self.shrinking != Some(*size))
            && let Err(error) = program.reshape(self.id, size)
        {
            eprintln!("glstack: {error}. The picture keeps its size, and is stretched.");
            self.refused = Some(size);
        }
        program.set_visible(self.id, self.is_visible());
    }
}
