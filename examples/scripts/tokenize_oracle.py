"""Prints what CPython's `tokenize` makes of source files, for the tests to compare with.

With no arguments it reads every module of the standard library. Each file that is UTF-8 and that
`tokenize` accepts gives a line `file PATH`, and then a line `KIND START END` for each token. The
offsets count bytes after any byte-order mark. Any other file gives a line `refused PATH`.
"""

import io
import sys
import sysconfig
import tokenize
from collections.abc import Iterator
from itertools import accumulate
from pathlib import Path


def standard_library() -> list[Path]:
    root = Path(sysconfig.get_path("stdlib"))
    third_party = {"site-packages", "dist-packages"}
    paths = root.rglob("*.py")
    return sorted(path for path in paths if third_party.isdisjoint(path.relative_to(root).parts))


def tokens(text: str) -> Iterator[str]:
    lines = io.StringIO(text, newline="\n").readlines()
    starts = [0, *accumulate(len(line.encode()) for line in lines)]

    def offset(row: int, column: int) -> int:
        # Tokens that have no text may be placed beyond their line, or beyond the last one.
        if row > len(lines):
            return starts[-1]
        return starts[row - 1] + len(lines[row - 1][:column].encode())

    for token in tokenize.generate_tokens(io.StringIO(text, newline="\n").readline):
        kind = tokenize.tok_name[token.exact_type]
        start, end = offset(*token.start), offset(*token.end)
        # Each blank before a bad character is reported as one more error. It is none.
        if kind == "ERRORTOKEN" and token.string in (" ", "\t", "\f"):
            continue
        # The closing tokens are put before a last line of blanks. They belong at the very end.
        if kind in ("DEDENT", "ENDMARKER") and token.line == "":
            start = end = starts[-1]
        yield f"{kind} {start} {end}"


def report(path: Path) -> str:
    try:
        return "\n".join([f"file {path}", *tokens(path.read_bytes().decode("utf-8-sig"))])
    except (UnicodeDecodeError, SyntaxError, tokenize.TokenError):
        return f"refused {path}"


def main() -> None:
    # From 3.12 on, `tokenize` takes f-strings apart.
    if sys.version_info[:2] != (3, 11):
        sys.exit(f"this needs Python 3.11, not {sys.version}; name one in PYTHON")
    for path in [Path(argument) for argument in sys.argv[1:]] or standard_library():
        sys.stdout.buffer.write(f"{report(path)}\n".encode())


if __name__ == "__main__":
    main()
