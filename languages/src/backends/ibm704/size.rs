//! Refusing a program that cannot fit the store, before any of it is parsed.

use tpk_emulators::ibm704::STORE_SIZE;

use crate::Diagnostic;
use crate::toolkit::text::Piece;

/// A word holds fewer signs than this, even as a FORMAT or as the subscripts of an order.
const SIGNS_TO_A_WORD: usize = 8;

/// Reckons a word for each of the `lines` of statements, and more for one with many signs.
pub(crate) fn check_size<'a>(lines: impl Iterator<Item = Piece<'a>>) -> Result<(), Diagnostic> {
    let mut words = 0;
    for line in lines {
        let signs = line.text.bytes().filter(|sign| b"+-*/".contains(sign)).count();
        words += (signs / SIGNS_TO_A_WORD).max(1);
        if words > STORE_SIZE {
            let message = format!(
                "the program is too big for the 704's store: by here its statements and \
                 operations outnumber the {STORE_SIZE} words"
            );
            return Err(Diagnostic::error(line.trim().span(), message));
        }
    }
    Ok(())
}
