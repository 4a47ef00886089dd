//! Lists that do not exist, and lists and textures that pile up.

use crate::base::{Site, is_ours};
use crate::commands::{Command, Recording};
use crate::explain::{Edge, Event, Observer, Report, Resource, Topic, View, WarningKind};
use crate::state::{self, State};

/// A program may well load things over its first few frames.
const FRAMES_TO_LEAK: u32 = 10;

/// A line that makes lists or textures.
struct Source {
    resource: Resource,
    site: Site,
    is_active: bool,
    /// For how many frames running it has made some while their number grew.
    streak: u32,
}

#[derive(Default)]
pub(super) struct Names {
    sources: Vec<Source>,
    /// How many of each resource there were when the last frame ended.
    counts: [usize; 2],
}

impl Observer for Names {
    fn topics(&self) -> &'static [Topic] {
        &[Topic::List, Topic::Resource, Topic::Frame]
    }

    fn hear(&mut self, event: Event<'_>, view: &View<'_>, out: &mut Report) {
        match event {
            Event::After(command, site) => {
                Self::check_call(command, view.lists.table(), view.state, site, out)
            }
            // What this crate makes for itself, such as impostors, it also keeps within bounds.
            Event::Made(resource, site) if !is_ours(site) => self.make(resource, site),
            Event::Frame(Edge::FrameEnded) => {
                self.judge([view.lists.table().len(), view.state.textures.count()], out)
            }
            _ => {}
        }
    }
}

impl Names {
    fn make(&mut self, resource: Resource, site: Site) {
        match self.sources.iter_mut().find(|source| (source.resource, source.site) == (resource, site)) {
            Some(source) => source.is_active = true,
            None => self.sources.push(Source { resource, site, is_active: true, streak: 0 }),
        }
    }

    fn judge(&mut self, counts: [usize; 2], out: &mut Report) {
        let before = std::mem::replace(&mut self.counts, counts);
        self.sources.retain_mut(|source| {
            source.streak = source.streak.saturating_add(1);
            std::mem::take(&mut source.is_active)
                && counts[source.resource as usize] > before[source.resource as usize]
        });
        for source in self.sources.iter().filter(|source| source.streak == FRAMES_TO_LEAK) {
            out.warn(WarningKind::Leak, source.site, || {
                let (count, what) =
                    (counts[source.resource as usize], ["list", "texture"][source.resource as usize]);
                format!(
                    "This has made a new {what} in each of the last {FRAMES_TO_LEAK} frames. There are \
                     now {count}, and each keeps its memory.\n\
                     Make it once, in init, and keep its name; or free it with delete_{what}s."
                )
            });
        }
    }

    fn check_call(
        command: &Command,
        lists: &state::Names<Option<Recording>>,
        state: &State,
        site: Site,
        out: &mut Report,
    ) {
        let is_unfilled = |name: u32| matches!(lists.get(&name), Some(None));
        match *command {
            Command::CallList(name) => match lists.get(&name) {
                Some(Some(_)) => {}
                // A font sets aside a run of names, and fills those of the letters that it has.
                Some(None) if is_unfilled(name.wrapping_sub(1)) || is_unfilled(name.wrapping_add(1)) => {}
                Some(None) => out.warn(WarningKind::MissingList, site, || {
                    format!(
                        "List {name} has a name but no content, so this draws nothing.\n\
                         Fill it first, between new_list({name}, GL_COMPILE) and end_list()."
                    )
                }),
                None => out.warn(WarningKind::MissingList, site, || {
                    let hint = match name {
                        0 => "No list is ever 0: was the name from gen_lists or with_list stored?",
                        _ => {
                            "Make it with new_list and end_list before this runs, and do not delete it \
                             until after."
                        }
                    };
                    format!("There is no list {name}, so this draws nothing.\n{hint}")
                }),
            },
            // A string may hold letters that have no list, but hardly nothing else.
            Command::CallLists(ref offsets) if offsets.iter().any(|offset| *offset != offsets[0]) => {
                let base = state.list_base;
                if !offsets.iter().any(|offset| lists.contains_key(&base.wrapping_add(*offset))) {
                    out.warn(WarningKind::MissingList, site, || {
                        format!(
                            "None of these {} lists exists, so this draws nothing. The first is {base} + \
                             {}.\n\
                             Check that they were made, and that list_base is what they were numbered \
                             from.",
                            offsets.len(),
                            offsets[0]
                        )
                    });
                }
            }
            _ => {}
        }
    }
}
