//! The steps of one trace, and the tree that they form.

use std::collections::HashMap;
use std::rc::Rc;

use super::describe::{Call, Kind};
use super::film::Film;
use crate::base::Site;
use crate::base::enums::*;
use crate::base::notation::{counted, shortened};
use crate::explain::history::Product;
use crate::explain::{Report, View, Warning};

/// Calls after this many steps are only counted.
pub(super) const MAX_STEPS: usize = 400_000;
/// So are those after this many between one `begin` and its `end`.
pub(super) const MAX_IN_PRIMITIVE: usize = 200;
const MAX_NOTES: usize = 400;
/// How often the same error is noted at one line.
const MAX_REPEATS: usize = 20;
const MAX_MESSAGE: usize = 1000;

/// What the page shows of the state after a step.
#[derive(Clone)]
pub(super) struct Moment {
    pub tops: [Rc<Product>; 3],
    pub mode: MatrixMode,
    pub viewport: [i32; 4],
    /// How many calls of `with_canvas` are in progress.
    pub canvases: usize,
}

impl Moment {
    pub fn of(view: &View<'_>) -> Self {
        Self {
            tops: view.history.matrices.products().expect("the tracer asks for products"),
            mode: view.state.matrices.mode,
            viewport: view.state.viewport.rectangle,
            canvases: view.scratch_canvases,
        }
    }
}

pub(super) struct Step {
    pub call: Call,
    pub site: Option<Site>,
    pub parent: Option<usize>,
    pub moment: Moment,
    /// How many steps have drawn on the canvas, this one included.
    pub draws: u64,
    /// How many calls it stands for: 1, but for a gap and the two edges.
    pub calls: u64,
}

impl Step {
    pub fn is_gap(&self) -> bool {
        self.call.kind == Kind::Gap
    }
}

/// An error or a warning, at its step.
pub(super) struct Note {
    pub step: usize,
    pub warning: Warning,
    pub message: String,
    /// Whether it was given before the trace began. A warning is given only once.
    pub is_earlier: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Scope {
    /// With the depth that it took the stack to.
    Push(MatrixMode, usize),
    Primitive,
    /// A list, a label or a scratch canvas. These nest strictly, and the other two need not.
    Block(Kind),
}

pub(super) struct Log {
    pub steps: Vec<Step>,
    pub notes: Vec<Note>,
    pub notes_left_out: u64,
    pub film: Film,
    open: Vec<(Scope, usize)>,
    /// The vertices of the last step, while it is geometry that more may join.
    vertices: u64,
    draws: u64,
    /// Whether the last draw has still to be considered for a picture.
    is_unseen: bool,
    warnings_seen: usize,
    repeats: HashMap<(Site, Option<ErrorCode>), usize>,
}

impl Log {
    pub fn start(view: &View<'_>, report: &Report) -> Self {
        let (steps, notes, film, open, repeats) = Default::default();
        let [notes_left_out, vertices, draws] = [0; 3];
        let mut log = Self {
            steps,
            notes,
            notes_left_out,
            film,
            open,
            vertices,
            draws,
            is_unseen: false,
            warnings_seen: 0,
            repeats,
        };
        log.film.capture(&view.canvas, 0);
        log.edge("start of the frame", Moment::of(view));
        log.take_warnings(report);
        log.notes.iter_mut().for_each(|note| note.is_earlier = true);
        log
    }

    pub fn finish(&mut self, view: &View<'_>, report: &Report) {
        let moment = Moment::of(view);
        if self.film.stills.last().is_none_or(|still| still.draws < self.draws) && self.is_on_screen(&moment)
        {
            self.film.capture(&view.canvas, self.draws);
        }
        self.edge("end of the frame", moment);
        self.take_warnings(report);
        // A warning may come to light long after the line that it blames.
        for note in self.notes.iter_mut().filter(|note| note.warning.error_code().is_none()) {
            let is_blamed = |step: &Step| step.site == Some(note.warning.site());
            let before = self.steps[..=note.step].iter().rposition(is_blamed);
            note.step = before.or_else(|| self.steps.iter().position(is_blamed)).unwrap_or(note.step);
        }
        self.notes.sort_by_key(|note| note.step);
    }

    fn edge(&mut self, text: &str, moment: Moment) {
        let call = Call::new(Kind::Edge, text);
        self.steps.push(Step { call, site: None, parent: None, moment, draws: self.draws, calls: 0 });
    }

    pub fn is_on_screen(&self, moment: &Moment) -> bool {
        moment.canvases == self.steps[0].moment.canvases
    }

    /// Takes the picture of the last draw. That waits until the next call, which may be part of it.
    pub fn film_last_draw(&mut self, view: &View<'_>) {
        if std::mem::take(&mut self.is_unseen) && self.film.is_due(self.draws) {
            self.film.capture(&view.canvas, self.draws);
        }
    }

