//! The panel that says all about the chosen call.

use super::Inspector;
use super::calls::{color_of, stack_name};
use super::font::Face;
use super::layout::body;
use super::product::{show_matrix, show_product};
use super::sheet::*;
use super::views::Picked;
use crate::explain::inspect::{Frame, Issued, Item, Kind, Op};

const HELP: [(&str, &str); 3] = [
    (
        "Look",
        "Drag the outside view to orbit, drag it with the right button or Shift to pan, and turn the wheel to zoom. What the frustum leaves out is dim.",
    ),
    (
        "Ask",
        "Click a pixel in either view to see what drew it, and click again for what is beneath. Click a call to see its axes. Keys reach the program while the pointer is on its picture.",
    ),
    (
        "Change",
        "Drag a number, with Shift for small steps, or click it and type. A call's box switches it off, and its arrows swap it with a neighbour. Your source is never written to.",
    ),
];

fn columns(mut area: Rect) -> [Rect; 3] {
    let [first, second] = [0.31, 0.36].map(|share| (share * area.width).round());
    [area.cut_left(first), area.cut_left(second), area].map(|column| column.inset(6.0, 0.0))
}

impl Inspector {
    pub(super) fn show_details(&mut self, sheet: &mut Sheet, frame: &Frame) {
        let (panel, area) = (self.layout.details, body(self.layout.details));
        let chosen = self.chosen.and_then(|id| frame.find(id));
        match (chosen, &self.picked) {
            _ if self.shows_changes => self.show_changes(sheet, frame),
            (None, Some(_)) => {
                sheet.panel(panel, "What drew this?");
                let nothing = "Nothing in this frame that was kept. The pixel is empty, or was drawn in an earlier frame.";
                sheet.paragraph(&mut area.inset(6.0, 0.0), SOFT, nothing);
            }
            (None, None) => {
                sheet.panel(panel, "How to use it");
                for (mut column, (title, text)) in columns(area).into_iter().zip(HELP) {
                    sheet.write(&mut column.cut_top(ROW), Face::Bold, ACCENT, title);
                    sheet.paragraph(&mut column, SOFT, text);
                }
            }
            (Some(place), picked) => {
                let call = &frame.calls[place];
                let mut heading =
                    sheet.panel(panel, if picked.is_some() { "What drew this?" } else { "The chosen call" });
                let site = call.id.line.site.map(|site| format!("{}:{}", site.file(), site.line()));
                if let Some(Picked { hits, shown, .. }) =
                    picked.as_ref().filter(|picked| picked.hits.len() > 1)
                {
                    sheet.write_right(
                        &mut heading,
                        Face::Plain,
                        FAINT,
                        &format!("{} of {} from the top; click again for the next  ", shown + 1, hits.len()),
                    );
                }
                sheet.write(
                    &mut heading,
                    Face::Code,
                    ACCENT,
                    site.as_deref().unwrap_or("worked out from the state, since its line was not seen"),
                );
                let nth =
                    picked.as_ref().and_then(|picked| picked.hits.get(picked.shown)).map_or(0, |hit| hit.1);
                let item = frame.items_of(call).get(nth);
                let [first, mut second, third] = columns(area);
                self.show_origin(sheet, first, frame, place);
                match (item, call.issued()) {
                    (Some(Item { place, .. }), _) if place.camera.is_some() => {
                        show_product(sheet, &mut second, frame, "projection", place.heads[1], 1.0);
                        show_product(sheet, &mut second, frame, "modelview", place.heads[0], 3.0);
                        show_matrix(sheet, second, &place.modelview);
                    }
                    (Some(_), _) => {}
                    (_, issued) if !matches!(call.kind, Kind::Inherited) => {
                        let head = if issued.is_some_and(|issued| matches!(issued.op, Op::Matrix(_))) {
                            Some(place)
                        } else {
                            call.prior
                        };
                        show_product(sheet, &mut second, frame, stack_name(call), head, 4.0);
                        show_matrix(sheet, second, &call.matrix);
                    }
                    _ => {}
                }
                item.into_iter().for_each(|item| self.show_surface(sheet, third, frame, item));
                call.issued().into_iter().for_each(|issued| self.show_arguments(sheet, third, issued));
            }
        }
    }

    fn show_changes(&mut self, sheet: &mut Sheet, frame: &Frame) {
        let mut heading = sheet.panel(self.layout.details, "Changed lines");
        sheet.write(&mut heading, Face::Plain, FAINT, "They are printed too, ready to paste.");
        let mut area = body(self.layout.details).inset(6.0, 0.0);
        for line in self.sources.changed_lines(frame) {
            sheet.write(
                &mut area.cut_top(ROW - 2.0),
                Face::Code,
                if line.starts_with("//") { FAINT } else { INK },
                &line,
            );
        }
    }

    /// The call, under the pushes, labels and lists that it is inside.
    fn show_origin(&mut self, sheet: &mut Sheet, mut area: Rect, frame: &Frame, place: usize) {
        let mut chain: Vec<_> = [place].into_iter().chain(frame.ancestors(place)).collect();
        let room = (area.height / ROW) as usize;
        if chain.len() > room {
            // Of too many, the names say most.
            chain.retain(|&other| other == place || !matches!(frame.calls[other].kind, Kind::Push));
            chain.truncate(room);
        }
        for (depth, call) in chain.into_iter().rev().map(|place| &frame.calls[place]).enumerate() {
            let mut line = area.cut_top(ROW);
            sheet.zone(line, Control::Choose(call.id));
            line.cut_left(10.0 * depth as f32);
            let site = call.id.line.site.map(|site| format!(" {}", site.line())).unwrap_or_default();
            sheet.write_right(&mut line, Face::Plain, FAINT, &site);
            let title =
                call.issued().and_then(|_| self.sources.call(call)).unwrap_or_else(|| self.title(call));
            sheet.write(&mut line, Face::Code, color_of(call), &title);
        }
    }

    fn show_arguments(&self, sheet: &mut Sheet, mut area: Rect, issued: &Issued) {
        let (numbers, names) = (issued.op.arguments(), issued.op.argument_names());
        let across = match numbers.len() {
            16 => 4,
            9 => 3,
            6 => 2,
            _ => 1,
        };
        for row in 0..numbers.len() / across {
            let mut line = area.cut_top(ROW + 2.0);
            if across != 2 && across != 4 {
                sheet.write(
                    &mut line.cut_left(62.0),
                    Face::Plain,
                    SOFT,
                    names.get(row * across).unwrap_or(&""),
                );
            }
            let width = (line.width / across as f32).floor();
            for column in 0..across {
                // A matrix's numbers go down its columns.
                let (place, mut cell) = (
                    if across == 4 { 4 * column + row } else { row * across + column },
                    line.cut_left(width),
                );
                if across == 2 {
                    sheet.write(&mut cell.cut_left(50.0), Face::Plain, SOFT, names[place]);
                }
                self.show_field(sheet, &mut cell, issued, place, numbers[place]);
            }
        }
        if issued.op.is_placed() {
            area.cut_top(6.0);
            sheet.paragraph(
                &mut area,
                FAINT,
                "The modelview matrix of that moment places it. With none, it moves with the eye.",
            );
        }
    }
}
