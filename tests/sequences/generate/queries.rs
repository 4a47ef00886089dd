//! Questions in the middle of a sequence, and selection.

use super::{Generator, Topic, emit, geometry, one_of};
use crate::sequences::{Question, state};

pub fn ask(g: &mut Generator) {
    let (name, questions) = (g.pick(&state::queries()), state::questions());
    let question = one_of!(g;
        3 => questions[g.index(questions.len())].clone(),
        1 => Question::Doubles(name),
        // Mesa scales a matrix's numbers as if they were colours.
        2 => if name.to_string().ends_with("MATRIX") {
            Question::Floats(name)
        } else {
            Question::Integers(name)
        },
        1 => Question::Booleans(name),
    );
    emit!(g, Ask(question));
}

pub const SELECTION: Topic = Topic { start: |_| {}, step: select };

fn select(g: &mut Generator) {
    if g.depth > 0 {
        return name(g);
    }
    emit!(g, Ask(Question::Select(g.pick(&[64, 64, 64, 6]))));
    g.part(|g| emit!(g, InitNames()));
    g.part(|g| emit!(g, PushName(9)));
    g.depth += 1;
    for _ in 0..g.int(1..=5) {
        g.part(name);
        one_of!(g; 2 => g.part(geometry::draw), 1 => g.steps(1..=2));
    }
    g.depth -= 1;
    emit!(g, Ask(Question::Hits));
}

fn name(g: &mut Generator) {
    one_of!(g;
        4 => emit!(g, LoadName(g.int(1..=50) as u32)),
        3 => emit!(g, PushName(g.int(1..=50) as u32)),
        2 => emit!(g, PopName()),
        1 => emit!(g, InitNames()),
    )
}
