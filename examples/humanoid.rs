//! A skinned figure that walks by keyframes, reaches for the mouse by inverse kinematics, and casts a shadow.
//!
//! | input | effect |
//! |---|---|
//! | mouse | moves the ball, which is green while the hand can reach it |
//! | left, right | go round the figure |
//! | space | stop or walk |
//! | s | the skin as a wireframe |
//! | Esc | quit |

use std::f32::consts::TAU;

use glstack::Result;
use glstack::animation::{Interpolation, Keyframes, Repeat};
use glstack::cgmath::{Point3, SquareMatrix, Transform, point3};
use glstack::curves::{BSpline, Circle, Line, Track};
use glstack::figure::{Figure, Joint, Pose, Reach, Skin};
use glstack::math::bounds::Plane;
use glstack::math::transform::{scaling, translation, viewport_map};
use glstack::mesh::Mesh;
use glstack::prelude::*;
use glstack::scene::{Material, Node, NodeId, Scene};
use glstack::shadow::PlanarShadow;
use glstack::surfaces::{Revolution, Sweep};

const HELP: &str =
    "mouse: move the ball    left, right: go round    space: stop or walk    s: skin    Esc: quit";
const SUN: [f32; 4] = [0.45, 1.1, 0.8, 0.0];
const SKY: [f32; 4] = [0.87, 0.9, 0.94, 1.0];
const SHIRT: [f32; 3] = [0.9, 0.33, 0.2];
const TROUSERS: [f32; 3] = [0.17, 0.28, 0.5];
const WOOD: [f32; 3] = [0.87, 0.68, 0.48];
const DARK: [f32; 3] = [0.15, 0.13, 0.13];

/// Profiles to revolve: a radius and a height, in metres from the shoulder and from the hip.
#[rustfmt::skip]
const ARM: [[f32; 2]; 8] =
    [[0., 0.06], [0.06, 0.06], [0.06, -0.08], [0.04, -0.28], [0.052, -0.36], [0.03, -0.52], [0.035, -0.55], [0., -0.55]];
#[rustfmt::skip]
const LEG: [[f32; 2]; 8] =
    [[0., 0.09], [0.09, 0.09], [0.09, -0.14], [0.052, -0.43], [0.072, -0.56], [0.04, -0.8], [0.05, -0.85], [0., -0.85]];
/// Half the trunk's width, from its bottom at 0 to its top at 1.
const TRUNK: [(f32, f32); 7] =
    [(0., 0.18), (0.1, 0.178), (0.35, 0.145), (0.68, 0.17), (0.85, 0.18), (0.95, 0.13), (1., 0.04)];

/// One leg's stride, from heel strike round to heel strike: hip, knee and ankle, in degrees.
#[rustfmt::skip]
const STRIDE: [[f32; 3]; 8] = [
    [24., 3., -3.], [21., 16., -5.], [7., 10., 3.], [-8., 5., 12.],
    [-17., 12., 6.], [-7., 42., -14.], [16., 62., -2.], [28., 30., 0.],
];

/// Two steps a lap. The right leg is half a lap behind the left, and the free arm swings against its leg.
fn walk() -> Result<Keyframes<Pose>> {
    let key = |i: usize| {
        let (left, right) = (STRIDE[i % 8], STRIDE[(i + 4) % 8]);
        let swing = (left[0] - right[0]) / 2.0;
        let mut pose =
            Pose::from([("left swing", -swing), ("left elbow", 25.0 - swing / 2.0), ("left raise", 7.0)]);
        pose.set("waist", swing / 5.0);
        pose.set("chest", swing / 5.0);
        for (i, joint) in ["hip", "knee", "ankle"].into_iter().enumerate() {
            pose.set(format!("left {joint}"), left[i]);
            pose.set(format!("right {joint}"), right[i]);
        }
        (i as f32 * 0.15, pose)
    };
    Ok(Keyframes::new((0..=8).map(key))?.interpolation(Interpolation::Spline).repeat(Repeat::Loop))
}

/// The model. It faces +z, so its left is +x.
#[derive(Default)]
struct Body {
    scene: Scene,
    figure: Figure,
    skins: Vec<Skin>,
    /// Heels and toes: what may touch the floor.
    soles: Vec<NodeId>,
}

