//! A program that writes down what it hears, and a way to run one in a process of its own.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use glstack::prelude::*;
use glstack::testing::TestWindow;

pub const RED: Option<[u8; 4]> = Some([255, 0, 0, 255]);
pub const BLUE: Option<[u8; 4]> = Some([0, 0, 255, 255]);

/// Blue, with a red dot wherever the left button goes down. `q` quits.
#[derive(Default)]
pub struct Diary {
    pub lines: Vec<String>,
    pub displays: u32,
    /// Whether to print each line too.
    pub aloud: bool,
}

impl Diary {
    pub fn note(&mut self, line: String) {
        if self.aloud {
            println!("> {line}");
        }
        self.lines.push(line);
    }

    pub fn submenu(&mut self, gl: &mut Gl, value: i32) {
        self.note(format!("submenu {value} of {}", gl.get_menu()));
    }
}

impl App for Diary {
    fn init(&mut self, gl: &mut Gl) {
        self.note("init".into());
        gl.clear_color(0, 0, 1, 1);
        let colors = gl.create_menu(Self::submenu);
        gl.add_menu_entry("Red", 1);
        gl.add_menu_entry("Dark  blue ", 2);
        gl.create_menu(Self::menu);
        gl.add_menu_entry("Clear", 1);
        gl.add_sub_menu("Color", colors);
        gl.add_menu_entry("a > b; c", 3);
        gl.attach_menu(GLUT_RIGHT_BUTTON);
    }

    fn display(&mut self, gl: &mut Gl) {
        self.displays += 1;
        gl.clear(GL_COLOR_BUFFER_BIT);
    }

    fn reshape(&mut self, gl: &mut Gl, width: i32, height: i32) {
        self.note(format!("reshape {width} {height}"));
        gl.viewport(0, 0, width, height);
        gl.matrix_mode(GL_PROJECTION);
        gl.load_identity();
        gl.ortho_2d(0, width, height, 0);
        gl.matrix_mode(GL_MODELVIEW);
    }

    fn keyboard(&mut self, gl: &mut Gl, key: char, _: i32, _: i32) {
        self.note(format!("key {key:?} {}", gl.get_modifiers().bits()));
        if key == 'q' {
            gl.leave_main_loop();
        }
    }

    fn keyboard_up(&mut self, _: &mut Gl, key: char, _: i32, _: i32) {
        self.note(format!("up {key:?}"));
    }

    fn special(&mut self, _: &mut Gl, key: SpecialKey, x: i32, y: i32) {
        self.note(format!("{key} {x} {y}"));
    }

    fn special_up(&mut self, _: &mut Gl, key: SpecialKey, _: i32, _: i32) {
        self.note(format!("up {key}"));
    }

    fn mouse(&mut self, gl: &mut Gl, button: MouseButton, state: ButtonState, x: i32, y: i32) {
        self.note(format!("{button} {state} {x} {y}"));
        if let (GLUT_LEFT_BUTTON, GLUT_DOWN) = (button, state) {
            gl.color3(1, 0, 0);
            gl.rect(x - 2, y - 2, x + 2, y + 2);
            gl.flush();
        }
    }

    fn motion(&mut self, _: &mut Gl, x: i32, y: i32) {
        self.note(format!("motion {x} {y}"));
    }

    fn passive_motion(&mut self, _: &mut Gl, x: i32, y: i32) {
        self.note(format!("passive {x} {y}"));
    }

    fn entry(&mut self, _: &mut Gl, state: Entry) {
        self.note(state.to_string());
    }

    fn visibility(&mut self, _: &mut Gl, state: Visibility) {
        self.note(state.to_string());
    }

    fn timer(&mut self, gl: &mut Gl, value: i32) {
        self.note(format!("timer {value} at {}", gl.get(GLUT_ELAPSED_TIME)));
    }

    fn menu(&mut self, _: &mut Gl, value: i32) {
        self.note(format!("menu {value}"));
    }

    fn menu_status(&mut self, _: &mut Gl, status: MenuStatus, _: i32, _: i32) {
        self.note(status.to_string());
    }

    fn close(&mut self, _: &mut Gl) {
        self.note("close".into());
    }
}

pub fn open<A: App>(app: A) -> TestWindow<A> {
    TestWindow::new(Window::new("test").size(300, 200), app).unwrap()
}

/// What a diary hears while a script plays.
pub fn hears(window: &mut TestWindow<Diary>, script: &str) -> Vec<String> {
    window.app_mut().lines.clear();
    window.play(script).unwrap();
    window.app().lines.clone()
}

/// An empty folder under `target`.
pub fn folder(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("window").join(name.replace("::", "-"));
    if folder.exists() {
        fs::remove_dir_all(&folder).unwrap();
    }
    fs::create_dir_all(&folder).unwrap();
    folder
}

/// A program that runs in a process of its own, with no display and in an empty folder.
///
/// The process is this binary, running only the test that asked for it. There, [`Child::new`] runs
/// the program's `main` and never returns.
pub struct Child {
    test: &'static str,
    pub folder: PathBuf,
}

impl Child {
    const MARK: &str = "RUN_AS_PROGRAM";

    pub fn new(test: &'static str, main: fn() -> glstack::Result<()>) -> Self {
        if env::var_os(Self::MARK).is_some() {
            std::process::exit(main().inspect_err(|error| eprintln!("{error}")).map_or(1, |()| 0));
        }
        Self { test, folder: folder(test) }
    }

    pub fn command(&self) -> Command {
        let mut command = Command::new(env::current_exe().unwrap());
        for (name, _) in env::vars_os() {
            if ["GLSTACK_", "WAYLAND_", "WINIT_", "DISPLAY"]
                .iter()
                .any(|ours| name.to_string_lossy().starts_with(ours))
            {
                command.env_remove(name);
            }
        }
        command.args(["--exact", self.test, "--include-ignored", "--nocapture", "--quiet"]);
        command.env(Self::MARK, "1").current_dir(&self.folder);
        command
    }

    /// Runs it to the end with these variables: whether it succeeded, and its standard error.
    pub fn run(&self, variables: &[(&str, &str)]) -> (bool, String) {
        let output = self.command().envs(variables.iter().copied()).output().unwrap();
        (output.status.success(), String::from_utf8(output.stderr).unwrap())
    }

    pub fn picture(&self, name: &str) -> glstack::Picture {
        glstack::Picture::load(self.folder.join(name)).unwrap()
    }

    /// The names of the files that it has left, in order.
    pub fn files(&self) -> Vec<String> {
        let entries = fs::read_dir(&self.folder).unwrap();
        let mut names: Vec<_> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }
}
