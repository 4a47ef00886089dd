//! What became of one submission.

use serde::{Deserialize, Serialize};

/// In the order in which they need a look.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Outcome {
    DoesNotBuild,
    Panicked,
    Crashed,
    TimedOut,
    OutOfMemory,
    Failed,
    NoPicture,
    Differs,
    Matches,
}

impl Outcome {
    pub const ALL: [Self; 9] = {
        use Outcome::*;
        [DoesNotBuild, Panicked, Crashed, TimedOut, OutOfMemory, Failed, NoPicture, Differs, Matches]
    };

    pub fn name(self) -> &'static str {
        match self {
            Self::DoesNotBuild => "does-not-build",
            Self::Panicked => "panicked",
            Self::Crashed => "crashed",
            Self::TimedOut => "timed-out",
            Self::OutOfMemory => "out-of-memory",
            Self::Failed => "failed",
            Self::NoPicture => "no-picture",
            Self::Differs => "differs",
            Self::Matches => "matches",
        }
    }
}

/// One of the reference's pictures against the submission's.
#[derive(Serialize, Deserialize)]
pub struct Comparison {
    /// The name that both files have.
    pub file: String,
    /// How many differ, or why they cannot be compared.
    pub pixels: Result<usize, String>,
    pub matches: bool,
}

/// It is kept in the submission's folder of results, for a later run to go on from.
#[derive(Serialize, Deserialize)]
pub struct Mark {
    pub submission: String,
    /// That folder's name.
    pub slug: String,
    /// Of the submission's files and of all that it was judged by.
    pub fingerprint: u64,
    pub outcome: Outcome,
    /// The cause, in a line.
    pub note: String,
    pub seconds: f64,
    pub comparisons: Vec<Comparison>,
    /// glstack's errors and warnings.
    pub warnings: Vec<String>,
    pub log: String,
}

impl Mark {
    /// In all its pictures, if any could be compared.
    pub fn pixels(&self) -> Option<usize> {
        self.comparisons.iter().filter_map(|comparison| comparison.pixels.clone().ok()).reduce(|a, b| a + b)
    }
}

/// What a picture's file shows, such as `bent` for `picture-2-bent.png`.
pub fn moment(file: &str) -> &str {
    let name = file.trim_end_matches(".png").strip_prefix("picture-").unwrap_or("the end");
    name.split_once('-').map_or(name, |(_, checkpoint)| checkpoint)
}

/// Each is a line that names it, and the indented lines after that.
pub fn warnings_in(stderr: &str) -> Vec<String> {
    let (mut lines, mut warnings) = (stderr.lines().peekable(), Vec::new());
    while let Some(line) = lines.next() {
        let Some((_, warning)) = line.split_once("glstack: ") else { continue };
        if warning.starts_with("warning (") || warning.starts_with("GL_") {
            let rest = std::iter::from_fn(|| lines.next_if(|line| line.starts_with("  ")));
            warnings.push([warning].into_iter().chain(rest).collect::<Vec<_>>().join("\n"));
        }
    }
    warnings
}
