//! Ends an engine and its children together with this process, however that ends.
//!
//! No handler runs after SIGKILL, so the job falls to another process: a shell that waits for its input to close. The
//! system closes that pipe when this process is gone. The shell leads the engine's process group and starts first, so there
//! is no moment at which the engine runs unwatched. In a group of its own the engine also gets no Ctrl-C from the terminal,
//! which would look like its crash.

use std::io;
use std::process::{Child, Command};

/// Kills the watched processes when it is dropped. Outside Unix it does nothing.
pub(super) struct Watchdog(Option<Child>);

#[cfg(unix)]
impl Watchdog {
    /// The line that it reads is the engine's process id. That names the engine's own group if it has left ours, as
    /// `timeout` and `setsid` do, and 0 names ours.
    const SCRIPT: &str = r#"trap '' HUP INT TERM PIPE; read -r engine; read -r _
[ -z "$engine" ] || kill -s KILL -- "-$engine"; kill -s KILL 0"#;

    pub(super) fn spawn(engine: &mut Command) -> io::Result<(Child, Self)> {
        use std::io::Write;
        use std::os::unix::process::CommandExt;
        use std::process::Stdio;

        let mut shell = Command::new("/bin/sh");
        shell.args(["-c", Self::SCRIPT]).stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null());
        let shell = shell.process_group(0).spawn();
        let mut watchdog = Self(None);
        let shell = watchdog
            .0
            .insert(shell.map_err(|error| io::Error::other(format!("/bin/sh, which watches it: {error}")))?);
        let child = engine.process_group(shell.id().cast_signed()).spawn()?;
        if let Some(input) = &mut shell.stdin {
            // This fails only if the engine has already killed its whole group.
            let _ = input.write_all(format!("{}\n", child.id()).as_bytes());
        }
        Ok((child, watchdog))
    }
}

#[cfg(not(unix))]
impl Watchdog {
    pub(super) fn spawn(engine: &mut Command) -> io::Result<(Child, Self)> {
        Ok((engine.spawn()?, Self(None)))
    }
}

impl Watchdog {
    /// Kills what it watches, and waits until that is done.
    pub(super) fn strike(&mut self) {
        let Some(mut shell) = self.0.take() else { return };
        if let Some(mut input) = shell.stdin.take() {
            // A second line ends the wait even if a fork of this process holds the pipe open.
            let _ = io::Write::write_all(&mut input, b"\n\n");
        }
        let _ = shell.wait();
    }
}

impl Drop for Watchdog {
    fn drop(&mut self) {
        self.strike();
    }
}
