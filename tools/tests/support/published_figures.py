"""What the notebooks must reach on the real data. docs/figures.md says where each comes from."""

from dataclasses import dataclass

from pytest import approx  # noqa: PT013


@dataclass(frozen=True)
class AtLeast:
    least: float

    def __eq__(self, other):
        return other >= self.least


EXPECTED = {
    "01-hvac-pipeline": {
        "hvac.rows": 8000,
        "hvac.hot_rows": 3914,
        "hvac.probability_hot": approx([0.5001, 0.4984, 0.5215, 0.5451, 0.5075, 0.4985], abs=0.001),
    },
    "02-food-inspections": {
        "food.inspections": 5917,
        "food.labelled": 5646,
        "food.accuracy": AtLeast(0.868),
    },
    "03-bike-sharing": {
        "bike.rows": 17379,
        "bike.mean": approx([0.497, 0.627, 0.190, 35.676, 153.787, 189.463], abs=0.001),
        "bike.variance": approx([0.037, 0.037, 0.015, 2430.986, 22909.028, 32901.461], abs=0.001),
        "bike.correlation": approx(
            [
                0.250495,
                0.178056,
                0.120638,
                0.394071,
                -0.030927,
                0.026900,
                0.030284,
                -0.142426,
                0.404772,
                0.400929,
                -0.322911,
                0.093234,
            ],
            abs=0.000001,
        ),
        "bike.wcss": approx([89540755, 36566061, 23705350, 18134354, 14282108], rel=0.06),
        "bike.tree_rmse": approx([118.42, 93.14], rel=0.08),
    },
    "04-linear-models": {
        "linear.sgd_mse": approx(91.45318188628684, rel=1e-9),
        "linear.sgd_weights": approx(
            [
                -0.03734048699612366,
                0.254990126659302,
                0.004917402413769299,
                0.004611027094514264,
                0.027391067379836438,
                0.6401657695067162,
                0.1911635554630619,
                0.408578077994874,
            ],
            abs=1e-9,
        ),
        "linear.logistic_sgd_mse": approx(0.3175, abs=1e-9),
        "linear.ridge_mse": approx(92.60723710764655, rel=1e-9),
        "linear.ridge_50_weights": approx(
            [
                -0.012912409941749588,
                0.2792184353165915,
                0.016208621185873275,
                0.0014162706383970278,
                0.011205887829385417,
                0.2466274224421205,
                0.2261797091664634,
                0.1696120633704305,
            ],
            abs=1e-9,
        ),
        "linear.lasso_mse": approx(
            [93.89525452417462, 92.13184139079911, 99.84312606110213], rel=1e-9
        ),
        "linear.logistic_sgd_rmse": approx(0.5634713834792322, rel=1e-9),
        "linear.ridge_rmse": approx(9.623265407731752, rel=1e-9),
        "linear.lasso_strong_rmse": approx(9.992153224460788, rel=1e-9),
        "linear.lasso_strong_weights": approx(
            [0, 0.2714890393, 0, 0, 0, 0.4659131582, 0.2090072657, 0.2753771238], abs=1e-9
        ),
        "linear.lbfgs_predictions": [1, 0, 0, 0, 1, 0, 1],
        "linear.svm_auc": AtLeast(0.95),
        "linear.iris_rows": [150, 147],
        "linear.pipeline_probability_admit": approx([0.134686, 0.346790, 0.934034], abs=0.00001),
    },
    "05-taxi-tips": {
        "taxi.rows": 146106,
        "taxi.clean_rows": 144184,
        "taxi.logistic_auc": AtLeast(0.96),
        "taxi.forest_auc": AtLeast(0.96),
        "taxi.boosted_auc": AtLeast(0.96),
        "taxi.linear_r2": approx(0.596, abs=0.08),
        "taxi.boosted_r2": approx(0.766, abs=0.08),
        "taxi.swept_r2": approx(0.623, abs=0.08),
    },
}
