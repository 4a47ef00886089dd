//! The page that shows one program, or a gallery of them.

use std::fs;
use std::path::Path;

use anyhow::{Result, ensure};

use super::build::Program;
use crate::html::escaped;

const MARK: &str = r#"<meta name="generator" content="glstack web">"#;
/// Shown until the script has loaded, which it never does in a page that is opened as a file.
const UNSERVED: &str =
    "This demo runs only from a web server. In its folder, <code>python3 -m http.server</code> starts one.";

/// Refuses to write over a page that somebody wrote.
pub fn check_ours(folder: &Path) -> Result<()> {
    let path = folder.join("index.html");
    let is_ours = fs::read(&path).ok().is_none_or(|page| String::from_utf8_lossy(&page).contains(MARK));
    ensure!(
        is_ours,
        "{} was not made by this command, so it is left alone. Give another --out.",
        path.display()
    );
    Ok(())
}

/// With no `gallery`, it shows the program that is in the same folder.
pub fn write(folder: &Path, title: &str, gallery: &[Program]) -> Result<()> {
    let entry = |Program { name, summary, .. }: &Program| {
        let (name, summary) = (escaped(name), escaped(summary).replace('`', ""));
        format!(
            "<section><h2><a href=\"./{name}/\">{name}</a></h2><p>{summary}</p><glstack-demo src=\"./{name}/\">{UNSERVED}</glstack-demo></section>\n"
        )
    };
    let body = match gallery {
        [] => format!("<glstack-demo src=\"./\" autofocus>{UNSERVED}</glstack-demo>"),
        _ => format!(
            "<h1>{}</h1><p>Click a demo to give it the keys.</p><main>\n{}</main>",
            escaped(title),
            gallery.iter().map(entry).collect::<String>()
        ),
    };
    let head = format!("{MARK}\n<title>{}</title>", escaped(title));
    fs::write(
        folder.join("index.html"),
        include_str!("page.html").replacen("<!-- head -->", &head, 1) + &body + "\n",
    )?;
    Ok(fs::write(folder.join("glstack.js"), include_str!("../../../window/web/glstack.js"))?)
}
