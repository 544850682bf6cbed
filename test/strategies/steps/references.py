"""Writes references.json: one update of the cmaes package, and a Gaussian process of scikit-learn.

    python3 test/strategies/steps/references.py   (Debian: python3-cmaes and python3-sklearn)
    npx biome format --write test/strategies/steps/references.json
"""
import json
from pathlib import Path

import numpy as np
from cmaes import CMA
from sklearn.gaussian_process import GaussianProcessRegressor
from sklearn.gaussian_process.kernels import ConstantKernel, Matern, WhiteKernel

random = np.random.RandomState(1)


def cma_update():
    mean, sigma, pc = np.array([1.0, -2.0, 0.5]), 0.3, np.array([0.2, -0.1, 0.4])
    C = np.array([[1, 0.9, -0.5], [0.9, 1, -0.3], [-0.5, -0.3, 1]])
    cma = CMA(mean.copy(), sigma, population_size=8, cov=C.copy())
    cma._pc = pc.copy()
    points = random.multivariate_normal(mean, sigma**2 * C, 8).round(3)
    cma.tell([(point, rank) for rank, point in enumerate(points)])
    return {
        "before": {"m": mean, "sigma": sigma, "C": C, "pC": pc},
        "points": points,
        "parameters": {
            "weights": cma._weights, "muEff": cma._mu_eff, "cSigma": cma._c_sigma, "dSigma": cma._d_sigma,
            "cC": cma._cc, "forC": {"c1": cma._c1, "cMu": cma._cmu},
        },
        "after": {
            "m": cma._mean, "sigma": cma._sigma, "C": cma._C, "pC": cma._pc,
            "pSigmaLength": np.linalg.norm(cma._p_sigma),
        },
    }


def gaussian_process():
    X, asked = random.rand(7, 2).round(3), random.rand(3, 2).round(3)
    y = (np.sin(5 * X[:, 0]) + X[:, 1]).round(3)
    length_scales, noise = [0.4, 0.9], 0.01
    shape = Matern(length_scales, nu=2.5) + WhiteKernel(noise)
    signal = y @ np.linalg.solve(shape(X), y) / len(y)
    model = GaussianProcessRegressor(ConstantKernel(signal, "fixed") * shape, alpha=0, optimizer=None).fit(X, y)
    means, deviations = model.predict(asked, return_std=True)
    _, gradient = model.log_marginal_likelihood(model.kernel_.theta, eval_gradient=True)
    return {
        "X": X, "y": y, "asked": asked, "lengthScales": length_scales, "noise": noise,
        "means": means, "variances": deviations**2 - signal * noise, "gradient": gradient,
    }


references = {"cma": cma_update(), "process": gaussian_process()}
Path(__file__).with_name("references.json").write_text(json.dumps(references, default=np.ndarray.tolist))
