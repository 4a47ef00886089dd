//! How an open menu answers the mouse and the keys.

use super::panel::Panel;
use crate::gl::Gl;
use crate::gl::glut::constants::*;
use crate::gl::glut::menus::{Action, Choice};
use crate::window::event::{Event, Key};

/// A pointer that strays no further than this between press and release has clicked, not dragged.
const CLICK_SLOP: u32 = 4;

/// An open menu and its open submenus, the deepest last.
pub(in crate::window) struct Popup {
    panels: Vec<Panel>,
    /// Where the opening press was, for as long as it may turn out to be a click.
    click: Option<[i32; 2]>,
}

pub(in crate::window) enum Reaction {
    Unchanged,
    Changed,
    Dismissed,
    Picked(Choice),
}

impl Popup {
    /// Opens the button's menu at the pointer, if it has one.
    pub(in crate::window) fn open(gl: &Gl, button: MouseButton, pointer @ [x, y]: [i32; 2]) -> Option<Self> {
        let menu = *gl.glut().attached.get(button.code() as usize)?;
        let panel = Panel::new(gl, menu, x..x.saturating_add(1), y)?;
        Some(Self { panels: vec![panel], click: Some(pointer) })
    }

    pub(in crate::window) fn paint(&self, gl: &mut Gl) {
        super::paint::panels(gl, &self.panels);
    }

    pub(in crate::window) fn handle(&mut self, gl: &Gl, event: Event, pointer: [i32; 2]) -> Reaction {
        let before = self.panels.clone();
        let under = self.panels.iter().rposition(|panel| panel.contains(pointer));
        let deepest = self.panels.len() - 1;
        match (event, under) {
            (Event::Move(_), _) => {
                let near =
                    |click: &[i32; 2]| (0..2).all(|axis| click[axis].abs_diff(pointer[axis]) <= CLICK_SLOP);
                self.click = self.click.filter(near);
                if self.click.is_none() {
                    self.hover(gl, under, pointer[1]);
                }
            }
            // The click that opened the menu leaves it open.
            (Event::ButtonUp(_), _) if self.click.is_some() => self.click = None,
            (Event::ButtonDown(_) | Event::ButtonUp(_), None) | (Event::KeyDown(Key::ESCAPE), _) => {
                return Reaction::Dismissed;
            }
            (Event::ButtonDown(_), _) => self.hover(gl, under, pointer[1]),
            (Event::ButtonUp(_), Some(level)) => {
                if let Some(choice) = self.choice(level) {
                    return Reaction::Picked(choice);
                }
            }
            (Event::Wheel(direction), _) => {
                let level = under.unwrap_or(deepest);
                self.panels.truncate(level + 1);
                self.panels[level].scroll(-direction as isize);
                self.panels[level].highlight = None;
                self.hover(gl, under, pointer[1]);
            }
            (Event::KeyDown(Key::Special(key @ (GLUT_KEY_UP | GLUT_KEY_DOWN))), _) => {
                self.panels[deepest].step(key == GLUT_KEY_DOWN);
            }
            (Event::KeyDown(Key::Special(GLUT_KEY_LEFT)), _) => self.panels.truncate(deepest.max(1)),
            (Event::KeyDown(key @ (Key::ENTER | Key::Special(GLUT_KEY_RIGHT))), _) => {
                match self.choice(deepest) {
                    Some(choice) if key == Key::ENTER => return Reaction::Picked(choice),
                    _ => {
                        if let Some(submenu) = self.open_submenu(gl) {
                            submenu.step(true);
                        }
                    }
                }
            }
            _ => {}
        }
        if self.panels == before { Reaction::Unchanged } else { Reaction::Changed }
    }

    /// Highlights the item at height `y` of the panel under the pointer, and opens its submenu.
    fn hover(&mut self, gl: &Gl, under: Option<usize>, y: i32) {
        // Off the menus, submenus stay open, so that a pointer on its way to one may cut the corner.
        let level = under.unwrap_or(self.panels.len() - 1);
        self.panels.truncate(level + 1);
        self.panels[level].highlight = under.and_then(|_| self.panels[level].item_at(y));
        self.open_submenu(gl);
    }

    /// Opens the submenu that is highlighted in the deepest panel, if one is.
    fn open_submenu(&mut self, gl: &Gl) -> Option<&mut Panel> {
        let parent = self.panels.last()?;
        let item = parent.highlight?;
        let Action::Open(menu) = parent.items[item].action else { return None };
        let gap = parent.style.gap;
        let submenu =
            Panel::new(gl, menu, parent.x.start + gap..parent.x.end - gap, parent.top_of(item) - gap)?;
        self.panels.push(submenu);
        self.panels.last_mut()
    }

    /// The entry that is highlighted in a panel.
    fn choice(&self, level: usize) -> Option<Choice> {
        let panel = &self.panels[level];
        match panel.items[panel.highlight?].action {
            Action::Pick(value) => Some(Choice { menu: panel.menu, value }),
            Action::Open(_) => None,
        }
    }
}
