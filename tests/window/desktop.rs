//! A real window on an X server of the test's own, driven by real key presses.

use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{self, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::{Duration, Instant};

use glstack::Picture;
use glstack::prelude::*;

use crate::several::{GREEN, Tile, WHITE};
use crate::support::*;

/// Only a failure waits this long.
pub const PATIENCE: Duration = Duration::from_secs(60);

/// A process that ends with the test, and the lines that it prints.
pub struct Running {
    pub process: process::Child,
    lines: Receiver<String>,
}

impl Running {
    pub fn start(command: &mut Command) -> Self {
        let started = command.stdout(Stdio::piped()).spawn();
        let mut process = started.expect("this test needs Xvfb and xdotool: apt install xvfb xdotool");
        let output = BufReader::new(process.stdout.take().unwrap());
        let (sender, lines) = channel();
        std::thread::spawn(move || {
            output.lines().map_while(Result::ok).try_for_each(|line| sender.send(line))
        });
        Self { process, lines }
    }

    /// Waits for these lines of a diary, in order, among any others, and returns all that were said.
    fn says(&self, expected: &[&str]) -> Vec<String> {
        let mut others = Vec::new();
        for expected in expected {
            while others.last() != Some(&format!("> {expected}")) {
                let line = self.lines.recv_timeout(PATIENCE);
                others.push(line.unwrap_or_else(|_| panic!("no {expected:?} after {others:#?}")));
            }
        }
        others
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        if let Ok(None) = self.process.try_wait() {
            // Asked politely, Xvfb removes its socket.
            let _ = Command::new("sh").arg("-c").arg(format!("kill {}", self.process.id())).status();
            let _ = self.process.wait();
        }
    }
}

/// An X server, which keeps its screen in an XWD file.
pub struct Screen {
    pub display: String,
    file: PathBuf,
    _server: Running,
}

impl Screen {
    pub fn start(folder: &Path, size: &str) -> Self {
        let options = ["-displayfd", "1", "-screen", "0", size, "-nolisten", "tcp", "-noreset", "-fbdir"];
        let server = Running::start(Command::new("Xvfb").args(options).arg(folder).stderr(Stdio::null()));
        let display = format!(":{}", server.lines.recv_timeout(PATIENCE).expect("Xvfb did not start"));
        Self { display, file: folder.join("Xvfb_screen0"), _server: server }
    }

    /// Returns the lines that it prints.
    pub fn xdotool(&self, words: &str) -> Vec<String> {
        let mut tool =
            Running::start(Command::new("xdotool").args(words.split(' ')).env("DISPLAY", &self.display));
        assert!(tool.process.wait().unwrap().success(), "xdotool {words}");
        tool.lines.iter().collect()
    }

    /// A part of the screen.
    pub fn picture(&self, [x, y]: [usize; 2], width: u32, height: u32) -> Picture {
        let file = std::fs::read(&self.file).unwrap();
        let field = |index: usize| u32::from_be_bytes(file.as_chunks().0[index]) as usize;
        let (header, bytes_a_row, palette) = (field(0), field(12), 12 * field(19));
        let rows = file[header + palette..].chunks(bytes_a_row).skip(y).take(height as usize);
        let pixels = rows.flat_map(|row| &row.as_chunks().0[x..][..width as usize]);
        let rgba: Vec<_> = pixels.flat_map(|&[blue, green, red, _]| [red, green, blue, 255]).collect();
        Picture::from_rgba(width, height, rgba).unwrap()
    }

    /// Waits for a pixel to have a colour.
    fn shows(&self, [x, y]: [usize; 2], color: Option<[u8; 4]>) {
        let deadline = Instant::now() + PATIENCE;
        loop {
            let shown = self.picture([x, y], 1, 1).pixel(0, 0);
            if shown == color {
                return;
            }
            assert!(Instant::now() < deadline, "({x}, {y}) is {shown:?}, not {color:?}");
            std::thread::sleep(Duration::from_millis(20));
        }
    }
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn a_real_window_on_a_dense_monitor() {
    let child = Child::new("desktop::a_real_window_on_a_dense_monitor", || {
        Window::new("diary").size(200, 150).position(0, 0).run(Diary { aloud: true, ..Diary::default() })
    });
    let screen = Screen::start(&child.folder, "800x600x24");
    let xdotool = |words| screen.xdotool(words);
    let shows = |at, color| screen.shows(at, color);

    // Two of the screen's pixels make one of the program's.
    let mut program =
        Running::start(child.command().env("DISPLAY", &screen.display).env("WINIT_X11_SCALE_FACTOR", "2"));
    program.says(&["init", "reshape 200 150", "GLUT_VISIBLE"]);
    shows([399, 299], BLUE);

    xdotool("search --name diary windowfocus --sync mousemove 100 60 key a shift+b ctrl+c Escape Left");
    program.says(&["key 'a' 0", "up 'a'", "key 'B' 1", "up 'B'", r"key '\u{3}' 2", r"key '\u{1b}' 0"]);
    program.says(&["GLUT_KEY_LEFT 50 30", "up GLUT_KEY_LEFT"]);

    xdotool("search --name diary windowsize 600 400");
    program.says(&["reshape 300 200"]);
    shows([599, 399], BLUE);

    xdotool("mousemove 500 300 click 4 click 4 click 1");
    let said = program.says(&["GLUT_LEFT_BUTTON GLUT_DOWN 250 150"]);
    assert_eq!(said.iter().filter(|line| *line == "> GLUT_WHEEL_UP GLUT_DOWN 250 150").count(), 2);
    shows([500, 300], RED);

    xdotool("mousemove 40 40 click 3");
    shows([200, 70], Some([250, 250, 252, 255]));
    xdotool("mousemove 100 70 click 1");
    program.says(&["menu 1"]);
    shows([200, 70], BLUE);

    xdotool("key ctrl+shift+s q");
    program.says(&["key 'q' 0", "close"]);
    assert!(program.process.wait().unwrap().success());
    let screenshot = child.files().into_iter().find(|name| name.ends_with(".png")).expect("a screenshot");
    assert_eq!(child.picture(&screenshot).pixel(250, 150), RED);
}

#[test]
#[ignore = "needs Xvfb"]
fn what_is_flushed_before_a_wait_is_shown_even_after_a_swap() {
    let child = Child::new("desktop::what_is_flushed_before_a_wait_is_shown_even_after_a_swap", || {
        Window::new("lab").size(100, 100).position(0, 0).single_buffered(true).run(|gl: &mut Gl| {
            gl.clear(GL_COLOR_BUFFER_BIT);
            gl.swap_buffers();
            for step in 0..1000 {
                gl.rect(-1, -1, f64::from(step) / 1000.0, -0.9);
                gl.flush();
            }
            gl.color3(1, 0, 0);
            gl.rect(-0.5, -0.5, 0.5, 0.5);
            gl.flush();
            std::thread::sleep(2 * PATIENCE);
        })
    });
    let screen = Screen::start(&child.folder, "320x240x24");
    let _program = Running::start(child.command().env("DISPLAY", &screen.display));
    screen.shows([50, 50], RED);
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn real_windows_and_subwindows() {
    let child = Child::new("desktop::real_windows_and_subwindows", || {
        Window::new("first").size(300, 200).position(0, 0).run(Tile::first())
    });
    let screen = Screen::start(&child.folder, "640x480x24");
    let mut program =
        Running::start(child.command().env("DISPLAY", &screen.display).env("WINIT_X11_SCALE_FACTOR", "1"));
    for (at, color) in [([19, 10], BLUE), ([20, 10], RED), ([50, 30], WHITE), ([400, 0], GREEN)] {
        screen.shows(at, color);
    }

    screen.xdotool("search --name ^first$ windowfocus --sync mousemove 55 36 click 1 key a");
    program.says(&["3 GLUT_DOWN 5 6", "3 key a 5 6"]);
    screen.xdotool("search --name ^second$ windowfocus --sync mousemove 410 20 key w n");
    program.says(&["4 key w 10 20", "5 reshape 50 50"]);
    screen.shows([20, 10], GREEN);
    screen.shows([400, 200], RED);
    screen.xdotool("search --name ^second$ windowsize 200 100");
    screen.shows([599, 99], GREEN);

    screen.xdotool("search --name ^first$ windowfocus --sync mousemove 200 100");
    // On its own, since after a search xdotool would send the release to a window that has gone.
    screen.xdotool("key d");
    program.says(&["3 close", "2 close", "1 close"]);
    screen.shows([19, 10], Some([0, 0, 0, 255]));
    screen.xdotool("search --name ^late$ windowfocus --sync");
    screen.xdotool("key q");
    program.says(&["4 close", "5 close"]);
    assert!(program.process.wait().unwrap().success());
}
