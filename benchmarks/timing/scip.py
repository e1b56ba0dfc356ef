"""SCIP on the textbook model, with cuts separated in Python. It needs PySCIPOpt."""

import math
from itertools import combinations

from pyscipopt import SCIP_RESULT, Conshdlr, Model, quicksum

from klsubgraph.graphs import FlowNetwork


class Cuts(Conshdlr):
    """x(δ(S)) ≥ λ·y_u if |S| < k, and otherwise λ(y_u + y_v − 1), found by maximum flows at every point."""

    def __init__(self, x, y, k, lam):
        self.x, self.y, self.k, self.lam = x, y, k, lam

    def violated(self, solution=None):
        """Each cut as its set and its marked vertices."""
        x = {edge: value for edge, x in self.x.items() if (value := self.model.getSolVal(solution, x)) > 1e-6}
        y = [self.model.getSolVal(solution, y) for y in self.y]
        first, *others = sorted(range(len(y)), key=lambda v: -y[v])
        network = FlowNetwork({})
        for (u, v), value in x.items():
            network.add(u, v, value)
        for side in network.deficient_sets(first, [(u, self.lam * (y[u] - 1e-3)) for u in others]):
            inside, u = set(side), side[0]
            across = sum(value for (a, b), value in x.items() if (a in inside) != (b in inside))
            if len(inside) < self.k:
                yield inside, [u]
            elif len(y) - len(inside) < self.k:
                yield inside, [first]
            elif across < self.lam * (y[u] + y[first] - 1 - 1e-3):
                yield inside, [u, first]

    def separate(self, otherwise):
        cuts = list(self.violated())
        for inside, marked in cuts:
            across = quicksum(x for (u, v), x in self.x.items() if (u in inside) != (v in inside))
            demand = quicksum(self.y[v] for v in marked) - (len(marked) - 1)
            self.model.addCons(across >= self.lam * demand, removable=True)
        return {"result": SCIP_RESULT.CONSADDED if cuts else otherwise}

    def conscheck(self, constraints, solution, *flags):
        return {"result": SCIP_RESULT.INFEASIBLE if any(self.violated(solution)) else SCIP_RESULT.FEASIBLE}

    def consenfolp(self, *arguments):
        return self.separate(SCIP_RESULT.FEASIBLE)

    def consenfops(self, *arguments):
        """SCIP asks this at a node whose LP it has not solved."""
        return self.conscheck([], None)

    def conssepalp(self, *arguments):
        return self.separate(SCIP_RESULT.DIDNOTFIND)

    def conslock(self, constraint, kind, positive, negative):
        for variable in [*self.x.values(), *self.y]:
            self.model.addVarLocksType(variable, kind, positive + negative, positive + negative)


def scip_bound(instance, k, lam, seconds):
    """Building the model is not counted against SCIP's time."""
    costs, model = instance.matrix(), Model()
    y = [model.addVar(vtype="B") for _ in costs]
    x = {(u, v): model.addVar(vtype="B", obj=costs[u][v]) for u, v in combinations(range(len(y)), 2)}
    model.addCons(quicksum(y) >= k)
    for u in range(len(y)):
        at_u = [x[min(u, v), max(u, v)] for v in range(len(y)) if v != u]
        model.addCons(quicksum(at_u) >= lam * y[u])
        for edge in at_u:
            model.addCons(edge <= y[u])
    cuts = Cuts(x, y, k, lam)
    model.includeConshdlr(cuts, "cuts", "cuts", sepafreq=1, enfopriority=-10, chckpriority=-10)
    model.addPyCons(model.createCons(cuts, "cuts"))
    model.hideOutput()
    model.setParams({"limits/time": seconds, "timing/clocktype": 1, "misc/usesymmetry": 0})
    model.optimize()
    return math.ceil(max(model.getDualbound(), 0) - 1e-6) * instance.unit
