//! Turning commands into a list, with its geometry compiled.
//!
//! Whole primitives become meshes, and consecutive ones merge. A colour, normal or texture
//! coordinate that the list sets is baked into the vertices after it; one that it has not set yet
//! is left for the caller to supply. Anything irregular is kept as the commands that it was.

use std::sync::Arc;

use super::command::{Command, Recording, Step};
use crate::base::enums::*;
use crate::base::{Site, is_ours};
use crate::render::batch::Compiler;
use crate::state::{AttributeMask, Setting, Vertex};

/// A recording this short is copied into a list rather than called from it.
const MAX_INLINED: usize = 8;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Purpose {
    List(u32, ListMode),
    Recording,
    /// A recording that leaves the current normal and texture coordinates as they were.
    TidyShape,
}

pub(crate) struct Recorder {
    pub purpose: Purpose,
    steps: Vec<Step>,
    /// The current attributes, as far as the list itself has set them.
    known: Vertex,
    /// Those of them that no step sets yet.
    unsent: AttributeMask,
    compiler: Compiler,
    /// Where the mesh in the compiler was begun, if there is one.
    mesh: Option<Site>,
    primitive: Open,
    vertices: Vec<Vertex>,
    /// Where it was begun.
    pub site: Site,
}

#[derive(Clone, Copy)]
enum Open {
    None,
    Compiling(Primitive, Site),
    /// One that is being kept as commands.
    Irregular,
}

impl Recorder {
    pub fn new(purpose: Purpose, site: Site) -> Self {
        let (steps, vertices) = (Vec::new(), Vec::new());
        Self {
            purpose,
            steps,
            known: Vertex::BARE,
            unsent: AttributeMask::empty(),
            compiler: Compiler::default(),
            mesh: None,
            primitive: Open::None,
            vertices,
            site,
        }
    }

    pub fn is_for_list(&self) -> bool {
        matches!(self.purpose, Purpose::List(..))
    }

    pub fn is_inside_primitive(&self) -> bool {
        !matches!(self.primitive, Open::None)
    }

    pub fn record(&mut self, command: &Command, site: Site) {
        match (command, self.primitive) {
            (&Command::Color(color), _) => self.set(AttributeMask::COLOR, |known| known.color = color),
            (&Command::Normal(normal), _) => self.set(AttributeMask::NORMAL, |known| known.normal = normal),
            (&Command::TexCoord(tex_coord), _) => {
                self.set(AttributeMask::TEX_COORD, |known| known.tex_coord = tex_coord)
            }
            (&Command::EdgeFlag(flag), _) => {
                self.set(AttributeMask::EDGE_FLAG, |known| known.edge_flag = flag.into())
            }
            (&Command::Begin(primitive), Open::None) => self.primitive = Open::Compiling(primitive, site),
            (&Command::Vertex(position), Open::Compiling(..)) => {
                self.vertices.push(Vertex { position, ..self.known })
            }
            (Command::Element(vertex), Open::Compiling(..)) => {
                self.vertices.push(vertex.completed(&self.known))
            }
            (Command::End, Open::Compiling(primitive, site)) => self.compile(primitive, site),
            (Command::Replay(short), _) if short.steps().len() <= MAX_INLINED && !short.calls_others() => {
                let blamed = |step: &Step| if is_ours(step.site) { site } else { step.site };
                short.steps().iter().for_each(|step| self.record(&step.command, blamed(step)));
            }
            _ => self.keep(command, site),
        }
    }

    pub fn finish(mut self) -> Recording {
        self.flush(self.site);
        Recording::new(self.steps)
    }

    fn set(&mut self, attribute: AttributeMask, set: impl FnOnce(&mut Vertex)) {
        set(&mut self.known);
        self.known.mask |= attribute;
        if self.purpose != Purpose::TidyShape
            || !(AttributeMask::NORMAL | AttributeMask::TEX_COORD).contains(attribute)
        {
            self.unsent |= attribute;
        }
    }

    fn compile(&mut self, primitive: Primitive, site: Site) {
        self.primitive = Open::None;
        let Some(&first) = self.vertices.first() else {
            // A mesh beside it raises the same error.
            return self
                .steps
                .extend(self.mesh.is_none().then_some(Step { command: Command::EmptyDraw, site }));
        };
        if !self.compiler.suits(primitive, &first) {
            self.close_mesh();
        }
        self.mesh.get_or_insert(site);
        self.compiler.add(primitive, &self.vertices);
        self.vertices.clear();
    }

    fn keep(&mut self, command: &Command, site: Site) {
        self.flush(site);
        self.steps.push(Step { command: command.clone(), site });
        match command {
            Command::End => self.primitive = Open::None,
            // Nobody can say yet what these leave the current attributes at.
            Command::CallList(_)
            | Command::CallLists(_)
            | Command::Replay(_)
            | Command::Set(Setting::PopAttrib) => {
                self.known = Vertex::BARE;
            }
            _ => {}
        }
    }

    /// Writes the steps for everything that has been held back.
    fn flush(&mut self, site: Site) {
        self.close_mesh();
        if let Open::Compiling(primitive, site) = self.primitive {
            let commands =
                [Command::Begin(primitive)].into_iter().chain(self.vertices.drain(..).map(Command::Element));
            self.steps.extend(commands.map(|command| Step { command, site }));
            self.primitive = Open::Irregular;
        }
        let settings = [
            (AttributeMask::COLOR, Command::Color(self.known.color)),
            (AttributeMask::NORMAL, Command::Normal(self.known.normal)),
            (AttributeMask::TEX_COORD, Command::TexCoord(self.known.tex_coord)),
            (AttributeMask::EDGE_FLAG, Command::EdgeFlag(self.known.edge_flag != 0)),
        ];
        let unsent = std::mem::replace(&mut self.unsent, AttributeMask::empty());
        let settings = settings.into_iter().filter(|(attribute, _)| unsent.contains(*attribute));
        self.steps.extend(settings.map(|(_, command)| Step { command, site }));
    }

    fn close_mesh(&mut self) {
        if let Some(site) = self.mesh.take() {
            let command =
                self.compiler.finish().map_or(Command::EmptyDraw, |mesh| Command::Draw(Arc::new(mesh)));
            self.steps.push(Step { command, site });
        }
    }
}
