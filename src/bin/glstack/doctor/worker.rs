//! Each job meets the driver in a process of its own, so that a crash or a hang costs only that job.

use std::io::{self, BufRead, BufReader, Read};
use std::process::{Command, ExitCode, ExitStatus, Stdio};
use std::sync::mpsc;
use std::time::{Duration, Instant};
use std::{env, fmt, thread};

use anyhow::{Context, Result};
use glstack::prelude::*;

use super::checks;

/// The job that names the driver. Every other job is a check.
pub const IDENTIFY: &str = "identify";

/// Starts the line that has a worker's answer, since a driver may print too.
const MARK: &str = "glstack doctor answers: ";
/// How many of the other lines are kept, and how many bytes of each.
const LOG_LINES: usize = 6;
const LINE_BYTES: u64 = 4096;

type Answer = Result<String, String>;

pub struct Outcome {
    pub ending: Ending,
    /// The first lines that the driver or glstack printed.
    pub log: Vec<String>,
}

pub enum Ending {
    Passed(String),
    Failed(String),
    Crashed(ExitStatus),
    Hung(Duration),
}

impl Outcome {
    pub fn has_passed(&self) -> bool {
        matches!(self.ending, Ending::Passed(_))
    }
}

impl fmt::Display for Ending {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Passed(words) | Self::Failed(words) => f.write_str(words),
            Self::Crashed(status) => write!(f, "crashed ({status})"),
            Self::Hung(timeout) => write!(f, "hung, and was stopped after {} s", timeout.as_secs()),
        }
    }
}

/// The worker's side.
pub fn serve(job: &str) -> Result<ExitCode> {
    let answer: Answer = if job == IDENTIFY {
        identify().map_err(|error| error.to_string())
    } else {
        let check = checks::all().find(|check| check.name == job);
        check.with_context(|| format!("there is no check named {job}"))?.run().map(|()| String::new())
    };
    println!("\n{MARK}{}", serde_json::to_string(&answer)?);
    Ok(ExitCode::SUCCESS)
}

fn identify() -> glstack::Result<String> {
    let gl = Gl::headless(1, 1)?;
    let (vendor, renderer) = (gl.get_string(GL_VENDOR), gl.get_string(GL_RENDERER));
    Ok(format!("vendor:   {vendor}\nrenderer: {renderer}\nversion:  {}", gl.driver_version()))
}

/// The doctor's side.
pub fn run(job: &str, timeout: Duration) -> Result<Outcome> {
    let (reader, writer) = io::pipe()?;
    let mut command = Command::new(env::current_exe()?);
    command.args(["doctor", "--worker", job]).stdin(Stdio::null()).stdout(writer.try_clone()?).stderr(writer);
    // These would have a check play a script, write files or take other paths.
    for (name, _) in env::vars_os().filter(|(name, _)| name.to_string_lossy().starts_with("GLSTACK_")) {
        command.env_remove(name);
    }
    let mut child = command.spawn().context("cannot start a check")?;
    // It holds the pipe open.
    drop(command);
    let (sender, lines) = mpsc::channel();
    thread::spawn(move || listen(reader, &sender));

    let deadline = Instant::now() + timeout;
    let (mut answer, mut log) = (None, Vec::new());
    while let Ok(line) = lines.recv_timeout(deadline.saturating_duration_since(Instant::now())) {
        match line.strip_prefix(MARK) {
            Some(json) => answer = serde_json::from_str::<Answer>(json).ok(),
            None => log.push(line),
        }
    }
    let ending = loop {
        match (child.try_wait()?, &answer) {
            (Some(status), Some(Ok(words))) if status.success() => break Ending::Passed(words.clone()),
            (Some(status), Some(Err(words))) if status.success() => break Ending::Failed(words.clone()),
            (Some(status), _) => break Ending::Crashed(status),
            (None, _) if Instant::now() < deadline => thread::sleep(Duration::from_millis(2)),
            (None, _) => {
                // It is not waited for, since a process that is stuck in the kernel's driver may never end.
                child.kill().context("cannot stop a check")?;
                break Ending::Hung(timeout);
            }
        }
    };
    Ok(Outcome { ending, log })
}

/// Passes on the answer and the first few other lines.
fn listen(pipe: io::PipeReader, sender: &mpsc::Sender<String>) {
    let (mut pipe, mut bytes, mut logged) = (BufReader::new(pipe), Vec::new(), 0);
    while pipe.by_ref().take(LINE_BYTES).read_until(b'\n', &mut bytes).is_ok_and(|count| count > 0) {
        let line = String::from_utf8_lossy(&bytes).trim().to_owned();
        bytes.clear();
        if line.starts_with(MARK) || (!line.is_empty() && logged < LOG_LINES) {
            logged += 1;
            if sender.send(line).is_err() {
                return;
            }
        }
    }
}
