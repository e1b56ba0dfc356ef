"""The property tests as a library: the corpus, then generated examples, and the evidence that they give."""
