//! Display lists, and recordings, which are lists with no name.

use std::panic::Location;

use super::reused;
use crate::base::args::{Data, Integer, Slice};
use crate::base::enums::*;
use crate::commands::{Command, MAX_NESTING, Purpose, Recorder, Recording};
use crate::explain::{Event, Resource, Topic};
use crate::gl::Gl;
use crate::state::{Setting, not_negative, refuse, unused_names};

/// The most names that one `gen_lists` hands out.
const MAX_RANGE: usize = 1 << 20;

/// # Display lists
impl Gl {
    /// Sets aside `range` unused names in a row, up to 1,048,576, and returns the first; or 0 if it
    /// cannot.
    #[doc(alias = "glGenLists")]
    #[track_caller]
    pub fn gen_lists(&mut self, range: impl Integer) -> u32 {
        let first = self.execute_immediately("gen_lists", |gl| {
            let count = not_negative("range", range.into_i32())?;
            let Some(first) = unused_names(gl.lists.table(), count as u32).filter(|_| count <= MAX_RANGE)
            else {
                refuse!(
                    GL_OUT_OF_MEMORY,
                    "it cannot hand out {count} names in a row. The limit is {MAX_RANGE}."
                )
            };
            gl.lists.table_mut().extend((0..count as u32).map(|offset| (first + offset, None)));
            Ok(if count == 0 { 0 } else { first })
        });
        self.announce(Event::Made(Resource::List, Location::caller()));
        first.unwrap_or(0)
    }

    /// Starts recording calls into a list, which replaces any of that name at
    /// [`end_list`](Self::end_list).
    ///
    /// Queries, reads, array pointers, pixel store settings and the making and deleting of names are
    /// not recorded: they act at once.
    ///
    /// ```
    /// # use glstack::prelude::*;
    /// # let mut gl = Gl::headless(8, 8)?;
    /// let square = gl.gen_lists(1);
    /// gl.new_list(square, GL_COMPILE);
    /// gl.rect(-1, -1, 1, 1);
    /// gl.end_list();
    ///
    /// gl.color3(0, 1, 0); // the list set no colour, so it takes this one
    /// gl.call_list(square);
    /// assert_eq!(gl.picture().pixel(4, 4), Some([0, 255, 0, 255]));
    /// # Ok::<(), glstack::Error>(())
    /// ```
    #[doc(alias = "glNewList")]
    #[track_caller]
    pub fn new_list(&mut self, list: u32, mode: ListMode) {
        let site = Location::caller();
        self.execute_immediately("new_list", |gl| {
            if list == 0 {
                refuse!(GL_INVALID_VALUE, "0 is not the name of a list. Get one from gen_lists(1).");
            } else if let Some(open) = gl.recorders.last() {
                refuse!(
                    GL_INVALID_OPERATION,
                    "the list begun at {} is still open. Call end_list first.",
                    open.site
                );
            }
            if !gl.lists.table().contains_key(&list) {
                gl.announce(Event::Made(Resource::List, site));
            }
            gl.recorders.push(Recorder::new(Purpose::List(list, mode), site));
            Ok(())
        });
    }

    /// Ends the list, and prepares its geometry for drawing.
    #[doc(alias = "glEndList")]
    #[track_caller]
    pub fn end_list(&mut self) {
        self.execute_immediately("end_list", |gl| {
            let Some(Purpose::List(name, _)) = gl.recorders.last().map(|recorder| recorder.purpose) else {
                refuse!(GL_INVALID_OPERATION, "there is no new_list for it to end.")
            };
            let list = gl.recorders.pop().map(Recorder::finish);
            gl.lists.table_mut().insert(name, list);
            Ok(())
        });
    }

    /// Makes a new list of what `draw` calls, without drawing it, and returns its name.
    #[track_caller]
    pub fn with_list(&mut self, draw: impl FnOnce(&mut Self)) -> u32 {
        let list = self.gen_lists(1);
        if list != 0 {
            let recording = self.record(draw);
            self.lists.table_mut().insert(list, Some(recording));
        }
        list
    }

    /// Carries out a list. A name with no list does nothing.
    ///
    /// Lists may call lists, 64 deep. A call that would come to more than 100 million draws is refused.
    #[doc(alias = "glCallList")]
    #[track_caller]
    #[inline]
    pub fn call_list(&mut self, list: u32) {
        self.issue_call(list);
    }

