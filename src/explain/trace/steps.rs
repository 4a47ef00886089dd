//! Turning the events that go by into steps.

use std::collections::HashMap;

use super::describe::{Call, Kind};
use super::log::{Log, Moment, Scope};
use crate::base::Site;
use crate::base::enums::*;
use crate::commands::{CachedShape, Command, Recording};
use crate::explain::{Block, Event, Report, View, Warning};
use crate::state::MatrixOp;

#[derive(Default)]
pub(super) struct Steps {
    /// More than one only if `with_trace` is called during another trace.
    pub logs: Vec<Log>,
    /// One for each command in progress.
    pending: Vec<Pending>,
    shape_names: ShapeNames,
    /// How many shapes are in progress. All that a shape calls is one step.
    shapes: usize,
}

/// What is left to do about a command once it has been carried out.
#[derive(Clone, Copy, PartialEq)]
enum Pending {
    Nothing,
    AddStep,
    CloseList,
    EndShape,
    /// It was `end`, and closes this primitive, which was all one call.
    Fold(Primitive),
}

/// Finds the shape that a recording or a mesh belongs to, so that neither has to carry a name.
#[derive(Default)]
struct ShapeNames {
    recordings: HashMap<u64, Option<Call>>,
    /// With whether it is the shape's first mesh. Lists hold the meshes of small shapes directly.
    meshes: HashMap<u64, Option<(Call, bool)>>,
}

impl ShapeNames {
    fn of(&mut self, command: &Command, view: &View<'_>) -> Option<(Call, bool)> {
        let call = |shape: CachedShape<'_>| Call::shape(shape.name, &shape.arguments);
        let meshes = |recording: &Recording| -> Vec<u64> {
            let id = |command: &Command| if let Command::Draw(mesh) = command { Some(mesh.id) } else { None };
            recording.steps().iter().filter_map(|step| id(&step.command)).collect()
        };
        match command {
            Command::Replay(recording) => {
                let find = || view.shapes.find(|other| other.id() == recording.id()).map(call);
                Some((self.recordings.entry(recording.id()).or_insert_with(find).clone()?, true))
            }
            Command::Draw(mesh) => {
                let find = || {
                    let shape = view.shapes.find(|recording| meshes(recording).contains(&mesh.id))?;
                    let is_first = meshes(shape.recording)[0] == mesh.id;
                    Some((call(shape), is_first))
                };
                self.meshes.entry(mesh.id).or_insert_with(find).clone()
            }
            _ => None,
        }
    }
}

impl Steps {
    pub fn hear(&mut self, event: Event<'_>, view: &View<'_>, report: &Report) {
        match event {
            Event::Before(command, site) => {
                let pending = self.before(view, command, site);
                return self.pending.push(pending);
            }
            Event::After(command, site) => self.after(view, command, site, None),
            Event::Error { command: Some(command), error, .. } => {
                self.after(view, command, error.site(), Some(error))
            }
            Event::Error { call, error, .. } => self.add_refused_call(view, call, error),
            Event::Enter(Block::Shape(name, arguments), site) => {
                self.begin_shape(view, Call::shape(name, arguments), site)
            }
            Event::Leave(Block::Shape(..)) => self.shapes = self.shapes.saturating_sub(1),
            Event::Enter(Block::Canvas([width, height]), site) => self.open_block(
                view,
                Call::new(Kind::Canvas, format!("with_canvas({width}, {height}, …)")),
                site,
            ),
            Event::Leave(Block::Canvas(_)) => self.close_block(view, Kind::Canvas),
            _ => return,
        }
        self.logs().for_each(|log| log.take_warnings(report));
    }

    fn logs(&mut self) -> impl Iterator<Item = &mut Log> {
        self.logs.iter_mut()
    }

    fn are_all_at(&self, kind: Kind, site: Site) -> bool {
        self.logs.iter().all(|log| log.is_at(kind, site))
    }

    fn before(&mut self, view: &View<'_>, command: &Command, site: Site) -> Pending {
        if self.shapes > 0 {
            return Pending::Nothing;
        }
        if let Some(pending) = self.join_last_step(view, command, site) {
            return pending;
        }
        match (self.shape_names.of(command, view), command) {
            (Some((_, false)), _) => Pending::Nothing,
            (Some((call, true)), _) => {
                self.begin_shape(view, call, site);
                Pending::EndShape
            }
            (None, Command::CallList(_) | Command::CallLists(_) | Command::Replay(_)) => {
                self.open_block(view, Call::of(command, &view.history.matrices), site);
                Pending::CloseList
            }
            (None, _) => {
                self.logs().for_each(|log| log.film_last_draw(view));
                Pending::AddStep
            }
        }
    }

