//! Shows each command, and each end of a frame, to the checks. None of it runs while warnings are off.

use std::mem::replace;

use super::checks::{
    Blank, Depth, Drawing, Drift, Lighting, Names, Resource, Shadows, Stacks, Supply, Texturing, arguments,
};
use super::{Diagnostics, WarningKind, is_ours};
use crate::Gl;
use crate::command::{Command, Site};
use crate::enums::*;
use crate::lists::Purpose;
use crate::render::TextureOp;
use crate::state::{Fault, Given, Setting, State};

/// All that the checks remember.
#[derive(Default)]
pub(crate) struct Watch {
    stacks: Stacks,
    drift: Drift,
    supply: Supply,
    lighting: Lighting,
    texturing: Texturing,
    depth: Depth,
    shadows: Shadows,
    blank: Blank,
    names: Names,
    /// How many scratch canvases are open. What is drawn on them is no part of the frame.
    scratch_canvases: usize,
    driver: Driver,
}

/// What has been ending the frames.
#[derive(Clone, Copy, Default, PartialEq)]
enum Driver {
    /// Nothing yet, so all that the program has done is one frame.
    #[default]
    Nothing,
    Swaps,
    /// A window, which is in `display` or between two calls of it.
    Display,
    Events,
}

impl Watch {
    fn new(state: &State, is_untouched: bool) -> Self {
        let mut watch = Self { blank: Blank::new(is_untouched), ..Self::default() };
        watch.stacks.start(state);
        watch.drift.start(state);
        watch
    }

    fn inspect(&mut self, drawing: &Drawing<'_>, out: &mut Diagnostics) {
        if drawing.state.selection.active {
            return;
        }
        let modelview = self.stacks.top(GL_MODELVIEW);
        if drawing.is_shaded() {
            arguments::check_lens(modelview, out);
            self.lighting.draw(drawing, modelview, out);
            self.texturing.draw(drawing, out);
        }
        if self.scratch_canvases == 0 {
            self.depth.draw(drawing);
            self.shadows.draw(drawing, modelview);
            self.blank.draw(drawing);
        }
    }

    /// The checks that need the whole picture.
    fn judge_picture(&mut self, out: &mut Diagnostics) {
        self.lighting.judge(out);
        self.depth.judge(out);
        self.shadows.judge(out);
        self.blank.judge(matches!(self.driver, Driver::Display | Driver::Events), out);
    }
}

impl Gl {
    /// Starts or stops watching, to suit the switches. Returns whether it is watching.
    pub(crate) fn update_watch(&mut self) -> bool {
        if self.diagnostics.kinds.has_warnings() != self.watch.is_some() {
            let is_untouched = !self.renderer.unseen && self.stats() == Default::default();
            self.watch = self.watch.is_none().then(|| Watch::new(&self.state, is_untouched).into());
        }
        self.watch.is_some()
    }

    /// Looks at the vertices that this command is about to draw and forget.
    #[inline]
    pub(crate) fn watch_before(&mut self, command: &Command) {
        let Some(watch) = &mut self.watch else { return };
        if let Some((geometry, site)) = self.immediate.drawn_by(command) {
            let drawing = Drawing {
                state: &self.state,
                geometry,
                site: self.diagnostics.blamed(site),
                own: watch.supply.inside,
                supply: &{ watch.supply },
                renderer: &self.renderer,
            };
            watch.inspect(&drawing, &mut self.diagnostics);
        }
    }

