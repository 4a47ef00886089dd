//! Steers Mesa round the places where it departs from the specification.
//!
//! Every call that is added or changed here would make no difference to a conforming OpenGL, so the
//! answers are still Mesa's own. docs/testing.md lists the departures.

#![allow(unsafe_code)]

use std::mem::discriminant;

use glstack::prelude::*;

use crate::diagonals::Diagonal;
use crate::mesa::Api;
use crate::native;
use crate::sequences::argument::Data;
use crate::sequences::{Call, Question, Random};

pub struct Repaired<'a> {
    api: &'a Api,
    selection: [u32; 64],
    /// The calls from `begin` on, held back until `end`.
    primitive: Vec<Call>,
    /// For each `push_attrib` that saved them, which lights were on.
    lights: Vec<Option<[bool; 8]>>,
    /// Without these, quads are cut as Mesa mostly would, in a list and outside one.
    choices: Option<Random>,
    pub is_in_list: bool,
}

impl<'a> Repaired<'a> {
    pub fn new(api: &'a Api, attempt: u64) -> Self {
        let choices = (attempt > 0).then(|| Random::new(attempt));
        let mut mesa = Self {
            api,
            selection: [0; 64],
            primitive: Vec::new(),
            lights: Vec::new(),
            choices,
            is_in_list: false,
        };
        // The initial grids have no step until they are set.
        mesa.direct(&Call::MapGrid1(1, 0.0, 1.0));
        mesa.direct(&Call::MapGrid2(1, 0.0, 1.0, 1, 0.0, 1.0));
        mesa
    }

    pub fn direct(&mut self, call: &Call) -> Vec<f64> {
        // SAFETY: the context is current, and the generator gives each call all the data it reads.
        unsafe { native::make(self.api, call, &mut self.selection) }
    }

    fn ask<const N: usize>(&mut self, question: Question) -> [f32; N] {
        let answer = self.direct(&Call::Ask(question));
        std::array::from_fn(|i| answer[i] as f32)
    }

    fn is_on(&mut self, capability: impl Into<Capability>) -> bool {
        self.ask(Question::Enabled(capability.into())) == [1.0]
    }

    fn switch(&mut self, capability: impl Into<Capability>, on: bool) {
        self.direct(&if on { Call::Enable } else { Call::Disable }(capability.into()));
    }

