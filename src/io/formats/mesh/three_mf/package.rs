//! The parts of a 3MF archive, unpacked within the limit on the size of a file.

use std::collections::HashMap;
use std::io::Read;

use flate2::bufread::DeflateDecoder;
use rawzip::{CompressionMethod, ZipArchive, ZipArchiveEntryWayfinder, ZipSliceArchive};

use crate::base::{printable, quoted};
use crate::io::read::{Limit, ReadError, Reader, Source, Xml, children, decoded};

const RELATIONSHIPS: &str = "_rels/.rels";

#[derive(Clone, Copy)]
struct Entry {
    place: ZipArchiveEntryWayfinder,
    method: CompressionMethod,
    is_encrypted: bool,
    is_repeated: bool,
}

pub(super) struct Package<'a> {
    archive: ZipSliceArchive<&'a [u8]>,
    /// By [`normalised`] path.
    entries: HashMap<String, Entry>,
    reader: &'a Reader,
    /// How many more bytes may be unpacked.
    room: u64,
}

/// A part's path as it is compared: from the root, in lower case, and with escapes such as `%20` undone.
pub(super) fn normalised(path: &str) -> String {
    let mut pieces = path.split('%');
    let mut bytes = Vec::from(pieces.next().unwrap_or_default());
    for piece in pieces {
        match piece.get(..2).and_then(|digits| u8::from_str_radix(digits, 16).ok()) {
            Some(byte) => bytes.extend([byte].into_iter().chain(piece.bytes().skip(2))),
            None => bytes.extend([b'%'].into_iter().chain(piece.bytes())),
        }
    }
    let path = String::from_utf8_lossy(&bytes).replace('\\', "/").to_lowercase();
    printable(path.trim_start_matches("./").trim_start_matches('/'), usize::MAX)
}

fn corrupt<E>(_: E) -> ReadError {
    ReadError::new("its zip archive is cut off or corrupt")
}

impl<'a> Package<'a> {
    pub(super) fn open(bytes: &'a [u8], reader: &'a Reader) -> Result<Self, ReadError> {
        let (archive, mut entries) = (ZipArchive::from_slice(bytes).map_err(corrupt)?, HashMap::new());
        let mut listed = archive.entries();
        while let Some(record) = listed.next_entry().map_err(corrupt)? {
            let path = normalised(&String::from_utf8_lossy(record.file_path().as_bytes()));
            let (place, method) = (record.wayfinder(), record.compression_method());
            let (is_encrypted, is_repeated) = (record.flags().is_encrypted(), entries.contains_key(&path));
            entries.insert(path, Entry { place, method, is_encrypted, is_repeated });
        }
        Ok(Self { archive, entries, reader, room: reader.file_size })
    }

    pub(super) fn has(&self, path: &str) -> bool {
        self.entries.contains_key(path)
    }

    /// The path of the model part that has the build.
    pub(super) fn root_path(&mut self) -> Result<String, ReadError> {
        if !self.has(RELATIONSHIPS) {
            return Err(ReadError::new(
                "is a zip archive, but no 3MF: it has no `_rels/.rels`; unpack it first",
            ));
        }
        self.parse(RELATIONSHIPS, |xml| {
            let mut models = children(xml.root(), "Relationship")
                .filter(|node| node.attribute("Type").is_some_and(|kind| kind.ends_with("/3dmodel")));
            match (models.next(), models.next()) {
                (Some(only), None) => Ok(normalised(xml.attribute(only, "Target")?.0)),
                (_, Some(second)) => Err(xml.error(second, "this names a second root model")),
                (None, _) => Err(ReadError::new("names no 3D model, so the archive is no 3MF")),
            }
        })
    }

    /// What `read` makes of a part's XML. An error names the part.
    pub(super) fn parse<T>(
        &mut self,
        path: &str,
        read: impl FnOnce(&Xml) -> Result<T, ReadError>,
    ) -> Result<T, ReadError> {
        let entry = *self.entries.get(path).ok_or_else(|| {
            ReadError::new(format!("names the part {}, which is not in its archive", quoted(path)))
        })?;
        let parsed = self.unpack(entry).and_then(|bytes| {
            let source = Source::new(decoded(bytes)?, self.reader.clone());
            read(&Xml::parse(&source)?)
        });
        parsed.map_err(|error| error.in_part(path))
    }

    fn unpack(&mut self, entry: Entry) -> Result<Vec<u8>, ReadError> {
        let (packed, size) =
            (self.archive.get_entry(entry.place).map_err(corrupt)?, entry.place.uncompressed_size_hint());
        let data: Box<dyn Read> = match entry.method {
            _ if entry.is_repeated => return Err(ReadError::new("is in the archive twice")),
            _ if entry.is_encrypted => return Err(ReadError::new("is encrypted")),
            CompressionMethod::STORE => Box::new(packed.data()),
            CompressionMethod::DEFLATE => Box::new(DeflateDecoder::new(packed.data())),
            _ => return Err(ReadError::new("is packed by a method that 3MF does not allow")),
        };
        self.room = self.room.checked_sub(size).ok_or_else(|| {
            let limit = self.reader.file_size;
            ReadError::new(format!("once unpacked: larger than the limit of {limit} bytes"))
                .past(Limit::FileSize)
        })?;
        // One byte more than the stated size is enough to show that it is false.
        let mut bytes = Vec::new();
        packed
            .verifying_reader(data.take(size.saturating_add(1)))
            .read_to_end(&mut bytes)
            .map_err(corrupt)?;
        if bytes.len() as u64 == size { Ok(bytes) } else { Err(corrupt(())) }
    }
}
