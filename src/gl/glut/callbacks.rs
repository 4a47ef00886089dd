//! The callbacks that C passes as arguments: timers, menus and the idle function.
//!
//! `Gl` does not know the type of the `App`, so each is wrapped to take any `App`.

use std::any::{Any, TypeId, type_name};
use std::collections::BTreeMap;
use std::convert::Infallible;
use std::rc::Rc;
use std::time::Duration;

use super::App;
use crate::base::args::Integer;
use crate::base::enums::{GL_INVALID_OPERATION, GL_INVALID_VALUE, GL_OUT_OF_MEMORY};
use crate::gl::Gl;

const MAX_TIMERS: usize = 100_000;

type Method = dyn Fn(&mut dyn App, &mut Gl, i32);

#[derive(Clone)]
pub(crate) struct Callback {
    /// The window whose `App` the method is called on.
    pub(crate) owner: i32,
    pub(crate) method: Rc<Method>,
}

#[derive(Default)]
pub(crate) struct Callbacks {
    /// The window whose `App` has been called and has not returned.
    pub(crate) running: Option<i32>,
    /// By owner.
    pub(crate) idle: BTreeMap<i32, Callback>,
    /// Whether the first window's `init` is running.
    pub(crate) in_init: bool,
    /// By when they are due, and then in the order that they were set.
    timers: BTreeMap<(Duration, u64), (Callback, i32)>,
    timers_set: u64,
}

impl Callbacks {
    /// How many timers have ever been set.
    pub(crate) fn timers_set(&self) -> u64 {
        self.timers_set
    }

    pub(crate) fn forget_timers_since(&mut self, timers_set: u64) {
        self.timers.retain(|&(_, number), _| number < timers_set);
    }

    pub(crate) fn next_timer(&self) -> Option<Duration> {
        self.timers.first_key_value().map(|((due, _), _)| *due)
    }

    /// Drops the timers and the idle function of an `App` that has gone.
    pub(crate) fn forget(&mut self, owner: i32) {
        self.idle.remove(&owner);
        self.timers.retain(|_, (callback, _)| callback.owner != owner);
    }

    /// Removes the first timer, if it is due by `time`.
    pub(crate) fn take_timer(&mut self, time: Duration) -> Option<(Duration, Callback, i32)> {
        let first = self.timers.first_entry().filter(|timer| timer.key().0 <= time)?;
        let ((due, _), (callback, value)) = first.remove_entry();
        Some((due, callback, value))
    }
}

impl Gl {
    /// Calls `callback` with `value` once, after `milliseconds` (at least 1). For a steady beat,
    /// the callback sets the timer again. A timer of 0 that `init` sets runs before the first `display`.
    ///
    /// ```
    /// # use glstack::prelude::*;
    /// # struct Clock { ticks: u32 }
    /// impl App for Clock {
    ///     fn init(&mut self, gl: &mut Gl) {
    ///         gl.timer_func(100, Self::timer, 0);
    ///     }
    ///
    ///     fn timer(&mut self, gl: &mut Gl, value: i32) {
    ///         self.ticks += 1;
    ///         gl.post_redisplay();
    ///         gl.timer_func(100, Self::timer, value);
    ///     }
    /// #   fn display(&mut self, _: &mut Gl) {}
    /// }
    /// ```
    ///
    /// Any method of the `App` with these parameters will do. 100,000 timers can wait at once.
    #[doc(alias = "glutTimerFunc")]
    #[track_caller]
    pub fn timer_func<A: App>(
        &mut self,
        milliseconds: impl Integer,
        callback: impl Fn(&mut A, &mut Gl, i32) + 'static,
        value: impl Integer,
    ) {
        let milliseconds = milliseconds.into_i32();
        if milliseconds < 0 {
            let problem = format_args!("timer_func cannot wait for {milliseconds} ms: give 0 or more");
            return self.raise(GL_INVALID_VALUE, problem);
        }
        if self.glut.shared.callbacks.timers.len() >= MAX_TIMERS {
            let remedy = "a timer's callback should set one new timer, not several";
            return self.raise(GL_OUT_OF_MEMORY, format_args!("{MAX_TIMERS} timers are waiting: {remedy}"));
        }
        let Some(callback) = self.callback(callback) else { return };
        let due = match milliseconds {
            0 if self.glut.shared.callbacks.in_init => Duration::ZERO,
            // A timer that set itself again with no delay would keep everything else waiting for ever.
            _ => self.glut.shared.clock.now() + Duration::from_millis(milliseconds.max(1) as u64),
        };
        let callbacks = &mut self.glut.shared.callbacks;
        callbacks.timers.insert((due, callbacks.timers_set), (callback, value.into_i32()));
        callbacks.timers_set += 1;
    }

