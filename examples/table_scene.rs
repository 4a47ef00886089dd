//! A scene graph: one leg used four times, one table used twice, and a teapot on top.
//!
//! Click a thing to see its path from the root. C changes camera, L switches the lamp, B paves the
//! floor with bump-mapped tiles, G prints the graph for Graphviz, and Esc quits. Name an OBJ file on
//! the command line to serve it instead of tea.

use glstack::Picture;
use glstack::math::bounds::Sphere;
use glstack::math::transform::{IDENTITY, rotation, scaling, translation};
use glstack::mesh::Obj;
use glstack::prelude::*;
use glstack::scene::{EdgeId, Material, Node, Scene};

fn build(gl: &mut Gl, obj: Option<&Obj>) -> glstack::Result<(Scene, EdgeId)> {
    let cube = gl.record(|gl| gl.solid_cube(1));
    let teapot = gl.record(|gl| gl.solid_teapot(0.3));
    let ceramic = Material::new([0.62, 0.68, 0.8]).specular([0.6, 0.6, 0.6], 60);
    let wood = Material::new([0.55, 0.36, 0.2]);

    let mut scene = Scene::new();
    let world = scene.root();
    let ceramic_teapot = scene.add("ceramic teapot", Node::model(teapot).material(ceramic));
    let wooden_cube = scene.add("wooden cube", Node::model(&cube).material(wood));
    let [table, top, leg] = ["table", "table top", "table leg"].map(|name| scene.add(name, Node::group()));

    scene.attach(world, table, translation(-1.3, 0, 0.3))?;
    scene.attach(table, top, translation(0, 1.1, 0))?;
    for (x, z) in [(-0.85, -0.45), (0.85, -0.45), (-0.85, 0.45), (0.85, 0.45)] {
        scene.attach(table, leg, translation(x, 0, z))?;
    }
    let served = scene.attach(top, ceramic_teapot, translation(0.2, 0.235, 0))?;
    scene.attach(top, wooden_cube, translation(0, -0.05, 0) * scaling(2, 0.1, 1.2))?;
    scene.attach(leg, wooden_cube, translation(0, 0.5, 0) * scaling(0.12, 1, 0.12))?;

    // That is the table. Using it again takes one edge.
    let turntable = scene.attach(world, table, translation(1.4, 0, -0.4))?;
    let floor = scene.add("floor", Node::model(&cube).material(Material::new([0.3, 0.42, 0.45])));
    scene.attach(world, floor, translation(0, -0.05, 0) * scaling(6.4, 0.1, 4.4))?;
    let glass = scene.add("glass", Node::model(&cube).material(Material::new([0.4, 0.8, 1.0]).opacity(0.45)));
    scene.attach(top, glass, translation(-0.6, 0.181, 0.2) * scaling(0.22, 0.36, 0.22))?;

    // Lights and cameras are nodes too, and go where their parents go.
    let sun = scene.add("sun", Node::light([-1, 3, 2, 0], [0.6, 0.6, 0.65]));
    scene.attach(world, sun, IDENTITY)?;
    let lamp = scene.add("lamp", Node::switch(0));
    let bulb = Node::model(gl.record(|gl| gl.solid_sphere(0.09, 16, 8)));
    let bulb = scene.add("bulb", bulb.material(Material::new([1.0, 0.9, 0.6]).unlit()));
    let glow = scene.add("glow", Node::light([0, 0, 0, 1], [0.6, 0.45, 0.2]));
    scene.attach(world, lamp, translation(0.1, 2.2, 0.9))?;
    scene.attach(lamp, bulb, IDENTITY)?;
    scene.attach(bulb, glow, IDENTITY)?;
    let cameras = ["room camera", "table camera"].map(|name| scene.add(name, Node::camera(40, 0.1, 30)));
    scene.attach(
        world,
        cameras[0],
        translation(0, 0.6, 0) * rotation(-22, 1, 0, 0) * translation(0, 0, 7),
    )?;
    scene.attach(
        top,
        cameras[1],
        rotation(-70, 0, 1, 0) * rotation(-15, 1, 0, 0) * translation(0, 0.3, 2),
    )?;

    if let Some(obj) = obj {
        let boxes = obj.parts().iter().filter_map(|part| part.mesh().bounds());
        if let Some(bounds) = boxes.reduce(|a, b| a.union(b)) {
            let (size, middle) = (0.5 / Sphere::from(bounds).radius(), bounds.center());
            let dish = scene.add_obj("dish", obj);
            scene.set_material(dish, Material::new([0.8, 0.8, 0.8]))?;
            scene.detach(served)?;
            scene.attach(
                top,
                dish,
                scaling(size, size, size) * translation(-middle.x, -bounds.min().y, -middle.z),
            )?;
        }
    }
    Ok((scene, turntable))
}

