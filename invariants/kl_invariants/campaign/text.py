"""A campaign's outcome in words."""

import json

from kl_invariants.campaign.running import Campaign
from kl_invariants.report_text import evidence_table

_OUT_OF_SCOPE = "file formats, the improved and exact methods, costs that are not metric, n > 100, the proofs"


def campaign_text(campaign: Campaign, seed: int) -> str:
    """The example that failed, or else the evidence for each claim and the count of each boundary case."""
    if campaign.failure is not None:
        line = json.dumps(campaign.failure.to_json())
        return f"A check FAILED on:\n{line}\nSave that line, and run `klsubgraph check --replay FILE`."
    corpus, generated = campaign.corpus, campaign.generated
    lines = [evidence_table(corpus.report + generated.report), "", f"{'fixed':>8}{'generated':>11}"]
    for name in ("examples", *campaign.plan.generators, *campaign.plan.boundary_cases):
        lines.append(f"{corpus.counts[name] or '-':>8}{generated.counts[name] or '-':>11}  {name}")
    lines += [
        "OPT is the optimum. The ST-Algorithm finds the first tree, and P_1 is the path made from it.",
        "",
        f"Outside this command: {_OUT_OF_SCOPE}.",
        "A row marked (as printed) is no violation if it fails: it shows an erratum of the paper.",
    ]
    if idle := campaign.not_exercised:
        lines += [
            *(f"NOT EXERCISED: {name}" for name in idle),
            f"INCOMPLETE: {len(idle)} of the above did not run.",
        ]
    else:
        lines.append(f"No violation (seed {seed}), and every check and boundary case above was exercised.")
    return "\n".join(lines)
