//! A walking figure, drawn twice: by a function that has the hierarchy in its pushes and pops, and
//! by a general traversal of a tree that has it as data.
//!
//! Keys: Left and Right turn the figures, Space plays or pauses, Esc quits.

mod slide;

use glstack::prelude::*;
use slide::*;

/// The length of each half of an arm or a leg.
const LIMB: f32 = 0.75;
const NECK: f32 = 1.42;

/// Where a limb joins the torso, and its two angles.
struct Limb {
    joint: [f32; 2],
    swing: f32,
    bend: f32,
}

/// The head's angle, and the arms and legs.
struct Pose {
    head: f32,
    limbs: [Limb; 4],
}

fn walk(time: f32) -> Pose {
    let stride = |side: f32| side * (4.0 * time + 1.0).sin();
    let lift = |side: f32| (-side * (4.0 * time + 1.3).cos()).max(0.0);
    let arm = |side| Limb {
        joint: [0.62 * side, 1.1],
        swing: -32.0 * stride(side),
        bend: -35.0 - 20.0 * stride(side),
    };
    let leg = |side| Limb {
        joint: [0.24 * side, 0.0],
        swing: 28.0 * stride(side) - 8.0,
        bend: 8.0 + 55.0 * lift(side),
    };
    Pose { head: 25.0 * time.sin(), limbs: [arm(1.0), arm(-1.0), leg(1.0), leg(-1.0)] }
}

// The hierarchy as code.

fn draw_figure(gl: &mut Gl, pose: &Pose) {
    gl.push_matrix();
    draw_torso(gl);
    gl.translate(0, NECK, 0);
    gl.rotate(pose.head, 0, 1, 0);
    draw_head(gl);
    gl.pop_matrix();

    for limb in &pose.limbs {
        gl.push_matrix();
        gl.translate(limb.joint[0], limb.joint[1], 0);
        gl.rotate(limb.swing, 1, 0, 0);
        draw_upper_limb(gl);
        gl.translate(0, -LIMB, 0);
        gl.rotate(limb.bend, 1, 0, 0);
        draw_lower_limb(gl);
        gl.pop_matrix();
    }
}

// The hierarchy as data.

struct TreeNode {
    m: [f32; 16],
    f: fn(&mut Gl),
    sibling: Option<Box<TreeNode>>,
    child: Option<Box<TreeNode>>,
}

fn traverse(gl: &mut Gl, root: Option<&TreeNode>) {
    let Some(root) = root else { return };
    gl.push_matrix();
    gl.mult_matrix(root.m);
    (root.f)(gl);
    traverse(gl, root.child.as_deref());
    gl.pop_matrix();
    traverse(gl, root.sibling.as_deref());
}

/// A node with no relatives yet. OpenGL works out its matrix, and `get_floatv` reads it back.
fn node(gl: &mut Gl, f: fn(&mut Gl), [x, y]: [f32; 2], angle: f32, axis: [i32; 3]) -> TreeNode {
    let mut m = [0.0; 16];
    gl.load_identity();
    gl.translate(x, y, 0);
    gl.rotate(angle, axis[0], axis[1], axis[2]);
    gl.get_floatv(GL_MODELVIEW_MATRIX, &mut m);
    TreeNode { m, f, sibling: None, child: None }
}

fn build_tree(gl: &mut Gl, pose: &Pose) -> TreeNode {
    let mut head = node(gl, draw_head, [0.0, NECK], pose.head, [0, 1, 0]);
    for limb in &pose.limbs {
        let lower = node(gl, draw_lower_limb, [0.0, -LIMB], limb.bend, [1, 0, 0]);
        let mut upper = node(gl, draw_upper_limb, limb.joint, limb.swing, [1, 0, 0]);
        upper.child = Some(Box::new(lower));
        upper.sibling = head.sibling.take();
        head.sibling = Some(Box::new(upper));
    }
    let mut torso = node(gl, draw_torso, [0.0, 0.0], 0.0, [0, 1, 0]);
    torso.child = Some(Box::new(head));
    torso
}

// The parts, each with its joint at the origin. They take the current colour and leave it as it was.

