//! Which of a window's subwindows gets an event, and at what position.

use super::event::Event;
use super::program::Program;
use crate::gl::glut::constants::*;

/// What is remembered by a window that a host sends events to.
#[derive(Clone, Copy, Default)]
pub(super) struct Route {
    /// `None` until the pointer has been seen.
    pointer: Option<[i32; 2]>,
    /// The subwindow that was last told that the pointer had entered it.
    hovered: Option<i32>,
}

impl Program {
    pub(super) fn handle(&mut self, window: i32, event: Event) {
        self.settle();
        self.offer_to_inspector(window, event).into_iter().for_each(|event| self.route(window, event));
    }

    /// Gives an event in `window` to the subwindow that it concerns, or else to `window` itself.
    pub(super) fn route(&mut self, window: i32, event: Event) {
        self.settle();
        let Some(pane) = self.panes.get_mut(&window) else { return };
        if let Event::Move(position) = event {
            pane.route.pointer = Some(position);
        }
        let (pointer, hovered) = (pane.route.pointer, self.hovered(window));
        let windows = self.gl.windows();
        let grabber = windows.family(window).find(|member| self.panes[member].has_grab());
        let pointed = grabber.unwrap_or_else(|| pointer.map_or(window, |at| self.window_at(window, at)));
        match event {
            Event::FocusLost => {
                for member in windows.family(window).collect::<Vec<_>>() {
                    self.deliver(window, member, event);
                }
            }
            Event::KeyDown(key) | Event::KeyUp(key) => {
                let holder = windows.family(window).find(|member| self.panes[member].holds(key));
                self.deliver(window, holder.unwrap_or(pointed), event);
            }
            Event::Entry(_) => {
                self.hover(window, window);
                self.deliver(window, hovered, event);
            }
            _ => {
                if pointed != hovered && matches!(event, Event::Move(_) | Event::ButtonDown(_)) {
                    self.hover(window, pointed);
                    self.deliver(window, hovered, Event::Entry(GLUT_LEFT));
                    self.deliver(window, pointed, Event::Entry(GLUT_ENTERED));
                }
                self.deliver(window, pointed, event);
            }
        }
    }

    /// The pointer's shape in a top-level window.
    pub(super) fn cursor(&self, window: i32) -> Cursor {
        if self.inspector_size(window).is_some() {
            return GLUT_CURSOR_INHERIT;
        }
        let lineage = self.gl.windows().lineage(self.hovered(window));
        let mut cursors = lineage.filter_map(|window| Some(self.gl.window(window)?.glut().cursor));
        cursors.find(|&cursor| cursor != GLUT_CURSOR_INHERIT).unwrap_or(GLUT_CURSOR_INHERIT)
    }

    /// Where a window's top left corner is in one that contains it.
    pub(super) fn origin(&self, window: i32, outer: i32) -> [i32; 2] {
        let inner = self.gl.windows().lineage(window).take_while(|&window| window != outer);
        let corners = inner.filter_map(|window| Some(self.gl.window(window)?.glut().screen.window_position));
        corners.fold([0, 0], |[x, y], [across, down]| [x.saturating_add(across), y.saturating_add(down)])
    }

    /// From the bottom one to the top one.
    pub(super) fn shown_children(&self, window: i32) -> impl Iterator<Item = i32> {
        let shown = self.panes.iter().filter(|(_, pane)| pane.shown).map(|(child, _)| *child);
        shown.filter(move |&child| self.gl.windows().parent(child) == Some(window))
    }

    fn hovered(&self, window: i32) -> i32 {
        let hovered = self.panes.get(&window).and_then(|pane| pane.route.hovered);
        hovered.filter(|&hovered| self.gl.windows().is_open(hovered)).unwrap_or(window)
    }

    fn hover(&mut self, window: i32, hovered: i32) {
        self.panes.entry(window).and_modify(|pane| pane.route.hovered = Some(hovered));
    }

    /// A position in `outer`, as `window` counts it.
    fn within(&self, window: i32, outer: i32, position: [i32; 2]) -> [i32; 2] {
        let origin = self.origin(window, outer);
        [0, 1].map(|axis| position[axis].saturating_sub(origin[axis]))
    }

    /// The innermost window that is seen at a position in `window`.
    fn window_at(&self, window: i32, position: [i32; 2]) -> i32 {
        let contains = |window, [x, y]: [i32; 2]| {
            let (width, height) = self.gl.window(window).map_or((0, 0), |gl| gl.size());
            (0..width).contains(&x) && (0..height).contains(&y)
        };
        let children = self.shown_children(window).map(|child| (child, self.within(child, window, position)));
        let topmost =
            children.filter(|&(child, at)| contains(window, position) && contains(child, at)).last();
        topmost.map_or(window, |(child, at)| self.window_at(child, at))
    }

    fn deliver(&mut self, window: i32, target: i32, event: Event) {
        if self.is_leaving() || !self.gl.windows().is_open(target) {
            return;
        }
        let pointer = self.panes.get(&window).and_then(|pane| pane.route.pointer);
        let pointer = pointer.map(|position| self.within(target, window, position));
        let left = self.with_pane(target, |pane, gl| {
            match (event, pointer) {
                (Event::Move(_), Some(position)) => pane.handle(gl, Event::Move(position)),
                (Event::Entry(_) | Event::Modifiers(_), _) | (_, None) => pane.handle(gl, event),
                (_, Some(position)) => {
                    pane.pointer = position;
                    pane.handle(gl, event);
                }
            }
            (pane.picked.take(), pane.tool.take())
        });
        let (picked, tool) = left.unwrap_or_default();
        picked.into_iter().for_each(|choice| self.choose(target, choice));
        tool.into_iter().for_each(|tool| tool(self, target));
        if self.gl.window_mut(target).is_some_and(|gl| gl.take_hidden_flush()) {
            self.notice_rest(target);
        }
    }
}
