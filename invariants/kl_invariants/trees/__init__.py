"""The checks of the ST-Algorithms, and of the neighbouring problems that Garg's tree solves."""
