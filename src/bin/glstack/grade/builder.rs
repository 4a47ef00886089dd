//! Building submissions in one target folder, so that their dependencies are built once.

use std::env;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use super::manifest;
use super::submission::Submission;
use super::supervisor::{End, Limits, supervise};
use crate::project::CARGO_CONFIG;

/// Enough for the compiler, and not for a macro that never ends.
const MAX_MEMORY: u64 = 8 << 30;

pub struct Builder {
    work: PathBuf,
    target: PathBuf,
    library: PathBuf,
    timeout: Duration,
}

pub struct Built {
    pub program: PathBuf,
    /// The copy of the crate, which is where it runs.
    pub folder: PathBuf,
}

/// Why a submission has no program.
pub struct Failure {
    pub reason: String,
    pub log: String,
}

impl Builder {
    /// Builds glstack, so that no submission's time limit has to allow for that.
    pub fn new(work: &Path, library: PathBuf, timeout: Duration) -> Result<Self> {
        let target =
            std::path::absolute(env::var_os("CARGO_TARGET_DIR").map_or(work.join("target"), PathBuf::from))?;
        let builder = Self { work: work.to_owned(), target, library, timeout };
        let empty = work.join("empty");
        for (file, text) in [
            (work.join(".cargo/config.toml"), CARGO_CONFIG),
            (builder.target.join("grade.lock"), ""),
            (
                empty.join("Cargo.toml"),
                "package = { name = \"empty\", edition = \"2024\" }\ndependencies.glstack = \"*\"\n",
            ),
            (empty.join("src/lib.rs"), ""),
        ] {
            fs::create_dir_all(file.with_file_name(""))?;
            fs::write(&file, text).with_context(|| format!("cannot write {}", file.display()))?;
        }
        eprintln!("glstack: building glstack for the class. The first time takes a minute or two.");
        let folder = builder.stage(&Submission::at(&empty)?, &work.join("first"))?;
        let status = builder.cargo(&folder).stdout(Stdio::null()).status().context("cannot run cargo")?;
        ensure!(status.success(), "glstack itself does not build, so nothing was graded");
        Ok(builder)
    }

    fn stage(&self, submission: &Submission, copy: &Path) -> Result<PathBuf> {
        remove(copy)?;
        let folder = manifest::stage(submission, copy, &self.library)?;
        // With the same versions as everyone else, whatever the student's own lock file had.
        let _ = fs::remove_file(folder.join("Cargo.lock"));
        fs::read(self.library.join("Cargo.lock"))
            .map_or(Ok(()), |lock| fs::write(folder.join("Cargo.lock"), lock))?;
        Ok(folder)
    }

    /// It runs outside the crate, so that a student's `.cargo` folder and toolchain file have no say.
    fn cargo(&self, folder: &Path) -> Command {
        let mut cargo = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()));
        cargo.args([
            "build",
            "--quiet",
            "--color=never",
            "--message-format=json-render-diagnostics",
            "--manifest-path",
        ]);
        cargo.arg(folder.join("Cargo.toml")).current_dir(&self.work).stdin(Stdio::null());
        cargo.env("CARGO_TARGET_DIR", &self.target).env("CARGO_INCREMENTAL", "0");
        cargo
    }

    /// Builds a copy in the empty folder `place`. The outer error is the grader's, and the inner one the student's.
    pub fn build(&self, submission: &Submission, place: &Path) -> Result<Result<Built, Failure>> {
        let folder = match self.stage(submission, &place.join("crate")) {
            Ok(folder) => folder,
            Err(error) => return Ok(Err(Failure { reason: format!("{error:#}"), log: String::new() })),
        };
        // Crates of one name leave their programs at one path, so each is taken away before the next is built.
        let lock = File::create(self.target.join("grade.lock"))?;
        lock.lock()?;
        let run = supervise(self.cargo(&folder), Limits { time: self.timeout, memory: MAX_MEMORY })?;
        let messages = run.stdout.lines().filter_map(|line| serde_json::from_str::<Value>(line).ok());
        let programs: Vec<_> = messages
            .filter_map(|message| Some((PathBuf::from(message["executable"].as_str()?), message)))
            .collect();
        let chosen = match run.end {
            End::Exited(status) if status.success() => main_program(&programs, &folder),
            End::Exited(_) => Err(run
                .stderr
                .lines()
                .find(|line| line.starts_with("error"))
                .unwrap_or("cargo failed")
                .to_owned()),
            End::TimedOut => Err(format!("its build took more than {} s", self.timeout.as_secs_f64())),
            End::OutOfMemory => Err("its build took more than 8 GB".to_owned()),
        };
        let built = match chosen {
            Ok(built) => {
                let program = place.join("program").join(built.file_name().unwrap_or_default());
                fs::create_dir_all(place.join("program"))?;
                fs::copy(built, &program)?;
                Ok(Built { program, folder })
            }
            Err(reason) => Err(Failure { reason, log: run.stderr }),
        };
        programs.iter().for_each(|(program, _)| forget(program));
        Ok(built)
    }
}

/// The one that `cargo run` would run, or else that of `src/main.rs`.
fn main_program<'a>(programs: &'a [(PathBuf, Value)], folder: &Path) -> Result<&'a Path, String> {
    let manifest =
        fs::read_to_string(folder.join("Cargo.toml")).ok().and_then(|text| text.parse::<toml::Table>().ok());
    let named = manifest.as_ref().and_then(|manifest| manifest.get("package")?.get("default-run")?.as_str());
    let is_main = |target: &Value| match named {
        Some(name) => target["name"] == name,
        None => target["src_path"].as_str().is_some_and(|path| Path::new(path).ends_with("src/main.rs")),
    };
    let mains: Vec<_> =
        programs.iter().filter(|(_, message)| programs.len() == 1 || is_main(&message["target"])).collect();
    match (&mains[..], programs) {
        ([(program, _)], _) => Ok(program),
        (_, []) => Err("it has no program: src/main.rs is missing".to_owned()),
        _ => Err("it has several programs, and no `default-run` in its Cargo.toml".to_owned()),
    }
}

/// Removes a program, and cargo's own copy of it. A class's would come to gigabytes.
fn forget(program: &Path) {
    let _ = fs::remove_file(program);
    let stem = program.file_stem().unwrap_or_default().to_string_lossy().replace('-', "_");
    for path in
        fs::read_dir(program.with_file_name("deps")).into_iter().flatten().flatten().map(|entry| entry.path())
    {
        let is_named = path
            .file_stem()
            .and_then(|name| name.to_str()?.rsplit_once('-'))
            .is_some_and(|(name, _)| name == stem);
        if is_named && path.extension() == program.extension() {
            let _ = fs::remove_file(path);
        }
    }
}

/// Removes a folder of this command's own, if it is there.
pub fn remove(folder: &Path) -> Result<()> {
    match fs::remove_dir_all(folder) {
        Err(error) if error.kind() != std::io::ErrorKind::NotFound => {
            Err(error).with_context(|| format!("cannot remove {}", folder.display()))
        }
        _ => Ok(()),
    }
}
