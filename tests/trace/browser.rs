//! Headless Chromium, driven over its DevTools pipe: real key presses, on the file as it was written.

use std::io::{BufRead, BufReader, Write};
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};
use std::time::Duration;
use std::{env, fs, thread};

use serde_json::{Value, json};

use crate::support::scratch;

const FLAGS: &str = "--headless --remote-debugging-pipe --disable-gpu --disable-quic --no-first-run \
    --disable-background-networking --disable-component-update --disable-sync --window-size=1400,900";
/// Only a hung browser takes this long.
const PATIENCE: Duration = Duration::from_secs(120);

/// One for all the tests. It quits when this process does, since that closes its pipe.
static BROWSER: LazyLock<Result<Mutex<Browser>, String>> = LazyLock::new(|| Browser::start().map(Mutex::new));

struct Browser {
    process: Child,
    messages: Receiver<Value>,
    events: Vec<Value>,
    session: Value,
    last_id: u64,
}

fn find_chromium() -> Option<PathBuf> {
    let folders: Vec<_> = env::split_paths(&env::var_os("PATH")?).collect();
    let names = ["chromium", "chromium-browser", "google-chrome"];
    let mut paths = names.iter().flat_map(|name| folders.iter().map(move |folder| folder.join(name)));
    env::var_os("CHROMIUM").map(PathBuf::from).or_else(|| paths.find(|path| path.is_file()))
}

impl Browser {
    fn start() -> Result<Self, String> {
        let chromium = find_chromium().ok_or(
            "this test needs Chromium: install it (on Debian, `apt-get install chromium`), or set CHROMIUM to its path",
        )?;
        let profile = scratch("browser");
        // Chromium will not start its sandbox as root.
        let is_root = fs::metadata(&profile).unwrap().uid() == 0;
        let mut process = Command::new("sh")
            .args(["-c", r#"exec "$@" 3<&0 4>&1 </dev/null >/dev/null 2>&1"#, "sh"])
            .arg(chromium)
            .args(FLAGS.split_whitespace().chain(is_root.then_some("--no-sandbox")))
            .arg(format!("--user-data-dir={}", profile.display()))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .map_err(|error| format!("cannot start Chromium: {error}"))?;
        let (output, (sender, messages)) = (BufReader::new(process.stdout.take().unwrap()), channel());
        thread::spawn(move || {
            let mut messages = output.split(0).map_while(Result::ok);
            messages.try_for_each(|message| sender.send(serde_json::from_slice(&message).unwrap()))
        });
        let mut browser = Self { process, messages, events: Vec::new(), session: Value::Null, last_id: 0 };
        let target = browser.call("Target.createTarget", json!({"url": "about:blank"}))["targetId"].take();
        browser.session = browser.call("Target.attachToTarget", json!({"targetId": target, "flatten": true}))
            ["sessionId"]
            .take();
        for domain in ["Page", "Runtime", "Network"] {
            browser.call(&format!("{domain}.enable"), json!({}));
        }
        Ok(browser)
    }

    fn receive(&mut self) -> Value {
        self.messages.recv_timeout(PATIENCE).expect("Chromium has quit, or does not answer")
    }

    fn call(&mut self, method: &str, params: Value) -> Value {
        self.last_id += 1;
        let mut request = json!({"id": self.last_id, "method": method, "params": params});
        if !self.session.is_null() {
            request["sessionId"] = self.session.clone();
        }
        write!(self.process.stdin.as_ref().unwrap(), "{}", request.to_string() + "\0")
            .expect("Chromium has quit");
        loop {
            let mut message = self.receive();
            if message["id"] == self.last_id {
                assert!(message["error"].is_null(), "{method}: {message}");
                return message["result"].take();
            }
            self.events.push(message);
        }
    }
}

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
