//! Occlusion queries.

use super::textures::checked_count;
use crate::base::args::{Data, DataMut, Integer, Slice, SliceMut};
use crate::base::enums::*;
use crate::commands::Command;
use crate::gl::Gl;
use crate::state::Answer;

/// # Occlusion queries
///
/// A query counts the samples that pass the depth and stencil tests: one for each pixel drawn, or
/// more under multisampling. A query that is open around [`with_canvas`](Self::with_canvas) does not
/// count what is drawn inside, so shadow maps and impostors add nothing to it.
///
/// ```
/// # use glstack::prelude::*;
/// let mut gl = Gl::headless(10, 10)?;
/// let (query, mut samples) = (gl.gen_query(), 0);
/// gl.begin_query(GL_SAMPLES_PASSED, query);
/// gl.rect(0, 0, 1, 1);
/// gl.end_query(GL_SAMPLES_PASSED);
/// gl.get_query_objectiv(query, GL_QUERY_RESULT, &mut samples);
/// assert_eq!(samples, 25);
/// # Ok::<(), glstack::Error>(())
/// ```
impl Gl {
    /// Writes `count` unused names to `names`: an array, or one `u32`.
    #[doc(alias("glGenQueries", "glGenQueriesARB"))]
    #[track_caller]
    pub fn gen_queries(&mut self, count: impl Integer, names: &mut (impl DataMut + ?Sized)) {
        let mut names = names.numbers_mut();
        self.execute_immediately("gen_queries", |gl| {
            let count = checked_count(count.into_i32(), names.as_slice())?;
            (0..count).for_each(|place| names.set(place, gl.renderer.reserve_query().into()));
            Ok(())
        });
    }

    /// One unused name.
    #[track_caller]
    pub fn gen_query(&mut self) -> u32 {
        let mut name = 0;
        self.gen_queries(1, &mut name);
        name
    }

    /// Frees the first `count` queries named. One that is counting is ended.
    #[doc(alias("glDeleteQueries", "glDeleteQueriesARB"))]
    #[track_caller]
    pub fn delete_queries(&mut self, count: impl Integer, names: impl Data) {
        let names = Slice::of(&names);
        self.execute_immediately("delete_queries", |gl| {
            let count = checked_count(count.into_i32(), names)?;
            (0..count).try_for_each(|place| gl.renderer.delete_query(&mut gl.state, names.get(place) as u32))
        });
    }

    /// Whether the name has been begun, and not deleted since.
    #[doc(alias("glIsQuery", "glIsQueryARB"))]
    #[track_caller]
    pub fn is_query(&mut self, query: u32) -> bool {
        self.execute_immediately("is_query", |gl| Ok(gl.renderer.is_query(query))).unwrap_or(false)
    }

    /// Starts counting from 0. Only one query can count at a time.
    #[doc(alias("glBeginQuery", "glBeginQueryARB"))]
    #[track_caller]
    pub fn begin_query(&mut self, target: QueryTarget, query: u32) {
        let GL_SAMPLES_PASSED = target;
        self.issue(Command::BeginQuery(query));
    }

    /// Stops counting.
    #[doc(alias("glEndQuery", "glEndQueryARB"))]
    #[track_caller]
    pub fn end_query(&mut self, target: QueryTarget) {
        let GL_SAMPLES_PASSED = target;
        self.issue(Command::EndQuery);
    }

    /// Reads the name of the query that is counting, or 0; or how many bits a count has.
    #[doc(alias("glGetQueryiv", "glGetQueryivARB"))]
    #[track_caller]
    pub fn get_queryiv(
        &mut self,
        target: QueryTarget,
        name: QueryParameter,
        answer: &mut (impl DataMut + ?Sized),
    ) {
        let GL_SAMPLES_PASSED = target;
        self.answer("get_queryiv", answer.numbers_mut(), |gl| {
            Ok(Answer::one(match name {
                GL_CURRENT_QUERY => gl.renderer.current_query().unwrap_or(0),
                GL_QUERY_COUNTER_BITS => u32::BITS,
            }))
        });
    }

    /// Waits for a query's count and reads it, or reads whether it can be had without waiting.
    #[doc(alias("glGetQueryObjectiv", "glGetQueryObjectivARB"))]
    #[track_caller]
    pub fn get_query_objectiv(
        &mut self,
        query: u32,
        name: QueryObjectParameter,
        answer: &mut (impl DataMut + ?Sized),
    ) {
        self.get_query_object("get_query_objectiv", query, name, answer.numbers_mut());
    }

    /// The same as [`get_query_objectiv`](Self::get_query_objectiv).
    #[doc(alias("glGetQueryObjectuiv", "glGetQueryObjectuivARB"))]
    #[track_caller]
    pub fn get_query_objectuiv(
        &mut self,
        query: u32,
        name: QueryObjectParameter,
        answer: &mut (impl DataMut + ?Sized),
    ) {
        self.get_query_object("get_query_objectuiv", query, name, answer.numbers_mut());
    }

    #[track_caller]
    fn get_query_object(&mut self, call: &str, query: u32, name: QueryObjectParameter, room: SliceMut<'_>) {
        let samples = self.renderer.samples_passed(query, name == GL_QUERY_RESULT);
        self.answer(call, room, |_| {
            Ok(match name {
                GL_QUERY_RESULT => Answer::one(samples?.unwrap_or(0)),
                GL_QUERY_RESULT_AVAILABLE => Answer::one(samples?.is_some()),
            })
        });
    }
}
