//! Shadows by projection: draw the model again, flattened onto y = 0 from where the light is.
//!
//! The shadow then has the same depth as the floor, and the two fight for each pixel unless something
//! is done about it.
//!
//! Keys: 1 does nothing about it, 2 uses polygon offset, 3 uses the depth and colour masks,
//! Up and Down move the light, Space plays or pauses, Esc quits.

mod slide;

use glstack::prelude::*;
use slide::*;

fn draw_shadow(gl: &mut Gl, [xl, yl, zl]: [f32; 3], time: f32) {
    #[rustfmt::skip]
    let m = [
        1.0, 0.0, 0.0, 0.0,
        0.0, 1.0, 0.0, -1.0 / yl,
        0.0, 0.0, 1.0, 0.0,
        0.0, 0.0, 0.0, 0.0,
    ];
    gl.push_attrib(GL_LIGHTING_BIT);
    gl.disable(GL_LIGHTING);
    gl.push_matrix();
    gl.translate(xl, yl, zl); // move the light back
    gl.mult_matrix(m); // project
    gl.translate(-xl, -yl, -zl); // move the light to the origin
    draw_model(gl, time, [[0.15, 0.17, 0.24]; 2]);
    gl.pop_matrix();
    gl.pop_attrib();
}

#[derive(Clone, Copy)]
enum Remedy {
    Nothing,
    PolygonOffset,
    Masks,
}

fn draw_floor_and_shadow(gl: &mut Gl, remedy: Remedy, light: [f32; 3], time: f32) {
    match remedy {
        Remedy::Nothing => {
            draw_floor(gl);
            draw_shadow(gl, light, time);
        }
        Remedy::PolygonOffset => {
            gl.enable(GL_POLYGON_OFFSET_FILL);
            gl.polygon_offset(1, 16);
            draw_floor(gl);
            gl.disable(GL_POLYGON_OFFSET_FILL);
            draw_shadow(gl, light, time);
        }
        Remedy::Masks => {
            // 1. The floor's colour, without its depth.
            gl.depth_mask(GL_FALSE);
            draw_floor(gl);
            // 2. The shadow, which has nothing to fight with.
            gl.depth_mask(GL_TRUE);
            draw_shadow(gl, light, time);
            // 3. The floor's depth, without its colour.
            gl.color_mask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
            draw_floor(gl);
            // 4. Back to normal.
            gl.color_mask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
        }
    }
}

fn draw_model(gl: &mut Gl, time: f32, [pot, hoop]: [[f32; 3]; 2]) {
    gl.push_matrix();
    gl.translate(0, 1.6, 0);
    gl.rotate(-15.0 * time - 20.0, 0, 1, 0);
    gl.color3v(pot);
    gl.solid_teapot(0.75);
    gl.rotate(104, 1, 0, 0);
    gl.color3v(hoop);
    gl.solid_torus(0.07, 1.5, 10, 56);
    gl.pop_matrix();
}

/// Lighting is computed at vertices, so the floor has many.
fn draw_floor(gl: &mut Gl) {
    gl.push_attrib(GL_LIGHTING_BIT);
    gl.material(GL_FRONT, GL_SPECULAR, [0, 0, 0, 1]);
    gl.push_matrix();
    gl.rotate(-90, 1, 0, 0);
    gl.color3(0.5, 0.53, 0.6);
    gl.disk(&Quadric::default(), 0, 4.5, 64, 8);
    gl.pop_matrix();
    gl.pop_attrib();
}

fn draw_bulb(gl: &mut Gl, [x, y, z]: [f32; 3]) {
    gl.push_attrib(GL_LIGHTING_BIT);
    gl.disable(GL_LIGHTING);
    gl.push_matrix();
    gl.translate(x, y, z);
    gl.color3(1, 0.95, 0.7);
    gl.solid_sphere(0.1, 16, 8);
    gl.pop_matrix();
    gl.pop_attrib();
}

struct Shadows {
    clock: Clock,
    remedy: Remedy,
    light_height: f32,
}

impl App for Shadows {
    fn init(&mut self, gl: &mut Gl) {
        light_the_stage(gl);
    }

    fn display(&mut self, gl: &mut Gl) {
        let time = self.clock.seconds;
        let (sin, cos) = (0.7 * time - 1.0).sin_cos();
        let light = [2.0 * sin, self.light_height, 2.0 * cos];

        clear(gl);
        camera(gl, [0.0, 5.5, 13.5], 1.35);
        gl.light(GL_LIGHT0, GL_POSITION, [light[0], light[1], light[2], 1.0]);
        draw_floor_and_shadow(gl, self.remedy, light, time);
        draw_model(gl, time, [CORAL, GOLD]);
        draw_bulb(gl, light);

        let note = match self.remedy {
            Remedy::Nothing => "equal depths: z-fighting",
            Remedy::PolygonOffset => "the floor is pushed back",
            Remedy::Masks => "four steps with the masks",
        };
        let keys = [
            ("1", "z-fighting"),
            ("2", "polygon offset"),
            ("3", "masks"),
            ("Up Down", "light"),
            ("Space", "play or pause"),
        ];
        caption(gl, "Shadows by projection", note, &keys);
    }

    fn idle(&mut self, gl: &mut Gl) {
        self.clock.tick(gl);
    }

    fn keyboard(&mut self, gl: &mut Gl, key: char, _x: i32, _y: i32) {
        match key {
            '1' => self.remedy = Remedy::Nothing,
            '2' => self.remedy = Remedy::PolygonOffset,
            '3' => self.remedy = Remedy::Masks,
            _ => {}
        }
        self.clock.keyboard(gl, key);
    }

    fn special(&mut self, gl: &mut Gl, key: SpecialKey, _x: i32, _y: i32) {
        match key {
            GLUT_KEY_UP => self.light_height = (self.light_height + 0.2).min(9.0),
            GLUT_KEY_DOWN => self.light_height = (self.light_height - 0.2).max(4.6),
            _ => return,
        }
        gl.post_redisplay();
    }
}

fn main() -> glstack::Result<()> {
    window("Projected shadow").run(Shadows {
        clock: Clock::default(),
        remedy: Remedy::PolygonOffset,
        light_height: 4.6,
    })
}
