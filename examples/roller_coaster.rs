//! A roller coaster: rails swept along a B-spline, and a camera that rides them.
//!
//! | key | effect |
//! |---|---|
//! | v | the view: from the train, from behind it, or from the air |
//! | g | constant speed, or the speed that gravity gives |
//! | +, - | faster, slower |
//! | space | pause |
//! | Esc | quit |

use glstack::animation::{Interpolation, Keyframes, Repeat};
use glstack::cgmath::{InnerSpace, MetricSpace, Point3, Vector3};
use glstack::curves::{BSpline, Circle, PiecewiseBezier, Track};
use glstack::math::bounds::Plane;
use glstack::mesh::Mesh;
use glstack::prelude::*;
use glstack::shadow::shadow_matrix;
use glstack::surfaces::{Extrusion, Revolution, Sweep};

const HELP: &str = "v view    g gravity    + - speed    space pause    Esc quit";
const SKY: [f32; 4] = [0.62, 0.8, 0.96, 1.0];
const SUN: [f32; 4] = [0.4, 1.0, 0.5, 0.0];
const GRAVITY: f32 = 9.8;

/// In metres.
#[rustfmt::skip]
const CONTROL_POINTS: [[i32; 3]; 24] = [
    [-46, 21, 14], [-38, 14, 23], [-26, 4, 24], [-12, 2, 24],                          // the drop
    [2, 2, 24], [9, 9, 23], [5, 17, 22], [-3, 17, 20], [-7, 9, 19], [0, 2, 18],        // the loop
    [14, 2, 18], [30, 4, 20], [44, 8, 12], [46, 11, -6], [32, 12, -16], [18, 10, -8],  // the spiral
    [20, 6, 6], [34, 3, 4], [36, 2, -14], [20, 3, -26],
    [-4, 8, -24], [-26, 16, -22], [-44, 22, -14], [-50, 23, 0],                        // the climb
];

/// The speed of a train that has rolled down to here: `m v² / 2 = m g h`.
fn rolling_speed(point: Point3<f32>) -> f32 {
    (2.0 * GRAVITY * (25.0 - point.y)).sqrt()
}

/// Banks the track as its engineers would, so that riders are pressed straight into their seats.
fn banked(track: Track) -> glstack::Result<Track> {
    let mut degrees = 0.0;
    let keys = (0..=80).map(|key| {
        let share = key as f32 / 80.0;
        let [behind, here, ahead] = [-4.0, 0.0, 4.0].map(|step| track.frame(share * track.length() + step));
        let curvature = (ahead.forward() - behind.forward()) / 8.0;
        let push = curvature * rolling_speed(here.position()).powi(2) + Vector3::unit_y() * GRAVITY;
        let wanted = push.dot(here.right()).atan2(push.dot(here.up())).to_degrees();
        degrees += (wanted - degrees + 180.0f32).rem_euclid(360.0) - 180.0; // the short way round
        (share, degrees)
    });
    let roll = Keyframes::new(keys)?.interpolation(Interpolation::Spline).repeat(Repeat::Loop);
    Ok(track.roll(move |share| roll.at(share)))
}

#[derive(Clone, Copy)]
enum View {
    Seat,
    Behind,
    Air,
}

struct Coaster {
    track: Track,
    rails: [Mesh; 2],
    spine: Mesh,
    tie: Mesh,
    car: Mesh,
    tree: Mesh,
    /// A display list of all that stands still.
    park: u32,
    view: View,
    distance: f32,
    speed: f32,
    has_gravity: bool,
    is_paused: bool,
    last_time: f32,
}

