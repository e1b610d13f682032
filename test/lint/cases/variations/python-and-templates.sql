-- case: Python format
-- finds: id-repeats-across-runs
-- file: load.py
q = """INSERT INTO {t} SELECT monotonically_increasing_id(), * FROM {s}""".format(t=target, s=source)
self.spark.sql(q)

-- case: Python percent and dedent
-- finds: id-narrowed
-- file: load.py
import textwrap
df = spark.sql(textwrap.dedent("""
    SELECT CAST(monotonically_increasing_id() AS INT) FROM %s WHERE d = '%s'
""" % (table, day)))

-- case: Python truncate by the same name
-- finds: nothing
-- file: load.py
def run(spark, table):
    spark.sql(f"TRUNCATE TABLE {table}")
    spark.sql(f"INSERT INTO {table} SELECT monotonically_increasing_id(), * FROM src")

-- case: Python offset from a variable
-- finds: nothing
-- file: load.py
mx = spark.sql("SELECT max(k) FROM d").first()[0]
spark.sql(f"INSERT INTO d SELECT {mx} + 1 + monotonically_increasing_id(), v FROM s {where_clause}")

-- case: Python view registered from a query
-- finds: id-assumed-consecutive
-- file: load.py
spark.sql("SELECT *, monotonically_increasing_id() AS k FROM t").createOrReplaceTempView("n")
spark.sql("SELECT * FROM n WHERE k < 100").show()

-- case: Python view replaced by a DataFrame
-- finds: nothing
-- file: load.py
spark.sql("CREATE TEMP VIEW n AS SELECT monotonically_increasing_id() AS k FROM t")
df.createOrReplaceTempView("n")
spark.sql("SELECT other FROM n WHERE k < 100")

-- case: Python named arguments
-- finds: refused-by-spark
-- file: load.py
spark.sql(sqlQuery="DELETE FROM t WHERE rand() < :p", args={"p": 0.1})

-- case: notebook mixing magics and spark.sql
-- finds: evaluated-twice
-- file: n.ipynb
{
 "cells": [
  {
   "cell_type": "code",
   "metadata": {},
   "source": [
    "!pip install x\n",
    "%matplotlib inline\n",
    "spark.sql(\"CREATE TEMP VIEW v AS SELECT uuid() AS u, * FROM a\")"
   ]
  },
  {
   "cell_type": "code",
   "metadata": {},
   "source": [
    "%%sparksql --limit 5\n",
    "INSERT INTO x SELECT * FROM v"
   ]
  },
  {
   "cell_type": "code",
   "metadata": {},
   "source": [
    "%sql INSERT INTO y SELECT u FROM v"
   ]
  }
 ],
 "metadata": {},
 "nbformat": 4
}

-- case: SQL export with spark.sql in a Python cell
-- finds: id-narrowed
-- file: n.sql
-- Databricks notebook source
-- MAGIC %python
-- MAGIC spark.sql("CREATE TEMP VIEW v AS SELECT monotonically_increasing_id() AS k FROM a")

-- COMMAND ----------

SELECT k::int FROM v WHERE d = '$day'

-- case: pipeline table
-- finds: id-hashed-into-key
-- file: n.sql
-- Databricks notebook source
CREATE OR REFRESH MATERIALIZED VIEW m (CONSTRAINT ok EXPECT (v IS NOT NULL) ON VIOLATION DROP ROW) AS SELECT md5(string(monotonically_increasing_id())) AS k, v FROM LIVE.a

-- COMMAND ----------

CREATE OR REFRESH STREAMING TABLE s AS SELECT * FROM STREAM read_files('/x', format => 'json')

-- COMMAND ----------

APPLY CHANGES INTO LIVE.t FROM STREAM(LIVE.s) KEYS (k) SEQUENCE BY ts

-- case: dbt maximum without one
-- finds: id-offset-collides
-- file: models/m.sql
{{ config(materialized='incremental') }}
select monotonically_increasing_id() {% if is_incremental() %} + (select max(k) from {{ this }}) {% else %} + 1 {% endif %} as k, v from {{ ref('a') }}

-- case: dbt insert_overwrite
-- finds: nothing
-- file: models/m.sql
{{ config(materialized='incremental', incremental_strategy='insert_overwrite') }}
select monotonically_increasing_id() as k, v from {{ ref('a') }}