fn draw_torso(gl: &mut Gl) {
    egg(gl, [0.0, 0.85, 0.0], [0.5, 0.55, 0.33]);
    egg(gl, [0.0, 0.14, 0.0], [0.38, 0.28, 0.27]);
    joint(gl, [0.0, 0.37, 0.0], 0.25);
}

fn draw_head(gl: &mut Gl) {
    joint(gl, [0.0; 3], 0.13);
    egg(gl, [0.0, 0.38, 0.0], [0.29, 0.33, 0.29]);
    for x in [-0.11, 0.11] {
        joint(gl, [x, 0.43, 0.23], 0.065);
    }
}

fn draw_upper_limb(gl: &mut Gl) {
    joint(gl, [0.0; 3], 0.15);
    egg(gl, [0.0, -LIMB / 2.0, 0.0], [0.15, LIMB / 2.0, 0.15]);
}

fn draw_lower_limb(gl: &mut Gl) {
    joint(gl, [0.0; 3], 0.11);
    egg(gl, [0.0, -LIMB / 2.0, 0.0], [0.12, LIMB / 2.0, 0.12]);
    joint(gl, [0.0, -LIMB, 0.0], 0.13);
}

fn joint(gl: &mut Gl, centre: [f32; 3], radius: f32) {
    gl.with_attrib(GL_CURRENT_BIT, |gl| {
        gl.color3v(CHALK);
        egg(gl, centre, [radius; 3]);
    });
}

fn egg(gl: &mut Gl, [x, y, z]: [f32; 3], radii: [f32; 3]) {
    gl.with_matrix(|gl| {
        gl.translate(x, y, z);
        gl.scale(radii[0], radii[1], radii[2]);
        gl.solid_sphere(1, 14, 10);
    });
}

#[derive(Default)]
struct Figures {
    clock: Clock,
    turn: f32,
}

impl Figures {
    fn place(&self, gl: &mut Gl, x: f32, colour: [f32; 3], label: &str, draw: impl FnOnce(&mut Gl)) {
        gl.color3v(colour);
        gl.with_attrib(GL_LIGHTING_BIT, |gl| {
            gl.disable(GL_LIGHTING);
            gl.raster_pos3(x - 0.007 * gl.bitmap_length(GLUT_BITMAP_9_BY_15, label) as f32, 0, 1.6);
            gl.bitmap_string(GLUT_BITMAP_9_BY_15, label);
        });
        gl.with_matrix(|gl| {
            gl.translate(x, 2.0 * LIMB + 0.08, 0);
            gl.rotate(self.turn + 40.0, 0, 1, 0);
            draw(gl);
        });
    }
}

impl App for Figures {
    fn init(&mut self, gl: &mut Gl) {
        light_the_stage(gl);
        gl.enable(GL_CULL_FACE);
    }

    fn display(&mut self, gl: &mut Gl) {
        let pose = walk(self.clock.seconds);
        let torso = build_tree(gl, &pose);

        clear(gl);
        camera(gl, [0.0, 3.6, 9.5], 1.7);
        floor(gl, 5);
        self.place(gl, -1.5, CORAL, "draw_figure", |gl| draw_figure(gl, &pose));
        self.place(gl, 1.5, TEAL, "traverse", |gl| traverse(gl, Some(&torso)));
        let keys = [("Left Right", "turn"), ("Space", "play or pause")];
        caption(gl, "A hierarchical figure", "one hierarchy, as code and as a tree", &keys);
    }

    fn idle(&mut self, gl: &mut Gl) {
        self.clock.tick(gl);
    }

    fn keyboard(&mut self, gl: &mut Gl, key: char, _x: i32, _y: i32) {
        self.clock.keyboard(gl, key);
    }

    fn special(&mut self, gl: &mut Gl, key: SpecialKey, _x: i32, _y: i32) {
        match key {
            GLUT_KEY_LEFT => self.turn -= 10.0,
            GLUT_KEY_RIGHT => self.turn += 10.0,
            _ => return,
        }
        gl.post_redisplay();
    }
}

fn main() -> glstack::Result<()> {
    window("Figure").run(Figures::default())
}