    pub fn make(&mut self, call: &Call) -> Vec<f64> {
        let full = in_full(call);
        let call = full.as_ref().unwrap_or(call);
        let plainly = |mesa: &mut Self| drop(mesa.direct(call));
        match *call {
            Call::End() if !self.primitive.is_empty() => {
                // Only the last edge flag of a strip or fan has an effect: it becomes the current one.
                let begin = self.primitive[0].clone();
                let is_flag =
                    |call: &mut Call| ignores_edge_flags(&begin) && matches!(call, Call::EdgeFlag(_));
                let flags: Vec<_> = self.primitive.extract_if(.., is_flag).collect();
                self.drawing(&begin, Self::draw_primitive);
                flags.iter().for_each(|flag| drop(self.direct(flag)));
            }
            _ if !self.primitive.is_empty() || matches!(call, Call::Begin(_)) => {
                self.primitive.push(call.clone())
            }
            Call::Rect(x1, y1, x2, y2) => {
                self.make(&Call::Begin(GL_QUADS));
                let corners = [(x1, y1), (x2, y1), (x2, y2), (x1, y2)];
                self.primitive.extend(corners.map(|(x, y)| Call::Vertex4(x, y, 0.0, 1.0)));
                self.make(&Call::End());
            }
            Call::DrawArrays(GL_QUADS, first, count) => {
                let indices = Data::Bytes((first as u8..).take(count as usize).collect());
                self.make(&Call::DrawElements(GL_QUADS, count, GL_UNSIGNED_BYTE, indices));
            }
            Call::DrawElements(GL_QUADS, _, _, ref indices) => {
                let call = self.diagonal().elements(indices);
                self.drawing(&call, |mesa| drop(mesa.direct(&call)));
            }
            Call::DrawOffset(..) | Call::DrawRangeElements(..) => self.drawing(call, plainly),
            Call::MultiDrawArrays(..) | Call::MultiDrawElements(..) => self.drawing(call, plainly),
            Call::DrawArrays(..) | Call::DrawElements(..) | Call::RasterPos4(..) => {
                self.drawing(call, plainly)
            }
            Call::Bitmap(..) | Call::DrawPixels(..) | Call::CopyPixels(..) => self.drawing(call, plainly),
            // Mesa makes triangles where the specification says quads.
            Call::EvalMesh2(GL_FILL, i1, i2, j1, j2) if self.diagonal_shows() => {
                for j in j1..j2 {
                    self.make(&Call::Begin(GL_QUAD_STRIP));
                    self.primitive.extend((i1..=i2).flat_map(|i| [j, j + 1].map(|j| Call::EvalPoint2(i, j))));
                    self.make(&Call::End());
                }
            }
            Call::EvalMesh1(..) | Call::EvalMesh2(..) => {
                self.drawing(call, |mesa| mesa.evaluate(std::slice::from_ref(call)))
            }
            Call::Material4(..) | Call::ColorMaterial(..) | Call::Enable(GL_COLOR_MATERIAL) => {
                self.settle();
                self.direct(call);
                self.settle();
            }
            Call::PushAttrib(mask) => self.push_attrib(mask),
            Call::PopAttrib() => self.pop_attrib(),
            _ => return self.direct(call),
        }
        Vec::new()
    }

    /// Runs `draw`, which does the work of `call`, with nothing set that Mesa would wrongly heed.
    pub fn drawing(&mut self, call: &Call, draw: impl FnOnce(&mut Self)) {
        if !self.primitive.is_empty() && !matches!(call, Call::Begin(_)) {
            return draw(self);
        }
        let [color, _, tex_coord, flag] = self.current();
        let mut changes = Vec::new();
        if ignores_edge_flags(call) {
            changes.push([Call::EdgeFlag(true), flag]);
        }
        let selects = self.ask(Question::Floats(GL_RENDER_MODE)) == [GL_SELECT.code() as f32];
        let codes = self.ask::<2>(Question::Floats(GL_POLYGON_MODE));
        let modes = codes.map(|code| [GL_POINT, GL_LINE, GL_FILL][code as usize - GL_POINT.code() as usize]);
        // Selection goes by the polygon itself, whatever its mode and offset.
        if selects {
            for (face, mode) in [GL_FRONT, GL_BACK].into_iter().zip(modes) {
                changes.push([Call::PolygonMode(face, GL_FILL), Call::PolygonMode(face, mode)]);
            }
        } else if self.is_on(GL_LINE_STIPPLE) {
            self.restart_stipple();
        }
        let offsets = [GL_POLYGON_OFFSET_POINT, GL_POLYGON_OFFSET_LINE, GL_POLYGON_OFFSET_FILL];
        for (mode, offset) in [GL_POINT, GL_LINE, GL_FILL].into_iter().zip(offsets) {
            if (selects || !modes.contains(&mode)) && self.is_on(offset) {
                changes.push([Call::Disable(offset), Call::Enable(offset)]);
            }
        }
        match (call, &color) {
            // It uses the current values in place of the raster position's.
            (Call::Bitmap(..) | Call::DrawPixels(..) | Call::CopyPixels(..), _) => {
                let [red, green, blue, alpha] = self.ask(Question::Floats(GL_CURRENT_RASTER_COLOR));
                let [s, t, r, q] = self.ask(Question::Floats(GL_CURRENT_RASTER_TEXTURE_COORDS));
                changes.push([Call::Color4(red, green, blue, alpha), color]);
                changes.push([Call::TexCoord4(s, t, r, q), tex_coord]);
            }
            // It does not clamp an unlit raster colour.
            (Call::RasterPos4(..), &Call::Color4(r, g, b, a)) if !self.is_on(GL_LIGHTING) => {
                let [r, g, b, a] = [r, g, b, a].map(|x| x.clamp(0.0, 1.0));
                changes.push([Call::Color4(r, g, b, a), color]);
            }
            _ => {}
        }
        changes.iter().for_each(|[change, _]| drop(self.direct(change)));
        self.settle();
        draw(self);
        changes.iter().for_each(|[_, undo]| drop(self.direct(undo)));
    }

