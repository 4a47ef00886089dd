//! A city of 100,000 instances in one flat group, of which each frame draws about one in a hundred.
//!
//! C steps through culling by occluders and the frustum, by nothing, and by the frustum. D toggles levels of detail. The
//! arrows steer and climb, Space stops and starts, and Esc quits. The map shows the frustum from
//! above, and a dot for all that is drawn. The paving is loaded on demand: the whole would take over
//! ten times its budget.

use glstack::cgmath::point3;
use glstack::math::bounds::BoundingBox;
use glstack::math::transform::{IDENTITY, rotation, translation};
use glstack::mesh::Mesh;
use glstack::prelude::*;
use glstack::scene::{Culling, Material, Node, NodeId, Pager, Scene, View};

const LOTS: [u32; 2] = [400, 250];
const LOT_SIZE: f32 = 5.0;
/// Lots along each side of a district, whose paving is loaded as one.
const DISTRICT: u32 = 10;
const BUDGET: usize = 5 << 20;
const FOVY: f32 = 45.0;
const FAR: f32 = 190.0;
const SKY: [f32; 4] = [0.74, 0.82, 0.92, 1.0];
const SIDES: [(f32, f32); 4] = [(0.0, 1.0), (1.0, 0.0), (0.0, -1.0), (-1.0, 0.0)];
const WALLS: [[f32; 3]; 4] = [[0.9, 0.84, 0.72], [0.8, 0.48, 0.38], [0.62, 0.68, 0.76], [0.93, 0.92, 0.9]];

/// A number from 0 to 1 that looks random and is the same on every run.
fn noise(seed: u32) -> f32 {
    let mixed = (0..3).fold(seed, |x, _| (x ^ x >> 15).wrapping_mul(0x2C1B_3C6D).wrapping_add(1));
    (mixed >> 8) as f32 / (1 << 24) as f32
}

/// A rectangle on the side that faces (x, z).
fn panel(gl: &mut Gl, (x, z): (f32, f32), out: f32, [left, right]: [f32; 2], [bottom, top]: [f32; 2]) {
    gl.normal3(x, 0, z);
    for (along, y) in [(left, bottom), (right, bottom), (right, top), (left, top)] {
        gl.vertex3(x * out + z * along, y, z * out - x * along);
    }
}

/// `shades` darkens the sides where there is no light to.
fn draw_block(gl: &mut Gl, color: [f32; 3], floors: u32, shades: [f32; 4]) {
    let height = floors as f32 + 0.3;
    gl.begin(GL_QUADS);
    for (side, shade) in SIDES.into_iter().zip(shades) {
        gl.color3v(color.map(|channel| channel * shade));
        panel(gl, side, 1.5, [-1.5, 1.5], [0.0, height]);
    }
    gl.normal3(0, 1, 0);
    gl.color3v(color.map(|channel| channel * 0.7));
    for (x, z) in [(-1.5, 1.5), (1.5, 1.5), (1.5, -1.5), (-1.5, -1.5)] {
        gl.vertex3(x, height, z);
    }
    gl.end();
}

/// So many on each floor of each side.
fn draw_windows(gl: &mut Gl, floors: u32, windows: u32) {
    let width = 2.7 / windows as f32;
    gl.color3(0.2, 0.3, 0.42);
    gl.begin(GL_QUADS);
    for (floor, window) in (0..floors).flat_map(|floor| (0..windows).map(move |window| (floor, window))) {
        let (left, y) = (-1.35 + width * window as f32, floor as f32);
        for side in SIDES {
            panel(gl, side, 1.52, [left + 0.15, left + width - 0.15], [y + 0.4, y + 0.85]);
        }
    }
    gl.end();
}

/// Every window, then a band for each floor, then a plain block with no lighting, then nothing.
fn building(gl: &mut Gl, scene: &mut Scene, color: [f32; 3], floors: u32) -> glstack::Result<NodeId> {
    let block = scene.add("block", Node::occluder(gl.record(|gl| draw_block(gl, color, floors, [1.0; 4]))));
    let plain = Node::model(gl.record(|gl| draw_block(gl, color, floors, [0.62, 0.75, 0.42, 0.42])));
    let size = (floors as f32).hypot(4.2);
    let levels = scene.add("building", Node::levels([14.0 * size, 7.0 * size, 4.0]));
    for windows in [3, 1] {
        let level = scene.add("", Node::model(gl.record(|gl| draw_windows(gl, floors, windows))));
        scene.attach(levels, level, IDENTITY)?;
        scene.attach(level, block, IDENTITY)?;
    }
    let plain = scene.add("", plain.material(Material::new(color).unlit()));
    scene.attach(levels, plain, IDENTITY)?;
    Ok(levels)
}

