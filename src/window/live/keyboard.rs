//! Which keys are down, and what each meant when it went down.

use std::collections::{HashMap, VecDeque};
use std::hash::Hash;

use crate::window::event::{Event, Key};

/// `P` names a physical key.
pub(in crate::window) struct Keyboard<P>(HashMap<P, Key>);

impl<P: Clone + Eq + Hash> Keyboard<P> {
    pub fn new() -> Self {
        Self(HashMap::new())
    }

    /// Types `keys`, of which the last stays down.
    pub fn press(&mut self, physical: P, keys: &[Key], queue: &mut VecDeque<Event>) {
        for (index, &key) in keys.iter().enumerate() {
            // Pressing Shift turns a repeating `a` into `A`, and the `a` must not stay down for ever.
            let before = self.0.insert(physical.clone(), key).filter(|before| index > 0 || *before != key);
            queue.extend(before.map(Event::KeyUp));
            queue.push_back(Event::KeyDown(key));
        }
    }

    pub fn release(&mut self, physical: &P, queue: &mut VecDeque<Event>) {
        queue.extend(self.0.remove(physical).map(Event::KeyUp));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_character_of_a_text_is_released_before_the_next() {
        let (mut queue, accent) = (VecDeque::new(), Key::Char('^'));
        Keyboard::new().press("Backquote", &[accent, accent], &mut queue);
        assert_eq!(queue, [Event::KeyDown(accent), Event::KeyUp(accent), Event::KeyDown(accent)]);
    }
}