impl Body {
    fn new() -> Result<Self> {
        let mut body = Self::default();
        let pelvis = body.joint(body.scene.root(), "height", Joint::slider([0, 1, 0]))?;
        let waist =
            body.joint(pelvis, "waist", Joint::hinge([0, 1, 0]).at([0., 0.18, 0.]).limits(-30, 30))?;
        let chest = body.joint(waist, "chest", Joint::hinge([0, 1, 0]).at([0., 0.17, 0.]).limits(-30, 30))?;
        let oval = |t: f32| [(TAU * t).cos(), 0.64 * (TAU * t).sin()];
        let spine = Track::new(Line::new([0., 0.03, 0.], [0., 0.57, 0.]))?.with_up([0, 0, 1])?;
        let width = Keyframes::new(TRUNK)?.interpolation(Interpolation::Spline);
        let trunk = Sweep::new(&oval, &spine).scale(move |share| width.at(share)).mesh(20, 20)?;
        body.skin(&trunk, &[pelvis, waist, chest], SHIRT)?;
        body.ball(pelvis, [0., 0.02, 0.], [0.172, 0.11, 0.108], TROUSERS)?;

        body.ball(chest, [0., 0.23, 0.], [0.042, 0.07, 0.042], WOOD)?;
        let neck = body.joint(chest, "neck", Joint::hinge([0, 1, 0]).at([0., 0.33, 0.]).limits(-65, 65))?;
        let head = body.joint(neck, "nod", Joint::hinge([1, 0, 0]).limits(-30, 30))?;
        body.ball(head, [0., 0.03, 0.01], [0.09, 0.115, 0.1], WOOD)?;
        body.ball(head, [0., 0.01, 0.105], [0.014, 0.02, 0.02], WOOD)?;

        for (side, x) in [("left", 1.0), ("right", -1.0)] {
            body.ball(head, [0.035 * x, 0.05, 0.095], [0.011; 3], DARK)?;
            body.add_arm(chest, side, x)?;
            body.add_leg(pelvis, side, x)?;
        }
        body.marker(head, "gaze", [0., 0., 0.3])?;
        Ok(body)
    }

    fn add_arm(&mut self, chest: NodeId, side: &str, x: f32) -> Result<()> {
        // A shoulder is a ball joint: three hinges at one place.
        let mut shoulder = chest;
        for (name, joint) in [
            ("swing", Joint::hinge([-1, 0, 0]).at([0.195 * x, 0.115, 0.]).limits(-50, 170)),
            ("raise", Joint::hinge([0., 0., x]).limits(-25, 85)),
            ("twist", Joint::hinge([0., x, 0.]).limits(-60, 80)),
        ] {
            shoulder = self.joint(shoulder, &format!("{side} {name}"), joint)?;
        }
        let elbow = Joint::hinge([-1, 0, 0]).at([0., -0.28, 0.]).limits(0, 135);
        let elbow = self.joint(shoulder, &format!("{side} elbow"), elbow)?;
        self.skin(&Revolution::new(&BSpline::new(3, ARM)?).mesh(12, 25)?, &[shoulder, elbow], SHIRT)?;
        self.ball(elbow, [0., -0.315, 0.], [0.024, 0.065, 0.04], WOOD)?;
        self.marker(elbow, &format!("{side} hand"), [0., -0.39, 0.]).map(drop)
    }

    fn add_leg(&mut self, pelvis: NodeId, side: &str, x: f32) -> Result<()> {
        let hip = Joint::hinge([-1, 0, 0]).at([0.088 * x, -0.03, 0.]).limits(-30, 120);
        let hip = self.joint(pelvis, &format!("{side} hip"), hip)?;
        let knee = Joint::hinge([1, 0, 0]).at([0., -0.43, 0.]).limits(0, 140);
        let knee = self.joint(hip, &format!("{side} knee"), knee)?;
        let ankle = Joint::hinge([-1, 0, 0]).at([0., -0.42, 0.]).limits(-45, 25);
        let ankle = self.joint(knee, &format!("{side} ankle"), ankle)?;
        self.skin(&Revolution::new(&BSpline::new(3, LEG)?).mesh(14, 25)?, &[hip, knee], TROUSERS)?;
        self.ball(ankle, [0., -0.025, 0.05], [0.05, 0.04, 0.125], DARK)?;
        for z in [-0.03, 0.13] {
            let sole = self.marker(ankle, "", [0., -0.058, z])?;
            self.soles.push(sole);
        }
        Ok(())
    }

    fn joint(&mut self, parent: NodeId, name: &str, joint: Joint) -> Result<NodeId> {
        self.figure.add(&mut self.scene, parent, name, joint)
    }

