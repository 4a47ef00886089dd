//! Asking cargo for WebAssembly.

use std::env;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, bail, ensure};
use serde_json::Value;

use super::Options;

const TARGET: &str = "wasm32-unknown-unknown";

/// A profile of its own leaves the crate's alone.
const SETTINGS: [&str; 4] = [
    "profile.web.inherits='release'",
    "profile.web.opt-level='s'",
    "profile.web.debug=false",
    "profile.web.strip='debuginfo'",
];

/// The crate in the working folder.
pub struct Package {
    pub name: String,
    pub folder: PathBuf,
    description: Value,
}

pub struct Program {
    pub name: String,
    pub module: PathBuf,
    /// The first paragraph of its source's own comment.
    pub summary: String,
}

fn tool(variable: &str, name: &str) -> Command {
    let mut command = Command::new(env::var_os(variable).unwrap_or(name.into()));
    command.stderr(Stdio::inherit());
    command
}

/// What it prints.
fn run(command: &mut Command, failure: &str) -> Result<String> {
    let name = command.get_program().display().to_string();
    let output = command
        .output()
        .with_context(|| format!("cannot run {name}. Install Rust from https://rustup.rs"))?;
    ensure!(output.status.success(), "{failure}");
    Ok(String::from_utf8_lossy(&output.stdout).trim().to_owned())
}

impl Package {
    pub fn here() -> Result<Self> {
        let manifest = run(
            tool("CARGO", "cargo").args(["locate-project", "--message-format=plain"]),
            "run this in a crate's folder",
        )?;
        let metadata = run(
            tool("CARGO", "cargo").args(["metadata", "--no-deps", "--format-version=1"]),
            "its Cargo.toml cannot be read",
        )?;
        let metadata: Value = serde_json::from_str(&metadata)?;
        let mut packages = metadata["packages"].as_array().into_iter().flatten();
        let description = packages
            .find(|package| package["manifest_path"] == *manifest)
            .context("run this in the folder of one of the workspace's crates")?;
        let (name, folder) = (
            description["name"].as_str().unwrap_or_default().to_owned(),
            Path::new(&manifest).parent().unwrap_or(Path::new(".")),
        );
        Ok(Self { name, folder: folder.to_owned(), description: description.clone() })
    }

    fn targets(&self, kind: &str) -> Vec<&str> {
        let targets = self.description["targets"].as_array().into_iter().flatten();
        let plain =
            targets.filter(|target| target["kind"][0] == kind && target["required-features"].is_null());
        plain.filter_map(|target| target["name"].as_str()).collect()
    }

    /// The flags that choose what to build.
    fn selection<'a>(&'a self, options: &'a Options) -> Result<Vec<&'a str>> {
        let (programs, examples) = (self.targets("bin"), self.targets("example"));
        Ok(
            match (
                &options.example,
                options.bin.as_deref().or(self.description["default_run"].as_str()),
                &programs[..],
            ) {
                _ if options.examples && examples.is_empty() => bail!("{} has no examples", self.name),
                _ if options.examples => vec!["--examples"],
                (Some(example), ..) => vec!["--example", example],
                (_, Some(program), _) | (_, _, &[program]) => vec!["--bin", program],
                (.., []) => bail!(
                    "{} has no program. Give --examples, or --example and one of: {}",
                    self.name,
                    examples.join(", ")
                ),
                _ => bail!(
                    "{} has several programs. Give --bin and one of: {}",
                    self.name,
                    programs.join(", ")
                ),
            },
        )
    }

    pub fn build(&self, options: &Options) -> Result<Vec<Program>> {
        let mut cargo = tool("CARGO", "cargo");
        cargo.args([
            "build",
            "--target",
            TARGET,
            "--profile=web",
            "--message-format=json-render-diagnostics",
        ]);
        cargo
            .args(SETTINGS.into_iter().flat_map(|setting| ["--config", setting]))
            .args(self.selection(options)?);
        // The stack is as large as a desktop's, and no message names the author's home folder.
        let home = env::home_dir().map(|home| format!("--remap-path-prefix={}=~", home.display()));
        let flags = Value::from_iter(home.into_iter().chain(["-Clink-arg=-zstack-size=8388608".to_owned()]));
        cargo.arg(format!("--config=target.{TARGET}.rustflags={flags}"));
        find_standard_library(&mut cargo)?;
        let messages = run(&mut cargo, "it does not build for the web")?;
        let messages = messages.lines().filter_map(|line| serde_json::from_str::<Value>(line).ok());
        let program = |message: Value| {
            let (module, target) = (message["executable"].as_str()?.into(), &message["target"]);
            let source = std::fs::read_to_string(target["src_path"].as_str()?).unwrap_or_default();
            let comment = source.lines().map_while(|line| line.strip_prefix("//! "));
            Some(Program {
                name: target["name"].as_str()?.to_owned(),
                module,
                summary: comment.collect::<Vec<_>>().join(" "),
            })
        };
        let mut programs: Vec<_> = messages.filter_map(program).collect();
        programs.sort_by(|a, b| a.name.cmp(&b.name));
        Ok(programs)
    }
}

/// A compiler that has no standard library for the web, but has its source, is asked to build it.
fn find_standard_library(cargo: &mut Command) -> Result<()> {
    let sysroot = run(tool("RUSTC", "rustc").args(["--print", "sysroot"]), "rustc does not run")?;
    let libraries = Path::new(&sysroot).join("lib/rustlib");
    if !libraries.join(TARGET).is_dir() {
        ensure!(
            libraries.join("src/rust/library").is_dir(),
            "Rust's target for the web is not installed. This installs it:\n  rustup target add {TARGET}"
        );
        cargo.env("RUSTC_BOOTSTRAP", "1").arg("-Zbuild-std=std,panic_abort");
    }
    Ok(())
}
