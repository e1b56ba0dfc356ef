"""`python -m kl_proofs.coq`: record the status of the proofs from the build, or compare the two."""

import click

from kl_proofs.coq.status import RECORD, recorded_proofs, recorded_source_proofs
from kl_proofs.coq.survey import agree, survey
from kl_proofs.coq.toolchain import CoqError, CoqUnavailable
from kl_proofs.translate.definitions import Refused


@click.command()
@click.option("--check", is_flag=True, help="Write nothing; fail if the record differs from the build.")
def main(check: bool) -> None:
    """Record which claims Coq proves."""
    try:
        record = survey()
    except (CoqError, CoqUnavailable, Refused) as error:
        raise click.ClickException(str(error)) from error
    if not check:
        RECORD.write_text(record, encoding="utf-8")
    elif not RECORD.is_file() or not agree(record, RECORD.read_text(encoding="utf-8")):
        raise click.ClickException(
            f"the proofs hold, but {RECORD.name} is stale; run `python -m kl_proofs.coq`"
        )
    click.echo(f"{len(recorded_proofs())} claims are proved, with no axiom and no admitted lemma.")
    click.echo(f"{len(recorded_source_proofs())} of them are proved of the Python source.")


if __name__ == "__main__":
    main()
