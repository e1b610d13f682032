// Number March's voters, then go on from the highest id for April's.
import { join } from 'node:path';
import { SparkSession, functions as F } from 'sparkish';

const spark = SparkSession.builder().getOrCreate();
const votes = spark.read.csv(join(import.meta.dirname, '../data/voters.csv'), { header: true });
const votersWhere = (condition) => votes.filter(condition).select('VOTER NAME').distinct();

const march = votersWhere(F.col('DATE').lt('2024-04')).withColumn(
  'ROW_ID',
  F.monotonically_increasing_id(),
);
console.log(`March has ${await march.count()} voters.`);
await march.orderBy(F.col('ROW_ID').desc()).show();

// The first id is 0, so without the + 1 March's highest id would be given out again.
const { highest } = await march.agg(F.max('ROW_ID').alias('highest')).first();
await votersWhere(F.col('DATE').geq('2024-04'))
  .withColumn('ROW_ID', F.monotonically_increasing_id().plus(highest).plus(1))
  .show();
