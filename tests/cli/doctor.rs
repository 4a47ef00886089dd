//! `glstack doctor`.

use std::process::Command;

use super::{glstack, scratch};

struct Report {
    text: String,
    is_healthy: bool,
}

impl Report {
    fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        Self { text: String::from_utf8(output.stdout).unwrap(), is_healthy: output.status.success() }
    }

    fn failures(&self) -> Vec<&str> {
        self.text.lines().filter_map(|line| line.strip_prefix("FAILED ")?.split(':').next()).collect()
    }

    #[track_caller]
    fn says(&self, words: &str) {
        assert!(self.text.contains(words), "no {words:?} in:\n{}", self.text);
    }

    #[track_caller]
    fn fails(&self, checks: &[&str]) {
        assert_eq!((&self.failures()[..], self.is_healthy), (checks, checks.is_empty()), "{}", self.text);
    }
}

fn doctor(arguments: &[&str]) -> Command {
    let mut command = glstack();
    command.arg("doctor").args(arguments);
    command
}

#[test]
fn a_sound_driver_passes_and_is_named() {
    let report = Report::of(&mut doctor(&[]));
    report.fails(&[]);
    let gl = glstack::Gl::headless(1, 1).unwrap();
    report.says(&format!("renderer: {}\n", gl.get_string(glstack::enums::GL_RENDERER)));
    report.says(&format!("version:  {}\n", gl.driver_version()));
    assert!(gl.driver_version().starts_with(['3', '4']), "{}", gl.driver_version());
    report.says(concat!("glstack:  ", env!("CARGO_PKG_VERSION")));
    assert!(!report.text.contains("Remedy"), "{}", report.text);
}

#[test]
fn only_a_drivers_variables_are_shown_and_glstacks_have_no_effect() {
    let folder = scratch("doctor-variables");
    let variables = [
        ("LP_NUM_THREADS", "1"),
        ("PASSWORD", "private"),
        ("GLSTACK_TRACE", "trace.html"),
        ("GLSTACK_STRICT", "nonsense"),
    ];
    let report = Report::of(doctor(&["fog"]).envs(variables).current_dir(&folder));
    report.fails(&[]);
    report.says("1 of 1 checks passed.");
    report.says("variable: LP_NUM_THREADS=1\n");
    assert!(!report.text.contains("private"));
    assert_eq!(folder.read_dir().unwrap().count(), 0);
}

#[test]
fn an_unknown_check_is_refused_with_the_known_ones() {
    let output = doctor(&["smog"]).output().unwrap();
    assert!(!output.status.success());
    assert!(String::from_utf8_lossy(&output.stderr).contains("scissored-clear"));
}

#[cfg(target_os = "linux")]
mod mesa {
    use super::*;

    #[test]
    #[ignore = "needs Mesa"]
    fn a_bare_3_3_with_an_unflipped_canvas_passes() {
        let report = Report::of(doctor(&[]).envs([
            ("MESA_GL_VERSION_OVERRIDE", "3.3FC"),
            ("MESA_GLSL_VERSION_OVERRIDE", "330"),
            ("MESA_EXTENSION_MAX_YEAR", "2009"),
            ("MESA_EXTENSION_OVERRIDE", "-GL_MESA_framebuffer_flip_y"),
        ]));
        report.says("version:  3.3 ");
        report.fails(&[]);
    }

    #[test]
    #[ignore = "needs Mesa"]
    fn a_driver_with_only_opengl_es_passes() {
        let report = Report::of(
            doctor(&[]).envs([("MESA_GL_VERSION_OVERRIDE", "2.1"), ("MESA_GLES_VERSION_OVERRIDE", "3.0")]),
        );
        report.says("version:  OpenGL ES 3.0 ");
        report.fails(&[]);
    }

    #[test]
    #[ignore = "needs Mesa 22's softpipe"]
    fn softpipe_garbles_the_teapot() {
        let report = Report::of(doctor(&[]).env("GALLIUM_DRIVER", "softpipe"));
        report.fails(&["pooled-objects", "large-mesh", "buffer-objects", "multisampling"]);
        report.says("Remedy: softpipe");
    }

    #[test]
    #[ignore = "needs Mesa 22's zink, and mesa-vulkan-drivers"]
    fn zink_drops_a_scissored_clear() {
        let report =
            Report::of(doctor(&[]).envs([("GALLIUM_DRIVER", "zink"), ("LIBGL_ALWAYS_SOFTWARE", "1")]));
        report.fails(&["scissored-clear", "multisampled-scissored-clear"]);
        report.says("Remedy: zink");
    }

    #[test]
    #[ignore = "needs Mesa"]
    fn a_driver_that_draws_nothing_fails_every_check_in_a_short_report() {
        let report = Report::of(doctor(&[]).env("GALLIUM_NOOP", "1"));
        assert!(!report.is_healthy);
        report.says("\n0 of ");
        report.says("multisampled-read-back");
        assert!(report.text.lines().count() < 40, "{}", report.text);
    }

    #[test]
    #[ignore = "needs Mesa"]
    fn no_driver_gets_the_remedy() {
        for variable in [("__EGL_VENDOR_LIBRARY_FILENAMES", ""), ("MESA_GL_VERSION_OVERRIDE", "2.1")] {
            let report = Report::of(doctor(&[]).envs([variable, ("MESA_GLES_VERSION_OVERRIDE", "2.0")]));
            assert!(!report.is_healthy);
            report.says("No check was run: no driver offers OpenGL 3.3");
            report.says("apt install");
        }
    }

    #[test]
    #[ignore = "needs rustc, and libEGL where Debian keeps it"]
    fn a_driver_that_crashes_or_hangs_leaves_a_report() {
        let folder = scratch("doctor-faulty-egl");
        let mut rustc = Command::new("rustc");
        rustc.arg(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cli/doctor/faulty_egl.rs"));
        rustc.args(["--edition=2024", "--crate-type=cdylib", "-o"]).arg(folder.join("libEGL.so.1"));
        assert!(rustc.status().unwrap().success());
        let with = |fault: &str, function: &str, arguments: &[&str]| {
            Report::of(doctor(arguments).env("LD_LIBRARY_PATH", &folder).env(fault, function))
        };

        let report = with("CRASH_IN", "glLogicOp", &["fog", "logic-op", "bitmaps"]);
        report.fails(&["logic-op"]);
        report.says("logic-op: crashed (signal: 6");
        report.says("printed: last words");
        report.says("2 of 3 checks passed.");

        let report = with("HANG_IN", "glLogicOp", &["logic-op", "--timeout=10"]);
        report.fails(&["logic-op"]);
        report.says("logic-op: hung");

        let report = with("CRASH_IN", "eglInitialize", &[]);
        assert!(!report.is_healthy);
        report.says("while it was starting, the driver crashed");
    }
}
