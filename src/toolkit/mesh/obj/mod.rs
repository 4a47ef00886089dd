//! Wavefront OBJ files. `tobj` parses them; the files here make it forgiving and its errors exact.

mod faces;
mod files;
mod library;
mod statements;

use std::collections::HashMap;
use std::fmt::Write;
use std::path::Path;

use super::{Material, Mesh};
use crate::base::{Error, ErrorKind, Result};
use library::Library;
use statements::Statement;

/// The meshes and materials of an OBJ file.
///
/// ```no_run
/// let obj = glstack::mesh::Obj::load("models/chair.obj")?;
/// let mut scene = glstack::scene::Scene::new();
/// let chair = scene.add_obj("chair", &obj);
/// # Ok::<(), glstack::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Obj {
    parts: Vec<Part>,
    warnings: Vec<String>,
}

/// The faces of one object or group in an [`Obj`] that follow each other with one material.
#[derive(Clone, Debug)]
pub struct Part {
    name: String,
    mesh: Mesh,
    material: Option<Material>,
}

impl Obj {
    /// Reads an OBJ file, with the MTL files and the diffuse textures that it names.
    ///
    /// Faces may have any number of corners, and be concave. Those without normals are smooth
    /// within a smoothing group, flat after `s off`, and where the file does not say, smooth but
    /// for creases sharper than 45°. Lines, points, curves and vertex colours are left out.
    ///
    /// A material or texture that cannot be had does not stop the load. It is reported on stderr
    /// and in [`warnings`](Self::warnings).
    ///
    /// # Errors
    /// The file is missing, larger than 1 GiB, has no faces, or has a line that makes no sense. The
    /// message quotes the line.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let obj = read(path)
            .map_err(|error| Error::new(error.kind(), format!("cannot load {}: {error}", path.display())))?;
        for warning in &obj.warnings {
            eprintln!("glstack: {}: {warning}", path.display());
        }
        Ok(obj)
    }

    /// The parts, in the file's order. There is at least one.
    pub fn parts(&self) -> &[Part] {
        &self.parts
    }

    /// What was left out, and why.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}

impl Part {
    /// The name after `o` or `g`, or nothing.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The triangles.
    pub fn mesh(&self) -> &Mesh {
        &self.mesh
    }

    /// The material, if the file gives one and it was found.
    pub fn material(&self) -> Option<&Material> {
        self.material.as_ref()
    }
}

/// What the file says about a part, apart from the numbers that `tobj` reads.
#[derive(Default)]
struct Outline {
    name: String,
    material: Option<String>,
    faces: Vec<faces::Face>,
}

fn read(path: &Path) -> Result<Obj> {
    let text = files::read_text(path)?;
    let mut reader = Reader::default();
    for statement in statements::split(&text) {
        reader.take(&statement).map_err(|problem| statement.error(&problem))?;
    }
    reader.finish(path)
}

/// Checks each statement, since `tobj`'s errors name no line, and spells it as `tobj` wants it.
#[derive(Default)]
struct Reader {
    vertex_text: String,
    face_text: String,
    /// How many `v`, `vt` and `vn` there have been.
    counts: [usize; 3],
    /// For each of those, the highest number that a face has used, and the line where it did.
    highest: [(usize, usize); 3],
    name: String,
    material: Option<String>,
    smoothing: faces::Smoothing,
    outlines: Vec<Outline>,
    libraries: Vec<String>,
    /// The lines that hold nothing known, or nothing that becomes a triangle: how many, and the first.
    skipped: Option<(usize, String)>,
}

const NOUNS: [&str; 3] = ["vertex", "texture coordinate", "normal"];

impl Reader {
    fn take(&mut self, statement: &Statement) -> Result<(), String> {
        let rest = statement.rest();
        match statement.keyword() {
            "v" => match statement.numbers()?[..] {
                [_, _, _, 0.0] => return Err("a vertex's fourth number, w, cannot be 0".into()),
                [x, y, z, w] => self.add(0, &[x / w, y / w, z / w]),
                [x, y, z] | [x, y, z, _, _, _] | [x, y, z, _, _, _, _] => self.add(0, &[x, y, z]),
                _ => return Err("a vertex is three numbers, and perhaps a w or a colour".into()),
            },
            "vt" => match statement.numbers()?[..] {
                [s] => self.add(1, &[s, 0.0]),
                [s, t] | [s, t, _] => self.add(1, &[s, t]),
                _ => return Err("a texture coordinate is one, two or three numbers".into()),
            },
            // Exporters write NaN as the normal of a face with no area. Zero has it computed.
            "vn" if rest.to_ascii_lowercase().contains("nan") || rest.contains("#IND") => {
                self.add(2, &[0.0; 3])
            }
            "vn" => match statement.numbers()?[..] {
                [x, y, z] => self.add(2, &[x, y, z]),
                _ => return Err("a normal is three numbers".into()),
            },
            "f" if statement.words().count() >= 3 => self.add_face(statement)?,
            "o" | "g" => self.name = rest.to_owned(),
            "usemtl" => {
                self.material = Some(rest.to_owned()).filter(|name| !name.is_empty() && name != "(null)")
            }
            "mtllib" => self.libraries.push(rest.to_owned()),
            "s" => self.smoothing = faces::Smoothing::parse(statement.words().next().unwrap_or("off")),
            _ => self.skipped.get_or_insert_with(|| (0, statement.to_string())).0 += 1,
        }
        Ok(())
    }

