//! Two canvases in the same state, one glstack's and one Mesa's.

#![allow(unsafe_code)]

use glstack::prelude::*;

use crate::mesa::{Api, Mesa};

const SIDE: i32 = 96;

/// Each way of drawing shows something else about a shape.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum View {
    /// Normals, with their lengths, and texture coordinates.
    Lit,
    /// Which vertex comes last in each face.
    Flat,
    /// Winding and, with no depth test, the order of faces.
    Culled,
    /// Where faces are divided.
    Outlined,
    /// One unit to a pixel, in white.
    Plain,
}

pub const SOLID_VIEWS: [View; 4] = [View::Lit, View::Flat, View::Culled, View::Outlined];

pub struct Stage {
    pub gl: Gl,
    pub mesa: Mesa,
}

/// Makes one call on both sides.
macro_rules! both {
    ($stage:ident: $ours:ident($($our:expr),*), $theirs:ident($($their:expr),*)) => {{
        $stage.gl.$ours($($our),*);
        // SAFETY: the context is current, and each pointer covers what the call reads.
        $stage.mesa.run(|gl| unsafe { gl.$theirs($($their),*) });
    }};
}

impl Stage {
    pub fn new(view: View) -> Self {
        let mut stage = Self { gl: Gl::headless(SIDE, SIDE).unwrap(), mesa: Mesa::new(SIDE, SIDE) };
        both!(stage: matrix_mode(GL_PROJECTION), glMatrixMode(GL_PROJECTION.code()));
        if view == View::Plain {
            both!(stage: ortho(0, SIDE, 0, SIDE, -1, 1), glOrtho(0.0, SIDE.into(), 0.0, SIDE.into(), -1.0, 1.0));
            both!(stage: matrix_mode(GL_MODELVIEW), glMatrixMode(GL_MODELVIEW.code()));
            return stage;
        }
        both!(stage: ortho(-2, 2, -2, 2, -4, 4), glOrtho(-2.0, 2.0, -2.0, 2.0, -4.0, 4.0));
        both!(stage: matrix_mode(GL_MODELVIEW), glMatrixMode(GL_MODELVIEW.code()));

        // Coloured light from three sides, and enough of it everywhere for no face to be black.
        let lights = [
            ([1.0, 0.2, 0.3, 0.0], [0.8, 0.0, 0.0, 1.0]),
            ([-0.4, 1.0, 0.2, 0.0], [0.0, 0.8, 0.0, 1.0]),
            ([0.1, -0.5, -1.0, 0.0], [0.0, 0.0, 0.8, 1.0_f32]),
        ];
        for (i, (direction, colour)) in lights.into_iter().enumerate() {
            let light = GL_LIGHT0 + i;
            both!(stage: light(light, GL_POSITION, direction), glLightfv(light.code(), GL_POSITION.code(), direction.as_ptr()));
            both!(stage: light(light, GL_DIFFUSE, colour), glLightfv(light.code(), GL_DIFFUSE.code(), colour.as_ptr()));
            stage.enable(light.into());
        }
        let (face, glow) = (GL_FRONT_AND_BACK, [0.25, 0.25, 0.25, 1.0_f32]);
        both!(stage: material(face, GL_EMISSION, glow), glMaterialfv(face.code(), GL_EMISSION.code(), glow.as_ptr()));
        stage.enable(GL_LIGHTING);
        both!(stage: rotate(-53, 1, 0.37, 0.21), glRotatef(-53.0, 1.0, 0.37, 0.21));
        match view {
            View::Lit => {
                stage.enable(GL_DEPTH_TEST);
                stage.add_texture();
            }
            View::Flat => {
                stage.enable(GL_DEPTH_TEST);
                both!(stage: shade_model(GL_FLAT), glShadeModel(GL_FLAT.code()));
            }
            View::Culled => stage.enable(GL_CULL_FACE),
            _ => both!(stage: polygon_mode(face, GL_LINE), glPolygonMode(face.code(), GL_LINE.code())),
        }
        stage
    }

    fn enable(&mut self, capability: Capability) {
        both!(self: enable(capability), glEnable(capability.code()));
    }

    fn add_texture(&mut self) {
        let texels: [u8; 16] = [255, 90, 255, 255, 120, 255, 255, 255, 255, 255, 90, 255, 150, 150, 150, 255];
        let (target, linear) = (GL_TEXTURE_2D, GL_LINEAR.code() as f32);
        both!(self:
            tex_image_2d(target, 0, GL_RGBA, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, &texels),
            glTexImage2D(target.code(), 0, 4, 2, 2, 0, GL_RGBA.code(), GL_UNSIGNED_BYTE.code(), texels.as_ptr().cast()));
        both!(self:
            tex_parameter(target, GL_TEXTURE_MIN_FILTER, GL_LINEAR),
            glTexParameterfv(target.code(), GL_TEXTURE_MIN_FILTER.code(), &linear));
        self.enable(target.into());
    }

    /// Draws on both sides, and requires the same pixels and the same state afterwards.
    /// Returns how many pixels were drawn.
    #[track_caller]
    pub fn compare(&mut self, what: &str, ours: impl Fn(&mut Gl), theirs: impl Fn(&Api)) -> usize {
        // A shape is drawn directly the first time, and from the cache after that.
        self.compare_once(what, &ours, &theirs);
        self.compare_once(&format!("{what}, again"), &ours, &theirs)
    }

    #[track_caller]
    fn compare_once(&mut self, what: &str, ours: impl Fn(&mut Gl), theirs: impl Fn(&Api)) -> usize {
        let buffers = GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT;
        both!(self: clear(buffers), glClear(buffers.bits()));
        both!(self: normal3(0.6, 0, 0.8), glNormal3f(0.6, 0.0, 0.8));
        both!(self: tex_coord2(0.3, 0.6), glTexCoord2f(0.3, 0.6));
        ours(&mut self.gl);
        self.mesa.run(theirs);
        assert_eq!(self.gl.get_error(), GL_NO_ERROR, "{what}");

        for name in
            [GL_CURRENT_NORMAL, GL_CURRENT_TEXTURE_COORDS, GL_CURRENT_RASTER_POSITION, GL_MODELVIEW_MATRIX]
        {
            let (mut got, mut wanted) = ([0.0_f32; 16], [0.0_f32; 16]);
            self.gl.get_floatv(name, &mut got);
            // SAFETY: the context is current, and no answer has more than 16 numbers.
            self.mesa.run(|gl| unsafe { gl.glGetFloatv(name.code(), wanted.as_mut_ptr()) });
            let same = got.iter().zip(wanted).all(|(got, wanted)| (got - wanted).abs() < 1e-4);
            assert!(same, "{what} leaves {name} at {got:?}, not {wanted:?}");
        }

        let (picture, wanted) = (self.gl.picture(), self.mesa.pixels());
        let got = picture.rgba().as_chunks::<4>().0.rchunks(SIDE as usize).flatten();
        let wrong = got.zip(&wanted).filter(|(a, b)| (0..3).any(|k| a[k].abs_diff(b[k]) > 2)).count();
        let drawn = wanted.iter().filter(|pixel| pixel[..3] != [0; 3]).count();
        // A vertex that differs in its last bit, as the teapot's do, can move a line by a pixel.
        assert!(wrong <= drawn / 500, "{what}: {wrong} of {drawn} pixels differ");
        drawn
    }
}
