//! Compiling the variants of the shaders, and keeping them.

use glow::HasContext;

use super::Device;
use super::logic_ops::BACKDROP_UNIT;
use super::sources::{self, Screen, Sources, StandIns};
use super::streams::POOL_UNITS;
use super::textures::DRIVER_UNITS;
use crate::render::batch::{BLOCKS, ShaderKey};
use crate::state::UNITS;

/// More variants than any real program uses. Past this, the one unused for longest is dropped.
const MAX_VARIANTS: usize = 512;

/// The sources of the vertex, geometry and fragment shaders.
type Stages<'a> = [Option<&'a str>; 3];

#[derive(Default)]
pub(super) struct Shaders {
    /// The most recently used come last. `None` is one that the driver would not compile.
    variants: Vec<((ShaderKey, StandIns), Option<Variant>)>,
    screens: Vec<(Screen, Option<glow::Program>)>,
    /// How many of the headers this driver has refused where it took the next.
    refused_headers: usize,
    has_complained: bool,
}

#[derive(Clone)]
pub(super) struct Variant {
    pub program: glow::Program,
    pub first_object: Option<glow::UniformLocation>,
    /// These are there only to stand in for an ability.
    pub logic_op: Option<glow::UniformLocation>,
    pub polygon_offset: Option<glow::UniformLocation>,
    pub borders: [Option<glow::UniformLocation>; UNITS],
}

impl Shaders {
    pub fn delete(&mut self, gl: &glow::Context) {
        let programs = self
            .variants
            .drain(..)
            .map(|(_, variant)| Some(variant?.program))
            .chain(self.screens.drain(..).map(|(_, program)| program));
        // SAFETY: the context is current, and the programs are forgotten.
        programs.flatten().for_each(|program| unsafe { gl.delete_program(program) });
    }
}

impl Device {
    pub(super) fn variant(&mut self, key: &ShaderKey, stand_ins: StandIns) -> Option<Variant> {
        let variants = &mut self.shaders.variants;
        if let Some(place) = variants.iter().rposition(|((other, its), _)| other == key && *its == stand_ins)
        {
            variants[place..].rotate_left(1);
            return variants.last()?.1.clone();
        }
        if variants.len() == MAX_VARIANTS
            && let Some(oldest) = variants.remove(0).1
        {
            // SAFETY: the context is current, and the program is forgotten.
            unsafe { self.gl.delete_program(oldest.program) };
        }
        let program = self.build(
            sources::headers(self.facts.abilities),
            &sources::variant(key, self.facts.abilities, stand_ins),
        );
        // SAFETY: the context is current, and the program is linked.
        let locate = |program, name: &str| unsafe { self.gl.get_uniform_location(program, name) };
        let variant = program.map(|program| Variant {
            program,
            first_object: locate(program, "first_object"),
            logic_op: locate(program, "logic_op"),
            polygon_offset: locate(program, "polygon_offset"),
            borders: std::array::from_fn(|unit| locate(program, &format!("border{unit}"))),
        });
        self.shaders.variants.push(((*key, stand_ins), variant.clone()));
        variant
    }

    pub(super) fn screen_program(&mut self, screen: Screen) -> Option<glow::Program> {
        if let Some((_, program)) = self.shaders.screens.iter().find(|(other, _)| *other == screen) {
            return *program;
        }
        let program = self.build(sources::headers(self.facts.abilities), &sources::present(screen));
        self.shaders.screens.push((screen, program));
        program
    }

    /// Tries each header in turn. If the driver refuses them all, it says so, the first time.
    fn build(&mut self, headers: &[&str], sources: &Sources) -> Option<glow::Program> {
        let mut linked = Err(String::new());
        for (place, header) in headers.iter().enumerate().skip(self.shaders.refused_headers) {
            let whole = sources.each_ref().map(|source| Some([header, source.as_deref()?].concat()));
            linked = link(&self.gl, whole.each_ref().map(Option::as_deref), &[]);
            if linked.is_ok() {
                self.shaders.refused_headers = place;
                break;
            }
        }
        if let Err(log) = &linked
            && !std::mem::replace(&mut self.shaders.has_complained, true)
        {
            let driver = self.facts.string(crate::base::enums::GL_RENDERER);
            eprintln!(
                "glstack: the driver ({driver}) refused a built-in shader, so some things are not drawn.\n{log}"
            );
        }
        let program = linked.ok()?;
        self.known.program = None;
        self.use_program(program);
        // SAFETY: the context is current, and the program is linked and in use.
        unsafe {
            for (binding, (name, _)) in (0..).zip(BLOCKS) {
                if let Some(index) = self.gl.get_uniform_block_index(program, name) {
                    self.gl.uniform_block_binding(program, index, binding);
                }
            }
            for (unit, name) in POOL_UNITS
                .into_iter()
                .chain([(1, "image"), BACKDROP_UNIT])
                .chain(DRIVER_UNITS.into_iter().zip(["map0", "map1", "map2", "map3"]))
            {
                self.gl.uniform_1_i32(self.gl.get_uniform_location(program, name).as_ref(), unit as i32);
            }
        }
        Some(program)
    }
}

/// Compiles and links a program whose inputs are numbered in the order given. The error is the log.
pub(super) fn link(
    gl: &glow::Context,
    sources: Stages<'_>,
    inputs: &[&str],
) -> Result<glow::Program, String> {
    // SAFETY: the context is current, and each object is used only until it is deleted.
    unsafe {
        let program = gl.create_program()?;
        let stages = [
            ("vertex", glow::VERTEX_SHADER),
            ("geometry", glow::GEOMETRY_SHADER),
            ("fragment", glow::FRAGMENT_SHADER),
        ];
        let compiled = stages.into_iter().zip(sources).try_for_each(|((name, stage), source)| {
            let Some(source) = source else { return Ok(()) };
            let shader = gl.create_shader(stage)?;
            gl.shader_source(shader, source);
            gl.compile_shader(shader);
            let log = (!gl.get_shader_compile_status(shader)).then(|| gl.get_shader_info_log(shader));
            // Once attached, it lives as long as the program.
            gl.attach_shader(program, shader);
            gl.delete_shader(shader);
            log.map_or(Ok(()), |log| Err(format!("the {name} shader does not compile:\n{}", log.trim_end())))
        });
        let linked = compiled.and_then(|()| {
            (0..).zip(inputs).for_each(|(input, name)| gl.bind_attrib_location(program, input, name));
            gl.link_program(program);
            match gl.get_program_link_status(program) {
                true => Ok(program),
                false => {
                    Err(format!("the shaders do not link:\n{}", gl.get_program_info_log(program).trim_end()))
                }
            }
        });
        linked.inspect_err(|_| gl.delete_program(program))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::render::backend::Backend;

    #[test]
    fn a_refused_header_gives_way_to_the_plain_one() {
        let mut backend = Backend::new(crate::render::context::headless().unwrap(), [1, 1], 0).unwrap();
        let (refused, sources) = (
            "#version 330 core\n#define PRECISE unheard_of\n",
            sources::variant(&ShaderKey::default(), backend.facts().abilities, StandIns::default()),
        );
        let outcomes = backend.run(|device| {
            [[refused, sources::headers(device.facts.abilities)[1]], [refused; 2]].map(|headers| {
                let is_built = device.build(&headers, &sources).is_some();
                (is_built, device.shaders.refused_headers, device.shaders.has_complained)
            })
        });
        assert_eq!(outcomes, Some([(true, 1, false), (false, 1, true)]));
    }
}
