-- case: a query held in a variable
-- finds: id-repeats-across-runs
-- file: job.py
query = """INSERT INTO d
SELECT monotonically_increasing_id(), * FROM t"""
spark.sql(query)

-- case: concatenation and +=
-- finds: id-narrowed
-- file: job.py
def run(self, table):
    q = "SELECT CAST(monotonically_increasing_id() AS INT)"
    q += " FROM " + table
    return self.spark.sql(q)

-- case: format and percent
-- finds: id-assumed-consecutive, id-hashed-into-key
-- file: job.py
spark.sql("SELECT * FROM (SELECT monotonically_increasing_id() AS n FROM {t}) WHERE n < {}".format(10 * x, t=name))
spark.sql("SELECT * FROM (SELECT monotonically_increasing_id() AS n FROM %s) WHERE n %% 2 = 0 AND n < 9" % name)
spark.sql(textwrap.dedent(f"""SELECT md5(string(monotonically_increasing_id())) FROM {name}""").strip())

-- case: a name held in a variable
-- finds: evaluated-twice
-- file: job.py
view = "keyed"
spark.sql(f"CREATE TEMP VIEW {view} AS SELECT uuid() AS u FROM t")
spark.sql("SELECT * FROM keyed a JOIN keyed b USING (u)")

-- case: a DataFrame that becomes a view
-- finds: id-assumed-consecutive
-- file: job.py
df = spark.sql("SELECT *, monotonically_increasing_id() AS rid FROM t")
df.createOrReplaceTempView("v")
spark.sql("SELECT * FROM v WHERE rid < 10")

-- case: a view that Python replaces
-- finds: nothing
-- file: job.py
spark.sql("CREATE TEMP VIEW v AS SELECT monotonically_increasing_id() AS rid FROM t")
other.createOrReplaceTempView("v")
spark.sql("SELECT more FROM v WHERE rid < 10")

-- case: an offset from Python
-- finds: nothing
-- file: job.py
start = spark.sql("SELECT max(k) + 1 FROM d").first()[0]
spark.sql(f"INSERT INTO d SELECT {start} + monotonically_increasing_id() FROM t {where}")
spark.sql("INSERT INTO d SELECT {first} + monotonically_increasing_id() FROM {df}", first=start, df=df)

-- case: clauses from Python hide nothing
-- finds: id-repeats-across-runs
-- file: job.py
spark.sql(f"""INSERT INTO {target} SELECT monotonically_increasing_id(), {columns} FROM t {joins}
WHERE day > current_date() - INTERVAL {days} DAYS {more} LIMIT {n}""")

-- case: another library's SQL
-- finds: nothing
-- file: job.py
duckdb.sql("SELECT max(random()) FROM t USING SAMPLE 5")
spark.sql(build_query())
spark.sql(f"{verb} TABLE t")

-- case: a broken string in Python
-- finds: syntax-error
-- file: job.py
spark.sql("SELECT count(* FROM t")

-- case: a cell as one string, with options
-- finds: id-repeats-in-union
-- file: job.ipynb
{
 "cells": [
  {
   "cell_type": "code",
   "metadata": {},
   "source": "%%sparksql -l 5\nSELECT monotonically_increasing_id() FROM a\nUNION ALL SELECT monotonically_increasing_id() FROM b"
  }
 ],
 "metadata": {
  "language_info": {
   "name": "python"
  }
 },
 "nbformat": 4
}

-- case: Python and SQL cells share a view
-- finds: id-assumed-consecutive
-- file: job.ipynb
{
 "cells": [
  {
   "cell_type": "code",
   "metadata": {},
   "source": [
    "%pip install x\n",
    "spark.sql(\"CREATE TEMP VIEW v AS SELECT monotonically_increasing_id() AS rid FROM t\")"
   ]
  },
  {
   "cell_type": "code",
   "metadata": {},
   "source": [
    "%sql SELECT * FROM v WHERE rid < 5"
   ]
  }
 ],
 "metadata": {
  "language_info": {
   "name": "python"
  }
 },
 "nbformat": 4
}

-- case: Python in a Databricks SQL export
-- finds: seed-reused
-- file: job.sql
-- Databricks notebook source
SELECT * FROM $source

-- COMMAND ----------

-- MAGIC %python
-- MAGIC spark.sql("""INSERT INTO d
-- MAGIC SELECT uuid(1) FROM t""")

-- case: a dbt loop over the arms of a union
-- finds: id-repeats-in-union
-- file: models/all.sql
{% for name in ['a', 'b'] %}
select monotonically_increasing_id() as k, x from {{ ref(name) }}
{% if not loop.last %}union all{% endif %}
{% endfor %}

