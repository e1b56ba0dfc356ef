"""`python -m kl_proofs.translate PACKAGE FOLDER MODULE...`: write the Coq files of these modules and their imports."""

import sys
from pathlib import Path

from kl_proofs.translate.definitions import Refused
from kl_proofs.translate.modules import Package
from kl_proofs.translate.program import translate


def main(package: str, folder: str, *modules: str) -> None:
    """A file whose text would stay the same is left alone, so that `make` does not compile it again."""
    try:
        texts = translate(Package(Path(package)), modules)
    except Refused as refusal:
        sys.exit(f"{refusal}\nThis is outside the Python that Coq reads. docs/subset.md says what is inside.")
    Path(folder).mkdir(parents=True, exist_ok=True)
    paths = {Path(folder, f"{name}.v"): text for name, text in texts.items()}
    for path, text in paths.items():
        if not path.is_file() or path.read_text(encoding="utf-8") != text:
            path.write_text(text, encoding="utf-8")
    for stale in set(Path(folder).glob("*.v")) - paths.keys():
        stale.unlink()


if __name__ == "__main__":
    main(*sys.argv[1:])
