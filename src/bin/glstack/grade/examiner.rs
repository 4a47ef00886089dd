//! Building, running and judging one submission.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;

use anyhow::{Context, Result, bail, ensure};
use glstack::testing::{TestWindow, Tolerance, difference};
use glstack::{App, Gl, Picture, Window};

use super::Options;
use super::builder::{Builder, Built, remove};
use super::mark::{Comparison, Mark, Outcome, moment, warnings_in};
use super::submission::{Submission, digest};
use super::supervisor::{End, Limits, Run, supervise};

/// The folder in `--out` that holds nothing but what can be made again.
pub const WORK: &str = ".work";
const LAST_PICTURE: &str = "picture.png";

pub struct Examiner<'a> {
    options: &'a Options,
    out: &'a Path,
    builder: Builder,
    tolerance: Tolerance,
    script: Option<PathBuf>,
    /// By the names of their files, in the order of the script.
    references: Vec<(String, Picture)>,
    /// Of all that a mark depends on but the submission.
    fingerprint: u64,
}

impl<'a> Examiner<'a> {
    /// Whatever is wrong with the teacher's own files is found here, before the class is built.
    pub fn new(options: &'a Options, out: &'a Path) -> Result<Self> {
        let read = |path: &Path| fs::read(path).with_context(|| format!("cannot read {}", path.display()));
        let script = options.input.as_ref().map(|input| script_bytes(input)).transpose()?;
        let stdin = options.stdin.as_deref().map(read).transpose()?;
        let picture = options.reference.is_file().then(|| Picture::load(&options.reference)).transpose()?;
        check_script(script.as_deref().unwrap_or_default())?;
        let script_file = out.join(WORK).join("script.txt");
        script.iter().try_for_each(|script| fs::write(&script_file, script))?;

        let mut tolerance = Tolerance::default();
        tolerance = options.levels.map_or(tolerance, |levels| tolerance.levels(levels));
        tolerance = options.shift.map_or(tolerance, |shift| tolerance.shift(shift));
        tolerance = options.pixels.map_or(tolerance, |pixels| tolerance.pixels(pixels));
        let library = options.library.folder()?;
        let builder =
            Builder::new(&out.join(WORK), library.clone(), Duration::from_secs_f64(options.build_timeout))?;
        let mut examiner = Self {
            options,
            out,
            builder,
            tolerance,
            script: script.is_some().then_some(script_file),
            references: Vec::new(),
            fingerprint: 0,
        };
        examiner.references = match picture {
            Some(picture) => {
                fs::create_dir_all(examiner.references_folder())?;
                picture.save_png(examiner.references_folder().join(LAST_PICTURE))?;
                vec![(LAST_PICTURE.to_owned(), picture)]
            }
            None => examiner.run_solution()?,
        };
        let pictures: Vec<_> = examiner
            .references
            .iter()
            .map(|(file, picture)| (file, picture.width(), picture.rgba()))
            .collect();
        let mut variables: Vec<_> = std::env::vars_os()
            .filter(|(name, _)| name.as_encoded_bytes().starts_with(b"GLSTACK_"))
            .collect();
        variables.sort();
        let limits =
            (options.frames, options.timeout.to_bits(), options.build_timeout.to_bits(), options.memory);
        examiner.fingerprint = digest((
            env!("CARGO_PKG_VERSION"),
            library,
            script,
            stdin,
            tolerance,
            limits,
            variables,
            pictures,
        ));
        Ok(examiner)
    }

    pub fn references_folder(&self) -> PathBuf {
        self.out.join(WORK).join("reference")
    }

    /// Where a submission's pictures, log and mark are kept.
    pub fn results(&self, slug: &str) -> PathBuf {
        self.out.join("submissions").join(slug)
    }

