//! Scripted input: from commands such as `click 10 20` to events and frames.

use std::ops::RangeInclusive;

use super::encoding::{self, LOST};
use super::settings::MAX_FRAMES;
use super::words::{Word, commands};
use crate::gl::glut::check_size;
use crate::gl::glut::constants::*;
use crate::window::event::{Event, Key};
use crate::window::tools::CHORD;

const USAGE: [(&str, &str); 15] = [
    ("key", "KEY..."),
    ("keydown", "KEY..."),
    ("keyup", "KEY..."),
    ("type", "TEXT"),
    ("click", "X Y [BUTTON]"),
    ("press", "X Y [BUTTON]"),
    ("release", "X Y [BUTTON]"),
    ("move", "X Y"),
    ("drag", "X Y TO_X TO_Y [BUTTON]"),
    ("wheel", "NOTCHES"),
    ("menu", "LABEL [> LABEL]..."),
    ("resize", "WIDTH HEIGHT"),
    ("wait", "FRAMES"),
    ("window", "NUMBER"),
    ("checkpoint", "NAME"),
];

const COORDINATES: RangeInclusive<i32> = -100_000..=100_000;
/// A drag reaches its end in this many moves.
const DRAG_MOVES: i32 = 8;
const MAX_EVENTS: usize = 1_000_000;
const MAX_CHECKPOINTS: usize = 100;
const MAX_CHECKPOINT_NAME: usize = 64;

pub(super) enum Step {
    Event(Event),
    Menu(Vec<String>),
    Resize([i32; 2]),
    Wait(u64),
    /// The steps after it are for this window.
    Window(i32),
    /// Checkpoints are counted from 1.
    Checkpoint {
        number: usize,
        name: String,
    },
}

#[derive(Default)]
pub(crate) struct Script {
    steps: Vec<Step>,
    events: usize,
    checkpoints: usize,
}

impl Script {
    /// The error quotes the command, and says what is wrong with it.
    pub(crate) fn from_string(text: &str) -> Result<Self, String> {
        Self::parse(&encoding::from_string(text))
    }

    /// The same, for text that has been decoded.
    pub(super) fn parse(text: &str) -> Result<Self, String> {
        let mut script = Self::default();
        for command in commands(text)? {
            let name = command[0].text.to_ascii_lowercase();
            check_characters(&command)
                .and_then(|()| script.add(&name, &command[1..]))
                .map_err(|problem| format!("in `{}`, {problem}", joined(&command)))?;
            if script.events > MAX_EVENTS {
                return Err(format!(
                    "a script can have at most {MAX_EVENTS} presses, releases and other events"
                ));
            }
        }
        Ok(script)
    }

    pub(super) fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// How many frames it takes to play.
    pub(super) fn frames(&self) -> u64 {
        self.steps.iter().map(|step| if let Step::Wait(frames) = step { *frames } else { 0 }).sum()
    }

    pub(super) fn opens_inspector(&self) -> bool {
        let chord = [Event::Modifiers(CHORD), Event::KeyDown(Key::typed('i', CHORD))];
        self.steps.windows(2).any(
            |pair| matches!(pair, [Step::Event(first), Step::Event(second)] if [*first, *second] == chord),
        )
    }

    fn add(&mut self, name: &str, words: &[Word]) -> Result<(), String> {
        match (name, words) {
            ("key" | "keydown" | "keyup", [_, ..]) => {
                for word in words {
                    let (modifiers, key) = key(&word.text)?;
                    self.strike(modifiers, key, name != "keyup", name != "keydown");
                }
            }
            ("type", [_, ..]) => {
                for character in joined(words).chars() {
                    self.strike(shift_for(character), Key::Char(character), true, true);
                }
            }
            ("click" | "press" | "release", [x, y, rest @ ..]) if rest.len() <= 1 => {
                let (modifiers, button) = button(rest.first())?;
                self.steps.push(Step::Event(Event::Move(point(x, y)?)));
                let down = (name != "release").then_some(Event::ButtonDown(button));
                let up = (name != "press").then_some(Event::ButtonUp(button));
                self.holding(modifiers, down.into_iter().chain(up));
            }
            ("drag", [x, y, to_x, to_y, rest @ ..]) if rest.len() <= 1 => {
                let (from, to) = (point(x, y)?, point(to_x, to_y)?);
                let (modifiers, button) = button(rest.first())?;
                let along =
                    |part| [0, 1].map(|axis| from[axis] + (to[axis] - from[axis]) * part / DRAG_MOVES);
                let moves = (1..=DRAG_MOVES).map(|part| Event::Move(along(part)));
                self.steps.push(Step::Event(Event::Move(from)));
                let (down, up) = (Event::ButtonDown(button), Event::ButtonUp(button));
                self.holding(modifiers, [down].into_iter().chain(moves).chain([up]));
            }
            ("move", [x, y]) => self.take_frame(Step::Event(Event::Move(point(x, y)?))),
            ("wheel", [notches]) => {
                let notches = number(notches, -1000..=1000)?;
                (0..notches.abs()).for_each(|_| self.take_frame(Step::Event(Event::Wheel(notches.signum()))));
            }
            ("menu", [_, ..]) => {
                let labels = words.split(|word| word.text == ">" && !word.quoted);
                self.take_frame(Step::Menu(labels.map(joined).collect()));
            }
            ("resize", [width, height]) => {
                let size = point(width, height)?;
                check_size(size)?;
                self.take_frame(Step::Resize(size));
            }
            ("wait", [frames]) => self.steps.push(Step::Wait(number(frames, 0..=MAX_FRAMES)? as u64)),
            ("window", [window]) => self.steps.push(Step::Window(number(window, 1..=i32::MAX)?)),
            ("checkpoint", [name]) => self.add_checkpoint(&name.text)?,
            _ => return Err(usage(name)),
        }
        Ok(())
    }

