//! Makes a sequence from a seed.
//!
//! With every feature in play at once, little would reach the canvas. So each sequence draws a few
//! topics, switches those on, and then mixes their calls with drawing, lists and stacks.

mod arrays;
mod buffers;
mod evaluators;
mod fragments;
mod geometry;
mod lighting;
mod mistakes;
mod pixels;
mod queries;
mod raster;
mod structure;
mod textures;
mod transforms;
mod units;

use std::ops::{Deref, DerefMut, RangeInclusive};

use glstack::prelude::*;

use super::{Call, Question, Random, Sequence};

/// The size of the canvas that sequences are made for.
pub const WIDTH: i32 = 48;
pub const HEIGHT: i32 = 40;

/// A feature: what makes it show, and one random use of it.
#[derive(Clone, Copy)]
struct Topic {
    start: fn(&mut Generator),
    step: fn(&mut Generator),
}

const TOPICS: &[Topic] = &[
    transforms::VIEWPORT,
    transforms::CLIPPING,
    lighting::LIGHTING,
    lighting::LIGHTING,
    lighting::FOG,
    raster::POINTS,
    raster::LINES,
    raster::FACES,
    raster::POLYGON_MODE,
    raster::POLYGON_STIPPLE,
    fragments::DEPTH,
    fragments::STENCIL,
    fragments::BLENDING,
    fragments::ALPHA_TEST,
    fragments::LOGIC,
    fragments::MASKS,
    textures::TEXTURES,
    textures::GENERATION,
    units::UNITS,
    pixels::PIXELS,
    arrays::ARRAYS,
    buffers::BUFFERS,
    buffers::OCCLUSION,
    evaluators::EVALUATORS,
    queries::SELECTION,
    mistakes::MISTAKES,
];

/// Runs one of the arms, each as likely as its weight says.
macro_rules! one_of {
    ($g:ident; $($weight:literal => $arm:expr),+ $(,)?) => {{
        let mut lot = $g.int(1..=0 $(+ $weight)+);
        $(if { lot -= $weight; lot <= 0 } { $arm } else)+ { unreachable!() }
    }};
}
use one_of;

/// Adds a call whose arguments use the generator.
macro_rules! emit {
    ($g:ident, $variant:ident($($argument:expr),*)) => {{
        let call = $crate::sequences::Call::$variant($($argument),*);
        $g.sequence.calls.push(call)
    }};
}
use emit;

struct Generator {
    random: Random,
    sequence: Sequence,
    topics: Vec<Topic>,
    /// Whether coordinates are whole pixels, as in a line-drawing lab.
    whole_pixels: bool,
    /// Whether the camera is a frustum.
    perspective: bool,
    /// Whether a vertex's w may be other than 1 in eye coordinates.
    homogeneous: bool,
    /// Whether lighting may be two-sided.
    two_sided: bool,
    /// What every `push_attrib` saves. Mesa forgets a change made inside a nested push that saves less.
    groups: AttribMask,
    /// Whether a clip plane has been set.
    has_planes: bool,
    /// Mesa confuses the offsets of faces in different modes, so whichever comes first bars the other.
    has_offset: bool,
    has_two_modes: bool,
    /// The list that is being defined.
    open_list: Option<u32>,
    /// How many lists and pushes the next call is inside.
    depth: u32,
}

impl Deref for Generator {
    type Target = Random;

    fn deref(&self) -> &Random {
        &self.random
    }
}

impl DerefMut for Generator {
    fn deref_mut(&mut self) -> &mut Random {
        &mut self.random
    }
}