    fn run_solution(&self) -> Result<Vec<(String, Picture)>> {
        let (solution, folder) = (Submission::at(&self.options.reference)?, self.references_folder());
        let mark = self.try_out(&solution, "solution", &folder)?;
        ensure!(
            mark.outcome == Outcome::Matches,
            "the reference cannot be used ({}): {}\n{}",
            mark.outcome.name(),
            mark.note,
            mark.log
        );
        let mut files: Vec<_> = fs::read_dir(&folder)?
            .map(|entry| Ok(entry?.file_name().to_string_lossy().into_owned()))
            .collect::<Result<_>>()?;
        let checkpoint =
            |file: &str| file.split('-').nth(1).and_then(|number| number.parse().ok()).unwrap_or(u32::MAX);
        files.sort_by_key(|file| (checkpoint(file), file.len(), file.clone()));
        files.into_iter().map(|file| Ok((file.clone(), Picture::load(folder.join(file))?))).collect()
    }

    /// The mark from an earlier run if nothing has changed since, and else a new one.
    pub fn examine(&self, submission: &Submission) -> Result<Mark> {
        let slug = submission.slug();
        let (folder, fingerprint) =
            (self.results(&slug), digest((self.fingerprint, submission.fingerprint().ok())));
        let earlier = fs::read(folder.join("mark.json"))
            .ok()
            .and_then(|json| serde_json::from_slice::<Mark>(&json).ok());
        if let Some(mark) = earlier.filter(|mark| mark.fingerprint == fingerprint) {
            return Ok(mark);
        }
        let mut mark = Mark { fingerprint, ..self.try_out(submission, &slug, &folder)? };
        mark.comparisons = self
            .references
            .iter()
            .map(|(file, reference)| self.compare(&folder, file, reference))
            .collect::<Result<_>>()?;
        if let (Outcome::Matches, Some(first)) =
            (mark.outcome, mark.comparisons.iter().find(|comparison| !comparison.matches))
        {
            let how = first.pixels.clone().map_or_else(|why| why, |pixels| format!("{pixels} pixels differ"));
            (mark.outcome, mark.note) = (Outcome::Differs, format!("at {}: {how}", moment(&first.file)));
        }
        fs::write(folder.join("log.txt"), &mark.log)?;
        // It is written last, and half of one is not read.
        fs::write(folder.join("mark.json"), serde_json::to_vec(&mark)?)?;
        Ok(mark)
    }

    /// Builds and runs it, with its pictures going to `pictures`. A good run is `Matches` so far.
    fn try_out(&self, submission: &Submission, slug: &str, pictures: &Path) -> Result<Mark> {
        let place = self.out.join(WORK).join("copies").join(slug);
        remove(pictures)?;
        fs::create_dir_all(pictures)?;
        let (outcome, note, run, log) = match self.builder.build(submission, &place)? {
            Err(failure) => (Outcome::DoesNotBuild, failure.reason, None, failure.log),
            Ok(built) => {
                let run = self.run(&built, pictures)?;
                let (outcome, note) = self.judge(&run, pictures.join(LAST_PICTURE).is_file());
                let streams = [("stderr", &run.stderr), ("stdout", &run.stdout)]
                    .into_iter()
                    .filter(|(_, text)| !text.is_empty());
                let log =
                    streams.map(|(name, text)| format!("--- {name} ---\n{}\n", text.trim_end())).collect();
                (outcome, note, Some(run), log)
            }
        };
        // What a program has locked is tried again by the next run.
        let _ = remove(&place);
        Ok(Mark {
            submission: submission.name.clone(),
            slug: slug.to_owned(),
            fingerprint: 0,
            outcome,
            note: note.chars().take(300).collect(),
            seconds: run.as_ref().map_or(0.0, |run| run.time.as_secs_f64()),
            comparisons: Vec::new(),
            warnings: run.map_or(Vec::new(), |run| warnings_in(&run.stderr)),
            log,
        })
    }

