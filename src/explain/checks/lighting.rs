//! Lights that are not on, and colours that lighting ignores.

use super::normals::{Normals, check_lengths};
use crate::base::Site;
use crate::base::enums::*;
use crate::commands::Command;
use crate::explain::words::{Line, Tuple, rgb};
use crate::explain::{Drawing, Event, Observer, Report, Topic, View, WarningKind};
use crate::state::{self, AttributeMask, LightSource, Material, Setting, State};

const WHITE: [f32; 3] = [1.0; 3];
/// The diffuse colour of the material that OpenGL starts with.
const GREY: [f32; 3] = [0.8; 3];

#[derive(Default)]
pub(super) struct Lighting {
    normals: Normals,
    switched_on_at: Option<Site>,
    /// The first light that the user described.
    described: Option<Light>,
    /// Once a light has shone, or been switched off, darkness is meant: a key, or a pass of its own.
    has_shone: bool,
    /// The first thing drawn in the dark, and a light that was on but black.
    in_the_dark: Option<(Site, Option<Light>)>,
    /// Whoever has used `GL_COLOR_MATERIAL` switches it off on purpose, as for a shadow's pass.
    knows_color_material: bool,
    /// The last colour that was drawn unlit.
    last_used: [f32; 3],
    /// The last colour that had none, and the material that was used instead.
    last_ignored: Option<([f32; 3], Material)>,
}

fn shines(light: &LightSource) -> bool {
    [light.diffuse, light.ambient, light.specular].into_iter().any(|color| rgb(color) != [0.0; 3])
}

impl Observer for Lighting {
    fn topics(&self) -> &'static [Topic] {
        &[Topic::Setting, Topic::Draw, Topic::Frame]
    }

    fn hear(&mut self, event: Event<'_>, view: &View<'_>, out: &mut Report) {
        match event {
            Event::After(Command::Set(setting), site) => self.set(setting, site, out),
            Event::Draw(drawing) if drawing.is_shaded() => self.draw(drawing, view.probe.is_examining(), out),
            Event::Frame(edge) if view.ends_picture(edge) => self.judge(out),
            _ => {}
        }
    }
}

impl Lighting {
    fn set(&mut self, setting: &Setting, site: Site, out: &mut Report) {
        match *setting {
            Setting::Enable(Capability::Lighting, true) => self.switched_on_at = Some(site),
            Setting::Enable(Capability::ColorMaterial, true) => self.knows_color_material = true,
            Setting::Enable(switch, false) if Light::from_code(switch.code()).is_some() => {
                self.has_shone = true
            }
            Setting::Light(light, name, value) => {
                self.described.get_or_insert(light);
                if name == GL_POSITION && value.len == 3 {
                    out.warn(WarningKind::ShortPosition, site, || {
                        format!(
                            "A light's position takes four numbers, and {} has three. The fourth was \
                             taken as 1; C would read past the array.\n\
                             Add 1 for a lamp at that point, or 0 for a sun in that direction.",
                            Tuple(&value.numbers[..3])
                        )
                    });
                }
            }
            _ => {}
        }
    }

    fn draw(&mut self, drawing: &Drawing<'_>, is_examined: bool, out: &mut Report) {
        let state = drawing.state;
        if !state.is_enabled(GL_LIGHTING) {
            self.last_used = rgb(state.current.color);
        }
        if !drawing.is_lit() {
            return;
        }
        if state.enabled_lights().any(shines) {
            self.has_shone = true;
            self.check_color(drawing, out);
            if self.normals.check_given(drawing, out) {
                check_lengths(drawing, is_examined, out);
            }
        } else if self.in_the_dark.is_none() && !self.needs_no_light(state) {
            self.in_the_dark =
                Some((drawing.site, Light::ALL.iter().copied().find(|&light| state.is_enabled(light))));
        }
    }

    /// Whether the user lights the scene by other means.
    fn needs_no_light(&self, state: &State) -> bool {
        let has_ambient = state.lighting.ambient != state::Lighting::default().ambient;
        rgb(state.materials()[0].colors[3]) != [0.0; 3] || (has_ambient && self.described.is_none())
    }

    fn judge(&mut self, out: &mut Report) {
        let Some((drawn, black)) = self.in_the_dark.take().filter(|_| !self.has_shone) else { return };
        let site = self.switched_on_at.unwrap_or(drawn);
        out.warn(WarningKind::NoLight, site, || {
            let (drawn, light) = (Line(drawn, site), self.described.unwrap_or(GL_LIGHT0));
            match black {
                Some(light) => format!(
                    "Lighting is on, but {light} is black, so what is drawn at {drawn} is dark and flat.\n\
                     Only GL_LIGHT0 starts white. Call light({light}, GL_DIFFUSE, [1, 1, 1, 1])."
                ),
                None => format!(
                    "Lighting is on but no light is, so what is drawn at {drawn} is dark and flat.\n\
                     Each light has a switch of its own: call enable({light})."
                ),
            }
        });
    }

    /// A colour beside a material of the user's may be there for when lighting is off. It is a
    /// mistake if there is no such material, or if the colours change and the material does not.
    fn check_color(&mut self, drawing: &Drawing<'_>, out: &mut Report) {
        let state = drawing.state;
        if self.knows_color_material
            || state.is_enabled(GL_COLOR_MATERIAL)
            || !drawing.was_given(AttributeMask::COLOR)
        {
            return;
        }
        let material = state.lighting.materials[0];
        let colors = drawing.sample(3).map(|vertex| rgb(vertex.color));
        let is_lost = |color: &[f32; 3]| {
            ![WHITE, self.last_used].contains(color) && !material.colors.map(rgb).contains(color)
        };
        let Some(color) = colors.filter(is_lost).last() else { return };
        let earlier = self.last_ignored.replace((color, material));
        let is_grey = rgb(material.colors[1]) == GREY && rgb(material.colors[3]) == [0.0; 3];
        if is_grey || earlier.is_some_and(|earlier| earlier.0 != color && earlier.1 == material) {
            let was_called =
                (drawing.attributes.inside | drawing.attributes.fresh).contains(AttributeMask::COLOR);
            let site = drawing.attributes.color_site.filter(|_| was_called).unwrap_or(drawing.site);
            out.warn(WarningKind::IgnoredColor, site, || {
                let instead =
                    if is_grey { "light grey".into() } else { Tuple(&rgb(material.colors[1])).to_string() };
                format!(
                    "Lighting ignores the colour {}: what is drawn at {} takes the material's, which is \
                     {instead}.\n\
                     Call enable(GL_COLOR_MATERIAL) once to make the material follow color, or set it with \
                     material.",
                    Tuple(&color),
                    Line(drawing.site, site)
                )
            });
        }
    }
}
