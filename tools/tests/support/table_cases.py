"""Saved tables outlive their kernel, and two kernels share them. Each class starts two kernels."""

import json
import os
import re
import shutil
import signal

import pytest
from driver import kernel_with, wait_for

SAVE = """
    var folk = spark.sql("VALUES (1, 'Zoë', 'a b'), (2, '李', 'é/%'), (3, 'Al', NULL)").toDF("id", "größe", "kind");
    folk.write().saveAsTable("folk");
    folk.write().partitionBy("kind").saveAsTable("parted");
    folk.coalesce(1).write().bucketBy(2, "id").sortBy("id").saveAsTable("bucketed");
    """
DEFINE = """%%sql
    CREATE DATABASE shop COMMENT 'für alle';
    CREATE TABLE shop.bills (amount DECIMAL(5, 2) COMMENT 'in €', code VARCHAR(3)) USING csv OPTIONS (sep '|');
    INSERT INTO shop.bills VALUES (9.5, 'a,b');
    ALTER TABLE shop.bills ADD COLUMNS (paid DATE);
    ALTER TABLE shop.bills SET TBLPROPERTIES ('clerk' = 'Zoë');
    ANALYZE TABLE shop.bills COMPUTE STATISTICS FOR COLUMNS amount;
    CREATE VIEW shop.doubled AS SELECT 2 * amount AS twice FROM shop.bills;
    CREATE FUNCTION shop.mine AS 'com.example.Mine';
    CREATE TABLE outside USING json LOCATION '{outside}' AS SELECT 7 AS id
    """
# The first task finishes, and the second waits for a file.
SLOW_WRITE = """
    var gate = new File("{gate}");
    spark.range(0, 2, 1, 2).filter((org.apache.spark.api.java.function.FilterFunction<Long>) id -> {{
        while (id == 1 && !gate.exists()) Thread.sleep(50);
        return true;
    }}).write().mode("append").saveAsTable("{table}");
    """
FORMAT_1 = {
    "format": 1,
    "type": "MANAGED",
    "provider": "csv",
    "partitionColumnNames": ["year"],
    "tracksPartitionsInCatalog": True,
    "storage": {"location": "./by_hand", "properties": {"sep": ";"}},
    "schema": {
        "type": "struct",
        "fields": [
            {"name": name, "type": kind, "nullable": True, "metadata": {}}
            for name, kind in [("id", "long"), ("name", "string"), ("year", "integer")]
        ],
    },
    "partitions": [{"spec": {"year": "2020"}, "storage": {"location": "./old", "properties": {}}}],
    "addedLater": "kept",
}


def rows(kernel, sql):
    return kernel.run(f"%%sql\n{sql}").text.splitlines()[1:-1]


def save(kernel, table, count, mode="error"):
    return kernel.run(f'spark.range({count}).write().mode("{mode}").saveAsTable("{table}");')


def count(kernel, table):
    return int(kernel.run(f'spark.table("{table}").count()').text)


def begin_slow_write(kernel, home, table, gate):
    request = kernel.send(SLOW_WRITE.format(gate=gate, table=table))
    wait_for(lambda: list(home.glob(f"warehouse/{table}/_temporary/*/task_*/part-*")))
    return request


