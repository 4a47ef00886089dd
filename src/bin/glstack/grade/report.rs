//! The table for a spreadsheet, and the page for a browser. What students wrote stays text in both.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::fmt::Write;
use std::fs;
use std::path::Path;

use anyhow::{Context, Result};
use base64::prelude::*;

use super::examiner::Examiner;
use super::mark::{Comparison, Mark, Outcome, moment};
use crate::html::escaped;

pub fn write_table(marks: &[Mark], path: &Path) -> Result<()> {
    let mut table =
        csv::Writer::from_path(path).with_context(|| format!("cannot write {}", path.display()))?;
    table.write_record([
        "submission",
        "outcome",
        "pictures_matched",
        "pictures",
        "pixels_differing",
        "warnings",
        "seconds",
        "note",
    ])?;
    for mark in marks {
        table.write_record([
            cell(&mark.submission),
            mark.outcome.name().to_owned(),
            mark.comparisons.iter().filter(|comparison| comparison.matches).count().to_string(),
            mark.comparisons.len().to_string(),
            mark.pixels().map(|pixels| pixels.to_string()).unwrap_or_default(),
            mark.warnings.len().to_string(),
            format!("{:.2}", mark.seconds),
            cell(&mark.note),
        ])?;
    }
    Ok(table.flush()?)
}

/// An apostrophe keeps a spreadsheet from taking text for a formula. Some start a new cell at a semicolon.
fn cell(text: &str) -> String {
    let guarded = |part: &str| match part
        .trim_start_matches([' ', '"'])
        .starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
    {
        true => format!("'{part}"),
        false => part.to_owned(),
    };
    text.replace(char::is_control, " ").split(';').map(guarded).collect::<Vec<_>>().join(";")
}

/// Each different picture is in the page once, since most of a class draws the same one.
#[derive(Default)]
struct Pictures(HashMap<Vec<u8>, usize>);

impl Pictures {
    fn figure(&mut self, path: &Path, caption: &str) -> String {
        let next = self.0.len();
        match fs::read(path) {
            Ok(png) => {
                let number = self.0.entry(png).or_insert(next);
                format!(
                    "<figure><img data-picture={number} alt=\"{caption}\"><figcaption>{caption}</figcaption></figure>"
                )
            }
            Err(_) => {
                format!("<figure><div class=none>none</div><figcaption>{caption}</figcaption></figure>")
            }
        }
    }

    fn json(self) -> Result<String> {
        let mut all: Vec<_> = self.0.into_iter().collect();
        all.sort_by_key(|(_, number)| *number);
        Ok(serde_json::to_string(
            &all.into_iter().map(|(png, _)| BASE64_STANDARD.encode(png)).collect::<Vec<_>>(),
        )?)
    }
}

pub fn write_page(marks: &[Mark], examiner: &Examiner<'_>, title: &str, path: &Path) -> Result<()> {
    let mut marks: Vec<_> = marks.iter().collect();
    marks.sort_by_key(|mark| {
        (
            mark.outcome,
            Reverse(mark.pixels().filter(|_| mark.outcome == Outcome::Differs)),
            Reverse(mark.warnings.len()),
        )
    });
    let (mut pictures, mut body) = (Pictures::default(), format!("<header><h1>{}</h1><nav>", escaped(title)));
    for group in marks.chunk_by(|a, b| a.outcome == b.outcome) {
        write!(
            body,
            "<button class=\"outcome {0}\" data-outcome={0} aria-pressed=false>{1} {0}</button>",
            group[0].outcome.name(),
            group.len()
        )?;
    }
    body += "</nav><input type=search placeholder=\"Find a name\" aria-label=\"Find a name\"></header><main>";
    for mark in marks {
        write_entry(&mut body, mark, examiner, &mut pictures)?;
    }
    let (start, end) = include_str!("page.html")
        .split_once("<!-- marks -->")
        .context("the page has a place for the marks")?;
    let page = format!(
        "{start}{body}</main><script type=application/json id=pictures>{}</script>{end}",
        pictures.json()?
    );
    fs::write(path, page).with_context(|| format!("cannot write {}", path.display()))
}

fn write_entry(
    page: &mut String,
    mark: &Mark,
    examiner: &Examiner<'_>,
    pictures: &mut Pictures,
) -> Result<()> {
    let (outcome, folder) = (mark.outcome.name(), examiner.results(&mark.slug));
    let open = |is_open: bool| if is_open { " open" } else { "" };
    let warnings = match mark.warnings.len() {
        0 => String::new(),
        count => format!(
            "<span class=\"outcome warnings\">{count} warning{}</span>",
            if count == 1 { "" } else { "s" }
        ),
    };
    write!(
        page,
        "<details class=mark data-outcome={outcome}{}><summary><bdi class=name>{}</bdi><span class=\"outcome {outcome}\">{outcome}</span>\
         {warnings}<bdi class=note>{}</bdi></summary>",
        open(mark.outcome != Outcome::Matches || !mark.warnings.is_empty()),
        escaped(&mark.submission),
        escaped(&mark.note),
    )?;
    // One is open: the first that is wrong, or else the last.
    let taken: Vec<_> =
        mark.comparisons.iter().filter(|comparison| folder.join(&comparison.file).is_file()).collect();
    let shown = taken
        .iter()
        .find(|comparison| !comparison.matches)
        .or(taken.last())
        .map(|comparison| &comparison.file);
    for Comparison { file, pixels, .. } in mark.comparisons.iter().filter(|_| shown.is_some()) {
        let verdict =
            pixels.as_ref().map_or_else(|why| escaped(why), |pixels| format!("{pixels} pixels differ"));
        let (own, is_open) = (folder.join(file), shown == Some(file));
        write!(
            page,
            "<details{}><summary>At {}: {verdict}</summary><div class=pictures>",
            open(is_open),
            escaped(moment(file))
        )?;
        *page += &pictures.figure(&own, "submission");
        *page += &pictures.figure(&examiner.references_folder().join(file), "reference");
        *page += &pictures.figure(&own.with_extension("diff.png"), "difference");
        *page += "</div></details>";
    }
    for warning in &mark.warnings {
        write!(page, "<pre class=warning>{}</pre>", escaped(warning))?;
    }
    if !mark.log.is_empty() {
        write!(
            page,
            "<details{}><summary>The log</summary><pre>{}</pre></details>",
            open(mark.outcome < Outcome::Differs),
            escaped(&mark.log)
        )?;
    }
    *page += "</details>\n";
    Ok(())
}
