//! Turning the commands that go by into steps.

use std::collections::HashMap;

use super::Tracer;
use super::describe::{Call, Kind};
use super::log::{Log, Moment, Scope};
use crate::calls::CachedShape;
use crate::command::{Command, Site};
use crate::enums::*;
use crate::state::MatrixOp;
use crate::{Gl, Recording};

/// What is left to do about a command once it has been carried out.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Pending {
    Nothing,
    AddStep,
    CloseList,
    EndShape,
    /// It was `end`, and closes this primitive, which was all one call.
    Fold(Primitive),
}

/// Finds the shape that a recording or a mesh belongs to, so that neither has to carry a name.
#[derive(Default)]
pub(super) struct ShapeNames {
    recordings: HashMap<u64, Option<Call>>,
    /// With whether it is the shape's first mesh. Lists hold the meshes of small shapes directly.
    meshes: HashMap<u64, Option<(Call, bool)>>,
}

impl ShapeNames {
    fn of(&mut self, command: &Command, gl: &Gl) -> Option<(Call, bool)> {
        let call = |shape: CachedShape<'_>| Call::shape(shape.name, &shape.arguments);
        let meshes = |recording: &Recording| -> Vec<u64> {
            let id = |command: &Command| if let Command::Draw(mesh) = command { Some(mesh.id) } else { None };
            recording.steps().iter().filter_map(|step| id(&step.command)).collect()
        };
        match command {
            Command::Replay(recording) => {
                let find = || gl.shapes.find(|other| other.id() == recording.id()).map(call);
                Some((self.recordings.entry(recording.id()).or_insert_with(find).clone()?, true))
            }
            Command::Draw(mesh) => {
                let find = || {
                    let shape = gl.shapes.find(|recording| meshes(recording).contains(&mesh.id))?;
                    let is_first = meshes(shape.recording)[0] == mesh.id;
                    Some((call(shape), is_first))
                };
                self.meshes.entry(mesh.id).or_insert_with(find).clone()
            }
            _ => None,
        }
    }
}

impl Tracer {
    pub(super) fn moment(&self, gl: &Gl) -> Moment {
        Moment {
            tops: self.stacks.tops.clone(),
            mode: gl.state.matrices.mode,
            viewport: gl.state.viewport.rectangle,
            canvases: self.canvases,
        }
    }

    fn logs(&mut self) -> impl Iterator<Item = &mut Log> {
        self.traces.iter_mut().map(|trace| &mut trace.log)
    }

    fn are_all_at(&self, kind: Kind, site: Site) -> bool {
        !self.traces.is_empty() && self.traces.iter().all(|trace| trace.log.is_at(kind, site))
    }

    pub(super) fn before(&mut self, gl: &mut Gl, command: &Command, site: Site) -> Pending {
        if self.is_in_shape {
            return Pending::Nothing;
        }
        self.add_refused_calls(gl);
        if let Some(pending) = self.join_last_step(gl, command, site) {
            return pending;
        }
        let shape = if self.traces.is_empty() { None } else { self.shape_names.of(command, gl) };
        match (shape, command) {
            (Some((_, false)), _) => Pending::Nothing,
            (Some((call, true)), _) => {
                self.begin_shape(gl, call, site);
                Pending::EndShape
            }
            (None, Command::CallList(_) | Command::CallLists(_) | Command::Replay(_)) => {
                let call = Call::of(command, &mut self.stacks);
                self.open_block(gl, call, site);
                Pending::CloseList
            }
            (None, _) => {
                self.logs().for_each(|log| log.catch_up(gl));
                Pending::AddStep
            }
        }
    }

