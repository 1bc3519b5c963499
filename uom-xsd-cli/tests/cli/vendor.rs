use crate::server::{Reply, Server};
use crate::{Outcome, Sandbox, schema};

const HALF: &str = "HTTP/1.1 200 OK\r\nContent-Length: 500\r\n\r\n<xs:schema";

fn including(locations: &[&str]) -> String {
    schema(
        &locations
            .iter()
            .map(|location| format!("<xs:include schemaLocation='{location}'/>"))
            .collect::<String>(),
    )
}

fn declaring(element: &str) -> Reply {
    Reply::Body(schema(&format!("<xs:element name='{element}'/>")))
}

fn vendor(sandbox: &Sandbox, server: &Server, rest: &str) -> Outcome {
    sandbox.run(&format!("vendor --into xsd {}{rest}", server.url))
}

/// Asserts that `check`, which never uses the network, finds each element from `root`.
#[track_caller]
fn assert_declares(sandbox: &Sandbox, root: &str, elements: &[&str]) {
    for element in elements {
        let mut check = sandbox.command(&format!(
            "check --schema {root} --catalog xsd/catalog.xml -"
        ));
        Outcome::of(&mut check, format!("<{element}/>").as_bytes()).ends(0, &[]);
    }
}

#[test]
fn mirrors_by_host_and_path_and_fetches_each_file_once() {
    let other = Server::start(|_, _| declaring("c"));
    let remote = format!("{}/c%20d.xsd", other.url);
    let root = including(&["../b.xsd", r"..\b.xsd", &remote]);
    let served = root.clone();
    let server = Server::start(move |target, _| {
        Reply::Body(if target == "/b.xsd" {
            including(&["1/a.xsd"])
        } else {
            served.clone()
        })
    });
    let sandbox = Sandbox::new();
    let outcome = vendor(&sandbox, &server, "/1/a.xsd").ends(0, &["Saved 3 schemas"]);

    let path = format!("{}/1/a.xsd", server.folder);
    assert_eq!(
        outcome.out,
        format!(
            "uom_xsd_codegen::Config::new()\n    .schema(\"{path}\")\n    .catalog(\"xsd/catalog.xml\")\n    .build(\"a\")?;\n"
        )
    );
    assert_eq!(server.requests(), ["/1/a.xsd", "/b.xsd"]);
    assert_eq!(sandbox.read(&path), root);
    assert!(
        sandbox
            .files()
            .contains(&format!("{}/c d.xsd", other.folder))
    );
    assert_eq!(sandbox.files().len(), 4);
    assert_declares(&sandbox, &path, &["c"]);
}

#[test]
fn redirected_schemas_are_found_under_their_old_names() {
    let server = Server::start(|target, _| match target {
        "/old.xsd" => Reply::Redirect("/new/a.xsd".into()),
        "/new/a.xsd" => Reply::Body(including(&["b.xsd", "moved.xsd"])),
        "/new/b.xsd" => declaring("b"),
        "/new/moved.xsd" => Reply::Redirect("../c.xsd".into()),
        "/c.xsd" => declaring("c"),
        _ => Reply::Status(404),
    });
    let sandbox = Sandbox::new();
    sandbox.write("app.xsd", including(&["parts/part.xsd"]));
    sandbox.write(
        "parts/part.xsd",
        including(&["../app.xsd", &format!("{}/old.xsd", server.url)]),
    );
    let outcome = sandbox
        .run("vendor app.xsd --into xsd")
        .ends(0, &["`moved.xsd` is now `../c.xsd`"]);
    assert!(outcome.out.contains(".schema(\"app.xsd\")"));
    assert_declares(&sandbox, "app.xsd", &["b", "c"]);
}

#[test]
fn odd_locations_stay_inside_the_folder_and_still_resolve() {
    let server = Server::start(|target, _| match target {
        "/a.xsd" => Reply::Body(including(&[
            "../../../x",
            "/x/y.xsd",
            "..%2f..%2f..%2fz.xsd",
            "q?v=1&amp;w",
            "q?v=2",
            "X/Y.xsd",
        ])),
        _ => declaring(&target.replace(|c: char| !c.is_ascii_alphanumeric(), "_")),
    });
    let sandbox = Sandbox::new();
    vendor(&sandbox, &server, "/a.xsd").ends(0, &["Saved 7 schemas"]);
    assert_eq!(
        sandbox
            .files()
            .iter()
            .filter(|file| !file.starts_with(&server.folder))
            .collect::<Vec<_>>(),
        ["xsd/catalog.xml"]
    );
    assert_declares(
        &sandbox,
        &format!("{}/a.xsd", server.folder),
        &["_x", "_x_y_xsd", "_q_v_1_w", "_q_v_2", "_X_Y_xsd"],
    );
}

