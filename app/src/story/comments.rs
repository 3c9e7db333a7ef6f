//! A program without what is there only for its reader.

use tpk_languages::About;

/// `text` less its notes and comments, and the lines that they leave empty. It is for showing.
pub fn without_comments(about: &About, text: &str) -> String {
    let bare = match about.id {
        "algol58" | "algol60" | "dijkstra" => {
            without(&without(text, "'comment'", ";"), "comment", ";")
        }
        "pascal" => without(&without(text, "{", "}"), "(*", "*)"),
        "edsac" | "pact1" => without(text, "[", "]"),
        _ => text.to_owned(),
    };
    let line = |(line, original): (&str, &str)| {
        let is_note = line.trim_start().starts_with("//")
            || about.id == "fortran1" && line.starts_with(['C', 'c']);
        let code = if is_note { "" } else { line.split(" // ").next()?.trim_end() };
        (!code.is_empty() || original.trim().is_empty()).then(|| format!("{code}\n"))
    };
    let mut lines: Vec<String> = bare.lines().zip(text.lines()).filter_map(line).collect();
    lines.dedup_by(|a, b| a == "\n" && b == "\n");
    lines.concat().trim_start_matches('\n').to_owned()
}

/// `text` with blanks in place of everything from each `open` to the next `close`. An `open` that is
/// within quotation marks or within a word does not count.
fn without(text: &str, open: &str, close: &str) -> String {
    let (mut kept, mut rest) = (String::new(), text);
    while let Some((before, after)) = rest.split_once(open) {
        kept += before;
        let line = kept.rsplit('\n').next().unwrap_or(&kept);
        let is_quoted = ['"', '\''].into_iter().any(|quote| line.matches(quote).count() % 2 == 1);
        let is_in_word = open.starts_with(char::is_alphabetic)
            && (line.ends_with(char::is_alphanumeric) || after.starts_with(char::is_alphanumeric));
        rest = match after.split_once(close).filter(|_| !is_quoted && !is_in_word) {
            Some((inside, rest)) => {
                let comment = open.chars().chain(inside.chars()).chain(close.chars());
                kept.extend(comment.map(|it| if it == '\n' { it } else { ' ' }));
                rest
            }
            None => {
                kept += open;
                after
            }
        };
    }
    kept + rest
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_comments_go() {
        for (id, text, bare) in [
            ("bohm", "// Squares.\n\n? -> x // read\n", "? -> x\n"),
            ("fortran1", "C     TITLE\n      C = 1.0\n", "      C = 1.0\n"),
            (
                "algol60",
                "comment two\n lines;\ncomments := \"comment;\";\n",
                "comments := \"comment;\";\n",
            ),
            ("pascal", "write('{'); { one }\nx := 1\n", "write('{');\nx := 1\n"),
        ] {
            assert_eq!(without_comments(tpk_languages::find(id).unwrap().about(), text), bare);
        }
    }
}
