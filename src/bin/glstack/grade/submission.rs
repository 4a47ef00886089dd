//! A student's folder, which is only ever read.

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use walkdir::WalkDir;

const MAX_FILES: usize = 50_000;
const MAX_BYTES: u64 = 1 << 30;

pub struct Submission {
    pub name: String,
    pub folder: PathBuf,
}

/// It is the same from one run of this command to the next.
pub fn digest(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

impl Submission {
    pub fn at(folder: &Path) -> Result<Self> {
        let folder = std::path::absolute(folder)?;
        Ok(Self { name: folder.file_name().unwrap_or_default().to_string_lossy().into_owned(), folder })
    }

    /// Every folder in `class` but the hidden ones, `out` and the `others`.
    pub fn all_in(class: &Path, out: &Path, others: &[&Path]) -> Result<Vec<Self>> {
        let (out, mut all) = (out.canonicalize()?, Vec::new());
        ensure!(class.canonicalize()? != out, "--out must not be the folder of submissions itself");
        ensure!(
            !(class.join("Cargo.toml").is_file() && class.join("src").is_dir()),
            "{} is one crate. Name the folder that holds the submissions.",
            class.display()
        );
        for entry in fs::read_dir(class).with_context(|| format!("cannot read {}", class.display()))? {
            let submission = Self::at(&entry?.path())?;
            let real = submission.folder.canonicalize().unwrap_or_default();
            if submission.name.starts_with('.') || submission.name == "__MACOSX" || real == out {
                continue;
            }
            if others.iter().any(|other| other.canonicalize().is_ok_and(|other| other == real)) {
                continue;
            }
            if !real.is_dir() {
                eprintln!(
                    "glstack: {:?} is left out, because it is not a folder. Unpack it if it is a submission.",
                    submission.name
                );
                continue;
            }
            ensure!(!out.starts_with(&real), "--out must not be inside the submission {:?}", submission.name);
            all.push(submission);
        }
        ensure!(!all.is_empty(), "{} has no folders in it, so there is nothing to grade", class.display());
        all.sort_by(|a, b| a.folder.cmp(&b.folder));
        Ok(all)
    }

    /// A name for its own folders that any file system takes, and that no other submission has.
    pub fn slug(&self) -> String {
        let plain = self
            .name
            .chars()
            .take(40)
            .map(|letter| if letter.is_ascii_alphanumeric() { letter } else { '_' });
        format!("{}-{:012x}", plain.collect::<String>(), digest(self.folder.file_name()) >> 16)
    }

    /// Its files from its own folder, in order, less what was built and what version control keeps.
    pub fn files(&self) -> Result<Vec<PathBuf>> {
        let is_left_out = |entry: &walkdir::DirEntry| {
            let is_built =
                entry.file_name() == "target" && entry.path().with_file_name("Cargo.toml").exists();
            entry.depth() > 0 && (is_built || entry.file_name() == ".git" || entry.file_name() == "__MACOSX")
        };
        let (mut files, mut bytes) = (Vec::new(), 0);
        let walk = WalkDir::new(&self.folder).sort_by_file_name().into_iter();
        for entry in walk.filter_entry(|entry| !is_left_out(entry)) {
            let entry = entry?;
            // A link to a file counts as the file. A link to a folder, a pipe or a device counts as nothing.
            if let Some(metadata) = entry.path().metadata().ok().filter(fs::Metadata::is_file) {
                bytes += metadata.len();
                files.push(entry.path().strip_prefix(&self.folder)?.to_owned());
                ensure!(
                    files.len() <= MAX_FILES && bytes <= MAX_BYTES,
                    "it has more than {MAX_FILES} files or 1 GB"
                );
            }
        }
        Ok(files)
    }

    pub fn fingerprint(&self) -> Result<u64> {
        let of = |file: PathBuf| Ok(digest((fs::read(self.folder.join(&file))?, file)));
        Ok(digest(self.files()?.into_iter().map(of).collect::<Result<Vec<_>>>()?))
    }
}
