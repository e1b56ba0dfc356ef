import pytest

from klsubgraph import from_points
from klsubgraph.bench import running

POINTS = [(0, 0), (3, 4), (6, 0), (9, 4), (2, 9), (14, 1), (8, 8)]


@pytest.fixture
def towns():
    return {"towns": from_points(POINTS)}


@pytest.fixture
def towns_file(tmp_path):
    path = tmp_path / "towns.csv"
    path.write_text("x,y\n" + "".join(f"{x},{y}\n" for x, y in POINTS))
    return path


@pytest.fixture
def measured(monkeypatch):
    """The (k, λ, method) of each case that is really run."""
    seen, measure = [], running.measure

    def recording(case, progress):
        seen.append((case.problem.k, case.problem.lam, case.setup.method))
        return measure(case, progress)

    monkeypatch.setattr(running, "measure", recording)
    return seen
