//! The shadows that a picture already has, so that a second light does not paint over the first's.

use std::cell::RefCell;

use cgmath::Matrix4;

use super::Camera;
use crate::base::math::bounds::{Plane, Sphere};
use crate::gl::Gl;

/// The oldest are forgotten, which is how finished pictures leave the record.
const MAX_RECORDS: usize = 256;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Subject {
    Plane(Plane),
    Scene(Sphere),
}

pub(super) struct Earlier {
    /// Whether the receiver may have been drawn already, for another light. The same light again
    /// means another receiver, such as a rug on the floor.
    pub under_other_light: bool,
    /// Whether that was with the very same plane or sphere.
    pub is_same_subject: bool,
    /// Whether the stencil buffer marks the receivers so far.
    pub left_stencil: bool,
}

struct Record {
    picture: u64,
    camera: Camera,
    modelview: Matrix4<f32>,
    subject: Subject,
    light: [f32; 4],
}

thread_local! {
    /// A `PlanarShadow` is made anew for each drawing, and a `Gl` stays on its thread.
    static RECORDS: RefCell<Vec<Record>> = const { RefCell::new(Vec::new()) };
}

impl Record {
    fn new(gl: &mut Gl, subject: Subject, light: [f32; 4]) -> Self {
        Self {
            picture: gl.picture_id(),
            camera: Camera::current(gl),
            modelview: gl.modelview_matrix(),
            subject,
            light,
        }
    }

    fn shares_view(&self, other: &Self) -> bool {
        self.picture == other.picture && self.camera == other.camera
    }

    fn may_share_receiver(&self, other: &Self) -> bool {
        let are_apart =
            matches!((self.subject, other.subject), (Subject::Plane(a), Subject::Plane(b)) if a != b);
        self.shares_view(other) && self.modelview == other.modelview && !are_apart
    }
}

pub(super) fn find(gl: &mut Gl, subject: Subject, light: [f32; 4]) -> Earlier {
    let new = Record::new(gl, subject, light);
    RECORDS.with_borrow(|records| {
        let related = || records.iter().filter(|old| old.may_share_receiver(&new));
        Earlier {
            under_other_light: related().next().is_some() && related().all(|old| old.light != light),
            is_same_subject: related().any(|old| old.subject == subject),
            left_stencil: records
                .iter()
                .any(|old| old.shares_view(&new) && matches!(old.subject, Subject::Plane(_))),
        }
    })
}

pub(super) fn record(gl: &mut Gl, subject: Subject, light: [f32; 4]) {
    let new = Record::new(gl, subject, light);
    RECORDS.with_borrow_mut(|records| {
        // A light that comes round again starts on a new receiver.
        if records.iter().any(|old| old.may_share_receiver(&new) && old.light == light) {
            records.retain(|old| !old.may_share_receiver(&new));
        }
        if records.len() == MAX_RECORDS {
            records.remove(0);
        }
        records.push(new);
    });
}
