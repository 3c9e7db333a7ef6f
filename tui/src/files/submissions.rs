//! Reading what a class handed in. Nothing is unpacked to the disk, and no link is followed.

use std::fs::File;
use std::io::{self, BufReader, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use tpk_app::encoding::{self, DecodeError, Text};
use tpk_app::marking::Unread;
use tpk_app::marking::roll::{Entry, is_litter};
use tpk_languages::Language;
use walkdir::WalkDir;
use zip::ZipArchive;

use super::cause;
use super::read::unreadable;
use crate::failure::Failure;
use crate::setup::Setup;

/// A student's program may have this part of the bytes that any other may.
const PART_OF_SOURCE: u64 = 8;
const DEEPEST_FOLDER: usize = 32;
const MOST_ENTRIES: usize = 50_000;
const LARGEST_ZIP_MEGABYTES: u64 = 1000;
/// The bytes that may be read to learn what a zip holds.
const LARGEST_INDEX: u64 = 32 << 20;
/// The bytes that may be unpacked from one zip.
const MOST_UNPACKED: u64 = 256 << 20;

const LINK: &str = "it is a link or a device, and those are not followed";

pub(crate) struct Submissions {
    entries: Vec<Entry>,
    store: Store,
}

enum Store {
    /// For each entry, its path or why it cannot be read.
    Folder(Vec<Result<PathBuf, String>>),
    /// With the bytes that may still be unpacked.
    Zip(Mutex<(ZipArchive<BufReader<File>>, u64)>),
}

impl Submissions {
    /// A folder, a zip or one file. What is among `own` belongs to the teacher.
    pub(crate) fn open(path: &Path, own: &[&Path]) -> Result<Self, Failure> {
        let refuse = |cause: String| unreadable(path, &cause);
        let real = path.canonicalize().map_err(|error| refuse(cause(&error)))?;
        if real.is_dir() {
            std::fs::read_dir(&real).map_err(|error| refuse(cause(&error)))?;
            let own: Vec<PathBuf> = own.iter().filter_map(|it| it.canonicalize().ok()).collect();
            return Ok(Self::of_folder(&real, &own));
        }
        if !real.is_file() {
            return Err(refuse("it is not an ordinary file".into()));
        }
        if path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("zip")) {
            return Self::of_zip(&real).map_err(refuse);
        }
        let name = path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned();
        let entry = Entry { parts: vec![name], is_folder: false };
        Ok(Self { entries: vec![entry], store: Store::Folder(vec![Ok(real)]) })
    }

    fn of_folder(folder: &Path, own: &[PathBuf]) -> Self {
        let (mut entries, mut paths) = (Vec::new(), Vec::new());
        let mut walk = WalkDir::new(folder).min_depth(1).max_depth(DEEPEST_FOLDER).into_iter();
        while let Some(found) = walk.next() {
            let (path, is_folder, trouble) = match &found {
                Ok(found) => {
                    let kind = found.file_type();
                    (found.path(), kind.is_dir(), (!kind.is_file()).then(|| LINK.to_owned()))
                }
                Err(error) => (error.path().unwrap_or(folder), false, error.io_error().map(cause)),
            };
            let inside = path.iter().skip(folder.iter().count());
            let parts: Vec<String> = inside.map(name_of).collect();
            let is_own = own.iter().any(|it| it == path);
            if is_folder && (is_own || parts.last().is_some_and(|name| is_litter(name))) {
                walk.skip_current_dir();
            }
            if !is_own {
                entries.push(Entry { parts, is_folder });
                paths.push(trouble.map_or_else(|| Ok(path.to_owned()), Err));
            }
        }
        Self { entries, store: Store::Folder(paths) }
    }

    fn of_zip(path: &Path) -> Result<Self, String> {
        let open = || File::open(path).map(BufReader::new).map_err(|error| cause(&error));
        let advice = "unpack it, and name the folder";
        if path.metadata().is_ok_and(|it| it.len() > LARGEST_ZIP_MEGABYTES << 20) {
            return Err(format!("it is larger than {LARGEST_ZIP_MEGABYTES} MB; {advice}"));
        }
        let damaged = |error| format!("it is no zip, or is damaged ({error})");
        let mut metered = Metered { inner: open()?, left: LARGEST_INDEX };
        let count = ZipArchive::new(&mut metered).map(|archive| archive.len());
        if metered.left == 0 || count.as_ref().is_ok_and(|&count| count > MOST_ENTRIES) {
            return Err(format!(
                "it is damaged, or holds more than {MOST_ENTRIES} files; {advice}"
            ));
        }
        let count = count.map_err(damaged)?;
        let mut archive = ZipArchive::new(open()?).map_err(damaged)?;
        let entry = |index| {
            let file = archive.by_index_raw(index)?;
            // macOS writes UTF-8 without saying so.
            let name = match std::str::from_utf8(file.name_raw()) {
                Ok(name) => name.to_owned(),
                Err(_) => file.name()?.into_owned(),
            };
            let parts = name.split(['/', '\\']).filter(|part| !["", ".", ".."].contains(part));
            Ok(Entry { parts: parts.map(str::to_owned).collect(), is_folder: file.is_dir() })
        };

        let entries = (0..count).map(entry).collect::<Result<_, _>>().map_err(damaged)?;
        Ok(Self { entries, store: Store::Zip(Mutex::new((archive, MOST_UNPACKED))) })
    }

    pub(crate) fn entries(&self) -> &[Entry] {
        &self.entries
    }

    /// The text of an entry, as a program in `language`.
    pub(crate) fn text(
        &self,
        index: usize,
        language: &dyn Language,
        setup: &Setup,
    ) -> Result<Text, Unread> {
        let most = (setup.reading.max_source << 20) / PART_OF_SOURCE;
        let bytes = self.bytes(index, most + 1).map_err(Unread::Unreadable)?;
        let unread = |error: DecodeError| match error {
            DecodeError::NotText(_) => Unread::NotText("it is not plain text".into()),
            other => Unread::Unreadable(other.to_string()),
        };
        encoding::check_is_text(&bytes, setup.reading.encoding).map_err(unread)?;
        if bytes.len() as u64 > most {
            return Err(Unread::Unreadable(format!("it is larger than {} KB", most >> 10)));
        }
        let sense = |text: &str| encoding::sense_of_program(&setup.engine, language, text);
        encoding::decode(&bytes, setup.reading.encoding, sense).map_err(unread)
    }

    fn bytes(&self, index: usize, most: u64) -> Result<Vec<u8>, String> {
        let mut bytes = Vec::new();
        let read = match &self.store {
            Store::Folder(paths) => File::open(paths[index].clone()?)
                .and_then(|file| file.take(most).read_to_end(&mut bytes)),
            Store::Zip(zip) => {
                let (archive, left) = &mut *zip.lock().map_err(|error| error.to_string())?;
                let file = archive.by_index(index).map_err(|error| error.to_string())?;
                if file.is_symlink() {
                    return Err(LINK.to_owned());
                }
                if *left < most {
                    return Err(format!(
                        "the zip has given its limit of {} MB",
                        MOST_UNPACKED >> 20
                    ));
                }
                let read = file.take(most).read_to_end(&mut bytes);
                *left -= bytes.len() as u64;
                read
            }
        };
        read.map(|_| bytes).map_err(|error| cause(&error))
    }
}

/// A name that is not UTF-8 comes from an old archive. Latin-1 keeps it apart from every other.
fn name_of(part: &std::ffi::OsStr) -> String {
    let latin = || part.as_encoded_bytes().iter().copied().map(char::from).collect();
    part.to_str().map_or_else(latin, str::to_owned)
}

/// A file that seems to end once so many bytes have been read from it.
struct Metered {
    inner: BufReader<File>,
    left: u64,
}

impl Read for Metered {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = (&mut self.inner).take(self.left).read(buffer)?;
        self.left -= count as u64;
        Ok(count)
    }
}

impl Seek for Metered {
    fn seek(&mut self, place: SeekFrom) -> io::Result<u64> {
        self.inner.seek(place)
    }
}
