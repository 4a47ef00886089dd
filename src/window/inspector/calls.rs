//! The list of a frame's calls.

use std::path::Path;

use super::Inspector;
use super::font::Face;
use super::layout::body;
use super::sheet::*;
use crate::base::enums::*;
use crate::base::notation::counted;
use crate::explain::inspect::{Call, CallId, Frame, Issued, Kind, Op, Subject};
use crate::state::MatrixOp;

const INDENT: f32 = 12.0;
/// Deeper rows are indented no further.
const MAX_INDENTS: usize = 9;

pub(super) fn color_of(call: &Call) -> Color {
    match (&call.kind, call.issued().map(|issued| issued.op)) {
        (_, Some(Op::Matrix(MatrixOp::Translate(_)))) => 0x56d0d8ff,
        (_, Some(Op::Matrix(MatrixOp::Rotate(..)))) => 0xffab5eff,
        (_, Some(Op::Matrix(MatrixOp::Scale(_)))) => 0xd19bffff,
        (_, Some(Op::Matrix(MatrixOp::Load(_) | MatrixOp::Mult(_)))) => 0xff8fbeff,
        (_, Some(Op::Matrix(_))) => 0x8cb0ffff,
        (Kind::Op(_) | Kind::Label(_), _) => LABEL,
        (Kind::Draw(_) | Kind::Block, _) => DRAW,
        (Kind::Push | Kind::Inherited, _) => SOFT,
    }
}

/// Such as `robot.rs:12`.
pub(super) fn short_site(call: &Call) -> Option<String> {
    let site = call.id.line.site?;
    Some(format!("{}:{}", Path::new(site.file()).file_name()?.to_string_lossy(), site.line()))
}

impl Inspector {
    /// A list starts folded, so that the calls of `display` read as they were written.
    fn is_folded(&self, call: &Call) -> bool {
        matches!(call.kind, Kind::Block) != (!self.toggled.is_empty() && self.toggled.contains(&call.id))
    }

    /// The calls that are not folded away, each with its depth.
    fn rows(&self, frame: &Frame) -> Vec<(usize, usize)> {
        // The depth of each call's children, if they show.
        let mut inner: Vec<Option<usize>> = Vec::with_capacity(frame.calls.len());
        let mut rows = Vec::new();
        for (place, call) in frame.calls.iter().enumerate() {
            let depth = call.parent.map_or(Some(0), |parent| inner[parent]).filter(|_| call.is_used);
            rows.extend(depth.map(|depth| (place, depth)));
            inner.push(depth.filter(|_| is_group(call) && !self.is_folded(call)).map(|depth| depth + 1));
        }
        rows
    }

    fn list_area(&self, frame: &Frame) -> Rect {
        let mut area = body(self.layout.calls);
        area.cut_bottom(if left_out(frame).is_some() { 2.0 * ROW } else { 0.0 });
        area
    }

    pub(super) fn fold(&mut self, call: CallId) {
        if !self.toggled.remove(&call) {
            self.toggled.insert(call);
        }
    }

    /// Makes a call the chosen one, and brings its row and its camera into view.
    pub(super) fn choose(&mut self, frame: &Frame, id: Option<CallId>) {
        (self.chosen, self.picked, self.shows_changes, self.views.drawn) = (id, None, false, None);
        let Some(place) = id.and_then(|id| frame.find(id)) else { return };
        for ancestor in frame.ancestors(place).map(|ancestor| &frame.calls[ancestor]) {
            if self.is_folded(ancestor) {
                self.fold(ancestor.id);
            }
        }
        let (row, room) = (
            self.rows(frame).partition_point(|row| row.0 < place),
            (self.list_area(frame).height / ROW) as usize,
        );
        if !(self.first_row..self.first_row + room).contains(&row) {
            self.first_row = row.saturating_sub(room / 2);
        }
        let call = &frame.calls[place];
        let has_place = !matches!(call.id.line.subject, Subject::Light(..)) && !call.is_inherited();
        let next = frame.scene.items[call.items_before..].first().and_then(|item| item.place.camera);
        next.filter(|_| has_place).into_iter().for_each(|camera| self.look_at_camera(camera));
    }

