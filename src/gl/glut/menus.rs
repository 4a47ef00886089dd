//! Pop-up menus: what they hold, and the calls that build them.

use std::collections::{BTreeMap, BTreeSet};

use super::App;
use super::callbacks::Callback;
use super::constants::*;
use crate::base::args::Integer;
use crate::base::enums::{GL_INVALID_ENUM, GL_INVALID_OPERATION, GL_INVALID_VALUE};
use crate::gl::Gl;

#[derive(Default)]
pub(crate) struct Menus {
    all: BTreeMap<i32, Menu>,
    created: i32,
    /// The menu that the calls change, or 0.
    current: i32,
}

struct Menu {
    callback: Callback,
    items: Vec<Item>,
}

#[derive(Clone, PartialEq)]
pub(crate) struct Item {
    pub label: String,
    pub action: Action,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Action {
    Pick(i32),
    Open(i32),
}

impl Item {
    fn new(label: impl AsRef<str>, action: Action) -> Self {
        // A row is one line, and C programs align shortcuts with tabs.
        Self { label: label.as_ref().replace(char::is_control, " "), action }
    }

    /// The label as a script spells it, with single spaces.
    fn words(&self) -> String {
        single_spaced(&self.label)
    }
}

fn single_spaced(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// An entry that was picked.
#[derive(Clone, Copy)]
pub(crate) struct Choice {
    pub menu: i32,
    pub(crate) value: i32,
}

impl Menus {
    pub(crate) fn items(&self, menu: i32) -> &[Item] {
        self.all.get(&menu).map_or(&[], |menu| &menu.items)
    }

    pub(crate) fn current_length(&self) -> usize {
        self.items(self.current).len()
    }

    /// The callback for a choice. As in GLUT, its menu becomes the current one.
    pub(crate) fn select(&mut self, choice: Choice) -> Option<Callback> {
        let callback = self.all.get(&choice.menu)?.callback.clone();
        self.current = choice.menu;
        Some(callback)
    }

    /// The entry that these labels lead to from any attached menu, the right button's first.
    pub(crate) fn find(&self, attached: [i32; 3], path: &[String]) -> Result<Choice, String> {
        let mut menus: Vec<i32> = attached.iter().rev().copied().collect();
        menus.dedup();
        let listed = |menus: &[i32]| {
            let labels =
                menus.iter().flat_map(|&menu| self.items(menu)).map(|item| format!("{:?}", item.words()));
            let labels = labels.collect::<Vec<_>>().join(", ");
            if labels.is_empty() {
                "no menu with items is attached".into()
            } else {
                format!("there is {labels}")
            }
        };
        for (depth, label) in path.iter().enumerate() {
            let label = single_spaced(label);
            let Some((menu, item)) = self.labelled(&menus, &label)? else {
                return Err(format!("there is no menu item {label:?}: {}", listed(&menus)));
            };
            match item.action {
                Action::Open(submenu) => menus = vec![submenu],
                Action::Pick(value) if depth + 1 == path.len() => return Ok(Choice { menu, value }),
                Action::Pick(_) => return Err(format!("{label:?} is an entry, not a submenu")),
            }
        }
        Err(format!("that is a submenu, so add `>` and one of its items: {}", listed(&menus)))
    }

    /// The first item with exactly this label, or else with the only label that differs from it in case alone.
    fn labelled(&self, menus: &[i32], label: &str) -> Result<Option<(i32, &Item)>, String> {
        // Going through capitals makes ß the same as ss.
        let folded = |text: &str| text.to_uppercase().to_lowercase();
        let items = menus.iter().flat_map(|&menu| self.items(menu).iter().map(move |item| (menu, item)));
        let alike: Vec<_> = items.filter(|(_, item)| folded(&item.words()) == folded(label)).collect();
        if let Some(exact) = alike.iter().find(|(_, item)| item.words() == label) {
            return Ok(Some(*exact));
        }
        let spellings: BTreeSet<_> = alike.iter().map(|(_, item)| format!("{:?}", item.words())).collect();
        if spellings.len() > 1 {
            let spellings = Vec::from_iter(spellings).join(" or ");
            return Err(format!(
                "{label:?} could be {spellings}: write it in the same case as the one you mean"
            ));
        }
        Ok(alike.first().copied())
    }
}

/// # Menus
///
/// A menu is drawn over the picture without changing it. Items are counted from 1.
impl Gl {
    /// Makes an empty menu, makes it the current one, and returns its number. Picking one of its
    /// entries calls `callback`, which is any method of the [`App`], with the entry's value.
    ///
    /// ```
    /// # use glstack::prelude::*;
    /// # struct Paint { color: i32 }
    /// impl Paint {
    ///     fn color_menu(&mut self, gl: &mut Gl, value: i32) {
    ///         self.color = value;
    ///         gl.post_redisplay();
    ///     }
    /// }
    ///
    /// impl App for Paint {
    ///     fn init(&mut self, gl: &mut Gl) {
    ///         let colors = gl.create_menu(Self::color_menu);
    ///         gl.add_menu_entry("Red", 1);
    ///         gl.add_menu_entry("Blue", 2);
    ///
    ///         gl.create_menu(Self::menu);
    ///         gl.add_sub_menu("Color", colors);
    ///         gl.add_menu_entry("Quit", 1);
    ///         gl.attach_menu(GLUT_RIGHT_BUTTON);
    ///     }
    ///
    ///     fn menu(&mut self, gl: &mut Gl, _value: i32) {
    ///         gl.leave_main_loop();
    ///     }
    /// #   fn display(&mut self, _: &mut Gl) {}
    /// }
    /// ```
    #[doc(alias = "glutCreateMenu")]
    #[track_caller]
    pub fn create_menu<A: App>(&mut self, callback: impl Fn(&mut A, &mut Gl, i32) + 'static) -> i32 {
        let Some(callback) = self.callback(callback) else { return 0 };
        let menus = &mut self.glut.shared.menus;
        menus.created += 1;
        menus.current = menus.created;
        menus.all.insert(menus.current, Menu { callback, items: Vec::new() });
        menus.current
    }

    /// The current menu's number, or 0. In a menu's callback it is that menu.
    #[doc(alias = "glutGetMenu")]
    pub fn get_menu(&self) -> i32 {
        self.glut.shared.menus.current
    }

    /// Chooses the menu that the other calls change.
    #[doc(alias = "glutSetMenu")]
    #[track_caller]
    pub fn set_menu(&mut self, menu: impl Integer) {
        if let Some(menu) = self.existing_menu("set_menu", menu.into_i32()) {
            self.glut.shared.menus.current = menu;
        }
    }

    /// Deletes a menu, which no button then opens.
    #[doc(alias = "glutDestroyMenu")]
    #[track_caller]
    pub fn destroy_menu(&mut self, menu: impl Integer) {
        if let Some(menu) = self.existing_menu("destroy_menu", menu.into_i32()) {
            let menus = &mut self.glut.shared.menus;
            menus.all.remove(&menu);
            if menus.current == menu {
                menus.current = 0;
            }
        }
    }

    /// Adds an entry to the end of the current menu.
    #[doc(alias = "glutAddMenuEntry")]
    #[track_caller]
    pub fn add_menu_entry(&mut self, label: impl AsRef<str>, value: impl Integer) {
        if let Some(items) = self.menu_items("add_menu_entry") {
            items.push(Item::new(label, Action::Pick(value.into_i32())));
        }
    }

    /// Adds an item that opens another menu to the end of the current one.
    #[doc(alias = "glutAddSubMenu")]
    #[track_caller]
    pub fn add_sub_menu(&mut self, label: impl AsRef<str>, menu: impl Integer) {
        if let Some(menu) = self.existing_menu("add_sub_menu", menu.into_i32())
            && let Some(items) = self.menu_items("add_sub_menu")
        {
            items.push(Item::new(label, Action::Open(menu)));
        }
    }

    /// Replaces an item of the current menu with an entry.
    #[doc(alias = "glutChangeToMenuEntry")]
    #[track_caller]
    pub fn change_to_menu_entry(&mut self, item: impl Integer, label: impl AsRef<str>, value: impl Integer) {
        if let Some((items, index)) = self.menu_item("change_to_menu_entry", item.into_i32()) {
            items[index] = Item::new(label, Action::Pick(value.into_i32()));
        }
    }

    /// Replaces an item of the current menu with one that opens another menu.
    #[doc(alias = "glutChangeToSubMenu")]
    #[track_caller]
    pub fn change_to_sub_menu(&mut self, item: impl Integer, label: impl AsRef<str>, menu: impl Integer) {
        if let Some(menu) = self.existing_menu("change_to_sub_menu", menu.into_i32())
            && let Some((items, index)) = self.menu_item("change_to_sub_menu", item.into_i32())
        {
            items[index] = Item::new(label, Action::Open(menu));
        }
    }

    /// Removes an item of the current menu. Those below it move up.
    #[doc(alias = "glutRemoveMenuItem")]
    #[track_caller]
    pub fn remove_menu_item(&mut self, item: impl Integer) {
        if let Some((items, index)) = self.menu_item("remove_menu_item", item.into_i32()) {
            items.remove(index);
        }
    }

    /// Makes a button open the current menu, instead of calling [`App::mouse`].
    #[doc(alias = "glutAttachMenu")]
    #[track_caller]
    pub fn attach_menu(&mut self, button: MouseButton) {
        if self.menu_items("attach_menu").is_some() {
            self.give_button("attach_menu", button, self.get_menu());
        }
    }

    /// Gives a button back to [`App::mouse`].
    #[doc(alias = "glutDetachMenu")]
    #[track_caller]
    pub fn detach_menu(&mut self, button: MouseButton) {
        self.give_button("detach_menu", button, 0);
    }

    #[track_caller]
    fn give_button(&mut self, call: &str, button: MouseButton, menu: i32) {
        match self.glut.attached.get_mut(button.code() as usize) {
            Some(attached) => *attached = menu,
            None => self.raise(
                GL_INVALID_ENUM,
                format_args!("{call}: {button} cannot have a menu; use the left, middle or right button"),
            ),
        }
    }

    #[track_caller]
    fn existing_menu(&mut self, call: &str, menu: i32) -> Option<i32> {
        if !self.glut.shared.menus.all.contains_key(&menu) {
            let problem = format_args!("{call}: there is no menu {menu}; pass what create_menu returned");
            self.raise(GL_INVALID_VALUE, problem);
            return None;
        }
        Some(menu)
    }

    #[track_caller]
    fn menu_items(&mut self, call: &str) -> Option<&mut Vec<Item>> {
        let current = self.get_menu();
        if current == 0 {
            let problem = format_args!("{call}: no menu is current; call create_menu or set_menu first");
            self.raise(GL_INVALID_OPERATION, problem);
        }
        self.glut.shared.menus.all.get_mut(&current).map(|menu| &mut menu.items)
    }

    /// The current menu's items, and the index among them of item number `item`.
    #[track_caller]
    fn menu_item(&mut self, call: &str, item: i32) -> Option<(&mut Vec<Item>, usize)> {
        let length = self.menu_items(call)?.len();
        if !(1..=length.into_i32()).contains(&item) {
            let problem =
                format_args!("{call}: there is no item {item}; the menu has {length}, counted from 1");
            self.raise(GL_INVALID_VALUE, problem);
            return None;
        }
        Some((self.menu_items(call)?, item as usize - 1))
    }
}
