//! Picking by selection: draw the scene again through a tiny window around the pointer, and OpenGL
//! says which named things fell inside it.
//!
//! Keys: a click picks a shape, Space plays or pauses, Esc quits.

mod slide;

use glstack::prelude::*;
use slide::*;

type Draw = fn(&mut Gl);

const SHAPES: [(&str, [f32; 3], Draw); 8] = [
    ("teapot", CORAL, |gl| gl.solid_teapot(0.75)),
    ("torus", GOLD, |gl| gl.solid_torus(0.28, 0.65, 14, 32)),
    ("icosahedron", TEAL, Gl::solid_icosahedron),
    ("cube", SKY, |gl| gl.solid_cube(1.2)),
    ("sphere", CORAL, |gl| gl.solid_sphere(0.85, 28, 14)),
    ("octahedron", GOLD, Gl::solid_octahedron),
    ("rhombic dodecahedron", TEAL, Gl::solid_rhombic_dodecahedron),
    ("tetrahedron", SKY, Gl::solid_tetrahedron),
];

#[derive(Default)]
struct Carousel {
    picked: Option<usize>,
    clock: Clock,
}

impl Carousel {
    /// The same function draws and selects: names are ignored while drawing.
    fn draw_shapes(&self, gl: &mut Gl) {
        for (name, (_, colour, draw)) in SHAPES.into_iter().enumerate() {
            let picked = self.picked == Some(name);
            gl.push_name(name as u32);
            gl.push_matrix();
            gl.rotate(45.0 * name as f32 + 8.0 * self.clock.seconds, 0, 1, 0);
            gl.translate(0, if picked { 1.6 } else { 1.0 }, 3.3);
            gl.rotate(30.0 * self.clock.seconds + 20.0, 0.3, 1, 0);
            gl.color3v(if picked { CHALK } else { colour });
            draw(gl);
            gl.pop_matrix();
            gl.pop_name();
        }
    }

    /// The nearest shape at a place in the window.
    fn pick(&self, gl: &mut Gl, x: i32, y: i32) -> Option<usize> {
        let mut viewport = [0; 4];
        gl.get_integerv(GL_VIEWPORT, &mut viewport);
        let buffer = SelectBuffer::new();
        gl.select_buffer(64, &buffer);
        gl.render_mode(GL_SELECT);
        gl.init_names();

        gl.matrix_mode(GL_PROJECTION);
        gl.load_identity();
        gl.pick_matrix(x, viewport[3] - y, 3, 3, viewport); // the mouse counts y from the top
        lens(gl);
        gl.matrix_mode(GL_MODELVIEW);
        self.draw_shapes(gl);

        gl.render_mode(GL_RENDER);
        let nearest = buffer.hits().into_iter().min_by(|a, b| a.near().total_cmp(&b.near()))?;
        Some(nearest.names()[0] as usize)
    }
}

impl App for Carousel {
    fn init(&mut self, gl: &mut Gl) {
        light_the_stage(gl);
    }

    fn display(&mut self, gl: &mut Gl) {
        clear(gl);
        camera(gl, [0.0, 7.5, 11.5], 0.6);
        floor(gl, 7);
        self.draw_shapes(gl);
        let note = self
            .picked
            .map_or("nothing is picked".to_owned(), |name| format!("picked: the {}", SHAPES[name].0));
        caption(gl, "Picking", &note, &[("Click", "pick a shape"), ("Space", "play or pause")]);
    }

    fn mouse(&mut self, gl: &mut Gl, button: MouseButton, state: ButtonState, x: i32, y: i32) {
        if button == GLUT_LEFT_BUTTON && state == GLUT_DOWN {
            self.picked = self.pick(gl, x, y);
            gl.post_redisplay();
        }
    }

    fn idle(&mut self, gl: &mut Gl) {
        self.clock.tick(gl);
    }

    fn keyboard(&mut self, gl: &mut Gl, key: char, _x: i32, _y: i32) {
        self.clock.keyboard(gl, key);
    }
}

fn main() -> glstack::Result<()> {
    window("Picking").run(Carousel::default())
}
