//! `glstack new`. Its template is compiled here, and the template's own tests run with these.

mod solution;
#[path = "../../src/bin/glstack/new/template/src/lib.rs"]
mod starter;

use std::fs;
use std::path::Path;

use glstack::Picture;
use glstack::testing::{TestWindow, Tolerance, difference};

use crate::{glstack, scratch};

const TEMPLATE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/src/bin/glstack/new/template");

/// glstack as the template's tests see it here, where their pictures are in another folder.
mod relocated {
    pub use glstack::{Result, prelude};

    pub mod testing {
        pub use glstack::testing::{TestWindow, Tolerance};

        pub fn compare(picture: &glstack::Picture, path: &str, tolerance: Tolerance) -> glstack::Result<()> {
            glstack::testing::compare(picture, format!("{}/{path}", crate::new::TEMPLATE), tolerance)
        }
    }
}

mod the_starter {
    use super::{relocated as glstack, starter as model};
    include!("../../src/bin/glstack/new/template/tests/picture.rs");
}

mod the_solution {
    use super::{relocated as glstack, solution as model};
    include!("../../src/bin/glstack/new/template/tests/picture.rs");
}

mod the_solution_is_marked {
    use super::{relocated as glstack, solution as model};
    include!("../../src/bin/glstack/new/template/tests/marks.rs");
}

#[test]
fn each_checkpoint_tells_the_solution_from_the_starter() -> glstack::Result<()> {
    let mut starter = TestWindow::new(starter::window(), starter::Robot::default())?;
    let mut solution = TestWindow::new(solution::window(), solution::Robot::default())?;
    let mut passed = Vec::new();
    for line in fs::read_to_string(format!("{TEMPLATE}/script.txt"))?.lines() {
        starter.play(line)?;
        solution.play(line)?;
        let Some(name) = line.strip_prefix("checkpoint ") else { continue };
        let is_like = |picture: &Picture, other| {
            difference(picture, other, Tolerance::default()).unwrap().is_tolerated()
        };
        let (right, undone) = (solution.picture(), starter.picture());
        assert!(!is_like(&right, &undone), "{name}");
        // The marking tests show a student the same pictures that the script is marked by.
        let shown = Picture::load(format!("{TEMPLATE}/tests/{name}.png"));
        if shown.as_ref().is_ok_and(|shown| is_like(&right, shown)) {
            passed.push(name.to_owned());
        }
    }
    assert_eq!(passed, ["wrist", "grip", "limit"]);
    Ok(())
}

/// Runs `glstack new` in a folder: whether it succeeded, and all that it said.
fn new(folder: &Path, arguments: &[&str]) -> (bool, String) {
    let output = glstack().current_dir(folder).arg("new").args(arguments).output().unwrap();
    (output.status.success(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
}

fn files(folder: &Path) -> Vec<String> {
    let entries = walkdir::WalkDir::new(folder).sort_by_file_name().into_iter().map(Result::unwrap);
    let files = entries.filter(|entry| entry.file_type().is_file());
    files.map(|file| file.path().strip_prefix(folder).unwrap().to_str().unwrap().replace('\\', "/")).collect()
}

fn manifest(folder: &Path) -> toml::Table {
    fs::read_to_string(folder.join("Cargo.toml")).unwrap().parse().unwrap()
}

#[test]
fn a_crate_has_the_template_the_profile_and_the_stack() {
    let folder = scratch("new-crate");
    assert!(new(&folder, &["Lab-1"]).0);
    let made = folder.join("Lab-1");
    assert_eq!(
        files(&made).join(" "),
        ".cargo/config.toml .gitignore Cargo.lock Cargo.toml README.md \
         src/lib.rs src/main.rs src/stage.rs tests/picture.rs tests/posed.png"
    );
    let manifest = manifest(&made);
    assert_eq!(manifest["package"]["name"].as_str(), Some("Lab-1"));
    assert_eq!(manifest["dependencies"]["glstack"]["path"].as_str(), Some(env!("CARGO_MANIFEST_DIR")));
    assert_eq!(manifest["profile"]["dev"]["package"]["glstack"]["opt-level"].as_integer(), Some(2));
    assert!(fs::read_to_string(made.join(".cargo/config.toml")).unwrap().contains("/STACK:"));
    assert!(fs::read_to_string(made.join("README.md")).unwrap().starts_with("# Lab-1"));
}

#[test]
fn an_assignment_has_the_whole_template_and_tells_the_teacher_how_to_mark() {
    let folder = scratch("new-assignment");
    let (succeeded, said) = new(&folder, &["arm", "--assignment"]);
    let line = "glstack grade submissions --reference solution --input script.txt --out marks";
    assert!(succeeded && said.contains(line), "{said}");
    let template = Path::new(TEMPLATE);
    for file in files(template) {
        if !["README.md", "gitignore", "manifest.toml"].contains(&file.as_str()) {
            assert!(
                fs::read(folder.join("arm").join(&file)).ok() == fs::read(template.join(&file)).ok(),
                "{file}"
            );
        }
    }
}

#[test]
fn a_path_or_an_empty_folder_names_the_crate_by_its_last_part() {
    let folder = scratch("new-paths");
    fs::create_dir(folder.join("empty")).unwrap();
    assert!(new(&folder.join("empty"), &["."]).0 && new(&folder, &["my course/week 1/arm/"]).0);
    for (path, name) in [("empty", "empty"), ("my course/week 1/arm", "arm")] {
        assert_eq!(manifest(&folder.join(path))["package"]["name"].as_str(), Some(name));
    }
}

#[test]
fn the_path_of_the_library_stays_text() {
    let folder = scratch("new-library");
    let name = if cfg!(windows) { "Zoë's {name}" } else { "Zoë's \"{name}\" \\" };
    fs::create_dir_all(folder.join(name).join("shaders")).unwrap();
    fs::write(folder.join(name).join("Cargo.toml"), "").unwrap();
    assert!(new(&folder, &["arm", "--glstack", name]).0);
    let manifest = manifest(&folder.join("arm"));
    let path = Path::new(manifest["dependencies"]["glstack"]["path"].as_str().unwrap());
    assert!(path.is_absolute() && path.ends_with(name), "{path:?}");
}

#[test]
fn a_bad_name_is_explained_and_nothing_is_written() {
    let folder = scratch("new-names");
    fs::create_dir(folder.join("used")).unwrap();
    fs::write(folder.join("used/README.md"), "mine").unwrap();
    for (arguments, explanation) in [
        (&["match"][..], "a keyword of Rust. Try my-match."),
        (&["3d"], "must start with a letter"),
        (&["GLstack"], "the library that the crate uses"),
        (&["labs/test"], "one of Rust's own libraries"),
        (&["build"], "Cargo has a folder"),
        (&["my robot"], "it has ' '"),
        (&[&"a".repeat(65)], "longer than 64"),
        (&["used"], "is not empty"),
        (&["."], "is not empty"),
        (&["used/README.md"], "is a file"),
        (&["arm", "--glstack", "used"], "glstack's source is not in used"),
    ] {
        let (succeeded, said) = new(&folder, arguments);
        assert!(!succeeded && said.contains(explanation), "{arguments:?}: {said}");
    }
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
    assert_eq!(files(&folder), ["used/README.md"]);
    assert_eq!(fs::read_to_string(folder.join("used/README.md")).unwrap(), "mine");
}
