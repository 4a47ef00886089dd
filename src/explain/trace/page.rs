//! Writing a trace as one HTML file.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use std::rc::Rc;

use super::log::{Log, MAX_IN_PRIMITIVE, MAX_STEPS};
use super::text::{Table, array, base64, floats, index, quoted};
use super::thin::{self, Row};
use crate::base::notation::counted;
use crate::base::{Error, ErrorKind, Result, Site, system};
use crate::explain::history::Product;
use crate::explain::source::Source;

/// With the pictures in base 64 and the page's own code, these come to less than 10,000,000 bytes.
const MAX_STEP_BYTES: usize = 3_500_000;
const MAX_PICTURE_BYTES: usize = 4_700_000;
const MAX_SHOWN_STEPS: usize = 20_000;

const HTML: &str = include_str!("page/page.html");
const STYLE: &str = include_str!("page/page.css");
const SCRIPT: &str = concat!(
    include_str!("page/model.js"),
    include_str!("page/folds.js"),
    include_str!("page/opening.js"),
    include_str!("page/picture.js"),
    include_str!("page/stack.js"),
    include_str!("page/tree.js"),
    include_str!("page/timeline.js"),
    include_str!("page/main.js"),
);

pub(super) fn write(mut log: Log, path: &Path) -> Result<()> {
    let pictures = base64(&log.film.compressed(MAX_PICTURE_BYTES));
    let ranked = thin::ranked(&log.steps, log.notes.iter().map(|note| note.step));
    let mut calls = BTreeMap::<_, BTreeSet<_>>::new();
    for site in log.steps.iter().filter_map(|step| step.site) {
        calls.entry(site.file()).or_default().insert([site.line(), site.column()]);
    }
    let sources = calls.iter().map(|(name, calls)| (*name, Source::find(name, calls))).collect();
    let mut count = ranked.len().min(MAX_SHOWN_STEPS);
    let data = loop {
        match data(&log, &ranked[..count], &sources) {
            data if data.len() <= MAX_STEP_BYTES || count <= 2 => break data,
            data => {
                count = ((count as u64 * 9 / 10 * MAX_STEP_BYTES as u64 / data.len() as u64) as usize).max(2)
            }
        }
    };
    // The data goes in last, so that nothing in it is ever taken for a placeholder.
    let page = HTML.replacen("{style}", STYLE, 1).replacen("{script}", SCRIPT, 1);
    let page = page.replacen("{pictures}", &pictures, 1).replacen("{data}", &data, 1);
    system::write(path, page.as_bytes())
        .map_err(|error| Error::new(ErrorKind::Io, format!("cannot save {}: {error}", path.display())))
}

/// What the rows refer to. `page/model.js` reads each entry in the order that it is written here.
#[derive(Default)]
struct Tables {
    texts: Table<String>,
    levels: Table<*const Product>,
    viewports: Table<[i32; 4]>,
    sites: Table<Site>,
    lines: BTreeMap<&'static str, BTreeSet<u32>>,
}

impl Tables {
    fn text(&mut self, text: &str) -> usize {
        self.texts.place(text.to_owned(), || quoted(text))
    }

    fn level(&mut self, top: &Rc<Product>) -> usize {
        let downwards = std::iter::successors(Some(top), |level| level.below.as_ref());
        let new: Vec<_> =
            downwards.take_while(|level| self.levels.get(&Rc::as_ptr(level)).is_none()).collect();
        for level in new.into_iter().rev() {
            let below = index(level.below.as_ref().and_then(|below| self.levels.get(&Rc::as_ptr(below))));
            let factors = array(level.factors.iter().map(|factor| self.text(factor)));
            let (matrix, inferred) =
                (floats(AsRef::<[f32; 16]>::as_ref(&level.matrix)), u8::from(level.inferred));
            let Product { elided, own, .. } = **level;
            self.levels.place(Rc::as_ptr(level), || {
                format!("[{below},{factors},{elided},{own},{inferred},{matrix}]")
            });
        }
        self.levels.place(Rc::as_ptr(top), String::new)
    }

    fn site(&mut self, site: Site) -> usize {
        self.lines.entry(site.file()).or_default().insert(site.line());
        let file = self.text(site.file());
        self.sites.place(site, || format!("[{file},{},{}]", site.line(), site.column()))
    }

