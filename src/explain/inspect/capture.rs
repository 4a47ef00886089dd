//! The observer that fills a [`Frame`], and that passes each call through the user's changes.

use std::collections::{HashMap, VecDeque};
use std::rc::Rc;

use cgmath::{Matrix4, SquareMatrix, Vector4};

use super::call::{Call, CallId, Issued, Kind, Line, Subject};
use super::edits::Edits;
use super::frame::{Frame, Heads};
use super::inherit::Patch;
use super::nesting::{Nesting, Scope};
use super::op::Op;
use super::scene::{Content, Item, Look, Place, Role, bounds_of};
use crate::base::Site;
use crate::base::enums::*;
use crate::base::math::matrix::inverse_or_identity;
use crate::commands::{Command, Step};
use crate::explain::history::notation;
use crate::explain::{Block, Drawing, Edge, Event, Observer, Report, Topic, View};
use crate::state::{Lighting, MatrixOp, Setting, State};

/// While the inspector is closed, `init` and `reshape` are followed for at most this many calls.
const MAX_SETUP_CALLS: usize = 1000;

/// One level of a matrix stack.
#[derive(Clone, Copy)]
struct Level {
    head: Option<usize>,
    /// The part of its product that is the camera's: the view, or the lens.
    base: Matrix4<f32>,
}

#[derive(Default)]
pub(crate) struct Capture {
    pub frame: Frame,
    pub edits: Edits,
    /// Whether the inspector is open. If not, only transforms and lights are followed.
    pub is_open: bool,
    /// Whether the next frame is the last one over again, with other changes.
    pub is_repeating: bool,
    /// See [`Role::Mark`].
    pub true_projection: Option<Matrix4<f32>>,
    stacks: [Vec<Level>; 3],
    heads: Heads,
    nesting: Nesting,
    counts: HashMap<Line, u32>,
    serial: u64,
    /// Whether nothing that depends on the matrices has come since the last transform.
    is_in_run: bool,
    /// Whether a callback other than `display` has changed a matrix since the frame ended.
    has_moved_on: bool,
    /// The calls that have been passed on, and whose outcome has yet to be heard.
    expected: VecDeque<Issued>,
    /// `None` once the state has changed.
    look: Option<Rc<Look>>,
    /// Where `raster_pos` put the raster position, and how far bitmaps have moved it.
    raster: (Option<Place>, [f32; 2]),
}

