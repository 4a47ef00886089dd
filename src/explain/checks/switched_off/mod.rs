//! What was set up but never switched on, and the reverse.
//!
//! A program that switches lighting on with a key looks the same, so these are hints. Each waits
//! until something is drawn that it would change, and any `enable` or `disable` of it shows that the
//! user knows of the switch. `rules` has the table.

mod rules;

use self::rules::{Use, implied_by, is_partial, prepared_by, rule};
use crate::base::enums::*;
use crate::base::{Site, is_ours};
use crate::commands::Command;
use crate::explain::{ClientCall, Event, HintKind, Observer, Report, Topic, View};
use crate::state::{Enables, Setting, State};

pub(super) struct SwitchedOff {
    /// The switches that the user has set, either way, and those whose feature the user has set up.
    switched: Enables,
    prepared: Enables,
    /// What has had only one of the two so far.
    halves: Vec<Half>,
}

struct Half {
    switch: Capability,
    site: Site,
    /// Whether the half that it has is the `enable`.
    is_on: bool,
    /// Whether something has been drawn that the other half would change.
    matters: bool,
}

impl Observer for SwitchedOff {
    fn topics(&self) -> &'static [Topic] {
        &[Topic::Setting, Topic::Command, Topic::Client, Topic::Frame]
    }

    fn examined_topics(&self) -> &'static [Topic] {
        &[Topic::Primitive, Topic::Draw]
    }

    fn hear(&mut self, event: Event<'_>, view: &View<'_>, out: &mut Report) {
        match event {
            Event::After(&Command::Set(Setting::Enable(switch, on)), site) if !self.switched.has(switch) => {
                self.switch(switch, on, site)
            }
            Event::After(command @ (Command::Set(_) | Command::Texture(..) | Command::Clear(_)), site) => {
                for switch in prepared_by(command).into_iter().flatten() {
                    self.prepare(switch, !is_partial(command), site);
                }
                if matches!(command, Command::Clear(_)) {
                    self.weigh(Use::Clear, view);
                }
            }
            Event::After(
                &(Command::EvalCoord(dimensions, _)
                | Command::EvalPoint(dimensions, _)
                | Command::EvalMesh(dimensions, ..)),
                _,
            ) => self.weigh(Use::Evaluate(dimensions), view),
            Event::Client(ClientCall::Switch(array), site) => self.switch(array.into(), false, site),
            Event::Client(ClientCall::Pointer(array), site) => self.prepare(array.into(), true, site),
            Event::Client(ClientCall::ReadArrays, _) => self.weigh(Use::ReadArrays, view),
            Event::Draw(drawing) if !drawing.has_program => {
                implied_by(drawing).for_each(|switch| self.prepare(switch, false, drawing.site));
                self.weigh(Use::Draw(drawing), view);
            }
            Event::Frame(edge) if view.ends_picture(edge) => {
                self.weigh(Use::Picture, view);
                self.judge(out);
            }
            _ => {}
        }
    }
}

impl SwitchedOff {
    pub fn new(state: &State) -> Self {
        // How whatever is on already was set up is not known.
        Self { switched: state.enabled, prepared: state.enabled, halves: Vec::new() }
    }

    fn switch(&mut self, switch: Capability, on: bool, site: Site) {
        if is_ours(site) && !on {
            return;
        }
        // One polygon offset serves all three modes, so it is in use once any of them is switched.
        let offsets = [GL_POLYGON_OFFSET_FILL, GL_POLYGON_OFFSET_LINE, GL_POLYGON_OFFSET_POINT];
        for &known in if offsets.contains(&switch) { &offsets[..] } else { std::slice::from_ref(&switch) } {
            self.switched.set(known, true);
            self.halves.retain(|half| half.switch != known);
        }
        if on && !self.prepared.has(switch) && rule(switch).unprepared.is_some() {
            self.halves.push(Half { switch, site, is_on: true, matters: false });
        }
        for other in prepared_by(&Command::Set(Setting::Enable(switch, on))).into_iter().flatten() {
            self.prepare(other, true, site);
        }
    }

    /// `is_enough` says that the feature needs no more setting up.
    #[inline]
    fn prepare(&mut self, switch: Capability, is_enough: bool, site: Site) {
        if self.prepared.has(switch) {
            return;
        }
        self.prepared.set(switch, is_enough);
        self.halves.retain(|half| !(half.switch == switch && half.is_on && is_enough));
        if !self.switched.has(switch) && !self.halves.iter().any(|half| half.switch == switch) {
            self.halves.push(Half { switch, site, is_on: false, matters: false });
        }
    }

    fn weigh(&mut self, what: Use<'_>, view: &View<'_>) {
        for half in self.halves.iter_mut().filter(|half| !half.matters) {
            let rule = rule(half.switch);
            half.matters = match rule.unprepared.filter(|_| half.is_on) {
                Some((_, matters)) => view.state.is_enabled(half.switch) && matters(what, half.switch, view),
                None => (rule.matters)(what, half.switch, view),
            };
        }
    }

    fn judge(&mut self, out: &mut Report) {
        for Half { switch, site, is_on, .. } in self.halves.extract_if(.., |half| half.matters) {
            let rule = rule(switch);
            let suffix = if ClientArray::from_code(switch.code()).is_some() { "_client_state" } else { "" };
            let enable = format!("enable{suffix}({switch})");
            match (is_on, rule.unprepared) {
                (false, _) => out.hint(HintKind::NotEnabled, &enable, site, || {
                    format!(
                        "{switch} was never switched on, so {}.\n\
                     Call {enable}, or disable{suffix}({switch}) if that is meant.",
                        rule.effect
                    )
                }),
                (true, Some((remedy, _))) => out.hint(HintKind::NotSetUp, remedy, site, || {
                    format!("{switch} is on, but was not fully set up.\n{remedy}")
                }),
                (true, None) => {}
            }
        }
    }
}
