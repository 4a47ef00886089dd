//! The layering of the source, read from the files under `src`.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// Each may import only from those before it.
const WINGS: [&str; 8] = ["base", "state", "render", "commands", "explain", "gl", "window", "toolkit"];

/// Folders in which, subfolders included, no files import each other in a circle.
const ACYCLIC: [&str; 3] = ["commands", "explain", "toolkit/scene"];

/// The tokens of each file, by module: `gl/calls` for `src/gl/calls/mod.rs`.
type Sources = BTreeMap<String, Vec<String>>;

#[test]
fn a_wing_imports_only_from_earlier_wings() {
    let rank = |path: &str| WINGS.iter().position(|&wing| is_under(path, wing));
    for (module, code) in &sources() {
        let own = rank(module).unwrap_or_else(|| panic!("{module} is in no wing"));
        for Import { path, .. } in imports(module, code).iter().filter(|import| import.from_crate) {
            assert!(
                rank(path).is_some_and(|wing| wing <= own),
                "{module} uses crate::{}, which names neither its own wing nor an earlier one",
                path.replace('/', "::")
            );
        }
    }
}

#[test]
fn only_the_gl_wing_adds_methods_to_gl() {
    for (module, code) in sources().iter().filter(|(module, _)| !is_under(module, "gl")) {
        for rest in code.split(|token| token == "impl").skip(1) {
            let mut name =
                rest.iter().take_while(|token| is_word(token) && *token != "for" || *token == "::");
            let length = name.clone().count();
            let opens_gl =
                name.any(|token| token == "Gl") && rest.get(length).is_some_and(|next| next == "{");
            assert!(!opens_gl, "{module} has `impl Gl`");
        }
    }
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    let sources = sources();
    let circles: Vec<_> = ACYCLIC.iter().filter_map(|folder| find_circle(&sources, folder)).collect();
    assert!(circles.is_empty(), "{circles:#?}");
}

#[test]
fn a_planted_circle_is_found() {
    let circle_with = |c: &str| {
        let files = [
            ("w", "mod a; mod b; mod sub; pub use a::A; pub(crate) use sub::{C as Renamed};"),
            ("w/a", "use super::b::{self, B};"),
            ("w/b", "use crate::w::{Renamed};"),
            ("w/sub", "mod c; pub use c::C;"),
            ("w/sub/c", c),
        ];
        find_circle(&files.map(|(module, text)| (module.to_owned(), tokens(text))).into(), "w")
    };
    for closing in [
        "use crate::w::A;",
        "use super::super::*;",
        "fn f<'a>() { g('\"', crate::w::a::f()) }",
        "#[cfg(test)] mod tests { fn f() {} } use crate::{w::{a::A}};",
    ] {
        assert_eq!(circle_with(closing).as_deref(), Some("w/a -> w/b -> w/sub/c -> w/a"), "{closing}");
    }
    for harmless in [
        "// use crate::w::A;",
        "/* crate::w::A */ const S: [&str; 2] = [\"\\\" crate::w::A\", r#\"\" crate::w::A\"#];",
        "pub(in crate::w) struct C;",
        "#[cfg(test)] mod tests { fn f() {} use crate::w::A; }",
    ] {
        assert_eq!(circle_with(harmless), None, "{harmless}");
    }
}

/// Every file but `lib.rs`, which re-exports all the wings, and the command, which is a user of the crate.
fn sources() -> Sources {
    let src = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let (mut sources, mut pending) = (Sources::new(), vec![src.clone()]);
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|extension| extension == "rs")
            && path != src.join("lib.rs")
            && !path.starts_with(src.join("bin"))
        {
            let name =
                path.strip_prefix(&src).unwrap().with_extension("").to_string_lossy().replace('\\', "/");
            sources.insert(name.trim_end_matches("/mod").into(), tokens(&fs::read_to_string(path).unwrap()));
        }
    }
    sources
}

/// Words, `::` and single marks. Comments, strings and characters are left out.
fn tokens(mut text: &str) -> Vec<String> {
    let mut tokens = Vec::new();
    while let Some(first) = text.chars().next() {
        let past =
            |from: usize, end: &str| text[from..].find(end).map_or(text.len(), |at| from + at + end.len());
        let word = text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len());
        let hashes = text[word..].bytes().take_while(|&byte| byte == b'#').count();
        let length = match first {
            '/' if text.starts_with("//") => past(2, "\n"),
            '/' if text.starts_with("/*") => past(2, "*/"),
            '\'' if text.starts_with("'\\") => past(3, "'"),
            '\'' if text.chars().nth(2) == Some('\'') => past(1, "'"),
            '"' => {
                let mut end = 1;
                while text.as_bytes()[end] != b'"' {
                    end += if text.as_bytes()[end] == b'\\' { 2 } else { 1 };
                }
                end + 1
            }
            _ if matches!(&text[..word], "r" | "br") && text[word + hashes..].starts_with('"') => {
                past(word + hashes + 1, &format!("\"{}", "#".repeat(hashes)))
            }
            _ => {
                let length = if text.starts_with("::") { 2 } else { word.max(first.len_utf8()) };
                tokens.extend((!first.is_whitespace()).then(|| text[..length].to_owned()));
                length
            }
        };
        text = &text[length..];
    }
    tokens
}

