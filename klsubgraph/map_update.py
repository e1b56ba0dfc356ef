"""`python -m klsubgraph.map_update`."""

from kl_proofs.update.command import main

if __name__ == "__main__":
    main()
