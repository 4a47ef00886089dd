//! `glstack grade`, on a class that has every outcome in it.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};
use std::time::{Duration, SystemTime};

use super::{glstack, scratch};

const SCRIPT: &str = "key r; checkpoint red; menu color > GREEN; checkpoint green; key b";

/// A square that `r`, `b` and a menu colour. `{main}` runs first, and `{key}` at each key.
const PROGRAM: &str = r#"
#![allow(unused, unconditional_recursion)]
use glstack::prelude::*;
struct Square([f32; 3]);
impl App for Square {
    fn init(&mut self, gl: &mut Gl) {
        let colors = gl.create_menu(|square: &mut Self, gl, _| { square.0 = [0.0, 1.0, 0.0]; gl.post_redisplay() });
        gl.add_menu_entry("Green", 0);
        gl.create_menu(|_: &mut Self, _, _| {});
        gl.add_sub_menu("Color", colors);
        gl.attach_menu(GLUT_RIGHT_BUTTON);
    }
    fn display(&mut self, gl: &mut Gl) {
        gl.clear(GL_COLOR_BUFFER_BIT);
        gl.color3v(self.0);
        gl.rect(-0.5, -0.5, 0.5, 0.5);
    }
    fn keyboard(&mut self, gl: &mut Gl, key: char, _: i32, _: i32) {
        self.0 = if key == 'r' { [1.0, 0.0, 0.0] } else { [0.0, 0.0, 1.0] };
        {key}
        gl.post_redisplay();
    }
}
fn main() -> glstack::Result<()> {
    {main}
    Window::new("square").size(64, 64).run(Square([1.0; 3]))
}
"#;

const MANIFEST: &str = r#"[package]
name = "square"
edition = "2021"
[dependencies]
glstack = { path = "C:/Users/student/glstack" }
[profile.dev]
opt-level = 3
"#;

fn submit(folder: &Path, main: &str, key: &str) {
    fs::create_dir_all(folder.join("src")).unwrap();
    fs::write(folder.join("Cargo.toml"), MANIFEST).unwrap();
    fs::write(folder.join("src/main.rs"), PROGRAM.replace("{main}", main).replace("{key}", key)).unwrap();
}

/// All the tests share one build of glstack.
fn grade(folder: &Path, reference: &str, more: &[&str]) -> Command {
    let mut command = glstack();
    command
        .current_dir(folder)
        .env("CARGO_TARGET_DIR", Path::new(env!("CARGO_TARGET_TMPDIR")).join("cli-target"));
    command.args(["grade", "class", "--reference", reference, "--out", "marks"]).args(more);
    command
}

fn succeed(mut command: Command) {
    let Output { status, stderr, .. } = command.output().unwrap();
    assert!(status.success(), "{}", String::from_utf8_lossy(&stderr));
}

fn results(folder: &Path) -> BTreeMap<String, BTreeMap<String, String>> {
    let rows = csv::Reader::from_path(folder.join("marks/results.csv")).unwrap().into_deserialize();
    rows.map(Result::unwrap).map(|row: BTreeMap<String, String>| (row["submission"].clone(), row)).collect()
}

fn modified(folder: &Path) -> BTreeMap<PathBuf, SystemTime> {
    let entries = walkdir::WalkDir::new(folder).into_iter().map(Result::unwrap);
    entries.map(|entry| (entry.path().to_owned(), entry.metadata().unwrap().modified().unwrap())).collect()
}

/// Whether a process is running that was given this argument.
fn is_running(argument: &str) -> bool {
    let system = sysinfo::System::new_all().unwrap();
    system.processes().values().any(|process| process.cmd().iter().any(|own| own == argument))
}

fn eventually(what: &str, mut is_so: impl FnMut() -> bool) {
    let mut tries = (0..6000).inspect(|_| std::thread::sleep(Duration::from_millis(100)));
    assert!(tries.any(|_| is_so()), "{what}");
}

/// Starts a child that sleeps, outside the process group, with this argument.
fn spawning(argument: &str) -> String {
    format!(
        "if std::env::args().len() > 1 {{ loop {{ std::thread::park() }} }}
         let mut child = std::process::Command::new(std::env::current_exe().unwrap());
         #[cfg(unix)] std::os::unix::process::CommandExt::process_group(&mut child, 0);
         child.arg({argument:?}).spawn().unwrap();"
    )
}

