//! `glstack new`: writes the files of `template` into a new folder.

mod name;

use std::fs::{self, File};
use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result, bail, ensure};

use crate::project::{CARGO_CONFIG, Library, PROFILE};

/// Files of the template that are copied as they are, each with its path.
macro_rules! verbatim {
    ($($path:literal),*) => { &[$(($path, include_bytes!(concat!("template/", $path)))),*] };
}

const STARTER: &[(&str, &[u8])] =
    verbatim!["src/main.rs", "src/lib.rs", "src/stage.rs", "tests/picture.rs", "tests/posed.png"];

const ASSIGNMENT: &[(&str, &[u8])] = verbatim![
    "ASSIGNMENT.md",
    "script.txt",
    "tests/marks.rs",
    "tests/wrist.png",
    "tests/grip.png",
    "tests/limit.png"
];

#[derive(clap::Args)]
pub struct Options {
    /// The folder to make, which gives the crate its name
    #[arg(value_name = "NAME")]
    name: PathBuf,
    /// Adds what a teacher hands out: a task, a script of keys with checkpoints, and marking tests
    #[arg(long)]
    assignment: bool,
    #[command(flatten)]
    library: Library,
}

pub fn run(Options { name: folder, assignment, library }: Options) -> Result<ExitCode> {
    check_unused(&folder)?;
    let absolute = std::path::absolute(&folder)?;
    let name = absolute.file_name().unwrap_or_default().to_string_lossy();
    name::check(&name).with_context(|| format!("a crate cannot be called {name:?}"))?;
    let library = library.folder()?;

    let (manifest, readme) =
        (manifest(&name, &library)?, include_str!("template/README.md").replace("{name}", &name));
    // With glstack's lock file, Cargo keeps the versions that glstack was tested with, and drops the rest.
    let lock = fs::read(library.join("Cargo.lock")).ok();
    let mut files = vec![
        ("Cargo.toml", manifest.as_bytes()),
        ("README.md", readme.as_bytes()),
        (".cargo/config.toml", CARGO_CONFIG.as_bytes()),
        (".gitignore", include_bytes!("template/gitignore")),
    ];
    files.extend(lock.as_deref().map(|lock| ("Cargo.lock", lock)));
    files.extend(STARTER);
    files.extend(if assignment { ASSIGNMENT } else { &[] });
    for (path, bytes) in files {
        let path = folder.join(path);
        create(&path, bytes).with_context(|| format!("cannot write {}", path.display()))?;
    }

    println!(
        "Made {}. Go into that folder, start it with `cargo run`, and edit src/lib.rs.",
        folder.display()
    );
    if assignment {
        println!(
            "The task is in ASSIGNMENT.md. Do it in a copy named `solution`, and hand out this folder.\n\
             Then mark the class with:\n\n    \
             glstack grade submissions --reference solution --input script.txt --out marks"
        );
    }
    Ok(ExitCode::SUCCESS)
}

/// A folder that is there already will do if it is empty.
fn check_unused(folder: &Path) -> Result<()> {
    let shown = folder.display();
    ensure!(!folder.is_file(), "{shown} is a file. Choose another name.");
    match fs::read_dir(folder).map(|mut entries| entries.next()) {
        Ok(Some(_)) => bail!("the folder {shown} is not empty. Choose another name."),
        Err(error) if error.kind() != ErrorKind::NotFound => bail!("cannot use {shown}: {error}"),
        _ => Ok(()),
    }
}

fn manifest(name: &str, library: &Path) -> Result<String> {
    let path = library.to_str().context("Cargo needs the path of glstack's source to be Unicode")?;
    let package = include_str!("template/manifest.toml").replace("{name}", name);
    Ok(package.replace("{glstack}", &toml::Value::from(path).to_string()) + PROFILE)
}

/// Never writes over a file.
fn create(path: &Path, bytes: &[u8]) -> std::io::Result<()> {
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    File::create_new(path)?.write_all(bytes)
}