impl Coaster {
    fn new() -> glstack::Result<Self> {
        let track = banked(Track::new(BSpline::closed(3, CONTROL_POINTS)?)?)?;
        let tube = |x, y, radius| Sweep::new(&Circle::new([x, y], radius), &track).mesh(5, 320);
        let tie = PiecewiseBezier::polygon([[-0.6, 0.0], [0.0, -0.5], [0.6, 0.0], [0.0, -0.25]])?;
        let car_side =
            [[0.0, 0.1, 0.8], [0.0, 0.1, -0.9], [0.0, 0.35, -0.9], [0.0, 0.6, -0.3], [0.0, 0.6, 0.8]];
        let fir = [[0.3, 0.0], [0.3, 1.0], [2.2, 1.0], [0.9, 3.5], [1.6, 3.5], [0.0, 7.0]];
        Ok(Self {
            rails: [tube(-0.6, 0.0, 0.08)?, tube(0.6, 0.0, 0.08)?],
            spine: tube(0.0, -0.5, 0.2)?,
            tie: Extrusion::new(&tie, [0.0, 0.0, 0.12]).mesh(1)?,
            car: Extrusion::new(&PiecewiseBezier::polygon(car_side)?, [1.0, 0.0, 0.0]).mesh(1)?,
            tree: Revolution::new(&PiecewiseBezier::polyline(fir)?).mesh(7, 1)?,
            track,
            park: 0,
            view: View::Seat,
            distance: 18.0,
            speed: 14.0,
            has_gravity: false,
            is_paused: false,
            last_time: 0.0,
        })
    }

    /// Distances about `spacing` apart that go evenly round the track.
    fn every(&self, spacing: f32) -> impl Iterator<Item = f32> {
        let count = (self.track.length() / spacing).round();
        (0..count as i32).map(move |i| i as f32 / count * self.track.length())
    }

    /// Whether the track comes within `margin` of being over or under this point, below the height `top`.
    fn is_in_the_way(&self, x: f32, z: f32, margin: f32, top: f32) -> bool {
        let mut points = self.every(1.5).map(|distance| self.track.frame(distance).position());
        points.any(|point| point.y < top && point.distance(Point3::new(x, point.y, z)) < margin)
    }

    fn draw_park(&self, gl: &mut Gl) {
        gl.color3(0.95, 0.95, 0.9);
        self.rails.iter().for_each(|rail| rail.draw(gl));
        gl.color3(0.85, 0.15, 0.12);
        self.spine.draw(gl);
        for distance in self.every(1.5) {
            gl.with_matrix(|gl| {
                gl.mult_matrix(self.track.frame(distance).matrix());
                self.tie.draw(gl);
            });
        }

        gl.color3(0.8, 0.82, 0.85);
        for frame in self.every(9.0).map(|distance| self.track.frame(distance)) {
            let top = frame.position() - frame.up() * 0.5;
            if frame.up().y > 0.2 && !self.is_in_the_way(top.x, top.z, 2.2, top.y - 2.5) {
                gl.with_matrix(|gl| {
                    gl.translate(top.x, top.y / 2.0, top.z);
                    gl.scale(0.28, top.y, 0.28);
                    gl.solid_cube(1);
                });
            }
        }

        for i in 0..70 {
            // A sunflower's spiral scatters them evenly.
            let (radius, (sin, cos)) = (10.0 * (i as f32).sqrt(), (i as f32 * 2.4).sin_cos());
            if !self.is_in_the_way(radius * cos, radius * sin, 5.5, 99.0) {
                gl.color3(0.1, 0.36 + 0.08 * sin, 0.18);
                gl.with_matrix(|gl| {
                    gl.translate(radius * cos, 0, radius * sin);
                    self.tree.draw(gl);
                });
            }
        }
    }

    fn draw_train(&self, gl: &mut Gl) {
        for (ahead, color) in [(0.0, [0.1, 0.35, 0.9]), (2.0, [1.0, 0.75, 0.1]), (4.0, [0.1, 0.35, 0.9])] {
            gl.color3v(color);
            gl.with_matrix(|gl| {
                gl.mult_matrix(self.track.frame(self.distance + ahead).matrix());
                gl.translate(-0.5, 0, 0);
                self.car.draw(gl);
            });
        }
    }

    fn place_camera(&self, gl: &mut Gl) {
        gl.load_identity();
        match self.view {
            View::Seat => {
                gl.translate(0, -1.0, 0);
                gl.mult_matrix(self.track.frame(self.distance + 4.0).view_matrix());
            }
            View::Behind => {
                gl.translate(0, -2.4, 0);
                gl.mult_matrix(self.track.frame(self.distance - 4.0).view_matrix());
            }
            View::Air => gl.look_at(14, 32, 62, 0, 2, 0, 0, 1, 0),
        }
    }

