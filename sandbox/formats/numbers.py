"""Numbers in text files, as people and their programs write them."""

import re
from collections.abc import Iterator
from pathlib import Path

from sandbox.errors import FileError
from sandbox.params.kinds import LARGEST, shown

_BLANKS = "\t\v\f\xa0\u2009\u202f\u3000"
# After a name, a comment's # stands alone, and is followed by more than a number.
_COMMENT_AFTER_NAME = re.compile(r"(?<= )#(?!\S)(?! +\d+ *$)")


def without_comments(text: str, naming: re.Pattern[str] | None = None) -> str:
    """With every blank a space, and every statement on the line where it starts.

    # begins a comment. But a line that `naming` matches ends in a name, such as `Material #1`.
    """

    def kept(comment: re.Match[str]) -> str:
        start, end = comment.span()
        if not (naming and naming.match(text, text.rfind("\n", 0, start) + 1, start)):
            return ""
        true_comment = _COMMENT_AFTER_NAME.search(text, start, end)
        return text[start : true_comment.start() if true_comment else end]

    for blank in _BLANKS:
        text = text.replace(blank, " ")
    if "#" in text:
        text = re.sub(r"#(?:(?<![^\s\d]#)|(?=\s)).*", kept, text)  # a word may hold a #
    if "\\" in text:  # a continued line moves up, and leaves blank lines to keep the numbering
        text = re.sub(r"(?m)^(?:.*\\\n)+.*", _joined, text)
    return text


def statements(text: str, naming: re.Pattern[str] | None = None) -> Iterator[tuple[int, str, str]]:
    """The line number, lower-case first word and remainder of each line."""
    for number, line in enumerate(without_comments(text, naming).split("\n"), 1):
        word, _, rest = line.strip().partition(" ")
        if word:
            yield number, word.lower(), rest


def _joined(lines: re.Match[str]) -> str:
    return lines[0].replace("\\\n", " ") + "\n" * lines[0].count("\n")


def with_decimal_points(text: str) -> str:
    """Reads `1,5 2,5` as decimal commas, and the commas of `1.5, 2.5` or `1,2,3` as separators.

    One that could be either, as in `1,500.5 2`, stays, for `parse_number` to refuse.
    """
    if "," not in (text := text.replace(";", " ")):
        return text
    text = re.sub(r",(?:(?!\S)|(?<!\S,))", " ", text)  # one beside a blank is a separator
    if "." not in text and not re.search(r",\S*,", text):
        return text.replace(",", ".")
    return re.sub(r"(?m)^.*,.*", _without_commas, text)


def _without_commas(line: re.Match[str]) -> str:
    is_alone = len(re.findall(r"\d\S*", line[0])) == 1

    def read(word: re.Match[str]) -> str:
        if is_alone or word[0].count(",") > 1:
            return word[0].replace(",", " ")
        return word[0] if "." in word[0] else word[0].replace(",", ".")

    return re.sub(r"\S+", read, line[0])


def parse_number(path: Path, line: int, word: str) -> float:
    try:
        value = float(word.replace("−", "-"))
    except ValueError:
        is_ambiguous = "," in word and "." in word
        hint = ": its comma could part thousands, or two numbers" if is_ambiguous else ""
        raise FileError(path, f"expected a number, not {shown(word)}{hint}", line) from None
    if not abs(value) <= LARGEST:
        raise FileError(path, f"{word} is not a number between ±{LARGEST:g}", line)
    return value


def parse_numbers(path: Path, line: int, text: str, least: int) -> list[float]:
    values = [parse_number(path, line, word) for word in with_decimal_points(text).split()]
    if len(values) < least:
        raise FileError(path, f"expected {least} numbers, found {len(values)}", line)
    return values