#[test]
#[ignore = "needs cargo, a minute or two, and Chromium"]
fn a_class_gets_every_outcome() {
    let folder = scratch("class");
    let markup = "</pre><img src=x onerror=document.title=1><script>document.title=1</script>";
    let (printing, orphan) = (format!("println!({markup:?});"), spawning("orphan-of-a-class"));
    let class = [
        ("right", "", "", "matches"),
        ("'=1+1", &*printing, "", "matches"),
        ("warned", "", "gl.pop_matrix();", "matches"),
        (
            "reads and writes",
            r#"assert_eq!(std::io::read_to_string(std::io::stdin()).unwrap(), "7"); std::fs::write("mine", "").unwrap();"#,
            "",
            "matches",
        ),
        ("parent", &orphan, "", "matches"),
        ("wrong at first", "", "if key == 'r' { self.0[1] = 1.0 }", "differs"),
        ("wrong size", "", "gl.reshape_window(50, 50);", "differs"),
        ("right and then broken", "nothing;", "", "does-not-build"),
        ("panics", "", "assert!(key != 'b', \"no blue\");", "panicked"),
        ("hangs", "loop { std::thread::park() }", "", "timed-out"),
        ("floods", "loop { println!(\"again\") }", "", "timed-out"),
        ("exits", "std::process::exit(0);", "", "no-picture"),
        ("recurses", "fn down(n: u64) -> u64 { down(n + 1) + 1 } down(0);", "", "crashed"),
        ("hoards", "loop { std::mem::forget(vec![1_u8; 1 << 24]) }", "", "out-of-memory"),
        ("no menu", "return Window::new(\"\").run(|_: &mut Gl| {});", "", "failed"),
    ];
    for (name, main, key, _) in class {
        submit(&folder.join("class").join(name.trim_start_matches('\'')), main, key);
    }
    submit(&folder.join("class/nested/upload/square"), "", "");
    fs::create_dir(folder.join("class/empty")).unwrap();
    submit(&folder.join("solution"), "", "");
    let utf16: Vec<_> = format!("\u{feff}{SCRIPT}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    fs::write(folder.join("script.txt"), utf16).unwrap();
    fs::write(folder.join("stdin.txt"), "7").unwrap();

    let before = modified(&folder.join("class"));
    let options =
        ["--input", "script.txt", "--stdin", "stdin.txt", "--timeout", "8", "--memory", "500", "--jobs", "3"];
    succeed(grade(&folder, "solution", &options));
    let rows = results(&folder);
    let expected = class
        .iter()
        .map(|(name, .., outcome)| (*name, *outcome))
        .chain([("nested", "matches"), ("empty", "does-not-build")]);
    assert_eq!(
        rows.iter().map(|(name, row)| (&**name, &*row["outcome"])).collect::<BTreeMap<_, _>>(),
        expected.collect()
    );
    for (name, column, text) in [
        ("wrong at first", "note", "at red: 1024 pixels differ"),
        ("wrong at first", "pictures_matched", "2"),
        ("panics", "note", "no blue"),
        ("panics", "pictures_matched", "2"),
        ("warned", "warnings", "1"),
        ("right and then broken", "note", "cannot find value `nothing`"),
    ] {
        assert!(rows[name][column].contains(text), "{:?}", rows[name]);
    }
    assert_eq!(modified(&folder.join("class")), before);
    assert!(!is_running("orphan-of-a-class"));
    assert!(fs::metadata(folder.join("marks/index.html")).unwrap().len() < 200_000);
    check_page(&folder, rows.len());

    // Only what has changed is graded again.
    let marks = modified(&folder.join("marks/submissions"));
    submit(&folder.join("class/exits"), "", "");
    succeed(grade(&folder, "solution", &options));
    let changed = modified(&folder.join("marks/submissions"))
        .into_iter()
        .filter(|(path, time)| path.ends_with("mark.json") && marks[path] != *time);
    assert_eq!((changed.count(), &*results(&folder)["exits"]["outcome"]), (1, "matches"));
}

fn check_page(folder: &Path, submissions: usize) {
    let probe = r#"<script>onload = () => {
        const marks = [...document.querySelectorAll(".mark")], shown = () => marks.filter(mark => !mark.hidden).length;
        const facts = [document.title, shown(), marks[0].dataset.outcome, marks.at(-1).dataset.outcome];
        facts.push([...document.images].every(image => image.naturalWidth > 0), document.body.textContent.includes("<img src=x"));
        document.querySelector("button.timed-out").click();
        document.body.textContent = "FACTS " + [...facts, shown()].join(" ");
    }</script>"#;
    // Alone in its folder, so that it can lean on no other file.
    let page = folder.join("alone.html");
    fs::write(&page, fs::read_to_string(folder.join("marks/index.html")).unwrap() + probe).unwrap();
    let mut chromium = Command::new("chromium");
    chromium
        .args([
            "--headless",
            "--no-sandbox",
            "--disable-background-networking",
            "--disable-component-update",
            "--dump-dom",
        ])
        .arg(format!("--user-data-dir={}", folder.join("profile").display()));
    let dom = String::from_utf8(chromium.arg(&page).output().unwrap().stdout).unwrap();
    let facts = dom.split_once("FACTS ").unwrap().1;
    assert!(facts.starts_with(&format!("Marks {submissions} does-not-build matches true true 2")), "{facts}");
}

