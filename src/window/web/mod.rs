//! Running a program in a web page. `glstack.js` makes the elements, listens to them, and says when to work.

mod input;
mod native;

use std::cell::RefCell;
use std::rc::Rc;

use wasm_bindgen::prelude::*;

pub(super) use self::input::Input;
pub(super) use self::native::Native;
use super::Window;
use super::live::session::Session;
use super::run::Outcome;
use crate::base::Result;
use crate::base::system::{Instant, PAGE, Page};
use crate::gl::glut::Launch;

/// What opens windows.
pub(super) type Opener = Page;

/// An event: its window's number, its name, two texts and two numbers.
type Listener = dyn FnMut(u32, String, String, String, f64, f64);

#[wasm_bindgen]
extern "C" {
    /// Takes the program over, and throws to get out of `main`. `work` is told whether the screen is
    /// ready for a frame, and returns whether the program goes on.
    #[wasm_bindgen(method)]
    fn run(this: &Page, hear: JsValue, work: JsValue);

    /// Asks for `work` after so many milliseconds, which may be infinity, and at the screen's next frame.
    #[wasm_bindgen(method)]
    fn wake(this: &Page, delay: f64, wants_frame: bool);
}

/// It returns only an error, for a page cannot wait. What follows `Window::run` is thus never run early.
pub(super) fn run(window: &Window, launch: Launch) -> Result<Outcome> {
    let session = Rc::new(RefCell::new(Some(PAGE.with(|page| Session::new(page, window, launch))?)));
    let listener = session.clone();
    let hear = Closure::<Listener>::new(move |window, name: String, code: String, key: String, x, y| {
        let mut session = listener.borrow_mut();
        let Some(Session { windows, program, .. }) = &mut *session else { return };
        if let Some(window) = windows.iter_mut().find(|open| open.native.number() == window) {
            window.hear(program, &name, [&code, &key], [x, y]);
        }
    });
    let work =
        Closure::<dyn FnMut(bool) -> bool>::new(move |may_draw| work(&mut session.borrow_mut(), may_draw));
    PAGE.with(|page| page.run(hear.into_js_value(), work.into_js_value()));
    Ok(Outcome::Closed)
}

fn work(session: &mut Option<Session>, may_draw: bool) -> bool {
    let Some(open) = session else { return false };
    open.work(may_draw);
    if let Err(error) = PAGE.with(|page| open.open_new_windows(page)) {
        eprintln!("glstack: {error}");
        open.leave();
    }
    let delay = open.next_work().map(|due| due.saturating_duration_since(Instant::now()).as_secs_f64());
    PAGE.with(|page| page.wake(1000.0 * delay.unwrap_or(f64::INFINITY), open.next_frame().is_some()));
    session.take_if(|open| open.is_leaving()).map(Session::close).is_none()
}
