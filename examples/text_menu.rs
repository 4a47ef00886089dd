//! GLUT's two kinds of text, and a pop-up menu with submenus.
//!
//! Bitmap text keeps its size in pixels. Stroke text is lines, which transform like any geometry.
//!
//! Keys: the right button opens the menu, typing and Backspace change the text, Esc quits.

mod slide;

use glstack::prelude::*;
use slide::*;

const BITMAP_FONTS: [(&str, BitmapFont); 7] = [
    ("Times Roman 24", GLUT_BITMAP_TIMES_ROMAN_24),
    ("Helvetica 18", GLUT_BITMAP_HELVETICA_18),
    ("9 by 15", GLUT_BITMAP_9_BY_15),
    ("8 by 13", GLUT_BITMAP_8_BY_13),
    ("Helvetica 12", GLUT_BITMAP_HELVETICA_12),
    ("Helvetica 10", GLUT_BITMAP_HELVETICA_10),
    ("Times Roman 10", GLUT_BITMAP_TIMES_ROMAN_10),
];
const STROKE_FONTS: [(&str, StrokeFont); 2] =
    [("Roman", GLUT_STROKE_ROMAN), ("Mono Roman", GLUT_STROKE_MONO_ROMAN)];
const COLOURS: [(&str, [f32; 3]); 4] = [("Teal", TEAL), ("Coral", CORAL), ("Gold", GOLD), ("Sky", SKY)];

const PAUSE: i32 = 1;
const QUIT: i32 = 2;

struct Specimen {
    words: String,
    font: StrokeFont,
    colour: [f32; 3],
    clock: Clock,
}

impl Specimen {
    fn font_menu(&mut self, gl: &mut Gl, value: i32) {
        self.font = STROKE_FONTS[value as usize].1;
        gl.post_redisplay();
    }

    fn colour_menu(&mut self, gl: &mut Gl, value: i32) {
        self.colour = COLOURS[value as usize].1;
        gl.post_redisplay();
    }

    fn draw_stroke_text(&self, gl: &mut Gl) {
        let length = gl.stroke_lengthf(self.font, &self.words);
        let scale = 7.0 / length.max(700.0);
        camera(gl, [0.0, 0.0, 10.0], 0.0);
        gl.translate(0, 0.7, 0);
        gl.rotate(25.0 * self.clock.seconds.cos(), 0, 1, 0);
        gl.scale(scale, scale, scale);
        gl.translate(-length / 2.0, 0, 0);
        gl.color3v(self.colour);
        gl.line_width(3);
        gl.stroke_string(self.font, &self.words);
    }

    fn draw_bitmap_text(&self, gl: &mut Gl) {
        let (width, height) = gl.size();
        gl.matrix_mode(GL_PROJECTION);
        gl.load_identity();
        gl.ortho_2d(0, width, 0, height);
        gl.matrix_mode(GL_MODELVIEW);
        gl.load_identity();

        let mut y = height / 2 - 20;
        for (name, font) in BITMAP_FONTS {
            // `raster_pos` takes the current colour with it, so the colour comes first.
            gl.color3v(MIST);
            gl.raster_pos2(width / 2 - 12 - gl.bitmap_length(font, name), y);
            gl.bitmap_string(font, name);
            gl.color3v(self.colour);
            gl.raster_pos2(width / 2 + 12, y);
            gl.bitmap_string(font, &self.words);
            y -= gl.bitmap_height(font) + 8;
        }
    }
}

impl App for Specimen {
    fn init(&mut self, gl: &mut Gl) {
        let fonts = gl.create_menu(Self::font_menu);
        for (value, (name, _)) in (0..).zip(STROKE_FONTS) {
            gl.add_menu_entry(name, value);
        }
        let colours = gl.create_menu(Self::colour_menu);
        for (value, (name, _)) in (0..).zip(COLOURS) {
            gl.add_menu_entry(name, value);
        }
        gl.create_menu(Self::menu);
        gl.add_sub_menu("Stroke font", fonts);
        gl.add_sub_menu("Colour", colours);
        gl.add_menu_entry("Play or pause", PAUSE);
        gl.add_menu_entry("Quit", QUIT);
        gl.attach_menu(GLUT_RIGHT_BUTTON);
    }

    fn display(&mut self, gl: &mut Gl) {
        clear(gl);
        self.draw_stroke_text(gl);
        self.draw_bitmap_text(gl);
        let keys = [("Right button", "menu"), ("Typing, Backspace", "change the text")];
        caption(gl, "Text and menus", "strokes above, bitmaps below", &keys);
    }

    fn menu(&mut self, gl: &mut Gl, value: i32) {
        match value {
            PAUSE => self.clock.paused = !self.clock.paused,
            QUIT => gl.leave_main_loop(),
            _ => {}
        }
    }

    fn idle(&mut self, gl: &mut Gl) {
        self.clock.tick(gl);
    }

    fn keyboard(&mut self, gl: &mut Gl, key: char, _x: i32, _y: i32) {
        match key {
            ESCAPE => gl.leave_main_loop(),
            '\x08' => _ = self.words.pop(),
            _ if !key.is_control() => self.words.push(key),
            _ => {}
        }
        gl.post_redisplay();
    }
}

fn main() -> glstack::Result<()> {
    let words = "Hello, GLUT".to_owned();
    window("Text and menus").run(Specimen {
        words,
        font: GLUT_STROKE_ROMAN,
        colour: TEAL,
        clock: Clock::default(),
    })
}