    /// Calls the lists whose names are the [`list_base`](Self::list_base) plus each of the first
    /// `count` numbers. With a list for each letter, those can be the bytes of a string.
    #[doc(alias = "glCallLists")]
    #[track_caller]
    pub fn call_lists(&mut self, count: impl Integer, kind: DataType, lists: impl Data) {
        let numbers = Slice::of(&lists);
        let copied = self.validate_listable("call_lists", |gl| {
            let count = not_negative("count", count.into_i32())?;
            if kind == GL_DOUBLE || kind.is_packed() {
                refuse!(GL_INVALID_ENUM, "names cannot be {kind}.");
            } else if count > numbers.len() {
                refuse!(GL_INVALID_VALUE, "the count is {count}, but the slice has {} names.", numbers.len());
            }
            let offsets = reused(&mut gl.scratch.offsets);
            offsets.clear();
            offsets.extend((0..count).map(|place| numbers.get(place) as i64 as u32));
            Ok(())
        });
        if copied.is_some() {
            self.issue(Command::CallLists(self.scratch.offsets.clone()));
        }
    }

    /// Sets what [`call_lists`](Self::call_lists) adds to each name.
    #[doc(alias = "glListBase")]
    #[track_caller]
    pub fn list_base(&mut self, base: u32) {
        self.set(Setting::ListBase(base));
    }

    /// Whether the name is that of a list, or has been set aside for one.
    #[doc(alias = "glIsList")]
    #[track_caller]
    pub fn is_list(&mut self, list: u32) -> bool {
        self.execute_immediately("is_list", |gl| Ok(gl.lists.table().contains_key(&list))).unwrap_or(false)
    }

    /// Frees `range` lists, from `list` on. Names that are not in use are passed over.
    #[doc(alias = "glDeleteLists")]
    #[track_caller]
    pub fn delete_lists(&mut self, list: u32, range: impl Integer) {
        self.execute_immediately("delete_lists", |gl| {
            if let Some(after_first) = not_negative("range", range.into_i32())?.checked_sub(1) {
                let names = list..=list.saturating_add(after_first as u32);
                gl.lists.table_mut().extract_if(names, |_, _| true).for_each(drop);
            }
            Ok(())
        });
    }

    /// Compiles what `draw` calls, without drawing it, into a list that is a value rather than a name.
    ///
    /// It may be used while another list or recording is open. Recordings nest 64 deep.
    ///
    /// ```
    /// # use glstack::prelude::*;
    /// # let mut gl = Gl::headless(8, 8)?;
    /// let tile = gl.record(|gl| gl.rect(0, 0, 1, 2));
    /// assert_eq!(tile.bounds().unwrap().max().y, 2.0);
    /// gl.replay(&tile);
    /// # Ok::<(), glstack::Error>(())
    /// ```
    #[must_use = "a recording draws nothing until it is replayed"]
    #[track_caller]
    pub fn record(&mut self, draw: impl FnOnce(&mut Self)) -> Recording {
        let recording = self.record_for(Purpose::Recording, draw);
        if recording.nesting() < MAX_NESTING {
            return recording;
        }
        self.raise(
            GL_STACK_OVERFLOW,
            format_args!("record made nothing: recordings nest at most {MAX_NESTING} deep."),
        );
        self.record_for(Purpose::Recording, |_| {})
    }

    /// Whether calls are going into a display list or a recording. What depends on the matrices of
    /// the moment, such as culling, should not be baked into one.
    pub fn is_compiling(&self) -> bool {
        !self.recorders.is_empty()
    }

    /// Carries out a recording, as [`call_list`](Self::call_list) does a list.
    #[track_caller]
    #[inline]
    pub fn replay(&mut self, recording: &Recording) {
        self.issue_replay(recording);
    }

    /// Gives what `draw` draws a name, such as "left arm", which traces show.
    #[track_caller]
    pub fn with_label<R>(&mut self, label: &str, draw: impl FnOnce(&mut Self) -> R) -> R {
        let outer = self.report.enter(Location::caller());
        let is_kept = self.keeps_labels();
        if is_kept {
            self.issue(Command::Label(Some(label.into())));
        }
        let result = self.keeping_window(draw);
        if is_kept {
            self.issue(Command::Label(None));
        }
        self.report.leave(outer);
        result
    }

    /// Whether a list or an observer would keep a label.
    pub(crate) fn keeps_labels(&self) -> bool {
        self.is_recording() || self.is_heard(Topic::Label)
    }

    #[track_caller]
    pub(super) fn record_for(&mut self, purpose: Purpose, draw: impl FnOnce(&mut Self)) -> Recording {
        self.recorders.push(Recorder::new(purpose, Location::caller()));
        draw(self);
        self.recorders.pop().expect("no call ends a recording that it did not begin").finish()
    }
}