    /// Counts a command in the last step, if the same call of the user's issued both.
    fn join_last_step(&mut self, gl: &Gl, command: &Command, site: Site) -> Option<Pending> {
        use Command::*;
        let open = gl.immediate.open.map(|(primitive, _)| primitive);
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

    pub(super) fn after(&mut self, gl: &mut Gl, command: &Command, site: Site, pending: Pending) {
        let was_refused = gl.diagnostics.has_unseen_errors();
        if let (Command::Matrix(op), false) = (command, was_refused) {
            self.stacks.follow(op, &gl.state.matrices);
        }
        if let Some(axes) = self.axes.as_mut().filter(|_| self.canvases == 0 && !was_refused) {
            axes.watch(command, &gl.state);
        }
        match pending {
            Pending::AddStep if !self.traces.is_empty() => self.add_step(gl, command, site, was_refused),
            Pending::Nothing | Pending::AddStep => {}
            Pending::EndShape => self.is_in_shape = false,
            Pending::Fold(primitive) => {
                let moment = self.moment(gl);
                self.logs().for_each(|log| log.fold_primitive(primitive, &moment));
            }
            Pending::CloseList => {
                for (_, error) in gl.diagnostics.take_unseen_errors() {
                    self.logs().for_each(|log| log.note(&error, log.innermost_list()));
                }
                self.close_block(gl, Kind::List);
            }
        }
        self.take_notes(gl);
    }

    fn add_step(&mut self, gl: &mut Gl, command: &Command, site: Site, was_refused: bool) {
        if let Command::Label(None) = command {
            return self.close_block(gl, Kind::Label);
        }
        let (call, moment) = (Call::of(command, &mut self.stacks), self.moment(gl));
        let opened = match command {
            _ if was_refused => None,
            Command::Matrix(MatrixOp::Push) => {
                Some(Scope::Push(moment.mode, gl.state.matrices.stack(moment.mode).depth()))
            }
            Command::Begin(_) => Some(Scope::Primitive),
            Command::Label(_) => Some(Scope::Block(Kind::Label)),
            _ => None,
        };
        for log in self.logs() {
            match command {
                Command::Matrix(MatrixOp::Pop) | Command::End => {
                    log.add_closing(call.clone(), site, moment.clone(), gl)
                }
                _ => log.add(call.clone(), site, moment.clone()),
            }
            opened.into_iter().for_each(|scope| log.open(scope));
        }
    }

    /// Adds a step that is no command, or that has to come before what its command does.
    fn add_ahead(&mut self, gl: &mut Gl, call: Call, site: Site) {
        let moment = self.moment(gl);
        for log in self.logs() {
            log.catch_up(gl);
            log.add(call.clone(), site, moment.clone());
        }
    }

    /// Adds the shape's one step, and no more until `is_in_shape` is cleared.
    pub(super) fn begin_shape(&mut self, gl: &mut Gl, call: Call, site: Site) {
        self.add_ahead(gl, call, site);
        self.is_in_shape = true;
    }

    pub(super) fn open_block(&mut self, gl: &mut Gl, call: Call, site: Site) {
        let scope = Scope::Block(call.kind);
        self.add_ahead(gl, call, site);
        self.logs().for_each(|log| log.open(scope));
    }

    pub(super) fn close_block(&mut self, gl: &Gl, kind: Kind) {
        self.logs().for_each(|log| log.close(kind, gl));
    }

    /// Gives a step to each call that was refused before it could become a command.
    pub(super) fn add_refused_calls(&mut self, gl: &mut Gl) {
        for (name, error) in gl.diagnostics.take_unseen_errors() {
            // A message that comes without the call's name begins with it.
            let name =
                if name.is_empty() { error.message().split([' ', ':']).next().unwrap_or("") } else { &name };
            self.add_ahead(gl, Call::new(Kind::State, format!("{name}(…)")), error.site());
            self.logs().for_each(|log| log.note(&error, None));
        }
    }

    fn take_notes(&mut self, gl: &mut Gl) {
        let errors = gl.diagnostics.take_unseen_errors();
        for log in self.logs() {
            errors.iter().for_each(|(_, error)| log.note(error, None));
            log.take_warnings(gl);
        }
    }
}
