//! Matching the vertex inputs of a user's program with what feeds them.

use glow::HasContext;

use super::shaders::link;

/// What each location is fed.
const FED: [&str; 4] = ["position", "color", "normal", "tex_coord"];
/// The least number of locations that OpenGL 3.3 guarantees.
const LOCATIONS: usize = 16;

/// Links a program, unless one of its inputs would be fed nothing, or something other than its name says.
pub(super) fn link_fed(gl: &glow::Context, vertex: &str, fragment: &str) -> Result<glow::Program, String> {
    // SAFETY: the context is current, and no program is used after this.
    let delete = |program| unsafe { gl.delete_program(program) };
    let mut program = link(gl, [Some(vertex), None, Some(fragment)], &FED)?;
    let mut found = inputs(gl, program);

    // The driver puts an input of another name wherever there is room, which may be at a location
    // that is fed. Sent further up, it stays down only if the shader gives it a `layout`.
    let others = found.iter().map(|(name, _)| name.as_str()).filter(|name| !FED.contains(name));
    let names: Vec<_> = FED.into_iter().chain(others).take(LOCATIONS).collect();
    if names.len() > FED.len() {
        delete(program);
        program = link(gl, [Some(vertex), None, Some(fragment)], &names)?;
        found = inputs(gl, program);
    }

    let problem = found.iter().find_map(|(name, location)| match FED.iter().position(|fed| fed == name) {
        Some(proper) if proper != *location => Some(format!(
            "the input `{name}` is fed at location {proper}, not {location}: remove its `layout`"
        )),
        None if *location >= FED.len() => {
            Some(format!("nothing feeds the input `{name}`: name it one of {}", FED.join(", ")))
        }
        _ => None,
    });
    problem.map_or(Ok(program), Err).inspect_err(|_| delete(program))
}

/// The name and location of each input that a program reads, but for the built-in ones.
fn inputs(gl: &glow::Context, program: glow::Program) -> Vec<(String, usize)> {
    // SAFETY: the context is current, and the program is linked.
    unsafe {
        (0..gl.get_active_attributes(program))
            .filter_map(|index| {
                let name = gl.get_active_attribute(program, index)?.name;
                let location = gl.get_attrib_location(program, &name)?;
                Some((name, location as usize))
            })
            .collect()
    }
}
