//! MTL files and their textures.

use std::collections::{BTreeSet, HashMap};
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::files;
use super::statements::{self, Statement, quoted};
use crate::base::{Error, ErrorKind, Picture, Result};
use crate::toolkit::mesh::Material;

/// The materials that an OBJ file may use.
#[derive(Default)]
pub(super) struct Library {
    /// By name, each with the file that it came from.
    materials: HashMap<String, (tobj::Material, PathBuf)>,
    pictures: HashMap<PathBuf, Option<Arc<Picture>>>,
    lacks_a_file: bool,
    warnings: Vec<String>,
}

impl Library {
    /// `names` are what follows each `mtllib` in the file `obj`.
    pub(super) fn open(obj: &Path, names: &[String], warnings: Vec<String>) -> Self {
        let mut library = Self { warnings, ..Self::default() };
        for name in names.iter().collect::<BTreeSet<_>>() {
            // One name with spaces, or several names, or the name before both files were renamed.
            let paths = files::find(obj, name)
                .map(|path| vec![path])
                .or_else(|| name.split_whitespace().map(|word| files::find(obj, word)).collect())
                .or_else(|| Some(vec![obj.with_extension("mtl")]).filter(|twin| twin[0].is_file()));
            if paths.is_none() {
                library.lacks_a_file = true;
                library.warn(format!("no materials from {}: put it beside the OBJ file", quoted(name)));
            }
            for path in paths.into_iter().flatten() {
                if let Err(error) = library.read(&path) {
                    library.lacks_a_file = true;
                    library.warn(format!("no materials from {}: {error}", path.display()));
                }
            }
        }
        library
    }

    fn read(&mut self, path: &Path) -> Result<()> {
        let mut text = String::new();
        for statement in statements::split(&files::read_text(path)?) {
            match respell(&statement) {
                Ok(line) => drop(writeln!(text, "{line}")),
                Err(problem) => self.warn(format!("{}: left out {statement}: {problem}", path.display())),
            }
        }
        let (materials, _) = tobj::load_mtl_buf(&mut text.as_bytes())
            .map_err(|error| Error::new(ErrorKind::Format, error.to_string()))?;
        self.materials
            .extend(materials.into_iter().map(|found| (found.name.clone(), (found, path.to_owned()))));
        Ok(())
    }

    pub(super) fn material(&mut self, name: &str) -> Option<Material> {
        let Some((found, file)) = self.materials.get(name).cloned() else {
            if !self.lacks_a_file {
                self.warn(format!("no MTL file named by `mtllib` has the material {}", quoted(name)));
            }
            return None;
        };
        let picture = found.diffuse_texture.and_then(|map| self.picture(&file, &map));
        // Exporters leave Kd black or absent when a texture takes its place.
        let diffuse = found.diffuse.filter(|color| picture.is_none() || *color != [0.0; 3]);
        let diffuse = diffuse.unwrap_or(if picture.is_some() { [1.0; 3] } else { [0.8; 3] });
        // Blender writes `Ka 1 1 1` whatever the colour, to mean "as the diffuse colour".
        let ambient = found.ambient.filter(|color| *color != [1.0; 3]).unwrap_or(diffuse);
        let transparency = found.unknown_param.get("Tr").and_then(|tr| tr.parse::<f32>().ok());
        // Some exporters mean opaque by `Tr 1`, and nobody means invisible.
        let opacity = found.dissolve.or(transparency.filter(|&tr| tr < 1.0).map(|tr| 1.0 - tr));
        let mut material = Material::new(diffuse)
            .ambient(ambient)
            .emission(found.emissive.unwrap_or_default())
            .opacity(opacity.unwrap_or(1.0));
        if let (Some(color), Some(exponent @ 1.0..), None | Some(2..)) =
            (found.specular, found.shininess, found.illumination_model)
        {
            material = material.specular(color, exponent);
        }
        Some(match picture {
            Some(picture) => material.picture(picture),
            None => material,
        })
    }

    fn picture(&mut self, from: &Path, map: &str) -> Option<Arc<Picture>> {
        let name = without_options(map);
        let Some(path) = files::find(from, name) else {
            self.warn(format!("no texture {}: put it beside {}", quoted(name), from.display()));
            return None;
        };
        if !self.pictures.contains_key(&path) {
            let picture = Picture::load(&path).map_err(|error| self.warn(error.to_string()));
            self.pictures.insert(path.clone(), picture.ok().map(Arc::new));
        }
        self.pictures[&path].clone()
    }

    fn warn(&mut self, warning: String) {
        const MAX_WARNINGS: usize = 100;
        if self.warnings.len() < MAX_WARNINGS && !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
    }

    pub(super) fn into_warnings(self) -> Vec<String> {
        self.warnings
    }
}

/// The statement as `tobj` wants it, or nothing if fixed function has no use for it.
fn respell(statement: &Statement) -> Result<String, String> {
    let known = ["newmtl", "map_Kd", "Ka", "Kd", "Ks", "Ke", "Ns", "d", "Tr", "illum"];
    let Some(keyword) = known.into_iter().find(|known| known.eq_ignore_ascii_case(statement.keyword()))
    else {
        return Ok(String::new());
    };
    let arguments = match keyword {
        "newmtl" if statement.rest().is_empty() => "(null)".to_owned(),
        "map_Kd" if statement.rest().is_empty() => return Ok(String::new()),
        "newmtl" | "map_Kd" => statement.rest().to_owned(),
        "Ka" | "Kd" | "Ks" | "Ke" => match statement.numbers()?[..] {
            [gray] => format!("{gray} {gray} {gray}"),
            [r, g, b] | [r, g, b, _] => format!("{r} {g} {b}"),
            _ => return Err("a colour is three numbers".into()),
        },
        _ => match statement.numbers()?[..] {
            [model] if keyword == "illum" => (model as u8).to_string(),
            [number] => number.to_string(),
            _ => return Err("it takes one number".into()),
        },
    };
    Ok(format!("{keyword} {arguments}"))
}

/// The file's name in `-s 1 1 1 -clamp on old wood.png`.
fn without_options(mut map: &str) -> &str {
    let mut after_option = false;
    while let Some((word, rest)) = map.split_once(char::is_whitespace) {
        let is_value =
            word.parse::<f32>().is_ok() || matches!(word, "on" | "off" | "r" | "g" | "b" | "m" | "l" | "z");
        if !(word.starts_with('-') || after_option && is_value) {
            break;
        }
        (map, after_option) = (rest.trim_start(), true);
    }
    map
}
