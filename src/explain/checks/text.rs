//! Bitmap text that does not get the colour that was meant for it.

use crate::base::Site;
use crate::base::enums::*;
use crate::commands::Command;
use crate::explain::words::{Line, Tuple, rgb};
use crate::explain::{Event, Observer, Report, Topic, View, WarningKind};
use crate::state::{AttributeMask, BaseFormat, unit};

/// Colours that differ by less than this in every component pass for the same.
const NOTICEABLE: f32 = 0.15;

#[derive(Default)]
pub(super) struct Text {
    /// The raster position that has not been drawn at yet.
    placed: Option<Placed>,
}

#[derive(Clone, Copy)]
struct Placed {
    site: Site,
    color: [f32; 3],
    is_lit: bool,
}

impl Observer for Text {
    fn topics(&self) -> &'static [Topic] {
        &[Topic::Command]
    }

    fn hear(&mut self, event: Event<'_>, view: &View<'_>, out: &mut Report) {
        match event {
            _ if view.state.selection.active => {}
            Event::After(command @ (Command::RasterPos(_) | Command::WindowPos(_)), site) => {
                let is_lit = matches!(command, Command::RasterPos(_)) && view.state.is_enabled(GL_LIGHTING);
                self.placed = Some(Placed { site, color: rgb(view.state.current.color), is_lit });
                if is_lit {
                    check_ignored(view, site, out);
                }
            }
            Event::After(Command::Bitmap(_), site) if view.state.raster_position.valid => {
                self.placed.take().into_iter().for_each(|placed| check_drawn(placed, site, view, out))
            }
            _ => {}
        }
    }
}

fn check_drawn(placed: Placed, site: Site, view: &View<'_>, out: &mut Report) {
    let (state, attributes) = (view.state, &view.history.attributes);
    let (current, drawn) = (rgb(state.current.color), rgb(state.raster_position.color));
    let differs = |color: [f32; 3]| (0..3).any(|i| (unit(color[i]) - drawn[i]).abs() > NOTICEABLE);
    let texture = state
        .texture_of(0)
        .filter(|texture| texture.base().is_some_and(|level| level.base_format() != BaseFormat::Depth));
    let late_color = attributes
        .color_site
        .filter(|_| current != placed.color && attributes.fresh.contains(AttributeMask::COLOR));
    if let Some(color_site) = late_color.filter(|_| differs(current)) {
        out.warn(WarningKind::TextColor, color_site, || {
            format!(
                "This colour comes too late for the text at {}, which keeps the {} that it got at {}.\n\
             Set the colour before raster_pos.",
                Line(site, color_site),
                Tuple(&drawn),
                Line(placed.site, color_site)
            )
        });
    } else if placed.is_lit && state.is_enabled(GL_COLOR_MATERIAL) && differs(placed.color) {
        out.warn(WarningKind::TextColor, placed.site, || {
            format!(
                "This is lit like a vertex, so the text at {} is {}, not {}.\n\
             Call disable(GL_LIGHTING) before raster_pos.",
                Line(site, placed.site),
                Tuple(&drawn),
                Tuple(&placed.color)
            )
        });
    }
    if let Some(texture) = texture
        .filter(|_| !attributes.raster.contains(AttributeMask::TEX_COORD) && state.generators(0) == [None; 4])
    {
        out.warn(WarningKind::TextColor, site, || {
            format!(
                "Texturing is still on, so one texel of the bound texture tints all of this text.\n\
             Call disable({}) before it.",
                texture.target
            )
        });
    }
}

/// The raster position is lit like a vertex, and gives its colour to the text drawn there.
fn check_ignored(view: &View<'_>, site: Site, out: &mut Report) {
    let (state, attributes) = (view.state, &view.history.attributes);
    let is_ignored = !state.is_enabled(GL_COLOR_MATERIAL);
    let color_site =
        attributes.color_site.filter(|_| is_ignored && attributes.raster.contains(AttributeMask::COLOR));
    let is_lost = !state.lighting.materials[0].colors.map(rgb).contains(&rgb(state.current.color));
    if let Some(color_site) = color_site.filter(|_| is_lost && state.raster_position.valid) {
        out.warn(WarningKind::IgnoredColor, color_site, || {
            format!(
                "Lighting ignores the colour set here, and lights the raster_pos at {} instead, so \
                     text there takes the material's.\n\
                     Call disable(GL_LIGHTING) before raster_pos.",
                Line(site, color_site)
            )
        });
    }
}