    /// Counts a command in the last step, if the same call of the user's issued both.
    fn join_last_step(&mut self, view: &View<'_>, command: &Command, site: Site) -> Option<Pending> {
        use Command::*;
        let open = view.open_primitive.map(|(primitive, _)| primitive);
        let is_vertex = matches!(command, Vertex(_) | Element(_));
        let is_in_primitive =
            is_vertex || matches!(command, Color(_) | Normal(_) | TexCoord(_) | EdgeFlag(_) | End);
        let joins = match open {
            Some(_) => {
                is_in_primitive
                    && (self.are_all_at(Kind::Begin, site) || self.are_all_at(Kind::Geometry, site))
            }
            // The letters of a string, or the strokes of a letter.
            None => {
                matches!(command, Bitmap(_) | Begin(GL_LINE_STRIP)) && self.are_all_at(Kind::Geometry, site)
            }
        };
        match (command, open) {
            _ if !joins => None,
            (End, Some(primitive)) => Some(Pending::Fold(primitive)),
            _ => {
                self.logs().for_each(|log| log.absorb(is_vertex));
                Some(Pending::Nothing)
            }
        }
    }

    fn after(&mut self, view: &View<'_>, command: &Command, site: Site, error: Option<&Warning>) {
        let pending = self.pending.pop().unwrap_or(Pending::Nothing);
        match pending {
            Pending::Nothing | Pending::CloseList => {}
            Pending::AddStep => self.add_step(view, command, site, error.is_some()),
            Pending::EndShape => self.shapes -= 1,
            Pending::Fold(primitive) => {
                self.logs().for_each(|log| log.fold_primitive(primitive, &Moment::of(view)))
            }
        }
        for log in self.logs() {
            let list = (pending == Pending::CloseList).then(|| log.innermost_list());
            error.into_iter().for_each(|error| log.note(error, list.flatten()));
            list.into_iter().for_each(|_| log.close(Kind::List, view));
        }
    }

    fn add_step(&mut self, view: &View<'_>, command: &Command, site: Site, was_refused: bool) {
        if let Command::Label(None) = command {
            return self.close_block(view, Kind::Label);
        }
        let (call, moment) = (Call::of(command, &view.history.matrices), Moment::of(view));
        let opened = match command {
            _ if was_refused => None,
            Command::Matrix(MatrixOp::Push) => {
                Some(Scope::Push(moment.mode, view.state.matrices.stack(moment.mode).depth()))
            }
            Command::Begin(_) => Some(Scope::Primitive),
            Command::Label(_) => Some(Scope::Block(Kind::Label)),
            _ => None,
        };
        for log in self.logs() {
            match command {
                Command::Matrix(MatrixOp::Pop) | Command::End => {
                    log.add_closing(call.clone(), site, moment.clone(), view)
                }
                _ => log.add(call.clone(), site, moment.clone()),
            }
            opened.into_iter().for_each(|scope| log.open(scope));
        }
    }

    /// Adds a step that is no command, or that has to come before what its command does.
    fn add_ahead(&mut self, view: &View<'_>, call: Call, site: Site) {
        for log in self.logs() {
            log.film_last_draw(view);
            log.add(call.clone(), site, Moment::of(view));
        }
    }

    fn begin_shape(&mut self, view: &View<'_>, call: Call, site: Site) {
        if self.shapes == 0 {
            self.add_ahead(view, call, site);
        }
        self.shapes += 1;
    }

    fn open_block(&mut self, view: &View<'_>, call: Call, site: Site) {
        let scope = Scope::Block(call.kind);
        self.add_ahead(view, call, site);
        self.logs().for_each(|log| log.open(scope));
    }

    fn close_block(&mut self, view: &View<'_>, kind: Kind) {
        self.logs().for_each(|log| log.close(kind, view));
    }

    /// Gives a step to a call that was refused before it could become a command.
    fn add_refused_call(&mut self, view: &View<'_>, call: &str, error: &Warning) {
        if self.shapes == 0 {
            // A message that comes without the call's name begins with it.
            let name =
                if call.is_empty() { error.message().split([' ', ':']).next().unwrap_or("") } else { call };
            self.add_ahead(view, Call::new(Kind::State, format!("{name}(…)")), error.site());
        }
        self.logs().for_each(|log| log.note(error, None));
    }
}
