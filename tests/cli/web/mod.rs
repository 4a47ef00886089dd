//! `glstack web`, and its pages in Chromium. The truth is the same program on the desktop.
//!
//! `.ci/browser` runs the tests that are ignored.

mod chromium;
mod probe;

use std::fs;
use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};

use glstack::Picture;
use glstack::testing::{TestWindow, Tolerance, difference};
use serde_json::json;

use self::chromium::Chromium;
use super::{glstack, scratch};

const LIBRARY: &str = env!("CARGO_MANIFEST_DIR");

/// A folder that `glstack web --serve` has built and is serving.
struct Site {
    server: Child,
    folder: PathBuf,
    url: String,
}

impl Site {
    fn new(source: &Path, folder: PathBuf, options: &[&str]) -> Self {
        let mut command = glstack();
        command
            .current_dir(source)
            .args(["web", "--serve", "--port", "0", "--out"])
            .arg(&folder)
            .args(options);
        // `.ci/browser` names a compiler that can build for the web.
        command.envs(
            ["CARGO", "RUSTC"]
                .into_iter()
                .filter_map(|tool| Some((tool, std::env::var_os(format!("WEB_{tool}"))?))),
        );
        command.env("CARGO_TARGET_DIR", Path::new(env!("CARGO_TARGET_TMPDIR")).join("web-target"));
        let mut server = command.stdout(Stdio::piped()).spawn().unwrap();
        let mut lines = BufReader::new(server.stdout.as_mut().unwrap()).lines().map(Result::unwrap);
        let url = lines
            .find_map(|line| Some(line.strip_prefix("Open ")?.split(' ').next()?.to_owned()))
            .expect("it builds");
        Self { server, folder, url }
    }

    /// Opens a page that embeds some demos, as a course's would.
    fn embed(&self, browser: &mut Chromium, body: &str) {
        let page = format!(
            "<!doctype html><link rel=icon href=data:,><script type=module src=glstack.js></script><body style=margin:8px>{body}"
        );
        fs::write(self.folder.join("course.html"), page).unwrap();
        browser.open(&format!("{}course.html", self.url));
    }
}

impl Drop for Site {
    fn drop(&mut self) {
        let _ = (self.server.kill(), self.server.wait());
    }
}

/// A failure leaves the pictures in `folder`.
fn alike(picture: &Picture, reference: &Picture, folder: &Path, name: &str) -> Result<(), String> {
    let found =
        difference(picture, reference, Tolerance::default()).map_err(|error| format!("{name}: {error}"))?;
    if found.is_tolerated() {
        return Ok(());
    }
    for (kind, picture) in [("browser", picture), ("desktop", reference), ("diff", found.picture())] {
        picture.save_png(folder.join(format!("{name}.{kind}.png"))).unwrap();
    }
    Err(format!("{name}: {} pixels differ; see {}", found.pixels(), folder.display()))
}

fn on_desktop(example: &str, script: &str, folder: &Path) -> Picture {
    let (program, shot) = (
        Path::new(env!("CARGO_BIN_EXE_glstack")).with_file_name("examples").join(example),
        folder.join("desktop.png"),
    );
    let status =
        Command::new(&program).env("GLSTACK_SCREENSHOT", &shot).env("GLSTACK_INPUT", script).status();
    assert!(
        status.unwrap_or_else(|error| panic!("{}: {error}. Run .ci/browser.", program.display())).success()
    );
    Picture::load(shot).unwrap()
}

fn until_state(browser: &mut Chromium, demo: usize, state: &str) {
    browser.until(&format!("demo({demo}).getAttribute('state') == '{state}'"));
}