/// Tiles with two levels of shading: bumps where a tile looks large, and a plain colour farther off.
fn pave(gl: &mut Gl, scene: &mut Scene) -> glstack::Result<()> {
    let dome = |i: u32| (std::f32::consts::PI * (i as f32 + 0.5) / 32.0).sin().abs().sqrt();
    let heights = (0..64 * 64).flat_map(|i| {
        let grey = (255.0 * dome(i % 64) * dome(i / 64)) as u8;
        [grey, grey, grey, 255]
    });
    let plain = Material::new([0.42, 0.44, 0.46]);
    let bumpy = plain.clone().bump_map(Picture::from_rgba(64, 64, heights.collect())?, 0.1);
    let square = gl.record(|gl| {
        gl.normal3(0, 1, 0);
        gl.begin(GL_QUADS);
        for [s, t] in [[0, 0], [1, 0], [1, 1], [0, 1]] {
            gl.tex_coord2(s, t);
            gl.vertex3(s, 0, -t);
        }
        gl.end();
    });

    let tile = scene.add("tile", Node::levels([120, 0]));
    for (name, material) in [("bumpy tile", bumpy), ("plain tile", plain)] {
        let level = scene.add(name, Node::model(&square).material(material));
        scene.attach(tile, level, IDENTITY)?;
    }
    let paving = scene.add("paving", Node::group());
    for i in 0..40 {
        scene.attach(paving, tile, translation(i % 8, 0, -(i / 8)))?;
    }
    scene.attach(scene.root(), paving, translation(-3.2, 0.005, 2.2) * scaling(0.8, 1, 0.88))?;
    Ok(())
}

#[derive(Default)]
struct Tables {
    obj: Option<Obj>,
    scene: Scene,
    turntable: Option<EdgeId>,
    is_paved: bool,
    close_up: bool,
    lamp_is_off: bool,
    picked: String,
}

impl Tables {
    fn pose(&mut self, gl: &mut Gl) -> Option<()> {
        let turn = rotation(30.0 + 20.0 * gl.elapsed_seconds(), 0, 1, 0);
        self.scene.set_transform(self.turntable?, translation(1.4, 0, -0.4) * turn).ok()?;
        self.scene.select(self.scene.find("lamp")?, if self.lamp_is_off { None } else { Some(0) }).ok()?;
        let camera = self.scene.find(if self.close_up { "table camera" } else { "room camera" })?;
        self.scene.look_through(gl, camera).ok()
    }
}

impl App for Tables {
    fn init(&mut self, gl: &mut Gl) {
        gl.clear_color(0.09, 0.1, 0.13, 1);
        gl.enable(GL_DEPTH_TEST);
        gl.light_model(GL_LIGHT_MODEL_AMBIENT, [0.3, 0.3, 0.3, 1.0]);
        let (scene, turntable) = build(gl, self.obj.as_ref()).expect("the graph has no cycle");
        (self.scene, self.turntable) = (scene, Some(turntable));
        if self.is_paved {
            pave(gl, &mut self.scene).expect("the graph has no cycle");
        }
    }

    fn display(&mut self, gl: &mut Gl) {
        gl.clear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        self.pose(gl).expect("`build` made these nodes");
        self.scene.draw(gl);

        gl.color3(1, 1, 1);
        gl.window_pos2(12, 12);
        gl.bitmap_string(
            GLUT_BITMAP_HELVETICA_12,
            "click: pick    C: camera    L: lamp    G: print the graph    Esc: quit",
        );
        gl.window_pos2(12, gl.size().1 - 26);
        gl.bitmap_string(GLUT_BITMAP_HELVETICA_18, &self.picked);
        gl.swap_buffers();
    }

    fn mouse(&mut self, gl: &mut Gl, _: MouseButton, _: ButtonState, x: i32, y: i32) {
        let scene = &self.scene;
        let path = scene.pick(gl, x, y).map(|hit| hit.path().to_vec()).unwrap_or_default();
        let steps = path.into_iter().filter_map(|edge| {
            let place = scene.children(scene.parent(edge).ok()?).ok()?.position(|sibling| sibling == edge)?;
            Some(format!("{} (child {place})", scene.name(scene.child(edge).ok()?).ok()?))
        });
        self.picked = steps.collect::<Vec<_>>().join(" > ");
    }

    fn keyboard(&mut self, gl: &mut Gl, key: char, _: i32, _: i32) {
        match key.to_ascii_lowercase() {
            'c' => self.close_up = !self.close_up,
            'l' => self.lamp_is_off = !self.lamp_is_off,
            'b' => {
                self.is_paved = !self.is_paved;
                self.init(gl);
            }
            'g' => print!("{}", self.scene.to_dot()),
            '\x1b' => gl.leave_main_loop(),
            _ => {}
        }
    }

    fn idle(&mut self, gl: &mut Gl) {
        gl.post_redisplay();
    }
}

fn main() -> glstack::Result<()> {
    let obj = std::env::args_os().nth(1).map(Obj::load).transpose()?;
    Window::new("table scene").size(800, 500).run(Tables { obj, ..Tables::default() })
}
