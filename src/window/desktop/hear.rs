//! Handing winit's events to the windows that they are for.

use winit::event::{DeviceEvent, WindowEvent};
use winit::window::WindowId;

use crate::window::live::open::OpenWindow;
use crate::window::live::pacer::Pacer;
use crate::window::live::session::Session;
use crate::window::program::Program;

impl Session {
    pub(super) fn hear_device(&mut self, event: &DeviceEvent) {
        self.windows.iter_mut().for_each(|window| window.input.hear_device(event));
    }

    pub(super) fn hear(&mut self, id: WindowId, event: WindowEvent) {
        let Some(window) = self.windows.iter_mut().find(|window| window.native.window().id() == id) else {
            return;
        };
        let is_exposed = event == WindowEvent::RedrawRequested;
        window.hear(&mut self.program, event);
        // The work is done here and now because, while a window's frame is dragged, Windows sends nothing else.
        if is_exposed {
            self.frames = Pacer::new();
            self.work(true);
        }
    }
}

impl OpenWindow {
    fn hear(&mut self, program: &mut Program, event: WindowEvent) {
        use WindowEvent::*;
        let Some((size, gl)) = self.counted_size(program).zip(program.gl.switch_to(self.id)) else { return };
        if matches!(event, Moved(_) | ScaleFactorChanged { .. } | Focused(_) | Occluded(_)) {
            self.survey_soon();
        }
        match event {
            CloseRequested | Destroyed => gl.leave_main_loop(),
            Resized(size) => {
                self.native.resized(size);
                self.notice_resize(program);
            }
            Occluded(covered) => self.covered = covered,
            // The canvas still has the picture, so `display` need not run.
            RedrawRequested => gl.glut_mut().stale = true,
            event => self.input.hear(event, self.native.stretch(size), self.native.scale_factor()),
        }
    }
}