#[test]
#[ignore = "needs what .ci/browser installs and builds"]
fn the_examples_draw_and_answer_as_on_the_desktop() {
    let folder = scratch("gallery");
    let (site, browser) = (
        Site::new(Path::new(LIBRARY), folder.join("site"), &["--examples"]),
        &mut Chromium::start(&scratch("gallery-browser")),
    );
    let sources =
        fs::read_dir(Path::new(LIBRARY).join("examples")).unwrap().map(|entry| entry.unwrap().file_name());
    let examples: Vec<_> =
        sources.filter_map(|name| Some(name.to_str()?.strip_suffix(".rs")?.to_owned())).collect();
    let mut failures = Vec::new();
    for name in &examples {
        site.embed(browser, &format!("<glstack-demo src={name} screenshot=shot.png strict></glstack-demo>"));
        browser.until("['ended', 'failed'].includes(demo(0).getAttribute('state'))");
        failures
            .extend(Some(browser.log(0)).filter(|log| log.contains("glstack:") || !log.contains("shot.png")));
        let picture = browser.picture("part(0, 'a').href");
        failures.extend(alike(&picture, &on_desktop(name, "", &folder), &folder, name).err());
    }
    assert!(examples.len() > 15 && failures.is_empty(), "{failures:#?}");

    let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
    for entry in fs::read_dir(site.folder.join("two_link_arm")).unwrap() {
        std::io::copy(&mut fs::File::open(entry.unwrap().path()).unwrap(), &mut packer).unwrap();
    }
    assert!(packer.finish().unwrap().len() < 1_000_000);

    play_curve_editor(browser, &site, &folder);

    // The gallery has more demos than a page may have contexts.
    browser.open(&site.url);
    for demo in 0..examples.len() {
        browser.evaluate(&format!("demo({demo}).scrollIntoView()"));
        browser.until(&format!("part({demo}, 'canvas')?.width > 300"));
    }
    browser.until("[...document.querySelectorAll('glstack-demo')].every(demo => demo.getAttribute('state') == 'running')");
    assert_eq!(browser.complaints(), [""; 0]);
}

fn play_curve_editor(browser: &mut Chromium, site: &Site, folder: &Path) {
    let mut script = String::new();
    let mut expect = |browser: &mut Chromium, more: &str| {
        script += more;
        let desktop = on_desktop("curve_editor", &script, folder);
        browser.eventually(|browser| {
            alike(&browser.canvas(0), &desktop, folder, "played")
                .map_err(|why| format!("after {script}: {why}"))
        });
    };
    browser.open(&format!("{}curve_editor/", site.url));
    until_state(browser, 0, "running");
    expect(browser, "wait 0;");
    ["c", "2"].into_iter().for_each(|key| browser.key(key, 0));
    expect(browser, "key c 2;");
    browser.mouse("mousePressed", [700, 300], "left", 1);
    browser.mouse("mouseMoved", [950, 330], "left", 1);
    browser.mouse("mouseReleased", [950, 330], "left", 0);
    expect(browser, "press 700 300; release 950 330;");
    browser.mouse("mouseWheel", [292, 343], "none", 0);
    expect(browser, "move 292 343; wheel 1;");
    browser.click([500, 100], "middle");
    expect(browser, "click 500 100 middle;");
    browser.click([540, 112], "left");
    expect(browser, "click 540 112;");
    for (kind, at) in [("touchStart", Some([150, 300])), ("touchMove", Some([90, 250])), ("touchEnd", None)] {
        let fingers: Vec<_> = at.map(|at| browser.place(at)).into_iter().collect();
        browser.call("Input.dispatchTouchEvent", json!({ "type": kind, "touchPoints": fingers }));
    }
    expect(browser, "press 150 300; release 90 250;");
    browser.evaluate("demo(0).setAttribute('width', 700); demo(0).setAttribute('height', 400)");
    expect(browser, "resize 700 400;");

    // The inspector fills the page, and gives it back.
    browser.screen([1280, 720], 1.0);
    browser.key("I", 10);
    browser.until("part(0, 'canvas').width == 1280 && part(0, 'canvas').height == 720");
    browser.click([300, 280], "left");
    let desktop = on_desktop("curve_editor", "key c; key ctrl+shift+i", folder);
    browser.eventually(|browser| {
        let shown = browser.canvas(0);
        let is_panel = |at: [i32; 2]| shown.pixel(at[0], at[1]) == desktop.pixel(at[0], at[1]);
        [[3, 3], [200, 60], [850, 700]]
            .into_iter()
            .all(is_panel)
            .then_some(())
            .ok_or("the inspector is not shown".to_owned())
    });
    browser.canvas(0).save_png(folder.join("inspector.png")).unwrap();
    browser.click([1245, 22], "left");
    expect(browser, "wait 0;");
    browser.key("Escape", 0);
    until_state(browser, 0, "ended");
    browser.screen([1300, 760], 1.0);
}

