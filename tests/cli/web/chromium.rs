//! Driving Chromium through its DevTools protocol, over a pair of pipes.

use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, ChildStdout, Command, Stdio};
use std::time::{Duration, Instant};

use base64::prelude::*;
use glstack::Picture;
use serde_json::{Value, json};

const PATIENCE: Duration = Duration::from_secs(120);

/// SwiftShader is an OpenGL that shares no code with Mesa. The rest keeps the browser off the network.
const FLAGS: &str = "--headless --no-sandbox --use-angle=swiftshader --enable-unsafe-swiftshader --hide-scrollbars \
    --no-first-run --disable-background-networking --disable-component-update --disable-sync --disable-quic";

pub struct Chromium {
    process: Child,
    replies: BufReader<ChildStdout>,
    sent: u64,
    session: Option<Value>,
    /// What the console has been given, such as WebGL's errors and exceptions that nothing caught.
    pub complaints: Vec<String>,
}

impl Chromium {
    pub fn start(folder: &Path) -> Self {
        let line = format!(
            "exec chromium {FLAGS} --remote-debugging-pipe --user-data-dir=\"$0\" 3<&0 4>&1 >/dev/null 2>&1"
        );
        let mut shell = Command::new("sh");
        let mut process = shell
            .args(["-c", &line])
            .arg(folder.join("profile"))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let replies = BufReader::new(process.stdout.take().unwrap());
        let mut browser = Self { process, replies, sent: 0, session: None, complaints: Vec::new() };
        let target = browser.call("Target.createTarget", json!({ "url": "about:blank" }))["targetId"].take();
        browser.session = Some(browser.call("Target.attachToTarget", json!({ "targetId": target, "flatten": true }))["sessionId"].take());
        for domain in ["Log.enable", "Runtime.enable"] {
            browser.call(domain, json!({}));
        }
        browser.screen([1300, 760], 1.0);
        browser
    }

    pub fn call(&mut self, method: &str, parameters: Value) -> Value {
        self.sent += 1;
        let mut message = json!({ "id": self.sent, "method": method, "params": parameters });
        self.session.iter().for_each(|session| message["sessionId"] = session.clone());
        write!(self.process.stdin.as_ref().unwrap(), "{message}\0").unwrap();
        loop {
            let mut bytes = Vec::new();
            self.replies.read_until(0, &mut bytes).unwrap();
            let mut reply: Value =
                serde_json::from_slice(bytes.strip_suffix(&[0]).expect("Chromium has gone")).unwrap();
            if reply["id"] == self.sent {
                assert!(reply["error"].is_null(), "{method}: {reply}");
                return reply["result"].take();
            }
            // Reading pixels back is slow, and Chromium says so.
            if (reply["method"] == "Log.entryAdded" || reply["method"] == "Runtime.exceptionThrown")
                && !reply.to_string().contains("GPU stall")
            {
                self.complaints.push(reply["params"].to_string());
            }
        }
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
                    panic!("{why}\n{}\n{:?}", self.log(0), self.complaints)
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

impl Drop for Chromium {
    /// It quits when its pipe closes.
    fn drop(&mut self) {
        drop(self.process.stdin.take());
        let _ = self.process.wait();
    }
}
