"""Symmetric TSPLIB instances, and TSPLIB tours."""

import re
import reprlib
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, field

from klsubgraph._base.errors import InputError
from klsubgraph.instances.costs.base import Costs, require_matrix_size, require_node_count
from klsubgraph.instances.costs.exact import Number
from klsubgraph.instances.costs.points import Point, check_point
from klsubgraph.instances.costs.tsplib import RULES, TsplibCosts
from klsubgraph.instances.directions import HOW_TO_CHOOSE
from klsubgraph.instances.instance import Instance
from klsubgraph.instances.matrices import matrix_costs
from klsubgraph.instances.numbers import parse_numbers
from klsubgraph.readers.reading import COMMENT, Reading
from klsubgraph.readers.text import numbered_lines

_KEYWORD = re.compile(
    r"(NAME|TYPE|COMMENT|DIMENSION|CAPACITY|EOF|[A-Z_]+_(?:TYPE|FORMAT|SECTION))\b\s*[:=]?\s*(.*)",
    re.IGNORECASE | re.ASCII,
)
_SIGNATURE = re.compile(
    r"^[^\S\n]*(DIMENSION[^\S\n]*[:=]|EDGE_WEIGHT_TYPE\b|(NODE_COORD|EDGE_WEIGHT|TOUR)_SECTION\b)",
    re.IGNORECASE | re.MULTILINE,
)
_NUMBERS = re.compile(r"[-+.\d]+(\s+[-+.\deE]+)+")
_OTHER_TYPES = {
    "SOP": "sequential ordering",
    "HCP": "a graph without costs",
    "TOUR": "a tour, not an instance",
}
# Each triangle as (whether row u lists the nodes after u, whether it has the diagonal).
# By symmetry, the columns of one triangle are the rows of the other.
_TRIANGLES = {
    "UPPER_ROW": (True, False),
    "LOWER_COL": (True, False),
    "UPPER_DIAG_ROW": (True, True),
    "LOWER_DIAG_COL": (True, True),
    "LOWER_ROW": (False, False),
    "UPPER_COL": (False, False),
    "LOWER_DIAG_ROW": (False, True),
    "UPPER_DIAG_COL": (False, True),
}


@dataclass
class _Section:
    """The words of a data section, with the number of each line and the index of its first word."""

    words: list[str] = field(default_factory=list)
    lines: list[int] = field(default_factory=list)
    starts: list[int] = field(default_factory=list)

    def add(self, line: int, text: str) -> None:
        if words := text.split():
            self.lines.append(line)
            self.starts.append(len(self.words))
            self.words += words

    def place(self, index: int) -> str:
        return f"line {self.lines[bisect_right(self.starts, index) - 1]}"


@dataclass
class _TsplibFile:
    """The entries and the data sections of a file, by their names in capitals."""

    entries: dict[str, str] = field(default_factory=dict)
    sections: dict[str, _Section] = field(default_factory=dict)

    def word(self, key: str, default: str | None = None) -> str:
        """The first word of an entry, in capitals."""
        if words := self.entries.get(key, "").upper().split():
            return words[0][:40]
        if default is None:
            raise InputError(f"the TSPLIB entry {key} is missing")
        return default

    def section(self, name: str) -> _Section:
        if name not in self.sections:
            raise InputError(f"the {name} is missing; is the file truncated?")
        return self.sections[name]

    def dimension(self) -> int:
        text = self.word("DIMENSION")
        if not re.fullmatch(r"\+?[0-9]+", text):
            raise InputError(f"DIMENSION must be a positive whole number, not {text!r}")
        try:
            require_node_count(int(text))
        except InputError as error:
            raise InputError(f"DIMENSION is {text}: {error}") from None
        return int(text)


def looks_like_tsplib(text: str) -> bool:
    return _SIGNATURE.search(text, 0, 100_000) is not None


