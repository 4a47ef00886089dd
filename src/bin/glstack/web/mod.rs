//! `glstack web`: a folder that any static host can serve.

mod build;
mod pack;
mod pages;
mod serve;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result};
use indicatif::{HumanBytes, ProgressBar};

use self::build::{Package, Program};
use self::pack::Pack;

#[derive(clap::Args)]
pub struct Options {
    /// The example to build, in place of the crate's program
    #[arg(long, value_name = "NAME", group = "target")]
    example: Option<String>,
    /// The program to build, if the crate has several
    #[arg(long, value_name = "NAME", group = "target")]
    bin: Option<String>,
    /// Builds every example, and a page of them all
    #[arg(long, group = "target")]
    examples: bool,
    /// The folder to write
    #[arg(long, value_name = "DIR", default_value = "target/site")]
    out: PathBuf,
    /// A file or folder to pack, besides the crate's pictures and models
    #[arg(long, value_name = "PATH")]
    include: Vec<PathBuf>,
    /// Then shows it on localhost, until Ctrl+C
    #[arg(long)]
    serve: bool,
    /// The port for --serve; 0 is any that is free
    #[arg(long, default_value_t = 8000, requires = "serve")]
    port: u16,
}

pub fn run(options: Options) -> Result<ExitCode> {
    pages::check_ours(&options.out)?;
    let package = Package::here()?;
    let pack = Pack::gather(&package.folder, &options)?;
    let programs = package.build(&options)?;
    pack.describe();
    let progress = ProgressBar::new(programs.len() as u64);
    for program in progress.wrap_iter(programs.iter()) {
        let folder = if options.examples { options.out.join(&program.name) } else { options.out.clone() };
        write(program, &pack, &folder).with_context(|| format!("cannot write {}", folder.display()))?;
    }
    progress.finish_and_clear();
    if options.examples {
        pages::write(&options.out, &package.name, &programs)?;
    }
    let files =
        walkdir::WalkDir::new(&options.out).into_iter().flatten().filter_map(|entry| entry.metadata().ok());
    let size = files.filter(|metadata| metadata.is_file()).map(|metadata| metadata.len()).sum();
    println!("Wrote {} ({} before compression).", options.out.display(), HumanBytes(size));
    if options.serve {
        serve::serve(&options.out, options.port)?;
    }
    Ok(ExitCode::SUCCESS)
}

fn write(program: &Program, pack: &Pack, folder: &Path) -> Result<()> {
    pages::check_ours(folder)?;
    let mut bindgen = wasm_bindgen_cli_support::Bindgen::new();
    bindgen.input_path(&program.module).out_name("program").web(true)?;
    bindgen
        .omit_default_module_path(false)
        .remove_name_section(true)
        .remove_producers_section(true)
        .generate(folder)?;
    pack.write(folder, &fs::read(&program.module)?)?;
    pages::write(folder, &program.name, &[])
}
