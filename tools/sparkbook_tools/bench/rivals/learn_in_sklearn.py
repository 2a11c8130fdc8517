"""Lesson 08's contest in scikit-learn, with its default forest and boosters, on every core.

Usage: learn_in_sklearn.py FILE LABEL. Reads the file, holds a quarter out, compares two linear
models, a forest and two boosters on three folds, refits the best, and prints its accuracy.
"""

import sys

import pandas as pd
from sklearn.compose import make_column_selector, make_column_transformer
from sklearn.ensemble import HistGradientBoostingClassifier, RandomForestClassifier
from sklearn.impute import SimpleImputer
from sklearn.linear_model import LogisticRegression
from sklearn.model_selection import GridSearchCV, train_test_split
from sklearn.pipeline import Pipeline, make_pipeline
from sklearn.preprocessing import OneHotEncoder, StandardScaler

table = pd.read_csv(sys.argv[1], parse_dates=["joined"]).drop(columns="id")
label, joined = table.pop(sys.argv[2]), table.pop("joined")
table = table.assign(day=joined.astype(int), month=joined.dt.month, weekday=joined.dt.day_of_week)
train, test, known, unknown = train_test_split(table, label, stratify=label, random_state=42)
numbers = make_pipeline(SimpleImputer(strategy="median"), StandardScaler())
features = make_column_transformer(
    (numbers, make_column_selector(dtype_include="number")),
    remainder=OneHotEncoder(handle_unknown="ignore"),
    sparse_threshold=0,
)
models = [
    *(LogisticRegression(C=strength) for strength in (0.3, 0.01)),
    RandomForestClassifier(random_state=42, n_jobs=-1),
    *(HistGradientBoostingClassifier(max_depth=depth, random_state=42) for depth in (3, 6)),
]
pipeline = Pipeline([("features", features), ("model", models[0])])
print(GridSearchCV(pipeline, {"model": models}, cv=3).fit(train, known).score(test, unknown))
