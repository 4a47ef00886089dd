//! What the doctor prints.

use std::{env, fmt};

use sysinfo::System;

use super::worker::{Ending, Outcome};

/// How the variables that choose a driver, or change what it does, begin.
const DRIVER_VARIABLES: [&str; 12] = [
    "MESA_", "LIBGL_", "GALLIUM_", "GALLIVM_", "LP_", "ZINK_", "DRI_", "EGL_", "VK_", "__EGL_", "__GL",
    "__NV_",
];
/// Further failures are only named.
const DESCRIBED_FAILURES: usize = 10;
const LOG_LINES: usize = 8;
const LOG_WIDTH: usize = 200;

const UPDATE: &str = if cfg!(windows) {
    "Install the newest graphics driver from Intel, AMD or NVIDIA. Until then, Mesa's opengl32.dll beside a \
     program draws in software."
} else if cfg!(target_os = "macos") {
    "Update macOS, which brings the graphics driver with it."
} else {
    "Update the graphics driver. Until then, Mesa's llvmpipe draws in software: set LIBGL_ALWAYS_SOFTWARE=1."
};

pub struct Report {
    pub driver: Outcome,
    /// How many checks were asked for.
    pub chosen: usize,
    /// Those that were run.
    pub checks: Vec<(&'static str, Outcome)>,
}

impl Report {
    pub fn is_healthy(&self) -> bool {
        self.passed() == self.chosen
    }

    fn passed(&self) -> usize {
        self.checks.len() - self.failures().count()
    }

    fn failures(&self) -> impl Iterator<Item = &(&'static str, Outcome)> {
        self.checks.iter().filter(|(_, outcome)| !outcome.has_passed())
    }

    fn remedies(&self, driver: &str) -> Vec<&'static str> {
        let mut remedies = vec![if driver.contains("softpipe") {
            "softpipe is Mesa's slow fallback. Use llvmpipe: unset GALLIUM_DRIVER, or install a Mesa built with LLVM."
        } else if driver.contains("zink") {
            "zink draws through Vulkan. Update Mesa, or use another of its drivers: unset GALLIUM_DRIVER and \
             MESA_LOADER_DRIVER_OVERRIDE."
        } else if driver.contains("llvmpipe") {
            "Update Mesa, and unset any variable that is listed above."
        } else {
            UPDATE
        }];
        let failed: Vec<_> = self.failures().collect();
        if failed.iter().all(|(name, _)| name.starts_with("multisampl")) {
            remedies.push("A program that does not call Window::samples avoids these faults.");
        }
        if failed.iter().any(|(_, outcome)| matches!(outcome.ending, Ending::Hung(_))) {
            remedies.push("If the machine is only slow or busy, give a longer --timeout.");
        }
        remedies
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let system = System::long_os_version().unwrap_or_else(|_| env::consts::OS.into());
        writeln!(f, "glstack:  {}\nsystem:   {system}, {}", env!("CARGO_PKG_VERSION"), env::consts::ARCH)?;
        if let Ending::Passed(driver) = &self.driver.ending {
            writeln!(f, "{driver}")?;
        }
        for variable in driver_variables() {
            writeln!(f, "variable: {variable}")?;
        }
        writeln!(f)?;

        let driver = match &self.driver.ending {
            Ending::Passed(driver) => driver,
            // The library's error has the remedy.
            Ending::Failed(error) => {
                writeln!(f, "No check was run: {error}")?;
                return write_log(f, [&self.driver]);
            }
            ending => {
                writeln!(f, "No check was run: while it was starting, the driver {ending}.")?;
                write_log(f, [&self.driver])?;
                return writeln!(f, "Remedy: {UPDATE}");
            }
        };
        for (name, outcome) in self.failures().take(DESCRIBED_FAILURES) {
            writeln!(f, "FAILED {name}: {}", outcome.ending)?;
        }
        let others: Vec<_> = self.failures().skip(DESCRIBED_FAILURES).map(|(name, _)| *name).collect();
        if !others.is_empty() {
            writeln!(f, "Also failed: {}", others.join(", "))?;
        }
        write_log(f, self.failures().map(|(_, outcome)| outcome))?;
        writeln!(f, "{} of {} checks passed.", self.passed(), self.chosen)?;
        if self.checks.len() < self.chosen {
            writeln!(
                f,
                "The last {} were not run, because the driver keeps hanging.",
                self.chosen - self.checks.len()
            )?;
        }
        if !self.is_healthy() {
            writeln!(f)?;
            self.remedies(driver).into_iter().try_for_each(|remedy| writeln!(f, "Remedy: {remedy}"))?;
            writeln!(
                f,
                "The fault may also be glstack's. If it stays, paste all of this into a bug report."
            )?;
        }
        Ok(())
    }
}

fn driver_variables() -> Vec<String> {
    let all = env::vars_os().map(|(name, value)| format!("{}={}", name.display(), value.display()));
    let mut found: Vec<_> =
        all.filter(|line| DRIVER_VARIABLES.iter().any(|start| line.starts_with(start))).collect();
    found.sort();
    found
}

/// What was printed in these jobs, each line once.
fn write_log<'a>(f: &mut fmt::Formatter<'_>, outcomes: impl IntoIterator<Item = &'a Outcome>) -> fmt::Result {
    let mut seen = std::collections::HashSet::new();
    let lines = outcomes.into_iter().flat_map(|outcome| &outcome.log).filter(|line| seen.insert(*line));
    lines.take(LOG_LINES).try_for_each(|line| writeln!(f, "  printed: {line:.LOG_WIDTH$}"))
}
