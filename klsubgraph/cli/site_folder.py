"""Writing the audit site into a folder that may hold an earlier site, and files of the user's."""

from collections.abc import Sequence
from pathlib import Path

from kl_proofs.defects import Defect
from kl_proofs.proof_map import ProofMap
from kl_proofs.site.pages import FOLDER, SIGNATURE, site_files
from klsubgraph._base.errors import InputError
from klsubgraph._base.files import require_writable, write_atomically
from klsubgraph._base.manual import manual_folder
from klsubgraph._base.version import __version__
from klsubgraph.results.departures import DEPARTURES

_LIST = "files.txt"
"""The names of the pages that were written. A user's copy of a page has the signature, but is not listed."""


def write_site(proof_map: ProofMap, defects: Sequence[Defect], folder: Path) -> Path:
    """Write the site, delete the pages that only an earlier one had, and return the front page."""
    index, listing = folder / "index.html", folder / FOLDER / _LIST
    for file in (index, listing):  # Making the pages takes a while, so a bad folder is refused first.
        _make_directory(file.parent)
        _require_replaceable(file)
    departures = {name: departure.sentence for name, departure in DEPARTURES.items()}
    texts = site_files(proof_map, defects, __version__, departures, manual_folder())
    files = {folder / name: text for name, text in texts.items()}
    for file in files:
        _require_replaceable(file)
    for file, text in files.items():
        write_atomically(file, text)
    for page in _listed_pages(listing):
        if page not in files and _is_signed(page):
            _delete(page)
    names = sorted(file.name for file in files if file != index)
    write_atomically(listing, "".join(f"{line}\n" for line in (SIGNATURE, *names)))
    return index


def _listed_pages(listing: Path) -> list[Path]:
    """The files beside this list that it names."""
    if not listing.is_file():
        return []
    names = set(listing.read_text(encoding="utf-8", errors="replace").splitlines())
    return [file for file in listing.parent.iterdir() if file.name in names and file.is_file()]


def _make_directory(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot make the directory {folder}: {error.strerror}") from None


def _require_replaceable(page: Path) -> None:
    """The user named only the directory, so a file that is not of an earlier report must stay."""
    if page.is_file() and not _is_signed(page):
        raise InputError(f"{page} exists and is not a report of klsubgraph; choose another directory")
    require_writable(page)


def _is_signed(page: Path) -> bool:
    try:
        return SIGNATURE.encode() in page.read_bytes()
    except OSError as error:
        raise InputError(f"cannot read {page}, which would be replaced: {error.strerror}") from None


def _delete(page: Path) -> None:
    try:
        page.unlink()
    except OSError as error:
        raise InputError(f"cannot delete {page}, a page of an earlier report: {error.strerror}") from None
