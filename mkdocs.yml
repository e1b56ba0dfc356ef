site_name: klsubgraph
site_dir: build/site
theme: {name: readthedocs, highlightjs: false}
use_directory_urls: false
hooks: [docs/hooks.py]
validation: {anchors: warn}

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
