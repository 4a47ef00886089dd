//! Headless Chromium, driven over its DevTools pipe, which a Unix shell sets up.

use std::io::{BufRead, BufReader, Write};
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;
use std::{env, fs, thread};

use serde_json::{Value, json};

const FLAGS: &str = "--headless --remote-debugging-pipe --disable-quic --no-first-run \
    --disable-background-networking --disable-component-update --disable-sync";
/// Only a failure takes this long.
pub const PATIENCE: Duration = Duration::from_secs(120);

/// It quits when it is dropped or this process ends, since either closes its pipe.
pub struct Browser {
    process: Child,
    messages: Receiver<Value>,
    pub events: Vec<Value>,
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
    pub fn start(profile: &Path, flags: &str) -> Result<Self, String> {
        let chromium = find_chromium().ok_or(
            "this test needs Chromium: install it (on Debian, `apt-get install chromium`), or set CHROMIUM to its path",
        )?;
        // Chromium will not start its sandbox as root.
        let is_root = fs::metadata(profile).unwrap().uid() == 0;
        let mut process = Command::new("sh")
            .args(["-c", r#"exec "$@" 3<&0 4>&1 </dev/null >/dev/null 2>&1"#, "sh"])
            .arg(chromium)
            .args(
                FLAGS
                    .split_whitespace()
                    .chain(flags.split_whitespace())
                    .chain(is_root.then_some("--no-sandbox")),
            )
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
        for domain in ["Page", "Runtime", "Network", "Log"] {
            browser.call(&format!("{domain}.enable"), json!({}));
        }
        Ok(browser)
    }

    pub fn receive(&mut self) -> Value {
        self.messages.recv_timeout(PATIENCE).expect("Chromium has quit, or does not answer")
    }

    pub fn call(&mut self, method: &str, params: Value) -> Value {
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

impl Drop for Browser {
    fn drop(&mut self) {
        drop(self.process.stdin.take());
        let _ = self.process.wait();
    }
}
