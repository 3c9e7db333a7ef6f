//! From a file's bytes to its text, and back in the same form.

use chardetng::EncodingDetector;
use encoding_rs::{
    Encoding, IBM866, ISO_8859_5, KOI8_R, KOI8_U, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1251,
    WINDOWS_1252, X_MAC_CYRILLIC,
};
use tpk_languages::{Language, Severity, without_end_mark};

use crate::engine::Engine;

/// What a guess chooses among.
static CODE_PAGES: [&Encoding; 6] =
    [WINDOWS_1252, WINDOWS_1251, KOI8_R, IBM866, ISO_8859_5, X_MAC_CYRILLIC];

/// A guess looks at this much of a file, and a longer file is not tried in each code page.
const SAMPLE: usize = 64 << 10;

/// How some files that are taken for text begin.
const SIGNATURES: [(&[u8], &str); 6] = [
    (b"PK\x03\x04", "it is a spreadsheet, a document or an archive; save it as text or CSV"),
    (b"\xd0\xcf\x11\xe0", "it is a spreadsheet or a document; save it as text or CSV"),
    (b"%PDF-", "it is a PDF; copy its text into a text file"),
    (b"{\\rtf1", "it is rich text; save it as plain text"),
    (b"\xff\xfe\0\0", "it is in UTF-32; save it as UTF-8"),
    (b"\0\0\xfe\xff", "it is in UTF-32; save it as UTF-8"),
];

