// A DataFrame keeps its seeds, so both tables are the same. Only `seeded` is the same in the next run.
import { SparkSession, functions as F } from 'sparkish';

const spark = SparkSession.builder().getOrCreate();
const keyed = spark.range(3).withColumn('u', F.expr('uuid()')).withColumn('seeded', F.uuid(12345));

await keyed.show(20, { truncate: false });
await keyed.show(20, { truncate: false });