#[test]
#[ignore = "needs cargo, and a minute or two"]
fn an_interrupted_run_leaves_no_process_and_goes_on_where_it_stopped() {
    let folder = scratch("interrupted");
    submit(&folder.join("class/a"), "", "");
    submit(
        &folder.join("class/b"),
        &(spawning("orphan-of-an-interruption") + "loop { std::thread::park() }"),
        "",
    );
    let mut gl = glstack::Gl::headless(64, 64).unwrap();
    gl.rect(-0.5, -0.5, 0.5, 0.5);
    gl.save_png(folder.join("right.png")).unwrap();

    let options = ["--jobs", "1", "--timeout", "600"];
    let mut grader = grade(&folder, "right.png", &options).stderr(Stdio::null()).spawn().unwrap();
    eventually("the second submission runs", || is_running("orphan-of-an-interruption"));
    grader.kill().unwrap();
    grader.wait().unwrap();
    eventually("it ends with the grader", || !is_running("orphan-of-an-interruption"));

    let first = modified(&folder.join("marks/submissions"))
        .into_iter()
        .find(|(path, _)| path.ends_with("mark.json"))
        .unwrap();
    submit(&folder.join("class/b"), "", "");
    succeed(grade(&folder, "right.png", &options));
    assert!(results(&folder).values().map(|row| &row["outcome"]).eq(["matches"; 2]));
    assert_eq!(modified(&folder.join("marks/submissions"))[&first.0], first.1);
}

#[test]
#[ignore = "needs cargo, and a minute or two"]
fn a_new_assignment_is_graded_against_itself() {
    let folder = scratch("assignment");
    for name in ["solution", "class/student"] {
        let mut new = glstack();
        new.current_dir(&folder).args(["new", name, "--assignment"]);
        succeed(new);
    }
    succeed(grade(&folder, "solution", &["--input", "solution/script.txt"]));
    let row = &results(&folder)["student"];
    assert!(row["outcome"] == "matches" && row["warnings"] == "0" && row["pictures"] != "1", "{row:?}");
}

#[test]
fn the_teachers_own_mistakes_are_named_before_anything_is_built() {
    let folder = scratch("mistakes");
    let refusal = |reference: &str, more: &[&str]| {
        let Output { status, stderr, .. } = grade(&folder, reference, more).output().unwrap();
        assert!(!status.success());
        String::from_utf8(stderr).unwrap()
    };
    fs::write(folder.join("text.png"), "not a picture").unwrap();
    glstack::Gl::headless(8, 8).unwrap().save_png(folder.join("right.png")).unwrap();
    assert!(refusal("right.png", &[]).contains("there is no folder class"));
    fs::create_dir(folder.join("class")).unwrap();
    assert!(refusal("right.png", &[]).contains("nothing to grade"));
    submit(&folder.join("class/a"), "", "");
    for (reference, more, words) in [
        ("wrong.png", &[][..], "there is no reference wrong.png"),
        ("text.png", &[], "cannot load text.png"),
        ("right.png", &["--input", "script.txt"], "cannot read the script script.txt"),
        ("right.png", &["--input", "clack 1 2"], "`clack` is not a command"),
        ("right.png", &["--stdin", "lines.txt"], "cannot read lines.txt"),
        ("right.png", &["--timeout", "NaN"], "from 0.1 to 86400"),
        ("right.png", &["--jobs", "0"], "--jobs"),
        ("right.png", &["--glstack", "class"], "source is not in class"),
    ] {
        assert!(refusal(reference, more).contains(words), "{words}");
    }
}