    /// Chooses the method that runs once a frame, or with `None`, lets the program rest. At first
    /// it is [`App::idle`]. Each window's `App` has its own, and `None` stops the caller's.
    ///
    /// ```
    /// # use glstack::prelude::*;
    /// # struct Square { angle: f32 }
    /// impl Square {
    ///     fn spin(&mut self, gl: &mut Gl) {
    ///         self.angle += 2.0;
    ///         gl.post_redisplay();
    ///     }
    /// }
    ///
    /// impl App for Square {
    ///     fn mouse(&mut self, gl: &mut Gl, button: MouseButton, state: ButtonState, _x: i32, _y: i32) {
    ///         match (button, state) {
    ///             (GLUT_LEFT_BUTTON, GLUT_DOWN) => gl.idle_func(Self::spin),
    ///             (GLUT_RIGHT_BUTTON, GLUT_DOWN) => gl.idle_func(None),
    ///             _ => {}
    ///         }
    ///     }
    /// #   fn display(&mut self, _: &mut Gl) {}
    /// }
    /// ```
    #[doc(alias = "glutIdleFunc")]
    #[track_caller]
    pub fn idle_func<A>(&mut self, callback: impl IdleFunc<A>) {
        callback.install(self);
    }

    fn caller(&self) -> i32 {
        self.glut.shared.callbacks.running.unwrap_or(self.glut.window)
    }

    /// Wraps a method of the caller's `App`, or else of the current window's, or else of the first
    /// that has its type. A method of any other type is an error.
    #[track_caller]
    pub(crate) fn callback<A: App>(
        &mut self,
        method: impl Fn(&mut A, &mut Gl, i32) + 'static,
    ) -> Option<Callback> {
        let (windows, caller) = (self.windows(), self.caller());
        let fits =
            |&window: &i32| windows.app_kind(window).is_some_and(|(kind, _)| kind == TypeId::of::<A>());
        let owner = [caller, self.glut.window].into_iter().chain(windows.open()).find(fits);
        if let (None, Some((_, name))) = (owner, windows.app_kind(caller)) {
            let given = type_name::<A>();
            let problem = format_args!("the callback is a method of {given}, but the window runs {name}");
            self.raise(GL_INVALID_OPERATION, problem);
            return None;
        }
        let method: Rc<Method> = Rc::new(move |app, gl, value| {
            if let Some(app) = (app as &mut dyn Any).downcast_mut() {
                method(app, gl, value);
            }
        });
        Some(Callback { owner: owner.unwrap_or(caller), method })
    }
}

/// What [`Gl::idle_func`] takes: a method `fn(&mut self, gl: &mut Gl)` of the [`App`] `A`, or `None`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an idle function",
    label = "a method `fn(&mut self, gl: &mut Gl)`, written as `Self::spin`, or `None` goes here"
)]
pub trait IdleFunc<A>: sealed::Install<A> {}

impl<A: App, F: Fn(&mut A, &mut Gl) + 'static> IdleFunc<A> for F {}
impl IdleFunc<()> for Option<Infallible> {}

mod sealed {
    use super::*;

    pub trait Install<A> {
        #[track_caller]
        fn install(self, gl: &mut Gl);
    }

    impl<A: App, F: Fn(&mut A, &mut Gl) + 'static> Install<A> for F {
        fn install(self, gl: &mut Gl) {
            if let Some(callback) = gl.callback(move |app, gl, _| self(app, gl)) {
                gl.glut.shared.callbacks.idle.insert(callback.owner, callback);
            }
        }
    }

    impl Install<()> for Option<Infallible> {
        fn install(self, gl: &mut Gl) {
            let caller = gl.caller();
            gl.glut.shared.callbacks.idle.remove(&caller);
        }
    }
}
