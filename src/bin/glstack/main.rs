//! The `glstack` command.

mod doctor;
mod grade;
mod html;
mod new;
mod project;
mod web;

use std::process::ExitCode;

use clap::Parser;

/// Starts, checks, grades and publishes programs that use glstack.
#[derive(Parser)]
#[command(name = "glstack", version)]
enum Command {
    /// Makes a crate that runs at once.
    New(new::Options),
    /// Checks that this machine's OpenGL driver draws correctly.
    Doctor(doctor::Options),
    /// Builds and runs each crate in a folder, and compares its picture with a reference.
    Grade(grade::Options),
    /// Builds the crate in this folder as a web page.
    Web(web::Options),
    /// Started by `grade`, to end its runs if it is killed.
    #[command(hide = true)]
    Watchdog { grader: u32 },
}

fn main() -> ExitCode {
    let outcome = match Command::parse() {
        Command::New(options) => new::run(options),
        Command::Doctor(options) => doctor::run(options),
        Command::Grade(options) => grade::run(options),
        Command::Web(options) => web::run(options),
        Command::Watchdog { grader } => grade::watch(grader),
    };
    outcome.unwrap_or_else(|error| {
        eprintln!("glstack: {error:#}");
        ExitCode::FAILURE
    })
}
