//! Demos in Chromium: opening them, giving them input and looking at them.

use std::path::Path;
use std::time::{Duration, Instant};

use base64::prelude::*;
use glstack::Picture;
use serde_json::{Value, json};

use crate::devtools::{Browser, PATIENCE};

/// SwiftShader is an OpenGL that shares no code with Mesa.
const FLAGS: &str = "--use-angle=swiftshader --enable-unsafe-swiftshader --hide-scrollbars";

pub struct Chromium(Browser);

impl Chromium {
    pub fn start(profile: &Path) -> Self {
        let mut browser = Self(Browser::start(profile, FLAGS).unwrap());
        browser.screen([1300, 760], 1.0);
        browser
    }

    pub fn call(&mut self, method: &str, parameters: Value) -> Value {
        self.0.call(method, parameters)
    }

    /// What the console has been given, such as WebGL's errors and exceptions that nothing caught.
    pub fn complaints(&self) -> Vec<String> {
        let is_logged = |event: &&Value| {
            event["method"] == "Log.entryAdded" || event["method"] == "Runtime.exceptionThrown"
        };
        // Reading pixels back is slow, and Chromium says so.
        self.0
            .events
            .iter()
            .filter(is_logged)
            .map(Value::to_string)
            .filter(|text| !text.contains("GPU stall"))
            .collect()
    }

    pub fn screen(&mut self, [width, height]: [u32; 2], density: f64) {
        let metrics =
            json!({ "width": width, "height": height, "deviceScaleFactor": density, "mobile": false });
        self.call("Emulation.setDeviceMetricsOverride", metrics);
    }

    pub fn open(&mut self, url: &str) {
        self.evaluate("globalThis.isOld = true");
        self.call("Page.navigate", json!({ "url": url }));
        self.until("!globalThis.isOld && customElements.get('glstack-demo') !== undefined");
    }

    /// In the script, `demo(n)` is the page's demo of that number, and `part(n, selector)` an element inside it.
    pub fn evaluate(&mut self, script: &str) -> Value {
        let helpers = "const demo = n => document.querySelectorAll('glstack-demo')[n], part = (n, selector) => demo(n).shadowRoot.querySelector(selector);";
        let wanted = json!({ "expression": format!("{{ {helpers} {script} }}"), "returnByValue": true, "awaitPromise": true });
        let mut result = self.call("Runtime.evaluate", wanted);
        assert!(result["exceptionDetails"].is_null(), "{script}: {result}");
        result["result"]["value"].take()
    }

    pub fn until(&mut self, condition: &str) {
        self.eventually(|browser| {
            (browser.evaluate(condition) == true).then_some(()).ok_or(condition.to_owned())
        });
    }

    pub fn eventually<T>(&mut self, mut attempt: impl FnMut(&mut Self) -> Result<T, String>) -> T {
        let deadline = Instant::now() + PATIENCE;
        loop {
            match attempt(self) {
                Ok(value) => return value,
                Err(why) if Instant::now() > deadline => {
                    panic!("{why}\n{}\n{:?}", self.log(0), self.complaints())
                }
                Err(_) => std::thread::sleep(Duration::from_millis(50)),
            }
        }
    }

    /// What stands under a demo's canvas.
    pub fn log(&mut self, demo: usize) -> String {
        self.evaluate(&format!("part({demo}, '.log').innerText")).as_str().unwrap().to_owned()
    }

    /// The picture behind a script's URL.
    pub fn picture(&mut self, url: &str) -> Picture {
        let encoded = self.evaluate(&format!(
            "fetch({url}).then(response => response.bytes()).then(bytes => bytes.toBase64())"
        ));
        Picture::decode(&BASE64_STANDARD.decode(encoded.as_str().unwrap()).unwrap()).unwrap()
    }

    pub fn canvas(&mut self, demo: usize) -> Picture {
        self.picture(&format!("part({demo}, 'canvas').toDataURL()"))
    }

    /// Presses and releases a key. The modifiers are 1 for Alt, 2 for Control and 8 for Shift.
    pub fn key(&mut self, key: &str, modifiers: u32) {
        for kind in ["keyDown", "keyUp"] {
            self.call(
                "Input.dispatchKeyEvent",
                json!({ "type": kind, "key": key, "code": key, "modifiers": modifiers }),
            );
        }
    }

    /// Where the middle of a pixel of the first demo's canvas is on the page.
    pub fn place(&mut self, [x, y]: [i32; 2]) -> Value {
        self.evaluate(&format!("const corner = part(0, 'canvas').getBoundingClientRect(); ({{ x: corner.x + {x}.5, y: corner.y + {y}.5 }})"))
    }

    /// `held` has a bit for each button that is down afterwards: 1 for the left, and 4 for the middle.
    pub fn mouse(&mut self, kind: &str, at: [i32; 2], button: &str, held: u32) {
        let Value::Object(mut event) = self.place(at) else { unreachable!() };
        let rest = json!({ "type": kind, "button": button, "buttons": held, "clickCount": 1, "deltaX": 0, "deltaY": -100 });
        event.extend(rest.as_object().unwrap().clone());
        self.call("Input.dispatchMouseEvent", event.into());
    }

    pub fn click(&mut self, at: [i32; 2], button: &str) {
        self.mouse("mouseMoved", at, "none", 0);
        self.mouse("mousePressed", at, button, if button == "left" { 1 } else { 4 });
        self.mouse("mouseReleased", at, button, 0);
    }
}