    /// The grass, and on it everything squashed flat along the sun's rays.
    fn draw_ground(&self, gl: &mut Gl) {
        gl.disable(GL_DEPTH_TEST);
        gl.normal3(0, 1, 0);
        gl.begin(GL_QUADS);
        for (i, j) in (-16..16).flat_map(|i| (-16..16).map(move |j| (i, j))) {
            gl.color3v(if (i + j) % 2 == 0 { [0.38, 0.6, 0.27] } else { [0.41, 0.63, 0.28] });
            for [di, dj] in [[0, 0], [0, 1], [1, 1], [1, 0]] {
                gl.vertex3(25 * (i + di), 0, 25 * (j + dj));
            }
        }
        gl.end();

        // A shadow is the grass's material without the sun.
        gl.disable(GL_LIGHT0);
        gl.disable(GL_COLOR_MATERIAL);
        gl.mult_matrix(shadow_matrix(Plane::GROUND, SUN).expect("the sun is above the ground"));
        gl.call_list(self.park);
        self.draw_train(gl);
    }
}

impl App for Coaster {
    fn init(&mut self, gl: &mut Gl) {
        gl.clear_color(SKY[0], SKY[1], SKY[2], 1);
        for capability in [GL_DEPTH_TEST, GL_CULL_FACE, GL_LIGHTING, GL_COLOR_MATERIAL, GL_NORMALIZE] {
            gl.enable(capability);
        }
        gl.enable(GL_LIGHT0);
        gl.light(GL_LIGHT0, GL_DIFFUSE, [0.55, 0.52, 0.45, 1.0]);
        gl.light_model(GL_LIGHT_MODEL_AMBIENT, [0.58, 0.6, 0.66, 1.0]);
        gl.enable(GL_FOG);
        gl.fog(GL_FOG_MODE, GL_LINEAR);
        gl.fog(GL_FOG_COLOR, SKY);
        gl.fog(GL_FOG_START, 50);
        gl.fog(GL_FOG_END, 340);
        self.park = gl.with_list(|gl| self.draw_park(gl));
    }

    fn reshape(&mut self, gl: &mut Gl, width: i32, height: i32) {
        gl.viewport(0, 0, width, height);
        gl.matrix_mode(GL_PROJECTION);
        gl.load_identity();
        gl.perspective(65, width as f32 / height as f32, 0.2, 500);
        gl.matrix_mode(GL_MODELVIEW);
    }

    fn idle(&mut self, gl: &mut Gl) {
        let (now, here) = (gl.elapsed_seconds(), self.track.frame(self.distance).position());
        if self.has_gravity {
            self.speed = rolling_speed(here);
        }
        if !self.is_paused {
            self.distance = (self.distance + self.speed * (now - self.last_time)) % self.track.length();
        }
        self.last_time = now;
        gl.post_redisplay();
    }

    fn display(&mut self, gl: &mut Gl) {
        gl.clear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        self.place_camera(gl);
        gl.light(GL_LIGHT0, GL_POSITION, SUN);
        gl.with_attrib(GL_ENABLE_BIT, |gl| gl.with_matrix(|gl| self.draw_ground(gl)));
        gl.call_list(self.park);
        self.draw_train(gl);

        let status =
            format!("{:.0} of {:.0} m, at {:.0} m/s", self.distance, self.track.length(), self.speed);
        gl.color3(0.05, 0.08, 0.15);
        for (line, text) in [(1, HELP), (2, &status)] {
            gl.window_pos2(12, gl.size().1 - 20 * line);
            gl.bitmap_string(GLUT_BITMAP_HELVETICA_12, text);
        }
        gl.swap_buffers();
    }

    fn keyboard(&mut self, gl: &mut Gl, key: char, _x: i32, _y: i32) {
        match (key, self.view) {
            ('v', View::Seat) => self.view = View::Behind,
            ('v', View::Behind) => self.view = View::Air,
            ('v', View::Air) => self.view = View::Seat,
            ('g', _) => self.has_gravity = !self.has_gravity,
            ('+' | '=', _) => (self.has_gravity, self.speed) = (false, (self.speed + 2.0).min(60.0)),
            ('-', _) => (self.has_gravity, self.speed) = (false, (self.speed - 2.0).max(0.0)),
            (' ', _) => self.is_paused = !self.is_paused,
            ('\x1b', _) => gl.leave_main_loop(),
            _ => {}
        }
    }
}

fn main() -> glstack::Result<()> {
    Window::new("roller coaster").size(800, 500).run(Coaster::new()?)
}