    fn row(&mut self, log: &Log, row: &Row) -> String {
        let step = &log.steps[row.place];
        let (kind, text, detail, site, point) = match row.gap {
            Some(calls) => ("Gap".to_owned(), counted(calls, "call", "calls") + " left out", "", None, None),
            None => (
                format!("{:?}", step.call.kind),
                step.call.text.clone(),
                &*step.call.detail,
                step.site,
                step.call.point,
            ),
        };
        let [kind, text, detail] = [&kind.to_lowercase(), &text, detail].map(|text| self.text(text));
        let (parent, site) = (index(row.parent), index(site.map(|site| self.site(site))));
        let moment = &step.moment;
        let (tops, mode) = (array(moment.tops.iter().map(|top| self.level(top))), moment.mode as usize);
        let viewport = log
            .is_on_screen(moment)
            .then(|| self.viewports.place(moment.viewport, || array(moment.viewport)));
        let (viewport, point) =
            (index(viewport), point.map_or(String::new(), |point| format!(",{}", floats(&point))));
        format!("[{kind},{text},{detail},{parent},{site},{tops},{mode},{viewport},{}{point}]", step.draws)
    }
}

/// The JSON of a page that shows the `kept` steps.
fn data(log: &Log, kept: &[usize], sources: &BTreeMap<&str, Option<Source>>) -> String {
    let (rows, row_of) = thin::rows(&log.steps, kept);
    let mut tables = Tables::default();
    let steps = array(rows.iter().map(|row| tables.row(log, row)));
    let notes = array(log.notes.iter().map(|note| {
        let (code, site) = (note.warning.error_code(), tables.site(note.warning.site()));
        let title = quoted(&code.map_or_else(|| note.warning.kind().to_string(), |code| code.to_string()));
        format!(
            "[{},{},{title},{},{site},{}]",
            row_of[note.step],
            code.is_some(),
            quoted(&note.message),
            note.is_earlier
        )
    }));
    let files = array(tables.lines.iter().filter_map(|(name, lines)| {
        let source = sources.get(name)?.as_ref()?;
        let lines = array(source.around(lines).map(|(number, line)| format!("[{number},{}]", quoted(&line))));
        Some(format!("[{},{},{lines}]", quoted(name), source.is_newer))
    }));
    let program = std::env::current_exe().unwrap_or_default();
    let fields = [
        ("program", quoted(&program.file_stem().unwrap_or_default().to_string_lossy())),
        ("thinned", array(thinned(log, &rows, kept.len()).iter().map(|sentence| quoted(sentence)))),
        ("canvas", array(log.film.canvas)),
        ("size", array(log.film.size())),
        ("shots", array(log.film.stills.iter().map(|shot| format!("[{},{}]", shot.draws, shot.patch.len())))),
        ("steps", steps),
        ("notes", notes),
        ("files", files),
        ("texts", array(tables.texts.entries)),
        ("levels", array(tables.levels.entries)),
        ("viewports", array(tables.viewports.entries)),
        ("sites", array(tables.sites.entries)),
    ];
    format!("{{{}}}", fields.map(|(name, value)| format!("\"{name}\":{value}")).join(",\n"))
}

/// A sentence for each way in which the page shows less than the frame held.
fn thinned(log: &Log, rows: &[Row], kept: usize) -> Vec<String> {
    let calls = |count| counted(count, "call", "calls");
    let (total, left_out): (u64, u64) =
        (log.steps.iter().map(|step| step.calls).sum(), rows.iter().filter_map(|row| row.gap).sum());
    let draws = log.steps.last().map_or(0, |step| step.draws);
    let pictures = log.film.stills.iter().filter(|shot| shot.draws > 0).count() as u64;
    let (is_cut, [width, height]) = (log.steps.len() > MAX_STEPS, log.film.size());
    let sentences = [
        (left_out > 0).then(|| {
            format!(
                "This frame has {}. A row in the tree marks each gap: {} left out in all.",
                calls(total),
                calls(left_out)
            )
        }),
        (kept < log.steps.len()).then(|| {
            "The steps shown are runs spread over the frame, and those with errors or warnings.".to_owned()
        }),
        (!is_cut && log.steps.iter().any(|step| step.is_gap()))
            .then(|| format!("Between one begin and its end, the first {MAX_IN_PRIMITIVE} calls are shown.")),
        is_cut.then(|| {
            format!("After {}, calls were only counted.", counted(MAX_STEPS as u64, "step", "steps"))
        }),
        (pictures < draws).then(|| {
            format!(
                "There are {} for {}.",
                counted(pictures, "picture", "pictures"),
                counted(draws, "draw", "draws")
            )
        }),
        (log.film.scale > 1).then(|| format!("The pictures are scaled down to {width} × {height}.")),
        log.film
            .was_resized
            .then(|| "The canvas changed size, and the pictures from before that are left out.".to_owned()),
        (log.notes_left_out > 0).then(|| {
            format!(
                "Left out: {}.",
                counted(log.notes_left_out, "more error or warning", "more errors and warnings")
            )
        }),
    ];
    sentences.into_iter().flatten().collect()
}
