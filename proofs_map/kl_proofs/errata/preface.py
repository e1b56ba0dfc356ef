"""What a reader needs before the first erratum, as Markdown."""

PREFACE = """\
These notes concern Safari and Salavatipour, "A constant factor approximation for minimum
λ-edge-connected k-subgraph with metric costs". Its main theorem stands, with its factor 18 + 108ρ. The notes
came about because a program has to take every sentence literally, and we offer them with respect for the
work. **The authors have not reviewed them.** Any mistake in them is ours.

They are ranked by weight. A reader with little time needs G1 and G2, two small changes to the scan, and G4,
the largest gap in the proofs. The ids are only names.

The counterexamples are run. The repairs, as written here, are pen-and-paper arguments; the checks evaluate
their conclusions, those with OPT only when an optimum is given. That tests them and does not prove them."""

NOTATION = """\
The symbols are the paper's, with these additions.

- m = ⌈k − λ/7⌉ = k − ⌊λ/7⌋.
- A = λ·c(T_0), and B = Σ s_v over P_1. So (3.1) reads A + B ≤ 4ρ·OPT.
- s_i and μ_i belong to v_i. The position of v_i is i.
- At its turn in the scan a vertex becomes a *centre* (it joins S), is *assigned* to a centre, or is *skipped*
  because it is inactive. C is the set of centres other than r and v_i*.

Each counterexample keeps to the paper's premises: the root has the least s in an optimum, and the tree T' is
within the stated ρ of the best k-Steiner tree. The tests confirm both by exact methods. Vertices count from
0, and ties go to the lower number."""
