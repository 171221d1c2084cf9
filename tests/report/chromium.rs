//! Drives headless Chromium over its DevTools pipe, which needs no port and no driver.

use std::io::{BufRead, BufReader, Write};
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use serde_json::{Value, json};
use tempfile::TempDir;

/// Only there to turn a hang into a failure.
const PATIENCE: Duration = Duration::from_secs(120);

const FLAGS: [&str; 9] = [
    "--headless",
    "--remote-debugging-pipe",
    "--window-size=1440,1200",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
];

pub struct Chromium {
    process: Child,
    messages: Receiver<Value>,
    profile: TempDir,
    session: Option<Value>,
    calls: u64,
    loaded: bool,
    /// Console messages, uncaught exceptions and requests for anything but the page.
    complaints: Vec<String>,
}

impl Chromium {
    /// `None` where there is no browser, unless `DUCTSEQ_REQUIRE_BROWSER` is set.
    pub fn start(test: &str) -> Option<Self> {
        let Some(program) = find() else {
            let required = std::env::var_os("DUCTSEQ_REQUIRE_BROWSER").is_some();
            assert!(!required, "DUCTSEQ_REQUIRE_BROWSER is set, but there is no chromium on PATH");
            // Cargo captures eprintln!, but not the handle itself.
            let note = format!("\nleft out the browser test `{test}`: no chromium on PATH\n");
            std::io::stderr().write_all(note.as_bytes()).unwrap();
            return None;
        };
        let profile = tempfile::tempdir().unwrap();
        let is_root = profile.path().metadata().unwrap().uid() == 0;
        // Chromium takes commands on descriptor 3 and answers on 4.
        let mut process = Command::new("/bin/sh")
            .args(["-c", r#"exec "$0" "$@" 3<&0 4>&1 </dev/null >&2"#])
            .arg(program)
            .args(FLAGS)
            .args(is_root.then_some("--no-sandbox"))
            .arg(format!("--user-data-dir={}", profile.path().display()))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(std::fs::File::create(profile.path().join("log")).unwrap())
            .spawn()
            .unwrap();
        let (sender, messages) = channel();
        let answers = BufReader::new(process.stdout.take().unwrap()).split(0).map_while(Result::ok);
        std::thread::spawn(move || {
            let mut parsed = answers.map(|bytes| serde_json::from_slice(&bytes).unwrap());
            parsed.try_for_each(|message| sender.send(message))
        });
        let complaints = Vec::new();
        let mut browser =
            Self { process, messages, profile, session: None, calls: 0, loaded: false, complaints };
        let tab = browser.call("Target.createTarget", json!({"url": "about:blank"}));
        let tab = json!({"targetId": tab["targetId"], "flatten": true});
        browser.session = Some(browser.call("Target.attachToTarget", tab)["sessionId"].take());
        for domain in ["Page", "Runtime", "Log", "Network"] {
            browser.call(&format!("{domain}.enable"), json!({}));
        }
        Some(browser)
    }

    pub fn open(&mut self, page: &Path) {
        self.loaded = false;
        self.call("Page.navigate", json!({"url": format!("file://{}", page.display())}));
        while !self.loaded {
            self.receive();
        }
        self.assert_quiet();
    }

    pub fn call(&mut self, method: &str, params: Value) -> Value {
        self.calls += 1;
        let mut request = json!({"id": self.calls, "method": method, "params": params});
        if let Some(session) = &self.session {
            request["sessionId"] = session.clone();
        }
        let pipe = self.process.stdin.as_mut().unwrap();
        pipe.write_all(format!("{request}\0").as_bytes()).unwrap();
        loop {
            let mut message = self.receive();
            if message["id"] == self.calls {
                assert!(message["error"].is_null(), "{request}: {message}");
                return message["result"].take();
            }
        }
    }

    fn receive(&mut self) -> Value {
        let message = self.messages.recv_timeout(PATIENCE).unwrap_or_else(|cause| {
            let log = std::fs::read_to_string(self.profile.path().join("log"));
            panic!("chromium does not answer ({cause}):\n{}", log.unwrap_or_default())
        });
        let url = message["params"]["request"]["url"].as_str().unwrap_or_default();
        match message["method"].as_str().unwrap_or_default() {
            "Page.loadEventFired" => self.loaded = true,
            "Network.requestWillBeSent" if url.starts_with("file:") || url.starts_with("data:") => {
            }
            "Network.requestWillBeSent"
            | "Runtime.exceptionThrown"
            | "Runtime.consoleAPICalled"
            | "Log.entryAdded" => self.complaints.push(message.to_string()),
            _ => {}
        }
        message
    }

    /// The value of an expression, in which `$` finds an element and `$$` all that match.
    pub fn eval(&mut self, expression: &str) -> Value {
        let params = json!({
            "expression": expression,
            "includeCommandLineAPI": true,
            "returnByValue": true,
        });
        let mut answer = self.call("Runtime.evaluate", params);
        assert!(answer["exceptionDetails"].is_null(), "{expression}: {answer}");
        answer["result"]["value"].take()
    }

    /// The text of each element that matches.
    pub fn texts(&mut self, selector: &str) -> Vec<String> {
        let texts = self.eval(&format!("$$({selector:?}).map((element) => element.textContent)"));
        serde_json::from_value(texts).unwrap()
    }

    pub fn text(&mut self, selector: &str) -> String {
        self.texts(selector).concat()
    }

    /// Gives a field a value, as typing or choosing would.
    pub fn set(&mut self, selector: &str, value: &str) {
        self.eval(&format!(
            "$({selector:?}).value = {value:?};
             for (const kind of ['input', 'change']) $({selector:?}).dispatchEvent(new Event(kind))"
        ));
    }

    pub fn click(&mut self, selector: &str) {
        self.click_at(selector, "box.width / 2", "box.height / 2");
    }

    /// Clicks with the mouse. `x` and `y` count from the corner of the element's `box`.
    pub fn click_at(&mut self, selector: &str, x: &str, y: &str) {
        let point = self.eval(&format!(
            "{{ $({selector:?}).scrollIntoView({{block: 'center'}});
                const box = $({selector:?}).getBoundingClientRect();
                [box.x + {x}, box.y + {y}] }}"
        ));
        for kind in ["mouseMoved", "mousePressed", "mouseReleased"] {
            let event = json!({
                "type": kind, "x": point[0], "y": point[1], "button": "left", "clickCount": 1,
            });
            self.call("Input.dispatchMouseEvent", event);
        }
    }

    #[track_caller]
    pub fn assert_quiet(&mut self) {
        // Whatever the page has said arrives before this answer.
        self.eval("0");
        assert!(self.complaints.is_empty(), "{}", self.complaints.join("\n"));
    }
}

impl Drop for Chromium {
    fn drop(&mut self) {
        // It shuts down, with its helper processes, once its pipe is closed.
        drop(self.process.stdin.take());
        while self.messages.recv_timeout(Duration::from_secs(10)).is_ok() {}
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

fn find() -> Option<PathBuf> {
    let path = std::env::var_os("PATH")?;
    std::env::split_paths(&path)
        .flat_map(|folder| ["chromium", "chromium-browser"].map(|name| folder.join(name)))
        .find(|program| program.is_file())
}