impl Sequence {
    pub fn random(seed: u64) -> Self {
        let mut random = Random::new(seed);
        let topics = (0..random.int(1..=4)).map(|_| random.pick(TOPICS)).collect();
        let whole_pixels = random.one_in(6);
        let groups = AttribMask::from_bits_truncate(if random.one_in(4) { !0 } else { random.bits() as u32 });
        let (perspective, homogeneous) = (!whole_pixels && random.one_in(2), random.one_in(3));
        let (two_sided, sequence) = (random.one_in(2), Self::default());
        let mut g = Generator {
            random,
            sequence,
            topics,
            whole_pixels,
            perspective,
            homogeneous,
            two_sided,
            groups,
            has_planes: false,
            has_offset: false,
            has_two_modes: false,
            open_list: None,
            depth: 0,
        };
        // How many ones the stencil masks start with is left open.
        g.sequence.calls = vec![Call::StencilFunc(GL_ALWAYS, 0, 0xFF), Call::StencilMask(0xFF)];
        if !homogeneous {
            // Lights may have a place, and Mesa's highlights from those are wrong for a shininess of 0.
            emit!(g, Material1(GL_FRONT_AND_BACK, GL_SHININESS, 1.0));
        }
        transforms::camera(&mut g);
        g.maybe(2, fragments::clear_to_a_color);
        g.part(geometry::color);
        for topic in g.topics.clone() {
            g.part(topic.start);
        }
        g.steps(8..=16);
        g.part(geometry::draw);
        g.sequence
    }
}

impl Generator {
    /// Adds calls that shrinking may leave out, all together.
    fn part(&mut self, add: impl FnOnce(&mut Self)) {
        let first = self.sequence.calls.len();
        add(self);
        self.sequence.parts.push((first..self.sequence.calls.len()).collect());
    }

    fn maybe(&mut self, one_in: u64, add: impl FnOnce(&mut Self)) {
        if self.one_in(one_in) {
            self.part(add);
        }
    }

    /// Adds a few steps between two calls, which shrinking may leave out as a pair.
    fn between(&mut self, open: Call, close: Call) {
        let first = self.sequence.calls.len();
        self.sequence.calls.push(open);
        self.depth += 1;
        self.steps(1..=5);
        self.depth -= 1;
        self.sequence.parts.push(vec![first, self.sequence.calls.len()]);
        self.sequence.calls.push(close);
    }

    fn steps(&mut self, count: RangeInclusive<i32>) {
        for _ in 0..self.int(count) {
            self.part(|g| {
                g.step();
                emit!(g, Ask(Question::Error));
            });
        }
    }

    fn step(&mut self) {
        let g = self;
        one_of!(g;
            9 => (g.random.pick(&g.topics).step)(g),
            5 => geometry::draw(g),
            2 => geometry::attribute(g),
            2 => transforms::transform(g),
            5 => structure::step(g),
            1 => queries::ask(g),
        )
    }

    /// Mostly switches on, since that is where there is something to see.
    fn switch(&mut self, capability: impl Into<Capability>) {
        let call = if self.one_in(3) { Call::Disable } else { Call::Enable };
        self.sequence.calls.push(call(capability.into()));
    }

    fn enable(&mut self, capability: impl Into<Capability>) {
        self.part(|g| emit!(g, Enable(capability.into())));
    }

    /// Now and then a little outside 0 to 1, to see where it is clamped.
    fn channel(&mut self) -> f32 {
        let value = if self.one_in(12) { self.float(-0.3, 1.4) } else { self.float(0.05, 1.0) };
        // Halfway between two levels, one colour may round both ways, and logic operations magnify that.
        if ((255.0 * value).fract() - 0.5).abs() < 1e-3 { value + 0.001 } else { value }
    }

    fn rgba(&mut self) -> [f32; 4] {
        std::array::from_fn(|_| self.channel())
    }

    fn face(&mut self) -> Face {
        self.pick(&[GL_FRONT, GL_BACK, GL_FRONT_AND_BACK])
    }

    /// A point that is mostly in view.
    fn point(&mut self) -> [f32; 3] {
        if self.whole_pixels {
            [self.int(-2..=WIDTH + 2) as f32, self.int(-2..=HEIGHT + 2) as f32, 0.0]
        } else {
            [self.float(-1.1, 1.1), self.float(-1.1, 1.1), self.float(-0.9, 0.9)]
        }
    }
}
