"""Three tanks."""
import numpy as np
from scipy import signal

def run(x, steps=3):
    x[0] += 1

rates = {"in": 0.5, "out": [1, 2] * 2}
n, area = 3, 2.0
A = -np.eye(n) + np.diag(np.ones(n - 1), k=-1)
A[0, :2] = [-0.5, 0.1]
A[2][2] *= rates["in"] ** 2
B = np.block([[np.ones((1, 1)) / area], [np.zeros((n - 1, 1))]])
C = np.r_[0, 0, 1].reshape(1, -1) @ np.linalg.inv(np.matrix("1 0 0; 0 1 0; 0 0 2")).T
Ad, Bd, Cd, Dd, dt = signal.cont2discrete((A, B, C, 0), 0.1, method="zoh")
v = np.arange(4)[::-1, None]
run(v)
