//! Surfaces that hide or lose to each other wrongly, as the probe finds them.

use cgmath::{InnerSpace, Vector3};

use crate::base::Site;
use crate::base::enums::*;
use crate::explain::probe::{self, Fault, Triangle};
use crate::explain::words::{Figure, Line, Tuple};
use crate::explain::{Event, HintKind, Observer, Report, Topic, View, WarningKind};

/// A fault at fewer of the probe's samples goes unnoticed.
const LEAST_SAMPLES: usize = 4;
/// How many culled triangles are searched for a neighbour that winds the other way.
const MAX_SEARCHES: usize = 64;

pub(super) struct Surfaces;

impl Observer for Surfaces {
    fn topics(&self) -> &'static [Topic] {
        &[Topic::Frame]
    }

    fn hear(&mut self, event: Event<'_>, view: &View<'_>, out: &mut Report) {
        if let (Event::Frame(edge), Some(surfaces)) = (event, view.probe.surfaces())
            && view.ends_picture(edge)
        {
            check_depths(surfaces, view, out);
            check_culling(surfaces, view, out);
        }
    }
}

/// The middle one, if there are enough to be noticed.
fn typical<T>(mut all: impl Iterator<Item = T> + Clone, least: usize) -> Option<T> {
    let count = all.clone().count();
    all.nth(count / 2).filter(|_| count >= least.max(LEAST_SAMPLES))
}

/// One line may draw many things, so its colour helps to find it.
fn named(triangle: &Triangle, site: Site) -> String {
    format!("the surface of colour {} drawn at {}", Tuple(&triangle.color), Line(triangle.pass.site, site))
}

fn check_depths(surfaces: &probe::Surfaces, view: &View<'_>, out: &mut Report) {
    let coverage = surfaces.coverage();
    // A shadow that fights at all does so wherever it falls.
    let shadow = surfaces
        .faults(Fault::Coplanar)
        .find(|pair| pair.iter().any(|triangle| triangle.pass.flattened_at.is_some()));
    if let Some([first, second]) =
        shadow.or_else(|| typical(surfaces.faults(Fault::Coplanar), coverage / 1000))
    {
        let (site, how, other) = match (first.pass.flattened_at, second.pass.flattened_at) {
            (_, Some(site)) => (site, "This flattens geometry into", first),
            (Some(site), _) => (site, "This flattens geometry into", second),
            _ => (second.pass.site, "What is drawn here lies in", first),
        };
        out.warn(WarningKind::ZFighting, site, || format!(
            "{how} the very plane of {}, so rounding picks which is in front, pixel by pixel.\n\
             While drawing it, enable(GL_POLYGON_OFFSET_FILL) with polygon_offset(-1, -1). Or move it a little.", named(other, site)));
    }
    if let Some([first, second]) = typical(surfaces.faults(Fault::Unresolved), coverage / 100) {
        let (site, distance) = (second.pass.projection_at.unwrap_or(second.pass.site), -second.corners[0].z);
        out.warn(WarningKind::DepthPrecision, site, || {
            format!(
                "The near plane is so close, at about {}, that {} and {}, {} away, get the same depth.\n\
             Make near as large as the scene allows. Moving far hardly helps.",
                Figure(second.pass.near.unwrap_or_default()),
                named(first, site),
                named(second, site),
                Figure(distance)
            )
        });
    }
    if let Some([glass, behind]) = typical(surfaces.faults(Fault::Shielded), coverage / 100) {
        out.warn(WarningKind::BlendOrder, glass.pass.site, || format!(
            "This is translucent, but it writes depths, so it hides what is drawn behind it later, at {}.\n\
             Draw opaque things first. Then draw translucent ones from far to near, or under depth_mask(false).",
            Line(behind.pass.site, glass.pass.site)));
    }
    if let Some([first, second]) =
        typical(surfaces.faults(Fault::Tied), coverage / 100).filter(|_| view.probe.is_first_frame())
    {
        out.hint(HintKind::HiddenFaces, "depth_func(GL_LEQUAL)", second.pass.site, || {
            format!(
                "This is hidden where it overlaps what was drawn at {}, at the same depth.\n\
             To draw later things on top, call disable(GL_DEPTH_TEST) or depth_func(GL_LEQUAL).",
                Line(first.pass.site, second.pass.site)
            )
        });
    }
}

