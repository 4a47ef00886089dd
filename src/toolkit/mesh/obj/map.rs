//! What follows `map_Kd` and its like: a file's name among options, as in `-s 2 2 old wood.png -bm 3`.

#[derive(Clone, Copy)]
pub(super) struct Map<'a> {
    pub(super) name: &'a str,
    /// Whether the name follows an option that is not known, so that its first word may be a value.
    pub(super) after_unknown: bool,
    pub(super) tiling: Tiling,
    /// `-bm`, the bump multiplier.
    pub(super) strength: f32,
    /// `-imfchan`, as an index into RGBA.
    pub(super) channel: Option<usize>,
}

/// `-s` and `-o`.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Tiling {
    scale: [f32; 2],
    offset: [f32; 2],
}

impl Tiling {
    pub(super) const NONE: Self = Self { scale: [1.0; 2], offset: [0.0; 2] };

    pub(super) fn apply(self, tex_coord: [f32; 2]) -> [f32; 2] {
        [0, 1].map(|i| tex_coord[i] * self.scale[i] + self.offset[i])
    }
}

impl<'a> Map<'a> {
    pub(super) fn parse(mut text: &'a str) -> Self {
        let mut map =
            Self { name: "", after_unknown: false, tiling: Tiling::NONE, strength: 1.0, channel: None };
        // The name may hold spaces, so it is all from its first word to the next option.
        let mut from_name = None;
        while !text.is_empty() {
            let (word, rest) = first_word(text);
            let option = word.to_ascii_lowercase();
            let before_name = from_name.is_none();
            let is_unknown = before_name && word.starts_with('-') && !rest.is_empty();
            let Some((most, takes_word)) = arity(&option).or(is_unknown.then_some((3, false))) else {
                let start = *from_name.get_or_insert(text);
                map.name = start[..start.len() - rest.len()].trim_end();
                text = rest;
                continue;
            };
            map.after_unknown |= arity(&option).is_none();
            text = rest;
            let mut values = Vec::new();
            while values.len() < most {
                let (value, rest) = first_word(text);
                let fits = takes_word || number(value).is_some() || matches!(value, "on" | "off");
                if !fits || before_name && rest.is_empty() {
                    break;
                }
                values.push(value);
                text = rest;
            }
            map.set(&option, &values);
        }
        map
    }

    fn set(&mut self, option: &str, values: &[&str]) {
        let value = |i: usize| values.get(i).copied().and_then(number);
        match option {
            "-s" => self.tiling.scale = [0, 1].map(|i| value(i).filter(|&x| x != 0.0).unwrap_or(1.0)),
            "-o" => self.tiling.offset = [0, 1].map(|i| value(i).unwrap_or(0.0)),
            "-bm" => self.strength = value(0).unwrap_or(1.0),
            "-imfchan" => self.channel = ["r", "g", "b", "m"].iter().position(|name| values == [*name]),
            _ => {}
        }
    }
}

/// The most values that an option takes, and whether they may be any word.
fn arity(option: &str) -> Option<(usize, bool)> {
    match option {
        "-s" | "-o" | "-t" => Some((3, false)),
        "-mm" => Some((2, false)),
        "-bm" | "-boost" | "-blendu" | "-blendv" | "-cc" | "-clamp" => Some((1, false)),
        "-imfchan" | "-type" | "-colorspace" | "-texres" => Some((1, true)),
        _ => None,
    }
}

fn first_word(text: &str) -> (&str, &str) {
    text.split_once(char::is_whitespace).map_or((text, ""), |(word, rest)| (word, rest.trim_start()))
}

fn number(word: &str) -> Option<f32> {
    word.replace(',', ".").parse().ok().filter(|x: &f32| x.is_finite())
}
