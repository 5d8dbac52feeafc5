//! Unpacks gzip, as in `.svgz`, within the limit on the size of a file.

use std::io::{self, ErrorKind, Read};

use flate2::bufread::MultiGzDecoder;

use crate::io::read::{ReadError, Reader};

const MAGIC: [u8; 2] = [0x1f, 0x8b];

/// A decoder whose errors say what is wrong with the file.
struct Unpacker<'a>(MultiGzDecoder<&'a [u8]>);

impl Read for Unpacker<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer).map_err(|error| match error.kind() {
            ErrorKind::UnexpectedEof => io::Error::other("its gzip data is cut off"),
            _ => io::Error::other("its gzip data is corrupt"),
        })
    }
}

/// A file's bytes, unpacked if they are packed.
pub(super) fn unpacked(reader: &Reader, input: impl Read) -> Result<Vec<u8>, ReadError> {
    let bytes = reader.read_bytes(input)?;
    if !bytes.starts_with(&MAGIC) {
        return Ok(bytes);
    }
    match reader.read_bytes(Unpacker(MultiGzDecoder::new(&bytes))) {
        Ok(inner) if inner.starts_with(&MAGIC) => {
            Err(ReadError::new("is packed twice with gzip; unpack it first"))
        }
        Err(error) if error.limit().is_some() => Err(error.within("once unpacked")),
        result => result,
    }
}
