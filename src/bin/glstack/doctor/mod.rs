//! `glstack doctor`.

mod checks;
mod report;
mod worker;

use std::io::{Write, stdout};
use std::process::ExitCode;
use std::time::Duration;

use clap::builder::PossibleValuesParser;
use indicatif::ProgressBar;

use report::Report;
use worker::Ending;

/// After this many checks have hung, the rest are not worth waiting for.
const MOST_HANGS: usize = 3;

#[derive(clap::Args)]
pub struct Options {
    /// The checks to run [default: all]
    #[arg(value_name = "CHECK", value_parser = PossibleValuesParser::new(checks::all().map(|check| check.name)))]
    checks: Vec<String>,

    /// How long one check may take, up to an hour
    #[arg(long, value_name = "SECONDS", default_value_t = 30, value_parser = clap::value_parser!(u64).range(1..=3600))]
    timeout: u64,

    /// Does one job in this process, for the doctor that started it
    #[arg(long, hide = true, value_name = "JOB")]
    worker: Option<String>,
}

pub fn run(options: Options) -> anyhow::Result<ExitCode> {
    if let Some(job) = &options.worker {
        return worker::serve(job);
    }
    let timeout = Duration::from_secs(options.timeout);
    let is_chosen =
        |name: &&str| options.checks.is_empty() || options.checks.iter().any(|chosen| chosen == name);
    let names: Vec<_> = checks::all().map(|check| check.name).filter(is_chosen).collect();

    let mut report =
        Report { driver: worker::run(worker::IDENTIFY, timeout)?, chosen: names.len(), checks: Vec::new() };
    if report.driver.has_passed() {
        let progress = ProgressBar::new(names.len() as u64);
        for name in progress.wrap_iter(names.into_iter()) {
            report.checks.push((name, worker::run(name, timeout)?));
            if report.checks.iter().filter(|(_, outcome)| matches!(outcome.ending, Ending::Hung(_))).count()
                == MOST_HANGS
            {
                break;
            }
        }
        progress.finish_and_clear();
    }
    write!(stdout(), "{report}")?;
    Ok(if report.is_healthy() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
