//! A small HTTP server on the loopback address.

use std::io::{self, BufRead, BufReader, Write};
use std::net::{TcpListener, TcpStream};
use std::sync::{Arc, Mutex};
use std::thread;

pub enum Reply {
    Body(String),
    Status(u16),
    Redirect(String),
    /// These bytes, and then silence until the client hangs up.
    Stall(&'static str),
    /// These bytes, and then the connection closes.
    Cut(&'static str),
}

pub struct Server {
    /// Such as `http://127.0.0.1:4000`.
    pub url: String,
    /// The folder in which its files are mirrored.
    pub folder: String,
    requests: Arc<Mutex<Vec<String>>>,
}

impl Server {
    /// `reply` gets the request's target, and how often that was asked for before.
    pub fn start(reply: impl Fn(&str, usize) -> Reply + Send + 'static) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let port = listener.local_addr().unwrap().port();
        let requests = Arc::new(Mutex::new(Vec::new()));
        let log = requests.clone();
        thread::spawn(move || {
            for stream in listener.incoming().flatten() {
                let head: Vec<_> = BufReader::new(&stream)
                    .lines()
                    .map_while(Result::ok)
                    .take_while(|line| !line.is_empty())
                    .collect();
                let Some(target) = head.first().and_then(|line| line.split(' ').nth(1)) else {
                    continue;
                };
                let earlier = {
                    let mut log = log.lock().unwrap();
                    log.push(target.to_owned());
                    log.iter().filter(|other| *other == target).count() - 1
                };
                // The client may hang up first, as when a file is too large.
                let _ = send(stream, reply(target, earlier));
            }
        });
        Self {
            url: format!("http://127.0.0.1:{port}"),
            folder: format!("xsd/127.0.0.1_{port}"),
            requests,
        }
    }

    pub fn requests(&self) -> Vec<String> {
        self.requests.lock().unwrap().clone()
    }
}

fn send(mut stream: TcpStream, reply: Reply) -> io::Result<()> {
    let (status, header, body) = match reply {
        Reply::Body(body) => (200, String::new(), body),
        Reply::Status(status) => (status, String::new(), "<html>Sorry</html>".into()),
        Reply::Redirect(location) => (302, format!("Location: {location}\r\n"), String::new()),
        Reply::Cut(bytes) => return stream.write_all(bytes.as_bytes()),
        Reply::Stall(bytes) => {
            stream.write_all(bytes.as_bytes())?;
            return io::copy(&mut stream, &mut io::sink()).map(drop);
        }
    };
    write!(
        stream,
        "HTTP/1.1 {status} X\r\n{header}Connection: close\r\nContent-Length: {}\r\n\r\n{body}",
        body.len()
    )
}