fn check_culling(surfaces: &probe::Surfaces, view: &View<'_>, out: &mut Report) {
    // A shadow is flattened from both sides of its caster.
    let lost = surfaces.culled_in_front().filter(|triangle| triangle.pass.flattened_at.is_none());
    let (coverage, is_usual) =
        (surfaces.coverage(), |triangle: &Triangle| triangle.pass.front_face == GL_CCW);
    let is_mirrored = |triangle: &&Triangle| {
        triangle.pass.is_mirrored && is_usual(triangle) && triangle.faces_eye != Some(false)
    };
    if let Some(Triangle { pass, .. }) = typical(lost.clone().filter(is_mirrored), coverage / 100) {
        let site = pass.mirrored_at.unwrap_or(pass.site);
        return out.warn(WarningKind::WrongWinding, site, || format!(
            "A mirroring matrix reverses the winding of what is drawn at {}, so its near side is culled.\n\
             Call front_face(GL_CW) while the mirror is in force, and front_face(GL_CCW) after.", Line(pass.site, site)));
    }
    // If nothing at all can be seen, the check for a blank frame says so.
    if coverage == 0 {
        return;
    }
    let is_meant = |triangle: &&Triangle| match triangle.faces_eye {
        Some(faces_eye) => faces_eye && (triangle.pass.is_lit || is_usual(triangle)),
        None => {
            triangle.pass.near.is_none()
                && triangle.corners.iter().all(|corner| corner.z == triangle.corners[0].z)
        }
    };
    let mut searched = lost.clone().step_by((lost.clone().count() / MAX_SEARCHES).max(LEAST_SAMPLES)).skip(1);
    let odd_one = || {
        searched.find(|triangle| surfaces.triangles().iter().any(|other| are_wound_apart(triangle, other)))
    };
    let message = |triangle: &Triangle| {
        let (way, other) = if is_usual(triangle) { ("clockwise", GL_CW) } else { ("anticlockwise", GL_CCW) };
        format!(
            "Faces here would be in front, but are culled, as their vertices run {way} on the screen.\n\
             To show them, reverse their order, or call front_face({other}) for them."
        )
    };
    if let Some(triangle) = typical(lost.clone().filter(is_meant), coverage / 100).or_else(odd_one) {
        out.warn(WarningKind::WrongWinding, triangle.pass.site, || message(triangle));
    } else if let Some(triangle) = typical(lost.filter(|triangle| !triangle.pass.has_normals), coverage / 4)
        && view.probe.is_first_frame()
    {
        out.hint(HintKind::HiddenFaces, "front_face", triangle.pass.site, || message(triangle));
    }
}

/// Whether two neighbours run the same way along the edge between them, which those of one surface never do.
fn are_wound_apart(a: &Triangle, b: &Triangle) -> bool {
    let turns = |triangle: &Triangle| [0, 1, 2].map(|i| [0, 1, 2].map(|k| triangle.corners[(i + k) % 3]));
    let is_same_object = a.pass.is_mirrored == b.pass.is_mirrored
        && a.pass.front_face == b.pass.front_face
        && a.pass.origin == b.pass.origin;
    is_same_object
        && turns(a).iter().any(|&[from, to, own]| {
            // The same face again, or its other side, is no neighbour.
            let is_on_top = |other: Vector3<f32>| {
                (to - from).cross(own - from).normalize().dot((to - from).cross(other - from).normalize())
                    > 0.999
            };
            turns(b).iter().any(|&[start, end, other]| [start, end] == [from, to] && !is_on_top(other))
        })
}
