//! Showing a folder on this machine alone.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::{Ipv4Addr, TcpListener, TcpStream};
use std::path::{Path, PathBuf};
use std::time::Duration;
use std::{fs, thread};

use anyhow::{Result, anyhow};

const MAX_REQUEST: u64 = 64 << 10;
const PATIENCE: Duration = Duration::from_secs(60);

pub fn serve(folder: &Path, port: u16) -> Result<()> {
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port))
        .map_err(|error| anyhow!("cannot listen on port {port}: {error}. Give another --port."))?;
    println!(
        "Open http://localhost:{}/ and press Ctrl+C here when you are done.",
        listener.local_addr()?.port()
    );
    // A browser opens connections before it needs them, so none may wait for another.
    thread::scope(|scope| {
        listener.incoming().flatten().for_each(|stream| _ = scope.spawn(move || answer(folder, &stream)))
    });
    Ok(())
}

fn answer(folder: &Path, mut stream: &TcpStream) -> io::Result<()> {
    stream.set_read_timeout(Some(PATIENCE))?;
    let lines = BufReader::new(stream.take(MAX_REQUEST)).lines();
    let head: Vec<_> = lines.map_while(Result::ok).take_while(|line| !line.is_empty()).collect();
    let Some(url) = head.first().and_then(|line| line.split(' ').nth(1)) else { return Ok(()) };
    let (status, kind, body) =
        match file_of(folder, url).and_then(|path| Some((kind(&path), fs::read(path).ok()?))) {
            Some((kind, bytes)) => ("200 OK", kind, bytes),
            None => ("404 Not Found", "text/plain", "There is no such file.".into()),
        };
    let head = format!(
        "HTTP/1.0 {status}\r\nContent-Type: {kind}\r\nContent-Length: {}\r\nCache-Control: no-store\r\n\r\n",
        body.len()
    );
    stream.write_all(&[head.as_bytes(), &body].concat())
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
