//! Writing files so that nothing is lost.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tpk_app::encoding::{Form, decode};

use super::cause;
use crate::failure::Failure;

/// An edited text to be written.
pub(crate) struct Save {
    pub(crate) path: PathBuf,
    pub(crate) text: String,
    /// The encoding and line ends that it was read with.
    pub(crate) form: Form,
    /// The text that was read from the file, or `None` if there should be no file yet.
    pub(crate) expected: Option<String>,
    /// Whether to replace the file even if it is not as expected.
    pub(crate) overwrite: bool,
}

pub(crate) enum SaveError {
    /// The file holds something that the user has not seen.
    Unexpected,
    Host(String),
}

/// Writes the text in its form, or in UTF-8 if its code page lacks a character, and says which.
pub(crate) fn save(save: &Save) -> Result<Form, SaveError> {
    if save.path.exists() && !save.path.is_file() {
        return Err(SaveError::Host("that is not an ordinary file".into()));
    }
    let is_expected = |old: Vec<u8>| {
        let old = decode(&old, Some(save.form.encoding), |_| 0).ok();
        old.is_some_and(|old| Some(old.text) == save.expected)
    };
    if !save.overwrite && !fs::read(&save.path).ok().is_none_or(is_expected) {
        return Err(SaveError::Unexpected);
    }
    let mut forms = [save.form, save.form.in_unicode()].into_iter();
    let (form, bytes) = forms
        .find_map(|form| Some((form, form.encode(&save.text)?)))
        .ok_or_else(|| SaveError::Host("its text cannot be encoded".into()))?;
    write(&save.path, bytes).map(|()| form).map_err(|error| SaveError::Host(cause(&error)))
}

/// Replaces a file all at once, so that a failure leaves the old one whole. A link is followed,
/// and permissions are kept.
pub(crate) fn write(path: &Path, contents: impl AsRef<[u8]>) -> io::Result<()> {
    replace(&fs::canonicalize(path).unwrap_or_else(|_| path.to_owned()), contents)
}

/// Replaces a file all at once, and keeps its permissions. A link is itself replaced.
pub(crate) fn replace(path: &Path, contents: impl AsRef<[u8]>) -> io::Result<()> {
    let path = std::path::absolute(path)?;
    let old = fs::symlink_metadata(&path).ok().filter(fs::Metadata::is_file);
    let permissions = old.map(|old| old.permissions());
    if permissions.as_ref().is_some_and(fs::Permissions::readonly) {
        return Err(io::ErrorKind::PermissionDenied.into());
    }
    let folder = path.parent().ok_or(io::ErrorKind::IsADirectory)?;
    let mut draft = tempfile::Builder::new().make_in(folder, |draft| File::create_new(draft))?;
    if let Some(permissions) = permissions {
        draft.as_file().set_permissions(permissions)?;
    }
    draft.write_all(contents.as_ref())?;
    draft.as_file().sync_all()?;
    draft.persist(&path).map(drop).map_err(|failure| failure.error)
}

/// Refuses a file that holds something, unless `is_ours` knows its text for tpk's own.
pub(crate) fn check_replaceable(path: &Path, is_ours: fn(&str) -> bool) -> Result<(), Failure> {
    let is_free = |old: String| old.is_empty() || is_ours(&old);
    match !path.is_file() || fs::read_to_string(path).is_ok_and(is_free) {
        true => Ok(()),
        false => Err(Failure::Usage(format!(
            "{} is there already, and tpk did not write it; name another file, or replace it with --force",
            path.display()
        ))),
    }
}

pub(crate) fn unwritable(path: &Path, error: &io::Error) -> Failure {
    Failure::Usage(format!("cannot write {}: {}", path.display(), cause(error)))
}
