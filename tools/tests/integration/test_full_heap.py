from driver import kernel_with


def test_a_task_that_fills_the_heap_leaves_the_kernel_alive():
    with kernel_with(JAVA_OPTIONS="-Xmx600m") as kernel:
        kernel.run("int kept = 7;")
        error = kernel.fail('spark.range(40_000_000).selectExpr("id", "uuid() u").collectAsList()')
        assert "OutOfMemoryError" in error
        assert "JAVA_OPTIONS" in error
        assert kernel.run("kept + spark.range(5).count()").text == "12"
