//! Textures that cannot be used, and texturing that was left on.

use std::collections::BTreeMap;

use crate::base::Site;
use crate::base::enums::*;
use crate::commands::Command;
use crate::explain::words::Line;
use crate::explain::{Drawing, Event, Observer, Report, Topic, View, WarningKind};
use crate::render::TextureOp;
use crate::state::{AttributeMask, Setting, State, Texture};

#[derive(Default)]
pub(super) struct Texturing {
    switched_on_at: Option<Site>,
    bound_at: [Option<Site>; 2],
    /// Where each texture whose mipmaps were missing at the time got its image, by target and name.
    filled_at: BTreeMap<(usize, u32), Site>,
}

impl Observer for Texturing {
    fn topics(&self) -> &'static [Topic] {
        &[Topic::Setting, Topic::Command, Topic::Draw]
    }

    fn hear(&mut self, event: Event<'_>, view: &View<'_>, out: &mut Report) {
        match event {
            Event::After(Command::Set(setting), site) => self.set(setting, site),
            Event::After(&Command::Texture(target, level, ref op), site) => {
                self.edit(view.state, target, level, op, site)
            }
            Event::Draw(drawing) if drawing.is_shaded() => self.draw(drawing, out),
            _ => {}
        }
    }
}

impl Texturing {
    /// Past this, a report blames the drawing instead.
    const MAX_REMEMBERED: usize = 4096;

    fn set(&mut self, setting: &Setting, site: Site) {
        match *setting {
            Setting::Enable(Capability::Texture1d | Capability::Texture2d, true) => {
                self.switched_on_at = Some(site)
            }
            Setting::BindTexture(target, _) => self.bound_at[target as usize] = Some(site),
            _ => {}
        }
    }

    fn edit(&mut self, state: &State, target: TextureTarget, level: i32, op: &TextureOp, site: Site) {
        let is_new_image = level == 0 && matches!(op, TextureOp::Image(..) | TextureOp::CopyImage(..));
        if is_new_image && self.filled_at.len() < Self::MAX_REMEMBERED {
            self.filled_at.insert((target as usize, state.texturing.binding(target)), site);
        }
    }

    fn draw(&self, drawing: &Drawing<'_>, out: &mut Report) {
        match drawing.state.enabled_texture() {
            Some(texture) if texture.is_complete() => self.check_coordinates(texture.target, drawing, out),
            Some(texture) => self.report_incomplete(texture, drawing, out),
            None => {}
        }
    }

    fn check_coordinates(&self, target: TextureTarget, drawing: &Drawing<'_>, out: &mut Report) {
        let (state, chosen) = (drawing.state, drawing.attributes.chosen);
        // One pair of coordinates for many primitives picks a colour from a palette.
        let is_chosen =
            chosen.mask.contains(AttributeMask::TEX_COORD) && chosen.tex_coord == state.current.tex_coord;
        if drawing.was_given(AttributeMask::TEX_COORD) || is_chosen || state.generators() != [None; 4] {
            return;
        }
        out.warn(WarningKind::MissingTexCoords, drawing.site, || {
            let since = self.switched_on_at.map(|site| format!(", since {},", Line(site, drawing.site)));
            format!(
                "Texturing is on{} but this has no texture coordinates, so one texel tints all of it.\n\
                 Call disable({target}) before it, or give it coordinates with tex_coord2 or tex_gen.",
                since.unwrap_or_default()
            )
        });
    }

    fn report_incomplete(&self, texture: &Texture, drawing: &Drawing<'_>, out: &mut Report) {
        let (target, name) = (texture.target, drawing.state.texturing.binding(texture.target));
        let Some(base) = texture.base() else {
            // Binding 0 is a common way to say "no texture".
            if name != 0 {
                let site = self.bound_at[target as usize].unwrap_or(drawing.site);
                out.warn(WarningKind::IncompleteTexture, site, || {
                    format!(
                        "Texture {name} has no image, so what is drawn at {} is not textured.\n\
                         An image goes to the texture that is bound at the time: call bind_texture before \
                         tex_image_2d.",
                        Line(drawing.site, site)
                    )
                });
            }
            return;
        };
        let site = self.filled_at.get(&(target as usize, name)).copied().unwrap_or(drawing.site);
        out.warn(WarningKind::IncompleteTexture, site, || {
            let mut levels = (1..).zip(base.mipmaps().zip(&texture.levels[1..]));
            let wrong = levels.find(|(_, (wanted, level))| Some(*wanted) != **level);
            let lack = match wrong.filter(|_| texture.levels[1..].iter().any(Option::is_some)) {
                Some((index, (wanted, _))) => {
                    format!("no level {index} of {} × {} in level 0's format", wanted.size[0], wanted.size[1])
                }
                None => "no mipmaps".into(),
            };
            format!(
                "Texture {name} has {lack}, but its filter is {}, so what is drawn at {} is not textured.\n\
                 Call tex_parameter({target}, GL_TEXTURE_MIN_FILTER, GL_LINEAR), or \
                 generate_mipmap({target}).",
                texture.sampling.min_filter,
                Line(drawing.site, site)
            )
        });
    }
}
