//! Colours from 0 to 255 where OpenGL takes 0 to 1, and the reverse.

use super::tally::Tally;
use crate::base::Site;
use crate::base::enums::*;
use crate::commands::Command;
use crate::explain::drawing::SAMPLES;
use crate::explain::words::Tuple;
use crate::explain::{Drawing, Event, HintKind, Observer, Report, Topic, View, WarningKind};
use crate::state::{AttributeMask, Setting, State};

/// A smaller number may be meant to overbrighten.
const LEAST_BYTE: f32 = 16.0;
const ONE_LEVEL: f32 = 1.0 / 255.0;

#[derive(Default)]
pub(super) struct Colors {
    /// The lights whose colours look like bytes. Attenuation, which may be set later, excuses them.
    lights: [Option<(Site, [f32; 3])>; 8],
    nearly_black: Tally<[f32; 3]>,
}

impl Observer for Colors {
    fn topics(&self) -> &'static [Topic] {
        &[Topic::Resource, Topic::Frame]
    }

    fn examined_topics(&self) -> &'static [Topic] {
        &[Topic::Setting, Topic::Command, Topic::Draw]
    }

    fn hear(&mut self, event: Event<'_>, view: &View<'_>, out: &mut Report) {
        match event {
            Event::After(Command::Set(setting), site) => self.set(setting, site, out),
            Event::After(Command::Bitmap(_), site) if !view.state.is_enabled(GL_LIGHTING) => check_color(
                view.state.current.color,
                false,
                view.history.attributes.color_site.unwrap_or(site),
                out,
            ),
            Event::Draw(drawing) if drawing.is_shaded() => {
                self.draw(drawing, view.probe.is_first_frame(), out)
            }
            // Picking by colour numbers its objects 1, 2 and 3, and reads them back.
            Event::Read => self.nearly_black = Tally::default(),
            Event::Frame(edge) if view.ends_picture(edge) && view.probe.is_first_frame() => {
                for (site, color) in self.nearly_black.suspects(1) {
                    out.hint(HintKind::OtherUnit, "Call color3 for", site, || format!(
            "color3ub{} is all but black, since it counts to 255.\nCall color3 for components from 0 to 1.",
            Tuple(&color.map(|component| (component * 255.0).round()))));
                }
            }
            _ => {}
        }
    }
}

impl Colors {
    fn set(&mut self, setting: &Setting, site: Site, out: &mut Report) {
        let is_color = |name| {
            matches!(name, GL_AMBIENT | GL_DIFFUSE | GL_AMBIENT_AND_DIFFUSE | GL_SPECULAR | GL_EMISSION)
        };
        let bytes = match *setting {
            Setting::ClearColor(color) => as_bytes(color, false),
            Setting::Fog(GL_FOG_COLOR, value) | Setting::TexEnv(_, GL_TEXTURE_ENV_COLOR, value) => {
                as_bytes(value.numbers, false)
            }
            Setting::LightModel(GL_LIGHT_MODEL_AMBIENT, value) => as_bytes(value.numbers, true),
            Setting::Material(_, name, value) if is_color(name) => as_bytes(value.numbers, true),
            Setting::Light(light, name, value) if is_color(name) => {
                let suspect = &mut self.lights[(light.code() - GL_LIGHT0.code()) as usize];
                return *suspect = as_bytes(value.numbers, true).map(|color| (site, color)).or(*suspect);
            }
            _ => None,
        };
        if let Some(color) = bytes {
            report_setting(setting.as_call().0, color, site, out);
        }
    }

    fn draw(&mut self, drawing: &Drawing<'_>, is_first_frame: bool, out: &mut Report) {
        let (state, is_lit) = (drawing.state, drawing.is_lit());
        if is_lit {
            self.check_lights(state, out);
        }
        if state.is_enabled(GL_LIGHTING) && !state.is_enabled(GL_COLOR_MATERIAL) {
            return;
        }
        let is_compiled = drawing.own.contains(AttributeMask::COLOR)
            && !drawing.attributes.inside.contains(AttributeMask::COLOR);
        let site = drawing.attributes.color_site.filter(|_| !is_compiled).unwrap_or(drawing.site);
        for vertex in drawing.sample(SAMPLES) {
            check_color(vertex.color, is_lit, site, out);
            let [red, green, blue, alpha] = vertex.color;
            if state.is_enabled(GL_BLEND) && state.color_buffer.blend_factors[0] == GL_SRC_ALPHA {
                check_alpha(alpha, is_first_frame, site, out);
            }
            if [red, green, blue] != [0.0; 3] {
                let is_one_level =
                    [red, green, blue].iter().all(|&component| component == 0.0 || component == ONE_LEVEL);
                self.nearly_black.add(site, is_one_level.then_some([red, green, blue]));
            }
        }
    }

    fn check_lights(&mut self, state: &State, out: &mut Report) {
        for ((suspect, source), &light) in self.lights.iter_mut().zip(&state.lighting.lights).zip(Light::ALL)
        {
            if let Some((site, color)) =
                suspect.take_if(|_| state.is_enabled(light)).filter(|_| source.attenuation == [1.0, 0.0, 0.0])
            {
                report_setting("light", color, site, out);
            }
        }
    }
}

/// The colour, if it is made of bytes and that shows. Unlit, (255, 0, 0) is clamped to the red that was meant.
fn as_bytes([red, green, blue, _]: [f32; 4], is_lit: bool) -> Option<[f32; 3]> {
    let color = [red, green, blue];
    let are_bytes = color.iter().any(|&x| x >= LEAST_BYTE)
        && color.iter().all(|x| (0.0..=255.0).contains(x) && x.fract() == 0.0);
    (are_bytes && (is_lit || color.iter().any(|x| x.min(1.0) - x / 255.0 > 0.1))).then_some(color)
}

fn check_color(color: [f32; 4], is_lit: bool, site: Site, out: &mut Report) {
    if let Some(color) = as_bytes(color, is_lit) {
        out.warn(WarningKind::ColorRange, site, || {
            let effect = match is_lit {
                true => "is lit at full brightness from every side".to_owned(),
                false => format!("is drawn as {}", Tuple(&color.map(|component| component.min(1.0)))),
            };
            format!(
                "A colour's components run from 0 to 1, so {} {effect}.\n\
                 Call color3ub for components from 0 to 255, or divide them by 255.0.",
                Tuple(&color)
            )
        });
    }
}

/// After the first frame, an alpha of one level may be part of a fade.
fn check_alpha(alpha: f32, is_first_frame: bool, site: Site, out: &mut Report) {
    if as_bytes([alpha; 4], false).is_some() {
        out.warn(WarningKind::ColorRange, site, || {
            format!("Alpha runs from 0 to 1, so {alpha} is opaque.\nDivide it by 255.0, or call color4ub.")
        });
    } else if alpha == ONE_LEVEL && is_first_frame {
        out.hint(HintKind::OtherUnit, "255 is opaque", site, || {
            "An alpha of 1 in color4ub is all but invisible.\nThere, 255 is opaque.".into()
        });
    }
}

fn report_setting(call: &str, color: [f32; 3], site: Site, out: &mut Report) {
    out.warn(WarningKind::ColorRange, site, || {
        format!(
            "{call} takes components from 0 to 1, so {} is far too bright.\nDivide each by 255.0.",
            Tuple(&color)
        )
    });
}
