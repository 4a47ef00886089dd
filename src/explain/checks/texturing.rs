//! Textures that cannot be used, and texturing that was left on.

use std::collections::BTreeMap;

use crate::base::Site;
use crate::base::enums::*;
use crate::commands::Command;
use crate::explain::words::Line;
use crate::explain::{Drawing, Event, Observer, Report, Resource, Topic, View, WarningKind};
use crate::render::TextureOp;
use crate::state::{AttributeMask, Setting, State, Texture};

#[derive(Default)]
pub(super) struct Texturing {
    switched_on_at: Option<Site>,
    has_tex_gen: bool,
    /// The last map of texture coordinates.
    map: Option<MapTarget>,
    bound_at: [Option<Site>; 4],
    /// The last call that made a texture, and the texture that was bound then, if it had no image.
    made: Option<(Site, Option<u32>)>,
    /// Each empty texture that was bound when `load_texture` made another in its place.
    replaced_at: BTreeMap<u32, Site>,
    /// Where each texture whose mipmaps were missing at the time got its image, by target and name.
    filled_at: BTreeMap<(usize, u32), Site>,
}

impl Observer for Texturing {
    fn topics(&self) -> &'static [Topic] {
        &[Topic::Setting, Topic::Command, Topic::Resource, Topic::Draw]
    }

    fn hear(&mut self, event: Event<'_>, view: &View<'_>, out: &mut Report) {
        match event {
            Event::After(Command::Set(setting), site) => self.set(setting, site),
            Event::After(&Command::Texture(target, level, ref op), site) => {
                self.edit(view.state, target, level, op, site)
            }
            Event::Made(Resource::Texture, site) => {
                let (name, texture) = (
                    view.state.active_texturing().binding(GL_TEXTURE_2D),
                    view.state.bound_texture(GL_TEXTURE_2D),
                );
                self.made = Some((site, (name != 0 && texture.base().is_none()).then_some(name)));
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
            Setting::Enable(
                Capability::Texture1d
                | Capability::Texture2d
                | Capability::Texture3d
                | Capability::TextureCubeMap,
                true,
            ) => self.switched_on_at = Some(site),
            Setting::TexGen(..) => self.has_tex_gen = true,
            Setting::Map(map, _) if (2..6).contains(&(map as usize % 8)) => self.map = Some(map),
            Setting::BindTexture(target, _) => {
                self.bound_at[target as usize] = Some(site);
                // Only `load_texture` and `create_texture` both make and bind.
                if let Some((_, Some(empty))) = self.made.take_if(|(made_at, _)| *made_at == site)
                    && self.replaced_at.len() < Self::MAX_REMEMBERED
                {
                    self.replaced_at.insert(empty, site);
                }
            }
            _ => {}
        }
    }

    fn edit(&mut self, state: &State, target: TextureTarget, level: i32, op: &TextureOp, site: Site) {
        let is_new_image = level == 0
            && matches!(op, TextureOp::Image(..) | TextureOp::CopyImage(..) | TextureOp::Volume(..));
        if is_new_image && self.filled_at.len() < Self::MAX_REMEMBERED {
            self.filled_at.insert((target.kind() as usize, state.active_texturing().binding(target)), site);
        }
    }

    fn draw(&self, drawing: &Drawing<'_>, out: &mut Report) {
        match drawing.state.enabled_texture(0) {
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
        if drawing.was_given(AttributeMask::TEX_COORD) || is_chosen || state.generators(0) != [None; 4] {
            return;
        }
        out.warn(WarningKind::MissingTexCoords, drawing.site, || {
            let since = self.switched_on_at.map(|site| format!(", since {},", Line(site, drawing.site)));
            format!(
                "Texturing is on{} but this has no texture coordinates, so one texel tints all of it.\n{}",
                since.unwrap_or_default(),
                self.remedy(target, state)
            )
        });
    }

    /// What would give a drawing texture coordinates.
    fn remedy(&self, target: TextureTarget, state: &State) -> String {
        let [vertices, coordinates] =
            [GL_VERTEX_ARRAY, GL_TEXTURE_COORD_ARRAY].map(|array| state.client.now.array(array));
        match self.map {
            _ if vertices.enabled && !coordinates.enabled && !coordinates.numbers.is_empty() => {
                "Its tex_coord_pointer has no effect until you call enable_client_state(GL_TEXTURE_COORD_ARRAY).".into()
            }
            Some(map) if !state.is_enabled(map) => format!("Its map has no effect until you call enable({map})."),
            _ if self.has_tex_gen => format!("To use tex_gen, call enable(GL_TEXTURE_GEN_S) and enable(GL_TEXTURE_GEN_T). Or call disable({target})."),
            _ => format!("Call disable({target}) before it, or give it coordinates with tex_coord2, tex_gen or quadric_texture."),
        }
    }

    fn report_incomplete(&self, texture: &Texture, drawing: &Drawing<'_>, out: &mut Report) {
        let (target, name) = (texture.target, drawing.state.texturing.binding(texture.target));
        if texture.base().is_none() {
            // Binding 0 is a common way to say "no texture".
            if let Some(&site) = self.replaced_at.get(&name) {
                out.warn(WarningKind::IncompleteTexture, site, || format!(
                    "This makes a new texture, and does not fill the bound one. So texture {name} has no image, and what is drawn at {} is not textured.\n\
                     Bind the name that load_texture or create_texture returns, and drop the gen_textures.", Line(drawing.site, site)));
            } else if name != 0 {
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
        }
        let site = self.filled_at.get(&(target as usize, name)).copied().unwrap_or(drawing.site);
        out.warn(WarningKind::IncompleteTexture, site, || {
            if !texture.has_base() {
                return format!(
                    "The six faces of texture {name} are not alike, so what is drawn at {} is not textured.\n\
                     Give every face an image of the same size and format.",
                    Line(drawing.site, site)
                );
            }
            let levels = texture.levels(target);
            let wrong = texture.mipmaps().find(|&(index, wanted)| levels.get(index) != Some(&Some(wanted)));
            let lack = match wrong.filter(|_| levels[1..].iter().any(Option::is_some)) {
                Some((index, wanted)) => {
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
