//! What every crate that uses glstack should have, whether `new` makes it or `grade` builds it.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

/// For its `Cargo.toml`.
pub const PROFILE: &str = r#"# Keeps plain `cargo run` at full frame rate. The first build takes a minute or two.
[profile.dev]
lto = "off"

[profile.dev.package]
"*".debug = false
glstack = { opt-level = 2, codegen-units = 2, incremental = false }
png.opt-level = 1
fdeflate.opt-level = 1
zune-jpeg.opt-level = 1
"#;

/// Its `.cargo/config.toml`.
pub const CARGO_CONFIG: &str = r#"# Windows gives a program a stack of 1 MB, where Linux and macOS give 8 MB. Large arrays need more.
[target.'cfg(all(windows, target_env = "msvc"))']
rustflags = ["-C", "link-arg=/STACK:8388608"]

[target.'cfg(all(windows, target_env = "gnu"))']
rustflags = ["-C", "link-arg=-Wl,--stack,8388608"]
"#;

#[derive(clap::Args)]
pub struct Library {
    /// The folder of glstack's source [default: the one that this command was installed from]
    #[arg(long, value_name = "FOLDER")]
    glstack: Option<PathBuf>,
}

impl Library {
    /// As an absolute path.
    pub fn folder(&self) -> Result<PathBuf> {
        let folder = self.glstack.as_deref().unwrap_or(Path::new(env!("CARGO_MANIFEST_DIR")));
        ensure!(
            folder.join("Cargo.toml").is_file() && folder.join("shaders").is_dir(),
            "glstack's source is not in {}. Say where it is with --glstack.",
            folder.display()
        );
        std::path::absolute(folder).with_context(|| format!("cannot find {}", folder.display()))
    }
}