    fn add_checkpoint(&mut self, name: &str) -> Result<(), String> {
        // It becomes part of a file's name, on any system.
        let is_plain = |character: char| character.is_ascii_alphanumeric() || matches!(character, '-' | '_');
        if !(1..=MAX_CHECKPOINT_NAME).contains(&name.len()) || !name.chars().all(is_plain) {
            return Err(format!(
                "a name is 1 to {MAX_CHECKPOINT_NAME} letters from a to z, digits, `-` and `_`"
            ));
        }
        if self.checkpoints == MAX_CHECKPOINTS {
            return Err(format!("there are too many: a script can have {MAX_CHECKPOINTS} checkpoints"));
        }
        self.checkpoints += 1;
        self.steps.push(Step::Checkpoint { number: self.checkpoints, name: name.to_owned() });
        Ok(())
    }

    fn strike(&mut self, modifiers: Modifiers, key: Key, down: bool, up: bool) {
        let events = [down.then_some(Event::KeyDown(key)), up.then_some(Event::KeyUp(key))];
        self.holding(modifiers, events.into_iter().flatten());
    }

    /// Adds events, each with a frame after it, while some modifier keys are held.
    fn holding(&mut self, modifiers: Modifiers, events: impl Iterator<Item = Event>) {
        self.steps.push(Step::Event(Event::Modifiers(modifiers)));
        events.for_each(|event| self.take_frame(Step::Event(event)));
        self.steps.push(Step::Event(Event::Modifiers(Modifiers::empty())));
    }

    fn take_frame(&mut self, step: Step) {
        self.events += 1;
        self.steps.extend([step, Step::Wait(1)]);
    }
}

fn check_characters(command: &[Word]) -> Result<(), String> {
    if command.iter().any(|word| word.text.contains(LOST)) {
        return Err("a character cannot be read: save the script as UTF-8".into());
    }
    Ok(())
}

fn usage(name: &str) -> String {
    match USAGE.iter().find(|(command, _)| *command == name) {
        Some((_, arguments)) => format!("the form is `{name} {arguments}`, and `;` ends a command"),
        None => format!("`{name}` is not a command: use {}", USAGE.map(|(command, _)| command).join(", ")),
    }
}

fn joined(words: &[Word]) -> String {
    words.iter().map(|word| word.text.as_str()).collect::<Vec<_>>().join(" ")
}

fn number(word: &Word, range: RangeInclusive<i32>) -> Result<i32, String> {
    let number = word.text.parse().ok().filter(|number| range.contains(number));
    number.ok_or_else(|| {
        format!("`{}` is not a whole number from {} to {}", word.text, range.start(), range.end())
    })
}

fn point(x: &Word, y: &Word) -> Result<[i32; 2], String> {
    Ok([number(x, COORDINATES)?, number(y, COORDINATES)?])
}

/// Splits `ctrl+shift+a` into the modifiers and the rest.
fn modified(mut text: &str) -> (Modifiers, &str) {
    let mut modifiers = Modifiers::empty();
    while let Some((name, rest)) = text.split_once('+')
        && let Some(modifier) = Modifiers::from_name(&name.to_ascii_uppercase())
    {
        (modifiers, text) = (modifiers | modifier, rest);
    }
    (modifiers, text)
}

fn shift_for(character: char) -> Modifiers {
    if character.is_uppercase() { GLUT_ACTIVE_SHIFT } else { Modifiers::empty() }
}

fn key(word: &str) -> Result<(Modifiers, Key), String> {
    let (modifiers, name) = modified(word);
    if let Ok(character) = name.parse::<char>() {
        let shifted = modifiers.contains(GLUT_ACTIVE_SHIFT);
        let character = if shifted { character.to_ascii_uppercase() } else { character };
        return Ok((modifiers | shift_for(character), Key::typed(character, modifiers)));
    }
    Key::named(name).map(|key| (modifiers, key)).ok_or_else(|| {
        let names: Vec<_> = Key::names().map(|(name, _)| name).collect();
        format!(
            "`{word}` is not a key: after any of shift+, ctrl+ and alt+, write one character or one of {}",
            names.join(", ")
        )
    })
}

fn button(word: Option<&Word>) -> Result<(Modifiers, MouseButton), String> {
    let word = word.map_or("left", |word| &word.text);
    let (modifiers, name) = modified(word);
    match name.to_ascii_lowercase().as_str() {
        "left" => Ok((modifiers, GLUT_LEFT_BUTTON)),
        "middle" => Ok((modifiers, GLUT_MIDDLE_BUTTON)),
        "right" => Ok((modifiers, GLUT_RIGHT_BUTTON)),
        _ => Err(format!("`{word}` is not a button: write left, middle or right, or such as shift+left")),
    }
}
