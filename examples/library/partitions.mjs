// How many rows each partition has, and which are in the first.
import { SparkSession, functions as F } from 'sparkish';

const spark = SparkSession.builder().master('local[3]').getOrCreate();
const numbers = spark.range(10);

await numbers.groupBy(F.expr('SPARK_PARTITION_ID()')).count().show();
await numbers.filter(F.expr('SPARK_PARTITION_ID() = 0')).show();
console.log(await numbers.collectPartitions());
