//! Rewriting a copy of a submission so that it shares the class's build.

use std::fs;
use std::path::{Component, Path, PathBuf};

use anyhow::{Context, Result, bail};
use toml::{Table, Value};

use super::submission::Submission;
use crate::project::PROFILE;

/// Copies a submission to `copy`, and returns the folder of its crate there. A student's upload often has that
/// inside another folder.
pub fn stage(submission: &Submission, copy: &Path, library: &Path) -> Result<PathBuf> {
    let mut crates = Vec::new();
    for file in submission.files()? {
        let (from, to) = (submission.folder.join(&file), copy.join(&file));
        fs::create_dir_all(to.parent().unwrap_or(copy))?;
        // Not `fs::copy`, which would keep a file read-only.
        let bytes = fs::read(&from).with_context(|| format!("cannot read {}", file.display()))?;
        fs::write(&to, &bytes)?;
        if file.ends_with("Cargo.toml") {
            let manifest = String::from_utf8_lossy(&bytes).trim_start_matches('\u{feff}').parse::<Table>();
            let is_library =
                manifest.as_ref().is_ok_and(|manifest| package_name(manifest) == Some("glstack"));
            crates.extend((!is_library).then_some((file, manifest)));
        }
    }
    crates.sort_by_key(|(file, _)| file.components().count());
    let root = match &crates[..] {
        [] => bail!("it has no Cargo.toml"),
        [(a, _), (b, _), ..] if a.components().count() == b.components().count() => {
            bail!("it has several crates, such as {} and {}", a.display(), b.display())
        }
        [(root, _), ..] => root.clone(),
    };
    for (file, manifest) in crates {
        let mut manifest = match manifest {
            Err(error) if file == root => bail!("its Cargo.toml cannot be read: {error}"),
            Err(_) => continue,
            Ok(manifest) => manifest,
        };
        redirect(&mut manifest, &Places { library, submission: &submission.folder, manifest: &file });
        if file == root {
            make_root(&mut manifest)?;
        }
        fs::write(copy.join(&file), manifest.to_string())?;
    }
    Ok(copy.join(root.parent().unwrap_or(Path::new(""))))
}

fn package_name(manifest: &Table) -> Option<&str> {
    manifest.get("package")?.get("name")?.as_str()
}

/// Another profile or resolver would build the dependencies over again.
fn make_root(manifest: &mut Table) -> Result<()> {
    manifest.extend(PROFILE.parse::<Table>()?);
    if let Some(Value::Table(package)) = manifest.get_mut("package") {
        package.remove("resolver");
    }
    if let Value::Table(workspace) = manifest.entry("workspace").or_insert(Table::new().into()) {
        workspace.insert("resolver".into(), "3".into());
    }
    Ok(())
}

struct Places<'a> {
    library: &'a Path,
    submission: &'a Path,
    /// From the submission's folder.
    manifest: &'a Path,
}

/// Points glstack at the grader's, wherever the student had it, and keeps other paths that lead out of the copy.
fn redirect(table: &mut Table, places: &Places<'_>) {
    table.remove("dev-dependencies");
    for (key, value) in table.iter_mut() {
        let Value::Table(inner) = value else { continue };
        if !key.ends_with("dependencies") {
            redirect(inner, places);
            continue;
        }
        for (name, source) in inner.iter_mut().filter(|(_, source)| source.get("workspace").is_none()) {
            if source.get("package").and_then(Value::as_str).unwrap_or(name) == "glstack" {
                let kept = source.get("optional").map(|optional| ("optional".to_owned(), optional.clone()));
                let ours = [("package", "glstack"), ("path", &*places.library.to_string_lossy())]
                    .map(|(key, text)| (key.to_owned(), text.into()));
                *source = Table::from_iter(ours.into_iter().chain(kept)).into();
            } else if let Some(Value::String(path)) = source.get_mut("path") {
                let relative = places.manifest.with_file_name("").join(&*path);
                if leaves(&relative) {
                    *path = places.submission.join(relative).to_string_lossy().into_owned();
                }
            }
        }
    }
}

/// Whether a relative path goes above where it starts.
fn leaves(path: &Path) -> bool {
    let step = |depth: usize, part| match part {
        Component::ParentDir => depth.checked_sub(1),
        Component::CurDir => Some(depth),
        _ => Some(depth + 1),
    };
    path.components().try_fold(0, step).is_none()
}