/// Why some bytes are not taken as text.
#[derive(Clone, Debug, thiserror::Error)]
pub enum DecodeError {
    /// They are another kind of file, as this phrase says.
    #[error("{0}")]
    NotText(&'static str),
    /// A line is not in the encoding that the file's byte-order mark names.
    #[error("line {line} is not {}, though its byte-order mark says so; type that line again", .encoding.name())]
    AgainstMark { line: usize, encoding: &'static Encoding },
    /// A line is not in the encoding that was chosen or guessed, so another may be right.
    #[error("line {line} is not {}", .encoding.name())]
    Malformed { line: usize, encoding: &'static Encoding },
}

/// What a file says, and how it was saved.
#[derive(Clone, Default)]
pub struct Text {
    /// With plain line ends, and no byte-order mark or Ctrl-Z.
    pub text: String,
    pub form: Form,
    /// Whether nothing said which encoding it has.
    pub is_guessed: bool,
}

#[derive(Clone, Copy)]
pub struct Form {
    pub encoding: &'static Encoding,
    has_mark: bool,
    line_end: &'static str,
}

impl Default for Form {
    fn default() -> Self {
        Self { encoding: UTF_8, has_mark: false, line_end: "\n" }
    }
}

impl Form {
    /// The bytes of `text`, if the encoding has all its characters.
    pub fn encode(self, text: &str) -> Option<Vec<u8>> {
        let mark = if self.has_mark { "\u{feff}" } else { "" };
        let text = format!("{mark}{}", text.replace('\n', self.line_end));
        if is_wide(self.encoding) {
            let order = if self.encoding == UTF_16LE { u16::to_le_bytes } else { u16::to_be_bytes };
            return Some(text.encode_utf16().flat_map(order).collect());
        }
        let (bytes, _, has_lost_some) = self.encoding.encode(&text);
        (!has_lost_some).then(|| bytes.into_owned())
    }

    /// This form in UTF-8, with the mark by which the file's other editors will know that.
    pub fn in_unicode(self) -> Self {
        Self { encoding: UTF_8, has_mark: true, ..self }
    }
}

/// The encoding that a user names, in any of its usual spellings.
pub fn named(name: &str) -> Result<&'static Encoding, String> {
    let name = name.to_lowercase().replace('_', "-");
    let bare = name.trim_end_matches("-sig").trim_end_matches("-bom");
    let labels = [
        name.clone(),
        bare.replace('-', ""),
        format!("cp{name}"),
        format!("x-{name}"),
        bare.replace("utf16", "utf-16").replace("-le", "le").replace("-be", "be"),
        name.replace("koi8", "koi8-").replace("mac-roman", "macintosh"),
    ];
    let found =
        labels.iter().find_map(|label| Encoding::for_label_no_replacement(label.as_bytes()));
    found.ok_or_else(|| {
        let usual = [UTF_8, UTF_16LE, UTF_16BE].into_iter().chain(CODE_PAGES);
        format!("the usual ones are {}", usual.map(Encoding::name).collect::<Vec<_>>().join(", "))
    })
}

/// A byte-order mark decides, then `chosen`, and then a guess. A program has too few words for
/// their letters alone to tell the code pages apart, so the guess also asks `sense` how many lines
/// of each reading make sense.
pub fn decode(
    bytes: &[u8],
    chosen: Option<&'static Encoding>,
    sense: impl Fn(&str) -> usize,
) -> Result<Text, DecodeError> {
    check_is_text(bytes, chosen)?;
    let marked = Encoding::for_bom(bytes);
    let mut bytes = &bytes[marked.map_or(0, |(_, length)| length)..];
    let (encoding, is_guessed) = match marked.map(|(encoding, _)| encoding).or(chosen) {
        Some(encoding) => (encoding, false),
        None => {
            let encoding = guess(bytes, sense);
            (encoding, encoding != UTF_8)
        }
    };
    if is_wide(encoding) && bytes.len() % 2 == 1 {
        // DOS adds its Ctrl-Z, and a shell its line end, as one byte to any file.
        bytes = bytes.strip_suffix(b"\x1a").or(bytes.strip_suffix(b"\n")).unwrap_or(bytes);
    }
    let (text, is_malformed) = encoding.decode_without_bom_handling(bytes);
    if text.contains('\0') {
        return Err(NOT_TEXT);
    }
    if is_malformed {
        let line = text.split('\u{fffd}').next().unwrap_or_default().split('\n').count();
        return Err(match marked {
            Some(_) => DecodeError::AgainstMark { line, encoding },
            None => DecodeError::Malformed { line, encoding },
        });
    }
    let line_end = ["\r\n", "\n", "\r"].into_iter().find(|end| text.contains(end)).unwrap_or("\n");
    let text = without_end_mark(text.trim_start_matches('\u{feff}'));
    // Two passes through a Windows converter leave CR CR LF.
    let text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
    Ok(Text { text, form: Form { encoding, has_mark: marked.is_some(), line_end }, is_guessed })
}

/// How many lines of a reading of a program make sense, or the most that can be if all do.
pub fn sense_of_program(engine: &Engine, language: &dyn Language, text: &str) -> usize {
    let source = engine.source(text);
    let diagnostics = engine.translate(language, &source).diagnostics;
    let errors = diagnostics.iter().filter(|one| one.severity == Severity::Error);
    let first = errors.map(|error| error.span.start).min();
    first.map_or(usize::MAX, |offset| source.position(offset).line)
}

/// The sense of a reading of some data, which is all or nothing.
pub fn sense_of_data(engine: &Engine, text: &str) -> usize {
    if engine.numbers(text).is_ok() { usize::MAX } else { 0 }
}

const NOT_TEXT: DecodeError = DecodeError::NotText("it is not text");

/// Whether a line end is more than one byte, so that the bytes cannot be taken line by line.
pub fn is_wide(encoding: &Encoding) -> bool {
    encoding == UTF_16LE || encoding == UTF_16BE
}

/// Refuses a file that, by its start, is no text in any encoding.
pub fn check_is_text(bytes: &[u8], chosen: Option<&Encoding>) -> Result<(), DecodeError> {
    if let Some((_, cause)) = SIGNATURES.iter().find(|(start, _)| bytes.starts_with(start)) {
        return Err(DecodeError::NotText(cause));
    }
    if chosen.is_some() || Encoding::for_bom(bytes).is_some() || unmarked_wide(bytes).is_some() {
        return Ok(());
    }
    let sample = sample(bytes);
    let is_control = |byte: &&u8| byte.is_ascii_control() && !b"\t\n\r\x0c\x1a".contains(byte);
    let is_binary = sample.contains(&0)
        || sample.iter().filter(is_control).count() * 25 > sample.len()
            && std::str::from_utf8(bytes).is_err();
    if is_binary { Err(NOT_TEXT) } else { Ok(()) }
}

fn sample(bytes: &[u8]) -> &[u8] {
    &bytes[..bytes.len().min(SAMPLE)]
}

/// In UTF-16 every other byte of plain text is zero.
fn unmarked_wide(bytes: &[u8]) -> Option<&'static Encoding> {
    let sample = sample(bytes);
    let zeros = |first| sample.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    let is_wide = |many, few| zeros(many) > sample.len() / 4 && zeros(few) * 8 < zeros(many);
    let wide = [(UTF_16LE, is_wide(1, 0)), (UTF_16BE, is_wide(0, 1))];
    wide.into_iter().find(|&(_, is_it)| is_it && bytes.len() > 3).map(|(encoding, _)| encoding)
}

fn guess(bytes: &[u8], sense: impl Fn(&str) -> usize) -> &'static Encoding {
    if let Some(encoding) = unmarked_wide(bytes) {
        return encoding;
    }
    if std::str::from_utf8(bytes).is_ok() {
        return UTF_8;
    }
    let (mut sound, mut broken) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        sound += chunk.valid().chars().filter(|character| !character.is_ascii()).count();
        broken += chunk.invalid().len();
    }
    // UTF-8 with a flaw would be garbled all through by any code page.
    if sound > broken { UTF_8 } else { code_page(bytes, sense) }
}

fn code_page(bytes: &[u8], sense: impl Fn(&str) -> usize) -> &'static Encoding {
    let start = bytes.iter().position(|byte| !byte.is_ascii()).unwrap_or(0).saturating_sub(80);
    let sample = &bytes[start..bytes.len().min(start + SAMPLE)];
    let mut detector = EncodingDetector::new();
    detector.feed(sample, true);
    let has_foreign_words = sample.windows(3).any(|run| run.iter().all(|byte| !byte.is_ascii()));
    let likeliest = match detector.guess(None, false) {
        _ if !has_foreign_words => WINDOWS_1252,
        found if found == KOI8_U => KOI8_R,
        found if CODE_PAGES.contains(&found) => found,
        _ => {
            let found = detector.guess(Some(b"ru"), false);
            if CODE_PAGES.contains(&found) { found } else { WINDOWS_1252 }
        }
    };
    if bytes.len() > SAMPLE {
        return likeliest;
    }
    let sense_in =
        |encoding: &'static Encoding| sense(&encoding.decode_without_bom_handling(bytes).0);
    let mut best = (likeliest, sense_in(likeliest));
    for encoding in CODE_PAGES.into_iter().filter(|&encoding| encoding != likeliest) {
        if best.1 < usize::MAX {
            best = std::cmp::max_by_key((encoding, sense_in(encoding)), best, |&(_, lines)| lines);
        }
    }
    best.0
}
