//! Which names a new crate may have.

use anyhow::{Result, bail, ensure};

const MAX_LENGTH: usize = 64;

/// Each reason, and the names that it rules out.
const TAKEN: [(&str, &str); 5] = [
    ("it is the name of the library that the crate uses", "glstack"),
    ("it is the name of one of Rust's own libraries", "alloc core proc_macro proc-macro std test"),
    ("Cargo has a folder of that name where the program would go", "build deps examples incremental"),
    (
        "it is a keyword of Rust",
        "abstract as async await become box break const continue crate do dyn else enum extern false final fn \
         for gen if impl in let loop macro match mod move mut override priv pub ref return self static struct \
         super trait true try type typeof unsafe unsized use virtual where while yield",
    ),
    (
        "Windows allows no file of that name",
        "aux con nul prn com1 com2 com3 com4 com5 com6 com7 com8 com9 lpt1 lpt2 lpt3 lpt4 lpt5 lpt6 lpt7 lpt8 lpt9",
    ),
];

/// The error is the reason alone. Letter case is ignored, as the files of Windows and macOS ignore it.
pub fn check(name: &str) -> Result<()> {
    if let Some(other) = name.chars().find(|&c| !c.is_ascii_alphanumeric() && c != '-' && c != '_') {
        bail!(
            "it has {other:?}, and a name takes only the letters a to z, digits, `-` and `_`, as in robot-arm"
        );
    }
    ensure!(name.starts_with(|c: char| c.is_ascii_alphabetic()), "it must start with a letter, as in lab1");
    ensure!(name.len() <= MAX_LENGTH, "it is longer than {MAX_LENGTH} characters");
    for (reason, names) in TAKEN {
        let is_taken = names.split(' ').any(|taken| taken.eq_ignore_ascii_case(name));
        ensure!(!is_taken, "{reason}. Try my-{name}.");
    }
    Ok(())
}
