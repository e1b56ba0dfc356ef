"""`python -m klsubgraph.map_update`."""

from klsubgraph.testing.map_update.command import main

if __name__ == "__main__":
    main()