    /// Scrolls to where the scroll bar is held.
    pub(super) fn scroll_to(&mut self, frame: &Frame, y: f32) {
        let area = self.list_area(frame);
        self.first_row =
            ((y - area.y) / area.height * self.rows(frame).len() as f32 - area.height / ROW / 2.0) as usize;
    }

    /// Chooses the row so many after the chosen one.
    pub(super) fn choose_along(&mut self, frame: &Frame, by: isize) {
        let rows = self.rows(frame);
        let now = rows.iter().position(|row| Some(frame.calls[row.0].id) == self.chosen);
        let next = now.map_or(0, |now| now.saturating_add_signed(by).min(rows.len() - 1));
        self.choose(frame, rows.get(next).map(|row| frame.calls[row.0].id));
    }

    /// A call that is no transform or light, in words.
    pub(super) fn title(&mut self, call: &Call) -> String {
        match &call.kind {
            Kind::Inherited => "Before the frame".to_owned(),
            Kind::Label(label) => label.chars().take(200).collect(),
            Kind::Op(issued) => issued.op.name().to_owned(),
            Kind::Push if call.id.line.subject != Subject::Stack(GL_MODELVIEW) => {
                format!("push_matrix, {}", stack_name(call))
            }
            Kind::Push => "push_matrix".to_owned(),
            Kind::Block | Kind::Draw(_) => {
                self.sources.call(call).unwrap_or_else(|| format!("{}(…)", call.id.line.name))
            }
        }
    }

    pub(super) fn show_calls(&mut self, sheet: &mut Sheet, frame: &Frame) {
        let (mut heading, mut area, rows) =
            (sheet.panel(self.layout.calls, "Calls"), self.list_area(frame), self.rows(frame));
        sheet.write(&mut heading, Face::Plain, FAINT, "Drag a number, or click it and type.");
        if let Some(notice) = left_out(frame) {
            sheet.paragraph(
                &mut body(self.layout.calls).cut_bottom(2.0 * ROW).inset(6.0, 2.0),
                WARNING,
                &notice,
            );
        }
        let room = (area.height / ROW) as usize;
        self.first_row = self.first_row.min(rows.len().saturating_sub(room));
        if rows.len() > room {
            let track = area.cut_right(10.0);
            let length = (track.height * room as f32 / rows.len() as f32).max(20.0).round();
            let top = ((track.height - length) * self.first_row as f32 / (rows.len() - room) as f32).round();
            sheet.fill(
                Rect::new(track.x + 4.0, track.y + top, 6.0, length),
                3.0,
                if sheet.is_hovered(track) { SOFT } else { 0x39445aff },
            );
            sheet.zone(track, Control::Scroll);
        }
        for &(place, depth) in rows.iter().skip(self.first_row).take(room) {
            self.show_row(sheet, area.cut_top(ROW), frame, place, depth);
        }
    }

