//! A student's program that leans on all that a browser does differently. It runs there, and in a `TestWindow`.

use glstack::mesh::Obj;
use glstack::prelude::*;
use glstack::scene::Scene;

#[derive(Default)]
pub struct Probe {
    scene: Scene,
    wood: u32,
    band: Option<[i32; 4]>,
}

/// On the desktop the test says where the crate is. In a browser that folder is the working one.
fn file(name: &str) -> String {
    option_env!("CARGO_TARGET_TMPDIR").map_or(name.to_owned(), |folder| format!("{folder}/cli/probe/{name}"))
}

impl Probe {
    fn flip_band(&self, gl: &mut Gl) {
        let Some([x, y, to_x, to_y]) = self.band else { return };
        gl.with_attrib(GL_ALL_ATTRIB_BITS, |gl| {
            gl.disable(GL_DEPTH_TEST);
            gl.enable(GL_COLOR_LOGIC_OP);
            gl.logic_op(GL_XOR);
            gl.color3(0.3, 0.6, 0.9);
            gl.polygon_mode(GL_FRONT_AND_BACK, GL_LINE);
            gl.rect(x as f32 + 0.5, 199.5 - y as f32, to_x as f32 + 0.5, 199.5 - to_y as f32);
        });
    }

    fn tick(&mut self, gl: &mut Gl, count: i32) {
        gl.set_window_title(format!("tick {count}"));
        gl.timer_func(20, Self::tick, count + 1);
    }
}

impl App for Probe {
    fn init(&mut self, gl: &mut Gl) {
        let (root, obj) = (self.scene.root(), Obj::load(file("models/tile.obj")).unwrap());
        let tile = self.scene.add_obj("tile", &obj);
        self.scene.attach(root, tile, glstack::math::transform::translation(150, 20, 0)).unwrap();
        self.wood = gl.load_texture(file("./models/../models/maps/wood.png")).unwrap();
        gl.enable(GL_DEPTH_TEST);
        gl.disable(GL_LIGHTING);
    }

    fn reshape(&mut self, gl: &mut Gl, width: i32, height: i32) {
        gl.viewport(0, 0, width, height);
        gl.matrix_mode(GL_PROJECTION);
        gl.load_identity();
        gl.ortho(0, width, 0, height, -100, 100);
        gl.matrix_mode(GL_MODELVIEW);
    }

    fn display(&mut self, gl: &mut Gl) {
        gl.clear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        self.scene.draw(gl);
        gl.with_attrib(GL_ALL_ATTRIB_BITS, |gl| {
            gl.bind_texture(GL_TEXTURE_2D, self.wood);
            gl.tex_parameter(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP);
            gl.clip_plane(GL_CLIP_PLANE0, [-1, -1, 0, 250]);
            gl.enable(GL_TEXTURE_2D);
            gl.enable(GL_CLIP_PLANE0);
            gl.with_primitive(GL_QUADS, |gl| {
                for [s, t] in [[0, 0], [2, 0], [2, 1], [0, 1]] {
                    gl.tex_coord2(s, t);
                    gl.vertex3(20 + 60 * s, 20 + 160 * t, 40);
                }
            });
        });
    }

    fn mouse(&mut self, gl: &mut Gl, _: MouseButton, state: ButtonState, x: i32, y: i32) {
        let (mut depth, mut z) = ([0.0_f32], 0.0);
        gl.read_pixels(x, 199 - y, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &mut depth);
        gl.un_project(
            x,
            199 - y,
            depth[0],
            gl.modelview_matrix(),
            gl.projection_matrix(),
            [0, 0, 300, 200],
            &mut 0.0,
            &mut 0.0,
            &mut z,
        );
        if state == GLUT_DOWN {
            gl.set_window_title(format!("z is {z:.2}"));
            self.band = Some([x, y, x + 1, y + 1]);
            self.flip_band(gl);
        }
    }

    fn motion(&mut self, gl: &mut Gl, to_x: i32, to_y: i32) {
        self.flip_band(gl);
        self.band = self.band.map(|[x, y, ..]| [x, y, to_x, to_y]);
        self.flip_band(gl);
    }

    fn keyboard(&mut self, gl: &mut Gl, key: char, _: i32, _: i32) {
        match key {
            't' => self.tick(gl, 0),
            'w' => gl.pop_matrix(),
            'n' => {
                _ = gl.create_window(Window::new("second").size(50, 40), |gl: &mut Gl| gl.rect(-1, -1, 1, 1))
            }
            'q' => {
                gl.begin_query(GL_SAMPLES_PASSED, 1);
                gl.rect(0, 0, 1, 1);
                gl.end_query(GL_SAMPLES_PASSED);
            }
            'm' => gl.with_attrib(GL_ALL_ATTRIB_BITS, |gl| {
                let faces = [
                    GL_TEXTURE_CUBE_MAP_POSITIVE_X,
                    GL_TEXTURE_CUBE_MAP_NEGATIVE_X,
                    GL_TEXTURE_CUBE_MAP_POSITIVE_Y,
                    GL_TEXTURE_CUBE_MAP_NEGATIVE_Y,
                    GL_TEXTURE_CUBE_MAP_POSITIVE_Z,
                    GL_TEXTURE_CUBE_MAP_NEGATIVE_Z,
                ];
                for face in faces {
                    gl.tex_image_2d(face, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_FLOAT, [1.0_f32; 3]);
                }
                gl.enable(GL_TEXTURE_CUBE_MAP);
                gl.rect(0, 0, 1, 1);
            }),
            'p' => panic!("<b>on purpose</b>"),
            'c' => _ = std::time::Instant::now(),
            'x' => std::process::exit(0),
            _ => {}
        }
    }
}

pub fn window() -> Window {
    Window::new("probe").size(300, 200)
}
