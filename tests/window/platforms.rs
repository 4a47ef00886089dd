//! The examples on other drivers and as Windows programs, against their pictures on plain llvmpipe.
//!
//! `.ci/platforms` builds the examples and runs these.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;
use std::time::{Duration, Instant};
use std::{env, fs};

use glstack::Picture;
use glstack::prelude::*;
use glstack::testing::{Tolerance, compare};

use crate::desktop::{PATIENCE, Running, Screen};
use crate::support::*;

const SOFTWARE: (&str, &str) = ("LIBGL_ALWAYS_SOFTWARE", "1");
const LLVMPIPE: &[(&str, &str)] = &[("GALLIUM_DRIVER", "llvmpipe")];

/// Each example's name and its picture on llvmpipe.
static PLAIN: LazyLock<Vec<(String, Picture)>> = LazyLock::new(|| {
    let folder = folder("platforms::plain");
    let sources = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("examples")).unwrap();
    let names = sources
        .filter_map(|source| Some(source.unwrap().file_name().to_str()?.strip_suffix(".rs")?.to_owned()));
    let plain: Vec<_> =
        names.map(|name| (name.clone(), screenshot(native(&name, LLVMPIPE), &folder))).collect();
    assert!(!plain.is_empty());
    plain
});

fn native(example: &str, variables: &[(&str, &str)]) -> Command {
    let mut command =
        Command::new(env::current_exe().unwrap().parent().unwrap().with_file_name("examples").join(example));
    command.envs([SOFTWARE]).envs(variables.iter().copied());
    command
}

fn screenshot(mut command: Command, folder: &Path) -> Picture {
    let output =
        command.env("GLSTACK_SCREENSHOT", "shot.png").env("GLSTACK_STRICT", "1").current_dir(folder).output();
    let output = output.unwrap_or_else(|error| panic!("{command:?}: {error}. Run .ci/platforms."));
    assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    let picture = Picture::load(folder.join("shot.png")).unwrap();
    fs::remove_file(folder.join("shot.png")).unwrap();
    picture
}