    fn show_row(&mut self, sheet: &mut Sheet, mut line: Rect, frame: &Frame, place: usize, depth: usize) {
        let call = &frame.calls[place];
        let (is_chosen, is_hovered) = (self.chosen == Some(call.id), sheet.is_hovered(line));
        if is_chosen || is_hovered {
            sheet.fill(line, 4.0, if is_chosen { CHOSEN } else { 0x1a2130ff });
        }
        sheet.zone(line, Control::Choose(call.id));
        for _ in 0..depth.min(MAX_INDENTS) {
            sheet.fill(Rect { x: line.cut_left(INDENT).x + 8.0, width: 1.0, ..line }, 0.0, LINE);
        }
        let handle = line.cut_left(20.0);
        line.cut_right(4.0);
        if let Some(issued) = call.issued() {
            let tick = Rect::around([handle.x + 9.0, handle.y + ROW / 2.0], 5.0);
            sheet.boxed(
                tick,
                3.0,
                if issued.is_off { WARNING } else { color_of(call) },
                if issued.is_off { PANEL } else { faded(PANEL, 0.45) },
            );
            sheet.zone(handle, Control::Switch(call.id));
            let next = frame.calls.get(place + 1).filter(|next| next.is_used).and_then(Call::issued);
            for (arrow, second) in [("↓", next), ("↑", Some(issued))] {
                let Some(second) = second.filter(|second| second.follows && (is_chosen || is_hovered)) else {
                    continue;
                };
                let rect = line.cut_right(19.0).inset(1.0, 1.0);
                sheet.boxed(rect, 4.0, if sheet.is_hovered(rect) { ACCENT } else { LINE }, SUNK);
                sheet.write(&mut rect.inset(3.0, 0.0), Face::Plain, INK, arrow);
                sheet.zone(rect, Control::Swap(second.id));
            }
            self.show_op(sheet, &mut line, call, issued);
        } else {
            if is_group(call) {
                sheet.write(
                    &mut handle.inset(5.0, 0.0),
                    Face::Plain,
                    SOFT,
                    if self.is_folded(call) { "▸" } else { "▾" },
                );
                sheet.zone(handle, Control::Fold(call.id));
            }
            let face =
                if matches!(call.kind, Kind::Label(_) | Kind::Inherited) { Face::Bold } else { Face::Code };
            sheet.write(&mut line, face, color_of(call), &self.title(call));
        }
        let site = short_site(call).unwrap_or_default();
        let number = site.rsplit(':').next().unwrap_or_default();
        if let Some(text) =
            [&*site, number].into_iter().find(|text| Face::Plain.width(text) + 12.0 < line.width)
        {
            sheet.write_right(&mut line, Face::Plain, FAINT, &format!("{text} "));
        }
    }

    fn show_op(&self, sheet: &mut Sheet, line: &mut Rect, call: &Call, issued: &Issued) {
        let start = line.x;
        let color = if issued.is_off { FAINT } else { color_of(call) };
        let name = match issued.op {
            Op::Light(light, name, _) => {
                format!("light {} {}", light.code() - GL_LIGHT0.code(), name.to_string()[3..].to_lowercase())
            }
            op => op.name().to_owned(),
        };
        sheet.write(line, Face::Code, color, &name);
        line.cut_left(3.0);
        for (place, number) in
            issued.op.arguments().into_iter().enumerate().take(issued.op.argument_names().len())
        {
            line.cut_left(3.0);
            self.show_field(sheet, line, issued, place, number);
        }
        if issued.op.argument_names().is_empty() && call.id.line.subject != Subject::Stack(GL_MODELVIEW) {
            sheet.write(line, Face::Plain, FAINT, &format!(" {}", stack_name(call)));
        }
        if issued.is_off {
            sheet.fill(Rect::new(start, line.y + ROW / 2.0, line.x - start, 1.0), 0.0, WARNING);
        } else if issued.run != issued.serial {
            sheet.write(line, Face::Plain, WARNING, " swapped");
        }
    }
}

fn is_group(call: &Call) -> bool {
    !matches!(call.kind, Kind::Op(_) | Kind::Draw(_))
}

pub(super) fn stack_name(call: &Call) -> &'static str {
    match call.id.line.subject {
        Subject::Stack(GL_PROJECTION) => "projection",
        Subject::Stack(GL_TEXTURE) => "texture",
        _ => "modelview",
    }
}

fn left_out(frame: &Frame) -> Option<String> {
    let calls = (frame.calls_left_out > 0).then(|| {
        format!("The list leaves out the last {}. ", counted(frame.calls_left_out, "call", "calls"))
    });
    let items = frame.scene.items_left_out;
    let items = (items > 0).then(|| {
        format!("The outside view and picking leave out {}.", counted(items, "drawing", "drawings"))
    });
    calls.into_iter().chain(items).reduce(|calls, items| calls + &items)
}