    /// Looks at a command that has been carried out.
    #[inline]
    pub(crate) fn watch_after(&mut self, command: &Command, site: Site) {
        let Some(watch) = &mut self.watch else { return };
        let (state, out) = (&self.state, &mut self.diagnostics);
        let (is_inside, is_listed) = (self.immediate.open.is_some(), self.lists.depth > 0);
        match *command {
            Command::Vertex(position) if is_inside => arguments::check_vertex(position, site, out),
            Command::Element(ref vertex) => {
                arguments::check_vertex(vertex.position, site, out);
                watch.supply.inside |= vertex.given;
            }
            Command::Color(_) => {
                watch.supply.set(Given::COLOR, &state.current, is_inside, is_listed);
                // A list keeps a colour, but not the line that set it.
                watch.supply.color_site = (!is_listed).then_some(site);
            }
            Command::Normal(_) => watch.supply.set(Given::NORMAL, &state.current, is_inside, is_listed),
            Command::TexCoord(_) => watch.supply.set(Given::TEX_COORD, &state.current, is_inside, is_listed),
            Command::Begin(_) | Command::EdgeFlag(_) => {}
            Command::End => watch.supply.use_up(),
            _ => self.watch_occasional(command, site),
        }
    }

    /// The commands that do not come once for each vertex.
    fn watch_occasional(&mut self, command: &Command, site: Site) {
        let Some(watch) = &mut self.watch else { return };
        let (state, site, out) = (&self.state, self.diagnostics.blamed(site), &mut self.diagnostics);
        let is_in_frame = watch.scratch_canvases == 0 && !state.selection.active;
        match *command {
            Command::Matrix(ref op) => {
                arguments::check_transform(op, state, site, out);
                watch.stacks.transform(op, state, site, out);
                watch.drift.transform(op, state, site);
            }
            Command::Draw(ref mesh) => {
                mesh.not_finite.into_iter().for_each(|position| arguments::check_vertex(position, site, out));
                let drawing = Drawing {
                    state,
                    geometry: mesh.geometry(),
                    site,
                    own: mesh.any_given,
                    supply: &{ watch.supply },
                    renderer: &self.renderer,
                };
                watch.inspect(&drawing, out);
                watch.supply.use_up();
            }
            Command::Set(Setting::PushAttrib(_) | Setting::PopAttrib) => watch.stacks.attrib(state, site),
            Command::Set(ref setting) => {
                watch.lighting.set(setting, site, out);
                watch.texturing.set(setting, site);
                watch.depth.set(setting, site);
            }
            Command::Texture(target, level, ref op) => {
                watch.texturing.edit(state, target, level, op, site);
                if matches!(op, TextureOp::CopyImage(..) | TextureOp::CopySubImage(..)) {
                    self.watch_read();
                }
            }
            Command::CallList(_) | Command::CallLists(_) | Command::Replay(_) => {
                Names::check_call(command, self.lists.table(), state, site, out);
                watch.supply.leave_list();
            }
            // The maps may supply any attribute.
            Command::EvalCoord(..) | Command::EvalPoint(..) => {
                watch.supply.inside |= Given::NORMAL | Given::TEX_COORD;
            }
            Command::RasterPos(_) if !state.selection.active => {
                watch.lighting.place_text(state, &watch.supply, site, out);
                watch.supply.use_up();
                watch.blank.raster_site = Some(site);
            }
            _ if !is_in_frame => {}
            Command::Vertex(_) => watch.blank.stray_vertex(site),
            Command::Clear(mask) => {
                watch.depth.clear(mask, state, site);
                watch.shadows.clear(mask, out);
                watch.blank.clear(mask, state, site);
            }
            Command::Bitmap(_) | Command::DrawPixels(_) => watch.blank.draw_pixels(state, site),
            Command::EvalMesh(..) | Command::CopyPixels(..) | Command::Accum(..) => watch.blank.show(site),
            _ => {}
        }
    }

    /// Adds to an error the earlier lines that led to it.
    #[cold]
    pub(crate) fn watch_refused(&mut self, command: &Command, mut fault: Fault, site: Site) -> Fault {
        if let Some(watch) = &mut self.watch {
            let (code, why) = &mut *fault.0;
            why.extend(watch.stacks.explain(command, *code, &self.state, self.diagnostics.blamed(site)));
        }
        fault
    }

    /// What this crate makes for itself, such as impostors, it also keeps within bounds.
    pub(crate) fn watch_new_names(&mut self, resource: Resource, site: Site) {
        if let Some(watch) = self.watch.as_mut().filter(|_| !is_ours(site)) {
            watch.names.make(resource, site);
        }
    }