impl Observer for Capture {
    fn topics(&self) -> &'static [Topic] {
        use Topic::*;
        match self.is_open {
            true => &[Rewrite, Transform, Setting, Error, Before, List, Label, Command, Draw, Block, Frame],
            false => &[Rewrite, Transform, Setting, Error],
        }
    }

    fn rewrite(&mut self, command: &Command, site: Site, view: &View<'_>) -> Option<Vec<Step>> {
        let op = Op::of(command);
        if let Some(given) = op {
            let subject = match given {
                Op::Matrix(_) => Subject::Stack(view.state.matrices.mode),
                Op::Light(light, name, _) => Subject::Light(light, name),
            };
            let (id, follows) =
                (self.id(site, given.name(), subject), std::mem::replace(&mut self.is_in_run, true));
            self.serial += 1;
            self.edits.pass(Issued { follows, ..Issued::new(id, self.serial, given) }, &mut self.expected);
            if self.edits.count() == 0 && self.expected.len() == 1 {
                return None;
            }
        } else if self.is_in_run && ends_run(command) {
            self.is_in_run = false;
            self.edits.flush(&mut self.expected);
        } else {
            return None;
        }
        let step = |issued: &Issued| Step {
            command: command_for(issued, view.state),
            site: issued.id.line.site.unwrap_or(site),
        };
        let own = op.is_none().then(|| Step { command: command.clone(), site });
        (op.is_some() || !self.expected.is_empty())
            .then(|| self.expected.iter().map(step).chain(own).collect())
    }

    fn hear(&mut self, event: Event<'_>, view: &View<'_>, _: &mut Report) {
        use Command::*;
        let state = view.state;
        match event {
            Event::After(Matrix(_) | Set(Setting::Light(..)), _) if !self.expected.is_empty() => {
                self.expected.pop_front().into_iter().for_each(|issued| self.add_op(issued, state))
            }
            Event::Error { command: Some(Matrix(_) | Set(Setting::Light(..))), .. } => {
                _ = self.expected.pop_front()
            }
            Event::After(Matrix(MatrixOp::Push), site) => self.push(site, state),
            Event::After(Matrix(MatrixOp::Pop), _) => self.pop(state),
            Event::After(Set(_) | UseProgram(_), _) => self.look = None,

            Event::After(Label(Some(label)), site) => {
                let id = self.id(site, "with_label", Subject::Other);
                self.open(Scope::Label, Call::new(id, Kind::Label(label.clone())), state)
            }
            Event::After(Label(None), _) => self.nesting.close(Scope::Label),
            Event::Before(list @ (CallList(_) | CallLists(_) | Replay(_)), site) => {
                let call = Call::new(self.id(site, list.name(), Subject::Other), Kind::Block);
                self.nesting.open_lazily(Call {
                    matrix: *state.matrices.modelview(),
                    prior: self.top(GL_MODELVIEW).head,
                    ..call
                });
            }
            Event::After(CallList(_) | CallLists(_) | Replay(_), _)
            | Event::Error { command: Some(CallList(_) | CallLists(_) | Replay(_)), .. } => {
                self.nesting.close(Scope::List)
            }
            Event::Enter(Block::Canvas(_), site) => {
                let id = self.id(site, "with_canvas", Subject::Other);
                self.open(Scope::Canvas, Call::new(id, Kind::Block), state)
            }
            Event::Leave(Block::Canvas(_)) => {
                self.look = None;
                self.nesting.close(Scope::Canvas)
            }

            Event::Draw(drawing) if view.is_in_frame() => self.add_drawing(drawing, view),
            Event::After(&RasterPos(position), _) if view.is_in_frame() => {
                self.raster =
                    (Some(Place { bounds: bounds_of([position].into_iter()), ..self.place(state) }), [0.0; 2])
            }
            Event::After(WindowPos(_), _) => self.raster.0 = None,
            Event::Before(command @ (Bitmap(_) | DrawPixels(_) | CopyPixels(..)), site)
                if view.is_in_frame() =>
            {
                let content =
                    Content::Raster(Box::new((command.clone(), state.raster_position, self.raster.1)));
                if let Bitmap(bitmap) = command {
                    self.raster.1 = [0, 1].map(|i| self.raster.1[i] + bitmap.advance[i]);
                }
                self.add_flat(content, self.raster.0, site, command.name(), view);
            }
            Event::After(&Clear(mask), site) if view.is_in_frame() => {
                self.add_flat(Content::Clear(mask), None, site, "clear", view)
            }
            Event::Frame(Edge::DisplayEnded) => {
                self.frame.number += u64::from(!std::mem::take(&mut self.is_repeating));
                self.has_moved_on = false;
            }
            _ => {}
        }
    }
}

/// Whether a transform that is being held back must be carried out before this.
fn ends_run(command: &Command) -> bool {
    match command {
        Command::Set(setting) => {
            matches!(setting, Setting::ClipPlane(..) | Setting::TexGen(..) | Setting::PopAttrib)
        }
        _ => !matches!(
            command,
            Command::Color(_) | Command::Normal(_) | Command::TexCoord(_) | Command::Clear(_)
        ),
    }
}

fn command_for(issued: &Issued, state: &State) -> Command {
    match issued.op {
        op if !issued.is_off => op.command(),
        // It does nothing, and is still heard in its turn.
        Op::Matrix(_) => Command::Matrix(MatrixOp::Mode(state.matrices.mode)),
        // A light would keep what the frame before gave it, so it gets its initial value.
        Op::Light(light, name, _) => {
            let mut value = Lighting::default().lights[light.index().unwrap_or(0)].value(name);
            if issued.op.is_placed() {
                value.numbers =
                    (inverse_or_identity(state.matrices.modelview()) * Vector4::from(value.numbers)).into();
            }
            Op::Light(light, name, value).command()
        }
    }
}

/// The camera's part of a product, once this call has made it `matrix`.
fn base_after(issued: &Issued, matrix: Matrix4<f32>, base: Matrix4<f32>, is_pushed: bool) -> Matrix4<f32> {
    let is_rigid = || {
        notation::decomposed(notation::widened(&matrix))
            .is_some_and(|all| !all.iter().any(|factor| factor.starts_with('S')))
    };
    match (issued.id.line.subject, issued.op) {
        _ if issued.is_off => base,
        (_, Op::Matrix(MatrixOp::Translate(_) | MatrixOp::Rotate(..) | MatrixOp::Scale(_))) => base,
        (Subject::Stack(GL_PROJECTION), _)
        | (_, Op::Matrix(MatrixOp::LookAt(_) | MatrixOp::LoadIdentity)) => matrix,
        // A scene's camera loads its view, and then each node loads its own matrix inside a push.
        (_, Op::Matrix(MatrixOp::Load(_))) if !is_pushed && is_rigid() => matrix,
        _ => base,
    }
}