/// A crate with the probe, the doctor's checks, and a program whose picture is missing.
fn write_crate(folder: &Path) {
    let manifest = format!(
        "[package]\nname = \"probe\"\nedition = \"2024\"\ndefault-run = \"probe\"\n[dependencies]\nglstack.path = {LIBRARY:?}\n[workspace]\n"
    );
    let module = |name: &str, path: &str| format!("#[path = {:?}] mod {name};", format!("{LIBRARY}/{path}"));
    let checks = "fn main() {
        let wrong = checks::all().filter_map(|check| Some(format!(\"{}: {}\", check.name, check.run().err()?)));
        panic!(\"wrong: {:?}\", wrong.collect::<Vec<_>>())
    }";
    for (file, text) in [
        ("Cargo.toml", manifest),
        ("Cargo.lock", fs::read_to_string(Path::new(LIBRARY).join("Cargo.lock")).unwrap()),
        ("src/main.rs", module("probe", "tests/cli/web/probe.rs") + "fn main() -> glstack::Result<()> { probe::window().run(probe::Probe::default()) }"),
        ("src/bin/checks.rs", module("checks", "src/bin/glstack/doctor/checks/mod.rs") + checks),
        ("src/bin/missing.rs", "fn main() -> glstack::Result<()> { glstack::Picture::load(\"tests/answer.png\").map(drop) }".into()),
        ("models/tile.obj", "mtllib Tile.MTL\nv 0 0 0\nv 120 0 0\nv 120 160 0\nvt 0 0\nvt 1 0\nvt 1 1\nusemtl wood\nf 1/1 2/2 3/3\n".into()),
        ("models/tile.mtl", "newmtl wood\nKd 1 1 1\nmap_Kd C:\\art\\Maps\\Wood.PNG\n".into()),
    ] {
        fs::create_dir_all(folder.join(file).parent().unwrap()).unwrap();
        fs::write(folder.join(file), text).unwrap();
    }
    let wood =
        Picture::from_rgba(8, 8, (0..64).flat_map(|i| [200, 40 + 20 * (i % 8), 30 * (i / 8), 255]).collect())
            .unwrap();
    for file in ["models/maps/wood.png", "tests/answer.png"].map(|file| folder.join(file)) {
        fs::create_dir_all(file.parent().unwrap()).unwrap();
        wood.save_png(file).unwrap();
    }
}

#[test]
#[ignore = "needs what .ci/browser installs and builds"]
fn a_students_crate_runs_unchanged() {
    let folder = scratch("probe");
    write_crate(&folder);
    let browser = &mut Chromium::start(&scratch("probe-browser"));
    for (program, words) in
        [("checks", "wrong: []"), ("missing", "Error: cannot load tests/answer.png: no such file was packed")]
    {
        let site = Site::new(&folder, folder.join("target").join(program), &["--bin", program]);
        browser.open(&site.url);
        until_state(browser, 0, "failed");
        assert!(browser.log(0).contains(words), "{}", browser.log(0));
    }

    let site = Site::new(&folder, folder.join("site"), &[]);
    site.embed(browser, "<glstack-demo src=. autofocus></glstack-demo><glstack-demo src=.></glstack-demo><p style=height:3000px>");
    let mut desktop = TestWindow::new(probe::window(), probe::Probe::default()).unwrap();
    let untouched = desktop.picture();
    let shows = |browser: &mut Chromium, demo, picture: &Picture| {
        browser.eventually(|browser| alike(&browser.canvas(demo), picture, &folder, "probe"))
    };
    let title = |browser: &mut Chromium| {
        browser.evaluate("part(0, '.bar span').textContent").as_str().unwrap().to_owned()
    };
    for demo in [0, 1] {
        until_state(browser, demo, "running");
        shows(browser, demo, &untouched);
    }

    desktop.play("drag 50 150 250 40").unwrap();
    browser.mouse("mousePressed", [50, 150], "left", 1);
    [[90, 60], [200, 170], [250, 40]].into_iter().for_each(|at| browser.mouse("mouseMoved", at, "left", 1));
    browser.mouse("mouseReleased", [250, 40], "left", 0);
    shows(browser, 0, &desktop.picture());
    shows(browser, 1, &untouched);
    assert_eq!(title(browser), "z is 40.00");

    // It does no work at rest, nor out of sight.
    browser.evaluate("globalThis.turns = 0; const { page } = demo(0), { work } = page; page.work = mayDraw => (turns++, work(mayDraw))");
    let is_still =
        "new Promise(done => { const before = turns; setTimeout(() => done(turns == before), 600) })";
    browser.until(is_still);
    browser.key("t", 0);
    browser.until("turns > 10 && part(0, '.bar span').textContent.startsWith('tick')");
    browser.evaluate("scrollTo(0, 2000)");
    browser.until(is_still);
    browser.evaluate("turns = 0; scrollTo(0, 0)");
    browser.until("turns > 10");

    // Chromium's emulation announces a new density only along with a new size.
    browser.screen([1200, 760], 2.0);
    browser.until("part(1, 'canvas').width == 600 && part(1, 'canvas').clientWidth == 300");
    assert_eq!(browser.canvas(1).pixel(101, 301), untouched.pixel(50, 150));

    for (key, words) in [
        ("w", "GL_STACK_UNDERFLOW at "),
        ("q", "cannot count the samples of begin_query"),
        ("m", "cannot filter each face of a cube map by itself"),
        ("p", "<b>on purpose</b>"),
    ] {
        browser.key("n", 0);
        browser.key(key, 0);
        browser.until(&format!("part(0, '.log').innerText.includes({words:?})"));
    }
    assert_eq!(browser.evaluate("[demo(0).getAttribute('state'), demo(1).getAttribute('state'), part(0, '.pane:nth-child(2) canvas').width]"), json!(["failed", "running", 100]));
    browser.evaluate("part(0, '.log button').click()");
    until_state(browser, 0, "running");
    browser.key("x", 0);
    until_state(browser, 0, "ended");
    browser.evaluate("part(1, 'canvas').focus()");
    browser.key("c", 0);
    browser.until("part(1, '.log').innerText.includes('Use gl.elapsed_seconds()')");

    // In a deck of slides, which is scaled, the program keeps its size and the inspector still covers the page.
    browser.screen([1300, 760], 1.0);
    site.embed(browser, "<div style=transform:scale(.5)><glstack-demo src=. width=600></glstack-demo></div><iframe src=./></iframe>");
    let has_size =
        |size: &str| format!("[part(0, 'canvas')?.width, part(0, 'canvas')?.height].join() == '{size}'");
    browser.until(&has_size("600,400"));
    browser.until("frames[0].document.querySelector('glstack-demo')?.getAttribute('state') == 'running'");
    assert_eq!(browser.evaluate("document.activeElement.tagName"), "BODY");
    browser.evaluate("part(0, '.bar button').click()");
    browser.until(&has_size("1300,760"));
    browser.key("Escape", 0);
    browser.until(&has_size("600,400"));
    assert_eq!(browser.complaints(), [""; 0]);
}

#[test]
fn what_stands_in_the_way_is_named() {
    let folder = scratch("web-refusals");
    let refusal = |source: &Path, options: &[&str]| {
        let output =
            glstack().current_dir(source).args(["web", "--out"]).arg(&folder).args(options).output().unwrap();
        assert!(!output.status.success());
        String::from_utf8(output.stderr).unwrap()
    };
    assert!(refusal(Path::new(LIBRARY), &[]).contains("--example and one of: city, curve_editor"));
    assert!(
        refusal(Path::new(LIBRARY), &["--include", "nothing.txt"]).contains("cannot include nothing.txt")
    );
    assert!(refusal(&std::env::temp_dir(), &[]).contains("run this in a crate's folder"));
    fs::write(folder.join("index.html"), "mine").unwrap();
    assert!(refusal(Path::new(LIBRARY), &["--example", "city"]).contains("left alone"));
}
