//! Drag a curve's control points, and see the surface that it makes on a lathe.
//!
//! | input | effect |
//! |---|---|
//! | left button, on the left | drag a point, or add one |
//! | right button | remove a point |
//! | wheel, over a point | change its weight in the B-spline |
//! | left button, on the right | turn the surface |
//! | 1, 2, 3, 4, or the middle button's menu | Bézier, piecewise Bézier, Catmull-Rom, B-spline |
//! | c, n, w | cut away, normals, wireframe |
//! | Esc | quit |

use glstack::cgmath::{MetricSpace, Point2, point2};
use glstack::curves::{BSpline, Bezier, CatmullRom, Curve, PiecewiseBezier};
use glstack::mesh::Mesh;
use glstack::prelude::*;
use glstack::surfaces::Revolution;

const HELP: [&str; 2] = [
    "drag or add a point    right button: remove it    wheel: its weight    drag the surface to turn it",
    "1 Bézier    2 piecewise Bézier    3 Catmull-Rom    4 B-spline    c cut away    n normals    w wireframe    Esc quit",
];
const VASE: [[f32; 2]; 10] = [
    [0.0, -1.5],
    [0.5, -1.5],
    [0.9, -1.5],
    [0.4, -1.2],
    [1.5, -0.5],
    [1.3, 0.4],
    [0.4, 0.6],
    [0.25, 1.1],
    [0.5, 1.4],
    [0.9, 1.5],
];

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Bezier,
    PiecewiseBezier,
    CatmullRom,
    BSpline,
}

#[derive(Clone, Copy)]
enum Drag {
    Point(usize),
    View { x: i32, y: i32 },
}

struct Editor {
    kind: Kind,
    /// Each with its weight.
    points: Vec<(Point2<f32>, f32)>,
    drag: Option<Drag>,
    turn: i32,
    tilt: i32,
    cut_away: bool,
    normals: bool,
    wireframe: bool,
}

impl Editor {
    fn curve(&self) -> glstack::Result<(&'static str, Box<dyn Curve>)> {
        let points = self.points.iter().map(|(point, _)| point);
        let weights = self.points.iter().map(|(_, weight)| weight);
        Ok(match self.kind {
            Kind::Bezier => ("One Bézier curve", Box::new(Bezier::new(points)?)),
            Kind::PiecewiseBezier => ("Cubic Bézier pieces", Box::new(PiecewiseBezier::new(3, points)?)),
            Kind::CatmullRom => ("Catmull-Rom spline", Box::new(CatmullRom::new(points)?.centripetal())),
            Kind::BSpline => ("Cubic B-spline", Box::new(BSpline::new(3, points)?.with_weights(weights)?)),
        })
    }

    /// Draws the profile and its surface, and returns a caption.
    fn draw_curve_and_surface(&self, gl: &mut Gl) -> glstack::Result<String> {
        let (name, curve) = self.curve()?;
        let strip = curve.flatten(0.002)?;
        gl.line_width(3);
        gl.color3(1.0, 0.62, 0.25);
        gl.with_primitive(GL_LINE_STRIP, |gl| strip.iter().for_each(|point| gl.vertex3v(point)));
        gl.line_width(1);

        let surface = Revolution::new(&curve).arc(0, if self.cut_away { 250 } else { 360 }).mesh(48, 48)?;
        gl.with_attrib(GL_ALL_ATTRIB_BITS, |gl| self.draw_surface(gl, &surface));
        Ok(format!("{name}: {} vertices, {} triangles", strip.len(), surface.triangles().len()))
    }

    fn draw_surface(&self, gl: &mut Gl, surface: &Mesh) {
        let (width, height) = gl.size();
        gl.viewport(width / 2, 0, width / 2, height);
        gl.matrix_mode(GL_PROJECTION);
        gl.load_identity();
        gl.perspective(30, (width / 2).max(1) as f32 / height as f32, 1, 30);
        gl.matrix_mode(GL_MODELVIEW);
        gl.translate(0, 0, -10);
        gl.rotate(self.tilt, 1, 0, 0);
        gl.rotate(self.turn, 0, 1, 0);

        gl.enable(GL_DEPTH_TEST);
        gl.enable(GL_LIGHTING);
        gl.polygon_mode(GL_FRONT_AND_BACK, if self.wireframe { GL_LINE } else { GL_FILL });
        surface.draw(gl);
        if self.normals {
            gl.disable(GL_LIGHTING);
            gl.color3(1.0, 0.9, 0.4);
            gl.begin(GL_LINES);
            for (point, normal) in surface.positions().iter().zip(surface.normals()).step_by(2) {
                gl.vertex3v(point);
                gl.vertex3v(point + normal * 0.1);
            }
            gl.end();
        }
    }

