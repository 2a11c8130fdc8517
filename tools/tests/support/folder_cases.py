"""A cell that uses every folder which Sparkbook is given, and a name to give them."""

AWKWARD = "a b%20c #+&'\";=~($x)é^|<"

# After SAVE, LOAD shows LOADED: the forest predicts 7, and the last of eight codes is 7.
SAVE = """
    import org.apache.spark.ml.*;
    import org.apache.spark.mllib.linalg.Vectors;
    import org.apache.spark.mllib.regression.LabeledPoint;
    import org.apache.spark.mllib.tree.RandomForest;
    import org.apache.spark.mllib.tree.model.RandomForestModel;
    double seven = 7;
    var points = sc.parallelize(List.of(1, 2, 3, 4), 2).map(x -> new LabeledPoint(seven, Vectors.dense(x)));
    var forest = RandomForest.trainRegressor(points, Map.of(), 1, "all", "variance", 2, 4, 1);
    var rows = spark.range(8).selectExpr("string(id) AS kind");
    var indexer = new org.apache.spark.ml.feature.StringIndexer().setInputCol("kind").setOutputCol("code");
    var steps = new Pipeline().setStages(new PipelineStage[] {indexer}).fit(rows);
    var note = Note.of(Catalog.HVAC.locate(spark), rows.schema(), "label");
    var models = ModelStore.open(spark);
    models.save("steps", steps, note);
    models.save("forest", steps, forest, note);
    """
LOAD = """
    double highestCode(String path) {
        return PipelineModel.load(path).transform(rows).selectExpr("max(code)").first().getDouble(0);
    }
    var found = models.find("forest");
    List.of(RandomForestModel.load(sc.sc(), found.path()).predict(Vectors.dense(1)),
        highestCode(found.featureStepsPath()), highestCode(models.find("steps").path())).toString()
    """
LOADED = "[7.0, 7.0, 7.0]"