/// Compares each example's picture with the plain one, after `excuse` has had its say on both.
fn assert_alike(folder: &Path, run: impl Fn(&str) -> Command, excuse: fn(&str, Picture) -> Picture) {
    let mut failures = Vec::new();
    for (name, plain) in PLAIN.iter() {
        let reference = folder.join(format!("{name}.png"));
        excuse(name, plain.clone()).save_png(&reference).unwrap();
        let picture = excuse(name, screenshot(run(name), folder));
        failures
            .extend(compare(&picture, reference, Tolerance::default()).err().map(|error| error.to_string()));
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

fn no_excuse(_: &str, picture: Picture) -> Picture {
    picture
}

/// First checks that the renderer calls itself `name`, since Mesa may fall back to another.
fn on_driver(
    test: &'static str,
    name: &str,
    variables: &[(&str, &str)],
    excuse: fn(&str, Picture) -> Picture,
) {
    let child = Child::new(test, || {
        let gl = Gl::headless(1, 1)?;
        eprintln!("{}, {}", gl.get_string(GL_RENDERER), gl.driver_version());
        Ok(())
    });
    let (succeeded, said) = child.run(&[&[SOFTWARE], variables].concat());
    assert!(succeeded && said.contains(name), "the driver is not {name}: {said}");
    assert_alike(&child.folder, |example| native(example, variables), excuse);
}

#[test]
#[ignore = "needs the examples that .ci/platforms builds"]
fn on_a_bare_3_3() {
    let variables = [
        LLVMPIPE[0],
        ("MESA_GL_VERSION_OVERRIDE", "3.3FC"),
        ("MESA_GLSL_VERSION_OVERRIDE", "330"),
        ("MESA_EXTENSION_MAX_YEAR", "2009"),
    ];
    on_driver("platforms::on_a_bare_3_3", "llvmpipe", &variables, no_excuse);
}

#[test]
#[ignore = "needs the examples that .ci/platforms builds"]
fn on_an_unflipped_canvas() {
    let variables = [LLVMPIPE[0], ("MESA_EXTENSION_OVERRIDE", "-GL_MESA_framebuffer_flip_y")];
    on_driver("platforms::on_an_unflipped_canvas", "llvmpipe", &variables, no_excuse);
}

#[test]
#[ignore = "needs the examples that .ci/platforms builds"]
fn on_opengl_es() {
    let variables = [LLVMPIPE[0], ("MESA_GL_VERSION_OVERRIDE", "3.1"), ("MESA_GLES_VERSION_OVERRIDE", "3.0")];
    on_driver("platforms::on_opengl_es", "OpenGL ES 3.0", &variables, no_excuse);
}

#[test]
#[ignore = "needs Mesa's Vulkan driver, and the examples that .ci/platforms builds"]
fn on_zink() {
    on_driver("platforms::on_zink", "zink", &[("GALLIUM_DRIVER", "zink")], zinks_faults);
}

/// Blanks the parts that zink is known to draw wrongly. docs/platforms.md lists them.
fn zinks_faults(example: &str, picture: Picture) -> Picture {
    let mut rgba = picture.rgba().to_vec();
    // zink 22 drops the scissored clear behind the list of keys, so the floor shows in the last 36 rows.
    if matches!(example, "figure" | "picking") {
        rgba[4 * (picture.width() * (picture.height() - 36)) as usize..].fill(0);
    }
    Picture::from_rgba(picture.width(), picture.height(), rgba).unwrap()
}

/// One test, because all of Wine's programs share an X server.
#[test]
#[ignore = "needs Wine, Xvfb, xdotool, and the examples that .ci/platforms builds"]
fn under_wine_with_no_window_and_in_a_real_one() {
    let examples = PathBuf::from(env::var_os("WINDOWS_EXAMPLES").expect("run .ci/platforms"));
    let folder = folder("platforms::wine");
    let screen = Screen::start(&folder, "1280x800x24");
    let wine = |example: &str| {
        let mut command = Command::new("wine");
        command.arg(examples.join(example).with_extension("exe")).current_dir(&folder);
        command.env("DISPLAY", &screen.display).envs([SOFTWARE]).envs(LLVMPIPE.iter().copied());
        command
    };

    let mut program = Running::start(&mut wine("curve_editor"));
    let deadline = Instant::now() + PATIENCE;
    // Wine frames the window and places it, which takes a moment.
    let corner = || {
        let said = screen.xdotool("search --name ^curve.editor$ getwindowgeometry --shell");
        ["X=", "Y="].map(|name| said.iter().find_map(|line| line.strip_prefix(name)?.parse().ok()).unwrap())
    };
    // The X server's screen must come to show what Linux draws for the same input.
    let shows = |script| {
        let expected = screenshot(native("curve_editor", &[LLVMPIPE[0], ("GLSTACK_INPUT", script)]), &folder);
        let reference = folder.join("window.png");
        expected.save_png(&reference).unwrap();
        let shown = || screen.picture(corner(), expected.width(), expected.height());
        while let Err(error) = compare(&shown(), &reference, Tolerance::default()) {
            assert!(Instant::now() < deadline, "after {script:?}: {error}");
            std::thread::sleep(Duration::from_millis(200));
        }
    };
    // Xvfb draws the pointer on its screen, so it waits outside the window.
    screen.xdotool("search --sync --onlyvisible --name ^curve.editor$ windowfocus --sync mousemove 1270 790");
    shows("");
    let [x, y] = corner();
    screen.xdotool(&format!("key 3 c mousemove {} {} click 1 mousemove 1270 790", x + 60, y + 200));
    shows("key 3 c; click 60 200");
    screen.xdotool("key Escape");
    while program.process.try_wait().unwrap().is_none() {
        assert!(Instant::now() < deadline, "Escape did not end the program");
        std::thread::sleep(Duration::from_millis(20));
    }
    assert!(program.process.wait().unwrap().success());

    assert_alike(&folder, wine, no_excuse);
}