    /// Colours and materials that Mesa has not yet taken in are overlooked, or applied out of order.
    fn settle(&mut self) {
        for call in [
            Call::Begin(GL_POINTS),
            Call::End(),
            Call::Flush(),
            Call::Ask(Question::Floats(GL_CURRENT_COLOR)),
        ] {
            self.direct(&call);
        }
    }

    /// A stipple pattern runs on from the last line if the first of a strip is out of view.
    /// One that is in view and has no length starts it again.
    fn restart_stipple(&mut self) {
        let [code] = self.ask(Question::Floats(GL_MATRIX_MODE));
        let stacks = [GL_PROJECTION, GL_MODELVIEW];
        let push =
            stacks.map(|mode| [Call::MatrixMode(mode), Call::PushMatrix(), Call::LoadIdentity()]).concat();
        let line = [Call::Begin(GL_LINES), Call::Vertex2(0.0, 0.0), Call::Vertex2(0.0, 0.0), Call::End()];
        let pop = stacks.map(|mode| [Call::MatrixMode(mode), Call::PopMatrix()]).concat();
        if code == GL_MODELVIEW.code() as f32 {
            push.iter().chain(&line).chain(&pop).for_each(|call| drop(self.direct(call)));
        }
    }

    fn diagonal(&mut self) -> Diagonal {
        // Cutting the other way would change the vertex that flat shading takes, and the outline.
        let is_open = !self.is_flat() && self.fills();
        let first = self.choices.as_mut().map_or(!self.is_in_list, |random| random.one_in(2));
        if is_open && first { Diagonal::FromFirstCorner } else { Diagonal::FromSecondCorner }
    }

    fn diagonal_shows(&mut self) -> bool {
        let colors_vary = self.is_on(GL_LIGHTING) || self.is_on(GL_MAP2_COLOR_4);
        !self.fills() || (colors_vary && self.is_flat())
    }

    fn is_flat(&mut self) -> bool {
        self.ask(Question::Floats(GL_SHADE_MODEL)) == [GL_FLAT.code() as f32]
    }

    fn fills(&mut self) -> bool {
        self.ask(Question::Floats(GL_POLYGON_MODE)) == [GL_FILL.code() as f32; 2]
    }

    /// The calls that would set the colour, normal, texture coordinates and edge flag to what they are.
    fn current(&mut self) -> [Call; 4] {
        let [red, green, blue, alpha] = self.ask(Question::Floats(GL_CURRENT_COLOR));
        let [x, y, z] = self.ask(Question::Floats(GL_CURRENT_NORMAL));
        let [s, t, r, q] = self.ask(Question::Floats(GL_CURRENT_TEXTURE_COORDS));
        let flag = self.ask(Question::Floats(GL_EDGE_FLAG)) == [1.0];
        [
            Call::Color4(red, green, blue, alpha),
            Call::Normal3(x, y, z),
            Call::TexCoord4(s, t, r, q),
            Call::EdgeFlag(flag),
        ]
    }

    /// Evaluators must leave the current values alone, and Mesa's do not.
    fn evaluate(&mut self, calls: &[Call]) {
        let current = self.current();
        calls.iter().chain(&current).for_each(|call| drop(self.direct(call)));
    }

