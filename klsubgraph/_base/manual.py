"""Where the manual is. Messages and docstrings name its pages by their paths in the repository."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[1]


def manual_folder() -> Path:
    """The folder with README.md, docs/ and examples/: the checkout, or the copy that a wheel carries."""
    copy = _PACKAGE / "manual"
    return copy if copy.is_dir() else _PACKAGE.parent


def manual_sentence() -> str:
    """What ends a message that names a page."""
    return f"The manual, with the pages under docs/, is in {manual_folder()}"
