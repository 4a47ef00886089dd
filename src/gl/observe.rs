//! Telling observers what happens, and lending them a view. Nothing else in `Gl` knows who they are.

use crate::base::Site;
use crate::base::enums::GL_MODELVIEW;
use crate::commands::{Command, Recording};
use crate::explain::{
    Canvas, Drawing, Edge, Event, History, Observer, Observers, Report, Topic, View, checks,
};
use crate::gl::Gl;
use crate::render::batch::Geometry;
use crate::state::Fault;

pub(super) struct Observation {
    history: History,
    observers: Observers,
}

impl Gl {
    /// Lends `work` the observer of this type, which is made if there is none and dropped once it is done.
    pub(crate) fn with_observer<T: Observer + Default, R>(
        &mut self,
        work: impl FnOnce(&mut T, &View<'_>, &Report) -> R,
    ) -> R {
        let observers = self.observers();
        if observers.find::<T>().is_none() {
            observers.attach(T::default());
        }
        self.update_products();
        let result = self.with_view(|observers, view, report| Some(work(observers.find()?, view, report)));
        self.drop_finished_observers();
        result.flatten().expect("it was attached above")
    }

    /// The observer of this type, if there is one.
    pub(crate) fn observer<T: Observer>(&mut self) -> Option<&mut T> {
        self.observation.as_mut()?.observers.find()
    }

    /// Starts or stops the checks, to suit the switches.
    pub(super) fn update_checks(&mut self) {
        let are_wanted = self.report.kinds.has_warnings();
        if are_wanted != self.observers().has_checks() {
            let is_untouched = !self.renderer.unseen && self.stats() == Default::default();
            self.with_view(|observers, view, _| {
                observers.set_checks(if are_wanted { checks::all(view, is_untouched) } else { Vec::new() })
            });
        }
        self.drop_finished_observers();
    }

    fn observers(&mut self) -> &mut Observers {
        let new = || Observation { history: History::new(&self.state), observers: Observers::default() };
        &mut self.observation.get_or_insert_with(|| new().into()).observers
    }

    fn drop_finished_observers(&mut self) {
        self.observation.iter_mut().for_each(|observation| observation.observers.drop_finished());
        self.observation.take_if(|observation| observation.observers.is_empty());
        self.update_products();
    }

    fn update_products(&mut self) {
        if let Some(Observation { history, observers }) = self.observation.as_deref_mut() {
            let are_needed = observers.iter_mut().any(|observer| observer.needs_products());
            history.matrices.keep_products(are_needed, &self.state.matrices);
        }
    }

    #[inline(always)]
    fn with_view<R>(&mut self, work: impl FnOnce(&mut Observers, &View<'_>, &mut Report) -> R) -> Option<R> {
        let Observation { history, observers } = self.observation.as_deref_mut()?;
        let view = View {
            state: &self.state,
            history,
            lists: &self.lists,
            shapes: &self.shapes,
            recorders: &self.recorders,
            open_primitive: self.immediate.open,
            gathered: self.immediate.gathered(),
            scratch_canvases: self.frame.scratch_canvases,
            canvas: Canvas::new(&mut self.renderer),
        };
        Some(work(observers, &view, &mut self.report))
    }

    #[inline(always)]
    pub(super) fn is_heard(&self, topic: Topic) -> bool {
        self.observation.as_ref().is_some_and(|observation| observation.observers.listen_to(topic))
    }

    #[inline(always)]
    pub(super) fn announce(&mut self, event: Event<'_>) {
        let topic = event.topic(self.immediate.open.is_some());
        if self.is_heard(topic) {
            self.tell(topic, event);
        }
    }

    #[inline(never)]
    fn tell(&mut self, topic: Topic, event: Event<'_>) {
        self.with_view(|observers, view, report| observers.tell(topic, event, view, report));
    }

    pub(crate) fn announce_edge(&mut self, edge: Edge) {
        self.announce(Event::Frame(edge));
        if let Some(Observation { history, .. }) = self.observation.as_deref_mut() {
            history.frame_loop = edge.leaves(history.frame_loop);
            self.drop_finished_observers();
        }
    }

    /// The slow way to carry out a command, which lets observers see it.
    #[track_caller]
    #[inline(never)]
    pub(super) fn execute_observed(&mut self, command: &Command, site: Site) {
        let blamed = self.report.blamed(site);
        self.announce(Event::Before(command, blamed));
        if matches!(command, Command::Draw(_)) || self.immediate.is_drawn_by(command) {
            self.announce_drawing(command, blamed);
        }
        if let Err(fault) = self.apply(command, site) {
            return self.refuse_command(command, fault, blamed);
        }
        if let Some(observation) = &mut self.observation {
            let (is_inside, is_listed) = (self.immediate.open.is_some(), self.lists.depth > 0);
            observation.history.follow(command, blamed, &self.state, is_inside, is_listed);
        }
        self.announce(Event::After(command, blamed));
    }

    /// Shows the mesh, or the gathered vertices, that this command is about to draw.
    #[inline(never)]
    fn announce_drawing(&mut self, command: &Command, site: Site) {
        let (has_program, samples) = (self.renderer.program.is_some(), self.renderer.backend.facts().samples);
        self.with_view(|observers, view @ &View { state, history, .. }, report| {
            let (attributes, modelview) = (&history.attributes, history.matrices.top(GL_MODELVIEW));
            let (geometry, site, own) = match (command, view.open_primitive) {
                _ if state.selection.active => return,
                (Command::Draw(mesh), None) => (mesh.geometry(), site, mesh.any_attributes),
                (Command::Draw(_), _) | (_, None) => return,
                (_, Some((primitive, begun))) => {
                    (Geometry::new(primitive, view.gathered), report.blamed(begun), attributes.inside)
                }
            };
            let drawing = Drawing { state, geometry, site, own, attributes, modelview, has_program, samples };
            observers.tell(Topic::Draw, Event::Draw(&drawing), view, report);
        });
    }

    #[cold]
    #[track_caller]
    pub(super) fn refuse_command(&mut self, command: &Command, mut fault: Fault, site: Site) {
        let (code, why) = &mut *fault.0;
        self.with_view(|observers, view, _| {
            why.extend(
                observers.iter_mut().filter_map(|observer| observer.explain(command, *code, site, view)),
            )
        });
        self.report_error(command.name(), Some(command), fault, site);
    }

    /// Sets the error flag, and says why. `call` is empty if the fault's own words name it.
    #[cold]
    #[track_caller]
    pub(super) fn report_error(&mut self, call: &str, command: Option<&Command>, fault: Fault, site: Site) {
        let error = self.report.error(call, fault, site);
        self.announce(Event::Error { call, command, error: &error });
        self.report.publish(error);
    }

    /// What the observers show over the picture.
    pub(super) fn observers_overlays(&mut self) -> Vec<Recording> {
        let (size, observation) = (self.renderer.canvas(), self.observation.iter_mut());
        let observers = observation.flat_map(|observation| observation.observers.iter_mut());
        observers.filter_map(|observer| observer.overlay(size)).collect()
    }
}
