"""Records what PySpark gives for the cases of dataframe.test.ts. Run it from the repository's root."""
import json
from pathlib import Path

from pyspark.sql import SparkSession, Window, functions as F

spark = (
    SparkSession.builder.master("local[2]")
    .config("spark.sql.session.timeZone", "UTC")
    .config("spark.ui.enabled", "false")
    .getOrCreate()
)
rid = F.monotonically_increasing_id()
people = spark.createDataFrame(
    [("Ada", 36, "Oslo"), ("Bo", 25, "Rome"), ("Cy", 41, "Oslo"), ("Di", None, "Lima"), ("Ed", 25, None)],
    "name string, age int, city string",
)
cities = spark.createDataFrame([("Oslo", "NO"), ("Rome", "IT"), ("Kyiv", "UA")], "city string, country string")
users = spark.read.option("header", True).option("inferSchema", True).csv("test/conformance/data/users")
seven = spark.createDataFrame([(n,) for n in range(7)], "n int")
counts = people.groupBy("city").count()
by_age = Window.partitionBy("city").orderBy(F.desc("age"))

CASES = {
    "ids over a range": spark.range(5).toDF("value").withColumn("id", rid).orderBy("id"),
    "row numbers in the order of the ids": spark.range(10, 15).withColumn("n", F.row_number().over(Window.orderBy(rid))),
    "seeded uuids and random numbers": spark.range(3).select(F.uuid(12345), F.rand(7), F.expr("uuid(1) AS u")),
    "rows in each partition": spark.range(0, 10, 1, 3).groupBy(F.expr("SPARK_PARTITION_ID()")).count(),
    "the first partition": spark.range(0, 10, 1, 3).filter(F.expr("SPARK_PARTITION_ID() = 0")),
    "local rows are cut as parallelize cuts them": seven.withColumn("id", rid),
    "distinct names get ids": people.select("city").distinct().withColumn("ROW_ID", rid).orderBy(F.desc("ROW_ID")),
    "files": users.withColumn("rid", rid),
    "replacing, renaming and dropping": people.withColumn("AGE", F.col("age") + 1).withColumnRenamed("name", "who").drop("city", "nothing"),
    "operators and their names": people.select(F.col("age") * 2 - 1, F.col("age") / 2, F.col("age") % 7, -F.col("age"), F.col("age").between(30, 40), F.col("city").isin("Oslo", "Lima") & F.col("age").isNotNull(), F.col("age").cast("string")),
    "case": people.select(F.when(F.col("age") > 40, "old").when(F.col("age") > 30, "mid").otherwise("young")),
    "text arguments": people.select(F.concat_ws("-", "name", "city"), F.split("city", "s"), F.lpad("name", 4, "*"), F.regexp_replace("name", "a", "o"), F.date_format(F.lit("2024-03-09"), "yyyy/MM")),
    "lambdas": spark.range(2).select(F.transform(F.array("id", F.lit(5)), lambda x, i: x + i).alias("a")),
    "generators": spark.range(2).select(rid.alias("rid"), F.posexplode(F.array(F.lit("a"), F.lit("b"))).alias("p", "v")),
    "aggregates": people.groupBy("city").agg(F.count("*"), F.max("age").alias("oldest"), F.count_distinct("age")),
    "rollup": people.rollup("city").count(),
    "a filter and a sort on dropped columns": people.select("name").filter(F.col("age") < 40).orderBy(F.col("age").desc(), "name"),
    "windows with frames": people.select("name", F.rank().over(by_age), F.sum("age").over(by_age.rowsBetween(-1, Window.currentRow))),
    "limit": spark.range(0, 10, 1, 3).limit(4).withColumn("rid", rid),
    "sample": spark.range(20).sample(0.3, 11),
    "round robin": spark.range(8).repartition(3).withColumn("rid", rid),
    "hash partitions": people.repartition(4, "city").withColumn("p", F.spark_partition_id()),
    "coalesce": spark.range(0, 8, 1, 4).coalesce(3).withColumn("rid", rid),
    "a union with itself repeats its ids": seven.withColumn("rid", rid).union(seven.withColumn("rid", rid)),
    "a join on names": people.join(cities, "city", "left").withColumn("rid", rid),
    "a join on a condition": people.join(cities.hint("broadcast"), people["city"] == cities["city"]).select(people["name"], cities["country"], rid),
    "a join with its own aggregate": people.join(counts, people["city"] == counts["city"]).select("name", counts["count"]).orderBy("name"),
    "a self-join with aliases": people.alias("a").join(people.alias("b"), (F.col("a.age") == F.col("b.age")) & (F.col("a.name") < F.col("b.name"))).select("a.name", F.col("b.name").alias("twin")),
    "named parameters": spark.sql("SELECT id, :label AS label FROM range(5) WHERE id > :least", {"least": 2, "label": "it's"}),
}


def answer(frame):
    partitions = frame.rdd.glom().collect()
    return {
        "columns": [f"{field.name} {field.dataType.simpleString()}" for field in frame.schema],
        "partitions": [[list(row) for row in rows] for rows in partitions],
    }


answers = {name: answer(frame) for name, frame in CASES.items()}
shown = spark.range(1000).toDF("value").withColumn("id", rid).orderBy("id")._show_string()
Path(__file__).with_name("pyspark-answers.json").write_text(json.dumps({"answers": answers, "shown": shown}))
