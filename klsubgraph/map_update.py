"""`python -m klsubgraph.map_update`: the map's updater, with what it needs from this package."""

from pathlib import Path

import klsubgraph
from kl_proofs.update import FrontDoor, UpdateError
from kl_proofs.update.command import main
from klsubgraph._base.errors import InputError
from klsubgraph._base.files import write_atomically
from klsubgraph.testing.plan import full_plan


def front_door() -> FrontDoor:
    """The map's evidence comes from the property tests of each method in the table."""
    return FrontDoor(package=klsubgraph, plan=full_plan(), write=_write)


def _write(path: Path, text: str) -> None:
    try:
        write_atomically(path, text)
    except InputError as error:
        raise UpdateError(str(error)) from None


if __name__ == "__main__":
    main(obj=front_door())
