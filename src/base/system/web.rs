//! A web page's. `window/web/glstack.js` is the other side, and `native.rs` says what each function does.

use std::ffi::OsString;
use std::io;
use std::path::Path;

use wasm_bindgen::prelude::*;
pub(crate) use web_time::Instant;

#[wasm_bindgen]
extern "C" {
    /// One run of a program in a `<glstack-demo>`.
    pub(crate) type Page;

    /// It is set only while the module starts, since a page may have many.
    #[wasm_bindgen(thread_local_v2, js_namespace = globalThis, js_name = glstackPage)]
    pub(crate) static PAGE: Page;

    /// Writes under the canvas.
    #[wasm_bindgen(method)]
    pub(crate) fn say(this: &Page, text: &str);

    #[wasm_bindgen(method)]
    fn panicked(this: &Page, text: &str);

    /// Keeps an error, to show if `main` fails. It cannot print what it returns.
    #[wasm_bindgen(method, js_name = noteError)]
    pub(crate) fn note_error(this: &Page, text: &str);

    #[wasm_bindgen(method)]
    fn variable(this: &Page, name: &str) -> Option<String>;

    /// −1 for a folder.
    #[wasm_bindgen(method, js_name = fileLength)]
    fn file_length(this: &Page, path: &str) -> Option<f64>;

    #[wasm_bindgen(method)]
    fn read(this: &Page, path: &str) -> Option<Vec<u8>>;

    /// Offers the file for download.
    #[wasm_bindgen(method)]
    fn write(this: &Page, path: &str, bytes: &[u8]);

    #[wasm_bindgen(method, js_name = namesIn)]
    fn names_in(this: &Page, folder: &str) -> Vec<String>;
}

/// Runs as the module starts. The page then calls `main`.
#[wasm_bindgen(start, private)]
fn connect() {
    PAGE.with(|_| {
        std::panic::set_hook(Box::new(|panic| PAGE.with(|page| page.panicked(&panic.to_string()))))
    });
}

pub(crate) fn variable(name: &str) -> Option<OsString> {
    PAGE.with(|page| page.variable(name)).map(OsString::from)
}

/// A page's are attributes among others.
pub(crate) fn variable_names() -> Vec<OsString> {
    Vec::new()
}

pub(crate) fn file_length(path: &Path) -> io::Result<Option<u64>> {
    let length =
        PAGE.with(|page| page.file_length(&path.to_string_lossy())).ok_or(io::ErrorKind::NotFound)?;
    Ok((length >= 0.0).then_some(length as u64))
}

pub(crate) fn read(path: &Path, _length: u64, _limit: u64) -> io::Result<Vec<u8>> {
    Ok(PAGE.with(|page| page.read(&path.to_string_lossy())).ok_or(io::ErrorKind::NotFound)?)
}

pub(crate) fn write(path: &Path, bytes: &[u8]) -> io::Result<()> {
    PAGE.with(|page| page.write(&path.to_string_lossy(), bytes));
    Ok(())
}

pub(crate) fn names_in(folder: &Path) -> Vec<OsString> {
    PAGE.with(|page| page.names_in(&folder.to_string_lossy())).into_iter().map(OsString::from).collect()
}
