"""Answers statements with Spark or Sail, as engine.mjs describes."""

import json
import os
import sys
import time
from decimal import Decimal

from pyspark.sql import SparkSession


def start_spark():
    os.environ["SPARK_LOCAL_IP"] = "127.0.0.1"
    return (
        SparkSession.builder.master("local[2]")
        .config("spark.driver.memory", "4g")
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.ui.enabled", "false")
        .config("spark.ui.showConsoleProgress", "false")
        .getOrCreate()
    )


def start_sail():
    from pysail.spark import SparkConnectServer

    server = SparkConnectServer(ip="127.0.0.1")
    server.start(background=True)
    _, port = server.listening_address
    return server, SparkSession.builder.remote(f"sc://127.0.0.1:{port}").getOrCreate()


def as_text(value):
    if value is None:
        return None
    return format(value, "f") if isinstance(value, Decimal) else str(value)


def answer(spark, sql):
    try:
        started = time.perf_counter()
        rows = spark.sql(sql).collect()
        seconds = time.perf_counter() - started
        return {"seconds": seconds, "rows": [[as_text(value) for value in row] for row in rows]}
    except Exception as error:
        return {"error": str(error)}


def main():
    # Whatever the engine prints must not be taken for a reply.
    replies = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)
    server, spark = start_sail() if sys.argv[1] == "Sail" else (None, start_spark())
    for line in sys.stdin:
        print(json.dumps(answer(spark, json.loads(line))), file=replies, flush=True)
    spark.stop()
    if server:
        server.stop()


main()
