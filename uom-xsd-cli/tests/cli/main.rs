//! The command as its users run it.

mod check;
mod generate;
mod measures;
#[cfg(feature = "vendor")]
mod server;
#[cfg(feature = "vendor")]
mod vendor;

use std::fs;
use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

/// An empty folder to run the command in.
struct Sandbox(tempfile::TempDir);

#[derive(Debug)]
struct Outcome {
    status: i32,
    out: String,
    err: String,
}

impl Sandbox {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) -> &Self {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
        self
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// Every file in the sandbox, sorted.
    fn files(&self) -> Vec<String> {
        let (mut files, mut pending) = (Vec::new(), vec![self.0.path().to_owned()]);
        while let Some(path) = pending.pop() {
            match fs::read_dir(&path) {
                Ok(entries) => pending.extend(entries.map(|entry| entry.unwrap().path())),
                Err(_) => files.push(
                    path.strip_prefix(self.0.path())
                        .unwrap()
                        .to_string_lossy()
                        .replace('\\', "/"),
                ),
            }
        }
        files.sort();
        files
    }

    /// The command with these space-separated arguments, and none of the machine's proxies.
    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_uom-xsd"));
        command
            .current_dir(self.0.path())
            .args(arguments.split_whitespace());
        for name in ["HTTP_PROXY", "HTTPS_PROXY", "ALL_PROXY", "NO_PROXY"] {
            command.env_remove(name).env_remove(name.to_lowercase());
        }
        command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        command
    }

    fn run(&self, arguments: &str) -> Outcome {
        Outcome::of(&mut self.command(arguments), b"")
    }
}

impl Outcome {
    fn of(command: &mut Command, input: &[u8]) -> Self {
        let mut child = command.spawn().unwrap();
        // The command may end before it has read its input.
        let _ = child.stdin.take().unwrap().write_all(input);
        let output = child.wait_with_output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self {
            status: output.status.code().unwrap(),
            out: text(output.stdout),
            err: text(output.stderr),
        }
    }

    /// Asserts the exit status, and that standard error holds each of `messages`.
    #[track_caller]
    fn ends(self, status: i32, messages: &[&str]) -> Self {
        assert_eq!(self.status, status, "{self:#?}");
        for message in messages {
            assert!(
                self.err.contains(message),
                "no `{message}` in:\n{}",
                self.err
            );
        }
        self
    }
}

fn schema(content: &str) -> String {
    format!("<xs:schema xmlns:xs='http://www.w3.org/2001/XMLSchema'>\n{content}\n</xs:schema>")
}

/// A sandbox with `well.xsd`, whose `well` holds any number of `depth` and then of `log`.
fn well_sandbox() -> Sandbox {
    let measure = |name: &str, base: &str| {
        format!(
            "<xs:element name='{name}' minOccurs='0' maxOccurs='unbounded' nillable='true'>
               <xs:complexType><xs:simpleContent><xs:extension base='{base}'>
                 <xs:attribute name='uom' type='xs:string' use='required'/>
               </xs:extension></xs:simpleContent></xs:complexType></xs:element>"
        )
    };
    let sandbox = Sandbox::new();
    let (depth, log) = (measure("depth", "xs:double"), measure("log", "Doubles"));
    sandbox.write("well.xsd", schema(&format!(
        "<xs:simpleType name='Doubles'><xs:list itemType='xs:double'/></xs:simpleType>
         <xs:element name='well'><xs:complexType><xs:sequence>{depth}{log}</xs:sequence></xs:complexType></xs:element>"
    )));
    sandbox
}

fn well(content: &str) -> String {
    format!("<well xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance'>\n{content}</well>")
}

#[test]
fn help_has_examples_and_a_wrong_call_exits_with_2() {
    let sandbox = Sandbox::new();
    for command in ["", "check", "measures", "generate"] {
        assert!(
            sandbox
                .run(&format!("{command} --help"))
                .ends(0, &[])
                .out
                .contains("Examples:")
        );
        sandbox.run(command).ends(2, &["Usage:"]);
    }
    assert_eq!(
        sandbox.run("--version").out,
        concat!("uom-xsd ", env!("CARGO_PKG_VERSION"), "\n")
    );
    sandbox
        .run("measures --vocabulary imperial a.xml")
        .ends(2, &["posc"]);
    sandbox
        .run("measures --limit height=3 a.xml")
        .ends(2, &["text-size"]);
    sandbox.run("measures --alias ft a.xml").ends(2, &["`=`"]);
    sandbox.run("measures - -").ends(2, &["only once"]);
}
