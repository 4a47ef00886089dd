//! The tests and operations between a fragment and the canvas.

use glstack::prelude::*;

use super::{Generator, HEIGHT, Topic, WIDTH, emit, geometry, one_of};

fn comparison(g: &mut Generator) -> Comparison {
    g.pick(&[GL_NEVER, GL_LESS, GL_EQUAL, GL_LEQUAL, GL_GREATER, GL_NOTEQUAL, GL_GEQUAL, GL_ALWAYS])
}

pub fn clear_to_a_color(g: &mut Generator) {
    emit!(g, ClearColor(g.channel(), g.channel(), g.channel(), g.channel()));
    emit!(g, Clear(GL_COLOR_BUFFER_BIT));
}

pub const DEPTH: Topic = Topic {
    start: |g| g.enable(GL_DEPTH_TEST),
    step: |g| {
        one_of!(g;
            3 => emit!(g, DepthFunc(comparison(g))),
            2 => emit!(g, DepthMask(g.one_in(2))),
            1 => g.switch(GL_DEPTH_TEST),
            1 => {
                g.part(|g| emit!(g, ClearDepth(g.float(0.4, 1.1))));
                emit!(g, Clear(GL_DEPTH_BUFFER_BIT));
            },
            2 => if !g.has_two_modes {
                g.has_offset = true;
                let capability =
                    g.pick(&[GL_POLYGON_OFFSET_FILL, GL_POLYGON_OFFSET_LINE, GL_POLYGON_OFFSET_POINT]);
                g.switch(capability);
                emit!(g, PolygonOffset(g.float(-2.0, 2.0), g.int(-4..=4) as f32));
            },
            2 => second_pass(g),
        )
    },
};

/// The same vertices twice over must give the same depths.
fn second_pass(g: &mut Generator) {
    let first = g.sequence.calls.len();
    let parts = g.sequence.parts.len();
    geometry::draw(g);
    g.sequence.parts.truncate(parts);
    let again = g.sequence.calls[first..].to_vec();
    emit!(g, DepthFunc(g.pick(&[GL_EQUAL, GL_LEQUAL, GL_LESS])));
    geometry::color(g);
    g.sequence.calls.extend(again);
}

pub const STENCIL: Topic = Topic {
    start: |g| {
        g.enable(GL_STENCIL_TEST);
        stencil_op(g);
    },
    step: |g| {
        one_of!(g;
            4 => emit!(g, StencilFunc(comparison(g), g.pick(&[0, 1, 1, 2, 255]), g.pick(&[1, 3, 0xFF]))),
            3 => stencil_op(g),
            1 => emit!(g, StencilMask(g.pick(&[0, 1, 0xF2, 0xFF]))),
            1 => g.switch(GL_STENCIL_TEST),
            1 => {
                g.part(|g| emit!(g, ClearStencil(g.pick(&[0, 1, 2, 255]))));
                emit!(g, Clear(GL_STENCIL_BUFFER_BIT));
            },
        )
    },
};

fn stencil_op(g: &mut Generator) {
    let shared = [GL_ZERO.into(), GL_REPLACE.into(), GL_INVERT.into()];
    let all = [&[GL_KEEP, GL_INCR, GL_DECR, GL_INCR_WRAP, GL_DECR_WRAP], &shared[..]].concat();
    emit!(g, StencilOp(g.pick(&all), g.pick(&all), g.pick(&all)));
}

pub const BLENDING: Topic = Topic {
    start: |g| {
        g.enable(GL_BLEND);
        blend_func(g);
    },
    step: |g| {
        let equations = [GL_FUNC_ADD, GL_FUNC_SUBTRACT, GL_FUNC_REVERSE_SUBTRACT, GL_MIN, GL_MAX];
        one_of!(g;
            4 => blend_func(g),
            1 => emit!(g, BlendEquation(g.pick(&equations))),
            1 => g.switch(GL_BLEND),
        )
    },
};

fn blend_func(g: &mut Generator) {
    const FACTORS: [BlendFactor; 11] = [
        GL_ZERO,
        GL_ONE,
        GL_SRC_COLOR,
        GL_ONE_MINUS_SRC_COLOR,
        GL_SRC_ALPHA,
        GL_ONE_MINUS_SRC_ALPHA,
        GL_DST_ALPHA,
        GL_ONE_MINUS_DST_ALPHA,
        GL_DST_COLOR,
        GL_ONE_MINUS_DST_COLOR,
        GL_SRC_ALPHA_SATURATE,
    ];
    one_of!(g;
        1 => emit!(g, BlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA)),
        2 => emit!(g, BlendFunc(g.pick(&FACTORS), g.pick(&FACTORS[..10]))),
    )
}

pub const ALPHA_TEST: Topic = Topic {
    start: |g| {
        g.enable(GL_ALPHA_TEST);
        alpha_func(g);
    },
    step: |g| one_of!(g; 3 => alpha_func(g), 1 => g.switch(GL_ALPHA_TEST)),
};

fn alpha_func(g: &mut Generator) {
    emit!(g, AlphaFunc(comparison(g), g.channel()));
}

pub const LOGIC: Topic = Topic {
    start: |g| {
        g.enable(GL_COLOR_LOGIC_OP);
        logic_op(g);
    },
    step: |g| one_of!(g; 3 => logic_op(g), 1 => g.switch(GL_COLOR_LOGIC_OP)),
};

fn logic_op(g: &mut Generator) {
    let operations = [
        [GL_CLEAR, GL_AND, GL_AND_REVERSE, GL_COPY, GL_AND_INVERTED, GL_NOOP, GL_XOR, GL_OR],
        [GL_NOR, GL_EQUIV, GL_INVERT, GL_OR_REVERSE, GL_COPY_INVERTED, GL_OR_INVERTED, GL_NAND, GL_SET],
    ];
    emit!(g, LogicOp(g.pick(operations.as_flattened())));
}

pub const MASKS: Topic = Topic { start: masks, step: masks };

fn masks(g: &mut Generator) {
    let buffers = GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT;
    one_of!(g;
        3 => emit!(g, ColorMask(!g.one_in(3), !g.one_in(3), !g.one_in(3), !g.one_in(3))),
        4 => {
            emit!(g, Scissor(g.int(-5..=20), g.int(-5..=15), g.int(10..=WIDTH), g.int(10..=HEIGHT)));
            g.switch(GL_SCISSOR_TEST);
        },
        2 => clear_to_a_color(g),
        1 => emit!(g, Clear(AttribMask::from_bits_truncate(g.bits() as u32) & buffers)),
        1 => emit!(g, ClearAccum(g.float(-1.2, 1.2), g.channel(), g.channel(), g.channel())),
    )
}
