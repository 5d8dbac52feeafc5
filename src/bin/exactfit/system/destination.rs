//! Where results go.

use std::fmt::Display;
use std::fs::{self, File};
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use exactfit::job::Error;
use tempfile::TempPath;

use super::failure::{Failure, Result, warn};
use super::progress;

/// The extensions that promise a format of geometry or of pictures.
const KNOWN: [&str; 19] = [
    "stl", "obj", "ply", "off", "3mf", "step", "stp", "iges", "igs", "glb", "gltf", "amf", "svg", "dxf",
    "dwg", "wkt", "geojson", "png", "pdf",
];

#[derive(Args)]
pub struct Destination {
    /// Write to this file, which is replaced only when the result is whole
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

/// An open destination. Dropped without `finish`, it leaves the old file as it was.
pub struct Sink {
    name: String,
    writer: BufWriter<Box<dyn Write>>,
    replacement: Option<Replacement>,
}

struct Replacement {
    file: File,
    temporary: TempPath,
    target: PathBuf,
}

impl Destination {
    pub const STDOUT: Self = Self { output: None };

    /// The file of a flag that writes something beside the answer, which goes to `taken`.
    pub fn beside(flag: &str, path: PathBuf, taken: &[&Self]) -> Result<Self> {
        let destination = Self { output: Some(path) };
        if taken.iter().any(|other| destination.is_same_as(other)) {
            return Err(Failure::new(flag, "the answer goes there too; send one of them elsewhere"));
        }
        Ok(destination)
    }

    /// The format that the file's extension names.
    pub fn format<F: ValueEnum>(&self) -> Option<F> {
        F::from_str(self.output.as_ref()?.extension()?.to_str()?, true).ok()
    }

    /// The format that is given, or else that of the extension. With neither the caller writes a summary, and there is a
    /// warning if the extension promises something else.
    pub fn format_unless<F: ValueEnum>(&self, given: Option<F>) -> Option<F> {
        let format = given.or_else(|| self.format());
        if format.is_none() {
            self.warn_of_extension("a summary");
        }
        format
    }

    pub fn has_extension(&self, known: &str) -> bool {
        self.promise().is_some_and(|(_, extension)| extension == known)
    }

    /// The file's name and its extension, if that promises a format.
    fn promise(&self) -> Option<(String, &'static str)> {
        let path = self.output.as_ref()?;
        let extension = path.extension()?;
        let known = KNOWN.into_iter().find(|known| extension.eq_ignore_ascii_case(known))?;
        Some((path.display().to_string(), known))
    }

    /// For a file that gets `content` whatever its extension is: warns if that promises a format.
    pub fn warn_of_extension(&self, content: &str) {
        if let Some((name, extension)) = self.promise() {
            warn(format_args!(
                "{name}: this result is not written as .{extension}, so the file gets {content}"
            ));
        }
    }

    /// Refuses an extension that promises a format. `choices` are those that can be written.
    pub fn refuse_extension(&self, choices: &str) -> Result<()> {
        self.promise().map_or(Ok(()), |(name, extension)| {
            Err(Failure::new(&name, format_args!("this result is not written as .{extension}; {choices}")))
        })
    }

    /// Opens it for a function that writes bit by bit, and gets a name for its errors.
    pub fn stream<T>(
        &self,
        write: impl FnOnce(&mut dyn Write, &str) -> std::result::Result<T, Error>,
    ) -> Result<T> {
        let mut sink = self.open()?;
        let written = write(&mut sink.writer, &sink.name);
        progress::clear();
        let written = written?;
        sink.finish().map(|()| written)
    }

    /// Opens it for one of the library's writers.
    pub fn write<T>(&self, write: impl FnOnce(&mut dyn Write) -> io::Result<T>) -> Result<T> {
        progress::clear();
        self.stream(|out, name| write(out).map_err(|error| Error::unwritable(name, &error)))
    }

    /// Writes one text and a line break.
    pub fn write_line(&self, text: impl Display) -> Result<()> {
        self.write(|out| writeln!(out, "{text}"))
    }

    pub fn is_stdout(&self) -> bool {
        self.output.as_ref().is_none_or(|path| path.as_os_str() == "-")
    }

    pub fn is_terminal(&self) -> bool {
        match self.output.as_ref().filter(|_| !self.is_stdout()) {
            None => io::stdout().is_terminal(),
            Some(path) => {
                is_device(path) && File::options().write(true).open(path).is_ok_and(|file| file.is_terminal())
            }
        }
    }

    fn is_same_as(&self, other: &Self) -> bool {
        match [self, other]
            .map(|destination| destination.output.as_ref().filter(|_| !destination.is_stdout()))
        {
            [Some(first), Some(second)] => resolved(first).ok() == resolved(second).ok(),
            [first, second] => first == second,
        }
    }

    pub fn open(&self) -> Result<Sink> {
        let (name, (writer, replacement)) = match self.output.as_ref().filter(|_| !self.is_stdout()) {
            None => ("standard output".to_owned(), (Box::new(io::stdout().lock()) as Box<dyn Write>, None)),
            Some(path) => {
                let name = path.display().to_string();
                let opened = open_file(path).map_err(|error| Error::unwritable(&name, &error))?;
                (name, opened)
            }
        };
        Ok(Sink { name, writer: BufWriter::with_capacity(1 << 16, writer), replacement })
    }
}

/// Whether a path names a device. Opening a pipe only to look at it would end it for its reader.
#[cfg(unix)]
fn is_device(path: &Path) -> bool {
    use std::os::unix::fs::FileTypeExt;
    fs::metadata(path).is_ok_and(|found| found.file_type().is_char_device())
}

#[cfg(not(unix))]
fn is_device(_: &Path) -> bool {
    false
}

/// The file that a path names, which need not exist yet.
fn resolved(path: &Path) -> io::Result<PathBuf> {
    fs::canonicalize(path).or_else(|_| {
        let path = std::path::absolute(path)?;
        let folder = path.parent().and_then(|folder| fs::canonicalize(folder).ok());
        Ok(folder.zip(path.file_name()).map_or(path.clone(), |(folder, name)| folder.join(name)))
    })
}

fn open_file(path: &Path) -> io::Result<(Box<dyn Write>, Option<Replacement>)> {
    let old = fs::metadata(path).ok();
    // A device or a pipe cannot be replaced, and a link should keep pointing where it does.
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return Ok((Box::new(File::create(path)?), None));
    }
    let target = resolved(path)?;
    let create = |path: &Path| File::options().write(true).create_new(true).open(path);
    let folder = target.parent().unwrap_or(&target);
    let (file, temporary) =
        tempfile::Builder::new().prefix(".exactfit-").make_in(folder, create)?.into_parts();
    if let Some(old) = old {
        file.set_permissions(old.permissions())?;
    }
    Ok((Box::new(file.try_clone()?), Some(Replacement { file, temporary, target })))
}

impl Sink {
    /// Writes one text and a line break, which are the whole file.
    pub fn finish_with_line(mut self, text: &str) -> Result<()> {
        writeln!(self.writer, "{text}").map_err(|error| Error::unwritable(&self.name, &error))?;
        self.finish()
    }

    fn finish(mut self) -> Result<()> {
        let replace = |Replacement { file, temporary, target }| {
            file.sync_all()?;
            Ok(temporary.persist(target)?)
        };
        let flushed = self.writer.flush();
        flushed
            .and_then(|()| self.replacement.map_or(Ok(()), replace))
            .map_err(|error| Error::unwritable(&self.name, &error).into())
    }
}