    fn add(&mut self, kind: usize, numbers: &[f32]) {
        self.counts[kind] += 1;
        self.vertex_text += ["v", "vt", "vn"][kind];
        for number in numbers {
            let _ = write!(self.vertex_text, " {number:e}");
        }
        self.vertex_text.push('\n');
    }

    fn add_face(&mut self, statement: &Statement) -> Result<(), String> {
        let corners = statement.words().count();
        if corners > faces::MAX_CORNERS {
            return Err(format!("the face has {corners} corners, and the limit is {}", faces::MAX_CORNERS));
        }
        if !self.outlines.last().is_some_and(|last| last.name == self.name && last.material == self.material)
        {
            let (name, material) = (self.name.clone(), self.material.clone());
            self.outlines.push(Outline { name, material, faces: Vec::new() });
            self.face_text += "o part\n";
        }
        self.face_text.push('f');
        for corner in statement.words() {
            let mut fields = corner.splitn(3, '/');
            for (kind, separator) in [' ', '/', '/'].into_iter().enumerate() {
                let number = self.resolve(kind, fields.next().unwrap_or(""), statement.line())?;
                // One more, for the stand-in that `finish` puts first.
                let _ = write!(self.face_text, "{separator}{}", number + 1);
            }
        }
        self.face_text.push('\n');
        let face = faces::Face { corners, smoothing: self.smoothing };
        self.outlines.last_mut().into_iter().for_each(|outline| outline.faces.push(face));
        Ok(())
    }

    /// An index as a number from 1, or 0 if the corner does without.
    fn resolve(&mut self, kind: usize, field: &str, line: usize) -> Result<usize, String> {
        let (noun, count) = (NOUNS[kind], self.counts[kind]);
        let number = match field.parse::<i32>() {
            _ if kind > 0 && matches!(field, "" | "0") => 0,
            Ok(0) => return Err("vertices are numbered from 1".into()),
            Ok(number @ 1..) => number as usize,
            Ok(back) => count.checked_add_signed(back as isize).map(|index| index + 1).ok_or_else(|| {
                format!("{noun} {back} counts back past the first: there are {count} so far")
            })?,
            Err(_) => return Err(format!("{} is not the number of a {noun}", statements::quoted(field))),
        };
        if number > self.highest[kind].0 {
            self.highest[kind] = (number, line);
        }
        Ok(number)
    }

    fn finish(self, path: &Path) -> Result<Obj> {
        let damaged = |message: String| Error::new(ErrorKind::Format, message);
        let mut warnings = Vec::new();
        let mut text = String::from("v 0 0 0\nvt 0 0\nvn 0 0 0\n") + &self.vertex_text;
        for (kind, noun) in NOUNS.into_iter().enumerate() {
            let ((highest, line), count) = (self.highest[kind], self.counts[kind]);
            if highest > count {
                return Err(damaged(format!("line {line} uses {noun} {highest}, but the file has {count}")));
            }
        }
        let skipped =
            self.skipped.map(|(count, first)| format!("left out {count} line(s), the first being {first}"));
        if self.outlines.is_empty() {
            let skipped = skipped.map(|skipped| format!(" ({skipped})")).unwrap_or_default();
            return Err(damaged(format!(
                "it has no faces: is it a Wavefront OBJ file of polygons?{skipped}"
            )));
        }
        warnings.extend(skipped);
        text += &self.face_text;

        let no_library = |_: &Path| Ok((Vec::new(), HashMap::new()));
        let (models, _) = tobj::load_obj_buf(&mut text.as_bytes(), &tobj::LoadOptions::default(), no_library)
            .map_err(|error| damaged(error.to_string()))?;
        let mut library = Library::open(path, &self.libraries, warnings);
        let textured = self.highest[1].0 > 0;
        let parts = self.outlines.into_iter().zip(models).map(|(outline, model)| {
            let mesh = faces::mesh(&model.mesh, &outline.faces, textured)?;
            let material = outline.material.and_then(|name| library.material(&name));
            Ok(Part { name: outline.name, mesh, material })
        });
        Ok(Obj { parts: parts.collect::<Result<_>>()?, warnings: library.into_warnings() })
    }
}