#[test]
fn a_second_run_adds_to_the_catalog() {
    let servers = [
        Server::start(|_, _| declaring("a")),
        Server::start(|_, _| declaring("b")),
    ];
    let sandbox = Sandbox::new();
    for server in &servers {
        vendor(&sandbox, server, "/s?latest").ends(0, &[]);
    }
    let catalog = sandbox.read("xsd/catalog.xml");
    vendor(&sandbox, &servers[0], "/s?latest").ends(0, &[]);
    assert_eq!(sandbox.read("xsd/catalog.xml"), catalog);
    let [a, b] = servers.map(|server| format!("{}/s?latest", server.url));
    assert_declares(
        sandbox.write("app.xsd", including(&[&a, &b])),
        "app.xsd",
        &["a", "b"],
    );
}

/// Asserts how a run ends whose second file gets `reply`, and that it writes nothing.
#[track_caller]
fn assert_fails(reply: fn() -> Reply, options: &str, status: i32, message: &str) -> Server {
    let server = Server::start(move |target, _| {
        if target == "/a.xsd" {
            Reply::Body(including(&["b.xsd"]))
        } else {
            reply()
        }
    });
    let sandbox = Sandbox::new();
    vendor(&sandbox, &server, &format!("/a.xsd {options}")).ends(status, &[message, "/a.xsd:2"]);
    assert!(!sandbox.path("xsd").exists());
    server
}

#[test]
fn a_missing_file_is_not_tried_again() {
    assert_eq!(
        assert_fails(|| Reply::Status(404), "", 2, "404 Not Found")
            .requests()
            .len(),
        2
    );
}

#[test]
fn what_is_no_schema_is_refused() {
    assert_fails(
        || Reply::Body("<!DOCTYPE html><html><br></html>".into()),
        "",
        3,
        "HTML page",
    );
    assert_fails(|| Reply::Body("<html/>".into()), "", 3, "HTML page");
    assert_fails(|| Reply::Body("<Error/>".into()), "", 3, "not a schema");
}

#[test]
fn redirects_must_end_and_stay_on_the_web() {
    assert_fails(
        || Reply::Redirect("b.xsd".into()),
        "",
        2,
        "redirects more than 10 times",
    );
    assert_fails(
        || Reply::Redirect("file:///absent.xsd".into()),
        "",
        2,
        "only http and https",
    );
}

#[test]
fn a_remote_schema_cannot_name_a_local_file() {
    let sandbox = Sandbox::new();
    let local = format!(
        "file://{}",
        sandbox
            .write("own.xsd", schema(""))
            .path("own.xsd")
            .display()
    );
    let server = Server::start(move |_, _| Reply::Body(including(&[&local])));
    vendor(&sandbox, &server, "/a.xsd").ends(2, &["only http and https"]);
}

#[test]
fn a_silent_server_times_out() {
    assert_fails(
        || Reply::Stall(""),
        "--timeout 2 --retries 0",
        2,
        "timed out",
    );
}

#[test]
fn a_reply_that_stalls_halfway_times_out() {
    assert_fails(
        || Reply::Stall(HALF),
        "--timeout 2 --retries 0",
        2,
        "timed out",
    );
}

#[test]
fn passing_faults_are_tried_again() {
    let server = Server::start(|_, earlier| match earlier {
        0 => Reply::Status(503),
        1 => Reply::Cut(HALF),
        _ => declaring("a"),
    });
    vendor(&Sandbox::new(), &server, "/a.xsd").ends(0, &[]);
    assert_fails(|| Reply::Status(500), "--retries 1", 2, "tried 2 times");
}

#[test]
fn size_and_count_are_limited() {
    let size = including(&["b.xsd"]).len();
    let server = Server::start(|_, _| Reply::Body(including(&["b.xsd"])));
    let run = |options: String| vendor(&Sandbox::new(), &server, &format!("/a.xsd {options}"));
    run(format!("--max-size {size} --max-files 2")).ends(0, &[]);
    run(format!("--max-size {}", size - 1)).ends(2, &["--max-size"]);
    run("--max-files 1".into()).ends(2, &["--max-files"]);
}

#[test]
fn proxy_settings_are_honoured() {
    let (server, proxy) = (
        Server::start(|_, _| declaring("direct")),
        Server::start(|_, _| declaring("proxied")),
    );
    let (sandbox, url) = (Sandbox::new(), format!("{}/a.xsd", server.url));
    for (no_proxy, element) in [("", "proxied"), ("127.0.0.1", "direct")] {
        let mut command = sandbox.command(&format!("vendor {url} --into xsd"));
        Outcome::of(
            command
                .env("http_proxy", &proxy.url)
                .env("no_proxy", no_proxy),
            b"",
        )
        .ends(0, &[]);
        assert!(
            sandbox
                .read(&format!("{}/a.xsd", server.folder))
                .contains(element)
        );
    }
    assert_eq!(proxy.requests(), [url]);
}

#[cfg(unix)]
#[test]
fn a_symbolic_link_is_not_written_through() {
    let server = Server::start(|_, _| declaring("a"));
    let sandbox = Sandbox::new();
    sandbox.write("outside/kept", "").write("xsd/kept", "");
    std::os::unix::fs::symlink(sandbox.path("outside"), sandbox.path(&server.folder)).unwrap();
    vendor(&sandbox, &server, "/a.xsd").ends(2, &["symbolic link"]);
    assert!(!sandbox.path("outside/a.xsd").exists());
}
