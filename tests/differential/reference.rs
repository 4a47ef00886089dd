//! The answers that glstack must give: Mesa's, with display lists as the specification words them.
//!
//! Mesa's list compiler mishandles, and can crash on, an attribute that is first set after a vertex.
//! So a list is kept here as its calls, and Mesa is given them one by one when it is called.

use std::collections::HashMap;

use glstack::prelude::*;

use crate::mesa::Mesa;
use crate::repairs::Repaired;
use crate::sequences::argument::{Data, with_numbers};
use crate::sequences::{Call, HEIGHT, Question, WIDTH};

/// What a new context answers to each of the calls, which must come from the generator.
pub fn answers(calls: &[Call], attempt: u64) -> Vec<Vec<f64>> {
    Mesa::new(WIDTH, HEIGHT).run(|api| {
        let mut reference =
            Reference { mesa: Repaired::new(api, attempt), lists: HashMap::new(), open: None, spare: 1000 };
        calls.iter().map(|call| reference.answer(call)).collect()
    })
}

#[derive(Clone, Copy)]
enum Stored<'a> {
    Call(&'a Call),
    /// One of Mesa's lists, which holds a single call and the data that it read when compiled.
    Captured(u32, &'a Call),
}

struct Reference<'a> {
    mesa: Repaired<'a>,
    lists: HashMap<u32, Vec<Stored<'a>>>,
    open: Option<(u32, ListMode, Vec<Stored<'a>>)>,
    /// The last name that was used for a capture.
    spare: u32,
}

impl<'a> Reference<'a> {
    /// Makes a call while one of Mesa's own lists is open.
    fn in_list(&mut self, list: u32, mode: ListMode, call: &Call) -> Vec<f64> {
        self.mesa.direct(&Call::NewList(list, mode));
        let answer = self.mesa.direct(call);
        self.mesa.direct(&Call::EndList());
        answer
    }

    fn answer(&mut self, call: &'a Call) -> Vec<f64> {
        use Call::*;
        match (call, self.open.as_ref().map(|&(list, mode, _)| (list, mode))) {
            (&NewList(list @ 1.., mode), None) => self.open = Some((list, mode, Vec::new())),
            // Mesa has no list open, so this raises the same error.
            (NewList(..), Some(_)) => return self.mesa.make(&EndList()),
            (EndList(), Some((list, mode))) => {
                self.lists.extend(self.open.take().map(|(list, _, calls)| (list, calls)));
                return self.in_list(list, mode, &Flush());
            }
            (&DeleteLists(first, count), _) => {
                self.lists.retain(|&list, _| !(0..count).contains(&(list as i32 - first as i32)));
                return self.mesa.make(call);
            }
            (Ask(_), Some((list, mode))) => {
                let answer = self.in_list(list, mode, call);
                self.mesa.make(&DeleteLists(list, i32::from(!self.lists.contains_key(&list))));
                return answer;
            }
            (Ask(_), None) => return self.mesa.make(call),
            (_, Some((_, mode))) if is_compiled(call) => {
                let stored = self.store(call);
                self.open.iter_mut().for_each(|(_, _, calls)| calls.push(stored));
                if mode == GL_COMPILE_AND_EXECUTE {
                    self.execute(Stored::Call(call));
                }
            }
            _ => self.execute(Stored::Call(call)),
        }
        Vec::new()
    }

    fn store(&mut self, call: &'a Call) -> Stored<'a> {
        if !reads_client_state(call) {
            return Stored::Call(call);
        }
        self.spare += 1;
        self.in_list(self.spare, GL_COMPILE, call);
        Stored::Captured(self.spare, call)
    }

    fn execute(&mut self, stored: Stored) {
        match stored {
            Stored::Call(&Call::CallList(list)) => self.call_list(list),
            Stored::Call(Call::CallLists(0.., _, offsets)) => {
                let base = self.mesa.make(&Call::Ask(Question::Integers(GL_LIST_BASE)))[0];
                with_numbers!(offsets, |offsets| {
                    offsets.iter().for_each(|&offset| self.call_list((base + f64::from(offset)) as u32))
                });
            }
            Stored::Call(call) => drop(self.mesa.make(call)),
            Stored::Captured(list, call) => {
                self.mesa.drawing(call, |mesa| drop(mesa.make(&Call::CallList(list))))
            }
        }
    }

    fn call_list(&mut self, list: u32) {
        let outer = std::mem::replace(&mut self.mesa.is_in_list, true);
        self.lists.get(&list).cloned().into_iter().flatten().for_each(|stored| self.execute(stored));
        self.mesa.is_in_list = outer;
    }
}

/// Section 5.4 of the specification lists the calls that take effect at once.
fn is_compiled(call: &Call) -> bool {
    use Call::*;
    let arrays =
        matches!(call, VertexPointer(..) | NormalPointer(..) | ColorPointer(..) | TexCoordPointer(..))
            || matches!(
                call,
                EdgeFlagPointer(..) | InterleavedArrays(..) | EnableClientState(_) | DisableClientState(_)
            );
    let others =
        matches!(call, PushClientAttrib(_) | PopClientAttrib() | PixelStore(..) | DeleteTextures(..));
    let buffers = matches!(call, BindBuffer(..) | DeleteBuffers(..) | DeleteQueries(..))
        || matches!(call, BufferFloats(..) | BufferShorts(..) | BufferSubData(..) | InterleavedOffset(..))
        || matches!(call, VertexOffset(..) | NormalOffset(..) | ColorOffset(..) | TexCoordOffset(..));
    !(arrays || buffers || others || matches!(call, Flush() | Finish()))
}

fn reads_client_state(call: &Call) -> bool {
    use Call::*;
    matches!(call, TexImage1d(..) | TexImage2d(..) | TexSubImage1d(..) | TexSubImage2d(..))
        || matches!(call, TexImage3d(..) | TexSubImage3d(..))
        || matches!(call, Bitmap(..) | DrawPixels(..) | PolygonStipple(_))
        || matches!(
            call,
            DrawOffset(..) | DrawRangeElements(..) | MultiDrawArrays(..) | MultiDrawElements(..)
        )
        || matches!(call, DrawArrays(..) | DrawElements(..) | ArrayElement(_))
}