impl Capture {
    /// Begins a frame, or takes up the state again after a time of not listening. Returns what the user's
    /// changes make of the state that it inherits.
    pub fn start_over(&mut self, state: &State) -> Vec<Patch> {
        let rewinds = self.is_repeating && !self.has_moved_on;
        let patches = self.frame.start_over(self.heads, rewinds, state, &mut self.edits);
        self.heads = self.frame.start;
        for (stack, head) in self.stacks.iter_mut().zip(self.heads.stacks) {
            let product: Vec<_> = self.frame.product(head).map(|place| &self.frame.calls[place]).collect();
            let after = |base, call: &&Call| {
                call.issued().map_or(base, |issued| base_after(issued, call.matrix, base, false))
            };
            *stack = vec![Level { head, base: product.iter().rev().fold(Matrix4::identity(), after) }];
        }
        (self.nesting, self.look, self.raster, self.is_in_run) = Default::default();
        self.counts.clear();
        patches
    }

    /// What is kept while nothing listens: the inherited calls, and none of a frame's memory.
    pub fn parked(mut self) -> Self {
        self.frame.calls.shrink_to_fit();
        self.frame.scene = Default::default();
        Self { frame: self.frame, heads: self.heads, serial: self.serial, ..Self::default() }
    }

    fn id(&mut self, site: Site, name: &'static str, subject: Subject) -> CallId {
        let line = Line { site: Some(site), name, subject };
        let count = self.counts.entry(line).or_default();
        CallId { line, nth: std::mem::replace(count, count.saturating_add(1)) }
    }

    fn add(&mut self, call: Call) -> Option<usize> {
        self.frame.version += 1;
        self.nesting.add(call, &mut self.frame, if self.is_open { Frame::MAX_CALLS } else { MAX_SETUP_CALLS })
    }

    fn open(&mut self, scope: Scope, call: Call, state: &State) {
        let mode = if let Scope::Push(mode) = scope { mode } else { GL_MODELVIEW };
        let place =
            self.add(Call { matrix: *state.matrices.stack(mode).top(), prior: self.top(mode).head, ..call });
        self.nesting.open(scope, place);
    }

    fn top(&self, mode: MatrixMode) -> Level {
        self.stacks[mode as usize].last().copied().unwrap_or(Level { head: None, base: Matrix4::identity() })
    }

    fn set_top(&mut self, mode: MatrixMode, level: Level) {
        let stack = &mut self.stacks[mode as usize];
        stack.pop();
        stack.push(level);
        self.heads.stacks[mode as usize] = level.head;
        self.look.take_if(|_| mode == GL_TEXTURE);
    }

    fn push(&mut self, site: Site, state: &State) {
        let mode = state.matrices.mode;
        let (id, top) = (self.id(site, "push_matrix", Subject::Stack(mode)), self.top(mode));
        // A scene or a shadow pushes every stack for itself, under a label at the user's line.
        let is_at_label = |row: &Call| matches!(row.kind, Kind::Label(_)) && row.id.line.site == Some(site);
        if self.nesting.parent().is_some_and(|parent| is_at_label(&self.frame.calls[parent])) {
            self.nesting.open(Scope::Push(mode), None);
        } else {
            self.open(Scope::Push(mode), Call::new(id, Kind::Push), state);
        }
        self.stacks[mode as usize].push(top);
    }

    fn pop(&mut self, state: &State) {
        let mode = state.matrices.mode;
        self.nesting.close(Scope::Push(mode));
        // The push may have come before the frame.
        let stack = &mut self.stacks[mode as usize];
        stack.pop();
        let base = if mode == GL_PROJECTION { *state.matrices.projection() } else { Matrix4::identity() };
        let level = stack.last().copied().unwrap_or(Level { head: None, base });
        self.set_top(mode, level);
    }

    fn add_op(&mut self, issued: Issued, state: &State) {
        let mode = if let Subject::Stack(mode) = issued.id.line.subject { mode } else { GL_MODELVIEW };
        let (top, stack) = (self.top(mode), state.matrices.stack(mode));
        let mut call = Call { matrix: *stack.top(), ..Call::new(issued.id, Kind::Op(issued.into())) };
        match issued.op {
            Op::Matrix(_) => {
                call.prior = top.head.filter(|_| issued.is_off || !issued.op.is_load());
                self.frame.note_use(call.prior);
                let base = base_after(&issued, call.matrix, top.base, stack.depth() > 1);
                let head = self.add(call);
                self.has_moved_on = true;
                self.set_top(mode, Level { head, base });
            }
            Op::Light(light, name, _) => {
                let number = light.index().unwrap_or(0);
                call.prior = top.head.filter(|_| issued.op.is_placed());
                call.result = state.lighting.lights[number].value(name).numbers;
                self.frame.note_use(call.prior);
                (self.heads.lights[number][name as usize], self.look) = (self.add(call), None);
            }
        }
    }

