//! A certificate as JSON. Nothing here asks whether it is true.

use std::borrow::Cow;
use std::fmt;
use std::fs::File;
use std::io::{self, BufRead, BufReader, BufWriter, Read, Write};
use std::marker::PhantomData;
use std::path::Path;

use flate2::Compression;
use flate2::bufread::MultiGzDecoder;
use flate2::write::GzEncoder;
use serde::de::value::MapAccessDeserializer;
use serde::de::{MapAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize};

use crate::error::{Error, Result};
use crate::files::{Staged, is_compressed};
use crate::graph::Move;

pub(super) const FORMAT: i64 = 1;

/// Of the JSON, after unpacking.
const MOST_BYTES: u64 = 256 << 20;

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct CertificateFile<'a> {
    pub format: i64,
    #[serde(borrow)]
    pub edges: Vec<(Named<'a>, Named<'a>)>,
    pub sequence: Vec<Move>,
    pub multiplications: i64,
    pub bound: i64,
    pub scale: i64,
    #[serde(borrow)]
    pub paths: Vec<Object<NamedPath<'a>>>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct NamedPath<'a> {
    #[serde(borrow)]
    pub vertices: Vec<Named<'a>>,
    pub worths: Cow<'a, [i64]>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Named<'a>(#[serde(borrow)] pub Cow<'a, str>);

/// A struct that must be written with its keys: serde would also take a list of its values.
#[derive(Serialize)]
pub(super) struct Object<T>(pub T);

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Object<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Keys<T>(PhantomData<T>);

        impl<'de, T: Deserialize<'de>> Visitor<'de> for Keys<T> {
            type Value = T;

            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str("an object")
            }

            fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<T, A::Error> {
                T::deserialize(MapAccessDeserializer::new(map))
            }
        }

        deserializer.deserialize_map(Keys(PhantomData)).map(Self)
    }
}

/// The file's JSON, unpacked if it is gzip, whatever its name.
pub(super) fn read(path: &Path) -> Result<Vec<u8>> {
    let unpacked = || {
        let (mut file, mut text) = (BufReader::new(File::open(path)?), Vec::new());
        match file.fill_buf()?.starts_with(&[0x1f, 0x8b]) {
            true => MultiGzDecoder::new(file).take(MOST_BYTES + 1).read_to_end(&mut text)?,
            false => file.take(MOST_BYTES + 1).read_to_end(&mut text)?,
        };
        match text.len() as u64 > MOST_BYTES {
            true => Err(io::Error::other("it is past the limit of 256 MiB for a certificate")),
            false => Ok(text),
        }
    };
    unpacked().map_err(|cause| Error::reading(path, &cause))
}

pub(super) fn parse(text: &[u8]) -> Result<CertificateFile<'_>> {
    let none = |cause: &dyn fmt::Display| {
        Error::input(format!(
            "this is no certificate: {cause}; `jacmip solve --certificate` writes one"
        ))
    };
    let Object(file): Object<CertificateFile<'_>> =
        serde_json::from_slice(text).map_err(|cause| {
            let cause =
                cause.to_string().replace("expected i64", "expected an integer within 64 bits");
            none(&cause)
        })?;
    match file.format {
        FORMAT => Ok(file),
        other => {
            Err(none(&format_args!("its format is {other}, and this release knows only {FORMAT}")))
        }
    }
}

pub(super) fn save(certificate: &CertificateFile<'_>, path: &Path) -> Result<()> {
    let write = |out: &mut dyn Write| {
        let mut out = BufWriter::with_capacity(1 << 16, out);
        serde_json::to_writer(&mut out, certificate)?;
        out.write_all(b"\n").and_then(|()| out.flush())
    };
    let (staged, ()) = Staged::new(path, |file| {
        if !is_compressed(path) {
            return write(file);
        }
        let mut encoder = GzEncoder::new(file, Compression::new(2));
        write(&mut encoder).and_then(|()| encoder.try_finish())
    })?;
    staged.commit()
}
