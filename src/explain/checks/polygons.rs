//! Concave and self-crossing polygons, which OpenGL fills outside their outlines.
//!
//! A polygon is cut into triangles. It goes wrong only where those overlap and wind opposite ways, so
//! a star that is drawn from its middle is not reported.

use cgmath::{InnerSpace, Vector3, Vector4, Zero};

use super::tally::Tally;
use crate::base::enums::*;
use crate::explain::{Drawing, Event, Observer, Report, Topic, View, WarningKind};
use crate::render::batch::{Edges, Elements};

/// A spill of fewer pixels, or of a smaller share of the polygon, goes unnoticed.
const LEAST_PIXELS: f32 = 12.0;
const LEAST_SHARE: f32 = 0.02;
/// How many of a polygon's triangles are tried against all the others.
const MAX_TRIED: usize = 16;

#[derive(Default)]
pub(super) struct Polygons {
    /// With whether the example is a quad. A few bad faces among a model's many are the data's fault.
    polygons: Tally<bool>,
    /// A ribbon folds over at its sharp bends, so a strip counts only if most of its quads cross.
    strips: Tally<()>,
    triangles: Vec<[u32; 3]>,
}

impl Observer for Polygons {
    fn topics(&self) -> &'static [Topic] {
        &[Topic::Frame]
    }

    fn examined_topics(&self) -> &'static [Topic] {
        &[Topic::Draw]
    }

    fn hear(&mut self, event: Event<'_>, view: &View<'_>, out: &mut Report) {
        match event {
            Event::Draw(drawing) if drawing.is_shaded() && drawing.has_polygons(GL_FILL) => {
                self.draw(drawing)
            }
            Event::Frame(edge) if view.ends_picture(edge) => self.judge(out),
            _ => {}
        }
    }
}

impl Polygons {
    fn draw(&mut self, drawing: &Drawing<'_>) {
        let is_fanned = matches!(drawing.geometry.elements, Elements::InOrder(GL_QUADS))
            && drawing.state.lighting.shade_model == GL_SMOOTH;
        if let (Elements::InOrder(GL_TRIANGLE_STRIP), 4) =
            (drawing.geometry.elements, drawing.geometry.vertices.len())
        {
            return self.strips.add(drawing.site, spills(drawing, &[[0, 1, 2], [2, 1, 3]]).then_some(()));
        }
        let mut is_in_strip = false;
        drawing.geometry.for_each(|corners, edges| {
            if edges.contains(Edges::START) {
                self.finish_polygon(drawing, is_in_strip, is_fanned);
                is_in_strip = !edges.contains(Edges::FLAGGED);
            }
            self.triangles.push([corners[0], corners[1], corners[2]]);
        });
        self.finish_polygon(drawing, is_in_strip, is_fanned);
    }

    fn finish_polygon(&mut self, drawing: &Drawing<'_>, is_in_strip: bool, is_fanned: bool) {
        if let (&mut [[a, b, d], [_, c, _]], true) = (&mut self.triangles[..], is_fanned) {
            self.triangles.copy_from_slice(&[[a, b, c], [a, c, d]]);
        }
        match self.triangles.len() {
            0 | 1 => {}
            _ if is_in_strip => self.strips.add(drawing.site, spills(drawing, &self.triangles).then_some(())),
            count => self.polygons.add(drawing.site, spills(drawing, &self.triangles).then_some(count == 2)),
        }
        self.triangles.clear();
    }

    fn judge(&self, out: &mut Report) {
        for (site, &is_quad) in self.polygons.suspects(8) {
            out.warn(WarningKind::ConcavePolygon, site, || match is_quad {
                true => "A quad here is concave or crosses itself, so it is filled outside its outline. OpenGL fills only convex ones.\n\
                         List its corners in order around the edge, or draw it as two triangles.".into(),
                false => "A polygon here is concave or crosses itself, so it is filled outside its outline. OpenGL fills only convex ones.\n\
                          Split it into convex parts, or let the tessellator (new_tess) do that.".into(),
            });
        }
        for (site, ()) in self.strips.suspects(1) {
            out.warn(WarningKind::ConcavePolygon, site, || {
                "The quads of this strip cross themselves like bow ties, and OpenGL fills only convex ones.\n\
                 A strip's vertices zigzag: give one of each side in turn, not one quad's in a circle."
                    .into()
            });
        }
    }
}

/// Whether the triangles of a flat polygon wind both ways, enough to be seen.
fn spills(drawing: &Drawing<'_>, triangles: &[[u32; 3]]) -> bool {
    let position = |index: u32| Vector4::from(drawing.geometry.vertices[index as usize].position);
    let corners = |triangle: &[u32; 3]| triangle.map(position).map(|corner| corner.truncate() / corner.w);
    let area = |triangle: &[u32; 3]| {
        let [a, b, c] = corners(triangle);
        (b - a).cross(c - a)
    };
    let largest = triangles
        .iter()
        .map(area)
        .fold(Vector3::zero(), |a, b| if b.magnitude2() > a.magnitude2() { b } else { a });
    let is_flipped = |triangle: &&[u32; 3]| area(triangle).normalize().dot(largest.normalize()) < -0.98;
    if !triangles.iter().any(|triangle| area(triangle).dot(largest) < 0.0) {
        return false;
    }
    // The two halves of an hourglass wind both ways, but do not overlap.
    let covers = |point: Vector3<f32>, [a, b, c]: [Vector3<f32>; 3]| {
        [[a, b], [b, c], [c, a]].iter().all(|&[from, to]| (to - from).cross(point - from).dot(largest) > 0.0)
    };
    let overlaps = |flipped: &[u32; 3]| {
        let inside = corners(flipped)
            .map(|corner| (corner * 3.0 + corners(flipped).iter().sum::<Vector3<f32>>()) / 6.0);
        inside.iter().any(|&point| triangles.iter().any(|other| covers(point, corners(other))))
    };
    if !triangles.iter().filter(is_flipped).take(MAX_TRIED).any(overlaps) {
        return false;
    }
    let (state, matrices) = (drawing.state, &drawing.state.matrices);
    let to_clip = matrices.projection() * matrices.modelview();
    let pixels = |triangle: &[u32; 3]| {
        let clip = triangle.map(|index| to_clip * position(index));
        let [a, b, c] = clip.map(|corner| Vector3::from(state.viewport.window(corner.into())));
        if clip.iter().all(|corner| corner.w > 0.0) { (b - a).cross(c - a).z.abs() / 2.0 } else { 0.0 }
    };
    let flipped: f32 = triangles.iter().filter(is_flipped).map(pixels).sum();
    flipped >= LEAST_PIXELS && flipped >= LEAST_SHARE * triangles.iter().map(pixels).sum::<f32>()
}
