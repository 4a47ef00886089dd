//! Lights, materials and fog.

use glstack::prelude::*;

use super::{Generator, Topic, emit, one_of};

pub const LIGHTING: Topic = Topic {
    start: |g| {
        g.enable(GL_LIGHTING);
        g.enable(GL_LIGHT0);
        g.maybe(2, |g| emit!(g, Enable(GL_COLOR_MATERIAL)));
        for _ in 0..g.int(0..=5) {
            g.part(step);
        }
    },
    step,
};

fn step(g: &mut Generator) {
    one_of!(g;
        5 => light(g),
        5 => material(g),
        2 => emit!(g, LightModelFlag(GL_LIGHT_MODEL_TWO_SIDE, g.two_sided && !g.one_in(6))),
        1 => emit!(g, LightModelFlag(GL_LIGHT_MODEL_LOCAL_VIEWER, !g.homogeneous && !g.one_in(4))),
        1 => emit!(g, LightModelColor(GL_LIGHT_MODEL_AMBIENT, g.rgba())),
        1 => {
            // Mesa does not clamp the sum with a separate highlight before it fogs it.
            let control = g.pick(&[GL_SEPARATE_SPECULAR_COLOR, GL_SINGLE_COLOR]);
            emit!(g, Disable(GL_FOG));
            emit!(g, LightModelControl(GL_LIGHT_MODEL_COLOR_CONTROL, control));
        },
        // Mesa garbles two-sided lighting when only one face follows the colour.
        1 => emit!(g, ColorMaterial(
            if g.two_sided { GL_FRONT_AND_BACK } else { g.face() }, g.pick(&MATERIAL_COLORS)
        )),
        1 => emit!(g, ShadeModel(g.pick(&[GL_FLAT, GL_SMOOTH]))),
        3 => {
            let capability = g.pick(&[GL_LIGHTING, GL_COLOR_MATERIAL, GL_NORMALIZE, GL_RESCALE_NORMAL]);
            g.switch(capability);
        },
    )
}

fn light(g: &mut Generator) {
    let light = GL_LIGHT0 + g.pick(&[0, 0, 0, 1, 1, 4, 7]);
    g.part(|g| g.switch(light));
    for name in [GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR] {
        g.maybe(2, |g| emit!(g, Light4(light, name, g.floats(-0.1, 0.9))));
    }
    // Mesa lights a vertex without dividing it by its w, which shows only if the light has a place.
    if g.homogeneous {
        return;
    }
    g.maybe(2, |g| {
        let [x, y] = g.floats(-1.5, 1.5);
        emit!(g, Light4(light, GL_POSITION, [x, y, g.float(0.5, 3.0), g.pick(&[0.0, 1.0, 1.0, 2.0])]));
    });
    g.maybe(3, |g| {
        let [x, y] = g.floats(-0.5, 0.5);
        emit!(g, Light4(light, GL_POSITION, [x, y, g.float(1.0, 3.0), 1.0]));
        g.part(|g| emit!(g, Light3(light, GL_SPOT_DIRECTION, [-y, x, g.float(-3.0, -1.0)])));
        g.part(|g| {
            emit!(g, Light1(light, GL_SPOT_CUTOFF, if g.one_in(5) { 180.0 } else { g.float(15.0, 90.0) }))
        });
        g.maybe(2, |g| emit!(g, Light1(light, GL_SPOT_EXPONENT, g.float(0.0, 12.0))));
    });
    for name in [GL_CONSTANT_ATTENUATION, GL_LINEAR_ATTENUATION, GL_QUADRATIC_ATTENUATION] {
        g.maybe(5, |g| emit!(g, Light1(light, name, g.float(0.1, 0.8))));
    }
}

const MATERIAL_COLORS: [LightingParameter; 5] =
    [GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR, GL_EMISSION, GL_AMBIENT_AND_DIFFUSE];

pub fn material(g: &mut Generator) {
    one_of!(g;
        4 => emit!(g, Material4(g.face(), g.pick(&MATERIAL_COLORS), g.rgba())),
        1 => {
            let least = if g.homogeneous { 0.0 } else { 0.5 };
            emit!(g, Material1(g.face(), GL_SHININESS, g.pick(&[least, 1.0, 4.5, 20.0, 40.0])));
        },
    )
}

pub const FOG: Topic = Topic {
    start: |g| {
        g.enable(GL_FOG);
        g.part(fog);
        g.part(fog);
    },
    step: fog,
};

fn fog(g: &mut Generator) {
    emit!(g, LightModelControl(GL_LIGHT_MODEL_COLOR_CONTROL, GL_SINGLE_COLOR));
    one_of!(g;
        3 => emit!(g, FogMode(GL_FOG_MODE, g.pick(&[GL_EXP, GL_EXP2, GL_LINEAR.into()]))),
        2 => emit!(g, Fog4(GL_FOG_COLOR, g.rgba())),
        2 => emit!(g, Fog1(GL_FOG_DENSITY, g.float(0.0, 0.8))),
        1 => emit!(g, Fog1(GL_FOG_START, g.float(-1.0, 0.8))),
        2 => emit!(g, Fog1(GL_FOG_END, g.float(1.0, 5.0))),
        1 => g.switch(GL_FOG),
    )
}
