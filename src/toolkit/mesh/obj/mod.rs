//! Wavefront OBJ files, read forgivingly and with exact errors.

mod faces;
mod files;
mod library;
mod map;
mod statements;
mod texels;
mod winding;

use std::path::Path;

use super::{Material, Mesh};
use crate::base::{Error, ErrorKind, Result};
use faces::{Corner, Vertices};
use library::Library;
use map::Tiling;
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
    /// Reads an OBJ file, with the MTL files and the textures, masks and bump maps that it names.
    ///
    /// Faces may have any number of corners, and be concave. Those without normals are smooth
    /// within a smoothing group, flat after `s off`, and where the file does not say, smooth but
    /// for creases sharper than 45°. Lines, points and curves are left out. A solid that is
    /// inside out is turned outward, unless its normals point inward too.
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

    /// What was left out or mended, and why.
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

/// What the file says about a part.
#[derive(Default)]
struct Outline {
    name: String,
    material: Option<String>,
    faces: Vec<faces::Face>,
    corners: Vec<Corner>,
}

impl Outline {
    fn faces_mut(&mut self) -> impl Iterator<Item = &mut [Corner]> {
        let mut rest = &mut self.corners[..];
        self.faces.iter().filter_map(move |face| rest.split_off_mut(..face.corners))
    }

    fn into_part(self, vertices: &Vertices, library: &mut Library, has_tex_coords: bool) -> Result<Part> {
        let mapped = self.corners.iter().any(|corner| corner.tex_coord < vertices.tex_coords.len());
        let (material, tiling) = self.material.and_then(|name| library.material(&name, mapped)).unzip();
        let tiling = has_tex_coords.then_some(tiling.unwrap_or(Tiling::NONE));

        let mut colors = self.corners.iter().filter_map(|corner| vertices.colors[corner.vertex]);
        // Exporters give an unpainted model one grey throughout, which must not hide its material.
        let is_painted = colors.next().is_some_and(|first| {
            material.is_none() || first != [first[0]; 3] || colors.any(|color| color != first)
        });
        let plain = is_painted.then(|| material.as_ref().map_or([0.8; 3], |material| material.diffuse));
        let mesh = faces::mesh(vertices, &self.corners, &self.faces, tiling, plain)?;
        Ok(Part { name: self.name, mesh, material })
    }
}

fn read(path: &Path) -> Result<Obj> {
    let text = files::read_text(path)?;
    let mut reader = Reader::default();
    for statement in statements::split(&text) {
        reader.take(&statement).map_err(|problem| statement.error(&problem))?;
    }
    reader.finish(path)
}

