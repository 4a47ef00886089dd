//! Running a program in a window, on winit's event loop.

mod buttons;
mod hear;
mod input;
mod keys;
mod native;
mod platform;
mod touch;
mod wheel;

use std::cell::Cell;
use std::env;
use std::mem::ManuallyDrop;

use winit::application::ApplicationHandler;
use winit::error::EventLoopError;
use winit::event::{DeviceEvent, DeviceId, WindowEvent};
use winit::event_loop::{ActiveEventLoop, ControlFlow, EventLoop};
use winit::platform::run_on_demand::EventLoopExtRunOnDemand;
use winit::window::WindowId;

pub(super) use self::input::Input;
pub(super) use self::native::Native;
use super::Window;
use super::live::session::Session;
use super::run::Outcome;
use crate::base::{Error, ErrorKind, Result};
use crate::gl::glut::Launch;

/// What opens windows.
pub(super) type Opener = ActiveEventLoop;

/// The event loop, or why there is no display. It is never dropped, because the driver may still
/// hold its connection when the process ends.
type Connection = Result<ManuallyDrop<EventLoop<()>>, String>;

thread_local! {
    /// winit allows one attempt in a process, so its result is kept for the next window.
    static CONNECTION: Cell<Option<Connection>> = const { Cell::new(None) };
}

pub(super) fn run(window: &Window, launch: Launch) -> Result<Outcome> {
    let mut connection = CONNECTION.take().map_or_else(connect, Ok)?;
    let outcome = match &mut connection {
        Err(why) => Ok(Outcome::NoDisplay { launch, why: why.clone() }),
        Ok(event_loop) => {
            let mut handler = Handler { window, launch: Some(launch), open: None, result: Ok(()) };
            let ended = event_loop.run_app_on_demand(&mut handler);
            let ended = ended.map_err(|error| failure(format_args!("the display was lost ({error})")));
            handler.result.and(ended).map(|()| Outcome::Closed)
        }
    };
    CONNECTION.set(Some(connection));
    outcome
}

fn connect() -> Result<Connection> {
    let mut builder = EventLoop::builder();
    #[cfg(windows)]
    winit::platform::windows::EventLoopBuilderExtWindows::with_any_thread(&mut builder, true);
    // This covers Wayland too.
    #[cfg(not(any(target_os = "macos", windows)))]
    winit::platform::x11::EventLoopBuilderExtX11::with_any_thread(&mut builder, true);
    #[cfg(target_os = "macos")]
    if std::thread::current().name() != Some("main") {
        return Err(failure("macOS opens windows only on the main thread; a test can use TestWindow"));
    }
    match builder.build() {
        Ok(event_loop) => Ok(Ok(ManuallyDrop::new(event_loop))),
        Err(EventLoopError::RecreationAttempt) => Err(failure(
            "a program has one main loop at a time, all on one thread; gl.create_window opens further windows, and a test can use TestWindow",
        )),
        Err(_) => Ok(Err(why_no_display())),
    }
}

/// winit's own message is mostly a path into its source.
fn why_no_display() -> String {
    let names = if cfg!(feature = "wayland") { &["WAYLAND_DISPLAY", "DISPLAY"][..] } else { &["DISPLAY"] };
    match names.iter().find_map(|name| Some((name, env::var(name).ok().filter(|value| !value.is_empty())?))) {
        Some((name, value)) => {
            format!("the display {name}={value} does not answer, or its libraries are missing")
        }
        None => format!("there is no display ({} is not set)", names.join(" or ")),
    }
}

fn failure(problem: impl std::fmt::Display) -> Error {
    Error::new(ErrorKind::Window, problem.to_string())
}

struct Handler<'a> {
    window: &'a Window,
    launch: Option<Launch>,
    open: Option<Session>,
    result: Result<()>,
}

impl ApplicationHandler for Handler<'_> {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        if let Some(launch) = self.launch.take() {
            self.result = Session::new(event_loop, self.window, launch).map(|open| self.open = Some(open));
        }
    }

    fn window_event(&mut self, _: &ActiveEventLoop, id: WindowId, event: WindowEvent) {
        if let Some(open) = self.open.as_mut() {
            open.hear(id, event);
        }
    }

    fn device_event(&mut self, _: &ActiveEventLoop, _: DeviceId, event: DeviceEvent) {
        if let Some(open) = &mut self.open {
            open.hear_device(&event);
        }
    }

    fn about_to_wait(&mut self, event_loop: &ActiveEventLoop) {
        if let Some(open) = &mut self.open {
            open.work(true);
            if let Err(error) = open.open_new_windows(event_loop) {
                self.result = Err(error);
                open.leave();
            }
            let next = open.next_work().into_iter().chain(open.next_frame()).min();
            event_loop.set_control_flow(next.map_or(ControlFlow::Wait, ControlFlow::WaitUntil));
        }
        // The windows go while the loop still runs, so that the desktop hears of them.
        if let Some(open) = self.open.take_if(|open| open.is_leaving()) {
            open.close();
            event_loop.set_control_flow(ControlFlow::Poll);
        } else if self.open.is_none() && self.launch.is_none() {
            event_loop.exit();
        }
    }

    fn exiting(&mut self, _: &ActiveEventLoop) {
        if let Some(open) = self.open.take() {
            open.close();
        }
    }
}