    fn place(&mut self, state: &State) -> Place {
        let [modelview, projection] = [GL_MODELVIEW, GL_PROJECTION].map(|mode| self.top(mode));
        let heads = [modelview.head, projection.head];
        heads.into_iter().for_each(|head| self.frame.note_use(head));
        let (scene, viewport) = (&mut self.frame.scene, state.viewport.rectangle);
        let matrices @ [to_eye, to_clip] = [*state.matrices.modelview(), *state.matrices.projection()];
        let last = scene.items.iter().rev().take(8).find_map(|item| item.place.camera);
        let last = last
            .filter(|&last| scene.cameras[last].viewport == viewport && scene.cameras[last].lens != to_clip);
        let is_masked = state.is_enabled(GL_STENCIL_TEST) || state.color_buffer.blend_factors[0] == GL_ZERO;
        let (role, camera) = match self.true_projection {
            Some(matrix) if last.is_some() => (Role::Mark(matrix), last),
            _ if last.is_some() && is_masked && matrices == [Matrix4::identity(); 2] => (Role::Cover, last),
            _ => (Role::Model, scene.camera(viewport, projection.base, modelview.base)),
        };
        Place { modelview: to_eye, projection: to_clip, heads, camera, role, bounds: None }
    }

    fn add_drawing(&mut self, drawing: &Drawing<'_>, view: &View<'_>) {
        let (state, vertices) = (drawing.state, drawing.geometry.vertices.len());
        self.frame.version += 1;
        let is_repeat = self.look.is_some() && self.last_row(drawing.site).is_some();
        if is_repeat && self.frame.scene.add_to_last(drawing)
            || !self.frame.scene.make_room(if drawing.mesh.is_some() { 0 } else { vertices })
        {
            return;
        }
        let place = self.place(state);
        let Some(camera) = place.camera.map(|camera| &mut self.frame.scene.cameras[camera]) else {
            return self.frame.scene.items_left_out += 1;
        };
        camera.weight += vertices as u64 * if state.is_enabled(GL_DEPTH_TEST) { 100 } else { 1 };
        let lit = (0..8)
            .filter(|number| state.is_enabled(GL_LIGHTING) && state.enabled.lights() >> number & 1 == 1);
        for number in lit.clone() {
            camera.add_light(
                number,
                &state.lighting.lights[number],
                self.heads.lights[number][GL_POSITION as usize],
            );
        }
        lit.flat_map(|number| self.heads.lights[number]).for_each(|head| self.frame.note_use(head));
        let (content, bounds) = self.frame.scene.keep(drawing);
        self.add_item(content, Place { bounds, ..place }, drawing.site, "draw", view);
    }

    /// Adds what is drawn in window coordinates.
    fn add_flat(
        &mut self,
        content: Content,
        place: Option<Place>,
        site: Site,
        name: &'static str,
        view: &View<'_>,
    ) {
        let identity = Matrix4::identity();
        let nowhere = Place {
            modelview: identity,
            projection: identity,
            heads: [None; 2],
            camera: None,
            role: Role::Model,
            bounds: None,
        };
        self.frame.version += 1;
        if self.frame.scene.make_room(0) {
            self.add_item(content, place.unwrap_or(nowhere), site, name, view);
        }
    }

    /// The last row, if it is this line's drawing and nothing has come since.
    fn last_row(&self, site: Site) -> Option<usize> {
        let last = self.frame.scene.items.last()?.call.filter(|&row| row + 1 == self.frame.calls.len())?;
        let call = &self.frame.calls[last];
        (call.id.line.site == Some(site)
            && call.parent == self.nesting.parent()
            && self.frame.calls_left_out == 0)
            .then_some(last)
    }

    fn add_item(&mut self, content: Content, place: Place, site: Site, name: &'static str, view: &View<'_>) {
        let next = self.frame.scene.items.len();
        let call = self.last_row(site).or_else(|| {
            let row = Call::new(self.id(site, name, Subject::Other), Kind::Draw(next..next));
            self.add(Call { matrix: place.modelview, prior: place.heads[0], ..row })
        });
        if let Some(Kind::Draw(items)) = call.map(|call| &mut self.frame.calls[call].kind) {
            items.end = next + 1;
        }
        let look = self
            .look
            .get_or_insert_with(|| Look::new(view.state, view.canvas.program().as_ref()).into())
            .clone();
        self.frame.scene.items.push(Item { content, look, current: view.state.current, place, call });
    }
}
