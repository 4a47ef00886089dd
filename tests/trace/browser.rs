//! A trace in Chromium: real key presses, on the file as it was written.

use std::path::Path;
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};

use serde_json::{Value, json};

use crate::devtools::Browser;
use crate::support::scratch;

/// One for all the tests.
static BROWSER: LazyLock<Result<Mutex<Browser>, String>> = LazyLock::new(|| {
    Browser::start(&scratch("browser"), "--disable-gpu --window-size=1400,900").map(Mutex::new)
});

/// A trace, open in the browser.
pub struct Page(MutexGuard<'static, Browser>);

impl Page {
    pub fn open(path: &Path) -> Self {
        let browser = BROWSER.as_ref().unwrap_or_else(|why| panic!("{why}"));
        let mut browser = browser.lock().unwrap_or_else(PoisonError::into_inner);
        let escaped = path.to_str().unwrap().replace('%', "%25").replace('#', "%23").replace('?', "%3F");
        browser.events.clear();
        browser.call("Page.navigate", json!({"url": format!("file://{escaped}")}));
        while !browser.events.iter().any(|event| event["method"] == "Page.loadEventFired") {
            let event = browser.receive();
            browser.events.push(event);
        }
        let mut page = Self(browser);
        page.eval("ready");
        page
    }

    /// Also fails if the page has thrown an exception.
    pub fn eval(&mut self, expression: &str) -> Value {
        let params = json!({"expression": expression, "returnByValue": true, "awaitPromise": true});
        let mut answer = self.0.call("Runtime.evaluate", params);
        assert!(answer["exceptionDetails"].is_null(), "{expression}: {answer}");
        assert_eq!(self.events("Runtime.exceptionThrown"), [] as [&Value; 0]);
        answer["result"]["value"].take()
    }

    pub fn events(&self, method: &str) -> Vec<&Value> {
        self.0.events.iter().filter(|event| event["method"] == method).collect()
    }

    /// Presses keys such as `ArrowRight` and `Shift+ArrowLeft`, which spaces separate.
    pub fn press(&mut self, keys: &str) {
        for key in keys.split(' ') {
            let (modifiers, key) = key.strip_prefix("Shift+").map_or((0, key), |key| (8, key));
            for kind in ["keyDown", "keyUp"] {
                self.0.call(
                    "Input.dispatchKeyEvent",
                    json!({"type": kind, "key": key, "modifiers": modifiers}),
                );
            }
        }
    }

    /// Clicks an element, this far across its width.
    pub fn click(&mut self, selector: &str, across: f32) {
        let area =
            self.eval(&format!("document.querySelector({selector:?}).getBoundingClientRect().toJSON()"));
        let [left, top, width, height] =
            ["x", "y", "width", "height"].map(|side| area[side].as_f64().unwrap());
        let (x, y) = (left + width * f64::from(across), top + height / 2.0);
        for kind in ["mousePressed", "mouseReleased"] {
            self.0.call(
                "Input.dispatchMouseEvent",
                json!({"type": kind, "x": x, "y": y, "button": "left", "clickCount": 1}),
            );
        }
    }

    pub fn texts(&mut self, selector: &str) -> Vec<String> {
        let texts =
            self.eval(&format!("[...document.querySelectorAll({selector:?})].map(node => node.textContent)"));
        serde_json::from_value(texts).unwrap()
    }

    pub fn text(&mut self, selector: &str) -> String {
        self.texts(selector).concat()
    }

    pub fn pixel(&mut self, x: u32, y: u32) -> [u8; 4] {
        let pixel = self.eval(&format!("[...picture.getContext('2d').getImageData({x}, {y}, 1, 1).data]"));
        serde_json::from_value(pixel).unwrap()
    }

    /// Whether the page's picture is exactly this one, going by a digest of every byte.
    pub fn shows(&mut self, picture: &glstack::Picture) -> bool {
        let digest =
            picture.rgba().iter().fold(0_u32, |sum, &byte| sum.wrapping_mul(31).wrapping_add(byte.into()));
        self.eval(
            "picture.getContext('2d').getImageData(0, 0, picture.width, picture.height).data\
             .reduce((sum, byte) => (Math.imul(sum, 31) + byte) >>> 0, 0)",
        ) == digest
    }
}