-- case: dbt invocation prefix
-- finds: nothing
-- file: models/m.sql
{{ config(materialized='incremental') }}
select concat('{{ invocation_id }}', monotonically_increasing_id()) as k, {{ dbt_utils.star(ref('a')) }} from {{ ref('a') }} {{ dbt_utils.group_by(2) }}

-- case: dbt seeded uuid
-- finds: seed-reused
-- file: models/m.sql
{{ config(materialized="incremental") }}
select uuid(5) as u from {{ source('a', 'b') }}

-- case: dbt table minting numbers
-- finds: id-order-after-shuffle
-- file: models/m.sql
{{ config(materialized='table') }}
with d as (select distinct v from {{ ref('a') }})
select row_number() over (order by monotonically_increasing_id()) as k, v from d

-- case: Hive filter
-- finds: partition-id-stored
-- file: j.hql
SET hivevar:n=4;
CREATE TEMPORARY FUNCTION f AS 'a.B';
INSERT OVERWRITE TABLE ${hiveconf:out} PARTITION (y=${y}) SELECT f(v) FROM a WHERE spark_partition_id() < ${n};

-- case: Jinja join
-- finds: refused-by-spark
-- file: models/m.sql
select * from {{ ref('a') }} a join {{ ref('b') }} b on a.k = b.k and rand() < {{ var('p') }}

-- case: helper in the same file
-- finds: id-repeats-across-runs
-- file: load.py
def run(label, query):
    print(label)
    return spark.sql(query)

run("load", "INSERT INTO d SELECT monotonically_increasing_id(), v FROM t")

-- case: Scala cell is passed over
-- finds: id-narrowed
-- file: n.py
# Databricks notebook source
# MAGIC %scala
# MAGIC val x = spark.sql("SELECT max(rand()) FROM t")

# COMMAND ----------

display(sql(r'''SELECT int(monotonically_increasing_id()), regexp_extract(v, '\d+', 0) FROM t'''))

-- case: dbt config over lines with hooks
-- finds: id-repeats-across-runs
-- file: models/m.sql
{{ config(
   materialized = 'incremental',
   partition_by = ['d'],
   post_hook = ["OPTIMIZE {{ this }}"]
) }}
{% set cols %} a, b {% endset %}
select monotonically_increasing_id() as k, {{ cols }} from {{ ref('a') }}
where 1 = 1 {% if target.name == 'dev' %} and d > '2024' {% elif x %} and y {% endif %}

-- case: dbt loop of unions
-- finds: id-repeats-in-union
-- file: models/m.sql
{{ config(materialized='table') }}
{% for t in ['a', 'b'] %}
select monotonically_increasing_id() as k, v from {{ ref(t) }}
{% if not loop.last %} union all {% endif %}
{% endfor %}

-- case: dbt loop of tagged unions
-- finds: nothing
-- file: models/m.sql
{{ config(materialized='table') }}
{% for t in ['a', 'b'] %}
select monotonically_increasing_id() as k, '{{ t }}' as src from {{ ref(t) }}
{% if not loop.last %} union all {% endif %}
{% endfor %}

-- case: dbt macro file
-- finds: nothing
-- file: macros/m.sql
{% macro key(c) %} md5(cast({{ c }} as string)) {% endmacro %}

-- case: dbt guard
-- finds: volatile-match-key
-- file: models/m.sql
{{ config(materialized='incremental') }}
with s as (select uuid() as u, v from {{ ref('a') }})
select * from s {% if is_incremental() %} where u not in (select u from {{ this }}) {% endif %}

-- case: wrapper method given a sound query by keyword
-- finds: nothing
-- file: job.py
class Job:
    def go(self):
        self.run(query="SELECT '{a}', monotonically_increasing_id() FROM t", label="SELECT max(rand()) FROM t")
    def run(self, label, query):
        self.spark.sql(query)

-- case: wrapper method below its caller
-- finds: refused-by-spark
-- file: job.py
class Job:
    def go(self):
        self.run("sample", f"DELETE FROM {self.table} WHERE rand() < 0.1")
    def run(self, label: str, query: str = None):
        self.spark.sql(query)

-- case: table rewritten from Python
-- finds: nothing
-- file: j.py
spark.sql("CREATE TABLE s AS SELECT monotonically_increasing_id() AS k FROM range(9)")
df.write.mode("overwrite").option("overwriteSchema", "true").saveAsTable("s")
spark.sql("SELECT other FROM s")