/// Gathers the statements of a file.
#[derive(Default)]
struct Reader {
    vertices: Vertices,
    /// For each of `v`, `vt` and `vn`, the highest number that a face has used, and the line where it did.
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

/// Stands for a negative number that counts back too far.
const BEFORE_THE_FIRST: usize = usize::MAX;

impl Reader {
    fn take(&mut self, statement: &Statement) -> Result<(), String> {
        let rest = statement.rest();
        match statement.keyword() {
            "v" => match statement.numbers()?[..] {
                [_, _, _, 0.0] => return Err("a vertex's fourth number, w, cannot be 0".into()),
                [x, y, z, w] => self.add_vertex([x / w, y / w, z / w], None)?,
                [x, y, z] => self.add_vertex([x, y, z], None)?,
                [x, y, z, r, g, b] | [x, y, z, r, g, b, _] => self.add_vertex([x, y, z], Some([r, g, b]))?,
                _ => return Err("a vertex is three numbers, and perhaps a w or a colour".into()),
            },
            "vt" => match statement.numbers()?[..] {
                [s] => self.vertices.tex_coords.push([s, 0.0]),
                [s, t] | [s, t, _] => self.vertices.tex_coords.push([s, t]),
                _ => return Err("a texture coordinate is one, two or three numbers".into()),
            },
            // Exporters write NaN as the normal of a face with no area. Zero has it computed.
            "vn" if rest.to_ascii_lowercase().contains("nan") || rest.contains("#IND") => {
                self.vertices.normals.push([0.0; 3])
            }
            "vn" => match statement.numbers()?[..] {
                [x, y, z] => self.vertices.normals.push([x, y, z]),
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

    fn add_vertex(&mut self, position: [f32; 3], color: Option<[f32; 3]>) -> Result<(), String> {
        if !position.iter().all(|x| x.is_finite()) {
            return Err("a vertex's fourth number, w, is too near 0".into());
        }
        self.vertices.positions.push(position);
        self.vertices.colors.push(color);
        Ok(())
    }

    fn count(&self, kind: usize) -> usize {
        [self.vertices.positions.len(), self.vertices.tex_coords.len(), self.vertices.normals.len()][kind]
    }

    fn add_face(&mut self, statement: &Statement) -> Result<(), String> {
        let corners = statement.words().count();
        if corners > faces::MAX_CORNERS {
            return Err(format!("the face has {corners} corners, and the limit is {}", faces::MAX_CORNERS));
        }
        if !self.outlines.last().is_some_and(|last| last.name == self.name && last.material == self.material)
        {
            let (name, material) = (self.name.clone(), self.material.clone());
            self.outlines.push(Outline { name, material, ..Outline::default() });
        }
        let last = self.outlines.len() - 1;
        for corner in statement.words() {
            let mut fields = corner.splitn(3, '/');
            let mut index = |kind| {
                let number = self.resolve(kind, fields.next().unwrap_or(""), statement.line());
                number.map(|number| number.checked_sub(1).unwrap_or(usize::MAX))
            };
            let corner = Corner { vertex: index(0)?, tex_coord: index(1)?, normal: index(2)? };
            self.outlines[last].corners.push(corner);
        }
        self.outlines[last].faces.push(faces::Face { corners, smoothing: self.smoothing });
        Ok(())
    }

    /// An index as a number from 1, or 0 if the corner does without.
    fn resolve(&mut self, kind: usize, field: &str, line: usize) -> Result<usize, String> {
        let (noun, count) = (NOUNS[kind], self.count(kind));
        let number = match field.parse::<i32>() {
            _ if kind > 0 && matches!(field, "" | "0") => 0,
            Ok(0) => return Err("vertices are numbered from 1".into()),
            Ok(number @ 1..) => number as usize,
            Ok(back) => match count.checked_add_signed(back as isize) {
                Some(index) => index + 1,
                None if kind > 0 => BEFORE_THE_FIRST,
                None => {
                    return Err(format!(
                        "{noun} {back} counts back past the first: there are {count} so far"
                    ));
                }
            },
            Err(_) => return Err(format!("{} is not the number of a {noun}", statements::quoted(field))),
        };
        if number > self.highest[kind].0 {
            self.highest[kind] = (number, line);
        }
        Ok(number)
    }

    fn finish(mut self, path: &Path) -> Result<Obj> {
        let damaged = |message: String| Error::new(ErrorKind::Format, message);
        let mut warnings = Vec::new();
        for (kind, noun) in NOUNS.into_iter().enumerate() {
            let ((highest, line), count) = (self.highest[kind], self.count(kind));
            if highest > count {
                let number = if highest == BEFORE_THE_FIRST {
                    "numbers before the first".into()
                } else {
                    highest.to_string()
                };
                let problem = format!("line {line} uses {noun} {number}, but the file has {count}");
                match kind {
                    0 => return Err(damaged(problem)),
                    1 => warnings.push(problem + ": the missing ones are left out"),
                    _ => warnings.push(problem + ": the missing ones are computed"),
                }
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

        let faces = self.outlines.iter_mut().flat_map(Outline::faces_mut).collect();
        let turned = winding::turn_outward(faces, &self.vertices);
        if turned > 0 {
            warnings.push(format!(
                "turned {turned} faces outward, since their solid was inside out: if it is meant to be seen \
                 from within, export it with normals"
            ));
        }
        scale_colors(&mut self.vertices.colors);

        let mut library = Library::open(path, &self.libraries, warnings);
        let has_tex_coords = self.highest[1].0 > 0 && !self.vertices.tex_coords.is_empty();
        let parts = self
            .outlines
            .into_iter()
            .map(|outline| outline.into_part(&self.vertices, &mut library, has_tex_coords));
        Ok(Obj { parts: parts.collect::<Result<_>>()?, warnings: library.into_warnings() })
    }
}

/// Brings colours within 0 to 1. Scanners write them from 0 to 255, while a little over 1 is rounding.
fn scale_colors(colors: &mut [Option<[f32; 3]>]) {
    let white = if colors.iter().flatten().flatten().any(|&value| value >= 2.0) { 255.0 } else { 1.0 };
    colors.iter_mut().flatten().flatten().for_each(|value| *value = (*value / white).clamp(0.0, 1.0));
}
