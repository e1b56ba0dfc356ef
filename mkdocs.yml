site_name: klsubgraph
site_dir: build/site
theme: {name: readthedocs, highlightjs: false}
use_directory_urls: false
hooks: [docs/hooks.py]
validation: {anchors: warn}

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [., reference, invariants, proofs_map]
          options:
            docstring_style: null
            extensions: [docs/hooks.py]
            filters: ["!^_"]
            heading_level: 3
            inherited_members: true
            preload_modules: [kl_invariants]
            show_bases: false
            show_root_heading: true
            show_source: false

nav:
  - README.md
  - docs/tutorial.md
  - How to: [docs/solving.md, docs/bench.md, docs/testing.md, docs/audit.md, CONTRIBUTING.md]
  - Reference:
      - docs/input.md
      - docs/certificates.md
      - docs/glossary.md
      - docs/generated/api.md
      - docs/generated/errata.md
      - docs/generated/results.md
      - proofs_map/README.md
  - Explanation: [docs/proofs.md, docs/subset.md, docs/methods.md, docs/braid.md, docs/anchored.md, docs/trees.md]
