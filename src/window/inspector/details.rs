//! The panel that says all about the chosen call.

use cgmath::{Matrix4, SquareMatrix};

use super::Inspector;
use super::calls::{color_of, short_site, stack_name};
use super::field::short;
use super::font::Face;
use super::layout::body;
use super::sheet::*;
use super::sight::{Seen, seen};
use super::views::Picked;
use crate::base::enums::*;
use crate::base::notation::counted;
use crate::explain::inspect::{Call, Content, Frame, Issued, Item, Kind, Op};
use crate::render::batch::Class;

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
                let item = if let Kind::Draw(items) = &call.kind {
                    frame.scene.items[items.clone()].get(nth)
                } else {
                    None
                };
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
            let site = short_site(call)
                .and_then(|site| Some(format!(" {}", site.rsplit(':').next()?)))
                .unwrap_or_default();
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

    fn show_surface(&self, sheet: &mut Sheet, mut area: Rect, frame: &Frame, item: &Item) {
        let (look, saved, geometry) = (&item.look, &item.look.saved, frame.scene.geometry(item));
        let mut fact = |name: &str, color: Option<[f32; 4]>, text: &str| {
            let mut line = area.cut_top(ROW - 2.5);
            sheet.write(&mut line.cut_left(58.0), Face::Plain, SOFT, name);
            if let Some(color) = color {
                let [red, green, blue, _] = color.map(|x| (x.clamp(0.0, 1.0) * 255.0).round() as u8);
                let swatch =
                    Rect::around([line.cut_left(17.0).x + 6.0, (line.y + line.height / 2.0).round()], 6.0);
                sheet.boxed(swatch, 3.0, FAINT, u32::from_be_bytes([red, green, blue, 255]));
                let shown = color[..if color[3] == 1.0 { 3 } else { 4 }]
                    .iter()
                    .map(|&x| short((f64::from(x) * 100.0).round() / 100.0));
                sheet.write(&mut line, Face::Plain, INK, &(shown.collect::<Vec<_>>().join(", ") + " "));
            }
            sheet.write(&mut line, Face::Plain, if color.is_some() { FAINT } else { INK }, text);
        };
        if let Some(Picked { view: View::Picture, pixel: [x, y], .. }) = self.picked {
            let color = self.views.picture.as_ref().and_then(|picture| picture.pixel(x, y));
            fact(
                "pixel",
                color.map(|color| color.map(|byte| f32::from(byte) / 255.0)),
                &format!("at {x}, {y}"),
            );
        }
        let Some(geometry) = geometry else {
            let color = if let Content::Raster(raster) = &item.content {
                raster.1.color
            } else {
                saved.color_buffer.clear
            };
            return fact("colour", Some(color), "");
        };
        let mut pieces = 0;
        geometry.for_each(|_, _| pieces += 1);
        let what = match geometry.class() {
            Class::Points => counted(pieces, "point", "points"),
            Class::Lines => counted(pieces, "line", "lines"),
            _ => counted(pieces, "triangle", "triangles"),
        };
        fact("draws", None, &if let Seen::Not(why) = seen(item) { format!("{what}, {why}") } else { what });
        let mut colors = geometry.vertices.iter().map(|vertex| vertex.completed(&item.current).color);
        let color = colors.next().unwrap_or(item.current.color);
        let (is_lit, is_tracked) = (saved.enabled.has(GL_LIGHTING), saved.enabled.has(GL_COLOR_MATERIAL));
        let note = if is_lit && !is_tracked {
            "unused when lit"
        } else if colors.any(|other| other != color) {
            "and others"
        } else {
            ""
        };
        fact("colour", Some(color), note);
        if look.program.is_some() {
            fact("material", None, "a GLSL program shades it");
        } else if is_lit {
            let materials = saved.lighting.materials;
            let [front, _] =
                if is_tracked { saved.lighting.tracked().applied(materials, color) } else { materials };
            let shininess = format!("shininess {}", short(front.shininess.into()));
            for (name, color) in ["ambient", "diffuse", "specular", "emission"].into_iter().zip(front.colors)
            {
                fact(name, Some(color), "");
            }
            fact("", None, &shininess);
        } else {
            fact("material", None, "none, as lighting is off");
        }
        for (target, name, level) in &look.textures {
            let size = level.map_or("incomplete".to_owned(), |level| {
                format!("{} × {}, {}", level.size[0], level.size[1], level.format)
            });
            fact(
                "texture",
                None,
                &format!(
                    "{name}: {size}{}",
                    if *target == GL_TEXTURE_2D { String::new() } else { format!(", {target}") }
                ),
            );
        }
        if look.textures.is_empty() {
            fact("texture", None, "none");
        }
    }
}

/// Writes a matrix as the calls that made it, on at most so many lines. The earliest give way.
fn show_product(
    sheet: &mut Sheet,
    area: &mut Rect,
    frame: &Frame,
    name: &str,
    head: Option<usize>,
    lines: f32,
) {
    // The camera is that of whatever was drawn next.
    let next = head.filter(|_| name == "modelview").and_then(|head| {
        frame.scene.items[frame.calls[head].items_before..].iter().find_map(|item| item.place.camera)
    });
    let view = next.map_or(Matrix4::identity(), |camera| frame.scene.cameras[camera].view);
    let factors_of = |call: &Call| {
        call.issued().filter(|issued| !issued.is_off).map_or(Vec::new(), |issued| issued.op.factors(&view))
    };
    let mut room = lines * area.width * if lines > 1.0 { 0.78 } else { 1.0 } - Face::Plain.width(name) - 24.0;
    let all = frame
        .product(head)
        .take(1000)
        .map(|place| &frame.calls[place])
        .flat_map(|call| factors_of(call).into_iter().rev().map(move |text| (call, text)));
    let mut factors: Vec<_> = Vec::new();
    let mut is_cut = false;
    for (call, text) in all {
        room -= Face::Plain.width(&text) + 12.0;
        is_cut |= room < 0.0 && !factors.is_empty();
        factors.extend((!is_cut).then_some((call, text)));
    }
    let mut line = area.cut_top(ROW);
    let start = if is_cut {
        "… · "
    } else if factors.is_empty() && head.is_some() {
        "I"
    } else {
        ""
    };
    sheet.write(&mut line, Face::Plain, SOFT, &format!("{name} = {start}"));
    for (i, (call, text)) in factors.iter().enumerate().rev() {
        if Face::Plain.width(text) + 12.0 > line.width && lines > 1.0 {
            line = area.cut_top(ROW);
            line.cut_left(12.0);
        }
        let taken = sheet.write(&mut line, Face::Plain, color_of(call), text);
        sheet.zone(taken, Control::Choose(call.id));
        sheet.write(&mut line, Face::Plain, FAINT, if i > 0 { " · " } else { "" });
    }
}

fn show_matrix(sheet: &mut Sheet, mut area: Rect, matrix: &Matrix4<f32>) {
    area.cut_top(6.0);
    let mut grid = area.cut_top(80.0);
    sheet.fill(grid, 6.0, SUNK);
    grid = grid.inset(8.0, 4.0);
    for row in 0..4 {
        let mut line = grid.cut_top(18.0);
        for column in (0..4).rev() {
            let number = f64::from(matrix[column][row]);
            let text = short(if number.abs() < 1e-6 { 0.0 } else { number });
            sheet.write_right(
                &mut line.cut_right((grid.width / 4.0).floor()),
                Face::Code,
                if text == "0" { FAINT } else { INK },
                &text,
            );
        }
    }
}
