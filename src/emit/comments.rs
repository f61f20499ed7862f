//! Users' text in comments, where it must stay text, and long lists in lines.

/// The most bytes in a wrapped line. With a comment's mark or an indent, it fits in 100 columns.
const LINE_WIDTH: usize = 96;

/// One line of a comment that starts with `mark`. Nothing in `text` can end the line, join it to
/// the next, or hide.
pub(super) fn comment_line(mark: &str, text: &str) -> String {
    let mut line = format!("{mark} ");
    for character in text.trim_end().chars() {
        if character.is_control() || is_invisible(character) {
            line.extend(character.escape_default());
        } else {
            line.push(character);
        }
    }
    // In C, a backslash or its trigraph would make the next line a comment too.
    if line.ends_with('\\') || line.ends_with("??/") {
        line.push('.');
    }
    line.trim_end().to_owned()
}

/// Whether it has no width, breaks a line, or changes the direction of the text.
fn is_invisible(character: char) -> bool {
    matches!(character, '\u{61c}' | '\u{200b}'..='\u{200f}' | '\u{2028}'..='\u{202e}')
        || matches!(character, '\u{2066}'..='\u{2069}' | '\u{feff}')
}

/// Lines of words, of which the first starts with `lead` and the others are indented as much.
pub fn wrapped<'a>(lead: &str, words: impl Iterator<Item = &'a str>) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in words {
        match lines.last_mut() {
            Some(line) if line.len() + word.len() < LINE_WIDTH => line.extend([" ", word]),
            Some(_) => lines.push(" ".repeat(lead.len()) + word),
            None => lines.push(lead.to_owned() + word),
        }
    }
    lines
}
