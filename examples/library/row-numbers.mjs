// For numbers without gaps, number the rows in the order of their ids. All move to one partition.
import { SparkSession, Window, functions as F } from 'sparkish';

const spark = SparkSession.builder().getOrCreate();

await spark
  .range(6)
  .withColumn('rid', F.monotonically_increasing_id())
  .withColumn('n', F.row_number().over(Window.orderBy(F.monotonically_increasing_id())))
  .show();
