"""A design's linear program for SciPy's HiGHS, in two forms. Only the solver's calls are timed."""
import time

import numpy as np
from scipy import sparse
from scipy.linalg import expm
from scipy.optimize import linprog


class Problem:
    def __init__(self, design):
        plant = design["plant"]
        A, B = np.array(plant["A"], float), np.array(plant["B"], float)
        self.n, self.m = n, m = B.shape
        if plant.get("time") == "continuous":
            held = expm(np.block([[A, B], [np.zeros((m, n + m))]]) * plant["dt"])
            A, B = held[:n, :n], held[:n, n:]
        self.A, self.B, self.N = A, B, design["horizon"]
        self.C = np.array(plant.get("C", np.eye(n)), float)
        self.D = np.array(plant.get("D", np.zeros((len(self.C), m))), float)
        self.W = np.array(design.get("basis", np.eye(n)), float)
        self.tracking = design.get("mode") == "tracking"
        self.limits = {
            signal: np.array([np.inf if limit is None else limit
                              for limit in design.get("limits", {}).get(signal, [None] * count)])
            for signal, count in dict(x=n, u=m, y=len(self.C)).items()}


def timed(cost, seconds_left, **constraints):
    """The optimum, or NaN if HiGHS finds none in time, and the seconds that it took."""
    start = time.perf_counter()
    answer = linprog(cost, method="highs", options={"time_limit": max(seconds_left, 1e-3)},
                     **constraints)
    return answer.fun if answer.status == 0 else np.nan, time.perf_counter() - start


def solve_whole(problem, time_limit):
    """The paper's one LP. For each design state it has x, u, and a bound on each cost term."""
    n, m, N = problem.n, problem.m, problem.N
    each_step, next_step = sparse.eye(N), sparse.eye(N, k=1)
    terms = sparse.kron(each_step - next_step if problem.tracking else each_step, sparse.eye(m))
    nothing = sparse.csr_matrix((N * n, N * m))
    equations = sparse.bmat([
        [sparse.eye(n, N * n), None, None],
        [sparse.kron(each_step, problem.A) - sparse.kron(next_step, sparse.eye(n)),
         sparse.kron(each_step, problem.B), nothing]])
    rows = [[nothing.T, sign * terms, -sparse.eye(N * m)] for sign in (1, -1)]
    limited = np.isfinite(problem.limits["y"])
    if limited.any():
        rows += [[sparse.kron(each_step, sign * problem.C[limited]),
                  sparse.kron(each_step, sign * problem.D[limited]), None] for sign in (1, -1)]
    room = np.r_[np.zeros(2 * N * m), np.tile(problem.limits["y"][limited], 2 * N)]
    bound = np.tile(np.r_[np.tile(problem.limits["x"], N), np.tile(problem.limits["u"], N),
                          np.full(N * m, np.inf)], n)
    return timed(np.tile(np.r_[np.zeros(N * (n + m)), np.ones(N * m)], n), time_limit,
                 A_eq=sparse.block_diag([equations] * n, "csc"),
                 b_eq=np.c_[problem.W.T, np.zeros((n, N * n))].ravel(),
                 A_ub=sparse.block_diag([sparse.bmat(rows)] * n, "csc"), b_ub=np.tile(room, n),
                 bounds=np.c_[-bound, bound])


def eliminate(problem):
    """Rows over [x0, v] for x(N), and for each limited signal over its limit. v is u or Δu."""
    n, m, N = problem.n, problem.m, problem.N
    x, rows = np.eye(n, n + N * m), []
    for t in range(N):
        u = np.zeros((m, n + N * m))
        held = N - t if problem.tracking else 1
        u[:, n + t * m:n + (t + held) * m] = np.tile(np.eye(m), held)
        signals = dict(x=x, y=problem.C @ x + problem.D @ u)
        if problem.tracking:
            signals["u"] = u
        for name, signal in signals.items():
            limits = problem.limits[name]
            rows.append(signal[np.isfinite(limits)] / limits[np.isfinite(limits), None])
        x = problem.A @ x + problem.B @ u
    return x, np.vstack(rows)


def solve_by_column(problem, time_limit):
    """One LP for each design state, with the states eliminated and v = v⁺ − v⁻."""
    n = problem.n
    final, limits = eliminate(problem)
    equations = sparse.csc_matrix(np.c_[final[:, n:], -final[:, n:]])
    rows = sparse.csc_matrix(np.c_[limits[:, n:], -limits[:, n:]])
    rows = sparse.vstack([rows, -rows], "csc")
    upper = np.tile(np.full(problem.m, np.inf) if problem.tracking else problem.limits["u"],
                    2 * problem.N)
    cost = seconds = 0
    for state in problem.W.T:
        free = limits[:, :n] @ state
        part, took = timed(np.ones(len(upper)), time_limit - seconds, A_eq=equations,
                           b_eq=-final[:, :n] @ state, A_ub=rows, b_ub=np.r_[1 - free, 1 + free],
                           bounds=np.c_[np.zeros(len(upper)), upper])
        cost, seconds = cost + part, seconds + took
        if np.isnan(cost):
            break
    return cost, seconds
