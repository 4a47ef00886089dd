//! The observers of one `Gl`, and who listens to what.

use std::any::Any;

use super::event::{Event, Topic};
use super::observer::{Observer, View};
use super::report::Report;
use crate::base::Site;
use crate::commands::{Command, Step};

#[derive(Default)]
pub(crate) struct Observers {
    /// The checks come first, so that the others find an event's warnings in the report.
    all: Vec<Box<dyn Observer>>,
    checks: usize,
    is_examining: bool,
    /// For each topic, the places of those who listen to it.
    listeners: [Vec<usize>; Topic::ALL.len() + 1],
}

impl Observers {
    pub fn iter_mut(&mut self) -> impl Iterator<Item = &mut dyn Observer> {
        self.all.iter_mut().map(|observer| &mut **observer)
    }

    pub fn is_empty(&self) -> bool {
        self.all.is_empty()
    }

    pub fn has_checks(&self) -> bool {
        self.checks > 0
    }

    pub fn set_checks(&mut self, checks: Vec<Box<dyn Observer>>) {
        let before = std::mem::replace(&mut self.checks, checks.len());
        self.all.splice(..before, checks);
        self.index();
    }

    pub fn find<T: Observer>(&mut self) -> Option<&mut T> {
        self.iter_mut().find_map(|observer| (observer as &mut dyn Any).downcast_mut())
    }

    pub fn attach(&mut self, observer: impl Observer) {
        self.all.push(Box::new(observer));
        self.index();
    }

    pub fn detach<T: Observer>(&mut self) -> Option<T> {
        let place = self.iter_mut().position(|observer| (observer as &mut dyn Any).is::<T>())?;
        let observer: Box<dyn Any> = self.all.remove(place);
        self.index();
        observer.downcast().ok().map(|observer| *observer)
    }

    pub fn rewrite(&mut self, command: &Command, site: Site, view: &View<'_>) -> Option<Vec<Step>> {
        self.all[*self.listeners[Topic::Rewrite as usize].first()?].rewrite(command, site, view)
    }

    pub fn drop_finished(&mut self) {
        self.all.retain(|observer| !observer.is_done());
        self.index();
    }

    #[inline]
    pub fn set_examining(&mut self, on: bool) {
        if std::mem::replace(&mut self.is_examining, on) != on {
            self.index();
        }
    }

    fn index(&mut self) {
        for (topic, listeners) in Topic::ALL.iter().chain([&Topic::Rewrite]).zip(&mut self.listeners) {
            listeners.clear();
            let listens = |observer: &dyn Observer| {
                observer.topics().contains(topic)
                    || (self.is_examining && observer.examined_topics().contains(topic))
            };
            listeners.reserve(self.all.len());
            listeners.extend((0..self.all.len()).filter(|&place| listens(&*self.all[place])));
        }
    }

    #[inline(always)]
    pub fn listen_to(&self, topic: Topic) -> bool {
        !self.listeners[topic as usize].is_empty()
    }

    #[inline(always)]
    pub fn tell(&mut self, topic: Topic, event: Event<'_>, view: &View<'_>, out: &mut Report) {
        for &place in &self.listeners[topic as usize] {
            self.all[place].hear(event, view, out);
        }
    }
}
