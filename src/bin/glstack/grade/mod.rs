//! `glstack grade`: building and running a class's submissions, and summing them up.

mod builder;
mod examiner;
mod manifest;
mod mark;
mod report;
mod submission;
mod supervisor;

use std::fs::{self, File};
use std::num::{NonZeroU32, NonZeroUsize};
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::Mutex;

use anyhow::{Context, Result, bail, ensure};
use indicatif::{ProgressBar, ProgressStyle};

use self::examiner::Examiner;
use self::mark::{Mark, Outcome};
use self::submission::Submission;
pub use self::supervisor::watch;
use crate::project::Library;

#[derive(clap::Args)]
#[command(after_help = "This builds and runs the students' code with your rights. It is no sandbox.")]
pub struct Options {
    /// A folder with one crate for each submission
    folder: PathBuf,
    /// The right picture, or a solution's crate, which is compared at each checkpoint of the script too
    #[arg(long, value_name = "PNG|CRATE")]
    reference: PathBuf,
    /// Where results.csv and index.html go. A second run goes on where the first stopped
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// A file with an input script, or the script itself
    #[arg(long, value_name = "SCRIPT")]
    input: Option<String>,
    /// The least number of frames to run
    #[arg(long, default_value_t = 1, value_parser = clap::value_parser!(u32).range(1..=1_000_000))]
    frames: u32,
    /// A file for each program to read as its standard input [default: an empty one]
    #[arg(long, value_name = "FILE")]
    stdin: Option<PathBuf>,
    /// How long one program may run
    #[arg(long, value_name = "SECONDS", default_value = "20", value_parser = seconds)]
    timeout: f64,
    /// How long one submission may take to build, once glstack is built
    #[arg(long, value_name = "SECONDS", default_value = "300", value_parser = seconds)]
    build_timeout: f64,
    /// How much memory one program may use, with its children
    #[arg(long, value_name = "MEGABYTES", default_value = "2048")]
    memory: NonZeroU32,
    /// How many submissions are worked on at once [default: one for each core]
    #[arg(long, short)]
    jobs: Option<NonZeroUsize>,
    /// How far colours may differ, out of 255 [default: 8]
    #[arg(long, help_heading = "Tolerance")]
    levels: Option<u8>,
    /// How many pixels an edge may move [default: 1]
    #[arg(long, help_heading = "Tolerance", value_parser = clap::value_parser!(u8).range(..=8))]
    shift: Option<u8>,
    /// How many pixels need not match at all [default: 10]
    #[arg(long, help_heading = "Tolerance")]
    pixels: Option<usize>,
    #[command(flatten)]
    library: Library,
}

fn seconds(text: &str) -> Result<f64, String> {
    let seconds = text.parse().ok().filter(|seconds| (0.1..=86_400.0).contains(seconds));
    seconds.ok_or_else(|| "it must be a number from 0.1 to 86400".to_owned())
}

pub fn run(options: Options) -> Result<ExitCode> {
    ensure!(options.folder.is_dir(), "there is no folder {}", options.folder.display());
    ensure!(options.reference.exists(), "there is no reference {}", options.reference.display());
    fs::create_dir_all(&options.out).with_context(|| format!("cannot make {}", options.out.display()))?;
    let out = std::path::absolute(&options.out)?;
    let class = Submission::all_in(&options.folder, &out, &[&options.reference, &options.library.folder()?])?;
    fs::create_dir_all(out.join(examiner::WORK))?;
    let lock = File::create(out.join(examiner::WORK).join("lock"))?;
    if let Err(fs::TryLockError::WouldBlock) = lock.try_lock() {
        bail!("another `glstack grade` is writing to {}", out.display());
    }

    let _watchdog = supervisor::start_watchdog()?;
    let examiner = Examiner::new(&options, &out)?;
    let jobs =
        options.jobs.or_else(|| std::thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get);
    let mut marks = examine_all(&examiner, &class, jobs)?;
    marks.sort_by(|a, b| a.submission.cmp(&b.submission));
    report::write_table(&marks, &out.join("results.csv"))?;
    let title = format!("Marks for {}", Submission::at(&options.folder)?.name);
    report::write_page(&marks, &examiner, &title, &out.join("index.html"))?;

    for outcome in Outcome::ALL {
        match marks.iter().filter(|mark| mark.outcome == outcome).count() {
            0 => {}
            count => println!("{count:5} {}", outcome.name()),
        }
    }
    println!("See {} and results.csv beside it.", options.out.join("index.html").display());
    Ok(ExitCode::SUCCESS)
}

fn examine_all(examiner: &Examiner, class: &[Submission], jobs: usize) -> Result<Vec<Mark>> {
    let style = ProgressStyle::with_template("{bar:30} {pos}/{len}, {eta} left  {wide_msg}")?;
    let (progress, waiting) =
        (ProgressBar::new(class.len() as u64).with_style(style), Mutex::new(class.iter()));
    let next = || waiting.lock().ok()?.next();
    let work = || {
        let marks = std::iter::from_fn(next).map(|submission| {
            let mark = examiner.examine(submission).inspect_err(|_| while next().is_some() {})?;
            // A name may hold a terminal's control codes.
            let line = format!("{}: {}", mark.submission.escape_debug(), mark.outcome.name());
            progress.inc(1);
            match progress.is_hidden() {
                true => eprintln!("{}/{} {line}", progress.position(), class.len()),
                false => progress.set_message(line),
            }
            Ok(mark)
        });
        marks.collect::<Result<Vec<_>>>()
    };
    let marks: Result<Vec<_>> = std::thread::scope(|scope| {
        let workers: Vec<_> = (0..jobs.min(class.len())).map(|_| scope.spawn(work)).collect();
        workers.into_iter().map(|worker| worker.join().expect("a worker does not panic")).collect()
    });
    progress.finish_and_clear();
    Ok(marks?.into_iter().flatten().collect())
}
