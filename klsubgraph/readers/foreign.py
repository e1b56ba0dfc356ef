"""Formats that we do not read, so that a refusal can name them."""

import re

_XML_ROOT = r"\A\s*(?:<[?!][^>]*>\s*)*<(?:\w+:)?"
_SIGNATURES = {
    "GEXF": _XML_ROOT + r"gexf\b",
    "XGMML": _XML_ROOT + r"graph\b[^>]*XGMML",
    "GXL": _XML_ROOT + r"gxl\b",
    "KML": _XML_ROOT + r"kml\b",
    "GPX": _XML_ROOT + r"gpx\b",
    "OpenStreetMap XML": _XML_ROOT + r"osm\b",
    "HTML": _XML_ROOT + r"html\b",
    "GeoJSON": r'\A\s*\{[^\[]*"type"\s*:\s*"FeatureCollection"',
    "Pajek": r"^\*vertices[ \t]+\d",
    "DIMACS": r"\A(?:\s|c\b.*\n)*+p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d+\s+(?:[acen]\s|\d+ \d+$)",
    "Matrix Market": r"\A\s*%%?MatrixMarket",
    "Graphviz DOT": r'^[ \t]*(?:strict\s+)?(?:di)?graph\s*(?:\w+|"[^"\n]*")?\s*\{(?![\'}])',
    "LEDA": r"^LEDA\.GRAPH",
    "UCINET DL": r"\A\s*dl[\s,]+n\s*=",
    "GDF": r"\A\s*nodedef>",
    "Tulip": r"\A\s*\(tlp\b",
}
_START = 10_000


def why_foreign(text: str) -> str | None:
    """The refusal of a file in one of these formats, or None."""
    for name, signature in _SIGNATURES.items():
        if re.search(signature, text[:_START], re.IGNORECASE | re.MULTILINE):
            return (
                f"this is {name}, a format that klsubgraph does not read; save it as GraphML, "
                "or as a CSV with the header source,target,weight or lat,lon"
            )
    return None
