//! Numbers as the languages write them: `2`, `.5`, `1e-3`, `1d0`, `1.5f`, `1.5_dp`, `1_000`.

/// A leading number: its value, whether it is written as an integer, and its length.
pub(super) fn read(text: &str) -> Result<Option<(f64, bool, usize)>, String> {
    if !starts_digit(text.strip_prefix('.').unwrap_or(text)) {
        return Ok(None);
    }
    let integer = after_digits(text);
    let has_point =
        integer.starts_with('.') && !integer.starts_with("...") && !starts_fortran_word(integer);
    let mut rest = if has_point { after_digits(&integer[1..]) } else { integer };
    if let Some(exponent) = rest.strip_prefix(['e', 'E', 'd', 'D', 'f']) {
        let digits = exponent.strip_prefix(['+', '-']).unwrap_or(exponent);
        let may_be_suffix = rest.starts_with('f') && has_point && digits.len() < exponent.len();
        match (starts_digit(digits), may_be_suffix) {
            (true, false) => rest = after_digits(digits),
            (true, true) if !after_digits(digits).starts_with('.') => {
                let fix = "put blanks around the sign, or write `e` for `f`";
                return Err(format!("this `f` is a suffix in C and an exponent in Julia; {fix}"));
            }
            _ => {}
        }
    }
    let is_integer = rest.len() == integer.len();
    let digits = text[..text.len() - rest.len()].replace(['d', 'D', 'f'], "e").replace('_', "");
    let len = text.len() - rest.len() + suffix_len(rest, is_integer);
    Ok(digits.parse().ok().map(|value| (value, is_integer, len)))
}

/// Whether a text starts with `.and.` or its like, whose dot belongs to no name or number.
pub(super) fn starts_fortran_word(text: &str) -> bool {
    let words = [".lt.", ".le.", ".gt.", ".ge.", ".eq.", ".ne.", ".and.", ".or.", ".not."];
    words.iter().any(|word| text.get(..word.len()).is_some_and(|it| it.eq_ignore_ascii_case(word)))
}

fn starts_digit(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit())
}

/// A `_` before three digits groups them. Before fewer, it starts a Fortran kind.
fn after_digits(mut text: &str) -> &str {
    loop {
        text = text.trim_start_matches(|c: char| c.is_ascii_digit());
        match text.as_bytes() {
            [b'_', b'0'..=b'9', b'0'..=b'9', b'0'..=b'9', ..] => text = &text[1..],
            _ => return text,
        }
    }
}

/// Anything else after a number is the next token, so that Julia's `2x` is an error.
fn suffix_len(text: &str, is_integer: bool) -> usize {
    let rest = text.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
    let suffix = &text[..text.len() - rest.len()];
    let is_known = match suffix.to_ascii_lowercase().as_str() {
        "l" | "_4" | "_8" | "_16" => true,
        "f" => !is_integer,
        "u" | "ul" | "ll" | "ull" => is_integer,
        kind => kind.strip_prefix('_').is_some_and(|kind| kind.starts_with(char::is_alphabetic)),
    };
    if is_known { suffix.len() } else { 0 }
}
