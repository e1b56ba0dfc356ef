"""The Coq files that each build makes from `kl_reference`.

`python -m kl_proofs.coq.generated FOLDER` writes them. It needs only the standard library.
"""

import sys
from pathlib import Path

from kl_proofs.coq.sources import PACKAGES
from kl_proofs.translate.definitions import Refused
from kl_proofs.translate.modules import Package
from kl_proofs.translate.program import translate

ENTRY_MODULES = "algorithm", "anchored.algorithm", "braid.algorithm", "garg.reductions"
"""These and all that they import are the proved modules."""


def generated_sources() -> dict[str, str]:
    """The text of each generated module. Raises `Refused` if the reference has left the subset."""
    return translate(Package(PACKAGES["kl_reference"]), ENTRY_MODULES)


def write_generated(folder: Path) -> None:
    """A file whose text would stay the same is left alone, so that `make` does not compile it again."""
    texts = {folder / f"{name}.v": text for name, text in generated_sources().items()}
    folder.mkdir(parents=True, exist_ok=True)
    for path, text in texts.items():
        if not path.is_file() or path.read_text(encoding="utf-8") != text:
            path.write_text(text, encoding="utf-8")
    for stale in set(folder.glob("*.v")) - texts.keys():
        stale.unlink()
        stale.with_suffix(".vo").unlink(missing_ok=True)


if __name__ == "__main__":
    try:
        write_generated(Path(sys.argv[1]))
    except Refused as refusal:
        sys.exit(f"{refusal}\nThis is outside the Python that Coq reads. docs/subset.md says what is inside.")