    fn draw_control_points(&self, gl: &mut Gl) {
        gl.color3(0.5, 0.55, 0.65);
        gl.with_primitive(GL_LINE_STRIP, |gl| self.points.iter().for_each(|(point, _)| gl.vertex2v(point)));
        gl.color3(1, 1, 1);
        for (point, weight) in &self.points {
            gl.point_size(if self.kind == Kind::BSpline { 10.0 * weight.powf(0.3) } else { 10.0 });
            gl.with_primitive(GL_POINTS, |gl| gl.vertex2v(point));
        }
    }

    /// The control point under the mouse.
    fn pick(&self, mouse: Point2<f32>) -> Option<usize> {
        let distance = |i: &usize| self.points[*i].0.distance(mouse);
        (0..self.points.len())
            .filter(|i| distance(i) < 0.12)
            .min_by(|a, b| distance(a).total_cmp(&distance(b)))
    }

    /// Adds a point where it makes the control polygon least longer.
    fn insert(&mut self, new: Point2<f32>) -> usize {
        let detour = |&i: &usize| match (self.points[..i].last(), self.points.get(i)) {
            (Some((a, _)), Some((b, _))) => a.distance(new) + b.distance(new) - a.distance(*b),
            (Some((end, _)), None) | (None, Some((end, _))) => end.distance(new),
            (None, None) => 0.0,
        };
        let best = (0..=self.points.len()).min_by(|a, b| detour(a).total_cmp(&detour(b))).unwrap_or(0);
        self.points.insert(best, (new, 1.0));
        best
    }
}

/// The left half of the window shows the profile's plane: x from `LEFT`, and y from `-TOP` to `TOP`.
const LEFT: f32 = -0.8;
const TOP: f32 = 2.2;

/// From the mouse's pixel to the nearest point of that plane which is in view.
fn to_plane(gl: &Gl, x: i32, y: i32) -> Point2<f32> {
    let (width, height) = gl.size();
    let pixel = 2.0 * TOP / height as f32;
    point2(LEFT + x.clamp(0, width / 2) as f32 * pixel, TOP - y.clamp(0, height) as f32 * pixel)
}

fn look_at_plane(gl: &mut Gl) {
    let (width, height) = gl.size();
    gl.viewport(0, 0, width / 2, height);
    gl.matrix_mode(GL_PROJECTION);
    gl.load_identity();
    gl.ortho_2d(LEFT, to_plane(gl, width.max(2), 0).x.max(0.0), -TOP, TOP);
    gl.matrix_mode(GL_MODELVIEW);
    gl.load_identity();
}

fn draw_graph_paper(gl: &mut Gl) {
    gl.color3(0.13, 0.15, 0.2);
    gl.rect(LEFT, -TOP, 20, TOP);
    gl.begin(GL_LINES);
    for line in -4..40 {
        let at = line as f32 / 2.0;
        gl.color3(0.18, 0.21, 0.27);
        gl.vertex2(LEFT, at);
        gl.vertex2(20, at);
        if line == 0 {
            gl.color3(0.3, 0.65, 0.75); // the axis of the lathe
        }
        gl.vertex2(at, -TOP);
        gl.vertex2(at, TOP);
    }
    gl.end();
}

