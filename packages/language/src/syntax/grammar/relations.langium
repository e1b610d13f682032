import './expressions'
import './literals'
import './queries'
import './storage'
import './tokens'

From:
    'FROM' relations+=Relation (',' relations+=Relation)*
    lateralViews+=LateralView* pivot=Pivot? unpivot=Unpivot?;

/** A relation and the joins, pivots and unpivots applied to it, from the left. */
Relation:
    lateral?='LATERAL'? source=Source steps+=JoinStep*;

JoinStep:
    Join | Pivot | Unpivot;

Join:
    natural?='NATURAL' JoinedSource
    | JoinedSource ('ON' condition=Expression | 'USING' '(' using+=Name (',' using+=Name)* ')')?;

fragment JoinedSource:
    ('LEFT'? kind=('SEMI' | 'ANTI') | kind=('LEFT' | 'RIGHT' | 'FULL') 'OUTER'? | kind=('INNER' | 'CROSS'))?
    'JOIN' lateral?='LATERAL'? source=Source;

Source:
    Values | SubquerySource | NestedSource | StreamSource | ComputedSource | FunctionSource
    | TableSource | DescribedSource;

TableSource:
    name=QualifiedName TableTail;

fragment TableTail:
    version=TableVersion? ('WITH' options=Properties)? SourceTail;

/** Without this rule, Langium's parser would take `IDENTIFIER(:t)` for the start of a call. */
ComputedSource infers Source:
    {infer FunctionSource} name=ComputedName '(' Arguments? ')' SourceTail
    | {infer TableSource} name=ComputedName TableTail;

SubquerySource:
    '(' query=Query ')' SourceTail;

NestedSource:
    '(' relation=Relation ')' SourceTail;

FunctionSource:
    name=FunctionName '(' Arguments? ')' SourceTail;

/** Databricks' `FROM (DESCRIBE HISTORY t)`, read as a call of an unknown table function. */
DescribedSource infers FunctionSource:
    '(' '~tolerated' name=DescribeName INNER_TOKEN+ ')' SourceTail;

/** `WITH log AS (DESCRIBE HISTORY t)`, read as `FROM (DESCRIBE HISTORY t)`. */
DescribedQuery infers Query:
    body=DescribedBody;

DescribedBody infers FromQuery:
    from=DescribedFrom;

DescribedFrom infers From:
    relations+=DescribedRelation;

DescribedRelation infers Relation:
    source=DescribedSource;

DescribeName infers QualifiedName:
    parts+=DescribeWord;

DescribeWord infers Name:
    text=('DESCRIBE' | 'DESC');

StreamSource:
    'STREAM' ('(' source=Source ')' | source=StreamedSource) ('WITH' options=Properties)? SourceTail;

StreamedSource infers Source:
    {infer FunctionSource} name=FunctionName '(' Arguments? ')' | {infer TableSource} name=StreamedName;

StreamedName infers QualifiedName:
    parts+=BareTableAlias ('.' parts+=Name)*;

/** Each row is a `Row`, or any other expression for a table of one column. */
Values:
    'VALUES' rows+=Expression (',' ('~tolerated' 'VALUES')? rows+=Expression)* SourceAlias?;

fragment SourceTail:
    sample=Sample? watermark=Watermark? SourceAlias?;

fragment SourceAlias:
    alias=TableAlias | '~tolerated' '(' WORD (',' WORD)* ')';

TableAlias:
    ('AS' name=TableAliasName | name=BareTableAlias) ColumnNames?;

TableAliasName infers Name:
    text=TABLE_ALIAS;

BareTableAlias infers Name:
    text=BARE_TABLE_ALIAS;

/** Time travel: `VERSION AS OF 3`, `TIMESTAMP AS OF '...'`, `@v3`. */
TableVersion:
    'FOR'? ('VERSION' | 'SYSTEM_VERSION' | byTime?='TIMESTAMP' | byTime?='SYSTEM_TIME') 'AS' 'OF' value=ValueExpression
    | '@' label=(WORD | NUMBER);

Watermark:
    'WATERMARK' column=SelectItem 'DELAY' 'OF' delay=Literal;

/** With no `unit`, `amount` is a size in bytes, such as `100M`, which reads as a column. */
Sample:
    {infer Sample} 'TABLESAMPLE' '(' (
        unit='BUCKET' amount=Literal 'OUT' 'OF' buckets=Literal ('ON' on=Expression)?
        | amount=Expression unit=('PERCENT' | 'ROWS')?
    )? ')' ('REPEATABLE' '(' seed=Literal ')')?;

LateralView:
    'LATERAL' 'VIEW' outer?='OUTER'? name=FunctionName '(' Arguments? ')' alias=BareAlias?
    (('AS' columns+=Name | columns+=BareAlias) (',' columns+=Name)*)?;

Pivot:
    'PIVOT' '(' aggregates+=SelectItem (',' aggregates+=SelectItem)*
    'FOR' (ColumnNames | columns+=Name ('~tolerated' ',' columns+=Name)*) 'IN' '(' values+=SelectItem (',' values+=SelectItem)* ')' ')';

Unpivot:
    'UNPIVOT' (nulls=('INCLUDE' | 'EXCLUDE') 'NULLS')?
    '(' ('(' valueColumns+=Name (',' valueColumns+=Name)* ')' | valueColumns+=Name)
    'FOR' nameColumn=Name 'IN' '(' groups+=UnpivotGroup (',' groups+=UnpivotGroup)* ')' ')'
    ('AS' alias=Name | alias=BareAlias)?;

UnpivotGroup:
    ('(' columns+=Column (',' columns+=Column)* ')' | columns+=Column) ('AS'? alias=Name)?;