def parse_tsplib(text: str, reading: Reading) -> Instance:
    """The costs of a TSP or a CVRP. The labels are the file's node numbers, or 1 … n for a matrix."""
    file, directions = _split(text, reading), reading.directions
    kind = file.word("TYPE", "TSP")
    if kind == "ATSP" and directions is None:
        raise InputError(f"TSPLIB TYPE ATSP has asymmetric costs, which are not supported; {HOW_TO_CHOOSE}")
    if kind not in ("TSP", "STSP", "ATSP", "CVRP"):
        meaning = f" ({_OTHER_TYPES[kind]})" if kind in _OTHER_TYPES else ""
        raise InputError(f"TSPLIB TYPE {kind}{meaning} is not supported; only TSP and CVRP files are")
    rule = file.word("EDGE_WEIGHT_TYPE")
    if rule != "EXPLICIT" and rule not in RULES:
        raise InputError(f"EDGE_WEIGHT_TYPE {rule} is not supported; these are: EXPLICIT, {', '.join(RULES)}")
    n = file.dimension()
    costs: Costs
    if rule == "EXPLICIT":
        costs, notices = _explicit_costs(file, n, directions)
        labels = tuple(range(1, n + 1))
        layout = _layout(file, n, notices, "DISPLAY_DATA_SECTION", "NODE_COORD_SECTION")
    else:
        labels, points, notices = _nodes(file, "NODE_COORD_SECTION", n, RULES[rule].dimension)
        costs, layout = TsplibCosts(n, points, rule), _layout(file, n, notices, "DISPLAY_DATA_SECTION")
        notices += _coarse_rounding(points, rule)
    used = ("NODE_COORD_SECTION", "DISPLAY_DATA_SECTION", "EDGE_WEIGHT_SECTION" if rule == "EXPLICIT" else "")
    notices += [f"the {section} is ignored" for section in file.sections if section not in used]
    name = file.entries.get("NAME", "").removesuffix(".tsp") or reading.name
    reading.details.append(file.word("EDGE_WEIGHT_FORMAT") if rule == "EXPLICIT" else rule)
    return Instance(name, labels, costs, tuple(notices), layout)


def parse_tour(text: str) -> list[int]:
    """The nodes of the one tour in a TOUR_SECTION. Whether they suit an instance is left to the caller."""
    file = _split(text, Reading())
    section = file.section("TOUR_SECTION")
    nodes = [_node_number(section, i) for i in range(len(section.words))]
    if -1 in nodes:
        end = nodes.index(-1)
        if set(nodes[end:]) != {-1}:
            raise InputError(f"{section.place(end + 1)}: a second tour begins; give one tour per file")
        nodes = nodes[:end]
    elif "DIMENSION" not in file.entries or len(nodes) < file.dimension():
        raise InputError(f"the tour stops after {len(nodes):,} nodes without its -1; is the file truncated?")
    if not nodes:
        raise InputError("the tour is empty")
    return nodes


def _split(text: str, reading: Reading) -> _TsplibFile:
    file = _TsplibFile()
    section = None
    for number, line in numbered_lines(text):
        keyword = _KEYWORD.match(line if line.isascii() else " ".join(line.split()))
        if keyword is None:
            if line.startswith("#"):
                reading.skip(number, COMMENT, looks_like_data=bool(_NUMBERS.fullmatch(line.lstrip("# "))))
            elif section is not None:
                section.add(number, line)
            elif file.entries and _NUMBERS.fullmatch(line):
                raise InputError(f"line {number}: numbers stand outside any section; is its name missing?")
            else:
                reading.skip(number, "unknown entry")
            continue
        key, value = keyword[1].upper(), keyword[2].strip()
        if key == "EOF":
            section = None
        elif key in file.sections or (
            key not in ("NAME", "COMMENT") and file.entries.get(key, value) != value
        ):
            raise InputError(f"line {number}: {key} is given twice")
        elif key.endswith("_SECTION"):
            if key != "TOUR_SECTION" and "DIMENSION" in file.entries:  # the limits come before the data
                n = file.dimension()
                require_matrix_size(n if key == "EDGE_WEIGHT_SECTION" else 0)
            section = file.sections[key] = _Section()
            section.add(number, value)
        else:
            file.entries.setdefault(key, value)
    return file


def _node_number(section: _Section, index: int) -> int:
    whole = re.fullmatch(r"([-+]?[0-9]{1,18})(\.0*)?", section.words[index])
    if whole is None:
        raise InputError(f"{section.place(index)}: {reprlib.repr(section.words[index])} is not a node number")
    return int(whole[1])


def _nodes(
    file: _TsplibFile, name: str, n: int, dimension: int
) -> tuple[tuple[int, ...], tuple[Point, ...], list[str]]:
    """The node numbers of a section of coordinates, in rising order, with their points and any notices."""
    section = file.section(name)
    for start, end in zip(section.starts, [*section.starts[1:], len(section.words)], strict=False):
        if end - start != dimension + 1:
            raise InputError(
                f"{section.place(start)}: expected a node number and {dimension} coordinates, "
                f"but found {reprlib.repr(' '.join(section.words[start:end]))}"
                + ("; is the file truncated?" if end == len(section.words) else "")
            )
    _require_count(
        len(section.starts), n, f"the {name} has {len(section.starts):,} nodes", f"DIMENSION is {n}"
    )
    values, notices = parse_numbers(section.words, section.place)
    points: dict[int, Point] = {}
    for start in section.starts:
        node = _node_number(section, start)
        try:
            if node in points:
                raise InputError(f"node {node} is listed twice")
            points[node] = tuple(values[start + 1 : start + 1 + dimension])
            check_point(points[node])
        except InputError as error:
            raise InputError(f"{section.place(start)}: {error}") from None
    labels = tuple(sorted(points))
    return labels, tuple(points[node] for node in labels), notices


