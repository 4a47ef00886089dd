//! A window's canvas on the page.

use std::cell::Cell;
use std::ffi::{CStr, c_void};
use std::rc::Rc;
use std::time::Duration;

use wasm_bindgen::prelude::*;

use crate::base::Result;
use crate::base::system::{Instant, Page};
use crate::gl::glut::constants::*;
use crate::gl::glut::{Request, Screen};
use crate::render::context::{self, Context};
use crate::window::Window;

#[wasm_bindgen]
extern "C" {
    type Pane;

    #[wasm_bindgen(method)]
    fn open(this: &Page, title: &str, width: i32, height: i32, is_resizable: bool) -> Pane;

    #[wasm_bindgen(method, getter)]
    fn number(this: &Pane) -> u32;

    /// In physical pixels.
    #[wasm_bindgen(method, getter)]
    fn width(this: &Pane) -> u32;

    #[wasm_bindgen(method, getter)]
    fn height(this: &Pane) -> u32;

    /// Physical pixels to a logical one. It is less on a page too narrow for the window, but at least 1.
    #[wasm_bindgen(method, getter)]
    fn scale(this: &Pane) -> f64;

    /// The page's size in physical pixels, along one axis.
    #[wasm_bindgen(method)]
    fn room(this: &Pane, axis: usize) -> f64;

    #[wasm_bindgen(method, getter, js_name = isFullScreen)]
    fn is_full_screen(this: &Pane) -> bool;

    /// Makes the shared context's own canvas large enough for this one.
    #[wasm_bindgen(method)]
    fn prepare(this: &Pane);

    /// Copies from there what has been drawn.
    #[wasm_bindgen(method)]
    fn present(this: &Pane);

    /// In logical pixels.
    #[wasm_bindgen(method)]
    fn resize(this: &Pane, width: f64, height: f64);

    #[wasm_bindgen(method)]
    fn set(this: &Pane, property: &str, value: JsValue);

    #[wasm_bindgen(method)]
    fn close(this: &Pane);
}

pub(in crate::window) struct Native {
    pane: Pane,
    context: Box<dyn Context>,
    pub high_dpi: bool,
    last_swap: Cell<Instant>,
}

impl Native {
    pub fn open(page: &Page, settings: &Window) -> Result<Rc<Self>> {
        let (context, [width, height]) = (context::headless()?, settings.size);
        let pane = page.open(&settings.title, width, height, settings.resizable);
        Ok(Rc::new(Self { pane, context, high_dpi: settings.high_dpi, last_swap: Cell::new(Instant::now()) }))
    }

    pub fn number(&self) -> u32 {
        self.pane.number()
    }

    /// The browser paces the frames.
    pub fn period(&self) -> Duration {
        Duration::ZERO
    }

    /// Differs after each swap.
    pub fn swap_mark(&self) -> Instant {
        self.last_swap.get()
    }

    pub fn physical_size(&self) -> Option<[u32; 2]> {
        Some([self.pane.width(), self.pane.height()]).filter(|size| !size.contains(&0))
    }

    pub fn scale_factor(&self) -> f64 {
        self.pane.scale()
    }

    pub fn can_hide(&self) -> bool {
        true
    }

    pub fn is_minimised(&self) -> bool {
        false
    }

    pub fn is_full_screen(&self) -> bool {
        self.pane.is_full_screen()
    }

    pub fn survey(&self) -> Screen {
        let size = self.to_canvas([0, 1].map(|axis| self.pane.room(axis)));
        Screen { size, pixel_ratio: (self.scale_factor() / self.magnification()) as f32, ..Screen::VIRTUAL }
    }

    /// The inspector covers the whole page.
    pub fn set_inspecting(&self, is_inspecting: bool) {
        self.pane.set("inspecting", is_inspecting.into());
    }

    pub fn set_cursor(&self, cursor: Cursor) {
        self.pane
            .set("cursor", if cursor == GLUT_CURSOR_NONE { "none" } else { cursor.icon().name() }.into());
    }

    pub fn grant(&self, request: Request, _canvas: (i32, i32)) {
        match request {
            Request::Title(title) => self.pane.set("title", title.into()),
            Request::Size(size) => {
                let [width, height] = self.to_physical(size).map(|side| side / self.scale_factor());
                self.pane.resize(width, height);
            }
            Request::FullScreen(on) => self.pane.set("fullScreen", on.into()),
            Request::Show(shown) => self.pane.set("shown", shown.into()),
            Request::Position(_) | Request::Warp(_) | Request::Iconify => {}
        }
    }
}

impl Drop for Native {
    fn drop(&mut self) {
        self.pane.close();
    }
}

impl Context for Rc<Native> {
    fn make_current(&self) -> Result<()> {
        self.context.make_current()
    }

    fn proc_address(&self, name: &CStr) -> *const c_void {
        self.context.proc_address(name)
    }

    fn functions(&self) -> glow::Context {
        self.context.functions()
    }

    fn was_shared(&self) -> bool {
        self.context.was_shared()
    }

    fn surface_size(&self) -> Option<[u32; 2]> {
        self.pane.prepare();
        self.physical_size()
    }

    fn swap(&self) {
        // A browser's clock may not have moved since the last.
        self.last_swap.set(self.last_swap.get() + Duration::from_nanos(1));
        self.pane.present();
    }
}
