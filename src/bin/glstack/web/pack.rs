//! The pictures and models that a program may load, as one file and its index.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Component, Path};

use anyhow::{Context, Result, ensure};
use indicatif::HumanBytes;
use walkdir::{DirEntry, WalkDir};

use super::Options;

/// What `Picture::load` and `Obj::load` read.
const EXTENSIONS: [&str; 18] = [
    "bmp", "bw", "gif", "jpeg", "jpg", "mtl", "obj", "pam", "pbm", "pgm", "png", "pnm", "ppm", "raw", "rgb",
    "rgba", "sgi", "tga",
];
/// These hold no program's files, and a test's pictures may be an assignment's answers.
const LEFT_OUT: [&str; 3] = ["docs", "target", "tests"];
/// A page loads all of it before it starts.
const MAX_BYTES: u64 = 256 << 20;

pub struct Pack {
    root: String,
    /// By their paths from the crate's folder, with forward slashes.
    files: BTreeMap<String, Vec<u8>>,
}

impl Pack {
    pub fn gather(root: &Path, options: &Options) -> Result<Self> {
        let out = std::path::absolute(&options.out)?;
        // What is beside a library's source is not its examples'.
        let library = (options.examples || options.example.is_some()).then(|| root.join("src"));
        let is_left_out = |entry: &DirEntry| {
            let name = entry.file_name().to_string_lossy();
            let is_crate = entry.file_type().is_dir() && entry.path().join("Cargo.toml").exists();
            entry.depth() > 0
                && (name.starts_with('.')
                    || is_crate
                    || entry.path() == out
                    || library.as_deref() == Some(entry.path())
                    || entry.depth() == 1 && LEFT_OUT.contains(&&*name))
        };
        let is_loadable = |path: &Path| {
            path.extension().is_some_and(|own| EXTENSIONS.iter().any(|known| own.eq_ignore_ascii_case(known)))
        };
        let found =
            WalkDir::new(root).follow_links(true).into_iter().filter_entry(|entry| !is_left_out(entry));
        let mut paths: Vec<_> =
            found.flatten().map(DirEntry::into_path).filter(|path| is_loadable(path)).collect();
        for path in &options.include {
            for entry in WalkDir::new(std::path::absolute(path)?).follow_links(true) {
                paths.push(entry.with_context(|| format!("cannot include {}", path.display()))?.into_path());
            }
        }
        let (mut files, mut total) = (BTreeMap::new(), 0);
        for path in paths.into_iter().filter(|path| path.is_file()) {
            total += path.metadata()?.len();
            ensure!(
                total <= MAX_BYTES,
                "with {}, the files to pack come to more than {}",
                path.display(),
                HumanBytes(MAX_BYTES)
            );
            files.insert(
                relative(&path, root),
                fs::read(&path).with_context(|| format!("cannot read {}", path.display()))?,
            );
        }
        Ok(Self { root: root.to_string_lossy().into_owned(), files })
    }

    /// They are about to be published, so they are named.
    pub fn describe(&self) {
        for (path, bytes) in &self.files {
            println!("Packed {} ({}).", path.escape_debug(), HumanBytes(bytes.len() as u64));
        }
    }

    /// The crate's folder is in the index only if the program names it, as by `CARGO_MANIFEST_DIR`.
    pub fn write(&self, folder: &Path, module: &[u8]) -> Result<()> {
        let is_named = module.windows(self.root.len()).any(|bytes| bytes == self.root.as_bytes());
        let (mut all, mut files) = (Vec::<u8>::new(), Vec::new());
        for (path, bytes) in &self.files {
            files.push((path, all.len(), bytes.len()));
            all.extend(bytes);
        }
        fs::write(folder.join("files.bin"), all)?;
        let index = serde_json::json!({ "root": if is_named { &*self.root } else { "" }, "files": files });
        Ok(fs::write(folder.join("files.json"), index.to_string())?)
    }
}

/// The way from `root` to `path`, which may start by going up.
fn relative(path: &Path, root: &Path) -> String {
    fn steps(path: &Path) -> Vec<Component<'_>> {
        path.components().fold(Vec::new(), |mut steps, step| {
            if step == Component::ParentDir {
                _ = steps.pop()
            } else {
                steps.push(step)
            }
            steps
        })
    }
    let (path, root) = (steps(path), steps(root));
    let common = path.iter().zip(&root).take_while(|(a, b)| a == b).count();
    let way = root[common..].iter().map(|_| &Component::ParentDir).chain(&path[common..]);
    way.map(|step| step.as_os_str().to_string_lossy()).collect::<Vec<_>>().join("/")
}
