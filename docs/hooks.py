"""For MkDocs: the site is the README and all that it links to, laid out as in the repository."""

import posixpath
import re
from pathlib import Path

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File, Files

ROOT = Path(__file__).resolve().parents[1]


def on_files(files: Files, config: MkDocsConfig) -> Files:
    paths = ["README.md"]
    for path in paths:
        text = (ROOT / path).read_text("utf-8") if path.endswith(".md") else ""
        for link in re.findall(r"\]\((?!\w+:)([^)#]+)", text):
            target = posixpath.normpath(posixpath.join(posixpath.dirname(path), link))
            if target not in paths and (ROOT / target).is_file():
                paths.append(target)
    theme = [file for file in files if file.src_dir != config.docs_dir]
    return Files(theme + [File(path, str(ROOT), config.site_dir, False) for path in paths])