class TableCases:
    """A subclass gives `table_settings`. The last case kills the kernel that saved the tables."""

    @pytest.fixture(scope="class")
    @classmethod
    def home(cls, tmp_path_factory, table_settings):
        home = tmp_path_factory.mktemp("tables") / "my é"
        for table in ("ancient", "stock.db/items"):
            (home / "build/warehouse" / table).mkdir(parents=True)
            (home / "build/warehouse" / table / "part-0.csv").write_text("precious\n")
        (home / "conf").mkdir()
        # So that a cluster has room for both kernels.
        (home / "conf/spark-defaults.conf").write_text("spark.cores.max 1\n")
        return home

    @pytest.fixture(scope="class")
    @classmethod
    def first(cls, home, table_settings):
        with kernel_with(HOME=home, SPARK_CONF_DIR=home / "conf", **table_settings) as kernel:
            kernel.run(SAVE)
            kernel.run(DEFINE.format(outside=home / "outside"))
            yield kernel

    @pytest.fixture(scope="class")
    @classmethod
    def second(cls, first, home, table_settings):
        with kernel_with(HOME=home, SPARK_CONF_DIR=home / "conf", **table_settings) as kernel:
            # Its first cell has the notes of the start.
            kernel.run("spark.version()")
            yield kernel

    def test_a_new_kernel_reads_appends_overwrites_and_drops(self, second, home):
        assert rows(second, "SELECT `größe` FROM folk ORDER BY id") == ["Zoë", "李", "Al"]
        second.run("%%sql\nINSERT INTO folk VALUES (4, 'Bo', 'x')")
        assert count(second, "folk") == 4
        assert "already exists" in second.fail('spark.range(1).write().saveAsTable("folk");')
        assert save(second, "folk", 9, "overwrite").text == ""
        assert count(second, "folk") == 9
        second.run("%%sql\nDROP TABLE folk")
        assert not (home / "warehouse/folk").exists()
        assert second.run('spark.catalog().tableExists("folk")').text == "false"

    def test_partitions_are_kept_and_follow_a_rename(self, first, second):
        assert count(first, "parted") == 3
        second.run("""%%sql
            INSERT INTO parted VALUES (4, 'Bo', 'new');
            ALTER TABLE parted DROP PARTITION (kind = 'a b');
            ALTER TABLE parted RENAME TO moved""")
        found = rows(first, "SELECT id, kind FROM moved ORDER BY id")
        assert found == ["2 | é/%", "3 | null", "4 | new"]
        assert first.run('spark.catalog().tableExists("parted")').text == "false"

    def test_buckets_are_kept(self, second):
        assert "Num Buckets | 2 | " in rows(second, "DESCRIBE EXTENDED bucketed")
        assert rows(second, "SELECT kind FROM bucketed WHERE id = 1") == ["a b"]

    def test_a_database_is_kept_with_all_that_it_holds(self, first, second, home):
        assert "Comment | für alle" in rows(second, "DESCRIBE DATABASE shop")
        assert rows(second, "SELECT code, paid FROM shop.bills") == ["a,b | null"]
        assert rows(second, "SELECT string(twice) FROM shop.doubled") == ["19.00"]
        assert rows(second, "SHOW TBLPROPERTIES shop.bills ('clerk')") == ["clerk | Zoë"]
        column = set(rows(second, "DESCRIBE EXTENDED shop.bills amount"))
        assert {"data_type | decimal(5,2)", "comment | in €", "max | 9.50"} <= column
        assert rows(second, "SHOW VIEWS IN shop") == ["shop | doubled | false"]
        assert second.run('spark.catalog().functionExists("shop", "mine")').text == "true"
        assert "CASCADE" in second.fail("%%sql\nDROP DATABASE shop")
        second.run("%%sql\nDROP DATABASE shop CASCADE")
        assert rows(first, "SHOW DATABASES") == ["default"]
        assert rows(first, "CREATE DATABASE shop; SHOW TABLES IN shop") == []
        first.run("%%sql\nDROP DATABASE shop")

    def test_an_external_table_leaves_its_files(self, second, home):
        assert rows(second, "SELECT * FROM outside") == ["7"]
        second.run("%%sql\nDROP TABLE outside")
        assert list(home.glob("outside/*.json"))

    def test_a_kernel_sees_what_the_other_did_since_it_last_read(self, first, second):
        save(first, "shared", 2)
        assert count(first, "shared") == 2
        save(second, "shared", 3, "append")
        assert count(first, "shared") == 5
        second.run("%%sql\nDROP TABLE shared; CREATE TABLE shared USING orc AS SELECT 'x' AS word")
        assert rows(first, "SELECT word FROM shared") == ["x"]

    def test_changes_at_the_same_time_are_all_kept(self, first, second):
        first.run("%%sql\nCREATE TABLE busy (id INT, k INT) USING parquet PARTITIONED BY (k)")
        add = 'for (int k = %d; k < 40; k += 2) spark.sql("ALTER TABLE busy ADD PARTITION (k = " + k + ")");'
        requests = [(first, first.send(add % 0)), (second, second.send(add % 1))]
        assert [kernel.collect(request).error for kernel, request in requests] == ["", ""]
        assert len(rows(first, "SHOW PARTITIONS busy")) == 40

    def test_appends_at_the_same_time_are_all_kept(self, first, second, home, tmp_path):
        save(first, "both", 10)
        request = begin_slow_write(first, home, "both", tmp_path / "go")
        save(second, "both", 100, "append")
        assert count(second, "both") == 110
        (tmp_path / "go").touch()
        assert first.collect(request).error == ""
        assert count(second, "both") == 112
        others = [each.name for each in home.glob("warehouse/both/*") if "part-" not in each.name]
        assert sorted(others) == ["._SUCCESS.crc", "_SUCCESS"]

    def test_a_write_that_is_overtaken_fails_and_adds_nothing(self, first, second, home, tmp_path):
        save(first, "raced", 10)
        request = begin_slow_write(first, home, "raced", tmp_path / "go")
        save(second, "raced", 100, "overwrite")
        (tmp_path / "go").touch()
        assert "dropped or overwritten during this write" in first.collect(request).error
        assert count(first, "raced") == 100

    def test_the_first_releases_tables_are_set_aside_with_a_note(self, second, home):
        assert not (home / "build/warehouse").exists()
        second.run("%%sql\nEXPLAIN CREATE TABLE ancient USING csv AS SELECT 1 AS id")
        assert not (home / "warehouse/set-aside").exists()
        assert "set-aside/ancient-1" in save(second, "ancient", 2, "overwrite").text
        assert count(second, "ancient") == 2
        assert "set-aside" in second.run("%%sql\nCREATE DATABASE stock; DROP DATABASE stock").text
        for kept in ("ancient-1", "stock.db-1/items"):
            assert (home / "warehouse/set-aside" / kept / "part-0.csv").read_text() == "precious\n"

    def test_what_others_wrote_is_never_moved_or_deleted(self, second, home):
        files = [home / "warehouse" / name / "part-0" for name in ("theirs", "trade.db/orders")]
        for file in files:
            file.parent.mkdir(parents=True)
            file.write_text("precious")
        for mode in ("error", "overwrite", "append"):
            error = second.fail(f'spark.range(1).write().mode("{mode}").saveAsTable("theirs");')
            assert "already exists" in error
        dropped = second.run("""%%sql
            CREATE DATABASE IF NOT EXISTS trade;
            CREATE TABLE trade.mine USING csv AS SELECT 1 AS id;
            DROP DATABASE trade CASCADE""")
        assert "leaves them there" in dropped.text
        assert [file.read_text() for file in files] == ["precious"] * 2
        assert not (home / "warehouse/trade.db/mine").exists()

    def test_a_kernel_that_loses_the_race_for_a_name_changes_nothing(
        self, first, second, home, tmp_path
    ):
        request = begin_slow_write(first, home, "prize", tmp_path / "go")
        assert "already exists" in second.fail('spark.range(5).write().saveAsTable("prize");')
        (tmp_path / "go").touch()
        assert first.collect(request).error == ""
        assert count(second, "prize") == 2

    def test_nor_does_one_that_found_the_name_free(self, first, second, tmp_path):
        # Spark plans the query, and so calls this function, after it has checked the name.
        request = first.send(f"""
            spark.udf().register("stall", (Integer n) -> {{
                new File("{tmp_path}/checked").mkdir();
                while (!new File("{tmp_path}/go").exists()) Thread.sleep(50);
                return (long) n;
            }}, org.apache.spark.sql.types.DataTypes.LongType);
            spark.sql("CREATE TABLE close USING parquet AS SELECT stall(n) AS id FROM VALUES (1) t(n)");""")
        wait_for((tmp_path / "checked").exists)
        save(second, "close", 7)
        (tmp_path / "go").touch()
        assert re.search("Another writer|already exists", first.collect(request).error)
        assert count(second, "close") == 7

    def test_the_folder_of_another_table_is_not_taken(self, second, home):
        folder = home / "warehouse/taken"
        second.run(f"%%sql\nCREATE TABLE tenant USING json LOCATION '{folder}' AS SELECT 1 AS id")
        assert "already exists" in second.fail('spark.range(5).write().saveAsTable("taken");')
        assert count(second, "tenant") == 1

    def test_format_1_is_read_and_others_are_refused(self, second, home):
        (home / "warehouse/by_hand/old").mkdir(parents=True)
        (home / "warehouse/by_hand/old/part-0.csv").write_text("1;Ann\n")
        folder = home / "warehouse/sparkbook-catalog/default.tables"
        (folder / "by_hand.json").write_text(json.dumps(FORMAT_1))
        (folder / "later.json").write_text(json.dumps(FORMAT_1 | {"format": 2}))
        (folder / "torn.json").write_text('{"format": 1, "ty')
        assert rows(second, "SELECT * FROM by_hand") == ["1 | Ann | 2020"]
        second.run("%%sql\nALTER TABLE by_hand SET TBLPROPERTIES ('a' = 'b')")
        assert json.loads((folder / "by_hand.json").read_text())["addedLater"] == "kept"
        assert "needs a later Sparkbook" in second.fail("%%sql\nSELECT * FROM later")
        assert "torn.json" in second.fail('spark.range(1).write().saveAsTable("torn");')
        assert "default | torn | false" in rows(second, "SHOW TABLES")
        for name in ("later.json", "torn.json"):
            (folder / name).unlink()

    def test_tables_outlive_a_stopped_session(self, second):
        save(second, "lasting", 3)
        second.run("spark.stop();")
        save(second, "lasting", 1, "append")
        assert count(second, "lasting") == 4

    def test_a_session_from_the_builder_has_them_too(self, second):
        save(second, "pasted", 3)
        second.run("""
            var settings = sc.getConf().getAll();
            spark.stop();
            var builder = org.apache.spark.sql.SparkSession.builder();
            for (var setting : settings) {
                if (setting._1().matches("spark[.](master|sql[.].*|cores[.]max)")) {
                    builder.config(setting._1(), setting._2());
                }
            }
            var own = builder.getOrCreate();
            own.range(1).write().mode("append").saveAsTable("pasted");
            own.stop();
            """)
        assert count(second, "pasted") == 4

    def test_a_killed_kernel_leaves_no_part_of_its_writes(self, first, second, home, tmp_path):
        save(first, "steady", 10)
        pid = int(first.run("ProcessHandle.current().pid()").text)
        begin_slow_write(first, home, "steady", tmp_path / "never")
        os.kill(pid, signal.SIGKILL)
        # What it would have left of a new table.
        shutil.copytree(home / "warehouse/steady/_temporary", home / "warehouse/unborn/_temporary")
        save(second, "steady", 100, "append")
        assert count(second, "steady") == 110
        assert save(second, "unborn", 1).text == ""
