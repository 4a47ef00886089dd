//! Showing a folder on this machine alone.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow};
use tiny_http::{Header, Response, Server};

pub fn serve(folder: &Path, port: u16) -> Result<()> {
    let server = Server::http(("127.0.0.1", port))
        .map_err(|error| anyhow!("cannot listen on port {port}: {error}. Give another --port."))?;
    println!(
        "Open http://localhost:{}/ and press Ctrl+C here when you are done.",
        server.server_addr().to_ip().map_or(port, |address| address.port())
    );
    for request in server.incoming_requests() {
        let file = file_of(folder, request.url()).and_then(|path| Some((fs::read(&path).ok()?, kind(&path))));
        let (status, (bytes, kind)) =
            file.map_or((404, ("There is no such file.".into(), "text/plain")), |file| (200, file));
        let headers = [("Content-Type", kind), ("Cache-Control", "no-store")]
            .into_iter()
            .flat_map(|(name, value)| Header::from_bytes(name, value));
        // The browser may have gone.
        let _ = request.respond(
            headers.fold(Response::from_data(bytes).with_status_code(status), Response::with_header),
        );
    }
    Ok(())
}

/// It takes only plain names, so that no request leaves the folder.
fn file_of(folder: &Path, url: &str) -> Option<PathBuf> {
    let steps = url.split(['?', '#']).next()?.split('/').filter(|step| !step.is_empty());
    let is_plain = |step: &str| {
        !step.starts_with('.')
            && step.chars().all(|letter| letter.is_alphanumeric() || "._-".contains(letter))
    };
    let path = steps
        .map(|step| is_plain(step).then_some(step))
        .try_fold(folder.to_owned(), |path, step| Some(path.join(step?)))?;
    Some(if path.is_dir() { path.join("index.html") } else { path })
}

fn kind(path: &Path) -> &'static str {
    match path.extension().and_then(|extension| extension.to_str()) {
        Some("html") => "text/html; charset=utf-8",
        Some("js") => "text/javascript",
        Some("json") => "application/json",
        Some("wasm") => "application/wasm",
        _ => "application/octet-stream",
    }
}
