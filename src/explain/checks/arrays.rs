//! Vertex arrays that were filled after their pointer calls, as C allows, and so were copied empty.

use crate::base::Site;
use crate::base::enums::*;
use crate::explain::words::Line;
use crate::explain::{ClientCall, Edge, Event, HintKind, Observer, Report, Topic, View, WarningKind};
use crate::state::State;

const REMEDY: &str = "Here a pointer call copies the array, where C keeps its address. Call it after filling the array, and again after each change.";

#[derive(Default)]
pub(super) struct Arrays([Option<Zeros>; 5]);

/// A copy that holds nothing but zeros.
#[derive(Clone, Copy)]
struct Zeros {
    site: Site,
    read_at: Option<Site>,
    /// Whether it has outlasted a frame. Particles that all start at the origin are copied anew for each.
    is_old: bool,
}

impl Observer for Arrays {
    fn topics(&self) -> &'static [Topic] {
        &[Topic::Client, Topic::Frame]
    }

    fn hear(&mut self, event: Event<'_>, view: &View<'_>, out: &mut Report) {
        match event {
            Event::Client(ClientCall::Pointer(array), site) => {
                let elements = view.state.client.now.array(array);
                let is_zeros = array != GL_EDGE_FLAG_ARRAY
                    && elements.len() > 1
                    && (0..elements.len()).all(|index| elements.element(index)[..3] == [0.0; 3]);
                self.0[array as usize] = is_zeros.then_some(Zeros { site, read_at: None, is_old: false });
            }
            Event::Client(ClientCall::ReadArrays, site) => {
                for (zeros, &array) in self.0.iter_mut().zip(ClientArray::ALL) {
                    zeros
                        .iter_mut()
                        .filter(|_| is_used(array, view.state))
                        .for_each(|zeros| zeros.read_at = Some(site));
                }
            }
            Event::Frame(edge) if view.ends_picture(edge) || edge == Edge::Resting => {
                self.judge(edge == Edge::Resting || !view.history.is_in_window(), out)
            }
            _ => {}
        }
    }
}

impl Arrays {
    fn judge(&mut self, is_final: bool, out: &mut Report) {
        for (zeros, &array) in self.0.iter_mut().zip(ClientArray::ALL) {
            let Some(Zeros { site, read_at: Some(read_at), is_old }) = zeros else { continue };
            if !std::mem::replace(is_old, true) && !is_final {
                continue;
            }
            let message = || {
                format!(
                    "{array} held only zeros when this copied it, and those are what is drawn at {}.\n{REMEDY}",
                    Line(read_at, site)
                )
            };
            match array {
                // They may be meant to be black.
                GL_COLOR_ARRAY => out.hint(HintKind::NotSetUp, REMEDY, site, message),
                _ => out.warn(WarningKind::EmptyArray, site, message),
            }
        }
    }
}

fn is_used(array: ClientArray, state: &State) -> bool {
    state.client.now.array(array).enabled
        && match array {
            GL_NORMAL_ARRAY => state.is_enabled(GL_LIGHTING),
            GL_TEXTURE_COORD_ARRAY => state.texture_of(0).is_some(),
            _ => true,
        }
}