/// A path in a `use` or anywhere else in code.
struct Import {
    /// From the crate's root, as `gl/calls/Name`. One into another crate leads nowhere.
    path: String,
    /// What it is called where it is imported.
    name: String,
    /// Whether it starts with `crate` or `super`.
    from_crate: bool,
    is_reexport: bool,
    in_tests: bool,
}

fn imports(module: &str, code: &[String]) -> Vec<Import> {
    let code: Vec<&str> = code.iter().map(String::as_str).collect();
    let (mut found, mut at, mut depth, mut tests_depth) = (Vec::new(), 0, 0, None);
    while at < code.len() {
        let (before, start) = (&code[..at], at);
        match code[at..] {
            ["#", "[", "cfg", "(", "test", ")", "]", "mod", _, "{", ..] => tests_depth = Some(depth),
            ["{", ..] => depth += 1,
            ["}", ..] => {
                depth -= 1;
                tests_depth = tests_depth.filter(|&outside| outside < depth);
            }
            [first, "::", ..] if is_word(first) && !before.ends_with(&["pub", "(", "in"]) => {
                let in_tests = tests_depth.is_some();
                let here = if in_tests { format!("{module}/tests") } else { module.to_owned() };
                let from_crate = matches!(first, "crate" | "super");
                let is_reexport = matches!(before, [.., "pub" | ")", "use"]);
                read_tree(&code, &mut at, here.split('/').collect(), &mut |path, name| {
                    found.push(Import { path, name: name.into(), from_crate, is_reexport, in_tests })
                });
            }
            _ => {}
        }
        at = at.max(start + 1);
    }
    found
}

/// Reads `a::{b, c::d as e}` at `at`, and gives `leaf` each whole path with its name.
fn read_tree<'a>(
    code: &[&'a str],
    at: &mut usize,
    mut path: Vec<&'a str>,
    leaf: &mut dyn FnMut(String, &str),
) {
    loop {
        match code[*at] {
            "{" => {
                while code[*at] != "}" && code[*at + 1] != "}" {
                    *at += 1;
                    read_tree(code, at, path.clone(), leaf);
                }
                *at += if code[*at] == "}" { 1 } else { 2 };
                return;
            }
            "crate" => path.clear(),
            "super" => _ = path.pop(),
            "self" => {}
            segment => path.push(segment),
        }
        *at += 1;
        match code[*at..] {
            ["::", ..] => *at += 1,
            ["as", name, ..] => {
                *at += 2;
                return leaf(path.join("/"), name);
            }
            _ => return leaf(path.join("/"), path.last().unwrap_or(&"")),
        }
    }
}

/// The file that defines what a path names, found through any re-exports. A glob may name several.
fn defining_files<'a>(sources: &'a Sources, path: &str) -> Vec<&'a str> {
    let Some((module, code)) = sources.iter().rfind(|(module, _)| is_under(path, module)) else {
        return vec![];
    };
    let name = path[module.len()..].split('/').nth(1);
    let mut reexports = imports(module, code);
    reexports
        .retain(|import| import.is_reexport && name.is_some_and(|name| name == import.name || name == "*"));
    // What comes from another crate has no file here.
    reexports.retain(|import| {
        import.from_crate
            || sources.keys().any(|child| child.len() > module.len() && is_under(&import.path, child))
    });
    let own = (reexports.is_empty() || name == Some("*")).then_some(module.as_str());
    reexports.iter().flat_map(|import| defining_files(sources, &import.path)).chain(own).collect()
}

/// One circle of imports among the files of a folder, as `a -> b -> a`.
fn find_circle(sources: &Sources, folder: &str) -> Option<String> {
    let mut graph: BTreeMap<&str, BTreeSet<&str>> = BTreeMap::new();
    for (module, code) in sources.iter().filter(|(module, _)| is_under(module, folder)) {
        let is_folder = sources.keys().any(|other| other != module && is_under(other, module));
        let mut imports = imports(module, code);
        imports.retain(|import| !(import.in_tests || is_folder && import.is_reexport));
        let files = imports.iter().flat_map(|import| defining_files(sources, &import.path));
        graph.insert(module, files.filter(|file| file != module).collect());
    }
    assert!(!graph.is_empty(), "there is no folder {folder}");
    // Peel off files that import none of the rest. From any that remains, imports lead into a circle.
    while let Some((&file, _)) =
        graph.iter().find(|(_, uses)| uses.iter().all(|used| !graph.contains_key(used)))
    {
        graph.remove(file);
    }
    let mut trail = vec![*graph.keys().next()?];
    loop {
        let next = *graph[trail.last()?].iter().find(|&used| graph.contains_key(used))?;
        if let Some(start) = trail.iter().position(|&file| file == next) {
            return Some(format!("{} -> {next}", trail[start..].join(" -> ")));
        }
        trail.push(next);
    }
}

fn is_under(path: &str, folder: &str) -> bool {
    path.strip_prefix(folder).is_some_and(|rest| rest.is_empty() || rest.starts_with('/'))
}

fn is_word(token: &str) -> bool {
    token.starts_with(|c: char| c.is_alphabetic() || c == '_')
}