    fn skin(&mut self, mesh: &Mesh, bones: &[NodeId], color: [f32; 3]) -> Result<()> {
        let skin = Skin::along_chain(&mut self.scene, bones[0], mesh, bones, 0.16)?;
        self.scene.set_material(skin.node(), Material::new(color))?;
        self.skins.push(skin);
        Ok(())
    }

    /// A rigid part.
    fn ball(&mut self, parent: NodeId, [x, y, z]: [f32; 3], radii: [f32; 3], color: [f32; 3]) -> Result<()> {
        let sphere = Revolution::new(&Circle::new([0, 0], 1).arc(-90, 90)).mesh(16, 10)?;
        let ball = self.scene.add("", Node::model(sphere).material(Material::new(color)));
        self.scene
            .attach(parent, ball, translation(x, y, z) * scaling(radii[0], radii[1], radii[2]))
            .map(drop)
    }

    /// A point to keep track of.
    fn marker(&mut self, parent: NodeId, name: &str, [x, y, z]: [f32; 3]) -> Result<NodeId> {
        let marker = self.scene.add(name, Node::group());
        self.scene.attach(parent, marker, translation(x, y, z))?;
        Ok(marker)
    }

    fn soles(&self) -> Result<Vec<Point3<f32>>> {
        let matrix = |&sole| self.scene.local_to_world(&self.scene.path_to(sole)?);
        self.soles.iter().map(|sole| Ok(Point3::from_homogeneous(matrix(sole)?.w))).collect()
    }

    /// Takes the pose, and stands on the lowest sole. Returns how far that has pushed the body forwards.
    fn step(&mut self, pose: &Pose) -> Result<f32> {
        let before = self.soles()?;
        self.figure.set_pose(&mut self.scene, pose)?;
        let after = self.soles()?;
        let lowest = (0..after.len()).min_by(|&a, &b| after[a].y.total_cmp(&after[b].y)).unwrap_or(0);
        let height = self.figure.get("height")? - after[lowest].y;
        self.figure.set(&mut self.scene, "height", height)?;
        Ok(before[lowest].z - after[lowest].z)
    }

    /// Looking at a thing is reaching for it with a point in front of the face.
    fn follow(&mut self, target: Point3<f32>) -> Result<Reach> {
        let [gaze, hand] = ["gaze", "right hand"].map(|name| self.scene.find(name).expect("made in `new`"));
        self.figure.reach(&mut self.scene, "neck", gaze, target)?;
        let reach = self.figure.reach(&mut self.scene, "right swing", hand, target)?;
        for skin in &self.skins {
            skin.update(&mut self.scene)?;
        }
        Ok(reach)
    }
}

struct Humanoid {
    body: Body,
    walk: Keyframes<Pose>,
    /// Where the mouse is, once it has moved.
    mouse: Option<[i32; 2]>,
    /// The seconds and the metres walked.
    time: f32,
    distance: f32,
    last_time: f32,
    turn: f32,
    is_walking: bool,
    is_wireframe: bool,
}

impl Humanoid {
    /// The point under the mouse that is as far from the eye as a point in front of the right shoulder.
    fn target(&self, gl: &Gl) -> Point3<f32> {
        let ((width, height), seconds) = (gl.size(), gl.elapsed_seconds());
        let to_window = viewport_map(0, 0, width, height) * gl.projection_matrix() * gl.modelview_matrix();
        let depth = to_window.transform_point(point3(-0.3, 1.4, 0.25)).z;
        match (self.mouse, to_window.invert()) {
            (Some([x, y]), Some(to_world)) => {
                to_world.transform_point(point3(x as f32, (height - y) as f32, depth))
            }
            _ => point3(-0.5 + 0.14 * (5.0 * seconds).sin(), 1.68, 0.25), // a wave
        }
    }

    /// The figure stays at the origin, and the tiles slide back under it.
    fn draw_floor(&self, gl: &mut Gl) {
        gl.normal3(0, 1, 0);
        gl.begin(GL_QUADS);
        for (i, j) in (-20..20).flat_map(|i| (-20..20).map(move |j| (i, j))) {
            gl.color3v(if (i + j) % 2 == 0 { [0.82, 0.8, 0.76] } else { [0.7, 0.7, 0.68] });
            for [di, dj] in [[0, 0], [0, 1], [1, 1], [1, 0]] {
                gl.vertex3((i + di) as f32 / 2.0, 0, (j + dj) as f32 / 2.0 - self.distance.fract());
            }
        }
        gl.end();
    }
}

