"""Test vectors: our traces on the corpus's instances, which together take every branch."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from kl_invariants.paper.boundary_cases import OF_A_TRACE
from kl_invariants.paper.examples import PaperExample
from kl_reference import Trace, run
from klsubgraph._base.errors import InputError
from klsubgraph._base.files import write_atomically
from klsubgraph.ports.record import SCHEMA_NAME, schema_text, to_document
from klsubgraph.ports.writing import saved_trace
from klsubgraph.results.text import dumps
from klsubgraph.testing.plan import full_plan


def vector_traces() -> Iterator[Trace]:
    """The corpus's runs of the paper's algorithm, with the reference's own choice for line 11."""
    plan = full_plan()
    for example in map(plan.example, plan.corpus):
        if isinstance(example, PaperExample):
            yield run(example.case.problem, example.case.root, example.case.st_algorithm)


def write_vectors(folder: str) -> int:
    """Write the vectors and the schema, and return the number of vectors. No other content is replaced."""
    texts = {}
    for number, trace in enumerate(sorted(vector_traces(), key=lambda trace: trace.problem.n), 1):
        met = [name for name, meets in OF_A_TRACE.items() if meets(trace)]
        saved = replace(saved_trace(trace), note="; ".join(met) or None)
        texts[Path(folder, f"vector-{number:02}.json")] = dumps(to_document(saved))
    count = len(texts)
    texts[Path(folder, SCHEMA_NAME)] = schema_text()
    try:
        for path, text in texts.items():
            if path.exists() and path.read_bytes() != text.encode():
                raise InputError(f"{path} exists with other content; choose another folder")
        Path(folder).mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot write to the folder {folder}: {error.strerror}") from error
    for path, text in texts.items():
        write_atomically(path, text)
    return count
