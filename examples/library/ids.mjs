// Ids are unique and rise, but jump by 2^33 from one partition to the next.
import { SparkSession, functions as F } from 'sparkish';

const spark = SparkSession.builder().getOrCreate();
const numbered = spark.range(1000).toDF('value').withColumn('id', F.monotonically_increasing_id());

await numbered.orderBy('id').show();
await numbered.filter(F.col('value').between(498, 501)).show();
