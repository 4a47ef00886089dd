//! The textures that scenes make for themselves.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError, Weak};

use crate::base::Picture;
use crate::base::enums::*;
use crate::gl::Gl;
use crate::toolkit::mesh::{Material, Texture};

/// The `Gl` and name of each texture that nobody needs. Dropping a scene cannot delete its textures,
/// having no `Gl` at hand, so the next scene to be drawn there does.
static ABANDONED: Mutex<Vec<(u64, u32)>> = Mutex::new(Vec::new());

thread_local! {
    /// How many scenes have been drawn, so that `Uploads` looks for dropped pictures once in each.
    static DRAWINGS: Cell<u64> = const { Cell::new(0) };
}

pub(super) struct OwnedTexture {
    gl: u64,
    name: u32,
}

impl OwnedTexture {
    pub(super) fn new(gl: &mut Gl) -> Self {
        Self { gl: gl.id(), name: gl.gen_texture() }
    }

    pub(super) fn bind(&self, gl: &mut Gl) {
        gl.bind_texture(GL_TEXTURE_2D, self.name);
    }
}

impl Drop for OwnedTexture {
    fn drop(&mut self) {
        ABANDONED.lock().unwrap_or_else(PoisonError::into_inner).push((self.gl, self.name));
    }
}

/// Ends the drawing of a scene.
pub(super) fn delete_abandoned(gl: &mut Gl) {
    DRAWINGS.set(DRAWINGS.get() + 1);
    let id = gl.id();
    let mut abandoned = ABANDONED.lock().unwrap_or_else(PoisonError::into_inner);
    let names: Vec<u32> =
        abandoned.extract_if(.., |texture| texture.0 == id).map(|texture| texture.1).collect();
    drop(abandoned);
    gl.delete_textures(names.len(), &names);
}

/// The pictures of materials as textures, by `Gl` and by the picture's address.
#[derive(Clone, Default)]
pub(super) struct Uploads {
    uploads: HashMap<(u64, usize), Upload>,
    /// The drawing in which dropped pictures were last looked for.
    swept: u64,
}

#[derive(Clone)]
struct Upload {
    /// Keeps the address from being used again.
    picture: Weak<Picture>,
    texture: Arc<OwnedTexture>,
    is_done: bool,
}

impl Uploads {
    pub(super) fn bind(&mut self, gl: &mut Gl, picture: &Arc<Picture>) {
        if std::mem::replace(&mut self.swept, DRAWINGS.get()) != DRAWINGS.get() {
            self.uploads.retain(|_, upload| upload.picture.strong_count() > 0);
        }
        let upload = self.uploads.entry((gl.id(), Arc::as_ptr(picture).addr())).or_insert_with(|| Upload {
            picture: Arc::downgrade(picture),
            texture: Arc::new(OwnedTexture::new(gl)),
            is_done: false,
        });
        upload.texture.bind(gl);
        if !upload.is_done {
            gl.fill_texture(picture);
            // A list that is being compiled may never be called.
            upload.is_done = !gl.is_compiling();
        }
    }

    /// Records the upload of each material's picture once, and has `record` only bind them. So a
    /// list holds each picture once, and works after the scene is gone.
    pub(super) fn with_listed<'a, R>(
        uploads: &RefCell<Self>,
        gl: &mut Gl,
        materials: impl Iterator<Item = &'a Material>,
        record: impl FnOnce(&mut Gl) -> R,
    ) -> R {
        let mut listed = Vec::new();
        for material in materials {
            if let Some(Texture::Picture(picture)) = &material.texture {
                let (key, uploads) = ((gl.id(), Arc::as_ptr(picture).addr()), &mut *uploads.borrow_mut());
                if !uploads.uploads.get(&key).is_some_and(|upload| upload.is_done) {
                    uploads.bind(gl, picture);
                    uploads.uploads.entry(key).and_modify(|upload| upload.is_done = true);
                    listed.push(key);
                }
            }
        }
        let result = record(gl);
        for key in listed {
            uploads.borrow_mut().uploads.entry(key).and_modify(|upload| upload.is_done = false);
        }
        result
    }
}