def _coarse_rounding(points: tuple[Point, ...], rule: str) -> list[str]:
    """A notice if the points lie so close that TSPLIB's whole-number costs say little about them."""
    axes = [[float(x) for x in axis] for axis in zip(*points, strict=True)]
    is_whole = all(x.is_integer() for axis in axes for x in axis)
    if rule == "GEO" or is_whole or not 0 < max(max(axis) - min(axis) for axis in axes) < 10:
        return []
    return [
        f"{rule} rounds costs to whole numbers, but the points span less than 10; "
        "to keep the decimals, scale the coordinates up or give them as a CSV with the header x,y"
    ]


def _require_count(count: int, expected: int, found: str, wanted: str) -> None:
    if count != expected:
        raise InputError(f"{found}, but {wanted}{'; is the file truncated?' if count < expected else ''}")


def _layout(
    file: _TsplibFile, n: int, notices: list[str], *sections: str
) -> tuple[tuple[float, float], ...] | None:
    """The positions that a file gives for drawing. They define no cost, so a fault is only noted."""
    for name in sections:
        if name in file.sections:
            try:
                return tuple((float(x), float(y)) for x, y in _nodes(file, name, n, 2)[1])
            except InputError as error:
                notices.append(f"the {name} is not used for drawing: {error}")
    return None


def _explicit_costs(file: _TsplibFile, n: int, directions: str | None) -> tuple[Costs, list[str]]:
    shape = file.word("EDGE_WEIGHT_FORMAT")
    if shape != "FULL_MATRIX" and shape not in _TRIANGLES:
        raise InputError(
            f"EDGE_WEIGHT_FORMAT {shape} is not supported; these are: FULL_MATRIX, {', '.join(_TRIANGLES)}"
        )
    require_matrix_size(n)
    section = file.section("EDGE_WEIGHT_SECTION")
    values, notices = parse_numbers(section.words, section.place)
    expected = sum(map(len, _columns(shape, n)))
    found = f"the EDGE_WEIGHT_SECTION has {len(values):,} numbers"
    _require_count(len(values), expected, found, f"{shape} with DIMENSION {n} needs {expected:,}")
    rows: list[list[Number]] = [[0] * n for _ in range(n)]
    for (u, v), value in zip(_cells(shape, n), values, strict=True):
        rows[u][v] = value
        if shape != "FULL_MATRIX":
            rows[v][u] = value
    if any(rows[u][u] for u in range(n)):
        if not _is_filler(rows):
            raise InputError(f"the diagonal is neither 0 nor one filler value; is the format really {shape}?")
        notices.append("the diagonal of the matrix is not 0, and is ignored")
        for u in range(n):
            rows[u][u] = 0

    def place(u: int, v: int) -> str:
        wanted = {(u, v)} if shape == "FULL_MATRIX" else {(u, v), (v, u)}
        index = next(i for i, cell in enumerate(_cells(shape, n)) if cell in wanted)
        return f"{section.place(index)} (node {u + 1} to {v + 1})"

    costs, choices = matrix_costs(rows, place, directions, zeros_are_plain=True)
    return costs, notices + choices


def _is_filler(rows: list[list[Number]]) -> bool:
    """Whether the diagonal is one value throughout, or zeros and one value that no cost exceeds."""
    diagonal = {row[u] for u, row in enumerate(rows)}
    return len(diagonal) == 1 or diagonal == {0, max(map(max, rows))}


def _columns(shape: str, n: int) -> list[range]:
    """The columns that the file lists for each row."""
    if shape == "FULL_MATRIX":
        return [range(n)] * n
    upper, diagonal = _TRIANGLES[shape]
    return [range(u + 1 - diagonal, n) if upper else range(u + diagonal) for u in range(n)]


def _cells(shape: str, n: int) -> Iterator[tuple[int, int]]:
    return ((u, v) for u, columns in enumerate(_columns(shape, n)) for v in columns)