/// Many triangles that look much the same from a little to the side: work for an impostor.
fn grove(gl: &mut Gl, scene: &mut Scene) -> glstack::Result<NodeId> {
    let tree = gl.record(|gl| {
        gl.rotate(-90, 1, 0, 0);
        gl.color3(0.4, 0.27, 0.15);
        gl.solid_cone(0.15, 2, 6, 1);
        for tier in 0..4 {
            gl.color3(0.15, 0.42 + 0.06 * tier as f32, 0.2);
            gl.translate(0, 0, 0.65);
            gl.solid_cone(0.9 - 0.15 * tier as f32, 1.3, 12, 2);
        }
    });
    let (grove, tree) = (scene.add("grove", Node::impostor(5)), scene.add("tree", Node::model(tree)));
    for i in 0..5 {
        scene.attach(grove, tree, rotation(72 * i, 0, 1, 0) * translation(1.3, -0.15 * i as f32, 0))?;
    }
    Ok(grove)
}

/// A slab under each lot of a district, each of its own shade. This runs on the pager's thread.
fn paving(district: u32) -> glstack::Result<Mesh> {
    let (mut positions, mut colors, mut triangles) = (Vec::new(), Vec::new(), Vec::new());
    for lot in 0..DISTRICT * DISTRICT {
        let [x, z] = [lot % DISTRICT, lot / DISTRICT].map(|step| step as f32 * LOT_SIZE);
        positions.extend(
            [[-2.0, 2.0], [2.0, 2.0], [2.0, -2.0], [-2.0, -2.0]].map(|[dx, dz]| point3(x + dx, 0.05, z + dz)),
        );
        colors.extend([[0.5 + 0.15 * noise(district << 8 | lot); 3]; 4]);
        triangles.extend([[0, 1, 2], [0, 2, 3]].map(|corners| corners.map(|corner| 4 * lot + corner)));
    }
    Mesh::new(positions, triangles)?.with_colors(colors)
}

fn build(gl: &mut Gl, pager: &Pager) -> glstack::Result<Scene> {
    let mut scene = Scene::new();
    let grove = grove(gl, &mut scene)?;
    let mut buildings = Vec::new();
    for floors in [2, 3, 5, 9] {
        for color in WALLS {
            buildings.push(building(gl, &mut scene, color, floors)?);
        }
    }
    for lot in 0..LOTS[0] * LOTS[1] {
        let kind = (noise(lot).powi(3) * 4.0) as usize * 4 + (noise(!lot) * 4.0) as usize;
        let node = if noise(lot << 8) < 0.03 { grove } else { buildings[kind] };
        let [x, z] = [lot % LOTS[0], lot / LOTS[0]].map(|step| step as f32 * LOT_SIZE);
        scene.attach(scene.root(), node, translation(x, 0, z))?;
    }
    let (columns, side) = (LOTS[0] / DISTRICT, DISTRICT as f32 * LOT_SIZE);
    let bounds = BoundingBox::new([-2.0, 0.0, -2.0], [side, 0.1, side]);
    for district in 0..columns * (LOTS[1] / DISTRICT) {
        let node = scene.add("paving", Node::on_demand(pager, bounds, move || paving(district)));
        let [x, z] = [district % columns, district / columns].map(|step| step as f32 * side);
        scene.attach(scene.root(), node, translation(x, 0, z))?;
    }
    Ok(scene)
}

struct City {
    scene: Scene,
    view: View,
    pager: Pager,
    eye: [f32; 3],
    heading: f32,
    flying: bool,
    time: f32,
}

impl City {
    fn draw_map(&self, gl: &mut Gl, aspect: f32) {
        let drawn = self.view.visible(gl, &self.scene).unwrap_or_default();
        let (width, height) = gl.size();
        let ([x, _, z], side, reach) = (self.eye, height / 3, 1.35 * FAR);
        gl.viewport(width - side - 10, height - side - 10, side, side);
        gl.matrix_mode(GL_PROJECTION);
        gl.load_identity();
        gl.ortho_2d(x - reach, x + reach, z + reach, z - reach);
        gl.matrix_mode(GL_MODELVIEW);
        gl.load_identity();

        gl.color3(0.1, 0.12, 0.16);
        gl.rect(x - reach, z - reach, x + reach, z + reach);
        gl.color3(0.5, 0.75, 0.95);
        gl.begin(GL_POINTS);
        for visit in drawn {
            gl.vertex2(visit.local_to_world().w.x, visit.local_to_world().w.z);
        }
        gl.end();

        let half_width = FAR * (FOVY / 2.0).to_radians().tan() * aspect;
        gl.translate(x, z, 0);
        gl.rotate(self.heading, 0, 0, 1);
        gl.color3(1, 0.8, 0.2);
        gl.begin(GL_LINE_LOOP);
        for corner in [[0.0, 0.0], [-half_width, -FAR], [half_width, -FAR]] {
            gl.vertex2v(corner);
        }
        gl.end();
        gl.viewport(0, 0, width, height);
    }
}

