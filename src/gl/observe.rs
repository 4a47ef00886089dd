//! Telling observers what happens, and lending them a view. Nothing else in `Gl` knows who they are.

use std::panic::Location;
use std::sync::Arc;

use crate::base::Site;
use crate::commands::{Command, Recording};
use crate::explain::{
    Canvas, ClientCall, Drawing, Edge, Event, History, Observer, Observers, Probe, Report, Topic, View,
    checks,
};
use crate::gl::Gl;
use crate::render::batch::{Compiled, Geometry};
use crate::state::{AttributeMask, Fault};

pub(super) struct Observation {
    history: History,
    probe: Probe,
    observers: Observers,
}

/// A `Gl` as observers see it. A method would borrow the observers and the report too.
macro_rules! view {
    ($gl:ident, $history:ident, $probe:ident) => {
        View {
            state: &$gl.state,
            history: $history,
            probe: $probe,
            lists: &$gl.lists,
            shapes: &$gl.shapes,
            recorders: &$gl.recorders,
            open_primitive: $gl.immediate.open,
            scratch_canvases: $gl.frame.scratch_canvases,
            canvas: Canvas::new(&mut $gl.renderer),
        }
    };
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

    pub(super) fn attach(&mut self, observer: impl Observer) {
        self.observers().attach(observer);
    }

    pub(super) fn detach<T: Observer>(&mut self) -> Option<T> {
        let observer = self.observation.as_mut()?.observers.detach();
        self.drop_finished_observers();
        observer
    }

    /// Starts or stops the checks, to suit the switches.
    pub(super) fn update_checks(&mut self) {
        let are_wanted = self.report.kinds.has_any() || self.report.hint_kinds().has_any();
        if are_wanted != self.observers().has_checks() {
            let is_untouched = !self.renderer.unseen && self.stats() == Default::default();
            self.with_view(|observers, view, _| {
                observers.set_checks(if are_wanted { checks::all(view, is_untouched) } else { Vec::new() })
            });
            if let Some(Observation { probe, observers, .. }) = self.observation.as_deref_mut() {
                *probe = Probe::new(are_wanted);
                observers.set_examining(are_wanted);
            }
        }
        self.drop_finished_observers();
    }

    fn observers(&mut self) -> &mut Observers {
        let new = || Observation {
            history: History::new(&self.state),
            probe: Probe::default(),
            observers: Observers::default(),
        };
        &mut self.observation.get_or_insert_with(|| new().into()).observers
    }

    fn drop_finished_observers(&mut self) {
        self.observation.iter_mut().for_each(|observation| observation.observers.drop_finished());
        self.observation.take_if(|observation| observation.observers.is_empty());
        self.update_products();
    }

    fn update_products(&mut self) {
        if let Some(Observation { history, observers, .. }) = self.observation.as_deref_mut() {
            let are_needed = observers.iter_mut().any(|observer| observer.needs_products());
            history.matrices.keep_products(are_needed, &self.state.matrices);
        }
    }

    #[inline(always)]
    fn with_view<R>(&mut self, work: impl FnOnce(&mut Observers, &View<'_>, &mut Report) -> R) -> Option<R> {
        let Observation { history, probe, observers } = self.observation.as_deref_mut()?;
        Some(work(observers, &view!(self, history, probe), &mut self.report))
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

    #[track_caller]
    #[inline]
    pub(super) fn announce_client(&mut self, call: ClientCall) {
        if self.is_heard(Topic::Client) {
            self.tell(Topic::Client, Event::Client(call, self.report.blamed(Location::caller())));
        }
    }

    pub(crate) fn announce_edge(&mut self, edge: Edge) {
        self.announce(Event::Frame(edge));
        if let Some(Observation { history, probe, observers }) = self.observation.as_deref_mut() {
            if edge == Edge::FrameEnded {
                probe.next_frame();
                observers.set_examining(probe.is_examining());
            }
            history.frame_loop = edge.leaves(history.frame_loop);
            self.drop_finished_observers();
        }
    }

    /// The slow way to carry out a command, which lets observers see it.
    #[track_caller]
    #[inline(never)]
    pub(super) fn execute_observed(&mut self, command: &Command, site: Site) {
        if self.is_heard(Topic::Rewrite) {
            self.notice_stray_frame(command);
            let blamed = self.report.blamed(site);
            if let Some(Some(steps)) =
                self.with_view(|observers, view, _| observers.rewrite(command, blamed, view))
            {
                for step in steps {
                    self.execute_heard(&step.command, step.site);
                }
                return;
            }
        }
        self.execute_heard(command, site)
    }

    #[track_caller]
    fn execute_heard(&mut self, command: &Command, site: Site) {
        let blamed = self.report.blamed(site);
        self.announce(Event::Before(command, blamed));
        match command {
            Command::Draw(mesh) if self.immediate.open.is_none() => {
                self.announce_drawing(Some(mesh), AttributeMask::empty(), blamed)
            }
            _ if self.immediate.is_drawn_by(command) => {
                self.announce_drawing(None, AttributeMask::empty(), blamed)
            }
            _ => {}
        }
        if let Err(fault) = self.apply(command, site) {
            return self.refuse_command(command, fault, blamed);
        }
        if let Some(observation) = &mut self.observation {
            let (is_inside, is_listed) = (self.immediate.open.is_some(), self.lists.depth > 0);
            observation.history.follow(command, blamed, &self.state, is_inside, is_listed);
            if let (&Command::Clear(mask), 0) = (command, self.frame.scratch_canvases) {
                observation.probe.clear(mask, &self.state);
            }
        }
        self.announce(Event::After(command, blamed));
    }

    /// Shows a mesh, or else the gathered vertices, just before they are drawn. `evaluated` is what
    /// maps have given them.
    #[inline(always)]
    pub(super) fn announce_drawing(
        &mut self,
        mesh: Option<&Arc<Compiled>>,
        evaluated: AttributeMask,
        site: Site,
    ) {
        let begun = self.immediate.open.map(|(_, begun)| begun);
        if let Some(observation) = &mut self.observation
            // The inspector is spared nothing.
            && (observation.observers.listen_to(Topic::Rewrite) || !observation.probe.skips(begun, &self.state))
        {
            self.tell_of_drawing(mesh, evaluated, site);
        }
    }

    #[inline(never)]
    fn tell_of_drawing(&mut self, mesh: Option<&Arc<Compiled>>, evaluated: AttributeMask, site: Site) {
        let Some(Observation { history, probe, observers }) = self.observation.as_deref_mut() else { return };
        let (state, attributes) = (&self.state, &history.attributes);
        let (geometry, site, own) = match (mesh, self.immediate.open) {
            _ if state.selection.active => return,
            (Some(mesh), _) => (mesh.geometry(), site, mesh.any_attributes),
            (None, Some((primitive, begun))) => (
                Geometry::new(primitive, self.immediate.gathered()),
                self.report.blamed(begun),
                attributes.inside | evaluated,
            ),
            (None, None) => return,
        };
        let drawing = Drawing {
            state,
            geometry,
            mesh,
            site,
            own,
            attributes,
            matrices: &history.matrices,
            has_program: self.renderer.program.is_some(),
            samples: self.renderer.backend.facts().samples,
        };
        if self.frame.scratch_canvases == 0 {
            probe.draw(&drawing, self.renderer.canvas());
            observers.set_examining(probe.is_examining());
        }
        observers.tell(Topic::Draw, Event::Draw(&drawing), &view!(self, history, probe), &mut self.report);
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
