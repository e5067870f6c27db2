"""RK4 as one would first write it in numba: O(L), no allocation, and the C library's sine."""

import math

import numba
import numpy as np


@numba.njit(fastmath=True)
def written_force(theta, rates, K, out, _scratch):
    """The equation as it is written."""
    L, x, y = theta.size, 0.0, 0.0
    for angle in theta:
        x, y = x + math.cos(angle), y + math.sin(angle)
    r, psi = math.hypot(x, y) / L, math.atan2(y, x)
    for i in range(L):
        right = theta[i + 1] if i + 1 < L else theta[0]
        neighbours = math.sin(right - theta[i]) + math.sin(theta[i - 1] - theta[i])
        out[i] = rates[i] + r * math.sin(psi - theta[i]) + K * neighbours


@numba.njit(fastmath=True)
def shared_force(theta, rates, K, out, scratch):
    """The fewest calls there can be: one sine and one cosine for each site."""
    L, cos, sin = theta.size, scratch[0], scratch[1]
    for i in range(L):
        cos[i + 1], sin[i + 1] = math.cos(theta[i]), math.sin(theta[i])
    x, y = cos[1:-1].mean(), sin[1:-1].mean()
    cos[0], cos[-1], sin[0], sin[-1] = cos[L], cos[1], sin[L], sin[1]
    for i in range(L):
        pull_x, pull_y = x + K * (cos[i] + cos[i + 2]), y + K * (sin[i] + sin[i + 2])
        out[i] = rates[i] + cos[i + 1] * pull_y - sin[i + 1] * pull_x


@numba.njit(fastmath=True)
def rk4(force, start, rates, K, dt, steps):
    theta, L = start.copy(), start.size
    slopes, stage, scratch = np.empty((4, L)), np.empty(L), np.empty((2, L + 2))
    for _ in range(steps):
        force(theta, rates, K, slopes[0], scratch)
        for n, share in enumerate((0.5, 0.5, 1.0)):
            for i in range(L):
                stage[i] = theta[i] + share * dt * slopes[n, i]
            force(stage, rates, K, slopes[n + 1], scratch)
        for i in range(L):
            theta[i] += dt / 6 * (slopes[0, i] + 2 * (slopes[1, i] + slopes[2, i]) + slopes[3, i])
    return theta
