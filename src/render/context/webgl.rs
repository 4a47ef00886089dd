//! A browser: the page's one WebGL 2 context, which every `Gl` shares, since a page may have only about 16.

use std::ffi::{CStr, c_void};

use wasm_bindgen::prelude::*;
use web_sys::WebGl2RenderingContext;

use super::{Context, lost, no_driver};
use crate::base::Result;
use crate::base::system::{PAGE, Page};

pub(super) const REMEDY: &str = "Update the browser, or switch on its graphics acceleration.";

#[wasm_bindgen]
extern "C" {
    /// One `Gl`'s share of the context.
    pub(super) type WebGl;

    #[wasm_bindgen(method)]
    fn share(this: &Page) -> Option<WebGl>;

    #[wasm_bindgen(method, getter)]
    fn gl(this: &WebGl) -> WebGl2RenderingContext;

    #[wasm_bindgen(method, js_name = isLost)]
    fn is_lost(this: &WebGl) -> bool;

    /// Takes the context, and returns whether another share had it.
    #[wasm_bindgen(method)]
    fn claim(this: &WebGl) -> bool;
}

pub(super) fn headless() -> Result<WebGl> {
    PAGE.with(Page::share).ok_or_else(|| no_driver("the browser refuses it"))
}

impl Context for WebGl {
    fn make_current(&self) -> Result<()> {
        if self.is_lost() { Err(lost("the browser has taken it away")) } else { Ok(()) }
    }

    fn proc_address(&self, _: &CStr) -> *const c_void {
        std::ptr::null()
    }

    fn functions(&self) -> glow::Context {
        glow::Context::from_webgl2_context(self.gl())
    }

    fn was_shared(&self) -> bool {
        self.claim()
    }

    fn surface_size(&self) -> Option<[u32; 2]> {
        None
    }

    fn swap(&self) {}
}
