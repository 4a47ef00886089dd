//! Starts each measurement in a new process, and prints the tables.
//!
//! A process each, because Mesa reads `GALLIUM_NOOP` and its cache settings only once.

use std::process::{Command, ExitCode, Stdio};

use crate::calls::SIDE;
use crate::libraries::Xvfb;
use crate::measure::{self, MEMORY_FRAMES};
use crate::workloads::Workload;

/// The first argument of a process that is to take one measurement.
const MEASURE: &str = "--measure";

/// The parts of the report besides the workloads.
const EXTRAS: [&str; 3] = ["first", "scaling", "memory"];

/// The share of drawn pixels that may be more than 2 levels off.
const AGREEMENT: f64 = 0.001;

/// How many times as fast as native a workload must be: its whole frame, and its submission.
fn floors(workload: Workload) -> (f64, Option<f64>) {
    match workload {
        Workload::Crowd => (1.3, Some(10.0)),
        Workload::Figures => (1.2, Some(2.5)),
        Workload::Immediate => (1.3, Some(4.0)),
        Workload::Shapes => (1.1, Some(10.0)),
        Workload::Plot => (1.0, Some(2.0)),
        Workload::Mesh => (0.95, None),
        _ => (1.0, Some(1.0)),
    }
}

/// Where native submits the caller's memory without copying it, which a safe call cannot, a submission
/// may instead take this many times as long as a plain copy.
const COPIES: f64 = 3.0;

fn needs_freeglut(workload: Workload) -> bool {
    use Workload::*;
    matches!(workload, Shapes | Wide | Smooth | Outlines | Wireframe | Mixed | Cut | Text | Stroke)
}

fn name(workload: Workload) -> String {
    format!("{workload:?}").to_lowercase()
}

fn workload_named(word: &str) -> Option<Workload> {
    Workload::ALL.into_iter().find(|&workload| name(workload) == word)
}

