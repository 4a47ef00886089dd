//! A scene as a Graphviz diagram.

use std::fmt::Write;

use cgmath::{Matrix4, SquareMatrix};

use super::Scene;
use super::node::Kind;

impl Scene {
    /// The graph in Graphviz's language, for `dot -Tsvg`. Each node appears once, and an edge is
    /// labelled with its translation, and with `M` if it does more than that.
    pub fn to_dot(&self) -> String {
        let mut dot = String::from("digraph scene {\n");
        let mut entries: Vec<_> = self.nodes.values().collect();
        entries.sort_by_key(|entry| entry.serial);
        for entry in entries {
            let (kind, shape) = match entry.node.kind {
                Kind::Group => ("group", "ellipse"),
                Kind::Model(_) => ("model", "box"),
                Kind::List { .. } => ("list", "note"),
                Kind::Occluder(_) => ("occluder", "box3d"),
                Kind::OnDemand(_) => ("on demand", "cylinder"),
                Kind::Light(_) => ("light", "octagon"),
                Kind::Camera { .. } => ("camera", "trapezium"),
                Kind::Switch(_) => ("switch", "diamond"),
                Kind::Levels(_) => ("levels", "invtriangle"),
                Kind::Impostor { .. } => ("impostor", "parallelogram"),
                Kind::Cells(_) => ("cells", "house"),
            };
            let label = quoted(if entry.name.is_empty() { kind } else { &entry.name });
            let _ = writeln!(dot, "  n{} [label={label}, shape={shape}];", entry.serial);
            for edge in entry.children.values().map(|&edge| &self.edges[edge]) {
                let (child, label) = (self.nodes[edge.child].serial, describe(edge.transform));
                let _ = writeln!(dot, "  n{} -> n{child} [label=\"{label}\"];", entry.serial);
            }
        }
        dot + "}\n"
    }
}

fn describe(mut transform: Matrix4<f32>) -> String {
    let [x, y, z] =
        [0, 1, 2].map(|i| (f64::from(std::mem::take(&mut transform.w[i])) * 1e3).round() / 1e3 + 0.0);
    let translation = if [x, y, z] == [0.0; 3] { String::new() } else { format!(" T({x}, {y}, {z})") };
    translation + if transform == Matrix4::identity() { "" } else { " M" }
}

/// A label that shows exactly this text. Graphviz expands backslashes and HTML entities in labels.
fn quoted(name: &str) -> String {
    let mut label = String::from('"');
    for (index, character) in name.chars().enumerate() {
        // Graphviz refuses one string of more than 16 KB, but joins any number.
        if index % 2000 == 1999 {
            label += "\" + \"";
        }
        match character {
            '"' => label += "\\\"",
            '\\' => label += "\\\\",
            '&' => label += "&amp;",
            '\n' => label += "\\n",
            _ if character.is_control() => label.push(char::REPLACEMENT_CHARACTER),
            _ => label.push(character),
        }
    }
    label + "\""
}
