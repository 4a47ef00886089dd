//! Writing traces, and reading their data back with no browser.

use std::fs;
use std::path::{Path, PathBuf};

use glstack::prelude::*;
use serde_json::Value;

/// An empty folder.
pub fn scratch(name: &str) -> PathBuf {
    let test = std::thread::current().name().unwrap().replace("::", "-");
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("trace").join(test).join(name);
    fs::remove_dir_all(&folder).ok();
    fs::create_dir_all(&folder).unwrap();
    folder
}

pub fn canvas() -> Gl {
    let mut gl = Gl::headless(100, 100).unwrap();
    gl.set_warnings(false);
    gl
}

pub fn traced(gl: &mut Gl, draw: impl FnOnce(&mut Gl)) -> Trace {
    let path = scratch("page").join("frame.html");
    gl.with_trace(&path, draw).unwrap();
    Trace::read(&path)
}

pub struct Trace {
    pub path: PathBuf,
    pub bytes: usize,
    pub data: Value,
}

impl Trace {
    pub fn read(path: &Path) -> Self {
        let page = fs::read_to_string(path).unwrap();
        let (_, rest) = page.split_once(r#"id="data">"#).unwrap();
        let data = serde_json::from_str(rest.split_once("</script>").unwrap().0).unwrap();
        Self { path: path.to_owned(), bytes: page.len(), data }
    }

    pub fn all(&self, table: &str) -> &[Value] {
        self.data[table].as_array().unwrap()
    }

    /// `None` for -1.
    fn entry(&self, table: &str, place: &Value) -> Option<&Value> {
        place.as_u64().map(|place| &self.data[table][place as usize])
    }

    fn text(&self, place: &Value) -> &str {
        self.entry("texts", place).unwrap().as_str().unwrap()
    }

    /// The steps between the start and the end, indented by their depth in the tree.
    pub fn outline(&self) -> Vec<String> {
        let steps = self.all("steps");
        let depth = |step| {
            std::iter::successors(Some(step), |step: &&Value| self.entry("steps", &step[3])).count() - 1
        };
        steps[1..steps.len() - 1].iter().map(|step| "  ".repeat(depth(step)) + self.text(&step[1])).collect()
    }

    pub fn labels(&self) -> Vec<&str> {
        self.all("steps").iter().filter_map(|step| self.label(step)).collect()
    }

    /// The labels around each step that starts with `call`, as `outer/inner`.
    pub fn labels_of(&self, call: &str) -> Vec<String> {
        let around = |step| {
            let outwards = std::iter::successors(Some(step), |step: &&Value| self.entry("steps", &step[3]));
            let mut labels: Vec<_> = outwards.filter_map(|step| self.label(step)).collect();
            labels.reverse();
            labels.join("/")
        };
        self.all("steps").iter().filter(|step| self.text(&step[1]).starts_with(call)).map(around).collect()
    }

    fn label(&self, step: &Value) -> Option<&str> {
        (self.text(&step[0]) == "label").then(|| self.text(&step[1]))
    }

    /// The products on a stack after the last step, from the bottom up.
    pub fn products(&self, stack: usize) -> Vec<String> {
        let top = self.entry("levels", &self.all("steps").last().unwrap()[5][stack]);
        let levels = std::iter::successors(top, |level| self.entry("levels", &level[0]));
        let factors = |level: &Value| {
            level[1].as_array().unwrap().iter().map(|text| self.text(text)).collect::<Vec<_>>()
        };
        let mut products: Vec<_> = levels.map(|level| factors(level).join(" · ")).collect();
        products.reverse();
        products
    }

    /// Each error and warning, with the number and the text of its step.
    pub fn notes(&self) -> Vec<String> {
        let call = |note: &Value| self.text(&self.entry("steps", &note[0]).unwrap()[1]);
        self.all("notes")
            .iter()
            .map(|note| format!("{} {}: {}", note[0], call(note), note[2].as_str().unwrap()))
            .collect()
    }
}

/// A red upper arm along x, and a green forearm that goes up from its end.
pub fn arm(gl: &mut Gl) {
    gl.clear(GL_COLOR_BUFFER_BIT);
    gl.with_label("arm", |gl| {
        gl.push_matrix();
        gl.translate(-0.5, 0, 0);
        gl.color3(1, 0, 0);
        gl.rect(0, -0.1, 1, 0.1);
        gl.push_matrix();
        gl.translate(1, 0, 0);
        gl.rotate(90, 0, 0, 1); // the elbow
        gl.color3(0, 1, 0);
        gl.rect(0, -0.1, 0.8, 0.1);
        gl.pop_matrix();
        gl.pop_matrix();
    });
}