pub fn main() -> ExitCode {
    let words: Vec<String> = std::env::args().skip(1).filter(|word| word != "--bench").collect();
    let words: Vec<&str> = words.iter().map(String::as_str).collect();
    if let [MEASURE, what @ ..] = &words[..] {
        println!("{}", take(what).iter().map(f64::to_string).collect::<Vec<_>>().join(" "));
        return ExitCode::SUCCESS;
    }
    if let Some(word) = words.iter().find(|word| workload_named(word).is_none() && !EXTRAS.contains(word)) {
        let workloads = Workload::ALL.map(name).join(", ");
        eprintln!("frames: nothing is called `{word}`. Choose from {workloads}, {}.", EXTRAS.join(", "));
        return ExitCode::FAILURE;
    }
    let wanted = |word: &str| words.is_empty() || words.contains(&word);
    let workloads: Vec<_> = Workload::ALL.into_iter().filter(|&workload| wanted(&name(workload))).collect();
    let agreed = workloads.is_empty() || races(&workloads);
    for (extra, print) in EXTRAS.into_iter().zip([first_picture, scaling, memory]) {
        if wanted(extra) {
            print();
        }
    }
    if agreed { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

fn take(what: &[&str]) -> Vec<f64> {
    let workload = |word| workload_named(word).expect("a workload's name");
    match *what {
        ["race", word] => measure::race(workload(word), None),
        ["race", word, display] => measure::race(workload(word), Some(display)),
        ["first", side] => measure::first_picture(side == "native"),
        ["scaling", word] => measure::scaling(workload(word)),
        ["memory", kind] => measure::memory(kind == "turnover"),
        _ => panic!("no measurement is called {what:?}"),
    }
}

/// The numbers that a measurement printed. If it failed, it has said why.
fn measured<const N: usize>(what: &[&str], environment: &[(&str, &str)]) -> Option<[f64; N]> {
    let mut command = Command::new(std::env::current_exe().ok()?);
    command.arg(MEASURE).args(what).envs(environment.iter().copied()).stderr(Stdio::inherit());
    let output = String::from_utf8(command.output().ok()?.stdout).ok()?;
    output.split_whitespace().map(|number| number.parse().ok()).collect::<Option<Vec<_>>>()?.try_into().ok()
}

fn mark(holds: bool) -> &'static str {
    if holds { "" } else { " MISSED" }
}

/// Returns whether every workload ran and drew native's picture.
fn races(workloads: &[Workload]) -> bool {
    let rounds = measure::rounds();
    println!("{SIDE} × {SIDE}, best of {rounds} frames. Times are native's / glstack's, in ms.");
    println!(
        "Where native submits without copying and is ahead, the floor is on the time against a plain copy.\n"
    );
    println!(
        "| workload   | whole frame     | times native (floor) | submission      | times native (floor) | draw calls | pixels off |"
    );
    println!("|---|---|---|---|---|---|---|");
    let mut agreed = true;
    for &workload in workloads {
        match race(workload) {
            Ok(same) => agreed &= same,
            Err(why) => {
                println!("| {:10} | not measured: {why} |", name(workload));
                agreed = false;
            }
        }
    }
    agreed
}

fn race(workload: Workload) -> Result<bool, String> {
    const INSTALL: &str = "It needs freeglut and Xvfb (Debian: libglut3.12 xvfb); nothing stands in for them";
    let xvfb = needs_freeglut(workload).then(Xvfb::start).transpose();
    let xvfb = xvfb.map_err(|error| format!("{error}. {INSTALL}"))?;
    let name = name(workload);
    let what: Vec<&str> = ["race", &name].into_iter().chain(xvfb.iter().map(|x| &*x.display)).collect();
    let failed = || if xvfb.is_some() { format!("it failed. {INSTALL}") } else { "it failed".into() };
    let columns = |native: f64, glstack: f64, floor: f64| {
        let ratio = format!("{:5.2} ({floor}){}", native / glstack, mark(native / glstack >= floor));
        format!("{native:6.2} / {glstack:6.2} | {ratio:20}")
    };

    let (frame_floor, submission_floor) = floors(workload);
    let [native, glstack, drawn, off, draw_calls, _] = measured(&what, &[]).ok_or_else(failed)?;
    let frame = columns(native, glstack, frame_floor);
    let submission = match submission_floor {
        Some(floor) => {
            let [native, glstack, _, _, _, copy] =
                measured(&what, &[("GALLIUM_NOOP", "1")]).ok_or_else(failed)?;
            if copy > 0.0 && native / glstack < floor {
                let (copies, ratio) = (glstack / copy, native / glstack);
                let verdict = mark(copies <= COPIES);
                let against = format!("{copies:.2} times as long as a {copy:.3} ms copy (at most {COPIES})");
                format!("{native:6.2} / {glstack:6.2} | {ratio:5.2}; {against}{verdict}")
            } else {
                columns(native, glstack, floor)
            }
        }
        None => format!("{:15} | {:20}", "not timed", ""),
    };
    // OpenGL leaves open how an edge fades. tests/differential/paths.rs checks these two instead.
    let fades = matches!(workload, Workload::Smooth | Workload::Discs);
    let same = drawn > 0.0 && (fades || off <= AGREEMENT * drawn);
    let verdict = if !same {
        " DIFFERS"
    } else if fades {
        " (not judged)"
    } else {
        ""
    };
    println!("| {name:10} | {frame} | {submission} | {draw_calls:10} | {off} of {drawn}{verdict} |");
    Ok(same)
}

fn first_picture() {
    println!(
        "\n| first picture | native, ms | glstack, ms | times as long (at most 1.5) |\n|---|---|---|---|"
    );
    for (cache, disabled) in [("shaders cached by the driver", "false"), ("no shader cache", "true")] {
        let mut best = [f64::MAX; 2];
        for _ in 0..7 {
            for (best, side) in best.iter_mut().zip(["native", "glstack"]) {
                let environment = [("MESA_SHADER_CACHE_DISABLE", disabled)];
                let [time] = measured(&["first", side], &environment).expect("a first picture");
                *best = best.min(time);
            }
        }
        let ([native, glstack], ratio) = (best, best[1] / best[0]);
        println!("| {cache} | {native:.1} | {glstack:.1} | {ratio:.2}{} |", mark(ratio <= 1.5));
    }
}

fn scaling() {
    println!(
        "\n| ten times the objects | before, ms | after, ms | times as long (at most 11) | more memory, MB |"
    );
    println!("|---|---|---|---|---|");
    for name in [Workload::Crowd, Workload::Immediate, Workload::Plot].map(name) {
        let [small, large, kilobytes] = measured(&["scaling", &name], &[]).expect("a frame of each size");
        let (ratio, megabytes) = (large / small, kilobytes / 1024.0);
        println!("| {name} | {small:.1} | {large:.1} | {ratio:.1}{} | {megabytes:.1} |", mark(ratio <= 11.0));
    }
}

fn memory() {
    println!("\n| resident memory, kB | after {} frames | after {MEMORY_FRAMES} |", MEMORY_FRAMES / 10);
    println!("|---|---|---|");
    for (kind, title) in [("steady", "a steady scene"), ("turnover", "new lists and textures each frame")] {
        let [early, late] = measured(&["memory", kind], &[]).expect("many frames");
        println!("| {title} | {early} | {late}{} |", mark(late <= 1.01 * early));
    }
}