    fn run(&self, Built { program, folder }: &Built, pictures: &Path) -> Result<Run> {
        let mut command = Command::new(program);
        command.current_dir(folder).env("CARGO_MANIFEST_DIR", folder).env("RUST_BACKTRACE", "0");
        command
            .env("GLSTACK_SCREENSHOT", pictures.join(LAST_PICTURE))
            .env("GLSTACK_FRAMES", self.options.frames.to_string());
        command.env_remove("GLSTACK_RECORD").env_remove("GLSTACK_TRACE").env_remove("GLSTACK_INPUT");
        command.envs(
            self.script
                .iter()
                .map(|script| ("GLSTACK_INPUT", ["@".as_ref(), script.as_os_str()].join("".as_ref()))),
        );
        command.stdin(
            self.options.stdin.as_ref().map(File::open).transpose()?.map_or(Stdio::null(), Stdio::from),
        );
        supervise(
            command,
            Limits {
                time: Duration::from_secs_f64(self.options.timeout),
                memory: u64::from(self.options.memory.get()) << 20,
            },
        )
    }

    fn judge(&self, run: &Run, has_picture: bool) -> (Outcome, String) {
        let last_words =
            || run.stderr.lines().rfind(|line| !line.trim().is_empty()).unwrap_or_default().trim();
        let panic = run
            .stderr
            .split_once(" panicked at ")
            .map(|(_, rest)| rest.lines().take(2).collect::<Vec<_>>().join(" "));
        match (&run.end, panic) {
            (End::TimedOut, _) => {
                (Outcome::TimedOut, format!("it was stopped after {} s", self.options.timeout))
            }
            (End::OutOfMemory, _) => {
                (Outcome::OutOfMemory, format!("it was stopped at {} MB", self.options.memory))
            }
            (End::Exited(status), _) if status.success() && has_picture => (Outcome::Matches, String::new()),
            (End::Exited(status), _) if status.success() => (
                Outcome::NoPicture,
                "it ended before `Window::run` could save one, as by `process::exit`".to_owned(),
            ),
            (End::Exited(_), Some(panic)) => (Outcome::Panicked, panic),
            _ if run.stderr.contains("memory allocation of") => {
                (Outcome::OutOfMemory, last_words().to_owned())
            }
            // Windows gives a crash a negative code, and Unix none.
            (End::Exited(status), _) => {
                let outcome = if status.code().is_some_and(|code| code > 0) {
                    Outcome::Failed
                } else {
                    Outcome::Crashed
                };
                (outcome, format!("{} ({status})", last_words()).trim().to_owned())
            }
        }
    }

    fn compare(&self, folder: &Path, file: &str, reference: &Picture) -> Result<Comparison> {
        let path = folder.join(file);
        let found = match path.is_file() {
            true => Picture::load(&path)
                .and_then(|picture| difference(&picture, reference, self.tolerance))
                .map_err(|error| error.to_string()),
            false => Err("there is no picture".to_owned()),
        };
        found.iter().try_for_each(|found| found.picture().save_png(path.with_extension("diff.png")))?;
        let matches = found.as_ref().is_ok_and(|found| found.is_tolerated());
        Ok(Comparison { file: file.to_owned(), pixels: found.map(|found| found.pixels()), matches })
    }
}

/// Every command has an argument, so one word can only be a file's name.
fn script_bytes(input: &str) -> Result<Vec<u8>> {
    let path = Path::new(input.strip_prefix('@').unwrap_or(input));
    match fs::read(path) {
        Err(_) if !path.exists() && input.trim().contains(char::is_whitespace) => Ok(input.into()),
        other => other.with_context(|| format!("cannot read the script {}", path.display())),
    }
}

/// Parses the script by playing it to a program that has left. That also finds a machine with no driver.
fn check_script(script: &[u8]) -> Result<()> {
    struct Gone;
    impl App for Gone {
        fn display(&mut self, gl: &mut Gl) {
            gl.leave_main_loop();
        }
    }
    if let Err(error) =
        TestWindow::new(Window::new("").size(1, 1), Gone)?.play(&String::from_utf8_lossy(script))
    {
        bail!("the script cannot be played: {error}");
    }
    Ok(())
}
