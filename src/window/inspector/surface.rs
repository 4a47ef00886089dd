//! A drawing in the details: its pieces, colour, material and texture.

use super::Inspector;
use super::field::short;
use super::font::Face;
use super::sheet::*;
use super::sight::{Seen, seen};
use super::views::Picked;
use crate::base::enums::*;
use crate::base::notation::counted;
use crate::explain::inspect::{Content, Frame, Item};
use crate::render::batch::Class;

impl Inspector {
    pub(super) fn show_surface(&self, sheet: &mut Sheet, mut area: Rect, frame: &Frame, item: &Item) {
        let (look, saved, geometry) = (&item.look, &item.look.saved, frame.scene.geometry(item));
        let mut fact = |name: &str, color: Option<[f32; 4]>, text: &str| {
            let mut line = area.cut_top(ROW - 2.5);
            sheet.write(&mut line.cut_left(58.0), Face::Plain, SOFT, name);
            if let Some(color) = color {
                let [red, green, blue, _] = color.map(|x| (x.clamp(0.0, 1.0) * 255.0).round() as u8);
                let swatch =
                    Rect::around([line.cut_left(17.0).x + 6.0, (line.y + line.height / 2.0).round()], 6.0);
                sheet.boxed(swatch, 3.0, FAINT, u32::from_be_bytes([red, green, blue, 255]));
                let shown = color[..if color[3] == 1.0 { 3 } else { 4 }]
                    .iter()
                    .map(|&x| short((f64::from(x) * 100.0).round() / 100.0));
                sheet.write(&mut line, Face::Plain, INK, &(shown.collect::<Vec<_>>().join(", ") + " "));
            }
            sheet.write(&mut line, Face::Plain, if color.is_some() { FAINT } else { INK }, text);
        };
        if let Some(Picked { view: View::Picture, pixel: [x, y], .. }) = self.picked {
            let color = self.views.picture.as_ref().and_then(|picture| picture.pixel(x, y));
            fact(
                "pixel",
                color.map(|color| color.map(|byte| f32::from(byte) / 255.0)),
                &format!("at {x}, {y}"),
            );
        }
        let Some(geometry) = geometry else {
            return match &item.content {
                Content::Raster(raster) => fact("colour", Some(raster.1.color), ""),
                Content::Accumulated => fact("colour", None, "from the accumulation buffer"),
                _ => fact("colour", Some(saved.color_buffer.clear), ""),
            };
        };
        let mut pieces = 0;
        geometry.for_each(|_, _| pieces += 1);
        let what = match geometry.class() {
            Class::Points => counted(pieces, "point", "points"),
            Class::Lines => counted(pieces, "line", "lines"),
            _ => counted(pieces, "triangle", "triangles"),
        };
        fact("draws", None, &if let Seen::Not(why) = seen(item) { format!("{what}, {why}") } else { what });
        let mut colors = geometry.vertices.iter().map(|vertex| vertex.completed(&item.current).color);
        let color = colors.next().unwrap_or(item.current.color);
        let (is_lit, is_tracked) = (saved.enabled.has(GL_LIGHTING), saved.enabled.has(GL_COLOR_MATERIAL));
        let note = if is_lit && !is_tracked {
            "unused when lit"
        } else if colors.any(|other| other != color) {
            "and others"
        } else {
            ""
        };
        fact("colour", Some(color), note);
        if look.program.is_some() {
            fact("material", None, "a GLSL program shades it");
        } else if is_lit {
            let materials = saved.lighting.materials;
            let [front, _] =
                if is_tracked { saved.lighting.tracked().applied(materials, color) } else { materials };
            let shininess = format!("shininess {}", short(front.shininess.into()));
            for (name, color) in ["ambient", "diffuse", "specular", "emission"].into_iter().zip(front.colors)
            {
                fact(name, Some(color), "");
            }
            fact("", None, &shininess);
        } else {
            fact("material", None, "none, as lighting is off");
        }
        for (target, name, level) in &look.textures {
            let size = level.map_or("incomplete".to_owned(), |level| {
                format!("{} × {}, {}", level.size[0], level.size[1], level.format)
            });
            fact(
                "texture",
                None,
                &format!(
                    "{name}: {size}{}",
                    if *target == GL_TEXTURE_2D { String::new() } else { format!(", {target}") }
                ),
            );
        }
        if look.textures.is_empty() {
            fact("texture", None, "none");
        }
    }
}
