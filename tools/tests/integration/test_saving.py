"""Saved models across kernels."""

import os
import signal

from driver import has_content, kernel_with, make, wait_for

SETUP = """
    var source = Catalog.IRIS.locate(spark);
    var steps = new org.apache.spark.ml.Pipeline()
        .setStages(new org.apache.spark.ml.PipelineStage[0]).fit(spark.range(1));
    var note = Note.of(source, spark.range(1).schema(), "species");
    var models = ModelStore.open(spark);
    """


def test_a_kill_in_mid_save_leaves_the_earlier_model_the_newest(kernel, tmp_path):
    pid = tmp_path / "pid"
    with kernel_with(MODELS=tmp_path / "models") as doomed:
        earlier = doomed.run(SETUP + 'models.save("iris", steps, note).path()').text
        doomed.send(f"""
            models.save("iris", steps, (context, path) -> {{
                try {{
                    steps.write().save(path);
                    java.nio.file.Files.writeString(new File("{pid}").toPath(), "" + ProcessHandle.current().pid());
                    Thread.sleep(600_000);
                }} catch (Exception e) {{ throw new IllegalStateException(e); }}
            }}, note)""")
        wait_for(lambda: has_content(pid))
        os.kill(int(pid.read_text()), signal.SIGKILL)
    assert len(list(tmp_path.glob("models/iris/*"))) == 2
    newest = kernel.run(f'ModelStore.open(spark).find("{tmp_path}/models/iris").path()')
    assert newest.text == earlier


def test_scoring_with_no_model_says_what_to_run(tmp_path):
    done = make("report", NB="06-score-new-data", MODELS=tmp_path / "none", OUT=tmp_path)
    assert done.returncode != 0
    assert "run the notebook 05-taxi-tips first" in done.stderr


def test_make_score_needs_its_files():
    assert "needs INPUT and OUTPUT" in make("score").stderr