impl App for Humanoid {
    fn init(&mut self, gl: &mut Gl) {
        gl.clear_color(SKY[0], SKY[1], SKY[2], 1);
        for capability in [GL_DEPTH_TEST, GL_CULL_FACE, GL_LIGHTING, GL_COLOR_MATERIAL, GL_NORMALIZE, GL_FOG]
        {
            gl.enable(capability);
        }
        gl.enable(GL_LIGHT0);
        gl.light(GL_LIGHT0, GL_DIFFUSE, [0.7, 0.68, 0.62, 1.0]);
        gl.light_model(GL_LIGHT_MODEL_AMBIENT, [0.48, 0.5, 0.55, 1.0]);
        gl.fog(GL_FOG_MODE, GL_LINEAR);
        gl.fog(GL_FOG_COLOR, SKY);
        gl.fog(GL_FOG_START, 5);
        gl.fog(GL_FOG_END, 12);
    }

    fn reshape(&mut self, gl: &mut Gl, width: i32, height: i32) {
        gl.viewport(0, 0, width, height);
        gl.matrix_mode(GL_PROJECTION);
        gl.load_identity();
        gl.perspective(35, width as f32 / height as f32, 1, 30);
        gl.matrix_mode(GL_MODELVIEW);
    }

    fn idle(&mut self, gl: &mut Gl) {
        let now = gl.elapsed_seconds();
        if self.is_walking {
            self.time += now - self.last_time;
        }
        self.last_time = now;
        gl.post_redisplay();
    }

    fn display(&mut self, gl: &mut Gl) {
        gl.clear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        gl.load_identity();
        gl.look_at(0, 1.9, 4, 0, 0.95, 0, 0, 1, 0);
        gl.rotate(self.turn, 0, 1, 0);
        gl.light(GL_LIGHT0, GL_POSITION, SUN);

        let target = self.target(gl);
        self.distance += self.body.step(&self.walk.at(self.time)).expect("the walk names the body's joints");
        let reach = self.body.follow(target).expect("the hand hangs from the shoulder");

        let draw_figure = |gl: &mut Gl| {
            gl.polygon_mode(GL_FRONT_AND_BACK, if self.is_wireframe { GL_LINE } else { GL_FILL });
            self.body.scene.draw(gl);
            gl.polygon_mode(GL_FRONT_AND_BACK, GL_FILL);
            gl.color3v(if reach.is_reached() { [0.2, 0.75, 0.3] } else { [0.9, 0.1, 0.15] });
            gl.with_matrix(|gl| {
                gl.translate(target.x, target.y, target.z);
                gl.solid_sphere(0.04, 16, 10);
            });
        };
        PlanarShadow::new(Plane::GROUND, SUN).darkness(0.4).draw(gl, |gl| self.draw_floor(gl), draw_figure);
        draw_figure(gl);

        let miss = format!("out of reach by {:.0} cm", 100.0 * reach.distance());
        gl.color3(0.1, 0.12, 0.18);
        for (line, text) in [(1, HELP), (2, if reach.is_reached() { "in reach" } else { &miss })] {
            gl.window_pos2(12, gl.size().1 - 20 * line);
            gl.bitmap_string(GLUT_BITMAP_HELVETICA_12, text);
        }
        gl.swap_buffers();
    }

    fn passive_motion(&mut self, _gl: &mut Gl, x: i32, y: i32) {
        self.mouse = Some([x, y]);
    }

    fn motion(&mut self, gl: &mut Gl, x: i32, y: i32) {
        self.passive_motion(gl, x, y);
    }

    fn special(&mut self, _gl: &mut Gl, key: SpecialKey, _x: i32, _y: i32) {
        match key {
            GLUT_KEY_LEFT => self.turn += 10.0,
            GLUT_KEY_RIGHT => self.turn -= 10.0,
            _ => {}
        }
    }

    fn keyboard(&mut self, gl: &mut Gl, key: char, _x: i32, _y: i32) {
        match key {
            ' ' => self.is_walking = !self.is_walking,
            's' => self.is_wireframe = !self.is_wireframe,
            '\x1b' => gl.leave_main_loop(),
            _ => {}
        }
    }
}

fn main() -> Result<()> {
    Window::new("humanoid").size(640, 560).run(Humanoid {
        body: Body::new()?,
        walk: walk()?,
        mouse: None,
        time: 0.0,
        distance: 0.0,
        last_time: 0.0,
        turn: 30.0,
        is_walking: true,
        is_wireframe: false,
    })
}
