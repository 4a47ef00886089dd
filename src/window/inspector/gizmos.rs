//! What the outside view adds to the scene: the frustum, the eye, the lights and the axes.

use cgmath::{EuclideanSpace, InnerSpace, Point3, Vector3, Vector4};

use super::orbit::Orbit;
use super::outside::Outside;
use super::painter::set_color;
use super::sheet::{AXES, Color, LABEL, faded};
use super::sight::{Matrix, Sight, Spot, corners, point};
use crate::base::enums::*;
use crate::base::math::matrix::widened;
use crate::base::math::viewpoint::across;
use crate::explain::inspect::{Call, CallId, Frame, Kind, Role, Subject};
use crate::gl::Gl;
use crate::state::LightSource;

/// A name at a place, which the sheet writes over the view.
pub(super) struct Pin {
    /// As a share of the view's sides, from its top left.
    pub at: [f32; 2],
    pub text: String,
    pub color: Color,
    pub has_dot: bool,
    /// The call that a click on it chooses.
    pub call: Option<CallId>,
}

struct Gizmos<'a> {
    gl: &'a mut Gl,
    matrix: Matrix,
    orbit: &'a Orbit,
    pins: Vec<Pin>,
}

/// Draws them over the scene, from OpenGL's initial state.
pub(super) fn draw(
    gl: &mut Gl,
    outside: &Outside<'_>,
    orbit: &Orbit,
    frame: &Frame,
    chosen: Option<&Call>,
) -> Vec<Pin> {
    gl.enable(GL_BLEND);
    gl.blend_func(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    gl.depth_mask(false);
    let (sight, mut gizmos) =
        (&outside.sight, Gizmos { gl, matrix: outside.matrix, orbit, pins: Vec::new() });
    let ink = if outside.is_light { 0x2f5fd0ff } else { 0x8cb0ffff };
    // Another viewport's camera most likely looks at the same world.
    for other in (0..frame.scene.cameras.len()).filter_map(|number| Sight::new(&frame.scene, number)) {
        if other.camera.viewport != sight.camera.viewport
            && other.clip_to_world != sight.clip_to_world
            && other.flat_depth(&frame.scene).is_none()
        {
            gizmos.frustum(&other, faded(ink, 0.3));
            gizmos.pin(other.eye().to_homogeneous(), format!("camera {}", other.number + 1), ink, true, None);
        }
    }
    gizmos.frustum(sight, faded(ink, 0.9));
    gizmos.planes(sight, frame, ink);
    gizmos.axes(Matrix::from_scale(1.0), 0.075, 1.0, true);
    for (number, light, call) in &sight.camera.lights {
        let color = if outside.is_light { 0x9a6a00ff } else { LABEL };
        gizmos.light(*number, light, sight.eye_to_world, color, call.map(|call| frame.calls[call].id));
    }
    if let Some(call) = chosen {
        gizmos.chosen(sight, frame, call, if outside.is_light { 0x1b2130c0 } else { 0xffffffc0 });
    }
    gizmos.pins
}

impl Gizmos<'_> {
    /// The transform is done here, in double precision, since the world's numbers may be very large.
    fn primitive(&mut self, primitive: Primitive, color: Color, spots: &[Spot]) {
        set_color(self.gl, color);
        self.gl.begin(primitive);
        for clip in spots.iter().map(|spot| self.matrix * spot) {
            self.gl.vertex4v(clip / clip.magnitude().max(f64::MIN_POSITIVE));
        }
        self.gl.end();
    }

    /// They show faintly through what is in front of them.
    fn lines(&mut self, color: Color, ends: &[Spot]) {
        self.primitive(GL_LINES, color & !0xff | ((color & 0xff) / 3), ends);
        self.gl.enable(GL_DEPTH_TEST);
        self.primitive(GL_LINES, color, ends);
        self.gl.disable(GL_DEPTH_TEST);
    }

    fn pin(&mut self, spot: Spot, text: String, color: Color, has_dot: bool, call: Option<CallId>) {
        let clip = self.matrix * spot;
        if clip.w > 0.0 && clip.x.abs() < clip.w && clip.y.abs() < clip.w {
            let at = [clip.x, -clip.y].map(|x| (x / clip.w / 2.0 + 0.5) as f32);
            self.pins.push(Pin { at, text, color, has_dot, call });
        }
    }

    fn frustum(&mut self, sight: &Sight<'_>, color: Color) {
        let (Some(near), Some(far)) = (sight.section(-1.0), sight.section(1.0)) else { return };
        let edges =
            (0..4).flat_map(|i| [near[i], near[(i + 1) % 4], far[i], far[(i + 1) % 4], near[i], far[i]]);
        self.lines(color, &edges.collect::<Vec<_>>());
        if sight.is_perspective() {
            let eye = sight.eye().to_homogeneous();
            self.lines(faded(color, 0.4), near.map(|corner| [eye, corner]).as_flattened());
        }
    }

    fn planes(&mut self, sight: &Sight<'_>, frame: &Frame, color: Color) {
        let heads = sight.items(&frame.scene).next().map_or([None; 2], |item| item.place.heads);
        let last = |head, names: &[&str]| {
            frame.product(head).map(|place| frame.calls[place].id).find(|id| names.contains(&id.line.name))
        };
        let lens = last(heads[1], &["perspective", "frustum", "ortho", "load_matrix", "mult_matrix"]);
        for (depth, name, opacity) in [(-1.0, "near", 0.25), (1.0, "far", 0.08)] {
            let Some(section) = sight.section(depth) else { continue };
            self.primitive(
                GL_POLYGON,
                faded(color, if sight.is_perspective() { opacity } else { 0.06 }),
                &section,
            );
            self.pin(section[if depth < 0.0 { 3 } else { 2 }], name.to_owned(), color, false, lens);
        }
        if sight.flat_depth(&frame.scene).is_none() {
            let call = last(heads[0], &["look_at"]).or(last(heads[1], &["look_at"]));
            self.pin(sight.eye().to_homogeneous(), "eye".to_owned(), color, true, call);
        }
    }

    fn axes(&mut self, system: Matrix, length: f64, width: f32, are_named: bool) {
        let Some(origin) = point(system.w) else { return };
        self.gl.line_width(width);
        for (i, name) in ["x", "y", "z"].into_iter().enumerate() {
            // Under a shadow's matrix, this is still the way that the origin moves along the axis.
            let direction = (system[i].truncate() - origin.to_vec() * system[i].w) * system.w.w.signum();
            let tip = (origin + self.orbit.arm(direction, length)).to_homogeneous();
            self.primitive(GL_LINES, AXES[i], &[origin.to_homogeneous(), tip]);
            if are_named {
                self.pin(tip, name.to_owned(), AXES[i], false, None);
            }
        }
        self.gl.line_width(1);
    }

    fn light(
        &mut self,
        number: usize,
        light: &LightSource,
        to_world: Matrix,
        color: Color,
        call: Option<CallId>,
    ) {
        let position = to_world * Vector4::from(light.position).map(f64::from);
        let ray =
            |from: Point3<f64>, along: Vector3<f64>| [from.to_homogeneous(), (from + along).to_homogeneous()];
        let Some(lamp) = point(position) else {
            // A sun has no place, so it stands at the edge of the stage and sends parallel rays.
            let toward = position.truncate().normalize();
            let (sun, along) =
                (self.orbit.center + toward * 0.85 * self.orbit.radius, self.orbit.arm(-toward, 0.06));
            let aside = self.orbit.arm(across(toward)[0], 0.012);
            self.lines(color, [-1.0, 0.0, 1.0].map(|side| ray(sun + aside * side, along)).as_flattened());
            return self.pin(sun.to_homogeneous(), format!("light {number}, from afar"), color, true, call);
        };
        if light.spot_cutoff <= 90.0 {
            let axis = (to_world * Vector3::from(light.spot_direction).map(f64::from).extend(0.0))
                .truncate()
                .normalize();
            let ([u, v], (sine, cosine)) =
                (across(axis), f64::from(light.spot_cutoff).to_radians().sin_cos());
            let side = |turn: f64| {
                ray(
                    lamp,
                    (axis * cosine + (u * turn.cos() + v * turn.sin()) * sine) * 0.5 * self.orbit.radius,
                )
            };
            let sides: Vec<_> = (0..=12).map(|i| side(f64::from(30 * i).to_radians())).collect();
            let edges = sides.windows(2).flat_map(|pair| [pair[0][0], pair[0][1], pair[0][1], pair[1][1]]);
            self.lines(faded(color, 0.6), &edges.collect::<Vec<_>>());
        }
        self.pin(lamp.to_homogeneous(), format!("light {number}"), color, true, call);
    }

    /// The axes that a call leaves, and the box around what it draws.
    fn chosen(&mut self, sight: &Sight<'_>, frame: &Frame, call: &Call, color: Color) {
        let items = frame.items_of(call);
        for item in items
            .iter()
            .filter(|item| item.place.camera == Some(sight.number) && item.place.role != Role::Cover)
            .take(100)
        {
            let to_world = sight.to_world(item) * widened(&item.place.modelview);
            let Some(corners) =
                item.place.bounds.map(|bounds| corners(bounds).map(|corner| to_world * corner))
            else {
                continue;
            };
            let edges = (0..8)
                .flat_map(|from| [1, 2, 4].map(|bit| [from, from | bit]))
                .filter(|[from, to]| from != to);
            self.lines(color, &edges.flatten().map(|corner| corners[corner]).collect::<Vec<_>>());
        }
        if !matches!(call.id.line.subject, Subject::Stack(GL_PROJECTION | GL_TEXTURE))
            && !matches!(call.kind, Kind::Inherited)
            && items.first().is_none_or(|item| item.place.camera.is_some())
        {
            let next = frame.scene.items[call.items_before..]
                .iter()
                .find(|item| item.place.camera == Some(sight.number));
            self.axes(
                next.map_or(sight.eye_to_world, |item| sight.to_world(item)) * widened(&call.matrix),
                0.05,
                3.0,
                false,
            );
        }
    }
}
