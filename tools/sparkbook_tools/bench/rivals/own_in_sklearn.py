"""scikit-learn's default linear and boosted models, on the columns and the split of lesson 08.

Usage: own_in_sklearn.py ROWS NOTE METRIC. ROWS is the Parquet of `Learning.split()`, and NOTE is
the note of our model, which names the columns. Prints the two scores as JSON.
"""

import json
import sys
from pathlib import Path

import pandas as pd
from sklearn import ensemble, linear_model, metrics
from sklearn.compose import make_column_selector, make_column_transformer
from sklearn.feature_extraction.text import TfidfVectorizer
from sklearn.impute import SimpleImputer
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import OneHotEncoder, StandardScaler

dealt, metric = pd.read_parquet(sys.argv[1]), sys.argv[3]
given = pd.DataFrame(list(dealt.given))
columns = {"label": dealt.label}
for field in json.loads(Path(sys.argv[2]).read_text())["inputs"]["fields"]:
    name, cells = field["name"], given[field["name"]]
    if field["type"] == "double":
        columns[f"number {name}"] = cells.astype(float)
    elif field["type"] == "timestamp":
        times = pd.to_datetime(cells)
        columns[f"number {name}"] = (times - times.min()) / pd.Timedelta(days=1)
        for part in ("month", "day_of_week", "hour"):
            columns[f"number {name} {part}"] = getattr(times.dt, part)
    elif 0 < len(field["metadata"].get("categories", [])) <= 50:
        columns[f"category {name}"] = cells.astype(str)
    else:
        columns["text"] = columns.get("text", "") + " " + cells.fillna("")
rows = pd.DataFrame(columns)
train, test = rows[dealt.hand < 3], rows[dealt.hand == 3]
if metric == "rmse":
    linear = linear_model.LinearRegression()
    boosted = ensemble.HistGradientBoostingRegressor(random_state=0)
    score = metrics.root_mean_squared_error
else:
    is_balanced = metric == "balanced_accuracy"
    weights = "balanced" if is_balanced else None
    linear = linear_model.LogisticRegression(class_weight=weights)
    boosted = ensemble.HistGradientBoostingClassifier(class_weight=weights, random_state=0)
    score = metrics.balanced_accuracy_score if is_balanced else metrics.accuracy_score

scores = {}
# The boosted model takes no sparse matrix, so its vocabulary is bounded.
for name, model, vocabulary in (("linear", linear, None), ("boosted", boosted, 1000)):
    features = make_column_transformer(
        (make_pipeline(SimpleImputer(), StandardScaler()), make_column_selector("^number")),
        (OneHotEncoder(handle_unknown="ignore"), make_column_selector("^category")),
        *([(TfidfVectorizer(max_features=vocabulary), "text")] if "text" in rows else []),
        sparse_threshold=0,
    )
    fitted = make_pipeline(features, model).fit(train, train.label)
    scores[name] = score(test.label, fitted.predict(test))
print(json.dumps(scores))
