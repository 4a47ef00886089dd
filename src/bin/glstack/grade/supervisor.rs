//! Running a process within limits of time, memory and output, and leaving none of its children behind.
//!
//! A run's processes are known by a variable that they inherit, and on Unix by their process group too.

use std::collections::VecDeque;
use std::io::{self, Read};
use std::process::{Child, Command, ExitCode, ExitStatus, Stdio};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, mpsc};
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use sysinfo::{Process, ProcessRefreshKind, ProcessesToUpdate, System, UpdateKind};

const MARK: &str = "GLSTACK_GRADED_BY";
/// How much of the start of each stream is kept, and how much of its end.
const KEPT: usize = 32 << 10;
const POLL: Duration = Duration::from_millis(25);

pub struct Limits {
    pub time: Duration,
    /// In bytes, resident.
    pub memory: u64,
}

pub enum End {
    Exited(ExitStatus),
    TimedOut,
    OutOfMemory,
}

pub struct Run {
    pub end: End,
    pub time: Duration,
    pub stdout: String,
    pub stderr: String,
}

#[derive(Default)]
struct Log {
    start: Vec<u8>,
    end: VecDeque<u8>,
    left_out: usize,
}

impl Log {
    fn add(&mut self, bytes: &[u8]) {
        let (first, rest) = bytes.split_at(bytes.len().min(KEPT - self.start.len()));
        self.start.extend(first);
        self.end.extend(rest);
        self.left_out += self.end.drain(..self.end.len().saturating_sub(KEPT)).len();
    }

    fn text(&self) -> String {
        let gap = if self.left_out > 0 {
            format!("\n[{} bytes are left out here]\n", self.left_out)
        } else {
            String::new()
        };
        String::from_utf8_lossy(
            &self.start.iter().chain(gap.as_bytes()).chain(&self.end).copied().collect::<Vec<_>>(),
        )
        .into_owned()
    }
}

/// Reads a stream to its end, and returns a way to get its text.
fn collect(mut stream: impl Read + Send + 'static) -> impl FnOnce() -> String {
    let (log, (done, ended)) = (Arc::new(Mutex::new(Log::default())), mpsc::channel::<()>());
    let shared = log.clone();
    std::thread::spawn(move || {
        let (mut buffer, _done) = (vec![0; 1 << 16], done);
        while let (Ok(count @ 1..), Ok(mut log)) = (stream.read(&mut buffer), shared.lock()) {
            log.add(&buffer[..count]);
        }
    });
    move || {
        // A process that has slipped away may hold the pipe open for ever.
        let _ = ended.recv_timeout(Duration::from_secs(2));
        log.lock().map(|log| log.text()).unwrap_or_default()
    }
}

/// The living processes whose mark starts so, and their descendants.
fn marked<'a>(system: &'a mut System, mark: &str) -> Vec<&'a Process> {
    let wanted =
        ProcessRefreshKind::nothing().without_tasks().with_memory().with_environ(UpdateKind::OnlyIfNotSet);
    system.refresh_processes_specifics(ProcessesToUpdate::All, true, wanted);
    let entry = format!("{MARK}={mark}");
    let has_mark = |process: &Process| {
        process.environ().iter().any(|own| own.as_encoded_bytes().starts_with(entry.as_bytes()))
    };
    let lineage = |process| {
        std::iter::successors(Some(process), |process: &&Process| system.process(process.parent()?)).take(100)
    };
    let is_alive = |process: &&Process| process.status() != sysinfo::ProcessStatus::Zombie;
    system.processes().values().filter(is_alive).filter(|&process| lineage(process).any(has_mark)).collect()
}

fn kill_marked(system: &mut System, mark: &str) {
    // They may be making more meanwhile.
    for _ in 0..50 {
        if marked(system, mark).into_iter().filter(|process| process.kill()).count() == 0 {
            return;
        }
        std::thread::sleep(POLL);
    }
}

/// A group of its own also keeps Ctrl+C from it, which would look like a crash of the student's.
fn in_own_group(command: &mut Command) -> &mut Command {
    #[cfg(unix)]
    std::os::unix::process::CommandExt::process_group(command, 0);
    #[cfg(windows)]
    std::os::windows::process::CommandExt::creation_flags(command, 0x200);
    command
}

pub fn supervise(mut command: Command, limits: Limits) -> Result<Run> {
    static RUNS: AtomicU64 = AtomicU64::new(0);
    let mark = format!("{}/{}/", std::process::id(), RUNS.fetch_add(1, Ordering::Relaxed));
    in_own_group(&mut command).env(MARK, &mark).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut system = System::new()?;
    let mut child =
        spawn(&mut command).with_context(|| format!("cannot run {}", command.get_program().display()))?;
    let (stdout, stderr) = (child.stdout.take().map(collect), child.stderr.take().map(collect));
    let started = Instant::now();
    let end = loop {
        std::thread::sleep(POLL);
        if let Some(status) = child.try_wait()? {
            break End::Exited(status);
        } else if started.elapsed() > limits.time {
            break End::TimedOut;
        } else if marked(&mut system, &mark).iter().map(|process| process.memory()).sum::<u64>()
            > limits.memory
        {
            break End::OutOfMemory;
        }
    };
    let time = started.elapsed();
    kill_marked(&mut system, &mark);
    #[cfg(unix)]
    let _ = rustix::process::kill_process_group(
        rustix::process::Pid::from_child(&child),
        rustix::process::Signal::KILL,
    );
    let _ = (child.kill(), child.wait());
    let (stdout, stderr) =
        (stdout.map(|text| text()).unwrap_or_default(), stderr.map(|text| text()).unwrap_or_default());
    Ok(Run { end, time, stdout, stderr })
}

/// A program that was just copied is "busy" while another thread's new child still holds it open.
fn spawn(command: &mut Command) -> io::Result<Child> {
    for _ in 0..100 {
        match command.spawn() {
            Err(error) if error.kind() == io::ErrorKind::ExecutableFileBusy => std::thread::sleep(POLL),
            other => return other,
        }
    }
    command.spawn()
}

/// Starts a process that ends every run once this one has ended, in whatever way.
pub fn start_watchdog() -> Result<Child> {
    let mut command = Command::new(std::env::current_exe()?);
    command
        .args(["watchdog", &std::process::id().to_string()])
        .stdin(Stdio::piped())
        .stdout(Stdio::null())
        .stderr(Stdio::null());
    Ok(in_own_group(&mut command).spawn()?)
}

/// The watchdog itself. Its input closes when the grader is gone.
pub fn watch(grader: u32) -> Result<ExitCode> {
    io::copy(&mut io::stdin(), &mut io::sink())?;
    kill_marked(&mut System::new()?, &format!("{grader}/"));
    Ok(ExitCode::SUCCESS)
}
