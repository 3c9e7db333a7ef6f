//! Messages for what FORTRAN gained after 1957, and hints for common slips.
//!
//! These are looked for only in a statement that has failed to parse.

use super::sentence::{QUOTE, Sentence};
use crate::{Diagnostic, Span};

const II: &str = "FORTRAN II (from 1958)";
const IV: &str = "FORTRAN IV (1962)";
const F77: &str = "FORTRAN 77";
const F90: &str = "Fortran 90";

const ONE_PROGRAM: &str = "a program is one piece: use a statement function, or ASSIGN and GO TO";
const BY_LETTER: &str = "a name that starts with I to N is fixed point, and any other is floating";
const THREE_WAYS: &str =
    "IF (A - B) 1, 2, 3 goes to 1, 2 or 3 as A - B is negative, zero or positive";
const NUMBERED: &str = "give the number of a FORMAT statement, as in PRINT 1, X";
const TO_A_NUMBER: &str = "a loop runs to a numbered statement, as in DO 10 I = 1, N";
const H_FIELD: &str = "text is an H field in a FORMAT, as in 5HHELLO";

/// How a statement starts, what it is called, when it came, and what to write instead.
const STATEMENTS: [(&str, &str, &str, &str); 27] = [
    ("CALL", "CALL", II, "end with STOP; for a subroutine use a statement function, or ASSIGN"),
    ("SUBROUTINE", "SUBROUTINE", II, ONE_PROGRAM),
    ("FUNCTION", "FUNCTION", II, ONE_PROGRAM),
    ("RETURN", "RETURN", II, ONE_PROGRAM),
    ("COMMON", "COMMON", II, ONE_PROGRAM),
    ("EXTERNAL", "EXTERNAL", IV, ONE_PROGRAM),
    ("BLOCKDATA", "BLOCK DATA", IV, ONE_PROGRAM),
    ("INTEGER", "INTEGER", IV, BY_LETTER),
    ("REAL", "REAL", IV, BY_LETTER),
    ("LOGICAL", "LOGICAL", IV, BY_LETTER),
    ("COMPLEX", "COMPLEX", IV, BY_LETTER),
    ("DOUBLEPRECISION", "DOUBLE PRECISION", IV, BY_LETTER),
    ("DATA", "DATA", IV, "give each value by an arithmetic statement, or READ it"),
    ("WRITE(", "WRITE (…)", IV, "write PRINT n, list or WRITE OUTPUT TAPE i, n, list"),
    ("READ(", "READ (…)", IV, "write READ n, list or READ INPUT TAPE i, n, list"),
    ("PRINT*", "PRINT *", F77, NUMBERED),
    ("READ*", "READ *", F77, NUMBERED),
    ("PROGRAM", "PROGRAM", F77, "leave it out"),
    ("IMPLICIT", "IMPLICIT", F77, BY_LETTER),
    ("CHARACTER", "CHARACTER", F77, H_FIELD),
    ("PARAMETER", "PARAMETER", F77, "give the value by an arithmetic statement"),
    ("OPEN(", "OPEN", F77, "tapes 1 to 10 are always ready"),
    ("ELSE", "ELSE", F77, THREE_WAYS),
    ("ENDIF", "END IF", F77, THREE_WAYS),
    ("ENDDO", "END DO", F90, TO_A_NUMBER),
    ("DOWHILE", "DO WHILE", F90, TO_A_NUMBER),
    ("ENDPROGRAM", "END PROGRAM", F90, "end with STOP"),
];

const RELATIONS: [&str; 14] = [
    ".EQ.", ".NE.", ".LT.", ".LE.", ".GT.", ".GE.", ".AND.", ".OR.", ".NOT.", ".TRUE.", ".FALSE.",
    "==", "<", ">",
];

/// A better `error`, if one is known. Both have their place in the text of `sentence`.
pub(super) fn explain(sentence: &Sentence, is_assignment: bool, error: Diagnostic) -> Diagnostic {
    let body = sentence.body();
    let (before, rest) = sentence.text.split_at(error.span.start);
    let part = |at: usize, length: usize| Span::from(body.offset + at..body.offset + at + length);
    if body.text.starts_with("FORMAT(") {
        return explain_format(sentence, before, rest, error);
    }
    let starts = |&(start, ..): &(&str, _, _, _)| !is_assignment && body.text.starts_with(start);
    if let Some((start, what, when, hint)) = STATEMENTS.into_iter().find(starts) {
        return came_later(part(0, start.len()), what, when).hint(hint);
    }
    let relation = RELATIONS.iter().find_map(|sign| Some(part(body.text.find(sign)?, sign.len())));
    let acts = before.ends_with(')') && rest.starts_with(char::is_alphabetic);
    if body.text.starts_with("IF(") && (relation.is_some() || acts) {
        return came_later(relation.unwrap_or(error.span), "the logical IF", IV).hint(THREE_WAYS);
    }
    if let Some(span) = relation {
        return came_later(span, "a logical formula", IV).hint(THREE_WAYS);
    }
    if before.ends_with("DO") && before.len() == body.offset + 2 && rest.contains('=') {
        return came_later(part(0, 2), "DO with no statement number", F90).hint(TO_A_NUMBER);
    }
    if error.span.start == body.offset {
        let message = "this is not a FORTRAN statement";
        let hint = "a comment has C in column 1, and data cards follow a line `%data`";
        return Diagnostic::error(body.span(), message).hint(hint);
    }
    match rest.chars().next() {
        Some('\'' | '"') => came_later(error.span, "text in quotes", F77).hint(H_FIELD),
        Some('!') => {
            came_later(error.span, "a comment after `!`", F90).hint("a comment has C in column 1")
        }
        Some('^') => error.hint("a power is written `**`"),
        Some('+' | '-') if before.ends_with(['+', '-', '*', '/']) => {
            error.hint("two signs may not stand together: write A*(-B)")
        }
        _ if ["PRINT", "PUNCH"].iter().any(|word| body.text.starts_with(word))
            && !is_assignment =>
        {
            error.hint("a list has only variables, after the number of a FORMAT: PRINT 1, X, A(I)")
        }
        _ => error,
    }
}

fn explain_format(sentence: &Sentence, before: &str, rest: &str, error: Diagnostic) -> Diagnostic {
    let letter = Span::from(before.len()..before.len() + 1);
    let field =
        |when, hint| came_later(letter, &format!("the {} field", &rest[..1]), when).hint(hint);
    let fields = "the fields are I, F, E and H";
    match rest.chars().next() {
        _ if sentence.has_open_field() => {
            let start = sentence.text.trim_end_matches(QUOTE).rfind(QUOTE).unwrap_or(0);
            Diagnostic::error(
                start..sentence.text.len(),
                "this H field runs past the end of the FORMAT",
            )
            .hint("the number before H counts every character of the text, blanks too")
        }
        _ if before.ends_with(QUOTE) => {
            error.hint("check the number before the last H: it counts every character, blanks too")
        }
        Some('X') => field(II, "for blanks write an H field of blanks"),
        Some('A' | 'O') => field(II, fields),
        Some('D' | 'G' | 'L' | 'T') => field(IV, fields),
        Some('\'' | '"') => came_later(letter, "text in quotes", F77).hint(H_FIELD),
        _ => error.hint("fields are written like I5, F10.3, E15.7 and 5HHELLO"),
    }
}

fn came_later(span: Span, what: &str, when: &str) -> Diagnostic {
    Diagnostic::error(span, format!("{what} is not FORTRAN I: it came later, with {when}"))
}