    /// Adds a step, or counts it in a gap.
    pub fn add(&mut self, call: Call, site: Site, moment: Moment) {
        if matches!(call.kind, Kind::Draw | Kind::Geometry) {
            self.count_draw(&moment);
        }
        let parent = self.open.last().map(|&(_, step)| step);
        let is_late_vertex = matches!(call.kind, Kind::Vertex | Kind::State)
            && matches!(self.open.last(), Some(&(Scope::Primitive, begin)) if self.steps.len() - begin > MAX_IN_PRIMITIVE);
        let step = Step { call, site: Some(site), parent, moment, draws: self.draws, calls: 1 };
        let is_full = self.steps.len() >= MAX_STEPS;
        match self.steps.last_mut() {
            _ if !is_full && !is_late_vertex => self.steps.push(step),
            Some(gap) if gap.is_gap() => {
                (gap.moment, gap.draws, gap.calls) = (step.moment, step.draws, gap.calls + 1);
            }
            _ => self.steps.push(Step { call: Call::new(Kind::Gap, ""), ..step }),
        }
    }

    fn count_draw(&mut self, moment: &Moment) {
        if self.is_on_screen(moment) {
            (self.draws, self.is_unseen) = (self.draws + 1, true);
        }
    }

    /// Makes the last step the parent of those that follow.
    pub fn open(&mut self, scope: Scope) {
        self.open.push((scope, self.steps.len() - 1));
        self.vertices = 0;
    }

    /// Adds a `pop_matrix` or an `end`, as the last child of the step that it undoes.
    pub fn add_closing(&mut self, call: Call, site: Site, moment: Moment, view: &View<'_>) {
        let ended = self.first_ended(view);
        self.open.truncate(ended.map_or(usize::MAX, |place| place + 1));
        self.add(call, site, moment);
        self.open.truncate(ended.unwrap_or(usize::MAX));
    }

    pub fn close(&mut self, block: Kind, view: &View<'_>) {
        if let Some(place) = self.open.iter().rposition(|(scope, _)| *scope == Scope::Block(block)) {
            self.open.truncate(place);
            self.open.truncate(self.first_ended(view).unwrap_or(usize::MAX));
        }
    }

    /// The outermost push or `begin` in the current block that has been undone.
    fn first_ended(&self, view: &View<'_>) -> Option<usize> {
        let block = self.open.iter().rposition(|(scope, _)| matches!(scope, Scope::Block(_)));
        (block.map_or(0, |place| place + 1)..self.open.len()).find(|&place| match self.open[place].0 {
            Scope::Push(mode, depth) => view.state.matrices.stack(mode).depth() < depth,
            _ => view.open_primitive.is_none(),
        })
    }

    /// Whether the last step is of this kind and was made at `site`. One call of the user's, such as
    /// `rect` or `bitmap_string`, may issue many commands, and that is how they are told.
    pub fn is_at(&self, kind: Kind, site: Site) -> bool {
        self.steps.last().is_some_and(|step| step.call.kind == kind && step.site == Some(site))
    }

    /// Counts a command as part of the last step.
    pub fn absorb(&mut self, is_vertex: bool) {
        self.vertices += u64::from(is_vertex);
    }

    /// Turns a `begin` that has absorbed all its vertices into one step that draws.
    pub fn fold_primitive(&mut self, primitive: Primitive, moment: &Moment) {
        if self.open.pop_if(|(scope, _)| *scope == Scope::Primitive).is_some() {
            self.count_draw(moment);
        }
        let detail = format!("{primitive}, {}", counted(self.vertices, "vertex", "vertices"));
        if let Some(step) = self.steps.last_mut() {
            (step.call, step.draws) = (Call { detail, ..Call::new(Kind::Geometry, "draw(…)") }, self.draws);
        }
    }

    /// The step that called the list that is running.
    pub fn innermost_list(&self) -> Option<usize> {
        self.open.iter().rfind(|(scope, _)| *scope == Scope::Block(Kind::List)).map(|&(_, step)| step)
    }

    pub fn take_warnings(&mut self, report: &Report) {
        let new = report.warnings().get(self.warnings_seen..).unwrap_or_default();
        self.warnings_seen = report.warnings().len();
        // Errors arrive through `note` each time that they happen, and not just the first.
        for warning in new.iter().filter(|warning| warning.error_code().is_none()) {
            self.note(warning, None);
        }
    }

    pub fn note(&mut self, warning: &Warning, step: Option<usize>) {
        let repeats = self.repeats.entry((warning.site(), warning.error_code())).or_default();
        *repeats += 1;
        if *repeats > MAX_REPEATS || self.notes.len() >= MAX_NOTES {
            self.notes_left_out += 1;
            return;
        }
        let (step, message) =
            (step.unwrap_or(self.steps.len() - 1), shortened(warning.message(), MAX_MESSAGE));
        self.notes.push(Note { step, warning: warning.clone(), message, is_earlier: false });
    }
}