    /// An attribute that is first set after a vertex garbles the primitive, so each is first set to
    /// the value that it already has.
    fn draw_primitive(&mut self) {
        let (calls, current) = (std::mem::take(&mut self.primitive), self.current());
        let mut opening = vec![calls[0].clone()];
        for call in &calls {
            opening.extend(current.iter().find(|same| discriminant(*same) == discriminant(call)).cloned());
        }
        if calls.iter().any(|call| matches!(call, Call::Material1(..) | Call::Material4(..))) {
            for name in [GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR, GL_EMISSION, GL_SHININESS] {
                for face in [GL_FRONT, GL_BACK] {
                    opening.push(Call::Material4(face, name, self.ask(Question::Material(face, name))));
                }
            }
        }
        let mut calls = [&opening, &calls[1..], &[Call::End()]].concat();
        if let Call::Begin(GL_QUADS) = calls[0] {
            calls = self.diagonal().primitive(&calls);
        }
        let evaluates = |call: &Call| {
            matches!(
                call,
                Call::EvalCoord1(_) | Call::EvalCoord2(..) | Call::EvalPoint1(_) | Call::EvalPoint2(..)
            )
        };
        if calls.iter().any(evaluates) {
            self.evaluate(&calls);
        } else {
            calls.iter().for_each(|call| drop(self.direct(call)));
        }
        self.settle();
    }

    fn push_attrib(&mut self, mask: AttribMask) {
        let lights = std::array::from_fn(|i| self.is_on(GL_LIGHT0 + i));
        self.lights.push(mask.contains(GL_ENABLE_BIT).then_some(lights));
        self.settle();
        self.direct(&Call::PushAttrib(mask));
    }

    fn pop_attrib(&mut self) {
        self.settle();
        self.direct(&Call::PopAttrib());
        // `GL_ENABLE_BIT` leaves the lights out.
        for (i, on) in self.lights.pop().flatten().into_iter().flatten().enumerate() {
            self.switch(GL_LIGHT0 + i, on);
        }
        // A restored colour does not reach the material, nor a restored plane the clipper.
        for capability in (0..6).map(|i| (GL_CLIP_PLANE0 + i).into()).chain([GL_COLOR_MATERIAL]) {
            if self.is_on(capability) {
                self.switch(capability, false);
                self.switch(capability, true);
            }
        }
    }
}

fn ignores_edge_flags(call: &Call) -> bool {
    match call {
        Call::Begin(kind) | Call::DrawArrays(kind, ..) | Call::DrawElements(kind, ..) => {
            matches!(*kind, GL_TRIANGLE_STRIP | GL_TRIANGLE_FAN | GL_QUAD_STRIP)
        }
        _ => matches!(call, Call::EvalMesh2(..)),
    }
}

/// The last components of an attribute are lost when it changes its size, so each is given all four.
fn in_full(call: &Call) -> Option<Call> {
    let unit = |byte: u8| f32::from(byte) / 255.0;
    Some(match *call {
        Call::Vertex2(x, y) => Call::Vertex4(x, y, 0.0, 1.0),
        Call::Vertex3(x, y, z) => Call::Vertex4(x, y, z, 1.0),
        Call::RasterPos2(x, y) => Call::RasterPos4(x, y, 0.0, 1.0),
        Call::RasterPos3(x, y, z) => Call::RasterPos4(x, y, z, 1.0),
        Call::Color3(r, g, b) => Call::Color4(r, g, b, 1.0),
        Call::Color3ub(r, g, b) => Call::Color4(unit(r), unit(g), unit(b), 1.0),
        Call::Color4ub(r, g, b, a) => Call::Color4(unit(r), unit(g), unit(b), unit(a)),
        Call::TexCoord1(s) => Call::TexCoord4(s, 0.0, 0.0, 1.0),
        Call::TexCoord2(s, t) => Call::TexCoord4(s, t, 0.0, 1.0),
        Call::TexCoord3(s, t, r) => Call::TexCoord4(s, t, r, 1.0),
        _ => return None,
    })
}