    /// Notes that the program has read the canvas.
    pub(crate) fn watch_read(&mut self) {
        if let Some(watch) = self.watch.as_mut().filter(|watch| watch.scratch_canvases == 0) {
            watch.blank.read();
        }
    }

    /// Notes that a scratch canvas has been opened (1) or closed (−1).
    pub(crate) fn watch_scratch_canvas(&mut self, change: isize) {
        if let Some(watch) = &mut self.watch {
            watch.scratch_canvases = watch.scratch_canvases.saturating_add_signed(change);
        }
    }

    /// What `init`, `reshape` and the input callbacks did to the matrices was meant to last.
    pub(crate) fn watch_display_start(&mut self) {
        if let Some(watch) = &mut self.watch {
            watch.driver = Driver::Display;
            watch.stacks.start(&self.state);
            watch.drift.start(&self.state);
            watch.blank.start();
        }
    }

    /// Pushes are judged here and not at the swap, since a pop may come after it.
    pub(crate) fn watch_display_end(&mut self) {
        let Some(watch) = &mut self.watch else { return };
        if replace(&mut watch.driver, Driver::Events) == Driver::Display {
            watch.stacks.judge("display returned", &self.state, &mut self.diagnostics);
            watch.drift.judge(&self.state, &mut self.diagnostics);
        }
    }

    pub(crate) fn watch_frame_end(&mut self) {
        self.check_ended("the frame");
        let Some(watch) = &mut self.watch else { return };
        let (state, out) = (&self.state, &mut self.diagnostics);
        if matches!(watch.driver, Driver::Nothing | Driver::Swaps) {
            watch.driver = Driver::Swaps;
            watch.stacks.judge("the frame ended", state, out);
            watch.drift.judge(state, out);
        }
        watch.judge_picture(out);
        watch.names.judge([self.lists.table().len(), state.textures.count()], out);
        watch.depth.next_frame();
        watch.shadows.next_frame();
    }

    /// A program with no frames has finished a picture when it saves one.
    pub(crate) fn watch_saved_picture(&mut self) {
        let watch = self.watch.as_mut().filter(|watch| watch.scratch_canvases == 0);
        if let Some(watch) = watch.filter(|watch| watch.driver == Driver::Nothing) {
            watch.judge_picture(&mut self.diagnostics);
        }
    }

    /// Notes that a window has nothing more to draw until its user does something.
    pub(crate) fn watch_rest(&mut self) {
        if let Some(watch) = &mut self.watch {
            watch.blank.stop_waiting(&mut self.diagnostics);
        }
    }

    /// The last chance to speak.
    pub(crate) fn watch_drop(&mut self) {
        if self.watch.is_none() || std::thread::panicking() {
            return;
        }
        self.check_ended("the program");
        self.watch_saved_picture();
        self.watch_rest();
        if let Some(watch) = self.watch.as_mut().filter(|watch| watch.driver == Driver::Nothing) {
            watch.stacks.judge("the program ended", &self.state, &mut self.diagnostics);
        }
    }

    fn check_ended(&mut self, what: &str) {
        let out = &mut self.diagnostics;
        if let Some((primitive, site)) = self.immediate.open {
            out.warn(WarningKind::MissingEnd, site, || {
                format!(
                    "This begin({primitive}) had no end when {what} ended, so its vertices were not \
                     drawn, and most calls after it were refused. Call end() after the last vertex."
                )
            });
        }
        for recorder in &self.recorders {
            if let Purpose::List(name, mode) = recorder.purpose {
                out.warn(WarningKind::MissingEnd, recorder.site, || {
                    let fate = if mode == GL_COMPILE { "instead of being drawn" } else { "too" };
                    format!(
                        "List {name} was still open when {what} ended, so every call since went into it \
                         {fate}.\n\
                         Call end_list() after the last call that belongs in it."
                    )
                });
            }
        }
    }
}
