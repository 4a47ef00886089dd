//! Where the current colour, normal and texture coordinates came from.

use crate::base::Site;
use crate::commands::Command;
use crate::state::{AttributeMask, State, Vertex};

/// Tells a current attribute that was meant for the next geometry from one that is left over.
#[derive(Clone, Copy)]
pub(crate) struct AttributeHistory {
    /// Set since the open primitive began.
    pub inside: AttributeMask,
    /// Set outside a primitive, since the last one.
    pub fresh: AttributeMask,
    /// Those of the fresh that a list set. A list ends by setting what its last vertex had.
    listed: AttributeMask,
    /// Those that were fresh when the raster position was last set.
    pub raster: AttributeMask,
    /// The values that the user last set outside any primitive or list.
    pub chosen: Vertex,
    pub color_site: Option<Site>,
}

impl Default for AttributeHistory {
    fn default() -> Self {
        let none = AttributeMask::empty();
        Self { inside: none, fresh: none, listed: none, raster: none, chosen: Vertex::BARE, color_site: None }
    }
}

impl AttributeHistory {
    /// Keeps up with a command that has been carried out, in a primitive or a list or neither.
    #[inline(always)]
    pub fn follow(&mut self, command: &Command, site: Site, state: &State, is_inside: bool, is_listed: bool) {
        let current = &state.current;
        match command {
            Command::Element(vertex) => self.inside |= vertex.mask,
            Command::Color(_) => {
                self.set(AttributeMask::COLOR, current, is_inside, is_listed);
                // A list keeps a colour, but not the line that set it.
                self.color_site = (!is_listed).then_some(site);
            }
            Command::Normal(_) => self.set(AttributeMask::NORMAL, current, is_inside, is_listed),
            Command::TexCoord(_) => self.set(AttributeMask::TEX_COORD, current, is_inside, is_listed),
            &Command::EvalCoord(dimensions, _) | &Command::EvalPoint(dimensions, _) => {
                self.inside |= state.evaluated_attributes(dimensions)
            }
            Command::End | Command::Draw(_) => self.use_up(),
            Command::RasterPos(_) => {
                self.raster = self.fresh;
                self.use_up();
            }
            Command::CallList(_) | Command::CallLists(_) | Command::Replay(_) => self.fresh -= self.listed,
            _ => {}
        }
    }

    #[inline]
    fn set(&mut self, attribute: AttributeMask, current: &Vertex, is_inside: bool, is_listed: bool) {
        if is_inside {
            self.inside |= attribute;
            return;
        }
        self.fresh |= attribute;
        self.listed.set(attribute, is_listed);
        if !is_listed {
            let mask = self.chosen.mask | attribute;
            self.chosen = Vertex { mask, ..Vertex { mask: attribute, ..*current }.completed(&self.chosen) };
        }
    }

    #[inline]
    fn use_up(&mut self) {
        [self.inside, self.fresh, self.listed] = [AttributeMask::empty(); 3];
    }
}