-- case: a dbt loop that marks its arms
-- finds: nothing
-- file: models/all.sql
{% for name in ['a', 'b'] %}
select '{{ name }}' as src, monotonically_increasing_id() as k from {{ ref(name) }}
{{ 'union all' if not loop.last }}
{% endfor %}

-- case: a dbt model whose incremental branch lacks the one
-- finds: id-offset-collides
-- file: models/d.sql
{{ config(materialized='incremental') }}
select {% if is_incremental() %}(select max(k) from {{ this }}){% else %}0{% endif %} + monotonically_increasing_id() as k
from {{ ref('a') }}

-- case: a dbt model that macros write
-- finds: nothing
-- file: models/d.sql
{{ config(materialized='table') }}
{{ dbt_utils.union_relations(relations=[ref('a'), ref('b')]) }}

-- case: a dbt macro
-- finds: nothing
-- file: macros/keyed.sql
{% macro keyed(t) %}
, monotonically_increasing_id() as {{ t }}_key
{% endmacro %}

-- case: a broken dbt model
-- finds: syntax-error
-- file: models/d.sql
select (a + from {{ ref('a') }}

-- case: braces in the strings of plain SQL
-- finds: id-repeats-across-runs
INSERT INTO d SELECT monotonically_increasing_id() FROM t WHERE a LIKE '{%' AND b LIKE '%}' AND c RLIKE '^x{2}$';

-- case: comments that silence
-- finds: nothing
CREATE TEMP VIEW v AS SELECT *, monotonically_increasing_id() AS rid FROM t;
-- sparkish-ignore id-narrowed, id-assumed-consecutive: one small file
SELECT int(rid)
FROM v WHERE rid < 5;
SELECT hash(rid) FROM v; -- sparkish-ignore id-hashed-into-key

-- case: a comment above the call
-- finds: nothing
CREATE TEMP VIEW v AS SELECT a,
  -- sparkish-ignore id-narrowed
  monotonically_increasing_id() AS rid FROM t;
SELECT int(rid) FROM v;

-- case: a comment for the whole file
-- finds: nothing
SELECT int(monotonically_increasing_id()) FROM t;
-- sparkish-ignore-file id-narrowed

-- case: a comment in Python
-- finds: nothing
-- file: job.py
# sparkish-ignore id-narrowed
spark.sql("""
  SELECT int(monotonically_increasing_id()) FROM t
""")

-- case: a comment for another rule or statement
-- finds: id-narrowed
-- notes: unused-suppression
-- sparkish-ignore id-narrowed
SELECT 1;
SELECT int(monotonically_increasing_id()), '-- sparkish-ignore id-narrowed' FROM t; -- sparkish-ignore seed-reused

-- case: a constant below its use
-- finds: id-narrowed
-- file: job.py
def run():
    spark.sql(QUERY.replace("TABLE", name))

QUERY = "SELECT int(monotonically_increasing_id()) FROM TABLE"

-- case: a class's constant
-- finds: id-narrowed
-- file: job.py
class Job:
    QUERY = "SELECT int(monotonically_increasing_id()) FROM {t}"

    def run(self):
        self.spark.sql(self.QUERY.format(t=self.table))

-- case: a loop over a list of statements
-- finds: id-assumed-consecutive
-- file: job.py
steps = ["CREATE TEMP VIEW v AS SELECT monotonically_increasing_id() AS n FROM t", "SELECT * FROM v WHERE n < 5"]
for step in steps:
    spark.sql(step)

-- case: a parameter hides a constant
-- finds: nothing
-- file: job.py
query = "SELECT int(monotonically_increasing_id()) FROM t"

def run(query):
    spark.sql(query)

-- case: a Databricks export with a line above its header
-- finds: id-narrowed
-- file: job.py
# -*- coding: utf-8 -*-
# Databricks notebook source
# MAGIC %sql
# MAGIC SELECT int(monotonically_increasing_id()) FROM t

-- case: a prefix from a Python variable
-- finds: nothing
-- file: job.py
batch = "monday"
spark.sql(f"INSERT INTO d SELECT concat('{batch}-', monotonically_increasing_id()) FROM t")

-- case: a line magic with Python after it
-- finds: nothing
-- file: job.ipynb
{"cells": [{"cell_type": "code", "source": ["%sql SELECT * FROM t\n", "print('done', end='')"]}]}

-- case: a table whose columns come from Python
-- finds: nothing
-- file: job.py
spark.sql(f"CREATE TABLE d (a INT {more_columns})")
spark.sql("SELECT b FROM d")

-- case: a comment above a statement of a block
-- finds: nothing
BEGIN
  -- sparkish-ignore id-repeats-across-runs
  INSERT INTO d
  SELECT monotonically_increasing_id() FROM t;
END;
