//! MTL files and their textures.

use std::collections::{BTreeSet, HashMap};
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::files;
use super::map::{Map, Tiling};
use super::statements::{self, Statement, quoted};
use super::texels::{self, Coverage};
use crate::base::{Error, ErrorKind, Picture, Result, system};
use crate::toolkit::mesh::Material;

/// The height of white in a bump map at `-bm 1`, where 1 is the picture's width. MTL gives it no unit.
const BUMP_HEIGHT: f32 = 0.02;

/// The files of `map_Kd` and `map_d`, and the channel of the latter.
type Layers = (Option<PathBuf>, Option<PathBuf>, Option<usize>);

/// The materials that an OBJ file may use.
#[derive(Default)]
pub(super) struct Library {
    /// By name, each with the file that it came from.
    materials: HashMap<String, (tobj::Material, PathBuf)>,
    pictures: HashMap<PathBuf, Option<Arc<Picture>>>,
    textures: HashMap<Layers, Option<(Arc<Picture>, Coverage)>>,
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
                .or_else(|| Some(vec![obj.with_extension("mtl")]).filter(|twin| system::is_file(&twin[0])));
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

    /// Holes and relief are only for faces that are `mapped`, that is, have texture coordinates.
    pub(super) fn material(&mut self, name: &str, mapped: bool) -> Option<(Material, Tiling)> {
        let Some((found, file)) = self.materials.get(name).cloned() else {
            if !self.lacks_a_file {
                self.warn(format!("no MTL file named by `mtllib` has the material {}", quoted(name)));
            }
            return None;
        };
        let color = found.diffuse_texture.as_deref().map(Map::parse);
        let [mask, normals, bumps] =
            [found.dissolve_texture.as_ref(), found.unknown_param.get("norm"), found.normal_texture.as_ref()]
                .map(|text| text.filter(|_| mapped).map(|text| Map::parse(text)));
        let mut tilings = [color, mask, normals, bumps].into_iter().flatten().map(|map| map.tiling);
        let tiling = tilings.next().unwrap_or(Tiling::NONE);
        if tilings.any(|other| other != tiling) {
            self.warn(format!("the maps of {} differ in -s or -o, and all follow the first", quoted(name)));
        }
        let (picture, coverage) = self.texture(&file, color, mask).unzip();
        let coverage = coverage.filter(|_| mapped).unwrap_or(Coverage::Opaque);

        let is_colored = color.is_some() && picture.is_some();
        // Exporters leave Kd black or absent when a texture takes its place.
        let diffuse = found.diffuse.filter(|color| !is_colored || *color != [0.0; 3]);
        let diffuse = diffuse.unwrap_or(if is_colored { [1.0; 3] } else { [0.8; 3] });
        // Blender writes `Ka 1 1 1` whatever the colour, to mean "as the diffuse colour".
        let ambient = found.ambient.filter(|color| *color != [1.0; 3]).unwrap_or(diffuse);
        let transparency = found.unknown_param.get("Tr").and_then(|tr| tr.parse::<f32>().ok());
        // Some exporters mean opaque by `Tr 1`, and nobody means invisible.
        let opacity = found.dissolve.or(transparency.filter(|&tr| tr < 1.0).map(|tr| 1.0 - tr));
        // Blender writes `d 0` when a picture gives the opacity.
        let pictured = mask.is_some() || coverage != Coverage::Opaque;
        let opacity = opacity.filter(|&opacity| opacity > 0.0 || !pictured).unwrap_or(1.0);
        let mut material = Material::new(diffuse)
            .ambient(ambient)
            .emission(found.emissive.unwrap_or_default())
            .opacity(opacity);
        if let (Some(color), Some(exponent @ 1.0..), None | Some(2..)) =
            (found.specular, found.shininess, found.illumination_model)
        {
            material = material.specular(color, exponent);
        }
        material = match coverage {
            // A scene blends the surface, and blending heeds the texture's alpha.
            _ if opacity < 1.0 => material,
            Coverage::Holes => material.cutout(0.5),
            Coverage::Translucent if mask.is_some() => material.opacity(0.999),
            _ => material,
        };
        if let Some(picture) = picture {
            material = material.picture(picture);
        }
        if let Some(map) = normals.or(bumps).filter(|map| map.strength != 0.0)
            && let Some(picture) = self.find(&file, map).and_then(|path| self.picture(&path))
        {
            material = if normals.is_some() || texels::is_normal_map(&picture) {
                material.normal_map(picture)
            } else {
                material.bump_map(picture, BUMP_HEIGHT * map.strength)
            };
        }
        Some((material, tiling))
    }

    /// One picture for both maps, since fixed function takes a surface's alpha from its texture.
    fn texture(
        &mut self,
        from: &Path,
        color: Option<Map>,
        mask: Option<Map>,
    ) -> Option<(Arc<Picture>, Coverage)> {
        let channel = mask.and_then(|mask| mask.channel);
        let [color, mask] = [color, mask].map(|map| self.find(from, map?));
        // The same file twice means its alpha, which it has already.
        let mask = mask.filter(|mask| Some(mask) != color.as_ref() || channel.is_some());
        let layers = (color, mask, channel);
        if !self.textures.contains_key(&layers) {
            let [color, mask] = [&layers.0, &layers.1].map(|path| self.picture(path.as_ref()?));
            let picture =
                mask.map(|mask| Arc::new(texels::masked(color.as_deref(), &mask, channel))).or(color);
            let coverage = picture.as_deref().map(texels::coverage);
            self.textures.insert(layers.clone(), picture.zip(coverage));
        }
        self.textures[&layers].clone()
    }

    fn find(&mut self, from: &Path, map: Map) -> Option<PathBuf> {
        let after_value = || map.name.split_once(char::is_whitespace).filter(|_| map.after_unknown);
        let path = files::find(from, map.name).or_else(|| files::find(from, after_value()?.1.trim_start()));
        if path.is_none() {
            self.warn(format!("no texture {}: put it beside {}", quoted(map.name), from.display()));
        }
        path
    }

    fn picture(&mut self, path: &Path) -> Option<Arc<Picture>> {
        if !self.pictures.contains_key(path) {
            let picture = Picture::load(path).map_err(|error| self.warn(error.to_string()));
            self.pictures.insert(path.to_owned(), picture.ok().map(Arc::new));
        }
        self.pictures[path].clone()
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
    let maps = ["map_Kd", "map_d", "map_Bump", "bump", "norm"];
    let mut known = ["newmtl", "Ka", "Kd", "Ks", "Ke", "Ns", "d", "Tr", "illum"].into_iter().chain(maps);
    let Some(keyword) = known.find(|known| known.eq_ignore_ascii_case(statement.keyword())) else {
        return Ok(String::new());
    };
    let arguments = match keyword {
        "newmtl" if statement.rest().is_empty() => "(null)".to_owned(),
        _ if maps.contains(&keyword) && statement.rest().is_empty() => return Ok(String::new()),
        _ if keyword == "newmtl" || maps.contains(&keyword) => statement.rest().to_owned(),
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