impl App for Editor {
    fn init(&mut self, gl: &mut Gl) {
        gl.clear_color(0.08, 0.09, 0.12, 1);
        gl.enable(GL_POINT_SMOOTH);
        gl.enable(GL_LIGHT0);
        gl.light(GL_LIGHT0, GL_POSITION, [-0.5, 0.6, 1.0, 0.0]);
        gl.light_model(GL_LIGHT_MODEL_TWO_SIDE, GL_TRUE);
        gl.material(GL_FRONT, GL_AMBIENT_AND_DIFFUSE, [0.15, 0.55, 0.65, 1.0]);
        gl.material(GL_BACK, GL_AMBIENT_AND_DIFFUSE, [0.85, 0.5, 0.25, 1.0]);
        gl.material(GL_FRONT, GL_SPECULAR, [0.5, 0.5, 0.5, 1.0]);
        gl.material(GL_FRONT, GL_SHININESS, 40);

        gl.create_menu(|editor: &mut Self, gl, key| editor.keyboard(gl, char::from(key as u8), 0, 0));
        for (name, key) in ["Bézier", "Piecewise Bézier", "Catmull-Rom", "B-spline"].into_iter().zip(b'1'..)
        {
            gl.add_menu_entry(name, key);
        }
        gl.attach_menu(GLUT_MIDDLE_BUTTON);
    }

    fn display(&mut self, gl: &mut Gl) {
        gl.clear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        look_at_plane(gl);
        draw_graph_paper(gl);
        // With too few points there is no curve, and the error says how many it needs.
        let caption = self.draw_curve_and_surface(gl).unwrap_or_else(|error| error.to_string());
        look_at_plane(gl);
        self.draw_control_points(gl);

        gl.color3(0.85, 0.88, 0.92);
        for (y, line) in [(gl.size().1 - 22, caption.as_str()), (28, HELP[0]), (10, HELP[1])] {
            gl.window_pos2(12, y);
            gl.bitmap_string(GLUT_BITMAP_HELVETICA_12, line);
        }
        gl.swap_buffers();
    }

    fn mouse(&mut self, gl: &mut Gl, button: MouseButton, state: ButtonState, x: i32, y: i32) {
        let mouse = to_plane(gl, x, y);
        self.drag = match (button, state, self.pick(mouse)) {
            (GLUT_LEFT_BUTTON, GLUT_DOWN, _) if x > gl.size().0 / 2 + 5 => Some(Drag::View { x, y }),
            (GLUT_LEFT_BUTTON, GLUT_DOWN, picked) => {
                Some(Drag::Point(picked.unwrap_or_else(|| self.insert(mouse))))
            }
            (GLUT_RIGHT_BUTTON, GLUT_DOWN, Some(picked)) => {
                self.points.remove(picked);
                None
            }
            _ => None,
        };
        gl.post_redisplay();
    }

    fn motion(&mut self, gl: &mut Gl, x: i32, y: i32) {
        match self.drag {
            Some(Drag::Point(i)) => {
                let mouse = to_plane(gl, x, y);
                self.points[i].0 = point2(mouse.x.max(0.0), mouse.y);
            }
            Some(Drag::View { x: last_x, y: last_y }) => {
                self.turn += x - last_x;
                self.tilt = (self.tilt + y - last_y).clamp(-90, 90);
                self.drag = Some(Drag::View { x, y });
            }
            None => {}
        }
        gl.post_redisplay();
    }

    fn mouse_wheel(&mut self, gl: &mut Gl, _wheel: i32, direction: i32, x: i32, y: i32) {
        if let Some(i) = self.pick(to_plane(gl, x, y)) {
            self.kind = Kind::BSpline;
            self.points[i].1 = (self.points[i].1 * 1.3f32.powi(direction)).clamp(0.1, 20.0);
            gl.post_redisplay();
        }
    }

    fn keyboard(&mut self, gl: &mut Gl, key: char, _x: i32, _y: i32) {
        match key {
            '1' => self.kind = Kind::Bezier,
            '2' => self.kind = Kind::PiecewiseBezier,
            '3' => self.kind = Kind::CatmullRom,
            '4' => self.kind = Kind::BSpline,
            'c' => self.cut_away = !self.cut_away,
            'n' => self.normals = !self.normals,
            'w' => self.wireframe = !self.wireframe,
            '\x1b' => gl.leave_main_loop(),
            _ => {}
        }
        gl.post_redisplay();
    }
}

fn main() -> glstack::Result<()> {
    Window::new("curve editor").size(900, 560).run(Editor {
        kind: Kind::BSpline,
        points: VASE.map(|point| (point.into(), 1.0)).to_vec(),
        drag: None,
        turn: 0,
        tilt: 20,
        cut_away: false,
        normals: false,
        wireframe: false,
    })
}