impl App for City {
    fn init(&mut self, gl: &mut Gl) {
        self.scene = build(gl, &self.pager).expect("the graph has no cycle");
        gl.clear_color(SKY[0], SKY[1], SKY[2], 1);
        gl.fog(GL_FOG_COLOR, SKY);
        gl.fog(GL_FOG_MODE, GL_LINEAR);
        gl.fog(GL_FOG_START, 0.2 * FAR);
        gl.fog(GL_FOG_END, FAR);
        gl.light_model(GL_LIGHT_MODEL_AMBIENT, [0.5, 0.52, 0.58, 1.0]);
        gl.light(GL_LIGHT0, GL_DIFFUSE, [0.7, 0.65, 0.55, 1.0]);
    }

    fn display(&mut self, gl: &mut Gl) {
        let ([x, y, z], (width, height)) = (self.eye, gl.size());
        let aspect = width as f32 / height as f32;
        gl.clear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        gl.matrix_mode(GL_PROJECTION);
        gl.load_identity();
        gl.perspective(FOVY, aspect, 2, FAR);
        gl.matrix_mode(GL_MODELVIEW);
        gl.load_identity();
        gl.rotate(12, 1, 0, 0);

        let counts = gl.with_attrib(GL_ENABLE_BIT, |gl| {
            // The ground goes with the camera, and the city does not.
            gl.enable(GL_FOG);
            gl.color3(0.36, 0.38, 0.39);
            gl.begin(GL_TRIANGLES);
            for (across, ahead) in
                [(0.0, 0.0), (2.0 * aspect * FAR, 2.0 * FAR), (-2.0 * aspect * FAR, 2.0 * FAR)]
            {
                gl.vertex3(across, -y, -ahead);
            }
            gl.end();
            gl.rotate(self.heading, 0, 1, 0);
            gl.translate(-x, -y, -z);

            for switch in [GL_DEPTH_TEST, GL_CULL_FACE, GL_LIGHTING, GL_COLOR_MATERIAL] {
                gl.enable(switch);
            }
            gl.enable(GL_LIGHT0);
            gl.light(GL_LIGHT0, GL_POSITION, [3, 4, 2, 0]);
            if self.time == 0.0 {
                // Start with the paving in place. Later it loads ahead of the camera.
                self.view.draw(gl, &self.scene);
                self.pager.wait();
            }
            self.view.draw(gl, &self.scene)
        });
        self.draw_map(gl, aspect);

        let culling = match self.view.culling() {
            Culling::Off => "nothing",
            Culling::Frustum => "the frustum",
            _ => "the frustum and occluders",
        };
        let lines = [
            format!("{} lots, {} bounds tested", LOTS[0] * LOTS[1], counts.tests()),
            format!("{} models drawn", counts.models()),
            format!("{} impostors, {} redrawn", counts.impostors(), counts.impostors_redrawn()),
            format!("{} of {} kB of paving loaded", self.pager.used() >> 10, BUDGET >> 10),
            format!(
                "C: culling by {culling}    D: detail is {}",
                if self.view.detail() { "on" } else { "off" }
            ),
            "arrows: steer    Space: stop    Esc: quit".to_owned(),
        ];
        gl.color3(0.05, 0.08, 0.15);
        for (row, line) in (1..).zip(lines) {
            gl.window_pos2(12, height - 4 - 16 * row);
            gl.bitmap_string(GLUT_BITMAP_HELVETICA_12, &line);
        }
        gl.swap_buffers();
    }

    fn idle(&mut self, gl: &mut Gl) {
        let seconds = (gl.elapsed_seconds() - self.time).min(0.1);
        self.time = gl.elapsed_seconds();
        if self.flying {
            self.heading += 2.0 * seconds;
            self.eye[0] += 10.0 * seconds * self.heading.to_radians().sin();
            self.eye[2] -= 10.0 * seconds * self.heading.to_radians().cos();
            gl.post_redisplay();
        }
    }

    fn keyboard(&mut self, gl: &mut Gl, key: char, _: i32, _: i32) {
        match key.to_ascii_lowercase() {
            'c' => self.view.set_culling(match self.view.culling() {
                Culling::Off => Culling::Frustum,
                Culling::Frustum => Culling::default(),
                _ => Culling::Off,
            }),
            'd' => self.view.set_detail(!self.view.detail()),
            ' ' => self.flying = !self.flying,
            '\x1b' => gl.leave_main_loop(),
            _ => {}
        }
        gl.post_redisplay();
    }

    fn special(&mut self, gl: &mut Gl, key: SpecialKey, _: i32, _: i32) {
        match key {
            GLUT_KEY_LEFT => self.heading -= 3.0,
            GLUT_KEY_RIGHT => self.heading += 3.0,
            GLUT_KEY_UP => self.eye[1] = (self.eye[1] + 1.0).min(60.0),
            GLUT_KEY_DOWN => self.eye[1] = (self.eye[1] - 1.0).max(10.0),
            _ => {}
        }
        gl.post_redisplay();
    }
}

fn main() -> glstack::Result<()> {
    let city = City {
        scene: Scene::new(),
        view: View::new(),
        pager: Pager::new(BUDGET),
        eye: [800.0, 20.0, 500.0],
        heading: 25.0,
        flying: true,
        time: 0.0,
    };
    Window::new("city").size(800, 500).run(city)
}
